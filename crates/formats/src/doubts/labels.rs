//! Labels, line numbers and time stamps that were taken for speech, and speakers that were missed.

use corpus_model::{Kind, Token, Transcript};
use foldhash::HashMap;

use super::{LABELS_AS_SPEECH, NO_SPEAKER, Sample, Symptom};

fn number(word: &str) -> Option<u32> {
    word.parse().ok()
}

/// `openings` are the first word of each line or contribution, with whether a colon or dash follows it.
pub(crate) fn repeated_opening(openings: &[(&str, bool)], has_speakers: bool) -> Option<Symptom> {
    let counts_up =
        |pair: &&[(&str, bool)]| number(pair[0].0).is_some_and(|first| number(pair[1].0) == first.checked_add(1));
    let numbered = openings.windows(2).filter(counts_up).count();
    if numbered >= 2 && numbered * 2 >= openings.len() {
        return Some(Symptom::new(&LABELS_AS_SPEECH, "most lines open with the next number".into(), ""));
    }
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for &(word, is_set_off) in openings.iter().filter(|(word, _)| word.starts_with(char::is_uppercase)) {
        let is_code = word.contains(|c: char| c.is_ascii_digit());
        // Without a mark behind it, a name shows only by opening nearly every line.
        if is_set_off || (!has_speakers && (is_code || openings.len() >= 8)) {
            *counts.entry(word).or_default() += if is_set_off || is_code { 2 } else { 1 };
        }
    }
    let mut counts: Vec<_> = counts.into_iter().map(|(word, count)| (count, word)).collect();
    counts.sort_unstable_by(|a, b| b.cmp(a));
    let weight: usize = counts.iter().take(4).map(|(count, _)| count).sum();
    let &(most, word) = counts.first()?;
    (most >= 4 && weight * 10 >= openings.len() * 9)
        .then(|| Symptom::new(&LABELS_AS_SPEECH, format!("`{word}` opens line after line"), word))
}

pub(super) fn labels_as_speech(sample: &Sample) -> Option<Symptom> {
    let opening = |tokens: &'_ [Token]| {
        let first = tokens.iter().take(3).position(|token| token.kind == Kind::Word)?;
        // A name may have several words.
        let mark = tokens[first + 1..]
            .iter()
            .take(3)
            .find(|token| !token.word.starts_with(|c: char| c.is_uppercase() || c.is_numeric()));
        Some((first, mark.is_some_and(|mark| matches!(mark.word.as_str(), ":" | ">" | "]" | "|"))))
    };
    let all = sample.talk().flatten().map(|contribution| sample.transcript.tokens_of(contribution));
    let openings: Vec<_> = all
        .filter_map(|tokens| opening(tokens).map(|(first, is_set_off)| (tokens[first].word.as_str(), is_set_off)))
        .collect();
    repeated_opening(&openings, !sample.transcript.speakers.is_empty()).or_else(|| time_stamps(sample))
}

fn time_stamps(sample: &Sample) -> Option<Symptom> {
    let is_stamp = |three: &&[Token]| {
        let starts_with_digit = |token: &Token| token.word.starts_with(|c: char| c.is_ascii_digit());
        three[1].kind == Kind::Pc
            && three[1].word == ":"
            && starts_with_digit(&three[0])
            && starts_with_digit(&three[2])
    };
    let stamps: Vec<_> = sample.stretches().flat_map(|tokens| tokens.windows(3)).filter(is_stamp).collect();
    let example = stamps.first().map(|three| format!("{}:{}", three[0].word, three[2].word))?;
    (sample.has_many(stamps.len(), 5, 100) || sample.has_many(stamps.len(), 2, 12))
        .then(|| Symptom::new(&LABELS_AS_SPEECH, format!("there are many like `{example}`"), &example))
}

/// The keys of a header look like speakers who say one thing at the start, and never again.
pub(super) fn header_as_speech(transcript: &Transcript) -> Option<Symptom> {
    let speakers: Vec<u32> = transcript.contributions.iter().filter_map(|one| one.speakers.first().copied()).collect();
    let mut turns = vec![0; transcript.speakers.len()];
    speakers.iter().for_each(|&speaker| turns[speaker as usize] += 1);
    let (keys, talk) = speakers.split_at(speakers.iter().position(|&speaker| turns[speaker as usize] > 1)?);
    let label = &transcript.speakers[*keys.get(1)? as usize].label;
    (label.len() > 3 && talk.iter().all(|&speaker| turns[speaker as usize] > 1))
        .then(|| Symptom::new(&LABELS_AS_SPEECH, format!("`{label}` may be a heading and no speaker"), label))
}

pub(super) fn no_speaker(sample: &Sample) -> Option<Symptom> {
    let transcript = sample.transcript;
    let spoken = || transcript.contributions.iter().filter(|contribution| !contribution.lone_event);
    let unattributed: usize = spoken().filter(|one| one.speakers.is_empty()).map(|one| one.tokens.len()).sum();
    if unattributed * 2 <= transcript.tokens.len() {
        return None;
    }
    let of_spans = transcript.layers.iter().filter_map(|layer| Some(&layer.spans.first()?.attributes));
    let mut attributes = of_spans.chain(spoken().take(1).map(|one| &one.attributes)).flat_map(|all| all.iter());
    let names_speaker = |name: &str| {
        ["who", "speaker", "spk", "participant"].iter().any(|start| name.to_lowercase().starts_with(start))
    };
    let named = transcript.speakers.first().map(|speaker| speaker.label.as_str());
    let name = named.or_else(|| attributes.find(|(name, _)| names_speaker(name)).map(|(_, value)| value))?;
    Some(Symptom::new(&NO_SPEAKER, format!("the file names `{name}`"), name))
}
