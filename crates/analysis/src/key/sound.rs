//! What of a hit is given to the search's listener.

use corpus_model::Kind;
use corpus_query::sound::{Item, Spoken};
use corpus_store::{Index, Segment, Time};

use crate::found::{Found, Match, Period};

impl Found {
    /// `matched` is the hit itself, or what stands at one of its anchors.
    pub fn spoken<'a>(&self, matched: Match, index: &'a Index) -> Spoken<'a> {
        let segment = &index.segments()[self.segment];
        let time = matched.period(segment).map(|Period { start, end, is_exact }| {
            let of_token = |position| token_time(segment, position).filter(|_| matched.own.is_none());
            Time {
                start,
                end,
                start_exact: is_exact
                    || of_token(matched.first).is_some_and(|own| own.start_exact && own.start == start),
                end_exact: is_exact || of_token(matched.last).is_some_and(|own| own.end_exact && own.end == end),
            }
        });
        let words = matched.positions().filter(|&position| segment.kind(position) == Kind::Word);
        let mut voices = words.map(|position| segment.speech().voice_at(position));
        let voice = voices.next().unwrap_or_else(|| matched.voice(segment));
        let voice = voices.all(|other| other == voice).then_some(voice);
        Spoken { index, segment, hit: self.hit, position: matched.first, time, voice, item: item(matched, segment) }
    }
}

fn item(matched: Match, segment: &Segment) -> Option<Item> {
    let Some(own) = matched.own else {
        return (matched.first == matched.last).then_some(Item::Token(matched.first));
    };
    let [units] = own.units.as_slice() else {
        return None;
    };
    let is_alone =
        units.numbers.len() == 1 && own.time == segment.unit_tiers()[units.tier].times().get(units.numbers.start);
    is_alone.then_some(Item::Unit(units.tier, units.numbers.start))
}

fn token_time(segment: &Segment, position: u32) -> Option<Time> {
    let punctuation = |distance| {
        let near = position.checked_add_signed(distance).filter(|&near| segment.kind(near) == Kind::Pc)?;
        segment.times().get(near)
    };
    Some(segment.times().get(position)?.past_punctuation(punctuation))
}
