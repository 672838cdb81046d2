//! The engine against the naive matcher, on seeded random corpora and queries.

use std::ops::ControlFlow;

use corpus_model::{Kind, Span, Transcript};
use corpus_query::parser::parse_condition;
use corpus_query::{Options, Own, Scope, Search, Strategy, Wanted};
use corpus_store::{Index, Segment};
use fastrand::Rng;

use crate::random_query::Queries;
use crate::{naive, random_corpus, rounds};

/// `start` is the position of the transcript.
fn add_own(reading: &mut naive::Reading, own: &Own, segment: &Segment, start: u32) {
    reading.tokens.retain(|_| own.has_tokens);
    for run in &own.units {
        let tier = &segment.unit_tiers()[run.tier];
        reading
            .units
            .extend(run.numbers.clone().map(|unit| (tier.name().into(), (unit - tier.units_before(start)) as usize)));
    }
    for span in &own.empty_spans {
        let layer = &segment.layers()[span.layer];
        reading.empty_spans.push((layer.name().into(), layer.position(span.number) - start));
    }
    reading.time = own.time.map(|time| ((time.start, time.start_exact), (time.end, time.end_exact)));
    reading.speaker = own.voice.map(|voice| segment.speech().label(voice).into());
}

/// The engine's hits by transcript name; each has its one reading.
fn engine_hits(search: &Search, transcripts: &[Transcript]) -> Vec<(String, naive::Hit)> {
    let mut hits = Vec::new();
    let talks: Vec<_> = transcripts.iter().map(|transcript| naive::Talk::new(transcript, search.options())).collect();
    let take = |batch: corpus_query::Batch| {
        for (index, hit) in batch.hits.iter().enumerate() {
            let number = batch.segment.transcripts().bounds().index_of(hit.first);
            let (name, start) =
                (batch.segment.transcripts().name(number), batch.segment.transcripts().bounds().start(number));
            let talk = &talks[transcripts.binary_search_by(|transcript| transcript.name.as_str().cmp(name)).unwrap()];
            let detail = batch.details.get(index).cloned().unwrap_or_default();
            let own = (hit.first..=hit.last)
                .filter(|position| !detail.gaps.iter().any(|gap| gap.contains(position)))
                .map(|position| position - start);
            let tokens = own.filter(|&token| talk.is_visible(token));
            let mut reading = talk.reading(&naive::Extent::of_tokens(tokens.collect()));
            detail.own.inspect(|own| add_own(&mut reading, own, batch.segment, start));
            let partner = detail.partner.map(|partner| (partner.first - start, partner.last - start));
            hits.push((
                name.to_owned(),
                naive::Hit { first: hit.first - start, last: hit.last - start, partner, readings: vec![reading] },
            ));
        }
        ControlFlow::Continue(())
    };
    search.for_each_batch(Wanted::Details, take).unwrap();
    hits
}

/// Gives the number of hits.
pub fn compare(search: &Search, transcripts: &[Transcript], case: &str) -> usize {
    let options = search.options();
    let subcorpus = options
        .subcorpus
        .as_ref()
        .map(|text| parse_condition(text, search.index().catalog(), &options.lists).unwrap().0);
    let by_definition =
        |transcript: &'_ Transcript| naive::hits(transcript, search.query(), subcorpus.as_ref(), options);
    let wanted = transcripts
        .iter()
        .flat_map(|transcript| by_definition(transcript).into_iter().map(|hit| (transcript.name.clone(), hit)));
    let wanted: Vec<_> = wanted.take(search.query().cut.map_or(usize::MAX, |cut| cut as usize)).collect();
    let found = engine_hits(search, transcripts);
    let agrees = |index: usize| match (found.get(index), wanted.get(index)) {
        (Some((name, hit)), Some((right_name, right))) => {
            (name, hit.first, hit.last, hit.partner) == (right_name, right.first, right.last, right.partner)
                && right.readings.contains(&hit.readings[0])
        }
        _ => false,
    };
    if let Some(index) = (0..found.len().max(wanted.len())).find(|&index| !agrees(index)) {
        let explained = search.explain().unwrap();
        panic!("{case}\n{explained}\nhit {index} is {:?}\nbut should be {:?}", found.get(index), wanted.get(index));
    }
    let mut positions = 0;
    search
        .for_each_batch(Wanted::Positions, |batch| {
            positions += batch.hits.len();
            ControlFlow::Continue(())
        })
        .unwrap();
    assert_eq!(positions, wanted.len(), "{case}");
    assert_eq!(search.count().unwrap(), wanted.len() as u64, "{case}");
    wanted.len()
}

