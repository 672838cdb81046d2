//! What a line is. It works on bytes, since a file is cut before it is decoded.

use std::borrow::Cow;

pub(super) enum Line<'a> {
    Blank,
    Comment,
    Tag(Tag<'a>),
    /// Meant as markup, with what is wrong.
    Broken(&'static str),
    Token,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Start,
    End,
    Empty,
}

pub(super) struct Tag<'a> {
    pub shape: Shape,
    /// ASCII, as in CWB.
    pub name: &'a [u8],
}

impl<'a> Tag<'a> {
    pub fn name(&self) -> &'a str {
        std::str::from_utf8(self.name).unwrap_or_default()
    }
}

#[inline]
pub(super) fn classify(line: &[u8]) -> Line<'_> {
    match line.trim_ascii() {
        [] => Line::Blank,
        [b'<', markup @ ..] => classify_markup(markup),
        _ => Line::Token,
    }
}

/// `markup` is what follows the `<`. Words such as `<3` and `<unk>` with columns are tokens.
fn classify_markup(markup: &[u8]) -> Line<'_> {
    let (shape, rest) = match markup {
        [b'!', b'-', b'-', ..] if !markup.ends_with(b"-->") => {
            return Line::Broken("this comment does not end on its line");
        }
        [b'!' | b'?', _, .., b'>']
            if !markup.starts_with(b"!\t") && !markup.starts_with(b"?\t") && !markup[1..].starts_with(b">") =>
        {
            return Line::Comment;
        }
        [b'/', rest @ ..] => (Shape::End, rest),
        [.., b'/', b'>'] => (Shape::Empty, markup),
        _ => (Shape::Start, markup),
    };
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.' | b':');
    let (name, after) = rest.split_at(rest.iter().take_while(is_in_name).count());
    if !name.first().is_some_and(|first| first.is_ascii_alphabetic() || *first == b'_') {
        return Line::Token;
    }
    match after {
        b">" | b"/>" => Line::Tag(Tag { shape, name }),
        [b'>' | b' ', ..] if has_second_tag(after) => Line::Broken("a tag must have its line to itself"),
        [b' ', .., b'>'] => Line::Tag(Tag { shape, name }),
        [b' ', ..] if after.contains(&b'=') => Line::Broken("this tag does not end on its line"),
        _ => Line::Token,
    }
}

/// Whether another tag follows the first in the same column.
fn has_second_tag(rest: &[u8]) -> bool {
    memchr::memchr(b'<', rest).is_some_and(|second| {
        let before = &rest[..second];
        let is_quoted = before.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
        !is_quoted && before.contains(&b'>') && !before.contains(&b'\t')
    })
}

/// The names and raw values in a tag. Text that is no attribute, as in `<np a cat>`, is `value`.
pub(super) fn attributes<'a>(line: &'a str, tag: &Tag) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
    let line = line.trim_ascii();
    let end = line.len() - if tag.shape == Shape::Empty { 2 } else { 1 };
    let mut rest = line.get(1 + tag.name.len()..end).unwrap_or_default();
    std::iter::from_fn(move || {
        let all = std::mem::take(&mut rest).trim_ascii_start();
        let Some(equals) = find(all, b'=') else {
            return (!all.is_empty()).then_some(("value", all));
        };
        let after = all[equals + 1..].trim_ascii_start();
        let (value, close) = match after.as_bytes() {
            [quote @ (b'"' | b'\''), ..] => (&after[1..], *quote),
            _ => (after, b' '),
        };
        let end = find(value, close).unwrap_or(value.len());
        rest = value.get(end + 1..).unwrap_or_default();
        Some((all[..equals].trim_ascii_end(), &value[..end]))
    })
}

/// For texts so short that a vector search costs more than it saves.
fn find(text: &str, wanted: u8) -> Option<usize> {
    text.bytes().position(|byte| byte == wanted)
}

/// Decodes the five entities that CWB knows. Any other `&` stays.
pub(super) fn unescaped(text: &str) -> Cow<'_, str> {
    const ENTITIES: [(&str, char); 5] = [("lt;", '<'), ("gt;", '>'), ("amp;", '&'), ("quot;", '"'), ("apos;", '\'')];
    if find(text, b'&').is_none() {
        return Cow::Borrowed(text);
    }
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let entity = ENTITIES.iter().find_map(|(name, character)| Some((*character, piece.strip_prefix(name)?)));
        let (character, rest) = entity.unwrap_or(('&', piece));
        plain.push(character);
        plain.push_str(rest);
    }
    Cow::Owned(plain)
}
