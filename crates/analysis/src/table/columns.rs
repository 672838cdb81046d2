//! The numeric columns of each kind of table.

use std::sync::Arc;

use super::scores::{Collocate, Keyword, per_million};
use super::spread::spreads;
use crate::counts::{Frequencies, Pairs};
use crate::{Cell, Content};

type OfValue<T> = Box<dyn Fn(u32) -> T + Send + Sync>;

pub enum Measure {
    Count(OfValue<u64>),
    /// Not finite where it is undefined.
    Score(OfValue<f64>),
    /// A count that no row has.
    UnknownCount,
}

impl Measure {
    pub fn content(&self) -> Content {
        if matches!(self, Measure::Score(_)) { Content::Number } else { Content::Count }
    }

    #[inline]
    pub fn number(&self, value: u32) -> Option<f64> {
        match self {
            Measure::Count(count) => Some(count(value) as f64),
            Measure::Score(score) => Some(score(value)).filter(|score| score.is_finite()),
            Measure::UnknownCount => None,
        }
    }

    pub fn cell(&self, value: u32) -> Cell {
        match self {
            Measure::Count(count) => Cell::Count(count(value)),
            _ => self.number(value).map_or(Cell::Missing, Cell::Number),
        }
    }
}

pub(super) struct Columns {
    /// The first is `count`.
    pub measures: Vec<(&'static str, Measure)>,
    /// What rows are ordered by, unless the values are in their order already.
    pub rank: Option<Measure>,
}

pub(super) fn count<T: Send + Sync + 'static>(data: &Arc<T>, get: fn(&T, u32) -> u64) -> Measure {
    let data = data.clone();
    Measure::Count(Box::new(move |value| get(&data, value)))
}

pub(super) fn score<T: Send + Sync + 'static>(data: &Arc<T>, get: fn(&T, u32) -> f64) -> Measure {
    let data = data.clone();
    Measure::Score(Box::new(move |value| get(&data, value)))
}

/// Of the first so many values.
pub(super) fn of_frequencies(frequencies: &Frequencies, values: usize) -> Columns {
    let all = &Arc::new(spreads(frequencies, values));
    let measures = vec![
        ("count", count(all, |all, value| all[value as usize].count)),
        ("per_million", score(all, |all, value| per_million(all[value as usize].count, all[value as usize].words))),
        ("words", count(all, |all, value| all[value as usize].words)),
        ("transcripts", count(all, |all, value| all[value as usize].ranges[0].into())),
        ("speakers", count(all, |all, value| all[value as usize].ranges[1].into())),
        ("dp_transcripts", score(all, |all, value| all[value as usize].deviations[0])),
        ("dp_speakers", score(all, |all, value| all[value as usize].deviations[1])),
    ];
    Columns { measures, rank: None }
}

/// With `groups`, each value is compared with the words in its own relation only.
pub(super) fn of_collocates(pairs: Pairs, hits: u64, groups: Option<Vec<u64>>) -> Columns {
    fn at((pairs, hits, groups): &(Pairs, u64, Option<Vec<u64>>), value: u32) -> Collocate {
        let (pair, words) = (pairs.of_value[value as usize], pairs.words);
        Collocate {
            count: pair.part as f64,
            frequency: pair.whole as f64,
            window_words: groups.as_ref().map_or(words.part, |groups| groups[value as usize]) as f64,
            words: words.whole as f64,
            hits: *hits as f64,
        }
    }
    let data = &Arc::new((pairs, hits, groups));
    let log_dice = || score(data, |data, value| at(data, value).log_dice());
    let measures = vec![
        ("count", count(data, |(pairs, ..), value| pairs.of_value[value as usize].part)),
        ("frequency", count(data, |(pairs, ..), value| pairs.of_value[value as usize].whole)),
        ("expected", score(data, |data, value| at(data, value).expected())),
        ("log_dice", log_dice()),
        ("mi", score(data, |data, value| at(data, value).mutual_information())),
        ("t_score", score(data, |data, value| at(data, value).t_score())),
        ("log_likelihood", score(data, |data, value| at(data, value).log_likelihood())),
    ];
    Columns { measures, rank: Some(log_dice()) }
}

pub(super) fn of_keywords(pairs: Pairs) -> Columns {
    /// Count and words, in the subcorpus and in the rest.
    fn sides(pairs: &Pairs, value: u32) -> [[u64; 2]; 2] {
        [pairs.of_value[value as usize], pairs.words].map(|pair| [pair.part, pair.whole.saturating_sub(pair.part)])
    }
    fn rate(pairs: &Pairs, value: u32, side: usize) -> f64 {
        let [counts, words] = sides(pairs, value);
        per_million(counts[side], words[side])
    }
    fn at(pairs: &Pairs, value: u32) -> Keyword {
        let [counts, words] = sides(pairs, value).map(|both| both.map(|number| number as f64));
        Keyword { counts, words }
    }
    let data = &Arc::new(pairs);
    let measures = vec![
        ("count", count(data, |pairs, value| sides(pairs, value)[0][0])),
        ("per_million", score(data, |pairs, value| rate(pairs, value, 0))),
        ("rest_count", count(data, |pairs, value| sides(pairs, value)[0][1])),
        ("rest_per_million", score(data, |pairs, value| rate(pairs, value, 1))),
        ("log_likelihood", score(data, |pairs, value| at(pairs, value).log_likelihood())),
        ("log_ratio", score(data, |pairs, value| at(pairs, value).log_ratio())),
    ];
    Columns { measures, rank: Some(score(data, |pairs, value| at(pairs, value).signed_log_likelihood())) }
}
