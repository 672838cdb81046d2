//! Tiers that divide words into units, and the tiers that annotate those one to one.

use std::borrow::Cow;

use corpus_model::{Token, Unit};

use super::annotate::Annotator;
use super::layout::{Holder, Layout, holder};
use super::{Event, Role, Score, Tier, ancestors, names};
use crate::Error;
use crate::finding::UNIT_OUTSIDE_WORD;
use crate::reserved::is_built_in;
use crate::text::{clean, is_blank};
use crate::tools::draft::Draft;
use crate::units::{self, TOLERANCE, is_named_as_units};

/// So many events show what a tier is.
const SAMPLED_EVENTS: usize = 2000;

/// Returns, for each tier, the index of the tier of units that it is or annotates.
pub(super) fn add_units(score: &Score, layout: &Layout, draft: &mut Draft) -> Result<Vec<Option<usize>>, Error> {
    let tiers = &score.tiers;
    let is_candidate = |&index: &usize| {
        matches!(tiers[index].role, Some(Role::Annotation | Role::Words | Role::Units))
            && tiers[index].filled().next().is_some()
    };
    // Of tiers with the same boundaries, the first here has the units, and the others annotate them.
    let mut order: Vec<usize> = (0..tiers.len()).filter(is_candidate).collect();
    order.sort_by_cached_key(|&index| {
        let tier = &tiers[index];
        let is_named = is_named_as_units(tier.title());
        (
            tier.role != Some(Role::Units),
            ancestors(tiers, index).count(),
            !is_named,
            names::role(tier.title()).is_some(),
        )
    });
    let annotators: Vec<_> =
        order.into_iter().map(|index| (index, Annotator::new(score, index, layout, draft))).collect();
    let mut unit_tiers = vec![None; tiers.len()];
    for (index, annotator) in &annotators {
        if unit_tiers[*index].is_some() || !holds_units(annotator, tiers, &draft.transcript.tokens) {
            continue;
        }
        unit_tiers[*index] = Some(*index);
        let mut row = Row::read(annotator, draft)?;
        for (other, gloss) in &annotators {
            let is_free = unit_tiers[*other].is_none() && gloss.tier.role != Some(Role::Units);
            let has_same_hosts =
                || gloss.hosts.iter().any(|host| annotator.hosts.iter().any(|own| std::ptr::eq(*own, *host)));
            let is_below = gloss.tier.parent.is_some_and(|parent| unit_tiers[parent] == Some(*index));
            if is_free && has_same_hosts() && row.is_annotated_by(gloss, is_below) {
                unit_tiers[*other] = Some(*index);
                row.annotate(gloss, draft)?;
            }
        }
        row.drop_blank_words();
        let tier = units::tier_index(&mut draft.transcript, &annotator.layer);
        let known = &mut draft.transcript.unit_tiers[tier].units;
        if known.is_empty() { *known = row.units } else { known.append(&mut row.units) }
    }
    Ok(unit_tiers)
}

/// In a row of parts, a blank one still takes its turn, and may have a gloss.
fn is_part(event: &Event, tier: &Tier) -> bool {
    !is_blank(&event.text) || (tier.is_subdivision && (event.start.seconds.is_none() || event.end.seconds.is_none()))
}

fn is_inside(event: &Event, word: &Holder) -> bool {
    event.start.at >= word.start - TOLERANCE && event.end.at <= word.end + TOLERANCE
}

fn fills(first: &Event, last: &Event, word: &Holder) -> bool {
    first.start.at <= word.start + TOLERANCE && last.end.at >= word.end - TOLERANCE
}

