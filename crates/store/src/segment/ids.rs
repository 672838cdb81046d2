//! The tokens' `xml:id`s, as runs of one prefix and a rising number: a [`Partition`] into runs,
//! each run's prefix and first number plus 1 (or 0 for no number) as [`Packed`], and the
//! prefixes as [`Lexicon`].

use corpus_model::{Text, Token, is_same_text};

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

pub(super) struct IdRun {
    start: u32,
    prefix: Text,
    number: u32,
}

/// Leading zeros stay in the prefix, so that the id can be written again.
fn split(id: &str) -> (&str, u32) {
    let digits = id.bytes().rev().take(9).take_while(u8::is_ascii_digit).count();
    let mut start = id.len() - digits;
    while start + 1 < id.len() && id.as_bytes()[start] == b'0' {
        start += 1;
    }
    let number = id[start..].bytes().fold(0, |number, digit| number * 10 + u32::from(digit - b'0'));
    (&id[..start], number + u32::from(digits > 0))
}

pub(super) fn runs(tokens: &[Token]) -> Vec<IdRun> {
    let mut runs: Vec<IdRun> = Vec::new();
    for (start, token) in (0..).zip(tokens) {
        let (prefix, number) = split(&token.id);
        let continues = |run: &IdRun| {
            let expected = if run.number == 0 { 0 } else { run.number + (start - run.start) };
            number == expected && is_same_text(&run.prefix, prefix)
        };
        if !runs.last().is_some_and(continues) {
            runs.push(IdRun { start, prefix: prefix.into(), number });
        }
    }
    runs
}

#[derive(Default)]
pub(super) struct IdsBuilder {
    starts: Vec<u32>,
    prefix_of_run: Vec<u32>,
    number_of_run: Vec<u32>,
    prefixes: Interner,
}

impl IdsBuilder {
    pub fn append(&mut self, start: u32, runs: &[IdRun]) {
        for run in runs {
            self.starts.push(start + run.start);
            self.prefix_of_run.push(self.prefixes.intern(run.prefix.as_bytes()));
            self.number_of_run.push(run.number);
        }
    }

    pub fn heap_size(&self) -> usize {
        self.starts.capacity() * 20 + 2 * self.prefixes.heap_size()
    }

    pub fn write(self, tokens: u32, sink: &mut Sink) {
        Partition::write(self.starts, tokens, sink);
        Packed::write(&self.prefix_of_run, sink);
        Packed::write(&self.number_of_run, sink);
        Lexicon::write(self.prefixes.iter(), sink);
    }
}
