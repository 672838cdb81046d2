//! ConvoKit's `utterances.jsonl`, with the metadata in the files beside it.

use corpus_model::{Attributes, Transcript};
use serde_json::Value;

use super::draft::{Draft, Utterance, add_metadata};
use super::groups::Groups;
use super::wording::Wording;
use super::{add_attribute, lines};
use crate::tokenize::{Convention, Evidence};
use crate::{Context, Document, Error, Location};

/// `root` and `user` are the names in older corpora.
pub(crate) fn detect(head: &str) -> bool {
    let line = lines(head.trim_start()).next().map_or("", |(_, line)| line);
    let has = |keys: &[&str]| keys.iter().any(|key| line.contains(&format!("\"{key}\":")));
    line.trim_start_matches('[').starts_with('{')
        && has(&["text"])
        && has(&["speaker", "user"])
        && has(&["conversation_id", "root"])
}

fn not_json(document: &Document, error: &serde_json::Error) -> Error {
    let location = Location { line: error.line(), column: error.column(), ..Location::of_file(&document.path) };
    let cause = format!("this is not JSON: {}", error.to_string().split(" at line").next().unwrap_or_default());
    Error::at(location, cause, "Download or dump the corpus again.")
}

/// Lists and objects, such as parses, have none.
fn scalar(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Bool(_) | Value::Number(_) => Some(value.to_string()),
        _ => None,
    }
}

/// Those of the field `meta`, or of the object itself if it has none.
fn properties(object: &Value) -> impl Iterator<Item = (&str, String)> {
    let pairs = object.get("meta").unwrap_or(object).as_object().into_iter().flatten();
    pairs.filter_map(|(name, value)| Some((name.as_str(), scalar(value)?)))
}

fn beside(name: &str, draft: &mut Draft) -> Result<Value, Error> {
    let Ok(path) = draft.context.neighbour(&draft.document.path, name) else { return Ok(Value::Null) };
    let document = Document::open(&path, None)?;
    serde_json::from_str(&document.text.replace("\": NaN", "\":null")).map_err(|error| not_json(&document, &error))
}

struct Said {
    speaker: String,
    text: String,
    utterance: Utterance,
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    // Python writes NaN, which JSON does not have. The offsets stay the same.
    let text = document.text.replace("\": NaN", "\":null");
    let (mut stream, mut conversations) = (serde_json::Deserializer::from_str(&text).into_iter(), Groups::default());
    let mut offset = 0;
    while let Some(value) = stream.next() {
        let value: Value = value.map_err(|error| not_json(document, &error))?;
        offset = text.len() - text[offset..].trim_start().len();
        for row in value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice) {
            if row.get("text").is_none() {
                return Err(document.error(
                    offset,
                    "this utterance has no \"text\"",
                    "Download or dump the corpus again.",
                ));
            }
            let field = |names: [&str; 2]| names.iter().find_map(|name| scalar(&row[name])).unwrap_or_default();
            let time = |name: &str| row["meta"][name].as_f64().filter(|seconds| (0.0..1e12).contains(seconds));
            let mut utterance =
                Utterance::new(None, time("start_time"), time("stop_time").or(time("end_time")), offset);
            utterance.contribution.id = crate::text::clean(&field(["id"; 2])).into();
            utterance.contribution.attributes = attributes(row, field(["reply_to", "reply-to"]));
            let said = Said { speaker: field(["speaker", "user"]), text: field(["text"; 2]), utterance };
            conversations.add(&field(["conversation_id", "root"]), said);
        }
        offset = stream.byte_offset();
    }
    let mut draft = Draft::new(document, context);
    let speakers = match beside("speakers.json", &mut draft)? {
        Value::Null => beside("users.json", &mut draft)?,
        speakers => speakers,
    };
    let about = beside("conversations.json", &mut draft)?;
    let texts = conversations.all.iter().flat_map(|(_, rows)| rows).map(|said| said.text.as_str());
    let notation = draft.context.notation(None, Evidence::of(texts), Convention::Plain);
    let mut transcripts = Vec::new();
    for (id, rows) in conversations.all {
        properties(&about[&id]).for_each(|(name, value)| draft.set_metadata(name, &value));
        for Said { speaker, text, mut utterance } in rows {
            utterance.contribution.speakers.extend(draft.roster.index_of(&speaker));
            Wording::of(&text).say(&mut utterance, &notation);
            draft.push(utterance)?;
        }
        for speaker in &mut draft.roster.speakers {
            speaker.identity = speaker.id.clone();
            properties(&speakers[speaker.id.as_str()])
                .for_each(|(name, value)| add_metadata(&mut speaker.metadata, name, &value));
        }
        transcripts.extend(draft.take_named(&id));
    }
    Ok(transcripts)
}

/// The `timestamp` is a date or a running number, and no time in a recording.
fn attributes(row: &Value, reply_to: String) -> Attributes {
    let own = [("reply_to", reply_to), ("timestamp", scalar(&row["timestamp"]).unwrap_or_default())];
    let mut attributes = Attributes::default();
    for (name, value) in own.into_iter().chain(properties(&row["meta"])) {
        add_attribute(&mut attributes, name, &crate::text::clean(&value));
    }
    attributes
}
