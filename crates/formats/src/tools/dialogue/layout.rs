//! Takes the lines of a typed transcript apart, by the habits that the whole file shows.

use foldhash::HashMap;

use crate::text::is_blank;
use crate::tools::label::{self, Label, Style};
use crate::tools::lines;

pub(super) struct Line<'a> {
    pub offset: usize,
    /// As it is in the file, without the spaces around it.
    pub whole: &'a str,
    pub follows_blank: bool,
    pub is_numbered: bool,
    pub start: Option<f64>,
    pub end: Option<f64>,
    pub label: Option<Label<'a>>,
    /// Without number, time and label.
    pub said: &'a str,
    /// The width of what stands between the number and the label.
    indent: usize,
}

/// Arrows point a reader at a line.
fn without_arrow(text: &str) -> &str {
    let rest = text.trim_start();
    ["-->", "->", "=>", "→", "⇒"].iter().find_map(|arrow| rest.strip_prefix(arrow)).unwrap_or(text)
}

/// The number that a line starts with, and the rest.
fn line_number(text: &str) -> Option<(u32, &str)> {
    let text = without_arrow(text).trim_start();
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let rest = rest.strip_prefix(['.', ')']).unwrap_or(rest);
    Some((digits.parse().ok()?, rest)).filter(|_| rest.is_empty() || rest.starts_with(char::is_whitespace))
}

/// The lines that are not blank.
pub(super) fn lay_out(text: &str) -> Vec<Line<'_>> {
    let (mut all, mut follows_blank) = (Vec::new(), true);
    for (offset, line) in lines(text) {
        if !is_blank(line) {
            let (whole, said) = (line.trim(), line.trim_end());
            all.push(Line {
                offset,
                whole,
                follows_blank,
                is_numbered: false,
                start: None,
                end: None,
                label: None,
                said,
                indent: 0,
            });
        }
        follows_blank = is_blank(line);
    }
    take_times(&mut all);
    take_numbers(&mut all);
    take_times(&mut all);
    take_labels(&mut all);
    // A time above a label is that turn's.
    all.dedup_by(|next, stamp| {
        let is_above = stamp.label.is_none() && stamp.start.is_some() && is_blank(stamp.said) && !next.follows_blank;
        let moves = is_above && next.label.is_some() && next.start.is_none();
        if moves {
            *stamp = Line { start: stamp.start, end: stamp.end, ..*next };
        }
        moves
    });
    all
}

fn take_times<'a>(all: &mut [Line<'a>]) {
    // One line that starts with `10:30` is about the time of day.
    let bare = |line: &Line<'a>| {
        label::clock(line.said.trim_start()).filter(|(_, rest)| rest.is_empty() || rest.starts_with([' ', '\t']))
    };
    let count = all.iter().filter(|line| bare(line).is_some()).count();
    let has_bare_times = count > 1 && count * 8 >= all.len();
    for line in all.iter_mut().filter(|line| line.start.is_none()) {
        let text = line.said.trim_start();
        if let Some((start, end, rest)) = label::time_range(text) {
            (line.start, line.end, line.said) = (Some(start), Some(end), rest);
        } else if let Some((start, rest)) = label::time_stamp(text).or(bare(line).filter(|_| has_bare_times)) {
            // The next cell of a table may have the end.
            let end = rest.strip_prefix('\t').and_then(label::clock).filter(|(_, rest)| rest.starts_with('\t'));
            (line.start, line.end, line.said) =
                (Some(start), end.map(|(end, _)| end), end.map_or(rest, |(_, rest)| rest));
        }
    }
}

/// A number counts lines if most others go on from it, by ones or by fives.
fn take_numbers(all: &mut [Line]) {
    let numbered: Vec<(usize, (u32, &str))> =
        all.iter().enumerate().filter_map(|(index, line)| Some((index, line_number(line.said)?))).collect();
    let goes_on = |pair: &[(usize, (u32, &str))]| (1..=10).contains(&pair[1].1.0.wrapping_sub(pair[0].1.0));
    let steps = numbered.windows(2).filter(|pair| goes_on(pair)).count();
    if steps * 2 < numbered.len() || (numbered.len() * 2 < all.len() && (steps < 3 || numbered.len() * 12 < all.len()))
    {
        return;
    }
    for &(index, (_, rest)) in numbered.windows(2).filter(|pair| goes_on(pair)).flatten() {
        (all[index].is_numbered, all[index].said) = (true, rest);
    }
}

