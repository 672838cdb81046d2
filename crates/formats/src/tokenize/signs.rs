//! The signs that HIAT and cGAT add to the round brackets.

use corpus_model::Kind;

use super::{Scan, until};

impl Scan<'_> {
    pub(super) fn hiat(&mut self, sign: char) -> bool {
        let rest = self.rest();
        match sign {
            '•' | '·' if sign == '•' || !self.touches_word() => {
                let dots = rest.len() - rest.trim_start_matches([sign, ' ', '\u{A0}']).len();
                let dots = rest[..dots].trim_end();
                let r#type = ["short", "medium", "long"][dots.matches(sign).count().min(3) - 1];
                self.push_pause(dots.len(), None, r#type);
            }
            '/' if self.touches_word() && self.state.uncertain_from.is_none() => {
                self.add_type(self.count() - 1..self.count(), "repair");
                self.push_text(1, Kind::Pc);
            }
            '.' if rest.starts_with("...") => self.push_text(3, Kind::Pc),
            // Unicode would keep the words on both sides of this sign together.
            _ if sign.is_alphanumeric() => return self.word_before('‿'),
            '‿' => self.push_text(sign.len_utf8(), Kind::Pc),
            _ => return false,
        }
        true
    }

    /// Reads the start of a word from the text before `end` only.
    pub(super) fn word_before(&mut self, end: char) -> bool {
        let mut signs = self.rest().char_indices().take(100).take_while(|(_, sign)| !sign.is_whitespace());
        let Some((length, _)) = signs.find(|(_, sign)| *sign == end) else {
            return false;
        };
        let all = self.text;
        self.text = &all[..self.place + length];
        self.word_or_sign();
        self.text = all;
        true
    }

    pub(super) fn cgat(&mut self, sign: char) -> bool {
        let rest = self.rest();
        let run = |of: char, text: &str| text.len() - text.trim_start_matches(of).len();
        match sign {
            '°' if rest[2..].starts_with('h') => {
                let length = 2 + run('h', &rest[2..]);
                self.push_event(length, Kind::Vocal, &rest[..length]);
            }
            'h' if !self.touches_word() && rest[run('h', rest)..].starts_with('°') => {
                let length = run('h', rest) + 2;
                self.push_event(length, Kind::Vocal, &rest[..length]);
            }
            '+' if rest.starts_with("+++") => {
                self.push_text(run('+', rest), Kind::Word);
                self.add_type(self.count() - 1..self.count(), "unintelligible");
            }
            '[' | ']' => {
                self.state.in_overlap = sign == '[';
                self.pass(1);
            }
            '!' if self.accent_end == Some(self.place) => self.pass(1),
            '!' => {
                let is_syllable = |inner: &&str| {
                    inner.contains(char::is_uppercase)
                        && inner.chars().all(|sign| sign.is_uppercase() || ":[]ß".contains(sign))
                };
                let Some(syllable) = until(&rest[1..], "!").filter(is_syllable) else {
                    return false;
                };
                self.accent_end = Some(self.place + 1 + syllable.len());
                self.pass(1);
            }
            // Pitch is marked before an accented syllable, which has a capital; `geht´s` has none.
            '↑' | '↓' => self.pass(sign.len_utf8()),
            '´' | '`' if rest.chars().skip(1).take_while(|sign| sign.is_alphabetic()).any(char::is_uppercase) => {
                self.pass(sign.len_utf8());
            }
            ':' if self.touches_word() => self.lengthen(run(':', rest)),
            '<' if rest.starts_with("<<") => {
                let Some(comment) = until(&rest[2..], ">") else {
                    return false;
                };
                self.open_scope(comment);
                self.place += comment.len() + 3;
            }
            '>' => {
                let Some((first, comment)) = self.state.scopes.pop() else {
                    return false;
                };
                self.mark("comment", first..self.count(), &comment);
                self.pass(1);
            }
            _ if sign.is_alphabetic() => return self.word_before(':'),
            _ => return false,
        }
        true
    }

    /// Colons stay in the `word`, and are left out of its `norm`.
    pub(super) fn lengthen(&mut self, colons: usize) {
        let Some(token) = self.tokens.last() else {
            return;
        };
        let norm = if token.norm.is_empty() { token.word.clone() } else { token.norm.clone() };
        self.extend_word(colons, true);
        if let Some(token) = self.tokens.last_mut() {
            token.norm = norm;
        }
    }
}
