//! One item of a main line, as a token.

use corpus_model::{Kind, Token};

use crate::text::{add_part, clean};
use crate::time::seconds;
use crate::tokenize::prosody;
use crate::tools::draft::{event, word_or_punctuation};

/// Marks of prosody, voice and overlap from conversation analysis, which are no part of a word.
const PROSODY: &str = "↑↓ˈˌ^⌈⌉⌊⌋∆∇⁎°◉▁▔☺♋⁇∬Ϋ∮§≠∙↻∾⁑⤇⤆‹›〔〕≈≋≡⇗↗→↘⇘\u{1}\u{2}\u{332}";

pub(super) fn is_unheard(form: &str) -> bool {
    matches!(form, "xxx" | "yyy" | "www" | "xx" | "yy")
}

/// A number behind a bracket says which overlap it belongs to.
fn without_outer_marks(text: &str) -> &str {
    let numbered = text
        .strip_prefix(['⌈', '⌉', '⌊', '⌋'])
        .map(|rest| rest.strip_prefix(|c: char| c.is_ascii_digit()).unwrap_or(rest));
    numbered.unwrap_or(text).trim_matches(|mark| PROSODY.contains(mark))
}

/// Whether an item has codes that only CHAT has, and so is no plain conversation analysis.
pub(super) fn has_codes(text: &str) -> bool {
    let core = without_outer_marks(text);
    let is_compound = core.split('+').skip(1).any(|part| part.starts_with(char::is_alphabetic));
    core.starts_with(['&', '0', '+'])
        || core.contains(['@', '↫', '$'])
        || is_compound
        || is_unheard(core)
        || pause(core).is_some()
}

/// The marks of an item that are about more than its word: those before its first letter, and the rest.
pub(super) fn outer_marks(text: &str) -> (String, String) {
    let is_outer =
        |mark: &char| PROSODY.contains(*mark) && ("⌈⌉⌊⌋≈≋≡⇗↗→↘⇘".contains(*mark) || prosody::stretch(*mark).is_some());
    let (before, rest) = text.split_at(text.find(|c: char| c.is_alphabetic() && c != 'Ϋ').unwrap_or(text.len()));
    (before.chars().filter(is_outer).collect(), rest.chars().filter(is_outer).collect())
}

/// `other_language` is what `@s` means here.
pub(super) fn token(text: &str, other_language: &str) -> Option<Token> {
    let text = without_group_marks(text);
    let marks = text.chars().filter(|mark| !mark.is_ascii());
    let text = without_outer_marks(text);
    if let Some(pause) = pause(text) {
        return Some(pause);
    }
    if let Some(desc) = text.strip_prefix("((").and_then(|rest| rest.strip_suffix("))")) {
        return Some(event(Kind::Vocal, desc));
    }
    if let Some(desc) = text.strip_prefix("&=") {
        return Some(event(Kind::Vocal, desc));
    }
    if let Some(desc) = ["&{l=", "&{n=", "&}l=", "&}n="].into_iter().find_map(|start| text.strip_prefix(start)) {
        return Some(Token {
            r#type: if text.starts_with("&{") { "begin" } else { "end" }.into(),
            ..event(Kind::Vocal, desc.trim_end_matches('}'))
        });
    }
    let starts = [("&-", "filler"), ("&+", "fragment"), ("&~", "nonword"), ("&", "fragment")];
    let (r#type, text) = starts
        .into_iter()
        .find_map(|(start, r#type)| Some((r#type, text.strip_prefix(start)?)))
        .filter(|(_, rest)| !rest.is_empty())
        .unwrap_or(("", text));
    // `$n` gives the word class of a form that no lexicon has.
    let (text, class) = text.split_once('$').filter(|(form, _)| !form.is_empty()).unwrap_or((text, ""));
    let (form, marker) = text.split_once('@').filter(|(form, _)| !form.is_empty()).unwrap_or((text, ""));
    let has_overlap_number = |index: usize| form[..index].ends_with(['⌈', '⌉', '⌊', '⌋']);
    let letters = form.char_indices().filter(|&(index, character)| {
        !(PROSODY.contains(character) || character.is_ascii_digit() && has_overlap_number(index))
    });
    let form: String = letters.map(|(_, character)| character).collect();
    if is_unheard(&form) {
        return Some(event(Kind::Gap, &form));
    }
    let mut token = word_or_punctuation(&form);
    if token.kind == Kind::Word {
        spell(&mut token, &form);
    }
    add_part(&mut token.r#type, r#type);
    marks.filter_map(prosody::word_type).for_each(|r#type| add_part(&mut token.r#type, r#type));
    match marker.rsplit('@').next().unwrap_or(marker).split(':').collect::<Vec<_>>()[..] {
        ["s", language, ..] => token.lang = language.into(),
        ["s"] => token.lang = other_language.into(),
        _ => {}
    }
    token.other.set("class", clean(class));
    token.other.set("marker", clean(marker));
    (!token.word.is_empty()).then_some(token)
}

/// Without the brackets of a group that is transcribed as one on the tier `%pho` or `%sin`.
fn without_group_marks(text: &str) -> &str {
    text.trim_matches(['‹', '›', '〔', '〕'])
}

/// `word` is what was said, and `norm` the full form: *cause* and *because* for `(be)cause`.
fn spell(token: &mut Token, form: &str) {
    // Between these arrows stand the repeated sounds of a stutter.
    let fluent: String = form.split('↫').step_by(2).collect();
    let full = fluent.replace(['(', ')', ':'], "");
    let said: String = form.split(['(', ')']).step_by(2).collect::<String>().replace([':', '↫'], "");
    if form.contains(':') {
        add_part(&mut token.r#type, "lengthened");
    }
    token.word = clean(if said.is_empty() { &full } else { &said }).into();
    token.norm = clean(&full).into();
}

fn pause(text: &str) -> Option<Token> {
    // Older files have `#` and `##`.
    if !text.is_empty() && text.bytes().all(|byte| byte == b'#') {
        return Some(Token::pause("(.)", None, if text.len() == 1 { "short" } else { "long" }));
    }
    let inner = text.strip_prefix('(')?.strip_suffix(')')?;
    let (r#type, dur) = match inner {
        "." => ("short", None),
        ".." => ("medium", None),
        "..." => ("long", None),
        _ if inner.contains('.') => ("", Some(seconds(inner.trim_end_matches('.'))?)),
        _ => return None,
    };
    Some(Token::pause(text, dur, r#type))
}
