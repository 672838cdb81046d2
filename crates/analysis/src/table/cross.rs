//! A cross table: a row for each group and value, also where they have no hit in common.

use std::sync::Arc;

use super::columns::{count, score};
use super::scores::{per_million, wilson_interval};
use super::{JOINT, Measure};
use crate::bins::{coordinate, lower_edge};
use crate::collation::Collation;
use crate::counts::{Frequencies, KEY_SEPARATOR, Texts};
use crate::key::Key;
use crate::{Error, Heading, Options};

const MOST_CELLS: usize = 5_000_000;

/// Its rows are numbered group by group.
pub struct Cross {
    pub by: Vec<Heading>,
    groups: Vec<String>,
    /// Those of the page.
    values: Vec<String>,
    pub all_values: usize,
    /// Of each group, with the values that are not on the page.
    hits: Vec<u64>,
    counts: Vec<u64>,
    /// For each row, if the groups divide the corpus.
    words: Option<Vec<u64>>,
    /// Whether the groups are bins or dates, which follow each other.
    is_series: bool,
}

/// The first `keys` of a row's texts, and the rest.
fn split(texts: &str, keys: usize) -> (&str, &str) {
    let separator = texts.match_indices(KEY_SEPARATOR).nth(keys - 1);
    separator.map_or((texts, ""), |(at, _)| (&texts[..at], &texts[at + 1..]))
}

/// Key by key, alphabetically or by number, with missing values last.
fn order_of(texts: &str, collation: &Collation) -> Vec<(bool, Vec<u8>)> {
    let of_one = |text: &str| {
        let mut bytes = Vec::new();
        collation.write_key(text, &mut bytes);
        (text.is_empty(), bytes)
    };
    texts.split(KEY_SEPARATOR).map(of_one).collect()
}

/// The texts of those keys that divide the corpus, as the strata have them.
fn stratum_name<'t>(keys: &[Key], texts: impl Iterator<Item = &'t str>) -> String {
    let dividing = keys.iter().zip(texts).filter(|(key, _)| key.is_group());
    dividing.map(|(_, text)| format!("{text}{KEY_SEPARATOR}")).collect()
}

impl Cross {
    /// `keys` start with those of the groups, and `texts` are their values. Also gives the row of each text.
    pub(super) fn new(
        frequencies: &Frequencies,
        texts: &Texts,
        keys: &[Key],
        options: &Options,
        collation: &Collation,
    ) -> Result<(Arc<Cross>, Vec<Option<u32>>), Error> {
        let by = &keys[..options.by.len()];
        let (mut groups, mut values) = (Texts::default(), Texts::default());
        let number = |(group, value)| (groups.number(group) as usize, values.number(value) as usize);
        let cells: Vec<_> = texts.iter().map(|text| split(text, by.len())).map(number).collect();

        let (strata, mut words_of) = (&frequencies.strata, foldhash::HashMap::<&str, u64>::default());
        for stratum in strata.all.iter().filter(|stratum| stratum.words > 0) {
            *words_of.entry(strata.names.get(stratum.group)).or_default() += stratum.words;
        }
        let has_words = by.iter().all(Key::is_group);
        for name in words_of.keys().filter(|_| has_words) {
            groups.number(split(name, by.len()).0);
        }
        for label in by[0].bins.iter().filter(|_| by.len() == 1).flat_map(|bins| bins.labels()) {
            groups.number(&label);
        }

        let (mut hits, mut totals) = (vec![0; groups.len()], vec![0; values.len()]);
        for &(text, count) in &frequencies.entries {
            hits[cells[text as usize].0] += u64::from(count);
            totals[cells[text as usize].1] += u64::from(count);
        }
        let mut group_order: Vec<u32> = (0..groups.len() as u32).collect();
        group_order.sort_by_cached_key(|&group| order_of(groups.get(group), collation));
        let mut value_order: Vec<u32> = (0..values.len() as u32).collect();
        value_order.sort_by_key(|&value| (std::cmp::Reverse(totals[value as usize]), values.get(value)));
        if keys[by.len()].bins.is_some() {
            value_order.sort_by_cached_key(|&value| order_of(values.get(value), collation));
        }
        let page = &value_order[options.page(values.len())];
        if groups.len().saturating_mul(page.len()) > MOST_CELLS {
            return Err(Error::Refused(format!(
                "{} groups and {} values make too large a table. Set a limit, which keeps the most frequent values",
                groups.len(),
                page.len()
            )));
        }

        let ranks = |order: &[u32], all: usize| {
            let mut ranks = vec![None; all];
            (0..).zip(order).for_each(|(rank, &number)| ranks[number as usize] = Some(rank));
            ranks
        };
        let (group_ranks, value_ranks) = (ranks(&group_order, groups.len()), ranks(page, values.len()));
        let row =
            |&(group, value): &(usize, usize)| Some(group_ranks[group]? * page.len() as u32 + value_ranks[value]?);
        let rows: Vec<Option<u32>> = cells.iter().map(row).collect();
        let mut counts = vec![0; groups.len() * page.len()];
        for &(text, count) in &frequencies.entries {
            rows[text as usize].inspect(|&row| counts[row as usize] += u64::from(count));
        }
        let mut cross = Cross {
            by: by.iter().map(Key::heading).collect(),
            groups: group_order.iter().map(|&group| groups.get(group).into()).collect(),
            values: page.iter().map(|&value| values.get(value).into()).collect(),
            all_values: values.len(),
            hits: group_order.iter().map(|&group| hits[group as usize]).collect(),
            counts,
            words: None,
            is_series: by[0].bins.is_some() || by[0].name().ends_with("date"),
        };
        let words = |row| words_of.get(&*stratum_name(keys, cross.texts(row))).copied().unwrap_or(0);
        cross.words = has_words.then(|| (0..cross.rows()).map(words).collect());
        Ok((Arc::new(cross), rows))
    }

