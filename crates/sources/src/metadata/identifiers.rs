//! The names by which a table may know a speaker or a transcript.

use corpus_formats::text::clean;
use corpus_model::{Speaker, Transcript};

use super::Origin;
use crate::names::without_extension;

/// Which of its two names in the transcript a table knows a speaker by. One person's `n` may be
/// another's id, so a table is never joined by both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Naming {
    Label,
    Id,
}

/// The surest first.
pub(super) fn of_speaker(speaker: &Speaker, naming: Naming) -> Vec<&str> {
    let idnos = speaker.metadata.iter().filter(|(key, _)| key.starts_with("idno") || *key == "sameas");
    let mut names: Vec<_> = idnos.map(|(_, idno)| idno).collect();
    match naming {
        Naming::Label => names.extend([speaker.label.as_str()].into_iter().chain(speaker.metadata.get("abbr"))),
        Naming::Id => names.push(&speaker.id),
    }
    names
}

/// The surest first.
pub(super) fn of_transcript<'a>(transcript: &'a Transcript, origin: Origin<'a>) -> Vec<&'a str> {
    let mut names = vec![transcript.name.as_str(), origin.relative];
    let idnos = transcript.metadata.iter().filter(|(key, _)| key.starts_with("idno") || *key == "id");
    names.extend(idnos.map(|(_, idno)| idno));
    let media = transcript.media.iter().map(|media| media.url.as_str());
    for path in [origin.relative].into_iter().chain(media) {
        let mut name = path.rsplit(['/', '\\']).next().unwrap_or(path);
        names.push(name);
        for _ in 0..2 {
            name = without_extension(name);
            names.push(name);
        }
    }
    names
}

/// A key without what spreadsheets and people change: letter case, a leading `#` or zeros, and the
/// direction of slashes.
pub(super) fn loosely(key: &str) -> String {
    let key = clean(key).trim_start_matches('#').to_lowercase().replace('\\', "/");
    let digits = key.strip_suffix(".0").unwrap_or(&key);
    if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        format!("0{}", digits.trim_start_matches('0'))
    } else {
        key
    }
}

/// A cell may name a transcript by a path, or by the file of its recording or of a twin.
pub(super) fn loose_file_name(key: &str) -> String {
    let key = loosely(key);
    let name = key.rsplit('/').next().unwrap_or(&key);
    let is_file = name.rsplit_once('.').is_some_and(|(_, extension)| {
        crate::peek::TRANSCRIPT_EXTENSIONS.contains(&extension)
            || matches!(extension, "wav" | "mp3" | "mp4" | "txt" | "gz")
    });
    if is_file { loosely(without_extension(name)) } else { key }
}
