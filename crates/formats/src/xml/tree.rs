//! An element with all that is in it, for the small parts of a file that are not worth streaming.

use corpus_model::{Text, is_same_text};

use super::{Cursor, Node, Tag, expand_entities};
use crate::text::clean;
use crate::{Document, Error};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Element {
    /// Without a prefix.
    pub name: Text,
    pub prefix: Text,
    /// Those that it declares, as `("xmlns:xi", URI)`.
    pub namespaces: Vec<(Text, Text)>,
    /// With their prefixes; without namespace declarations.
    pub attributes: Vec<(Text, Text)>,
    pub content: Vec<Content>,
    pub offset: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Element(Element),
    /// Not cleaned.
    Text(Text),
}

impl Content {
    pub fn text(&self) -> Option<&str> {
        match self {
            Content::Text(text) => Some(text),
            Content::Element(_) => None,
        }
    }
}

impl Element {
    /// The root element of a whole document.
    pub fn parse(document: &mut Document) -> Result<Element, Error> {
        expand_entities(document)?;
        let (mut cursor, root) = Cursor::at_root(document)?;
        let element = Element::read(&mut cursor, root)?;
        cursor.finish().map(|()| element)
    }

    /// The element that the cursor has just opened, without its content.
    pub fn opened(cursor: &Cursor, tag: Tag) -> Element {
        let attributes = cursor.attributes().iter().filter(|attribute| !attribute.declares_namespace());
        Element {
            name: tag.name.into(),
            attributes: attributes.map(|attribute| (attribute.name.into(), (&*attribute.value).into())).collect(),
            prefix: cursor.prefix(tag).into(),
            namespaces: cursor.namespaces(),
            content: Vec::new(),
            offset: tag.offset,
        }
    }

    /// The element that the cursor has just opened.
    pub fn read(cursor: &mut Cursor, tag: Tag) -> Result<Element, Error> {
        let mut element = Element::opened(cursor, tag);
        loop {
            match (cursor.step()?, element.content.last_mut()) {
                (Node::Open(child), _) => element.content.push(Content::Element(Element::read(cursor, child)?)),
                (Node::Text(text), Some(Content::Text(before))) => before.push_str(&text),
                (Node::Text(text), _) => element.content.push(Content::Text(text.into())),
                (Node::Close, _) => return Ok(element),
            }
        }
    }

    /// An attribute, unless it is empty.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(key, _)| is_same_text(key, name))?;
        Some(value.as_str()).filter(|value| !value.is_empty())
    }

    pub fn id(&self) -> Option<&str> {
        self.attribute("xml:id").or_else(|| self.attribute("id"))
    }

    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Element> {
        self.content.iter().filter_map(|content| match content {
            Content::Element(element) => Some(element),
            Content::Text(_) => None,
        })
    }

    pub fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Element> {
        self.children().filter(move |child| child.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Element> {
        self.children().find(|child| child.name == name)
    }

    /// This element and all below it, in document order.
    pub fn descendants(&self) -> impl Iterator<Item = &Element> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let element = waiting.pop()?;
            waiting.extend(element.children().rev());
            Some(element)
        })
    }

    /// The first element of this name at any depth.
    pub fn find(&self, name: &str) -> Option<&Element> {
        self.descendants().find(|element| element.name == name)
    }

    /// All text at any depth, cleaned. Elements that touch are kept apart by a space.
    pub fn text(&self) -> Text {
        if let [Content::Text(only)] = &self.content[..] {
            return clean(only).into();
        }
        let mut all = String::new();
        self.gather(&mut all);
        clean(&all).into()
    }

    fn gather(&self, all: &mut String) {
        let mut after_element = false;
        for content in &self.content {
            match content {
                Content::Text(text) => all.push_str(text),
                Content::Element(element) => {
                    if after_element {
                        all.push(' ');
                    }
                    element.gather(all);
                }
            }
            after_element = matches!(content, Content::Element(_));
        }
    }
}
