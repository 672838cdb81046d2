//! Vertical text for `cwb-encode -x`. Every file has the same columns, so that files can be joined.

use std::collections::{BTreeMap, BTreeSet};

use corpus_model::{Contribution, Text, Token, Transcript};

use super::own_layers;
use crate::Written;
use crate::xml::escape;

const COLUMNS: &str = "word norm lemma pos upos kind type lang id";

pub(crate) fn write(transcript: &Transcript) -> Written {
    let mut written = Written::default();
    // Tags to write before each position: ends first, the inner before the outer, then starts.
    let mut tags: Vec<(u32, bool, i64, String)> = Vec::new();
    let mut structures = Structures::default();
    let mut add = |name: &str, tokens: std::ops::Range<u32>, attributes: &Attributes| {
        let (name, size) = (identifier(name), i64::from(tokens.end - tokens.start) << 32);
        let rank = size - tags.len() as i64;
        tags.push((tokens.start, true, -rank, structures.start_tag(&name, attributes)));
        tags.push((tokens.end, false, rank, format!("</{name}>\n")));
    };
    for contribution in &transcript.contributions {
        if !contribution.tokens.is_empty()
            && (!contribution.lone_event || contribution.start.is_some() || !contribution.speakers.is_empty())
        {
            add("u", contribution.tokens.clone(), &of_utterance(transcript, contribution));
        }
    }
    for layer in own_layers(transcript) {
        let mut spans: Vec<_> =
            layer.spans.iter().filter(|span| !span.runs.is_empty()).map(|span| (span.extent(), span)).collect();
        written.lose("spans without tokens", layer.spans.len() - spans.len());
        let has_more = spans.iter().filter(|(_, span)| span.time.is_some() || span.speaker.is_some());
        written.lose("times and speakers of spans", has_more.count());
        spans.sort_by_key(|(tokens, _)| (tokens.start, std::cmp::Reverse(tokens.end)));
        let mut open_ends: Vec<u32> = Vec::new();
        for (tokens, span) in spans {
            open_ends.retain(|&end| end > tokens.start);
            if span.runs.len() > 1 || open_ends.last().is_some_and(|&end| end < tokens.end) {
                written.lose("spans with gaps, or that cross another of their layer", 1);
                continue;
            }
            open_ends.push(tokens.end);
            let own = [("value", span.value.as_str()), ("id", &span.id)].into_iter().chain(span.attributes.iter());
            // A `text` inside a text would end it, and CWB has one set of names for columns and tags.
            let name = identifier(&layer.name);
            let name =
                if name == "text" || COLUMNS.split(' ').any(|column| column == name) { name + "_span" } else { name };
            let name = name.as_str();
            add(name, tokens, &own.map(|(name, value)| (name.into(), value.into())).collect());
        }
    }
    tags.sort_by_key(|&(position, is_start, rank, _)| (position, is_start, rank));
    let metadata = transcript.metadata.iter().map(|(key, value)| (if key == "id" { "source_id" } else { key }, value));
    let of_text = [("id", transcript.name.rsplit('/').next().unwrap_or_default())].into_iter().chain(metadata);
    let text = structures.start_tag("text", &of_text.map(|(name, value)| (name.into(), value.into())).collect());
    let declarations = structures.declarations(&tags);
    written.text = format!(
        "<!-- #vrt positional-attributes: {COLUMNS} -->\n<!-- #vrt structural-attributes: {declarations} -->\n{text}"
    );
    let mut tags = tags.into_iter().peekable();
    for position in 0..=transcript.tokens.len() {
        while let Some((.., tag)) = tags.next_if(|(index, ..)| *index as usize == position) {
            written.text += &tag;
        }
        if let Some(token) = transcript.tokens.get(position) {
            write_token(token, &mut written);
        }
    }
    written.text += "</text>\n";
    super::lose_units(transcript, &mut written);
    super::lose_dependencies(transcript, &mut written);
    written
}

type Attributes = Vec<(Text, Text)>;

fn of_utterance(transcript: &Transcript, contribution: &Contribution) -> Attributes {
    let time = |seconds: Option<f64>| seconds.map_or(Text::default(), |seconds| seconds.to_string().into());
    let own = [
        ("who", transcript.speaker_label(contribution)),
        ("start", time(contribution.start)),
        ("end", time(contribution.end)),
        ("id", contribution.id.clone()),
    ];
    let mut attributes: Attributes = own.into_iter().map(|(name, value)| (name.into(), value)).collect();
    if let [speaker] = contribution.speakers[..] {
        let metadata = transcript.speakers[speaker as usize].metadata.iter();
        attributes.extend(metadata.map(|(key, value)| (format!("speaker_{key}").into(), value.into())));
    }
    attributes.extend(contribution.attributes.iter().map(|(name, value)| (name.into(), value.into())));
    attributes
}

/// The attributes that the tags of each name have had.
#[derive(Default)]
struct Structures(BTreeMap<String, BTreeSet<String>>);

impl Structures {
    fn start_tag(&mut self, name: &str, attributes: &Attributes) -> String {
        let (mut tag, mut used) = (format!("<{name}"), BTreeSet::new());
        for (name, value) in attributes.iter().filter(|(_, value)| !value.is_empty()) {
            let name = identifier(name);
            if used.insert(name.clone()) {
                tag.extend([" ", &name, "=\""]);
                escape(value, &mut tag);
                tag.push('"');
            }
        }
        self.0.entry(name.into()).or_default().append(&mut used);
        tag + ">\n"
    }

    /// The values for `cwb-encode -S`, which takes any tag that it was not told of for a word.
    fn declarations(&self, tags: &[(u32, bool, i64, String)]) -> String {
        let declaration = |(name, attributes): (&String, &BTreeSet<String>)| {
            let own = tags
                .iter()
                .filter(|(.., tag)| tag.trim_start_matches(['<', '/']).split([' ', '>']).next() == Some(name));
            let depths = own.scan(-1, |depth, (_, is_start, ..)| {
                *depth += if *is_start { 1 } else { -1 };
                Some(*depth)
            });
            let attributes: String = attributes.iter().flat_map(|attribute| ["+", attribute]).collect();
            format!("{name}:{}{attributes}", depths.max().unwrap_or(0))
        };
        self.0.iter().map(declaration).collect::<Vec<_>>().join(" ")
    }
}

/// CWB's names are ASCII.
fn identifier(name: &str) -> String {
    let name = name.replace(|character: char| !character.is_ascii_alphanumeric() && character != '-', "_");
    if name.starts_with(|character: char| character.is_ascii_alphabetic() || character == '_') {
        name
    } else {
        format!("_{name}")
    }
}

fn write_token(token: &Token, written: &mut Written) {
    let shown = token.shown();
    let values: [&str; 9] = [
        &shown,
        &token.norm,
        &token.lemma,
        &token.pos,
        &token.upos,
        token.kind.name(),
        &token.r#type,
        &token.lang,
        &token.id,
    ];
    for (index, value) in values.into_iter().enumerate() {
        // `_` would be taken for the word's own lemma or tag where the word is `_`.
        escape(
            if !value.is_empty() {
                value
            } else if shown == "_" {
                "__UNDEF__"
            } else {
                "_"
            },
            &mut written.text,
        );
        written.text.push(if index + 1 == values.len() { '\n' } else { '\t' });
    }
    written.lose("further attributes of tokens", token.other.iter().count());
}
