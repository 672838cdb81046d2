//! The value of one column. Nearly all the time of reading goes here.

use corpus_model::Text;

use super::text::value_of;
use crate::text::{fill, is_plain};

/// Puts the clean value that starts at `start` into `value`, and returns where it ends.
#[inline(always)]
pub(super) fn read(text: &str, start: usize, value: &mut Text) -> usize {
    if let Some(&bytes) = text.as_bytes()[start..].first_chunk()
        && let length = ordinary_bytes(bytes)
        && matches!(bytes.get(length), Some(b'\t' | b'\n'))
    {
        fill(value, text, start, length);
        return start + length;
    }
    read_any(text, start, value)
}

/// How many bytes come before the first that is a space, a control, an `&` or not ASCII.
#[inline(always)]
fn ordinary_bytes(bytes: [u8; 16]) -> usize {
    const ONES: u128 = u128::MAX / 255;
    let bytes = u128::from_le_bytes(bytes);
    // A borrow or carry can only spoil the bytes behind the first that is marked.
    let too_low = bytes.wrapping_sub(ONES * 0x21);
    let too_high = bytes.wrapping_add(ONES) | bytes;
    let ampersands = (bytes ^ (ONES * u128::from(b'&'))).wrapping_sub(ONES);
    ((too_low | too_high | ampersands) & (ONES * 0x80)).trailing_zeros() as usize / 8
}

fn read_any(text: &str, start: usize, value: &mut Text) -> usize {
    let rest = &text.as_bytes()[start..];
    let plain = rest.iter().take_while(|&&byte| is_plain(byte) && byte != b'&').count();
    if matches!(rest[plain..], [] | [b'\t' | b'\n', ..] | [b'\r', b'\n', ..]) {
        fill(value, text, start, plain);
        return start + plain + usize::from(rest.get(plain) == Some(&b'\r'));
    }
    let end = start + memchr::memchr2(b'\t', b'\n', rest).unwrap_or(rest.len());
    *value = value_of(&text[start..end]);
    end
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_way_agrees_with_the_plain_one_for_every_sign_in_every_place() {
        for character in ('\0'..'\u{400}').filter(|character| !matches!(character, '\t' | '\n')) {
            for length in 0..20 {
                let raw = format!("{}{character}amp;", "a".repeat(length));
                let mut value = Text::default();
                assert_eq!(read(&format!("{raw}\tmore text for the window"), 0, &mut value), raw.len());
                assert_eq!(value, value_of(&raw));
            }
        }
    }
}
