//! Hits with their places in the index, for a front end that shows them token by token.

use std::ops::Range;

use corpus_store::Segment;

use super::RowFormat;
use super::jsonl::JsonLines;
use crate::concordance::Rows;
use crate::{Answer, Error, Tally};

/// All positions are those of the segment.
#[non_exhaustive]
pub struct PlacedHit<'a> {
    /// The hit's object in JSON Lines.
    pub json: &'a [u8],
    pub segment: &'a Segment,
    pub transcript: u32,
    /// From the start of the left context to the end of the right one.
    pub context: Range<u32>,
    /// From the hit's first token to its last.
    pub extent: Range<u32>,
    /// The stretches between the hit's gaps.
    pub runs: Vec<Range<u32>>,
    pub partner: Vec<Range<u32>>,
}

impl Answer<'_> {
    pub fn for_each_placed_hit(&self, mut take: impl FnMut(PlacedHit) -> Result<(), Error>) -> Result<Tally, Error> {
        let concordance = self.concordance("lines")?;
        let (rows, mut json) = (Rows::new(concordance), Vec::new());
        let format = JsonLines::new(&rows.headings());
        concordance.for_each_wave(256, |wave| {
            wave.iter().try_for_each(|found| {
                let line = concordance.line(found);
                json.clear();
                format.row(&rows.of(found), &mut json);
                take(PlacedHit {
                    json: json.trim_ascii_end(),
                    segment: line.segment,
                    transcript: line.transcript,
                    context: line.left.start..line.right.end,
                    extent: line.left.end..line.right.start,
                    runs: line.hit.runs().collect(),
                    partner: line.partner.into_iter().flat_map(|partner| partner.runs()).collect(),
                })
            })
        })
    }
}
