//! The formats that can be written.

use corpus_model::Transcript;

use crate::{export, html, tei};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Tei,
    Html,
    Vrt,
    Conllu,
    Eaf,
    Exb,
    TextGrid,
    Vtt,
    Tcf,
    Mfa,
    Maus,
}

#[derive(Clone, Debug, Default)]
pub struct WriteOptions {
    /// For TEI: `norm`, `lemma` and `pos` as `spanGrp`.
    pub standoff: bool,
}

#[derive(Debug, Default)]
pub struct Written {
    pub text: String,
    /// What could not be kept, and how often.
    pub losses: Vec<(String, usize)>,
    /// Unless it is that of the target.
    pub extension: Option<&'static str>,
}

impl Written {
    pub fn lose(&mut self, what: &str, count: usize) {
        match self.losses.iter_mut().find(|(known, _)| known == what) {
            Some((_, sum)) => *sum += count,
            None if count > 0 => self.losses.push((what.into(), count)),
            None => {}
        }
    }
}

impl Target {
    pub const ALL: &[Target] = &[
        Target::Tei,
        Target::Html,
        Target::Vrt,
        Target::Conllu,
        Target::Eaf,
        Target::Exb,
        Target::TextGrid,
        Target::Vtt,
        Target::Tcf,
        Target::Mfa,
        Target::Maus,
    ];

    /// The value of `convert --to`.
    pub fn name(self) -> &'static str {
        match self {
            Target::Tei => "tei",
            Target::Html => "html",
            Target::Vrt => "vrt",
            Target::Conllu => "conllu",
            Target::Eaf => "eaf",
            Target::Exb => "exb",
            Target::TextGrid => "textgrid",
            Target::Vtt => "vtt",
            Target::Tcf => "tcf",
            Target::Mfa => "mfa",
            Target::Maus => "maus",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Target::Tei => "xml",
            Target::TextGrid | Target::Mfa => "TextGrid",
            Target::Maus => "txt",
            _ => self.name(),
        }
    }

    /// Whether it is the input of a forced aligner, which needs the recording too.
    pub fn is_for_aligner(self) -> bool {
        matches!(self, Target::Mfa | Target::Maus)
    }

    /// The transcript should be read with `Settings::keep_original`.
    pub fn write(self, transcript: &Transcript, options: &WriteOptions) -> Written {
        match self {
            Target::Tei => tei::write(transcript, options.standoff),
            Target::Html => html::write(transcript),
            Target::Vrt => export::vrt::write(transcript),
            Target::Conllu => export::conllu::write(transcript),
            Target::Eaf => export::eaf::write(transcript),
            Target::Exb => export::exb::write(transcript),
            Target::TextGrid => export::textgrid::write(transcript),
            Target::Vtt => export::vtt::write(transcript),
            Target::Tcf => export::tcf::write(transcript),
            Target::Mfa => export::aligners::utterance_grid(transcript),
            Target::Maus => export::aligners::plain_text(transcript),
        }
    }
}
