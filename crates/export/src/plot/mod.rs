//! Plots as SVG: bars, lines or boxes for a table, and for a concordance the dispersion of the hits or their sound.

mod acoustics;
mod bars;
mod boxes;
mod dispersion;
mod shares;

use std::io::{self, Write};

use corpus_analysis::{Answer, Body, Error, Options, Table};

use super::bars::summary;
use super::cross::label;
use super::figures::{NO_VALUE, rounded};
use super::html::escaped;
use super::terminal::shortened;

const INK: &str = "#2a6fb0";
const FAINT: &str = "#595959";
/// All lengths are pixels.
const MARGIN: f64 = 16.0;
const TOP: f64 = 64.0;
const ROW: f64 = 22.0;
const FIELD: f64 = 560.0;
/// For the number at the end of each row.
const RIGHT: f64 = 130.0;
/// A generous mean, as the font is the reader's.
const LETTER: f64 = 7.6;
const LONGEST_LABEL: usize = 40;
/// Unless the request has a limit.
const MOST_ROWS: usize = 30;

/// A table's first rows, or the sound of hits that are measured; else where in each recording all hits of the search fall.
pub fn plot(answer: &Answer, out: &mut dyn Write) -> Result<(), Error> {
    let mut out = io::BufWriter::new(out);
    match &answer.body {
        Body::Hits(hits) if let Some(measured) = acoustics::Measured::of(hits) => {
            measured.draw(&crate::title(answer), &mut out)?
        }
        Body::Table(table) => draw_table(table, &answer.options, &crate::title(answer), &mut out)?,
        Body::Hits(_) if !answer.options.having.is_empty() => {
            return Err(Error::Refused("a plot shows all hits. Leave out `having`".into()));
        }
        Body::Hits(concordance) => dispersion::draw(concordance.search, &crate::title(answer), &mut out)?,
    }
    Ok(out.flush()?)
}

fn draw_table(table: &Table, options: &Options, title: &str, out: &mut dyn Write) -> io::Result<()> {
    let most = |rows: usize| options.limit.map_or(rows, |_| usize::MAX);
    let rows: Vec<u32> = match &table.cross {
        Some(cross) => cross
            .wide(&table.page)
            .into_iter()
            .flat_map(|line| line.into_iter().take(most(shares::INKS.len())))
            .collect(),
        None => table.page.iter().copied().take(most(MOST_ROWS)).collect(),
    };
    let titles = [title, &summary(table, options, rows.len())];
    match (table.distributions.first(), &table.cross) {
        _ if acoustics::has_vowels(table) => acoustics::draw_means(table, &rows, titles, out),
        (Some(numbers), _) => boxes::draw(table, numbers, &rows, titles, out),
        (None, Some(cross)) => shares::draw(table, cross, &rows, titles, out),
        (None, None) => bars::draw(table, options, &rows, titles, out),
    }
}

fn row_label(table: &Table, row: u32) -> String {
    match (&table.cross, table.text(row, 0)) {
        (Some(_), _) => format!("{}: {}", label(table, row, true), label(table, row, false)),
        (None, text) if text.is_empty() => NO_VALUE.into(),
        (None, text) => text.into(),
    }
}

struct Axis<'a> {
    title: &'a str,
    low: f64,
    high: f64,
    step: f64,
    /// Unless the ticks are plain numbers.
    label: Option<&'a dyn Fn(f64) -> String>,
}

impl<'a> Axis<'a> {
    fn of_numbers(title: &'a str, low: f64, high: f64) -> Axis<'a> {
        Axis { title, low, high, step: round_step(if high > low { high - low } else { 7.0 }), label: None }
    }

    /// At least two.
    fn ticks(&self) -> Vec<f64> {
        let first = (self.low / self.step).floor();
        let last = (self.high / self.step).ceil().max(first + 1.0);
        (first as i64..=last as i64).map(|tick| tick as f64 * self.step).collect()
    }

    fn label(&self, tick: f64) -> String {
        let decimals = (-self.step.log10().floor()).clamp(0.0, 6.0) as u32;
        self.label.map_or_else(|| rounded(Some(tick), decimals), |label| label(tick))
    }
}

/// 1, 2 or 5 times a power of ten, so that at most 7 steps cover the range.
fn round_step(range: f64) -> f64 {
    let power = 10f64.powf((range / 7.0).log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|step| step * 7.0 >= range).unwrap_or(10.0 * power)
}

/// Labelled rows over an axis.
struct Chart<'o> {
    out: &'o mut dyn Write,
    left: f64,
    low: f64,
    high: f64,
}

