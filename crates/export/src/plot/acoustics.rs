//! The pitch contours of hits over each other, and a vowel chart.

use std::io::{self, Write};

use corpus_analysis::{Cell, Concordance, Content, Error, Found, Heading, Rows, Table};
use corpus_model::Acoustic;

use super::shares::INKS;
use super::{Axis, Chart, FAINT, FIELD, LETTER, MARGIN, ROW, TOP, row_label};
use crate::figures::NO_VALUE;
use crate::html::escaped;
use crate::terminal::{counted, grouped, shortened};

const HEIGHT: f64 = 400.0;
const LEFT: f64 = 72.0;
const LONGEST_NAME: usize = 24;
/// Unless the request has a limit.
const MOST_CONTOURS: usize = 300;
const MOST_VOWELS: usize = 5000;
/// The last ink is for all further groups.
const COLOURED_GROUPS: usize = INKS.len() - 1;

/// A chart with two axes of numbers.
struct Plane<'o> {
    chart: Chart<'o>,
    /// The values at the bottom and at the top.
    ends: [f64; 2],
}

impl<'o> Plane<'o> {
    /// If it `is_reversed`, values rise to the left and downwards.
    fn begin(
        titles: [&str; 2],
        [across, up]: [Axis; 2],
        is_reversed: bool,
        out: &'o mut dyn Write,
    ) -> io::Result<Plane<'o>> {
        let size = (LEFT + FIELD + 56.0 + LETTER * LONGEST_NAME as f64, TOP + HEIGHT + 60.0);
        let (mut chart, ticks) = (Chart::blank(titles, size, LEFT, &across, out)?, up.ticks());
        let mut ends = [ticks[0], ticks[ticks.len() - 1]];
        if is_reversed {
            (chart.low, chart.high) = (chart.high, chart.low);
            ends.reverse();
        }
        let (mut plane, faint) = (Plane { chart, ends }, |anchor| format!(r#"text-anchor="{anchor}" fill="{FAINT}""#));
        let bottom = plane.y(ends[0]);
        for tick in across.ticks() {
            let x = plane.chart.x(tick);
            writeln!(plane.chart.out, r##"<path d="M{x:.1} {bottom}v-{HEIGHT}" stroke="#ddd"/>"##)?;
            plane.chart.text(x, bottom + 18.0, &faint("middle"), &across.label(tick))?;
        }
        for tick in ticks {
            let y = plane.y(tick);
            writeln!(plane.chart.out, r##"<path d="M{LEFT} {y:.1}h{FIELD}" stroke="#ddd"/>"##)?;
            plane.chart.text(LEFT - 8.0, y + 4.0, &faint("end"), &up.label(tick))?;
        }
        plane.chart.text(LEFT + FIELD / 2.0, bottom + 40.0, &faint("middle"), across.title)?;
        let upright = format!(r#"{} transform="rotate(-90)""#, faint("middle"));
        plane.chart.text(HEIGHT / 2.0 - bottom, MARGIN + 8.0, &upright, up.title)?;
        Ok(plane)
    }

    fn y(&self, value: f64) -> f64 {
        TOP + 8.0 + HEIGHT * (self.ends[1] - value) / (self.ends[1] - self.ends[0])
    }

    fn legend(&mut self, groups: &Groups) -> io::Result<()> {
        for (number, (name, count)) in groups.0.iter().take(INKS.len()).enumerate() {
            let (x, y) = (LEFT + FIELD + 24.0, TOP + 20.0 + ROW * number as f64);
            let label = match groups.0.len() - number {
                others @ 2.. if number == COLOURED_GROUPS => format!("{others} others"),
                _ => format!("{} ({})", shortened(name, LONGEST_NAME - 7).0, grouped(*count)),
            };
            writeln!(
                self.chart.out,
                r#"<rect x="{x}" y="{}" width="10" height="10" fill="{}"/>"#,
                y - 10.0,
                INKS[number]
            )?;
            self.chart.text(x + 16.0, y, "", &label)?;
        }
        Ok(())
    }

    fn name_at(&mut self, [f1, f2]: [f64; 2], ink: &str, name: &str) -> io::Result<()> {
        let halo = r#"stroke="white" stroke-width="4" paint-order="stroke""#;
        let style = format!(r#"text-anchor="middle" font-size="17" font-weight="bold" fill="{ink}" {halo}"#);
        self.chart.text(self.chart.x(f2), self.y(f1) + 6.0, &style, &shortened(name, LONGEST_NAME).0)
    }
}

/// The names by which hits are coloured, with their numbers of hits, the most frequent first.
struct Groups(Vec<(String, u64)>);

impl Groups {
    fn of<'a>(names: impl Iterator<Item = &'a String>) -> Groups {
        let mut counts = std::collections::BTreeMap::<&String, u64>::new();
        names.for_each(|name| *counts.entry(name).or_default() += 1);
        let mut groups: Vec<_> = counts.into_iter().map(|(name, count)| (name.clone(), count)).collect();
        groups.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        Groups(groups)
    }

    fn ink(&self, name: &str) -> &'static str {
        INKS[self.0.iter().take(COLOURED_GROUPS).position(|(known, _)| known == name).unwrap_or(COLOURED_GROUPS)]
    }
}

fn axis(title: &str, values: impl Iterator<Item = f64>, if_none: [f64; 2]) -> Axis<'_> {
    let [low, high] =
        values.map(|value| [value; 2]).reduce(|all, one| [all[0].min(one[0]), all[1].max(one[1])]).unwrap_or(if_none);
    Axis::of_numbers(title, low, high)
}

fn vowel_plane<'o>(titles: [&str; 2], formants: &[[f64; 2]], out: &'o mut dyn Write) -> io::Result<Plane<'o>> {
    let f2 = axis("F2 in Hz", formants.iter().map(|pair| pair[1]), [500.0, 2500.0]);
    Plane::begin(titles, [f2, axis("F1 in Hz", formants.iter().map(|pair| pair[0]), [200.0, 900.0])], true, out)
}

