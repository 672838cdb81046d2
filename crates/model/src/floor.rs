//! Floors: who holds the talk, when a listener's *mhm* does not count as taking it.

use std::cmp::Reverse;
use std::ops::Range;

/// A moment in milliseconds, and whether it is exact.
pub type Moment = (i64, bool);

/// What floors depend on, of a contribution that has tokens.
#[derive(Clone, Debug)]
pub struct Said {
    pub tokens: Range<u32>,
    /// The same number for the same speakers, and 0 for nobody.
    pub voice: u32,
    pub words: Words,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Words {
    None,
    /// From the start of the first to the end of the last.
    Timed(Moment, Moment),
    Untimed {
        are_all_in_overlap: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Floor {
    /// From its first token to behind its last.
    pub tokens: Range<u32>,
    /// What others say meanwhile.
    pub gaps: Vec<Range<u32>>,
    /// From the last word of the floor before to its own first word.
    pub offset: Option<Moment>,
}

/// The floors of a transcript, and the tokens of its concurrent contributions.
pub fn floors(all: &[Said]) -> (Vec<Floor>, Vec<Range<u32>>) {
    let mut is_concurrent = within_another(all);
    mark_interjections(all, &mut is_concurrent);
    // The first and the last contribution with words of each floor.
    let mut cores: Vec<(usize, usize)> = Vec::new();
    for (index, said) in all.iter().enumerate().filter(|(at, said)| said.words != Words::None && !is_concurrent[*at]) {
        // As in a turn, what nobody says between two contributions of one speaker is that speaker's.
        if let [.., earlier, last] = cores[..]
            && all[last.0].voice == 0
            && all[earlier.0].voice == said.voice
        {
            cores.pop();
        }
        match cores.last_mut() {
            Some(last) if all[last.0].voice == said.voice => last.1 = index,
            _ => cores.push((index, index)),
        }
    }
    let floor = |(number, &(first, last)): (usize, &(usize, usize))| {
        let voice = all[first].voice;
        let is_own = |&at: &usize| !is_concurrent[at] && (all[at].voice == voice || all[at].voice == 0);
        // A laugh before or after the speaker's words is part of the floor.
        let adjoins = |at: &usize| is_concurrent[*at] || all[*at].words == Words::None && is_own(at);
        let is_speaker = |&at: &usize| !is_concurrent[at] && all[at].voice == voice;
        let start = (0..first).rev().take_while(adjoins).filter(is_speaker).last().unwrap_or(first);
        let end = (last + 1..all.len()).take_while(adjoins).filter(is_speaker).last().unwrap_or(last);
        let mut gaps: Vec<Range<u32>> = Vec::new();
        for tokens in (start..end).filter(|at| !is_own(at)).map(|at| all[at].tokens.clone()) {
            match gaps.last_mut() {
                Some(gap) if gap.end == tokens.start => gap.end = tokens.end,
                _ => gaps.push(tokens),
            }
        }
        let offset = match (number.checked_sub(1).map(|before| all[cores[before].1].words), all[first].words) {
            (Some(Words::Timed(_, end)), Words::Timed(start, _)) => Some((start.0 - end.0, start.1 && end.1)),
            _ => None,
        };
        Floor { tokens: all[start].tokens.start..all[end].tokens.end, gaps, offset }
    };
    let concurrent = all.iter().zip(&is_concurrent).filter(|(_, is)| **is).map(|(said, _)| said.tokens.clone());
    (cores.iter().enumerate().map(floor).collect(), concurrent.collect())
}

/// For each contribution, whether its time lies within that of another speaker's. Of two with the
/// same time, the later does.
fn within_another(all: &[Said]) -> Vec<bool> {
    let timed = all.iter().enumerate().filter_map(|(index, said)| match said.words {
        Words::Timed(start, end) if said.voice != 0 => Some((start.0, Reverse(end.0), index)),
        _ => None,
    });
    let mut timed: Vec<_> = timed.collect();
    timed.sort();
    // The latest end so far with its voice, and the latest end of any other voice.
    let (mut latest, mut of_others, mut is_within) = ((i64::MIN, 0), i64::MIN, vec![false; all.len()]);
    for (_, Reverse(end), index) in timed {
        let voice = all[index].voice;
        is_within[index] = end <= if voice == latest.1 { of_others } else { latest.0 };
        if voice != latest.1 {
            of_others = of_others.max(end.min(latest.0));
        }
        if end > latest.0 {
            latest = (end, voice);
        }
    }
    is_within
}

/// Without times: contributions that are all overlap, between two of the speaker who holds the floor.
fn mark_interjections(all: &[Said], is_concurrent: &mut [bool]) {
    let speaks = |&at: &usize| all[at].voice != 0 && all[at].words != Words::None && !is_concurrent[at];
    let spoken: Vec<usize> = (0..all.len()).filter(speaks).collect();
    let mut rest = spoken.as_slice();
    while let [holder, later @ ..] = rest {
        let is_holder = |at: usize| all[at].voice == all[*holder].voice;
        let interjects = |&&at: &&usize| !is_holder(at) && all[at].words == Words::Untimed { are_all_in_overlap: true };
        let (interjections, after) = later.split_at(later.iter().take_while(interjects).count());
        rest = later;
        if after.first().is_some_and(|&next| is_holder(next)) {
            interjections.iter().for_each(|&at| is_concurrent[at] = true);
            rest = after;
        }
    }
}
