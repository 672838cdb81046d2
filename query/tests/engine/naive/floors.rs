//! Concurrent contributions and floors, by comparing each contribution with all others.

use corpus_model::{Attributes, Contribution, Kind, Transcript};

use super::extent::{Time, time_of};

struct Spoken<'a> {
    own: &'a Contribution,
    words: Vec<u32>,
    extent: Option<Time>,
}

fn spoken(transcript: &Transcript) -> Vec<Spoken<'_>> {
    let token = |position: &u32| &transcript.tokens[*position as usize];
    let all = transcript.contributions.iter().filter(|own| !own.tokens.is_empty()).map(|own| {
        let words: Vec<u32> = own.tokens.clone().filter(|at| token(at).kind == Kind::Word).collect();
        let time = |word: Option<&u32>| token(word?).time.map(time_of);
        let extent = time(words.first()).zip(time(words.last())).map(|(first, last)| (first.0, last.1));
        Spoken { own, words, extent }
    });
    all.collect()
}

/// For each token.
pub fn concurrent(transcript: &Transcript) -> Vec<bool> {
    let mut all = spoken(transcript);
    all.retain(|one| !one.own.speakers.is_empty() && !one.words.is_empty());
    let extent = |at: usize| all[at].extent.map(|(start, end)| (start.0, end.0));
    let differ = |a: usize, b: usize| all[a].own.speakers != all[b].own.speakers;
    let is_within = |at: usize, other: usize| {
        let lies_inside =
            |(own, its): ((i64, i64), (i64, i64))| its.0 <= own.0 && own.1 <= its.1 && (own != its || other < at);
        differ(at, other) && extent(at).zip(extent(other)).is_some_and(lies_inside)
    };
    let by_time: Vec<bool> = (0..all.len()).map(|at| (0..all.len()).any(|other| is_within(at, other))).collect();
    let overlaps = || transcript.layer("overlap").into_iter().flat_map(|layer| &layer.spans);
    let is_marked = |at: usize| {
        all[at].extent.is_none() && all[at].words.iter().all(|word| overlaps().any(|span| span.extent().contains(word)))
    };
    let (mut is_concurrent, mut tokens) = (by_time.clone(), vec![false; transcript.tokens.len()]);
    for at in 0..all.len() {
        if let Some(holder) =
            (0..at).rfind(|&before| !is_concurrent[before]).filter(|&it| is_marked(at) && differ(at, it))
        {
            let next = (at + 1..all.len()).find(|&next| !(by_time[next] || is_marked(next) && differ(next, holder)));
            is_concurrent[at] = next.is_some_and(|next| !differ(next, holder));
        }
        all[at].own.tokens.clone().for_each(|token| tokens[token as usize] = is_concurrent[at]);
    }
    tokens
}

/// The tokens and attributes of each.
pub fn floors(transcript: &Transcript, concurrent: &[bool]) -> Vec<(Vec<u32>, Attributes)> {
    let mut all = spoken(transcript);
    all.retain(|one| !concurrent[one.own.tokens.start as usize]);
    let with_words = all.iter().filter(|one| !one.words.is_empty());
    let reduced =
        Transcript { contributions: with_words.map(|one| one.own.clone()).collect(), ..Transcript::default() };
    let (mut floors, mut last_end) = (Vec::new(), None::<(i64, bool)>);
    for turn in reduced.turns() {
        let first = all.iter().position(|one| one.own.tokens.start == turn.tokens.start).unwrap();
        let last = all.iter().position(|one| one.own.tokens.end == turn.tokens.end).unwrap();
        let is_speaker = |at: usize| all[at].own.speakers[..] == *turn.speakers;
        let may_belong = |at: usize| is_speaker(at) || all[at].own.speakers.is_empty();
        let only_events_in =
            |mut between: std::ops::Range<usize>| between.all(|at| all[at].words.is_empty() && may_belong(at));
        let start = (0..=first).find(|&at| is_speaker(at) && only_events_in(at..first)).unwrap();
        let end = (last..all.len()).rfind(|&at| is_speaker(at) && only_events_in(last + 1..at + 1)).unwrap();
        let mut attributes = Attributes::default();
        if let Some((end, (start, _))) = last_end.zip(all[first].extent) {
            attributes.set("offset", ((start.0 - end.0) as f64 / 1000.0).to_string());
            attributes.set("offset_exact", (start.1 && end.1).to_string());
        }
        last_end = all[last].extent.map(|(_, end)| end);
        floors.push((
            (start..=end).filter(|&at| may_belong(at)).flat_map(|at| all[at].own.tokens.clone()).collect(),
            attributes,
        ));
    }
    floors
}
