//! The files of Transcriber. Each stretch between two time marks is a contribution.

mod notes;

use corpus_model::{Kind, Span, Speaker, Token, Transcript};

use super::draft::{Draft, Utterance, add_metadata, event};
use super::wording::Wording;
use crate::text::is_blank;
use crate::tokenize::{Convention, Evidence, Notation};
use crate::xml::{Content, Element};
use crate::{Context, Document, Error, finding};

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let root = Element::parse(document)?;
    let turns = root.descendants().filter(|element| element.name == "Turn");
    let texts = turns.flat_map(|turn| &turn.content).filter_map(Content::text);
    let notation = context.notation(None, Evidence::of(texts), Convention::Brackets);
    let mut reader =
        Reader { draft: Draft::new(document, context), notation, notes: Vec::new(), backgrounds: Vec::new() };
    read_head(&root, &mut reader.draft);
    for section in root.descendants().filter(|element| element.name == "Section") {
        let first = reader.draft.position();
        for turn in section.named("Turn") {
            reader.turn(turn)?;
        }
        let mut topics = root.named("Topics").flat_map(Element::children);
        let topic =
            topics.find(|topic| topic.id() == section.attribute("topic")).and_then(|topic| topic.attribute("desc"));
        let mut span = Span::over(first..reader.draft.position(), topic.unwrap_or_default());
        span.attributes.set("type", section.attribute("type").unwrap_or_default());
        let [start, end] = ["startTime", "endTime"].map(|name| section.attribute(name).and_then(crate::time::number));
        span.time = start
            .zip(end)
            .filter(|(start, end)| start <= end)
            .map(|(start, end)| corpus_model::Timing::exact(start, end));
        if !span.runs.is_empty() || !span.value.is_empty() {
            reader.draft.add_span("section", span, section.offset)?;
        }
    }
    if let Some(turn) =
        root.descendants().filter(|element| element.name != "Section").find_map(|element| element.child("Turn"))
    {
        return Err(document.error(turn.offset, "this turn is in no section", "Put it into a <Section>."));
    }
    reader.add_notes()?;
    reader.add_backgrounds()?;
    reader.draft.finish()
}

fn read_head(root: &Element, draft: &mut Draft) {
    draft.add_media(root.attribute("audio_filename"), "");
    draft.language = root.attribute("xml:lang").unwrap_or_default().into();
    draft.set_metadata("scribe", root.attribute("scribe").unwrap_or_default());
    for (name, value) in root.named("Episode").flat_map(|episode| &episode.attributes) {
        draft.set_metadata(name, value);
    }
    for element in root.named("Speakers").flat_map(Element::children) {
        let id = element.id().unwrap_or_default();
        let mut speaker =
            Speaker { id: id.into(), label: element.attribute("name").unwrap_or(id).into(), ..Speaker::default() };
        for (name, value) in &element.attributes {
            match (name.as_str(), value.as_str()) {
                ("type", "male" | "female") => speaker.metadata.set("sex", value.clone()),
                ("scope", "global") => speaker.identity = speaker.label.clone(),
                ("id" | "name" | "check" | "scope", _) => {}
                _ => add_metadata(&mut speaker.metadata, name, value),
            }
        }
        draft.roster.add(speaker);
    }
}

struct Reader<'a, 'c, 'e> {
    draft: Draft<'a, 'c>,
    notation: Notation,
    /// Comments, and events about words, each with the position before which it stands.
    notes: Vec<(&'e Element, u32)>,
    backgrounds: Vec<&'e Element>,
}

/// What one speaker says between two time marks.
#[derive(Default)]
struct Part<'e> {
    speakers: Vec<u32>,
    wording: Wording,
    notes: Vec<&'e Element>,
    offset: usize,
}

impl<'e> Reader<'_, '_, 'e> {
    fn turn(&mut self, turn: &'e Element) -> Result<(), Error> {
        let ids = turn.attribute("speaker").unwrap_or_default().split(' ');
        let speakers: Vec<u32> = ids.filter_map(|id| self.draft.roster.index_of(id)).collect();
        let part_of = |speakers: &[u32], offset| Part { speakers: speakers.to_vec(), offset, ..Part::default() };
        let mut start = self.draft.seconds(turn.attribute("startTime"), turn.offset);
        let (mut parts, mut part) = (Vec::new(), part_of(&speakers, turn.offset));
        for content in &turn.content {
            let element = match content {
                Content::Element(element) => element,
                Content::Text(text) => {
                    part.wording.text.push_str(text);
                    continue;
                }
            };
            let desc = element.attribute("desc").unwrap_or_default();
            match element.name.as_str() {
                "Sync" => {
                    let time = self.draft.seconds(element.attribute("time"), element.offset);
                    let next = part_of(&part.speakers, element.offset);
                    parts.push(std::mem::replace(&mut part, next));
                    self.push(turn, std::mem::take(&mut parts), start, time)?;
                    start = time;
                }
                "Who" => {
                    let number = element.attribute("nb").and_then(|number| number.parse::<usize>().ok());
                    let speaker = number.and_then(|number| speakers.get(number.wrapping_sub(1)..number));
                    if speaker.is_none() {
                        self.draft.context.report(
                            &finding::DANGLING_POINTER,
                            element.offset,
                            "the turn has no speaker of this number",
                        );
                    }
                    parts.push(std::mem::replace(&mut part, part_of(speaker.unwrap_or_default(), element.offset)));
                }
                "Vocal" => part.wording.push_token(event(Kind::Vocal, desc)),
                "Event" if element.attribute("extent").is_none_or(|extent| extent == "instantaneous") => {
                    let r#type = element.attribute("type").unwrap_or("noise").into();
                    part.wording.push_token(Token { r#type, ..event(Kind::Incident, desc) });
                }
                "Event" | "Comment" => {
                    part.wording.mark(None);
                    part.notes.push(element);
                }
                "Background" => self.backgrounds.push(element),
                _ => part.wording.text.push_str(&element.text()),
            }
        }
        parts.push(part);
        let end = self.draft.seconds(turn.attribute("endTime"), turn.offset);
        self.push(turn, parts, start, end)
    }

    fn push(
        &mut self,
        turn: &Element,
        parts: Vec<Part<'e>>,
        start: Option<f64>,
        end: Option<f64>,
    ) -> Result<(), Error> {
        for part in parts
            .into_iter()
            .filter(|part| !is_blank(&part.wording.text) || !part.wording.ready.is_empty() || !part.notes.is_empty())
        {
            let mut utterance = Utterance::new(None, start, end, part.offset);
            utterance.contribution.speakers = part.speakers.into();
            utterance.contribution.attributes = ["mode", "fidelity", "channel"]
                .into_iter()
                .filter_map(|name| Some((name, turn.attribute(name)?)))
                .collect();
            let positions = part.wording.say(&mut utterance, &self.notation);
            let first = self.draft.push(utterance)?.start;
            self.notes.extend(part.notes.into_iter().zip(positions).map(|(note, (token, _))| (note, first + token)));
        }
        Ok(())
    }
}
