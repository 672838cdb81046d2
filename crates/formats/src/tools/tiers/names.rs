//! What the name of a tier says about it, in the habits of ELAN's and Praat's users.

use corpus_model::Text;

use super::Role;

const SPEECH: &str = "default dipl ipu ipus ort orth ortho orthographic orthography phrase phrases sentence \
    sentences spch speech text transcript transcription transkript transkription tx txt utt utterance utterances \
    utts v";
const WORDS: &str = "mot mots ort-mau palabras token tokens tokensalign wd word words wort wörter";
const SPEAKERS: &str = "hablante locuteur locuteurs speaker speakers spk sprecher";
const EVENTS: &str = "bruit bruits event events geräusche nn noise noises non-verbal nonverbal nv ruido ruidos";
const ANNOTATIONS: &str = "break breaks com comment commentaire commentaires comments ft gaze ge geste gesture \
    gestures gl gloss glosses gls id ipa kan kan-mau kommentar laughter mas mau mb misc morph morpheme morphemes \
    note notes phon phonalign phone phoneme phonemes phones phonetic phono phons ref rx segnum syl syll \
    syllable syllables tobi tone tones traducción traduction translation translations übersetzung";

/// The token attribute that tiers of this category hold.
pub(super) fn attribute(category: &str) -> Option<&'static str> {
    Some(match category.to_lowercase().as_str() {
        "norm" | "normalised" | "normalized" | "normalisation" | "normalization" => "norm",
        "lemma" | "lemmas" | "lemmata" | "lemme" | "lemmes" => "lemma",
        "pos" | "xpos" | "postag" | "part-of-speech" | "part of speech" => "pos",
        "upos" => "upos",
        _ => return None,
    })
}

pub(super) fn role(category: &str) -> Option<Role> {
    let lower = category.to_lowercase();
    let lists = [
        (SPEECH, Role::Speech),
        (WORDS, Role::Words),
        (SPEAKERS, Role::Speakers),
        (EVENTS, Role::Events),
        (ANNOTATIONS, Role::Annotation),
    ];
    let listed = lists.into_iter().find(|(names, _)| names.split(' ').any(|name| name == lower));
    attribute(category).map(|_| Role::Annotation).or(listed.map(|(_, role)| role)).or_else(|| flex_role(&lower))
}

/// ELAN names the tiers of a FLEx text by level, item and language: `word-txt-tpi`, `phrase-gls-en`.
fn flex_role(category: &str) -> Option<Role> {
    let (level, rest) = category.strip_prefix("interlinear-").unwrap_or(category).split_once('-')?;
    let (item, _language) = rest.split_once('-')?;
    match (level, item) {
        ("phrase" | "transcription", "txt") => Some(Role::Speech),
        ("word", "txt") => Some(Role::Words),
        ("text" | "paragraph" | "phrase" | "translation" | "word" | "morph", _) => Some(Role::Annotation),
        _ => None,
    }
}

/// A tier that is named after a language of wider use is likely to hold a translation.
pub(super) fn is_language(name: &str) -> bool {
    const LANGUAGES: &str = "english eng englisch anglais inglés spanish español french français german deutsch \
        portuguese português russian chinese indonesian italian";
    name.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| LANGUAGES.split(' ').any(|known| known == word))
}

/// Whether the name of a tier type rules out speech. Types such as `ref` are used for anything.
pub(super) fn is_type_of_annotation(name: &str) -> bool {
    let stems = ["gest", "gaze", "blick", "translat", "traduc", "übersetz", "comment", "kommentar", "morph", "gloss"];
    name.to_lowercase()
        .split(|character: char| !character.is_alphabetic())
        .any(|word| stems.iter().any(|stem| word.starts_with(stem)))
}

/// Category and speaker, either of which may be empty: from `tx@AN`, `AN [v]`, `AN - words`,
/// `words_AN`, `ortho` or `AN`. `speakers` are names that may be those of speakers.
pub(super) fn split<'a>(name: &str, speakers: impl Iterator<Item = &'a str>) -> (Text, Text) {
    let pair = |category: &str, speaker: &str| (category.trim().into(), speaker.trim().into());
    let bracketed = name.rsplit_once(']').filter(|(_, after)| is_lane(after));
    if let Some((speaker, category)) = bracketed.and_then(|(name, _)| name.rsplit_once('[')) {
        return pair(category, speaker);
    }
    // The aligners' way, whatever is in the speaker's name.
    if let Some((speaker, category)) =
        name.rsplit_once(" - ").filter(|(speaker, category)| speaker.contains('@') && role(category).is_some())
    {
        return pair(category, speaker);
    }
    if let Some((category, speaker)) = name.split_once('@') {
        return pair(category, speaker);
    }
    if let Some((speaker, category)) =
        name.rsplit_once('_').filter(|(_, category)| flex_role(&category.to_lowercase()).is_some())
    {
        return pair(category, speaker);
    }
    // `GE` and `MB` are someone's initials; `ge` and `mb` are the tiers of Toolbox.
    let is_initials = name.len() <= 2 && !name.chars().any(char::is_lowercase);
    if role(name).is_some() && !is_initials {
        return pair(name, "");
    }
    let separators = ['-', '_', ':', '.', ' '];
    // In `Speaker 1`, the word is part of the label.
    let is_category = |part: &str| {
        role(part).is_some_and(|role| role != Role::Speakers)
            && (part.len() > 2 || part.chars().all(char::is_lowercase))
    };
    let halves = || {
        name.match_indices(separators).map(|(position, _)| {
            (name[..position].trim_end_matches(separators), name[position..].trim_start_matches(separators))
        })
    };
    for (left, right) in halves().take(8) {
        match (is_category(left), is_category(right)) {
            (_, true) => return pair(right, if is_category(left) { "" } else { left }),
            (true, false) => return pair(left, right),
            (false, false) => {}
        }
    }
    let is_word = |part: &str| part.len() > 1 && part.starts_with(char::is_lowercase);
    for speaker in speakers {
        for (left, right) in halves().take(8) {
            if left == speaker && is_word(right) {
                return pair(right, left);
            } else if right == speaker && is_word(left) {
                return pair(left, right);
            }
        }
    }
    pair("", name)
}

fn is_lane(text: &str) -> bool {
    text.chars().all(|character| character.is_ascii_digit() || " +".contains(character))
}

/// The number in `AN [v] 2`, which a speaker's second tier of speech shares with its annotations.
pub(super) fn lane(name: &str) -> &str {
    let after = name.rsplit_once(']').map_or("", |(_, after)| after);
    if is_lane(after) { after.trim_matches([' ', '+']) } else { "" }
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_are_split_into_category_and_speaker() {
        let cases = [
            ("tx@AN", "tx", "AN"),
            ("AN [en]", "en", "AN"),
            ("Anna Berg - words", "words", "Anna Berg"),
            ("a@b - phone", "phone", "a@b"),
            ("phones_B", "phones", "B"),
            ("ORT-MAU", "ORT-MAU", ""),
            ("L1-mood", "mood", "L1"),
            ("L1-2", "", "L1-2"),
            ("Speaker 1", "", "Speaker 1"),
            ("MB", "", "MB"),
            ("mb", "mb", ""),
            ("A_word-txt-tpi", "word-txt-tpi", "A"),
        ];
        for (name, category, speaker) in cases {
            assert_eq!(super::split(name, ["L1"].into_iter()), (category.into(), speaker.into()), "{name}");
        }
    }
}
