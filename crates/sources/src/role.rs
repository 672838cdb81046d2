//! What a file is, told by its content.

use std::path::Path;

use corpus_formats::export::{OWN_EAF_PROPERTY, OWN_TEXTGRID_TIER};
use corpus_formats::xml::{self, Cursor, Node};
use corpus_formats::{Document, Error, Format, tei};
use serde::{Deserialize, Serialize};

use crate::peek::{HEAD_BYTES, TRANSCRIPT_EXTENSIONS, extension, head};
use crate::{Found, unread};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    Transcript(Format),
    /// A `teiCorpus` that includes other files, or has only a header.
    TeiCorpus,
    /// Speech in TEI without a `TEI` around it: a transcript, unless another file includes it.
    Fragment,
    PersonList,
    Coma,
    Table,
    Config,
    /// It cannot be opened, or its name promises a transcript that its start does not show.
    Unreadable,
    /// A transcript in a format that no reader takes.
    Foreign(Foreign),
    /// It looks like talk, in a format that is not known.
    UnreadTalk,
    /// Plain text or the document of a word processor that looks like talk, which is read if the user says so.
    TypedTalk,
    /// A ZIP file that may hold transcripts.
    Archive,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Foreign {
    DerivedExmaralda,
    TalkBankXml,
}

impl Foreign {
    pub(crate) fn refuse(self, path: &Path) -> Error {
        let (name, fix) = match self {
            Foreign::DerivedExmaralda => {
                ("a segmented or list transcription of EXMARaLDA", "Add the .exb file that it was made from.")
            }
            Foreign::TalkBankXml => ("TalkBank's XML", "Add the .cha file of the same transcript."),
        };
        Error::new(path, format!("this is {name}, which is not read"), fix)
    }
}

/// For XML that starts with a very long comment.
const LONG_HEAD_BYTES: u64 = 4 << 20;

pub fn classify(file: &Found) -> Role {
    let path = file.path.as_path();
    if path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(crate::config::FILE_NAME)) {
        return Role::Config;
    }
    let Ok(mut start) = head(path, HEAD_BYTES) else {
        let is_gone_media = path.is_symlink() && path.extension().is_some() && !promises_transcript(path);
        return if is_gone_media { Role::Other } else { Role::Unreadable };
    };
    if let Some(format) = Format::of_word_processor(&extension(path)) {
        return if unread::is_typed_talk(format, path).unwrap_or(false) { Role::TypedTalk } else { Role::Other };
    }
    if extension(path) == "zip" {
        return if unread::packed_texts(path).is_empty() { Role::Other } else { Role::Archive };
    }
    // Whisper puts the whole text before the first time.
    let may_be_whisper = start.trim_start().starts_with(['{', '[']) && start.contains("\"text\"");
    if may_be_whisper || (start.trim_start().starts_with('<') && xml::root_name(&start).is_none()) {
        start = head(path, LONG_HEAD_BYTES).unwrap_or(start);
    }
    let is_result = |mark: &str| start.contains(&format!("\"{mark}\""));
    let format = Format::detect(&start).or_else(|| Format::detect_by_extension(&extension(path), &start));
    let role = match (format, xml::root_name(&start)) {
        (Some(Format::Tei), Some(root)) if tei::is_corpus(root) => corpus_role(path),
        (Some(Format::Tei), _) if shows_speech(&start) => Role::Transcript(Format::Tei),
        (Some(Format::Tei), _) => by_all_elements(path, Role::Transcript(Format::Tei)),
        (Some(Format::Folker), _) if extension(path) == "fln" => Role::Transcript(Format::OrthoNormal),
        // Clips and tiers of hits would count the same speech twice.
        (Some(_), _) if is_result(OWN_TEXTGRID_TIER) || is_result(OWN_EAF_PROPERTY) => return Role::Other,
        (Some(format), _) => Role::Transcript(format),
        _ if unread::belongs_to_other_files(path, &start) => return Role::Other,
        (None, Some("Corpus"))
            if extension(path) == "coma" || start.contains("<CorpusData") || start.contains("<DBNode") =>
        {
            Role::Coma
        }
        (None, Some("segmented-transcription" | "list-transcription")) => Role::Foreign(Foreign::DerivedExmaralda),
        (None, Some("CHAT")) => Role::Foreign(Foreign::TalkBankXml),
        (None, Some("listPerson" | "particDesc")) => Role::PersonList,
        (None, Some("html" | "stylesheet" | "transform" | "schema" | "grammar" | "svg")) => Role::Other,
        (None, Some(_)) if promises_transcript(path) => by_all_elements(path, Role::Fragment),
        (None, None) if promises_transcript(path) => Role::Unreadable,
        _ if matches!(extension(path).as_str(), "csv" | "tsv" | "xlsx" | "xlsm" | "xls" | "ods") => Role::Table,
        _ => Role::Other,
    };
    match role {
        Role::Other | Role::PersonList if unread::looks_like_talk(path, &start) => Role::UnreadTalk,
        Role::Other if extension(path) == "txt" && is_tabbed_metadata(path, &start) => Role::Table,
        Role::Other if extension(path) == "txt" && unread::looks_spoken(path, &start) => Role::TypedTalk,
        role => role,
    }
}

