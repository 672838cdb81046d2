//! The tokens' `xml:id`s, as runs of one prefix and a rising number: a [`Partition`] into runs,
//! each run's prefix and first number plus 1 (or 0 for no number) as [`Packed`], and the
//! prefixes as [`Lexicon`].

use corpus_model::{Text, is_same_text};

use crate::codec::{Interner, Lexicon, Packed, Partition, Sections, Sink};

/// The tokens' `xml:id`s.
pub struct Ids {
    runs: Partition,
    prefix_of_run: Packed,
    number_of_run: Packed,
    prefixes: Lexicon,
}

impl Ids {
    pub(super) fn read(sections: &mut Sections) -> Option<Ids> {
        Some(Ids {
            runs: Partition::read(sections)?,
            prefix_of_run: Packed::read(sections)?,
            number_of_run: Packed::read(sections)?,
            prefixes: Lexicon::read(sections)?,
        })
    }

    /// A token's id, as prefix and number. It has none if both are missing.
    fn parts(&self, position: u32) -> (&str, Option<u32>) {
        let run = self.runs.index_of(position);
        let first = self.number_of_run.get(run).checked_sub(1);
        let number = first.map(|first| first.wrapping_add(position).wrapping_sub(self.runs.start(run)));
        (self.prefixes.get(self.prefix_of_run.get(run)), number)
    }

    /// A token's id.
    pub fn get(&self, position: u32) -> Option<String> {
        match self.parts(position) {
            ("", None) => None,
            (prefix, None) => Some(prefix.to_owned()),
            (prefix, Some(number)) => Some(format!("{prefix}{number}")),
        }
    }
}

struct IdRun {
    start: u32,
    prefix: Text,
    number: u32,
}

/// Leading zeros stay in the prefix, so that the id can be written again.
#[inline(always)]
fn split(id: &str) -> (&str, u32) {
    let (bytes, mut start, mut number, mut unit) = (id.as_bytes(), id.len(), 0, 1);
    for index in (id.len().saturating_sub(9)..id.len()).rev() {
        let digit = u32::from(bytes[index].wrapping_sub(b'0'));
        if digit > 9 {
            break;
        }
        if digit > 0 || unit == 1 {
            start = index;
        }
        (number, unit) = (number + digit * unit, unit * 10);
    }
    (&id[..start], number + u32::from(unit > 1))
}

/// Takes the ids of a transcript's tokens one by one.
#[derive(Default)]
pub(super) struct LocalIds {
    runs: Vec<IdRun>,
    last_is_missing: bool,
}

impl LocalIds {
    #[inline(always)]
    pub fn push(&mut self, position: u32, id: &Text) {
        if !(self.last_is_missing && id.is_empty()) {
            self.push_any(position, id);
        }
    }

    fn push_any(&mut self, start: u32, id: &str) {
        let (prefix, number) = split(id);
        let continues = |run: &IdRun| {
            let expected = if run.number == 0 { 0 } else { run.number + (start - run.start) };
            number == expected && is_same_text(&run.prefix, prefix)
        };
        if !self.runs.last().is_some_and(continues) {
            self.runs.push(IdRun { start, prefix: prefix.into(), number });
        }
        self.last_is_missing = id.is_empty();
    }
}

#[derive(Default)]
pub(super) struct IdsBuilder {
    starts: Vec<u32>,
    prefix_of_run: Vec<u32>,
    number_of_run: Vec<u32>,
    prefixes: Interner,
}

impl IdsBuilder {
    pub fn append(&mut self, start: u32, local: &LocalIds) {
        for run in &local.runs {
            self.starts.push(start + run.start);
            self.prefix_of_run.push(self.prefixes.intern(run.prefix.as_bytes()));
            self.number_of_run.push(run.number);
        }
    }

    pub fn heap_size(&self) -> usize {
        self.starts.capacity() * 20 + 2 * self.prefixes.heap_size()
    }

    pub fn write(self, tokens: u32, sink: &mut Sink) {
        let has_ids = self.prefixes.iter().any(|prefix| !prefix.is_empty())
            || self.number_of_run.iter().any(|&number| number != 0);
        // Without ids every run reads as empty, and their bounds would take a bit for each token.
        let (starts, end) = if has_ids { (self.starts, tokens) } else { (Vec::new(), 0) };
        Partition::write(starts, end, sink);
        Packed::write(&self.prefix_of_run, sink);
        Packed::write(&self.number_of_run, sink);
        Lexicon::write(self.prefixes.iter(), sink);
    }
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn an_id_is_split_into_a_prefix_with_the_leading_zeros_and_a_number_plus_1() {
        let ids = ["", "ä", "w10", "w007", "w000", "0", "w12345678901"];
        assert_eq!(ids.map(split), [("", 0), ("ä", 0), ("w", 11), ("w00", 8), ("w00", 1), ("", 1), ("w12", 345678902)]);
    }
}
