//! Finds which of an aligner's words are which of the transcript's.
//!
//! The two lists differ: aligners drop words and whole utterances, cut words at hyphens and apostrophes,
//! spell numbers out, and write `<unk>`. So the longest chain of equal words is found first, in the gaps
//! of that the similar words, and in what remains the words that stand one for one. No word gets a time
//! by counting from the start, and none if another word could as well be the one that was aligned.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

/// A word may be cut into so many, or joined from so many.
const MOST_PARTS: usize = 6;
/// Equal words are looked for among so many of their occurrences on each side of where they are expected.
const MOST_OCCURRENCES: usize = 60;
/// Similar words are looked for only in gaps with at most so many pairs.
const MOST_PAIRS: usize = 2500;
/// Seconds by which a word may lie outside its contribution, whose edges were set by ear.
const LEEWAY: f64 = 1.0;
/// What it weighs to explain one of the aligner's words by an equal one.
const EQUAL: i64 = 1000;

pub(super) struct Transcribed {
    pub position: u32,
    /// Of the word, and of its norm.
    pub spellings: [String; 2],
    /// The estimate of its middle, in seconds.
    pub expected: Option<f64>,
    /// The time of its contribution; endless where that is not known.
    pub contribution: Range<f64>,
}

pub(super) struct Aligned {
    pub time: Range<f64>,
    /// Empty for a word that the aligner does not know.
    pub spelling: String,
}

/// Indexes into the two lists.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    pub transcribed: Range<usize>,
    pub aligned: Range<usize>,
}

impl Pair {
    fn of(word: usize, other: usize) -> Pair {
        Pair { transcribed: word..word + 1, aligned: other..other + 1 }
    }

    fn contains(&self, other: &Pair) -> bool {
        let is_inside =
            |inner: &Range<usize>, outer: &Range<usize>| outer.start <= inner.start && inner.end <= outer.end;
        is_inside(&other.transcribed, &self.transcribed) && is_inside(&other.aligned, &self.aligned)
    }

    /// Some pairs inside this one, with what `fill` finds in each gap that they leave.
    fn filled(&self, pairs: Vec<Pair>, mut fill: impl FnMut(&Pair) -> Vec<Pair>) -> Vec<Pair> {
        let (mut all, mut done) = (Vec::new(), (self.transcribed.start, self.aligned.start));
        for next in pairs.into_iter().chain([Pair::of(self.transcribed.end, self.aligned.end)]) {
            let gap = Pair { transcribed: done.0..next.transcribed.start, aligned: done.1..next.aligned.start };
            if !gap.transcribed.is_empty() && !gap.aligned.is_empty() {
                all.extend(fill(&gap));
            }
            done = (next.transcribed.end, next.aligned.end);
            all.push(next);
        }
        all.pop();
        all
    }
}

type Weighed = (Pair, i64);

/// Without what aligners change in any word: case and marks.
pub(super) fn spelling(word: &str) -> String {
    word.to_lowercase().chars().filter(|character| character.is_alphanumeric()).collect()
}

/// How many of some texts, from the first on, make up the whole.
fn parts_of<'a>(whole: &str, parts: impl Iterator<Item = &'a str>) -> Option<usize> {
    let mut rest = whole;
    for (index, part) in parts.take(MOST_PARTS).enumerate() {
        rest = rest.strip_prefix(part).filter(|_| !part.is_empty())?;
        if rest.is_empty() {
            return Some(index + 1);
        }
    }
    None
}

/// The proportion of letters that two words share, in pairs.
fn similarity(left: &str, right: &str) -> f64 {
    let [left, right] = [left, right].map(|word| {
        let letters: Vec<char> = format!(" {word} ").chars().collect();
        letters.windows(2).map(|pair| (pair[0], pair[1])).collect::<HashSet<_>>()
    });
    2.0 * left.intersection(&right).count() as f64 / (left.len() + right.len()) as f64
}

struct Lists<'a> {
    words: &'a [Transcribed],
    aligned: &'a [Aligned],
}

