//! The short cuts through a lexicon, against a plain regular expression on every word. The naive
//! matcher shares these tests on values with the engine, so it cannot check them.

use corpus_model::{Contribution, Token, Transcript};
use corpus_query::{Options, Search};
use fastrand::Rng;

use crate::random_corpus::{self, pick};
use crate::rounds;

const LETTERS: &[&str] = &["a", "b", "n", "ä", "A", "Ä", "ß", "ሀ"];
const PIECES: &[&str] = &[".", ".*", ".*", ".+", "[ab]", "[^a]", "\\w", "(a|bn)", "(ä|)", "^", "$", "\\b", "(?i)"];

fn letters(random: &mut Rng, most: usize) -> String {
    (0..random.usize(1..=most)).map(|_| pick(random, LETTERS)).collect()
}

fn pattern(random: &mut Rng) -> String {
    let piece = |_| match random.u8(..10) {
        0..4 => pick(random, PIECES).to_owned(),
        4 => format!("({}){}", letters(random, 2), pick(random, &["?", "*", "+", "{2}", "{0,2}"])),
        5 => format!("{}|", letters(random, 2)),
        _ => letters(random, 3),
    };
    (0..4).map(piece).collect::<Vec<_>>()[random.usize(..4)..].concat()
}

#[test]
fn a_pattern_finds_the_words_that_it_matches() {
    let random = &mut Rng::with_seed(3);
    let words: Vec<String> = (0..1_500).map(|_| letters(random, 6)).collect();
    let transcript = Transcript {
        tokens: words.iter().map(|word| Token { word: word.into(), ..Token::default() }).collect(),
        contributions: vec![Contribution { tokens: 0..words.len() as u32, ..Contribution::default() }],
        ..Transcript::default()
    };
    let (_folder, index) = random_corpus::index(random, &[transcript]);
    let mut with_hits = 0;
    for _ in 0..rounds(400) {
        let (pattern, (flag, plain_flag)) =
            (pattern(random), pick(random, &[("", ""), ("%c", "i"), ("%d", ""), ("%cd", "i")]));
        let folded =
            |text: &str| if flag.contains('d') { text.replace('ä', "a").replace('Ä', "A") } else { text.into() };
        let plain = regex_automata::meta::Regex::new(&format!("^(?{plain_flag}:{})$", folded(&pattern))).unwrap();
        let wanted = words.iter().filter(|word| plain.is_match(&folded(word))).count() as u64;
        let query = format!("\"{pattern}\"{flag}");
        assert_eq!(Search::new(&index, &query, &Options::default()).unwrap().count().unwrap(), wanted, "{query}");
        with_hits += u64::from(wanted > 0);
    }
    assert!(with_hits > rounds(100));
}
