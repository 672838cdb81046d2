//! The many ways to point at an element.

/// The id that a pointer names: `#A`, `A`, `people#A`, `corpus:A` and `#xpointer(id('A'))` give `A`.
#[inline]
pub fn id(pointer: &str) -> &str {
    let Some(last) = pointer.bytes().rposition(|byte| matches!(byte, b'#' | b':' | b'(')) else {
        return pointer;
    };
    match pointer.as_bytes()[last] {
        b'(' if !pointer.contains("id(") => pointer.trim_start_matches('#'),
        b'(' => pointer[last + 1..].trim_matches([')', '\'', '"']),
        _ => &pointer[last + 1..],
    }
}

/// The file that a pointer leads into, if it names one.
pub fn file(pointer: &str) -> Option<&str> {
    pointer.split_once('#').map(|(file, _)| file).filter(|file| !file.is_empty())
}

pub fn list(pointers: &str) -> impl Iterator<Item = &str> {
    pointers.split(' ').filter(|pointer| !pointer.is_empty())
}

/// The first and the last element of `#range(a,b)`, or else the one element twice.
pub fn ends(pointer: &str) -> (&str, &str) {
    let range = pointer.strip_prefix("#range(").and_then(|rest| rest.strip_suffix(')')?.split_once(','));
    let (first, last) = range.unwrap_or((pointer, pointer));
    (id(first), id(last))
}

/// The element in `left(a)` or `right(a)`, which point at its edges, and whether the right one is meant.
pub fn edge(id: &str) -> Option<(&str, bool)> {
    let (side, element) = id.strip_suffix(')')?.split_once('(')?;
    matches!(side, "left" | "right").then_some((element, side == "right"))
}

/// Whether two lists point at the same elements.
pub fn are_same(ours: &str, theirs: &str) -> bool {
    list(ours).map(id).eq(list(theirs).map(id))
}

/// The id in a pointer at a time point. A time that stands in place of a pointer is kept whole.
pub fn point_id(pointer: &str) -> &str {
    if pointer.starts_with(|character: char| character.is_ascii_digit()) && !pointer.contains('#') {
        pointer
    } else {
        id(pointer)
    }
}
