//! The attributes of a start tag, split and cleaned in one pass over its bytes.

use std::borrow::Cow;

use crate::limits;
use crate::text::clean;

#[derive(Clone, Debug, PartialEq)]
pub struct Attribute<'a> {
    /// With its prefix, as in `xml:id`.
    pub name: &'a str,
    /// Unescaped, and cleaned as all text of the model is.
    pub value: Cow<'a, str>,
}

impl Attribute<'_> {
    pub fn declares_namespace(&self) -> bool {
        self.name == "xmlns" || self.name.starts_with("xmlns:")
    }
}

/// The first byte from `position` on that cannot be in a name.
#[inline]
pub(super) fn name_end(bytes: &[u8], mut position: usize) -> usize {
    const ENDS_NAME: u64 =
        ((1 << 33) - 1) | 1 << b'"' | 1 << b'&' | 1 << b'\'' | 1 << b'/' | 1 << b'<' | 1 << b'=' | 1 << b'>';
    while bytes.get(position).is_some_and(|&byte| byte >= 64 || ENDS_NAME >> byte & 1 == 0) {
        position += 1;
    }
    position
}

#[inline]
fn skip_space(bytes: &[u8], mut position: usize) -> usize {
    while matches!(bytes.get(position), Some(b' ' | b'\n' | b'\r' | b'\t')) {
        position += 1;
    }
    position
}

/// The first byte from `position` on that may end a value or need cleaning, or one before it. Looks at
/// eight bytes at once, since a loop over bytes mispredicts the end of every value.
#[inline]
fn plain_end(bytes: &[u8], mut position: usize) -> usize {
    const EACH: u64 = u64::MAX / 255;
    let below = |word: u64, bound: u8| word.wrapping_sub(EACH * u64::from(bound)) & !word;
    while let Some(chunk) = bytes.get(position..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        // White space, quotes and `&` are all below `(`.
        let suspects = (below(word, b'(') | below(word ^ (EACH * u64::from(b'<')), 1) | word | word.wrapping_add(EACH))
            & (EACH * 0x80);
        if suspects != 0 {
            return position + suspects.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    position
}

/// Reads the attributes that start at `start`, and returns where they end. An error has its
/// offset and its cause.
#[inline]
pub(super) fn split<'a>(text: &'a str, start: usize, into: &mut Vec<Attribute<'a>>) -> Result<usize, (usize, String)> {
    let bytes = text.as_bytes();
    let mut start = skip_space(bytes, start);
    // A bit for each name so far, by a hash that spares most comparisons.
    let mut seen = 0u64;
    while !matches!(bytes.get(start), Some(b'>' | b'/') | None) {
        let end = name_end(bytes, start);
        let name = &text[start..end];
        let open = match bytes.get(end..end + 2) {
            Some(b"=\"") if end > start => end + 1,
            _ => opening_quote(bytes, end)
                .filter(|_| end > start)
                .ok_or_else(|| (start, "an attribute is not written as name=\"value\"".into()))?,
        };
        let mut close = plain_end(bytes, open + 1);
        let value = if bytes.get(close) == Some(&bytes[open]) {
            Cow::Borrowed(&text[open + 1..close])
        } else {
            let unclosed = || (start, format!("the value of `{name}` has no closing quote"));
            close += memchr::memchr(bytes[open], &bytes[close..]).ok_or_else(unclosed)?;
            unescaped(&text[open + 1..close]).map_err(|cause| (start, format!("the value of `{name}` {cause}")))?
        };
        let bit = 1 << ((usize::from(bytes[start]) + 7 * name.len()) % 64);
        if seen & bit != 0 {
            check_new(name, into).map_err(|cause| (start, cause))?;
        }
        seen |= bit;
        into.push(Attribute { name, value });
        start = skip_space(bytes, close + 1);
    }
    Ok(start)
}

fn opening_quote(bytes: &[u8], name_end: usize) -> Option<usize> {
    let equals = skip_space(bytes, name_end);
    let open = skip_space(bytes, equals + 1);
    matches!((bytes.get(equals)?, bytes.get(open)?), (b'=', b'"' | b'\'')).then_some(open)
}

fn check_new(name: &str, earlier: &[Attribute]) -> Result<(), String> {
    if earlier.iter().any(|earlier| earlier.name == name) {
        return Err(format!("the attribute `{name}` is given twice"));
    }
    if earlier.len() >= limits::ATTRIBUTES {
        return Err(format!("an element has more than the limit of {} attributes", limits::ATTRIBUTES));
    }
    Ok(())
}

fn unescaped(raw: &str) -> Result<Cow<'_, str>, &'static str> {
    if memchr::memchr2(b'&', b'<', raw.as_bytes()).is_none() {
        return Ok(clean(raw));
    }
    // With a quote missing, the value would swallow the tokens up to the next quote.
    if raw.contains('<') {
        return Err("holds a `<`: a quote is missing, or it must be written &lt;");
    }
    match quick_xml::escape::unescape_with(raw, quick_xml::escape::resolve_html5_entity) {
        Ok(value) => Ok(Cow::Owned(clean(&value).into_owned())),
        Err(_) => Err("holds an unknown entity, or an `&` that must be written &amp;"),
    }
}
