//! A folder to run the commands in, and what they printed.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

pub use crate::needs::{has_python_with, is_there, repository};

pub fn sample() -> String {
    repository().join("data/sample").display().to_string()
}

/// An empty folder, with a cache of its own.
pub struct Desk {
    folder: TempDir,
    cache: TempDir,
}

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Desk {
        Desk { folder: TempDir::with_prefix("desk").unwrap(), cache: TempDir::new().unwrap() }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.folder);
        command.env("XDG_CACHE_HOME", self.cache.path()).env("XDG_DATA_HOME", self.cache.path());
        command.env_remove("CORPUS_INDEX").env_remove("CORPUS_PYTHON");
        command
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Outcome {
        let output = self.command(program, arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { status: output.status.code().unwrap_or(-1), out: text(output.stdout), err: text(output.stderr) }
    }

    pub fn index(&self, arguments: &[&str]) -> Outcome {
        self.run(env!("CARGO_BIN_EXE_corpus-index"), arguments)
    }

    pub fn query(&self, arguments: &[&str]) -> Outcome {
        self.run(env!("CARGO_BIN_EXE_corpus-query"), arguments)
    }
}

impl Outcome {
    /// Standard output, of a command that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{self:#?}");
        self.out
    }

    #[track_caller]
    pub fn assert_says(&self, status: i32, parts: &[&str]) {
        assert!(self.status == status && parts.iter().all(|part| self.err.contains(part)), "{parts:?}: {self:#?}");
    }
}

/// A transcript in which one speaker says these words.
pub fn transcript(words: &str) -> String {
    let words: String = words.split(' ').map(|word| format!("<w>{word}</w>")).collect();
    format!(
        r##"<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><profileDesc><particDesc><person xml:id="A" n="A"/>
</particDesc></profileDesc></teiHeader><text><body><u who="#A">{words}</u></body></text></TEI>"##
    )
}
