//! Syncs and locks files as far as their drive can. Shared drives lack some of what a disk has:
//! Lustre is often mounted without locks, and SMB under macOS has no full sync.

#![deny(missing_docs)]

use std::fs::File;
use std::io;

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
