//! Turns what a program gave into a value that is the same on every machine.

use std::io::{Cursor, Read};

use calamine::{Data, Reader as _, Xlsx};
use serde_json::{Value, json};
use zip::ZipArchive;

/// Fields about how the index is kept and searched. Only their type is promised.
const INTERNAL: [&str; 3] = ["bytes", "format", "explanation"];

/// Knows what differs from run to run.
pub struct Reader {
    pub folder: String,
    pub version: String,
    pub port: Option<String>,
}

pub fn presence(bytes: &[u8]) -> Value {
    if bytes.is_empty() { "" } else { "(some text)" }.into()
}

/// The last digits of a logarithm depend on the system's library.
fn rounded(text: &str) -> String {
    let is_end = |sign: char| !sign.is_ascii_digit() && sign != '.';
    let round = |part: &str| {
        let digits = part.trim_end_matches(is_end);
        match (digits.parse::<f64>(), digits.split_once('.')) {
            (Ok(number), Some((_, decimals))) if decimals.len() > 9 => format!("{number:.9}{}", &part[digits.len()..]),
            _ => part.into(),
        }
    };
    text.split_inclusive(is_end).map(round).collect()
}

fn without_internals(mut object: Value) -> Value {
    for name in INTERNAL {
        match object.get_mut(name) {
            Some(field @ Value::Number(_)) => *field = "(a number)".into(),
            Some(field @ Value::String(_)) => *field = "(some text)".into(),
            _ => {}
        }
    }
    object
}

impl Reader {
    pub fn read(&self, bytes: &[u8]) -> Value {
        if let Ok(workbook) = Xlsx::new(Cursor::new(bytes)) {
            self.sheets(workbook)
        } else if let Ok(archive) = ZipArchive::new(Cursor::new(bytes)) {
            self.members(archive)
        } else if let Ok(text) = str::from_utf8(bytes) {
            self.text(text)
        } else {
            json!({"length": bytes.len(), "crc32": crc32fast::hash(bytes)})
        }
    }

    fn steady(&self, text: &str) -> String {
        let mut text = text.replace(&self.folder, "/DESK").replace(&self.folder.replace('\\', r"\\"), "/DESK");
        if cfg!(windows) {
            text = text.replace(&format!("/{}", self.folder.replace('\\', "/")), "/DESK");
        }
        text = text.replace(&format!("corpus-search {}", self.version), "corpus-search VERSION");
        if let Some(port) = &self.port {
            text = text.replace(&format!("127.0.0.1:{port}"), "HOST").replace(&format!("port>{port}<"), "port>PORT<");
        }
        rounded(&text)
    }

    /// JSON and JSON Lines become a list of their objects.
    fn text(&self, text: &str) -> Value {
        let text = self.steady(text);
        let objects = serde_json::Deserializer::from_str(&text).into_iter().map(|one| one.map(without_internals));
        match objects.collect::<Result<Vec<_>, _>>() {
            Ok(objects) if text.starts_with('{') => objects.into(),
            _ => text.into(),
        }
    }

    fn sheets(&self, mut workbook: Xlsx<Cursor<&[u8]>>) -> Value {
        let cell = |cell: &Data| match cell {
            Data::String(text) => format!("\"{text}\""),
            other => other.to_string(),
        };
        let row = |row: &[Data]| self.steady(&row.iter().map(cell).collect::<Vec<_>>().join(","));
        workbook
            .worksheets()
            .into_iter()
            .map(|(name, cells)| (name, cells.rows().map(row).collect::<Value>()))
            .collect()
    }

    fn members(&self, mut archive: ZipArchive<Cursor<&[u8]>>) -> Value {
        let count = archive.len();
        let member = |at| {
            let (mut file, mut bytes) = (archive.by_index(at).unwrap(), Vec::new());
            file.read_to_end(&mut bytes).unwrap();
            (file.enclosed_name().unwrap().display().to_string().replace('\\', "/"), self.read(&bytes))
        };
        (0..count).map(member).collect()
    }
}
