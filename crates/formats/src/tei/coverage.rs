//! Which tokens a span covers.

use std::ops::Range;

use corpus_model::{Kind, Layer, Text, Timing, Token, Transcript};
use foldhash::HashMap;
use smallvec::{SmallVec, smallvec};

use super::alignment::align;
use super::elements::may_be_empty;
use super::ids::Ids;
use super::input::Input;
use super::lookup::{Named, Tables};
use super::pointer::{self, point_id};
use super::position::TextPosition;
use super::spans::{Extent, Pointers, SpanDraft};
use super::talk::Talk;
use super::targets::Targets;
use crate::doubts::{EMPTY_SPAN, LOST_TARGET, UNREAD_MARKUP};
use crate::text::add_part;
use crate::time::{TimeIndex, moment_at, tokens_during};

/// Rarer empty elements mark such things as the tracks of a disc, and no habit of the talk.
const TOKENS_PER_UNREAD_ELEMENT: usize = 200;

/// A single run that is empty gives the position of a span without tokens. No run at all is a fault.
type Runs = SmallVec<[Range<u32>; 1]>;

pub(super) fn resolve_spans(input: &mut Input, talk: &mut Talk, ids: &Ids) {
    cover_elements(input, talk);
    let (tables, mut targets) = (Tables::default(), Targets::default());
    let mut aligned = HashMap::default();
    for index in 0..talk.spans.drafts.len() {
        let draft = &talk.spans.drafts[index];
        let Extent::Pointed(pointers) = &draft.extent else {
            if draft.is_empty {
                give_time_and_speaker(input, talk, index, None);
            }
            continue;
        };
        let (offset, layer) = (draft.offset, &talk.spans.layers[draft.layer].name);
        let coverage = match pointers.block.filter(|_| !pointers.form.is_empty()) {
            Some(block) => {
                let within = talk.blocks[block].tokens.clone();
                let next =
                    aligned.entry((block, draft.layer)).or_insert(TextPosition { token: within.start, characters: 0 });
                Ok(align(&talk.transcript.tokens, within, next, &pointers.form).into_iter().collect())
            }
            None => Coverage { input, talk, tables: &tables, ids, draft, pointers }.runs(),
        };
        let is_in_lost_span = pointers.parent.is_some_and(|parent| runs_of(&talk.spans.drafts[parent]).is_empty());
        let block = pointers.block.filter(|_| pointers.is_in_block);
        match coverage {
            // The span around it has been reported.
            Ok(runs) if runs.is_empty() && is_in_lost_span => {}
            Ok(runs) if runs.is_empty() => {
                input.context.report(&EMPTY_SPAN, offset, format!("a span of the layer `{layer}` covers no token"))
            }
            Ok(runs) => {
                cover(&mut talk.spans.drafts[index], runs);
                give_time_and_speaker(input, talk, index, block);
            }
            Err(id) => input.context.report(
                &LOST_TARGET,
                offset,
                format!("a span of the layer `{layer}` is left out: there is no token or time point `{id}`"),
            ),
        }
        targets.resolve(&mut talk.spans.drafts[index].span, input.cursor.document(), offset, input.context);
    }
}

fn cover(draft: &mut SpanDraft, runs: Runs) {
    match runs.as_slice() {
        [run] if run.is_empty() => (draft.is_empty, draft.span.position) = (true, run.start),
        _ => draft.span.runs = runs,
    }
}

fn runs_of(draft: &SpanDraft) -> Runs {
    if draft.is_empty { smallvec![draft.span.extent()] } else { draft.span.runs.clone() }
}

