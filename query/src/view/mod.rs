//! Some whole transcripts as one dense row, on which the bitmap engine runs as on plain text.
//!
//! A token has a *position* in its segment, and an *index* in a view. The two are equal unless the
//! view has an [`Order`], which leaves out skipped tokens and joins each speaker's turns.

mod derived;
mod order;
mod other_speaker;
mod time;
mod word_distance;

use std::ops::Range;
use std::ptr;
use std::sync::{Arc, OnceLock};

use corpus_store::segment::Interval;
use foldhash::HashMap;

pub(crate) use self::derived::{Covered, Derived};
pub(crate) use self::order::Order;
pub(crate) use self::other_speaker::BesideOtherSpeaker;
pub(crate) use self::time::{NearInTime, TimeTest};
pub(crate) use self::word_distance::NearInWords;
use crate::Hit;
use crate::filter::{Bitmap, Probe, SameValue, Source, TokenSet};
use crate::plan::Lanes;

/// What some probes ask of a view.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    pub needs_order: bool,
    /// Nanoseconds for each token to make the view and its sets, roughly.
    pub cost: f64,
}

impl Demand {
    /// `None` if the probes can run on the segment as it is.
    pub fn of<'p, 'a: 'p>(probes: impl IntoIterator<Item = &'p Probe<'a>>, lanes: &Lanes) -> Option<Demand> {
        let (mut needs_order, mut sets) = (false, HashMap::default());
        for probe in probes {
            needs_order |= !lanes.are_contiguous() && probe.looks_at_neighbours();
            probe.for_each_set(&mut |set| sets.extend([(ptr::from_ref(set).addr(), set)]));
        }
        sets.retain(|_, set| needs_order || set.is_derived());
        let ordering = if needs_order { Order::cost(lanes, sets.len()) } else { 0.0 };
        let cost = ordering + sets.values().map(|set| set.costs().0).sum::<f64>();
        (needs_order || !sets.is_empty()).then_some(Demand { needs_order, cost })
    }
}

pub(crate) struct View<'a> {
    pub lanes: Lanes<'a>,
    /// The positions of the transcripts.
    pub tokens: Range<u32>,
    order: Option<Order>,
    visible: OnceLock<Bitmap>,
    times: OnceLock<Vec<Interval>>,
}

impl<'a> View<'a> {
    pub fn new(lanes: Lanes<'a>, tokens: Range<u32>, needs_order: bool) -> View<'a> {
        let mut view = View { lanes, tokens, order: None, visible: OnceLock::new(), times: OnceLock::new() };
        view.order = needs_order.then(|| Order::new(&lanes, view.tokens.clone(), view.visible()));
        view
    }

    pub fn indexes(&self) -> Range<u32> {
        self.order.as_ref().map_or(self.tokens.clone(), |order| 0..order.len())
    }

    /// By position.
    fn visible(&self) -> &Bitmap {
        self.visible.get_or_init(|| Bitmap::of_probe(&self.lanes.visible(), &self.tokens))
    }

    /// The first to the last visible token among some positions.
    #[inline(always)]
    pub fn shrink(&self, mut positions: Range<u32>) -> Option<Hit> {
        if self.lanes.hidden.is_none() {
            return (!positions.is_empty()).then(|| Hit { first: positions.start, last: positions.end - 1 });
        }
        let visible = self.visible();
        let first = positions.find(|&position| visible.get(position))?;
        Some(Hit { first, last: positions.rfind(|&position| visible.get(position)).unwrap_or(first) })
    }

    /// Turns a bitmap of positions into one of indexes.
    fn by_index(&self, by_position: Bitmap) -> Bitmap {
        match &self.order {
            Some(order) => order.gather(&by_position),
            None => by_position,
        }
    }

    /// Turns hits from indexes into positions, and keeps them in order.
    pub fn to_positions(&self, hits: &mut [Hit]) {
        if let Some(order) = &self.order {
            for hit in hits.iter_mut() {
                (hit.first, hit.last) = order.positions(hit.first, hit.last);
            }
            hits.sort_by_key(|hit| hit.first);
        }
    }

    pub fn translator(&self) -> Translator<'_> {
        Translator { view: self, sets: HashMap::default() }
    }
}

/// Makes probes on the indexes of a view from those of a plan. Each set is translated once.
pub(crate) struct Translator<'v> {
    view: &'v View<'v>,
    sets: HashMap<usize, Arc<TokenSet<'v>>>,
}

impl<'v> Translator<'v> {
    pub fn set(&mut self, set: &Arc<TokenSet<'v>>) -> Arc<TokenSet<'v>> {
        if self.view.order.is_none() && !set.is_derived() {
            return set.clone();
        }
        let viewed = || Source::Viewed(ViewedSet { view: self.view, set: set.clone(), bitmap: OnceLock::new() });
        self.sets.entry(Arc::as_ptr(set).addr()).or_insert_with(|| Arc::new(set.with_source(viewed()))).clone()
    }

    pub fn probe(&mut self, probe: &Probe<'v>) -> Probe<'v> {
        match probe {
            Probe::In(set, offset) => Probe::In(self.set(set), *offset),
            Probe::Unbroken(set, from, to) => Probe::Unbroken(self.set(set), *from, *to),
            Probe::Same(same, left, right) => {
                Probe::Same(SameValue { order: self.view.order.as_ref(), ..*same }, *left, *right)
            }
            Probe::All(parts) => Probe::All(parts.iter().map(|part| self.probe(part)).collect()),
            Probe::Any(parts) => Probe::Any(parts.iter().map(|part| self.probe(part)).collect()),
            Probe::Not(inner) => Probe::Not(Box::new(self.probe(inner))),
        }
    }

    /// The indexes at which a plan's probe holds.
    pub fn bitmap(&mut self, probe: &Probe<'v>) -> Bitmap {
        Bitmap::of_probe(&self.probe(probe), &self.view.indexes())
    }
}

/// A set of tokens, by their indexes in a view.
pub(crate) struct ViewedSet<'a> {
    view: &'a View<'a>,
    set: Arc<TokenSet<'a>>,
    bitmap: OnceLock<Bitmap>,
}

impl ViewedSet<'_> {
    pub fn bitmap(&self) -> &Bitmap {
        let (view, set) = (self.view, &*self.set);
        self.bitmap.get_or_init(|| match (&set.source, &view.order) {
            (Source::Derived(derived), _) => derived.bitmap(view),
            (_, Some(order)) if set.is_boundary => order.gather_boundaries(&Bitmap::of_set(set, &view.tokens)),
            _ => view.by_index(Bitmap::of_set(set, &view.tokens)),
        })
    }

    /// The order through which single tokens can be looked up, without a bitmap.
    fn direct_order(&self) -> Option<&Order> {
        self.view.order.as_ref().filter(|_| !self.set.is_boundary && !self.set.is_derived())
    }

    pub fn contains(&self, index: u32) -> bool {
        match self.direct_order().filter(|_| self.bitmap.get().is_none()) {
            Some(order) => index < order.len() && self.set.contains(order.position(index)),
            None => self.bitmap().get(index),
        }
    }

    /// As [`TokenSet::costs`].
    pub fn costs(&self) -> (f64, f64) {
        match self.direct_order() {
            Some(order) => (self.set.costs().0 + order.gathering_cost(), self.set.costs().1 + 8.0),
            None => (0.01, 2.0),
        }
    }
}
