//! The hit that a row of an export stands for.

use std::ops::Range;

use corpus_analysis::Piece;

use super::cells::{count, is_time, may_be, milliseconds, unguarded};
use crate::finding::find;
use crate::finding::passage::{push_speaker, push_token};
use crate::finding::talk::{Badge, Talk, hash};
use crate::{Collection, Item, Location, Loss};

/// The columns that [`Hit::new`] takes, in its order.
pub const COLUMNS: [&str; 11] =
    ["transcript", "speaker", "from", "to", "ids", "start", "end", "left", "match", "right", "units"];

pub struct Hit<'t> {
    /// The row as an item that has no `check`.
    pub item: Item,
    has_position: bool,
    text: &'t str,
    units: &'t str,
    times: [Option<i64>; 2],
    /// The text of each side, without speakers.
    sides: [String; 2],
}

/// Splits at spaces, but not inside brackets, as in `((clears throat))`.
fn tokens(text: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), unguarded(text));
    while !rest.is_empty() {
        let closed = rest.strip_prefix("((").and_then(|inside| inside.find("))")).map_or(0, |end| end + 2);
        let end = rest[closed..].find(' ').map_or(rest.len(), |end| closed + end);
        tokens.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    tokens
}

/// A context as an item has it, and its text without speakers. A concordance has `AN: ja | BE: nein`.
fn context(cell: &str, is_left: bool) -> (String, String) {
    let (mut written, mut text, tokens) = (String::new(), String::new(), tokens(cell));
    let turns = Vec::from_iter(tokens.split(|token| *token == "|"));
    for (number, turn) in turns.iter().enumerate() {
        // A label may have spaces.
        let label = turn.iter().take(3).position(|token| token.ends_with(':'));
        let label = label.filter(|_| number > 0 || is_left && turns.len() > 1).map_or(0, |last| last + 1);
        if label > 0 || number > 0 {
            push_speaker(&mut written, turn[..label].join(" ").trim_end_matches(':'), number > 0);
        }
        for token in &turn[label..] {
            push_token(&mut written, token);
            text.push_str(token);
        }
    }
    (written, text)
}

