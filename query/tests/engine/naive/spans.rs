//! The spans and units of a transcript that pass a test.

use std::rc::Rc;

use corpus_model::{Attributes, Contribution, Kind, Layer, Span};
use corpus_query::syntax::{LayerName, SpanTest};

use super::extent::{Extent, Piece, Seam, Shape, TOKEN_END, time_of};
use super::{Match, Talk, floors};

impl Talk<'_> {
    pub fn spans(&self, test: &SpanTest) -> Rc<Vec<Extent>> {
        // A test without conditions may be a temporary one.
        let key =
            (test.layer.as_str().to_owned(), if test.takes_every_span() { 0 } else { std::ptr::from_ref(test).addr() });
        let known = self.span_lists.borrow().get(&key).cloned();
        known.unwrap_or_else(|| {
            let spans = Rc::new(self.read_spans(test));
            self.span_lists.borrow_mut().insert(key, spans.clone());
            spans
        })
    }

    fn read_spans(&self, test: &SpanTest) -> Vec<Extent> {
        let (transcript, all_tokens) = (self.transcript, 0..self.turn_of.len() as u32);
        let plain = |tokens: std::ops::Range<u32>| (Extent::of_tokens(tokens.collect()), Attributes::default());
        let all: Vec<(Extent, Attributes)> = match &test.layer {
            LayerName::Transcript => vec![plain(all_tokens)],
            LayerName::Word => all_tokens
                .filter(|&token| transcript.tokens[token as usize].kind == Kind::Word)
                .map(|token| plain(token..token + 1))
                .collect(),
            LayerName::Turn => self.turns.iter().map(|turn| plain(turn.tokens.clone())).collect(),
            LayerName::Utterance => {
                let utterances =
                    transcript.contributions.iter().filter(|own| !own.lone_event && !own.tokens.is_empty());
                let with_fields = |own: &Contribution| {
                    let mut fields = own.attributes.clone();
                    if !test.fields.is_empty() {
                        fields.set("#concurrent", self.concurrent()[own.tokens.start as usize].to_string());
                    }
                    (plain(own.tokens.clone()).0, fields)
                };
                utterances.map(with_fields).collect()
            }
            layer if layer.is_floor() => {
                let all = floors::floors(transcript, self.concurrent());
                all.into_iter().map(|(tokens, fields)| (Extent::of_tokens(tokens), fields)).collect()
            }
            LayerName::Stored(name) => transcript
                .layer(name)
                .into_iter()
                .flat_map(|layer| self.of_layer(layer))
                .chain(self.units(name))
                .collect(),
        };
        let passes = |(span, fields): &(Extent, Attributes)| {
            let text = |name: Option<&str>| fields.get(name.unwrap_or("#value")).unwrap_or("");
            // Without stemming: the random spans are in no language.
            let has_words = |words: &String| {
                words.split(' ').all(|word| text(None).split(' ').any(|own| own.eq_ignore_ascii_case(word)))
            };
            let context = Match { speaker: span.speaker(), ..Match::default() };
            self.holds(&test.first_token, span.footing()[0], &context)
                && test
                    .fields
                    .iter()
                    .all(|field| field.test.matches(text(field.attribute.as_deref())).unwrap() != field.negated)
                && test.words.as_ref().is_none_or(has_words)
                && test.numbers.iter().all(|test| {
                    self.measure(&test.attribute, span)
                        .is_some_and(|own| test.comparison.holds_between(own, test.number))
                        != test.negated
                })
        };
        let visible = |(mut span, _): (Extent, Attributes)| {
            let is_empty = span.tokens.is_empty();
            span.tokens.retain(|&token| self.is_visible(token));
            (is_empty || !span.tokens.is_empty()).then_some(span)
        };
        all.into_iter().filter(passes).filter_map(visible).collect()
    }

    fn of_layer(&self, layer: &Layer) -> Vec<(Extent, Attributes)> {
        let seams: Vec<Option<Seam>> =
            layer.spans.iter().map(|span| span.runs.is_empty().then(|| self.seam(span))).collect();
        let with_piece = |(index, span): (usize, &Span)| {
            let shape = seams[index].map_or(Shape::Span, |seam| {
                let others = seams.iter().enumerate().filter_map(|(index, other)| Some((index, (*other)?)));
                let there: Vec<_> = others
                    .filter(|(_, other)| (other.anchor, other.is_trailing) == (seam.anchor, seam.is_trailing))
                    .collect();
                let rank = there
                    .iter()
                    .filter(|(other_index, other)| (other.position, *other_index) < (seam.position, index))
                    .count();
                Shape::Empty(Seam {
                    layer: self.transcript.layers.iter().filter(|other| other.name < layer.name).count(),
                    rank,
                    count: there.len(),
                    ..seam
                })
            });
            let piece = Piece {
                name: layer.name.to_string(),
                index,
                shape,
                time: span.time.map(time_of),
                speaker: span.speaker,
                follows_stray: false,
            };
            let mut fields = span.attributes.clone();
            fields.set("#value", span.value.clone());
            (Extent::of_piece(span.positions().collect(), piece), fields)
        };
        layer.spans.iter().enumerate().map(with_piece).collect()
    }

    fn seam(&self, span: &Span) -> Seam {
        let (position, tokens) = (span.position, self.turn_of.len() as u32);
        let contribution = |token: u32| self.contribution_of[token as usize];
        let is_speaker = |token: u32| {
            span.speaker
                .is_some_and(|speaker| self.transcript.contributions[contribution(token)].speakers[..] == [speaker])
        };
        let time = |token: u32| self.transcript.tokens[token as usize].time.map(time_of);
        let goes_back = match position {
            _ if position == tokens => true,
            _ if position == 0 || contribution(position - 1) == contribution(position) => false,
            _ if is_speaker(position - 1) != is_speaker(position) => is_speaker(position - 1),
            _ => match (time(position - 1), span.time.map(time_of), time(position)) {
                (Some((_, (earlier, _))), Some(((start, _), (end, _))), Some(((later, _), _))) => {
                    (start - earlier).max(0) < (later - end).max(0)
                }
                _ => false,
            },
        };
        let beside = position - u32::from(goes_back);
        let in_lane = || self.visible().filter(|&token| self.lane(token) == self.lane(beside));
        let (before, after) =
            (in_lane().filter(|&token| token < position).last(), in_lane().find(|&token| token >= position));
        let home = if goes_back { before.or(after) } else { after.or(before) }.unwrap_or(beside);
        Seam {
            anchor: after.or(before).unwrap_or(beside),
            is_trailing: after.is_none(),
            layer: 0,
            rank: 0,
            count: 0,
            home,
            position,
        }
    }

    /// The units of the tier of this name, and those that have an attribute of this name.
    fn units(&self, name: &str) -> Vec<(Extent, Attributes)> {
        let mut found = Vec::new();
        for tier in &self.transcript.unit_tiers {
            let strays = self
                .transcript
                .layer(&tier.name)
                .into_iter()
                .flat_map(|layer| &layer.spans)
                .filter(|span| span.runs.is_empty());
            let seams: Vec<Seam> = strays.map(|span| self.seam(span)).collect();
            for (index, unit) in tier.units.iter().enumerate() {
                let mut fields = unit.attributes.clone();
                fields.set(&tier.name, unit.value.clone());
                if tier.name == name || fields.get(name).is_some() {
                    fields.set("#value", fields.get(name).unwrap_or("").to_owned());
                    let follows_stray =
                        unit.offset == 0.0 && seams.iter().any(|seam| seam.anchor == unit.token && !seam.is_trailing);
                    let next = tier.units.get(index + 1).filter(|next| next.token == unit.token);
                    let shape =
                        Shape::Unit(unit.offset.to_bits(), next.map_or(TOKEN_END, |next| next.offset.to_bits()));
                    let piece = Piece {
                        name: tier.name.to_string(),
                        index,
                        shape,
                        time: unit.time.map(time_of),
                        speaker: None,
                        follows_stray,
                    };
                    found.push((Extent::of_piece(vec![unit.token], piece), fields));
                }
            }
        }
        found
    }
}
