//! Words, speakers and names, ready to be copied into lines: made harmless, measured, and followed
//! by a space. For a long concordance each is prepared once, and found by its number.

use std::sync::OnceLock;

use corpus_store::{Column, NAME, SHOWN, Segment, Table};

use crate::terminal::harmless;

/// Texts are prepared so many at a time, when the first of them is needed.
const BLOCK: usize = 256;
/// Copying this many bytes, and dropping the surplus, is faster than copying an exact length.
const SLOT: usize = 32;

pub(crate) struct Labels<'i> {
    pub forms: Prepared<'i>,
    pub voices: Prepared<'i>,
    pub transcripts: Prepared<'i>,
}

impl<'i> Labels<'i> {
    /// Without `is_kept`, each text is prepared each time.
    pub fn new(segment: &'i Segment, is_kept: bool) -> Labels<'i> {
        let prepared = |table: &'i Table, first, second: Option<&str>| Prepared {
            columns: [table.column(first), second.and_then(|name| table.column(name))],
            blocks: (0..if is_kept { table.rows() } else { 0 }).step_by(BLOCK).map(|_| OnceLock::new()).collect(),
        };
        Labels {
            forms: prepared(segment.forms().table(), "word", Some(SHOWN)),
            voices: prepared(segment.speech().voices(), "speaker", None),
            transcripts: prepared(segment.transcripts().table(), NAME, None),
        }
    }

    pub fn is_kept(&self) -> bool {
        !self.forms.blocks.is_empty()
    }
}

/// The text of each row of a table: its value in the first column that has one.
pub(crate) struct Prepared<'i> {
    columns: [Option<&'i Column>; 2],
    blocks: Vec<OnceLock<Box<[Slot; BLOCK]>>>,
}

/// A text with its space, and at the end its length and width, so that a word is one read from
/// memory. The length is 0 for a text that is too long.
#[repr(align(32))]
struct Slot([u8; SLOT]);

impl Slot {
    fn new(text: &[u8], width: usize) -> Slot {
        let mut slot = [0; SLOT];
        if text.len() <= SLOT - 2 {
            slot[..text.len()].copy_from_slice(text);
            slot[SLOT - 2..].copy_from_slice(&[text.len() as u8, width as u8]);
        }
        Slot(slot)
    }
}

impl<'i> Prepared<'i> {
    pub fn text(&self, row: u32) -> &'i str {
        self.columns.iter().flatten().map(|column| column.value(row)).find(|text| !text.is_empty()).unwrap_or_default()
    }

    /// Appends the text and a space, and gives their width.
    #[inline(always)]
    pub fn write(&self, row: u32, out: &mut Vec<u8>) -> usize {
        if let Some(block) = self.blocks.get(row as usize / BLOCK) {
            let block = block.get_or_init(|| self.prepare(row - row % BLOCK as u32));
            if let Slot(bytes @ [.., length @ 1..=u8::MAX, width]) = &block[row as usize % BLOCK] {
                let end = out.len() + usize::from(*length);
                out.extend_from_slice(bytes);
                out.truncate(end);
                return usize::from(*width);
            }
        }
        self.write_afresh(row, out)
    }

    /// As [`Prepared::write`] for each of some rows.
    #[inline]
    pub fn write_all(&self, mut rows: &[u32], out: &mut Vec<u8>) -> usize {
        let mut width = 0;
        while !rows.is_empty() {
            // The length stays in a register here, and not in the vector.
            let (mut text, mut length) = ([0; 8 * SLOT], 0);
            while let Some(Slot(bytes @ [.., own @ 1..=u8::MAX, own_width])) =
                rows.first().and_then(|&row| self.slot(row))
                && let Some(room) = text.get_mut(length..length + SLOT)
            {
                room.copy_from_slice(bytes);
                (length, width, rows) = (length + usize::from(*own), width + usize::from(*own_width), &rows[1..]);
            }
            out.extend_from_slice(&text[..length]);
            width += rows.split_off_first().map_or(0, |&row| self.write(row, out));
        }
        width
    }

    #[inline(always)]
    fn slot(&self, row: u32) -> Option<&Slot> {
        Some(&self.blocks.get(row as usize / BLOCK)?.get()?[row as usize % BLOCK])
    }

    /// Brings these texts into the processor's cache, all at once and not one after the other.
    pub fn fetch(&self, rows: &[u32]) {
        let first_byte = |&row: &u32| Some(self.slot(row)?.0[0]);
        std::hint::black_box(rows.iter().filter_map(first_byte).fold(0, u8::wrapping_add));
    }

    #[inline(never)]
    fn write_afresh(&self, row: u32, out: &mut Vec<u8>) -> usize {
        let (text, width) = harmless(self.text(row));
        out.extend_from_slice(text.as_bytes());
        out.push(b' ');
        width + 1
    }

    #[cold]
    fn prepare(&self, first: u32) -> Box<[Slot; BLOCK]> {
        let mut bytes = Vec::new();
        // In passes, so that the reads from memory overlap.
        let stored = |row| self.columns[0].map_or(&[][..], |column| column.values().bytes(column.value_id(row)));
        let stored: [&[u8]; BLOCK] = std::array::from_fn(|row| stored(first + row as u32));
        std::hint::black_box(stored.iter().filter_map(|text| text.first().copied()).fold(0, u8::wrapping_add));
        Box::new(std::array::from_fn(|row| {
            let text = stored[row];
            bytes.clear();
            let width = if !text.is_empty() && text.iter().all(u8::is_ascii_graphic) {
                bytes.extend_from_slice(text);
                bytes.push(b' ');
                text.len() + 1
            } else {
                self.write_afresh(first + row as u32, &mut bytes)
            };
            Slot::new(&bytes, width)
        }))
    }
}
