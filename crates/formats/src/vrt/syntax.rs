//! Dependencies from the columns of a file, as Korp and the conversions of treebanks name them.

use corpus_model::{Text, Token, Transcript};

use super::columns::Column;
use crate::dependencies::{self, Flaw, Word};

/// A head is the number of a word in its sentence.
pub(super) fn add_dependencies(columns: &[Column], transcript: &mut Transcript) -> Vec<Flaw> {
    let named =
        |names: &[&'static str]| names.iter().copied().find(|name| columns.contains(&Column::Other((*name).into())));
    let (Some(head), Some(relation)) = (named(&["head", "dephead", "dep_head"]), named(&["deprel", "dep"])) else {
        return Vec::new();
    };
    let number_column = named(&["ref", "n"]);
    let number = |token: &Token| {
        let given = number_column.map_or(Some(token.id.as_str()), |name| token.other.get(name));
        given.and_then(|number| number.parse::<u32>().ok())
    };
    let mut is_start = vec![false; transcript.tokens.len() + 1];
    let sentences = transcript.layer("sentence").or(transcript.layer("s"));
    match sentences {
        Some(layer) => layer.spans.iter().for_each(|span| is_start[span.extent().start as usize] = true),
        None if transcript.tokens.iter().any(|token| number(token).is_some()) => transcript
            .tokens
            .iter()
            .zip(&mut is_start)
            .for_each(|(token, is_start)| *is_start = number(token) == Some(1)),
        None => transcript.contributions.iter().for_each(|one| is_start[one.tokens.start as usize] = true),
    }
    let (mut flaws, positions) = (Vec::new(), Vec::from_iter(0..transcript.tokens.len()));
    for sentence in positions.chunk_by(|_, &next| !is_start[next]) {
        let word = |(count, &position): (u32, &usize)| {
            let token = &mut transcript.tokens[position];
            let [head, relation] = [head, relation].map(|name| Text::from(token.other.get(name).unwrap_or_default()));
            token.other.set("deprel", relation.clone());
            Word {
                id: number(token).unwrap_or(count).to_string().into(),
                token: Some(position as u32),
                head,
                relation,
                offset: 0,
            }
        };
        let (words, known) = ((1..).zip(sentence).map(word).collect::<Vec<_>>(), flaws.len());
        transcript.dependencies.append(&mut dependencies::resolve(&words, &mut flaws));
        for flaw in &mut flaws[known..] {
            let start: Vec<&str> =
                sentence.iter().take(6).map(|&position| &*transcript.tokens[position].word).collect();
            flaw.message += &format!(", in the sentence that starts \"{}\"", start.join(" "));
        }
    }
    flaws
}
