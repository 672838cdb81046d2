//! CoNLL-U: words and punctuation, in sentences.

use corpus_model::{Contribution, Kind, Token, Transcript, parts};

use super::schedule::milliseconds;
use super::{own_layers, running_text};
use crate::Written;

/// Taggers need time and memory by the square of a sentence's length.
const LONGEST_SENTENCE: usize = 200;

/// The positions of a contribution's words and punctuation, cut into sentences.
pub(super) fn sentences(transcript: &Transcript, contribution: &Contribution) -> Vec<Vec<usize>> {
    let mut sentences: Vec<Vec<usize>> = Vec::new();
    let mut has_ended = true;
    for position in with_text(transcript, contribution) {
        let token = &transcript.tokens[position];
        match sentences.last_mut() {
            Some(open)
                if open.len() < LONGEST_SENTENCE && (!has_ended || token.kind == Kind::Pc) =>
            {
                open.push(position)
            }
            _ => {
                sentences.push(vec![position]);
                has_ended = false;
            }
        }
        // As in `Dr.` and `15.`
        let is_short = |word: &str| {
            word.ends_with(|sign: char| sign.is_ascii_digit())
                || (word.len() <= 3 && word.starts_with(char::is_uppercase))
        };
        let is_full_stop = token.word == "."
            && !position
                .checked_sub(1)
                .is_some_and(|before| is_short(&transcript.tokens[before].word));
        has_ended |= is_full_stop || matches!(token.word.as_str(), "?" | "!" | "…" | "...");
    }
    sentences
}

fn with_text<'a>(
    transcript: &'a Transcript,
    contribution: &Contribution,
) -> impl Iterator<Item = usize> + use<'a> {
    let positions = contribution
        .tokens
        .clone()
        .map(|position| position as usize);
    positions.filter(|&position| {
        transcript.tokens[position].kind.has_text() && !transcript.tokens[position].word.is_empty()
    })
}

