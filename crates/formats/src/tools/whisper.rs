//! The JSON of Whisper and its relatives: WhisperX, whisper.cpp, whisper-timestamped, the OpenAI
//! service and the pipeline of Transformers.

use std::ops::Range;

use corpus_model::Transcript;
use serde_json::Value;

use super::draft::{Draft, Utterance};
use super::wording::{Wording, between};
use crate::tokenize::{Convention, Evidence, Notation};
use crate::{Context, Document, Error, Location};

const LISTS: [&str; 4] = ["segments", "transcription", "chunks", "words"];

/// `text` comes first and holds the whole transcript, so the list may be far into the file.
pub(crate) fn detect(text: &str) -> bool {
    let has_key = |text: &str, key: &str| {
        text.split(&format!("\"{key}\"")).skip(1).any(|after| after.trim_start().starts_with(':'))
    };
    let lists = LISTS.iter().filter_map(|key| {
        text.split_once(&format!("\"{key}\""))?.1.trim_start().strip_prefix(':')?.trim_start().strip_prefix('[')
    });
    let is_timed_text = |items: &str| {
        ["start", "offsets", "timestamp"].iter().any(|key| has_key(items, key))
            && (has_key(items, "text") || has_key(items, "word"))
    };
    text.trim_start().starts_with('{') && lists.into_iter().any(is_timed_text)
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    // Python writes NaN, which JSON does not have.
    let parsed = serde_json::from_str(&document.text)
        .or_else(|error| serde_json::from_str(&document.text.replace(": NaN", ": null")).map_err(|_| error));
    let root: Value = parsed.map_err(|error| {
        let location = Location { line: error.line(), column: error.column(), ..Location::of_file(&document.path) };
        let message = error.to_string();
        Error::at(
            location,
            format!("this is not JSON: {}", message.split(" at line").next().unwrap_or_default()),
            "Export it from the recogniser again.",
        )
    })?;
    let mut draft = Draft::new(document, context);
    draft.language = root["language"].as_str().or(root["result"]["language"].as_str()).unwrap_or_default().into();
    let mut notation = draft.context.notation(Some(Convention::Plain), Evidence::default(), Convention::Plain);
    notation.has_square_comments = true;
    let segments = LISTS[..3].iter().map(|key| list(&root[key])).find(|segments| !segments.is_empty());
    // The OpenAI service lists all words apart from the segments.
    let mut loose = list(&root["words"]);
    for (number, segment) in (1..).zip(segments.unwrap_or(std::slice::from_ref(&root))) {
        if segment["text"].as_str().is_none() && list(&segment["words"]).is_empty() {
            return Err(Error::new(
                &document.path,
                format!("segment {number} has no \"text\""),
                "Export it from the recogniser again.",
            ));
        }
        let (start, end) = times(segment);
        let inside =
            loose.iter().take_while(|word| times(word).0.zip(end).is_none_or(|(time, end)| time < end)).count();
        let words = Some(list(&segment["words"])).filter(|own| !own.is_empty()).unwrap_or(&loose[..inside]);
        loose = &loose[inside..];
        let start = start.or_else(|| times(words.first()?).0);
        let end = end.or_else(|| times(words.last()?).1);
        let turns = turns(segment, words);
        for (index, (label, text, words)) in turns.iter().enumerate() {
            let is_inner = (index > 0, index + 1 < turns.len());
            let start = words.iter().find_map(|word| times(word).0).filter(|_| is_inner.0).or(start);
            let end = words.iter().rev().find_map(|word| times(word).1).filter(|_| is_inner.1).or(end);
            let mut utterance = Utterance::new(draft.roster.index_of(label), start, end, 0);
            say(text, words, &mut utterance, &notation);
            draft.push(utterance)?;
        }
    }
    draft.finish()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn times(item: &Value) -> (Option<f64>, Option<f64>) {
    let time = |key: &str, position: usize, offset: &str| {
        let seconds = item[key]
            .as_f64()
            .or_else(|| crate::time::seconds(item[key].as_str()?))
            .or(item["timestamp"][position].as_f64());
        seconds
            .or(item["offsets"][offset].as_f64().map(|milliseconds| milliseconds / 1000.0))
            .filter(|seconds| (0.0..1e12).contains(seconds))
    };
    (time("start", 0, "from"), time("end", 1, "to"))
}

fn speaker(item: &Value) -> Option<String> {
    ["speaker", "speaker_id"]
        .iter()
        .find_map(|key| item[key].as_str().map(String::from).or(item[key].as_u64().map(|number| number.to_string())))
}

fn spelling(word: &Value) -> &str {
    word["word"].as_str().or(word["text"].as_str()).unwrap_or_default().trim()
}

fn find(word: &Value, text: &str, from: usize) -> Option<Range<usize>> {
    let letters = spelling(word).trim_matches(|character: char| !character.is_alphanumeric());
    super::tiers::find_word(text, from, letters).filter(|_| !letters.is_empty())
}

/// A segment, cut where its words name another speaker: the label, text and words of each part.
fn turns<'a>(segment: &Value, words: &'a [Value]) -> Vec<(String, String, &'a [Value])> {
    let text =
        segment["text"].as_str().map_or_else(|| words.iter().map(spelling).collect::<Vec<_>>().join(" "), String::from);
    let mut label = words
        .first()
        .and_then(speaker)
        .or(speaker(segment))
        .or_else(|| words.iter().find_map(speaker))
        .unwrap_or_default();
    let (mut turns, mut first, mut start, mut searched) = (Vec::new(), 0, 0, 0);
    for (index, word) in words.iter().enumerate() {
        let Some(bytes) = find(word, &text, searched) else { continue };
        if let Some(other) = speaker(word).filter(|other| *other != label) {
            // An opening quote or `¿` goes with the new speaker.
            let cut = text[searched..bytes.start].rfind(' ').map_or(bytes.start, |space| searched + space);
            turns.push((std::mem::replace(&mut label, other), text[start..cut].into(), &words[first..index]));
            (first, start) = (index, cut);
        }
        searched = bytes.end;
    }
    turns.push((label, text[start..].into(), &words[first..]));
    turns
}

