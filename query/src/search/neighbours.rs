//! A token's neighbours as a query sees them, for those who sort and count by them.

use corpus_store::Segment;

use super::Search;
use crate::lanes::Lanes;
use crate::transcript::Neighbours;

/// One segment, under a search's scope and without the tokens that it skips.
pub struct Neighbourhood<'i>(Lanes<'i>);

/// Steps from token to token. It is fastest if it stays in one transcript for a while.
pub struct Walker<'n>(Neighbours<'n>);

impl<'i> Search<'i> {
    pub fn neighbourhood(&self, segment: &'i Segment) -> Neighbourhood<'i> {
        Neighbourhood(Lanes::new(segment, &self.job.options))
    }
}

impl Neighbourhood<'_> {
    pub fn walker(&self) -> Walker<'_> {
        Walker(Neighbours::new(&self.0, 0))
    }
}

impl Walker<'_> {
    #[inline(always)]
    fn enter(&mut self, position: u32) {
        if !self.0.tokens.contains(&position) {
            self.change_transcript(position);
        }
    }

    #[cold]
    fn change_transcript(&mut self, position: u32) {
        let transcript = self.0.segment().transcripts().bounds().index_of(position);
        self.0 = Neighbours::new(self.0.lanes, transcript);
    }

    #[inline]
    pub fn is_visible(&self, position: u32) -> bool {
        self.0.is_visible(position)
    }

    #[inline]
    pub fn after(&mut self, position: u32) -> Option<u32> {
        self.enter(position);
        self.0.next(position)
    }

    #[inline]
    pub fn before(&mut self, position: u32) -> Option<u32> {
        self.enter(position);
        self.0.previous(position)
    }
}