/// Appends what a tagger gets: a line for each token, with only its form and any norm. Returns the
/// positions of these tokens.
pub fn write_untagged(transcript: &Transcript, text: &mut String) -> Vec<usize> {
    let mut positions = Vec::new();
    for sentence in transcript
        .contributions
        .iter()
        .flat_map(|contribution| sentences(transcript, contribution))
    {
        let tokens = || {
            sentence
                .iter()
                .map(|&position| &transcript.tokens[position])
        };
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
    let has_own_tags = transcript
        .tokens
        .iter()
        .any(|token| token.pos != token.upos);
    let (mut count, mut described) = (0, Vec::new());
    for contribution in &transcript.contributions {
        let all: Vec<usize> = with_text(transcript, contribution).collect();
        // Times and trees hold for the contribution as a whole.
        let is_whole = all
            .iter()
            .map(|&position| &transcript.tokens[position])
            .any(|token| token.time.is_some() || token.other.get("head").is_some());
        for sentence in if is_whole {
            vec![all]
        } else {
            sentences(transcript, contribution)
        } {
            count += 1;
            let time =
                |seconds: Option<f64>| seconds.map_or(String::new(), |seconds| seconds.to_string());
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
            write_sentence(
                &sentence
                    .iter()
                    .map(|&position| &transcript.tokens[position])
                    .collect::<Vec<_>>(),
                has_own_tags,
                &mut text,
            );
        }
    }
    let mut written = Written {
        text,
        ..Written::default()
    };
    written.lose(
        "pauses and events",
        transcript
            .tokens
            .iter()
            .filter(|token| token.word.is_empty())
            .count(),
    );
    written.lose(
        "spans",
        own_layers(transcript).map(|layer| layer.spans.len()).sum(),
    );
    written
}

fn write_sentence(tokens: &[&Token], has_own_tags: bool, text: &mut String) {
    *text += &format!("# text = {}\n", running_text(tokens.iter().copied()));
    let mut number = 1;
    for (place, token) in tokens.iter().enumerate() {
        let other = |name| token.other.get(name).unwrap_or_default();
        let columns: [&str; 7] = [
            &token.norm,
            &token.lemma,
            &token.upos,
            if has_own_tags { token.pos.as_str() } else { "" },
            other("feats"),
            other("head"),
            other("deprel"),
        ];
        let mut misc = misc(token);
        if tokens
            .get(place + 1)
            .is_some_and(|next| super::clings(next, token))
        {
            misc.push("SpaceAfter=No".into());
        }
        let words = token.norm.split(' ').count();
        // As `haste`: `hast du`, `haben du`, `VAFIN PPER`.
        if words > 1 && token.pos.split(' ').count() == words {
            write_row(
                &format!("{number}-{}", number + words - 1),
                &[&token.word],
                &misc,
                text,
            );
            for word in 0..words {
                let share = |value| share(value, word, words);
                write_word(number + word, columns.map(share), &[], text);
            }
            number += words;
        } else {
            misc.splice(..0, norm_item(token));
            let mut columns = columns;
            columns[0] = &token.word;
            write_word(number, columns, &misc, text);
            number += 1;
        }
    }
    text.push('\n');
}

/// One word's part of a value, or all of it for the first word if it does not divide evenly.
fn share(value: &str, word: usize, words: usize) -> &str {
    match value.split(' ').count() == words {
        true => value.split(' ').nth(word).unwrap_or_default(),
        false if word == 0 => value,
        false => "",
    }
}

fn write_word(
    number: usize,
    [form, lemma, upos, xpos, feats, head, deprel]: [&str; 7],
    misc: &[String],
    text: &mut String,
) {
    // Only form and lemma may hold spaces, and a word has one class.
    let (xpos, deprel) = (xpos.replace(' ', "|"), deprel.replace(' ', "|"));
    let feats = if feats.split(['|', ' ']).all(|feature| feature.contains('=')) {
        feats.replace(' ', "|")
    } else {
        String::new()
    };
    let head = if head.parse::<u32>().is_ok() {
        head
    } else {
        ""
    };
    write_row(
        &number.to_string(),
        &[
            form,
            lemma,
            parts(upos).next().unwrap_or_default(),
            &xpos,
            &feats,
            head,
            &deprel,
        ],
        misc,
        text,
    );
}

/// `columns` are those from the form on, as far as there are any.
fn write_row(id: &str, columns: &[&str], misc: &[String], text: &mut String) {
    let misc = misc.join("|");
    let middle = (0..8).map(|place| columns.get(place).copied().unwrap_or_default());
    text.push_str(id);
    for value in middle.chain([misc.as_str()]) {
        text.extend(["\t", if value.is_empty() { "_" } else { value }]);
    }
    text.push('\n');
}

fn item(name: &str, value: &str) -> String {
    format!(
        "{}={}",
        name.replace(['=', '|'], "_"),
        value.replace('\\', "\\\\").replace('|', "\\p")
    )
}

fn norm_item(token: &Token) -> Vec<String> {
    (token.norm != token.word)
        .then(|| item("Norm", &token.norm))
        .into_iter()
        .collect()
}

fn misc(token: &Token) -> Vec<String> {
    let feats = token.other.get("feats").unwrap_or_default();
    let is_in_column = |name: &str| {
        matches!(name, "feats" | "head" | "deprel")
            || feats
                .split(['|', ' '])
                .any(|feature| feature.split('=').next() == Some(name))
    };
    let own = [
        ("TokenId", token.id.as_str()),
        ("Type", &token.r#type),
        ("Lang", &token.lang),
    ];
    let pairs = own
        .into_iter()
        .chain(token.other.iter().filter(|(name, _)| !is_in_column(name)));
    let mut items: Vec<String> = pairs
        .filter(|(_, value)| !value.is_empty())
        .map(|(name, value)| item(name, value))
        .collect();
    if let Some(time) = token.time {
        let ends = [
            ("AlignBegin", time.start, time.start_exact),
            ("AlignEnd", time.end, time.end_exact),
        ];
        items.extend(
            ends.into_iter()
                .filter(|(.., is_exact)| *is_exact)
                .map(|(name, seconds, _)| format!("{name}={}", milliseconds(seconds))),
        );
    }
    items
}
