//! MICASE: an early TEI in capitals, where one speaker's `U` may stand inside another's.

use corpus_model::{Kind, Speaker, Token, Transcript};

use super::draft::{Draft, Utterance, add_metadata, event};
use super::wording::{Wording, between};
use crate::text::add_part;
use crate::tokenize::{Convention, Evidence, Notation};
use crate::xml::{Content, Element};
use crate::{Context, Document, Error, doubts};

pub(crate) fn detect(head: &str) -> bool {
    ["<TEIHEADER", "<TEXT>", "<U WHO="].iter().any(|tag| head.contains(tag))
}

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let root = Element::parse(document)?;
    let mut draft = Draft::new(document, context);
    let notation = draft.context.notation(Some(Convention::Brackets), Evidence::default(), Convention::Brackets);
    // `word_` is a false start.
    let notation = super::with_marks(notation, &[(r"\(((?:xx)+)\)", "gap"), (r"_\b", "nothing")]);
    let texts: Vec<_> = root.descendants().filter(|element| element.name == "TEI.2").collect();
    let mut transcripts = Vec::new();
    for (number, text) in (1..).zip(&texts) {
        text.named("TEIHEADER").for_each(|header| read_header(header, &mut draft));
        for body in text.named("TEXT") {
            read_body(body, &notation, &mut draft)?;
        }
        let name = text.attribute("ID").map_or(format!("{number}"), String::from);
        transcripts.extend(draft.take_named(if texts.len() > 1 { &name } else { "" }));
    }
    Ok(transcripts)
}

fn read_header(header: &Element, draft: &mut Draft) {
    for element in header.descendants() {
        match element.name.as_str() {
            "TITLE" | "IDNO" | "DATE" | "SETTING" => draft.set_metadata(&element.name, &element.text()),
            "TERM" => draft.set_metadata(element.attribute("TYPE").unwrap_or("term"), &element.text()),
            "RECORDING" => draft.set_metadata("duration", element.attribute("DUR").unwrap_or_default()),
            // As in `Primary Discourse Mode: INT`.
            "LANGUSAGE" => {
                for text in element.named("P").map(Element::text) {
                    text.split_once(':').into_iter().for_each(|(name, value)| draft.set_metadata(name, value));
                }
            }
            "PERSON" => {
                let id = element.attribute("ID").unwrap_or_default();
                let mut person = Speaker { id: id.into(), label: id.into(), ..Speaker::default() };
                describe(&mut person, element);
                element.children().for_each(|fact| add_metadata(&mut person.metadata, &fact.name, &fact.text()));
                draft.roster.add(person);
            }
            _ => {}
        }
    }
}

fn describe(person: &mut Speaker, element: &Element) {
    for (name, value) in
        element.attributes.iter().filter(|(name, _)| !matches!(name.as_str(), "ID" | "WHO" | "TEIFORM"))
    {
        add_metadata(&mut person.metadata, name, value);
    }
}

/// The files of the search site number their elements by depth: `U2`, `OVERLAP1`.
fn name(element: &Element) -> &str {
    element.name.trim_end_matches(|character: char| character.is_ascii_digit())
}

fn read_body(body: &Element, notation: &Notation, draft: &mut Draft) -> Result<(), Error> {
    if let Some(text) = body.content.iter().filter_map(Content::text).find(|text| text.contains(char::is_alphabetic)) {
        let word = text.split_whitespace().next().unwrap_or_default();
        draft.context.report(&doubts::UNREAD_TEXT, body.offset, format!("`{word}` is in no utterance"));
    }
    for element in body.children() {
        match name(element) {
            "U" | "EVENT" | "PAUSE" | "GAP" => contribution(element, notation, draft)?,
            "P" | "HEAD" | "NOTE" => draft.set_metadata("note", &element.text()),
            _ => read_body(element, notation, draft)?,
        }
    }
    Ok(())
}

#[derive(Default)]
struct Part<'e> {
    wording: Wording,
    /// Elements around words, with the marks of their edges.
    around: Vec<(&'e Element, usize, usize)>,
    /// What others say or do meanwhile.
    inserted: Vec<&'e Element>,
}

fn contribution(element: &Element, notation: &Notation, draft: &mut Draft) -> Result<(), Error> {
    let who = element.attribute("WHO").unwrap_or_default();
    let mut utterance = Utterance::new(draft.roster.index_of(who), None, None, element.offset);
    let mut part = Part::default();
    match token(element) {
        Some(token) => part.wording.push_token(token),
        None => part.gather(element, who),
    }
    if let Some(&speaker) = utterance.contribution.speakers.first().filter(|_| element.attribute("NSS").is_some()) {
        describe(&mut draft.roster.speakers[speaker as usize], element);
    }
    let positions = part.wording.say(&mut utterance, notation);
    for (inner, from, to) in part.around {
        let tokens = between(positions[from], positions[to]);
        let r#type = match name(inner) {
            "OVERLAP" => "ol-in",
            "UNCLEAR" => "uncertain",
            _ => "",
        };
        for word in utterance.tokens_mut(tokens.clone()).iter_mut().filter(|token| token.kind == Kind::Word) {
            add_part(&mut word.r#type, r#type);
        }
        if r#type != "ol-in" {
            let value = inner.attribute("NEW").or(inner.attribute("TYPE")).unwrap_or_default();
            utterance.annotate(&super::query_name(&name(inner).to_lowercase()), tokens, value);
        }
    }
    utterance.contribution.lone_event = name(element) != "U";
    draft.push(utterance)?;
    part.inserted.into_iter().try_for_each(|inserted| contribution(inserted, notation, draft))
}

impl<'e> Part<'e> {
    fn gather(&mut self, element: &'e Element, who: &str) {
        for content in &element.content {
            match content {
                Content::Text(text) => self.wording.text.push_str(text),
                Content::Element(inner)
                    if name(inner) == "U" || inner.attribute("WHO").is_some_and(|own| own != who) =>
                {
                    self.wording.text.push(' ');
                    self.inserted.push(inner);
                }
                Content::Element(inner) => match token(inner) {
                    Some(token) => self.wording.push_token(token),
                    None => {
                        let from = self.wording.mark(None);
                        self.gather(inner, who);
                        self.around.push((inner, from, self.wording.mark(None)));
                    }
                },
            }
        }
    }
}

fn token(element: &Element) -> Option<Token> {
    let desc = element.attribute("DESC").or(element.attribute("REASON")).unwrap_or_default();
    // `:04` is four seconds.
    let dur = element.attribute("DUR").and_then(|length| crate::time::seconds(length.trim_start_matches(':')));
    let token = match name(element) {
        "PAUSE" => event(Kind::Pause, ""),
        "GAP" => event(Kind::Gap, desc),
        "EVENT" => event(crate::tokenize::remarks::likely_kind(desc).unwrap_or(Kind::Incident), desc),
        "WRITING" => Token { r#type: "writing".into(), ..event(Kind::Incident, &element.text()) },
        _ => return None,
    };
    Some(Token { dur, ..token })
}
