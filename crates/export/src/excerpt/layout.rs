//! Breaks talk into numbered lines, with the brackets of each overlap one below the other.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::talk::{Item, Utterance};

/// The line's number and the arrow.
const MARGIN: usize = 5;
const NARROWEST: usize = 20;

#[derive(Default)]
struct Row {
    utterance: usize,
    text: String,
    width: usize,
    is_hit: bool,
}

impl Row {
    fn next_column(&self) -> usize {
        self.width + usize::from(self.width > 0)
    }

    fn put(&mut self, column: usize, text: &str, width: usize) {
        self.text.extend(std::iter::repeat_n(" ", column.saturating_sub(self.width)).chain([text]));
        self.width = self.width.max(column) + width;
    }

    fn put_item(&mut self, column: usize, item: &Item) {
        self.put(column, &item.text, item.width);
        self.is_hit |= item.is_hit;
    }
}

pub(crate) struct Layout<'t> {
    talk: &'t [Utterance],
    /// What each utterance has yet to lay out.
    rest: Vec<&'t [Item]>,
    rows: Vec<Row>,
    /// The rows from here on may grow: the last one, or all of the last overlap.
    first_open: usize,
    label_room: usize,
    room: usize,
}

impl<'t> Layout<'t> {
    pub fn of(talk: &'t [Utterance], width: usize) -> Layout<'t> {
        let label_room = talk.iter().map(|utterance| utterance.speaker.width() + 2).max().unwrap_or(0);
        let room = width.saturating_sub(MARGIN + label_room).max(NARROWEST);
        let rest = talk.iter().map(|utterance| utterance.items.as_slice()).collect();
        let mut layout = Layout { talk, rest, rows: Vec::new(), first_open: 0, label_room, room };
        (0..talk.len()).for_each(|utterance| layout.place_up_to(utterance, None));
        layout
    }

    fn place_up_to(&mut self, utterance: usize, overlap: Option<usize>) {
        while let Some((item, rest)) = self.rest[utterance].split_first() {
            match item.overlap {
                // Overlaps are numbered in their order.
                Some(next) if overlap.is_some_and(|overlap| next >= overlap) => return,
                Some(next) => self.place_overlap(next),
                None => {
                    let row = self.row_with_room(utterance, item.width, self.first_open);
                    let column = self.rows[row].next_column();
                    self.rows[row].put_item(column, item);
                    self.rest[utterance] = rest;
                }
            }
        }
    }

    /// The utterance's row from `first` on, if that has room; else a new one.
    fn row_with_room(&mut self, utterance: usize, width: usize, first: usize) -> usize {
        let fits = |row: &Row| row.utterance == utterance && row.next_column() + width <= self.room;
        (first..self.rows.len()).find(|&row| fits(&self.rows[row])).unwrap_or_else(|| {
            self.first_open = self.rows.len();
            self.rows.push(Row { utterance, ..Row::default() });
            self.first_open
        })
    }

    fn place_overlap(&mut self, overlap: usize) {
        let is_in = |item: &Item| item.overlap == Some(overlap);
        let mut members: Vec<usize> = (0..self.talk.len()).filter(|&at| self.rest[at].iter().any(is_in)).collect();
        members.iter().for_each(|&member| self.place_up_to(member, Some(overlap)));
        // Whoever spoke last leads; right after an overlap, the order stays as it was.
        let last = self.rows.last().filter(|row| !row.text.ends_with(']')).map(|row| row.utterance);
        members.sort_by_key(|&member| Some(member) != last);
        let take = |&member: &usize| {
            let length = self.rest[member].iter().take_while(|item| is_in(item)).count();
            self.rest[member].split_off(..length).unwrap_or_default()
        };
        let parts: Vec<&[Item]> = members.iter().map(take).collect();
        let width = parts.iter().map(|items| items.iter().map(|item| item.width + 1).sum()).max().unwrap_or(0usize);
        let lead = self.row_with_room(members[0], width + 1, self.rows.len().saturating_sub(1));
        self.rows.extend(members[1..].iter().map(|&utterance| Row { utterance, ..Row::default() }));
        let column = self.rows[lead].next_column();
        for (row, items) in self.rows[lead..].iter_mut().zip(parts) {
            row.put(column, "[", 1);
            items.iter().zip(0..).for_each(|(item, index)| row.put_item(row.width + usize::from(index > 0), item));
            row.put(column + width, "]", 1);
        }
        self.first_open = lead;
    }

    pub fn write(&self, out: &mut String) {
        let (digits, mut before) = (self.rows.len().to_string().len().max(2), "");
        for (number, row) in (1..).zip(&self.rows) {
            let speaker = self.talk[row.utterance].speaker.as_str();
            let label = if speaker.is_empty() || speaker == before { String::new() } else { format!("{speaker}:") };
            let (arrow, padding) = (if row.is_hit { '→' } else { ' ' }, self.label_room - label.width());
            // Writing to a string cannot fail.
            let _ = writeln!(out, "{number:0digits$} {arrow} {label}{:padding$}{}", "", row.text);
            before = speaker;
        }
    }
}
