//! Counts as a table: a row for each value, with its scores.

mod columns;
mod order;
mod scores;
mod spread;

use std::borrow::Cow;

use corpus_store::Index;

pub use self::columns::Measure;
use crate::counts::{KEY_SEPARATOR, Numbers, Texts, complete_related};
use crate::{Cell, Content, Counts, Error, Heading, Options, Tally};

/// Between the values of several keys in the column `value`.
const JOINT: &str = " / ";

pub struct Table {
    /// `value`; each key, if there are several; the measures.
    pub headings: Vec<Heading>,
    pub keys: Vec<Heading>,
    pub measures: Vec<(&'static str, Measure)>,
    values: Texts,
    /// The numbers of the values that are shown, in order.
    pub page: Vec<u32>,
    all_rows: usize,
    pub hits: u64,
    /// What a reader needs to work out the scores again.
    pub bases: Vec<(&'static str, u64)>,
}

impl Table {
    pub fn new(counts: Counts, options: &Options, index: &Index) -> Result<Table, Error> {
        let Counts { keys, mut values, hits, numbers } = counts;
        let shows_absent_values = !matches!(numbers, Numbers::Collocates(_));
        let mut groups = None;
        let (bases, columns) = match numbers {
            Numbers::Frequencies(mut frequencies) => {
                values = order::by_frequency(&mut frequencies, &values);
                let words = frequencies.strata.all.iter().map(|stratum| stratum.words).sum();
                (vec![("words", words)], columns::of_frequencies(&frequencies, values.len()))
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
        let headings = headings(&keys, &columns.measures);
        let mut table =
            Table { headings, keys, measures: columns.measures, values, page: Vec::new(), all_rows: 0, hits, bases };
        let is_shown = |&value: &u32| shows_absent_values || table.measures[0].1.number(value) > Some(0.0);
        let shown = (0..table.values.len() as u32).filter(is_shown);
        let mut rows = match columns.rank {
            Some(rank) => order::ranked(&table.values, shown, |value| rank.number(value)),
            None => shown.collect(),
        };
        if let Some(sizes) = groups {
            let group = |value: u32| table.values.get(value).split_once(KEY_SEPARATOR).map(|(_, group)| group);
            rows.sort_by_key(|&value| (std::cmp::Reverse(sizes[value as usize]), group(value)));
        }
        options.sort.iter().rev().try_for_each(|name| table.sort_by(&mut rows, name.trim(), index))?;
        (table.all_rows, table.page) = (rows.len(), rows[options.page(rows.len())].to_vec());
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

    fn text_columns(&self) -> usize {
        self.headings.len() - self.measures.len()
    }

    #[inline]
    pub fn text(&self, value: u32, column: usize) -> Cow<'_, str> {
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

fn headings(keys: &[Heading], measures: &[(&'static str, Measure)]) -> Vec<Heading> {
    let mut headings = vec![Heading::new("value", Content::Text)];
    if let [only] = keys {
        headings[0].may_hold_numbers = only.may_hold_numbers;
    } else {
        for mut key in keys.iter().cloned() {
            while headings.iter().any(|heading| heading.name == key.name) || measures.iter().any(|m| m.0 == key.name) {
                key.name.push('_');
            }
            headings.push(key);
        }
    }
    headings.extend(measures.iter().map(|(name, measure)| Heading::new(name, measure.content())));
    headings
}
