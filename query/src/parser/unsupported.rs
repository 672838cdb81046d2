//! Syntax of CQP and Sketch Engine that we do not have. It is refused by name, since much of it
//! would otherwise pass for bare words, and quietly find nothing.

use std::ops::Range;

use super::cursor::{is_name_character, leading};
use super::{Parsed, Parser};
use crate::Mistake;

/// How it starts, what it is called, and what to do instead.
const OPENINGS: [(&str, &str, &str); 7] = [
    ("[:", "the look-ahead `[: :]`", "Use `followedby`."),
    ("<<", "the region element `<<name>>`", "Write a whole span as <name/>."),
    ("(?", "a strategy modifier such as `(?longest)`", "Use --strategy."),
    ("@0", "a numbered anchor such as `@0`", "Mark one partner with `@`."),
    ("@1", "the keyword anchor `@1`", "Mark one partner with `@`."),
    ("->", "the implication `->`", "Write `!A | B` for `A -> B`."),
    ("~\"", "the thesaurus operator `~`", "List the words: \"a|b|c\"."),
];

impl Parser<'_> {
    pub(super) fn unsupported(&self, location: Range<usize>, what: &str, help: &str) -> Box<Mistake> {
        self.advice(location, format!("{what} is not supported"), help)
    }

    pub(super) fn require_format_2(&self, location: Range<usize>, what: &str) -> Parsed<()> {
        if !self.is_format_1 {
            return Ok(());
        }
        let message = format!("this index was built by an earlier version, and has no {what}");
        Err(self.advice(location, message, "Rebuild it with `corpus-index build`."))
    }

    pub(super) fn refuse_foreign_opening(&mut self) -> Parsed<()> {
        let rest = self.rest();
        match OPENINGS.iter().find(|(opening, _, _)| rest.starts_with(opening)) {
            Some((opening, what, help)) => Err(self.unsupported(self.at..self.at + opening.len(), what, help)),
            None => Ok(()),
        }
    }

    /// Checks the word at `location`, before it is taken for a bare word.
    pub(super) fn refuse_foreign_word(&self, word: &str, location: Range<usize>) -> Parsed<()> {
        let (before, glued) = (self.text[..location.start].trim(), &self.text[location.end..]);
        let next = leading(glued.trim_start(), is_name_character);
        let quote = format!("To search for the word, write \"{word}\"%l.");
        let (what, help) = match word {
            "TAB" if before.is_empty() && !glued.trim().is_empty() => {
                ("the tabular query `TAB`", "Write a sequence with gaps: A []{0,3} B.")
            }
            "sort" | "count" if next == "by" => ("a command such as `sort by` or `count by`", "Use --sort or --freq."),
            "cat" | "size" | "group" | "tabulate" | "reduce" | "sort" | "count" | "dump" | "subset"
                if next == "Last" =>
            {
                ("a command on the result `Last`", "See --sort, --sample and --freq.")
            }
            "not" if !before.is_empty() && matches!(next, "within" | "containing") => {
                ("`not` before a relation", "Write `!within` or `!containing`. To search for the word, write \"not\".")
            }
            "ws" | "term" | "swap" | "ccoll" if glued.starts_with('(') => {
                ("a Sketch Engine operator such as `ws()`", "Use a distance: A within 3 B.")
            }
            "!" if !before.is_empty() => ("the closing `!` of a subquery", quote.as_str()),
            "#" => ("a comment", "Leave it out. To search for the sign, write \"#\"."),
            _ if word.starts_with('/') && glued.starts_with('[') => {
                ("a macro such as `/region[…]`", "Write the query out; a whole span is <name/>.")
            }
            _ if word.starts_with(':') && word[1..].starts_with(char::is_alphabetic) => {
                ("the alignment constraint `:CORPUS`", "Translations are layers: A within <en~\"word\"/>.")
            }
            _ if word.starts_with('%') && word.len() > 1 && word[1..].chars().all(|flag| "cdl".contains(flag)) => {
                ("a flag after an unquoted value", "Put the value in quotes: \"zeit\"%c.")
            }
            _ if word.contains(';') && word.len() > 1 => ("a second command after `;`", "Give one query at a time."),
            _ if word.starts_with(['“', '”', '„', '‘', '’', '«', '»'])
                && word.chars().count() > 2
                && word.ends_with(['“', '”', '‘', '’', '«', '»']) =>
            {
                ("a typographic quotation mark", "Use straight quotes: \"sehr\".")
            }
            _ => return Ok(()),
        };
        Err(self.unsupported(location, what, help))
    }
}
