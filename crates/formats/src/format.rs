//! The formats that can be read: how each is told, and its reader.

use corpus_model::Transcript;
use serde::{Deserialize, Serialize};

use crate::{Context, Document, Error, finding, finish, tei, vrt, xml};

/// The richest first: of files that differ only in extension, the earliest here is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Format {
    Tei,
    Vrt,
}

impl Format {
    /// Tells the format from the first few thousand characters of a file.
    pub fn detect(head: &str) -> Option<Format> {
        match xml::root_name(head).unwrap_or_default() {
            "TEI" | "TEI.2" | "tei" | "teiCorpus" | "teiCorpus.2" => Some(Format::Tei),
            _ if vrt::detect(head, false) => Some(Format::Vrt),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Format::Tei => "TEI",
            Format::Vrt => "VRT",
        }
    }

    /// The finished transcripts of a document; none if it holds no speech. Where a file is made to
    /// hold several, each has a name that tells it from the others. Otherwise the name is empty.
    pub fn read(
        self,
        mut document: Document,
        context: &mut Context,
    ) -> Result<Vec<Transcript>, Error> {
        if let Some(encoding) = document.guessed_encoding {
            let message = format!("it is not UTF-8, and was read as {}", encoding.name());
            context.report_file(&finding::GUESSED_ENCODING, &document.path, message);
        }
        let mut transcripts = match self {
            Format::Tei => tei::read(&mut document, context)?,
            Format::Vrt => return vrt::read(&document, context),
        };
        context.locate(&document);
        for transcript in &mut transcripts {
            finish(transcript, &document.path, context);
        }
        Ok(transcripts)
    }
}
