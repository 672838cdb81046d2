//! Talk that is there twice: captions that roll, and one speech on two tiers.

use corpus_model::{Contribution, Kind, Token};

use super::{REPEATED_TALK, Sample, Symptom};
use crate::finish::extent;

/// How many contributions back a repeat is looked for, and how many tokens of each.
const LOOKED_BACK: usize = 2;
const LONGEST: usize = 100;
/// Seconds between two contributions that count as none.
const TOUCHING: f64 = 0.1;

/// How many words at the start of `later` stand in `earlier`, up to the end of either.
fn repeated_words(earlier: &[Token], later: &[Token]) -> usize {
    let (earlier, later) = (&earlier[earlier.len().saturating_sub(LONGEST)..], &later[..later.len().min(LONGEST)]);
    let [first, _, ..] = later else { return 0 };
    let is_repeat = |rest: &&[Token]| rest.iter().zip(later).all(|(a, b)| a.word == b.word);
    let mut rests =
        (0..earlier.len()).filter(|&start| earlier[start].word == first.word).map(|start| &earlier[start..]);
    let words = |rest: &[Token]| rest.iter().take(later.len()).filter(|token| token.kind == Kind::Word).count();
    rests.find(is_repeat).map(words).filter(|&words| words > 1).unwrap_or(0)
}

pub(super) fn repeated_talk(sample: &Sample) -> Option<Symptom> {
    // People do repeat themselves and each other, but not at the same time.
    let could_be_one = |earlier: &Contribution, later: &Contribution| match (
        extent(sample.transcript, earlier),
        extent(sample.transcript, later),
    ) {
        (Some((_, end)), Some((start, _))) if earlier.speakers == later.speakers => start <= end + TOUCHING,
        (Some((_, end)), Some((start, _))) => start < end - TOUCHING,
        _ => earlier.speakers.is_empty() && later.speakers.is_empty(),
    };
    let (mut repeats, mut words, mut example) = (0, 0, None);
    for talk in sample.talk() {
        for (index, later) in talk.iter().enumerate() {
            let near =
                talk[index.saturating_sub(LOOKED_BACK)..index].iter().filter(|earlier| could_be_one(earlier, later));
            let tokens = sample.transcript.tokens_of(later);
            if let Some(count @ 1..) =
                near.map(|earlier| repeated_words(sample.transcript.tokens_of(earlier), tokens)).max()
            {
                (repeats, words, example) = (repeats + 1, words + count, example.or(Some(tokens)));
            }
        }
    }
    if let Some([first, second, ..]) = example.filter(|_| repeats > 1 && words * 7 >= sample.words) {
        let start = format!("{} {}", first.shown(), second.shown());
        return Some(Symptom::new(
            &REPEATED_TALK,
            format!("`{start} …` and other passages come again at once"),
            &start,
        ));
    }
    let talks_twice = |pair: &&[Contribution]| {
        let is_inside = pair[1]
            .start
            .zip(pair[1].end)
            .zip(pair[0].end)
            .is_some_and(|((start, end), last)| start.midpoint(end) < last);
        is_inside
            && pair[0].start <= pair[1].start
            && !pair[0].speakers.is_empty()
            && pair[0].speakers == pair[1].speakers
            && !pair[0].lone_event
            && !pair[1].lone_event
    };
    let doubled = sample.talk().flat_map(|talk| talk.windows(2)).filter(talks_twice);
    let words = |pair: &[Contribution]| pair[0].tokens.len().min(pair[1].tokens.len());
    if sample.has_many(doubled.map(words).sum(), 4, 5) {
        return Some(Symptom::new(&REPEATED_TALK, "a speaker says two things at once, again and again".into(), ""));
    }
    let overlaps = sample.transcript.layer("overlap")?.spans.iter().flat_map(|span| &span.runs);
    let (overlapping, all) = (overlaps.map(|run| run.len()).sum::<usize>(), sample.transcript.tokens.len());
    (overlapping >= 20 && overlapping * 10 >= all * 7)
        .then(|| Symptom::new(&REPEATED_TALK, "nearly all words overlap".into(), ""))
}
