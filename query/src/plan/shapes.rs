//! Writes a query of bounded length out as all the shapes that its matches can have. In a shape,
//! each token stands at a fixed offset from the start, so the whole query, with its relations
//! and labels, is one [`Probe`] for each length.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::spans::partition_of;
use super::{Lanes, exports_labels};
use crate::Error;
use crate::filter::{Binder, FARTHEST_OFFSET, Probe, SameValue, Selector, TokenSet, is_plain};
use crate::syntax::{Attribute, Condition, Expr, LayerName, Place, Query, Related, Relation};
use crate::values::Folding;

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
}

/// A match in the making. All numbers are offsets from the start of the hit.
#[derive(Clone)]
struct Shape<'a> {
    first: i32,
    /// One past the last token.
    end: i32,
    parts: Vec<Probe<'a>>,
    /// The first token and the end of each label.
    labels: Vec<Option<(i32, i32)>>,
    open_tags: Vec<(&'a LayerName, i32)>,
}

enum Failure {
    NotBounded,
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Error(error)
    }
}

type Expanded<T> = Result<T, Failure>;

struct Expander<'a, 'b> {
    root: &'a Expr,
    binder: &'b mut Binder<'a>,
    barriers: Arc<TokenSet<'a>>,
    budget: usize,
}

/// The probe for each length, or `None` if the query needs the matcher.
pub(super) fn expand<'a>(
    query: &'a Query,
    lanes: &Lanes<'a>,
    binder: &mut Binder<'a>,
) -> Result<Option<Vec<(u32, Probe<'a>)>>, Error> {
    let is_one_token = !query.root.any(|expr| !matches!(expr, Expr::Token(_) | Expr::Either(_) | Expr::Labelled(..)));
    if !lanes.are_contiguous() && !is_one_token || query.root.max_length().is_none() {
        return Ok(None);
    }
    let visible = lanes.hidden.map_or(Probe::TRUE, |hidden| binder.tags(|tag| !hidden[usize::from(tag)]));
    let mut expander =
        Expander { root: &query.root, barriers: binder.starts(lanes.stretches()), binder, budget: BUDGET };
    let shapes = match expander.operand(&query.root, 0, &vec![None; query.labels.len()]) {
        Ok(shapes) => shapes,
        Err(Failure::NotBounded) => return Ok(None),
        Err(Failure::Error(error)) => return Err(error),
    };
    let mut by_length: BTreeMap<u32, Vec<Probe>> = BTreeMap::new();
    for shape in shapes {
        by_length
            .entry(shape.end as u32)
            .or_default()
            .push(Probe::all(shape.parts.into_iter().chain([visible.clone()])));
    }
    let probes = by_length.into_iter().map(|(length, probes)| (length, binder.combine(probes, false)));
    Ok(Some(probes.filter(|(_, probe)| !probe.is_false()).collect()))
}

fn unbroken<'a>(marks: &Arc<TokenSet<'a>>, from: i32, to: i32) -> Probe<'a> {
    if from > to { Probe::TRUE } else { Probe::Unbroken(marks.clone(), from, to) }
}

