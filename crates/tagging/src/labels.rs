//! Checks labelled tokens against a transcript's, and copies their labels.

use corpus_formats::dependencies::Flaw;
use corpus_formats::finding::MISSING_HEAD;
use corpus_formats::tools::conllu;
use corpus_formats::{Document, Error};
use corpus_model::{Dependency, Text, Token, Transcript};

#[derive(Default)]
pub(crate) struct Labelled {
    pub token: Token,
    /// In the text that it was read from.
    pub offset: usize,
    /// Of the sentence that it starts, counted from this token.
    pub dependencies: Vec<Dependency>,
    pub flaws: Vec<Flaw>,
}

pub(crate) fn from_conllu(document: &Document) -> Result<Vec<Labelled>, Error> {
    let mut labelled = Vec::new();
    for sentence in conllu::sentences(document)? {
        let mut tree = Some((sentence.dependencies, sentence.flaws));
        labelled.extend(sentence.tokens.into_iter().map(|row| {
            let (dependencies, flaws) = tree.take().unwrap_or_default();
            Labelled { token: row.token, offset: row.offset, dependencies, flaws }
        }));
    }
    Ok(labelled)
}

/// Where `labelled` first departs from the tokens at `positions`, and how.
pub(crate) fn first_difference(
    transcript: &Transcript,
    positions: &[usize],
    labelled: &[Labelled],
) -> Option<(usize, String)> {
    let word = |index: usize| transcript.tokens[positions[index]].word.as_str();
    let index =
        (0..positions.len()).find(|&index| labelled.get(index).is_none_or(|one| one.token.word != word(index)))?;
    let before: Vec<&str> = (index.saturating_sub(4)..index).map(word).collect();
    let whereabouts = if before.is_empty() { "at the start".into() } else { format!("after \"{}\"", before.join(" ")) };
    let found = labelled.get(index).map_or("nothing more".into(), |one| format!("\"{}\"", one.token.word));
    Some((index, format!("{found} where the transcript has \"{}\", {whereabouts}", word(index))))
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Existing {
    Stay,
    AreReplaced,
}

/// Returns what is wrong with the dependencies that it has copied.
pub(crate) fn copy(
    labelled: &[Labelled],
    transcript: &mut Transcript,
    positions: &[usize],
    existing: Existing,
) -> Vec<Flaw> {
    let replaces = existing == Existing::AreReplaced;
    let has_trees = labelled.iter().any(|one| !one.dependencies.is_empty());
    let keeps_trees = !(transcript.dependencies.is_empty() || (replaces && has_trees));
    let flaws = if keeps_trees { Vec::new() } else { copy_trees(labelled, transcript, positions) };
    for (Labelled { token: from, .. }, &position) in labelled.iter().zip(positions) {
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
        for (name, value) in
            from.other.iter().filter(|(name, _)| *name != "head" && (*name != "deprel" || !keeps_trees))
        {
            if replaces || token.other.get(name).is_none() {
                token.other.set(name, value);
            }
        }
    }
    flaws
}

/// Replaces the transcript's dependencies.
fn copy_trees(labelled: &[Labelled], transcript: &mut Transcript, positions: &[usize]) -> Vec<Flaw> {
    for old in std::mem::take(&mut transcript.dependencies) {
        transcript.tokens[old.dependent as usize].other.set("deprel", "");
    }
    let mut flaws = Vec::new();
    for (first, one) in labelled.iter().enumerate() {
        let position = |index: u32| positions.get(first + index as usize).map(|&position| position as u32);
        let known = flaws.len();
        flaws.extend(one.flaws.iter().cloned());
        for Dependency { dependent, head, relation } in &one.dependencies {
            match (position(*dependent), head.map(position)) {
                (Some(dependent), head @ (None | Some(Some(_)))) => transcript.dependencies.push(Dependency {
                    dependent,
                    head: head.flatten(),
                    relation: relation.clone(),
                }),
                _ => flaws.push(Flaw {
                    fault: &MISSING_HEAD,
                    offset: one.offset,
                    message: "a relation leads into another transcript".into(),
                }),
            }
        }
        for flaw in &mut flaws[known..] {
            let start: Vec<&str> = labelled[first..].iter().take(6).map(|one| &*one.token.word).collect();
            flaw.message += &format!(", in the tagged sentence that starts \"{}\"", start.join(" "));
        }
    }
    flaws
}

pub(crate) fn has_any(labelled: &[Labelled]) -> bool {
    labelled.iter().any(|Labelled { token, dependencies, .. }| {
        !dependencies.is_empty() || !token.lemma.is_empty() || !token.pos.is_empty() || !token.norm.is_empty()
    })
}
