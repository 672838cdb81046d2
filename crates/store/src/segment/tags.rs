//! A byte for each token, for vector scans. It stands for a bundle of the token's [`ATTRIBUTES`].
//!
//! ```text
//! tags            Table of at most 256 bundles
//! counts          Packed: the tokens of each
//! bytes           section
//! complete        number: so many of the attributes are in the byte of every token
//! rare            Table of the bundles that got no byte
//! forms of rare   Lists
//! ```
//!
//! Of a large tagset, the most frequent bundles get a byte. The byte of any other token tells only
//! the complete attributes, and the rest is searched through its form.

use std::cmp::Reverse;
use std::sync::OnceLock;

use corpus_model::Kind;

use crate::codec::{Bytes, Lists, ListsBuilder, Packed, RowsBuilder, Sections, Sink, Table};
use crate::names::CLASS;

/// From the coarsest to the finest.
const ATTRIBUTES: [&str; 4] = ["kind", "upos", CLASS, "pos"];
const BYTE_VALUES: u32 = 256;

/// A byte for each token that stands for its kind and part of speech, for vector scans.
pub struct Tags {
    table: Table,
    counts: Packed,
    bytes: Bytes,
    complete: usize,
    rare: Table,
    forms_of_rare: Lists,
    kinds: OnceLock<[Kind; 256]>,
}

/// The bundles that get a byte, the others, and the number of each form's bundle in either.
#[derive(Default)]
struct Choice {
    tags: RowsBuilder,
    tag_of_form: Vec<u32>,
    complete: usize,
    rare: RowsBuilder,
    rare_and_form: Vec<(u32, u32)>,
}

impl Choice {
    fn of(forms: &RowsBuilder, form_counts: &[u32]) -> Choice {
        let (full, full_of_form) = forms.project(&ATTRIBUTES);
        if full.rows() <= BYTE_VALUES {
            return Choice { tags: full, tag_of_form: full_of_form, complete: ATTRIBUTES.len(), ..Choice::default() };
        }
        let complete = if full.project(&ATTRIBUTES[..3]).0.rows() <= BYTE_VALUES / 2 { 3 } else { 1 };
        let (coarse, coarse_of_full) = full.project(&ATTRIBUTES[..complete]);
        let mut counts = vec![0u32; full.rows() as usize];
        full_of_form.iter().zip(form_counts).for_each(|(&bundle, count)| counts[bundle as usize] += count);
        let mut by_count: Vec<u32> = (0..full.rows()).collect();
        by_count.sort_by_key(|&bundle| Reverse(counts[bundle as usize]));

        let (mut choice, mut numbers) = (Choice { complete, ..Choice::default() }, vec![(0, None); counts.len()]);
        for (rank, bundle) in (0..).zip(by_count) {
            let is_rare = rank >= BYTE_VALUES - coarse.rows();
            let key = if is_rare { coarse.key(coarse_of_full[bundle as usize]) } else { full.key(bundle) };
            numbers[bundle as usize] = (choice.tags.intern(key), is_rare.then(|| choice.rare.push(full.key(bundle))));
        }
        for (form, bundle) in (0..).zip(full_of_form) {
            let (tag, rare) = numbers[bundle as usize];
            choice.tag_of_form.push(tag);
            choice.rare_and_form.extend(rare.map(|rare| (rare, form)));
        }
        choice
    }
}

impl Tags {
    pub(super) fn write(forms: &RowsBuilder, form_at: &[u32], form_counts: &[u32], sink: &mut Sink) {
        let Choice { tags, tag_of_form, complete, rare, rare_and_form } = Choice::of(forms, form_counts);
        let tag_of_form: Vec<u8> = tag_of_form.into_iter().map(|tag| tag as u8).collect();
        let mut counts = vec![0u32; tags.rows() as usize];
        let bytes: Vec<u8> = form_at.iter().map(|&form| tag_of_form[form as usize]).collect();
        tag_of_form.iter().zip(form_counts).for_each(|(&tag, count)| counts[usize::from(tag)] += count);
        tags.write(|_| true, sink);
        Packed::write(&counts, sink);
        sink.bytes(bytes);
        sink.number(complete);
        let forms_of_rare = ListsBuilder::grouping(rare.rows() as usize, rare_and_form.iter().copied());
        rare.write(|_| true, sink);
        forms_of_rare.write(sink);
    }

    pub(super) fn read(sections: &mut Sections) -> Option<Tags> {
        Some(Tags {
            table: Table::read(sections)?,
            counts: Packed::read(sections)?,
            bytes: sections.bytes()?,
            complete: sections.number()?,
            rare: Table::read(sections)?,
            forms_of_rare: Lists::read(sections)?,
            kinds: OnceLock::new(),
        })
    }

    /// A row for each tag.
    #[inline(always)]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// How many tokens have a tag.
    #[inline(always)]
    pub fn count(&self, tag: u32) -> u32 {
        self.counts.get(tag)
    }

    /// The bundles of a large tagset that got no byte.
    #[inline(always)]
    pub fn rare(&self) -> &Table {
        &self.rare
    }

    /// The forms that have a row of [`Tags::rare`].
    #[inline(always)]
    pub fn forms_of_rare(&self, row: u32) -> impl ExactSizeIterator<Item = u32> + Clone + '_ {
        self.forms_of_rare.get(row)
    }

    /// Whether the bytes tell this attribute of every token, so that [`Tags::rare`] adds nothing.
    pub fn is_complete(&self, attribute: &str) -> bool {
        ATTRIBUTES.iter().take(self.complete).any(|name| *name == attribute)
    }

    /// Each token's row in [`Tags::table`].
    #[inline(always)]
    pub fn bytes(&self) -> &Bytes {
        &self.bytes
    }

    /// The kind of each tag.
    #[inline]
    pub fn kinds(&self) -> &[Kind; 256] {
        self.kinds.get_or_init(|| {
            let kind_of = |tag: usize| Kind::from_name(self.table.value(tag as u32, "kind")).unwrap_or_default();
            std::array::from_fn(|tag| if tag < self.table.rows() as usize { kind_of(tag) } else { Kind::Word })
        })
    }

    #[inline]
    pub(super) fn kind(&self, position: u32) -> Kind {
        self.kinds()[usize::from(self.bytes.get(position as usize).copied().unwrap_or(0))]
    }
}
