//! Text for people to read: its width on a screen, numbers and times.

use std::borrow::Cow;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub(crate) const BOLD_RED: &str = "\x1b[1;31m";
pub(crate) const BOLD_BLUE: &str = "\x1b[1;34m";
pub(crate) const DIM: &str = "\x1b[2m";
pub(crate) const PLAIN: &str = "\x1b[0m";
/// In a terminal with fewer columns, labels give up room.
pub(crate) const WIDE: usize = 120;

/// The text without characters that would command a terminal or turn the rest of the line around, and
/// the columns that it takes.
#[inline]
pub(crate) fn harmless(text: &str) -> (Cow<'_, str>, usize) {
    // The letters from À to ÿ are two bytes, of which the first is 0xc3.
    let (mut is_plain, mut letters) = (true, 0);
    for byte in text.bytes() {
        is_plain &= matches!(byte, b' '..=b'~' | 0x80..=0xbf | 0xc3);
        letters += usize::from(byte == 0xc3);
    }
    if is_plain {
        return (text.into(), text.len() - letters);
    }
    let is_harmful = |character: char| {
        character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let text: Cow<str> =
        if text.contains(is_harmful) { text.replace(is_harmful, "\u{fffd}").into() } else { text.into() };
    // Up to the combining marks, each character but the soft hyphen takes one column.
    let is_narrow = text.bytes().all(|byte| byte < 0xcc && byte != 0xad);
    let width = if is_narrow { text.chars().count() } else { text.width() };
    (text, width)
}

/// Like [`harmless`], in at most `room` columns. The end is kept, where names differ most.
pub(crate) fn shortened(text: &str, room: usize) -> (Cow<'_, str>, usize) {
    let (text, width) = harmless(text);
    if width <= room {
        return (text, width);
    }
    let mut used = 1;
    let fitting = text.char_indices().rev().take_while(|(_, character)| {
        used += character.width().unwrap_or(0);
        used <= room
    });
    let start = fitting.filter(|(_, character)| character.width() != Some(0)).last();
    let text = format!("…{}", &text[start.map_or(text.len(), |(start, _)| start)..]);
    let width = text.width();
    (text.into(), width)
}

/// Like [`shortened`], but the start is kept.
pub(crate) fn clipped(text: &str, room: usize) -> (String, usize) {
    let ((text, width), mut used) = (harmless(text), 1);
    if width <= room {
        return (text.into(), width);
    }
    let fits = |character: &char| {
        used += character.width().unwrap_or(0);
        used <= room
    };
    let text: String = text.chars().take_while(fits).chain(['…']).collect();
    let width = text.width();
    (text, width)
}

/// Broken between words, so that the terminal does not break it inside one.
pub(crate) fn wrapped(text: &str, width: Option<usize>) -> String {
    let (mut lines, mut used) = (String::new(), 0);
    for word in text.split(' ') {
        let is_full = width.is_some_and(|width| used + 1 + word.width() > width);
        lines.extend((!lines.is_empty()).then_some(if is_full { '\n' } else { ' ' }));
        used = word.width() + if is_full || used == 0 { 0 } else { used + 1 };
        lines.push_str(word);
    }
    lines
}

#[inline]
pub(crate) fn pad(out: &mut Vec<u8>, columns: usize) {
    out.resize(out.len() + columns, b' ');
}

/// `12,345`.
pub fn grouped(count: u64) -> String {
    let mut digits = count.to_string();
    for comma in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(comma, ',');
    }
    digits
}

/// `1 hit`, `2 hits`.
pub fn counted(count: u64, thing: &str) -> String {
    format!("{} {thing}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// Appends `1:02.3`, or `1:00:02.3` from an hour on.
#[inline]
pub(crate) fn write_clock(milliseconds: i64, out: &mut Vec<u8>) {
    let tenths = milliseconds.unsigned_abs() / 100;
    let (minutes, rest) = (tenths / 600, tenths % 600);
    let digit = |number: u64| b'0' + (number % 10) as u8;
    out.extend((milliseconds < 0).then_some(b'-'));
    let leading = if minutes < 60 { minutes } else { minutes / 60 };
    out.extend_from_slice(itoa::Buffer::new().format(leading).as_bytes());
    if minutes >= 60 {
        out.extend([b':', digit(minutes % 60 / 10), digit(minutes)]);
    }
    out.extend([b':', digit(rest / 100), digit(rest / 10), b'.', digit(rest)]);
}

pub(crate) fn clock(milliseconds: i64) -> String {
    let mut bytes = Vec::new();
    write_clock(milliseconds, &mut bytes);
    String::from_utf8_lossy(&bytes).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_take_no_room_and_commands_are_disarmed() {
        assert_eq!(harmless("ɛ\u{303}ː日").1, 4);
        assert_eq!(harmless("a\x1b[2J\u{9b}\u{202e}").0, "a\u{fffd}[2J\u{fffd}\u{fffd}");
        assert_eq!(shortened("folder/ɛ\u{303}ab", 3), ("…ab".into(), 3));
    }

    #[test]
    fn numbers_and_times_are_easy_to_read() {
        assert_eq!([0, 999, 1_000, 12_345_678].map(grouped), ["0", "999", "1,000", "12,345,678"]);
        assert_eq!([0, 62_399, 3_602_300, -1_500].map(clock), ["0:00.0", "1:02.3", "1:00:02.3", "-0:01.5"]);
    }
}
