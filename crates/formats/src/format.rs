//! The formats that can be read: how each is told, and its reader.

use std::path::Path;

use corpus_model::Transcript;
use serde::{Deserialize, Serialize};

use crate::tokenize::Evidence;
use crate::{Context, Document, Error, doubts, finish, tei, tools, vrt, xml};

/// The richest first: of files that differ only in extension, the earliest here is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Format {
    Tei,
    OrthoNormal,
    Folker,
    Exmaralda,
    Elan,
    Chat,
    Conllu,
    Vrt,
    Transcriber,
    Praat,
    Flex,
    Toolbox,
    Folia,
    Nxt,
    Micase,
    SantaBarbara,
    Whisper,
    WebVtt,
    Srt,
    Table,
    Dialogue,
    ConvoKit,
    Stm,
    Ctm,
    Word,
    OpenDocument,
    Rtf,
}

impl Format {
    /// Tells the format from the first few thousand characters of a file.
    pub fn detect(head: &str) -> Option<Format> {
        match xml::root_name(head).unwrap_or_default() {
            "TEI.2" | "TEICORPUS.2" if tools::micase::detect(head) => Some(Format::Micase),
            "TEI" | "TEI.2" | "tei" | "teiCorpus" | "teiCorpus.2" | "bncDoc" => Some(Format::Tei),
            "folker-transcription" => Some(Format::Folker),
            "basic-transcription" => Some(Format::Exmaralda),
            "ANNOTATION_DOCUMENT" => Some(Format::Elan),
            "Trans" => Some(Format::Transcriber),
            "document" if head.contains("<interlinear-text") => Some(Format::Flex),
            "FoLiA" => Some(Format::Folia),
            "root" if tools::nxt::detect(head) => Some(Format::Nxt),
            _ if tools::interlinear::toolbox::detect(head) => Some(Format::Toolbox),
            _ if tools::convokit::detect(head) => Some(Format::ConvoKit),
            _ if tools::chat::detect(head) => Some(Format::Chat),
            _ if tools::praat::detect(head) => Some(Format::Praat),
            _ if tools::subtitles::is_vtt(head) => Some(Format::WebVtt),
            _ if tools::subtitles::is_srt(head) => Some(Format::Srt),
            _ if tools::whisper::detect(head) => Some(Format::Whisper),
            _ if tools::conllu::detect(head) => Some(Format::Conllu),
            _ if vrt::detect(head, false) => Some(Format::Vrt),
            _ => None,
        }
    }

    /// The formats that any list of numbers and words may resemble, and that so need their extension too.
    pub fn detect_by_extension(extension: &str, head: &str) -> Option<Format> {
        match extension {
            "trn" if tools::santa_barbara::detect(head) => Some(Format::SantaBarbara),
            "stm" if tools::nist::is_stm(head) => Some(Format::Stm),
            "ctm" if tools::nist::is_ctm(head) => Some(Format::Ctm),
            "vrt" | "vert" if vrt::detect(head, true) => Some(Format::Vrt),
            _ => None,
        }
    }

    /// The format of a word processor that has this extension.
    pub fn of_word_processor(extension: &str) -> Option<Format> {
        match extension {
            "docx" | "docm" => Some(Format::Word),
            "odt" => Some(Format::OpenDocument),
            "rtf" => Some(Format::Rtf),
            _ => None,
        }
    }

    fn is_of_word_processor(self) -> bool {
        matches!(self, Format::Word | Format::OpenDocument | Format::Rtf)
    }

