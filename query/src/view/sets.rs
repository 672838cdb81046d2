//! The sets of tokens that one plan tests. Each is made once, however many shapes test it.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use corpus_store::{Bits, Partition, Segment, UnitTier};
use foldhash::HashMap;

use super::covered::Covered;
use super::other_speaker::BesideOtherSpeaker;
use super::row::Derived;
use super::sound_test::{SoundTest, Sounding};
use super::span_edges::SpanEdges;
use super::time_test::{Exactness, TimeTest};
use super::units::UnitsIn;
use crate::Error;
use crate::by_address::ByAddress;
use crate::filter::{Binder, DerivedId, Probe, Source, TokenSet};
use crate::lanes::Direction;
use crate::spans::{Grain, SpanFilter, SpanSource, partition_of};
use crate::syntax::{LayerName, Related, SpanTest};

/// All that a derived set depends on, within one plan.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Covered(ByAddress<'a, SpanTest>),
    /// Without a test, of all spans of the layer.
    Edges(&'a str, Option<ByAddress<'a, SpanTest>>, Direction),
    Times(TimeTest),
    Sound(Option<&'a str>, SoundTest),
    Exact(bool),
    BesideOtherSpeaker(Direction),
    Relation(ByAddress<'a, Related>, Direction),
}

pub(crate) struct Sets<'a> {
    pub binder: Binder<'a>,
    /// By [`DerivedId::number`].
    pub derived: Vec<Box<dyn Derived + 'a>>,
    known: HashMap<Key<'a>, Probe<'a>>,
    filters: HashMap<ByAddress<'a, SpanTest>, Arc<SpanFilter<'a>>>,
    marks: HashMap<ByAddress<'a, Bits>, Arc<TokenSet<'a>>>,
}

impl<'a> Sets<'a> {
    pub fn new(segment: &'a Segment) -> Sets<'a> {
        let (known, filters, marks) = Default::default();
        Sets { binder: Binder::new(segment), derived: Vec::new(), known, filters, marks }
    }

    /// The first tokens of the stretches.
    pub fn starts(&mut self, partition: &'a Partition) -> Arc<TokenSet<'a>> {
        self.boundaries(partition.starts(), partition.count())
    }

    /// For a layer whose spans have no gaps and share no token: the tokens at which one starts or
    /// after which one has ended, and a probe for being in one.
    pub fn outline(&mut self, layer: &LayerName) -> Option<(Arc<TokenSet<'a>>, Probe<'a>)> {
        let (segment, speech) = (self.binder.segment, self.binder.segment.speech());
        let (edges, outside) = match (partition_of(segment, layer), layer) {
            (Some(partition), LayerName::Utterance) => (self.starts(partition), speech.lone_events()),
            (Some(partition), _) => return Some((self.starts(partition), Probe::TRUE)),
            (None, _) if *layer == LayerName::Word || Grain::of(segment, layer).has_units => return None,
            (None, _) => {
                let layer = segment.layer(layer.as_str())?;
                let outline = layer.outline()?;
                (self.boundaries(outline.edges(), layer.count()), outline.outside())
            }
        };
        let outside = (!outside.is_all_zero()).then(|| self.marks(outside, segment.tokens() / 50));
        Some((edges, outside.map_or(Probe::TRUE, |outside| Probe::In(outside, 0).negated())))
    }

    /// Like [`Sets::outline`], but the probe holds only in the spans that pass a test.
    pub fn outline_of(&mut self, test: &'a SpanTest) -> Result<Option<(Arc<TokenSet<'a>>, Probe<'a>)>, Error> {
        let Some((edges, inside)) = self.outline(&test.layer) else {
            return Ok(None);
        };
        let filter = self.filter(test)?;
        let is_by_speaker = matches!(filter.source, SpanSource::Utterances) && filter.first_token.is_on_speech();
        let inside = match filter.takes_every_span() || is_by_speaker && filter.tests_only_first_token() {
            true => Probe::all([inside, filter.first_token.clone()]),
            false => self.covered(test)?,
        };
        Ok(Some((edges, inside)))
    }

    /// The tokens of the spans and units that pass a test.
    pub fn covered(&mut self, test: &'a SpanTest) -> Result<Probe<'a>, Error> {
        let filter = self.filter(test)?;
        Ok(self.once(Key::Covered(ByAddress(test)), Box::new(Covered(filter))))
    }

    /// The first or the last visible tokens of a layer's spans, or of those that pass a test. `None`
    /// if the layer has units or empty spans, whose edges are no tokens.
    pub fn edges(
        &mut self,
        layer: &'a LayerName,
        test: Option<&'a SpanTest>,
        direction: Direction,
    ) -> Result<Option<Arc<TokenSet<'a>>>, Error> {
        let (segment, test) = (self.binder.segment, test.filter(|test| !test.takes_every_span()));
        if *layer == LayerName::Word || Grain::of(segment, layer).is_fine() {
            return Ok(None);
        }
        let filter = test.map_or_else(|| SpanFilter::any(segment, layer).map(Arc::new), |test| self.filter(test))?;
        let key = Key::Edges(layer.as_str(), test.map(ByAddress), direction);
        Ok(match self.once(key, Box::new(SpanEdges(filter, direction))) {
            Probe::In(set, _) => Some(set),
            _ => None,
        })
    }

    pub fn filter(&mut self, test: &'a SpanTest) -> Result<Arc<SpanFilter<'a>>, Error> {
        Ok(match self.filters.entry(ByAddress(test)) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(unknown) => unknown.insert(Arc::new(SpanFilter::new(test, &mut self.binder)?)).clone(),
        })
    }

    pub fn passing(&mut self, test: TimeTest) -> Probe<'a> {
        self.once(Key::Times(test.clone()), Box::new(test))
    }

    /// On the row of the tier with this name, or else on the tokens.
    pub fn sounding(&mut self, tier: Option<&'a str>, test: SoundTest) -> Probe<'a> {
        let row = self.binder.segment.acoustics().and_then(|acoustics| acoustics.row(tier));
        row.map_or(Probe::FALSE, |row| self.once(Key::Sound(tier, test), Box::new(Sounding(row, test))))
    }

    /// The timed tokens whose start and end are both exact, or the other timed ones.
    pub fn exact(&mut self, is_exact: bool) -> Probe<'a> {
        self.once(Key::Exact(is_exact), Box::new(Exactness(is_exact)))
    }

    /// The last or the first tokens of turns that have someone else's in that direction.
    pub fn beside_other_speaker(&mut self, direction: Direction) -> Probe<'a> {
        let turns_per_token = self.starts(self.binder.segment.speech().turns()).selectivity;
        self.once(Key::BesideOtherSpeaker(direction), Box::new(BesideOtherSpeaker { direction, turns_per_token }))
    }

