//! Numbers and dates in the one spelling that queries compare.
//!
//! `1.234` and `01/02/2024` have two readings. The other values of the column, or else of the
//! table, decide; if none does, the value stays as it is and is reported.

use corpus_formats::date;
use corpus_formats::doubts::{AMBIGUOUS_VALUE, MIXED_COLUMN};

use super::Table;
use crate::Finding;

/// A value's readings as a German and as an American would write it, where these are valid.
type Readings = [Option<String>; 2];

impl Table {
    /// Leaves the columns `keys` alone, since ids are no numbers.
    pub fn normalise(&mut self, keys: &[usize], findings: &mut Vec<Finding>) {
        let numeric: Vec<_> =
            (0..self.columns.len()).filter(|column| !keys.contains(column) && self.is_numeric(*column)).collect();
        let dated: Vec<_> =
            (0..self.columns.len()).filter(|column| !keys.contains(column) && !numeric.contains(column)).collect();
        self.rewrite(&numeric, number, findings);
        self.rewrite(&dated, dates, findings);
    }

    /// The rows with a value such as `60-69` or `ca. 70` among numbers or dates. One without a digit,
    /// such as `n/a`, is a missing value.
    pub fn odd_values(&self, keys: &[usize]) -> Vec<(usize, Finding)> {
        let mut found = Vec::new();
        for column in (0..self.columns.len()).filter(|column| !keys.contains(column)) {
            let has_digit = |row: &usize| self.rows[*row].cell(column).contains(|c: char| c.is_ascii_digit());
            let is_month = |cell: &str| date::iso(&format!("{cell}-01")).is_some();
            let is_figure = |cell: &str| {
                number(cell) != [None, None]
                    || dates(cell.split('T').next().unwrap_or(cell)) != [None, None]
                    || is_month(cell)
            };
            let (figures, others): (Vec<usize>, Vec<usize>) =
                (0..self.rows.len()).filter(has_digit).partition(|&row| is_figure(self.rows[row].cell(column)));
            for &row in others.iter().filter(|_| figures.len() >= others.len()) {
                let message = format!(
                    "`{}` in the column `{}` is no number or date",
                    self.rows[row].cell(column),
                    self.columns[column]
                );
                found.push((row, Finding::new(&MIXED_COLUMN, self.location(&self.rows[row]), message)));
            }
        }
        found
    }

    /// Whether most values are numbers. Others, such as `n/a`, stay as they are.
    fn is_numeric(&self, column: usize) -> bool {
        let cells = self
            .rows
            .iter()
            .map(|row| row.cell(column))
            .filter(|cell| cell.contains(|character: char| character.is_ascii_digit()));
        let is_number = |cell: &&str| number(cell) != [None, None] && dates(cell) == [None, None];
        cells.clone().filter(is_number).count() * 2 > cells.count()
    }

    fn rewrite(&mut self, columns: &[usize], read: fn(&str) -> Readings, findings: &mut Vec<Finding>) {
        let of_table = self.evidence(columns, read);
        for &column in columns {
            let style = self.evidence(&[column], read).or(of_table);
            for index in 0..self.rows.len() {
                let cell = self.rows[index].cell(column);
                let value = match (read(cell), style) {
                    ([Some(value), None] | [None, Some(value)], _) => value,
                    ([Some(first), Some(second)], _) if first == second => first,
                    // A point is decimal, unless something hints at a German spreadsheet.
                    ([Some(_), Some(second)], _) if self.is_workbook && cell == second => second,
                    ([Some(_), Some(second)], None) if !self.has_semicolons && cell.parse::<f64>().is_ok() => second,
                    ([Some(first), Some(second)], Some(style)) if !lacks_century(cell) => {
                        if style == 0 {
                            first
                        } else {
                            second
                        }
                    }
                    ([Some(first), Some(second)], _) => {
                        let message =
                            format!("`{cell}` in the column `{}` may be {first} or {second}", self.columns[column]);
                        findings.push(Finding::new(&AMBIGUOUS_VALUE, self.location(&self.rows[index]), message));
                        continue;
                    }
                    ([None, None], _) => continue,
                };
                self.rows[index].cells[column] = value.into();
            }
        }
    }

    /// Which of the two readings the values with only one agree on.
    fn evidence(&self, columns: &[usize], read: fn(&str) -> Readings) -> Option<usize> {
        let cells = self.rows.iter().flat_map(|row| columns.iter().map(|&column| row.cell(column)));
        let mut styles = cells.filter_map(|cell| match read(cell) {
            [Some(_), None] => Some(0),
            [None, Some(_)] => Some(1),
            _ => None,
        });
        let first = styles.next()?;
        styles.all(|style| style == first).then_some(first)
    }
}

fn number(cell: &str) -> Readings {
    [(',', '.'), ('.', ',')].map(|(decimal, thousands)| {
        let unsigned = cell.strip_prefix(['-', '−']);
        let digits = unsigned.unwrap_or(cell);
        let (whole, fraction) =
            digits.split_once(decimal).map_or((digits, None), |(whole, fraction)| (whole, Some(fraction)));
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let groups: Vec<_> = whole.split([thousands, ' ', '\'', '’']).collect();
        let is_grouped_well = groups.len() == 1
            || (groups[0].len() <= 3 && !whole.starts_with('0') && groups[1..].iter().all(|group| group.len() == 3));
        let is_number =
            is_grouped_well && groups.iter().all(|group| is_digits(group)) && fraction.is_none_or(is_digits);
        let sign = if unsigned.is_some() { "-" } else { "" };
        is_number.then(|| {
            format!("{sign}{}{}", groups.concat(), fraction.map_or(String::new(), |fraction| format!(".{fraction}")))
        })
    })
}

fn dates(cell: &str) -> Readings {
    let timed = cell
        .rsplit_once(' ')
        .filter(|(_, clock)| clock.contains(':') && clock.bytes().all(|byte| byte.is_ascii_digit() || byte == b':'));
    let (day, clock) = timed.unwrap_or((cell, ""));
    let readings = match (date::iso(day), &day.split(['/', '-', '.']).collect::<Vec<_>>()[..]) {
        (Some(date), _) => [Some(date.clone()), Some(date)],
        (None, [first, second, year]) if year.len() == 4 => {
            [date::from_fields(year, second, first), date::from_fields(year, first, second)]
        }
        // The century of `21.12.26` is anyone's guess.
        (None, [first, second, year]) if lacks_century(day) => {
            let in_century = |century| {
                let year = format!("{century}{year}");
                date::from_fields(&year, second, first).or_else(|| date::from_fields(&year, first, second))
            };
            [in_century(19), in_century(20)]
        }
        _ => [None, None],
    };
    let is_midnight = clock.bytes().all(|byte| matches!(byte, b'0' | b':'));
    let zero = if clock.find(':') == Some(1) { "0" } else { "" };
    readings.map(|date| date.map(|date| if is_midnight { date } else { format!("{date}T{zero}{clock}") }))
}

fn lacks_century(cell: &str) -> bool {
    cell.split(' ').next().unwrap_or(cell).split(['.', '/']).map(str::len).eq([2, 2, 2])
}