    pub fn name(self) -> &'static str {
        match self {
            Format::Tei => "TEI",
            Format::Vrt => "VRT",
            Format::OrthoNormal => "OrthoNormal",
            Format::Folker => "FOLKER",
            Format::Exmaralda => "EXMARaLDA",
            Format::Elan => "ELAN",
            Format::Chat => "CHAT",
            Format::Conllu => "CoNLL-U",
            Format::Transcriber => "Transcriber",
            Format::Praat => "TextGrid",
            Format::Whisper => "Whisper JSON",
            Format::WebVtt => "WebVTT",
            Format::Srt => "SRT",
            Format::Table => "table",
            Format::Dialogue => "plain text",
            Format::Flex => "FLEx",
            Format::Toolbox => "Toolbox",
            Format::Folia => "FoLiA",
            Format::Nxt => "NXT",
            Format::Micase => "MICASE",
            Format::SantaBarbara => "Santa Barbara",
            Format::ConvoKit => "ConvoKit",
            Format::Stm => "STM",
            Format::Ctm => "CTM",
            Format::Word => "Word",
            Format::OpenDocument => "OpenDocument",
            Format::Rtf => "RTF",
        }
    }

    /// Reads and decodes a file of this format.
    pub fn open(self, path: &Path, context: &Context) -> Result<Document, Error> {
        if self.is_of_word_processor() {
            return tools::office::open(self, path);
        }
        let repair =
            if self == Format::Whisper { tools::whisper::join_split_characters } else { std::convert::identity };
        Document::decode(path, repair(Document::bytes(path)?), context.settings.encoding)
    }

    /// Files of one family in one folder are taken to follow one convention. A format without
    /// typed text has none.
    pub fn family(self) -> Option<Format> {
        match self {
            Format::Chat | Format::Conllu | Format::Vrt | Format::Whisper | Format::Folker | Format::OrthoNormal => {
                None
            }
            Format::Flex
            | Format::Toolbox
            | Format::Folia
            | Format::Nxt
            | Format::Micase
            | Format::SantaBarbara
            | Format::ConvoKit
            | Format::Stm
            | Format::Ctm => None,
            Format::Tei => Some(Format::Tei),
            Format::WebVtt | Format::Srt => Some(Format::WebVtt),
            Format::Exmaralda
            | Format::Elan
            | Format::Transcriber
            | Format::Praat
            | Format::Table
            | Format::Dialogue
            | Format::Word
            | Format::OpenDocument
            | Format::Rtf => Some(Format::Dialogue),
        }
    }

    /// The marks in a file's typed text; none if it cannot be read.
    pub fn evidence(self, path: &Path, mut context: Context) -> Evidence {
        if self == Format::Tei {
            return tei::evidence_in_file(path);
        }
        // An error is reported when the file is read in earnest.
        let _ = self.open(path, &context).and_then(|document| self.read(document, &mut context));
        context.evidence
    }

    /// The finished transcripts of a document; none if it holds no speech. Where a file is made to
    /// hold several, each has a name that tells it from the others. Otherwise the name is empty.
    pub fn read(self, mut document: Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
        if let Some(encoding) = document.guessed_encoding {
            context.report_encoding(&document.path, encoding, &document.text);
        }
        if self.is_of_word_processor() {
            document = tools::office::to_text(self, &document, context)?;
        }
        let mut transcripts = match self {
            Format::Tei => tei::read(&mut document, context)?,
            Format::Vrt => return vrt::read(&document, context),
            Format::OrthoNormal | Format::Folker => tools::folker::read(&mut document, context)?,
            Format::Exmaralda => tools::exmaralda::read(&mut document, context)?,
            Format::Elan => tools::elan::read(&mut document, context)?,
            Format::Chat => tools::chat::read(&document, context)?,
            Format::Conllu => tools::conllu::read(&document, context)?,
            Format::Transcriber => tools::transcriber::read(&mut document, context)?,
            Format::Praat => tools::praat::read(&document, context)?,
            Format::Whisper => tools::whisper::read(&document, context)?,
            Format::WebVtt | Format::Srt => tools::subtitles::read(&document, context)?,
            Format::Table => tools::table::read(&document, context)?,
            Format::Dialogue => tools::dialogue::read(&document, context)?,
            Format::Flex => tools::interlinear::flex::read(&mut document, context)?,
            Format::Toolbox => tools::interlinear::toolbox::read(&mut document, context)?,
            Format::Folia => tools::folia::read(&mut document, context)?,
            Format::Nxt => tools::nxt::read(&mut document, context)?,
            Format::Micase => tools::micase::read(&mut document, context)?,
            Format::SantaBarbara => tools::santa_barbara::read(&document, context)?,
            Format::ConvoKit => tools::convokit::read(&document, context)?,
            Format::Stm => tools::nist::read_stm(&document, context)?,
            Format::Ctm => tools::nist::read_ctm(&document, context)?,
            Format::Word | Format::OpenDocument | Format::Rtf => tools::office::read(&document, context)?,
        };
        context.locate_media(&document, transcripts.iter().flat_map(|transcript| &transcript.media));
        for transcript in &mut transcripts {
            finish(transcript, &document.path, context);
            doubts::examine(
                transcript,
                if self.is_of_word_processor() { Format::Dialogue } else { self },
                &document,
                context,
            );
        }
        context.locate(&document);
        Ok(transcripts)
    }
}
