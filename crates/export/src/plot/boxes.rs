//! A box plot of a measure for each of a table's first rows.

use std::io::{self, Write};

use corpus_analysis::{Distributions, Table};

use super::{Axis, Chart, FAINT, FIELD, INK, row_label, top_of};
use crate::figures::rounded;
use crate::terminal::grouped;

/// Whiskers reach the last number within so many lengths of the box, as Tukey drew them.
const REACH: f64 = 1.5;

pub(super) fn draw(
    table: &Table,
    all: &Distributions,
    rows: &[u32],
    titles: [&str; 2],
    out: &mut dyn Write,
) -> io::Result<()> {
    let numbers = || rows.iter().flat_map(|&row| all.of(row).distinct());
    let (low, high) = (numbers().reduce(f64::min).unwrap_or(0.0), numbers().reduce(f64::max).unwrap_or(0.0));
    let title = format!("{}: median, quartiles and mean (◆)", all.name);
    let labels: Vec<String> = rows.iter().map(|&row| row_label(table, row)).collect();
    let mut chart = Chart::begin(titles, &labels, &Axis::of_numbers(&title, low, high), out)?;
    for (line, numbers) in rows.iter().map(|&row| all.of(row)).enumerate() {
        let y = top_of(line) + 11.0;
        let [first, median, third] = [0.25, 0.5, 0.75].map(|proportion| numbers.quantile(proportion));
        let shown = rounded(Some(median).filter(|median| median.is_finite()), 2);
        chart.note(line, chart.left + FIELD, &format!("{shown} (n = {})", grouped(numbers.size())))?;
        let reach = first - REACH * (third - first)..=third + REACH * (third - first);
        let near = || numbers.distinct().filter(|number| reach.contains(number));
        let Some((least, most)) = near().next().zip(near().next_back()) else { continue };
        let [least, first, median, third, most, mean] =
            [least, first, median, third, most, numbers.mean()].map(|number| chart.x(number));
        let mut far: Vec<f64> =
            numbers.distinct().filter(|number| !reach.contains(number)).map(|number| chart.x(number).round()).collect();
        far.dedup();
        let (top, width) = (y - 7.0, third - first);
        writeln!(
            chart.out,
            r##"<path d="M{least:.1} {y}H{most:.1}" stroke="{INK}"/>
<rect x="{first:.1}" y="{top}" width="{width:.1}" height="14" fill="#d3e2f1" stroke="{INK}"/>
<path d="M{median:.1} {top}v14" stroke="{INK}" stroke-width="2.5"/>
<path d="M{mean:.1} {y}m-4 0l4 4l4-4l-4-4z"/>"##
        )?;
        far.iter().try_for_each(|x| writeln!(chart.out, r#"<circle cx="{x}" cy="{y}" r="1.5" fill="{FAINT}"/>"#))?;
    }
    chart.finish()
}
