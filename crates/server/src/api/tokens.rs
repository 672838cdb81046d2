//! Single tokens as JSON, for the lines of a concordance and for a transcript.

use std::ops::Range;

use corpus_analysis::output::PlacedHit;
use corpus_store::Segment;
use serde::Serialize;

/// Of a longer context or hit, the middle or the far end is left out.
const MOST_ON_A_SIDE: u32 = 100;

#[derive(Serialize)]
pub(super) struct Token<'s> {
    position: u32,
    text: &'s str,
    kind: &'static str,
    #[serde(skip_serializing_if = "str::is_empty")]
    norm: &'s str,
    #[serde(skip_serializing_if = "str::is_empty")]
    lemma: &'s str,
    #[serde(skip_serializing_if = "str::is_empty")]
    pos: &'s str,
    /// The speaker of the turn that starts here.
    #[serde(skip_serializing_if = "Option::is_none")]
    turn: Option<&'s str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    role: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<f64>,
}

/// A function from a position in the segment to the token there.
pub(super) fn reader<'s>(segment: &'s Segment, transcript: u32) -> impl Fn(u32) -> Token<'s> {
    let (origin, shown, speech) = (segment.transcripts.bounds.start(transcript), segment.shown(), &segment.speech);
    let columns = ["norm", "lemma", "pos"].map(|name| segment.attribute(name));
    move |at| {
        let [norm, lemma, pos] = columns.map(|column| column.map_or("", |(forms, column)| column.value(forms.at(at))));
        let speaker = || speech.label(speech.voice_of_turn.get(speech.turns.index_of(at)));
        Token {
            position: at - origin,
            text: shown(at),
            kind: segment.kind(at).name(),
            norm,
            lemma,
            pos,
            turn: speech.turns.starts().get(at).then(speaker),
            role: None,
            start: None,
            end: None,
        }
    }
}

pub(super) fn of_hit<'s>(hit: &PlacedHit<'s>) -> Vec<Token<'s>> {
    let Range { start: first, end } = hit.extent;
    let head =
        hit.context.start.max(first.saturating_sub(MOST_ON_A_SIDE))..end.min(first.saturating_add(MOST_ON_A_SIDE));
    let tail =
        head.end.max(end.saturating_sub(MOST_ON_A_SIDE))..hit.context.end.min(end.saturating_add(MOST_ON_A_SIDE));
    let token_at = reader(hit.segment, hit.transcript);
    let role = |at| {
        let roles = [("partner", &hit.partner), ("match", &hit.runs)];
        roles.into_iter().find(|(_, runs)| runs.iter().any(|run| run.contains(&at))).map(|(role, _)| role)
    };
    head.chain(tail).map(|at| Token { role: role(at), ..token_at(at) }).collect()
}
