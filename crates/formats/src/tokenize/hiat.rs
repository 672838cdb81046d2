//! The marks that HIAT adds to the round brackets.

use corpus_model::Kind;

use super::Scan;

impl Scan<'_> {
    pub(super) fn hiat(&mut self, character: char) -> bool {
        let rest = self.rest();
        match character {
            '•' | '·' if character == '•' || !self.touches_word() => {
                let dots = rest.len() - rest.trim_start_matches([character, ' ', '\u{A0}']).len();
                let dots = rest[..dots].trim_end();
                let r#type = ["short", "medium", "long"][dots.matches(character).count().min(3) - 1];
                self.push_pause(dots.len(), None, r#type);
            }
            '/' if self.touches_word() && self.state.uncertain_from.is_none() => {
                self.add_type(self.count() - 1..self.count(), "repair");
                self.push_text(1, Kind::Pc);
            }
            '.' if rest.starts_with("...") => self.push_text(3, Kind::Pc),
            // Unicode would keep the words on both sides of this mark together.
            _ if character.is_alphanumeric() => return self.word_before(|rest| rest.starts_with('‿')),
            '‿' => self.push_text(character.len_utf8(), Kind::Pc),
            _ => return false,
        }
        true
    }
}