fn holds_units(annotator: &Annotator, tiers: &[Tier], tokens: &[Token]) -> bool {
    let tier = annotator.tier;
    if tier.role == Some(Role::Units) {
        return true;
    }
    let divides_words = tier.is_subdivision
        && tier.parent.is_some_and(|parent| {
            tiers[parent].has_single_words()
                && tiers[parent].filled().next().is_some()
                && !super::holds_codes(&tiers[parent])
        });
    if tier.is_chosen
        || annotator.field.is_some()
        || is_built_in(&annotator.layer)
        || (annotator.is_word_tier() && !divides_words)
    {
        return false;
    }
    // Where the edges of words are only estimated, it would be a guess which word has a unit.
    let in_word = |event| {
        let word = holder(event, &annotator.hosts, tokens)?;
        (word.is_marked && is_inside(event, &word) && event.start.at < event.end.at).then_some((event, word))
    };
    let sample = tier.events.iter().filter(|event| is_part(event, tier)).take(SAMPLED_EVENTS);
    let (all, inside) = (sample.clone().count(), sample.filter_map(in_word).collect::<Vec<_>>());
    let words = inside.chunk_by(|a, b| a.1.position == b.1.position);
    let filled = words.clone().filter(|parts| fills(parts[0].0, parts[parts.len() - 1].0, &parts[0].1)).count();
    let has_divided_words = words.clone().count() < inside.len();
    match is_named_as_units(tier.title()) {
        true => inside.len() * 2 > all,
        false if divides_words => {
            inside.len() * 2 > all
                && filled * 10 >= words.count() * 9
                && (has_divided_words || !annotator.is_word_tier())
        }
        false => inside.len() * 10 >= all * 9 && filled * 10 >= words.count() * 9 && has_divided_words,
    }
}

/// The units of one tier.
struct Row {
    units: Vec<Unit>,
    /// For each unit, its start and end on the axis, and whether it is less than its word.
    extents: Vec<(f64, f64, bool)>,
    /// Whether each event is a word with hyphens between its morphemes.
    is_hyphenated: bool,
}

impl Row {
    fn read(annotator: &Annotator, draft: &mut Draft) -> Result<Row, Error> {
        let (tier, tokens) = (annotator.tier, &draft.transcript.tokens);
        let is_word =
            |event: &Event| holder(event, &annotator.hosts, tokens).is_none_or(|word| fills(event, event, &word));
        let is_hyphenated = tier.is_chosen && !tier.is_subdivision && tier.filled().take(SAMPLED_EVENTS).all(is_word);
        let mut row = Row { units: Vec::new(), extents: Vec::new(), is_hyphenated };
        for event in row.events(annotator, draft).iter().filter(|event| is_part(event, tier)) {
            let value = clean(&event.text);
            let word = holder(event, &annotator.hosts, &draft.transcript.tokens);
            // The parts of a zero form are in no word either, and those without times cannot stick out.
            let is_timed = event.start.seconds.is_some() && event.end.seconds.is_some();
            if is_timed && word.as_ref().is_none_or(|word| !is_inside(event, word)) {
                let whereabouts = match &word {
                    Some(word) => {
                        format!("sticks out of \"{}\"", draft.transcript.tokens[word.position as usize].shown())
                    }
                    None => "lies in no word".into(),
                };
                draft.context.report(
                    &UNIT_OUTSIDE_WORD,
                    event.offset,
                    format!("\"{value}\" in {} {whereabouts}", annotator.layer),
                );
            }
            let Some(word) = word else {
                if !value.is_empty() {
                    annotator.add(event, !is_hyphenated, draft)?;
                }
                continue;
            };
            if !is_hyphenated {
                annotator.join(&mut draft.transcript.tokens[word.position as usize], &value);
            }
            row.extents.push((event.start.at, event.end.at, !fills(event, event, &word)));
            row.units.push(Unit {
                token: word.position,
                offset: units::offset(event.start.at, word.start, word.end),
                value: value.into(),
                time: units::given_time(event.start.seconds, event.end.seconds),
                ..Unit::default()
            });
        }
        tier.silences.iter().try_for_each(|silence| annotator.add(silence, false, draft))?;
        Ok(row)
    }