impl<'a> Expander<'a, '_> {
    /// The shapes of a whole operand that starts at `first`.
    fn operand(&mut self, expr: &'a Expr, first: i32, labels: &[Option<(i32, i32)>]) -> Expanded<Vec<Shape<'a>>> {
        let empty = Shape { first, end: first, parts: Vec::new(), labels: labels.to_vec(), open_tags: Vec::new() };
        let mut shapes = match expr {
            Expr::Related(related) => self.related(expr, related, first, labels)?,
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
            self.budget.checked_sub(1).filter(|_| shape.end.abs() < FARTHEST_OFFSET).ok_or(Failure::NotBounded)?;
        match expr {
            Expr::Token(condition) => {
                shape.parts.push(self.condition(condition, shape.end, &shape.labels)?);
                shape.end += 1;
                Ok(vec![shape])
            }
            Expr::StartTag(_) | Expr::EndTag(_) => self.tag(expr, shape).map(|shape| vec![shape]),
            Expr::Span(_) | Expr::AnotherSpeaker => Err(Failure::NotBounded),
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
                for round in 0..max.ok_or(Failure::NotBounded)? {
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

    /// The starts of a layer that covers the tokens without gaps, and a probe for being in a span.
    fn partition(&mut self, layer: &LayerName) -> Expanded<(Arc<TokenSet<'a>>, Probe<'a>)> {
        let starts = self.binder.starts(partition_of(self.binder.segment, layer).ok_or(Failure::NotBounded)?);
        Ok((starts, if *layer == LayerName::Utterance { self.binder.in_utterance() } else { Probe::TRUE }))
    }

    fn tag(&mut self, tag: &'a Expr, mut shape: Shape<'a>) -> Expanded<Shape<'a>> {
        let at = shape.end;
        let (layer, token) = match tag {
            Expr::StartTag(test) if test.fields.is_empty() && test.words.is_none() => (&test.layer, at),
            Expr::EndTag(layer) => (layer, at - 1),
            _ => return Err(Failure::NotBounded),
        };
        let (starts, inside) = self.partition(layer)?;
        shape.parts.extend([Probe::In(starts.clone(), at), inside.shifted(token)]);
        let opened =
            shape.open_tags.iter().position(|(open, _)| *open == layer).map(|place| shape.open_tags.remove(place).1);
        // A tag that looks at a token beside the match must find it in the same lane.
        if (at > shape.first) == (token == at) {
            shape.parts.push(unbroken(&self.barriers, at, at));
        }
        if let Expr::StartTag(test) = tag {
            shape.parts.push(self.binder.bind(&test.first_token)?.shifted(at));
            shape.open_tags.push((layer, at));
        } else if let Some(opened) = opened {
            shape.parts.extend([Probe::constant(opened < at), unbroken(&starts, opened + 1, at - 1)]);
        }
        Ok(shape)
    }

    fn related(
        &mut self,
        expr: &'a Expr,
        related: &'a Related,
        first: i32,
        labels: &[Option<(i32, i32)>],
    ) -> Expanded<Vec<Shape<'a>>> {
        if !related.negated && exports_labels(self.root, expr) {
            return Err(Failure::NotBounded);
        }
        let mut shapes = self.operand(&related.left, first, labels)?;
        for left in &mut shapes {
            let probe = match (&related.relation, &related.right) {
                (Relation::Within, Expr::Span(test)) if test.takes_every_span() => {
                    let (starts, inside) = self.partition(&test.layer)?;
                    if !related.negated && test.layer == LayerName::Utterance {
                        // Every turn starts with a contribution, so one test does for both.
                        left.parts.retain(|part| !matches!(part, Probe::Unbroken(set, from, to) if Arc::ptr_eq(set, &self.barriers) && (*from, *to) == (first + 1, left.end - 1)));
                    }
                    Probe::all([unbroken(&starts, first + 1, left.end - 1), inside.shifted(first)])
                }
                _ => self.placements(related, left)?,
            };
            left.parts.push(if related.negated { probe.negated() } else { probe });
        }
        Ok(shapes)
    }

    /// Holds if the right side matches at one of the offsets that the relation allows.
    fn placements(&mut self, related: &'a Related, left: &Shape<'a>) -> Expanded<Probe<'a>> {
        let longest =
            related.right.max_length().filter(|&length| length < FARTHEST_OFFSET as u32).ok_or(Failure::NotBounded)?
                as i32;
        let reach = match &related.relation {
            Relation::Distance(reach) if reach.only_words || reach.farthest() >= FARTHEST_OFFSET as u32 => {
                return Err(Failure::NotBounded);
            }
            Relation::Distance(reach) => reach.farthest() as i32,
            Relation::Time { .. } | Relation::Together(_) => return Err(Failure::NotBounded),
            _ => 1,
        };
        let mut placements = Vec::new();
        for first in left.first - reach - longest + 1..left.end + reach {
            for right in self.operand(&related.right, first, &left.labels)? {
                let (ahead, behind) = (right.first - left.end + 1, left.first - right.end + 1);
                let allows = |range: &Option<std::ops::RangeInclusive<u32>>, distance: i32| {
                    distance > 0 && range.as_ref().is_some_and(|range| range.contains(&(distance as u32)))
                };
                let fits = match &related.relation {
                    Relation::Distance(reach) => allows(&reach.ahead, ahead) || allows(&reach.behind, behind),
                    Relation::FollowedBy => ahead == 1,
                    Relation::PrecededBy => behind == 1,
                    Relation::Within => right.first <= left.first && left.end <= right.end,
                    Relation::Containing => left.first <= right.first && right.end <= left.end,
                    Relation::AlignedWith => (left.first, left.end) == (right.first, right.end),
                    _ => ahead <= 0 && behind <= 0,
                };
                if fits {
                    let link = if ahead > 0 {
                        unbroken(&self.barriers, left.end, right.first)
                    } else {
                        unbroken(&self.barriers, right.end, left.first)
                    };
                    let constraint = self.condition(&related.constraint, first, &right.labels)?;
                    placements.push(Probe::all(right.parts.into_iter().chain([link, constraint])));
                }
            }
        }
        Ok(Probe::any(placements))
    }

    fn condition(&mut self, condition: &'a Condition, this: i32, labels: &[Option<(i32, i32)>]) -> Expanded<Probe<'a>> {
        if is_plain(condition) {
            return Ok(self.binder.bind(condition)?.shifted(this));
        }
        let offsets = |place: Place| match place {
            Place::This => this..this + 1,
            Place::First => 0..1,
            Place::Label(label) => labels[label].map_or(0..0, |(first, end)| first..end),
            Place::LastOf(label) => labels[label].map_or(0..0, |(_, end)| end - 1..end),
        };
        let mut each = |parts: &'a [Condition]| {
            parts.iter().map(|part| self.condition(part, this, labels)).collect::<Expanded<Vec<_>>>()
        };
        Ok(match condition {
            Condition::All(parts) => Probe::all(each(parts)?),
            Condition::Any(parts) => Probe::any(each(parts)?),
            Condition::Not(inner) => self.condition(inner, this, labels)?.negated(),
            Condition::Bound(place) => Probe::constant(!offsets(*place).is_empty()),
            Condition::Test(reference, _) if offsets(reference.place).is_empty() => Probe::FALSE,
            Condition::Test(reference, _) => {
                let probe = self.binder.bind(condition)?;
                Probe::all(offsets(reference.place).map(|offset| probe.shifted(offset)))
            }
            Condition::Same(left, right, Folding::NONE)
                if left.attribute == right.attribute
                    && let Attribute::Token(name) = &left.attribute =>
            {
                let (left, right) = (offsets(left.place), offsets(right.place));
                match self.binder.segment.attribute(name) {
                    Some((bundles, column)) if left.len() == right.len() && !left.is_empty() => Probe::all(
                        left.zip(right).map(|(left, right)| Probe::Same(SameValue { bundles, column }, left, right)),
                    ),
                    _ => Probe::FALSE,
                }
            }
            _ => return Err(Failure::NotBounded),
        })
    }
}
