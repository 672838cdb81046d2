//! What transcribers put in brackets although nobody said it: `(laughs)`, `[inaudible]`, `(7 seconds pause)`.

use corpus_model::Kind;

use crate::time::number;

const SOUNDS: &str = "laugh laughs laughing laughter chuckle chuckles giggles cough coughs coughing sigh sighs sniffs \
    sneezes lacht lachen lachend gelächter hustet husten seufzt räuspert räuspern schmunzelt rire rires toux soupir \
    risa risas ríe risata risate risos gelach";
const NOISES: &str =
    "applause music noise crosstalk silence pause applaus beifall musik applaudissements musique aplausos música";
const UNHEARD: &str = "inaudible unintelligible indistinct indiscernible incomprehensible unv unverständlich \
    incompréhensible ininteligible incomprensibile inaudível onverstaanbaar";
const PAUSES: [&str; 6] = ["pause", "pausa", "pauze", "пауз", "暂停", "休止"];

fn kind_of(word: &str) -> Option<Kind> {
    let lists = [(SOUNDS, Kind::Vocal), (NOISES, Kind::Incident), (UNHEARD, Kind::Gap)];
    let word = word.to_lowercase();
    lists.into_iter().find(|(list, _)| list.split(' ').any(|known| known == word)).map(|(_, kind)| kind)
}

fn words(remark: &str) -> impl Iterator<Item = &str> {
    remark.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty())
}

/// The kind of a remark that has a well-known word near its start.
pub(crate) fn likely_kind(remark: &str) -> Option<Kind> {
    words(remark).take(3).find_map(kind_of)
}

/// The kind of a remark that is nothing but such a word, and so is one in any convention.
pub(super) fn certain_kind(remark: &str) -> Option<Kind> {
    likely_kind(remark).filter(|_| words(remark).count() == 1)
}

/// Seconds from `0.3`, `0,3s`, `2 sec`, `1:05.2`, `pause 0.5` or `7 seconds pause`.
pub(crate) fn pause_length(text: &str) -> Option<f64> {
    let text = text.trim();
    let start = text.find(|character: char| character.is_ascii_digit() || character == '.')?;
    let (before, rest) = text.split_at(start);
    let (digits, unit) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && !".,:".contains(c)).unwrap_or(rest.len()));
    let (before, unit) = (before.to_lowercase(), unit.trim().to_lowercase());
    let names_pause =
        PAUSES.iter().any(|word| before.contains(word) || unit.contains(word)) && words(text).count() <= 4;
    let is_bare = before.is_empty() && matches!(unit.trim_end_matches('.'), "" | "s" | "sec" | "sek");
    let scale = if ["min", "мин", "分"].iter().any(|minutes| unit.starts_with(minutes)) { 60.0 } else { 1.0 };
    Some(number(digits).or_else(|| crate::time::seconds(digits)).filter(|_| is_bare || names_pause)? * scale)
}
