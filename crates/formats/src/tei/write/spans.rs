//! Where each span goes: into the one level of `seg`, a block's `spanGrp`, or `standOff`.

use std::cmp::Reverse;

use corpus_model::{Span, Transcript};

use crate::finish::overlap_follows_from_the_rest;

pub(super) type Named<'a> = (&'a str, &'a Span);

#[derive(Default)]
pub(super) struct Placed<'a> {
    /// By contribution. Ascending, and none overlaps another.
    pub segments: Vec<Vec<&'a Span>>,
    /// By contribution, and in it by layer.
    pub in_blocks: Vec<Vec<Named<'a>>>,
    /// Those that reach beyond one block or cover no token, by layer.
    pub standoff: Vec<Named<'a>>,
}

impl<'a> Placed<'a> {
    pub fn of(transcript: &'a Transcript) -> Placed<'a> {
        let contributions = &transcript.contributions;
        let mut placed = Placed {
            segments: vec![Vec::new(); contributions.len()],
            in_blocks: vec![Vec::new(); contributions.len()],
            standoff: Vec::new(),
        };
        for layer in &transcript.layers {
            if layer.name == "overlap" && overlap_follows_from_the_rest(transcript) {
                continue;
            }
            let mut spans: Vec<_> = layer.spans.iter().collect();
            spans.sort_by_key(|span| (span.extent().start, Reverse(span.extent().end)));
            for span in spans {
                let tokens = span.extent();
                let index = contributions.partition_point(|contribution| contribution.tokens.end <= tokens.start);
                if tokens.is_empty()
                    || contributions.get(index).is_none_or(|around| around.lone_event || around.tokens.end < tokens.end)
                {
                    placed.standoff.push((&layer.name, span));
                } else if layer.name == "seg"
                    && may_be_element(span)
                    && placed.segments[index].last().is_none_or(|last| last.extent().end <= tokens.start)
                {
                    placed.segments[index].push(span);
                } else {
                    placed.in_blocks[index].push((&layer.name, span));
                }
            }
        }
        placed
    }
}

/// An overlap is no unit of talk, and would cut those that are.
fn may_be_element(span: &Span) -> bool {
    span.runs.len() == 1
        && span.time.is_none()
        && span.speaker.is_none()
        && span.value.is_empty()
        && !matches!(span.attributes.get("type"), Some("overlap" | "implied"))
}
