//! Round brackets: `((coughs))`, `(0.3)`, `(.)`, `(red)` and `(red/green)`.

use corpus_model::Kind;

use super::{Convention, Scan, until};
use crate::time::number;

impl Scan<'_> {
    /// Reads the notation that starts with `sign`, if there is any.
    pub(super) fn bracket(&mut self, sign: char) -> bool {
        match (sign, self.state.uncertain_from) {
            ('(', _) => self.event() || self.pause() || self.open_uncertain(),
            (')', Some(first)) => self.close_uncertain(first, ""),
            ('/', Some(first)) => until(self.rest(), ")")
                .filter(|readings| !readings.contains('(') && readings.contains(char::is_alphanumeric))
                // In HIAT, a slash before a space is a repair.
                .filter(|readings| self.state.convention != Convention::Hiat || !readings.starts_with("/ "))
                .is_some_and(|readings| self.close_uncertain(first, readings)),
            _ => false,
        }
    }

    fn event(&mut self) -> bool {
        let Some(mut desc) = self.rest().strip_prefix("((").and_then(|rest| until(rest, "))")) else {
            return false;
        };
        // As in `((laughs (softly)))`.
        if desc.matches('(').count() > desc.matches(')').count() && self.rest()[desc.len() + 4..].starts_with(')') {
            desc = &self.rest()[2..desc.len() + 3];
        }
        match (pause_length(desc), self.state.convention) {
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
        let (dur, r#type) = match (inner.trim(), self.state.convention) {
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

/// Seconds from `0.3`, `0,3s`, `2 sec` or `1:05.2`.
fn pause_length(text: &str) -> Option<f64> {
    let text = text.trim();
    let unit = ["s", "sec", "sec.", "sek", "Sek", "Sek."].into_iter().find_map(|unit| text.strip_suffix(unit));
    let digits = unit.unwrap_or(text).trim_end();
    if !digits.bytes().all(|byte| byte.is_ascii_digit() || b".,:".contains(&byte)) {
        return None;
    }
    number(digits).or_else(|| crate::time::seconds(digits))
}
