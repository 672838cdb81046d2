//! Unicode word boundaries, with a short cut for the letters and marks that most text consists of.

use unicode_segmentation::UnicodeSegmentation;

/// The bytes before the first boundary.
pub(super) fn length(text: &str) -> usize {
    let usual = usual_word(text).or_else(|| usual_mark(text));
    usual.unwrap_or_else(|| text.split_word_bounds().next().map_or(text.len(), str::len))
}

/// The length of the letters and digits at the start, if they plainly are one whole word.
#[inline(always)]
pub(super) fn usual_word(text: &str) -> Option<usize> {
    let (bytes, mut end) = (text.as_bytes(), 0);
    loop {
        end += ascii_letters(&bytes[end..]);
        match bytes[end..] {
            [b' ', ..] | [] => break,
            [byte, ..] if byte.is_ascii_alphanumeric() => end += 1,
            [first, second, ..] if is_usual_letter(first, second) => end += 2,
            // These may stand inside a word or a number.
            [b'.' | b',' | b':' | b';' | b'\'', next, ..] if next.is_ascii_alphanumeric() || !next.is_ascii() => {
                return None;
            }
            [byte, ..] if byte == b'_' || !byte.is_ascii() => return None,
            _ => break,
        }
    }
    (end > 0).then_some(end)
}

fn usual_mark(text: &str) -> Option<usize> {
    let (mark, after) = text.as_bytes().split_first()?;
    (mark.is_ascii_punctuation() && *mark != b'_' && after.first().is_none_or(u8::is_ascii)).then_some(1)
}

/// Whether two bytes are a letter of the Latin, Greek or Cyrillic script that NFC leaves alone.
#[inline(always)]
fn is_usual_letter(first: u8, second: u8) -> bool {
    let code = u32::from(first & 0x1F) << 6 | u32::from(second & 0x3F);
    matches!(first, 0xC3..=0xD3)
        && matches!(code, 0xC0..=0xD6 | 0xD8..=0xF6 | 0xF8..=0x2AF | 0x3A3..=0x3CE | 0x400..=0x481 | 0x48A..=0x4FF)
}

/// How many ASCII letters there are at the start, or fewer. Looks at sixteen bytes at once, since a
/// loop over bytes mispredicts the end of every word.
#[inline(always)]
fn ascii_letters(bytes: &[u8]) -> usize {
    const EACH: u128 = u128::MAX / 255;
    let Some(chunk) = bytes.first_chunk() else {
        return 0;
    };
    let all = u128::from_le_bytes(*chunk);
    let small = all & (EACH * 0x7F) | (EACH * 0x20);
    let from = |least: u8| small + EACH * u128::from(0x80 - least);
    ((all | !from(b'a') | from(b'z' + 1)) & (EACH * 0x80)).trailing_zeros() as usize / 8
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::clean;

    fn check(start: &str) {
        for text in [start, &format!("{start} and sixteen bytes more")] {
            assert_eq!(length(text), text.split_word_bounds().next().map_or(0, str::len), "{text:?}");
            if let Some(word) = usual_word(text).map(|length| &text[..length]) {
                assert!(word.chars().all(char::is_alphanumeric) && clean(word) == word, "{text:?}");
            }
        }
    }

    #[test]
    fn the_short_cut_agrees_with_unicode() {
        for character in ('\0'..'\u{600}').chain('\u{2000}'..'\u{2070}') {
            for start in ["", "a", "1", "ö.", ",", "sixteenlettersxx"] {
                check(&format!("{start}{character}a"));
            }
        }
        let characters = || "aZ1äя.,:;'\"_-(’\u{301}\u{AD}א\n".chars();
        for (first, second) in characters().flat_map(|first| characters().map(move |second| (first, second))) {
            characters().for_each(|third| check(&String::from_iter([first, second, third])));
        }
    }
}
