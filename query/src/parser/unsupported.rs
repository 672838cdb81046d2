//! Syntax of CQP and Sketch Engine that we do not have. It is refused by name, since much of it
//! would otherwise pass for bare words, and quietly find nothing.

use std::ops::Range;

use super::cursor::{is_name_character, leading};
use super::relations::is_keyword;
use super::{Parsed, Parser};
use crate::Mistake;

/// How it starts, what it is called, and what to do instead.
const OPENINGS: [(&str, &str, &str); 11] = [
    ("(?=", "the look-ahead `(?= )`", "Write `A followedby B`."),
    ("(?!", "the look-ahead `(?! )`", "Write `A !followedby B`."),
    ("(?<=", "the look-behind `(?<= )`", "Write `A precededby B`."),
    ("(?<!", "the look-behind `(?<! )`", "Write `A !precededby B`."),
    ("[:", "the look-ahead `[: :]`", "Use `followedby`."),
    ("<<", "the region element `<<name>>`", "Write a whole span as <name/>."),
    ("(?", "a strategy modifier such as `(?longest)`", "Use --strategy."),
    ("@0", "a numbered anchor such as `@0`", "Mark one partner with `@`."),
    ("@1", "the keyword anchor `@1`", "Mark one partner with `@`."),
    ("->", "the implication `->`", "Write `!A | B` for `A -> B`."),
    ("~\"", "the thesaurus operator `~`", "List the words: \"a|b|c\"."),
];

/// Settings of CQP, as `set` names them, and what to do instead.
const SETTINGS: [(&str, &str); 5] = [
    ("MatchingStrategy", "Use --strategy."),
    ("Context LeftContext RightContext", "Use --context."),
    ("PrintStructures ShowTagAttributes", "Use --columns."),
    ("PrintMode PrintOptions LeftKWICDelim RightKWICDelim", "Use --format."),
    (
        "AutoShow AutoSubquery DefaultNonbrackAttr HardBoundary Highlighting Optimize Paging ProgressBar ShowTargets \
         StrictRegions Timing",
        "Give the query alone.",
    ),
];

