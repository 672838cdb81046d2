//! The tokens of a segment that have some property, known in whichever way the index has it.
//! On the row of a tier, units take the part of tokens.

use std::ops::Range;

use corpus_store::{Bits, Bytes, Partition, RowIds, Segment, UnitTier};

use super::RowSet;
use super::bitmap::Bitmap;
use super::bundle_set::{BundleSet, COLUMN_COST, PROBING_COST};
use super::kernels::{self, TagSet};

const NEEDS_A_VIEW: &str = "a plan with a derived set runs on a view";

pub(crate) struct TokenSet<'a> {
    pub source: Source<'a>,
    /// Of all tokens; estimated for stretches.
    pub selectivity: f64,
    /// Its tokens in the whole segment, if the index tells that without a search.
    pub count: Option<u64>,
    /// Its tokens stand for the boundaries before them, which stay when a view leaves the tokens out.
    pub is_boundary: bool,
    tokens: u32,
}

pub(crate) enum Source<'a> {
    Tags(&'a Bytes, TagSet),
    Bundles(BundleSet<'a>),
    /// The contributions whose voice is in the set; or without a column of voices, those transcripts.
    Stretches(&'a Partition, Option<&'a RowIds>, RowSet),
    Marks(&'a Bits),
    /// Has tokens only once a view has made it a [`Source::Viewed`].
    Derived(DerivedId),
    Viewed(Box<dyn ViewedSet + 'a>),
}

/// One of a plan's derived sets, with what the planner must know of it.
#[derive(Clone, Copy)]
pub(crate) struct DerivedId {
    pub number: usize,
    /// Nanoseconds for each token to work it out, roughly.
    pub cost: f64,
    pub looks_at_neighbours: bool,
}

/// A set of tokens, by their indexes in a view.
pub(crate) trait ViewedSet: Send + Sync {
    fn bitmap(&self) -> &Bitmap;

    fn contains(&self, index: u32) -> bool;

    /// As [`TokenSet::costs`].
    fn costs(&self) -> (f64, f64);
}

impl<'a> TokenSet<'a> {
    pub fn new(segment: &Segment, source: Source<'a>, count: f64) -> TokenSet<'a> {
        TokenSet::in_row(segment.tokens(), source, count)
    }

    /// On a row of so many tokens or units.
    pub fn in_row(length: u32, source: Source<'a>, count: f64) -> TokenSet<'a> {
        let selectivity = (count / f64::from(length.max(1))).min(1.0);
        TokenSet { source, selectivity, count: None, is_boundary: false, tokens: length }
    }

    /// Without bits, it has only the boundaries that a view's order adds.
    pub fn unit_boundaries(tier: &UnitTier, bits: Option<&'a Bits>) -> TokenSet<'a> {
        let source = bits.map_or(Source::Tags(Bytes::empty(), TagSet::default()), Source::Marks);
        TokenSet { is_boundary: true, ..TokenSet::in_row(tier.count(), source, f64::from(tier.count()) / 8.0) }
    }

    pub fn boundaries(segment: &Segment, bits: &'a Bits, count: u32) -> TokenSet<'a> {
        TokenSet { is_boundary: true, ..TokenSet::new(segment, Source::Marks(bits), count.into()) }
    }

    /// Whether its tokens are best listed from postings.
    pub fn has_postings(&self) -> bool {
        matches!(&self.source, Source::Bundles(forms) if forms.uses_postings())
    }

    pub fn is_derived(&self) -> bool {
        matches!(self.source, Source::Derived(_))
    }

    /// The same tokens, known in another way.
    pub fn with_source(&self, source: Source<'a>) -> TokenSet<'a> {
        TokenSet { source, count: None, ..*self }
    }

    pub fn tags(segment: &'a Segment, set: TagSet) -> TokenSet<'a> {
        let tags = (0..segment.tags().table().rows()).filter(|&tag| set.contains(tag as u8));
        let count = tags.map(|tag| u64::from(segment.tags().count(tag))).sum();
        TokenSet::counted(segment, Source::Tags(segment.tags().bytes(), set), count)
    }

    pub fn counted(segment: &Segment, source: Source<'a>, count: u64) -> TokenSet<'a> {
        TokenSet { count: Some(count), ..TokenSet::new(segment, source, count as f64) }
    }

    #[inline(always)]
    pub fn contains(&self, position: u32) -> bool {
        match &self.source {
            Source::Tags(bytes, set) => bytes.get(position as usize).is_some_and(|&tag| set.contains(tag)),
            Source::Bundles(set) => set.contains(position),
            Source::Marks(bits) => bits.get(position),
            Source::Stretches(partition, rows, set) => in_stretches(partition.index_of(position), *rows, set),
            Source::Viewed(set) => set.contains(position),
            Source::Derived(_) => unreachable!("{NEEDS_A_VIEW}"),
        }
    }

    /// Writes the bitmap of the tokens from position `64 * first_word` on.
    pub fn fill(&self, first_word: usize, out: &mut [u64]) {
        let start = first_word * 64;
        let range = start as u32..((start + out.len() * 64) as u32).min(self.tokens);
        match &self.source {
            Source::Tags(bytes, set) => {
                kernels::scan_tags(set, bytes.get(start..range.end as usize).unwrap_or_default(), out)
            }
            Source::Bundles(set) => set.fill(range, out),
            Source::Marks(bits) => bits.copy_words(first_word, out),
            Source::Viewed(set) => set.bitmap().copy_words(first_word, out),
            Source::Derived(_) => unreachable!("{NEEDS_A_VIEW}"),
            Source::Stretches(partition, rows, set) => {
                out.fill(0);
                let stretches = partition.indexes_in(range.clone());
                let mut ids: Vec<u32> = stretches.clone().collect();
                rows.inspect(|rows| rows.decode(stretches.start, &mut ids));
                let (edges, mut was_inside) = (partition.edges(stretches), false);
                let are_inside = ids.iter().map(|&id| set.contains(id)).chain([false]);
                for (edge, is_inside) in edges.into_iter().zip(are_inside) {
                    let bit = (edge as usize).saturating_sub(start);
                    if let Some(word) = out.get_mut(bit / 64) {
                        *word ^= u64::from(is_inside != was_inside) << (bit % 64);
                    }
                    was_inside = is_inside;
                }
                kernels::fill_between_changes(out);
            }
        }
    }

    /// May also hold members of the set just outside the range.
    pub fn bitmap(&self, range: &Range<u32>) -> Bitmap {
        let mut bitmap = Bitmap::empty(range);
        self.fill(bitmap.base() as usize / 64, &mut bitmap.words);
        bitmap
    }

    /// Its tokens in a short range. Unlike a search, this reads no postings.
    pub fn count_in(&self, range: Range<u32>) -> u64 {
        match &self.source {
            Source::Tags(bytes, set) => {
                let mut bitmap = vec![0; range.len().div_ceil(64)];
                kernels::scan_tags(
                    set,
                    bytes.get(range.start as usize..range.end as usize).unwrap_or_default(),
                    &mut bitmap,
                );
                kernels::count_ones(&bitmap) as u64
            }
            Source::Bundles(set) => range.filter(|&position| set.contains(position)).count() as u64,
            _ => range.filter(|&position| self.contains(position)).count() as u64,
        }
    }

    /// Nanoseconds, roughly, of [`TokenSet::count_in`] for each token.
    pub fn counting_cost(&self) -> f64 {
        if matches!(self.source, Source::Tags(..)) { self.costs().0 } else { COLUMN_COST }
    }

    /// Whether a bitmap of the range costs less than so many calls of [`TokenSet::contains`] there.
    pub fn is_best_filled(&self, range: Range<u32>, probes: usize) -> bool {
        let (filling, probing) = self.costs();
        let filling = filling * range.len() as f64;
        filling < probing * probes as f64
            || matches!(&self.source, Source::Bundles(set) if set.uses_postings() && filling < set.probing_cost(range, probes))
    }

    /// Nanoseconds, roughly: of [`TokenSet::fill`] for each token, and of one [`TokenSet::contains`].
    pub fn costs(&self) -> (f64, f64) {
        match &self.source {
            Source::Tags(..) => (0.03, 2.0),
            Source::Bundles(set) => (set.fill_cost(), PROBING_COST),
            Source::Marks(_) => (0.005, 1.5),
            Source::Viewed(set) => set.costs(),
            Source::Derived(derived) => (derived.cost, 2.0),
            Source::Stretches(partition, ..) => {
                (0.02 + 4.0 * f64::from(partition.count()) / f64::from(self.tokens.max(1)), 10.0)
            }
        }
    }
}

#[inline]
pub(super) fn in_stretches(index: u32, rows: Option<&RowIds>, set: &RowSet) -> bool {
    set.contains(rows.map_or(index, |rows| rows.get(index)))
}
