//! Writes a query of bounded length out as all the shapes that its matches can have. In a shape,
//! each token stands at a fixed offset from the start, so the whole query, with its relations
//! and labels, is one [`Probe`] for each length.

mod relations;
mod talk;

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashMap;

use super::Lanes;
use crate::filter::{Binder, FARTHEST_OFFSET, Probe, Selector, TokenSet};
use crate::syntax::{Expr, LayerName, Query};
use crate::view::Translator;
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
    lanes: &'b Lanes<'a>,
    binder: &'b mut Binder<'a>,
    derived: HashMap<(&'static str, usize, [i64; 3]), Probe<'a>>,
    barriers: Arc<TokenSet<'a>>,
    budget: usize,
}

/// The probe for each length of a part of the query, or `None` if that needs the matcher.
pub(super) fn expand<'a>(
    expr: &'a Expr,
    query: &'a Query,
    lanes: &Lanes<'a>,
    binder: &mut Binder<'a>,
) -> Result<Option<Vec<(u32, Probe<'a>)>>, Error> {
    if expr.max_length().is_none() {
        return Ok(None);
    }
    let (barriers, derived) = (binder.starts(lanes.barriers_in_view()), HashMap::default());
    let mut expander = Expander { root: &query.root, lanes, barriers, derived, binder, budget: BUDGET };
    let shapes = match expander.operand(expr, 0, &vec![None; query.labels.len()]) {
        Ok(shapes) => shapes,
        Err(Failure::NotBounded) => return Ok(None),
        Err(Failure::Error(error)) => return Err(error),
    };
    let mut by_length: BTreeMap<u32, Vec<Probe>> = BTreeMap::new();
    for shape in shapes {
        by_length.entry(shape.end as u32).or_default().push(Probe::all(shape.parts));
    }
    let probes = by_length.into_iter().map(|(length, probes)| (length, binder.combine(probes, false)));
    let mut probes: Vec<_> = probes.filter(|(_, probe)| !probe.is_false()).collect();
    // What looks at neighbours runs on a view that has no skipped tokens.
    if let [(_, probe)] = probes.as_mut_slice()
        && !probe.looks_at_neighbours()
    {
        *probe = binder.combine(vec![probe.clone(), lanes.visible()], true);
    }
    Ok(Some(probes))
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

    fn tag(&mut self, tag: &'a Expr, mut shape: Shape<'a>) -> Expanded<Shape<'a>> {
        let at = shape.end;
        let (layer, token, outline) = match tag {
            // The span's first token is at hand, unless it is skipped.
            Expr::StartTag(test) if test.fields.is_empty() && test.words.is_none() && self.lanes.hidden.is_none() => {
                shape.parts.push(self.binder.bind(&test.first_token)?.shifted(at));
                (&test.layer, at, self.binder.outline(&test.layer))
            }
            Expr::StartTag(test) => (&test.layer, at, self.binder.outline_of(test)?),
            Expr::EndTag(layer) => (layer, at - 1, self.binder.outline(layer)),
            _ => return Err(Failure::NotBounded),
        };
        // Any other span may start or end while someone else speaks, which a speaker's lane does not show.
        let is_visible = self.lanes.scope != Scope::Speaker || matches!(layer, LayerName::Utterance | LayerName::Turn);
        let (starts, inside) = outline.filter(|_| is_visible).ok_or(Failure::NotBounded)?;
        shape.parts.extend([Probe::In(starts.clone(), at), inside.shifted(token)]);
        let opened =
            shape.open_tags.iter().position(|(open, _)| *open == layer).map(|place| shape.open_tags.remove(place).1);
        // A tag that looks at a token beside the match must find it in the same lane.
        if (at > shape.first) == (token == at) {
            shape.parts.push(unbroken(&self.barriers, at, at));
        }
        if let Expr::StartTag(_) = tag {
            shape.open_tags.push((layer, at));
        } else if let Some(opened) = opened {
            shape.parts.extend([Probe::constant(opened < at), unbroken(&starts, opened + 1, at - 1)]);
        }
        Ok(shape)
    }
}
