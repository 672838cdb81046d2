//! Gives each hit the number of its value. Threads read a segment's own numbers off the hits, and a
//! [`Lexicon`] turns those into numbers that hold across segments.

use corpus_query::{Batch, Search};

use super::Texts;
use crate::found::Found;
use crate::key::{BoundKey, Key};

/// Between the values of several keys. No text in an index has control characters.
pub(crate) const KEY_SEPARATOR: char = '\u{1f}';
/// Stands for a token without a value, among tokens that have one.
pub(crate) const HOLE: &str = "_";
/// Marks a code as a place in [`Coded::composites`]. Any other is one value number of the only key.
const COMPOSITE: u32 = 1 << 31;

pub(super) struct Coder<'s> {
    keys: Vec<BoundKey<'s>>,
}

pub(super) struct Coded {
    pub segment: usize,
    pub codes: Vec<u32>,
    composites: Texts,
}

impl<'s> Coder<'s> {
    pub fn new(keys: &'s [Key], search: &'s Search<'s>) -> Coder<'s> {
        Coder { keys: keys.iter().map(|key| BoundKey::new(key, search)).collect() }
    }

    pub fn code_batch(&self, batch: Batch) -> Coded {
        self.code(batch.segment_number, Found::all_in(batch))
    }

    pub fn code(&self, segment: usize, hits: impl Iterator<Item = Found>) -> Coded {
        let mut readers: Vec<_> = self.keys.iter().map(|key| (key, key.reader(segment))).collect();
        let (mut composites, mut numbers, mut text) = (Texts::default(), Vec::new(), String::new());
        let has_one_key = readers.len() == 1;
        let code = |found: Found| {
            text.clear();
            for (place, (key, reader)) in readers.iter_mut().enumerate() {
                numbers.clear();
                reader.read(&found, &mut numbers);
                if let ([number], true) = (numbers.as_slice(), has_one_key) {
                    return number & !COMPOSITE;
                }
                text.extend((place > 0).then_some(KEY_SEPARATOR));
                text.push_str(&key.text(segment, &numbers, HOLE));
            }
            COMPOSITE | composites.number(&text)
        };
        let codes = hits.map(code).collect();
        Coded { segment, codes, composites }
    }
}

pub(super) struct Lexicon<'c> {
    coder: &'c Coder<'c>,
    pub values: Texts,
    /// For each segment and value number there, the number in `values` plus 1; 0 until it is met.
    known: Vec<Vec<u32>>,
}

impl<'c> Lexicon<'c> {
    pub fn new(coder: &'c Coder<'c>, search: &Search) -> Lexicon<'c> {
        Lexicon { coder, values: Texts::default(), known: vec![Vec::new(); search.index().segments().len()] }
    }

    /// For each code, the number in `values`.
    pub fn numbers(&mut self, coded: Coded) -> Vec<u32> {
        let Coded { segment, mut codes, composites } = coded;
        let (composites, known) = (self.values.absorb(&composites), &mut self.known[segment]);
        if let ([key], true) = (self.coder.keys.as_slice(), known.is_empty()) {
            *known = vec![0; key.values(segment).bound() as usize + 1];
        }
        for code in &mut codes {
            if *code & COMPOSITE != 0 {
                *code = composites[(*code ^ COMPOSITE) as usize];
                continue;
            }
            let place = (*code as usize).min(known.len() - 1);
            if known[place] == 0 {
                known[place] = 1 + self.values.number(&self.coder.keys[0].single_text(segment, *code));
            }
            *code = known[place] - 1;
        }
        codes
    }
}
