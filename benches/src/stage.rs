//! The corpora of a run, made when first needed and kept for the next, and our commands on them.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::generator::{self, Words};

pub type Outcome<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

#[derive(Clone, clap::Args)]
pub struct Stage {
    /// The size of the corpus, in millions of words
    #[arg(long, default_value_t = 10)]
    pub millions: u64,
    /// Where corpora and indexes are kept
    #[arg(long, default_value = env!("CARGO_TARGET_TMPDIR"))]
    pub folder: PathBuf,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

impl Stage {
    pub fn words(&self) -> u64 {
        self.millions * 1_000_000
    }

    pub fn tenth(&self) -> Stage {
        Stage { millions: (self.millions / 10).max(1), ..self.clone() }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(format!("{}m", self.millions)).join(name)
    }

    /// A file or folder that is there whole or not at all.
    pub fn kept(&self, name: &str, make: impl FnOnce(&Path) -> Outcome) -> Outcome<PathBuf> {
        let (path, draft) = (self.path(name), self.path(&format!("{name}.draft")));
        if !path.exists() {
            eprintln!("making {}", path.display());
            fs::create_dir_all(self.path(""))?;
            make(&draft)?;
            fs::rename(&draft, &path)?;
        }
        Ok(path)
    }

    pub fn vrt(&self) -> Outcome<PathBuf> {
        self.kept("corpus.vrt", |path| Ok(generator::write_vrt(path, self.words())?))
    }

    pub fn tei(&self) -> Outcome<PathBuf> {
        self.kept("tei", |path| Ok(generator::write_tei(path, self.words(), Words::Tagged)?))
    }

    pub fn untokenised_tei(&self) -> Outcome<PathBuf> {
        self.kept("untokenised", |path| Ok(generator::write_tei(path, self.words(), Words::Untokenised)?))
    }

    /// An index with as many phones as the other corpora have words.
    pub fn phones(&self) -> Outcome<PathBuf> {
        self.kept("phones.index", |path| Ok(generator::index_with_phones(path, self.words())?))
    }

    /// An index in which every word has a head.
    pub fn parsed(&self) -> Outcome<PathBuf> {
        self.kept("parsed.index", |path| Ok(generator::index_with_dependencies(path, self.words())?))
    }
}

pub fn remove(folder: &Path) -> Outcome {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(())
}

/// Runs a program that must succeed, and gives its standard output.
pub fn output(command: &mut Command) -> Outcome<String> {
    let output = command.output().map_err(|cause| format!("{command:?}: {cause}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// Updates the index that lies beside a corpus, and gives its path.
pub fn update(corpus: &Path) -> Outcome<PathBuf> {
    let index = corpus.with_extension("index");
    output(Command::new(env!("CARGO_BIN_EXE_corpus-index")).arg("build").arg(corpus).arg("--index").arg(&index))?;
    Ok(index)
}

/// Like [`update`], from nothing.
pub fn build(corpus: &Path) -> Outcome<PathBuf> {
    remove(&corpus.with_extension("index"))?;
    update(corpus)
}

pub fn corpus_query(index: &Path, query: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_corpus-query"));
    command.arg("--index").arg(index).arg(query);
    command
}
