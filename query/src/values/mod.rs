//! Tests on single values, and how they find their values in a lexicon.

mod folding;
mod number;
mod pattern;
mod pcre;
mod regular;

use std::collections::BTreeSet;
use std::fmt;

use corpus_store::{Column, Lexicon};
use foldhash::HashSet;
use rayon::prelude::*;

pub use folding::Folding;
pub use number::{Comparison, Quantity, Spelling, number_in, parse_date, parse_number};
use pattern::{Pattern, Shortcut};

use crate::Error;

/// Fewer values than this are tested on one thread.
const VALUES_PER_TASK: usize = 16_384;
const LIST_SEPARATOR: &str = "; ";

#[derive(Debug)]
pub struct ValueTest {
    /// As the query has it, from the operator on.
    written: String,
    kind: TestKind,
    /// `==`: the parts of a value do not count.
    pub whole_only: bool,
    /// The values are metadata, which may list several, as in `Red; Blue`. Each of them counts too.
    pub(crate) reads_lists: bool,
    /// The one text that is looked for, if so; in any case or accents, if they are folded.
    pub literal: Option<(String, Folding)>,
}

#[derive(Debug)]
enum TestKind {
    OneOf(HashSet<String>, Folding),
    Pattern(Pattern),
    Quantity(Comparison, Quantity),
    Respelt(Box<ValueTest>, Spelling),
}

impl fmt::Display for ValueTest {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.written)
    }
}

impl ValueTest {
    pub fn literal(text: &str, folding: Folding, whole_only: bool) -> ValueTest {
        let written = if whole_only { format!("=={text:?}{folding}") } else { format!("={text:?}%l{folding}") };
        // A pattern knows short cuts through the lexicon.
        let pattern = (folding != Folding::NONE).then(|| Pattern::new(&regex_syntax::escape(text), folding).ok());
        let kind = pattern.flatten().map_or_else(|| one_of([text], folding), TestKind::Pattern);
        ValueTest { written, kind, whole_only, reads_lists: false, literal: Some((text.into(), folding)) }
    }

