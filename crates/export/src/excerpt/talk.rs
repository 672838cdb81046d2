//! The contributions that an excerpt shows, as text.

use std::ops::Range;

use corpus_analysis::{Context, Line};
use corpus_model::Kind;
use corpus_store::Segment;

use super::timeline::Timeline;
use crate::terminal::{BOLD_BLUE, BOLD_RED, PLAIN, harmless};

const CUT: &str = "…";

/// A token with the marks that cling to it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Item {
    pub text: String,
    pub width: usize,
    /// When it starts on its [`Timeline`].
    pub start: i64,
    /// Milliseconds; `None` also if it takes no time.
    pub time: Option<Range<i64>>,
    pub is_hit: bool,
    /// The span of the layer `overlap` that it is in.
    pub marked: Option<u32>,
    /// The same number for all that stands in brackets one below the other.
    pub overlap: Option<usize>,
}

impl Item {
    fn append(&mut self, mark: &str) {
        self.text.push_str(mark);
        self.width += mark.chars().count();
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Utterance {
    /// Empty for nobody.
    pub speaker: String,
    pub items: Vec<Item>,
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

/// The utterances in a contribution that have no closing punctuation: the last token of each, and its mark.
/// Those of HIAT get back the marks that their `subtype` stands for.
fn utterance_ends(segment: &Segment, contribution: &Range<u32>) -> Vec<(u32, &'static str)> {
    let mut ends = Vec::new();
    for layer in ["seg", "s"].into_iter().filter_map(|name| segment.layer(name)) {
        for span in layer.starting_in(contribution.clone()) {
            let field = |name| layer.descriptions().value(layer.description_of_span().get(span), name);
            let last = layer.last(span);
            let last_text = (layer.first(span)..=last).rev().map(|at| segment.kind(at)).find(|kind| kind.has_text());
            let mark = match field("subtype") {
                _ if last_text != Some(Kind::Word) || layer.name() == "seg" && field("type") != "utterance" => continue,
                "declarative" => ".",
                "interrogative" => "?",
                "exclamative" => "!",
                "interrupted" => "...",
                "modeless" => "˙",
                _ if last + 1 < contribution.end => " |",
                _ => continue,
            };
            ends.push((last, mark));
        }
    }
    ends
}

fn utterance(line: &Line, timeline: &Timeline, tokens: Range<u32>, has_colour: bool) -> Utterance {
    let (segment, speech) = (line.segment, line.segment.speech());
    let all = speech.contributions().around(tokens.start);
    let marks = segment.layer("overlap").into_iter().flat_map(|layer| {
        let (begun, own) = (layer.starting_in(all.start..tokens.start), layer.starting_in(tokens.clone()));
        begun.max().into_iter().chain(own).map(|span| (span, layer.first(span)..=layer.last(span)))
    });
    let (marks, ends, mut items): (Vec<_>, _, Vec<Item>) = (marks.collect(), utterance_ends(segment, &all), Vec::new());
    for position in tokens.clone() {
        let ((shown, width), (start, end)) = (harmless(segment.shown()(position)), timeline.time(position));
        items.extend(empty_spans(line, position, false, has_colour).map(|item| Item { start, ..item }));
        let is_hit = line.hit.contains(position);
        let text = match (has_colour, line.partner.is_some_and(|partner| partner.contains(position)), is_hit) {
            (true, true, _) => format!("{BOLD_BLUE}{shown}{PLAIN}"),
            (true, _, true) => format!("{BOLD_RED}{shown}{PLAIN}"),
            _ => shown.to_string(),
        };
        let clings = segment.kind(position) == Kind::Pc && matches!(&*shown, "," | "." | "?" | "!" | ";" | ":");
        if let Some(before) = items.last_mut().filter(|_| clings || shown.trim().is_empty()) {
            before.text.push_str(&text);
            (before.width, before.is_hit) = (before.width + width, before.is_hit || is_hit);
        } else if is_hit || !shown.trim().is_empty() {
            let time = Some(start..end).filter(|time| timeline.is_timed && !time.is_empty());
            let marked = marks.iter().find(|(_, tokens)| tokens.contains(&position)).map(|(span, _)| *span);
            items.push(Item { text, width, start, time, is_hit, marked, overlap: None });
        }
        if let Some((last, (_, mark))) = items.last_mut().zip(ends.iter().find(|(last, _)| *last == position)) {
            last.append(mark);
        }
    }
    let start = timeline.time(tokens.end - 1).1;
    items.extend(empty_spans(line, tokens.end, true, has_colour).map(|item| Item { start, ..item }));
    if let Some(first) = items.first_mut().filter(|_| all.start < tokens.start) {
        (first.text, first.width) = (format!("{CUT} {}", first.text), first.width + 2);
    }
    if let Some(last) = items.last_mut().filter(|_| tokens.end < all.end) {
        last.append(&format!(" {CUT}"));
    }
    Utterance { speaker: harmless(speech.label(speech.voice_at(tokens.start))).0.into(), items }
}

/// In the order in which they start.
pub(super) fn around(line: &Line, timeline: &Timeline, context: &Context, has_colour: bool) -> Vec<Utterance> {
    timeline.shown(line, context).into_iter().map(|tokens| utterance(line, timeline, tokens, has_colour)).collect()
}
