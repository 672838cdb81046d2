//! The fields of a result, whatever format it is written in.

use corpus_model::Text;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Missing,
    Text(Text),
    List(Vec<Text>),
    Count(u64),
    Number(f64),
    Flag(bool),
}

impl Cell {
    /// An empty value is a missing one.
    pub fn value(text: impl Into<Text>) -> Cell {
        let text = text.into();
        if text.is_empty() { Cell::Missing } else { Cell::Text(text) }
    }

    /// The cell as a number, if it is one and nothing is lost by that, as the zeros of `007` would be.
    pub fn number(&self, heading: &Heading) -> Option<f64> {
        /// A spreadsheet keeps no more digits.
        const LONGEST: usize = 15;
        match self {
            Cell::Count(count) => Some(*count as f64),
            Cell::Number(number) => Some(*number),
            Cell::Text(text) if heading.may_hold_numbers && text.len() <= LONGEST => {
                (text.parse().ok()).filter(|number: &f64| number.is_finite() && *text == number.to_string())
            }
            _ => None,
        }
    }

    /// The cell as plain text, which is put together in `buffer` if need be.
    pub fn text<'a>(&'a self, buffer: &'a mut String) -> &'a str {
        use std::fmt::Write;
        buffer.clear();
        match self {
            Cell::Missing => {}
            Cell::Text(text) => return text,
            Cell::List(items) => *buffer = items.join(" "),
            Cell::Count(count) => buffer.push_str(itoa::Buffer::new().format(*count)),
            Cell::Number(number) => drop(write!(buffer, "{number}")),
            Cell::Flag(flag) => return if *flag { "true" } else { "false" },
        }
        buffer
    }
}

/// Which kind of [`Cell`] a column has, where it is not missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Content {
    Text,
    List,
    Count,
    Number,
    Flag,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Heading {
    pub name: String,
    pub content: Content,
    /// Its texts may be numbers, as an age is and a spoken *2010* is not.
    pub may_hold_numbers: bool,
}

impl Heading {
    pub fn new(name: &str, content: Content) -> Heading {
        Heading { name: name.into(), content, may_hold_numbers: false }
    }
}
