//! What each token is. A form is a distinct bundle of attribute values, so a condition is tested
//! once per value, and not once per token.
//!
//! The file holds a [`Table`] of the bundles, the bundle at each position ([`Packed`]), and their
//! [`Postings`]. If no token has a value, the last two are empty.

use std::hash::{BuildHasher, Hash, Hasher};

use corpus_model::{Kind, Text, Token, Transcript, UPOS_CLASSES, Unit, has_parts, is_same_text, parts};
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::tags::Tags;
use crate::codec::{Bytes, Packed, Postings, RowKeys, RowsBuilder, Sections, Sink, Table};
use crate::names::{CLASS, FORM_ATTRIBUTES, SHOWN, SPAN_VALUE};

/// Attributes of tokens or units, as distinct bundles of values: the bundle at each position, and the positions of each.
pub struct Bundles {
    table: Table,
    column: Packed,
    postings: Postings,
}

impl Bundles {
    pub(super) fn read(sections: &mut Sections) -> Option<Bundles> {
        Some(Bundles {
            table: Table::read(sections)?,
            column: Packed::read(sections)?,
            postings: Postings::read(sections)?,
        })
    }

    /// A row for each bundle.
    #[inline(always)]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The positions of each bundle.
    #[inline(always)]
    pub fn postings(&self) -> &Postings {
        &self.postings
    }

    /// The bundle at a position.
    #[inline(always)]
    pub fn at(&self, position: u32) -> u32 {
        self.column.get(position)
    }

    /// Replaces each position by the bundle there.
    pub fn at_each(&self, positions: &mut [u32]) {
        self.column.look_up(positions);
    }

    /// How many blocks of the file a look-up at these positions might be the first to read and to check.
    pub fn unread_blocks(&self, positions: std::ops::Range<u32>) -> usize {
        self.column.unread_blocks(positions)
    }

    pub(super) fn to_bytes(&self) -> Option<Bytes> {
        self.column.to_bytes()
    }

    /// Writes the bundles from position `start` on.
    pub fn decode(&self, start: u32, out: &mut [u32]) {
        self.column.decode(start, out);
    }
}

/// One transcript's bundles, numbered from 0.
#[derive(Default)]
pub(super) struct LocalBundles {
    /// The attributes whose values have parts only because a file says so.
    feature_sets: Vec<Text>,
    keys: RowKeys,
    column: Vec<u32>,
    /// Of the attributes that some token has.
    pub names: Vec<Text>,
}

impl LocalBundles {
    fn collect<'a, Item, Identity: Hash + PartialEq>(
        items: &'a [Item],
        identity: impl Fn(&'a Item) -> Identity,
        mut describe: impl FnMut(&'a Item, &mut RowKeys) -> u32,
    ) -> LocalBundles {
        let (state, mut keys) = (RandomState::default(), RowKeys::for_rows(items.len().min(1 << 16) / 2));
        let mut known: HashTable<(u64, &Item, u32)> = HashTable::with_capacity(items.len().min(1 << 16) / 2);
        let bundle = |item: &'a Item| {
            let wanted = identity(item);
            let hash = state.hash_one(&wanted);
            let entry = known.entry(hash, |entry| entry.0 == hash && identity(entry.1) == wanted, |entry| entry.0);
            entry.or_insert_with(|| (hash, item, describe(item, &mut keys))).get().2
        };
        let column = items.iter().map(bundle).collect();
        LocalBundles { keys, column, ..LocalBundles::default() }
    }

    pub fn units(units: &[Unit]) -> LocalBundles {
        LocalBundles::collect(units, UnitBundle, |unit, keys| {
            keys.field(SPAN_VALUE, &unit.value);
            keys.finish(unit.attributes.iter())
        })
    }

