//! What a reader needs beside the text, and what it reports beside the transcripts.

use std::path::{Component, Path, PathBuf};

use corpus_model::Token;
use foldhash::{HashMap, HashSet};

use crate::decode::Encoding;
use crate::text::{percent_decoded, spellings};
use crate::tokenize::{Convention, Evidence, Notation};
use crate::{Document, Fault, Finding, Location, Settings, finding, limits};

pub struct Context<'a> {
    pub settings: &'a Settings,
    /// The corpus folder. No file outside it is opened.
    pub root: &'a Path,
    /// The header of the `teiCorpus` that includes the file.
    pub corpus_header: Option<&'a crate::tei::Header>,
    /// What the other files of the folder follow.
    pub folder_convention: Option<Convention>,
    /// The marks in the file's typed text.
    pub evidence: Evidence,
    /// What that text was read as.
    pub(crate) convention: Convention,
    pub findings: Vec<Finding>,
    /// Other files that were read, or looked for and not found.
    pub dependencies: Vec<PathBuf>,
    /// Where each recording is named, by its URL.
    pub media_locations: HashMap<String, Location>,
    /// An empty list, whose memory a reader may use for its first transcript.
    pub spare_tokens: Vec<Token>,
    known_dependencies: HashSet<PathBuf>,
    /// Findings beyond the limit.
    unlisted: usize,
    /// With their offsets, unless they are about the whole file.
    unlocated: Vec<(Option<usize>, Finding)>,
}

