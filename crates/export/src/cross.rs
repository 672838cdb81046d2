//! A cross table in wide form: grids for a terminal, and the cells of a sheet.

use std::io::Write;

use corpus_analysis::{Cell, Content, Cross, Error, Heading, Table};

use super::Style;
use super::figures::{NO_VALUE, rounded};
use super::terminal::{DIM, PLAIN, grouped, harmless, pad, shortened};

const GUTTER: usize = 3;
/// With more values than this, and than groups, a terminal has the values down the side.
const FEW_VALUES: usize = 4;
const EXCEL_COLUMNS: usize = 16_384;

/// The name of a row's group, or else of its value.
pub(crate) fn label(table: &Table, row: u32, of_group: bool) -> String {
    let by = table.cross.as_ref().map_or(0, |cross| cross.by.len());
    let texts = table.cross.iter().flat_map(|cross| cross.texts(row)).enumerate();
    let own = texts.filter(|(key, _)| (*key < by) == of_group);
    own.map(|(_, text)| if text.is_empty() { NO_VALUE } else { text }).collect::<Vec<_>>().join(" / ")
}

pub(crate) fn group_keys(cross: &Cross) -> String {
    cross.by.iter().map(|key| key.name.as_str()).collect::<Vec<_>>().join(" / ")
}

/// `33%`. Only none is 0%, and only all is 100%.
pub(crate) fn percent(share: f64) -> String {
    match share * 100.0 {
        percent if percent > 0.0 && percent < 0.5 => "<1".into(),
        percent if (99.5..100.0).contains(&percent) => ">99".into(),
        percent => rounded(Some(percent), 0),
    }
}

/// The words of a line's group, unless they are unknown or differ from value to value.
fn words_of(table: &Table, line: &[u32]) -> Option<u64> {
    let words = table.number("words", line[0])?;
    line.iter().all(|&row| table.number("words", row) == Some(words)).then_some(words as u64)
}

/// Labelled lines of cells. A cell has up to four parts, which are aligned with those above it.
struct Grid {
    corner: String,
    heads: Vec<String>,
    labels: Vec<String>,
    cells: Vec<Vec<Vec<String>>>,
}

impl Grid {
    fn transposed(self, corner: String) -> Grid {
        let line = |column: usize| self.cells.iter().map(|line| line[column].clone()).collect();
        Grid { corner, cells: (0..self.heads.len()).map(line).collect(), heads: self.labels, labels: self.heads }
    }

    /// Columns that do not fit go into further panels below.
    fn write(&self, style: &Style, out: &mut Vec<u8>) {
        let (width, [dim, plain]) = (style.width.unwrap_or(usize::MAX), colours(style));
        let labels = self.labels.iter().chain([&self.corner]);
        let room = labels.map(|label| harmless(label).1).max().unwrap_or(0).min(width / 3);
        let layout = |(column, head): (usize, &String)| {
            let mut parts = [0; 4];
            for line in &self.cells {
                parts.iter_mut().zip(&line[column]).for_each(|(most, part)| *most = harmless(part).1.max(*most));
            }
            let numbers = parts.iter().filter(|&&part| part > 0).map(|part| part + 1).sum::<usize>().saturating_sub(1);
            (column, parts, numbers, numbers.max(harmless(head).1.min(width / 3)))
        };
        let columns: Vec<_> = self.heads.iter().enumerate().map(layout).collect();
        let begin = |label: &str, out: &mut Vec<u8>| {
            let (text, used) = shortened(label, room);
            out.extend_from_slice(text.as_bytes());
            pad(out, room.saturating_sub(used));
        };
        let mut rest = columns.as_slice();
        while !rest.is_empty() {
            let mut used = room;
            let fitting = rest.iter().take_while(|(.., own)| {
                used += GUTTER + own;
                used <= width
            });
            let panel;
            (panel, rest) = rest.split_at(fitting.count().max(1));
            out.extend_from_slice(dim.as_bytes());
            begin(&self.corner, out);
            for &(column, .., own) in panel {
                let (head, used) = shortened(&self.heads[column], own);
                pad(out, GUTTER + own.saturating_sub(used));
                out.extend_from_slice(head.as_bytes());
            }
            out.extend(plain.bytes().chain([b'\n']));
            for (label, line) in self.labels.iter().zip(&self.cells) {
                begin(label, out);
                for &(column, parts, numbers, own) in panel {
                    pad(out, GUTTER - 1 + own - numbers);
                    for (index, most) in parts.into_iter().enumerate().filter(|&(_, most)| most > 0) {
                        let part = line[column].get(index).map_or("", String::as_str);
                        pad(out, 1 + most - harmless(part).1);
                        out.extend_from_slice(part.as_bytes());
                    }
                }
                out.truncate(out.trim_ascii_end().len());
                out.push(b'\n');
            }
            out.push(b'\n');
        }
    }
}

fn colours(style: &Style) -> [&'static str; 2] {
    if style.has_colour { [DIM, PLAIN] } else { ["", ""] }
}