    pub fn list<'a>(
        name: &str,
        entries: impl IntoIterator<Item = &'a str>,
        folding: Folding,
        whole_only: bool,
    ) -> ValueTest {
        ValueTest {
            written: format!("=${name}{folding}"),
            kind: one_of(entries, folding),
            whole_only,
            reads_lists: false,
            literal: None,
        }
    }

    /// The error says what is wrong with the regular expression.
    pub fn pattern(source: &str, folding: Folding) -> Result<ValueTest, String> {
        let pattern = Pattern::new(&pcre::translate(source), folding)?;
        let literal = pcre::as_literal(source).map(|text| (text, folding));
        Ok(ValueTest {
            written: format!("=\"{source}\"{folding}"),
            kind: TestKind::Pattern(pattern),
            whole_only: false,
            reads_lists: false,
            literal,
        })
    }

    pub fn quantity(comparison: Comparison, quantity: Quantity, written: &str) -> ValueTest {
        let written = format!("{}{written}", comparison.symbol());
        ValueTest {
            written,
            kind: TestKind::Quantity(comparison, quantity),
            whole_only: false,
            reads_lists: false,
            literal: None,
        }
    }

    /// The same test, made on another spelling of each number.
    pub fn on(self, spelling: Spelling) -> ValueTest {
        ValueTest {
            written: format!("{}{self}", if spelling == Spelling::RoundedUp { ".ceil" } else { "" }),
            whole_only: self.whole_only,
            kind: TestKind::Respelt(Box::new(self), spelling),
            reads_lists: false,
            literal: None,
        }
    }

    /// The name and the entries of a word list.
    pub(crate) fn as_list(&self) -> Option<(&str, &HashSet<String>)> {
        let TestKind::OneOf(entries, _) = &self.kind else { return None };
        Some((self.written.strip_prefix('=')?.strip_prefix('$')?.split('%').next()?, entries))
    }

    /// Tests one value, or one part of it. A missing value matches nothing.
    pub fn matches(&self, value: &str) -> Result<bool, Error> {
        for item in self.items(value) {
            if self.matches_whole(item)? {
                return Ok(true);
            }
        }
        self.matches_whole(value)
    }

    /// Those of a list; none if the value is no list.
    fn items<'v>(&self, value: &'v str) -> impl Iterator<Item = &'v str> {
        (self.reads_lists && value.contains(LIST_SEPARATOR)).then(|| value.split(LIST_SEPARATOR)).into_iter().flatten()
    }

    fn matches_whole(&self, value: &str) -> Result<bool, Error> {
        Ok(!value.is_empty()
            && match &self.kind {
                TestKind::OneOf(texts, folding) => texts.contains(folding.apply(value).as_ref()),
                TestKind::Pattern(pattern) => pattern.matches(value)?,
                TestKind::Respelt(test, spelling) => {
                    *spelling == Spelling::Seconds && test.matches(value)? || test.matches(&spelling.of(value))?
                }
                TestKind::Quantity(comparison, quantity) => {
                    quantity.order_of(value).is_some_and(|order| comparison.holds(order))
                }
            })
    }

    pub(crate) fn is_pattern(&self) -> bool {
        matches!(self.kind, TestKind::Pattern(_))
    }

    /// Whether it is `<`, `<=`, `>=` or `>`.
    pub(crate) fn orders(&self) -> bool {
        matches!(self.kind, TestKind::Quantity(comparison, _) if comparison != Comparison::Equal)
    }

    /// Whether it compares a number or a date, and the value is none.
    pub(crate) fn cannot_compare(&self, value: &str) -> bool {
        matches!(&self.kind, TestKind::Quantity(_, quantity) if self.items(value).chain([value]).all(|one| quantity.order_of(one).is_none()))
    }

    /// The numbers of the values that match, ascending.
    pub fn values_in(&self, values: &Lexicon) -> Result<Vec<u32>, Error> {
        let mut found = self.whole_values_in(values)?;
        if self.reads_lists {
            for list in holding(LIST_SEPARATOR.as_bytes(), values) {
                found.extend(self.matches(values.get(list))?.then_some(list));
            }
            found.sort();
            found.dedup();
        }
        Ok(found)
    }

    fn whole_values_in(&self, values: &Lexicon) -> Result<Vec<u32>, Error> {
        let shortcut = match &self.kind {
            TestKind::OneOf(texts, Folding::NONE) => return Ok(look_up(texts.iter(), values)),
            TestKind::Pattern(pattern) => pattern.shortcut(),
            _ => &Shortcut::None,
        };
        let candidates: Vec<u32> = match shortcut {
            Shortcut::Exactly(texts) => return Ok(look_up(texts.iter(), values)),
            Shortcut::StartsWith(prefixes) => prefixes.iter().flat_map(|prefix| values.starting_with(prefix)).collect(),
            Shortcut::StartsLike(prefixes) => starting_like(prefixes, values),
            Shortcut::EndsWith(suffixes) => ending_like(suffixes, values),
            Shortcut::Holds(needles) => needles.iter().flat_map(|needle| holding(needle, values)).collect(),
            Shortcut::None => (1..values.count()).collect(),
        };
        let test = |ids: &[u32]| -> Result<Vec<u32>, Error> {
            if let TestKind::Pattern(pattern) = &self.kind
                && let Some(found) = pattern.select(ids, values)
            {
                return Ok(found);
            }
            let test = |&id: &u32| self.matches(values.get(id)).map(|holds| holds.then_some(id)).transpose();
            ids.iter().filter_map(test).collect()
        };
        let mut found = if candidates.len() <= VALUES_PER_TASK {
            test(&candidates)?
        } else {
            candidates.par_chunks(VALUES_PER_TASK).map(test).collect::<Result<Vec<_>, _>>()?.concat()
        };
        found.sort();
        found.dedup();
        Ok(found)
    }

    /// Whether [`ValueTest::rows_in`] has any.
    pub(crate) fn occurs_in(&self, column: &Column) -> Result<bool, Error> {
        let has_rows = |&id: &u32| column.rows_with(id).len() > 0 || !self.whole_only && column.wholes_of(id).len() > 0;
        Ok(self.values_in(column.values())?.iter().any(has_rows))
    }

    /// The rows whose value matches, as a whole or by a part. Each comes once, in any order.
    pub fn rows_in(&self, column: &Column) -> Result<Vec<u32>, Error> {
        let mut ids = self.values_in(column.values())?;
        if !self.whole_only && column.any_has_parts() {
            let wholes: Vec<u32> = ids.iter().flat_map(|&id| column.wholes_of(id)).collect();
            ids.extend(wholes);
            ids.sort();
            ids.dedup();
        }
        Ok(ids.into_iter().flat_map(|id| column.rows_with(id)).collect())
    }
}

