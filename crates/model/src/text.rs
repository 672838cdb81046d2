//! Short strings, and what is done to every token's without a call into the C library.

/// A string that needs no allocation up to 24 bytes, which holds nearly every word.
pub type Text = compact_str::CompactString;

/// `left == right`, for texts that are mostly as short as a word.
#[inline(always)]
pub fn is_same_text(left: &str, right: &str) -> bool {
    let (left, right) = (left.as_bytes(), right.as_bytes());
    left.len() == right.len()
        && match left.len() {
            0 => true,
            length @ 1..4 => [0, length / 2, length - 1].into_iter().all(|index| left[index] == right[index]),
            4..8 => ends::<4>(left) == ends::<4>(right),
            8..=16 => ends::<8>(left) == ends::<8>(right),
            _ => left == right,
        }
}

#[inline(always)]
fn ends<const LENGTH: usize>(bytes: &[u8]) -> [Option<&[u8; LENGTH]>; 2] {
    [bytes.first_chunk(), bytes.last_chunk()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_in_any_byte_is_seen() {
        for length in 0..20 {
            let text = "a".repeat(length);
            assert!(is_same_text(&text, &text.clone()) && !is_same_text(&text, &format!("{text}a")));
            for index in 0..length {
                assert!(!is_same_text(&text, &format!("{}b{}", &text[..index], &text[index + 1..])));
            }
        }
    }
}