    pub fn forms(transcript: &Transcript) -> LocalBundles {
        let mut present = [false; FORM_ATTRIBUTES.len()];
        // The values of `upos` that were met, as long as they are few, each with its `CLASS`.
        let mut classes: Vec<(&str, String)> = Vec::new();
        let forms = LocalBundles::collect(&transcript.tokens, Form, |token, keys| {
            let [word, norm, lemma, pos, upos, r#type, lang, desc] = Form(token).texts();
            let values = [token.kind.name(), word, norm, lemma, pos, upos, r#type, lang, desc];
            present.iter_mut().zip(values).for_each(|(seen, value)| *seen |= !value.is_empty());
            present[values.len()] |= token.dur.is_some();
            keys.field("kind", token.kind.name());
            keys.field("word", &token.word);
            keys.field("norm", &token.norm);
            keys.field("lemma", &token.lemma);
            keys.field("pos", &token.pos);
            keys.field("upos", &token.upos);
            keys.field("type", &token.r#type);
            keys.field("lang", &token.lang);
            keys.field("desc", &token.desc);
            if let Some(seconds) = token.dur {
                keys.field("dur", &seconds.to_string());
            }
            if token.word.is_empty() {
                keys.field(SHOWN, &token.shown());
            }
            let known = classes.iter().position(|(known, _)| is_same_text(known, upos)).unwrap_or_else(|| {
                classes.truncate(UPOS_CLASSES.len() * 4);
                classes.push((upos, fallback_classes(upos, transcript)));
                classes.len() - 1
            });
            keys.field(CLASS, &classes[known].1);
            keys.finish([])
        });
        let names = FORM_ATTRIBUTES.into_iter().zip(present).filter(|&(_, seen)| seen).map(|(name, _)| name.into());
        LocalBundles { names: names.collect(), ..forms }
    }

    pub fn extras(transcript: &Transcript) -> LocalBundles {
        if transcript.tokens.iter().all(|token| token.other.is_empty()) {
            return LocalBundles::default();
        }
        let mut names: Vec<Text> = Vec::new();
        let extras = LocalBundles::collect(&transcript.tokens, Extras, |token, keys| {
            for (name, _) in token.other.iter() {
                if let Err(at) = names.binary_search_by(|known| known.as_str().cmp(name)) {
                    names.insert(at, name.into());
                }
            }
            keys.finish(token.other.iter())
        });
        LocalBundles { names, feature_sets: transcript.feature_sets.clone(), ..extras }
    }
}

fn fallback_classes(upos: &str, transcript: &Transcript) -> String {
    parts(upos).filter(|class| !transcript.classes_that_are_tags.contains(class)).collect::<Vec<_>>().join(" ")
}

struct Form<'a>(&'a Token);

impl<'a> Form<'a> {
    #[inline(always)]
    fn texts(&self) -> [&'a str; 8] {
        let token = self.0;
        [&token.word, &token.norm, &token.lemma, &token.pos, &token.upos, &token.r#type, &token.lang, &token.desc]
    }
}

impl Hash for Form<'_> {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let token = self.0;
        for text in [&token.word, &token.norm, &token.lemma, &token.pos, &token.upos, &token.lang] {
            state.write(text.as_bytes());
        }
        // Whatever tells forms apart must be here, or many of them would share a hash.
        if token.kind != Kind::Word
            || token.dur.is_some()
            || [&token.r#type, &token.desc].iter().any(|text| !text.is_empty())
        {
            (&token.desc, &token.r#type, token.dur.map(f64::to_bits), token.typed_pause()).hash(state);
        }
    }
}

impl PartialEq for Form<'_> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.texts(), other.texts());
        self.0.kind == other.0.kind
            && self.0.dur.map(f64::to_bits) == other.0.dur.map(f64::to_bits)
            && self.0.typed_pause() == other.0.typed_pause()
            && (0..ours.len()).all(|at| is_same_text(ours[at], theirs[at]))
    }
}

struct Extras<'a>(&'a Token);

impl Hash for Extras<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.other.iter().for_each(|(_, value)| state.write(value.as_bytes()));
    }
}

impl PartialEq for Extras<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0.other == other.0.other
    }
}

struct UnitBundle<'a>(&'a Unit);

impl Hash for UnitBundle<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.0.value.as_bytes());
        self.0.attributes.iter().for_each(|(_, value)| state.write(value.as_bytes()));
    }
}

impl PartialEq for UnitBundle<'_> {
    fn eq(&self, other: &Self) -> bool {
        is_same_text(&self.0.value, &other.0.value) && self.0.attributes == other.0.attributes
    }
}

#[derive(Default)]
pub(super) struct BundlesBuilder {
    rows: RowsBuilder,
    column: Vec<u32>,
    feature_sets: std::collections::BTreeSet<Text>,
}

impl BundlesBuilder {
    /// Gives the tokens up to `end`, which had no attributes, the bundle without values.
    fn pad(&mut self, end: u32) {
        if self.column.len() < end as usize {
            self.column.resize(end as usize, self.rows.intern(b""));
        }
    }

    pub fn append(&mut self, start: u32, local: &LocalBundles) {
        if !local.column.is_empty() {
            self.pad(start);
            self.feature_sets.extend(local.feature_sets.iter().cloned());
            let rows = self.rows.intern_all(&local.keys);
            self.column.extend(local.column.iter().map(|&bundle| rows[bundle as usize]));
        }
    }

    /// Includes what writing will need, to sort the positions and to pack them.
    pub fn heap_size(&self) -> usize {
        2 * self.rows.heap_size() + self.column.capacity() * 4 + self.column.len() * 10
    }

    pub fn write(mut self, tokens: u32, sink: &mut Sink) {
        if !self.column.is_empty() {
            self.pad(tokens);
        }
        let feature_sets = std::mem::take(&mut self.feature_sets);
        self.write_with(0, |name| has_parts(name) || name == CLASS || feature_sets.contains(name), sink);
    }

    /// Few bundles take a whole byte each, which can be scanned.
    pub fn write_units(self, sink: &mut Sink) {
        self.write_with(u8::BITS, |_| false, sink);
    }

    fn write_with(self, least_width: u32, has_parts: impl Fn(&str) -> bool + Send + Sync, sink: &mut Sink) {
        let count = self.rows.rows() as usize;
        let (table, postings) = rayon::join(
            || {
                Sink::of(|sink| {
                    self.rows.write(has_parts, sink);
                    Packed::write_at_least(least_width, &self.column, sink);
                })
            },
            || Sink::of(|sink| Postings::write(&self.column, count, sink)),
        );
        sink.append(table);
        sink.append(postings);
    }

    pub fn write_tags(&self, sink: &mut Sink) {
        Tags::write(&self.rows, &self.column, sink);
    }
}
