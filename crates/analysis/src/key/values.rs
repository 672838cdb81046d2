//! An attribute in one segment, as numbers. Hits are sorted and counted by these; only distinct
//! numbers are ever turned into text. Number 0 is the missing value.

use corpus_model::Text;
use corpus_store::{
    Bits, Bundles, Column, Lexicon, OFFSET, PIECE, Partition, RowIds, SHOWN, SPAN_VALUE, Segment, SpanLayer, Speech,
};
use smallvec::SmallVec;

use super::{Attribute, persons};
use crate::Piece;
use crate::found::Match;

pub(crate) enum Values<'i> {
    Missing,
    OfToken(&'i Bundles, &'i Column),
    /// The events' numbers follow those of the words.
    Shown {
        forms: &'i Bundles,
        words: &'i Column,
        events: &'i Column,
    },
    /// A column of the table in which each stretch has a row: its own, or the one given.
    OfStretch(&'i Partition, Option<&'i RowIds>, &'i Column),
    Speaker(&'i Speech, &'i Column),
    OfVoice {
        speech: &'i Speech,
        numbers: Vec<u32>,
        texts: Vec<Text>,
    },
    OfSpan(Spans<'i>),
    /// 1 is false, and 2 true.
    Flag(&'i Bits),
}

pub(crate) struct Spans<'i> {
    layer: &'i SpanLayer,
    column: Option<&'i Column>,
    /// What a span without a value gives: the layer's name has the number after all values.
    bare: u32,
    /// The spans of each class of lengths, with the most tokens from the first to the last. A search
    /// in a class looks back only so far, so one long span does not slow the search among the short.
    by_length: Vec<(u32, Vec<u32>)>,
    /// For a collection, which leaves out most tokens: a bit for each from the first to the last of an item.
    reached: Option<Vec<u64>>,
}

impl<'i> Values<'i> {
    pub fn new(attribute: &Attribute, segment: &'i Segment) -> Values<'i> {
        let (speech, transcripts) = (segment.speech(), segment.transcripts());
        let of_token = |name| segment.attribute(name).map(|(rows, column)| Values::OfToken(rows, column));
        let values = match attribute {
            Attribute::OfToken(name) => of_token(name),
            Attribute::Shown => match (segment.attribute("word"), segment.attribute(SHOWN)) {
                (Some((forms, words)), Some((_, events))) => Some(Values::Shown { forms, words, events }),
                _ => of_token("word").or_else(|| of_token(SHOWN)),
            },
            Attribute::Speaker => speech.voices().column("speaker").map(|column| Values::Speaker(speech, column)),
            Attribute::Person => Some(numbered(speech, persons::names(segment))),
            Attribute::OfContribution(name) => speech.descriptions().column(name).map(|column| {
                Values::OfStretch(speech.contributions(), Some(speech.description_of_contribution()), column)
            }),
            Attribute::OfTranscript(key) => {
                (transcripts.table().column(key)).map(|column| Values::OfStretch(transcripts.bounds(), None, column))
            }
            Attribute::OfSpeaker(key) => speech.persons().column(key).map(|column| of_voices(speech, column)),
            Attribute::OfSpan { layer, name } => {
                (segment.layer(layer)).map(|layer| Values::OfSpan(Spans::new(layer, name)))
            }
            Attribute::Concurrent => Some(Values::Flag(segment.floors().concurrent())),
            Attribute::Offset => Some(Values::OfSpan(Spans::new(segment.floors().layer(), OFFSET))),
            Attribute::Time | Attribute::Duration | Attribute::Words | Attribute::Rate | Attribute::Sound(_) => None,
        };
        values.unwrap_or(Values::Missing)
    }

    /// All numbers are below this.
    pub fn bound(&self) -> u32 {
        match self {
            Values::Missing => 1,
            Values::Flag(_) => 3,
            Values::OfToken(_, column) | Values::OfStretch(_, _, column) | Values::Speaker(_, column) => {
                column.values().count()
            }
            Values::Shown { words, events, .. } => words.values().count() + events.values().count(),
            Values::OfVoice { texts, .. } => texts.len() as u32,
            Values::OfSpan(spans) => spans.value_count() + 1,
        }
    }

    /// Where several spans cover the token, that of the first.
    #[inline]
    pub fn at(&self, position: u32) -> u32 {
        match self {
            Values::Missing => 0,
            Values::Flag(bits) => 1 + u32::from(bits.get(position)),
            Values::OfToken(rows, column) => column.value_id(rows.at(position)),
            Values::Shown { forms, words, events } => {
                let form = forms.at(position);
                match words.value_id(form) {
                    0 => words.values().count() + events.value_id(form),
                    word => word,
                }
            }
            Values::OfStretch(stretches, rows, column) => {
                let stretch = stretches.index_of(position);
                column.value_id(rows.map_or(stretch, |rows| rows.get(stretch)))
            }
            Values::Speaker(speech, _) | Values::OfVoice { speech, .. } => {
                self.spoken_by(speech.voice_at(position), position)
            }
            Values::OfSpan(spans) => spans.on(Match::one(position)).next().unwrap_or(0),
        }
    }

    /// Like [`Values::at`], for a span that has another speaker than its token.
    #[inline]
    pub fn spoken_by(&self, voice: u32, position: u32) -> u32 {
        match self {
            Values::Speaker(_, column) => column.value_id(voice),
            Values::OfVoice { numbers, .. } => numbers.get(voice as usize).copied().unwrap_or(0),
            _ => self.at(position),
        }
    }

    /// Replaces each position by its number. In passes, so that the reads from memory overlap.
    pub fn at_each(&self, positions: &mut [u32]) {
        match self {
            Values::OfToken(rows, column) => {
                rows.at_each(positions);
                column.to_value_ids(positions);
            }
            Values::Shown { forms, words, .. } => {
                let mut numbers: Vec<u32> = positions.iter().map(|&at| forms.at(at)).collect();
                words.to_value_ids(&mut numbers);
                positions
                    .iter_mut()
                    .zip(numbers)
                    .for_each(|(at, word)| *at = if word == 0 { self.at(*at) } else { word });
            }
            Values::OfStretch(stretches, rows, column) => {
                stretches.to_indexes(positions);
                rows.inspect(|rows| rows.look_up(positions));
                column.to_value_ids(positions);
            }
            Values::Speaker(speech, _) | Values::OfVoice { speech, .. } => {
                speech.to_voices(positions);
                positions.iter_mut().for_each(|voice| *voice = self.spoken_by(*voice, 0));
            }
            _ => positions.iter_mut().for_each(|at| *at = self.at(*at)),
        }
    }

    /// The numbers of some forms of words, if these are the values of forms.
    pub fn of_forms(&self, segment: &Segment, forms: &[u32]) -> Option<Vec<u32>> {
        let (Values::OfToken(rows, column) | Values::Shown { forms: rows, words: column, .. }) = self else {
            return None;
        };
        let mut numbers = std::ptr::eq(*rows, segment.forms()).then(|| forms.to_vec())?;
        column.to_value_ids(&mut numbers);
        if let Values::Shown { words, events, .. } = self {
            let unwritten = numbers.iter_mut().zip(forms).filter(|(word, _)| **word == 0);
            unwritten.for_each(|(number, &form)| *number = words.values().count() + events.value_id(form));
        }
        Some(numbers)
    }

    /// The texts of the first numbers, if these are in the order of their bytes.
    pub fn lexicon(&self) -> Option<&'i Lexicon> {
        match self {
            Values::OfToken(_, column)
            | Values::OfStretch(_, _, column)
            | Values::Speaker(_, column)
            | Values::Shown { words: column, .. } => Some(column.values()),
            _ => None,
        }
    }

    pub fn text(&self, number: u32) -> &str {
        match self {
            Values::Missing => "",
            Values::Flag(_) => ["", "false", "true"][number.min(2) as usize],
            Values::OfToken(_, column) | Values::OfStretch(_, _, column) | Values::Speaker(_, column) => {
                column.values().get(number)
            }
            Values::Shown { words, events, .. } => match number.checked_sub(words.values().count()) {
                Some(event) => events.values().get(event),
                None => words.values().get(number),
            },
            Values::OfVoice { texts, .. } => texts.get(number as usize).map_or("", Text::as_str),
            Values::OfSpan(spans) if number == spans.value_count() => spans.layer.name(),
            Values::OfSpan(spans) => spans.column.map_or("", |column| column.values().get(number)),
        }
    }
}

/// Several who speak at once have all their values, as in `f|m`.
fn of_voices<'i>(speech: &'i Speech, column: &Column) -> Values<'i> {
    // Most voices are one person's, and have the numbers of that column.
    let mut texts: Vec<Text> = (0..column.values().count()).map(|id| column.values().get(id).into()).collect();
    let mut of_several = foldhash::HashMap::default();
    let number_of = |voice| {
        let ids = speech.persons_of_voice(voice).map(|person| column.value_id(person));
        let mut ids: SmallVec<[u32; 4]> = ids.filter(|&id| id != 0).collect();
        ids.sort_unstable();
        ids.dedup();
        match ids.as_slice() {
            [] => 0,
            [only] => *only,
            _ => *of_several.entry(ids).or_insert_with_key(|ids| {
                texts.push(ids.iter().map(|&id| column.values().get(id)).collect::<Vec<_>>().join("|").into());
                texts.len() as u32 - 1
            }),
        }
    };
    let numbers = (0..speech.voices().rows()).map(number_of).collect();
    Values::OfVoice { speech, numbers, texts }
}

