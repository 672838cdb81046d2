//! Writes a query of bounded length out as all the shapes that its matches can have. In a shape,
//! each token stands at a fixed offset from the start, so the whole query, with its relations
//! and labels, is one [`Probe`] for each length.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::filter::{FARTHEST_OFFSET, Probe, SameValue, Selector, TokenSet, is_plain};
use crate::lanes::{Direction, Lanes};
use crate::relations::{ShapePlanner, operator_of};
use crate::shape::{Expanded, Failure, Shape, unbroken};
use crate::spans::Grain;
use crate::syntax::{Attribute, Condition, Expr, LayerName, Number, Query, Referent, Related};
use crate::values::Folding;
use crate::view::{Sets, SoundTest, TimeTest, Translator};
use crate::{Error, Scope};

/// Beyond so many steps of writing out, the matcher is faster.
const BUDGET: usize = 600;

pub(crate) struct Shapes<'a> {
    /// Ascending; one for each of the selector's probes.
    pub lengths: Vec<u32>,
    pub selector: Selector<'a>,
}

impl<'a> Shapes<'a> {
    pub fn new(by_length: Vec<(u32, Probe<'a>)>) -> Shapes<'a> {
        let (lengths, probes) = by_length.into_iter().unzip();
        Shapes { lengths, selector: Selector::new(probes) }
    }

    pub fn in_view(&self, translator: &mut Translator<'a>) -> Shapes<'a> {
        let probes = self.selector.probes.iter().map(|probe| translator.probe(probe));
        Shapes::new(self.lengths.iter().copied().zip(probes).collect())
    }
}

struct Expander<'a, 'b> {
    query: &'a Query,
    lanes: &'b Lanes<'a>,
    sets: &'b mut Sets<'a>,
    barriers: Arc<TokenSet<'a>>,
    budget: usize,
}

/// The probe for each length of a part of the query, or `None` if that needs the matcher.
pub(super) fn expand<'a>(
    expr: &'a Expr,
    query: &'a Query,
    lanes: &Lanes<'a>,
    sets: &mut Sets<'a>,
) -> Result<Option<Vec<(u32, Probe<'a>)>>, Error> {
    if expr.max_length().is_none() {
        return Ok(None);
    }
    let barriers = sets.starts(lanes.barriers_in_view());
    let mut expander = Expander { query, lanes, barriers, sets, budget: BUDGET };
    let shapes = match expander.operand(expr, 0, &vec![None; query.labels.len()]) {
        Ok(shapes) => shapes,
        Err(Failure::NeedsMatcher) => return Ok(None),
        Err(Failure::Error(error)) => return Err(error),
    };
    let mut by_length: BTreeMap<u32, Vec<Probe>> = BTreeMap::new();
    for shape in shapes {
        by_length.entry(shape.end as u32).or_default().push(Probe::all(shape.parts));
    }
    let probes = by_length.into_iter().map(|(length, probes)| (length, sets.binder.combine(probes, false)));
    let mut probes: Vec<_> = probes.filter(|(_, probe)| !probe.is_false()).collect();
    // What looks at neighbours runs on a view that has no skipped tokens.
    if let [(_, probe)] = probes.as_mut_slice()
        && !probe.looks_at_neighbours()
    {
        *probe = sets.binder.combine(vec![probe.clone(), lanes.visible()], true);
    }
    Ok(Some(probes))
}

impl<'a> Expander<'a, '_> {
    /// The shapes of a whole operand that starts at `first`.
    fn operand(&mut self, expr: &'a Expr, first: i32, labels: &[Option<(i32, i32)>]) -> Expanded<Vec<Shape<'a>>> {
        let empty = Shape { first, end: first, parts: Vec::new(), labels: labels.to_vec(), open_tags: Vec::new() };
        let mut shapes = match expr {
            Expr::Related(related) => self.related(related, first, labels)?,
            Expr::AtMost(inner, apart) => {
                let mut shapes = self.operand(inner, first, labels)?;
                shapes.retain(|shape| (shape.end - 1 - shape.first) as u32 <= *apart);
                shapes
            }
            Expr::Constrained(inner, condition) => {
                let mut shapes = self.operand(inner, first, labels)?;
                for shape in &mut shapes {
                    shape.parts.push(self.condition(condition, first, &shape.labels)?);
                }
                shapes
            }
            _ => {
                let mut shapes = self.extend(expr, empty)?;
                shapes
                    .iter_mut()
                    .for_each(|shape| shape.parts.push(unbroken(&self.barriers, first + 1, shape.end - 1)));
                shapes
            }
        };
        shapes.retain(|shape| !shape.parts.iter().any(Probe::is_false));
        Ok(shapes)
    }

    fn extend_all(&mut self, expr: &'a Expr, shapes: Vec<Shape<'a>>) -> Expanded<Vec<Shape<'a>>> {
        Ok(shapes
            .into_iter()
            .map(|shape| self.extend(expr, shape))
            .collect::<Expanded<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect())
    }

    fn extend(&mut self, expr: &'a Expr, mut shape: Shape<'a>) -> Expanded<Vec<Shape<'a>>> {
        self.budget =
            self.budget.checked_sub(1).filter(|_| shape.end.abs() < FARTHEST_OFFSET).ok_or(Failure::NeedsMatcher)?;
        match expr {
            Expr::Token(condition) => {
                shape.parts.push(self.condition(condition, shape.end, &shape.labels)?);
                shape.end += 1;
                Ok(vec![shape])
            }
            Expr::StartTag(_) | Expr::EndTag(_) => self.tag(expr, shape).map(|shape| vec![shape]),
            Expr::Span(_) | Expr::AnotherSpeaker => Err(Failure::NeedsMatcher),
            Expr::Sequence(items) => items.iter().try_fold(vec![shape], |shapes, item| self.extend_all(item, shapes)),
            Expr::Either(items) => Ok(items
                .iter()
                .map(|item| self.extend(item, shape.clone()))
                .collect::<Expanded<Vec<_>>>()?
                .into_iter()
                .flatten()
                .collect()),
            Expr::Repeat { inner, min, max } => {
                let (mut done, mut shapes) = (Vec::new(), vec![shape]);
                for round in 0..max.ok_or(Failure::NeedsMatcher)? {
                    if round >= *min {
                        done.extend(shapes.iter().cloned());
                    }
                    shapes = self.extend_all(inner, shapes)?;
                }
                done.extend(shapes);
                Ok(done)
            }
            Expr::Labelled(label, inner) => {
                let (first, mut shapes) = (shape.end, self.extend(inner, shape)?);
                shapes
                    .iter_mut()
                    .filter(|shape| shape.end > first)
                    .for_each(|shape| shape.labels[*label] = Some((first, shape.end)));
                Ok(shapes)
            }
            Expr::Related(_) | Expr::AtMost(..) | Expr::Constrained(..) => {
                let inner = self.operand(expr, shape.end, &shape.labels)?;
                let join = |inner: Shape<'a>| Shape {
                    end: inner.end,
                    parts: [shape.parts.clone(), inner.parts].concat(),
                    labels: inner.labels,
                    ..shape.clone()
                };
                Ok(inner.into_iter().map(join).collect())
            }
        }
    }

    fn tag(&mut self, tag: &'a Expr, mut shape: Shape<'a>) -> Expanded<Shape<'a>> {
        let (at, before) = (shape.end, shape.parts.len());
        let (layer, token, outline) = match tag {
            // The span's first token is at hand, unless it is skipped.
            Expr::StartTag(test)
                if test.fields.is_empty()
                    && test.words.is_none()
                    && test.numbers.is_empty()
                    && self.lanes.hidden.is_none()
                    && (test.first_token.is_true() || !Grain::of(self.lanes.segment, &test.layer).has_pieces) =>
            {
                shape.parts.push(self.sets.binder.bind(&test.first_token)?.shifted(at));
                (&test.layer, at, self.sets.outline(&test.layer))
            }
            Expr::StartTag(test) => (&test.layer, at, self.sets.outline_of(test)?),
            Expr::EndTag(test) => (&test.layer, at - 1, self.sets.outline_of(test)?),
            _ => return Err(Failure::NeedsMatcher),
        };
        // Any other span may start or end while someone else speaks, which a speaker's lane does not show.
        let is_visible = self.lanes.scope != Scope::Speaker || matches!(layer, LayerName::Utterance | LayerName::Turn);
        let starts = match outline.filter(|_| is_visible) {
            Some((starts, inside)) => {
                shape.parts.extend([Probe::In(starts.clone(), at), inside.shifted(token)]);
                Some(starts)
            }
            None => {
                let (test, side) = match tag {
                    Expr::StartTag(test) => (Some(test), Direction::Back),
                    Expr::EndTag(test) => (Some(test), Direction::Ahead),
                    _ => return Err(Failure::NeedsMatcher),
                };
                shape.parts.truncate(before);
                shape.parts.push(Probe::In(self.sets.edges(layer, test, side)?.ok_or(Failure::NeedsMatcher)?, token));
                None
            }
        };
        let opened =
            shape.open_tags.iter().position(|(open, _)| *open == layer).map(|index| shape.open_tags.remove(index).1);
        // A tag that looks at a token beside the match must find it in the same lane.
        if (at > shape.first) == (token == at) {
            shape.parts.push(unbroken(&self.barriers, at, at));
        }
        if let Expr::StartTag(_) = tag {
            shape.open_tags.push((layer, at));
        } else if let Some(opened) = opened {
            let starts = starts.map_or_else(|| self.starts_of_floors(layer), Ok)?;
            shape.parts.extend([Probe::constant(opened < at), unbroken(&starts, opened + 1, at - 1)]);
        }
        Ok(shape)
    }

    fn related(&mut self, related: &'a Related, first: i32, labels: &[Option<(i32, i32)>]) -> Expanded<Vec<Shape<'a>>> {
        if !related.negated && related.exports_labels(&self.query.root) {
            return Err(Failure::NeedsMatcher);
        }
        let (operator, mut shapes) = (operator_of(&related.relation), self.operand(&related.left, first, labels)?);
        for left in &mut shapes {
            let probe = operator.probe(related, left, self)?;
            left.parts.push(if related.negated { probe.negated() } else { probe });
        }
        Ok(shapes)
    }

    fn condition(&mut self, condition: &'a Condition, this: i32, labels: &[Option<(i32, i32)>]) -> Expanded<Probe<'a>> {
        if is_plain(condition) {
            return Ok(self.sets.binder.bind(condition)?.shifted(this));
        }
        let offsets = |referent: Referent| match referent {
            Referent::This => this..this + 1,
            Referent::First => 0..1,
            Referent::Label(label) => labels[label].map_or(0..0, |(first, end)| first..end),
            Referent::LastOf(label) => labels[label].map_or(0..0, |(_, end)| end - 1..end),
        };
        let mut each = |parts: &'a [Condition]| {
            parts.iter().map(|part| self.condition(part, this, labels)).collect::<Expanded<Vec<_>>>()
        };
        Ok(match condition {
            Condition::All(parts) => Probe::all(each(parts)?),
            Condition::Any(parts) => Probe::any(each(parts)?),
            Condition::Not(inner) => self.condition(inner, this, labels)?.negated(),
            Condition::Bound(referent) => Probe::constant(!offsets(*referent).is_empty()),
            Condition::Test(reference, _) if offsets(reference.referent).is_empty() => Probe::FALSE,
            Condition::Test(reference, _) => {
                let probe = self.sets.binder.bind(condition)?;
                Probe::all(offsets(reference.referent).map(|offset| probe.shifted(offset)))
            }
            Condition::Inside(referent, _) if offsets(*referent).is_empty() => Probe::FALSE,
            Condition::Inside(referent, test) => {
                let covered = self.sets.covered(test)?;
                Probe::all(offsets(*referent).map(|offset| covered.shifted(offset)))
            }
            Condition::Same(left, right, Folding::NONE)
                if left.attribute == right.attribute
                    && let Attribute::Token(name) = &left.attribute =>
            {
                let (left, right) = (offsets(left.referent), offsets(right.referent));
                match self.sets.binder.segment.attribute(name) {
                    Some((bundles, column)) if left.len() == right.len() && !left.is_empty() => {
                        Probe::all(left.zip(right).map(|(left, right)| {
                            Probe::Same(
                                SameValue { bundles, column, by_parts: corpus_model::has_parts(name), order: None },
                                left,
                                right,
                            )
                        }))
                    }
                    _ => Probe::FALSE,
                }
            }
            Condition::Compare(Number::Value(value), _, Number::Constant(truth))
                if value.attribute == Attribute::TimeExact && offsets(value.referent).len() == 1 =>
            {
                self.sets.exact(*truth == 1.0).shifted(offsets(value.referent).start)
            }
            Condition::Compare(Number::Value(value), comparison, Number::Constant(number))
                if let Attribute::Sound(acoustic) = value.attribute
                    && offsets(value.referent).len() == 1 =>
            {
                self.sets
                    .sounding(None, SoundTest::new(acoustic, *comparison, *number))
                    .shifted(offsets(value.referent).start)
            }
            Condition::Compare(left, comparison, right)
                if let Some((test, offset)) = TimeTest::new((left, *comparison, right), |referent| {
                    Some(offsets(referent)).filter(|offsets| offsets.len() == 1).map(|offsets| offsets.start)
                }) =>
            {
                self.sets.passing(test).shifted(offset)
            }
            _ => return Err(Failure::NeedsMatcher),
        })
    }
}

