//! Gives each hit the number of its value. Threads pack a segment's own numbers for all keys and
//! tokens of a hit into one code, and a [`Lexicon`] turns codes into numbers that hold across
//! segments. Only distinct codes are ever turned into text.

use std::sync::OnceLock;

use corpus_query::{Batch, Hit, Search};
use corpus_store::Segment;
use rayon::prelude::*;
use smallvec::SmallVec;

use super::Texts;
use crate::found::Found;
use crate::key::{Anchor, BoundKey, Key};
use crate::sorting::sort_by_number;

/// Between the values of several keys. No text in an index has control characters.
pub(crate) const KEY_SEPARATOR: char = '\u{1f}';
/// Stands for a token without a value, among tokens that have one.
pub(crate) const HOLE: &str = "_";
/// Marks a code as an index in [`Coded::texts`], for a hit whose values cannot be packed.
const TEXT: u64 = 1 << 63;
const CACHE_BITS: u32 = 15;
const CODES_PER_TASK: usize = 8_192;

pub(super) struct Coder<'s> {
    keys: Vec<BoundKey<'s>>,
    /// For each segment, a field for each key; none if they do not fit into a code.
    fields: Vec<OnceLock<Vec<Field>>>,
}

/// A key's bits in a code: slots from the highest down, each with a number plus 1, or 0 after the last.
/// So codes are nearly in the order of their texts.
#[derive(Clone, Copy)]
struct Field {
    /// The bit above the first slot.
    top: u32,
    bits: u32,
    slots: u32,
}

impl Field {
    #[inline(always)]
    fn pack(self, numbers: &[u32]) -> u64 {
        if numbers.len() > self.slots as usize {
            return TEXT;
        }
        let slot = |(&number, index): (&u32, u32)| self.mask(u64::from(number) + 1) << (self.top - index * self.bits);
        numbers.iter().zip(1..).map(slot).sum()
    }

    fn unpack(self, code: u64) -> impl Iterator<Item = u32> {
        (1..=self.slots)
            .map_while(move |index| (self.mask(code >> (self.top - index * self.bits)) as u32).checked_sub(1))
    }

    #[inline(always)]
    fn mask(self, bits: u64) -> u64 {
        bits & ((1 << self.bits) - 1)
    }
}

pub(super) struct Coded {
    pub segment: usize,
    pub codes: Vec<u64>,
    texts: Texts,
}