/// The hits of a concordance whose columns are measured in the recording.
pub(super) struct Measured<'c> {
    concordance: &'c Concordance<'c>,
    rows: Rows<'c>,
    headings: Vec<Heading>,
}

impl<'c> Measured<'c> {
    /// `None` unless it has a column of pitch, or both `f1` and `f2`.
    pub fn of(concordance: &'c Concordance<'c>) -> Option<Measured<'c>> {
        let rows = Rows::new(concordance);
        let measured = Measured { concordance, headings: rows.headings(), rows };
        let pitches = [Acoustic::Pitch, Acoustic::PitchMin, Acoustic::PitchMax, Acoustic::PitchMove];
        let has_pitch = pitches.into_iter().any(|acoustic| measured.column(acoustic).is_some());
        (has_pitch || measured.formant_columns().is_some()).then_some(measured)
    }

    /// An attribute of the corpus that has such a name is text.
    fn column(&self, acoustic: Acoustic) -> Option<usize> {
        let is_it = |heading: &Heading| {
            heading.content == Content::Number && Acoustic::from_name(&heading.name) == Some(acoustic)
        };
        self.headings.iter().position(is_it)
    }

    fn formant_columns(&self) -> Option<[usize; 2]> {
        Some([self.column(Acoustic::F1)?, self.column(Acoustic::F2)?])
    }

    /// What `read` gives for each hit, with the hit's value in the first of the chosen columns that has
    /// texts, or else in the first of these `usual` ones; and a line that says how many hits that were.
    fn gather<T>(
        &self,
        usual: &[&str],
        most: usize,
        read: impl Fn(&Found, &[Cell]) -> Option<T>,
    ) -> Result<(Vec<(String, T)>, String), Error> {
        let options = &self.concordance.options;
        let is_text = |heading: &Heading| matches!(heading.content, Content::Text | Content::List);
        let mut names = options.columns.iter().flatten().map(String::as_str).chain(usual.iter().copied());
        let group =
            names.find_map(|name| self.headings.iter().position(|heading| heading.name == name && is_text(heading)));
        let (mut all, most, mut buffer) = (Vec::new(), options.limit.map_or(most, |_| usize::MAX), String::new());
        let tally = self.concordance.for_each_in_corpus_order(|found, _| {
            if all.len() < most {
                let cells = self.rows.of(found);
                let name = group.map(|column| cells[column].text(&mut buffer)).filter(|name| !name.is_empty());
                all.extend(read(found, &cells).map(|value| (name.unwrap_or(NO_VALUE).to_owned(), value)));
            }
            Ok(())
        })?;
        let (drawn, hits) = (grouped(all.len() as u64), counted(tally.shown, "hit"));
        let by = group.map(|column| format!(", by {}", self.headings[column].name)).unwrap_or_default();
        let summary = match all.len() {
            count if count as u64 == tally.shown => format!("{hits}{by}"),
            count if count == most => format!("the first {drawn} of {hits}{by}"),
            _ => format!("the {drawn} of {hits} that have values{by}"),
        };
        Ok((all, summary))
    }

    pub fn draw(&self, title: &str, out: &mut dyn Write) -> Result<(), Error> {
        match self.formant_columns() {
            Some(columns) => self.vowels(columns, title, out),
            None => self.contours(title, out),
        }
    }

    fn vowels(&self, columns: [usize; 2], title: &str, out: &mut dyn Write) -> Result<(), Error> {
        let (vowels, summary) = self.gather(&["units", "match"], MOST_VOWELS, |_, cells| {
            let [f1, f2] = columns.map(|column| cells[column].number(&self.headings[column]));
            Some([f1?, f2?])
        })?;
        let groups = Groups::of(vowels.iter().map(|(name, _)| name));
        let mut plane =
            vowel_plane([title, &summary], &Vec::from_iter(vowels.iter().map(|(_, formants)| *formants)), out)?;
        for (name, [f1, f2]) in &vowels {
            let (x, y, ink) = (plane.chart.x(*f2), plane.y(*f1), groups.ink(name));
            let circle = format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3.5" fill="{ink}" fill-opacity="0.55">"#);
            writeln!(plane.chart.out, "{circle}<title>{}</title></circle>", escaped(name))?;
        }
        for (name, count) in groups.0.iter().take(super::MOST_ROWS).rev() {
            let own = || vowels.iter().filter(|(own, _)| own == name);
            let mean = [0, 1].map(|formant| own().map(|(_, formants)| formants[formant]).sum::<f64>() / *count as f64);
            plane.name_at(mean, groups.ink(name), name)?;
        }
        plane.legend(&groups)?;
        Ok(plane.chart.finish()?)
    }

    fn contours(&self, title: &str, out: &mut dyn Write) -> Result<(), Error> {
        let search = self.concordance.search;
        let is_relative = self.column(Acoustic::Pitch).is_none() && self.column(Acoustic::PitchMove).is_some();
        let (contours, summary) = self.gather(&["speaker"], MOST_CONTOURS, |found, _| {
            let (listener, spoken) =
                (search.options().listener.as_ref()?, found.spoken(found.matched(), search.index()));
            let (time, median) = (spoken.time?, listener.measure(&spoken, Acoustic::Pitch)?);
            let point = |(moment, hertz): (i64, Option<f32>)| {
                let percent = (100.0 * (moment - time.start) as f64 / (time.end - time.start) as f64).clamp(0.0, 100.0);
                hertz
                    .map(f64::from)
                    .map(|hertz| (percent, if is_relative { 12.0 * (hertz / median).log2() } else { hertz }))
            };
            Some(listener.contour(&spoken).into_iter().map(point).collect::<Vec<_>>())
                .filter(|points| !points.is_empty())
        })?;
        let heights = contours.iter().flat_map(|(_, points)| points).flatten().map(|(_, height)| *height);
        let up = axis(if is_relative { "semitones from the hit's median" } else { "pitch in Hz" }, heights, [0.0, 7.0]);
        let across = Axis::of_numbers("per cent of the hit's duration", 0.0, 100.0);
        let (mut plane, groups) = (
            Plane::begin([title, &summary], [across, up], false, out)?,
            Groups::of(contours.iter().map(|(name, _)| name)),
        );
        let opacity = (3.0 / (contours.len() as f64).sqrt()).clamp(0.25, 0.9);
        for (name, points) in &contours {
            let mut path = String::new();
            for voiced in points.split(Option::is_none) {
                for (index, &(percent, height)) in voiced.iter().flatten().enumerate() {
                    let (x, y) = (plane.chart.x(percent), plane.y(height));
                    path += &if index == 0 { format!("M{x:.1} {y:.1}h0") } else { format!("L{x:.1} {y:.1}") };
                }
            }
            let pen = format!(r#"stroke="{}" stroke-opacity="{opacity:.2}" stroke-width="1.8""#, groups.ink(name));
            writeln!(
                plane.chart.out,
                r#"<path class="contour" d="{path}" fill="none" {pen} stroke-linecap="round"/>"#
            )?;
        }
        plane.legend(&groups)?;
        Ok(plane.chart.finish()?)
    }
}

