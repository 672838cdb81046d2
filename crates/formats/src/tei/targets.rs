//! The text of items in other files that spans point at.

use std::path::Path;

use corpus_model::{Span, Text};
use foldhash::HashMap;

use super::pointer;
use crate::doubts::LOST_TARGET;
use crate::text::append;
use crate::xml::Element;
use crate::{Context, Document};

/// The text of each item by its id, or why there are none, by the file's name in the pointers.
#[derive(Default)]
pub(super) struct Targets(HashMap<Text, Result<HashMap<Text, Text>, String>>);

impl Targets {
    pub fn resolve(&mut self, span: &mut Span, document: &Document, offset: usize, context: &mut Context) {
        let Some(targets) = span.attributes.get("target").filter(|_| span.attributes.get("target_text").is_none())
        else {
            return;
        };
        let mut texts = Text::default();
        for target in pointer::list(targets) {
            // An address on the web is a reference for people, and no fault.
            let Some(file) = pointer::file(target).filter(|file| !file.starts_with("http") || !file.contains("://"))
            else {
                continue;
            };
            let items = self.0.entry(file.into()).or_insert_with(|| items(&document.path, file, context));
            match items.as_ref().map(|items| items.get(pointer::id(target))) {
                Ok(Some(text)) => append(&mut texts, " ", text),
                Ok(None) => {
                    context.report(&LOST_TARGET, offset, format!("`{file}` has no element `{}`", pointer::id(target)))
                }
                Err(why) => context.report(&LOST_TARGET, offset, format!("the target `{file}` {why}")),
            }
        }
        span.attributes.set("target_text", texts);
    }
}

fn items(from: &Path, file: &str, context: &mut Context) -> Result<HashMap<Text, Text>, String> {
    let path = context.neighbour(from, file)?;
    let root = Document::open(&path, context.settings.encoding).and_then(|mut document| Element::parse(&mut document));
    let root = root.map_err(|error| format!("cannot be read at line {}: {}", error.location().line, error.cause()))?;
    Ok(root.descendants().filter_map(|item| Some((item.id()?.into(), item.text()))).collect())
}
