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

/// A number that tells a text of at most 8 bytes from all others of its length.
#[inline(always)]
pub fn packed_8(text: &str) -> u64 {
    let bytes = text.as_bytes();
    match (ends::<4>(bytes), bytes) {
        ([Some(first), Some(last)], _) => {
            u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last))
        }
        (_, []) => 0,
        _ => u64::from(bytes[0]) << 16 | u64::from(bytes[bytes.len() / 2]) << 8 | u64::from(bytes[bytes.len() - 1]),
    }
}

/// As [`packed_8`], for at most 16 bytes.
#[inline(always)]
pub fn packed_16(text: &str) -> [u64; 2] {
    let bytes = text.as_bytes();
    let Some(last) = bytes.len().checked_sub(4) else {
        return [packed_8(text), 0];
    };
    // The four may overlap, so that the lengths from 4 to 16 need no branch.
    let four = |start: usize| bytes[start..].first_chunk().map_or(0, |four| u64::from(u32::from_le_bytes(*four)));
    [packed_8(text), four(last.min(4)) << 32 | four(last.saturating_sub(4))]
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
                let other = format!("{}b{}", &text[..index], &text[index + 1..]);
                assert!(!is_same_text(&text, &other));
                assert!(length > 8 || packed_8(&text) != packed_8(&other));
                assert!(length > 16 || packed_16(&text) != packed_16(&other));
            }
        }
    }
}
