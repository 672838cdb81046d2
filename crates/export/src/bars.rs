//! A table for people to read, with a bar for each row.

use std::io::Write;

use corpus_analysis::{Error, Measure, Options, Table, Task};
use rayon::prelude::*;

use super::Style;
use super::figures::{NO_VALUE, rounded, scaled, write_number};
use super::terminal::{DIM, PLAIN, WIDE, counted, grouped, harmless, pad, shortened, wrapped};
use super::waves::Waves;

/// Outside a terminal nothing is cut: a longer value sticks out.
const WIDEST_VALUE: usize = 60;
const NARROWEST_VALUE: usize = 12;
const LONGEST_BAR: usize = 20;
const SHORTEST_BAR: usize = 5;
const GUTTER: usize = 2;
const ROWS_AT_ONCE: usize = 8_192;
/// What a narrow terminal leaves out first.
const SPARE_COLUMNS: [&str; 9] = [
    "dp_transcripts",
    "dp_speakers",
    "transcripts",
    "expected",
    "t_score",
    "rest_per_million",
    "speakers",
    "words",
    "per_million",
];

/// The column that bars stand for.
pub(crate) fn drawn_measure<'t>(table: &'t Table, options: &Options) -> &'t (String, Measure) {
    let mean = table.distributions.first().map(|numbers| format!("{}_mean", numbers.name));
    let name = match options.task {
        Task::Collocates { .. } | Task::RelatedWords { .. } => "log_dice",
        Task::Keywords(_) => "log_ratio",
        _ => mean.as_deref().unwrap_or("per_million"),
    };
    let has_values = |measure: &Measure| table.page.iter().any(|&value| measure.number(value).is_some());
    table.measures.iter().find(|(known, measure)| *known == name && has_values(measure)).unwrap_or(&table.measures[0])
}

/// `1,234 hits; 56,000 words; 78 values, showing 1 to 10`.
pub(crate) fn summary(table: &Table, options: &Options, shown: usize) -> String {
    let bases: String = table.bases.iter().map(|(name, words)| format!("{} {name}; ", grouped(*words))).collect();
    let (groups, values, shown) = match &table.cross {
        Some(cross) => {
            (counted(cross.groups() as u64, "group") + "; ", cross.all_values, shown / cross.groups().max(1))
        }
        None => (String::new(), table.all_rows(), shown),
    };
    let page = super::page_note(options.offset, shown as u64, values as u64);
    format!("{}; {bases}{groups}{}{page}", counted(table.hits, "hit"), counted(values as u64, "value"))
}

pub(crate) fn decimals(name: &str, measure: &Measure) -> u32 {
    match measure {
        Measure::Count(_) | Measure::UnknownCount => 0,
        Measure::Score(_) if name.ends_with("per_million") => 1,
        Measure::Score(_) => 2,
    }
}

/// The lowest and the highest of some rows' numbers, and 0.
pub(crate) fn extremes(measure: &Measure, rows: &[u32]) -> (f64, f64) {
    let numbers = rows.iter().filter_map(|&value| measure.number(value));
    numbers.fold((0.0, 0.0), |(low, high), number| (number.min(low), number.max(high)))
}

pub(crate) fn write(table: &Table, options: &Options, style: &Style, out: &mut dyn Write) -> Result<(), Error> {
    match &table.cross {
        _ if table.page.is_empty() => {}
        Some(cross) => super::cross::write(table, cross, style, out)?,
        None => write_rows(table, options, style, out)?,
    }
    Ok(writeln!(out, "{}", wrapped(&summary(table, options, table.page.len()), style.width))?)
}

struct Column<'t> {
    name: &'t str,
    measure: &'t Measure,
    /// With the gutter before it.
    width: usize,
    decimals: u32,
}

/// Takes away columns until the rest fit, and gives their names.
fn fit<'t>(columns: &mut Vec<Column<'t>>, room: usize) -> Vec<&'t str> {
    let mut hidden = Vec::new();
    while columns.len() > 1 && columns.iter().map(|column| column.width).sum::<usize>() > room {
        let spare = SPARE_COLUMNS.iter().find_map(|name| columns.iter().position(|column| column.name == *name));
        hidden.push(columns.remove(spare.unwrap_or(columns.len() - 1)).name);
    }
    hidden
}

