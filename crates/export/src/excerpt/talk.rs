//! The contributions that an excerpt shows.

use std::ops::Range;

use corpus_analysis::{Line, Match, Period};
use corpus_model::Kind;

use crate::terminal::{BOLD_BLUE, BOLD_RED, PLAIN, harmless};

/// Of a long contribution, no more tokens than these are shown beyond the context.
const MOST_BEYOND: u32 = 30;
/// So many contributions on each side are asked whether they overlap the hit's.
const NEIGHBOURS: u32 = 3;
const AT_EACH_END: u32 = 100;

/// A token with the punctuation that clings to it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Item {
    pub text: String,
    pub width: usize,
    /// Milliseconds; `None` also if it takes no time.
    pub time: Option<Range<i64>>,
    pub is_hit: bool,
    /// The span of the layer `overlap` that it is in.
    pub marked: Option<u32>,
    /// The same number for all that stands in brackets one below the other.
    pub overlap: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Utterance {
    /// Empty for nobody.
    pub speaker: String,
    pub items: Vec<Item>,
}

/// The context, widened to whole contributions and to those that overlap the hit's.
fn extent(line: &Line) -> Range<u32> {
    let (segment, contributions) = (line.segment, line.segment.speech().contributions());
    let period = |numbers: Range<u32>| {
        let (first, end) = (contributions.start(numbers.start), contributions.start(numbers.end));
        // Times never run backwards in a contribution, so the middle of a long one need not be read.
        let middle = Some(first + AT_EACH_END..end.saturating_sub(AT_EACH_END)).filter(|middle| !middle.is_empty());
        Match { gaps: middle.as_slice(), ..Match::tokens(first, end.max(first + 1) - 1) }.period(segment)
    };
    let mut wanted = line.left.start.min(line.hit.first)..line.right.end.max(line.hit.last + 1);
    if let Some(partner) = line.partner {
        wanted = wanted.start.min(partner.first)..wanted.end.max(partner.last + 1);
    }
    let last_span = line.hit.empty_spans(segment).last();
    wanted.end = last_span.map_or(wanted.end, |(layer, span)| wanted.end.max(layer.token_near(span) + 1));
    let all = contributions.indexes_in(segment.transcripts().bounds().range(line.transcript));
    let own = contributions.indexes_in(line.hit.first..line.hit.last + 1);
    let mut shown = contributions.indexes_in(wanted.clone());
    if let Some(Period { start, end, .. }) = period(own.clone()) {
        for other in own.start.saturating_sub(NEIGHBOURS).max(all.start)..(own.end + NEIGHBOURS).min(all.end) {
            let is_spoken = segment.speech().voice_of_contribution().get(other) != 0;
            if is_spoken && period(other..other + 1).is_some_and(|other| other.start < end && start < other.end) {
                shown = shown.start.min(other)..shown.end.max(other + 1);
            }
        }
    }
    let start = contributions.start(shown.start).max(wanted.start.saturating_sub(MOST_BEYOND));
    start..contributions.start(shown.end).min(wanted.end.saturating_add(MOST_BEYOND))
}

/// Those of the hit that stand before a token, or with `is_last` after the last of their transcript.
fn empty_spans(line: &Line, position: u32, is_last: bool, has_colour: bool) -> impl Iterator<Item = Item> {
    let is_due = !is_last || line.segment.transcripts().bounds().range(line.transcript).end == position;
    let here =
        line.hit.empty_spans(line.segment).filter(move |(layer, span)| is_due && layer.position(*span) == position);
    here.map(move |(layer, span)| {
        let label = line.empty_span(layer, span);
        let (shown, width) = harmless(&label);
        let text = if has_colour { format!("{BOLD_RED}{shown}{PLAIN}") } else { shown.into() };
        Item { text, width, is_hit: true, ..Item::default() }
    })
}

pub(crate) fn around(line: &Line, has_colour: bool) -> Vec<Utterance> {
    let (segment, speech, extent) = (line.segment, line.segment.speech(), extent(line));
    let cut = || Item { text: "…".into(), width: 1, ..Item::default() };
    let utterance = |contribution: u32| {
        let all = speech.contributions().range(contribution);
        let tokens = all.start.max(extent.start)..all.end.min(extent.end);
        let mut items = Vec::from_iter((all.start < tokens.start).then(cut));
        let mut times = segment.times().iter(tokens.clone());
        let layer = segment.layer("overlap").into_iter();
        let marks = layer.flat_map(|layer| {
            let (begun, own) = (layer.starting_in(all.start..tokens.start), layer.starting_in(tokens.clone()));
            begun.max().into_iter().chain(own).map(move |span| (layer, span))
        });
        let marks: Vec<_> = marks.map(|(layer, span)| (span, layer.first(span)..=layer.last(span))).collect();
        for position in tokens.clone() {
            items.extend(empty_spans(line, position, false, has_colour));
            let ((shown, width), time) = (harmless(segment.shown()(position)), times.next().flatten());
            let is_hit = line.hit.contains(position);
            let text = match (has_colour, line.partner.is_some_and(|partner| partner.contains(position)), is_hit) {
                (true, true, _) => format!("{BOLD_BLUE}{shown}{PLAIN}"),
                (true, _, true) => format!("{BOLD_RED}{shown}{PLAIN}"),
                _ => shown.to_string(),
            };
            let clings = segment.kind(position) == Kind::Pc && matches!(&*shown, "," | "." | "?" | "!" | ";");
            if let Some(before) = items.last_mut().filter(|_| clings) {
                before.text.push_str(&text);
                (before.width, before.is_hit) = (before.width + width, before.is_hit || is_hit);
                continue;
            }
            let time = time.map(|time| time.start..time.end).filter(|time| !time.is_empty());
            let marked = marks.iter().find(|(_, tokens)| tokens.contains(&position)).map(|(span, _)| *span);
            items.push(Item { text, width, time, is_hit, marked, overlap: None });
        }
        items.extend(empty_spans(line, tokens.end, true, has_colour));
        items.extend((tokens.end < all.end).then(cut));
        Utterance { speaker: harmless(speech.label(speech.voice_of_contribution().get(contribution))).0.into(), items }
    };
    speech.contributions().indexes_in(extent.clone()).map(utterance).collect()
}
