//! Alphabetical order, as the corpus's language has it: *Ä* is with *A* in German, and after *Z*
//! in Swedish.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeMap;

use corpus_store::{Index, Segment};
use icu_collator::options::{CollatorOptions, Strength};
use icu_collator::preferences::CollationNumericOrdering;
use icu_collator::{CollatorBorrowed, CollatorPreferences};
use icu_locale_core::Locale;
use rayon::prelude::*;

use crate::bins::lower_edge;
use crate::sort_prefix::SortPrefixes;

/// The tokens that are asked for their language.
const TOKENS_ASKED: u64 = 2_000;

/// The most frequent `lang` of tokens at even distances; `und` if none has one.
pub fn language_of(index: &Index) -> &str {
    only_language(index).unwrap_or_else(|| most_used_language(index))
}

/// The language of most forms, if no form has another. This spares reading tokens all over the index.
fn only_language(index: &Index) -> Option<&str> {
    let of_segment = |segment| {
        let (forms, column) = Segment::attribute(segment, "lang")?;
        let is_common = column.values().count() == 2 && column.rows_with(1).len() > forms.table().rows() as usize / 2;
        is_common.then(|| column.values().get(1))
    };
    index.segments().iter().map(of_segment).reduce(|one, other| one.filter(|_| one == other))?
}

fn most_used_language(index: &Index) -> &str {
    let step = (index.token_count() / TOKENS_ASKED).clamp(1, u32::MAX.into());
    let (mut votes, mut next) = (BTreeMap::new(), 0);
    for run in index.runs() {
        let segment = &index.segments()[run.segment];
        let bounds = segment.transcripts().bounds();
        let (start, end) = (bounds.start(run.transcripts.start), bounds.start(run.transcripts.end));
        let length = u64::from(end.saturating_sub(start));
        let column = segment.attribute("lang");
        while next < length {
            let language = column.map(|(forms, column)| column.value(forms.at(start + next as u32)));
            if let Some(language) = language.filter(|language| !language.is_empty()) {
                *votes.entry(language).or_insert(0) += 1;
            }
            next += step;
        }
        next -= length;
    }
    let most_used = votes.into_iter().max_by_key(|&(_, count)| count);
    most_used.map_or("und", |(language, _)| language)
}

/// A whole number that is higher for a higher number.
pub(crate) fn ordered_bits(number: f64) -> u64 {
    let bits = number.to_bits();
    if bits >> 63 == 1 { !bits } else { bits | 1 << 63 }
}

/// So few are compared faster than their keys are made.
const FEW_TEXTS: usize = 64;
const WORTH_THREADS: usize = 2_048;

pub(crate) struct Collation {
    /// `None` leaves the order of the code points.
    collator: Option<CollatorBorrowed<'static>>,
    preferences: CollatorPreferences,
    reads_numbers: bool,
}

impl Collation {
    /// With `reads_numbers`, 9 comes before 10, S9 before S10, and the bin `<30` before `30-<65`.
    pub fn new(language: &str, reads_numbers: bool) -> Collation {
        // Unicode's data knows most languages by two letters only.
        let (code, rest) = language.split_at(language.find(['-', '_']).unwrap_or(language.len()));
        let code = corpus_model::language(code).and_then(|known| known.to_639_1()).unwrap_or(code);
        let tag = format!("{code}{rest}").replace('_', "-");
        let locale = Locale::try_from_str(&tag).unwrap_or(Locale::UNKNOWN);
        let mut preferences = CollatorPreferences::from(&locale);
        preferences.numeric_ordering = reads_numbers.then_some(CollationNumericOrdering::True);
        Collation {
            collator: CollatorBorrowed::try_new(preferences, CollatorOptions::default()).ok(),
            preferences,
            reads_numbers,
        }
    }

    /// `None` where numbers are read, as their order is not that of their first digits.
    pub fn prefixes(&self) -> Option<SortPrefixes> {
        let mut options = CollatorOptions::default();
        options.strength = Some(Strength::Primary);
        CollatorBorrowed::try_new(self.preferences, options).ok().filter(|_| !self.reads_numbers).map(SortPrefixes::new)
    }

