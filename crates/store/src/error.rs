//! What can go wrong with an index.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};

use tantivy::TantivyError;

/// A file of the index that is not as it was written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the index is damaged: {}: {cause}. Rebuild it with `corpus-index build --rebuild`", path.display())]
pub struct Damage {
    /// The file, or the index folder if no single file is to blame.
    pub path: PathBuf,
    /// What is wrong with it.
    pub cause: String,
}

impl Damage {
    /// Says what is wrong with the file at `path`.
    pub fn new(path: &Path, cause: impl ToString) -> Damage {
        Damage { path: path.into(), cause: cause.to_string() }
    }

    /// Runs work that reads an index. A reader that meets a block with a wrong checksum gives no value
    /// from it, but unwinds to here, also from rayon's threads. So no reader needs to return an error,
    /// and no caller can overlook one.
    pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Damage> {
        panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast() {
            Ok(damage) => *damage,
            Err(other) => panic::resume_unwind(other),
        })
    }

    /// Unlike a panic, this prints nothing.
    pub(crate) fn raise(self) -> ! {
        panic::resume_unwind(Box::new(self))
    }
}

/// Why an index cannot be read or written.
#[derive(Debug, thiserror::Error)]
#[expect(missing_docs, reason = "each message tells its variant and fields")]
#[non_exhaustive]
pub enum Error {
    #[error("there is no index in {}. Make one with `corpus-index build`", .0.display())]
    NoIndex(PathBuf),
    #[error("{} holds files that are not an index, and is left as it is. Name a new or empty folder with --index", .0.display())]
    NotOurs(PathBuf),
    #[error("another build is writing to {}. Wait for it to finish, then try again", .0.display())]
    Busy(PathBuf),
    #[error("the index in {} has format {found}, and this program reads up to format {supported}. Install a newer corpus-search", path.display())]
    Newer { path: PathBuf, found: u32, supported: u32 },
    #[error(transparent)]
    Damaged(#[from] Damage),
    #[error("the transcript {name} is both in {} and in {}, and would count twice. Name each index once, and only indexes without a transcript name in common", first.display(), second.display())]
    Overlap { name: String, first: PathBuf, second: PathBuf },
    #[error("cannot {action} {}: {cause}", path.display())]
    Io { action: &'static str, path: PathBuf, cause: io::Error },
}

impl Error {
    /// The damage, if that is what this error reports.
    pub fn damage(&self) -> Option<Damage> {
        match self {
            Error::Damaged(damage) => Some(damage.clone()),
            _ => None,
        }
    }

    pub(crate) fn damaged(path: &Path, cause: impl ToString) -> Error {
        Damage::new(path, cause).into()
    }

    /// For a file that the commit names, and that cannot be opened.
    pub(crate) fn opening(path: &Path, cause: io::Error) -> Error {
        match cause.kind() {
            io::ErrorKind::NotFound => Error::damaged(path, "the file is missing"),
            _ => Error::reading(path)(cause),
        }
    }

    pub(crate) fn reading(path: &Path) -> impl FnOnce(io::Error) -> Error {
        move |cause| Error::Io { action: "read", path: path.into(), cause }
    }

    /// Tantivy's wording would call a full disk an internal error.
    pub(crate) fn writing_segment(path: &Path) -> impl FnOnce(TantivyError) -> Error {
        move |cause| match cause {
            TantivyError::IoError(cause) => Error::writing(path)(cause),
            TantivyError::InternalError(cause) => Error::writing(path)(io::Error::other(cause)),
            cause => Error::writing(path)(cause),
        }
    }

    pub(crate) fn writing<E: std::error::Error>(path: &Path) -> impl FnOnce(E) -> Error {
        move |cause| Error::Io { action: "write to", path: path.into(), cause: io::Error::other(cause.to_string()) }
    }
}
