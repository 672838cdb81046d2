//! Notes, and stopping a search.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering;
use std::time::Instant;

use corpus_query::{Error, Options, Search, Strategy, Wanted};
use fastrand::Rng;

use crate::random_corpus::{self, small_index};

#[test]
fn what_may_surprise_gets_a_note() {
    let (_folder, index) = small_index();
    let notes = |query| Search::new(&index, query, &Options::default()).unwrap().notes().join("\n");
    for (query, said) in [
        ("[word=\"a\" & word=\"b\"]", "can never hold"),
        ("a b+", "--strategy longest"),
        ("[speaker.sex=\"female\"]", "Its values are: f, m"),
        ("pos=ADJ", "ADJA, ADJD"),
        ("a -nsubj-> _", "does not include nsubj:pass"),
        ("a -objj-> _", "is never \"objj\""),
        ("<phones=\"Z\"/>", "Its values are: A, B, C"),
        ("<phones/> within marks", "If you meant the layer, write `mark`"),
        ("[speaker.age<30]", "leaves out the value \"old\""),
        ("[word>3]", "different values that are no number or date"),
        ("ab* c", "\"ab.*\""),
        ("a (.) b", "<pause/>"),
        ("a (0.3)", "[pause.dur=0.3]"),
        ("((lacht laut))", "[desc=\"lacht laut\"]"),
    ] {
        assert!(notes(query).contains(said), "{query}: {}", notes(query));
    }
    for query in ["a b", "[dur>1]", "[transcript.date<2011]", "pos=ADJA* pos=NN", "[lemma=\"x\" & pos=\"NN\"]"] {
        assert_eq!(notes(query), "", "{query}");
    }
}

#[test]
fn a_large_lexicon_still_gives_the_nearest_values() {
    let random = &mut Rng::with_seed(1);
    let mut transcript = random_corpus::transcript(random, "long".into(), 5_000, false);
    (0..).zip(&mut transcript.tokens).for_each(|(number, token)| token.lemma = format!("w{number}").into());
    transcript.tokens[0].lemma = "Wörterbuch".into();
    let (_folder, index) = random_corpus::index(random, &[transcript]);
    let notes = Search::new(&index, "lemma=wörtebuch", &Options::default()).unwrap().notes();
    assert!(notes[0].ends_with("The nearest there are: Wörterbuch."), "{notes:?}");
}

#[test]
fn a_search_that_is_stopped_gives_an_error_and_no_count() {
    let (_folder, index) = small_index();
    for query in ["a", "a []* b", "x:[] within 2s y:[] :: x.word = y.word"] {
        let mut options = Options::default();
        options.stop.deadline = Some(Instant::now());
        assert!(matches!(Search::new(&index, query, &options).unwrap().count(), Err(Error::Deadline)), "{query}");
    }
}

#[test]
fn a_search_can_be_cancelled_in_the_middle_of_a_transcript() {
    let random = &mut Rng::with_seed(1);
    let transcript = random_corpus::transcript(random, "long".into(), 3_000, false);
    let (_folder, index) = random_corpus::index(random, &[transcript]);
    let mut options = Options::default();
    options.strategy = Strategy::All;
    let search = Search::new(&index, "[]+ within transcript", &options).unwrap();
    let outcome = search.for_each_batch(Wanted::Positions, |_| {
        options.stop.cancelled.store(true, Ordering::Relaxed);
        ControlFlow::Continue(())
    });
    assert!(matches!(outcome, Err(Error::Cancelled)));
}
