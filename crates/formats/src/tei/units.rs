//! Units, from the elements in a `w` and from the spans in a `span`, as INEL writes its morphemes.

use corpus_model::{Attributes, Span, Text, Token, Unit};
use foldhash::HashMap;

use super::input::Input;
use super::pointer::{self, point_id};
use super::spans::{Extent, Part, SpanDraft, Whole};
use super::talk::Talk;
use crate::finding::{TIER_ROLES, UNIT_OUTSIDE_WORD};
use crate::reserved::is_built_in;
use crate::time::characters;
use crate::tools::{Role, query_name};
use crate::units::{self, TOLERANCE, is_named_as_units};

/// Takes the units out of the spans, whose tokens are known by now.
pub(super) fn resolve(input: &mut Input, talk: &mut Talk) {
    let (of_words, of_spans): (Vec<Part>, Vec<Part>) =
        std::mem::take(&mut talk.spans.parts).into_iter().partition(|part| matches!(part.whole, Whole::Word { .. }));
    let mut gatherer = Gatherer { input, talk, by_id: HashMap::default() };
    for element in ["m", "seg", "c"] {
        gatherer.add_elements(element, &of_words);
    }
    let mut of_spans: Vec<(usize, Part)> = of_spans
        .into_iter()
        .filter_map(|part| if let Whole::Span(span) = part.whole { Some((span, part)) } else { None })
        .collect();
    of_spans.sort_by_key(|(span, _)| *span);
    let mut holds_units = gatherer.layers_of_units(&of_spans);
    let groups = || {
        of_spans
            .chunk_by(|a, b| a.0 == b.0)
            .map(|group| (group[0].0, group.iter().map(|(_, part)| part).collect::<Vec<_>>()))
    };
    for (span, parts) in groups() {
        if holds_units[gatherer.talk.spans.drafts[span].layer] {
            gatherer.add_nested(span, &parts);
        }
    }
    // Beside nested spans, a plain one is what could not be divided.
    of_spans.iter().for_each(|(span, _)| holds_units[gatherer.talk.spans.drafts[*span].layer] = false);
    if holds_units.contains(&true) {
        (0..gatherer.talk.spans.drafts.len()).for_each(|span| gatherer.add_flat(span, &holds_units));
    }
    if !gatherer.by_id.is_empty() {
        groups().for_each(|(span, parts)| gatherer.annotate_by_parts(span, &parts));
        (0..gatherer.talk.spans.drafts.len()).for_each(|span| gatherer.annotate_by_span(span));
    }
    let described = talk.transcript.unit_tiers.iter().map(|tier| units::describe(&tier.name, &tier.attribute_names()));
    let described: Vec<String> = described.collect();
    if !described.is_empty() {
        input.context.report_file(
            &TIER_ROLES,
            &input.cursor.document().path,
            format!("units: {}", described.join(", ")),
        );
    }
}

struct Gatherer<'g, 'r, 'a, 'c> {
    input: &'g mut Input<'r, 'a, 'c>,
    talk: &'g mut Talk,
    /// The indexes of the tier and of the unit.
    by_id: HashMap<Text, (usize, usize)>,
}

fn only_token(span: &Span) -> Option<u32> {
    Some(span.extent()).filter(|tokens| tokens.len() == 1).map(|tokens| tokens.start)
}

/// The spans of these layers are attributes of words, and ISO 24624 nests them for contractions.
fn is_field(layer: &str, input: &Input) -> bool {
    ["norm", "lemma", "pos"].iter().any(|name| input.context.settings.theirs(name) == layer)
}

impl Gatherer<'_, '_, '_, '_> {
    fn seconds(&self, id: &str) -> Option<f64> {
        Some(id).filter(|id| !id.is_empty()).and_then(|id| self.input.time_of(id)?)
    }

    fn unit(&self, part: &Part, token: u32, offset: f32) -> Unit {
        let time = units::given_time(self.seconds(&part.times.0), self.seconds(&part.times.1));
        Unit { token, offset, value: part.value.clone(), time, attributes: part.attributes.clone() }
    }

    /// `location` is the offset of its element.
    fn push(&mut self, tier: &str, mut unit: Unit, id: &Text, location: usize) {
        let transcript = &mut self.talk.transcript;
        let token = &transcript.tokens[unit.token as usize];
        if let (Some(own), Some(word)) = (unit.time, token.time)
            && ((word.start_exact && own.start < word.start - TOLERANCE)
                || (word.end_exact && own.end > word.end + TOLERANCE))
        {
            let message = format!("\"{}\" in {tier} sticks out of \"{}\"", unit.value, token.shown());
            self.input.context.report(&UNIT_OUTSIDE_WORD, location, message);
        }
        // What `convert` writes where neither its time nor its number gives the offset.
        if let Some(offset) = unit
            .attributes
            .get("within")
            .and_then(|text| text.parse().ok())
            .filter(|offset| (0.0..1.0).contains(offset))
        {
            unit.offset = offset;
            unit.attributes.set("within", "");
        }
        unit.attributes.rename("source_target", "target");
        unit.attributes.rename("source_within", "within");
        let index = units::tier_index(transcript, tier);
        let known = &mut transcript.unit_tiers[index].units;
        if !id.is_empty() {
            self.by_id.entry(id.clone()).or_insert((index, known.len()));
        }
        known.push(unit);
    }

