//! The spans of one transcript that pass a test, shrunk to their visible tokens.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use corpus_store::segment::SpanLayer;

use super::extent::NO_GAPS;
use super::{Extent, Matcher};
use crate::plan::nodes::{NodeId, Op};
use crate::plan::program::Step;
use crate::plan::spans::{Span, SpanFilter, SpanSource};

pub(crate) struct SpanList {
    /// By first token, then last.
    pub spans: Vec<Extent>,
    /// For each span, the greatest last token of it and those before it.
    reach: Vec<u32>,
    lasts: OnceCell<Vec<u32>>,
}

impl SpanList {
    fn new(mut spans: Vec<Extent>) -> SpanList {
        spans.sort_by_key(|span| (span.first, span.last));
        let mut greatest = 0;
        let reach = spans.iter().map(|span| {
            greatest = greatest.max(span.last);
            greatest
        });
        SpanList { reach: reach.collect(), spans, lasts: OnceCell::new() }
    }

    pub fn starting_at(&self, first: u32) -> &[Extent] {
        let rest = &self.spans[self.spans.partition_point(|span| span.first < first)..];
        &rest[..rest.iter().take_while(|span| span.first == first).count()]
    }

    pub fn has_end(&self, last: u32) -> bool {
        let lasts = self.lasts.get_or_init(|| {
            let mut lasts: Vec<u32> = self.spans.iter().map(|span| span.last).collect();
            lasts.sort();
            lasts
        });
        lasts.binary_search(&last).is_ok()
    }

    /// The greatest last token of the spans that start at or before `first`.
    pub fn reach_from(&self, first: u32) -> Option<u32> {
        self.reach[..self.spans.partition_point(|span| span.first <= first)].last().copied()
    }

    /// The spans that start no later than `latest_first` and end no earlier than `earliest_last`,
    /// the later ones first.
    pub fn covering(&self, latest_first: u32, earliest_last: u32) -> impl Iterator<Item = Extent> + '_ {
        let earlier = (0..self.spans.partition_point(|span| span.first <= latest_first)).rev();
        earlier
            .take_while(move |&place| self.reach[place] >= earliest_last)
            .map(|place| self.spans[place])
            .filter(move |span| span.last >= earliest_last)
    }
}

impl<'p> Matcher<'p> {
    /// For a node whose matches are spans: those spans, before any relation has filtered them.
    pub fn spans(&mut self, node: NodeId) -> Rc<SpanList> {
        if let Some(known) = &self.known[node].spans {
            return known.clone();
        }
        let list = match &self.plan.nodes[node].op {
            Op::Spans(filter) => Rc::new(SpanList::new(self.read_spans(filter))),
            Op::Pattern(program) => {
                let mut spans = Vec::new();
                for step in &program.steps {
                    match step {
                        Step::Node(inner) => spans.extend_from_slice(&self.spans(*inner).spans),
                        Step::OtherTurn => spans.extend_from_slice(&self.spans(program.opening_nodes[0]).spans),
                        _ => {}
                    }
                }
                Rc::new(SpanList::new(spans))
            }
            op => self.spans(op.operand().unwrap_or(node)),
        };
        self.known[node].spans.insert(list).clone()
    }

    fn read_spans(&mut self, filter: &SpanFilter<'p>) -> Vec<Extent> {
        let spans = filter.passing(self.view.segment(), self.view.tokens.clone());
        let extent = |Span { number, start, end }| match filter.source {
            SpanSource::Stored(layer) if layer.has_gaps() => self.span_with_gaps(layer, number, start..end),
            _ => self.view.shrink(start..end).map(|(first, last)| Extent::whole(first, last)),
        };
        spans.into_iter().filter_map(extent).collect()
    }

    fn span_with_gaps(&mut self, layer: &SpanLayer, span: u32, tokens: Range<u32>) -> Option<Extent> {
        let (first, last) =
            self.view.shrink(tokens.filter(|position| !layer.gaps(span).any(|gap| gap.contains(position))))?;
        let gaps = layer.gaps(span).filter(|gap| first < gap.start && gap.end <= last);
        Some(Extent { first, last, gaps: gaps.fold(NO_GAPS, |list, gap| self.gap_lists.push(list, gap)) })
    }
}
