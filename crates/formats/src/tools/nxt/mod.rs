//! The NITE XML Toolkit, as the AMI Meeting Corpus uses it. Each speaker's words are a
//! file, `MEETING.A.words.xml`, and other files point into it.

mod resources;

use std::path::Path;

use corpus_model::{Kind, Token, Transcript};
use foldhash::HashMap;

use super::draft::{Draft, event, word_or_punctuation};
use super::timed::Conversation;
use super::{add_attribute, query_name, span_at};
use crate::text::{add_part, clean};
use crate::xml::Element;
use crate::{Context, Document, Error, doubts};
use resources::Resources;

/// The folder and the last part of the name of the files that annotate one speaker's words.
const ANNOTATIONS: [(&str, &str); 3] =
    [("dialogueActs", "dialog-act"), ("namedEntities", "ne"), ("disfluency", "disfluency")];

pub fn is_of_toolkit(head: &str) -> bool {
    head.contains("nite.sourceforge.net")
}

pub(crate) fn detect(head: &str) -> bool {
    is_of_toolkit(head) && ["<w ", "<w>", "<vocalsound "].iter().any(|tag| head.contains(tag))
}

/// The meeting and the speaker that a file's name gives.
pub fn meeting_and_agent(path: &Path) -> Option<(&str, &str)> {
    path.file_name()?.to_str()?.trim_end_matches(".gz").strip_suffix(".words.xml")?.rsplit_once('.')
}

/// The words of one speaker.
#[derive(Default)]
struct Stream {
    numbers: HashMap<String, usize>,
    /// For each element, the utterance and the position in it, if it is a token.
    places: Vec<Option<(usize, u32)>>,
    annotations: Vec<Element>,
}

impl Stream {
    /// The numbers of the elements in `FILE#id(FIRST)..id(LAST)`.
    fn range(&self, child: &Element) -> Option<std::ops::RangeInclusive<usize>> {
        let mut ids = child.attribute("href")?.split("id(").skip(1).filter_map(|rest| rest.split(')').next());
        let first = ids.next()?;
        Some(*self.numbers.get(first)?..=*self.numbers.get(ids.next().unwrap_or(first))?)
    }
}

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut files = vec![(document.path.clone(), Element::parse(document)?)];
    for path in document.parts.clone() {
        context.dependencies.push(path.clone());
        files.push((path.clone(), Element::parse(&mut Document::open(&path, context.settings.encoding)?)?));
    }
    let mut draft = Draft::new(document, context);
    let (mut conversation, mut streams, mut resources) = (Conversation::default(), Vec::new(), Resources::default());
    for (path, root) in files {
        let (meeting, agent) = meeting_and_agent(&path).unwrap_or_default();
        let speaker = resources.add_speaker(meeting, agent, &mut draft)?;
        let mut open = |folder, name| resources::open(folder, &format!("{meeting}.{agent}.{name}.xml"), &mut draft);
        let numbered =
            root.children().enumerate().filter_map(|(number, word)| Some((word.attribute("nite:id")?.into(), number)));
        let mut stream = Stream { numbers: numbered.collect(), ..Stream::default() };
        let segments = open("segments", "segments")?;
        for (folder, name) in ANNOTATIONS {
            stream.annotations.extend(open(folder, name)?);
        }
        let starts = segments
            .as_ref()
            .map(|root| root.children().filter_map(|one| Some(*stream.range(one.child("child")?)?.start())));
        let starts: foldhash::HashSet<usize> = starts.into_iter().flatten().collect();
        let mut last = None;
        for (number, element) in root.children().enumerate() {
            // A finding is located in the first file only.
            let offset = if path == draft.document.path { element.offset } else { 0 };
            let [start, end] = ["starttime", "endtime"].map(|name| draft.seconds(element.attribute(name), offset));
            last = last.filter(|_| !starts.contains(&number));
            let Some(token) = token(element) else {
                stream.places.push(None);
                continue;
            };
            let index = match last {
                Some(last) if !starts.is_empty() || token.kind == Kind::Pc => last,
                Some(_) => conversation.go_on(speaker, start, offset),
                None => conversation.begin(speaker, offset),
            };
            let position = conversation.utterances[index].push_timed(vec![token], start, end).start;
            stream.places.push(Some((index, position)));
            last = Some(index);
        }
        streams.push(stream);
    }
    let firsts = conversation.push_to(&mut draft)?;
    for stream in &streams {
        for element in stream.annotations.iter().flat_map(Element::children) {
            annotate(element, stream, &firsts, &mut resources, &mut draft)?;
        }
    }
    draft.finish()
}

/// `disfmarker` only says that the talk breaks off.
fn token(element: &Element) -> Option<Token> {
    let desc = element.attribute("type").or(element.attribute("description")).unwrap_or_default();
    let mut token = match element.name.as_str() {
        "w" => word_or_punctuation(&element.text()),
        "transformerror" => word_or_punctuation(element.attribute("w")?),
        "disfmarker" => return None,
        "vocalsound" => event(Kind::Vocal, desc),
        "pause" | "sil" => event(Kind::Pause, ""),
        "gap" => event(Kind::Gap, desc),
        name => Token { r#type: name.into(), ..event(Kind::Incident, desc) },
    };
    // `T_V_` is spelled out.
    if token.word.contains('_') {
        token.norm = token.word.replace('_', "").into();
    }
    token.id = element.attribute("nite:id").unwrap_or_default().into();
    for (name, value) in &element.attributes {
        match (name.as_str(), value.as_str()) {
            ("nite:id" | "starttime" | "endtime" | "punc" | "type" | "description" | "w", _) => {}
            ("trunc", "true") => add_part(&mut token.r#type, "fragment"),
            (_, "true") => add_part(&mut token.r#type, name),
            _ => add_attribute(&mut token.other, name, &clean(value)),
        }
    }
    Some(token).filter(|token| !token.kind.has_text() || !token.word.is_empty())
}

/// Adds an element and those inside it as spans, and returns its positions.
fn annotate(
    element: &Element,
    stream: &Stream,
    firsts: &[u32],
    resources: &mut Resources,
    draft: &mut Draft,
) -> Result<Vec<u32>, Error> {
    let (mut positions, mut value) = (Vec::new(), None);
    for child in element.children() {
        match (child.name.as_str(), stream.range(child)) {
            ("pointer", _) if value.is_none() => value = resources.type_name(child, draft)?,
            ("pointer", _) => {}
            ("child", Some(range)) => {
                let places = stream.places.get(range).unwrap_or_default().iter().flatten();
                positions.extend(places.map(|&(utterance, position)| firsts[utterance] + position));
            }
            ("child", None) => {
                let message = format!("there is no `{}`", child.attribute("href").unwrap_or_default());
                draft.context.report_file(&doubts::LOST_TARGET, &draft.document.path, message);
            }
            _ => positions.extend(annotate(child, stream, firsts, resources, draft)?),
        }
    }
    if !positions.is_empty() {
        let mut span = span_at(positions.clone(), &value.unwrap_or_default());
        for (name, value) in element.attributes.iter().filter(|(name, _)| name != "nite:id") {
            add_attribute(&mut span.attributes, name, &clean(value));
        }
        draft.add_span(&query_name(&element.name), span, 0)?;
    }
    Ok(positions)
}
