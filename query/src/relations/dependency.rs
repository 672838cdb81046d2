//! `A -obj-> B` and the other arrows: an arc of a dependency tree leads from a token of A to one of B.

use corpus_store::{Dependencies, RELATION, Segment};
use foldhash::HashSet;

use super::operator::{Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge};
use crate::Error;
use crate::filter::kernels::{self, TagSet};
use crate::filter::{Bitmap, Probe, RowSet};
use crate::lanes::Direction;
use crate::shape::{Expanded, Failure, Shape};
use crate::syntax::{Arrow, Related, Toward};
use crate::transcript::{Extent, Extents, NONE};
use crate::view::{Derived, View};

pub(super) struct Arcs<'r> {
    arrow: &'r Arrow,
    /// The rows of the relations that pass, once it is bound to a segment.
    relations: RowSet,
}

impl<'r> Arcs<'r> {
    pub fn new(arrow: &'r Arrow) -> Arcs<'r> {
        Arcs { arrow, relations: RowSet::default() }
    }

    fn passing(&self, arcs: &Dependencies) -> Result<Vec<u32>, Error> {
        match (&self.arrow.relation, arcs.relations().column(RELATION)) {
            (None, _) => Ok((1..arcs.relations().rows()).collect()),
            (Some(test), column) => column.map_or(Ok(Vec::new()), |column| test.rows_in(column)),
        }
    }

    /// The tokens to which the arrow leads from one. A root's leads to itself.
    fn targets(&self, arcs: &Dependencies, token: u32) -> Vec<u32> {
        let to_heads = arcs.heads(token).filter(|arc| self.relations.contains(arc.relation));
        match self.arrow.toward {
            Toward::Head => to_heads.filter_map(|arc| arc.head).collect(),
            Toward::Root => to_heads.filter(|arc| arc.head.is_none()).map(|arc| arc.dependent).collect(),
            Toward::Dependent => arcs
                .dependents(token)
                .filter(|arc| self.relations.contains(arc.relation))
                .map(|arc| arc.dependent)
                .collect(),
            Toward::Descendant => {
                // Arcs may form cycles, so no token is visited twice.
                let (mut found, mut seen, mut visited) = (vec![token], HashSet::from_iter([token]), 0);
                while let Some(&head) = found.get(visited) {
                    found.extend(arcs.dependents(head).map(|arc| arc.dependent).filter(|&token| seen.insert(token)));
                    visited += 1;
                }
                found.split_off(1)
            }
        }
    }
}

impl Operator for Arcs<'_> {
    fn describe(&self) -> String {
        let relation = self.arrow.relation.as_ref().map(|test| test.to_string()).unwrap_or_default();
        let relation = relation.trim_start_matches('=').trim_matches('"');
        match self.arrow.toward {
            Toward::Dependent => format!("-{relation}->"),
            Toward::Head => format!("<-{relation}-"),
            Toward::Descendant => "->>".into(),
            Toward::Root => format!("being a root (^-{relation}->) as"),
        }
    }

    fn gives_partner(&self) -> bool {
        self.arrow.gives_partner
    }

    fn separation(&self) -> Radius {
        Radius::Transcript
    }

    fn bind(&mut self, segment: &Segment) -> Result<(), Error> {
        self.relations = RowSet::of(&segment.dependencies().map_or(Ok(Vec::new()), |arcs| self.passing(arcs))?);
        Ok(())
    }

    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        let Some(arcs) = extents.segment().dependencies() else {
            return;
        };
        let is_at_hand =
            |target: &u32| extents.neighbours.tokens.contains(target) && extents.neighbours.is_visible(*target);
        for token in extents.tokens(left) {
            let targets = self.targets(arcs, token);
            right.spend(targets.len());
            for target in targets.into_iter().filter(is_at_hand) {
                let measure = |right| extents.contains(right, target).then_some(token.abs_diff(target).into());
                if !right.is_one_token() {
                    right.reaching(target, target, true, &measure);
                } else if right.starting_at(target, NONE, &measure) == 0 {
                    return;
                }
            }
        }
    }

    fn distance_to_turn(&self, extents: &Extents, left: Extent, other: OtherTurn) -> Option<Distance> {
        let arcs = extents.segment().dependencies()?;
        let pairs = extents
            .tokens(left)
            .flat_map(|token| self.targets(arcs, token).into_iter().map(move |target| (token, target)));
        let inside =
            pairs.filter(|&(_, target)| extents.contains(other.turn, target) && extents.neighbours.is_visible(target));
        inside.map(|(token, target)| token.abs_diff(target).into()).min()
    }

    fn probe<'a>(
        &self,
        related: &'a Related,
        left: &mut Shape<'a>,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Probe<'a>> {
        if related.unconstrained_right().is_none() {
            return Err(Failure::NeedsMatcher);
        }
        if planner.lanes().segment.dependencies().is_none() {
            return Ok(Probe::FALSE);
        }
        let with_arc = planner.derived(related, Direction::Ahead)?;
        Ok(Probe::any((left.first..left.end).map(|offset| with_arc.shifted(offset))))
    }

    fn derive<'a>(
        &self,
        related: &'a Related,
        _: Direction,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Box<dyn Derived + 'a>> {
        let segment = planner.lanes().segment;
        let (arcs, target) =
            (segment.dependencies().ok_or(Failure::NeedsMatcher)?, planner.token_test(&related.right)?);
        let rows = self.passing(arcs)?;
        let arcs_per_token =
            rows.iter().map(|&row| f64::from(arcs.count(row))).sum::<f64>() / f64::from(segment.tokens().max(1));
        let bytes = TagSet::of(rows.iter().filter_map(|&row| u8::try_from(row).ok()));
        Ok(Box::new(WithArc {
            arcs,
            toward: self.arrow.toward,
            relations: RowSet::of(&rows),
            bytes,
            target,
            arcs_per_token,
        }))
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        None
    }
}

