//! Checks labelled tokens against a transcript's, and copies their labels.

use corpus_formats::tools::conllu;
use corpus_formats::{Document, Error};
use corpus_model::{Text, Token, Transcript};

/// A token, and its offset in the text that it was read from.
pub(crate) type Labelled = (Token, usize);

pub(crate) fn from_conllu(document: &Document) -> Result<Vec<Labelled>, Error> {
    let rows = conllu::sentences(document)?.into_iter().flat_map(|sentence| sentence.tokens);
    Ok(rows.map(|row| (row.token, row.offset)).collect())
}

/// Where `labelled` first departs from the tokens at `positions`, and how.
pub(crate) fn first_difference(
    transcript: &Transcript,
    positions: &[usize],
    labelled: &[Labelled],
) -> Option<(usize, String)> {
    let word = |index: usize| transcript.tokens[positions[index]].word.as_str();
    let index =
        (0..positions.len()).find(|&index| labelled.get(index).is_none_or(|(token, _)| token.word != word(index)))?;
    let before: Vec<&str> = (index.saturating_sub(4)..index).map(word).collect();
    let whereabouts = if before.is_empty() { "at the start".into() } else { format!("after \"{}\"", before.join(" ")) };
    let found = labelled.get(index).map_or("nothing more".into(), |(token, _)| format!("\"{}\"", token.word));
    Some((index, format!("{found} where the transcript has \"{}\", {whereabouts}", word(index))))
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Existing {
    Stay,
    AreReplaced,
}

pub(crate) fn copy(labelled: &[Labelled], transcript: &mut Transcript, positions: &[usize], existing: Existing) {
    let replaces = existing == Existing::AreReplaced;
    for ((from, _), &position) in labelled.iter().zip(positions) {
        let token = &mut transcript.tokens[position];
        let takes = |own: &Text, new: &Text| !new.is_empty() && (own.is_empty() || replaces);
        if !from.norm.is_empty() && (token.norm == token.word || replaces) {
            token.norm.clone_from(&from.norm);
        }
        if takes(&token.lemma, &from.lemma) {
            token.lemma.clone_from(&from.lemma);
        }
        // A class goes with its tag.
        if takes(&token.pos, &from.pos) {
            token.pos.clone_from(&from.pos);
            token.upos.clone_from(&from.upos);
        }
        // A head is a number in a sentence that the transcript does not have.
        for (name, value) in from.other.iter().filter(|(name, _)| *name != "head") {
            if replaces || token.other.get(name).is_none() {
                token.other.set(name, value);
            }
        }
    }
}

pub(crate) fn has_any(labelled: &[Labelled]) -> bool {
    labelled.iter().any(|(token, _)| !token.lemma.is_empty() || !token.pos.is_empty() || !token.norm.is_empty())
}
