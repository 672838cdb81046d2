//! Dependency arcs. Nearly every token has one head, close by, and takes two bytes that a scan can read.
//!
//! ```text
//! relations    Table; row 0 stands for no arc
//! counts       Packed: the arcs of each relation
//! relation     section: for each token, the relation to its head, or 0
//! head         section: for each token, the lowest byte of its head's position, or else of its own
//! overflow     four Packed: the dependent, head and relation of each other arc, by dependent;
//!              and the numbers of these arcs, by head
//! ```
//!
//! A root is stored as its own head. Only a token's first arc can be in the bytes, and only if the
//! head is at most [`REACH`] tokens away and the relation's row is below 256. Within that reach the
//! lowest byte tells the position, so a token's dependents are found by searching for one byte.

use std::ops::Range;

use corpus_model::Transcript;

use crate::codec::{Bytes, Interner, Packed, RowKeys, RowsBuilder, Sections, Sink, Table, first_where};
use crate::names::RELATION;

/// Their name among the parts of a segment.
pub(super) const PART: &str = "dependencies";
const REACH: u32 = 127;

/// An arc between two positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dependency {
    /// The position of the dependent.
    pub dependent: u32,
    /// The position of the head; `None` for a root.
    pub head: Option<u32>,
    /// A row of [`Dependencies::relations`].
    pub relation: u32,
}

impl Dependency {
    #[inline(always)]
    fn stored(dependent: u32, head: u32, relation: u32) -> Dependency {
        Dependency { dependent, head: (head != dependent).then_some(head), relation }
    }
}

/// The syntactic relations between the tokens of a segment. A token may have several heads, and arcs
/// may form cycles.
///
/// To scan them, take the dependents from [`Dependencies::relation_bytes`] and their heads from
/// [`Dependencies::near_head`], and add the few arcs of [`Dependencies::overflow_in`].
pub struct Dependencies {
    relations: Table,
    counts: Packed,
    relation_bytes: Bytes,
    head_bytes: Bytes,
    overflow_dependents: Packed,
    overflow_heads: Packed,
    overflow_relations: Packed,
    overflow_by_head: Packed,
}

impl Dependencies {
    pub(super) fn read(sections: &mut Sections) -> Option<Dependencies> {
        Some(Dependencies {
            relations: Table::read(sections)?,
            counts: Packed::read(sections)?,
            relation_bytes: sections.bytes()?,
            head_bytes: sections.bytes()?,
            overflow_dependents: Packed::read(sections)?,
            overflow_heads: Packed::read(sections)?,
            overflow_relations: Packed::read(sections)?,
            overflow_by_head: Packed::read(sections)?,
        })
    }

    /// A row for each relation, with its name in the column [`RELATION`]. No arc has row 0.
    pub fn relations(&self) -> &Table {
        &self.relations
    }

    /// How many arcs have a relation.
    pub fn count(&self, relation: u32) -> u32 {
        self.counts.get(relation)
    }

    /// For each token, the relation to its [`Dependencies::near_head`]; 0 if it has none.
    #[inline(always)]
    pub fn relation_bytes(&self) -> &Bytes {
        &self.relation_bytes
    }

    /// The head that goes with a token's relation byte. A root, or a token without one, gives itself.
    #[inline(always)]
    pub fn near_head(&self, position: u32) -> u32 {
        let byte = self.head_bytes.get(position as usize).copied().unwrap_or(position as u8);
        position.wrapping_add_signed((byte.wrapping_sub(position as u8) as i8).into())
    }

    #[inline]
    fn near_arc(&self, position: u32) -> Option<Dependency> {
        let relation = *self.relation_bytes.get(position as usize).filter(|&&relation| relation != 0)?;
        Some(Dependency::stored(position, self.near_head(position), relation.into()))
    }

    fn overflow_arc(&self, arc: u32) -> Dependency {
        Dependency::stored(
            self.overflow_dependents.get(arc),
            self.overflow_heads.get(arc),
            self.overflow_relations.get(arc),
        )
    }

