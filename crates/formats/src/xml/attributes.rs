//! The attributes of a start tag, split and cleaned in one pass over its bytes.

use std::borrow::Cow;

use crate::limits;
use crate::text::{clean, is_plain};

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

const ENDS_NAME: u8 = 1;
const NEEDS_A_LOOK: u8 = 2;

const CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut place = 0;
    while place < 256 {
        let byte = place as u8;
        if byte <= b' ' || matches!(byte, b'=' | b'"' | b'\'' | b'<') {
            classes[place] |= ENDS_NAME;
        }
        if !is_plain(byte) || matches!(byte, b'"' | b'\'' | b'&' | b'<') {
            classes[place] |= NEEDS_A_LOOK;
        }
        place += 1;
    }
    classes
};

#[inline]
fn find(bytes: &[u8], mut place: usize, class: u8) -> usize {
    while place < bytes.len() && CLASSES[bytes[place] as usize] & class == 0 {
        place += 1;
    }
    place
}

#[inline]
fn skip_space(bytes: &[u8], mut place: usize) -> usize {
    while place < bytes.len() && bytes[place] <= b' ' {
        place += 1;
    }
    place
}

/// Splits what follows the name in a tag. An error has its offset in `text`, and its cause.
pub(super) fn split<'a>(
    text: &'a str,
    into: &mut Vec<Attribute<'a>>,
) -> Result<(), (usize, String)> {
    let bytes = text.as_bytes();
    let mut start = skip_space(bytes, 0);
    while start < bytes.len() {
        let name_end = find(bytes, start, ENDS_NAME);
        let name = &text[start..name_end];
        let equals = skip_space(bytes, name_end);
        let open = skip_space(bytes, equals + 1);
        let (Some(b'='), Some(&quote @ (b'"' | b'\'')), false) =
            (bytes.get(equals), bytes.get(open), name.is_empty())
        else {
            return Err((
                start,
                "an attribute is not written as name=\"value\"".into(),
            ));
        };
        let mut close = find(bytes, open + 1, NEEDS_A_LOOK);
        let value = if bytes.get(close) == Some(&quote) {
            Cow::Borrowed(&text[open + 1..close])
        } else {
            let unclosed = || (start, format!("the value of `{name}` has no closing quote"));
            close += memchr::memchr(quote, &bytes[close..]).ok_or_else(unclosed)?;
            unescaped(&text[open + 1..close])
                .map_err(|cause| (start, format!("the value of `{name}` {cause}")))?
        };
        if into.iter().any(|earlier| earlier.name == name) {
            return Err((start, format!("the attribute `{name}` is given twice")));
        }
        if into.len() == limits::ATTRIBUTES {
            return Err((
                start,
                format!(
                    "an element has more than the limit of {} attributes",
                    limits::ATTRIBUTES
                ),
            ));
        }
        into.push(Attribute { name, value });
        start = skip_space(bytes, close + 1);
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
