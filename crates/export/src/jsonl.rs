//! JSON Lines: an object for each row.

use corpus_analysis::{Cell, Content, Heading};

use super::RowFormat;

pub struct JsonLines {
    /// Quoted, each with its colon.
    names: Vec<String>,
    /// The first of the three columns that become the object `partner`.
    partner_column: Option<usize>,
}

impl JsonLines {
    pub fn new(headings: &[Heading]) -> JsonLines {
        let is_partner = |heading: &Heading| heading.name == "partner_from" && heading.content == Content::Count;
        let partner_column = headings.iter().position(is_partner);
        let name = |heading: &Heading| format!("{}:", serde_json::Value::from(heading.name.as_str()));
        JsonLines { names: headings.iter().map(name).collect(), partner_column }
    }
}

impl RowFormat for JsonLines {
    fn row(&self, cells: &[Cell], out: &mut Vec<u8>) {
        let mut fields = self.names.iter().zip(cells).enumerate();
        while let Some((column, (name, cell))) = fields.next() {
            out.push(if column == 0 { b'{' } else { b',' });
            if Some(column) != self.partner_column {
                out.extend_from_slice(name.as_bytes());
                write_value(cell, out);
                continue;
            }
            fields.nth(1);
            out.extend_from_slice(b"\"partner\":");
            if *cell == Cell::Missing {
                out.extend_from_slice(b"null");
                continue;
            }
            for (name, cell) in ["{\"from\":", ",\"to\":", ",\"match\":"].iter().zip(&cells[column..]) {
                out.extend_from_slice(name.as_bytes());
                write_value(cell, out);
            }
            out.push(b'}');
        }
        out.extend_from_slice(b"}\n");
    }
}

fn write_value(cell: &Cell, out: &mut Vec<u8>) {
    // Writing to memory cannot fail.
    let _ = match cell {
        Cell::Missing => serde_json::to_writer(out, &()),
        Cell::Text(text) => serde_json::to_writer(out, text.as_str()),
        Cell::List(items) => serde_json::to_writer(out, &items.iter().map(|item| item.as_str()).collect::<Vec<_>>()),
        Cell::Count(count) => serde_json::to_writer(out, count),
        Cell::Number(number) => serde_json::to_writer(out, number),
        Cell::Flag(flag) => serde_json::to_writer(out, flag),
    };
}
