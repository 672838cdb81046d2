//! The language of a transcript: as it is declared, or else as its words show.

use corpus_model::{Kind, Token, Transcript};
use foldhash::HashMap;
use serde::{Deserialize, Serialize};

/// More words make a detection no surer.
const WORDS_FOR_DETECTION: usize = 3000;
/// Fewer words can look like any language, whatever the detector believes.
const WORDS_FOR_CERTAINTY: usize = 20;
/// If the detector is not sure of so many words, it probably does not know their language.
const WORDS_FOR_NO_GUESS: usize = 200;
/// Codes that the detector or a corpus may have, each with that of the taggers' models.
const SYNONYMS: [(&str, &str); 4] = [("cmn", "zho"), ("pes", "fas"), ("nor", "nob"), ("arb", "ara")];

/// By its code in ISO 639-3.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Language(String);

impl Language {
    /// Of a tag such as `de`, `de-AT` or `deu`, or of a name such as `German` or `Deutsch`.
    pub fn parse(tag: &str) -> Option<Language> {
        let by_name = || {
            let lower = tag.to_lowercase();
            let is_named = |name: &str| name.to_lowercase() == lower;
            whatlang::Lang::all().iter().find(|one| is_named(one.eng_name()) || is_named(one.name()))
        };
        let code = corpus_model::language(tag).map(|one| one.to_639_3()).or_else(|| Some(by_name()?.code()))?;
        let code = SYNONYMS.iter().find(|(other, _)| *other == code).map_or(code, |(_, usual)| usual);
        // These say that the language is not known, or that there are several or none.
        (!["und", "mul", "zxx"].contains(&code)).then(|| Language(code.into()))
    }

    /// Its name in English, or else its code.
    pub fn name(&self) -> String {
        let synonyms = SYNONYMS.iter().filter(|(_, usual)| *usual == self.0).map(|(other, _)| *other);
        let known = synonyms.chain([self.0.as_str()]).find_map(whatlang::Lang::from_code);
        known.map_or_else(|| format!("the language \"{}\"", self.0), |one| one.eng_name().into())
    }

    /// The code of two letters, where there is one.
    pub(super) fn short_code(&self) -> &str {
        corpus_model::language(&self.0).and_then(|one| one.to_639_1()).unwrap_or(&self.0)
    }
}

pub(super) struct Identified {
    pub language: Option<Language>,
    pub is_detected: bool,
    /// Why it may be wrong for the transcript, or for much of it.
    pub doubt: Option<String>,
}

pub(super) fn identify(transcript: &Transcript, chosen: Option<Language>) -> Identified {
    if chosen.is_some() {
        return Identified { language: chosen, is_detected: false, doubt: None };
    }
    let words: Vec<&Token> = transcript.tokens.iter().filter(|token| token.kind == Kind::Word).collect();
    let declared = declared(&words);
    let undeclared = words.len() - declared.iter().map(|(_, count)| count).sum::<usize>();
    // Where only some words have a language, they are the foreign ones.
    let of_most_words = declared.first().filter(|(_, count)| *count >= undeclared).map(|(one, _)| one.clone());
    let detected = detect(&words);
    let mut identified = match of_most_words.or_else(|| in_metadata(transcript)) {
        Some(language) => {
            // Some editors write English into every file.
            let other = detected.language.filter(|other| detected.doubt.is_none() && *other != language);
            let doubt =
                other.map(|other| format!("it is declared as {}, but looks like {}", language.name(), other.name()));
            Identified { language: Some(language), is_detected: false, doubt }
        }
        None => detected,
    };
    let mut others = declared.iter().filter(|(one, _)| Some(one) != identified.language.as_ref());
    let foreign: usize = others.clone().map(|(_, count)| count).sum();
    if let (Some((other, _)), Some(own), true) = (others.next(), &identified.language, foreign * 10 > words.len()) {
        let (own, other, percent) = (own.name(), other.name(), foreign * 100 / words.len());
        identified.doubt.get_or_insert(format!("it is tagged as {own}, but {percent} % of it is not, such as {other}"));
    }
    identified
}

/// The languages that words have, each with their number, the most frequent first.
fn declared(words: &[&Token]) -> Vec<(Language, usize)> {
    let mut by_tag: HashMap<&str, usize> = HashMap::default();
    words.iter().for_each(|word| *by_tag.entry(&word.lang).or_default() += 1);
    let mut by_language: HashMap<Language, usize> = HashMap::default();
    for (language, count) in by_tag.into_iter().filter_map(|(tag, count)| Some((Language::parse(tag)?, count))) {
        *by_language.entry(language).or_default() += count;
    }
    let mut all = Vec::from_iter(by_language);
    all.sort_by(|left, right| right.1.cmp(&left.1).then_with(|| left.0.cmp(&right.0)));
    all
}

/// Only if the metadata name one language alone.
fn in_metadata(transcript: &Transcript) -> Option<Language> {
    let value = ["language", "lang"].into_iter().find_map(|key| transcript.metadata.get(key))?;
    let mut all = value.split(['|', ',', ';', ' ']).filter(|part| !part.is_empty()).map(Language::parse);
    let first = all.next()?;
    all.all(|other| other == first).then_some(first)?
}

fn detect(words: &[&Token]) -> Identified {
    let sample = words.iter().step_by(words.len().div_ceil(WORDS_FOR_DETECTION).max(1));
    let text: String = sample.flat_map(|word| [word.norm.as_str(), " "]).collect();
    let guess = whatlang::detect(&text);
    let is_sure = words.len() >= WORDS_FOR_CERTAINTY && guess.as_ref().is_some_and(whatlang::Info::is_reliable);
    let language = guess
        .filter(|_| is_sure || words.len() < WORDS_FOR_NO_GUESS)
        .and_then(|guess| Language::parse(guess.lang().code()));
    let doubt = language.as_ref().filter(|_| !is_sure).map(|language| {
        let (name, code) = (language.name(), language.short_code());
        format!("it may be {name}; if so, write language = \"{code}\" in corpus.toml")
    });
    Identified { language, is_detected: true, doubt }
}
