//! What someone else says inside a turn: noScribe's `//S02: ja //` and f4's `(B: mhm)`.

use super::label::split_label;

/// The parts of a text, each with the label of whoever interjects it.
pub(super) fn split_interjections(mut text: &str) -> Vec<(Option<&str>, &str)> {
    let (mut parts, mut searched) = (Vec::new(), 0);
    while let Some(start) = text[searched..].find(['/', '(']).map(|found| searched + found) {
        let (opener, closer) = if text[start..].starts_with('(') { ("(", ")") } else { ("//", "//") };
        searched = start + 1;
        let Some(rest) = text[start..].strip_prefix(opener).filter(|_| !text[..start].ends_with(['(', ':'])) else {
            continue;
        };
        // A remark such as `(Anmerkung: …)` has a longer word before its colon.
        let is_speaker = |label: &str| opener == "//" || (label.len() <= 4 && !label.contains(char::is_lowercase));
        let Some((label, _)) =
            split_label(&rest[..rest.floor_char_boundary(60)]).filter(|(label, _)| is_speaker(label))
        else {
            continue;
        };
        let said = rest.split_once([':', '：']).map_or("", |(_, said)| said);
        let (said, after) = said.split_at(said.find(closer).unwrap_or(said.len()));
        parts.extend([(None, &text[..start]), (Some(label), said)]);
        // The slashes that end one interjection may open the next.
        let behind = after.strip_prefix(closer).unwrap_or(after);
        let opens_next = closer == "//" && behind.starts_with(char::is_alphabetic) && split_label(behind).is_some();
        (text, searched) = (if opens_next { after } else { behind }, 0);
    }
    parts.push((None, text));
    parts
}
