//! The model's form of text: NFC, trimmed, with runs of white space as one space.

use std::borrow::Cow;

use corpus_model::Text;
use encoding_rs::Encoding;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Control characters count as white space: they cannot be typed in a query or written as XML.
#[inline]
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}')
}

#[inline]
pub fn is_blank(text: &str) -> bool {
    text.trim_ascii_start().chars().all(is_space)
}

/// Whether a byte can only be part of visible characters that NFC leaves alone.
#[inline]
pub(crate) const fn is_plain(byte: u8) -> bool {
    matches!(byte, 0x21..=0x7E | 0x80..=0xBF | 0xC3..=0xCB)
}

#[inline]
pub fn clean(text: &str) -> Cow<'_, str> {
    if text.bytes().all(is_plain) { Cow::Borrowed(text) } else { clean_slowly(text) }
}

fn clean_slowly(text: &str) -> Cow<'_, str> {
    // Most are a few words with one space between them.
    let text = text.trim_ascii();
    let (is_usual, _) = text.bytes().fold((true, 0), |(is_usual, before), byte| {
        (is_usual & (is_plain(byte) | (byte == b' ') & (before != b' ')), byte)
    });
    if is_usual {
        return Cow::Borrowed(text);
    }
    let text = text.trim_matches(is_space);
    let mut previous = '.';
    let is_spaced_well = text.chars().all(|character| {
        let before = std::mem::replace(&mut previous, character);
        !is_space(character) || (character == ' ' && before != ' ')
    });
    let spaced = if is_spaced_well {
        Cow::Borrowed(text)
    } else {
        let words: Vec<_> = text.split(is_space).filter(|word| !word.is_empty()).collect();
        Cow::Owned(words.join(" "))
    };
    if spaced.is_ascii() || is_nfc_quick(spaced.chars()) == IsNormalized::Yes {
        spaced
    } else {
        Cow::Owned(spaced.nfc().collect())
    }
}

/// Whether every word that is put together from parts of this text is clean. It may say no in error.
pub(crate) fn has_clean_words(text: &str) -> bool {
    let is_stable = |character: char| match character {
        // Latin, Greek and Cyrillic letters, and the usual punctuation.
        '¡'..='\u{2FF}' | 'Ά' | 'Έ'..='\u{482}' | '\u{2010}'..='\u{2027}' => true,
        _ => {
            !is_space(character)
                && canonical_combining_class(character) == 0
                && is_nfc_quick(std::iter::once(character)) == IsNormalized::Yes
        }
    };
    let mut rest = text;
    loop {
        rest = &rest[Encoding::ascii_valid_up_to(rest.as_bytes())..];
        let after = rest.trim_start_matches(|character: char| !character.is_ascii() && is_stable(character));
        if after.len() == rest.len() {
            return rest.is_empty();
        }
        rest = after;
    }
}

/// Puts `length` bytes of a text into a value. Copying a fixed length and cutting it is much
/// faster than copying the right length.
#[inline(always)]
pub(crate) fn fill(value: &mut Text, text: &str, start: usize, length: usize) {
    match text.get(start..start + 16) {
        Some(window) if length <= 16 => {
            *value = Text::new(window);
            value.truncate(length);
        }
        _ => *value = Text::new(&text[start..start + length]),
    }
}

/// A metadata key: lower case, with `_` for each run of other characters than letters and digits.
pub fn key(name: &str) -> Text {
    if name.is_ascii() {
        let mut key = Text::default();
        name.split(|character: char| !character.is_ascii_alphanumeric()).for_each(|word| append(&mut key, "_", word));
        key.make_ascii_lowercase();
        return key;
    }
    let name = clean(name).to_lowercase();
    let is_letter =
        |character: char| character.is_alphanumeric() || unicode_normalization::char::is_combining_mark(character);
    let words: Vec<_> = name.split(|character| !is_letter(character)).filter(|word| !word.is_empty()).collect();
    words.join("_").into()
}

/// An id as part of a transcript's name. That is also a path for converted files, so it must not
/// lead into another folder.
pub(crate) fn file_name(id: &str) -> String {
    let name = clean(id).replace(['/', '\\'], "_");
    if name.trim_matches('.').is_empty() { name.replace('.', "_") } else { name }
}

/// Appends `part`, after `separator` unless either text is empty.
pub fn append(value: &mut Text, separator: &str, part: &str) {
    if !value.is_empty() && !part.is_empty() {
        value.push_str(separator);
    }
    value.push_str(part);
}

/// Adds a part to a value such as `type`, unless it has that part.
pub fn add_part(value: &mut Text, part: &str) {
    if !corpus_model::parts(value).any(|known| known == part) {
        append(value, " ", part);
    }
}

/// An event's description without enclosing `(( ))`.
pub fn without_double_brackets(desc: &str) -> &str {
    let inner = desc.strip_prefix("((").and_then(|rest| rest.strip_suffix("))"));
    inner.filter(|inner| !inner.contains("((")).map_or(desc, str::trim)
}

/// A URL, and the same with its accents composed and decomposed. A Mac finds a file by any of them,
/// so a corpus from there has them mixed; other systems tell them apart.
pub fn spellings(url: &str) -> Vec<String> {
    let (path, mut urls) = (percent_decoded(url), vec![url.to_owned()]);
    let forms = [path.nfc().collect::<String>(), path.nfd().collect()];
    urls.extend(forms.iter().filter(|form| **form != path).map(|form| form.replace('%', "%25")));
    urls
}

/// Undoes the `%20` of URLs.
pub fn percent_decoded(url: &str) -> String {
    percent_encoding::percent_decode_str(url).decode_utf8().map_or_else(|_| url.into(), String::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_with_clean_words_has_nothing_that_cleaning_changes() {
        assert!(has_clean_words("„Grüße“,  ещё\n€ 東京"));
        for character in '\u{80}'..'\u{3100}' {
            for word in ["e", "é", "か", "ᄀ"].map(|before| format!("{before}{character}")) {
                let is_clean = !is_space(character) && word.nfc().eq(word.chars());
                assert!(is_clean || !has_clean_words(&word), "{word:?}");
                assert_eq!(clean(&format!(" a {word} ")) == format!("a {word}"), is_clean, "{word:?}");
            }
        }
    }
}
