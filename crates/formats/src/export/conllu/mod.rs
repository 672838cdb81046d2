//! CoNLL-U: words and punctuation, in sentences.

mod rows;
mod tree;

use corpus_model::{Contribution, Kind, Token, Transcript};

use super::own_layers;
use crate::Written;
use rows::{norm_item, write_row, write_sentence};

/// Taggers need time and memory by the square of a sentence's length.
const LONGEST_SENTENCE: usize = 200;

/// The positions of a contribution's words and punctuation, cut into sentences.
pub(super) fn sentences(transcript: &Transcript, contribution: &Contribution) -> Vec<Vec<usize>> {
    let mut sentences: Vec<Vec<usize>> = Vec::new();
    let mut has_ended = true;
    for position in with_text(transcript, contribution) {
        let token = &transcript.tokens[position];
        match sentences.last_mut() {
            Some(open) if open.len() < LONGEST_SENTENCE && (!has_ended || token.kind == Kind::Pc) => {
                open.push(position)
            }
            _ => {
                sentences.push(vec![position]);
                has_ended = false;
            }
        }
        // As in `Dr.` and `15.`
        let is_short = |word: &str| {
            word.ends_with(|character: char| character.is_ascii_digit())
                || (word.len() <= 3 && word.starts_with(char::is_uppercase))
        };
        let is_full_stop = token.word == "."
            && !position.checked_sub(1).is_some_and(|before| is_short(&transcript.tokens[before].word));
        has_ended |= is_full_stop || matches!(token.word.as_str(), "?" | "!" | "…" | "...");
    }
    sentences
}

fn with_text<'a>(transcript: &'a Transcript, contribution: &Contribution) -> impl Iterator<Item = usize> + use<'a> {
    let positions = contribution.tokens.clone().map(|position| position as usize);
    positions
        .filter(|&position| transcript.tokens[position].kind.has_text() && !transcript.tokens[position].word.is_empty())
}

/// Appends what a tagger gets: a line for each token, with only its form and any norm. Returns the
/// positions of these tokens.
pub fn write_untagged(transcript: &Transcript, text: &mut String) -> Vec<usize> {
    let mut positions = Vec::new();
    for sentence in transcript.contributions.iter().flat_map(|contribution| sentences(transcript, contribution)) {
        let tokens = || sentence.iter().map(|&position| &transcript.tokens[position]);
        let forms: Vec<&str> = tokens().map(|token| token.word.as_str()).collect();
        *text += &format!("# text = {}\n", forms.join(" "));
        for (number, token) in (1..).zip(tokens()) {
            write_row(&number.to_string(), &[&token.word], &norm_item(token), text);
        }
        text.push('\n');
        positions.extend(sentence);
    }
    positions
}

pub(crate) fn write(transcript: &Transcript) -> Written {
    let mut text = format!("# newdoc id = {}\n", transcript.name);
    text.extend(
        transcript
            .metadata
            .iter()
            .filter(|(key, _)| *key != "id")
            .map(|(key, value)| format!("# meta_{key} = {value}\n")),
    );
    let has_own_tags = transcript.tokens.iter().any(|token| token.pos != token.upos);
    let (mut count, mut described, mut dependencies) = (0, Vec::new(), 0);
    for contribution in &transcript.contributions {
        let all: Vec<usize> = with_text(transcript, contribution).collect();
        let has = |test: fn(&Token) -> bool| all.iter().any(|&position| test(&transcript.tokens[position]));
        // Times and the numbers of heads hold for the contribution as a whole.
        let cut = if has(|token| token.time.is_some() || token.other.get("head").is_some()) {
            None
        } else if all.iter().any(|&position| !tree::dependencies_of(transcript, position).is_empty()) {
            Some(tree::trees(transcript, &all))
        } else {
            Some(sentences(transcript, contribution))
        };
        let is_whole = cut.is_none();
        for sentence in cut.unwrap_or(vec![all]) {
            count += 1;
            let time = |seconds: Option<f64>| seconds.map_or(String::new(), |seconds| seconds.to_string());
            let id = if is_whole && !contribution.id.is_empty() {
                contribution.id.replace(' ', "_")
            } else {
                format!("s{count}")
            };
            let comments = [
                ("sent_id", id),
                ("speaker", transcript.speaker_label(contribution).into()),
                ("start", time(contribution.start)),
                ("end", time(contribution.end)),
            ];
            text.extend(
                comments
                    .iter()
                    .filter(|(_, value)| !value.is_empty())
                    .map(|(key, value)| format!("# {key} = {value}\n")),
            );
            if let [speaker] = contribution.speakers[..]
                && !described.contains(&speaker)
            {
                described.push(speaker);
                text.extend(
                    transcript.speakers[speaker as usize]
                        .metadata
                        .iter()
                        .map(|(key, value)| format!("# speaker_{key} = {value}\n")),
                );
            }
            let (words, kept) = tree::words(transcript, &sentence);
            dependencies += kept;
            write_sentence(
                &sentence.iter().map(|&position| &transcript.tokens[position]).collect::<Vec<_>>(),
                &words,
                has_own_tags,
                &mut text,
            );
        }
    }
    let mut written = Written { text, ..Written::default() };
    written.lose("pauses and events", transcript.tokens.iter().filter(|token| token.word.is_empty()).count());
    written.lose("spans", own_layers(transcript).map(|layer| layer.spans.len()).sum());
    written.lose("dependencies of events, or across contributions", transcript.dependencies.len() - dependencies);
    super::lose_units(transcript, &mut written);
    written
}
