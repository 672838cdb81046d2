//! TEI: ISO 24624 at every level, its dialects, and drama.
//!
//! One pass over the XML builds the tokens, and notes anchors, speakers and spans as drafts. Their
//! pointers may lead forwards, so they are resolved at the end of each `TEI` element.
//!
//! The `reader` walks the elements of an `Input`, and adds to a `Talk`, which `resolve` turns into a
//! transcript.

mod alignment;
mod attributes;
mod coverage;
mod elements;
mod events;
mod header;
mod ids;
mod input;
mod interpretations;
mod links;
mod lookup;
mod metadata;
mod notation;
mod outline;
mod persons;
mod pointer;
mod position;
mod profile;
mod reader;
mod resolve;
mod running_text;
mod span_groups;
mod spans;
mod synchrony;
mod talk;
mod targets;
mod timeline;
mod units;
mod words;
mod write;

use corpus_model::Transcript;

pub use header::Header;
pub use metadata::add as add_metadata;
pub(crate) use notation::evidence_in_file;
pub use outline::{Member, Outline};
pub use persons::{Person, Persons};
pub use profile::{NOT_THE_PROFILE, check_profile};
pub(crate) use write::write;

use crate::xml::{self, Cursor, Element, Tag};
use crate::{Context, Document, Error};
use input::Input;

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    xml::expand_entities(document)?;
    xml::expand_includes(document, context)?;
    let (mut cursor, root) = Cursor::at_root(document)?;
    let mut transcripts = Vec::new();
    let parent = context.corpus_header;
    if is_corpus(root.name) {
        read_corpus(&mut cursor, parent, context, &mut transcripts)?;
    } else {
        transcripts.extend(reader::read(Input::new(&mut cursor, parent, context), root)?);
    }
    cursor.finish().map(|()| transcripts)
}

pub fn is_corpus(root_name: &str) -> bool {
    matches!(root_name, "teiCorpus" | "teiCorpus.2")
}

fn read_corpus(
    cursor: &mut Cursor,
    parent: Option<&Header>,
    context: &mut Context,
    transcripts: &mut Vec<Transcript>,
) -> Result<(), Error> {
    let mut header = Header::of_corpus(parent, cursor.attribute("xml:lang"));
    while let Some(tag @ Tag { name, .. }) = cursor.child()? {
        match name {
            "teiHeader" | "standOff" => header.add(&Element::read(cursor, tag)?),
            "include" => cursor.skip()?,
            _ if is_corpus(name) => read_corpus(cursor, Some(&header), context, transcripts)?,
            _ => {
                let name = cursor.attribute("xml:id").map(String::from);
                if let Some(mut transcript) = reader::read(Input::new(cursor, Some(&header), context), tag)? {
                    transcript.name = name.unwrap_or_else(|| (transcripts.len() + 1).to_string());
                    transcripts.push(transcript);
                }
            }
        }
    }
    Ok(())
}
