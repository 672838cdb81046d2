//! Tells talk in a format that is not read from a file that holds none.

use std::io::Read;
use std::path::Path;

use corpus_formats::tools::{dialogue, table};

use crate::peek::{self, extension};

/// Formats that hold nothing but talk.
const EXTENSIONS: &str = "flextext trn stm ctm tbt sbv ass ssa ttml dfxp scc par mlf anvil antx xra";
const UNPACKED_BYTES: u64 = 256 << 10;

/// `head` is the start of the file.
pub(crate) fn looks_like_talk(path: &Path, head: &str) -> bool {
    match extension(path).as_str() {
        "docx" => is_typed_talk(path, "word/document.xml", "/w:p"),
        "odt" => is_typed_talk(path, "content.xml", "/text:p"),
        "rtf" => dialogue::detect(&without_rtf(&peek::head(path, UNPACKED_BYTES).unwrap_or_default())),
        // Only the name can be looked at.
        "doc" | "pdf" | "pages" => {
            let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            name.split(|c: char| !c.is_alphabetic()).any(|word| matches!(word, "transcript" | "transkript"))
        }
        // noScribe puts the times into the names of anchors.
        "html" | "htm" => head.contains("name=\"ts_"),
        other if EXTENSIONS.split(' ').any(|known| known == other) => !head.trim().is_empty(),
        _ => match head.trim_start().chars().next() {
            Some('<') => is_xml_talk(head),
            Some('{' | '[') => is_json_talk(head),
            // The markers of Toolbox.
            _ => ["\n\\tx ", "\n\\t "].iter().any(|marker| head.matches(marker).count() > 1),
        },
    }
}

fn is_typed_talk(path: &Path, member: &str, paragraph_end: &str) -> bool {
    let unpack = || -> Option<Vec<u8>> {
        let (mut archive, mut bytes) = (zip::ZipArchive::new(std::fs::File::open(path).ok()?).ok()?, Vec::new());
        archive.by_name(member).ok()?.take(UNPACKED_BYTES).read_to_end(&mut bytes).ok()?;
        Some(bytes)
    };
    let mut text = String::new();
    for (tag, after) in
        String::from_utf8_lossy(&unpack().unwrap_or_default()).split('<').filter_map(|piece| piece.split_once('>'))
    {
        text.extend([
            if tag == paragraph_end {
                "\n"
            } else if tag.ends_with(":tab/") {
                "\t"
            } else {
                ""
            },
            after,
        ]);
    }
    dialogue::detect(&text)
}

/// Roughly the text of RTF: enough to see labels.
fn without_rtf(rtf: &str) -> String {
    let mut text = String::new();
    for piece in rtf.replace(['{', '\r', '\n'], "").replace('}', "\\par ").split('\\') {
        let (command, rest) =
            piece.split_at(piece.find(|c: char| !c.is_ascii_alphanumeric() && c != '-').unwrap_or(piece.len()));
        text.extend([
            if matches!(command, "par" | "line" | "pard") { "\n" } else { "" },
            rest.strip_prefix(' ').unwrap_or(rest),
        ]);
    }
    text
}

fn names_speaker_or_time(name: &str) -> bool {
    matches!(name, "who" | "spk" | "from" | "timestamp" | "onset")
        || ["speaker", "start", "begin"].iter().any(|part| name.starts_with(part))
}

fn is_xml_talk(head: &str) -> bool {
    let head = head.to_lowercase();
    let (mut attributions, mut texts) = (0, 0);
    for (tag, after) in head.split('<').filter_map(|piece| piece.split_once('>')) {
        let mut names = tag.split_whitespace().map(|item| item.split('=').next().unwrap_or(item));
        let element = names.next().unwrap_or_default();
        // Events and people in a catalogue have dates, not seconds.
        let is_dated = tag.contains("=\"19") || tag.contains("=\"20");
        let is_of_talk = matches!(element, "utt" | "utterance" | "turn" | "tx" | "speaker");
        attributions +=
            usize::from(is_of_talk || (names.any(names_speaker_or_time) && (!is_dated || tag.contains('.'))));
        texts += usize::from(
            after.split_whitespace().count() > 2
                || (matches!(element, "w" | "word" | "t" | "tx" | "form") && !after.trim().is_empty()),
        );
    }
    attributions.min(texts) > 1 || (attributions.min(texts) > 0 && head.len() < 1000)
}

fn is_json_talk(head: &str) -> bool {
    let pieces = || head.split("\":").map(|before| before.rsplit('"').next().unwrap_or_default().to_lowercase());
    let texts =
        pieces().filter(|key| matches!(key.as_str(), "text" | "word" | "utterance" | "transcript" | "content")).count();
    // Recognisers put the whole text first, and it fills the head. Our own results have a `match`.
    let is_one_long_text =
        head.rsplit_once("\"transcript\":").is_some_and(|(_, text)| text.len() > 2000 && !text.contains("\":"));
    is_one_long_text
        || (texts > 0 && pieces().any(|key| names_speaker_or_time(&key)) && !pieces().any(|key| key == "match"))
}

/// Files that `*.txt` names without meaning them.
const ABOUT_THE_CORPUS: [&str; 8] =
    ["readme", "read_me", "liesmich", "lisezmoi", "license", "licence", "copying", "changelog"];

pub(crate) fn is_about_the_corpus(path: &Path) -> bool {
    let name = corpus_formats::text::key(&path.file_name().unwrap_or_default().to_string_lossy());
    ABOUT_THE_CORPUS.iter().any(|start| name.starts_with(start))
}

/// `start` is the start of a plain text.
pub(crate) fn looks_spoken(path: &Path, start: &str) -> bool {
    !is_about_the_corpus(path) && (table::detect(start) || dialogue::detect(start))
}
