//! Conversations with phones or with dependencies, written straight into an index.

use std::path::Path;

use corpus_model::{Contribution, Dependency, Kind, Speaker, Timing, Token, Transcript, Unit, UnitTier};
use corpus_store::{EncodedTranscript, Error, IndexWriter};
use fastrand::Rng;

use super::{SPEAKERS, WORDS_PER_CONVERSATION, Word, conversation};

/// Large enough for one segment, as a build of the plain corpus has.
const MEMORY_BUDGET: usize = 700_000_000;

fn upos_of(pos: &str) -> &'static str {
    match pos {
        "ART" => "DET",
        "APPR" => "ADP",
        "PPER" | "PDS" => "PRON",
        "VAFIN" | "VMFIN" => "AUX",
        "KON" => "CCONJ",
        "KOUS" => "SCONJ",
        "NGIRR" | "NGHES" => "INTJ",
        "ADV" => "ADV",
        "CARD" => "NUM",
        "ADJA" | "ADJD" => "ADJ",
        "NN" => "NOUN",
        "NE" => "PROPN",
        "VVFIN" | "VVINF" | "VVPP" => "VERB",
        _ => "PART",
    }
}

fn exact(start: f64, end: f64) -> Option<Timing> {
    Some(Timing { start, end, start_exact: true, end_exact: true })
}

/// The conversation with the times that an aligner would give.
fn transcript(number: u64) -> Transcript {
    let (talk, mut random) = (conversation(number), Rng::with_seed(number));
    let speakers = SPEAKERS.map(|label| Speaker { label: label.into(), ..Speaker::default() }).into();
    let mut transcript = Transcript { name: talk.name, speakers, ..Transcript::default() };
    for utterance in talk.utterances {
        let (first, mut clock) = (transcript.tokens.len() as u32, utterance.start);
        let mut add = |token: Token, seconds: f64| {
            transcript.tokens.push(Token { time: exact(clock, clock + seconds), ..token });
            clock += seconds;
        };
        for (Word { word, norm, lemma, pos }, pause) in utterance.words {
            let [word, norm, lemma, pos, upos] = [&word, &norm, &lemma, pos, upos_of(pos)].map(Into::into);
            add(Token { word, norm, lemma, pos, upos, ..Token::default() }, 0.1 + 0.4 * random.f64());
            pause.inspect(|&seconds| add(Token { kind: Kind::Pause, dur: pause, ..Token::default() }, seconds));
        }
        let (tokens, speakers) =
            (first..transcript.tokens.len() as u32, [utterance.speaker as u32].into_iter().collect());
        transcript.contributions.push(Contribution { tokens, speakers, ..Contribution::default() });
    }
    transcript
}

/// Each letter is a phone, in upper case.
fn add_phones(transcript: &mut Transcript, random: &mut Rng) {
    let mut units = Vec::new();
    for (token, Token { word, time, .. }) in (0..).zip(&transcript.tokens) {
        let (Some(time), letters) = (time, word.chars().count()) else { continue };
        let inner = (1..letters).map(|number| (number as f64 + 0.6 * random.f64() - 0.3) / letters as f64);
        let offsets: Vec<f64> = [0.0].into_iter().chain(inner).chain([1.0]).collect();
        let seconds = |offset: f64| time.start + offset * (time.end - time.start);
        units.extend(word.chars().zip(offsets.windows(2)).map(|(letter, edges)| Unit {
            token,
            offset: edges[0] as f32,
            value: letter.to_uppercase().collect(),
            time: exact(seconds(edges[0]), seconds(edges[1])),
            ..Unit::default()
        }));
    }
    transcript.unit_tiers.push(UnitTier { name: "phones".into(), units });
}

/// The head of one of an utterance's words, and the relation to it. Modifiers depend on the next noun,
/// and all else on the verb before, or else on the root.
fn head_of(word: usize, classes: &[&str]) -> (Option<usize>, &'static str) {
    let is_verb = |class: &&str| *class == "VERB";
    let root = classes.iter().position(is_verb).unwrap_or(0);
    let verb = classes[..word].iter().rposition(is_verb);
    let noun = (word + 1..classes.len()).take(3).find(|&later| matches!(classes[later], "NOUN" | "PROPN"));
    let has_preposition = classes[word.saturating_sub(2)..word].contains(&"ADP");
    let relation = match (classes[word], noun) {
        _ if word == root => return (None, "root"),
        ("DET", Some(_)) => return (noun, "det"),
        ("ADP", Some(_)) => return (noun, "case"),
        ("ADJ", Some(_)) => return (noun, "amod"),
        ("NUM", Some(_)) => return (noun, "nummod"),
        ("NOUN" | "PROPN", _) if has_preposition => "obl",
        ("NOUN" | "PROPN", _) if verb.is_some() => "obj",
        ("NOUN" | "PROPN" | "PRON", _) => "nsubj",
        ("VERB", _) => "conj",
        ("AUX", _) => "aux",
        ("CCONJ", _) => "cc",
        ("SCONJ", _) => "mark",
        ("INTJ", _) => "discourse",
        _ => "advmod",
    };
    (Some(verb.unwrap_or(root)), relation)
}

fn add_dependencies(Transcript { contributions, tokens, dependencies, .. }: &mut Transcript) {
    for utterance in contributions {
        let words: Vec<u32> = utterance.tokens.clone().filter(|&at| tokens[at as usize].kind == Kind::Word).collect();
        let classes: Vec<&str> = words.iter().map(|&at| upos_of(&tokens[at as usize].pos)).collect();
        for (word, &dependent) in words.iter().enumerate() {
            let (head, relation) = head_of(word, &classes);
            tokens[dependent as usize].other.set("deprel", relation);
            dependencies.push(Dependency { dependent, head: head.map(|head| words[head]), relation: relation.into() });
        }
    }
}

fn write_index(path: &Path, transcripts: impl Iterator<Item = Transcript>) -> Result<(), Error> {
    let mut writer = IndexWriter::open(path, MEMORY_BUDGET, false)?;
    let mut encoded = transcripts.filter_map(|mut transcript| {
        let source = transcript.name.clone();
        EncodedTranscript::new(&mut transcript, &source)
    });
    encoded.try_for_each(|transcript| writer.add(transcript))?;
    writer.stage(|_| false, |_| true, Vec::new(), Vec::new(), None, b"")?;
    writer.commit().map(drop)
}

/// Takes whole conversations until they have so many phones.
pub fn index_with_phones(path: &Path, phones: u64) -> Result<(), Error> {
    let mut written = 0;
    let with_phones = |number| {
        let mut transcript = (written < phones).then(|| transcript(number))?;
        add_phones(&mut transcript, &mut Rng::with_seed(number));
        written += transcript.unit_tiers[0].units.len() as u64;
        Some(transcript)
    };
    write_index(path, (0..).map_while(with_phones))
}

pub fn index_with_dependencies(path: &Path, words: u64) -> Result<(), Error> {
    let parsed = |number| {
        let mut transcript = transcript(number);
        add_dependencies(&mut transcript);
        transcript
    };
    write_index(path, (0..words / WORDS_PER_CONVERSATION).map(parsed))
}