fn take_labels(all: &mut [Line]) {
    for line in all.iter_mut() {
        let text = without_arrow(line.said).trim_start();
        let width = |character| if character == '\t' { 8 } else { 1 };
        line.indent = line.said[..line.said.len() - text.len()].chars().map(width).sum();
        (line.label, line.said) = (label::label(text), text);
    }
    // Talk goes on to the right of the labels, and may start with a lengthened word such as `no:`.
    let mut indents: Vec<usize> = all
        .iter()
        .filter(|line| line.label.is_some_and(|label| label.style != Style::Alone))
        .map(|line| line.indent)
        .collect();
    indents.sort_unstable();
    let margin = indents.get(indents.len() / 4).map_or(usize::MAX, |indent| indent + 3);
    // One tab only sets the label off from the time.
    all.iter_mut().filter(|line| line.start.is_some() && line.indent == 8).for_each(|line| line.indent = margin.min(8));
    let mut uses: HashMap<(&str, Style), usize> = HashMap::default();
    for label in all.iter().filter(|line| line.indent <= margin).filter_map(|line| line.label) {
        *uses.entry((label.name, label.style)).or_default() += 1;
    }
    let mut habits: HashMap<Style, (usize, usize)> = HashMap::default();
    for (&(_, style), count) in &uses {
        let (names, lines) = habits.entry(style).or_default();
        (*names, *lines) = (*names + 1, *lines + count);
    }
    let (count, usual) = (
        all.len(),
        habits
            .iter()
            .max_by_key(|(style, (_, lines))| (*lines, **style == Style::Colon, **style as u8))
            .map(|(style, _)| *style),
    );
    let with_colon = habits.get(&Style::Colon).map_or(0, |(_, lines)| *lines);
    let has_capitals = uses.keys().any(|(name, _)| name.starts_with(char::is_uppercase));
    // As in `00:00:03 Ann Berg`, or with the name below the time. The talk is in the line after that.
    let name_of = |index: usize| index + usize::from(is_blank(all[index].said));
    let timed: Vec<usize> = (0..count).filter(|&index| all[index].start.is_some()).map(name_of).collect();
    let is_name = |index: &&usize| {
        let is_alone = all.get(**index).and_then(|line| line.label).is_some_and(|label| label.style == Style::Alone);
        is_alone && all.get(**index + 1).is_some_and(|next| next.start.is_none())
    };
    let has_names_behind_times = timed.len() > 1 && timed.iter().filter(is_name).count() * 10 >= timed.len() * 9;
    let is_label = |label: &Label, indent: usize| {
        let (own, (names, lines)) = (
            uses.get(&(label.name, label.style)).copied().unwrap_or(0),
            habits.get(&label.style).copied().unwrap_or_default(),
        );
        let names_recur = names * 3 <= lines * 2;
        let is_known = uses.get(&(label.name, Style::Colon)).is_some_and(|&count| count > usize::from(indent > margin));
        match label.style {
            _ if label::is_number(label.name) => label.style == Style::Colon && own > 1 && names_recur,
            Style::Dot => names == 2 && lines > 2 && lines * 12 >= count,
            // Court reporters indent `THE COURT:`.
            Style::Colon if label.name.contains(' ') && !label.name.contains(char::is_lowercase) => true,
            Style::Colon if indent > margin => is_known && label.name.len() > 1,
            _ if indent > margin => false,
            // Among many labels of another style, it has to come again.
            Style::Colon if usual != Some(Style::Alone) && habits.values().any(|(_, other)| *other > lines * 4) => {
                own > 1
            }
            Style::Colon => own > 1 || !has_capitals || !label.name.starts_with(char::is_lowercase),
            Style::TightColon
                if is_known || (with_colon == 0 && label::split_label(&format!("{}:x", label.name)).is_some()) =>
            {
                true
            }
            Style::Tab | Style::NameAndTime => lines > with_colon / 4 && (names_recur || lines * 3 >= count),
            Style::TightColon | Style::Gap => {
                lines > with_colon && lines * 4 >= count && (names_recur || lines == count)
            }
            Style::Alone => {
                usual == Some(Style::Alone) && lines * 4 >= count && lines * 2 <= count && names * 2 <= lines && own > 1
            }
        }
    };
    for (index, line) in all.iter_mut().enumerate() {
        let is_behind_time = has_names_behind_times && timed.binary_search(&index).is_ok();
        line.label = line.label.filter(|label| is_behind_time || is_label(label, line.indent));
        if let Some(label) = line.label {
            (line.start, line.said) = (line.start.or(label.time), without_arrow(label.said));
        }
    }
}
