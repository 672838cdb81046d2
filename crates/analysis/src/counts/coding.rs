//! Gives each hit the number of its value. Threads read a segment's own numbers off the hits, and a
//! [`Lexicon`] turns those into numbers that hold across segments.

use corpus_query::{Batch, Search};

use super::Texts;
use crate::found::Found;
use crate::key::{Anchor, BoundKey, Key};

/// Between the values of several keys. No text in an index has control characters.
pub(crate) const KEY_SEPARATOR: char = '\u{1f}';
/// Stands for a token without a value, among tokens that have one.
pub(crate) const HOLE: &str = "_";
/// Marks a code as a index in [`Coded::composites`]. Any other is one value number of the only key.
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
        let segment = batch.segment_number;
        // Most keys are one attribute of one token of the hit.
        if let [key] = self.keys.as_slice()
            && key.key.is_of_tokens()
            && batch.details.iter().all(|detail| detail.own.is_none())
            && let Some(mut codes) = match key.key.anchor {
                Anchor::First => Some(batch.hits.iter().map(|hit| hit.first).collect::<Vec<_>>()),
                Anchor::Last => Some(batch.hits.iter().map(|hit| hit.last).collect()),
                Anchor::Match => batch.hits.iter().map(|hit| (hit.first == hit.last).then_some(hit.first)).collect(),
                _ => None,
            }
        {
            key.values(segment).at_each(&mut codes);
            codes.iter_mut().for_each(|code| *code &= !COMPOSITE);
            return Coded { segment, codes, composites: Texts::default() };
        }
        self.code(segment, Found::all_in(batch))
    }

    fn code(&self, segment: usize, hits: impl Iterator<Item = Found>) -> Coded {
        let mut readers: Vec<_> = self.keys.iter().map(|key| key.reader(segment)).collect();
        let (mut composites, mut text) = (Texts::default(), String::new());
        let is_phrase = self.keys.iter().any(|key| key.key.anchor == Anchor::Match && key.key.is_of_tokens());
        let code = |found: Found| {
            if let [only] = readers.as_mut_slice()
                && (found.hit.first == found.hit.last || !is_phrase)
                && let Some(number) = only.single(&found)
            {
                return number & !COMPOSITE;
            }
            text.clear();
            for (index, reader) in readers.iter_mut().enumerate() {
                text.extend((index > 0).then_some(KEY_SEPARATOR));
                text.push_str(&reader.text(&found, HOLE));
            }
            COMPOSITE | composites.number(&text)
        };
        let codes = hits.map(code).collect();
        Coded { segment, codes, composites }
    }
}

/// Hands out provisional numbers, and reads the texts only at the end, in the order of the index.
pub(super) struct Lexicon<'c> {
    coder: &'c Coder<'c>,
    /// For each segment and value number there, the provisional number plus 1; 0 until it is met.
    known: Vec<Vec<u32>>,
    composites: Texts,
    of_composite: Vec<u32>,
    pub count: u32,
}

impl<'c> Lexicon<'c> {
    pub fn new(coder: &'c Coder<'c>, search: &Search) -> Lexicon<'c> {
        let known = vec![Vec::new(); search.index().segments().len()];
        Lexicon { coder, known, composites: Texts::default(), of_composite: Vec::new(), count: 0 }
    }

    /// For each code, its provisional number.
    pub fn numbers(&mut self, coded: Coded) -> Vec<u32> {
        let Coded { segment, mut codes, composites } = coded;
        let (composites, known) = (self.composites.absorb(&composites), &mut self.known[segment]);
        let new = (self.composites.len() - self.of_composite.len()) as u32;
        self.of_composite.extend(self.count..self.count + new);
        self.count += new;
        if let ([key], true) = (self.coder.keys.as_slice(), known.is_empty()) {
            *known = vec![0; key.values(segment).bound() as usize + 1];
        }
        let last = known.len().saturating_sub(1);
        for code in &mut codes {
            if *code & COMPOSITE != 0 {
                *code = self.of_composite[composites[(*code ^ COMPOSITE) as usize] as usize];
                continue;
            }
            let known = &mut known[(*code as usize).min(last)];
            self.count += u32::from(*known == 0);
            *known = if *known == 0 { self.count } else { *known };
            *code = *known - 1;
        }
        codes
    }

    /// The values, and the number among them of each provisional number.
    pub fn finish(self) -> (Texts, Vec<u32>) {
        let (mut values, mut numbers) = (self.composites, vec![0; self.count as usize]);
        (0..).zip(self.of_composite).for_each(|(number, provisional)| numbers[provisional as usize] = number);
        for (segment, known) in self.known.iter().enumerate() {
            for (code, known) in (0..).zip(known).filter(|(_, known)| **known != 0) {
                numbers[*known as usize - 1] = values.number(&self.coder.keys[0].single_text(segment, code));
            }
        }
        (values, numbers)
    }
}