    /// An `m` is a morpheme. `seg` and `c` also mark a stress or an odd letter, so they are units only
    /// if they fill their words, and divide one at least.
    fn add_elements(&mut self, element: &str, all: &[Part]) {
        let located = all.iter().filter_map(|part| match part.whole {
            Whole::Word { token, element: own, characters } if own == element => Some((token, characters, part)),
            _ => None,
        });
        let parts: Vec<(u32, u32, &Part)> = located.collect();
        let letters = |text: &str| text.chars().filter(|character| character.is_alphanumeric()).count();
        let tokens = &self.talk.transcript.tokens;
        let fills = |word: &&[(u32, u32, &Part)]| {
            element == "m"
                || word.iter().map(|(.., part)| letters(&part.value)).sum::<usize>()
                    == letters(&tokens[word[0].0 as usize].word)
        };
        let mut words: Vec<_> = parts.chunk_by(|a, b| a.0 == b.0).filter(fills).collect();
        if element != "m" && words.iter().all(|word| word.len() == 1) {
            words.clear();
        }
        for _ in words.iter().map(|word| word.len()).sum()..parts.len() {
            self.input.leave_out(&format!("<{element}> inside a word (its text is kept)"));
        }
        let mut types = words.iter().copied().flatten().map(|(.., part)| part.attributes.get("type"));
        let common_type =
            types.next().flatten().filter(|first| element != "m" && types.all(|other| other == Some(first)));
        // The layer `seg` is that of the utterances.
        let tier = common_type.map_or(if element == "seg" { "parts" } else { element }.into(), query_name);
        for word in words {
            let (position, length) = (word[0].0, characters(&self.talk.transcript.tokens[word[0].0 as usize].word));
            for &(_, before, part) in word {
                let mut unit = self.unit(part, position, units::offset(before.into(), 0.0, length.into()));
                if common_type.is_some() {
                    unit.attributes.set("type", "");
                }
                self.push(&tier, unit, &part.id, part.offset);
            }
            let values: Vec<&str> =
                word.iter().map(|(.., part)| &*part.value).filter(|value| !value.is_empty()).collect();
            join(&mut self.talk.transcript.tokens[position as usize], &tier, &values.join(" "));
        }
    }

    /// For each layer, whether it holds units: if `corpus.toml` says so; else if the spans in its spans
    /// have ids; else if its name says so, and it has spans in spans or times inside timed words.
    fn layers_of_units(&self, parts: &[(usize, Part)]) -> Vec<bool> {
        let (spans, tokens) = (&self.talk.spans, &self.talk.transcript.tokens);
        let is_named: Vec<bool> = spans.layers.iter().map(|layer| is_named_as_units(&layer.name)).collect();
        let mut holds_units = vec![false; spans.layers.len()];
        for (span, part) in parts {
            let layer = spans.drafts[*span].layer;
            let is_about_another = !part.target.is_empty() && self.input.time_of(&part.target).is_none();
            holds_units[layer] |= (is_named[layer] || !part.id.is_empty()) && !is_about_another;
        }
        for SpanDraft { layer, span, .. } in spans.drafts.iter().filter(|draft| is_named[draft.layer]) {
            let word = only_token(span).and_then(|position| tokens[position as usize].time);
            let is_in_word =
                word.zip(span.time).is_some_and(|(word, own)| word.start_exact && word.end_exact && own != word);
            holds_units[*layer] |= is_in_word;
        }
        for (layer, holds_units) in spans.layers.iter().zip(&mut holds_units) {
            let chosen = self
                .input
                .context
                .settings
                .tiers
                .iter()
                .find(|setting| layer.name == setting.name)
                .and_then(|setting| setting.role);
            *holds_units =
                chosen.map_or(*holds_units, |role| role == Role::Units) && !is_field(&layer.name, self.input);
        }
        holds_units
    }

    /// Takes a span on one token out of its layer, and returns that layer's name and the span.
    fn take(&mut self, span: usize) -> (Text, Span) {
        let draft = &mut self.talk.spans.drafts[span];
        (self.talk.spans.layers[draft.layer].name.clone(), std::mem::take(&mut draft.span))
    }