impl<'s> Coder<'s> {
    pub fn new(keys: &'s [Key], search: &'s Search<'s>) -> Coder<'s> {
        let fields = search.index().segments().iter().map(|_| OnceLock::new()).collect();
        Coder { keys: keys.iter().map(|key| BoundKey::new(key, search)).collect(), fields }
    }

    /// The keys that read all tokens of a hit share the bits that the others leave.
    fn fields(&self, segment: usize) -> &[Field] {
        self.fields[segment].get_or_init(|| {
            let bits = |key: &BoundKey| key.values(segment).bound().max(1).ilog2() + 1;
            let is_phrase =
                |key: &BoundKey| key.key.is_of_tokens() && matches!(key.key.anchor, Anchor::Match | Anchor::Partner);
            let mut top = TEXT.ilog2();
            let Some(spare) = top.checked_sub(self.keys.iter().map(bits).sum()) else {
                return Vec::new();
            };
            let of_phrases: u32 = self.keys.iter().filter(|key| is_phrase(key)).map(bits).sum();
            let field = |key| {
                let field =
                    Field { top, bits: bits(key), slots: if is_phrase(key) { 1 + spare / of_phrases } else { 1 } };
                top -= field.bits * field.slots;
                field
            };
            self.keys.iter().map(field).collect()
        })
    }

    pub fn code_batch(&self, batch: Batch) -> Coded {
        let segment = batch.segment_number;
        match batch.details.is_empty().then(|| self.uniform_codes(segment, &batch.hits)).flatten() {
            Some(codes) => Coded { segment, codes, texts: Texts::default() },
            None => self.code(segment, &Found::all_in(batch).collect::<Vec<_>>()),
        }
    }

    fn uniform_codes(&self, segment: usize, hits: &[Hit]) -> Option<Vec<u64>> {
        let (fields, mut codes) = (self.fields(segment), vec![0; hits.len()]);
        for (index, key) in self.keys.iter().enumerate() {
            let (field, (numbers, width)) = (fields.get(index)?, key.reader(segment).read_uniform(hits)?);
            if width > field.slots as usize {
                return None;
            }
            for slot in 0..width {
                let (shift, own) =
                    (field.top - (slot as u32 + 1) * field.bits, numbers.iter().skip(slot).step_by(width));
                codes
                    .iter_mut()
                    .zip(own)
                    .for_each(|(code, &number)| *code |= field.mask(u64::from(number) + 1) << shift);
            }
        }
        Some(codes)
    }

    pub fn code(&self, segment: usize, hits: &[Found]) -> Coded {
        let (fields, mut readers) =
            (self.fields(segment), Vec::from_iter(self.keys.iter().map(|key| key.reader(segment))));
        let mut codes = vec![if fields.is_empty() { TEXT } else { 0 }; hits.len()];
        for (reader, field) in readers.iter_mut().zip(fields) {
            reader.read_each(hits, |hit, numbers| codes[hit] |= numbers.map_or(TEXT, |numbers| field.pack(numbers)));
        }
        let (mut texts, mut text) = (Texts::default(), String::new());
        for (code, found) in codes.iter_mut().zip(hits).filter(|(code, _)| **code >= TEXT) {
            text.clear();
            for (index, reader) in readers.iter_mut().enumerate() {
                text.extend((index > 0).then_some(KEY_SEPARATOR));
                text.push_str(&reader.text(found, HOLE));
            }
            *code = TEXT | u64::from(texts.number(&text));
        }
        Coded { segment, codes, texts }
    }

    /// For one key that is an attribute of forms: the codes of some forms.
    pub fn code_forms(&self, segment: usize, stored: &Segment, forms: &[u32]) -> Option<Coded> {
        let (field, numbers) = (self.fields(segment).first()?, self.keys[0].values(segment).of_forms(stored, forms)?);
        Some(Coded {
            segment,
            codes: numbers.iter().map(|&number| field.pack(&[number])).collect(),
            texts: Texts::default(),
        })
    }

    /// The texts of some codes back to back, and where each ends.
    fn texts(&self, segment: usize, codes: &[u64]) -> (String, Vec<usize>) {
        let (fields, mut joined) = (self.fields(segment), String::new());
        if let Some(texts) = self.stored_texts(segment, codes) {
            return texts;
        }
        let write = |&code: &u64| {
            for (index, (key, field)) in self.keys.iter().zip(fields).enumerate() {
                joined.extend((index > 0).then_some(KEY_SEPARATOR));
                key.write_text(segment, &field.unpack(code).collect::<SmallVec<[u32; 8]>>(), HOLE, &mut joined);
            }
            joined.len()
        };
        let ends = codes.iter().map(write).collect();
        (joined, ends)
    }

    /// The same for one key, if its values are all in its lexicon. They are fetched in passes, so that the
    /// reads from memory overlap.
    fn stored_texts(&self, segment: usize, codes: &[u64]) -> Option<(String, Vec<usize>)> {
        let ([key], &[field]) = (&self.keys[..], self.fields(segment)) else {
            return None;
        };
        let (lexicon, mut joined, mut ends, mut values) = (key.lexicon(segment)?, Vec::new(), Vec::new(), Vec::new());
        for codes in codes.chunks(64) {
            values.clear();
            values.extend(codes.iter().flat_map(|&code| field.unpack(code)).map(|number| lexicon.bytes(number)));
            std::hint::black_box(values.iter().filter_map(|value| value.first()).fold(0, |sum, byte| sum ^ byte));
            let mut values = values.iter();
            for &code in codes {
                let (start, mut has_value) = (joined.len(), false);
                for (number, value) in field.unpack(code).zip(&mut values) {
                    (number < lexicon.count()).then_some(())?;
                    has_value |= !value.is_empty();
                    joined.extend((joined.len() > start).then_some(b' '));
                    joined.extend_from_slice(if value.is_empty() { HOLE.as_bytes() } else { value });
                }
                joined.truncate(if has_value { joined.len() } else { start });
                ends.push(joined.len());
            }
        }
        let joined = String::from_utf8(joined).ok()?;
        ends.iter().all(|&end| joined.is_char_boundary(end)).then_some((joined, ends))
    }
}

/// The provisional numbers of one segment's codes.
#[derive(Clone, Default)]
struct Known {
    /// For the codes that have only their first slot, by that: the number plus 1; 0 until it is met.
    single: Vec<u32>,
    /// The others, with their numbers. One that has dropped out of the cache comes again, with another.
    several: Vec<(u64, u32)>,
    cache: Vec<(u64, u32)>,
}

/// Hands out provisional numbers, and reads the texts only at the end, in the order of the index.
pub(super) struct Lexicon<'c> {
    coder: &'c Coder<'c>,
    known: Vec<Known>,
    texts: Texts,
    of_text: Vec<u32>,
    pub count: u32,
}