    /// The arcs of these dependents that are not in the bytes, by dependent.
    pub fn overflow_in(&self, tokens: Range<u32>) -> impl Iterator<Item = Dependency> + '_ {
        let dependents = &self.overflow_dependents;
        let arcs = (dependents.count_below(tokens.start.into())..dependents.len()).map(|arc| self.overflow_arc(arc));
        arcs.take_while(move |arc| tokens.contains(&arc.dependent))
    }

    /// The arcs that lead from a token to its heads, or make it a root, in the order of the file.
    pub fn heads(&self, position: u32) -> impl Iterator<Item = Dependency> + '_ {
        self.near_arc(position).into_iter().chain(self.overflow_in(position..position.saturating_add(1)))
    }

    /// The arcs whose head is this token, by dependent.
    pub fn dependents(&self, position: u32) -> impl Iterator<Item = Dependency> + '_ {
        let start = position.saturating_sub(REACH);
        let end = (position as usize + REACH as usize + 1).min(self.head_bytes.len());
        let near = memchr::memchr_iter(position as u8, self.head_bytes.get(start as usize..end).unwrap_or_default());
        let near = near.filter_map(move |offset| self.near_arc(start + offset as u32));

        let by_head = &self.overflow_by_head;
        let first = first_where(by_head.len(), |rank| self.overflow_heads.get(by_head.get(rank)) >= position);
        let far = (first..by_head.len()).map(|rank| by_head.get(rank));
        let far = far.take_while(move |&arc| self.overflow_heads.get(arc) == position);
        by_dependent(near, far.map(|arc| self.overflow_arc(arc))).filter(|arc| arc.head.is_some())
    }

    /// The arcs that make one of these tokens a root, by position.
    pub fn roots_in(&self, tokens: Range<u32>) -> impl Iterator<Item = Dependency> + '_ {
        let near = tokens.clone().filter_map(|position| self.near_arc(position));
        by_dependent(near, self.overflow_in(tokens)).filter(|arc| arc.head.is_none())
    }
}

/// Merges two lists that are in this order.
fn by_dependent(
    near: impl Iterator<Item = Dependency>,
    far: impl Iterator<Item = Dependency>,
) -> impl Iterator<Item = Dependency> {
    let (mut near, mut far) = (near.peekable(), far.peekable());
    std::iter::from_fn(move || {
        far.next_if(|far| near.peek().is_none_or(|near| far.dependent < near.dependent)).or_else(|| near.next())
    })
}

/// One transcript's arcs, whose relations are numbers of `names`.
#[derive(Default)]
pub(super) struct LocalDependencies {
    arcs: Vec<Dependency>,
    names: Interner,
}

impl LocalDependencies {
    pub fn of(transcript: &Transcript) -> LocalDependencies {
        let mut names = Interner::default();
        let arcs = transcript.dependencies.iter().map(|arc| Dependency {
            dependent: arc.dependent,
            head: arc.head,
            relation: names.intern(arc.relation.as_bytes()),
        });
        LocalDependencies { arcs: arcs.collect(), names }
    }
}

#[derive(Default)]
pub(super) struct DependenciesBuilder {
    /// A relation's row is its number here, plus 1.
    names: Interner,
    counts: Vec<u32>,
    relation_bytes: Vec<u8>,
    head_bytes: Vec<u8>,
    /// Dependent, head and relation.
    overflow: [Vec<u32>; 3],
}

impl DependenciesBuilder {
    /// Gives the tokens up to `end` no arc.
    fn pad(&mut self, end: u32) {
        self.relation_bytes.resize(end as usize, 0);
        self.head_bytes.extend((self.head_bytes.len() as u32..end).map(|position| position as u8));
    }

    pub fn append(&mut self, tokens: Range<u32>, local: &LocalDependencies) {
        if local.arcs.is_empty() {
            return;
        }
        self.pad(tokens.end);
        let rows: Vec<u32> = local.names.iter().map(|name| self.names.intern(name) + 1).collect();
        self.counts.resize(self.names.len() as usize + 1, 0);
        let mut previous = None;
        for arc in &local.arcs {
            let (dependent, head) = (tokens.start + arc.dependent, tokens.start + arc.head.unwrap_or(arc.dependent));
            let (relation, is_first) = (rows[arc.relation as usize], previous.replace(dependent) != Some(dependent));
            self.counts[relation as usize] += 1;
            if let Ok(relation) = u8::try_from(relation)
                && is_first
                && head.abs_diff(dependent) <= REACH
            {
                self.relation_bytes[dependent as usize] = relation;
                self.head_bytes[dependent as usize] = head as u8;
            } else {
                self.overflow.iter_mut().zip([dependent, head, relation]).for_each(|(all, one)| all.push(one));
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    pub fn heap_size(&self) -> usize {
        self.relation_bytes.capacity() * 2 + self.overflow[0].capacity() * 28 + 2 * self.names.heap_size()
    }

    pub fn write(mut self, tokens: u32, sink: &mut Sink) {
        self.pad(tokens);
        let (mut keys, mut relations) = (RowKeys::default(), RowsBuilder::default());
        for name in [&b""[..]].into_iter().chain(self.names.iter()) {
            keys.finish([(RELATION, &*String::from_utf8_lossy(name))]);
        }
        keys.iter().for_each(|key| _ = relations.push(key));
        relations.write(|_| false, sink);
        Packed::write(&self.counts, sink);
        sink.bytes(self.relation_bytes);
        sink.bytes(self.head_bytes);
        self.overflow.iter().for_each(|numbers| Packed::write(numbers, sink));
        let heads = &self.overflow[1];
        let mut by_head: Vec<u32> = (0..heads.len() as u32).collect();
        by_head.sort_by_key(|&arc| heads[arc as usize]);
        Packed::write(&by_head, sink);
    }
}
