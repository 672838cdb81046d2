//! Breaks talk into numbered lines in the order of time, with the brackets of each overlap one below the other.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::talk::{Item, Utterance};
use crate::terminal::PLAIN;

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
        while let Some(utterance) = layout.next_to_speak() {
            layout.place_next(utterance);
        }
        layout
    }

    /// The one whose next item starts first. But nobody interrupts their own utterance.
    fn next_to_speak(&self) -> Option<usize> {
        let starts = self.rest.iter().enumerate().filter_map(|(at, rest)| Some((rest.first()?.start, at)));
        let (_, earliest) = starts.min()?;
        let is_begun = |at: usize| (1..self.talk[at].items.len()).contains(&self.rest[at].len());
        let own = (0..self.talk.len()).find(|&at| is_begun(at) && self.talk[at].speaker == self.talk[earliest].speaker);
        Some(own.filter(|&own| self.rows.last().is_some_and(|row| row.utterance == own)).unwrap_or(earliest))
    }

    fn place_next(&mut self, utterance: usize) {
        let Some((item, rest)) = self.rest[utterance].split_first() else {
            return;
        };
        if let Some(overlap) = item.overlap {
            return self.place_overlap(overlap);
        }
        self.rest[utterance] = rest;
        if item.width <= self.room || item.text.contains(PLAIN) {
            return self.append(utterance, item);
        }
        // An event may be described at any length.
        for word in item.text.split(' ') {
            self.append(utterance, &Item { text: word.into(), width: word.width(), ..item.clone() });
        }
    }

    fn append(&mut self, utterance: usize, item: &Item) {
        // The rows above this one are read before it, and so may not grow any more.
        self.first_open = self.row_with_room(utterance, item.width, self.first_open);
        let row = &mut self.rows[self.first_open];
        row.put_item(row.next_column(), item);
    }

    /// Overlaps are numbered in their order.
    fn place_up_to(&mut self, utterance: usize, overlap: usize) {
        while self.rest[utterance].first().is_some_and(|item| item.overlap.is_none_or(|next| next < overlap)) {
            self.place_next(utterance);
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
        members.iter().for_each(|&member| self.place_up_to(member, overlap));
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
        let (digits, mut before) = (self.rows.len().to_string().len().max(2), None);
        for (number, row) in (1..).zip(&self.rows) {
            let speaker = self.talk[row.utterance].speaker.as_str();
            // Each contribution has its label, also after one of the same speaker.
            let label =
                if speaker.is_empty() || Some(row.utterance) == before { String::new() } else { format!("{speaker}:") };
            let (arrow, padding) = (if row.is_hit { '→' } else { ' ' }, self.label_room - label.width());
            // Writing to a string cannot fail.
            let _ = writeln!(out, "{number:0digits$} {arrow} {label}{:padding$}{}", "", row.text);
            before = Some(row.utterance);
        }
    }
}
