//! The basic transcriptions of EXMARaLDA's Partitur-Editor.

use corpus_model::{Speaker, Text, Transcript};
use foldhash::HashMap;

use super::draft::{Draft, add_metadata};
use super::tiers::{Event, Mark, Role, Score, Tier, too_many_tiers};
use crate::tokenize::Convention;
use crate::xml::{Content, Element};
use crate::{Context, Document, Error, finding, limits};

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let root = Element::parse(document)?;
    let mut draft = Draft::new(document, context);
    if let Some(head) = root.find("meta-information") {
        read_head(head, &mut draft);
    }
    for speaker in root.find("speakertable").into_iter().flat_map(|table| table.named("speaker")) {
        draft.roster.add(read_speaker(speaker));
    }
    let body = root.child("basic-body").unwrap_or(&root);
    let timeline = read_timeline(body, &mut draft);
    if let Some(surplus) = body.named("tier").nth(limits::LAYERS) {
        return Err(too_many_tiers(document, surplus.offset));
    }
    let tiers = body.named("tier").map(|tier| read_tier(tier, &timeline, &mut draft)).collect::<Vec<_>>();
    let convention = draft.transcript.metadata.get("convention").and_then(Convention::named);
    Score::read(tiers, true, convention, draft)
}

fn read_head(head: &Element, draft: &mut Draft) {
    for item in head.children() {
        match item.name.as_str() {
            "referenced-file" => draft.add_media(item.attribute("url"), ""),
            "transcription-name" => draft.set_metadata("title", &item.text()),
            "project-name" => draft.set_metadata("project", &item.text()),
            "transcription-convention" => draft.set_metadata("convention", &item.text()),
            "comment" => draft.set_metadata("comment", &item.text()),
            _ => {}
        }
    }
    add_own_keys(head, &mut draft.transcript.metadata);
}

/// What users have added wins over the fixed fields.
fn add_own_keys(holder: &Element, metadata: &mut corpus_model::Attributes) {
    let mut own = corpus_model::Attributes::default();
    for item in holder.descendants().filter(|item| item.name == "ud-information") {
        add_metadata(&mut own, item.attribute("attribute-name").unwrap_or_default(), &item.text());
    }
    own.iter().for_each(|(key, value)| metadata.set(key, value));
}

fn read_speaker(element: &Element) -> Speaker {
    let id = Text::new(element.id().unwrap_or_default());
    let abbreviation = element.child("abbreviation").map(Element::text).filter(|label| !label.is_empty());
    let mut speaker = Speaker { label: abbreviation.unwrap_or_else(|| id.clone()), id, ..Speaker::default() };
    for item in element.children() {
        let languages =
            || item.named("language").filter_map(|language| language.attribute("lang")).collect::<Vec<_>>().join(" ");
        match item.name.as_str() {
            "sex" => speaker.metadata.set("sex", item.attribute("value").filter(|sex| *sex != "u").unwrap_or_default()),
            "languages-used" | "l1" | "l2" => add_metadata(&mut speaker.metadata, &item.name, &languages()),
            "comment" => speaker.metadata.set("comment", item.text()),
            _ => {}
        }
    }
    add_own_keys(element, &mut speaker.metadata);
    let identity = ["idno", "coma_speaker_id"].into_iter().find_map(|key| speaker.metadata.get(key));
    speaker.identity = identity.unwrap_or_default().into();
    speaker
}

fn read_timeline<'a>(body: &'a Element, draft: &mut Draft) -> HashMap<&'a str, Mark> {
    let mut timeline = HashMap::default();
    let points = body.child("common-timeline").into_iter().flat_map(|timeline| timeline.named("tli"));
    for (index, point) in points.enumerate() {
        let id = point.id().unwrap_or_default();
        let seconds = draft.seconds(point.attribute("time"), point.offset);
        if timeline.contains_key(id) {
            draft.context.report(
                &finding::DUPLICATE_ID,
                point.offset,
                format!("an earlier time point is also called {id}"),
            );
        } else {
            timeline.insert(id, Mark { at: index as f64, seconds });
        }
    }
    timeline
}

fn read_tier(element: &Element, timeline: &HashMap<&str, Mark>, draft: &mut Draft) -> Tier {
    let attribute = |name| Text::new(element.attribute(name).unwrap_or_default());
    let mut tier = Tier {
        name: attribute("display-name"),
        category: attribute("category"),
        speaker: attribute("speaker"),
        ..Tier::default()
    };
    if tier.name.is_empty() {
        tier.name = attribute("id");
    }
    tier.role = match element.attribute("type") {
        Some("t") => Some(Role::Speech),
        Some("d") => Some(Role::Events),
        Some(_) => Some(Role::Annotation),
        None => None,
    };
    let speaker = draft.roster.speakers.iter().find(|speaker| speaker.id == tier.speaker);
    let used = speaker.and_then(|speaker| speaker.metadata.get("languages_used")).unwrap_or_default();
    // Translations go by the code of their language.
    let is_translation =
        ["ar", "de", "en", "es", "fr", "it", "nl", "pl", "pt", "ru", "tr"].contains(&tier.category.as_str());
    tier.language = match tier.role {
        Some(Role::Speech) if !used.contains(' ') => used.to_lowercase().into(),
        Some(Role::Annotation) if is_translation => tier.category.clone(),
        _ => Text::default(),
    };
    for event in element.named("event") {
        let mut mark = |name| {
            let id = event.attribute(name).unwrap_or_default();
            let mark = timeline.get(id).copied();
            if mark.is_none() {
                draft.context.report(
                    &crate::doubts::LOST_TARGET,
                    event.offset,
                    format!("{name}=\"{id}\" is not in the timeline"),
                );
            }
            mark
        };
        let (start, end) = (mark("start"), mark("end"));
        // Without a start, the event stays behind the one before it.
        let at = tier.events.last().map_or(0.0, |before| before.end.at);
        let start = start.unwrap_or(Mark { at, seconds: None });
        let end = end.unwrap_or(Mark { at: start.at + 1.0, seconds: None });
        let own_text = event.content.iter().filter_map(Content::text);
        tier.events.push(Event { start, end, text: own_text.collect(), offset: event.offset, is_first_part: false });
    }
    tier
}
