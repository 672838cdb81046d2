//! The token attributes that FCS can search and show.

use corpus::Catalog;

#[derive(Clone, Copy)]
pub(super) struct Layer {
    /// FCS reserves all names that do not start with `x-`.
    pub name: &'static str,
    pub attribute: &'static str,
}

const ALL: [(&str, &str); 7] = [
    ("text", "word"),
    ("orth", "word"),
    ("norm", "norm"),
    ("lemma", "lemma"),
    // FCS prescribes the universal classes, so the corpus's own tags need another name.
    ("pos", "upos"),
    ("x-tag", "pos"),
    ("phonetic", "phon"),
];

impl Layer {
    pub fn all_of(catalog: &Catalog) -> Vec<Layer> {
        let present =
            ALL.into_iter().filter(|&(name, attribute)| name == "text" || catalog.attributes.contains(attribute));
        present.map(|(name, attribute)| Layer { name, attribute }).collect()
    }

    pub fn uri(self) -> String {
        format!("urn:corpus-search:layer:{}", self.name)
    }
}