    pub(super) fn rows(&self) -> u32 {
        self.counts.len() as u32
    }

    pub fn groups(&self) -> usize {
        self.groups.len()
    }

    /// Of the page.
    pub fn values(&self) -> usize {
        self.values.len()
    }

    /// The indexes of a row's group and value.
    fn locate(&self, row: u32) -> (usize, usize) {
        (row as usize / self.values.len(), row as usize % self.values.len())
    }

    /// The value of each key, those of the group first.
    pub fn texts(&self, row: u32) -> impl Iterator<Item = &str> {
        let (group, value) = self.locate(row);
        self.groups[group].split(KEY_SEPARATOR).chain(self.values[value].split(KEY_SEPARATOR))
    }

    /// The columns `group` and `value`, and then the keys of each that has several.
    pub(super) fn text(&self, row: u32, column: usize) -> String {
        let (group, value) = self.locate(row);
        match column {
            0 => self.groups[group].replace(KEY_SEPARATOR, JOINT),
            1 => self.values[value].replace(KEY_SEPARATOR, JOINT),
            _ => self.texts(row).nth(column - 2 + usize::from(self.by.len() == 1)).unwrap_or_default().into(),
        }
    }

    /// All hits of a row's group.
    pub fn hits(&self, row: u32) -> u64 {
        self.hits[self.locate(row).0]
    }

    /// Where a row lies on a line over its first key, if that has bins or dates. Bins are 1 apart.
    pub fn coordinates(&self, rows: &[u32]) -> Option<Vec<Option<f64>>> {
        let first = |&row: &u32| self.texts(row).next().unwrap_or_default();
        let mut edges: Vec<f64> = rows.iter().map(first).filter_map(lower_edge).collect();
        edges.sort_by(f64::total_cmp);
        edges.dedup();
        let of_text = |text| match lower_edge(text) {
            Some(edge) => Some(edges.partition_point(|&other| other < edge) as f64),
            None => coordinate(text).filter(|_| edges.is_empty()),
        };
        let all: Vec<_> = rows.iter().map(first).map(of_text).collect();
        (self.is_series && all.iter().any(Option::is_some)).then_some(all)
    }

    /// The rows as a grid, a line for each group. Groups and values are in the order in which `page` first has them.
    pub fn wide(&self, page: &[u32]) -> Vec<Vec<u32>> {
        let in_order = |all: usize, index: &dyn Fn(u32) -> usize| -> Vec<usize> {
            let mut seen = vec![false; all];
            page.iter().map(|&row| index(row)).filter(|&index| !std::mem::replace(&mut seen[index], true)).collect()
        };
        let values = in_order(self.values.len(), &|row| self.locate(row).1);
        let line = |group| values.iter().map(|value| (group * self.values.len() + value) as u32).collect();
        in_order(self.groups.len(), &|row| self.locate(row).0).into_iter().map(line).collect()
    }

    pub(super) fn columns(self: &Arc<Self>) -> Vec<(&'static str, Measure)> {
        fn found(cross: &Cross, row: u32) -> u64 {
            cross.counts[row as usize]
        }
        fn words(cross: &Cross, row: u32) -> u64 {
            cross.words.as_ref().map_or(0, |words| words[row as usize])
        }
        vec![
            ("count", count(self, found)),
            ("words", if self.words.is_some() { count(self, words) } else { Measure::UnknownCount }),
            ("per_million", score(self, |cross, row| per_million(found(cross, row), words(cross, row)))),
            ("share", score(self, |cross, row| found(cross, row) as f64 / cross.hits(row) as f64)),
            ("share_low", score(self, |cross, row| wilson_interval(found(cross, row), cross.hits(row))[0])),
            ("share_high", score(self, |cross, row| wilson_interval(found(cross, row), cross.hits(row))[1])),
        ]
    }
}
