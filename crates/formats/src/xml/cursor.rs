//! Steps through a document, and says where and why it is not well-formed.
//!
//! Tags and plain text are sliced straight out of the decoded text, which spares a second pass over
//! each tag and a second check of its UTF-8. quick-xml reads all other markup.

use std::borrow::Cow;

use corpus_model::Text;
use quick_xml::errors::{Error as XmlError, IllFormedError};
use quick_xml::events::{BytesRef, Event};

use super::{Attribute, attributes, local};
use crate::{Document, Error, limits, text};

const FIX: &str = "Correct the XML at this position.";
const FIX_END: &str = "The file may be cut off: copy or export it again.";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tag<'a> {
    /// Without a prefix.
    pub name: &'a str,
    /// Of the `<`, in bytes.
    pub offset: usize,
}

#[derive(Debug, PartialEq)]
pub enum Node<'a> {
    Open(Tag<'a>),
    /// Unescaped but not cleaned. One text may come in several nodes.
    Text(Cow<'a, str>),
    /// Also follows the `Open` of an empty element.
    Close,
}

pub struct Cursor<'a> {
    document: &'a Document,
    offset: usize,
    attributes: Vec<Attribute<'a>>,
    /// With their prefixes.
    open: Vec<Tag<'a>>,
    in_empty_element: bool,
    elements: usize,
    /// Each `xml:id` so far with its element's offset, if the reader sets this to `Some`.
    pub ids: Option<Vec<(&'a str, usize)>>,
}

impl<'a> Cursor<'a> {
    /// A cursor inside the root element, and that element.
    pub fn at_root(document: &'a Document) -> Result<(Cursor<'a>, Tag<'a>), Error> {
        let text = document.text.trim_start_matches('\u{FEFF}');
        let mut cursor = Cursor {
            document,
            offset: document.text.len() - text.len(),
            attributes: Vec::new(),
            open: Vec::new(),
            in_empty_element: false,
            elements: 0,
            ids: None,
        };
        match cursor.next_root()? {
            Some(root) => Ok((cursor, root)),
            None => Err(document.error(document.text.len(), "the file holds no element", FIX_END)),
        }
    }

    /// Checks that nothing follows the root element, which must be closed by now.
    pub fn finish(mut self) -> Result<(), Error> {
        match self.next_root()? {
            None => Ok(()),
            Some(tag) => Err(self.document.error(
                tag.offset,
                format!("<{}> follows the end of the document", tag.name),
                "Put each document into a file of its own.",
            )),
        }
    }

    fn next_root(&mut self) -> Result<Option<Tag<'a>>, Error> {
        loop {
            let offset = self.offset();
            match self.step()? {
                Node::Open(tag) => return Ok(Some(tag)),
                Node::Close => return Ok(None),
                Node::Text(text) if text::is_blank(&text) => {}
                Node::Text(_) => {
                    return Err(self.document.error(offset, "there is text outside the root element", FIX));
                }
            }
        }
    }

    /// The next node. The end of the file is an error unless all elements are closed.
    #[inline]
    pub fn step(&mut self) -> Result<Node<'a>, Error> {
        if std::mem::take(&mut self.in_empty_element) {
            self.open.pop();
            return Ok(Node::Close);
        }
        let text = self.document.text.as_str();
        loop {
            return match &text.as_bytes()[self.offset..] {
                [] => self.at_end(),
                [b'<', b'/', ..] => self.leave(),
                [b'<', b'!' | b'?', ..] | [b'&', ..] => match self.other_markup()? {
                    Some(text) => Ok(Node::Text(text)),
                    None => continue,
                },
                [b'<', ..] => self.enter(),
                rest => {
                    let start = self.offset;
                    self.offset += memchr::memchr2(b'<', b'&', rest).unwrap_or(rest.len());
                    Ok(Node::Text(Cow::Borrowed(&text[start..self.offset])))
                }
            };
        }
    }

    fn enter(&mut self) -> Result<Node<'a>, Error> {
        let (text, offset) = (self.document.text.as_str(), self.offset);
        let name = &text[offset + 1..attributes::name_end(text.as_bytes(), offset + 1)];
        if !name.starts_with(|character: char| character.is_alphabetic() || character == '_') {
            return Err(self.document.error(offset, "a `<` starts no tag", "Write it as &lt;."));
        }
        if self.open.len() == limits::NESTING {
            let cause = format!("elements are nested deeper than the limit of {}", limits::NESTING);
            return Err(self.document.error(offset, cause, "Look for end tags that are missing."));
        }
        self.elements += 1;
        if self.elements > limits::ELEMENTS {
            let cause = format!("the file has more than the limit of {} elements", limits::ELEMENTS);
            return Err(self.document.error(offset, cause, "Split it into one file per recording."));
        }
        self.attributes.clear();
        let end = attributes::split(text, offset + 1 + name.len(), &mut self.attributes)
            .map_err(|(position, cause)| self.in_tag(position, cause))?;
        (self.offset, self.in_empty_element) = match &text.as_bytes()[end..] {
            [b'>', ..] => (end + 1, false),
            [b'/', b'>', ..] => (end + 2, true),
            _ => return Err(self.in_tag(end, format!("the tag <{name}> lacks its `>`"))),
        };
        if let Some(ids) = &mut self.ids
            && let Some(attribute) = self.attributes.iter().find(|attribute| attribute.name == "xml:id")
            && let Cow::Borrowed(id) = attribute.value
        {
            ids.push((id, offset));
        }
        self.open.push(Tag { name, offset });
        Ok(Node::Open(Tag { name: local(name), offset }))
    }

    #[inline]
    fn leave(&mut self) -> Result<Node<'a>, Error> {
        let rest = &self.document.text.as_bytes()[self.offset + 2..];
        let name = self.open.last().map(|tag| tag.name.as_bytes());
        let after = name
            .filter(|name| name.len() <= rest.len() && name.iter().zip(rest).all(|(a, b)| a == b))
            .map(|name| rest[name.len()..].trim_ascii_start());
        let Some([b'>', after @ ..]) = after else {
            return Err(self.wrong_end_tag());
        };
        self.offset = self.document.text.len() - after.len();
        self.open.pop();
        Ok(Node::Close)
    }

    /// Reads a reference, CDATA, a comment, a DOCTYPE or an instruction, and returns its text if it has any.
    fn other_markup(&mut self) -> Result<Option<Cow<'a, str>>, Error> {
        let offset = self.offset;
        let mut reader = quick_xml::Reader::from_str(&self.document.text[offset..]);
        let event = reader.read_event().map_err(|error| match error {
            XmlError::IllFormed(IllFormedError::UnclosedReference) => {
                self.document.error(offset, "an `&` starts no entity", "Write it as &amp;.")
            }
            XmlError::Syntax(cause) => self.in_tag(offset, cause.to_string()),
            other => self.in_tag(offset, other.to_string()),
        })?;
        self.offset += reader.buffer_position() as usize;
        match event {
            Event::CData(text) => Ok(Some(text.into_inner())),
            Event::GeneralRef(reference) => self.resolve(&reference, offset).map(Some),
            _ => Ok(None),
        }
    }

    fn resolve(&self, reference: &BytesRef, offset: usize) -> Result<Cow<'a, str>, Error> {
        if let Ok(Some(character)) = reference.resolve_char_ref() {
            return Ok(Cow::Owned(character.into()));
        }
        // Old files take `&auml;` and its kin from a DTD, which is never fetched.
        quick_xml::escape::resolve_html5_entity(reference).map(Cow::Borrowed).ok_or_else(|| {
            let name: String = reference.chars().take(40).collect();
            let fix = "Write the character itself, or declare the entity in the file's DOCTYPE.";
            self.document.error(offset, format!("the entity &{name}; is not known"), fix)
        })
    }

    #[cold]
    fn at_end(&self) -> Result<Node<'a>, Error> {
        let Some(tag) = self.open.last() else {
            return Ok(Node::Close);
        };
        let cause = format!("the file ends inside <{}>", tag.name);
        Err(self.document.error(self.offset(), cause, FIX_END))
    }

    #[cold]
    fn in_tag(&self, offset: usize, cause: String) -> Error {
        let is_last = !self.document.text[offset..].contains('>');
        self.document.error(offset, cause, if is_last { FIX_END } else { FIX })
    }

    #[cold]
    fn wrong_end_tag(&self) -> Error {
        let text = &self.document.text;
        let found: String =
            text[self.offset + 2..attributes::name_end(text.as_bytes(), self.offset + 2)].chars().take(40).collect();
        let cause = match self.open.last() {
            Some(tag) if tag.name == found => format!("the tag </{found}> lacks its `>`"),
            Some(tag) => {
                let line = self.document.locator().locate(tag.offset).line;
                format!("</{found}> stands where <{}> of line {line} must be closed", tag.name)
            }
            None => format!("</{found}> closes no element"),
        };
        self.in_tag(self.offset, cause)
    }

    pub fn document(&self) -> &'a Document {
        self.document
    }

    /// The byte offset behind the last node.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The attributes of the element that was opened last.
    #[inline]
    pub fn attributes(&self) -> &[Attribute<'a>] {
        &self.attributes
    }

    /// An attribute of the element that was opened last, unless it is empty.
    #[inline]
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let attribute = self.attributes.iter().find(|attribute| attribute.name == name)?;
        Some(&*attribute.value).filter(|value| !value.is_empty())
    }

    /// The namespaces that the element that was opened last declares.
    pub fn namespaces(&self) -> Vec<(Text, Text)> {
        let declarations = self.attributes.iter().filter(|attribute| attribute.declares_namespace());
        declarations.map(|attribute| (attribute.name.into(), (&*attribute.value).into())).collect()
    }

    pub fn prefix(&self, tag: Tag) -> &'a str {
        let text = &self.document.text[tag.offset + 1..];
        let (name, rest) = text.split_at(
            text.bytes()
                .position(|byte| matches!(byte, b':' | b'>' | b'/' | b' ' | b'\t' | b'\r' | b'\n'))
                .unwrap_or(0),
        );
        if rest.starts_with(':') { name } else { "" }
    }

    /// The text of the element that was just opened, as it is written, if it holds no element.
    pub fn only_text(&self) -> Option<&'a str> {
        if self.in_empty_element {
            return Some("");
        }
        self.document.text[self.offset()..]
            .split_once('<')
            .filter(|(_, tag)| tag.starts_with('/'))
            .map(|(text, _)| text)
    }

    pub fn is_empty(&self) -> bool {
        self.only_text().is_some_and(text::is_blank)
    }

    /// The next child of the current element, passing over text; `None` at the element's end.
    pub fn child(&mut self) -> Result<Option<Tag<'a>>, Error> {
        loop {
            match self.step()? {
                Node::Open(tag) => return Ok(Some(tag)),
                Node::Text(_) => {}
                Node::Close => return Ok(None),
            }
        }
    }

    /// Goes behind the end of the current element.
    pub fn skip(&mut self) -> Result<(), Error> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }

    /// All text up to the end of the current element, not cleaned.
    pub fn text(&mut self) -> Result<Cow<'a, str>, Error> {
        let mut all = Cow::Borrowed("");
        loop {
            match self.step()? {
                Node::Open(_) => all += self.text()?,
                Node::Text(text) => all += text,
                Node::Close => return Ok(all),
            }
        }
    }
}
