//! Tells a convention by the marks in typed text.

use serde::{Deserialize, Serialize};

use super::conversation::{dotted_breath, gat_comment};
use super::prosody::UNDERLINE;
use super::{Convention, remarks, until};

/// Marks are habits of a transcriber if there is one for so many words.
const WORDS_PER_MARK: u32 = 300;

/// How often each telling mark occurs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Evidence {
    words: u32,
    // Marks that only one convention has.
    hiat: u32,
    gat: u32,
    jefferson: u32,
    chat: u32,
    f4: u32,
    /// `geSAGT`, `gibt_s` and `(-)`, which decide between GAT and Jefferson.
    gat_habits: u32,
    // Marks that GAT and Jefferson share.
    brackets_in_words: u32,
    colons: u32,
    latches: u32,
    pitch: u32,
    pauses: u32,
    /// Brackets with words in them, and those of them that hold a well-known remark.
    round: (u32, u32),
    square: (u32, u32),
}

fn is_chat_code(rest: &str) -> bool {
    ["[: ", "[=! ", "[= ", "[/]", "[//]", "[- ", "[+ ", "[<]", "[>]"].iter().any(|code| rest.starts_with(code))
}

impl Evidence {
    pub fn of<'a>(texts: impl IntoIterator<Item = &'a str>) -> Evidence {
        let mut evidence = Evidence::default();
        texts.into_iter().flat_map(str::lines).for_each(|line| evidence.add_line(line.trim()));
        evidence
    }

    /// For a reader that has met f4's time stamps, or noScribe's marks of overlap.
    pub fn with_f4(self, is_seen: bool) -> Evidence {
        Evidence { f4: self.f4 + u32::from(is_seen), ..self }
    }

    pub fn without_marks(self) -> Evidence {
        Evidence { words: self.words, ..Evidence::default() }
    }

    fn add_line(&mut self, line: &str) {
        self.chat += u32::from(matches!(line, "0." | "0 ."));
        self.latches += u32::from(line.len() > 1 && (line.starts_with('=') || line.ends_with('=')));
        let mut before = ' ';
        for (offset, character) in line.char_indices() {
            if character.is_alphabetic() {
                self.words += u32::from(before == ' ' || corpus_model::is_unspaced(character));
                let is_accent = character.is_uppercase() && before.is_lowercase();
                self.gat_habits +=
                    u32::from(is_accent && line[offset..].chars().nth(1).is_some_and(char::is_uppercase));
            } else if character != ' ' {
                self.add_mark(before, character, &line[offset..]);
            }
            before = character;
        }
    }

    /// `rest` starts with the mark.
    fn add_mark(&mut self, before: char, mark: char, rest: &str) {
        let after = &rest[mark.len_utf8()..];
        let (follows_letter, leads_letter) = (before.is_alphabetic(), after.starts_with(char::is_alphabetic));
        let is_closed_by = |closer: &str| leads_letter && !follows_letter && until(after, closer).is_some();
        let tally = |(all, known): &mut (u32, u32), inner: Option<&str>| {
            if let Some(inner) = inner.filter(|inner| inner.contains(char::is_alphabetic)) {
                (*all, *known) = (*all + 1, *known + u32::from(remarks::likely_kind(inner).is_some()));
            }
        };
        match mark {
            '•' => self.hiat += 1,
            '°' if after.starts_with('h') && !after.trim_start_matches('h').starts_with(char::is_alphabetic) => {
                self.gat += u32::from(!after.trim_start_matches('h').starts_with('°'));
            }
            '°' | '£' if is_closed_by(&rest[..mark.len_utf8()]) => self.jefferson += 1,
            '<' if gat_comment(rest).is_some() => self.gat += 1,
            '>' if before != '>' && is_closed_by("<") => self.jefferson += 1,
            '.' | '·'
                if matches!(before, ' ' | '[' | '=') && after.starts_with('h') && dotted_breath(rest).is_some() =>
            {
                self.jefferson += 1;
            }
            '(' if after.starts_with("h)") && follows_letter => self.jefferson += 1,
            '(' if before == '(' || after.starts_with('(') => {}
            '(' => match until(after, ")") {
                Some("-" | "--" | "---") => (self.pauses, self.gat_habits) = (self.pauses + 1, self.gat_habits + 1),
                Some(inner) if inner.len() < 6 && inner.contains('.') && !inner.contains(char::is_alphabetic) => {
                    self.pauses += 1
                }
                Some(inner) if inner.starts_with("unv.") => self.f4 += 1,
                inner => tally(&mut self.round, inner),
            },
            '[' if before == ' ' && is_chat_code(rest) => self.chat += 1,
            '[' | ']' if follows_letter && leads_letter && !corpus_model::is_unspaced(before) => {
                self.brackets_in_words += 1
            }
            '[' => tally(&mut self.square, until(after, "]").or(Some(super::near(after)))),
            '&' if before == ' ' && after.starts_with(['=', '-']) && after[1..].starts_with(char::is_alphabetic) => {
                self.chat += 1
            }
            // Not `name:personal`.
            ':' if follows_letter && (leads_letter || after.starts_with(':')) => {
                self.colons += u32::from(after.chars().take_while(|next| next.is_alphabetic()).nth(5).is_none());
            }
            '_' if follows_letter && leads_letter => self.gat_habits += 1,
            '↑' | '↓' | UNDERLINE => self.pitch += 1,
            _ => {}
        }
    }

    fn is_habit(&self, marks: u32) -> bool {
        marks > 0 && marks.saturating_mul(WORDS_PER_MARK) >= self.words
    }

    pub fn has_words(&self) -> bool {
        self.words > 0
    }

    /// Whether square brackets hold remarks such as `[laughs]`.
    pub fn has_square_comments(&self) -> bool {
        self.square.1 > 0 && self.square.1 * 3 >= self.square.0
    }

    /// Whether marks of conversation analysis or of CHAT are all over the text, and no accident.
    pub fn is_dense(&self) -> bool {
        self.is_habit(self.gat + self.jefferson + self.chat + self.brackets_in_words + self.colons + self.latches)
    }

    /// The convention that marks show which no other has.
    pub fn certain(&self) -> Option<Convention> {
        let of_prosody = self.gat + self.jefferson + self.brackets_in_words;
        if self.hiat > of_prosody {
            Some(Convention::Hiat)
        } else if self.is_habit(self.chat) && self.chat > of_prosody {
            Some(Convention::Chat)
        } else if self.gat > 0 && self.gat + self.gat_habits >= self.jefferson {
            Some(Convention::Cgat)
        } else if self.f4 > of_prosody {
            Some(Convention::F4)
        } else {
            None
        }
    }

    /// The convention that the marks speak for. One kind of mark alone may be spelling, as a colon
    /// for a long vowel is.
    pub fn likely(&self) -> Option<Convention> {
        let overlaps = if self.has_square_comments() { 0 } else { self.square.0 };
        let kinds =
            [self.jefferson, self.brackets_in_words, self.colons, self.latches, self.pitch, self.pauses, overlaps];
        let telling = self.jefferson + self.brackets_in_words + self.colons + self.latches + self.pitch;
        let marks_prosody = match kinds.iter().filter(|count| **count > 0).count() {
            0 => false,
            1 => self.is_habit(self.jefferson + self.brackets_in_words),
            _ => self.is_habit(telling + self.pauses.min(overlaps)),
        };
        self.certain().or(match marks_prosody {
            true if self.gat_habits > self.jefferson && self.is_habit(self.gat_habits) => Some(Convention::Cgat),
            true => Some(Convention::Jefferson),
            false => (self.round.1 > 0 && self.round.1 * 3 >= self.round.0).then_some(Convention::F4),
        })
    }

    /// The convention of a folder: the likeliest of its files, if a quarter of them show one.
    pub fn of_folder(files: &[Evidence]) -> Option<Convention> {
        let votes = |convention| files.iter().filter(|file| file.likely() == Some(convention)).count();
        let certainty = |convention| files.iter().filter(|file| file.certain() == Some(convention)).count();
        let shown: Vec<Convention> = files.iter().filter_map(Evidence::likely).collect();
        let typed = files.iter().filter(|file| file.has_words()).count();
        let likeliest = shown.iter().copied().max_by_key(|&one| (votes(one) + 2 * certainty(one), one));
        likeliest.filter(|_| shown.len() * 4 >= typed)
    }
}