fn numbered<'i>(speech: &'i Speech, of_voices: impl Iterator<Item = Text>) -> Values<'i> {
    let mut texts = vec![Text::default()];
    let mut known = foldhash::HashMap::default();
    known.insert(Text::default(), 0);
    let number_of = |text| {
        *known.entry(text).or_insert_with_key(|text| {
            texts.push(text.clone());
            texts.len() as u32 - 1
        })
    };
    let numbers = of_voices.map(number_of).collect();
    Values::OfVoice { speech, numbers, texts }
}

fn reached_by(layer: &SpanLayer) -> Vec<u64> {
    let mut bits = Vec::new();
    for (first, last) in layer.ends(0..layer.count()) {
        bits.resize(bits.len().max(last as usize / 64 + 1), 0);
        for word in first / 64..=last / 64 {
            let (low, high) = (first.saturating_sub(word * 64), (last - word * 64).min(63));
            bits[word as usize] |= (u64::MAX << low) & (u64::MAX >> (63 - high));
        }
    }
    bits
}

impl<'i> Spans<'i> {
    fn new(layer: &'i SpanLayer, name: &str) -> Spans<'i> {
        let mut by_length = vec![(0, Vec::new()); 8];
        for (span, (first, last)) in (0..).zip(layer.ends(0..layer.count())) {
            let (longest, spans) = &mut by_length[(last - first).max(1).ilog(16) as usize];
            *longest = (last - first).max(*longest);
            spans.push(span);
        }
        by_length.retain(|(_, spans)| !spans.is_empty());
        let reached = layer.is_collection().then(|| reached_by(layer));
        let mut spans = Spans { layer, column: layer.descriptions().column(name), bare: 0, by_length, reached };
        if name == SPAN_VALUE {
            spans.bare = spans.value_count();
        }
        spans
    }

    fn value_count(&self) -> u32 {
        self.column.map_or(1, |column| column.values().count())
    }

    /// The values of the spans that share a token with these, in order.
    pub fn on<'a>(&'a self, tokens: Match<'a>) -> impl Iterator<Item = u32> + 'a {
        let layer = self.layer;
        let shares_a_token = move |&span: &u32| {
            (layer.first(span).max(tokens.first)..layer.last(span).min(tokens.last) + 1)
                .any(|position| tokens.contains(position) && !layer.gaps(span).any(|gap| gap.contains(&position)))
        };
        let mut found = SmallVec::<[u32; 8]>::new();
        let is_reached = |bits: &Vec<u64>| {
            bits.get(tokens.first as usize / 64).is_some_and(|word| word >> (tokens.first % 64) & 1 == 1)
        };
        let may_have_some = tokens.first < tokens.last || self.reached.as_ref().is_none_or(is_reached);
        for (longest, spans) in self.by_length.iter().filter(|_| may_have_some) {
            let earliest = spans.partition_point(|&span| layer.first(span) < tokens.first.saturating_sub(*longest));
            let begun = spans[earliest..].iter().copied().take_while(|&span| layer.first(span) <= tokens.last);
            found.extend(begun.filter(shares_a_token));
        }
        found.sort_unstable();
        // A hit that is an item has its own codes, and not those of items that overlap it.
        let is_it = |span: u32| (layer.first(span), layer.last(span)) == (tokens.first, tokens.last);
        if layer.is_collection() && found.iter().any(|&span| is_it(span)) {
            found.retain(|span| is_it(*span));
        }
        found.into_iter().map(|span| self.value(span)).filter(|&value| value != 0)
    }

    fn value(&self, span: u32) -> u32 {
        match self.column.map_or(0, |column| column.value_id(self.layer.description_of_span().get(span))) {
            0 => self.bare,
            value => value,
        }
    }

    /// If the hit is a piece, and the items of this collection are too: the value of the hit's item, or 0.
    pub fn of_piece(&self, matched: Match, segment: &Segment) -> Option<u32> {
        let layer = Some(self.layer).filter(|layer| layer.has_piece_items())?;
        let Piece { first, last, label, .. } = Piece::of(matched, segment)?;
        let covering = layer.starting_in(first..first + 1).filter(|&span| layer.last(span) == last);
        let is_it = |&span: &u32| layer.descriptions().value(layer.description_of_span().get(span), PIECE) == label;
        Some(covering.chain(layer.empty_in(first..first + 1)).find(is_it).map_or(0, |span| self.value(span)))
    }

    /// The values of this layer's spans that a match is or holds, if it has any of its own.
    pub fn own(&self, matched: Match, segment: &Segment) -> Vec<u32> {
        let spans =
            matched.own.iter().flat_map(|own| own.span.iter().filter(|_| own.has_tokens).chain(&own.empty_spans));
        let here = spans.filter(|span| std::ptr::eq(&segment.layers()[span.layer], self.layer));
        here.map(|span| self.value(span.number)).collect()
    }
}
