//! Jefferson's notation and GAT 2.
//!
//! A mark that is about one word, such as a colon, stays in its `word`. A mark that opens or closes
//! a stretch, such as a bracket, becomes a span or a `type`. Neither splits a word.

use corpus_model::Kind;

use super::prosody::{self, UNDERLINE};
use super::{Convention, Scan, near, until};
use crate::text::add_part;

/// What may stand between two letters of a word.
const INSIDE_WORDS: &str = "[]⌈⌉⌊⌋()°º˚<>£$#*:↑↓^_!´`ˆˇ¯∆∇◉▁▔☺♋⁇∬∮§⁎↻⁑∾≠⤇⤆∙\u{332}";

fn run(of: char, text: &str) -> usize {
    text.len() - text.trim_start_matches(of).len()
}

/// Whether a letter comes next, if marks are passed over.
fn leads_to_letter(text: &str) -> bool {
    text.chars().take(16).find(|character| !INSIDE_WORDS.contains(*character)).is_some_and(char::is_alphanumeric)
}

/// CHAT numbers the overlaps of one line: `⌈2`.
fn overlap_number(mark: char, after: &str) -> usize {
    usize::from(!mark.is_ascii() && after.starts_with(|next: char| next.is_ascii_digit()))
}

/// The length of `hhh` or `h[hh`, and how many `h` it has.
fn aspiration(text: &str) -> (usize, usize) {
    let all = &text[..text.len() - text.trim_start_matches(['h', 'H', '[', ']', ':', UNDERLINE]).len()];
    let all = all.trim_end_matches(['[', ']']);
    (all.len(), all.matches(['h', 'H']).count())
}

/// The length of `.hhh`, `·h` or `.tch`.
pub(super) fn dotted_breath(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(['.', '·', '∙', '•'])?;
    let click = ["tch", "tsk", "pt", "mt", "t"].into_iter().find(|click| rest.starts_with(click)).unwrap_or_default();
    let (length, count) = aspiration(&rest[click.len()..]);
    let end = text.len() - rest.len() + click.len() + length;
    (count > 1 || ((count == 1 || !click.is_empty()) && !leads_to_letter(&text[end..]))).then_some(end)
}

