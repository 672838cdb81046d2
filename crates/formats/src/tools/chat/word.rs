//! One item of a main line, as a token.

use corpus_model::{Kind, Token};

use crate::text::{add_part, clean};
use crate::time::seconds;
use crate::tools::draft::{event, word_or_sign};

/// Marks of prosody, voice and overlap from conversation analysis, which are no part of a word.
const PROSODY: &str = "↑↓ˈˌ^⌈⌉⌊⌋∆∇⁎°◉▁▔☺♋⁇∬Ϋ∮§≠∙↻∾⁑⤇⤆‹›〔〕\u{1}\u{2}";

/// `languages` are those of the transcript.
pub(super) fn token(text: &str, languages: &str) -> Option<Token> {
    let text = without_group_signs(text);
    if let Some(pause) = text.strip_prefix('(').and_then(|rest| pause(rest.strip_suffix(')')?)) {
        return Some(pause);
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
    let (form, marker) = text.split_once('@').filter(|(form, _)| !form.is_empty()).unwrap_or((text, ""));
    let has_overlap_number = |place: usize| form[..place].ends_with(['⌈', '⌉', '⌊', '⌋']);
    let letters = form
        .char_indices()
        .filter(|&(place, sign)| !(PROSODY.contains(sign) || sign.is_ascii_digit() && has_overlap_number(place)));
    let form: String = letters.map(|(_, sign)| sign).collect();
    if matches!(form.as_str(), "xxx" | "yyy" | "www" | "xx" | "yy") {
        return Some(event(Kind::Gap, &form));
    }
    let mut token = word_or_sign(&form);
    if token.kind == Kind::Word {
        spell(&mut token, &form);
    }
    add_part(&mut token.r#type, r#type);
    match marker.split([':', '$']).collect::<Vec<_>>()[..] {
        ["s", language, ..] if marker.starts_with("s:") => token.lang = language.into(),
        ["s", ..] => {
            token.lang = languages.split([',', ' ']).filter(|code| !code.is_empty()).nth(1).unwrap_or("und").into()
        }
        _ => {}
    }
    token.other.set("marker", clean(marker));
    (!token.word.is_empty()).then_some(token)
}

/// Without the brackets of a group that is transcribed as one on the tier `%pho` or `%sin`.
pub(super) fn without_group_signs(text: &str) -> &str {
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

fn pause(inner: &str) -> Option<Token> {
    let (r#type, dur) = match inner {
        "." => ("short", None),
        ".." => ("medium", None),
        "..." => ("long", None),
        _ if inner.contains('.') => ("", Some(seconds(inner.trim_end_matches('.'))?)),
        _ => return None,
    };
    Some(Token { kind: Kind::Pause, r#type: r#type.into(), dur, ..Token::default() })
}
