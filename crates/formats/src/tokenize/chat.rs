//! The marks of CHAT's main line, as they are typed in other tools or survive a conversion.

use corpus_model::Kind;

use super::{Scan, until};
use crate::text::is_space;

impl Scan<'_> {
    pub(super) fn chat(&mut self, character: char) -> bool {
        let rest = self.rest();
        let item = || rest.split(|character| is_space(character) || "<>[],".contains(character)).next().unwrap_or(rest);
        let form = || item().trim_end_matches(['.', '?', '!']);
        match character {
            '(' if self.pause() => {}
            // Sounds that were left out, as in `(be)cause`, are part of the word.
            '(' | ')' => self.pass(1),
            '[' => return until(&rest[1..], "]").is_some_and(|code| self.code(code)),
            '<' => {
                self.open_scope("");
                self.position += 1;
            }
            '>' => {
                let Some((first, _)) = self.state.scopes.pop() else {
                    return false;
                };
                self.state.last_scope = first..self.count();
                self.position += 1;
            }
            '&' if rest.starts_with("&=") => self.push_event(form().len(), Kind::Vocal, &form()[2..]),
            '&' if rest[1..].trim_start_matches(['-', '+', '~']).starts_with(char::is_alphabetic) => {
                self.position += rest.len() - rest[1..].trim_start_matches(['-', '+', '~']).len();
                self.word_or_punctuation();
                let r#type = if rest.starts_with("&-") { "filler" } else { "fragment" };
                self.add_type(self.count().saturating_sub(1)..self.count(), r#type);
            }
            '@' if self.touches_word() => {
                let marker = form();
                if let Some(token) = self.tokens.last_mut() {
                    token.other.set("marker", crate::text::clean(&marker[1..]));
                    if let Some(language) = marker.strip_prefix("@s:") {
                        token.lang = language.into();
                    }
                }
                self.position += marker.len();
            }
            '+' if self.touches_word() && rest[1..].starts_with(char::is_alphabetic) => self.extend_word(1, true),
            '+' => {
                let length = rest.find(|character| !"+./?!\"^<,".contains(character)).unwrap_or(rest.len());
                self.push_text(length, Kind::Pc);
            }
            ':' if self.touches_word() => self.lengthen(),
            '0' | 'x' | 'y' | 'w' if !self.touches_word() && matches!(form(), "0" | "xxx" | "yyy" | "www") => {
                match form() {
                    // A sound without words, as the codes on a child's turn refer to it.
                    "0" => self.push_event(1, Kind::Vocal, "vocalisation"),
                    unheard => self.push_event(3, Kind::Gap, unheard),
                }
            }
            _ if character.is_alphabetic() => return self.word_before(|rest| rest.starts_with(':')),
            _ => return false,
        }
        true
    }

    /// The colon stays in the `word`, and is left out of its `norm`.
    fn lengthen(&mut self) {
        let norm = self.tokens.last().map(|last| if last.norm.is_empty() { &last.word } else { &last.norm }.clone());
        self.extend_word(1, true);
        if let Some((token, norm)) = self.tokens.last_mut().zip(norm) {
            token.norm = norm;
            crate::text::add_part(&mut token.r#type, "lengthened");
        }
    }

    /// A code in square brackets refers to the `<…>` or the token before it.
    fn code(&mut self, code: &str) -> bool {
        let scope = self.state.last_scope.clone();
        let has_token = !self.state.ranges.is_empty();
        let tokens = if scope.end == self.count() { scope } else { self.count() - u32::from(has_token)..self.count() };
        match code.trim_end_matches(|character: char| character.is_ascii_digit()) {
            "?" => self.add_type(tokens, "uncertain"),
            "<" | ">" => self.add_type(tokens, "ol-in"),
            "/" => self.add_type(tokens, "repetition"),
            "//" | "///" => self.add_type(tokens, "repair"),
            _ if code.starts_with("=?") => self.mark("alternative", tokens, &code[2..]),
            _ if code.starts_with(':') && tokens.len() == 1 => {
                self.tokens[tokens.start as usize].norm = crate::text::clean(code.trim_start_matches(':')).into();
            }
            _ if code.starts_with("- ") => self.state.language = code[2..].trim().into(),
            _ if tokens.is_empty() => self.push_event(0, Kind::Incident, code),
            _ => self.mark("comment", tokens, code),
        }
        self.position += code.len() + 2;
        true
    }
}
