//! Writes indented XML, with all text escaped.

use crate::text::is_space;

pub struct Writer {
    text: String,
    open: Vec<String>,
    /// Whether the last start tag still takes attributes.
    in_tag: bool,
    /// The depth of the outermost open element that holds text, where a line break would be text too.
    mixed_from: Option<usize>,
}

impl Writer {
    pub fn document() -> Writer {
        Writer {
            text: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>".into(),
            open: Vec::new(),
            in_tag: false,
            mixed_from: None,
        }
    }

    pub fn open(&mut self, name: &str) -> &mut Writer {
        self.end_tag();
        self.break_line();
        self.text.extend(["<", name]);
        self.open.push(name.into());
        self.in_tag = true;
        self
    }

    /// An empty value is a missing value, and is not written.
    pub fn attribute(&mut self, name: &str, value: &str) -> &mut Writer {
        if value.is_empty() { self } else { self.attribute_even_if_empty(name, value) }
    }

    pub fn attribute_even_if_empty(&mut self, name: &str, value: &str) -> &mut Writer {
        self.text.extend([" ", name, "=\""]);
        escape(value, &mut self.text);
        self.text.push('"');
        self
    }

    /// Even an empty text keeps the rest of the element on one line.
    pub fn text(&mut self, text: &str) -> &mut Writer {
        self.mixed_from.get_or_insert(self.open.len());
        if !text.is_empty() {
            self.end_tag();
            escape(text, &mut self.text);
        }
        self
    }

    pub fn close(&mut self) -> &mut Writer {
        let name = self.open.pop().unwrap_or_default();
        if std::mem::take(&mut self.in_tag) {
            self.text.push_str("/>");
        } else {
            self.break_line();
            self.text.extend(["</", &name, ">"]);
        }
        self.mixed_from = self.mixed_from.filter(|depth| *depth <= self.open.len());
        self
    }

    pub fn finish(self) -> String {
        self.text + "\n"
    }

    fn end_tag(&mut self) {
        if std::mem::take(&mut self.in_tag) {
            self.text.push('>');
        }
    }

    fn break_line(&mut self) {
        if self.mixed_from.is_none() {
            self.text.push('\n');
            self.text.extend(std::iter::repeat_n("  ", self.open.len()));
        }
    }
}

/// For XML and HTML, in text and in double quotes. Control characters, which XML forbids, become spaces.
pub fn escape(text: &str, into: &mut String) {
    for character in text.chars() {
        match character {
            '&' => into.push_str("&amp;"),
            '<' => into.push_str("&lt;"),
            '>' => into.push_str("&gt;"),
            '"' => into.push_str("&quot;"),
            '\n' | '\t' | '\u{A0}' => into.push(character),
            _ if is_space(character) => into.push(' '),
            _ => into.push(character),
        }
    }
}

/// Whether every XML parser takes this as an id or an attribute's name. Older ones know fewer
/// letters, so only the Latin, Greek and Cyrillic ones that all agree on count.
pub fn is_name(name: &str) -> bool {
    let is_letter = |character: char| matches!(character, 'A'..='Z' | 'a'..='z' | '_' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ı' | 'Ĵ'..='ľ' | 'Ł'..='ň' | 'Ŋ'..='ž' | 'Α'..='Ρ' | 'Σ'..='ώ' | 'А'..='я');
    name.starts_with(is_letter)
        && name.chars().all(|character| is_letter(character) || matches!(character, '0'..='9' | '-' | '.'))
}

/// A name for which [`is_name`] holds, as near to `text` as can be.
pub fn to_name(text: &str) -> String {
    let name: String =
        text.chars().map(|character| if is_name(&format!("_{character}")) { character } else { '_' }).collect();
    if is_name(&name) { name } else { format!("_{name}") }
}
