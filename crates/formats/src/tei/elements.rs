//! What the names of elements and attributes say about them.

use crate::xml::{Attribute, local};

/// Elements whose text is about the talk, and no part of it.
pub(super) fn is_comment(name: &str) -> bool {
    const NAMES: [&str; 11] =
        ["speaker", "note", "head", "fw", "rdg", "rdgGrp", "desc", "figDesc", "fs", "teiHeader", "binaryObject"];
    NAMES.contains(&name)
}

/// Elements that say nothing about the talk when they hold no text.
pub(super) fn may_be_empty(name: &str) -> bool {
    const NAMES: &str = "lb pb cb gb space milestone caesura ptr ref media graphic fLib fvLib seg s p ab l lg stext \
        choice unclear hi emph foreign name q quote said add del app lem supplied sic corr orig reg g track";
    NAMES.split(' ').any(|known| known == name) || name.starts_with("div")
}

/// Elements that frame a division of a play, and are speech only inside a contribution.
pub(super) fn is_frame(name: &str) -> bool {
    "trailer opener closer byline dateline argument epigraph docAuthor docDate signed label meeting bibl figure set idno header".split(' ').any(|frame| frame == name)
}

/// Elements at whose edges a word ends.
pub(super) fn is_block(name: &str) -> bool {
    matches!(name, "p" | "ab" | "l" | "lg" | "s" | "item" | "cell" | "row" | "list" | "text" | "body" | "group")
        || name.starts_with("div")
}

/// The name under which a span keeps an attribute of its element, if it does.
pub(super) fn kept_name<'a>(attribute: &Attribute<'a>) -> Option<&'a str> {
    if matches!(attribute.name, "xml:id" | "id" | "start" | "end" | "synch") || attribute.declares_namespace() {
        return None;
    }
    let name = local(attribute.name);
    Some(name.strip_prefix("source_").filter(|name| is_structure(name)).unwrap_or(name))
}

/// Attributes that say where a span is. One that only has such a name, as `voice:start` has, is
/// written with `source_` before it.
pub(super) fn is_structure(name: &str) -> bool {
    matches!(name, "id" | "start" | "end" | "synch" | "from" | "to" | "corresp")
}
