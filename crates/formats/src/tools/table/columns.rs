//! What the columns of a table hold, told by their titles and their first cells.

use super::rows::Row;
use crate::text::{is_blank, key};
use crate::time::{number, seconds};
use crate::tools::label;

/// So many rows show what a column holds.
const SAMPLED_ROWS: usize = 200;

/// The titles of the text, the plainest first.
const TEXT: &str = "text utterance transcription content äußerung";
const SAID: &str = "words speech sentence dialogue caption";
const WORD: &str = "word token form wort mot palabra parola woord";
/// These are also the titles of metadata.
const MAYBE_SAID: &str = "transcript transkript transkription texte texto testo tekst inhalt aussage beitrag énoncé \
    utt talk said line dialog message statement response annotation orth ortho orthography utterance_text \
    transcript_text transcription_text turn_text segment_text";
const SPEAKER: &str = "speaker spkr who participant sprecher";
const MAYBE_SPEAKER: &str = "speaker_name speaker_label speaker_code spk talker sprecherin sprecher_in locuteur \
    hablante parlante spreker interlocutor person character name role";
const START: &str = "start begin beginn onset tmin starttime sttime timestamp";
const MAYBE_START: &str = "time zeit timecode zeitstempel zeitmarke startzeit from von xmin début inicio inizio";
const END: &str = "end ende offset tmax stop endtime entime";
const MAYBE_END: &str = "endzeit to bis xmax fin fine";
/// A table with one of these is about people, recordings or results.
const NOT_TALK: &str = "age sex gender alter geschlecht birth date datum count frequency hits f1";

fn is_in(list: &str, title: &str) -> bool {
    list.split(' ').any(|known| known == title)
}

fn starts_with_one_of(list: &str, title: &str) -> bool {
    !title.ends_with("_id") && is_in(list, title.split('_').next().unwrap_or(title))
}

fn has_times(rows: &[Row], column: usize) -> bool {
    cells(rows, column).next().is_some_and(|cell| times(cell).is_some())
}

pub(super) fn may_be_text(title: &str) -> bool {
    [TEXT, SAID, WORD, MAYBE_SAID].iter().any(|list| is_in(list, &key(title)))
}

/// The start and the end in a cell such as `1.5`, `#00:01:02-5#` or `00:01 - 00:04`.
pub(super) fn times(cell: &str) -> Option<(f64, Option<f64>)> {
    let cell = cell.trim();
    let one = || {
        number(cell)
            .or_else(|| seconds(cell.trim_matches(['[', ']'])))
            .or(label::time_stamp(cell).map(|(time, _)| time))
    };
    label::time_range(cell).map(|(start, end, _)| (start, Some(end))).or_else(|| Some((one()?, None)))
}

/// The numbers of the columns.
pub(super) struct Columns {
    pub text: usize,
    pub speaker: Option<usize>,
    pub start: Option<usize>,
    pub end: Option<usize>,
    pub duration: Option<usize>,
    /// Whether a row is a word, and not a contribution.
    pub has_words: bool,
}

impl Columns {
    /// `rows` start with the titles.
    pub fn of(rows: &[Row]) -> Option<Columns> {
        let titles: Vec<_> = rows[0].1.iter().map(|title| key(title)).collect();
        let find = |test: &dyn Fn(&str) -> bool, holds: &dyn Fn(usize) -> bool| {
            (0..titles.len()).find(|&column| test(&titles[column]) && holds(column))
        };
        // Beside a column of words, `utterance` numbers them.
        let is_text =
            |column| cells(rows, column).next().is_none() || cells(rows, column).any(|cell| number(cell).is_none());
        let texts = [TEXT, SAID, WORD, MAYBE_SAID].map(|list| find(&|title| is_in(list, title), &is_text));
        let text = texts.iter().find_map(|column| *column).or(find(&|title| is_in(TEXT, title), &|_| true))?;
        let is_time = |column| has_times(rows, column);
        let time = |plain, other| {
            find(&|title| starts_with_one_of(plain, title), &|_| true)
                .or(find(&|title| starts_with_one_of(other, title), &is_time))
        };
        let is_speaker =
            |title: &str| is_in(SPEAKER, title) || (title.starts_with("speaker_") && title.ends_with("_id"));
        Some(Columns {
            text,
            speaker: find(&is_speaker, &|_| true).or(find(&|title| is_in(MAYBE_SPEAKER, title), &|_| true)),
            start: time(START, MAYBE_START),
            end: time(END, MAYBE_END),
            duration: find(&|title| starts_with_one_of("duration dur dauer", title), &is_time),
            has_words: texts[2] == Some(text),
        })
    }

    /// In a table of metadata, too, a column may be called `text`. But it has no times, and no phrases
    /// by speakers. The less plain the titles are, the more is asked of the cells, and less if the user
    /// has `chosen` the file.
    pub fn are_of_talk(&self, rows: &[Row], is_chosen: bool) -> bool {
        let titles: Vec<_> = rows[0].1.iter().map(|title| key(title)).collect();
        let lengths = || cells(rows, self.text).map(|cell| cell.split_whitespace().count());
        let has_phrases = lengths().any(|length| length > 1);
        let is_plain = is_in(TEXT, &titles[self.text]);
        let is_said = is_plain || is_in(SAID, &titles[self.text]);
        let has_plain_speaker = self.speaker.is_some_and(|column| !is_in(MAYBE_SPEAKER, &titles[column]));
        let has_plain_start = self.start.is_some_and(|column| starts_with_one_of(START, &titles[column]));
        if (is_plain && has_plain_start) || (is_said && has_phrases && (has_plain_start || has_plain_speaker)) {
            return true;
        }
        let is_about_others = titles.iter().flat_map(|title| title.split('_')).any(|word| is_in(NOT_TALK, word));
        let is_timed = self.start.is_some_and(|column| has_times(rows, column));
        let has_single_words = self.has_words || (is_plain && !has_phrases);
        if has_single_words && is_timed && self.end.or(self.duration).is_some() {
            return is_chosen || !is_about_others;
        }
        let speakers = || self.speaker.into_iter().flat_map(|column| cells(rows, column));
        let speakers_recur = speakers().collect::<foldhash::HashSet<_>>().len() < speakers().count();
        let has_turns = speakers_recur || is_timed || (titles.len() == 2 && has_plain_speaker);
        let has_sentences = !has_single_words && lengths().sum::<usize>() >= 3 * lengths().count().max(1);
        // Under `transcript`, a few words are the name of a file.
        let may_be_said = has_single_words || (has_phrases && !titles[self.text].starts_with("trans"));
        !is_about_others && has_turns && (has_sentences || (is_chosen && may_be_said))
    }

    pub fn is_other(&self, column: usize) -> bool {
        ![Some(self.text), self.speaker, self.start, self.end].contains(&Some(column))
    }
}

/// The first cells of a column that are not blank.
fn cells(rows: &[Row], column: usize) -> impl Iterator<Item = &str> {
    let all = rows[1..].iter().take(SAMPLED_ROWS).filter_map(move |(_, cells)| cells.get(column));
    all.map(|cell| cell.trim()).filter(|cell| !is_blank(cell))
}