fn write_rows(table: &Table, options: &Options, style: &Style, out: &mut dyn Write) -> Result<(), Error> {
    // A narrow terminal has `mean` for `duration_mean`.
    let left_out = match &table.distributions[..] {
        [only] if style.width.is_some_and(|width| width < WIDE) => format!("{}_", only.name),
        _ => String::new(),
    };
    let layout = |index: usize| {
        let (name, measure) = &table.measures[index];
        let (decimals, name) = (decimals(name, measure), name.strip_prefix(&left_out).unwrap_or(name));
        let (low, high) = extremes(measure, &table.page);
        let widest = rounded(Some(low), decimals).len().max(rounded(Some(high), decimals).len());
        Column { name, measure, width: GUTTER + widest.max(name.chars().count()), decimals }
    };
    let mut columns: Vec<Column> = match table.page.len() {
        0..ROWS_AT_ONCE => (0..table.measures.len()).map(layout).collect(),
        _ => (0..table.measures.len()).into_par_iter().map(layout).collect(),
    };
    let title = table.key_names();
    // No text is wider than it has bytes, which spares measuring most.
    let widen = |room: usize, &value: &u32| match table.text(value, 0) {
        text if text.len() > room => room.max(harmless(&text).1),
        _ => room,
    };
    let mut room = table.page.iter().fold(harmless(&title).1.max(NO_VALUE.len()), widen).min(WIDEST_VALUE);
    let kept = room.min(NARROWEST_VALUE);
    let hidden = fit(&mut columns, style.width.map_or(usize::MAX, |width| width.saturating_sub(kept)));
    let (mut bar_room, numbers_width) = (LONGEST_BAR, columns.iter().map(|column| column.width).sum::<usize>());
    if let Some(width) = style.width {
        let free = width.saturating_sub(numbers_width + GUTTER);
        room = room.min(free.saturating_sub(SHORTEST_BAR).max(NARROWEST_VALUE));
        bar_room = bar_room.min(free.saturating_sub(room));
    }
    let label = |text: &str, out: &mut Vec<u8>| {
        let text = if text.is_empty() { NO_VALUE } else { text };
        let (text, width) = shortened(text, if style.width.is_some() { room } else { usize::MAX });
        out.extend_from_slice(text.as_bytes());
        pad(out, room.saturating_sub(width));
    };
    let mut head = Vec::new();
    label(&title, &mut head);
    for &Column { name, width, .. } in &columns {
        write!(head, "{:>width$}", harmless(name).0)?;
    }
    let [dim, plain] = if style.has_colour { [DIM, PLAIN] } else { ["", ""] };
    writeln!(out, "{dim}{}{plain}", String::from_utf8_lossy(&head))?;

    let (_, drawn) = drawn_measure(table, options);
    let (low, high) = extremes(drawn, &table.page);
    let rows = |values: &[u32], out: &mut Vec<u8>| {
        // Most numbers are those of the row before, and stay where they are.
        let (mut fields, mut shown) = (vec![b' '; numbers_width], vec![None; columns.len()]);
        for &value in values {
            label(&table.text(value, 0), out);
            let mut end = 0;
            for (&Column { measure, width, decimals, .. }, shown) in columns.iter().zip(&mut shown) {
                let number = Some(scaled(measure.number(value), decimals));
                end += width;
                if std::mem::replace(shown, number) != number {
                    fields[end - width..end].fill(b' ');
                    write_number(number.flatten(), decimals, &mut fields[..end]);
                }
            }
            out.extend_from_slice(&fields);
            write_bar(drawn.number(value).unwrap_or(0.0) / high.max(-low) * bar_room as f64, out);
            out.push(b'\n');
        }
    };
    let mut waves = Waves::default();
    table.page.chunks(ROWS_AT_ONCE).try_for_each(|wave| waves.write_chunks(wave, out, rows))?;
    if !hidden.is_empty() {
        let line = format!("No room for {}. --format csv has all columns.", harmless(&hidden.join(", ")).0);
        writeln!(out, "{dim}{}{plain}", wrapped(&line, style.width))?;
    }
    Ok(())
}

/// A bar for a negative number is shaded.
fn write_bar(columns: f64, out: &mut Vec<u8>) {
    const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
    let eighths = (columns.abs() * 8.0 + 0.5) as usize;
    let (block, end) = if columns < 0.0 { ("░", "") } else { ("█", EIGHTHS[eighths % 8]) };
    if eighths >= 8 || !end.is_empty() {
        pad(out, GUTTER);
        std::iter::repeat_n(block, eighths / 8)
            .chain([end])
            .for_each(|character| out.extend_from_slice(character.as_bytes()));
    }
}