impl<'t> Hit<'t> {
    pub fn new(cells: [&'t str; 11]) -> Result<Hit<'t>, String> {
        let [transcript, speaker, from, to, ids, start, end, left, text, right, units] = cells;
        if let Some((name, _)) = [("transcript", transcript), ("match", text)].iter().find(|(_, cell)| cell.is_empty())
        {
            return Err(format!("its cell `{name}` is empty"));
        }
        let ((left, before), (right, after), mut words) = (context(left, true), context(right, false), String::new());
        let (own, times) = (tokens(text), [start, end].map(milliseconds));
        own.iter().for_each(|token| push_token(&mut words, token));
        let first = count(from).unwrap_or(i32::MAX as u32);
        let item = Item {
            transcript: unguarded(transcript).into(),
            speaker: unguarded(speaker).into(),
            time: times[0].zip(times[1]).map(|(start, end)| (start, end, false)),
            from: first,
            to: count(to).filter(|&last| last >= first).unwrap_or(first + own.len() as u32 - 1),
            ids: unguarded(ids).into(),
            left,
            words,
            right,
            ..Item::default()
        };
        Ok(Hit {
            item,
            has_position: count(from).is_some(),
            text,
            units: unguarded(units),
            times,
            sides: [before, after],
        })
    }

    /// `collection` tells which of several pieces was exported, if the row does not.
    pub fn locate(&self, talk: &Talk, collection: &Collection) -> Result<Location, Loss> {
        if let Some(location) = self.as_empty_span(talk) {
            return Ok(location);
        }
        let with_piece = |location| self.with_piece(location, talk, collection);
        let has_ids = |first: usize| {
            self.item
                .ids
                .split(' ')
                .next()
                .zip(talk.id(first))
                .is_none_or(|(own, id)| own.is_empty() || may_be(own, &id))
        };
        let first = self.item.from as usize + 1;
        let in_place = self.at(first, talk).filter(|_| self.has_position && has_ids(first));
        let unmoved = in_place.clone().filter(|location| self.has_sides(location, talk) == [true; 2]);
        if let Some(location) = unmoved
            .clone()
            .and_then(|location| with_piece(location).ok())
            .filter(|location| self.has_times(location, talk))
        {
            return Ok(location);
        }
        let traced = find(&self.item, talk, true).map(|found| {
            let (first, last) = (talk.index_of(found.location.first), talk.index_of(found.location.last));
            let has_gaps = self.item.to - self.item.from >= tokens(self.text).len() as u32;
            has_gaps.then(|| self.with_gaps(first, last, talk)).flatten().unwrap_or(found.location)
        });
        let has_context = self.sides.iter().any(|side| !side.is_empty());
        // Times may have been shifted since. Then the words around it must have moved to this position by chance.
        let unmoved = || unmoved.filter(|_| has_context && self.is_only_with_sides(talk));
        // The user may have written into the cell of one side.
        let in_place =
            || in_place.filter(|location| self.has_one_side(location, talk) && self.is_timed_as(location, talk));
        with_piece(traced.or_else(|loss| self.by_id(talk).or_else(unmoved).or_else(in_place).ok_or(loss))?)
    }

    fn has_one_side(&self, location: &Location, talk: &Talk) -> bool {
        self.has_sides(location, talk).into_iter().zip(&self.sides).any(|(is_there, side)| is_there && !side.is_empty())
    }

    /// Unlike [`Hit::has_times`], false if either lacks times.
    fn is_timed_as(&self, location: &Location, talk: &Talk) -> bool {
        self.item.time.is_some() && location.time(talk.segment).is_some() && self.has_times(location, talk)
    }

    fn is_only_with_sides(&self, talk: &Talk) -> bool {
        let places = (1..=talk.length()).filter_map(|first| self.at(first, talk));
        places.filter(|location| self.has_sides(location, talk) == [true; 2]).count() == 1
    }

    /// An id that is now at another position has stayed with its token.
    fn by_id(&self, talk: &Talk) -> Option<Location> {
        let id = hash(self.item.ids.split(' ').next().filter(|id| !id.is_empty())?.chars());
        let mut found = (1..=talk.length()).filter(|&index| talk.badges(Badge::Id)[index] == id);
        let first = found.next().filter(|_| found.next().is_none())?;
        let location = self.at(first, talk)?;
        let is_confirmed = self.has_one_side(&location, talk) || self.is_timed_as(&location, talk);
        (is_confirmed && first != self.item.from as usize + 1).then_some(location)
    }

    /// If the row's words start at this index.
    fn at(&self, first: usize, talk: &Talk) -> Option<Location> {
        let last = Some(first + (self.item.to - self.item.from) as usize).filter(|&last| last <= talk.length())?;
        let (texts, location) =
            (Vec::from_iter((first..=last).map(|index| talk.text(index))), talk.location(first, last));
        // The text of a hit has its empty spans among its tokens.
        let has_empty_spans = || {
            let near = location.first..talk.positions.end.min(location.last + 2);
            talk.segment.layers().iter().any(|layer| !layer.empty_in(near.clone()).is_empty())
                && texts.iter().all(|text| tokens(self.text).contains(text))
        };
        if may_be(self.text, &texts.join(" ")) || has_empty_spans() {
            Some(location)
        } else {
            self.with_gaps(first, last, talk)
        }
    }

    /// The row's words between these two tokens; what lies between them is gaps.
    fn with_gaps(&self, first: usize, last: usize, talk: &Talk) -> Option<Location> {
        let [start, inner @ .., end] = &tokens(self.text)[..] else { return None };
        if first >= last || !may_be(start, talk.text(first)) || !may_be(end, talk.text(last)) {
            return None;
        }
        let with = |is_eligible: &dyn Fn(usize) -> bool| {
            let (mut wanted, mut gaps) = (inner.iter().peekable(), Vec::<Range<u32>>::new());
            for index in first + 1..last {
                let position = talk.position_of(index);
                match gaps.last_mut() {
                    _ if wanted.next_if(|word| is_eligible(index) && may_be(word, talk.text(index))).is_some() => {}
                    Some(gap) if gap.end == position => gap.end += 1,
                    _ => gaps.push(position..position + 1),
                }
            }
            wanted.next().is_none().then_some(gaps)
        };
        let gaps =
            with(&|index| talk.tokens[index].speaker == talk.tokens[first].speaker).or_else(|| with(&|_| true))?;
        Some(Location { gaps, ..talk.location(first, last) })
    }

    /// Whether the row's left and right context are there.
    fn has_sides(&self, location: &Location, talk: &Talk) -> [bool; 2] {
        let position = location.piece.as_ref().and_then(|piece| piece.position);
        let (start, end) = (position.unwrap_or(location.first), position.unwrap_or(location.last + 1));
        let before = (1..talk.index_of(start)).rev().flat_map(|index| talk.text(index).chars().rev());
        let after = (talk.index_of(end)..=talk.length()).flat_map(|index| talk.text(index).chars());
        let [left, right] = &self.sides;
        [starts_with(before, left.chars().rev().collect()), starts_with(after, right.clone())]
    }

    fn has_times(&self, location: &Location, talk: &Talk) -> bool {
        let Some((start, end, _)) = location.time(talk.segment) else { return true };
        self.times.into_iter().zip([start, end]).all(|(cell, time)| cell.is_none_or(|cell| is_time(cell, time)))
    }

    fn fits(&self, location: &Location, talk: &Talk) -> bool {
        let speaker = &self.item.speaker;
        self.has_times(location, talk) && (speaker.is_empty() || may_be(speaker, location.speaker(talk.segment)))
    }

    fn pieces(location: &Location, talk: &Talk) -> Vec<Location> {
        let pieces = Piece::all_on(talk.segment, location.first, location.last, |_| true);
        pieces.into_iter().map(|piece| Location { piece: Some(Box::new(piece)), ..location.clone() }).collect()
    }

    /// A span without tokens is known by its value, its time and the talk around it.
    fn as_empty_span(&self, talk: &Talk) -> Option<Location> {
        let mut near = Vec::new();
        for layer in talk.segment.layers() {
            let spans = layer.empty_in(talk.positions.clone());
            let spans = spans.filter(|&span| may_be(self.text, corpus_analysis::shown_span(layer, span)));
            near.extend(spans.map(|span| talk.index_of(layer.token_near(span))));
        }
        near.sort_unstable();
        near.dedup();
        let mut all =
            Vec::from_iter(near.into_iter().flat_map(|index| Hit::pieces(&talk.location(index, index), talk)));
        all.retain(|location| {
            location.piece.as_ref().is_some_and(|piece| piece.position.is_some() && may_be(self.text, &piece.value))
                && self.has_sides(location, talk) == [true; 2]
        });
        if all.len() > 1 || self.sides.iter().all(String::is_empty) {
            all.retain(|location| self.fits(location, talk));
        }
        all.pop().filter(|_| all.is_empty())
    }

    fn with_piece(&self, words: Location, talk: &Talk, collection: &Collection) -> Result<Location, Loss> {
        let piece = |location: &Location| location.piece.as_deref().map(|piece| (piece.position, piece.value.clone()));
        let mut all = Hit::pieces(&words, talk);
        all.retain(|location| {
            piece(location).is_some_and(|(position, value)| {
                position.is_none() && (self.units.is_empty() || may_be(self.units, &value))
            })
        });
        let is_item = |location: &Location| collection.item_at(location).is_some();
        if self.units.is_empty() {
            let is_of_units = |location: &Location| {
                talk.segment.unit_tiers().iter().any(|tier| location.label().starts_with(&format!("{}: ", tier.name())))
            };
            all.retain(|location| self.fits(location, talk) && (is_item(location) || !is_of_units(location)));
            let are_words_meant = self.fits(&words, talk) && (is_item(&words) || !all.iter().any(is_item));
            if all.is_empty() || are_words_meant {
                return Ok(words);
            }
        }
        for narrow in [&(|location: &Location| self.fits(location, talk)) as &dyn Fn(&Location) -> bool, &is_item] {
            if all.len() > 1 && all.iter().any(narrow) {
                all.retain(narrow);
            }
        }
        match all.len() {
            0 => Err(Loss::NoPiece),
            1 => Ok(all.remove(0)),
            _ => Err(Loss::SeveralPieces),
        }
    }
}

/// By letters and digits alone. A table that is not saved as Unicode has `?` for the letters that it lacks.
fn starts_with(talk: impl Iterator<Item = char>, cell: String) -> bool {
    let has_lost_letters = cell.contains('?');
    let is_saved =
        |letter: &char| letter.is_alphanumeric() && (letter.is_ascii() || !has_lost_letters || cell.contains(*letter));
    let mut letters = talk.filter(is_saved);
    cell.chars().filter(|letter| letter.is_alphanumeric()).all(|letter| letters.next() == Some(letter))
}
