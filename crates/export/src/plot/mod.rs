//! Plots as SVG: bars for a table, and for a concordance the dispersion of the hits.

mod bars;
mod dispersion;

use std::io::{self, Write};

use corpus_analysis::{Answer, Body, Error};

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

/// A table's first rows as bars; else where in each recording all hits of the search fall.
pub fn plot(answer: &Answer, out: &mut dyn Write) -> Result<(), Error> {
    let mut out = io::BufWriter::new(out);
    match &answer.body {
        Body::Table(table) => bars::draw(table, &answer.options, &crate::title(answer), &mut out)?,
        Body::Hits(_) if !answer.options.having.is_empty() => {
            return Err(Error::Refused("a plot shows all hits. Leave out `having`".into()));
        }
        Body::Hits(concordance) => dispersion::draw(concordance.search, &crate::title(answer), &mut out)?,
    }
    Ok(out.flush()?)
}

struct Axis<'a> {
    title: &'a str,
    low: f64,
    high: f64,
    step: f64,
    label: &'a dyn Fn(f64) -> String,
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
    fn begin(titles: [&str; 2], labels: &[&str], axis: &Axis, out: &'o mut dyn Write) -> io::Result<Chart<'o>> {
        let labels: Vec<_> = labels.iter().map(|label| shortened(label, LONGEST_LABEL)).collect();
        let left = MARGIN + 8.0 + LETTER * labels.iter().map(|(_, width)| *width).fold(4, usize::max) as f64;
        let (low, high) = ((axis.low / axis.step).floor(), (axis.high / axis.step).ceil().max(1.0));
        let bottom = TOP + ROW * labels.len() as f64;
        let (width, height) = ((left + FIELD + RIGHT).ceil(), bottom + 52.0);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13">
<title>{}</title>
<rect width="100%" height="100%" fill="white"/>"#,
            escaped(titles[0])
        )?;
        let mut chart = Chart { out, left, low: low * axis.step, high: high * axis.step };
        let title = shortened(titles[0], (width / 9.0) as usize).0;
        chart.text(MARGIN, 28.0, r#"font-size="16" font-weight="bold""#, &title)?;
        chart.text(MARGIN, 48.0, &format!(r#"fill="{FAINT}""#), titles[1])?;
        let below = format!(r#"text-anchor="middle" fill="{FAINT}""#);
        for value in (low as i64..=high as i64).map(|tick| tick as f64 * axis.step) {
            let x = chart.x(value);
            writeln!(chart.out, r##"<path d="M{x:.1} {TOP}V{}" stroke="#ddd"/>"##, bottom + 4.0)?;
            chart.text(x, bottom + 18.0, &below, &(axis.label)(value))?;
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
        self.text(end + 6.0, top + 15.0, &format!(r#"font-size="12" fill="{FAINT}""#), note)
    }

    fn finish(self) -> io::Result<()> {
        writeln!(self.out, "</svg>")
    }
}

fn top_of(row: usize) -> f64 {
    TOP + ROW * row as f64
}
