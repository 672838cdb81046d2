//! `%c` and `%d`.

use std::borrow::Cow;
use std::fmt;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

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
        text.nfd().filter(|&character| !is_diacritic(character)).map(without_stroke).nfc().collect()
    }
}

/// The vowel signs of Indic scripts are marks too, but they are letters of their words.
fn is_diacritic(character: char) -> bool {
    // Most vowel signs have the class 0, as letters do, and viramas have 9. The others are the
    // vowels of Telugu, Thai, Lao and Tibetan.
    !matches!(canonical_combining_class(character), 0 | 9 | 84 | 91 | 103 | 118 | 129 | 130 | 132)
}

/// Unicode does not divide these into a letter and a mark.
fn without_stroke(letter: char) -> char {
    const STROKED: &str = "łŁøØđĐħĦŧŦƀɃɨƗʉɄǥǤƶƵⱥȺȼȻɇɆɉɈɍɌɏɎ";
    const PLAIN: &[u8] = b"lLoOdDhHtTbBiIuUgGzZaAcCeEjJrRyY";
    let may_be_one = matches!(letter, 'Ø'..='ʉ' | 'ⱥ');
    may_be_one.then(|| STROKED.chars().position(|own| own == letter)).flatten().map_or(letter, |at| PLAIN[at].into())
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
