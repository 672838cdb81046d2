//! Units, spans with their own times, numbers and dependencies, against the naive matcher.

use corpus_model::{Kind, Transcript};
use corpus_query::{Options, Scope, Search, Strategy};
use fastrand::Rng;

use crate::agreement::{self, compare, compare_queries};
use crate::random_query::Queries;
use crate::{random_corpus, random_tiers, rounds};

fn corpus(random: &mut Rng, count: usize, longest: usize, has_strays: bool) -> Vec<Transcript> {
    let mut transcripts = agreement::corpus(random, count, longest);
    transcripts.iter_mut().for_each(|transcript| random_tiers::add(random, transcript, has_strays));
    transcripts
}

#[test]
fn on_small_corpora_the_whole_language_agrees() {
    let mut with_hits = 0;
    for seed in 0..rounds(12) {
        let random = &mut Rng::with_seed(seed);
        let transcripts = corpus(random, 6, 14, seed % 3 == 0);
        let (_folder, index) = random_corpus::index(random, &transcripts);
        with_hits += compare_queries(
            &index,
            &transcripts,
            Queries { random, is_cheap: false, has_tiers: true, labels: 0 },
            250,
            seed,
        );
    }
    assert!(with_hits as u64 > rounds(12) * 80, "only {with_hits} queries had hits");
}

fn compare_in_every_scope(queries: &[&str], longest: usize, has_strays: bool, is_on_bitmaps: bool) {
    for seed in 0..rounds(1) {
        let random = &mut Rng::with_seed(seed);
        let transcripts = corpus(random, 6, longest, has_strays);
        let (_folder, index) = random_corpus::index(random, &transcripts);
        for text in queries {
            let mut hits = 0;
            for scope in Scope::ALL {
                for skip in [&[][..], &[Kind::Pause], &[Kind::Pc, Kind::Pause, Kind::Vocal]] {
                    let mut options = Queries { random, is_cheap: true, has_tiers: true, labels: 0 }.options();
                    (options.scope, options.skip) = (scope, skip.into());
                    options.strategy = random_corpus::pick(random, &Strategy::ALL);
                    let search = Search::new(&index, text, &options).unwrap();
                    let found = compare(&search, &transcripts, &format!("seed {seed}: {text}"));
                    hits += if is_on_bitmaps && search.explain().unwrap().contains("backtracking") { 0 } else { found };
                }
            }
            assert!(hits > 0, "seed {seed}: {text}");
        }
    }
}

#[test]
fn rows_of_units_and_arcs_agree_on_bitmaps() {
    let queries = [
        "<phones/>",
        "<phones=\"A\"/> <phones/> <phones=\"B|C\"/>",
        "<word> <phones=\"A\"/>",
        "<phones=\"A\"/> </word> <word> <phones/>",
        "<phones=\"A\"/>+ (<phones=\"B\"/> | <phones=\"C\"/>{2})",
        "<mb=\"m\" ge=\"G\"/> <ge/>",
        "<phones duration>0.1 time_exact!=true/>",
        "<phones speaker=\"A\" start<9/> <phones/>",
        "<phones=\"A\"/> within lemma=x",
        "(<phones/> !within <mark/>) <phones=\"A\"/>",
        "<act/> containing a",
        "<s/> containing <ge=\"H\"/>",
        "[] [] containing <phones=\"B\"/>",
        "a !intersecting <ge/>",
        "<u duration>1 words<4/>",
        "<act speaker=\"B\"/>",
        "a within <act duration>0.2/>",
        "<u rate>2/> containing a",
        "[duration>0.15 & time_exact=false]",
        "a -obj-> pos=NN",
        "_ <-nsubj.*- a",
        "_ -nsubj-> _ ; !-obj-> _",
        "_ -obj-> (_ --> b)",
        "^--> a",
        "a ->> b",
        "[] [] ->> a",
        "<word> <phones/> <phones=\"A\"/> </word>",
    ];
    compare_in_every_scope(&queries, 300, false, true);
}

