//! Names that no file can give to an attribute or a tier of its own.

use corpus_model::Kind;

/// Attributes with a meaning of their own, which a tool's tier or key must not take over.
pub(crate) fn is_built_in(attribute: &str) -> bool {
    let fields = [
        "word", "norm", "lemma", "pos", "upos", "kind", "type", "lang", "desc", "dur", "id", "speaker", "start", "end",
    ];
    fields.contains(&attribute) || Kind::from_name(attribute).is_some()
}
