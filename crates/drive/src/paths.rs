//! Paths and names, as Windows needs them.

use std::io;
use std::path::{Path, PathBuf};

/// The absolute path of an existing file or folder, without links.
///
/// Use it for [`Path::canonicalize`], whose result on Windows starts with `\\?\`, so that it equals
/// no path that a user gives, and which fails there on many encrypted and virtual drives.
pub fn real_path(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    let path = path.as_ref();
    #[expect(clippy::disallowed_methods)]
    let real = path.canonicalize();
    match real {
        Ok(real) if cfg!(windows) => Ok(plain(&real).unwrap_or(real)),
        Err(_) if cfg!(windows) && path.exists() => std::path::absolute(path),
        real => real,
    }
}

/// `C:\a` for `\\?\C:\a`, and `\\server\share` for `\\?\UNC\server\share`, if that is the same file.
fn plain(verbatim: &Path) -> Option<PathBuf> {
    let rest = verbatim.to_str()?.strip_prefix(r"\\?\")?;
    let plain = PathBuf::from(rest.strip_prefix(r"UNC\").map_or(rest.into(), |share| format!(r"\\{share}")));
    (std::path::absolute(&plain).ok()? == plain).then_some(plain)
}

/// Whether Windows takes a file of this name for a device, as it does `aux.csv`.
pub fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end_matches(' ').to_ascii_lowercase();
    let port = stem.strip_prefix("com").or(stem.strip_prefix("lpt"));
    matches!(stem.as_str(), "aux" | "con" | "nul" | "prn" | "conin$" | "conout$")
        || port.is_some_and(|number| number.parse().is_ok_and(|digit: char| "0123456789¹²³".contains(digit)))
}
