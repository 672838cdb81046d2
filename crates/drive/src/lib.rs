//! What differs between drives and systems. Lustre is often mounted without locks, SMB under macOS
//! has no full sync, and Windows has its own rules for paths and for files that are open.

#![deny(missing_docs)]

mod paths;

use std::fs::{self, File};
use std::path::Path;
use std::time::Duration;
use std::{io, thread};

pub use paths::{is_device_name, real_path};

/// Whether a call failed only because the drive does not have it.
pub fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    let codes = {
        use rustix::io::Errno;
        [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOSYS, Errno::NOTTY, Errno::INVAL, Errno::NOLCK]
            .map(Errno::raw_os_error)
    };
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    #[cfg(not(unix))]
    let codes = [1, 50];
    error.kind() == io::ErrorKind::Unsupported || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Makes a file's content durable, in the best way that its drive has. A failed write is still an error.
pub fn sync(file: &File) -> io::Result<()> {
    let result = file.sync_all();
    // Under macOS, the call above asks for more than `fsync` does.
    #[cfg(unix)]
    let result = result.or_else(|error| if is_unsupported(&error) { Ok(rustix::fs::fsync(file)?) } else { Err(error) });
    result.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Puts a file in another's place, in one step. Windows refuses that while a virus scanner or a
/// cloud drive looks at either, so there it is tried for a few seconds.
pub fn replace(new: &Path, old: &Path) -> io::Result<()> {
    // ERROR_ACCESS_DENIED and ERROR_SHARING_VIOLATION.
    let is_in_use = |error: &io::Error| cfg!(windows) && matches!(error.raw_os_error(), Some(5 | 32));
    let mut pauses = (2..12).map(|power| Duration::from_millis(1 << power));
    loop {
        match (fs::rename(new, old), pauses.next()) {
            (Err(error), Some(pause)) if is_in_use(&error) => thread::sleep(pause),
            (outcome, _) => return outcome,
        }
    }
}