impl Lists<'_> {
    /// Whether the aligner's words lie in the contributions of the transcript's, or at most so many seconds outside.
    fn is_in_time(&self, pair: &Pair, leeway: f64) -> bool {
        let time = self.aligned[pair.aligned.start].time.start.midpoint(self.aligned[pair.aligned.end - 1].time.end);
        let is_near = |own: &Range<f64>| (own.start - leeway..own.end + leeway).contains(&time);
        self.words[pair.transcribed.clone()].iter().all(|word| is_near(&word.contribution))
    }

    /// Of two equal words, the one in whose contribution it was heard weighs a little more.
    fn weighed(&self, pair: Pair, weight: i64) -> Option<Weighed> {
        let weight = weight + i64::from(self.is_in_time(&pair, 0.0));
        self.is_in_time(&pair, LEEWAY).then_some((pair, weight))
    }

    /// In the transcript's order.
    fn equal_words(&self) -> Vec<Weighed> {
        let mut by_spelling = HashMap::<&str, Vec<usize>>::default();
        for (index, word) in self.aligned.iter().enumerate().filter(|(_, word)| !word.spelling.is_empty()) {
            by_spelling.entry(&word.spelling).or_default().push(index);
        }
        let (mut all, mut pairs) = (Vec::new(), Vec::new());
        for (index, word) in self.words.iter().enumerate().filter(|(_, word)| !word.spellings[0].is_empty()) {
            let expected = match word.expected {
                Some(time) => self.aligned.partition_point(|other| other.time.end < time),
                None => index * self.aligned.len() / self.words.len(),
            };
            let near = |spelling: &str| {
                let all = by_spelling.get(spelling).map_or(&[][..], Vec::as_slice);
                let middle = all.partition_point(|&other| other < expected);
                all[middle.saturating_sub(MOST_OCCURRENCES)..all.len().min(middle + MOST_OCCURRENCES)].iter().copied()
            };
            let [own, norm] = &word.spellings;
            for whole in [own].into_iter().chain((norm != own).then_some(norm)).filter(|whole| whole.len() < 200) {
                let first_parts = whole.char_indices().skip(1).map(|(end, _)| &whole[..end]).chain([whole.as_str()]);
                for first in first_parts.flat_map(near) {
                    let count = parts_of(whole, self.aligned[first..].iter().map(|part| part.spelling.as_str()));
                    pairs.extend(
                        count.map(|count| Pair { transcribed: index..index + 1, aligned: first..first + count }),
                    );
                }
            }
            let (mut joined, following) = (own.clone(), self.words[index + 1..].iter().take(MOST_PARTS - 1));
            for (next, count) in following
                .zip(2..)
                .take_while(|(next, count)| next.position + 1 == word.position + count && !next.spellings[0].is_empty())
            {
                joined.push_str(&next.spellings[0]);
                pairs.extend(
                    near(&joined)
                        .map(|other| Pair { transcribed: index..index + count as usize, ..Pair::of(0, other) }),
                );
            }
            all.extend(
                pairs.drain(..).filter_map(|pair| self.weighed(pair.clone(), EQUAL * pair.aligned.len() as i64)),
            );
        }
        all
    }

    fn similar_words(&self, gap: &Pair) -> Vec<Weighed> {
        let is_small = gap.transcribed.len() * gap.aligned.len() <= MOST_PAIRS;
        let all = gap
            .transcribed
            .clone()
            .filter(|_| is_small)
            .flat_map(|word| gap.aligned.clone().map(move |other| (word, other)));
        let weighed = all.filter_map(|(word, other)| {
            let spellings = self.words[word].spellings.iter().filter(|own| !own.is_empty());
            let best = spellings.map(|own| similarity(own, &self.aligned[other].spelling)).fold(0.0, f64::max);
            self.weighed(Pair::of(word, other), (best * EQUAL as f64) as i64).filter(|_| best >= 0.5)
        });
        weighed.collect()
    }

    fn spelled_in(&self, aligned: &Range<usize>) -> usize {
        self.aligned[aligned.clone()].iter().filter(|word| !word.spelling.is_empty()).count()
    }

    /// The words of a gap, if there is only one way to pair them. Two words with a spelling could be the
    /// halves of one word, beside one that was dropped.
    fn remaining_words(&self, gap: &Pair) -> Vec<Pair> {
        let heard = self.aligned[gap.aligned.start].time.start..self.aligned[gap.aligned.end - 1].time.end;
        let mut in_time = gap.transcribed.clone().filter(|&word| {
            let own = &self.words[word].contribution;
            own.start - LEEWAY < heard.end && heard.start < own.end + LEEWAY
        });
        let Some(first) = in_time.next() else {
            return Vec::new();
        };
        let gap = Pair { transcribed: first..in_time.next_back().unwrap_or(first) + 1, aligned: gap.aligned.clone() };
        let is_number = |word: &Transcribed| word.spellings[0].contains(char::is_numeric);
        let pairs: Vec<Pair> = match (&self.words[gap.transcribed.clone()], gap.aligned.len()) {
            ([word], 2..=MOST_PARTS) if is_number(word) => vec![gap],
            (words, count) if words.len() == count && self.spelled_in(&gap.aligned) <= 1 => {
                gap.transcribed.clone().zip(gap.aligned.clone()).map(|(word, other)| Pair::of(word, other)).collect()
            }
            _ => Vec::new(),
        };
        if pairs.iter().all(|pair| self.is_in_time(pair, LEEWAY)) { pairs } else { Vec::new() }
    }

    /// The pairs between two that are certain, and how many of the aligner's words these know by their spelling.
    fn words_in_gap(&self, gap: &Pair, equal: &[Weighed]) -> (usize, Vec<Pair>) {
        let from = &equal[equal.partition_point(|(pair, _)| pair.transcribed.start < gap.transcribed.start)..];
        let near = from.iter().take_while(|(pair, _)| pair.transcribed.start < gap.transcribed.end);
        let mut candidates = self.similar_words(gap);
        candidates.extend(near.filter(|(pair, _)| gap.contains(pair)).cloned());
        candidates.sort_by_key(|(pair, _)| pair.transcribed.start);
        let similar = certain_pairs(&candidates);
        let (known, all) = (aligned_in(&similar), gap.filled(similar, |gap| self.remaining_words(gap)));
        // A word that is left over may be the other half of one that only seems to have been respelled.
        match all.iter().map(|pair| self.spelled_in(&pair.aligned)).sum::<usize>() == self.spelled_in(&gap.aligned) {
            true => (known, all),
            false => (0, self.remaining_words(gap)),
        }
    }
}

