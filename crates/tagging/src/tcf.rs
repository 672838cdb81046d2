//! The tokens of a TCF file, with the layers that WebLicht's tools have added.

use corpus_formats::text::append;
use corpus_formats::xml::Element;
use corpus_formats::{Document, Error};
use corpus_model::{Text, Token};
use foldhash::HashMap;

use crate::labels::Labelled;

pub(crate) fn read(document: &mut Document) -> Result<Vec<Labelled>, Error> {
    let root = Element::parse(document)?;
    let Some(corpus) = root.child("TextCorpus") else {
        return Err(document.error(
            root.offset,
            "this is neither TCF nor CoNLL-U",
            "Save the tagger's result in one of these formats.",
        ));
    };
    let items = |layer| corpus.named(layer).flat_map(Element::children);
    let mut labelled: Vec<Labelled> = items("tokens")
        .map(|token| Labelled {
            token: Token { word: token.text(), ..Token::default() },
            offset: token.offset,
            ..Labelled::default()
        })
        .collect();
    let indexes: HashMap<&str, usize> =
        items("tokens").enumerate().filter_map(|(index, token)| Some((token.attribute("ID")?, index))).collect();
    let layers: [(&str, Field); 3] = [
        ("lemmas", |token| &mut token.lemma),
        ("POStags", |token| &mut token.pos),
        ("orthography", |token| &mut token.norm),
    ];
    for (layer, field) in layers {
        for item in
            items(layer).filter(|item| item.attribute("operation").is_none_or(|operation| operation == "replace"))
        {
            let value = item.text();
            for id in item.attribute("tokenIDs").into_iter().flat_map(|ids| ids.split(' ')) {
                let index = indexes.get(id).ok_or_else(|| {
                    document.error(item.offset, format!("there is no token \"{id}\""), "Tag the file again.")
                })?;
                // What TreeTagger and TIGER write for a word without a lemma.
                if !matches!(value.as_str(), "<unknown>" | "--") {
                    append(field(&mut labelled[*index].token), "|", &value);
                }
            }
        }
    }
    Ok(labelled)
}

type Field = fn(&mut Token) -> &mut Text;
