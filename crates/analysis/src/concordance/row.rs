//! A hit as the fields of a table.

use std::ops::Range;

use corpus_model::Text;
use corpus_query::Search;

use super::{Concordance, Line};
use crate::found::{Found, Tokens};
use crate::key::BoundKey;
use crate::{Cell, Error, Heading, Key};

/// What every row starts with.
const LEADING: [&str; 11] =
    ["transcript", "speaker", "from", "to", "ids", "start", "end", "time_exact", "left", "match", "right"];
const DEFAULT_COLUMNS: [&str; 3] = ["norm", "lemma", "pos"];
const PARTNER: [&str; 3] = ["partner_from", "partner_to", "partner_match"];

pub(super) fn chosen_columns(chosen: Option<&[Key]>, search: &Search) -> Result<Vec<Key>, Error> {
    let Some(chosen) = chosen else {
        return DEFAULT_COLUMNS.iter().map(|name| Key::parse(name, search)).collect();
    };
    let mut columns = Vec::new();
    for key in chosen {
        if !Concordance::always_has(key.name()) && !columns.contains(key) {
            key.require_value()?;
            columns.push(key.clone());
        }
    }
    Ok(columns)
}

impl Concordance<'_> {
    /// Whether rows have a column of this name, whichever others are chosen.
    pub fn always_has(name: &str) -> bool {
        LEADING.contains(&name) || PARTNER.contains(&name) || name == "partner"
    }
}

pub(crate) struct Rows<'c> {
    concordance: &'c Concordance<'c>,
    columns: Vec<BoundKey<'c>>,
}

impl<'c> Rows<'c> {
    pub fn new(concordance: &'c Concordance<'c>) -> Rows<'c> {
        let columns = concordance.columns.iter().map(|key| BoundKey::new(key, concordance.search));
        Rows { concordance, columns: columns.collect() }
    }

    pub fn headings(&self) -> Vec<Heading> {
        let mut headings = LEADING.map(Heading::new).to_vec();
        headings.extend(self.columns.iter().map(|column| column.key.heading()));
        headings.extend(PARTNER.map(Heading::new));
        headings
    }

    /// The place of the first of the partner's three columns.
    pub fn partner_column(&self) -> usize {
        LEADING.len() + self.columns.len()
    }

    pub fn of(&self, found: &Found) -> Vec<Cell> {
        let line = self.concordance.line(found);
        let period = line.period();
        let seconds = |milliseconds: i64| Cell::Number(milliseconds as f64 / 1000.0);
        let place = |position: u32| Cell::Count(position.saturating_sub(line.origin).into());
        let ids = line.hit.positions().filter_map(|position| line.segment.ids.get(position));
        let mut cells = Vec::with_capacity(self.partner_column() + PARTNER.len() + 1);
        cells.extend([
            Cell::value(line.name()),
            Cell::value(line.speaker()),
            place(line.hit.first),
            place(line.hit.last),
            Cell::List(ids.map(Text::from).collect()),
            period.map_or(Cell::Missing, |period| seconds(period.start)),
            period.map_or(Cell::Missing, |period| seconds(period.end)),
            period.map_or(Cell::Missing, |period| Cell::Flag(period.is_exact)),
            context(&line, line.left.clone()),
            shown(&line, line.hit),
            context(&line, line.right.clone()),
        ]);
        let mut numbers = Vec::new();
        for column in &self.columns {
            numbers.clear();
            column.reader(found.segment).read(found, &mut numbers);
            cells.push(Cell::value(column.text(found.segment, &numbers, "")));
        }
        cells.extend(match line.partner {
            Some(partner) => [place(partner.first), place(partner.last), shown(&line, partner)],
            None => [Cell::Missing, Cell::Missing, Cell::Missing],
        });
        cells
    }
}

fn push_spaced<'a>(text: &mut String, pieces: impl IntoIterator<Item = &'a str>) {
    if !text.is_empty() {
        text.push(' ');
    }
    text.extend(pieces);
}

fn shown(line: &Line, tokens: Tokens) -> Cell {
    let (shown, mut text) = (line.segment.shown(), String::new());
    tokens.positions().for_each(|position| push_spaced(&mut text, [shown(position)]));
    Cell::Text(text.into())
}

fn context(line: &Line, tokens: Range<u32>) -> Cell {
    let (shown, marks) = (line.segment.shown(), line.marks());
    let mut text = String::with_capacity(tokens.len() * 8);
    // A change of speaker just before the hit belongs to the left context.
    let hit = Some(tokens.end).filter(|&end| end == line.hit.first);
    for position in tokens.clone().chain(hit) {
        if let Some(mark) = marks.before(position) {
            push_spaced(&mut text, mark);
        }
        if position < tokens.end {
            push_spaced(&mut text, [shown(position)]);
        }
    }
    Cell::Text(text.into())
}