fn one_of<'a>(texts: impl IntoIterator<Item = &'a str>, folding: Folding) -> TestKind {
    TestKind::OneOf(texts.into_iter().map(|text| folding.apply(text).into_owned()).collect(), folding)
}

fn look_up<'a>(texts: impl Iterator<Item = &'a String>, values: &Lexicon) -> Vec<u32> {
    let mut ids: Vec<u32> = texts.filter_map(|text| values.find(text)).filter(|&id| id != 0).collect();
    ids.sort_unstable();
    ids.dedup();
    ids
}

/// The values that may start with one of the prefixes when their accents are gone: they follow it
/// to its end, or up to their first character beyond ASCII.
fn starting_like(prefixes: &[Vec<u8>], values: &Lexicon) -> Vec<u32> {
    let heads: BTreeSet<&[u8]> =
        prefixes.iter().flat_map(|prefix| (0..prefix.len()).map(|length| &prefix[..length])).collect();
    let leaving = heads.into_iter().filter(|head| head.is_ascii()).flat_map(|head| values.leaving_ascii_after(head));
    leaving.chain(prefixes.iter().flat_map(|prefix| values.starting_with(prefix))).filter(|&id| id != 0).collect()
}

/// The values whose last bytes hash like those of one of the suffixes, which are not empty.
fn ending_like(suffixes: &[Vec<u8>], values: &Lexicon) -> Vec<u32> {
    const HASH_BITS: u32 = 12;
    let length = suffixes.iter().map(Vec::len).fold(4, usize::min);
    let hash = |text: &[u8]| {
        let tail = match text.last_chunk() {
            Some(&four) => u32::from_be_bytes(four),
            None => text.iter().fold(0, |tail, &byte| tail << 8 | u32::from(byte)),
        };
        ((tail & u32::MAX >> (32 - 8 * length)).wrapping_mul(0x9e37_79b1) >> (32 - HASH_BITS)) as usize
    };
    let (mut is_wanted, mut found, joined) = ([false; 1 << HASH_BITS], Vec::new(), values.joined());
    suffixes.iter().for_each(|suffix| is_wanted[hash(suffix)] = true);
    for id in 1..values.count() {
        if is_wanted[hash(joined.get(..values.end_of(id)).unwrap_or_default())] {
            found.push(id);
        }
    }
    found
}

/// The values in which `needle` starts. It may run on into the next, so these are candidates.
fn holding<'a>(needle: &'a [u8], values: &'a Lexicon) -> impl Iterator<Item = u32> + 'a {
    let (finder, mut from, mut last) = (memchr::memmem::Finder::new(needle), 0, 0);
    std::iter::from_fn(move || {
        let offset = from + finder.find(values.joined().get(from..)?)?;
        let (id, end) = values.at_offset(offset, last);
        (from, last) = (end.max(offset + 1), id);
        Some(id)
    })
}
