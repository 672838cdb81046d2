//! An MP4 file's edit list says where in a track the sound begins. Encoders put some 20 to 50 ms
//! before that, and the decoding library would count those as part of the recording.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;

struct Boxes(File);

impl Boxes {
    fn number(&mut self, offset: u64, bytes: usize) -> Option<u64> {
        let mut number = [0; 8];
        self.0.seek(SeekFrom::Start(offset)).and_then(|_| self.0.read_exact(&mut number[8 - bytes..])).ok()?;
        Some(u64::from_be_bytes(number))
    }

    /// The content of the next box of this name, which is taken from `within`.
    fn next(&mut self, within: &mut Range<u64>, name: &[u8; 4]) -> Option<Range<u64>> {
        while !within.is_empty() {
            let start = within.start;
            let (head, size) = match self.number(start, 4)? {
                0 => (8, within.end - start),
                1 => (16, self.number(start + 8, 8)?),
                size => (8, size),
            };
            within.start = start.checked_add(size.max(head))?;
            if self.number(start + 4, 4)? == u64::from(u32::from_be_bytes(*name)) {
                return Some(start + head..within.start);
            }
        }
        None
    }

    fn at(&mut self, within: &Range<u64>, path: &[&[u8; 4]]) -> Option<u64> {
        path.iter().try_fold(within.clone(), |mut within, name| self.next(&mut within, name)).map(|found| found.start)
    }

    /// The bytes of a time in a box: 4 in version 0, else 8.
    fn time_size(&mut self, content: u64) -> Option<u64> {
        Some(if self.number(content, 1)? == 0 { 4 } else { 8 })
    }

    /// What follows the two dates of a header: a track's id, or else the ticks in a second.
    fn after_dates(&mut self, within: &Range<u64>, path: &[&[u8; 4]]) -> Option<u64> {
        let header = self.at(within, path)?;
        let size = self.time_size(header)?;
        self.number(header + 4 + 2 * size, 4)
    }
}

/// The track's own time, in seconds, at the start of the recording. `None` for other files.
pub(super) fn origin(path: &Path, track_id: u32) -> Option<f64> {
    let mut boxes = Boxes(File::open(path).ok()?);
    let mut all = 0..boxes.0.metadata().ok()?.len();
    boxes.number(4, 4).filter(|&name| name == u64::from(u32::from_be_bytes(*b"ftyp")))?;
    let mut movie = boxes.next(&mut all, b"moov")?;
    let movie_ticks = boxes.after_dates(&movie, &[b"mvhd"])? as f64;
    let mut track = boxes.next(&mut movie, b"trak")?;
    while boxes.after_dates(&track, &[b"tkhd"])? != u64::from(track_id) {
        track = boxes.next(&mut movie, b"trak")?;
    }
    let track_ticks = boxes.after_dates(&track, &[b"mdia", b"mdhd"])? as f64;
    let list = boxes.at(&track, &[b"edts", b"elst"])?;
    let (size, mut silence) = (boxes.time_size(list)?, 0.0);
    for edit in (0..boxes.number(list + 4, 4)?).map(|edit| list + 8 + edit * (2 * size + 4)) {
        match boxes.number(edit + size, size as usize)? {
            empty if empty >> (8 * size - 1) == 1 => silence += boxes.number(edit, size as usize)? as f64 / movie_ticks,
            start => return Some(start as f64 / track_ticks - silence).filter(|origin| origin.is_finite()),
        }
    }
    None
}