pub fn corpus(random: &mut Rng, count: usize, longest: usize) -> Vec<Transcript> {
    let many_tags = random.u8(..3) == 0;
    let transcript = |number| {
        let tokens = random.usize(1..longest);
        random_corpus::transcript(random, format!("t{number:05}"), tokens, many_tags)
    };
    (0..count).map(transcript).collect()
}

/// Compares so many random queries that the parser accepts, and gives how many had hits.
pub fn compare_queries(
    index: &Index,
    transcripts: &[Transcript],
    mut queries: Queries,
    count: usize,
    seed: u64,
) -> usize {
    let pools = [1, 2, 5].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let accepted = (0..count * 5).filter_map(|_| {
        let (text, options) = (queries.query(), queries.options());
        Some((Search::new(index, &text, &options).ok()?, format!("seed {seed}: {text}")))
    });
    let compared = accepted
        .take(count)
        .zip(pools.iter().cycle())
        .map(|((search, case), pool)| pool.install(|| compare(&search, transcripts, &case)));
    compared.filter(|&hits| hits > 0).count()
}

#[test]
fn on_small_corpora_the_whole_language_agrees() {
    let mut with_hits = 0;
    for seed in 0..rounds(12) {
        let random = &mut Rng::with_seed(seed);
        let transcripts = corpus(random, 8, 20);
        let (_folder, index) = random_corpus::index(random, &transcripts);
        with_hits += compare_queries(
            &index,
            &transcripts,
            Queries { random, is_cheap: false, has_tiers: false, labels: 0 },
            250,
            seed,
        );
    }
    assert!(with_hits as u64 > rounds(12) * 80, "only {with_hits} queries had hits");
}

/// Large enough for several blocks, windows and threads, and for postings with skips.
#[test]
fn on_large_corpora_scans_and_postings_agree() {
    for seed in 0..rounds(1) {
        let random = &mut Rng::with_seed(1_000_000 + seed);
        let transcripts = corpus(random, 2000, 24);
        let (_folder, index) = random_corpus::index(random, &transcripts);
        assert!(
            compare_queries(
                &index,
                &transcripts,
                Queries { random, is_cheap: true, has_tiers: false, labels: 0 },
                16,
                seed
            ) > 4
        );
    }
}

#[test]
fn in_long_transcripts_every_kind_of_plan_agrees() {
    let queries = [
        "rare",
        "rare within 3 pos=ADJ",
        "[pos=\"NN\"] rare | rare []{1,3} b",
        "\"w1.*\" [pos=\"ADJ.\"]{0,2} a within u",
        "\"w[0-9]+\" lemma=x",
        "a []{0,20} \"w2.\"",
        "[]{0,70} rare []{0,70}",
        "[]* rare",
        "[pos=\"ADJ.\"]+ pos=NN within u",
        "a (b | c [])* []{1,2} lemma=x?",
        "(a | b){2,} c",
        "b []* c",
        "a []+ b within s",
        "a []{0,2} b !within s",
        "<s> [] []? </s>",
        "<u> []* </u>",
        "<seg> []* </seg>",
        "<s> a? </s> []?",
        "\"w.*\" []+ a",
        "<word/>* \"w12.\" </u>",
        "x:[] y:[] :: x.lemma = y.lemma",
        "x:\"w.*\" within 4s after y:[] :: x.word = y.word",
        "<u/> containing rare",
        "rare within 100 before \"w1.*\" []",
    ];
    let random = &mut Rng::with_seed(7);
    let transcripts = corpus(random, 8, 450);
    let (_folder, index) = random_corpus::index(random, &transcripts);
    for text in queries {
        let mut hits = 0;
        for _ in 0..rounds(4) {
            let options = Queries { random, is_cheap: true, has_tiers: false, labels: 0 }.options();
            hits += compare(&Search::new(&index, text, &options).unwrap(), &transcripts, text);
        }
        assert!(hits > 0, "{text}");
    }
}

