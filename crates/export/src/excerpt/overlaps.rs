//! Finds what is said at once: by the times, and where there are none, by the transcriber's marks.

use std::ops::Range;

use super::talk::{Item, Utterance};

/// An overlap that takes more columns is cut in two, so that its brackets fit on a line.
const WIDEST: usize = 50;

/// An utterance, and some of its items.
type Part = (usize, Range<usize>);

pub(crate) fn mark(talk: &mut [Utterance]) {
    let mut overlaps = 0;
    let extents: Vec<_> = talk.iter().map(extent).collect();
    let mut edges: Vec<i64> = extents.iter().flatten().flat_map(|time| [time.start, time.end]).collect();
    edges.sort_unstable();
    edges.dedup();
    let mut windows: Vec<Range<i64>> = edges.windows(2).rev().map(|edges| edges[0]..edges[1]).collect();
    while let Some(window) = windows.pop() {
        let is_active = |time: &Range<i64>| time.start <= window.start && window.end <= time.end;
        let active = (0..talk.len()).filter(|&index| extents[index].as_ref().is_some_and(is_active));
        let parts: Vec<Part> = active.filter_map(|index| Some((index, during(&talk[index].items, &window)?))).collect();
        if parts.iter().all(|(index, _)| talk[*index].speaker == talk[parts[0].0].speaker) {
            parts.into_iter().take(1).for_each(|part| join_last(talk, part, overlaps));
            continue;
        }
        let is_wide = |(index, own): &Part| {
            own.len() > 1 && talk[*index].items[own.clone()].iter().map(|item| item.width + 1).sum::<usize>() > WIDEST
        };
        let middle = window.start.midpoint(window.end);
        if parts.iter().any(is_wide) && middle > window.start {
            windows.extend([middle..window.end, window.start..middle]);
        } else {
            bracket(talk, &parts, &mut overlaps);
        }
    }
    pair_marks(talk, &mut overlaps);
}

/// What is said during a long word or event that is in the last brackets already goes into these too.
fn join_last(talk: &mut [Utterance], (index, own): Part, overlaps: usize) {
    let (last, items) = (overlaps.checked_sub(1), &talk[index].items);
    let is_in_last = |item: &Item| last.is_some() && item.overlap == last;
    let others = talk.iter().filter(|other| other.speaker != talk[index].speaker).flat_map(|other| &other.items);
    let end = others.filter(|item| is_in_last(item)).filter_map(|item| Some(item.time.as_ref()?.end)).max();
    let is_during = |at: &usize| items[*at].time.as_ref().is_some_and(|time| Some(time.start.midpoint(time.end)) < end);
    let joined =
        items.iter().position(is_in_last).unwrap_or(own.start)..own.rev().find(is_during).map_or(0, |at| at + 1);
    if !joined.is_empty() && items[joined.clone()].iter().map(|item| item.width + 1).sum::<usize>() <= WIDEST {
        talk[index].items[joined].iter_mut().for_each(|item| item.overlap = last);
    }
}

fn bracket(talk: &mut [Utterance], parts: &[Part], overlaps: &mut usize) {
    for (index, own) in parts {
        talk[*index].items[own.clone()].iter_mut().for_each(|item| item.overlap = Some(*overlaps));
    }
    *overlaps += 1;
}

fn extent(utterance: &Utterance) -> Option<Range<i64>> {
    let times = utterance.items.iter().filter_map(|item| item.time.clone());
    times.reduce(|all, time| all.start.min(time.start)..all.end.max(time.end)).filter(|_| !utterance.speaker.is_empty())
}

/// Among the items after the last bracket: those mostly in the window, else the one most in it.
fn during(items: &[Item], window: &Range<i64>) -> Option<Range<usize>> {
    let free = items.iter().rposition(|item| item.overlap.is_some()).map_or(0, |last| last + 1);
    let timed = || (free..items.len()).filter_map(|index| Some((index, items[index].time.as_ref()?)));
    let mut inside = timed().filter(|(_, time)| window.contains(&time.start.midpoint(time.end))).map(|(at, _)| at);
    if let Some(first) = inside.next() {
        return Some(first..inside.next_back().unwrap_or(first) + 1);
    }
    let shared = timed().map(|(index, time)| (time.end.min(window.end) - time.start.max(window.start), index));
    shared.max().filter(|&(length, _)| length > 0).map(|(_, index)| index..index + 1)
}

/// A marked stretch that the times did not bracket goes with the next one of another speaker.
fn pair_marks(talk: &mut [Utterance], overlaps: &mut usize) {
    let mut marked: Vec<Part> = Vec::new();
    for (index, utterance) in talk.iter().enumerate() {
        let (mut start, is_timed) = (0, extent(utterance).is_some());
        let has_brackets = utterance.items.iter().any(|item| item.overlap.is_some());
        for run in utterance.items.chunk_by(|a, b| a.marked == b.marked) {
            marked.extend(
                (run[0].marked.is_some() && !has_brackets && !is_timed).then(|| (index, start..start + run.len())),
            );
            start += run.len();
        }
    }
    while !marked.is_empty() {
        let first = marked.remove(0);
        let answer = marked.iter().position(|(index, _)| talk[*index].speaker != talk[first.0].speaker);
        let answer = answer.map(|answer| marked.remove(answer));
        bracket(talk, &Vec::from_iter([first].into_iter().chain(answer)), overlaps);
    }
}
