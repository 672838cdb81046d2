//! Finds Python, and runs the adapter in it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;
use std::{env, fmt, thread};

use super::models::Model;
use crate::process::{Failure, Process};

const ADAPTER: &str = include_str!("adapter.py");
/// How long Python may take to say what it has.
const PATIENCE: Duration = Duration::from_secs(60);
const EXECUTABLE: &str = if cfg!(windows) { "python.exe" } else { "python" };
const ON_THE_PATH: [&str; 2] = if cfg!(windows) { ["python", "py"] } else { ["python3", "python"] };

static PREFERRED: OnceLock<PathBuf> = OnceLock::new();

/// Names the Python that this library runs in, so that the taggers which it has are found.
pub fn prefer_python(executable: PathBuf) {
    PREFERRED.get_or_init(|| executable);
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Python(PathBuf);

impl Python {
    pub fn in_environment(folder: &Path) -> Python {
        Python(folder.join(if cfg!(windows) { "Scripts" } else { "bin" }).join(EXECUTABLE))
    }

    /// The user's own, with its models: the first that works of the one that is named, the one
    /// that we run in or were installed by, and those on the path.
    pub fn of_user() -> Option<(Python, Vec<Model>)> {
        let candidates: Vec<PathBuf> = match env::var_os("CORPUS_PYTHON").filter(|named| !named.is_empty()) {
            Some(named) => vec![named.into()],
            None => {
                let beside = env::current_exe().ok().map(|program| program.with_file_name(EXECUTABLE));
                let is_in_environment = |python: &PathBuf| python.with_file_name("..").join("pyvenv.cfg").is_file();
                let first = PREFERRED.get().cloned().or(beside.filter(is_in_environment));
                first.into_iter().chain(ON_THE_PATH.map(PathBuf::from)).collect()
            }
        };
        candidates.into_iter().find_map(|path| Python(path).with_models())
    }

    /// `None` if it does not run, or is too old.
    pub fn with_models(self) -> Option<(Python, Vec<Model>)> {
        let listed = self.start_adapter(&["list"], PATIENCE).and_then(|adapter| adapter.finish(String::new())).ok()?;
        Some((self, String::from_utf8_lossy(&listed).lines().filter_map(Model::parse).collect()))
    }

    pub fn start_adapter(&self, arguments: &[&str], patience: Duration) -> Result<Process, Failure> {
        // Python would import from the current folder first, which may be a stranger's corpus.
        let loader =
            format!("import sys; sys.path[:] = filter(None, sys.path); exec(sys.stdin.buffer.read({}))", ADAPTER.len());
        let mut command = Command::new(&self.0);
        command.args(["-c", &loader]).args(arguments);
        let adapter = Process::start(command, patience)?;
        adapter.write(ADAPTER.into());
        Ok(adapter)
    }

    /// Runs a module such as `pip`, with nothing from the current folder.
    pub fn module(&self, name: &str) -> Command {
        let mut command = Command::new(&self.0);
        command.args(["-I", "-u", "-m", name]);
        command
    }
}

impl fmt::Display for Python {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.display().fmt(out)
    }
}

/// The models in our own environment, and then those of the user's Python.
pub(super) fn installed_models(environment: Option<&Path>) -> Vec<(Model, Python)> {
    let found = thread::scope(|scope| {
        let users = scope.spawn(Python::of_user);
        [environment.and_then(|folder| Python::in_environment(folder).with_models()), users.join().ok().flatten()]
    });
    let pairs = |(python, models): (Python, Vec<Model>)| models.into_iter().map(move |model| (model, python.clone()));
    found.into_iter().flatten().flat_map(pairs).collect()
}
