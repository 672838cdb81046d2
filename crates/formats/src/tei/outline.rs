//! What a `teiCorpus` holds, without reading its members.

use std::sync::Arc;

use super::{Header, Persons, is_corpus};
use crate::document::Locator;
use crate::xml::{Cursor, Element};
use crate::{Context, Document, Error, Location};

#[derive(Default)]
pub struct Outline {
    /// Those in files of their own.
    pub members: Vec<Member>,
    /// Whether there are `TEI` elements in the file itself.
    pub has_own_members: bool,
    /// Of the outermost header.
    pub persons: Persons,
}

pub struct Member {
    pub href: String,
    pub location: Location,
    pub has_fallback: bool,
    /// Of the corpus around it.
    pub header: Arc<Header>,
}

impl Outline {
    /// `document` has its entities and the includes of its header expanded.
    pub fn read(document: &Document, context: &mut Context) -> Result<Outline, Error> {
        let (mut cursor, _) = Cursor::at_root(document)?;
        let mut outline = Outline::default();
        outline.persons = outline.add(&mut cursor, context.corpus_header, &mut document.locator())?.persons.clone();
        context.locate(document);
        cursor.finish().map(|()| outline)
    }

    fn add(
        &mut self,
        cursor: &mut Cursor,
        parent: Option<&Header>,
        locator: &mut Locator,
    ) -> Result<Arc<Header>, Error> {
        let mut header = Arc::new(Header::of_corpus(parent, cursor.attribute("xml:lang")));
        while let Some(tag) = cursor.child()? {
            match tag.name {
                "teiHeader" | "standOff" => Arc::make_mut(&mut header).add(&Element::read(cursor, tag)?),
                "include" => {
                    let include = Element::read(cursor, tag)?;
                    self.members.push(Member {
                        href: include.attribute("href").unwrap_or_default().into(),
                        location: locator.locate(tag.offset),
                        has_fallback: include.child("fallback").is_some(),
                        header: header.clone(),
                    });
                }
                name if is_corpus(name) => drop(self.add(cursor, Some(&header), locator)?),
                _ => {
                    self.has_own_members = true;
                    cursor.skip()?;
                }
            }
        }
        Ok(header)
    }
}