    fn add_nested(&mut self, span: usize, parts: &[&Part]) {
        let draft = &self.talk.spans.drafts[span];
        let Some(position) = only_token(&draft.span) else {
            if !draft.span.runs.is_empty() {
                let message =
                    format!("the parts of \"{}\" are about several words, and are kept as one span", draft.span.value);
                self.input.context.report(&UNIT_OUTSIDE_WORD, draft.offset, message);
            }
            return;
        };
        let (tier, whole) = self.take(span);
        for (index, part) in parts.iter().enumerate() {
            let mut unit = self.unit(part, position, 0.0);
            unit.offset = units::plain_offset(&unit, &self.talk.transcript.tokens, index, parts.len());
            self.push(&tier, unit, &part.id, part.offset);
        }
        join(&mut self.talk.transcript.tokens[position as usize], &tier, &whole.value);
    }

    /// In a layer of units, a span without parts on one token is a unit itself.
    fn add_flat(&mut self, span: usize, holds_units: &[bool]) {
        let SpanDraft { layer, span: own, offset, .. } = &self.talk.spans.drafts[span];
        if !holds_units[*layer] {
            return;
        }
        let (Some(token), offset) = (only_token(own), *offset) else {
            if own.runs.is_empty() && own.given_time().is_none() {
                return;
            }
            let message = format!("\"{}\" is not about one word, and is kept as a span", own.value);
            return self.input.context.report(&UNIT_OUTSIDE_WORD, *offset, message);
        };
        let (tier, Span { id, value, time, attributes, .. }) = self.take(span);
        if !is_built_in(&tier) {
            self.talk.transcript.tokens[token as usize].other.append(&tier, &value);
        }
        let mut unit = Unit { token, offset: 0.0, value, time, attributes };
        unit.offset = units::plain_offset(&unit, &self.talk.transcript.tokens, 0, 1);
        self.push(&tier, unit, &id, offset);
    }

    fn attributes_of(&mut self, id: &str) -> Option<&mut Attributes> {
        let &(tier, unit) = self.by_id.get(id)?;
        Some(&mut self.talk.transcript.unit_tiers[tier].units[unit].attributes)
    }

    /// A part that points at no unit, as INEL's gloss of a zero morpheme does, becomes a span behind the word.
    fn annotate_by_parts(&mut self, span: usize, parts: &[&Part]) {
        let draft = &self.talk.spans.drafts[span];
        let (layer, name) = (draft.layer, self.talk.spans.layers[draft.layer].name.clone());
        let Some(position) =
            only_token(&draft.span).filter(|_| parts.iter().any(|part| self.by_id.contains_key(&part.target)))
        else {
            return;
        };
        let is_field = is_field(&name, self.input);
        for part in parts {
            if let Some(attributes) = self.attributes_of(&part.target) {
                attributes.append(&name, &part.value);
            } else if !is_field {
                let speaker =
                    self.talk.transcript.contribution_at(position).and_then(|one| one.speakers.first().copied());
                let zero = Span { speaker, ..Span::over(position + 1..position + 1, part.value.clone()) };
                self.talk.spans.layers[layer].spans.push(zero);
            }
        }
        if !is_field {
            let (_, whole) = self.take(span);
            join(&mut self.talk.transcript.tokens[position as usize], &name, &whole.value);
        }
    }

    fn annotate_by_span(&mut self, span: usize) {
        let draft = &self.talk.spans.drafts[span];
        let (Extent::Pointed(pointers), Some(position)) = (&draft.extent, only_token(&draft.span)) else {
            return;
        };
        let pointers =
            [&*pointers.from, &pointers.to, &pointers.corresp, draft.span.attributes.get("target").unwrap_or_default()];
        let ids: Vec<&str> = pointers.into_iter().flat_map(pointer::list).map(point_id).collect();
        let Some(id) = ids.first().filter(|first| ids.iter().all(|id| id == *first)).map(|id| Text::from(*id)) else {
            return;
        };
        let (name, value) = (self.talk.spans.layers[draft.layer].name.clone(), draft.span.value.clone());
        let Some(attributes) = self.attributes_of(&id).filter(|_| !value.is_empty()) else {
            return;
        };
        attributes.append(&name, &value);
        if !is_field(&name, self.input) && !is_built_in(&name) {
            self.take(span);
            self.talk.transcript.tokens[position as usize].other.append(&name, &value);
        }
    }
}

/// Gives a token the values of its units as one, unless it has an attribute of that name.
fn join(token: &mut Token, name: &str, values: &str) {
    if !is_built_in(name) && token.other.get(name).is_none() {
        token.other.set(name, values);
    }
}
