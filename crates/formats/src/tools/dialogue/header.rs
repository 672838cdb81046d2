//! The lines above the talk: a title, and such as `Date: 3 May`.

use super::layout::Line;
use crate::text::key;

/// A longer passage without a label may be talk.
const MOST_WORDS: usize = 80;

pub(super) const KEYS: &str = "title date time duration length location place setting participants speakers attendees present \
    transcriber transcribed transcription transcript recording recorded file filename audio video project corpus \
    topic subject language age sex gender note notes comment comments context id code keywords summary interview \
    titel datum uhrzeit dauer länge ort teilnehmer teilnehmende sprecher transkribiert transkript transkription \
    aufnahme datei audiodatei projekt thema sprache alter geschlecht situation anmerkung anmerkungen \
    titre durée lieu fichier langue título fecha duración lugar archivo idioma titolo data durata luogo";

fn is_key(name: &str) -> bool {
    key(name).split('_').take(2).any(|word| KEYS.split(' ').any(|known| known == word))
}

/// Whether it has no more than a name: `Jane Doe`.
fn is_name(value: &str) -> bool {
    let words: Vec<&str> = value.split_whitespace().collect();
    (1..=4).contains(&words.len())
        && words.iter().all(|word| !word.starts_with(char::is_lowercase))
        && !value.ends_with(['.', '?', '!', ','])
}

/// How many lines the header has, and whether so much of it is without a label that it may be talk.
pub(super) fn header_length(lines: &[Line]) -> (usize, bool) {
    // Markdown's front matter has keys in lower case, unlike talk between two rules.
    let is_rule = |line: &Line| line.whole.trim_end() == "---";
    if lines.first().is_some_and(is_rule)
        && let Some(length) = lines.iter().skip(1).position(is_rule)
        && lines[1..=length].iter().filter_map(|line| line.label).all(|label| !label.name.contains(char::is_uppercase))
    {
        let (rest, may_be_talk) = header_length(&lines[length + 2..]);
        return (length + 2 + rest, may_be_talk);
    }
    if lines.iter().all(|line| line.label.is_none()) {
        return (lines.iter().take_while(|line| line.start.is_none() && line.whole.starts_with('#')).count(), false);
    }
    let is_once =
        |name: &str| lines.iter().filter_map(|line| line.label).filter(|label| label.name == name).nth(1).is_none();
    let has_key = |line: &Line| line.label.is_some_and(|label| is_key(label.name) && is_once(label.name));
    let is_before_numbers = |index: usize| {
        lines[index..].iter().take(40).any(|line| line.is_numbered && line.label.is_some())
            && lines.iter().filter(|line| line.is_numbered).count() * 2 > lines.len()
    };
    let is_header = |&(index, line): &(usize, &Line)| match line.label {
        _ if line.start.is_some() || super::is_only_event(line.said) && line.label.is_none() => false,
        None => true,
        Some(_) if has_key(line) || (!line.is_numbered && is_before_numbers(index)) => true,
        // `Interviewer: Jane Doe` among such lines says who has that label.
        Some(label) => {
            let is_in_block = (!line.follows_blank && index > 0 && has_key(&lines[index - 1]))
                || lines[index + 1..].iter().take(8).take_while(|next| !next.follows_blank).any(has_key)
                || (label.name.len() > 4 && !line.follows_blank && lines[..index].iter().any(has_key));
            is_in_block
                && label.name.len() > 2
                && (is_name(line.said.trim()) || (is_once(label.name) && label.name.len() > 4))
        }
    };
    let length = lines.iter().enumerate().take(200).take_while(is_header).count();
    let unlabelled = lines[..length].iter().filter(|line| line.label.is_none() && !line.whole.starts_with('#'));
    let is_long = unlabelled.map(|line| line.said.split_whitespace().count()).sum::<usize>() > MOST_WORDS;
    if is_long || length == lines.len() {
        (lines.iter().take_while(|line| line.whole.starts_with('#')).count(), is_long)
    } else {
        (length, false)
    }
}

/// Whether a line is what a program or an archive has put below the talk.
pub(super) fn is_footer(line: &Line) -> bool {
    let text = key(line.whole);
    let starts = [
        "transcribed_by",
        "transcribed_with",
        "transcript_by",
        "end_of_interview",
        "end_of_transcript",
        "end_of_recording",
    ];
    (line.follows_blank || line.label.is_none())
        && (starts.iter().any(|start| text.starts_with(start)) || text.ends_with("stopped_transcription"))
}