/// The tokens from which an arrow leads to a target.
struct WithArc<'a> {
    arcs: &'a Dependencies,
    toward: Toward,
    relations: RowSet,
    bytes: TagSet,
    /// Needs no order of the view.
    target: Probe<'a>,
    arcs_per_token: f64,
}

impl WithArc<'_> {
    /// Visits the dependent and the head of the arcs that pass, at least of the dependents in `among`.
    /// A root is its own head.
    #[inline(always)]
    fn for_each_arc(&self, view: &View, among: Option<&Bitmap>, mut visit: impl FnMut(u32, u32)) {
        let mut dependents = Bitmap::empty(&view.tokens);
        let bytes = self.arcs.relation_bytes().get(dependents.base() as usize..view.tokens.end as usize);
        kernels::scan_tags(&self.bytes, bytes.unwrap_or_default(), &mut dependents.words);
        among.inspect(|among| kernels::keep(&mut dependents.words, &among.words));
        for dependent in dependents.ones() {
            visit(dependent, self.arcs.near_head(dependent));
        }
        for arc in self.arcs.overflow_in(view.tokens.clone()).filter(|arc| self.relations.contains(arc.relation)) {
            visit(arc.dependent, arc.head.unwrap_or(arc.dependent));
        }
    }

    /// Climbs from each target until it meets a token that two others have reached. One is not
    /// enough, since in a cycle that may be the token itself, which is not its own descendant.
    fn mark_ancestors(&self, view: &View, targets: &Bitmap, found: &mut Bitmap) {
        let (mut reached_from, mut pending) = (vec![[NONE; 2]; view.tokens.len()], Vec::new());
        for target in targets.ones() {
            pending.push(target);
            while let Some(token) = pending.pop() {
                for head in self.arcs.heads(token).filter_map(|arc| arc.head).filter(|&head| head != target) {
                    if let Some(origins) = reached_from.get_mut(head.wrapping_sub(view.tokens.start) as usize)
                        && origins[1] == NONE
                        && origins[0] != target
                    {
                        *origins = [target, origins[0]];
                        found.add_bits(head, 1);
                        pending.push(head);
                    }
                }
            }
        }
    }
}

impl Derived for WithArc<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (targets, mut found) = (view.visible_where(&self.target), Bitmap::empty(&view.tokens));
        match self.toward {
            Toward::Dependent => self.for_each_arc(view, Some(&targets), |dependent, head| {
                found.add_bit(head, (head != dependent) & targets.get(dependent));
            }),
            Toward::Head => self.for_each_arc(view, None, |dependent, head| {
                found.add_bit(dependent, (head != dependent) & targets.get(head));
            }),
            Toward::Root => self.for_each_arc(view, None, |dependent, head| found.add_bit(head, head == dependent)),
            Toward::Descendant => self.mark_ancestors(view, &targets, &mut found),
        }
        view.by_index(found)
    }

    fn selectivity(&self) -> f64 {
        self.arcs_per_token.min(self.target.selectivity())
    }

    fn cost(&self) -> f64 {
        let visits = match self.toward {
            Toward::Dependent => 2.0 * self.selectivity(),
            Toward::Head | Toward::Root => 2.0 * self.arcs_per_token,
            Toward::Descendant => 0.3 + 60.0 * self.target.selectivity(),
        };
        0.05 + self.target.scan_cost() + visits
    }
}
