//! Regular expressions that match a whole value.

use std::borrow::Cow;

use corpus_store::Lexicon;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::literal::{ExtractKind, Extractor, Seq};
use regex_syntax::hir::{Hir, HirKind};

use super::folding::{Folding, without_accents};
use super::regular::Regular;
use crate::{Error, limits};

#[derive(Clone, Debug)]
pub(super) struct Pattern {
    engine: Engine,
    ignores_accents: bool,
    shortcut: Shortcut,
}

#[derive(Clone, Debug)]
enum Engine {
    /// The pattern has so few matches that they are listed, in order.
    Listed(Vec<String>),
    Regular(Box<Regular>),
    /// For look-around and back-references.
    Backtracking(Box<fancy_regex::Regex>),
}

/// What every match has, so that most values of a lexicon need no test.
#[derive(Clone, Debug)]
pub(super) enum Shortcut {
    Exactly(Vec<String>),
    StartsWith(Vec<Vec<u8>>),
    /// Once its accents are gone.
    StartsLike(Vec<Vec<u8>>),
    EndsWith(Vec<Vec<u8>>),
    Holds(Vec<Vec<u8>>),
    None,
}

fn literals(hir: &Hir, kind: ExtractKind, most: usize) -> Seq {
    Extractor::new().kind(kind).limit_total(most).limit_class(most).extract(hir)
}

/// The texts, with the length of the shortest, unless one is empty.
fn needles(mut seq: Seq) -> Option<(usize, Vec<Vec<u8>>)> {
    seq.make_inexact();
    seq.sort();
    seq.dedup();
    let shortest = seq.min_literal_len().filter(|&length| length > 0)?;
    Some((shortest, seq.literals()?.iter().map(|literal| literal.as_bytes().to_vec()).collect()))
}

fn all_matches(hir: &Hir) -> Option<Vec<String>> {
    let seq = literals(hir, ExtractKind::Prefix, 256);
    let literals = seq.literals().filter(|_| seq.is_exact() && hir.properties().look_set().is_empty())?;
    let mut texts: Vec<String> =
        literals.iter().map(|literal| String::from_utf8(literal.as_bytes().to_vec()).ok()).collect::<Option<_>>()?;
    texts.sort_unstable();
    Some(texts)
}

fn shortcut(hir: &Hir) -> Shortcut {
    // A search through all values is fast, but there is one for each needle.
    const MOST_NEEDLES: usize = 16;
    let prefixes = needles(literals(hir, ExtractKind::Prefix, 128));
    let (suffixes, mut inner) = (needles(literals(hir, ExtractKind::Suffix, 128)), None);
    if let HirKind::Concat(pieces) = hir.kind() {
        for start in 1..pieces.len().min(8) {
            inner =
                inner.max(needles(literals(&Hir::concat(pieces[start..].to_vec()), ExtractKind::Prefix, MOST_NEEDLES)));
        }
    }
    // One pass over the values' ends tests all suffixes.
    let anywhere = match (suffixes, inner.filter(|(shortest, _)| *shortest > 1)) {
        (Some((short, _)), Some((long, needles))) if short < 3 && long > short => {
            Some((long, Shortcut::Holds(needles)))
        }
        (Some((length, suffixes)), _) => Some((length, Shortcut::EndsWith(suffixes))),
        (None, inner) => inner.map(|(length, needles)| (length, Shortcut::Holds(needles))),
    };
    match (prefixes, anywhere) {
        (Some((short, _)), Some((long, shortcut))) if short < 3 && long > short + 1 => shortcut,
        (Some((_, prefixes)), _) => Shortcut::StartsWith(prefixes),
        (None, anywhere) => anywhere.map_or(Shortcut::None, |(_, shortcut)| shortcut),
    }
}

fn too_large() -> String {
    format!("it is larger than the limit of {} MB when compiled", limits::REGEX_BYTES >> 20)
}

fn backtracking(source: &str, ignore_case: bool) -> Option<Engine> {
    // Alone first: `a)|(b` must not pass for being wrapped in brackets.
    fancy_regex::Expr::parse_tree(source).ok()?;
    let whole = format!(r"\A(?{}:{source})\z", if ignore_case { "i" } else { "" });
    let mut builder = fancy_regex::RegexBuilder::new(&whole);
    let regex = builder.backtrack_limit(limits::BACKTRACKING).delegate_size_limit(limits::REGEX_BYTES).build().ok()?;
    Some(Engine::Backtracking(Box::new(regex)))
}

impl Pattern {
    /// Those of the values that match, without the costs of a search for each; `None` if that
    /// takes [`Pattern::matches`].
    pub fn select(&self, ids: &[u32], values: &Lexicon) -> Option<Vec<u32>> {
        match &self.engine {
            Engine::Regular(regular) if !self.ignores_accents => regular.select(ids, values),
            _ => None,
        }
    }

    pub fn new(source: &str, folding: Folding) -> Result<Pattern, String> {
        let source = if folding.accents { without_accents(source) } else { Cow::Borrowed(source) };
        let pattern = |engine, shortcut| {
            let shortcut = match shortcut {
                _ if !folding.accents => shortcut,
                Shortcut::Exactly(texts) => Shortcut::StartsLike(texts.into_iter().map(String::into_bytes).collect()),
                Shortcut::StartsWith(prefixes) => Shortcut::StartsLike(prefixes),
                _ => Shortcut::None,
            };
            Ok(Pattern { engine, ignores_accents: folding.accents, shortcut })
        };
        let parsed = ParserBuilder::new()
            .case_insensitive(folding.case)
            .nest_limit(limits::NESTING as u32)
            .build()
            .parse(&source);
        let cause = match &parsed {
            Err(regex_syntax::Error::Parse(error)) => error.kind().to_string(),
            Err(regex_syntax::Error::Translate(error)) => error.kind().to_string(),
            _ => String::new(),
        };
        let may_be_possessive = ["++", "*+", "?+", "}+"].iter().any(|characters| source.contains(characters));
        let may_backtrack = source.contains("(?") || cause.contains("backreference") || source.contains(r"\k");
        if (parsed.is_ok() && may_be_possessive || parsed.is_err() && may_backtrack)
            && let Some(engine) = backtracking(&source, folding.case)
        {
            return pattern(engine, Shortcut::None);
        }
        let hir = parsed.map_err(|_| cause)?;
        if let Some(texts) = all_matches(&hir) {
            return pattern(Engine::Listed(texts.clone()), Shortcut::Exactly(texts));
        }
        let shortcut = shortcut(&hir);
        pattern(Engine::Regular(Box::new(Regular::new(hir).ok_or_else(too_large)?)), shortcut)
    }

    pub fn shortcut(&self) -> &Shortcut {
        &self.shortcut
    }

    pub fn matches(&self, value: &str) -> Result<bool, Error> {
        let value = if self.ignores_accents { without_accents(value) } else { Cow::Borrowed(value) };
        match &self.engine {
            Engine::Listed(texts) => Ok(texts.binary_search_by(|text| text.as_str().cmp(&value)).is_ok()),
            Engine::Regular(regular) => regular.matches(&value).ok_or_else(|| Error::Refused(too_large())),
            Engine::Backtracking(regex) => regex.is_match(&value).map_err(|_| {
                Error::Refused(format!(
                    "a regular expression takes more than the limit of {} backtracking steps on the value {value:?}. \
                     Write it with fewer nested repetitions, or without look-around and back-references",
                    limits::BACKTRACKING
                ))
            }),
        }
    }
}