impl<'a> Context<'a> {
    pub fn new(settings: &'a Settings, root: &'a Path) -> Context<'a> {
        Context {
            settings,
            root,
            corpus_header: None,
            folder_convention: None,
            evidence: Evidence::default(),
            convention: Convention::default(),
            findings: Vec::new(),
            dependencies: Vec::new(),
            media_locations: HashMap::default(),
            spare_tokens: Vec::new(),
            known_dependencies: HashSet::default(),
            unlisted: 0,
            unlocated: Vec::new(),
        }
    }

    /// Notes a fault at a byte offset. It joins `findings` with the next call of [`Self::locate`].
    #[cold]
    pub fn report(&mut self, fault: &'static Fault, offset: usize, message: impl Into<String>) {
        self.suggest(fault, Some(offset), message.into(), String::new());
    }

    /// As [`Self::report`], with the lines for `corpus.toml` that would fix it.
    pub(crate) fn suggest(&mut self, fault: &'static Fault, offset: Option<usize>, message: String, setting: String) {
        if self.unlocated.len() < limits::FINDINGS {
            self.unlocated.push((offset, Finding { setting, ..Finding::new(fault, Location::default(), message) }));
        } else {
            self.unlisted += 1;
        }
    }

    pub(crate) fn report_flaws(&mut self, flaws: Vec<crate::dependencies::Flaw>) {
        flaws.into_iter().for_each(|flaw| self.report(flaw.fault, flaw.offset, flaw.message));
    }

    /// Notes a fault of a whole file.
    pub fn report_file(&mut self, fault: &'static Fault, path: &Path, message: impl Into<String>) {
        self.findings.push(Finding::new(fault, Location::of_file(path), message));
    }

    /// How to split a file's typed text: as `corpus.toml` says, else as the file declares, else as
    /// its own marks and those of its folder show, else as is `usual` in its format.
    pub(crate) fn notation(&mut self, declared: Option<Convention>, evidence: Evidence, usual: Convention) -> Notation {
        self.evidence = evidence;
        let named = self.settings.convention.or(declared);
        // Interviews and conversation analysis disagree on brackets, so a file's own marks count for more.
        let folder = self
            .folder_convention
            .filter(|folder| evidence.likely().is_none_or(|own| own.marks_prosody() == folder.marks_prosody()));
        let detected = evidence.certain().or(folder).or(evidence.likely()).filter(|_| named.is_none());
        if let Some(convention) = detected {
            self.suggest(&finding::DETECTED_CONVENTION, None, convention.name().into(), String::new());
        }
        let convention = named.or(detected).unwrap_or(usual);
        self.convention = convention;
        Notation {
            convention,
            has_square_comments: evidence.has_square_comments() && !convention.uses_square_brackets(),
            has_sound_captions: false,
            private_marks: self.settings.private_marks.clone(),
        }
    }

    /// Says that an encoding was guessed. Western letters that read well are no cause for doubt.
    pub(crate) fn report_encoding(&mut self, path: &Path, encoding: &'static Encoding, text: &str) {
        let is_western = |character: char| {
            character.is_ascii() || matches!(character, 'À'..='ÿ') || "œ’‘“”„«»–—…°§€¿¡´·•\u{A0}".contains(character)
        };
        let is_sure = encoding == encoding_rs::WINDOWS_1252 && text.chars().all(is_western);
        let fault = if is_sure { &finding::GUESSED_ENCODING } else { &crate::doubts::UNSURE_ENCODING };
        let finding = Finding::new(
            fault,
            Location::of_file(path),
            format!("it is not UTF-8, and was read as {}", encoding.name()),
        );
        self.findings.push(Finding { setting: format!("encoding = \"{}\"", encoding.name()), ..finding });
    }

    /// Finds the lines and columns of all that was reported about `document`.
    pub fn locate(&mut self, document: &Document) {
        self.unlocated.sort_by_key(|(offset, ..)| *offset);
        let mut locator = document.locator();
        for (offset, finding) in self.unlocated.drain(..) {
            let location = offset.map_or_else(|| Location::of_file(&document.path), |offset| locator.locate(offset));
            self.findings.push(Finding { location, ..finding });
        }
        if let more @ 1.. = std::mem::take(&mut self.unlisted) {
            self.report_file(&finding::MORE_FINDINGS, &document.path, format!("{more} more are not listed"));
        }
    }

    /// Finds where a document names its recordings, in one pass over it.
    pub(crate) fn locate_media<'m>(
        &mut self,
        document: &Document,
        media: impl Iterator<Item = &'m corpus_model::Media>,
    ) {
        let (mut locator, mut offset) = (document.locator(), 0);
        for url in media.map(|media| &media.url) {
            let Some(distance) = memchr::memmem::find(&document.text.as_bytes()[offset..], url.as_bytes()) else {
                return;
            };
            offset += distance;
            self.media_locations.entry(url.clone()).or_insert_with(|| locator.locate(offset));
        }
    }

    /// The file that `reference` in the file `from` names, or why it may not be read.
    pub fn neighbour(&mut self, from: &Path, reference: &str) -> Result<PathBuf, &'static str> {
        let resolve = |reference: &str| resolve_inside(self.root, from, reference);
        let existing =
            spellings(reference).iter().filter_map(|reference| resolve(reference)).find(|path| path.is_file());
        let path = existing.or_else(|| resolve(reference)).ok_or("is outside the corpus folder")?;
        if self.known_dependencies.insert(path.clone()) {
            self.dependencies.push(path.clone());
        }
        if path.is_file() { Ok(path) } else { Err("does not exist") }
    }
}

/// Where a relative URL in the file `from` leads, unless that is outside `root`, whether by `..`,
/// a link, an absolute path or a network address. The file need not exist.
pub fn resolve_inside(root: &Path, from: &Path, reference: &str) -> Option<PathBuf> {
    let reference = percent_decoded(reference).replace('\\', "/");
    if reference.contains(':') {
        return None;
    }
    let mut path = from.parent()?.to_path_buf();
    for component in Path::new(&reference).components() {
        match component {
            Component::Normal(name) => path.push(name),
            Component::ParentDir => drop(path.pop()),
            Component::CurDir => {}
            Component::RootDir | Component::Prefix(_) => return None,
        }
    }
    if !path.starts_with(root) {
        return None;
    }
    match (corpus_drive::real_path(&path), corpus_drive::real_path(root)) {
        (Ok(real), Ok(real_root)) if !real.starts_with(&real_root) => None,
        _ => Some(path),
    }
}
