//! Why a query was refused or did not finish.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error(transparent)]
    Mistake(#[from] Mistake),
    #[error(transparent)]
    Damaged(#[from] corpus_store::Damage),
    #[error("{0}")]
    Refused(String),
    #[error("the query was stopped at its deadline")]
    Deadline,
    #[error("the query was cancelled")]
    Cancelled,
}

/// A fault in the text of a query. It is displayed with a caret under its location.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct Mistake {
    pub message: String,
    /// What to write instead.
    pub help: Option<String>,
    /// The query, in NFC.
    pub text: String,
    /// Bytes of `text`.
    pub place: Range<usize>,
}

impl Mistake {
    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Mistake {
        self.help = Some(help.into());
        self
    }
}

/// The characters shown on each side of the location, and of the location itself.
const SHOWN: usize = 48;

impl fmt::Display for Mistake {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let excerpt = |text: &str, from_end: bool| {
            let surplus = text.chars().count().saturating_sub(SHOWN);
            let kept = text.chars().skip(if from_end { surplus } else { 0 }).take(SHOWN);
            let kept: String = kept.map(|character| if character.is_control() { ' ' } else { character }).collect();
            match (surplus > 0, from_end) {
                (false, _) => kept,
                (true, true) => format!("…{kept}"),
                (true, false) => format!("{kept}…"),
            }
        };
        let before = excerpt(&self.text[..self.place.start], true);
        let at = excerpt(&self.text[self.place.clone()], false);
        let after = excerpt(&self.text[self.place.end..], false);
        write!(
            out,
            "{}\n  {before}{at}{after}\n  {}{}",
            self.message,
            " ".repeat(before.width()),
            "^".repeat(at.width().max(1))
        )?;
        self.help.iter().try_for_each(|help| write!(out, "\n{help}"))
    }
}