/// Excel saves a table with tabs as `.txt`. Talk with a tab behind each label has no row of titles.
fn is_tabbed_metadata(path: &Path, start: &str) -> bool {
    let rows: Vec<Vec<&str>> =
        start.lines().filter(|line| !line.trim().is_empty()).map(|line| line.split('\t').collect()).take(20).collect();
    let [titles, rest @ ..] = &rows[..] else { return false };
    let is_title = |title: &&str| {
        title.split_whitespace().count() <= 3 && !title.starts_with(char::is_numeric) && !title.ends_with(':')
    };
    let names_key = |name: &str| {
        ["meta", "speaker", "sprecher", "file", "datei"].iter().any(|word| name.to_lowercase().contains(word))
            || name.ends_with("ID")
            || name == "id"
    };
    let is_row = |row: &Vec<&str>| row.len() <= titles.len() && row[0] != titles[0];
    let is_named = path.file_stem().is_some_and(|name| name.to_string_lossy().to_lowercase().contains("meta"));
    titles.len() > 1
        && titles.iter().all(is_title)
        && !titles[0].contains(char::is_numeric)
        && (is_named || titles.iter().any(|title| names_key(title)))
        && rest.first().is_some_and(|row| row.len() > 1)
        && rest.iter().all(is_row)
        && !corpus_formats::tools::table::detect(start, true)
}

fn promises_transcript(path: &Path) -> bool {
    TRANSCRIPT_EXTENSIONS.contains(&extension(path).as_str())
}

/// One that includes nothing is read like any other file, and need not be opened beforehand.
fn corpus_role(path: &Path) -> Role {
    let stands_alone = |document: Document| {
        shows_speech(&document.text)
            && document.text.contains("TEI>")
            && xml::includes(&document).is_ok_and(|includes| includes.is_empty())
    };
    if Document::open(path, None).is_ok_and(stands_alone) { Role::Transcript(Format::Tei) } else { Role::TeiCorpus }
}

fn shows_speech(head: &str) -> bool {
    ["<timeline", "<annotationBlock", "<u ", "<u>", "<sp ", "<sp>", "<recordingStmt"]
        .iter()
        .any(|tag| head.contains(tag))
}

/// Reads up to the first speech. A broken file gets the role `with_speech`, so that reading it fails.
fn by_all_elements(path: &Path, with_speech: Role) -> Role {
    let search = || -> Result<Role, Error> {
        let mut document = Document::open(path, None)?;
        xml::expand_entities(&mut document)?;
        let (mut cursor, root) = Cursor::at_root(&document)?;
        let (mut node, mut depth, mut role) = (Node::Open(root), 0, Role::Other);
        loop {
            match node {
                Node::Open(tag) => match tag.name {
                    "u" | "annotationBlock" | "sp"
                        if with_speech != Role::Fragment
                            || cursor.attribute("who").is_some()
                            || matches!(root.name, "text" | "body" | "div") =>
                    {
                        return Ok(with_speech);
                    }
                    "timeline" | "include" if with_speech != Role::Fragment => {
                        return Ok(with_speech);
                    }
                    // Reading decides whether these words are those of a recording.
                    "w" | "tok" if with_speech != Role::Fragment => return Ok(with_speech),
                    name => {
                        depth += 1;
                        role = if name == "person" && cursor.attribute("xml:id").is_some() {
                            Role::PersonList
                        } else {
                            role
                        };
                    }
                },
                Node::Close if depth == 1 => return cursor.finish().map(|()| role),
                Node::Close => depth -= 1,
                Node::Text(_) => {}
            }
            node = cursor.step()?;
        }
    };
    search().unwrap_or(with_speech)
}