/// The text gives the tokens, since it is what people correct. The words give their times.
fn say(text: &str, words: &[Value], utterance: &mut Utterance, notation: &Notation) {
    let mut wording = Wording::of(text);
    let (mut searched, mut latest, mut facts) = (0, 0.0, Vec::new());
    for word in words {
        let Some(bytes) = find(word, text, searched) else { continue };
        let given = times(word);
        // Words may overlap a little, and a time must not run backwards.
        let start = given.0.map(|start| start.max(latest));
        let end = given.1.map(|end| end.max(start.unwrap_or(latest)));
        latest = end.or(start).unwrap_or(latest);
        wording.marks.extend([(bytes.start, start), (bytes.end, end)]);
        let score = ["probability", "score", "confidence"]
            .iter()
            .find_map(|key| word[key].as_f64().or_else(|| crate::time::number(word[key].as_str()?)));
        facts.push((score, start.and(end).is_some() && (start, end) == given));
        searched = bytes.end;
    }
    let positions = wording.say(utterance, notation);
    let mut timed = Vec::new();
    for (tokens, (score, is_timed)) in positions.chunks(2).map(|pair| between(pair[0], pair[1])).zip(facts) {
        for (token, score) in utterance.tokens_mut(tokens.clone()).iter_mut().zip(score.into_iter().cycle()) {
            token.other.set("confidence", ((score * 100.0).round() / 100.0).to_string());
        }
        timed.extend(is_timed.then_some(tokens));
    }
    if !words.is_empty() {
        utterance.estimate_words_except(timed);
    }
}

/// whisper.cpp cuts its tokens by bytes, so that a character may lie in two strings. It is put
/// together in the first. Bytes that have no partner are marked as unknown.
pub(crate) fn join_split_characters(bytes: Vec<u8>) -> Vec<u8> {
    if str::from_utf8(&bytes).is_ok() || memchr::memmem::find(&bytes, b"\"transcription\"").is_none() {
        return bytes;
    }
    let (mut text, mut pending, mut slot) = (String::with_capacity(bytes.len()), Vec::new(), 0);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        match chunk.invalid() {
            [] => {}
            [0x80..=0xBF] if !pending.is_empty() => {
                pending.extend_from_slice(chunk.invalid());
                if let Ok(character) = str::from_utf8(&pending) {
                    text.replace_range(slot..slot + char::REPLACEMENT_CHARACTER.len_utf8(), character);
                    pending.clear();
                }
            }
            start => {
                (pending, slot) = (start.to_vec(), text.len());
                text.push(char::REPLACEMENT_CHARACTER);
            }
        }
    }
    text.into_bytes()
}
