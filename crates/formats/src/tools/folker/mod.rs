//! The files of FOLKER, and of OrthoNormal, which adds norm, lemma and tag to their words.

mod parsed;

use corpus_model::{Speaker, Text, Transcript};
use foldhash::HashMap;

use super::draft::{Draft, Utterance, add_metadata};
use super::wording::Wording;
use crate::text::is_blank;
use crate::tokenize::{Convention, Evidence, Notation};
use crate::xml::{Content, Element};
use crate::{Context, Document, Error, finding};

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let root = Element::parse(document)?;
    let mut draft = Draft::new(document, context);
    draft.set_metadata("idno", root.attribute("dgd-id").unwrap_or_default());
    draft.add_media(root.child("recording").and_then(|recording| recording.attribute("path")), "");
    for element in root.named("speakers").flat_map(Element::children) {
        let id = Text::new(element.attribute("speaker-id").unwrap_or_default());
        let identity = element.attribute("dgd-id").filter(|id| !id.starts_with('?')).unwrap_or_default().into();
        let mut speaker = Speaker { label: id.clone(), id, identity, ..Speaker::default() };
        speaker.metadata.set("idno", speaker.identity.clone());
        element.children().for_each(|item| add_metadata(&mut speaker.metadata, &item.name, &item.text()));
        draft.roster.add(speaker);
    }
    let points = root.named("timeline").flat_map(Element::children);
    let timeline = points
        .map(|point| {
            (
                point.attribute("timepoint-id").unwrap_or_default(),
                draft.seconds(point.attribute("absolute-time"), point.offset),
            )
        })
        .collect();
    let typed = root.descendants().filter(|element| matches!(element.name.as_str(), "unparsed" | "segment" | "event"));
    let evidence = Evidence::of(typed.flat_map(|element| &element.content).filter_map(Content::text));
    let notation = draft.context.notation(Some(Convention::Cgat), evidence, Convention::Cgat);
    let mut reader = Reader { draft, notation, timeline, utterance: Utterance::default() };
    for contribution in root.named("contribution") {
        reader.contribution(contribution)?;
    }
    reader.draft.finish()
}

struct Reader<'a, 'c> {
    draft: Draft<'a, 'c>,
    notation: Notation,
    timeline: HashMap<&'a str, Option<f64>>,
    utterance: Utterance,
}

impl Reader<'_, '_> {
    fn time(&mut self, element: &Element, attribute: &str) -> Option<f64> {
        let id = element.attribute(attribute)?;
        let time = self.timeline.get(id).copied();
        if time.is_none() {
            self.draft.context.report(
                &finding::DANGLING_POINTER,
                element.offset,
                format!("{attribute}=\"{id}\" is not in the timeline"),
            );
        }
        time.flatten()
    }

    fn contribution(&mut self, element: &Element) -> Result<(), Error> {
        let speaker = self.draft.roster.index_of(element.attribute("speaker-reference").unwrap_or_default());
        let (start, end) = (self.time(element, "start-reference"), self.time(element, "end-reference"));
        self.utterance = Utterance::new(speaker, start, end, element.offset);
        self.utterance.contribution.id = element.id().unwrap_or_default().into();
        if element.children().all(|child| matches!(child.name.as_str(), "unparsed" | "segment" | "event" | "time")) {
            self.unparsed(element);
        } else {
            self.parsed(element);
        }
        let utterance = std::mem::take(&mut self.utterance);
        self.draft.push(utterance).map(drop)
    }

    fn unparsed(&mut self, element: &Element) {
        let mut wording = Wording::default();
        self.gather(element, &mut wording);
        wording.say(&mut self.utterance, &self.notation);
    }

    fn gather(&mut self, element: &Element, wording: &mut Wording) {
        let has_events = element.children().any(|child| child.attribute("start-reference").is_some());
        for content in &element.content {
            match content {
                // A word may go on in the next event, so the indentation between them is no space.
                Content::Text(text) if has_events && is_blank(text) => {}
                Content::Text(text) => wording.text.push_str(text),
                Content::Element(child) => {
                    wording.mark(
                        self.time(child, if child.name == "time" { "timepoint-reference" } else { "start-reference" }),
                    );
                    self.gather(child, wording);
                    wording.mark(self.time(child, "end-reference"));
                }
            }
        }
    }
}