/// The kinds of query that only talk needs. Each must get by without the backtracker in some scope.
#[test]
fn views_and_merges_agree_in_every_scope() {
    let queries = [
        "a pos=NN []",
        "a []{0,3} b within u",
        "pos=ADJ+ a within <u speaker=\"A\"/>",
        "x:[] []? y:[] :: x.lemma = y.lemma",
        "<u mode=\"loud\"> [] | [] </turn>",
        "<u speaker=\"B\"> [] []",
        "<s> []{1,3} </s>",
        "[] a !within <s speaker=\"B\"/>",
        "<word/> within <mark type=\"t\"/>",
        "a [] intersecting <seg=\"p.*\"/>",
        "a []? within 2 words b c?",
        "<word/> !within 70 words after rare",
        "a within 300ms pos=NN",
        "a within 0s a",
        "a within 1s before a",
        "[] pos=NN | [] (a !within 0.2s after <word/>)",
        "[start>1.2 & end<=9]",
        "x:[] []? y:[] :: y.start - x.end >= 0.1",
        "(x:[] y:[] | y:[] x:[]) :: x.end = y.start",
        "[] precededby <another-speaker/>",
        "[] [] followedby <another-speaker/>",
        "[] within 3 <another-speaker/>",
        "<u/> containing a b?",
        "<seg/> !intersecting a [] intersecting <mark/>",
        "<seg/> within <u speaker=\"A\"/>",
        "<turn/> containing (<seg/> containing a)",
        "<seg/> intersecting (<s/> !containing b)",
        "<u/> fullyalignedwith <turn/>",
        "<s/> !within <u speaker=\"A\"/>",
        "<s/> intersecting a []? !containing b c",
        "<u speaker.sex=\"f\"/> within <s/>",
        "<turn/> !fullyalignedwith <s/>",
    ];
    for seed in 0..rounds(1) {
        let random = &mut Rng::with_seed(seed);
        let transcripts = corpus(random, 6, 300);
        let (_folder, index) = random_corpus::index(random, &transcripts);
        for text in queries {
            let mut hits_on_bitmaps = 0;
            for scope in Scope::ALL {
                for skip in [&[][..], &[Kind::Pause], &[Kind::Pc, Kind::Pause, Kind::Vocal]] {
                    let mut options = Options::default();
                    (options.scope, options.skip) = (scope, skip.into());
                    options.strategy = random_corpus::pick(random, &Strategy::ALL);
                    let search = Search::new(&index, text, &options).unwrap();
                    let hits = compare(&search, &transcripts, &format!("seed {seed}: {text}"));
                    hits_on_bitmaps += if search.explain().unwrap().contains("backtracking") { 0 } else { hits };
                }
            }
            assert!(hits_on_bitmaps > 0, "seed {seed}: {text}");
        }
    }
}

/// Without times, the index does not store floors.
#[test]
fn floors_agree_with_and_without_times() {
    let queries = [
        "<floor/>",
        "<floor offset_exact!=true speaker=\"A\"/>",
        "<u concurrent=\"true\"/>",
        "<u concurrent=\"false\"> []",
        "<floor> [] precededby <seg type=\"t\"/>",
        "[] [] </floor> | <floor offset>=0> []",
        "<floor> []{1,4} </floor>",
        "[] []{0,2} within floor",
        "[] !within <floor/> followedby <floor/>",
        "<floor/> containing [] a",
        "<floor/> !intersecting b",
    ];
    let mut hits_on_bitmaps = queries.map(|_| [0, 0]);
    for (seed, is_timed) in (0..rounds(1)).flat_map(|seed| [(seed, true), (seed, false)]) {
        let random = &mut Rng::with_seed(seed);
        let mut transcripts = corpus(random, 8, 150);
        for transcript in &mut transcripts {
            transcript.tokens.iter_mut().for_each(|token| token.time = token.time.filter(|_| is_timed));
            let marked = transcript.contributions.iter().filter(|own| !own.tokens.is_empty() && random.u8(..3) > 0);
            transcript.layer_mut("overlap").spans = marked.map(|own| Span::over(own.tokens.clone(), "")).collect();
        }
        let (_folder, index) = random_corpus::index(random, &transcripts);
        for (text, hits_on_bitmaps) in queries.into_iter().zip(&mut hits_on_bitmaps) {
            for (scope, skips) in
                Scope::ALL.into_iter().flat_map(|scope| [(scope, random.u8(..2)), (scope, random.u8(2..4))])
            {
                let mut options = Options::default();
                (options.scope, options.skip_concurrent) = (scope, skips & 1 == 1);
                options.skip = if skips < 2 { Vec::new() } else { vec![Kind::Pc, Kind::Pause, Kind::Vocal] };
                let search = Search::new(&index, text, &options).unwrap();
                let hits = compare(&search, &transcripts, &format!("seed {seed}: {text}"));
                hits_on_bitmaps[usize::from(is_timed)] +=
                    if search.explain().unwrap().contains("backtracking") { 0 } else { hits };
            }
        }
    }
    assert!(!hits_on_bitmaps.as_flattened().contains(&0), "{hits_on_bitmaps:?}");
}

