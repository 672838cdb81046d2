//! `%c` and `%d`.

use std::borrow::Cow;
use std::fmt;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Which differences a comparison ignores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Folding {
    pub case: bool,
    pub accents: bool,
}

impl Folding {
    pub const NONE: Folding = Folding { case: false, accents: false };
    pub const CASE: Folding = Folding { case: true, accents: false };

    pub fn apply(self, text: &str) -> Cow<'_, str> {
        let text = if self.accents { without_accents(text) } else { Cow::Borrowed(text) };
        if self.case && !text.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) {
            return text.chars().map(fold_case).collect();
        }
        text
    }
}

pub(super) fn without_accents(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        Cow::Borrowed(text)
    } else {
        text.nfd().filter(|&character| !is_combining_mark(character)).nfc().collect()
    }
}

/// One letter stays one letter: ß does not become ss. The way through upper case joins σ and ς.
fn fold_case(letter: char) -> char {
    fn only(mut letters: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if letters.len() == 1 { letters.next() } else { None }
    }
    // The Turkish dotless ı is a letter of its own, though its capital is I.
    let upper = only(letter.to_uppercase()).filter(|_| letter != 'ı').unwrap_or(letter);
    only(upper.to_lowercase()).unwrap_or(letter)
}

impl fmt::Display for Folding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(["", "%c", "%d", "%cd"][usize::from(self.case) + 2 * usize::from(self.accents)])
    }
}
