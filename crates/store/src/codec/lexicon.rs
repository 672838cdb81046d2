//! Numbered texts: [`Packed`] offsets, then a section with their UTF-8, back to back.

use std::ops::Range;
use std::sync::OnceLock;

use super::packed::first_where;
use super::{Bytes, Packed, Sections, Sink};

/// Texts that are numbered from 0.
pub struct Lexicon {
    offsets: Packed,
    text: Bytes,
    all_checked: OnceLock<()>,
}

impl Lexicon {
    pub(crate) fn write<'a>(strings: impl Iterator<Item = &'a [u8]>, sink: &mut Sink) {
        let (mut offsets, mut text) = (vec![0u64], Vec::new());
        for string in strings {
            text.extend_from_slice(string);
            offsets.push(text.len() as u64);
        }
        Packed::write(&offsets, sink);
        sink.bytes(text);
    }

    pub(crate) fn read(sections: &mut Sections) -> Option<Lexicon> {
        Some(Lexicon { offsets: Packed::read(sections)?, text: sections.bytes()?, all_checked: OnceLock::new() })
    }

    /// How many texts it has.
    pub fn count(&self) -> u32 {
        self.offsets.len().saturating_sub(1)
    }

    /// A text as bytes, which are not tested for being UTF-8.
    #[inline]
    pub fn bytes(&self, id: u32) -> &[u8] {
        self.text.get(self.offsets.stretch(id)).unwrap_or_default()
    }

    /// The text with this number.
    #[inline]
    pub fn get(&self, id: u32) -> &str {
        str::from_utf8(self.bytes(id)).unwrap_or("\u{fffd}")
    }

    /// All texts without separators, for searching them in one pass.
    pub fn joined(&self) -> &[u8] {
        self.all_checked.get_or_init(|| _ = self.text.get(0..self.text.len()));
        self.text.unchecked()
    }

    /// The offset in [`Lexicon::joined`] at which a text ends.
    #[inline]
    pub fn end_of(&self, id: u32) -> usize {
        self.offsets.get_wide(id.saturating_add(1)) as usize
    }

    /// The text that holds a byte of [`Lexicon::joined`], and the offset at which it ends.
    /// It is looked for in growing steps from the text `from` on.
    pub fn at_offset(&self, offset: usize, from: u32) -> (u32, usize) {
        let ends_later = |id: u32| id >= self.count() || self.offsets.get_wide(id + 1) > offset as u64;
        let (mut start, mut step) = (from, 8u32);
        while !ends_later(start.saturating_add(step)) {
            (start, step) = (start + step, step.saturating_mul(2));
        }
        let id = start + first_where(step, |ahead| ends_later(start.saturating_add(ahead)));
        (id, self.end_of(id))
    }

    /// For sorted texts: the number of this one.
    pub fn find(&self, text: &str) -> Option<u32> {
        let id = first_where(self.count(), |id| self.bytes(id) >= text.as_bytes());
        (id < self.count() && self.bytes(id) == text.as_bytes()).then_some(id)
    }

    /// For sorted texts: those in which `prefix` is followed by a character beyond ASCII.
    pub fn leaving_ascii_after(&self, prefix: &[u8]) -> Range<u32> {
        let all = self.starting_with(prefix);
        let has_left = |step| self.bytes(all.start + step).get(prefix.len()).is_some_and(|byte| !byte.is_ascii());
        all.start + first_where(all.len() as u32, has_left)..all.end
    }

    /// For sorted texts: those that start with `prefix`.
    pub fn starting_with(&self, prefix: &[u8]) -> Range<u32> {
        let start = first_where(self.count(), |id| self.bytes(id) >= prefix);
        if !self.bytes(start).starts_with(prefix) {
            return start..start;
        }
        start..start + first_where(self.count() - start, |step| !self.bytes(start + step).starts_with(prefix))
    }
}