#[test]
fn leaving_out_transcripts_loses_no_hit_of_the_subcorpus() {
    let subcorpora = [
        "transcript=\"t00007\"",
        "transcript.date>=2010 & speaker=\"A\"",
        "!(transcript.date=2011 | transcript=\"t0001.\")",
        "transcript.date<2010 | word=\"a\"",
        "!(transcript.date=2011 & start>1)",
        "speaker.age>30",
        "!(speaker=\"C\" | speaker.age<30)",
    ];
    let random = &mut Rng::with_seed(5);
    let transcripts = corpus(random, 40, 60);
    let (_folder, index) = random_corpus::index(random, &transcripts);
    for subcorpus in subcorpora {
        for text in ["[]", "[]+ a", "[] within 1s <word/>", "<u/>", "[] expand to turn"] {
            let mut options = Options::default();
            options.subcorpus = Some(subcorpus.into());
            let case = format!("{text} where {subcorpus}");
            assert!(compare(&Search::new(&index, text, &options).unwrap(), &transcripts, &case) > 0, "{case}");
        }
    }
}

/// With few classes, each token's byte still tells its class; with many, only its kind.
#[test]
fn tags_that_do_not_fit_a_byte_agree() {
    let queries = [
        "pos=NN",
        "pos=ADJ",
        "[pos=\"T1.*|ADJA\"]",
        "[pos!=\"T[2-9].*\"]",
        "[pos=\"T.*\" & pos!=\"T3.*\"]",
        "[upos=\"C1.*|NOUN\"]",
        "[pos=\"T.*\"]+ pos=NN",
        "a within 2 [pos=\"T4.*\"]",
    ];
    for classes in [1, 300] {
        let random = &mut Rng::with_seed(u64::from(classes));
        let mut transcripts = [random_corpus::transcript(random, "one".into(), 2_000, true)];
        for token in transcripts[0].tokens.iter_mut().filter(|token| token.pos.starts_with('T')) {
            token.upos = format!("{} C{}", token.upos, random.u32(..classes)).into();
        }
        let (_folder, index) = random_corpus::index(random, &transcripts);
        let tags = index.segments()[0].tags();
        assert_eq!((tags.is_complete("upos"), tags.is_complete("pos")), (classes == 1, false));
        for text in queries {
            let search = Search::new(&index, text, &Options::default()).unwrap();
            assert!(compare(&search, &transcripts, text) > 0, "{text}");
        }
    }
}

#[test]
fn a_rare_tag_is_found_through_postings() {
    let random = &mut Rng::with_seed(3);
    let mut transcripts = [random_corpus::transcript(random, "one".into(), 20_000, false)];
    let mut nouns = transcripts[0].tokens.iter_mut().filter(|token| token.pos == "NN").step_by(99);
    for pos in ["XY", "XY NN", "XZ"] {
        let token = nouns.next().unwrap();
        (token.pos, token.upos) = (pos.into(), "SYM".into());
    }
    let (_folder, index) = random_corpus::index(random, &transcripts);
    let search = |text| Search::new(&index, text, &Options::default()).unwrap();
    assert!(search("pos=XY").explain().unwrap().contains("postings"));
    for text in ["pos=XY", "pos=SYM", "[upos=\"SYM\" & pos!=\"XZ\"]", "[pos=\"XZ\" | pos=\"ADJA\"]", "[pos!=\"X.\"]"] {
        assert!(compare(&search(text), &transcripts, text) > 0, "{text}");
    }
}