    /// On the row of a tier: the units of the tokens at which a probe holds.
    pub fn units_in(&mut self, tier: &'a UnitTier, tokens: Probe<'a>) -> Probe<'a> {
        if tokens.is_true() || tokens.is_false() {
            tokens
        } else {
            Probe::In(self.add(Box::new(UnitsIn { tier, tokens })), 0)
        }
    }

    pub fn of_relation(&self, related: &'a Related, direction: Direction) -> Option<Probe<'a>> {
        self.known.get(&Key::Relation(ByAddress(related), direction)).cloned()
    }

    pub fn add_of_relation(
        &mut self,
        related: &'a Related,
        direction: Direction,
        set: Box<dyn Derived + 'a>,
    ) -> Probe<'a> {
        self.once(Key::Relation(ByAddress(related), direction), set)
    }

    fn once(&mut self, key: Key<'a>, set: Box<dyn Derived + 'a>) -> Probe<'a> {
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let probe = Probe::In(self.add(set), 0);
        self.known.entry(key).or_insert(probe).clone()
    }

    pub fn add(&mut self, set: Box<dyn Derived + 'a>) -> Arc<TokenSet<'a>> {
        let id =
            DerivedId { number: self.derived.len(), cost: set.cost(), looks_at_neighbours: set.looks_at_neighbours() };
        let count = set.selectivity() * f64::from(self.binder.segment.tokens());
        self.derived.push(set);
        Arc::new(TokenSet::new(self.binder.segment, Source::Derived(id), count))
    }

    fn boundaries(&mut self, bits: &'a Bits, count: u32) -> Arc<TokenSet<'a>> {
        let set = || Arc::new(TokenSet::boundaries(self.binder.segment, bits, count));
        self.marks.entry(ByAddress(bits)).or_insert_with(set).clone()
    }

    fn marks(&mut self, bits: &'a Bits, count: u32) -> Arc<TokenSet<'a>> {
        let set = || Arc::new(TokenSet::new(self.binder.segment, Source::Marks(bits), count.into()));
        self.marks.entry(ByAddress(bits)).or_insert_with(set).clone()
    }
}