impl<'c> Lexicon<'c> {
    pub fn new(coder: &'c Coder<'c>, search: &Search) -> Lexicon<'c> {
        let known = vec![Known::default(); search.index().segments().len()];
        Lexicon { coder, known, texts: Texts::default(), of_text: Vec::new(), count: 0 }
    }

    /// For each code, a provisional number. Equal values mostly have the same.
    pub fn numbers(&mut self, coded: Coded) -> Vec<u32> {
        let Coded { segment, codes, texts } = coded;
        let (texts, Known { single, several, cache }) = (self.texts.absorb(&texts), &mut self.known[segment]);
        let new = (self.texts.len() - self.of_text.len()) as u32;
        self.of_text.extend(self.count..self.count + new);
        let mut count = self.count + new;
        let first = self.coder.fields(segment).first();
        let shift = first.map_or(0, |first| first.top - first.bits);
        if single.is_empty() {
            *single = vec![0; 1 << first.map_or(0, |first| first.bits)];
        }
        let mut numbers = vec![0; codes.len()];
        for (number, code) in numbers.iter_mut().zip(codes) {
            *number = if code >= TEXT {
                self.of_text[texts[(code ^ TEXT) as usize] as usize]
            } else if code.trailing_zeros() >= shift {
                let known = &mut single[(code >> shift) as usize];
                if *known == 0 {
                    count += 1;
                    *known = count;
                }
                *known - 1
            } else {
                if cache.is_empty() {
                    *cache = vec![(0, 0); 1 << CACHE_BITS];
                }
                let hash = (code ^ code >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CACHE_BITS);
                let cached = &mut cache[hash as usize];
                if cached.0 != code {
                    (*cached, count) = ((code, count), count + 1);
                    several.push(*cached);
                }
                cached.1
            };
        }
        self.count = count;
        numbers
    }

    /// The values in the order of their bytes, and the number among them of each provisional number.
    pub fn finish(self) -> (Texts, Vec<u32>) {
        let (mut numbers, mut pieces, mut all) = (vec![0; self.count as usize], Vec::new(), 0);
        for (segment, Known { single, mut several, .. }) in self.known.into_iter().enumerate() {
            let Some(first) = (!single.is_empty()).then(|| self.coder.fields(segment).first()).flatten() else {
                continue;
            };
            let met = (0..).zip(single).filter(|&(_, known)| known != 0);
            several.extend(met.map(|(slot, known): (u64, u32)| (slot << (first.top - first.bits), known - 1)));
            sort_by_number(&mut several, |entry| entry.0);
            let mut codes = Vec::new();
            for same in several.chunk_by(|left, right| left.0 == right.0) {
                same.iter().for_each(|&(_, provisional)| numbers[provisional as usize] = all);
                codes.push(same[0].0);
                all += 1;
            }
            match codes.len() {
                0..CODES_PER_TASK => pieces.push(self.coder.texts(segment, &codes)),
                _ => pieces.par_extend(codes.par_chunks(CODES_PER_TASK).map(|codes| self.coder.texts(segment, codes))),
            }
        }
        (all..).zip(self.of_text).for_each(|(index, provisional)| numbers[provisional as usize] = index);
        let of_codes = pieces.iter().flat_map(|(joined, ends)| {
            ends.iter().scan(0, |start, &end| Some(&joined[std::mem::replace(start, end)..end]))
        });
        let (values, of_index) = Texts::in_order(of_codes.chain(self.texts.iter()));
        numbers.iter_mut().for_each(|number| *number = of_index[*number as usize]);
        (values, numbers)
    }
}