/// The mean of F1 and of F2 in a row of a table, with their standard deviations.
fn spread_of(table: &Table, row: u32) -> Option<[[f64; 2]; 2]> {
    let means = [table.number("f1_mean", row)?, table.number("f2_mean", row)?];
    Some([means, ["f1_sd", "f2_sd"].map(|column| table.number(column, row).unwrap_or(0.0))])
}

pub(super) fn has_vowels(table: &Table) -> bool {
    ["f1_mean", "f2_mean"].iter().all(|name| table.headings.iter().any(|heading| heading.name == *name))
}

/// Each row's name at its means, in an ellipse of one standard deviation.
pub(super) fn draw_means(table: &Table, rows: &[u32], titles: [&str; 2], out: &mut dyn Write) -> io::Result<()> {
    let vowels: Vec<_> = rows.iter().filter_map(|&row| Some((row_label(table, row), spread_of(table, row)?))).collect();
    let corners = |(_, [mean, spread]): &(String, [[f64; 2]; 2])| {
        [-1.0, 1.0].map(|side| [0, 1].map(|at| mean[at] + side * spread[at]))
    };
    let mut plane = vowel_plane(titles, &Vec::from_iter(vowels.iter().flat_map(corners)), out)?;
    for ((_, [[f1, f2], [f1_sd, f2_sd]]), ink) in vowels.iter().zip(INKS.iter().cycle()) {
        let (x, y) = (plane.chart.x(*f2), plane.y(*f1));
        let (rx, ry) = (x - plane.chart.x(f2 + f2_sd), plane.y(f1 + f1_sd) - y);
        let paint = format!(r#"fill="{ink}" fill-opacity="0.1" stroke="{ink}""#);
        writeln!(plane.chart.out, r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}" {paint}/>"#)?;
    }
    vowels.iter().zip(INKS.iter().cycle()).try_for_each(|((name, [mean, _]), ink)| plane.name_at(*mean, ink, name))?;
    plane.chart.finish()
}
