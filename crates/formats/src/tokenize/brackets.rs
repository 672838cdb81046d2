//! Brackets: `((coughs))`, `(0.3)`, `(.)`, `(red)` and `(red/green)`.

use corpus_model::Kind;

use super::remarks::{self, pause_length};
use super::{Convention, Scan, until};

impl Scan<'_> {
    /// Reads the notation that starts with `character`, if there is any.
    pub(super) fn bracket(&mut self, character: char) -> bool {
        match (character, self.state.uncertain_from) {
            ('(', _) => self.event() || self.pause() || self.open_uncertain(),
            (')', Some(first)) => self.close_uncertain(first, ""),
            ('/', Some(first)) => until(self.rest(), ")")
                .filter(|readings| !readings.contains('(') && readings.contains(char::is_alphanumeric))
                // In HIAT, a slash before a space is a repair.
                .filter(|readings| self.state.notation.convention != Convention::Hiat || !readings.starts_with("/ "))
                .is_some_and(|readings| self.close_uncertain(first, readings)),
            _ => false,
        }
    }

    /// `(laughs)`, `[inaudible]` or `<cough>`.
    pub(super) fn remark(&mut self, character: char) -> bool {
        if self.state.notation.has_sound_captions && matches!(character, '(' | '（') && self.sound_caption(character) {
            return true;
        }
        let closer = match character {
            '(' => ")",
            '[' => "]",
            '<' => ">",
            '{' => "}",
            _ => return false,
        };
        let inner = until(&self.rest()[1..], closer).filter(|inner| inner.len() < 40 && !inner.starts_with(['(', '<']));
        // `(pause 0.3)` is a pause, and not an incident.
        let inner = inner.filter(|inner| character != '(' || pause_length(inner).is_none());
        let Some((inner, kind)) = inner.and_then(|inner| Some((inner, remarks::certain_kind(inner)?))) else {
            return false;
        };
        self.push_event(inner.len() + 2, kind, inner);
        true
    }

    fn sound_caption(&mut self, character: char) -> bool {
        let closer = if character == '(' { ")" } else { "）" };
        let before = self.text[..self.position].trim_end_matches(' ');
        let is_sound = |inner: &&str| {
            let stands_out = before.is_empty() || before.ends_with('\n') || !inner.contains(char::is_lowercase);
            inner.starts_with(char::is_alphabetic) && stands_out && pause_length(inner).is_none()
        };
        let Some(inner) = until(&self.rest()[character.len_utf8()..], closer).filter(is_sound) else {
            return false;
        };
        self.push_event(inner.len() + 2 * closer.len(), Kind::Incident, inner);
        true
    }

    /// In interviews, `(geht raus)` is a remark, `(Axt?)` is uncertain, and `//` is around overlap.
    pub(super) fn f4(&mut self, character: char) -> bool {
        let after = &self.rest()[character.len_utf8()..];
        match character {
            '(' if !after.starts_with('(') && !self.touches_word() => {
                let is_remark = |inner: &&str| inner.contains(char::is_alphabetic) && pause_length(inner).is_none();
                let Some(inner) = until(after, ")").filter(is_remark).filter(|inner| !inner.trim_end().ends_with('?'))
                else {
                    return false;
                };
                self.push_event(inner.len() + 2, remarks::likely_kind(inner).unwrap_or(Kind::Incident), inner);
            }
            '?' if self.state.uncertain_from.is_some() && after.trim_start().starts_with(')') => self.pass(1),
            '/' if after.starts_with('/') && !self.text[..self.position].ends_with(':') => {
                self.state.in_overlap = !self.state.in_overlap;
                self.position += 2;
            }
            '/' if self.touches_word() && !after.starts_with(char::is_alphanumeric) => return self.hiat(character),
            _ => return self.remark(character),
        }
        true
    }

    fn event(&mut self) -> bool {
        let Some(mut desc) = self.rest().strip_prefix("((").and_then(|rest| until(rest, "))")) else {
            return false;
        };
        // As in `((laughs (softly)))`.
        if desc.matches('(').count() > desc.matches(')').count() && self.rest()[desc.len() + 4..].starts_with(')') {
            desc = &self.rest()[2..desc.len() + 3];
        }
        match (pause_length(desc), self.state.notation.convention) {
            (Some(seconds), _) => self.push_pause(desc.len() + 4, Some(seconds), ""),
            (None, Convention::Hiat) => self.push_event(desc.len() + 4, Kind::Incident, desc),
            (None, _) => self.push_event(desc.len() + 4, Kind::Vocal, desc),
        }
        true
    }

    pub(super) fn pause(&mut self) -> bool {
        let Some(inner) = until(&self.rest()[1..], ")") else {
            return false;
        };
        let (dur, r#type) = match (inner.trim(), self.state.notation.convention) {
            (".", Convention::Chat) | ("-", _) => (None, "short"),
            (".", _) => (None, "micro"),
            (".." | "--", _) => (None, "medium"),
            ("..." | "---", _) => (None, "long"),
            (length, _) => match pause_length(length) {
                None => return false,
                seconds => (seconds, ""),
            },
        };
        self.push_pause(inner.len() + 2, dur, r#type);
        true
    }

    fn open_uncertain(&mut self) -> bool {
        let inner = until(&self.rest()[1..], ")");
        if let Some(blank) = inner.filter(|inner| inner.trim().is_empty()) {
            self.push_event(blank.len() + 2, Kind::Gap, "unintelligible");
            return true;
        }
        if self.state.uncertain_from.is_some() || (inner.is_none() && self.is_last) {
            return false;
        }
        let goes_on = self.touches_word() && self.rest()[1..].starts_with(char::is_alphanumeric);
        self.state.uncertain_from = Some(self.count() - u32::from(goes_on));
        self.pass(1);
        true
    }

    /// `readings` is what stands between the first reading and the bracket: `/green/grey`.
    fn close_uncertain(&mut self, first: u32, readings: &str) -> bool {
        let tokens = first..self.count();
        self.state.uncertain_from = None;
        self.add_type(tokens.clone(), "uncertain");
        self.mark("unclear", tokens.clone(), "");
        for reading in readings.split('/').filter(|reading| !reading.trim().is_empty()) {
            self.mark("alternative", tokens.clone(), reading);
        }
        self.pass(readings.len() + 1);
        true
    }
}