/// Aligners put `sil` between words.
#[test]
fn empty_spans_stand_in_the_row_of_their_tier() {
    let queries = [
        "<phones/>",
        "<phones=\"A\"/> <phones=\"A|B\"/>",
        "<phones=\"A\"/>+ <phones=\"B\"/>",
        "<phones/> <phones=\"sil\"/> <phones/>",
        "<phones/>{2,3}",
        "<phones duration>0.05 speaker=\"A\"/> <phones!=\"A\"/>+",
        "<phones=\"A\"/> </word>",
        "<phones=\"A\"/> !within b",
    ];
    compare_in_every_scope(&queries, 150, true, true);
}

#[test]
fn every_relation_agrees_between_units_tokens_and_spans() {
    let sides = ["<phones=\"A\"/>", "<mb/>", "<nod/>", "<zero/> []?", "<act/>", "[]", "<u/>", "<transcript/>"];
    let relations = [
        "within",
        "containing",
        "intersecting",
        "fullyalignedwith",
        "followedby",
        "precededby",
        "within 2",
        "within 1 words before",
        "within 0.1s",
        "-->",
    ];
    let random = &mut Rng::with_seed(11);
    let transcripts = corpus(random, 5, 30, false);
    let (_folder, index) = random_corpus::index(random, &transcripts);
    for relation in relations {
        let mut hits = 0;
        for (left, right) in sides.iter().flat_map(|left| sides.map(|right| (left, right))) {
            for _ in 0..rounds(2) {
                let (text, options) = (
                    format!("{left} {relation} {right}"),
                    Queries { random, is_cheap: true, has_tiers: true, labels: 0 }.options(),
                );
                hits += compare(&Search::new(&index, &text, &options).unwrap(), &transcripts, &text);
            }
        }
        assert!(hits > 0, "{relation}");
    }
}

#[test]
fn mixed_sequences_and_several_arrows_agree() {
    let queries = [
        "<phones=\"A\"/> pos=NN",
        "<mb> <phones/>+ </mb>",
        "<zero/> <zero/>",
        "a <zero/> []",
        "<nod/> <zero/>? []",
        "x:<phones/> y:<phones/> :: x.phones = y.phones",
        "x:<nod/> within 1s y:[] :: x.speaker != y.speaker",
        "_ --> _ ; --> _ ; --> _",
        "x:_ -obj-> y:_ :: x.lemma = y.lemma",
        "<phones=\"A\"/> expand to word",
    ];
    compare_in_every_scope(&queries, 120, true, false);
}

#[test]
fn ambiguous_repetitions_of_units_take_no_exponential_time() {
    let random = &mut Rng::with_seed(2);
    let mut transcripts = [random_corpus::transcript(random, "long".into(), 150, false)];
    random_tiers::add(random, &mut transcripts[0], false);
    let (_folder, index) = random_corpus::index(random, &transcripts);
    let count = |text| Search::new(&index, text, &Options::default()).unwrap().count().unwrap();
    assert_eq!(count("<transcript> (<phones/> | <mb/> | <zero/> | [])+ </transcript> within transcript").min(1), 1);
}

#[test]
fn a_query_on_times_says_how_many_hits_rest_on_estimates() {
    let random = &mut Rng::with_seed(4);
    let transcripts = corpus(random, 6, 200, false);
    let (_folder, index) = random_corpus::index(random, &transcripts);
    let search = |text: &str| Search::new(&index, text, &Options::default()).unwrap();
    for (text, exact) in [
        ("[duration>0.1]", "[duration>0.1 & time_exact]"),
        ("<phones start>1/>", "<phones start>1 time_exact/>"),
        ("<nod duration>0/>", "<nod duration>0 time_exact=true/>"),
    ] {
        let (all, exact_count) = (search(text).count().unwrap(), search(exact).count().unwrap());
        let note = search(text).note_on_estimates().unwrap().unwrap();
        assert!(
            exact_count > 0 && note.starts_with(&format!("{} of the {all} hits rest", all - exact_count)),
            "{note}"
        );
        assert_eq!(search(exact).note_on_estimates().unwrap(), None);
    }
    let by_partner = search("[time_exact] within 1s [time_exact=false]");
    let all = by_partner.count().unwrap();
    assert!(by_partner.note_on_estimates().unwrap().unwrap().starts_with(&format!("{all} of the {all} hits")));
    assert!(search("[time_exact=false] cut 2").note_on_estimates().unwrap().unwrap().starts_with("2 of the 2 hits"));
    assert_eq!(search("a b").note_on_estimates().unwrap(), None);
}
