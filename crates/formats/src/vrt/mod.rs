//! The vertical text of the Corpus Workbench and Sketch Engine: a token or a tag on each line.
//!
//! A file of any size is [`cut`] into [`Piece`]s, which can be read in parallel.

mod columns;
mod cutter;
mod field;
mod line;
mod open_tags;
mod piece;
mod reader;
mod syntax;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use piece::read;
pub use piece::{Piece, cut};

use crate::Fault;

const COLUMNS_COMMENT: &str = "positional-attributes:";

static UNNAMED_COLUMNS: Fault = Fault::warning(
    "unnamed-columns",
    "VRT files with columns that have no name",
    "Name them as `columns` in corpus.toml, or in a first line such as <!-- #vrt positional-attributes: word pos lemma -->.",
);

/// Whether a file starts like VRT: it names its columns, or has a token on each line between tags.
/// Tags on lines of their own are also found in other XML, so the tokens must have columns, or
/// stand in a `text`. With `is_expected`, a list of tokens without tags is enough.
pub fn detect(head: &str, is_expected: bool) -> bool {
    let (mut tokens, mut with_columns, mut prose, mut tags, mut has_text) = (0, 0, 0, 0, false);
    // The last line may be cut off.
    let whole = head.rfind(['\n', '\r']).map_or(head, |end| &head[..end]);
    for row in whole.split(['\n', '\r']) {
        match line::classify(row.as_bytes()) {
            line::Line::Blank => {}
            line::Line::Comment if row.contains(COLUMNS_COMMENT) => return true,
            line::Line::Comment => {}
            line::Line::Tag(tag) => {
                tags += 1;
                has_text |= tag.name == b"text";
            }
            line::Line::Broken(_) => prose += 1,
            line::Line::Token => {
                let (word, rest) = row.split_once('\t').unwrap_or((row, ""));
                tokens += 1;
                with_columns += usize::from(!word.trim().is_empty() && !rest.trim().is_empty());
                prose += usize::from(word.trim().contains(' ') || word.starts_with(' '));
            }
        }
    }
    let starts_with_tag = head.trim_start().starts_with('<') && tags > 0;
    let is_vertical = tokens > 0 && prose * 5 <= tokens;
    (is_expected && tokens + tags > 0) || (is_vertical && starts_with_tag && (has_text || with_columns * 2 > tokens))
}
