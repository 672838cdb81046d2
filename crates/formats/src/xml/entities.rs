//! The entities that a DOCTYPE declares, put in before parsing, since they may hold markup.

use foldhash::HashMap;
use quick_xml::events::Event;

use crate::{Document, Error, limits};

/// Replaces each reference to a declared entity, and keeps every line's number. External entities
/// and DTDs are never opened.
pub fn expand_entities(document: &mut Document) -> Result<(), Error> {
    let text = document.text.trim_start_matches('\u{FEFF}');
    let Some(end) = doctype_end(text) else {
        return Ok(());
    };
    let end = end + document.text.len() - text.len();
    let (prolog, body) = document.text.split_at(end);
    let declared = declarations(prolog);
    if declared.is_empty() {
        return Ok(());
    }
    let mut expansion = Expansion { declared, out: prolog.into(), budget: limits::ENTITY_BYTES + body.len() };
    expansion.expand(body, 0).map_err(|(offset, cause)| {
        document.error(end + offset, cause, "Write the text itself in place of the entity, or use xi:include.")
    })?;
    document.text = expansion.out;
    Ok(())
}

fn doctype_end(text: &str) -> Option<usize> {
    let mut reader = quick_xml::Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::DocType(_) => return Some(reader.buffer_position() as usize),
            Event::Start(_) | Event::Empty(_) | Event::Eof => return None,
            _ => {}
        }
    }
}

/// The replacement of each entity; `None` for an external one.
fn declarations(mut prolog: &str) -> HashMap<&str, Option<String>> {
    let mut declared = HashMap::default();
    while let Some((_, rest)) = prolog.split_once("<!") {
        prolog = rest;
        if rest.starts_with("--") {
            prolog = rest.split_once("-->").map_or("", |(_, after)| after);
        } else if let Some(declaration) = rest.strip_prefix("ENTITY")
            && let Some((name, definition)) = declaration.trim_start().split_once(char::is_whitespace)
        {
            let definition = definition.trim_start();
            let quote = definition.chars().next().filter(|character| matches!(character, '"' | '\''));
            let quoted = quote.and_then(|quote| definition[1..].split_once(quote));
            prolog = quoted.map_or(definition, |(_, after)| after);
            if !matches!(name, "%" | "amp" | "lt" | "gt" | "quot" | "apos") {
                declared.entry(name).or_insert(quoted.map(|(value, _)| replacement(value)));
            }
        }
    }
    declared
}

fn replacement(value: &str) -> String {
    let value = value.replace(['\n', '\r'], " ").replace("&#38;#", "&#");
    // Plain text may land inside an attribute's quotes.
    if value.contains('<') { value } else { value.replace('"', "&quot;").replace('\'', "&apos;") }
}

struct Expansion<'a> {
    declared: HashMap<&'a str, Option<String>>,
    out: String,
    budget: usize,
}

impl Expansion<'_> {
    fn expand(&mut self, text: &str, depth: usize) -> Result<(), (usize, String)> {
        let mut rest = text;
        while let Some(position) = rest.find(['&', '<']) {
            self.out.push_str(&rest[..position]);
            rest = &rest[position..];
            let offset = text.len() - rest.len();
            let name_length = rest.bytes().take(200).position(|byte| byte == b';');
            let name = name_length.filter(|_| rest.starts_with('&')).map(|length| &rest[1..length]);
            let Some((name, value)) = name.and_then(|name| Some((name, self.declared.get(name)?.clone()))) else {
                let (verbatim, after) = rest.split_at(verbatim_length(rest));
                self.out.push_str(verbatim);
                rest = after;
                continue;
            };
            let value = value
                .ok_or_else(|| (offset, format!("the entity &{name}; stands for another file, which is not opened")))?;
            match self.budget.checked_sub(value.len() + 1) {
                Some(budget) if depth < limits::INDIRECTION => self.budget = budget,
                _ => {
                    let (size, depth) = (limits::ENTITY_BYTES >> 20, limits::INDIRECTION);
                    return Err((offset, format!("entities expand beyond the limit of {size} MiB or {depth} levels")));
                }
            }
            self.expand(&value, depth + 1).map_err(|(_, cause)| (offset, cause))?;
            rest = &rest[name.len() + 2..];
        }
        self.out.push_str(rest);
        Ok(())
    }
}

/// The length of the comment or CDATA section at the start of `text`, else 1.
fn verbatim_length(text: &str) -> usize {
    let section = [("<!--", "-->"), ("<![CDATA[", "]]>")].into_iter().find(|(open, _)| text.starts_with(open));
    section.map_or(1, |(_, close)| text.find(close).unwrap_or(text.len()))
}
