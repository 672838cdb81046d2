//! The start of a text's sort key as a number, without accents and case. Texts with different
//! numbers are in the order of these, so that few are left for the collator to compare.

use icu_collator::CollatorBorrowed;

pub(crate) struct SortPrefixes {
    /// Of primary strength.
    collator: CollatorBorrowed<'static>,
    /// The weights of the first 256 code points, as bytes from the left and their number; `None` for
    /// a character that must be asked about in its context.
    weights: Vec<Option<(u128, u32)>>,
}

impl SortPrefixes {
    pub fn new(collator: CollatorBorrowed<'static>) -> SortPrefixes {
        let key = |characters: &[char]| primary_key(&collator, &String::from_iter(characters));
        let adds_up = |a: char, b: char| key(&[a, b]) == [key(&[a]), key(&[b])].concat();
        // Czech sorts `ch` as one letter, and Danish `aa`.
        let letters: Vec<_> = ('a'..='z').map(|letter| (letter, key(&[letter]))).collect();
        let has_digraphs = letters
            .iter()
            .any(|(a, first)| letters.iter().any(|(b, second)| !key(&[*a, *b]).iter().eq(first.iter().chain(second))));
        let weight = |character: char| {
            let is_plain = character.is_ascii_graphic() || character.is_alphabetic() && character >= 'À';
            let key = (is_plain && !has_digraphs && adds_up(character, character)).then(|| key(&[character]))?;
            Some((leading(&key), key.len() as u32))
        };
        let weights = ('\0'..='ÿ').map(weight).collect();
        SortPrefixes { collator, weights }
    }

    /// No text that starts with this ASCII character, and does not go on beyond ASCII at once, has a lower number.
    pub fn least_after(&self, character: u8) -> u128 {
        self.weights[usize::from(character)].map_or(0, |(weight, _)| weight)
    }

    #[inline]
    pub fn of(&self, text: &str) -> u128 {
        let (mut number, mut bytes) = (0, 0);
        for character in text.chars() {
            let Some(&Some((weight, length))) = self.weights.get(character as usize) else {
                return leading(&primary_key(&self.collator, text));
            };
            number |= weight.unbounded_shr(8 * bytes);
            bytes = (bytes + length).min(16);
        }
        number
    }
}

fn primary_key(collator: &CollatorBorrowed, text: &str) -> Vec<u8> {
    let mut key = Vec::new();
    let Ok(()) = collator.write_sort_key_to(text, &mut key);
    key
}

/// The first 16 bytes, as a number that sorts as they do.
#[inline]
fn leading(bytes: &[u8]) -> u128 {
    let (mut first, length) = ([0; 16], bytes.len().min(16));
    first[..length].copy_from_slice(&bytes[..length]);
    u128::from_be_bytes(first)
}