    /// Only equal texts tie.
    pub fn compare(&self, left: &str, right: &str) -> Ordering {
        match &self.collator {
            Some(collator) if !self.reads_numbers => collator.compare(left, right).then_with(|| left.cmp(right)),
            _ => self.key(left).cmp(&self.key(right)),
        }
    }

    fn key(&self, text: &str) -> Vec<u8> {
        let mut key = Vec::new();
        self.write_key(text, &mut key);
        key
    }

    pub fn sort(&self, texts: &mut [(Cow<str>, u32)]) {
        let key = |(text, _): &(Cow<str>, u32)| self.key(text);
        match texts.len() {
            0..FEW_TEXTS if !self.reads_numbers => texts.sort_unstable_by(|(a, _), (b, _)| self.compare(a, b)),
            0..WORTH_THREADS => texts.sort_by_cached_key(key),
            _ => texts.par_sort_by_cached_key(key),
        }
    }

    /// Appends bytes whose order is that of the texts. Only equal texts get equal bytes.
    pub fn write_key(&self, text: &str, out: &mut Vec<u8>) {
        if self.reads_numbers {
            match text.parse::<f64>().ok().or_else(|| lower_edge(text)) {
                Some(number) if number.is_finite() => {
                    out.push(0);
                    out.extend(ordered_bits(number).to_be_bytes());
                }
                _ => out.push(1),
            }
        }
        if let Some(collator) = &self.collator {
            let Ok(()) = collator.write_sort_key_to(text, out);
            out.push(0);
        }
        out.extend_from_slice(text.as_bytes());
    }
}

#[cfg(test)]
mod tests {
    use super::Collation;

    fn sorted(language: &str, reads_numbers: bool, words: &str) -> String {
        let collation = Collation::new(language, reads_numbers);
        let mut words: Vec<&str> = words.split(' ').collect();
        words.sort_by_cached_key(|word| {
            let mut key = Vec::new();
            collation.write_key(word, &mut key);
            key
        });
        words.join(" ")
    }

    #[test]
    fn each_language_has_its_own_alphabet() {
        let words = "Zug Äpfel chata hora apfel";
        assert_eq!(sorted("de", false, words), "apfel Äpfel chata hora Zug");
        assert_eq!(sorted("sv_SE", false, words), "apfel chata hora Zug Äpfel");
        assert_eq!(sorted("ces", false, words), "apfel Äpfel hora chata Zug");
        assert_eq!(sorted("no such tag", false, words), sorted("de", false, words));
    }

    #[test]
    fn prefixes_never_contradict_the_alphabet() {
        let characters = "a A b c h H z s l j ß ä Ä å æ ñ é ı I - ' 1 . ( \u{303} ɛ я 日 · þ".split(' ').chain([""]);
        let pairs: Vec<String> =
            characters.clone().flat_map(|a| characters.clone().map(move |b| format!("{a}{b}"))).collect();
        let words: Vec<String> = ["", "c", "donaudampf", "straße"]
            .iter()
            .flat_map(|start| pairs.iter().map(move |pair| format!("{start}{pair}")))
            .collect();
        for language in ["de", "sv", "cs", "da", "hu", "es", "tr", "ru", "hr", "th"] {
            let prefixes = Collation::new(language, false).prefixes().unwrap();
            let sorted = sorted(language, false, &words.join(" "));
            let numbers: Vec<u128> = sorted.split(' ').map(|word| prefixes.of(word)).collect();
            assert!(numbers.is_sorted() && numbers.chunk_by(u128::eq).count() > 500, "{language}");
        }
    }

    #[test]
    fn metadata_sorts_by_its_numbers() {
        assert_eq!(sorted("de", true, "S10 10 S9 9.5 -2 9.25"), "-2 9.25 9.5 10 S9 S10");
    }
}
