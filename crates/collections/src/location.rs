//! Where an item is in the index.

use std::ops::Range;

use corpus_analysis::{Found, Match, Piece};
use corpus_store::{Index, Segment};

use crate::Error;
use crate::file::{read_gaps, write_gaps};

/// The index of a segment, and the number of a transcript there.
pub(crate) type Address = (usize, u32);

/// Every transcript by its name.
pub(crate) fn addresses(index: &Index) -> impl Iterator<Item = (&str, Address)> {
    index.runs().iter().flat_map(move |run| {
        let transcripts = index.segments()[run.segment].transcripts();
        run.transcripts.clone().map(move |number| (transcripts.name(number), (run.segment, number)))
    })
}

/// The tokens on each side of a hit that its key is a checksum of.
const CHECKED_BESIDE: u32 = 16;

/// Positions count from the start of the segment.
#[derive(Clone, Debug, PartialEq)]
pub struct Location {
    pub(crate) address: Address,
    pub(crate) first: u32,
    pub(crate) last: u32,
    pub(crate) gaps: Vec<Range<u32>>,
    pub(crate) piece: Option<Box<Piece>>,
}

/// A collection has one item for each of these.
pub(crate) type Identity = (usize, u32, u32, Box<str>);

impl Location {
    /// `index` is the one that was searched.
    pub fn of(found: &Found, index: &Index) -> Location {
        let (segment, matched) = (&index.segments()[found.segment], found.matched());
        let piece = Piece::of(matched, segment).map(Box::new);
        let (first, last) = piece.as_ref().map_or((matched.first, matched.last), |piece| (piece.first, piece.last));
        let gaps = if first < last { matched.gaps.to_vec() } else { Vec::new() };
        Location { address: (found.segment, segment.transcripts().bounds().index_of(first)), first, last, gaps, piece }
    }

    pub(crate) fn label(&self) -> &str {
        self.piece.as_ref().map_or("", |piece| &piece.label)
    }

    pub(crate) fn identity(&self) -> Identity {
        (self.address.0, self.first, self.last, self.label().into())
    }

    pub(crate) fn tokens(&self) -> Match<'_> {
        Match { first: self.first, last: self.last, gaps: &self.gaps, own: None }
    }

    /// Its gaps, counted from its first token.
    pub(crate) fn gap_offsets(&self) -> Vec<Range<u32>> {
        self.gaps.iter().map(|gap| gap.start - self.first..gap.end - self.first).collect()
    }

    pub(crate) fn set_gap_offsets(&mut self, offsets: &[Range<u32>]) {
        self.gaps = offsets.iter().map(|gap| self.first + gap.start..self.first + gap.end).collect();
    }

    /// As [`crate::Item::time`].
    pub(crate) fn time(&self, segment: &Segment) -> Option<(i64, i64, bool)> {
        let own = self.piece.as_ref().and_then(|piece| piece.time);
        let own = own.map(|time| (time.start, time.end, time.start_exact && time.end_exact));
        own.or_else(|| self.tokens().period(segment).map(|period| (period.start, period.end, period.is_exact)))
    }

    pub(crate) fn speaker<'s>(&self, segment: &'s Segment) -> &'s str {
        let own = self.piece.as_ref().map(|piece| piece.voice).filter(|&voice| voice != 0);
        segment.speech().label(own.unwrap_or_else(|| segment.speech().voice_at(self.first)))
    }

    /// Makes it the piece of its tokens that has this label. False if they have none.
    pub(crate) fn choose_piece(&mut self, label: &str, segment: &Segment) -> bool {
        if !label.is_empty() {
            let pieces = Piece::all_on(segment, self.first, self.last, |name| label.starts_with(name));
            self.piece = pieces.into_iter().find(|piece| piece.label == label).map(Box::new);
        }
        self.label() == label
    }

    fn checksum(&self, segment: &Segment) -> u32 {
        let (all, shown) = (segment.transcripts().bounds().range(self.address.1), segment.shown());
        let near = all.start.max(self.first.saturating_sub(CHECKED_BESIDE))..all.end.min(self.last + CHECKED_BESIDE);
        crc32fast::hash(format!("{} {}", all.len(), Vec::from_iter(near.map(shown)).join(" ")).as_bytes())
    }

    /// A text by which a client can name this hit later.
    pub fn key(&self, index: &Index) -> String {
        let segment = &index.segments()[self.address.0];
        let (name, origin) =
            (segment.transcripts().name(self.address.1), segment.transcripts().bounds().start(self.address.1));
        let (from, to, gaps) = (self.first - origin, self.last - origin, write_gaps(&self.gap_offsets()));
        serde_json::json!([name, from, to, gaps, self.label(), self.checksum(segment)]).to_string()
    }

    /// Fails if the transcript has changed since the key was given.
    pub fn of_key(key: &str, index: &Index) -> Result<Location, Error> {
        let (name, from, to, gaps, label, checksum): (String, u32, u32, String, String, u32) =
            serde_json::from_str(key).map_err(|_| Error::Refused(format!("`{key}` is not the key of a hit")))?;
        let locate = || {
            let (_, address) = addresses(index).find(|(known, _)| *known == name)?;
            let segment = &index.segments()[address.0];
            let all = segment.transcripts().bounds().range(address.1);
            let (first, last) = (all.clone().nth(from as usize)?, all.clone().nth(to as usize)?);
            let mut location = Location { address, first, last, gaps: Vec::new(), piece: None };
            location.set_gap_offsets(&read_gaps(&gaps, to.checked_sub(from)?)?);
            (location.checksum(segment) == checksum && location.choose_piece(&label, segment)).then_some(location)
        };
        locate()
            .ok_or_else(|| Error::Refused(format!("the transcript {name} has changed since this search. Search again")))
    }
}
