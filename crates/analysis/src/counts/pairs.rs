//! Collocates and keywords: both count each value in a part of the corpus, and in the whole.

use std::ops::ControlFlow;

use corpus_model::Kind;
use corpus_query::filter::kernels::push_positions;
use corpus_query::{Batch, Hit, Search, Wanted};
use corpus_store::Segment;
use serde::{Deserialize, Serialize};

use super::coding::{Coded, Coder, Lexicon};
use super::{Counts, Numbers, Texts, words_of};
use crate::Error;
use crate::found::{Found, Match};
use crate::key::{Anchor, Key};

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Pair {
    pub part: u64,
    pub whole: u64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Pairs {
    pub of_value: Vec<Pair>,
    pub words: Pair,
}

impl Pairs {
    pub(super) fn at(&mut self, value: u32) -> &mut Pair {
        if self.of_value.len() <= value as usize {
            self.of_value.resize(value as usize + 1, Pair::default());
        }
        &mut self.of_value[value as usize]
    }

    /// From the lexicon's provisional numbers to its final ones.
    fn by_value(self, lexicon: Lexicon) -> (Texts, Pairs) {
        let ((values, numbers), mut pairs) = (lexicon.finish(), Pairs::default());
        pairs.merge(&self, &numbers);
        (values, pairs)
    }

    /// `numbers` holds the number here of each value there.
    pub(super) fn merge(&mut self, other: &Pairs, numbers: &[u32]) {
        let add = |sum: &mut Pair, pair: &Pair| (sum.part, sum.whole) = (sum.part + pair.part, sum.whole + pair.whole);
        add(&mut self.words, &other.words);
        numbers.iter().zip(&other.of_value).for_each(|(&value, pair)| add(self.at(value), pair));
    }
}

pub(super) fn keywords(search: &Search, keys: &[Key]) -> Result<Counts, Error> {
    if search.options().subcorpus.is_none() {
        let example = "--where 'speaker.sex=\"f\"'";
        return Err(Error::Refused(format!("keywords compare a subcorpus with the rest. Name one, as in {example}")));
    }
    if search.query().cut.is_some() {
        return Err(Error::Refused("keywords compare all hits. Leave out `cut`".into()));
    }
    let coder = Coder::new(keys, search);
    let (mut lexicon, mut pairs) = (Lexicon::new(&coder, search), Pairs::default());
    let mut count = |search: &Search, side: fn(&mut Pair) -> &mut u64| {
        let code = |batch: Batch| coder.code_batch(batch);
        search.map_batches(Wanted::Details, code, |coded| {
            lexicon.numbers(coded).into_iter().for_each(|value| *side(pairs.at(value)) += 1);
            ControlFlow::Continue(())
        })
    };
    count(search, |pair| &mut pair.part)?;
    count(&search.without_subcorpus(), |pair| &mut pair.whole)?;
    pairs.words = Pair { part: words_of(search)?.count()?, whole: search.index().word_count() };
    let (hits, keys) = (pairs.of_value.iter().map(|pair| pair.part).sum(), keys.iter().map(Key::heading).collect());
    let (values, pairs) = pairs.by_value(lexicon);
    Ok(Counts { keys, values, hits, numbers: Numbers::Keywords(pairs) })
}

pub(super) fn require_attribute_of_words(keys: &[Key]) -> Result<(), Error> {
    let other = keys.iter().find(|key| key.anchor != Anchor::Match || !key.is_of_tokens()).map(Key::name);
    other.map_or(Ok(()), |name| {
        Err(Error::Refused(format!("collocates need an attribute of words, such as lemma; `{name}` is none")))
    })
}

pub(super) fn collocates(search: &Search, keys: &[Key], window: u32) -> Result<Counts, Error> {
    require_attribute_of_words(keys)?;
    if window == 0 {
        return Err(Error::Refused("the window must be at least 1 word".into()));
    }
    let (near, hits) = words_near_hits(search, window)?;
    let coder = Coder::new(keys, search);
    let (mut lexicon, mut pairs) = (Lexicon::new(&coder, search), Pairs::default());
    if let Some(stored) = stored_frequencies(search, &coder) {
        for ((coded, counts), near) in stored.into_iter().zip(&near) {
            let (segment, mut positions) = (coded.segment, Vec::new());
            lexicon
                .numbers(coded)
                .into_iter()
                .zip(counts)
                .for_each(|(value, count)| pairs.at(value).whole += u64::from(count));
            for (bits, base) in near.chunks(1 << 10).zip((0..).step_by(1 << 16)) {
                push_positions(bits, base, &mut positions);
                let hits = positions.drain(..).map(|at| Hit { first: at, last: at }).collect();
                let (stored, details) = (&search.index().segments()[segment], Vec::new());
                let coded = coder.code_batch(Batch { segment: stored, segment_number: segment, hits, details });
                lexicon.numbers(coded).into_iter().for_each(|value| pairs.at(value).part += 1);
            }
        }
    } else {
        let prepare = |batch: Batch| {
            let near = &near[batch.segment_number];
            let is_near = |at: u32| near.get(at as usize / 64).is_some_and(|bits| bits >> (at % 64) & 1 == 1);
            (batch.hits.iter().map(|word| is_near(word.first)).collect::<Vec<_>>(), coder.code_batch(batch))
        };
        words_of(search)?.map_batches(Wanted::Positions, prepare, |(are_near, coded)| {
            for (value, is_near) in lexicon.numbers(coded).into_iter().zip(are_near) {
                let pair = pairs.at(value);
                pair.part += u64::from(is_near);
                pair.whole += 1;
            }
            ControlFlow::Continue(())
        })?;
    }
    let sum = |side: fn(&Pair) -> u64| pairs.of_value.iter().map(side).sum();
    pairs.words = Pair { part: sum(|pair| pair.part), whole: sum(|pair| pair.whole) };
    let keys = keys.iter().map(Key::heading).collect();
    let (values, pairs) = pairs.by_value(lexicon);
    Ok(Counts { keys, values, hits, numbers: Numbers::Collocates(pairs) })
}

/// For each segment, the codes of its words' forms and how often each occurs; if the index knows that
/// without a search, as it does for attributes of forms in the whole corpus.
fn stored_frequencies(search: &Search, coder: &Coder) -> Option<Vec<(Coded, Vec<u32>)>> {
    let of_segment = |(number, segment): (usize, &Segment)| {
        let (forms, kinds) = (segment.forms(), segment.forms().table().column("kind"));
        let mut counts: Vec<u32> = (0..forms.table().rows()).map(|form| forms.postings().count(form)).collect();
        for position in search.index().replaced_tokens(number).into_iter().flatten() {
            counts.get_mut(forms.at(position) as usize).into_iter().for_each(|count| *count = count.saturating_sub(1));
        }
        let words = kinds.and_then(|kinds| Some(kinds.rows_with(kinds.values().find(Kind::Word.name())?)));
        let words: Vec<u32> =
            words.into_iter().flatten().filter(|&form| counts.get(form as usize) > Some(&0)).collect();
        Some((coder.code_forms(number, segment, &words)?, words.iter().map(|&form| counts[form as usize]).collect()))
    };
    let segments = search.options().subcorpus.is_none().then(|| search.index().segments())?;
    segments.iter().enumerate().map(of_segment).collect()
}

/// A bit for each token of each segment, and the number of hits.
fn words_near_hits(search: &Search, window: u32) -> Result<(Vec<Vec<u64>>, u64), Error> {
    let segments = search.index().segments();
    let neighbourhoods: Vec<_> = segments.iter().map(|segment| search.neighbourhood(segment)).collect();
    let find = |batch: Batch| {
        let (segment, number, hits) = (batch.segment, batch.segment_number, batch.hits.len() as u64);
        let (mut walker, mut bits) = (neighbourhoods[number].walker(), Vec::new());
        // The bits start at the first transcript of the batch.
        let first_word =
            batch.hits.first().map_or(0, |hit| segment.transcripts().bounds().around(hit.first).start / 64);
        for found in Found::all_in(batch) {
            let hit = found.matched();
            let runs = hit.runs().map(|run| Match::tokens(run.start, run.end - 1));
            for (run, is_left) in
                runs.chain((!hit.has_tokens()).then_some(hit)).flat_map(|run| [(run, true), (run, false)])
            {
                let nearest = run.beside(is_left, segment, &mut walker);
                let step = |&at: &u32| if is_left { walker.before(at) } else { walker.after(at) };
                let outside = std::iter::successors(nearest, step).take_while(|&at| !hit.contains(at));
                for at in outside.filter(|&at| segment.kind(at) == Kind::Word).take(window as usize) {
                    let word = (at / 64).saturating_sub(first_word) as usize;
                    bits.resize(bits.len().max(word + 1), 0);
                    bits[word] |= 1u64 << (at % 64);
                }
            }
        }
        (number, first_word as usize, bits, hits)
    };
    let mut near: Vec<_> = segments.iter().map(|segment| vec![0; segment.tokens() as usize / 64 + 1]).collect();
    let mut total = 0;
    search.map_batches(Wanted::Details, find, |(segment, first_word, bits, hits)| {
        near[segment].iter_mut().skip(first_word).zip(bits).for_each(|(known, new)| *known |= new);
        total += hits;
        ControlFlow::Continue(())
    })?;
    Ok((near, total))
}
