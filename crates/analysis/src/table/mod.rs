//! Counts as a table: a row for each value, with its scores.

mod columns;
mod cross;
mod distribution;
mod order;
mod scores;
mod spread;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

use corpus_query::Search;

use self::columns::Columns;
pub use self::columns::Measure;
pub use self::cross::Cross;
pub use self::distribution::{Distribution, Distributions};
use crate::collation::{Collation, language_of};
use crate::counts::{KEY_SEPARATOR, Numbers, Texts, complete_related, frequency_keys};
use crate::key::Key;
use crate::{Cell, Content, Counts, Error, Heading, Options, Tally, Task};

/// Between the values of several keys in the column `value`.
const JOINT: &str = " / ";

pub struct Table {
    /// `group` in a cross table; `value`; the keys of each, if it has several; the measures.
    pub headings: Vec<Heading>,
    pub keys: Vec<Heading>,
    pub measures: Vec<(String, Measure)>,
    pub cross: Option<Arc<Cross>>,
    /// Of each measured key.
    pub distributions: Vec<Arc<Distributions>>,
    pub(crate) notes: Vec<String>,
    values: Texts,
    /// The numbers of the values that are shown, in order.
    pub page: Vec<u32>,
    all_rows: usize,
    pub hits: u64,
    /// What a reader needs to work out the scores again.
    pub bases: Vec<(&'static str, u64)>,
}

impl Table {
    pub fn new(counts: Counts, options: &Options, search: &Search) -> Result<Table, Error> {
        let (Counts { mut keys, mut values, hits, numbers }, index) = (counts, search.index());
        let shows_absent_values = !matches!(numbers, Numbers::Collocates(_));
        let (mut groups, mut cross, mut distributions, mut notes) = (None, None, Vec::new(), Vec::new());
        let parsed = match &options.task {
            Task::Frequencies(names) => frequency_keys(names, options, search)?,
            _ => Vec::new(),
        };
        for (column, key) in parsed.iter().enumerate().filter(|(_, key)| key.bins.is_some()) {
            notes.extend(note_on_bins(key, values.iter().filter_map(|texts| texts.split(KEY_SEPARATOR).nth(column)))?);
        }
        let (bases, columns) = match numbers {
            Numbers::Frequencies(mut frequencies) => {
                let columns = if options.by.is_empty() {
                    values = order::by_frequency(&mut frequencies, &values);
                    distributions.extend(frequencies.measured.iter().map(|key| Distributions::new(key, Some)));
                    // In the order of frequency, no row beyond the page is ever looked at.
                    let is_in_order = options.sort.is_empty() && parsed.iter().all(|key| key.bins.is_none());
                    columns::of_frequencies(
                        &frequencies,
                        if is_in_order { options.page(values.len()).end } else { values.len() },
                    )
                } else {
                    let collation = Collation::new(language_of(index), true);
                    let (new, rows) = Cross::new(&frequencies, &values, &parsed, options, &collation)?;
                    let row_of = |value: u32| rows[value as usize];
                    distributions.extend(frequencies.measured.iter().map(|key| Distributions::new(key, row_of)));
                    keys.drain(..options.by.len());
                    Columns { measures: cross.insert(new).columns(), rank: None }
                };
                for measured in &frequencies.measured {
                    notes.extend(measured.notes()?);
                }
                (vec![("words", frequencies.strata.all.iter().map(|stratum| stratum.words).sum())], columns)
            }
            Numbers::Collocates(mut pairs) => {
                groups = (keys.len() > 1).then(|| complete_related(&mut pairs, &values));
                let near = if groups.is_some() { "related words" } else { "words near them" };
                let bases = vec![(near, pairs.words.part), ("words in all", pairs.words.whole)];
                (bases, columns::of_collocates(pairs, hits, groups.clone()))
            }
            Numbers::Keywords(pairs) => {
                let rest = pairs.words.whole.saturating_sub(pairs.words.part);
                let bases = vec![("words in the subcorpus", pairs.words.part), ("in the rest", rest)];
                (bases, columns::of_keywords(pairs))
            }
        };
        let named = columns.measures.into_iter().map(|(name, measure)| (name.into(), measure));
        let measures: Vec<_> = named.chain(distributions.iter().flat_map(Distributions::columns)).collect();
        let headings = headings(cross.as_ref().map_or(&[], |cross| &cross.by), &keys, &measures);
        let (page, all_rows) = (Vec::new(), 0);
        let mut table =
            Table { headings, keys, measures, cross, distributions, notes, values, page, all_rows, hits, bases };
        let is_shown = |&value: &u32| shows_absent_values || table.measures[0].1.number(value) > Some(0.0);
        let shown = (0..table.cross.as_ref().map_or(table.values.len() as u32, |cross| cross.rows())).filter(is_shown);
        let mut rows = match columns.rank {
            Some(rank) => order::ranked(&table.values, shown, |value| rank.number(value)),
            None => shown.collect(),
        };
        if let Some(sizes) = groups {
            let group = |value: u32| table.values.get(value).split_once(KEY_SEPARATOR).map(|(_, group)| group);
            rows.sort_by_key(|&value| (std::cmp::Reverse(sizes[value as usize]), group(value)));
        }
        if table.cross.is_none() && parsed.first().is_some_and(|key| key.bins.is_some()) {
            table.sort_by(&mut rows, &table.headings[usize::from(parsed.len() > 1)].name, index)?;
        }
        options.sort.iter().rev().try_for_each(|name| table.sort_by(&mut rows, name.trim(), index))?;
        (table.all_rows, table.page) = match &table.cross {
            // Its page is one of values, which has been cut already.
            Some(cross) => (cross.groups() * cross.all_values, rows),
            None => (rows.len(), rows[options.page(rows.len())].to_vec()),
        };
        Ok(table)
    }

