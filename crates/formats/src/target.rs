//! The formats that can be written.

use corpus_model::Transcript;

use crate::{html, tei};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Tei,
    Html,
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
    pub const ALL: &[Target] = &[Target::Tei, Target::Html];

    /// The value of `convert --to`.
    pub fn name(self) -> &'static str {
        match self {
            Target::Tei => "tei",
            Target::Html => "html",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Target::Tei => "xml",
            Target::Html => "html",
        }
    }

    /// The transcript should be read with `Settings::keep_original`.
    pub fn write(self, transcript: &Transcript, options: &WriteOptions) -> Written {
        match self {
            Target::Tei => tei::write(transcript, options.standoff),
            Target::Html => html::write(transcript),
        }
    }
}
