//! The text in the XML of Word and of OpenDocument.

use super::BREAK_IN_CELL;
use crate::xml::{Cursor, Node};
use crate::{Context, Document, Error, doubts};

/// Deleted text, comments, notes, generated lists, settings, and the copy of a drawing for old programs.
const NO_TALK: &str = "del moveFrom tracked-changes annotation note rt ruby-text table-of-content number pPr \
    automatic-styles Fallback";
/// Of spaces or empty cells in a row. More would mean nothing else.
const MOST_REPEATS: usize = 64;

pub(super) fn text(source: &Document, context: &mut Context) -> Result<String, Error> {
    let (cursor, root) = Cursor::at_root(source)?;
    let mut page = Page { cursor, context, is_word: root.name != "document-content", cells: 0 };
    let mut text = String::new();
    page.content(&mut text, false)?;
    page.cursor.finish().map(|()| text)
}

struct Page<'a, 'c> {
    cursor: Cursor<'a>,
    context: &'a mut Context<'c>,
    is_word: bool,
    /// How many cells are open.
    cells: usize,
}

impl Page<'_, '_> {
    /// Appends what is in the open element. Its characters count only if it `holds_text`.
    fn content(&mut self, text: &mut String, holds_text: bool) -> Result<(), Error> {
        loop {
            match self.cursor.step()? {
                Node::Text(part) if holds_text => text.push_str(&part.replace(['\n', '\r'], " ")),
                Node::Text(_) => {}
                Node::Close => return Ok(()),
                Node::Open(tag) if tag.name == "rPr" => {
                    if self.is_hidden()? {
                        return self.cursor.skip();
                    }
                }
                Node::Open(tag) => self.element(tag.name, text, holds_text)?,
            }
        }
    }

    fn element(&mut self, name: &str, text: &mut String, is_in_text: bool) -> Result<(), Error> {
        let line_end = if self.cells > 0 { BREAK_IN_CELL } else { "\n" };
        match name {
            "p" | "h" => return self.content(text, !self.is_word).map(|()| text.push_str(line_end)),
            "t" => return self.content(text, true),
            "tr" | "table-row" if self.cells == 0 => return self.row(text),
            "tc" | "table-cell" | "covered-table-cell" if self.cells == 0 => return self.cell(text),
            "txbxContent" | "text-box" => return self.text_box(),
            // The description of a picture is no text.
            "frame" | "custom-shape" => return self.content(text, false),
            "tab" | "ptab" => text.push(if self.cells > 0 { ' ' } else { '\t' }),
            "br" | "cr" | "line-break" => text.push_str(line_end),
            "s" => text.push_str(&" ".repeat(self.repeats("text:c"))),
            "noBreakHyphen" => text.push('-'),
            "sym" => text.extend(self.symbol()),
            _ if NO_TALK.split(' ').any(|known| known == name) => {}
            _ => return self.content(text, is_in_text),
        }
        self.cursor.skip()
    }

    fn repeats(&self, attribute: &str) -> usize {
        self.cursor.attribute(attribute).and_then(|count| count.parse().ok()).unwrap_or(1).clamp(1, MOST_REPEATS)
    }

    /// A character of the font Symbol, from which transcribers take their arrows and degree signs.
    fn symbol(&self) -> Option<char> {
        let code = u32::from_str_radix(self.cursor.attribute("w:char")?, 16).ok()?;
        match (self.cursor.attribute("w:font"), code & 0xFF) {
            (Some("Symbol"), 0xAD) => Some('↑'),
            (Some("Symbol"), 0xAE) => Some('→'),
            (Some("Symbol"), 0xAF) => Some('↓'),
            (Some("Symbol"), 0xB0) => Some('°'),
            _ => char::from_u32(code),
        }
    }

    /// Reads the properties of a run.
    fn is_hidden(&mut self) -> Result<bool, Error> {
        let mut is_hidden = false;
        while let Some(tag) = self.cursor.child()? {
            is_hidden |= tag.name == "vanish" && !matches!(self.cursor.attribute("w:val"), Some("0" | "false" | "off"));
            self.cursor.skip()?;
        }
        Ok(is_hidden)
    }

    fn row(&mut self, text: &mut String) -> Result<(), Error> {
        let mut row = String::new();
        self.content(&mut row, false)?;
        text.extend([row.strip_suffix('\t').unwrap_or(&row), "\n"]);
        Ok(())
    }

    fn cell(&mut self, row: &mut String) -> Result<(), Error> {
        let (repeats, mut cell) = (self.repeats("table:number-columns-repeated"), String::new());
        self.cells += 1;
        self.content(&mut cell, false)?;
        self.cells -= 1;
        let cell = cell.trim().replace('\t', " ");
        row.extend([cell.as_str(), &"\t".repeat(if cell.is_empty() { repeats } else { 1 })]);
        Ok(())
    }

    /// It floats beside the talk, and has no place in it.
    fn text_box(&mut self) -> Result<(), Error> {
        let mut inner = String::new();
        self.content(&mut inner, false)?;
        if let Some(line) = inner.split(['\n', '\u{B}']).find(|line| line.contains(char::is_alphabetic)) {
            let start: String = line.chars().take(40).collect();
            let path = &self.cursor.document().path;
            self.context.report_file(&doubts::UNREAD_TEXT, path, format!("`{start}` is in a text box"));
        }
        Ok(())
    }
}
