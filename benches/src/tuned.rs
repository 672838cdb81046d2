//! What the index and the vector scans gain.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::path::Path;

use corpus_query::filter::kernels::{TagSet, scan_tags, scan_tags_scalar};
use corpus_query::{Options, Search, Wanted};
use corpus_sources::Corpus;
use corpus_store::Index;
use rayon::prelude::*;

use crate::generator::UNIQUE_WORD;
use crate::measure::{code, list_hits, median, on_one_thread, once, row, table};
use crate::naive;
use crate::stage::{Outcome, Stage, build};

const QUERIES: [&str; 2] = ["lemma=sehr within 3 pos=ADJ", r#"[pos="ART"] [pos="ADJA"] [pos="NN"]"#];
const TRANSCRIPTS_AT_ONCE: usize = 64;

pub fn run(stage: &Stage) -> Outcome {
    let corpus = stage.tei()?;
    let (index, tenth) = (Index::open(&build(&corpus)?)?, Index::open(&build(&stage.tenth().tei()?)?)?);
    against_the_naive_matcher(&corpus, &index)?;
    scans(&index)?;
    as_the_corpus_grows(&tenth, &index)
}

/// Both run on one thread, and the naive matcher's transcripts are in memory before its clock starts.
fn against_the_naive_matcher(corpus: &Path, index: &Index) -> Outcome {
    table("Against the naive matcher, on one thread", &["query", "hits", "naive ms", "ms", "ratio"]);
    let (corpus, options) = (Corpus::at(&[corpus.to_owned()], &Default::default())?, Options::default());
    for query in QUERIES {
        let (search, mut naive_time, mut naive_hits) = (Search::new(index, query, &options)?, 0.0, 0);
        for sources in corpus.sources().chunks(TRANSCRIPTS_AT_ONCE) {
            let readings = sources.par_iter().map(|source| corpus.read(&corpus.pieces(source)?[0]));
            for transcript in readings.collect::<Result<Vec<_>, _>>()?.iter().flat_map(|reading| &reading.transcripts) {
                let (time, hits) = once(|| Ok(naive::hits(transcript, search.query(), None, &options)))?;
                (naive_time, naive_hits) = (naive_time + time, naive_hits + hits.len());
            }
        }
        let hits = list_hits(index, query, &options)?;
        if hits != naive_hits {
            return Err(format!("{query}: {hits} hits, but the naive matcher has {naive_hits}").into());
        }
        let time = on_one_thread(|| median(|| list_hits(index, query, &options)))?;
        row(&code(query), &[hits as f64, naive_time, time, naive_time / time]);
    }
    Ok(())
}

fn scans(index: &Index) -> Outcome {
    const BLOCK: usize = 16_384;
    let blocks = || {
        index
            .segments()
            .iter()
            .flat_map(|segment| segment.tags().bytes().get(0..segment.tokens() as usize))
            .flat_map(|tags| tags.chunks(BLOCK))
    };
    let (set, mut bitmap) = (TagSet::of([1, 5, 9]), [0; BLOCK / 64]);
    let mut time_of = |scan: fn(&TagSet, &[u8], &mut [u64])| {
        median(|| {
            blocks().for_each(|tags| scan(&set, tags, black_box(&mut bitmap)));
            Ok(())
        })
    };
    let (vector, scalar) = (time_of(scan_tags)?, time_of(scan_tags_scalar)?);
    // No tag has this value, so the fastest search that there is reads every byte.
    let reading = median(|| Ok(blocks().filter_map(|tags| memchr::memchr(u8::MAX, tags)).count()))?;
    let query = on_one_thread(|| median(|| Ok(Search::new(index, QUERIES[1], &Options::default())?.count()?)))?;
    table("Scans of the tags, on one thread", &["scan", "ms", "GB/s", "times the vector scan"]);
    let counting = format!("counting {}", code(QUERIES[1]));
    for (name, time) in [("only reading", reading), ("vector", vector), ("scalar", scalar), (&counting, query)] {
        row(name, &[time, index.token_count() as f64 / time / 1e6, time / vector]);
    }
    Ok(())
}

fn as_the_corpus_grows(tenth: &Index, whole: &Index) -> Outcome {
    table("As the corpus grows", &["query", "a tenth, ms", "all, ms", "ratio"]);
    let options = Options::default();
    let compare = |label: &str, work: &dyn Fn(&Index) -> Outcome<usize>| -> Outcome {
        let (small, large) = (median(|| work(tenth))?, median(|| work(whole))?);
        row(label, &[small, large, large / small]);
        Ok(())
    };
    compare("a word that occurs once", &|index| list_hits(index, &format!("lemma={UNIQUE_WORD}"), &options))?;
    compare("the first page of `[pos=\"NN\"]`", &|index| {
        let mut hits = 0;
        Search::new(index, r#"[pos="NN"]"#, &options)?.for_each_batch(Wanted::Details, |batch| {
            hits += batch.hits.len();
            if hits < 50 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(hits)
    })?;
    QUERIES.iter().try_for_each(|query| compare(&code(query), &|index| list_hits(index, query, &options)))
}
