//! A hit as the fields of a table.

use corpus_model::Text;
use corpus_query::Search;

use super::{Concordance, Line};
use crate::found::Found;
use crate::key::{BoundKey, Key};
use crate::{Cell, Content, Error, Heading};

/// What every row starts with.
const LEADING: [(&str, Content); 11] = [
    ("transcript", Content::Text),
    ("speaker", Content::Text),
    ("from", Content::Count),
    ("to", Content::Count),
    ("ids", Content::List),
    ("start", Content::Number),
    ("end", Content::Number),
    ("time_exact", Content::Flag),
    ("left", Content::Text),
    ("match", Content::Text),
    ("right", Content::Text),
];
const DEFAULT_COLUMNS: [&str; 3] = ["norm", "lemma", "pos"];
const PARTNER: [(&str, Content); 3] =
    [("partner_from", Content::Count), ("partner_to", Content::Count), ("partner_match", Content::Text)];
/// Only for a query that can match units.
const UNITS: (&str, Content) = ("units", Content::List);
/// Only if it is among the chosen columns. It is about the context, and so is no key.
const IN_TIME_ORDER: &str = "in_time_order";

pub(super) fn chosen_columns(chosen: Option<&[String]>, search: &Search) -> Result<Vec<Key>, Error> {
    let Some(chosen) = chosen else {
        return DEFAULT_COLUMNS.iter().map(|name| Key::parse(name, search)).collect();
    };
    let is_always_there = |name: &str| {
        name == "partner"
            || name == IN_TIME_ORDER
            || name == UNITS.0 && search.may_have_units()
            || LEADING.iter().chain(&PARTNER).any(|(known, _)| *known == name)
    };
    let mut columns = Vec::new();
    for name in chosen.iter().map(|name| name.trim()).filter(|name| !name.is_empty() && !is_always_there(name)) {
        let key = Key::parse(name, search)?;
        key.require_value()?;
        if !columns.iter().any(|known: &Key| known.name() == name) {
            columns.push(key);
        }
    }
    Ok(columns)
}

pub struct Rows<'c> {
    concordance: &'c Concordance<'c>,
    columns: Vec<BoundKey<'c>>,
    has_units: bool,
    has_order: bool,
}

impl<'c> Rows<'c> {
    pub fn new(concordance: &'c Concordance<'c>) -> Rows<'c> {
        let columns = concordance.columns.iter().map(|key| BoundKey::new(key, concordance.search));
        let has_order = concordance.options.columns.iter().flatten().any(|name| name.trim() == IN_TIME_ORDER);
        Rows { concordance, columns: columns.collect(), has_units: concordance.search.may_have_units(), has_order }
    }

    pub fn headings(&self) -> Vec<Heading> {
        let heading = |(name, content)| Heading::new(name, content);
        let mut headings = LEADING.map(heading).to_vec();
        headings.extend(self.columns.iter().map(|column| column.key.column_heading()));
        headings.extend(self.has_order.then(|| heading((IN_TIME_ORDER, Content::Flag))));
        headings.extend(PARTNER.map(heading));
        headings.extend(self.has_units.then(|| heading(UNITS)));
        headings.extend(self.concordance.added_column.iter().map(|(name, _)| Heading::new(name, Content::Text)));
        headings
    }

    pub fn of(&self, found: &Found) -> Vec<Cell> {
        let line = self.concordance.line(found);
        let period = line.period();
        let seconds = |milliseconds: i64| Cell::Number(milliseconds as f64 / 1000.0);
        let position_cell = |position: u32| Cell::Count(position.saturating_sub(line.origin).into());
        let ids = line.hit.positions().filter_map(|position| line.segment.ids().get(position));
        let mut cells = Vec::with_capacity(LEADING.len() + self.columns.len() + PARTNER.len() + 2);
        cells.extend([
            Cell::value(line.name()),
            Cell::value(line.speaker()),
            position_cell(line.hit.first),
            position_cell(line.hit.last),
            Cell::List(ids.map(Text::from).collect()),
            period.map_or(Cell::Missing, |period| seconds(period.start)),
            period.map_or(Cell::Missing, |period| seconds(period.end)),
            period.map_or(Cell::Missing, |period| Cell::Flag(period.is_exact)),
            context(&line, true),
            Cell::Text(line.text_of(line.hit).into()),
            context(&line, false),
        ]);
        cells.extend(self.columns.iter().map(|column| column.reader(found.segment).cell(found)));
        cells.extend(self.has_order.then(|| period.map_or(Cell::Missing, |_| Cell::Flag(line.is_in_time_order()))));
        cells.extend(match line.partner {
            Some(partner) => {
                [position_cell(partner.first), position_cell(partner.last), Cell::Text(line.text_of(partner).into())]
            }
            None => [Cell::Missing, Cell::Missing, Cell::Missing],
        });
        cells.extend(self.has_units.then(|| Cell::List(line.hit.units(line.segment).map(Text::from).collect())));
        let added = self.concordance.added_column.iter();
        cells.extend(added.map(|(_, value)| Cell::value(value(found, &line).unwrap_or_default())));
        cells
    }

    /// The columns that were asked for or added, where they have a value.
    pub fn notes(&self, found: &Found) -> Vec<(&str, Text)> {
        let mut notes = Vec::new();
        if self.concordance.options.columns.is_some() {
            notes.extend(
                self.columns.iter().map(|column| (column.key.name(), column.reader(found.segment).text(found, ""))),
            );
        }
        if let Some((name, value)) = &self.concordance.added_column {
            notes.extend(value(found, &self.concordance.line(found)).map(|value| (*name, value.into())));
        }
        notes.retain(|(_, value)| !value.is_empty());
        notes
    }
}

fn push_spaced<'a>(text: &mut String, pieces: impl IntoIterator<Item = &'a str>) {
    if !text.is_empty() {
        text.push(' ');
    }
    text.extend(pieces);
}

fn context(line: &Line, is_left: bool) -> Cell {
    let tokens = if is_left { line.left.clone() } else { line.right.clone() };
    let (shown, marks) = (line.segment.shown(), line.marks());
    let mut text = String::with_capacity(tokens.len() * 8);
    // A change of speaker just before the hit belongs to the left context.
    let hit = is_left.then_some(tokens.end);
    for position in tokens.clone().chain(hit) {
        if let Some(mark) = marks.before(position).filter(|_| is_left || position != line.left.end) {
            push_spaced(&mut text, mark);
        }
        if position < tokens.end {
            push_spaced(&mut text, [shown(position)]);
        }
    }
    Cell::Text(text.into())
}
