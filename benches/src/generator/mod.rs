//! Seeded, tagged and timed talk of any size. A conversation depends on its number alone, so a
//! smaller corpus is the start of a larger one.

mod lexicon;
mod tiers;
mod write;

use fastrand::Rng;

use self::lexicon::{Lexicon, Word};
pub use self::tiers::{index_with_dependencies, index_with_phones};
pub use self::write::{Words, write_tei, write_vrt};

pub const WORDS_PER_CONVERSATION: u64 = 5_000;
/// The first conversation has this word once, and no other has it.
pub const UNIQUE_WORD: &str = "hapax";

/// Phrases with their weights.
const GRAMMAR: &[(u32, &str)] = &[
    (9, "NGIRR"),
    (5, "NGHES"),
    (6, "KON"),
    (8, "ADV"),
    (3, "PTKMA"),
    (6, "PPER VVFIN"),
    (2, "PPER VVFIN PTKNEG"),
    (2, "ADV VVFIN PPER"),
    (7, "ART NN"),
    (4, "ART ADJA NN"),
    (1, "ART ADJA ADJA NN"),
    (5, "APPR ART NN"),
    (2, "APPR ADJA NN"),
    (2, "APPR NE"),
    (1, "ADV NE"),
    (3, "NN"),
    (1, "CARD NN"),
    (2, "PDS VAFIN ADJD"),
    (2, "PDS VAFIN PTKIFG ADJD"),
    (1, "PTKIFG ADV"),
    (2, "PPER VAFIN ADV VVPP"),
    (2, "PPER VAFIN ART NN VVPP"),
    (2, "PPER VAFIN"),
    (2, "PPER VMFIN ADV VVINF"),
    (2, "KOUS PPER NN VVFIN"),
];

pub struct Utterance {
    pub speaker: usize,
    /// Seconds.
    pub start: f64,
    pub end: f64,
    /// Each with the seconds of the pause after it, if there is one.
    pub words: Vec<(Word, Option<f64>)>,
}

pub struct Conversation {
    pub name: String,
    pub year: u64,
    pub utterances: Vec<Utterance>,
}

pub const SPEAKERS: [&str; 3] = ["A", "B", "C"];

pub fn conversation(number: u64) -> Conversation {
    let (random, lexicon) = (&mut Rng::with_seed(number), Lexicon::new());
    let phrases: Vec<&str> = GRAMMAR.iter().flat_map(|&(weight, tags)| (0..weight).map(move |_| tags)).collect();
    let (mut utterances, mut left, mut speaker, mut clock) = (Vec::new(), WORDS_PER_CONVERSATION as usize, 0, 1.0);
    while left > 0 {
        let mut words = Vec::new();
        while words.is_empty() || random.u8(..5) > 0 {
            for pos in phrases[random.usize(..phrases.len())].split(' ') {
                let pause = (random.u8(..40) == 0).then(|| f64::from(random.u8(1..20)) / 10.0);
                words.push((lexicon.draw(pos, random), pause));
            }
        }
        words.truncate(left);
        left -= words.len();
        if random.u8(..4) > 0 {
            speaker = (speaker + random.usize(1..SPEAKERS.len())) % SPEAKERS.len();
        }
        // One utterance in five starts before the last has ended.
        let start = clock + random.f64() - 0.2;
        clock = start + words.iter().map(|(_, pause)| 0.3 + pause.unwrap_or(0.0)).sum::<f64>();
        utterances.push(Utterance { speaker, start, end: clock, words });
    }
    if number == 0 {
        let [word, norm, lemma] = [UNIQUE_WORD; 3].map(String::from);
        utterances[0].words[0].0 = Word { word, norm, lemma, pos: "NN" };
    }
    Conversation { name: format!("t{number:07}"), year: 2000 + number % 25, utterances }
}
