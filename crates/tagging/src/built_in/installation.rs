//! Installs HanTa into a Python environment of our own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::models::HANTA_VERSION;
use super::python::Python;
use crate::process::Process;

/// How long pip may say nothing, as during a slow download.
const PATIENCE: Duration = Duration::from_secs(900);

const GET_PYTHON: &str = if cfg!(any(windows, target_os = "macos")) {
    "Tagging needs Python 3.9 or later, which was not found. Install it from https://www.python.org/downloads/ and \
     try again."
} else {
    "Tagging needs Python 3.9 or later, which was not found. Install it with your system's packages (on Debian and \
     Ubuntu: python3-venv) and try again."
};

/// For those who cannot be asked.
pub(super) fn advice() -> String {
    match Python::of_user() {
        Some((python, _)) => format!(
            "Run `corpus-index build --tag` in a terminal, which offers to install it. Or install it yourself: \
             {python} -m pip install HanTa=={HANTA_VERSION} numpy"
        ),
        None => GET_PYTHON.into(),
    }
}

/// Its errors are whole sentences.
#[derive(Debug)]
pub struct Installation {
    python: Python,
    folder: PathBuf,
}

impl Installation {
    /// Changes nothing yet. Fails if there is no Python.
    pub fn offer(folder: PathBuf) -> Result<Installation, String> {
        Ok(Installation { python: Python::of_user().ok_or(GET_PYTHON)?.0, folder })
    }

    /// What the user must agree to.
    pub fn question(&self) -> String {
        format!(
            "Tagging needs HanTa {HANTA_VERSION}, a free tagger for German, English and Dutch. It is downloaded with \
             NumPy from the Python Package Index (about 35 MB), and goes into the folder {}. Nothing else is changed, \
             and your transcripts stay on this computer. Install it?",
            self.folder.display()
        )
    }

    /// The folder is filled under another name, so that a failure leaves nothing half installed.
    pub fn run(&self) -> Result<(), String> {
        let cannot_write = |cause| format!("HanTa cannot be installed into {}: {cause}.", self.folder.display());
        let parent = self.folder.parent().unwrap_or(Path::new("."));
        let draft = fs::create_dir_all(parent).and_then(|()| tempfile::TempDir::with_prefix_in("installing-", parent));
        let draft = draft.map_err(cannot_write)?;
        // One that still runs may hold what the user has added to it.
        let working = Python::in_environment(&self.folder).with_models().map(|(python, _)| python);
        if working.is_none() {
            let mut venv = self.python.module("venv");
            venv.arg(draft.path());
            step(venv, "Python", "On Debian and Ubuntu, it needs the package python3-venv.")?;
        }
        let mut pip = working.clone().unwrap_or_else(|| Python::in_environment(draft.path())).module("pip");
        pip.args(["install", "--no-input", "--disable-pip-version-check", "--only-binary", ":all:"]);
        pip.args([&format!("HanTa=={HANTA_VERSION}"), "numpy"]);
        step(pip, "pip", "Check that this computer is online, and try again.")?;
        if working.is_none() {
            let _ = fs::remove_dir_all(&self.folder);
            corpus_drive::replace(draft.path(), &self.folder).map_err(cannot_write)?;
        }
        Ok(())
    }
}

fn step(command: Command, name: &str, fix: &str) -> Result<(), String> {
    let output = Process::start(command, PATIENCE).and_then(|process| process.finish(String::new()));
    output.map(drop).map_err(|failure| format!("HanTa was not installed: {name} {}. {fix}", failure.description()))
}
