//! A bar for each of a table's first rows.

use std::io::{self, Write};

use corpus_analysis::{Options, Table};

use super::{Axis, Chart, INK, round_step};
use crate::bars::{NO_VALUE, decimals, drawn_measure, extremes, rounded, summary};

/// Unless the request has a limit.
const MOST_BARS: usize = 30;
const NEGATIVE_INK: &str = "#d1762c";

pub(crate) fn draw(table: &Table, options: &Options, title: &str, out: &mut dyn Write) -> io::Result<()> {
    let rows = &table.page[..table.page.len().min(options.limit.map_or(MOST_BARS, |_| usize::MAX))];
    let (name, measure) = drawn_measure(table, options);
    let (low, high) = extremes(measure, rows);
    let step = round_step(if high > low { high - low } else { 7.0 });
    let meaning = match *name {
        "per_million" => "hits per million words",
        "log_dice" => "logDice",
        "log_ratio" => "log ratio",
        _ => "hits",
    };
    let axis = Axis {
        title: &format!("{meaning}, by {}", table.key_names()),
        low,
        high,
        step,
        label: &|value| rounded(Some(value), (-step.log10().floor()).clamp(0.0, 6.0) as u32),
    };
    let texts: Vec<_> = rows.iter().map(|&value| table.text(value, 0)).collect();
    let labels: Vec<&str> = texts.iter().map(|text| if text.is_empty() { NO_VALUE } else { text }).collect();
    let mut chart = Chart::begin([title, &summary(table, options, rows.len())], &labels, &axis, out)?;
    for (row, &value) in rows.iter().enumerate() {
        let (number, count) = (measure.number(value), rounded(table.measures[0].1.number(value), 0));
        let note = format!("{} (n = {count})", rounded(number, decimals(name, measure)));
        let number = number.unwrap_or(0.0);
        chart.bar(row, number, if number < 0.0 { NEGATIVE_INK } else { INK }, &note)?;
    }
    chart.finish()
}
