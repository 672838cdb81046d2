//! The convention of the text outside `w`.

use std::io::Read;
use std::path::Path;

use crate::tokenize::Evidence;

/// A convention shows in so much of a document.
const SAMPLED_BYTES: usize = 32 << 10;

/// The marks in the first utterances of some XML; none if their words are elements.
pub(super) fn evidence(xml: &str) -> Evidence {
    let xml = &xml[..xml.floor_char_boundary(SAMPLED_BYTES)];
    let (mut text, mut is_aside) = (String::new(), false);
    for (index, piece) in xml.split('<').enumerate() {
        let (tag, after) = if index == 0 { ("", piece) } else { piece.split_once('>').unwrap_or((piece, "")) };
        match crate::xml::local(tag.split([' ', '\n', '\r', '\t']).next().unwrap_or(tag)) {
            "w" | "tok" => return Evidence::default(),
            "desc" | "note" | "span" | "stage" | "head" | "speaker" => is_aside = !tag.ends_with('/'),
            _ if tag.starts_with('/') => {
                is_aside = false;
                text.push_str(if tag.ends_with('u') { "\n" } else { "" });
            }
            _ => {}
        }
        text.push_str(if is_aside { "" } else { after });
    }
    if text.contains('&') {
        text = text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    }
    let evidence = Evidence::of([text.as_str()]);
    // TEI has elements for all that marks could say, so a stray one means nothing.
    if evidence.is_dense() { evidence } else { evidence.without_marks() }
}

pub(crate) fn evidence_in_file(path: &Path) -> Evidence {
    let mut bytes = Vec::new();
    // An error is reported when the file is read in earnest.
    let _ = crate::open_bytes(path).and_then(|file| file.take(8 * SAMPLED_BYTES as u64).read_to_end(&mut bytes));
    let head = crate::decode::decode_head(&bytes);
    ["<u ", "<u>", ":u "]
        .iter()
        .find_map(|tag| memchr::memmem::find(head.as_bytes(), tag.as_bytes()))
        .map(|start| evidence(&head[start..]))
        .unwrap_or_default()
}
