//! The JSON of Whisper and its relatives: WhisperX, whisper.cpp, whisper-timestamped, the OpenAI
//! service and the pipeline of Transformers.

use corpus_model::Transcript;
use serde_json::Value;

use super::draft::{Draft, Utterance};
use super::wording::{Wording, between};
use crate::tokenize::Convention;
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
        let label = segment["speaker"]
            .as_str()
            .map(String::from)
            .or(segment["speaker"].as_u64().map(|number| number.to_string()));
        let start = start.or_else(|| times(words.first()?).0);
        let end = end.or_else(|| times(words.last()?).1);
        let mut utterance = Utterance::new(draft.roster.place(&label.unwrap_or_default()), start, end, 0);
        say(segment["text"].as_str(), words, &mut utterance, draft.convention(Convention::Plain));
        draft.push(utterance)?;
    }
    draft.finish()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn times(item: &Value) -> (Option<f64>, Option<f64>) {
    let time = |key: &str, place: usize, offset: &str| {
        let seconds = item[key]
            .as_f64()
            .or_else(|| crate::time::seconds(item[key].as_str()?))
            .or(item["timestamp"][place].as_f64());
        seconds
            .or(item["offsets"][offset].as_f64().map(|milliseconds| milliseconds / 1000.0))
            .filter(|seconds| (0.0..1e12).contains(seconds))
    };
    (time("start", 0, "from"), time("end", 1, "to"))
}

/// The text gives the tokens, since it is what people correct. The words give their times.
fn say(text: Option<&str>, words: &[Value], utterance: &mut Utterance, convention: Convention) {
    let spellings: Vec<&str> =
        words.iter().map(|word| word["word"].as_str().or(word["text"].as_str()).unwrap_or_default().trim()).collect();
    let mut wording = Wording::of(&text.map_or_else(|| spellings.join(" "), String::from));
    let (mut place, mut scores) = (0, Vec::new());
    for (word, spelling) in words.iter().zip(spellings) {
        let letters = spelling.trim_matches(|sign: char| !sign.is_alphanumeric());
        let Some(bytes) = super::tiers::find_word(&wording.text, place, letters).filter(|_| !letters.is_empty()) else {
            continue;
        };
        let (start, end) = times(word);
        // Words may overlap a little, and a time must not run backwards.
        let latest = wording.marks.iter().rev().find_map(|(_, time)| *time).unwrap_or(0.0);
        let start = start.map(|start| start.max(latest));
        wording.marks.extend([(bytes.start, start), (bytes.end, end.map(|end| end.max(start.unwrap_or(latest))))]);
        scores.push(
            ["probability", "score", "confidence"]
                .iter()
                .find_map(|key| word[key].as_f64().or_else(|| crate::time::number(word[key].as_str()?))),
        );
        place = bytes.end;
    }
    wording.find_asides(true);
    let places = wording.say(utterance, convention);
    for (pair, score) in places.chunks(2).zip(scores) {
        for (token, score) in utterance.tokens_mut(between(pair[0], pair[1])).iter_mut().zip(score.into_iter().cycle())
        {
            token.other.set("confidence", ((score * 100.0).round() / 100.0).to_string());
        }
    }
}
