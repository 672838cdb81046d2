//! Faults that do not stop a file from being read.

use crate::{Error, Location};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The file contradicts itself, so some tokens, times or spans are wrong or missing.
    Error,
    /// Worth a look.
    Warning,
    /// No fault: how something was understood.
    Note,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

/// A kind of finding. Reports group by it.
#[derive(Debug, PartialEq, Eq)]
pub struct Fault {
    /// The name in `check --format json`.
    pub code: &'static str,
    pub severity: Severity,
    /// A plural noun phrase.
    pub title: &'static str,
    pub fix: &'static str,
    /// Whether it may make a count wrong.
    pub is_doubt: bool,
}

impl Fault {
    pub const fn error(code: &'static str, title: &'static str, fix: &'static str) -> Fault {
        Fault { code, severity: Severity::Error, title, fix, is_doubt: false }
    }

    pub const fn warning(code: &'static str, title: &'static str, fix: &'static str) -> Fault {
        Fault { code, severity: Severity::Warning, title, fix, is_doubt: false }
    }

    pub const fn note(code: &'static str, title: &'static str, fix: &'static str) -> Fault {
        Fault { code, severity: Severity::Note, title, fix, is_doubt: false }
    }

    pub(crate) const fn doubted(self) -> Fault {
        Fault { is_doubt: true, ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub fault: &'static Fault,
    pub location: Location,
    /// What is wrong at this location.
    pub message: String,
    /// As its fault says, unless `corpus.toml` accepts that kind.
    pub is_doubt: bool,
    /// Lines for `corpus.toml` that would fix it; empty if there are none.
    pub setting: String,
}

impl Finding {
    pub fn new(fault: &'static Fault, location: Location, message: impl Into<String>) -> Finding {
        Finding { fault, location, message: message.into(), is_doubt: fault.is_doubt, setting: String::new() }
    }
}

impl From<&Error> for Finding {
    fn from(error: &Error) -> Finding {
        Finding::new(&UNREADABLE, error.location().clone(), format!("{}. {}", error.cause(), error.fix()))
    }
}

pub static UNREADABLE: Fault = Fault::error(
    "unreadable",
    "files that cannot be read",
    "Until they are fixed, these files are left out of every count.",
);
pub static DANGLING_POINTER: Fault = Fault::error(
    "dangling-pointer",
    "pointers that lead nowhere",
    "Correct the pointer, or add the element that it names.",
);
pub static DUPLICATE_ID: Fault =
    Fault::error("duplicate-id", "ids that are used twice", "Give each element an id of its own.");
pub static BACKWARD_TIME: Fault =
    Fault::error("backward-time", "times that run backwards", "Correct the time, or the order of the time marks.");
pub static MORE_FINDINGS: Fault =
    Fault::warning("more-findings", "files with more findings than are kept", "Fix these, and check again.");
pub static UNLISTED_SPEAKER: Fault = Fault::warning(
    "unlisted-speaker",
    "speakers of files that list no persons",
    "They have no metadata. To give them some, put a person list or a table into the corpus folder.",
);
pub static UNKNOWN_SPEAKER: Fault = Fault::error(
    "unknown-speaker",
    "speakers who are in no list of persons",
    "Correct the name, or add the person to the header or to a person list in the corpus folder.",
);
pub static MISSING_MEDIA: Fault = Fault::warning(
    "missing-media",
    "recordings that were not found",
    "Put the recording beside its transcript, or name its folder as `media` in corpus.toml.",
);
pub static EMPTY_TOKEN: Fault = Fault::warning(
    "empty-token",
    "words or punctuation marks without text",
    "They count as tokens. Fill them in or remove them.",
);
pub static GUESSED_ENCODING: Fault = Fault::warning(
    "guessed-encoding",
    "files whose encoding had to be guessed",
    "If letters look wrong, save the file as UTF-8, or set `encoding` in corpus.toml.",
);
pub static DETECTED_CONVENTION: Fault = Fault::note(
    "detected-convention",
    "files whose transcription convention was detected",
    "If it is the wrong one, set `convention` in corpus.toml.",
);
pub static TIER_ROLES: Fault = Fault::note(
    "tier-roles",
    "files whose tiers were given roles",
    "If a tier has the wrong role, set it under [tiers] in corpus.toml.",
);
pub static UNIT_OUTSIDE_WORD: Fault = Fault::warning(
    "unit-outside-word",
    "phones, syllables or morphemes that are not inside one word",
    "One that overlaps words belongs to the word that has most of it. Any other is kept as a span, and is in no sequence of units. Move its boundaries, or those of the word.",
);
pub static MISSING_HEAD: Fault = Fault::warning(
    "missing-head",
    "dependencies that point at no word",
    "No query by an arrow finds them. Correct the head.",
);
pub static HEAD_CYCLE: Fault = Fault::warning(
    "head-cycle",
    "heads that form a cycle",
    "The relations are kept, except that of a word to itself. Correct one of the heads, so that they lead to a root.",
);
pub static UNKNOWN_TAGSET: Fault = Fault::warning(
    "unknown-tagset",
    "transcripts whose tagset is not known",
    "Search for the tags themselves: classes such as pos=ADJ miss these words. Or set `tagset` in corpus.toml.",
);

/// The message of an [`UNKNOWN_SPEAKER`], by which it is withdrawn if other metadata know the person.
pub fn unknown_speaker(id: &str) -> String {
    format!("no person has the id `{id}`")
}
