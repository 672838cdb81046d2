//! Tells talk from other content, in the files whose format does not show it.

use std::path::{Path, PathBuf};

use corpus_formats::tools::{dialogue, nxt, office, table};
use corpus_formats::{Error, Format};

use crate::peek::{HEAD_BYTES, TRANSCRIPT_EXTENSIONS, extension, head};

/// Formats that hold nothing but talk.
const EXTENSIONS: &str = "flextext trn stm ctm tbt sbv ass ssa ttml dfxp scc par mlf anvil antx xra";
/// Formats that may hold talk, beside these and those of transcription tools.
const MAYBE_TALK: &str = "txt tsv csv json jsonl docx doc odt rtf zip";

/// `head` is the start of the file.
pub(crate) fn looks_like_talk(path: &Path, head: &str) -> bool {
    match extension(path).as_str() {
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

/// Whether a file only annotates the words of NXT, or describes the utterances of ConvoKit.
pub(crate) fn belongs_to_other_files(path: &Path, head: &str) -> bool {
    let is_named = |names: &[&str]| path.file_name().is_some_and(|own| names.iter().any(|name| own == *name));
    let is_of_convokit = is_named(&["speakers.json", "users.json", "conversations.json", "corpus.json", "index.json"]);
    (nxt::is_of_toolkit(head) && !head.contains("<word ") && !head.contains("<tu "))
        || (is_of_convokit && path.with_file_name("utterances.jsonl").exists())
}

/// The files in a ZIP file that may be transcripts, by their names. Nothing is unpacked.
pub(crate) fn packed_texts(path: &Path) -> Vec<PathBuf> {
    let archive = std::fs::File::open(path).ok().and_then(|file| zip::ZipArchive::new(file).ok());
    let may_be_talk = |member: &PathBuf| {
        let own = extension(member);
        let is_hidden = member.iter().any(|name| name.to_string_lossy().starts_with(['.', '_']));
        let mut known = TRANSCRIPT_EXTENSIONS.into_iter().chain(EXTENSIONS.split(' ')).chain(MAYBE_TALK.split(' '));
        known.any(|known| known == own) && !is_hidden && !is_about_the_corpus(member)
    };
    let names = archive.iter().flat_map(|archive| archive.file_names().flatten());
    names.map(|name| PathBuf::from(name.trim_start_matches("./"))).filter(may_be_talk).collect()
}

/// Whether these files lie beside the archive, or in a folder of its name.
pub(crate) fn is_unpacked(archive: &Path) -> bool {
    let (members, own_folder) = (packed_texts(archive), archive.with_extension(""));
    let has_all = |folder: &Path| members.iter().all(|member| member.is_relative() && folder.join(member).exists());
    has_all(&own_folder) || archive.parent().is_some_and(has_all)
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
    !is_about_the_corpus(path) && (table::detect(start, false) || dialogue::detect(start))
}

/// Whether the document of a word processor is a transcript.
pub(crate) fn is_typed_talk(format: Format, path: &Path) -> Result<bool, Error> {
    Ok(!is_about_the_corpus(path) && office::is_talk(format, path)?)
}

/// How the user has asked for a file.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Choice {
    None,
    /// With all others of its extension.
    ByExtension,
    ByName,
}

/// The format of a file that is a transcript only if the user says so.
pub(crate) fn typed_format(path: &Path, choice: Choice) -> Option<Format> {
    let extension = extension(path);
    if is_about_the_corpus(path) {
        return None;
    }
    // Reading a file that cannot be opened names the cause.
    if let Some(format) = Format::of_word_processor(&extension) {
        return (choice == Choice::ByName || is_typed_talk(format, path).unwrap_or(true)).then_some(format);
    }
    let start = head(path, HEAD_BYTES).unwrap_or_default();
    match extension.as_str() {
        _ if table::detect(&start, choice != Choice::None) => Some(Format::Table),
        "tsv" | "csv" | "xml" | "json" | "html" => None,
        "txt" => Some(Format::Dialogue),
        _ => (choice != Choice::None && !start.contains('\0') && dialogue::detect(&start)).then_some(Format::Dialogue),
    }
}

/// For a document that is listed by its extension, and is not read.
pub(crate) fn note_on_document(path: &Path, name: &str) -> Option<String> {
    let advice = "If it is a transcript, list it by its name in corpus.toml.";
    (!is_about_the_corpus(path))
        .then(|| format!("{name} is not read, since it has no speakers who take turns. {advice}"))
}
