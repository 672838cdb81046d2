//! A pattern of units of one tier. The tier is a row like that of the tokens, so the pattern becomes
//! a shape or an automaton whose probes test units.

use std::sync::Arc;

use corpus_model::Kind;
use corpus_store::{SpanLayer, UnitTier};

use crate::Error;
use crate::Scope;
use crate::automaton::{Automaton, Leaves};
use crate::filter::{FARTHEST_OFFSET, Probe, TokenSet, is_plain};
use crate::lanes::Lanes;
use crate::relations::operator_of;
use crate::shape::unbroken;
use crate::spans::Grain;
use crate::syntax::{Attribute, Expr, LayerName, Related, SpanTest};
use crate::view::{Breaks, Demand, Sets, SoundTest, Strays, TimeTest};

#[derive(Clone, Copy)]
pub(crate) struct UnitRow<'a> {
    /// Its index among the segment's tiers.
    pub number: usize,
    pub tier: &'a UnitTier,
}

pub(super) enum UnitPattern<'a> {
    /// Of one length.
    Fixed(u32, Probe<'a>),
    Open(Automaton<'a>),
}

struct Binding<'a, 'b> {
    row: UnitRow<'a>,
    lanes: &'b Lanes<'a>,
    sets: &'b mut Sets<'a>,
    /// Holds where the row has an empty span in place of a unit.
    strays: Probe<'a>,
    /// Whether a match may have one. Only the matcher knows how these lie to words and spans.
    takes_strays: bool,
}

/// `None` unless `root` is such a pattern.
pub(super) fn plan<'a>(
    root: &'a Expr,
    lanes: &Lanes<'a>,
    sets: &mut Sets<'a>,
) -> Result<Option<(UnitRow<'a>, UnitPattern<'a>, Demand)>, Error> {
    let first = root.consumed_spans().first().map(|test| sets.filter(test)).transpose()?;
    let Some(row) =
        first.and_then(|filter| filter.units.first().map(|units| UnitRow { number: units.number, tier: units.tier }))
    else {
        return Ok(None);
    };
    let layer = lanes.segment.layer(row.tier.name()).filter(|layer| !layer.empty_spans().is_empty());
    let filters = root.consumed_spans().into_iter().map(|test| sets.filter(test)).collect::<Result<Vec<_>, _>>()?;
    let takes_strays = filters.iter().any(|filter| filter.stored().is_some());
    // The index knows which units are neighbours only for the plainest scope.
    let needs_order = takes_strays || lanes.hidden.is_some() || lanes.scope != Scope::Turn && !root.is_span_alone();
    let barriers = match layer {
        Some(strays) if !needs_order => sets.add(Box::new(Breaks { tier: row.tier, strays })),
        _ => Arc::new(TokenSet::unit_boundaries(row.tier, (!needs_order).then(|| row.tier.breaks()))),
    };
    let strays = layer.filter(|_| needs_order).map_or(Probe::FALSE, |_| Probe::In(sets.add(Box::new(Strays(None))), 0));
    let mut binding = Binding { row, lanes, sets, strays, takes_strays };
    let pattern = match binding.fixed(root, &barriers)? {
        Some(fixed) => Some(fixed),
        None => Leaves::of(root, &mut |leaf| binding.unit(leaf))?.and_then(|leaves| {
            Automaton::new(root, &leaves, vec![barriers], row.tier.count(), Probe::any).map(UnitPattern::Open)
        }),
    };
    Ok(pattern.map(|pattern| (row, pattern, Demand { needs_order, cost: if needs_order { 1.0 } else { 0.0 } })))
}

