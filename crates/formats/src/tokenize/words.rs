//! Words and punctuation, at Unicode word boundaries.

use corpus_model::Kind;
use unicode_segmentation::UnicodeSegmentation;

use super::Scan;

impl Scan<'_> {
    pub(super) fn word_or_sign(&mut self) {
        let rest = self.rest();
        let (segment, after) = rest.split_at(segment_length(rest));
        let is_letter = |sign: char| sign.is_alphanumeric() || is_private(sign);
        let is_inner = match segment {
            // Two hyphens are a dash.
            "-" | "\u{2010}" | "\u{2011}" => !after.starts_with('-'),
            "'" | "’" | "´" | "`" => after.starts_with(is_letter),
            _ => segment.starts_with(is_private),
        };
        if is_inner && self.touches_word() {
            self.extend_word(segment.len(), true);
        } else if segment.chars().all(is_invisible) {
            self.pass(segment.len());
        } else if !segment.contains(is_letter) {
            self.push_text(segment.len(), Kind::Pc);
        } else if self.touches_word() && self.joins {
            self.extend_word(segment.len(), false);
        } else {
            self.push_text(segment.len(), Kind::Word);
            self.joins = segment.starts_with(is_private);
        }
    }
}

fn segment_length(text: &str) -> usize {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    if letters > 0 && text.as_bytes().get(letters).is_none_or(u8::is_ascii_whitespace) {
        return letters;
    }
    text.split_word_bounds().next().map_or(text.len(), str::len)
}

/// Dialect fonts keep their letters in the private use area.
fn is_private(sign: char) -> bool {
    ('\u{E000}'..='\u{F8FF}').contains(&sign)
}

/// Soft hyphens, zero-width signs and marks of direction, which are no tokens on their own.
fn is_invisible(sign: char) -> bool {
    matches!(sign, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}