type Margin<'m> = (&'m str, &'m dyn Fn(&[u32]) -> Option<u64>);

/// A grid for the shares, one for the rates, and one for each measure.
pub(crate) fn write(table: &Table, cross: &Cross, style: &Style, out: &mut dyn Write) -> Result<(), Error> {
    let (lines, mut text, [dim, plain]) = (cross.wide(&table.page), Vec::new(), colours(style));
    let mut grid = |caption: &str, margin: Option<Margin>, cell: &dyn Fn(u32) -> Vec<String>| {
        let margin = margin.filter(|(_, total)| lines.iter().all(|line| total(line).is_some()));
        let line = |line: &Vec<u32>| {
            let total = margin.and_then(|(_, total)| total(line)).map(|total| vec![grouped(total)]);
            total.into_iter().chain(line.iter().map(|&row| cell(row))).collect()
        };
        let values = lines[0].iter().map(|&row| label(table, row, false));
        let grid = Grid {
            corner: group_keys(cross),
            heads: margin.map(|(name, _)| format!("all {name}")).into_iter().chain(values).collect(),
            labels: lines.iter().map(|line| label(table, line[0], true)).collect(),
            cells: lines.iter().map(line).collect(),
        };
        let is_long = cross.values() > cross.groups().max(FEW_VALUES);
        text.extend(format!("{dim}{}{plain}\n", shortened(caption, style.width.unwrap_or(usize::MAX)).0).bytes());
        if is_long { grid.transposed(table.key_names()) } else { grid }.write(style, &mut text);
    };
    let shown = |name: &str, row, decimals| rounded(table.number(name, row), decimals);
    let has_rates = table.number("words", table.page[0]).is_some();
    let words: Margin = ("words", &|line| words_of(table, line));
    // The only value has all hits of each group.
    if cross.all_values == 1 && has_rates {
        let cell = |row| vec![shown("count", row, 0), format!("({})", shown("per_million", row, 1))];
        grid("Hits (per million words)", Some(words), &cell);
    } else {
        let cell = |row| {
            let shares = ["share", "share_low", "share_high"].map(|name| table.number(name, row).map(percent));
            match shares {
                [Some(share), Some(low), Some(high)] => {
                    vec![shown("count", row, 0), format!("{share}%"), format!("({low}–{high})")]
                }
                _ => vec![shown("count", row, 0)],
            }
        };
        grid(
            "Hits, and their share of the group (95% interval)",
            Some(("hits", &|line| Some(cross.hits(line[0])))),
            &cell,
        );
        if has_rates {
            grid("Hits per million words", Some(words), &|row| vec![shown("per_million", row, 1)]);
        }
    }
    for name in table.distributions.iter().map(|numbers| &numbers.name) {
        let cell = |row| {
            let [mean, sd, median] = ["mean", "sd", "median"].map(|column| shown(&format!("{name}_{column}"), row, 2));
            let size = format!("n={}", shown(&format!("{name}_n"), row, 0));
            if size == "n=0" { vec![mean] } else { vec![mean, format!("({sd})"), median, size] }
        };
        grid(&format!("{name}: mean (standard deviation), median"), None, &cell);
    }
    Ok(out.write_all(&text)?)
}

/// A row for each group: its keys, hits and words, the count of each value, and then the other columns of each.
pub(crate) fn sheet(table: &Table, cross: &Cross) -> Result<(Vec<Heading>, Vec<Vec<Cell>>), Error> {
    let lines = cross.wide(&table.page);
    let has_group_words = lines.iter().all(|line| words_of(table, line).is_some());
    let has_rates = table.page.iter().any(|&row| table.number("words", row).is_some());
    let is_wanted = |name: &str| match name {
        "words" => has_rates && !has_group_words,
        "per_million" => has_rates,
        _ => true,
    };
    let measures = || table.measures.iter().filter(|(name, _)| is_wanted(name));
    let mut headings = cross.by.clone();
    headings.push(Heading::new("hits", Content::Count));
    headings.extend(has_group_words.then(|| Heading::new("words", Content::Count)));
    for (name, measure) in measures() {
        let values = lines.first().into_iter().flatten().map(|&row| label(table, row, false));
        let title = |value| if name == "count" { value } else { format!("{value}: {name}") };
        headings.extend(values.map(|value| Heading::new(&title(value), measure.content())));
    }
    if headings.len() > EXCEL_COLUMNS {
        let advice = "Set a limit, which keeps the most frequent values, or export CSV";
        return Err(Error::Refused(format!("{} values need more columns than Excel has. {advice}", cross.values())));
    }
    let row = |line: &Vec<u32>| {
        let mut cells: Vec<Cell> = cross.texts(line[0]).take(cross.by.len()).map(Cell::value).collect();
        cells.push(Cell::Count(cross.hits(line[0])));
        cells.extend(words_of(table, line).filter(|_| has_group_words).map(Cell::Count));
        cells.extend(measures().flat_map(|(_, measure)| line.iter().map(|&row| measure.cell(row))));
        cells
    };
    Ok((headings, lines.iter().map(row).collect()))
}
