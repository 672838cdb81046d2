//! Measures the most heap that builds, the costliest queries and exports take. It is a program of
//! its own, as counting allocations slows the others.

// Each of the two programs uses a part of what they share.
#![allow(dead_code, unused_imports)]

mod generator;
mod measure;
mod stage;

use std::io;
use std::path::Path;

use clap::Parser;
use corpus::{Corpus, Format, Output, Request};
use corpus_query::{Options, Scope, Strategy};
use corpus_store::Index;
use peak_alloc::PeakAlloc;

use self::measure::{code, list_hits, once, row, table};
use self::stage::{Outcome, Stage, remove};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const COSTLY: [&str; 6] = [
    r#"[]* "sehr""#,
    r#"[]* "hapax""#,
    r#"[]{0,50} "sehr" []{0,50}"#,
    "a:[] within 10 words b:[] :: a.lemma = b.lemma",
    r#"a:[pos="NN"] within 10s after b:[] :: a.lemma = b.lemma & a.speaker != b.speaker"#,
    "a:([]{2}) []{0,5} b:([]{2}) :: a.norm = b.norm",
];

#[derive(Parser)]
struct Arguments {
    #[command(flatten)]
    stage: Stage,
}

/// Gives megabytes beyond those in use before.
fn peak<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<(f64, T)> {
    HEAP.reset_peak_usage();
    let (before, result) = (HEAP.current_usage(), work()?);
    Ok(((HEAP.peak_usage() - before) as f64 / 1e6, result))
}

fn build(corpus: &Path, megabytes: usize) -> Outcome<Index> {
    let (index, mut options) = (corpus.with_extension("index"), corpus_indexer::Options::default());
    options.memory_budget = megabytes * 1_000_000;
    remove(&index)?;
    Ok(corpus_indexer::build(&[corpus.to_owned()], &index, &options, &mut ())?.index)
}

fn builds(stage: &Stage) -> Outcome {
    table("Heap of a build", &["corpus", "budget, MB", "heap, MB", "segments"]);
    for (name, corpus) in [("one VRT file", stage.vrt()?), ("TEI files", stage.tei()?)] {
        for budget in [100, 1000] {
            let (heap, index) = peak(|| build(&corpus, budget))?;
            row(name, &[budget as f64, heap, index.segments().len() as f64]);
        }
    }
    Ok(())
}

fn queries(tenth: &Index, index: &Index) -> Outcome {
    table("The costliest queries", &["query", "hits", "heap, MB", "ms", "times a tenth of the corpus"]);
    for (scope, strategy) in [(Scope::Turn, Strategy::Standard), (Scope::Transcript, Strategy::Longest)] {
        let mut options = Options::default();
        (options.scope, options.strategy) = (scope, strategy);
        for query in COSTLY {
            let time_on = |index| peak(|| once(|| list_hits(index, query, &options)));
            time_on(tenth)?;
            let ((_, (small, _)), (heap, (large, hits))) = (time_on(tenth)?, time_on(index)?);
            let label = format!("{}, {}, {}", code(query), scope.name(), strategy.name());
            row(&label, &[hits as f64, heap, large, large / small]);
        }
    }
    Ok(())
}

fn exports(index: &Index) -> Outcome {
    table("Heap of an export", &["format", "a thousand rows, MB", "100,000 rows, MB", "a million rows, MB"]);
    let corpus = Corpus::open(index.path())?;
    for format in [Format::Kwic, Format::Jsonl, Format::Csv, Format::Xlsx, Format::Html] {
        let heap = |rows: u64| {
            let (mut request, mut output) = (Request::new(r#"[pos="NN"]"#), Output::default());
            (request.limit, output.format) = (Some(rows), format);
            Outcome::Ok(peak(|| Ok(corpus.ask(&request)?.answer()?.write(&output, &mut io::sink())?))?.0)
        };
        row(format.name(), &[heap(1_000)?, heap(100_000)?, heap(1_000_000)?]);
    }
    Ok(())
}

fn main() -> Outcome {
    let Arguments { stage } = Arguments::parse();
    println!("## {} million words, {} threads", stage.millions, rayon::current_num_threads());
    builds(&stage)?;
    let index = Index::open(&stage.path("tei.index"))?;
    queries(&build(&stage.tenth().tei()?, 1000)?, &index)?;
    exports(&index)
}
