//! Tells from the outside of a file whether it is as it was.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use corpus_sources::Found;
use serde::{Deserialize, Serialize};

const SECOND: i64 = 1_000_000_000;
/// The step of the clock that dates files: at most 10 ms on Linux, and 15.6 ms on Windows.
const TICK: i64 = if cfg!(windows) { 16_000_000 } else { 10_000_000 };
/// The step on drives that keep only seconds; FAT keeps only the even ones.
const COARSE_TICK: i64 = 2 * SECOND + TICK;

/// The size, and [`Found::modified`] and [`Found::changed`] in nanoseconds since 1970.
/// Any difference counts as a change, also an older date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Stamp(u64, i64, i64);

/// Files by [`key`], each as it was, or as absent.
pub(crate) type Stamps = BTreeMap<String, Option<Stamp>>;

pub(crate) fn nanoseconds(time: SystemTime) -> i64 {
    let of = |duration: Duration| i64::try_from(duration.as_nanos()).unwrap_or(i64::MAX);
    time.duration_since(UNIX_EPOCH).map_or_else(|before| -of(before.duration()), of)
}

impl Stamp {
    pub fn of_found(found: &Found) -> Stamp {
        Stamp(found.size, nanoseconds(found.modified), nanoseconds(found.changed))
    }

    /// `None` if there is no such file.
    pub fn of(path: &Path) -> Option<Stamp> {
        let metadata = path.metadata().ok()?;
        Some(Stamp::of_found(&Found::new(Default::default(), Some(&metadata))))
    }

    pub fn size(self) -> u64 {
        self.0
    }

    pub fn modified(self) -> i64 {
        self.1
    }

    /// Ignores what a mere change of permissions or owner does to a stamp.
    pub fn looks_like(self, other: Stamp) -> bool {
        (self.0, self.1) == (other.0, other.1)
    }

    /// The stamp that a listing gives to a link to nothing, or a folder that cannot be read.
    pub fn is_blank(self) -> bool {
        self == Stamp(0, 0, 0)
    }

    /// Whether the file may have been written after `time`, and is not just dated in the future.
    pub fn may_be_written_since(self, time: SystemTime) -> bool {
        let since = nanoseconds(time)..=nanoseconds(SystemTime::now());
        since.contains(&self.1) || since.contains(&self.2) || !self.time_to_settle(time).is_zero()
    }

    /// How long from `now` another write could still leave this stamp as it is.
    pub fn time_to_settle(self, now: SystemTime) -> Duration {
        let now = nanoseconds(now);
        let remaining = |time: i64| {
            let tick = if time % SECOND == 0 { COARSE_TICK } else { TICK };
            // A date far ahead was set by a program, or by the clock of another computer.
            let age = now.saturating_sub(time);
            if (-tick..tick).contains(&age) { tick - age } else { 0 }
        };
        // The date that every write renews.
        let latest = if cfg!(unix) { self.2 } else { self.1 };
        Duration::from_nanos(remaining(latest) as u64)
    }
}

/// Reading more than this to tell a copy from a change would hold up a query.
pub(crate) const MOST_BYTES_COMPARED: u64 = 32 << 20;

/// `None` for a file that is too large, or cannot be read.
pub(crate) fn checksum(path: &Path, size: u64) -> Option<u32> {
    let mut file = File::open(path).ok().filter(|_| size <= MOST_BYTES_COMPARED)?;
    let (mut hasher, mut buffer) = (crc32fast::Hasher::new(), [0; 64 << 10]);
    loop {
        match file.read(&mut buffer).ok()? {
            0 => return Some(hasher.finalize()),
            length => hasher.update(&buffer[..length]),
        }
    }
}

/// A path as text. Names in an old encoding that differ only in an umlaut stay different.
pub(crate) fn key(path: &Path) -> String {
    let mut text = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| format!("\u{fffd}{byte:02X}")));
    }
    text
}

/// The path of a [`key`], unless it was no Unicode.
pub(crate) fn path_of(key: &str) -> Option<&Path> {
    (!key.contains('\u{fffd}')).then(|| Path::new(key))
}

/// Whether any of these keys is a path below the folder with that key.
pub(crate) fn has_below<T>(paths: &BTreeMap<String, T>, folder: &str) -> bool {
    let prefix = key(&Path::new(folder).join(""));
    paths.range(prefix.clone()..).next().is_some_and(|(path, _)| path.starts_with(&prefix))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fresh_stamp_needs_a_step_of_its_clock_to_settle() {
        let now = UNIX_EPOCH + Duration::from_millis(100_500);
        let wait = |time: i64| Stamp(1, time, time).time_to_settle(now).as_nanos() as i64;
        assert_eq!(wait(nanoseconds(now) - 1), TICK - 1);
        assert_eq!(wait(nanoseconds(now) - TICK - 1), 0);
        assert_eq!(wait(100 * SECOND), COARSE_TICK - SECOND / 2);
        assert_eq!(wait(98 * SECOND), 0);
        assert_eq!(wait(i64::MAX), 0);
    }
}
