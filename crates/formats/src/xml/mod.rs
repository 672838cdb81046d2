//! XML for all readers: a streaming [`Cursor`], and a small tree for headers.
//!
//! Elements are known by their local names, since real files get namespaces wrong.

mod attributes;
mod cursor;
mod entities;
mod include;
mod tree;
mod writer;

pub use attributes::Attribute;
pub use cursor::{Cursor, Node, Tag};
pub use entities::expand_entities;
pub use include::{Include, expand_includes, includes};
pub use tree::{Content, Element};
pub use writer::{Writer, escape, is_name, to_name};

/// A name without its namespace prefix.
#[inline]
pub fn local(name: &str) -> &str {
    name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

/// The local name of the first element, if `head` starts like XML. The XML may be broken.
pub fn root_name(head: &str) -> Option<&str> {
    let mut rest = head;
    loop {
        rest = rest.trim_start_matches(|character: char| character.is_whitespace() || character == '\u{FEFF}');
        rest = rest.strip_prefix('<')?;
        if let Some(comment) = rest.strip_prefix("!--") {
            rest = comment.split_once("-->")?.1;
        } else if rest.starts_with(['?', '!']) && !rest.starts_with("!DOCTYPE") {
            rest = rest.split_once('>')?.1;
        } else {
            // A DOCTYPE names the root element.
            let name = rest.strip_prefix("!DOCTYPE").map_or(rest, str::trim_start);
            let ends_name = |character: char| character.is_whitespace() || "/>[".contains(character);
            return name.split(ends_name).next().map(local);
        }
    }
}
