//! Chains of relations, and the constraints after `::`.

use super::cursor::{arrow_in, leading, starts_with_equation};
use super::names::Context;
use super::{Parsed, Parser, boundaries};
use crate::limits;
use crate::suggest::nearest;
use crate::syntax::{Expr, LayerName, Reach, Relation, Side, SpanTest};
use crate::values::parse_number;

const RELATIONS: [(&str, Relation); 6] = [
    ("within", Relation::Within),
    ("containing", Relation::Containing),
    ("intersecting", Relation::Intersecting),
    ("fullyalignedwith", Relation::AlignedWith),
    ("followedby", Relation::FollowedBy),
    ("precededby", Relation::PrecededBy),
];

/// Names that CQP users give as the unit of a distance, whether or not the corpus has them.
const CQP_REGIONS: [&str; 4] = ["s", "p", "text", "annotationBlock"];
const OTHER_UNITS: [&str; 8] = ["ms", "sec", "secs", "second", "seconds", "minutes", "token", "tokens"];

pub(super) fn is_keyword(word: &str) -> bool {
    let name = word.strip_prefix('!').unwrap_or(word);
    RELATIONS.iter().any(|(keyword, _)| *keyword == name) || matches!(word, "cut" | "expand")
}

impl Parser<'_> {
    /// Whether no more items of a sequence follow.
    pub(super) fn at_sequence_end(&mut self) -> bool {
        let (rest, (word, _)) = (self.rest(), self.peek_word());
        let after_negation = rest.strip_prefix('!').map(|rest| leading(rest.trim_start(), char::is_alphabetic));
        rest.is_empty()
            || rest.starts_with([')', '|', '&', ';'])
            || rest.starts_with("::")
            || arrow_in(rest).is_some()
            || is_keyword(word) && !starts_with_equation(rest)
            || word == "!" && after_negation.is_some_and(is_keyword)
    }

    pub(super) fn relations(&mut self) -> Parsed<Expr> {
        let depth = self.depth;
        let (start, mut expr) = (self.at, self.dependencies()?);
        let left = start..self.at;
        loop {
            // Sketch Engine writes `&` for CQP's `::`.
            if self.eat("::") || self.eat("&") {
                let constraint = self.condition(Context::Constraint)?;
                self.constraints.extend(constraint.into_parts());
                continue;
            }
            let before = self.at;
            let negated = self.eat("!");
            let Some((keyword, relation)) = RELATIONS.iter().find(|(keyword, _)| self.eat_keyword(keyword)) else {
                (self.at, self.depth) = (before, depth);
                return Ok(expr);
            };
            self.deepen()?;
            self.require_a_token(&expr, left.clone())?;
            expr = match relation {
                Relation::Within => self.within(expr, negated, depth == 0)?,
                _ => self.related(expr, negated, relation, keyword)?,
            };
        }
    }

    /// Reads the right side of a relation.
    fn related(&mut self, left: Expr, negated: bool, relation: &Relation, keyword: &str) -> Parsed<Expr> {
        if self.at_sequence_end() {
            return Err(self.misplaced_keyword(keyword, self.at..self.at, "something to search for on its right"));
        }
        let (start, right) = (self.at, self.dependencies()?);
        if boundaries::needs_rewriting(relation, &right) {
            let rewritten = boundaries::rewritten(left, negated, relation, &right);
            // Rewriting copies parts, so that nested ones could grow beyond any memory.
            return self.require_few_steps(&rewritten).map(|()| rewritten);
        }
        self.require_a_token(&right, start..self.at)?;
        Ok(Expr::related(left, negated, relation.clone(), right))
    }

    /// Whether the next word is all that is left of this side.
    fn word_stands_alone(&mut self) -> bool {
        let (word, location) = self.peek_word();
        self.at = location.end;
        let alone = !word.is_empty()
            && !word.contains('=')
            && !word.starts_with('\'')
            && self.at_sequence_end()
            && self.peek() != Some('|')
            && arrow_in(self.rest()).is_none();
        self.at = location.start;
        alone
    }

    fn within(&mut self, left: Expr, negated: bool, outermost: bool) -> Parsed<Expr> {
        let (word, location) = self.peek_word();
        let amount = leading(word, |character| character.is_ascii_digit() || matches!(character, '.' | ','));
        let unit = &word[amount.len()..];
        if amount.starts_with(|character: char| character != ',')
            && amount.contains(|character: char| character.is_ascii_digit())
            && !unit.starts_with(':')
        {
            self.at = location.end;
            return match (unit, parse_number(amount)) {
                ("", Some(count)) if count > f64::from(limits::DISTANCE) => {
                    Err(self
                        .mistake(location, format!("the distance is greater than the limit of {}", limits::DISTANCE)))
                }
                ("", Some(count)) if count.fract() == 0.0 => self.distance(left, negated, count as u32),
                ("s" | "ms", Some(time)) => {
                    let milliseconds = corpus_store::milliseconds(if unit == "s" { time } else { time / 1000.0 });
                    let side = self.side();
                    self.note_if_untimed();
                    self.related(left, negated, &Relation::Time { milliseconds, side }, "within")
                }
                _ => Err(self.advice(
                    location,
                    format!("`{word}` is no distance"),
                    "Write a whole number of tokens (3), seconds (1.5s) or milliseconds (500ms).",
                )),
            };
        }
        let is_layer = self.word_stands_alone() && !self.is_word_around_units(&left, word);
        if !is_layer {
            self.refuse_aligned_corpus()?;
            return self.related(left, negated, &Relation::Within, "within");
        }
        self.at = location.end;
        let layer = self.layer(word, location)?;
        let is_last = matches!(self.peek_word().0, "" | ";" | "cut" | "expand") || self.rest().starts_with("::");
        if layer == LayerName::Transcript && outermost && is_last && !negated {
            self.whole_transcript = true;
            return Ok(left);
        }
        Ok(Expr::related(left, negated, Relation::Within, Expr::Span(SpanTest::any(layer))))
    }

    /// `within` and one name means a layer. But units lie within words, so there it may be a word.
    fn is_word_around_units(&mut self, left: &Expr, name: &str) -> bool {
        let is_word = left.consumed_spans().iter().any(|test| self.is_of_units(test.layer.as_str()))
            && name != "word"
            && self.layer(name, 0..0).ok().is_none_or(|layer| layer.is_floor());
        if is_word {
            let near = nearest(name, self.layer_names(), 1)
                .pop()
                .map(|near| format!("`{name}` is taken for a word. If you meant the layer, write `{near}`."));
            self.notes.extend(near);
        }
        is_word
    }

    fn side(&mut self) -> Side {
        if self.eat_keyword("before") {
            Side::Before
        } else if self.eat_keyword("after") {
            Side::After
        } else {
            Side::Either
        }
    }

    fn distance(&mut self, left: Expr, negated: bool, count: u32) -> Parsed<Expr> {
        let number = self.at - 1..self.at;
        if self.at_sequence_end() {
            if negated {
                return Err(self.unsupported(
                    number,
                    "`!within` with nothing after the number",
                    "Say what must not be near: A !within 3 B.",
                ));
            }
            return Ok(Expr::AtMost(Box::new(left), count));
        }
        let only_words = self.eat_keyword("words") || self.eat_keyword("word");
        let side = self.side();
        let (word, location) = self.peek_word();
        let is_region = CQP_REGIONS.contains(&word) || self.layer_names().contains(&word);
        if !only_words
            && side == Side::Either
            && (OTHER_UNITS.contains(&word) || word == "s" || is_region && self.word_stands_alone())
        {
            let help = format!(
                "Distances are in tokens (within {count}), words (within {count} words) or time (within {count}s). To search for the word, write \"{word}\"."
            );
            return Err(self.unsupported(location, &format!("the distance `within {count} {word}`"), &help));
        }
        if count == 0 {
            let but = if self.catalog.unit_tiers.is_empty() { "" } else { ", except units of one word" };
            self.note(format!("Neighbours are 1 apart, so nothing is `within 0` of anything else{but}."));
        }
        let range = |excluded: Side| (side != excluded).then_some(1..=count);
        let reach = Reach { ahead: range(Side::After), behind: range(Side::Before), only_words };
        self.related(left, negated, &Relation::Distance(reach), "within")
    }
}