    /// A tier's events, one for each unit. If they are cut at hyphens, the tokens get them as they are written.
    fn events<'a>(&self, annotator: &Annotator<'a>, draft: &mut Draft) -> Cow<'a, [Event]> {
        if !self.is_hyphenated {
            return Cow::Borrowed(&annotator.tier.events);
        }
        for event in annotator.tier.filled() {
            if let [position] = annotator.covered(event, &draft.transcript.tokens)[..] {
                annotator.join(&mut draft.transcript.tokens[position as usize], &clean(&event.text));
            }
        }
        annotator.tier.filled().flat_map(morphemes).collect()
    }

    /// Tools give each word a blank part to type into.
    fn drop_blank_words(&mut self) {
        let says_nothing = |unit: &Unit| unit.value.is_empty() && unit.attributes.is_empty();
        let words = self.units.chunk_by(|a, b| a.token == b.token).filter(|word| word.iter().all(says_nothing));
        let blank: foldhash::HashSet<u32> = words.map(|word| word[0].token).collect();
        self.units.retain(|unit| !says_nothing(unit) || !blank.contains(&unit.token));
    }

    /// The index of the unit that starts and ends with an event.
    fn find(&self, event: &Event) -> Option<usize> {
        let margin = TOLERANCE.min((event.end.at - event.start.at).abs() / 4.0);
        let index = self.extents.partition_point(|(start, ..)| *start < event.start.at - margin);
        let (start, end, _) = self.extents.get(index)?;
        (*start <= event.start.at + margin && (end - event.end.at).abs() <= margin).then_some(index)
    }

    /// A tier `is_below` if it depends on that of the units, or on one that annotates them.
    fn is_annotated_by(&self, gloss: &Annotator, is_below: bool) -> bool {
        if is_below && !gloss.tier.is_subdivision && !self.is_hyphenated {
            return true;
        }
        // The file itself says that it is about something else.
        let is_associated = gloss.tier.parent.is_some() && !gloss.tier.is_subdivision;
        if gloss.is_word_tier() || (is_associated && !is_below && !self.is_hyphenated) {
            return false;
        }
        let sample = gloss.tier.filled().take(SAMPLED_EVENTS);
        let found: Vec<Option<usize>> = match self.is_hyphenated {
            true => sample.flat_map(morphemes).map(|event| self.find(&event)).collect(),
            false => sample.map(|event| self.find(event)).collect(),
        };
        // A tier about words also fits those that are one unit.
        let is_about_parts =
            (is_below && !self.is_hyphenated) || found.iter().flatten().any(|&index| self.extents[index].2);
        is_about_parts
            && found.iter().flatten().count() * 10 >= found.len() * 9
            && !(self.is_hyphenated && gloss.field.is_some())
    }

    /// An event that fits no unit becomes a span.
    fn annotate(&mut self, gloss: &Annotator, draft: &mut Draft) -> Result<(), Error> {
        for event in self.events(gloss, draft).iter().filter(|event| !is_blank(&event.text)) {
            let (unit, value) = (self.find(event).map(|index| &mut self.units[index]), clean(&event.text));
            // The tags of its morphemes are a word's tags too.
            if unit.is_none() || gloss.field.is_some() {
                gloss.add(event, !self.is_hyphenated, draft)?;
            }
            if let Some(unit) = unit {
                unit.attributes.append(&gloss.layer, &value);
                if !self.is_hyphenated {
                    gloss.join(&mut draft.transcript.tokens[unit.token as usize], &value);
                }
            }
        }
        Ok(())
    }
}

/// Cuts `ti-molu=n` as the Leipzig Glossing Rules do.
fn morphemes(event: &Event) -> Vec<Event> {
    let parts: Vec<&str> = event.text.split(['-', '=']).filter(|part| !is_blank(part)).collect();
    if parts.len() < 2 {
        return vec![event.clone()];
    }
    let mark = |steps| event.start.towards(event.end, steps, parts.len());
    let part = |(index, text): (usize, &&str)| Event {
        start: mark(index),
        end: mark(index + 1),
        text: (*text).into(),
        ..*event
    };
    parts.iter().enumerate().map(part).collect()
}