fn aligned_in(pairs: &[Pair]) -> usize {
    pairs.iter().map(|pair| pair.aligned.len()).sum()
}

/// The pairs that all of the heaviest chains have. Where chains differ, one of the two extreme ones does.
fn certain_pairs(pairs: &[Weighed]) -> Vec<Pair> {
    let (mut earliest, latest) = (heaviest_chain(pairs, -1), HashSet::from_iter(heaviest_chain(pairs, 1)));
    earliest.retain(|pair| latest.contains(pair));
    earliest
}

/// The pairs that follow each other in both lists and weigh most. They are given in the transcript's order.
/// Of equal chains it is the one that lies latest in the transcript, or if `lean` is negative the earliest.
fn heaviest_chain(pairs: &[Weighed], lean: i128) -> Vec<Pair> {
    let Some(first) = pairs.iter().map(|(pair, _)| pair.aligned.start).min() else {
        return Vec::new();
    };
    let size = pairs.iter().map(|(pair, _)| pair.aligned.end - first).max().unwrap_or(0);
    // A Fenwick tree of the weight and the last pair of the best chain that ends before each aligned word.
    let mut tree: Vec<(i128, Option<usize>)> = vec![(0, None); size + 1];
    let (mut links, mut waiting, mut best) = (Vec::with_capacity(pairs.len()), Vec::<(i128, usize)>::new(), (0, None));
    for (index, (pair, weight)) in pairs.iter().enumerate() {
        if index == 0 || pairs[index - 1].0.transcribed.start != pair.transcribed.start {
            for (sum, last) in
                waiting.extract_if(.., |(_, last)| pairs[*last].0.transcribed.end <= pair.transcribed.start)
            {
                let nodes = std::iter::successors(Some(pairs[last].0.aligned.end - first), |node| {
                    Some(node + (node & node.wrapping_neg()))
                });
                nodes.take_while(|&node| node <= size).for_each(|node| tree[node] = tree[node].max((sum, Some(last))));
            }
        }
        let nodes = std::iter::successors(Some(pair.aligned.start - first), |node| {
            node.checked_sub(1).map(|below| node & below)
        });
        let (sum, before) = nodes.map(|node| tree[node]).fold((0, None), Ord::max);
        let weight = (i128::from(*weight) << 64) + lean * (pair.transcribed.start as i128 - pair.aligned.start as i128);
        links.push(before);
        waiting.push((sum + weight, index));
        best = best.max((sum + weight, Some(index)));
    }
    let mut chain: Vec<Pair> =
        std::iter::successors(best.1, |&index| links[index]).map(|index| pairs[index].0.clone()).collect();
    chain.reverse();
    chain
}

/// With the number of the aligner's words that were known by their spelling.
pub(super) fn pair(words: &[Transcribed], aligned: &[Aligned]) -> (usize, Vec<Pair>) {
    let lists = Lists { words, aligned };
    let (equal, whole) = (lists.equal_words(), Pair { transcribed: 0..words.len(), aligned: 0..aligned.len() });
    let certain = certain_pairs(&equal);
    let mut known = aligned_in(&certain);
    let pairs = whole.filled(certain, |gap| {
        let (more, pairs) = lists.words_in_gap(gap, &equal);
        known += more;
        pairs
    });
    (known, pairs)
}
