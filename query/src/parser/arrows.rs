//! Dependencies: `A -obj-> B`, `A <-obj- B`, `A ->> B` and `^--> A`, with `;` and `!`.

use std::sync::Arc;

use super::cursor::{ArrowText, arrow_in};
use super::{Parsed, Parser};
use crate::syntax::{Arrow, Condition, Expr, Label, Referent, Related, Relation, Toward};
use crate::values::{Folding, ValueTest};

/// Two arcs are surely different ones if one asks for a relation by name that the other does not take.
fn may_be_one_arc(left: &Arrow, right: &Arrow) -> bool {
    let excludes = |arrow: &Arrow, other: &Arrow| {
        let name = other.relation.as_ref().and_then(|test| test.literal.as_ref());
        arrow.relation.as_ref().zip(name).is_some_and(|(test, (name, _))| matches!(test.matches(name), Ok(false)))
    };
    left.toward != Toward::Head && right.toward != Toward::Head && !excludes(left, right) && !excludes(right, left)
}

impl Parser<'_> {
    /// An arrow's right side takes all arrows that follow it directly, so that they form a chain.
    pub(super) fn dependencies(&mut self) -> Parsed<Expr> {
        let root = self.rest().strip_prefix('^').map(str::trim_start);
        if let Some((rest, text)) = root.and_then(|rest| Some((rest, arrow_in(rest)?))) {
            let start = std::mem::replace(&mut self.at, self.text.len() - rest.len());
            if text.toward != Toward::Dependent {
                return Err(self.advice(start..self.at + text.length, "this arrow cannot follow `^`", "Write ^--> A."));
            }
            let arrow = Arrow { toward: Toward::Root, ..self.arrow(&text)? };
            let (root, itself) = (self.nested(Self::beyond_arrow)?, Expr::Token(Condition::TRUE));
            return Ok(Expr::related(root, text.negated, Relation::Dependency(arrow), itself));
        }
        let (start, depth, left) = (self.at, self.depth, self.alternatives()?);
        let (mut arcs, mut next) = (Vec::new(), arrow_in(self.rest()));
        if next.is_some() {
            self.require_a_token(&left, start..self.at)?;
        }
        while let Some(text) = next {
            self.deepen()?;
            arcs.push((self.arrow(&text)?, text.negated, self.beyond_arrow()?));
            next = self.rest().strip_prefix(';').and_then(|rest| arrow_in(rest.trim_start()));
            if next.is_some() {
                self.eat(";");
            }
        }
        self.depth = depth;
        self.join_arcs(left, arcs)
    }

    /// The first arc that must be there gives the partner, and no two lead to the same dependent.
    fn join_arcs(&mut self, mut left: Expr, arcs: Vec<(Arrow, bool, Expr)>) -> Parsed<Expr> {
        let required: Vec<Arrow> = arcs.iter().filter(|arc| !arc.1).map(|arc| arc.0.clone()).collect();
        let mut earlier: Vec<(&Arrow, Option<Label>)> = Vec::new();
        for (mut arrow, negated, mut right) in arcs {
            let mut constraint = Condition::TRUE;
            if !negated {
                let own = &required[earlier.len()];
                let has_rival = required.iter().filter(|other| may_be_one_arc(own, other)).count() > 1;
                let label = has_rival.then(|| self.declare(&format!("#{}", self.labels.len() + 1))).transpose()?;
                if let Some(label) = label {
                    right = Expr::Labelled(label, Box::new(right));
                    for other in earlier.iter().filter(|(other, _)| may_be_one_arc(own, other)).filter_map(|arc| arc.1)
                    {
                        let same = Condition::Identical(Referent::Label(other), Referent::Label(label));
                        constraint = constraint.and(same.negated_if(true));
                    }
                }
                arrow.gives_partner = earlier.is_empty();
                earlier.push((own, label));
            }
            left = Expr::Related(Box::new(Related {
                left,
                negated,
                relation: Relation::Dependency(arrow),
                right,
                constraint,
            }));
        }
        Ok(left)
    }

    fn arrow(&mut self, text: &ArrowText) -> Parsed<Arrow> {
        self.rest();
        let location = self.at..self.at + text.length;
        self.at = location.end;
        self.require_format_2(location.clone(), "dependencies")?;
        if !self.catalog.dependencies {
            self.note("This corpus has no dependencies. They come from CoNLL-U, TEI's linkGrp, CHAT's %gra, or a tagger that parses (see docs/tagging.md).".into());
        }
        if text.toward == Toward::Descendant && !text.relation.is_empty() {
            return Err(self.advice(location, "`->>` takes no relation", "Write a chain: A -obj-> (_ ->> B)."));
        }
        let relation = (!text.relation.is_empty()).then(|| ValueTest::pattern(text.relation, Folding::NONE));
        let relation = relation.transpose().map_err(|cause| {
            let help = "The relation is a pattern, as in -nsubj.*-> or -obj|iobj->. For any relation, write -->.";
            self.advice(location, format!("this regular expression cannot be used: {cause}"), help)
        })?;
        Ok(Arrow { toward: text.toward, relation: relation.map(Arc::new), gives_partner: false })
    }

    fn beyond_arrow(&mut self) -> Parsed<Expr> {
        if self.at_sequence_end() {
            return Err(self.advice(self.at..self.at, "the arrow leads to nothing", "For any token, write `_`."));
        }
        let (start, before) = (self.at, std::mem::replace(&mut self.is_beyond_arrow, true));
        let side = self.dependencies()?;
        self.is_beyond_arrow = before;
        self.require_a_token(&side, start..self.at)?;
        Ok(side)
    }
}