/// The typographic marks that can open a quotation, and those that then close it.
const QUOTES: [(&str, &str); 2] = [("“„”«»", "“”«»"), ("‘‚", "‘’")];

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

    /// Sketch Engine's `within other: [word="Tee"]` looks like a label that nothing reads.
    pub(super) fn refuse_aligned_corpus(&mut self) -> Parsed<()> {
        let (name, location) = self.peek_while(|character| is_name_character(character) || character == '/');
        let Some(rest) = self.text[location.end..].strip_prefix(':').filter(|_| !name.is_empty()) else {
            return Ok(());
        };
        let is_read = || {
            let mut paths = rest.split(|character| !is_name_character(character));
            paths.any(|path| path.split('.').next() == Some(name))
        };
        let is_query = rest.starts_with(char::is_whitespace) && rest.trim_start().starts_with(['(', '<']);
        if (is_query || rest.trim_start().starts_with(['[', '"'])) && !is_read() {
            let help = "Translations are layers: A within <en~\"word\"/>.";
            return Err(self.unsupported(location, &format!("the aligned corpus `{name}:`"), help));
        }
        Ok(())
    }

    /// Checks the unquoted word or value at `start`. Alone, such a mark is a token like any other.
    pub(super) fn refuse_typographic_quotes(&self, word: &str, start: usize) -> Parsed<()> {
        let Some(opening) = word.chars().next().filter(|opening| word.len() > opening.len_utf8()) else {
            return Ok(());
        };
        let inside = &self.text[start + opening.len_utf8()..];
        let is_closed = |closing: &str| {
            let ends = inside.char_indices().skip(1).filter(|(_, character)| closing.contains(*character));
            ends.map(|(at, mark)| &inside[at + mark.len_utf8()..]).any(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        if QUOTES.iter().any(|(openings, closing)| openings.contains(opening) && is_closed(closing)) {
            let help = "Use straight quotes for one word: \"sehr\". A phrase needs none: sehr gut.";
            return Err(self.unsupported(start..start + opening.len_utf8(), "a typographic quotation mark", help));
        }
        Ok(())
    }

    /// What to do instead, if the query is a command of CQP. Plain words such as `show me` are none.
    fn instead_of_command(&self) -> Option<&'static str> {
        let (text, is_closed) = self.text.trim().strip_suffix(';').map_or((self.text, false), |text| (text, true));
        let words: Vec<&str> = text.split_whitespace().take(5).collect();
        let is_result = |name: &str| name == "Last" || is_closed && name.starts_with(char::is_uppercase);
        let is_anchor =
            |word: &str| matches!(word.split('[').next(), Some("match" | "matchend" | "target" | "keyword"));
        let is_attribute = |name: &str| self.is_text_attribute(name) || self.has_layer(name);
        match words[..] {
            ["set", "ms", "standard" | "shortest" | "longest" | "traditional"] => Some("Use --strategy."),
            ["set", name, anchor, ..] if is_result(name) && is_anchor(anchor) => Some("Mark one partner with `@`."),
            ["set", name, ..] if is_closed || words.len() == 3 => {
                let is_named = |names: &str| names.split(' ').any(|known| known == name);
                SETTINGS.iter().find(|(names, _)| is_named(names)).map(|(_, instead)| *instead)
            }
            ["show", shown, ..] if shown.strip_prefix(['+', '-']).is_some_and(is_attribute) => Some("Use --columns."),
            ["show", "cd" | "corpora" | "named"] | ["info"] if is_closed => Some("Run `corpus-index info`."),
            ["size", name] if is_result(name) => Some("Use --count."),
            ["reduce", name, ..] if is_result(name) => Some("Use --sample."),
            ["cat" | "tabulate" | "dump" | "save", name, ..] if is_result(name) => Some("Use --format or --output."),
            ["sort" | "count" | "group" | "subset", name, ..] if is_result(name) => Some("Use --sort or --freq."),
            ["sort" | "count", _, "by", key, ..] if self.is_text_attribute(key) => Some("Use --sort or --freq."),
            _ => None,
        }
    }

    /// Whether this is the `a .. b` of CQP's `show a .. b`.
    fn is_range_of_anchors(&self, text: &str) -> bool {
        let is_anchor = |name: &str| self.is_referent(name) || matches!(name, "target" | "keyword");
        let name = |text: &'_ str| {
            leading(text.trim_start(), |character| character.is_alphanumeric() || character == '_').to_owned()
        };
        text.split_once("..").is_some_and(|(first, last)| is_anchor(&name(first)) && is_anchor(&name(last)))
    }

    /// Checks the word at `location`, before it is taken for a bare word.
    pub(super) fn refuse_foreign_word(&self, word: &str, location: Range<usize>) -> Parsed<()> {
        let (before, glued) = (self.text[..location.start].trim(), &self.text[location.end..]);
        let next = leading(glued.trim_start(), is_name_character);
        let quote = format!("To search for the word, write \"{word}\"%l.");
        self.refuse_typographic_quotes(word, location.start)?;
        if let Some(instead) = before.is_empty().then(|| self.instead_of_command()).flatten() {
            return Err(self.unsupported(location, &format!("CQP's command `{word}`"), instead));
        }
        if let Some(relation) = word.strip_suffix('!').filter(|relation| is_keyword(relation))
            && !matches!(relation, "cut" | "expand")
            && !before.is_empty()
            && !glued.trim().is_empty()
        {
            return Err(self.unsupported(location, "`!` after a relation", &format!("Write `!{relation}`.")));
        }
        let (what, help) = match word {
            "show" if !before.is_empty() && self.is_range_of_anchors(glued) => (
                "the match selector `show a .. b`",
                "Write what stands around the hit with `precededby` and `followedby`, or mark a partner with `@`.",
            ),
            "TAB" if before.is_empty() && !glued.trim().is_empty() => {
                ("the tabular query `TAB`", "Write a sequence with gaps: A []{0,3} B.")
            }
            "sort" | "count" if next == "by" => ("a command such as `sort by` or `count by`", "Use --sort or --freq."),
            "not" if !before.is_empty() && matches!(next, "within" | "containing") => {
                ("`not` before a relation", "Write `!within` or `!containing`. To search for the word, write \"not\".")
            }
            "ws" | "term" | "swap" | "ccoll" if glued.starts_with('(') => {
                ("a Sketch Engine operator such as `ws()`", "Use a distance: A within 3 B.")
            }
            "!" if before.rsplit(' ').next().is_some_and(is_keyword) => {
                ("`!` after a relation", "Write it before the relation: `!within`, `!containing`.")
            }
            "!" if !before.is_empty() => ("the closing `!` of a subquery", quote.as_str()),
            "#" => ("a comment", "Leave it out. To search for the character, write \"#\"."),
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
            _ => return Ok(()),
        };
        Err(self.unsupported(location, what, help))
    }
}