    pub fn all_rows(&self) -> usize {
        self.all_rows
    }

    pub fn key_names(&self) -> String {
        self.keys.iter().map(|key| key.name.as_str()).collect::<Vec<_>>().join(JOINT)
    }

    pub fn tally(&self) -> Tally {
        Tally { shown: self.page.len() as u64, hits: Some(self.hits) }
    }

    /// What a row has in the column of this name.
    pub fn number(&self, column: &str, row: u32) -> Option<f64> {
        self.measures.iter().find(|(name, _)| name == column)?.1.number(row)
    }

    fn text_columns(&self) -> usize {
        self.headings.len() - self.measures.len()
    }

    #[inline]
    pub fn text(&self, value: u32, column: usize) -> Cow<'_, str> {
        if let Some(cross) = &self.cross {
            return cross.text(value, column).into();
        }
        let text = self.values.get(value);
        match column.checked_sub(1) {
            None if self.keys.len() == 1 => text.into(),
            None => text.replace(KEY_SEPARATOR, JOINT).into(),
            Some(key) => text.split(KEY_SEPARATOR).nth(key).unwrap_or_default().into(),
        }
    }

    pub fn row(&self, value: u32) -> Vec<Cell> {
        let texts = (0..self.text_columns()).map(|column| Cell::value(&*self.text(value, column)));
        texts.chain(self.measures.iter().map(|(_, measure)| measure.cell(value))).collect()
    }
}

/// Names the values of a key that fit none of its bins. If none fits, the bins may be meant for another key.
fn note_on_bins<'t>(key: &Key, values: impl Iterator<Item = &'t str>) -> Result<Option<String>, Error> {
    let values: BTreeSet<&str> = values.filter(|value| !value.is_empty()).collect();
    let unfit: Vec<_> = values.iter().filter(|value| key.bins.as_ref().is_some_and(|bins| !bins.has(value))).collect();
    let examples = unfit.iter().take(3).map(|value| format!("`{value}`")).collect::<Vec<_>>().join(", ");
    let name = key.name();
    if unfit.is_empty() {
        Ok(None)
    } else if values.len() == unfit.len() && !unfit.iter().any(|value| value.starts_with(char::is_numeric)) {
        let advice = "To put another key into bins, write them after it, as in speaker.age/30/65";
        Err(Error::Refused(format!("bins need numbers or dates, and `{name}` has values such as {examples}. {advice}")))
    } else {
        Ok(Some(format!("Values of `{name}` that do not lie in one bin have rows of their own, such as {examples}.")))
    }
}

fn headings(by: &[Heading], keys: &[Heading], measures: &[(String, Measure)]) -> Vec<Heading> {
    let sides = || [("group", by), ("value", keys)].into_iter().filter(|(_, keys)| !keys.is_empty());
    let joined = |(name, keys): (&str, &[Heading])| Heading {
        may_hold_numbers: matches!(keys, [only] if only.may_hold_numbers),
        ..Heading::new(name, Content::Text)
    };
    let mut headings: Vec<_> = sides().map(joined).collect();
    for mut key in sides().filter(|(_, keys)| keys.len() > 1).flat_map(|(_, keys)| keys).cloned() {
        while headings.iter().any(|heading| heading.name == key.name) || measures.iter().any(|m| m.0 == key.name) {
            key.name.push('_');
        }
        headings.push(key);
    }
    headings.extend(measures.iter().map(|(name, measure)| Heading::new(name, measure.content())));
    headings
}
