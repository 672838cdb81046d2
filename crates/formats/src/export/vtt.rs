//! WebVTT: a cue for each contribution, with its voice and the times of words that are known.

use corpus_model::Transcript;

use super::schedule::{Schedule, milliseconds};
use super::{clings, own_layers};
use crate::Written;

pub(crate) fn write(transcript: &Transcript) -> Written {
    let schedule = Schedule::of(transcript, false);
    let mut cues: Vec<_> =
        transcript.contributions.iter().zip(&schedule.contributions).filter(|(_, time)| !time.is_empty()).collect();
    cues.sort_by_key(|(_, time)| time.start);
    let mut text = String::from("WEBVTT\n");
    for (contribution, time) in cues {
        text += &format!("\n{} --> {}\n", clock(time.start), clock(time.end));
        if !contribution.speakers.is_empty() {
            text += &format!("<v {}>", escaped(&transcript.speaker_label(contribution)));
        }
        let (tokens, mut stamped) = (transcript.tokens_of(contribution), time.start);
        for (index, token) in tokens.iter().enumerate() {
            if index > 0 && !clings(token, &tokens[index - 1]) {
                text.push(' ');
            }
            let start = token.time.filter(|time| time.start_exact).map(|time| milliseconds(time.start));
            if let Some(start) = start.filter(|&start| stamped < start && start < time.end) {
                text += &format!("<{}>", clock(start));
                stamped = start;
            }
            let shown = escaped(&token.shown());
            // Plain brackets are taken for a sound or a pause.
            text += &if token.kind.has_text() { shown.replace('[', "&#91;").replace('(', "&#40;") } else { shown };
        }
        text.push('\n');
    }
    let mut written = Written { text, ..Written::default() };
    written.lose("untimed contributions, as such: their times are made up", schedule.untimed);
    let is_labelled =
        |token: &&corpus_model::Token| token.norm != token.word || !token.lemma.is_empty() || !token.pos.is_empty();
    written.lose("norms, lemmas and tags of tokens", transcript.tokens.iter().filter(is_labelled).count());
    written.lose("spans", own_layers(transcript).map(|layer| layer.spans.len()).sum());
    super::lose_units(transcript, &mut written);
    super::lose_dependencies(transcript, &mut written);
    written.lose("metadata of the transcript", transcript.metadata.iter().count());
    written
}

fn clock(milliseconds: u64) -> String {
    let seconds = milliseconds / 1000;
    format!("{:02}:{:02}:{:02}.{:03}", seconds / 3600, seconds / 60 % 60, seconds % 60, milliseconds % 1000)
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
