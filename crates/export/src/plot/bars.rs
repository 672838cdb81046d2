//! A bar for each of a table's first rows.

use std::io::{self, Write};

use corpus_analysis::{Options, Table};

use super::{Axis, Chart, INK, row_label};
use crate::bars::{decimals, drawn_measure, extremes};
use crate::figures::rounded;

const NEGATIVE_INK: &str = "#d1762c";

pub(super) fn draw(
    table: &Table,
    options: &Options,
    rows: &[u32],
    titles: [&str; 2],
    out: &mut dyn Write,
) -> io::Result<()> {
    let (name, measure) = drawn_measure(table, options);
    let (low, high) = extremes(measure, rows);
    let meaning = match name.as_str() {
        "per_million" => "hits per million words",
        "log_dice" => "logDice",
        "log_ratio" => "log ratio",
        _ => "hits",
    };
    let title = format!("{meaning}, by {}", table.key_names());
    let labels: Vec<String> = rows.iter().map(|&row| row_label(table, row)).collect();
    let mut chart = Chart::begin(titles, &labels, &Axis::of_numbers(&title, low, high), out)?;
    for (row, &value) in rows.iter().enumerate() {
        let (number, count) = (measure.number(value), rounded(table.measures[0].1.number(value), 0));
        let note = format!("{} (n = {count})", rounded(number, decimals(name, measure)));
        let number = number.unwrap_or(0.0);
        chart.bar(row, number, if number < 0.0 { NEGATIVE_INK } else { INK }, &note)?;
    }
    chart.finish()
}
