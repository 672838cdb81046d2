//! How something sounded. A query reads the measurements in the index. Those of a hit come from a
//! [`Listener`], which the library provides, since neither this crate nor the analysis reads recordings.

use std::fmt::Debug;

use corpus_model::{Acoustic, Lack};
use corpus_store::{Index, Segment, Time};

use crate::Hit;
use crate::syntax::{Attribute, Condition, Expr, Query};

/// What the index can have measurements of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    Token(u32),
    /// The index of its tier in the segment, and its number there.
    Unit(usize, u32),
}

impl Item {
    #[inline]
    pub fn stored(self, acoustic: Acoustic, segment: &Segment) -> Result<f64, Lack> {
        let (tier, number) = match self {
            Item::Token(position) => (None, position),
            Item::Unit(tier, number) => (Some(segment.unit_tiers()[tier].name()), number),
        };
        let row = segment.acoustics().and_then(|acoustics| acoustics.row(tier)).ok_or(Lack::NotMeasured)?;
        row.get(acoustic, number).value(acoustic)
    }
}

/// A hit, or something near it, that is to be measured.
pub struct Spoken<'a> {
    pub index: &'a Index,
    pub segment: &'a Segment,
    /// The hit that asks, which is counted once however often it does.
    pub hit: Hit,
    /// Its first token, or one beside it.
    pub position: u32,
    pub time: Option<Time>,
    /// `None` if its words are those of several speakers.
    pub voice: Option<u32>,
    /// If it is just one.
    pub item: Option<Item>,
}

pub trait Listener: Debug + Send + Sync {
    fn measure(&self, spoken: &Spoken, acoustic: Acoustic) -> Option<f64>;

    /// The time of each frame in milliseconds, with its pitch in hertz if it is voiced. Empty if none is.
    fn contour(&self, spoken: &Spoken) -> Vec<(i64, Option<f32>)>;
}

/// The measurements that decide which hits there are, in order.
pub(crate) fn tested_in(query: &Query, subcorpus: Option<&Condition>) -> Vec<Acoustic> {
    let mut tested = Vec::new();
    let mut add = |attribute: &Attribute| {
        if let Attribute::Sound(acoustic) = attribute {
            tested.push(*acoustic);
        }
    };
    subcorpus.iter().flat_map(|condition| condition.references()).for_each(|reference| add(&reference.attribute));
    query.root.walk(&mut |expr| {
        expr.condition().iter().flat_map(|condition| condition.references()).for_each(|one| add(&one.attribute));
        if let Expr::Span(test) | Expr::StartTag(test) | Expr::EndTag(test) = expr {
            test.numbers.iter().for_each(|test| add(&test.attribute));
        }
    });
    tested.sort_unstable();
    tested.dedup();
    tested
}

/// Says how many words of the index have no value, and why.
pub fn note_on_unmeasured_words(index: &Index, acoustic: Acoustic) -> Option<String> {
    let count = |lack: Lack| {
        let of_transcript = |(segment, number): (&Segment, u32)| match segment.acoustics() {
            Some(acoustics) => acoustics.words_lacking(number, acoustic, lack),
            None if lack == Lack::NotMeasured => segment.transcripts().words(number),
            None => 0,
        };
        (lack, index.transcripts().map(of_transcript).map(u64::from).sum::<u64>())
    };
    let counts = Lack::ALL.map(count);
    let (lacking, words) = (counts.iter().map(|(_, count)| count).sum::<u64>(), index.word_count());
    let (verb, name) = (if lacking == 1 { "has" } else { "have" }, acoustic.name());
    (lacking > 0)
        .then(|| format!("{lacking} of the corpus's {words} words {verb} no {name}: {}.", Lack::listed(counts)))
}