impl<'a> Binding<'a, '_> {
    /// For a sequence of single units, with `<word>` before any and `</word>` after any.
    fn fixed(&mut self, root: &'a Expr, barriers: &Arc<TokenSet<'a>>) -> Result<Option<UnitPattern<'a>>, Error> {
        let items = if let Expr::Sequence(items) = root { items.as_slice() } else { std::slice::from_ref(root) };
        let edges = Arc::new(TokenSet::unit_boundaries(self.row.tier, Some(self.row.tier.first_units())));
        // For each tag, the offset of the word's edge, and that of its unit beside the edge.
        let (mut parts, mut length, mut words) = (Vec::new(), 0, Vec::new());
        for item in items {
            match item {
                Expr::StartTag(SpanTest { layer: LayerName::Word, .. }) => words.push((length, length)),
                Expr::EndTag(SpanTest { layer: LayerName::Word, .. }) => {
                    if let Some(&(opened, _)) = words.last().filter(|(edge, unit)| edge == unit) {
                        parts.extend([Probe::constant(opened < length), unbroken(&edges, opened + 1, length - 1)]);
                    }
                    words.push((length, length - 1));
                }
                _ => match self.unit(item)? {
                    Some(probe) if length + 1 < FARTHEST_OFFSET => {
                        parts.push(probe.shifted(length));
                        length += 1;
                    }
                    _ => return Ok(None),
                },
            }
        }
        if words.iter().any(|(_, unit)| self.takes_strays || !(0..length).contains(unit)) {
            return Ok(None);
        }
        if !words.is_empty() {
            let kinds = self.lanes.segment.tags().kinds();
            let is_word = self.sets.binder.tags(|tag| kinds[usize::from(tag)] == Kind::Word);
            let in_word = self.sets.units_in(self.row.tier, is_word);
            parts.extend(
                words.into_iter().flat_map(|(edge, unit)| [Probe::In(edges.clone(), edge), in_word.shifted(unit)]),
            );
        }
        parts.push(unbroken(barriers, 1, length - 1));
        Ok(Some(UnitPattern::Fixed(length as u32, Probe::all(parts))))
    }

    /// The test, if `expr` matches single units of the row and nothing else.
    fn unit(&mut self, expr: &'a Expr) -> Result<Option<Probe<'a>>, Error> {
        match expr {
            Expr::Span(test) => self.passing(test),
            Expr::Related(related) if operator_of(&related.relation).is_within() && !self.takes_strays => {
                let (left, tokens) = (self.unit(&related.left)?, self.tokens_around(related)?);
                let inside = |tokens| self.sets.units_in(self.row.tier, tokens);
                Ok(left
                    .zip(tokens.map(inside))
                    .map(|(left, inside)| Probe::all([left, if related.negated { inside.negated() } else { inside }])))
            }
            _ => Ok(None),
        }
    }

    /// The tokens whose units are within a match of the right side.
    fn tokens_around(&mut self, related: &'a Related) -> Result<Option<Probe<'a>>, Error> {
        match related.unconstrained_right() {
            Some(Expr::Token(condition)) if is_plain(condition) => self.sets.binder.bind(condition).map(Some),
            Some(Expr::Span(test)) if !Grain::of(self.lanes.segment, &test.layer).has_units => {
                self.sets.covered(test).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn passing(&mut self, test: &'a SpanTest) -> Result<Option<Probe<'a>>, Error> {
        let filter = self.sets.filter(test)?;
        let are_strays = |(_, layer): (_, &SpanLayer)| layer.name() == self.row.tier.name() && layer.count() == 0;
        let ([units], true) = (filter.units.as_slice(), filter.stored().is_none_or(are_strays)) else {
            return Ok(None);
        };
        let mut parts = vec![
            units.probe.clone(),
            self.strays.clone().negated(),
            self.sets.units_in(units.tier, filter.first_token.clone()),
        ];
        for test in &test.numbers {
            let probe = match TimeTest::of_one(test) {
                Some(times) => self.sets.passing(times),
                None if test.attribute == Attribute::TimeExact => self.sets.exact(test.number == 1.0),
                None if let Attribute::Sound(acoustic) = test.attribute => self
                    .sets
                    .sounding(Some(self.row.tier.name()), SoundTest::new(acoustic, test.comparison, test.number)),
                None => return Ok(None),
            };
            parts.push(if test.negated { probe.negated() } else { probe });
        }
        let strays = filter.stored().map(|_| Probe::In(self.sets.add(Box::new(Strays(Some(filter.clone())))), 0));
        Ok((units.number == self.row.number).then(|| Probe::any(strays.into_iter().chain([Probe::all(parts)]))))
    }
}
