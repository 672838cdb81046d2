//! A cross table: bars for the shares with their intervals, or lines if the groups follow each other.

use std::io::{self, Write};

use corpus_analysis::{Cross, Table};

use super::{Axis, Chart, FAINT, FIELD, INK, LETTER, LONGEST_LABEL, MARGIN, ROW, TOP, row_label, top_of};
use crate::cross::{group_keys, label, percent};
use crate::figures::{NO_VALUE, rounded};
use crate::terminal::{grouped, shortened};

/// Readers with any common kind of colour blindness can tell them apart.
pub(super) const INKS: [&str; 7] = [INK, "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#555555"];
const HEIGHT: f64 = 300.0;

/// What is drawn of each row.
struct Heights<'t> {
    table: &'t Table,
    /// The only value has all hits of each group, so its rate or else its count is drawn.
    column: &'static str,
}

impl<'t> Heights<'t> {
    fn new(table: &'t Table, cross: &Cross) -> Heights<'t> {
        let has_rates = table.page.iter().any(|&row| table.number("per_million", row).is_some());
        let alone = if has_rates { "per_million" } else { "count" };
        Heights { table, column: if cross.all_values > 1 { "share" } else { alone } }
    }

    fn of(&self, row: u32) -> Option<f64> {
        Some(self.table.number(self.column, row)? * if self.column == "share" { 100.0 } else { 1.0 })
    }

    fn interval(&self, row: u32) -> Option<(f64, f64)> {
        let end = |name| Some(self.table.number(name, row).filter(|_| self.column == "share")? * 100.0);
        end("share_low").zip(end("share_high"))
    }

    fn axis(&self, rows: &[u32]) -> Axis<'static> {
        let title = match self.column {
            "share" => "per cent of the group's hits, with 95% intervals",
            "per_million" => "hits per million words",
            _ => "hits",
        };
        let tops = rows.iter().filter_map(|&row| self.interval(row).map(|(_, high)| high).or(self.of(row)));
        Axis::of_numbers(title, 0.0, tops.fold(0.0, f64::max))
    }
}

pub(super) fn draw(
    table: &Table,
    cross: &Cross,
    rows: &[u32],
    titles: [&str; 2],
    out: &mut dyn Write,
) -> io::Result<()> {
    let heights = Heights::new(table, cross);
    match cross.coordinates(rows) {
        Some(coordinates) => lines(&heights, cross, rows, &coordinates, titles, out),
        None => bars(&heights, cross, rows, titles, out),
    }
}

/// The index of a name, which is added if it is new.
fn index_in(names: &mut Vec<String>, name: String) -> usize {
    names.iter().position(|known| *known == name).unwrap_or_else(|| {
        names.push(name);
        names.len() - 1
    })
}