/// `block` is the one that the span stands in.
fn give_time_and_speaker(input: &Input, talk: &mut Talk, index: usize, block: Option<usize>) {
    let (draft, transcript) = (&mut talk.spans.drafts[index], &mut talk.transcript);
    let (start, end) = match (&draft.own, &draft.extent) {
        (Some(own), _) => (&*own.times.0, &*own.times.1),
        (None, Extent::Pointed(Pointers { from, to, .. })) => {
            (point_id(from), point_id(if to.is_empty() { from } else { to }))
        }
        (None, _) => ("", ""),
    };
    let seconds = |id: &str| Some(id).filter(|id| !id.is_empty()).and_then(|id| input.time_of(id)?);
    draft.span.time =
        seconds(start).and_then(|start| Some(Timing::exact(start, seconds(end).filter(|end| start <= *end)?)));
    if let Extent::Pointed(pointers) = &draft.extent
        && let Some((_, is_right)) = pointer::edge(point_id(&pointers.from)).filter(|_| draft.is_empty)
    {
        draft.span.time = draft.span.time.or_else(|| moment_at(&transcript.tokens, draft.span.position, !is_right));
    }
    let speaking = draft.own.as_ref().map(|own| own.who.as_str());
    draft.span.speaker = match draft.span.attributes.get("who").or(speaking).and_then(|who| pointer::list(who).next()) {
        Some(who) => {
            let person = input.speaker_called(pointer::id(who));
            let id = person.as_ref().map_or(pointer::id(who), |person| &person.id);
            let known = transcript.speakers.iter().position(|speaker| speaker.id == id);
            // Someone who never speaks may still nod.
            known
                .or_else(|| {
                    person.map(|person| transcript.speakers.push(person)).map(|()| transcript.speakers.len() - 1)
                })
                .map(|index| index as u32)
        }
        None => {
            let tokens =
                block.map(|block| &talk.blocks[block].tokens).filter(|tokens| draft.is_empty && !tokens.is_empty());
            tokens.and_then(|tokens| transcript.contribution_at(tokens.start)?.speakers.first().copied())
        }
    };
    // What `convert` writes for a `who` that is not the speaker.
    draft.span.attributes.rename("source_who", "who");
}