impl<'o> Chart<'o> {
    /// With the titles only.
    fn blank(
        titles: [&str; 2],
        size: (f64, f64),
        left: f64,
        axis: &Axis,
        out: &'o mut dyn Write,
    ) -> io::Result<Chart<'o>> {
        let (width, height, ticks) = (size.0.ceil(), size.1, axis.ticks());
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13">
<title>{}</title>
<rect width="100%" height="100%" fill="white"/>"#,
            escaped(titles[0])
        )?;
        let mut chart = Chart { out, left, low: ticks[0], high: ticks[ticks.len() - 1] };
        let title = shortened(titles[0], (width / 9.0) as usize).0;
        chart.text(MARGIN, 28.0, r#"font-size="16" font-weight="bold""#, &title)?;
        chart.text(MARGIN, 48.0, &format!(r#"fill="{FAINT}""#), titles[1])?;
        Ok(chart)
    }

    fn begin(
        titles: [&str; 2],
        labels: &[impl AsRef<str>],
        axis: &Axis,
        out: &'o mut dyn Write,
    ) -> io::Result<Chart<'o>> {
        let labels: Vec<_> = labels.iter().map(|label| shortened(label.as_ref(), LONGEST_LABEL)).collect();
        let left = MARGIN + 8.0 + LETTER * labels.iter().map(|(_, width)| *width).fold(4, usize::max) as f64;
        let bottom = TOP + ROW * labels.len() as f64;
        let mut chart = Chart::blank(titles, (left + FIELD + RIGHT, bottom + 52.0), left, axis, out)?;
        let below = format!(r#"text-anchor="middle" fill="{FAINT}""#);
        for value in axis.ticks() {
            let x = chart.x(value);
            writeln!(chart.out, r##"<path d="M{x:.1} {TOP}V{}" stroke="#ddd"/>"##, bottom + 4.0)?;
            chart.text(x, bottom + 18.0, &below, &axis.label(value))?;
        }
        chart.text(left + FIELD / 2.0, bottom + 40.0, &below, axis.title)?;
        for (row, (label, _)) in labels.iter().enumerate() {
            chart.text(left - 8.0, top_of(row) + 15.0, r#"text-anchor="end""#, label)?;
        }
        Ok(chart)
    }

    fn x(&self, value: f64) -> f64 {
        self.left + FIELD * (value - self.low) / (self.high - self.low)
    }

    fn text(&mut self, x: f64, y: f64, attributes: &str, text: &str) -> io::Result<()> {
        writeln!(self.out, r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{}</text>"#, escaped(text))
    }

    /// From 0 to `value`, with a note after it.
    fn bar(&mut self, row: usize, value: f64, colour: &str, note: &str) -> io::Result<()> {
        let (start, end, top) = (self.x(value.min(0.0)), self.x(value.max(0.0)), top_of(row));
        let (y, width) = (top + 3.0, end - start);
        writeln!(self.out, r#"<rect x="{start:.1}" y="{y}" width="{width:.1}" height="16" fill="{colour}"/>"#)?;
        if note.is_empty() { Ok(()) } else { self.note(row, end, note) }
    }

    fn note(&mut self, row: usize, after: f64, note: &str) -> io::Result<()> {
        self.text(after + 6.0, top_of(row) + 15.0, &format!(r#"font-size="12" fill="{FAINT}""#), note)
    }

    fn finish(self) -> io::Result<()> {
        writeln!(self.out, "</svg>")
    }
}

fn top_of(row: usize) -> f64 {
    TOP + ROW * row as f64
}