impl Scan<'_> {
    /// Reads the notation that starts with `mark`, if there is any.
    pub(super) fn conversation(&mut self, mark: char) -> bool {
        let (rest, length) = (self.rest(), mark.len_utf8());
        let after = &rest[length..];
        if self.breath(mark) {
            return true;
        }
        match mark {
            '[' | '⌈' | '⌊' => {
                // Many transcribers leave the closing bracket out. Then the overlap ends with its line.
                let is_closed = near(after).matches(['[', ']', '⌉', '⌋']).next().is_some_and(|next| next != "[");
                let line_end = near(after).find('\n').filter(|_| !is_closed);
                (self.state.in_overlap, self.overlap_end) = (true, line_end.map(|end| self.position + end));
                self.pass(length + overlap_number(mark, after));
            }
            ']' | '⌉' | '⌋' => {
                self.state.in_overlap = false;
                self.pass(length + overlap_number(mark, after));
            }
            '(' => {
                let laugh =
                    until(after, ")").filter(|inner| !inner.is_empty() && inner.bytes().all(|byte| byte == b'h'));
                match laugh.map(|inner| inner.len() + 2) {
                    Some(length) if self.touches_word() || leads_to_letter(&rest[length..]) => self.mark_word(length),
                    Some(length) => self.push_event(length, Kind::Vocal, &rest[..length]),
                    None => return false,
                }
            }
            '=' | '≈' | '≋' | '≡' => {
                self.last_word().into_iter().for_each(|word| add_part(&mut word.r#type, "latched"));
                self.next_type = "latched";
                self.position += length;
            }
            '+' if rest.starts_with("+++") => {
                self.push_text(run('+', rest), Kind::Word);
                self.add_type(self.count() - 1..self.count(), "unintelligible");
            }
            '<' | '>' => return self.angle_bracket(mark),
            '!' => return self.strong_accent(),
            '_' => self.underscore(),
            ':' | UNDERLINE if self.touches_word() => self.extend_word(length, true),
            '↑' | '↓' | '^' | 'ˆ' | 'ˇ' | '¯' | '↻' | '⁑' | '∾' | '≠' | '⤇' | '⤆' | '∙' | 'Ἡ' => {
                self.mark_word(length)
            }
            // GAT marks pitch before an accented syllable, which has a capital; `geht´s` has none.
            '´' | '`' if after.chars().take_while(|next| next.is_alphabetic()).any(char::is_uppercase) => {
                self.mark_word(length)
            }
            '\'' | '’' | '-' | '~' if self.touches_word() && leads_to_letter(after) => self.extend_word(length, true),
            '~' if self.touches_word() => self.extend_word(length, false),
            '~' if leads_to_letter(after) => self.pass(length),
            '.' if after.starts_with('.') => (0..run('.', rest)).for_each(|_| self.push_text(1, Kind::Pc)),
            '.' | ',' | '?' | ';' | '¿' | '⇗' | '↗' | '→' | '↘' | '⇘' => self.final_pitch(mark),
            '-' | '–' if self.is_gat() && !after.starts_with('-') => self.final_pitch(mark),
            _ if prosody::stretch(mark).is_some() => return self.paired_mark(mark),
            _ if mark.is_alphanumeric() => return self.letters(),
            _ => return false,
        }
        true
    }

    fn is_gat(&self) -> bool {
        self.state.notation.convention == Convention::Cgat
    }

    /// `.hhh`, `°h`, `hh°` and `hhh`; also `xxx`, which stands for what could not be heard.
    fn breath(&mut self, mark: char) -> bool {
        let rest = self.rest();
        let is_soft = self.state.stretches.iter().any(|(open, _)| *open == '°');
        let length = match mark {
            '°' => {
                let (length, count) = aspiration(&rest[2..]);
                let after = near(&rest[2 + length..]);
                // In `°hello°` the marks are Jefferson's.
                let is_closed =
                    if self.is_gat() { after.split(' ').next().unwrap_or(after) } else { after }.contains('°');
                let is_breath = !is_soft && !is_closed && (self.is_gat() || !leads_to_letter(after));
                (count > 0 && is_breath).then_some(2 + length)
            }
            'h' | 'H' if !self.touches_word() => {
                let (length, count) = aspiration(rest);
                let degree = rest[length..].trim_start_matches(['[', ']']).strip_prefix('°').filter(|_| !is_soft);
                let alone = (count > 1 && !leads_to_letter(&rest[length..])).then_some(length);
                degree.map(|after| rest.len() - after.len()).or(alone)
            }
            'x' if !self.touches_word() => {
                let length = rest.len() - rest.trim_start_matches(['x', '[', ']']).len();
                (rest[..length].matches('x').count() > 1 && !leads_to_letter(&rest[length..])).then_some(length)
            }
            _ => dotted_breath(rest),
        };
        let Some(typed) = length.map(|length| &rest[..length]) else {
            return false;
        };
        if let Some(last) = typed.rfind(['[', ']']) {
            self.state.in_overlap = typed[last..].starts_with('[');
        }
        self.push_event(typed.len(), if mark == 'x' { Kind::Gap } else { Kind::Vocal }, &typed.replace(['[', ']'], ""));
        true
    }

    /// Unicode would keep the letters on both sides of some marks together.
    fn letters(&mut self) -> bool {
        self.word_before(|rest| rest.starts_with([':', '_', 'ˆ', 'ˇ', 'º', 'Ἡ', 'Ϋ']) || dotted_breath(rest).is_some())
    }

    /// Adds a mark to the word that it is in or before.
    fn mark_word(&mut self, length: usize) {
        if self.touches_word() {
            self.extend_word(length, true);
        } else if leads_to_letter(&self.rest()[length..]) {
            self.prefix.push_str(&self.rest()[..length]);
            self.position += length;
        } else {
            self.position += length;
        }
    }

    fn final_pitch(&mut self, mark: char) {
        if let Some(word) = self.last_word() {
            word.other.set("intonation", prosody::intonation(mark).unwrap_or_default());
        }
        self.push_text(mark.len_utf8(), Kind::Pc);
    }

    /// Two in a word underline what is between them. One joins two words, as in `gibt_s`.
    fn underscore(&mut self) {
        let after = &self.rest()[1..];
        let word = near(after).split(char::is_whitespace).next().unwrap_or_default();
        let is_second = self.touches_word() && self.tokens.last().is_some_and(|last| last.word.contains('_'));
        if is_second || (word.contains('_') && !self.is_gat()) || !self.touches_word() {
            self.mark_word(1);
        } else if leads_to_letter(after) {
            self.next_type = "assimilated";
            self.position += 1;
        } else {
            self.final_pitch('_');
        }
    }

    /// GAT's `ak!ZENT!`.
    fn strong_accent(&mut self) -> bool {
        if self.accent_end != Some(self.position) {
            let is_syllable = |inner: &&str| {
                inner.contains(char::is_uppercase) && inner.chars().all(|c| c.is_uppercase() || ":[]ß".contains(c))
            };
            let Some(syllable) = until(&self.rest()[1..], "!").filter(is_syllable) else {
                return false;
            };
            self.accent_end = Some(self.position + 1 + syllable.len());
        }
        self.mark_word(1);
        true
    }

    /// `<<p> soft>`, `>fast<` and `<slow>`.
    fn angle_bracket(&mut self, mark: char) -> bool {
        let rest = self.rest();
        if let Some(comment) = gat_comment(rest) {
            self.open_scope(comment);
            self.position += comment.len() + 3;
        } else if let Some((first, comment)) = self.state.scopes.pop_if(|_| mark == '>') {
            self.mark("comment", first..self.count(), &comment);
            for (layer, value) in comment.split([',', ' ', '+']).filter_map(prosody::commented_stretch) {
                self.mark(layer, first..self.count(), value);
            }
            self.pass(1);
        } else {
            let (closer, length) = (if mark == '<' { '>' } else { '<' }, run(mark, rest));
            // On its own, `<` marks a hurried start or an abrupt end.
            if !self.close_stretch(closer, ("pace", if mark == '<' { "fast" } else { "slow" })) {
                self.open_stretch(mark, closer, length);
            }
            self.pass(length);
        }
        true
    }

    /// `°soft°` or `£smiling£`, but not the `$` of `$5`.
    fn paired_mark(&mut self, mark: char) -> bool {
        let length = run(mark, self.rest());
        let is_used = prosody::stretch(mark).is_some_and(|meaning| self.close_stretch(mark, meaning))
            || self.open_stretch(mark, mark, length)
            || self.touches_word()
            || self.rest()[length..].starts_with(char::is_alphabetic);
        if is_used {
            self.pass(length);
        }
        is_used
    }

    fn open_stretch(&mut self, mark: char, closer: char, length: usize) -> bool {
        let after = &self.rest()[length..];
        let opens = (near(after).contains(closer) || !self.is_last) && !after.starts_with(|c: char| c.is_ascii_digit());
        if opens && self.state.stretches.iter().all(|(open, _)| *open != mark) {
            let is_inside_word = self.touches_word() && leads_to_letter(after);
            self.state.stretches.push((mark, self.count() - u32::from(is_inside_word)));
        }
        opens
    }

    fn close_stretch(&mut self, opener: char, (layer, value): (&'static str, &str)) -> bool {
        let Some(index) = self.state.stretches.iter().position(|(open, _)| *open == opener) else {
            return false;
        };
        let (_, first) = self.state.stretches.remove(index);
        self.mark(layer, first..self.count(), value);
        true
    }

    /// Interprets the marks in the words from `first` on.
    pub(super) fn interpret_words(&mut self, first: u32) {
        let is_gat = self.is_gat();
        for position in first..self.count() {
            let token = &mut self.tokens[position as usize];
            if token.kind != Kind::Word {
                continue;
            }
            prosody::interpret(token);
            if !prosody::has_marking_capitals(&token.word, is_gat) {
                continue;
            }
            token.norm = if token.norm.is_empty() { &token.word } else { &token.norm }.to_lowercase();
            if is_gat {
                add_part(&mut token.r#type, "stressed");
                continue;
            }
            match self.state.spans.last_mut() {
                Some(last) if last.value == "loud" && last.tokens.end == position => last.tokens.end += 1,
                _ => self.mark("volume", position..position + 1, "loud"),
            }
        }
    }
}

/// The comment at the start of `<<p> leise>`, but not of the quotation `<<oui>>`.
pub(super) fn gat_comment(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("<<")?;
    until(rest, ">").filter(|comment| {
        comment.starts_with(|c: char| c.is_alphabetic() || c == ':') && !rest[comment.len()..].starts_with(">>")
    })
}
