//! What may stand before the talk in a line: a time, and a speaker's label.

use crate::time::{number, seconds};

/// How a label is set off from the talk. All but the first may also be talk, so they count only
/// where they are the habit of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Style {
    /// `AN: ja`
    Colon,
    /// `Anna:ja`
    TightColon,
    Tab,
    /// `Q. Where?`, as in court.
    Dot,
    /// Several spaces.
    Gap,
    /// `Anna Berg  0:03`, with the talk in the next line.
    NameAndTime,
    /// The name alone in its line.
    Alone,
}

#[derive(Clone, Copy)]
pub(super) struct Label<'a> {
    pub name: &'a str,
    pub style: Style,
    pub time: Option<f64>,
    pub said: &'a str,
}

pub(super) fn is_number(label: &str) -> bool {
    (1..=2).contains(&label.len()) && label.bytes().all(|byte| byte.is_ascii_digit())
}

/// The name in `[SPEAKER_00]`, `*MOT` or `**Frau Berg`, if it can be one.
fn name(label: &str) -> Option<&str> {
    let label = label.trim().trim_matches('*');
    let label = label.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')).unwrap_or(label);
    // Conversation analysts put a speaker of whom they are not sure in brackets.
    let label = match label.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).map(str::trim) {
        Some("") => "?",
        Some(inner) if inner.starts_with(char::is_uppercase) => inner,
        _ => label,
    };
    let is_name = |word: &str| !word.starts_with(char::is_lowercase) || matches!(word, "von" | "van" | "de" | "der");
    let words = label.split(' ').count();
    let is_letter =
        |c: char| c.is_alphanumeric() || unicode_normalization::char::is_combining_mark(c) || " _-.'’()?&".contains(c);
    let is_label = (label.starts_with(|first: char| first.is_alphabetic() || first == '?') || is_number(label))
        && label.len() <= 80
        && label.chars().all(is_letter)
        && (words == 1 || (words <= 4 && label.split(' ').all(is_name)));
    is_label.then_some(label)
}

/// The label and the rest of `AN: ja`, `Frau Berg: ja` or `[SPEAKER_00]: ja`.
pub(super) fn split_label(line: &str) -> Option<(&str, &str)> {
    let label = with_colon(line)?;
    let is_short = label.name.starts_with(char::is_uppercase) && label.name.len() <= 3;
    ((label.style == Style::Colon && !is_number(label.name)) || is_short).then_some((label.name, label.said))
}

fn with_colon(line: &str) -> Option<Label<'_>> {
    let (label, said) = line.split_once([':', '：'])?;
    let said = said.strip_prefix("**").unwrap_or(said);
    let style = match said.chars().next() {
        // Not `ja::`, `http://` or `um 10:30`.
        Some(':' | '/') => return None,
        Some('0'..='9') if label.ends_with(|c: char| c.is_ascii_digit()) => return None,
        Some(next) if !next.is_whitespace() && line[label.len()..].starts_with(':') => Style::TightColon,
        _ => Style::Colon,
    };
    Some(Label { name: name(label)?, style, time: None, said })
}

/// `Anna Berg  0:03`, `[Anna] 10:25:04` or `Anna (00:03): ja`.
fn with_time(line: &str) -> Option<Label<'_>> {
    let starts = line
        .char_indices()
        .take(60)
        .filter(|(offset, c)| "([0123456789".contains(*c) && line[..*offset].ends_with([' ', '\t']));
    starts.into_iter().find_map(|(offset, _)| {
        let rest = &line[offset..];
        let (time, after) = clock(rest.trim_start_matches(['(', '[']))?;
        let after = after.trim_start_matches([')', ']']);
        let (style, said) = match after.strip_prefix(':') {
            Some(said) => (Style::Colon, said),
            None => (Style::NameAndTime, Some(after).filter(|after| after.trim().is_empty())?),
        };
        let before = line[..offset].trim_end().trim_end_matches(['-', '–', '|', ',']);
        // In brackets stands whatever someone calls themselves in a meeting.
        let bracketed =
            before.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).filter(|name| !name.contains(']'));
        let name =
            bracketed.or(name(before).filter(|name| !name.starts_with(char::is_lowercase) || style == Style::Colon))?;
        Some(Label { name, style, time: Some(time), said })
    })
}

/// The label that a line may start with.
pub(super) fn label(line: &str) -> Option<Label<'_>> {
    let before = |separator: &str, style| {
        let (label, said) = line.split_once(separator)?;
        Some(Label {
            name: name(label).filter(|name| !name.starts_with(char::is_lowercase) || style == Style::Tab)?,
            style,
            time: None,
            said,
        })
    };
    let alone = || {
        let name =
            name(line).filter(|name| !name.starts_with(char::is_lowercase) && !name.ends_with(['.', '?', '-']))?;
        Some(Label { name, style: Style::Alone, time: None, said: "" })
    };
    with_time(line)
        .or_else(|| with_colon(line))
        .or_else(|| before("\t", Style::Tab))
        .or_else(|| before(". ", Style::Dot).filter(|label| matches!(label.name, "Q" | "A" | "F")))
        .or_else(|| before("  ", Style::Gap))
        .or_else(alone)
}

/// The time that a text starts with, such as `0:03` or `00:01:02-5`, and the rest.
pub(super) fn clock(text: &str) -> Option<(f64, &str)> {
    let length = text.find(|c: char| !c.is_ascii_digit() && !":.,-".contains(c)).unwrap_or(text.len());
    let clock = text[..length].trim_end_matches([':', '.', ',', '-']);
    let has_two_digits = clock.split_once(':')?.1.bytes().take_while(u8::is_ascii_digit).count() == 2;
    Some((seconds(&clock.replace('-', ".")).filter(|_| has_two_digits)?, &text[clock.len()..]))
}

/// A time in brackets: `[00:01:02]`, `{01:02}`, `(0:01:02.5)`, or f4's `#00:01:02-5#`; and the rest.
pub(super) fn time_stamp(text: &str) -> Option<(f64, &str)> {
    let (time, after) = clock(text.strip_prefix(['#', '[', '(', '{'])?)?;
    // In round brackets, `1:05.2` is a pause.
    let is_pause =
        text.starts_with('(') && text[..text.len() - after.len()].matches(':').count() < 2 && !after.starts_with("):");
    let rest = after.strip_prefix(['#', ']', ')', '}']).filter(|_| !is_pause)?;
    Some((time, rest.strip_prefix(':').unwrap_or(rest)))
}

/// Start and end from `[00:43.810 --> 00:47.850]`, or from two numbers before a tab; and the rest.
pub(super) fn time_range(text: &str) -> Option<(f64, f64, &str)> {
    let clocks = || {
        let (start, rest) = clock(text.trim_start_matches(['[', '(']))?;
        let between = rest.trim_start().strip_prefix(['-', '–'])?;
        let (end, rest) = clock(between.trim_start_matches(['-', '>', ' ']))?;
        Some((start, end, rest.strip_prefix([']', ')']).unwrap_or(rest)))
    };
    let numbers = || {
        let (start, rest) = text.split_once([' ', '\t'])?;
        let (end, rest) = rest.trim_start_matches(' ').split_once('\t')?;
        Some((number(start)?, number(end.trim())?, rest)).filter(|_| start.contains('.') && end.contains('.'))
    };
    clocks().or_else(numbers)
}