fn cover_elements(input: &mut Input, talk: &mut Talk) {
    let mut next_shifts: HashMap<(Text, Option<usize>, Text), TextPosition> = HashMap::default();
    // For each layer, how many of its elements hold no token, and where the first is.
    let mut empty = vec![(0, 0); talk.spans.layers.len()];
    let transcript = &mut talk.transcript;
    for draft in talk.spans.drafts.iter_mut().rev() {
        let layer = talk.spans.layers[draft.layer].name.as_str();
        draft.span.runs = match &draft.extent {
            Extent::Between(start, end) => {
                let tokens = talk.positions[*start].until(talk.positions[*end]);
                if tokens.is_empty() && draft.own.is_some() {
                    (draft.is_empty, draft.span.position) = (true, talk.positions[*start].next_token());
                }
                // A `c` without a type holds a space.
                if tokens.is_empty() && (layer != "c" || draft.span.attributes.get("type").is_some()) {
                    empty[draft.layer] = (empty[draft.layer].0 + 1, draft.offset);
                }
                if let Some(r#type) = [("unclear", "uncertain"), ("del", "del")]
                    .iter()
                    .find(|(name, _)| *name == layer)
                    .map(|(_, r#type)| r#type)
                {
                    tokens.clone().for_each(|token| add_part(&mut transcript.tokens[token as usize].r#type, r#type));
                }
                merged(smallvec![tokens])
            }
            Extent::Shift { start, who, block } => {
                let (start, block) = (talk.positions[*start], block.filter(|_| who.is_empty()));
                let feature = draft.span.attributes.get("feature").unwrap_or_default().into();
                let last = block
                    .map_or(if who.is_empty() { start.token } else { transcript.tokens.len() as u32 }, |block| {
                        talk.blocks[block].tokens.end
                    });
                let end = next_shifts
                    .insert((who.clone(), block, feature), start)
                    .unwrap_or(TextPosition { token: last, characters: 0 });
                if matches!(draft.span.value.as_str(), "" | "normal" | "neutral") {
                    draft.span.attributes = Default::default();
                    continue;
                }
                spoken_by(transcript, who, start.until(end))
            }
            Extent::Pointed(_) => continue,
        };
    }
    for (Layer { name, .. }, (count, offset)) in talk.spans.layers.iter().zip(empty) {
        if count > 0 && count * TOKENS_PER_UNREAD_ELEMENT >= transcript.tokens.len() && !may_be_empty(name) {
            input.context.report(&UNREAD_MARKUP, offset, format!("<{name}> holds no token"));
        }
    }
}

/// A span that points at its tokens, with all that its pointers may name.
struct Coverage<'s, 'a, 'c, 'i> {
    input: &'s Input<'s, 'a, 'c>,
    talk: &'s Talk,
    tables: &'s Tables,
    ids: &'s Ids<'i>,
    draft: &'s SpanDraft,
    pointers: &'s Pointers,
}

impl Coverage<'_, '_, '_, '_> {
    /// The error is an id that leads nowhere.
    fn runs(&self) -> Result<Runs, Text> {
        let Coverage { draft, pointers, tables, ids, .. } = self;
        let own_name = self.input.cursor.document().path.file_name().and_then(|name| name.to_str());
        let is_local = |pointer: &&str| pointer::file(pointer).is_none_or(|file| Some(file) == own_name);
        if !pointers.from.is_empty() || !pointers.to.is_empty() {
            let (from, to) = (point_id(&pointers.from), point_id(&pointers.to));
            let (from, to) = (if from.is_empty() { to } else { from }, if to.is_empty() { from } else { to });
            return self.stretch(from, to);
        }
        let target = draft.span.attributes.get("target").unwrap_or_default();
        let listed = if pointers.corresp.is_empty() { target } else { &pointers.corresp };
        let mut runs = Runs::new();
        for pointer in pointer::list(listed).filter(is_local) {
            let (first, last) = pointer::ends(pointer);
            match (tables.element_named(self.talk, first, pointers), tables.element_named(self.talk, last, pointers)) {
                (Some(Named::Span(span)), _) if first == last => runs.extend(runs_of(&self.talk.spans.drafts[span])),
                (Some(_), Some(_)) => runs.extend(self.stretch(first, last)?),
                // A target may also be an entry of a list, a file or an address.
                _ if pointers.corresp.is_empty()
                    && (ids.contains(first) || pointer.contains('/') || pointer.ends_with(".xml")) =>
                {
                    return Ok(self.surroundings());
                }
                (None, _) => return Err(first.into()),
                (_, None) => return Err(last.into()),
            }
        }
        Ok(if pointer::list(listed).any(|pointer| is_local(&pointer)) {
            merged_or_empty(runs)
        } else {
            self.surroundings()
        })
    }

    fn surroundings(&self) -> Runs {
        match (self.pointers.parent, self.pointers.block) {
            (Some(parent), _) => runs_of(&self.talk.spans.drafts[parent]),
            (None, block) => block.map(|block| self.talk.blocks[block].tokens.clone()).into_iter().collect(),
        }
    }

    fn stretch(&self, from: &str, to: &str) -> Result<Runs, Text> {
        let Coverage { draft, pointers, tables, .. } = self;
        let block = pointers.block.filter(|_| pointers.is_in_block);
        let tokens = &self.talk.transcript.tokens;
        let times = (self.input.time_of(from), self.input.time_of(to));
        if let (None, (Some(Some(start)), Some(Some(end)))) = (block, times) {
            let who = draft.span.attributes.get("who").map(pointer::id);
            let contributions = tables.times.get_or_init(|| TimeIndex::of(&self.talk.transcript)).during(start, end);
            let runs = contributions.map(|position| &self.talk.transcript.contributions[position]).filter_map(
                |contribution| {
                    let mut speakers =
                        contribution.speakers.iter().map(|&speaker| &self.talk.transcript.speakers[speaker as usize]);
                    let is_meant = who.is_none_or(|who| speakers.any(|speaker| speaker.id == who));
                    is_meant.then(|| {
                        without_edge_punctuation(tokens, tokens_during(tokens, contribution.tokens.clone(), start, end))
                    })
                },
            );
            let runs = merged(runs.collect());
            if !runs.is_empty() || end < start {
                return Ok(runs);
            }
            let position = tables.times.get().map_or(0, |times| times.position(&self.talk.transcript, start));
            return Ok(smallvec![position..position]);
        }
        // A position, and whether it is one in time.
        let edge = |id: &str, time: Option<Option<f64>>, is_end: bool| {
            let (id, is_end, is_edge) =
                pointer::edge(id).map_or((id, is_end, false), |(id, is_right)| (id, is_right, true));
            let named = if time.is_some() { None } else { tables.element_named(self.talk, id, pointers) };
            let at = |token| TextPosition { token, characters: 0 };
            match named {
                Some(Named::Between(start, end)) => {
                    return Ok((if is_end { end } else { start }, start == end || is_edge));
                }
                Some(Named::Span(span)) => {
                    let runs = runs_of(&self.talk.spans.drafts[span]);
                    let token = if is_end { runs.last().map(|run| run.end) } else { runs.first().map(|run| run.start) };
                    return token
                        .map(|token| (at(token), is_edge || self.talk.spans.drafts[span].is_empty))
                        .ok_or(Text::from(id));
                }
                None => {}
            }
            let block = block.ok_or(id)?;
            if let Some(position) = tables.anchor_in(self.talk, block, id, is_end) {
                return Ok((position, true));
            }
            let (within, seconds) = (self.talk.blocks[block].tokens.clone(), time.flatten().ok_or(id)?);
            let token = match is_end {
                true => tokens_during(tokens, within, f64::NEG_INFINITY, seconds).end,
                false => tokens_during(tokens, within, seconds, f64::INFINITY).start,
            };
            Ok((at(token), true))
        };
        let ((start, starts_in_time), (end, ends_in_time)) = (edge(from, times.0, false)?, edge(to, times.1, true)?);
        let run = start.until(end);
        if !starts_in_time && !ends_in_time {
            return Ok(merged(smallvec![run]));
        }
        let (run, position) = (without_edge_punctuation(tokens, run), start.next_token());
        let is_backward = match times {
            (Some(Some(start)), Some(Some(end))) => end < start,
            _ => (end.token, end.characters) < (start.token, start.characters),
        };
        Ok(if run.is_empty() && !is_backward { smallvec![position..position] } else { merged(smallvec![run]) })
    }
}

/// Those of the tokens that someone says; all of them if `who` is empty.
fn spoken_by(transcript: &Transcript, who: &str, tokens: Range<u32>) -> Runs {
    let later =
        &transcript.contributions[transcript.contributions.partition_point(|one| one.tokens.end <= tokens.start)..];
    let is_meant = |speaker: &u32| {
        [&transcript.speakers[*speaker as usize].id, &transcript.speakers[*speaker as usize].label]
            .iter()
            .any(|name| *name == who)
    };
    let own = later
        .iter()
        .take_while(|one| one.tokens.start < tokens.end)
        .filter(|one| who.is_empty() || one.speakers.iter().any(is_meant));
    merged(own.map(|one| one.tokens.start.max(tokens.start)..one.tokens.end.min(tokens.end)).collect())
}

fn without_edge_punctuation(tokens: &[Token], mut run: Range<u32>) -> Range<u32> {
    while !run.is_empty() && tokens[run.start as usize].kind == Kind::Pc {
        run.start += 1;
    }
    while !run.is_empty() && tokens[run.end as usize - 1].kind == Kind::Pc {
        run.end -= 1;
    }
    run
}

fn merged_or_empty(runs: Runs) -> Runs {
    if runs.iter().all(Range::is_empty) { runs.into_iter().take(1).collect() } else { merged(runs) }
}

/// Runs as a span has them: ascending, none empty, and with a gap between any two.
fn merged(mut runs: Runs) -> Runs {
    runs.retain(|run| run.start < run.end);
    runs.sort_by_key(|run| run.start);
    runs.dedup_by(|later, earlier| {
        let touches = later.start <= earlier.end;
        if touches {
            earlier.end = earlier.end.max(later.end);
        }
        touches
    });
    runs
}