fn bars(heights: &Heights, cross: &Cross, rows: &[u32], titles: [&str; 2], out: &mut dyn Write) -> io::Result<()> {
    let (table, mut values) = (heights.table, Vec::new());
    let labels: Vec<String> = rows.iter().map(|&row| row_label(table, row)).collect();
    let mut chart = Chart::begin(titles, &labels, &heights.axis(rows), out)?;
    for (line, &row) in rows.iter().enumerate() {
        let ink = INKS[index_in(&mut values, label(table, row, false)) % INKS.len()];
        let (height, count) = (heights.of(row), rounded(table.number("count", row), 0));
        let Some((height, (low, high))) = height.zip(heights.interval(row)) else {
            chart.bar(line, height.unwrap_or(0.0), ink, &format!("{} (n = {count})", rounded(height, 1)))?;
            continue;
        };
        chart.bar(line, height, ink, "")?;
        let (low, high, top) = (chart.x(low), chart.x(high), top_of(line) + 7.0);
        writeln!(chart.out, r##"<path d="M{low:.1} {top}v8m0-4H{high:.1}m0-4v8" stroke="#222" fill="none"/>"##)?;
        chart.note(line, high, &format!("{}% ({count} of {})", percent(height / 100.0), grouped(cross.hits(row))))?;
    }
    chart.finish()
}

/// A line for each value, and for each combination of the further keys of the groups.
fn lines(
    heights: &Heights,
    cross: &Cross,
    rows: &[u32],
    coordinates: &[Option<f64>],
    [title, summary]: [&str; 2],
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut names, mut points, mut ticks, mut left_out) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (&row, coordinate) in rows.iter().zip(coordinates) {
        let texts: Vec<&str> = cross.texts(row).map(|text| if text.is_empty() { NO_VALUE } else { text }).collect();
        match *coordinate {
            Some(at) => {
                points.push((index_in(&mut names, texts[1..].join(" / ")), at, row));
                ticks.push((at, texts[0]));
            }
            None => drop(index_in(&mut left_out, texts[0].into())),
        }
    }
    points.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    ticks.sort_by(|a, b| a.0.total_cmp(&b.0));
    ticks.dedup();
    let summary = match left_out.as_slice() {
        [] => summary.into(),
        others => format!("{summary}; not drawn: {}", shortened(&others.join(", "), LONGEST_LABEL).0),
    };
    let axis = heights.axis(rows);
    let names: Vec<_> = names.iter().map(|name| shortened(name, LONGEST_LABEL)).collect();
    let legend = LETTER * names.iter().map(|(_, width)| *width).max().unwrap_or(0) as f64;
    let (left, top) = (MARGIN + 80.0, TOP + 12.0);
    let (bottom, end) = (top + HEIGHT, top + (HEIGHT + 52.0).max(ROW * names.len() as f64));
    let mut chart = Chart::blank([title, &summary], (left + FIELD + 48.0 + legend + MARGIN, end), left, &axis, out)?;
    let (most, centred) = (chart.high, format!(r#"text-anchor="middle" fill="{FAINT}""#));
    let y = |height: f64| bottom - HEIGHT * height / most;
    for height in axis.ticks() {
        writeln!(chart.out, r##"<path d="M{left} {:.1}h{FIELD}" stroke="#ddd"/>"##, y(height))?;
        chart.text(
            left - 6.0,
            y(height) + 4.0,
            &format!(r#"text-anchor="end" fill="{FAINT}""#),
            &axis.label(height),
        )?;
    }
    chart.text(-(top + HEIGHT / 2.0), MARGIN + 10.0, &format!(r#"{centred} transform="rotate(-90)""#), axis.title)?;
    let (first, last) = (ticks[0].0, ticks[ticks.len() - 1].0);
    let x = |at: f64| left + 40.0 + (FIELD - 80.0) * if last > first { (at - first) / (last - first) } else { 0.5 };
    let mut free = f64::MIN;
    for (at, text) in ticks {
        let half = LETTER * text.len() as f64 / 2.0;
        if x(at) - half > free {
            chart.text(x(at), bottom + 18.0, &centred, text)?;
            free = x(at) + half + 4.0;
        }
    }
    chart.text(
        left + FIELD / 2.0,
        bottom + 40.0,
        &centred,
        group_keys(cross).split(" / ").next().unwrap_or_default(),
    )?;
    for (line, (own, (name, _))) in points.chunk_by(|a, b| a.0 == b.0).zip(&names).enumerate() {
        let (ink, dashes) = (INKS[line % INKS.len()], ["none", "6 3", "2 3"][line / INKS.len() % 3]);
        // Intervals at one place would hide each other.
        let shift = (line as f64 - (names.len() - 1) as f64 / 2.0) * (24.0 / names.len() as f64).min(4.0);
        let (mut path, mut command) = (String::new(), 'M');
        for &(_, at, row) in own {
            let Some(height) = heights.of(row) else {
                command = 'M';
                continue;
            };
            let (x, middle) = (x(at) + shift, y(height));
            path += &format!("{}{x:.1} {middle:.1}", std::mem::replace(&mut command, 'L'));
            writeln!(chart.out, r#"<circle cx="{x:.1}" cy="{middle:.1}" r="3.5" fill="{ink}"/>"#)?;
            if let Some((low, high)) = heights.interval(row) {
                writeln!(chart.out, r#"<path d="M{x:.1} {:.1}V{:.1}" stroke="{ink}"/>"#, y(low), y(high))?;
            }
        }
        let (key_x, key_y) = (left + FIELD + 16.0, top + ROW * line as f64);
        let look = format!(r#"stroke="{ink}" stroke-width="2" stroke-dasharray="{dashes}" fill="none""#);
        writeln!(chart.out, r#"<path d="{path}M{key_x} {key_y}h22" {look}/>"#)?;
        chart.text(key_x + 28.0, key_y + 4.0, r#"text-anchor="start""#, name)?;
    }
    chart.finish()
}
