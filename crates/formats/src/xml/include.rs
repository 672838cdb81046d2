//! `xi:include`: the text of other files, put in before parsing.

use std::ops::Range;
use std::path::PathBuf;

use super::{Cursor, Node, Tag, expand_entities};
use crate::document::{Splice, too_large};
use crate::{Context, Document, Error, limits};

const FIX: &str = "Put the file into the corpus folder and name it by a relative path, or remove the include.";

#[derive(Clone, Debug, PartialEq)]
pub struct Include {
    pub href: String,
    /// The whole element.
    pub bytes: Range<usize>,
    /// Whether it stands in a header, where no token is lost without it.
    pub in_header: bool,
    /// Whether it is a child of `teiCorpus`.
    pub is_member: bool,
    xpointer: Option<String>,
    as_text: bool,
    fallback: Option<Range<usize>>,
}

/// The includes of a document. Most have none, which shows without parsing.
pub fn includes(document: &Document) -> Result<Vec<Include>, Error> {
    let bytes = document.text.as_bytes();
    let mut found = Vec::new();
    let is_tag = |index: usize| index > 0 && matches!(bytes[index - 1], b':' | b'<');
    if memchr::memmem::find_iter(bytes, b"include").any(is_tag) {
        let (mut cursor, root) = Cursor::at_root(document)?;
        collect(&mut cursor, root, false, &mut found)?;
    }
    Ok(found)
}

fn collect(cursor: &mut Cursor, parent: Tag, in_header: bool, found: &mut Vec<Include>) -> Result<(), Error> {
    while let Some(tag) = cursor.child()? {
        if tag.name != "include" {
            collect(cursor, tag, in_header || tag.name == "teiHeader", found)?;
            continue;
        }
        let href = cursor.attribute("href").unwrap_or_default().into();
        let xpointer = cursor.attribute("xpointer").map(String::from);
        let as_text = cursor.attribute("parse") == Some("text");
        let mut fallback = None;
        while cursor.child()?.is_some() {
            let start = cursor.offset();
            cursor.skip()?;
            let inner = cursor.document().text[start..cursor.offset()].rfind('<').unwrap_or(0);
            fallback = Some(start..start + inner);
        }
        let (bytes, is_member) = (tag.offset..cursor.offset(), parent.name == "teiCorpus");
        found.push(Include { href, bytes, in_header, is_member, xpointer, as_text, fallback });
    }
    Ok(())
}

/// Puts each included file in its place, except the members of a `teiCorpus`, which are
/// transcripts of their own.
pub fn expand_includes(document: &mut Document, context: &mut Context) -> Result<(), Error> {
    let found = includes(document)?;
    if found.iter().any(|include| !include.is_member) {
        let mut splicer = Splicer {
            out: Document::new(&document.path, ""),
            context,
            chain: vec![document.path.clone()],
            budget: limits::FILE_BYTES,
        };
        splicer.copy(document, 0..document.text.len(), &found)?;
        *document = splicer.out;
    }
    Ok(())
}

struct Splicer<'a, 'b> {
    out: Document,
    context: &'a mut Context<'b>,
    /// The files that are being included, to notice a circle.
    chain: Vec<PathBuf>,
    budget: usize,
}

impl Splicer<'_, '_> {
    fn copy(&mut self, from: &Document, bytes: Range<usize>, found: &[Include]) -> Result<(), Error> {
        let mut locator = from.locator();
        let mut piece = |out: &mut Document, piece: Range<usize>| {
            let origin = locator.locate(piece.start);
            out.splices.push(Splice { offset: out.text.len(), origin });
            out.text.push_str(&from.text[piece]);
        };
        let mut start = bytes.start;
        for include in found.iter().filter(|include| !include.is_member && bytes.contains(&include.bytes.start)) {
            piece(&mut self.out, start..include.bytes.start);
            start = include.bytes.end;
            match (self.context.neighbour(&from.path, &include.href), &include.fallback) {
                (Ok(path), _) => self.insert(from, include, path)?,
                (Err(_), Some(fallback)) => piece(&mut self.out, fallback.clone()),
                (Err(why), None) => {
                    let cause = format!("the included file `{}` {why}", include.href);
                    if !include.in_header {
                        return Err(from.error(include.bytes.start, cause, FIX));
                    }
                    self.context.report(&crate::finding::DANGLING_POINTER, self.out.text.len(), cause);
                    piece(&mut self.out, include.bytes.clone());
                }
            }
        }
        piece(&mut self.out, start..bytes.end);
        Ok(())
    }

    fn insert(&mut self, from: &Document, include: &Include, path: PathBuf) -> Result<(), Error> {
        let refuse = |cause: String| from.error(include.bytes.start, cause, "Correct or remove the include.");
        if self.chain.contains(&path) || self.chain.len() > limits::INDIRECTION {
            return Err(refuse(format!(
                "`{}` includes itself, or is more than {} includes deep",
                include.href,
                limits::INDIRECTION
            )));
        }
        let mut included = Document::open(&path, self.context.settings.encoding)?;
        // Each opening counts for something, or tiny files could include each other for hours.
        let cost = included.text.len().max(16 << 10);
        self.budget = self.budget.checked_sub(cost).ok_or_else(|| too_large(&self.out.path))?;
        if include.as_text {
            self.out.text.push_str(&quick_xml::escape::escape(&included.text));
            return Ok(());
        }
        expand_entities(&mut included)?;
        let missing = || refuse(format!("`{}` has no element with the id in xpointer", include.href));
        let bytes = element_bytes(&included, include.xpointer.as_deref())?.ok_or_else(missing)?;
        self.chain.push(path);
        self.copy(&included, bytes, &includes(&included)?)?;
        self.chain.pop();
        Ok(())
    }
}

/// The bytes of the element with this id, or of the root.
fn element_bytes(document: &Document, id: Option<&str>) -> Result<Option<Range<usize>>, Error> {
    let id = id.map(|id| id.trim_start_matches("element(").trim_end_matches(')'));
    let (mut cursor, mut tag) = Cursor::at_root(document)?;
    let mut depth = 1;
    while id.is_some() && cursor.attribute("xml:id") != id {
        tag = loop {
            match cursor.step()? {
                Node::Open(tag) => break tag,
                Node::Close if depth == 1 => return Ok(None),
                Node::Close => depth -= 1,
                Node::Text(_) => {}
            }
        };
        depth += 1;
    }
    cursor.skip()?;
    Ok(Some(tag.offset..cursor.offset()))
}
