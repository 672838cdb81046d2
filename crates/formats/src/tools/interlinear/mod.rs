//! Interlinear text from FLEx and Toolbox: words with their morphemes and glosses.

mod columns;
pub(crate) mod flex;
mod markers;
pub(crate) mod toolbox;

use corpus_model::{Attributes, Kind, Text, Token, Unit};

use super::add_attribute;
use super::draft::{Draft, Utterance, word_or_punctuation};
use crate::reserved::is_built_in;
use crate::text::clean;
use crate::{Error, units};

/// What stands between two morphemes, or at the edge of an affix or clitic.
const BOUNDARIES: [char; 2] = ['-', '='];

/// A word or a morpheme, with its glosses.
#[derive(Debug, Default)]
struct Item {
    text: Text,
    attributes: Attributes,
    morphemes: Vec<Item>,
}

impl Item {
    fn of(text: &str) -> Item {
        Item { text: clean(text).into(), ..Item::default() }
    }

    /// Punctuation at the edges is split off, unless the morphemes have it too and so show it to be a letter.
    fn tokens(&self) -> Vec<Token> {
        let is_mark = |mark: char| {
            let is_letter =
                |morpheme: &Item| morpheme.text.contains(mark) && morpheme.text.contains(char::is_alphabetic);
            ".,;:!?…\"“”„«»()[]¿¡—–/।。，？！".contains(mark) && !self.morphemes.iter().any(is_letter)
        };
        let pieces = self.text.split(' ').flat_map(|word| {
            let (before, rest) = word.split_at(word.len() - word.trim_start_matches(is_mark).len());
            let (letters, after) = rest.split_at(rest.trim_end_matches(is_mark).len());
            [before, letters, after]
        });
        pieces.filter(|piece| !piece.is_empty()).map(word_or_punctuation).collect()
    }
}

/// Appends a contribution of these words. Their morphemes become units of `tier`.
fn push(mut utterance: Utterance, words: Vec<Item>, tier: &str, draft: &mut Draft) -> Result<(), Error> {
    let (mut row, first) = (Vec::new(), draft.position());
    for word in words {
        let mut tokens = word.tokens();
        let index = tokens.iter().position(|token| token.kind == Kind::Word).unwrap_or(0);
        let Some(token) = tokens.get_mut(index) else { continue };
        for (name, value) in word.attributes.iter() {
            annotate(token, draft.context.settings.renamed(name), value);
        }
        for morpheme in word.morphemes {
            annotate(token, tier, &morpheme.text);
            let mut attributes = Attributes::default();
            for (name, value) in morpheme.attributes.iter() {
                let name = draft.context.settings.renamed(name);
                attributes.set(
                    &if is_built_in(name) && name != "type" { format!("source_{name}") } else { name.into() },
                    value,
                );
                if name != "type" {
                    annotate(token, name, value);
                }
            }
            let token = first + utterance.count() + index as u32;
            row.push(Unit { token, value: morpheme.text, attributes, ..Unit::default() });
        }
        utterance.tokens.append(&mut tokens);
    }
    let all = 0..utterance.count();
    for (_, span) in utterance.spans.iter_mut().filter(|(_, span)| span.runs.is_empty() && !all.is_empty()) {
        span.runs.push(all.clone());
    }
    draft.push(utterance)?;
    let tier = units::tier_index(&mut draft.transcript, tier);
    draft.transcript.unit_tiers[tier].units.append(&mut row);
    Ok(())
}

fn annotate(token: &mut Token, name: &str, value: &str) {
    let field = match name {
        "norm" => &mut token.norm,
        "lemma" => &mut token.lemma,
        "pos" => &mut token.pos,
        "lang" => &mut token.lang,
        _ => return add_attribute(&mut token.other, name, value),
    };
    crate::text::append(field, " ", value);
}
