//! Some whole transcripts as one dense row, on which the bitmap engine runs as on plain text.
//!
//! A token has a *position* in its segment, and an *index* in a view. The two are equal unless the
//! view has an [`Order`], which leaves out skipped tokens and joins each speaker's turns.

use std::ops::Range;
use std::ptr;
use std::sync::{Arc, OnceLock};

use corpus_store::{Interval, Times, UNTIMED, UnitTier};
use foldhash::HashMap;

use super::ordering::{self, Stray};
use crate::Hit;
use crate::filter::{Bitmap, Order, Probe, SameValue, Source, TokenSet, ViewedSet, bitmap_of, kernels};
use crate::lanes::Lanes;
use crate::spans::{Span, SpanFilter};

/// Nanoseconds to decode the time of one token.
pub(crate) const DECODING_COST: f64 = 2.5;

/// A set of tokens that the index does not store, and that a view works out for its transcripts.
/// It lets a relation to spans, turns or times be tested like a tag.
pub(crate) trait Derived: Send + Sync {
    /// The tokens of the set, by index.
    fn bitmap(&self, view: &View) -> Bitmap;

    /// The proportion of tokens in the set, roughly.
    fn selectivity(&self) -> f64;

    /// Nanoseconds for each token, roughly, of [`Derived::bitmap`].
    fn cost(&self) -> f64;

    /// Whether the view must have each token beside its neighbours in the lane.
    fn looks_at_neighbours(&self) -> bool {
        false
    }
}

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
        let ordering = if needs_order { ordering::cost(lanes, sets.len()) } else { 0.0 };
        let cost = ordering + sets.values().map(|set| set.costs().0).sum::<f64>();
        (needs_order || !sets.is_empty()).then_some(Demand { needs_order, cost })
    }
}

pub(crate) struct View<'a> {
    pub lanes: Lanes<'a>,
    /// The positions of the transcripts.
    pub tokens: Range<u32>,
    /// The same; or on the row of a tier, the numbers of their units, which then take the part of positions.
    pub items: Range<u32>,
    /// Of the items.
    pub times: &'a Times,
    pub order: Option<Order>,
    /// In an order of units, by index. Only a set that is derived for them tells anything about these.
    pub strays: Vec<Stray>,
    derived: &'a [Box<dyn Derived + 'a>],
    visible: OnceLock<Bitmap>,
}

impl<'a> View<'a> {
    pub fn new(
        lanes: Lanes<'a>,
        derived: &'a [Box<dyn Derived + 'a>],
        tokens: Range<u32>,
        needs_order: bool,
    ) -> View<'a> {
        let (items, times) = (tokens.clone(), lanes.segment.times());
        let mut view =
            View { lanes, tokens, items, times, order: None, strays: Vec::new(), derived, visible: OnceLock::new() };
        view.order = needs_order.then(|| ordering::of(&lanes, view.tokens.clone(), view.visible()));
        view
    }

    /// The row of a tier in the same transcripts.
    pub fn of_units(self, tier: &'a UnitTier, needs_order: bool) -> View<'a> {
        let (order, strays) =
            needs_order.then(|| ordering::of_units(&self.lanes, tier, self.tokens.clone(), self.visible())).unzip();
        View {
            items: tier.units_in(self.tokens.clone()),
            times: tier.times(),
            order,
            strays: strays.unwrap_or_default(),
            ..self
        }
    }

    pub fn indexes(&self) -> Range<u32> {
        self.order.as_ref().map_or(self.items.clone(), |order| 0..order.len())
    }

    /// By position.
    fn visible(&self) -> &Bitmap {
        self.visible.get_or_init(|| bitmap_of(&self.lanes.visible(), &self.tokens))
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

    /// The first and the last visible token of each span that passes, in the order of the layer.
    pub fn visible_spans(&self, filter: &SpanFilter) -> Vec<Hit> {
        let with_gaps = filter.stored().map(|(_, layer)| layer).filter(|layer| layer.has_gaps());
        let shrunk = |span: &Span| {
            let hull = self.shrink(span.start..span.end)?;
            // A span's own ends are in no gap.
            let Some(layer) = with_gaps.filter(|_| (hull.first, hull.last + 1) != (span.start, span.end)) else {
                return Some(hull);
            };
            let is_own = |at: &u32| self.visible().get(*at) && !layer.gaps(span.number).any(|gap| gap.contains(at));
            let own = || (hull.first..=hull.last).filter(is_own);
            Some(Hit { first: own().next()?, last: own().next_back()? })
        };
        let spans = filter.passing(self.lanes.segment, self.tokens.clone());
        let mut hits = Vec::with_capacity(spans.len());
        hits.extend(spans.iter().filter_map(shrunk));
        hits
    }

    /// Turns a bitmap of positions into one of indexes.
    pub fn by_index(&self, by_position: Bitmap) -> Bitmap {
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

    /// The timed ones among some positions, with their times.
    pub fn timed(&self, positions: &Bitmap) -> Vec<(Interval, u32)> {
        let positions = positions.ones();
        let mut timed = Vec::with_capacity(positions.len());
        if !self.times.has_random_access() || positions.len() * 5 > self.items.len() {
            let all = self.times.intervals(self.items.clone());
            timed.extend(positions.into_iter().map(|position| (all[(position - self.items.start) as usize], position)));
        } else {
            let mut cursor = self.times.cursor();
            kernels::tuned(
                #[inline(always)]
                || {
                    for position in positions {
                        timed.push((cursor.interval(position), position));
                    }
                },
            );
        }
        timed.retain(|&(time, _)| time != UNTIMED);
        timed
    }

    /// By position: the visible tokens at which a probe holds that needs no order.
    pub fn visible_where(&self, probe: &Probe<'a>) -> Bitmap {
        let mut bitmap = View::new(self.lanes, self.derived, self.tokens.clone(), false).translator().bitmap(probe);
        if self.lanes.hidden.is_some() {
            kernels::keep(&mut bitmap.words, &self.visible().words);
        }
        bitmap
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
        let viewed =
            || Source::Viewed(Box::new(SetInView { view: self.view, set: set.clone(), bitmap: OnceLock::new() }));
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
        bitmap_of(&self.probe(probe), &self.view.indexes())
    }
}

struct SetInView<'a> {
    view: &'a View<'a>,
    set: Arc<TokenSet<'a>>,
    bitmap: OnceLock<Bitmap>,
}

impl SetInView<'_> {
    /// The order through which single tokens can be looked up, without a bitmap.
    fn direct_order(&self) -> Option<&Order> {
        self.view.order.as_ref().filter(|_| !self.set.is_boundary && !self.set.is_derived())
    }
}

impl ViewedSet for SetInView<'_> {
    fn bitmap(&self) -> &Bitmap {
        let (view, set) = (self.view, &*self.set);
        self.bitmap.get_or_init(|| match (&set.source, &view.order) {
            (Source::Derived(derived), _) => view.derived[derived.number].bitmap(view),
            (_, Some(order)) if set.is_boundary => order.gather_boundaries(&set.bitmap(&view.items)),
            _ => view.by_index(set.bitmap(&view.items)),
        })
    }

    fn contains(&self, index: u32) -> bool {
        match self.direct_order().filter(|_| self.bitmap.get().is_none()) {
            Some(order) => index < order.len() && self.set.contains(order.position(index)),
            None => self.bitmap().get(index),
        }
    }

    fn costs(&self) -> (f64, f64) {
        match self.direct_order() {
            Some(order) => (self.set.costs().0 + order.gathering_cost(), self.set.costs().1 + 8.0),
            None => (0.01, 2.0),
        }
    }
}
