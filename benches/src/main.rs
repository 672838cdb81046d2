//! Measures speed as ratios within one run, and prints tables in Markdown.
//! `docs/performance.md` says what each part shows.

mod building;
mod collections;
mod generator;
mod measure;
#[path = "../../query/tests/engine/naive/mod.rs"]
mod naive;
mod peers;
mod serving;
mod shapes;
mod sound;
mod stage;
mod talk;
mod tuned;
mod updates;

use clap::{Parser, ValueEnum};

use self::stage::{Outcome, Stage};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Only write the corpus, as TEI and as VRT
    Generate,
    /// Only write an index with phones, and one with dependencies
    GenerateTiers,
    /// Against the naive matcher, the scalar scan and the memory's bandwidth
    Tuned,
    /// Queries that only talk needs, each against a plain twin
    Talk,
    /// Building, against a bare pass over the XML and against a tenth of the corpus
    Building,
    /// Corpora of odd shapes, at one size and at ten times that
    Shapes,
    /// Updates against a full build, and queries after a hundred of them
    Updates,
    /// The server's first page against the bare query, and a crowd of clients
    Serving,
    /// What a collection of 100,000 items adds to a query
    Collections,
    /// Pitch, intensity and formants, beside Praat
    Sound,
    /// Beside CQP and Manatee
    Peers,
}

#[derive(Parser)]
struct Arguments {
    #[arg(default_values = ["tuned", "talk", "building", "shapes", "updates", "serving", "collections", "sound", "peers"])]
    parts: Vec<Part>,
    #[command(flatten)]
    stage: Stage,
    /// For `serving`: how long the crowd stays
    #[arg(long, default_value_t = 60)]
    seconds: u64,
    #[command(flatten)]
    race: peers::Arguments,
}

fn main() -> Outcome {
    let Arguments { parts, stage, seconds, race } = Arguments::parse();
    println!("## {} million words, {} threads", stage.millions, rayon::current_num_threads());
    parts.iter().try_for_each(|part| match part {
        Part::Generate => stage.tei().and_then(|_| stage.vrt()).map(drop),
        Part::GenerateTiers => stage.phones().and_then(|_| stage.parsed()).map(drop),
        Part::Tuned => tuned::run(&stage),
        Part::Talk => talk::run(&stage),
        Part::Building => building::run(&stage),
        Part::Shapes => shapes::run(&stage),
        Part::Updates => updates::run(&stage),
        Part::Serving => serving::run(&stage, seconds),
        Part::Collections => collections::run(&stage),
        Part::Sound => sound::run(&stage),
        Part::Peers => peers::run(&stage, &race),
    })
}
