//! Words, speakers and names, ready to be copied into lines: made harmless, measured, and followed
//! by a space. For a long concordance each is prepared once, and found by its number.

use std::sync::OnceLock;

use corpus_store::Segment;
use corpus_store::codec::{Column, Table};
use corpus_store::segment::{NAME, SHOWN};

use crate::output::terminal::harmless;

/// Texts are prepared so many at a time, when the first of them is needed.
const BLOCK: usize = 256;
/// Copying this many bytes, and dropping the surplus, is faster than copying an exact length.
const LONGEST: usize = 32;

pub(super) struct TypeCase<'i> {
    pub forms: Pieces<'i>,
    pub voices: Pieces<'i>,
    pub transcripts: Pieces<'i>,
}

impl<'i> TypeCase<'i> {
    /// Without `is_kept`, each text is prepared each time.
    pub fn new(segment: &'i Segment, is_kept: bool) -> TypeCase<'i> {
        let pieces = |table: &'i Table, first, second: Option<&str>| Pieces {
            columns: [table.column(first), second.and_then(|name| table.column(name))],
            blocks: (0..if is_kept { table.rows() } else { 0 }).step_by(BLOCK).map(|_| OnceLock::new()).collect(),
        };
        TypeCase {
            forms: pieces(&segment.forms.table, "word", Some(SHOWN)),
            voices: pieces(&segment.speech.voices, "speaker", None),
            transcripts: pieces(&segment.transcripts.table, NAME, None),
        }
    }

    pub fn is_kept(&self) -> bool {
        !self.forms.blocks.is_empty()
    }
}

/// The text of each row of a table: its value in the first column that has one.
pub(super) struct Pieces<'i> {
    columns: [Option<&'i Column>; 2],
    blocks: Vec<OnceLock<Box<Block>>>,
}

struct Block {
    bytes: Vec<u8>,
    /// Start, length and width, with the space. The length is 0 for a text that is too long.
    places: [(u16, u8, u8); BLOCK],
}

impl<'i> Pieces<'i> {
    pub fn text(&self, row: u32) -> &'i str {
        self.columns.iter().flatten().map(|column| column.value(row)).find(|text| !text.is_empty()).unwrap_or_default()
    }

    /// Appends the text and a space, and gives their width.
    #[inline(always)]
    pub fn write(&self, row: u32, out: &mut Vec<u8>) -> usize {
        if let Some(block) = self.blocks.get(row as usize / BLOCK) {
            let block = block.get_or_init(|| self.prepare(row - row % BLOCK as u32));
            let (start, length, width) = block.places[row as usize % BLOCK];
            if let (Some(bytes), 1..) = (block.bytes[start.into()..].first_chunk::<LONGEST>(), length) {
                let end = out.len() + usize::from(length);
                out.extend_from_slice(bytes);
                out.truncate(end);
                return width.into();
            }
        }
        self.write_afresh(row, out)
    }

    /// Brings these texts into the processor's cache, all at once and not one after the other.
    pub fn fetch(&self, rows: &[u32]) {
        let place = |&row: &u32| {
            let block = self.blocks.get(row as usize / BLOCK)?.get()?;
            Some((block, usize::from(block.places[row as usize % BLOCK].0)))
        };
        let places = rows.iter().filter_map(place);
        std::hint::black_box(places.clone().map(|(_, start)| start).sum::<usize>());
        std::hint::black_box(
            places.filter_map(|(block, start)| block.bytes.get(start).copied()).fold(0, u8::wrapping_add),
        );
    }

    #[inline(never)]
    fn write_afresh(&self, row: u32, out: &mut Vec<u8>) -> usize {
        let (text, width) = harmless(self.text(row));
        out.extend_from_slice(text.as_bytes());
        out.push(b' ');
        width + 1
    }

    #[cold]
    fn prepare(&self, first: u32) -> Box<Block> {
        let mut bytes = Vec::with_capacity(BLOCK * 16);
        // In passes, so that the reads from memory overlap.
        let stored = |row| self.columns[0].map_or(&[][..], |column| column.values().bytes(column.value_id(row)));
        let stored: [&[u8]; BLOCK] = std::array::from_fn(|row| stored(first + row as u32));
        std::hint::black_box(stored.iter().filter_map(|text| text.first().copied()).fold(0, u8::wrapping_add));
        let places = std::array::from_fn(|row| {
            let (start, text) = (bytes.len(), stored[row]);
            let width = if !text.is_empty() && text.iter().all(u8::is_ascii_graphic) {
                bytes.extend_from_slice(text);
                bytes.push(b' ');
                text.len() + 1
            } else {
                self.write_afresh(first + row as u32, &mut bytes)
            };
            if bytes.len() - start > LONGEST {
                bytes.truncate(start);
            }
            (start as u16, (bytes.len() - start) as u8, width as u8)
        });
        bytes.extend([0; LONGEST]);
        Box::new(Block { bytes, places })
    }
}