impl<'a> ShapePlanner<'a> for Expander<'a, '_> {
    fn lanes(&self) -> &Lanes<'a> {
        self.lanes
    }

    fn sets(&mut self) -> &mut Sets<'a> {
        self.sets
    }

    fn barriers(&self) -> Arc<TokenSet<'a>> {
        self.barriers.clone()
    }

    fn shapes_alone(&mut self, side: &'a Expr) -> Expanded<Vec<Shape<'a>>> {
        if !side.is_self_contained() {
            return Err(Failure::NeedsMatcher);
        }
        self.operand(side, 0, &vec![None; self.query.labels.len()])
    }

    fn at_offsets(
        &mut self,
        related: &'a Related,
        left: &Shape<'a>,
        reach: u32,
        fits: &dyn Fn(&Shape) -> bool,
    ) -> Expanded<Probe<'a>> {
        let longest = related.right.max_length().filter(|&length| length < FARTHEST_OFFSET as u32);
        let (longest, reach) = (longest.ok_or(Failure::NeedsMatcher)? as i32, reach as i32);
        let mut placements = Vec::new();
        for first in left.first - reach - longest + 1..left.end + reach {
            for right in self.operand(&related.right, first, &left.labels)?.into_iter().filter(|right| fits(right)) {
                let link = if right.first >= left.end {
                    unbroken(&self.barriers, left.end, right.first)
                } else {
                    unbroken(&self.barriers, right.end, left.first)
                };
                let constraint = self.condition(&related.constraint, first, &right.labels)?;
                placements.push(Probe::all(right.parts.into_iter().chain([link, constraint])));
            }
        }
        Ok(Probe::any(placements))
    }

    fn beside_other_speaker(
        &mut self,
        left: &Shape<'a>,
        direction: Direction,
        distances: RangeInclusive<u32>,
    ) -> Expanded<Probe<'a>> {
        let (turns, edges) =
            (self.sets.starts(self.lanes.segment.speech().turns()), self.sets.beside_other_speaker(direction));
        let (own, mut placements) = (left.edge(direction), Vec::new());
        for between in distances.filter_map(|distance| distance.checked_sub(1)) {
            let edge = if direction == Direction::Ahead { own + between as i32 } else { own - between as i32 };
            if edge.abs() >= FARTHEST_OFFSET {
                return Err(Failure::NeedsMatcher);
            }
            placements.push(Probe::all([edges.shifted(edge), unbroken(&turns, own.min(edge) + 1, own.max(edge))]));
        }
        Ok(Probe::any(placements))
    }

    fn derived(&mut self, related: &'a Related, direction: Direction) -> Expanded<Probe<'a>> {
        if let Some(known) = self.sets.of_relation(related, direction) {
            return Ok(known);
        }
        let set = operator_of(&related.relation).derive(related, direction, self)?;
        Ok(self.sets.add_of_relation(related, direction, set))
    }
}
