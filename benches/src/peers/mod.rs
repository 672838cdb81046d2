//! Builds our index and those of CQP and Manatee from one file, checks that the hits agree, and
//! compares the times. A peer that is not installed is said to be absent.

mod agreement;
mod cwb;
mod manatee;
mod plot;
mod queries;
mod results;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use corpus_query::{Options, Scope, Strategy};
use corpus_store::Index;

use self::agreement::Numbering;
use self::cwb::Cwb;
use self::manatee::Manatee;
use self::queries::Question;
use crate::building::time_of_build;
use crate::measure::{
    code, geometric_mean, in_turns, list_hits, median, on_one_thread, rounded_down, row, table, time,
};
use crate::stage::{Outcome, Stage, corpus_query, output};

#[derive(clap::Args)]
#[group(id = "peers")]
pub struct Arguments {
    /// For `peers`: a VRT file of German with the columns word, norm, lemma and pos, instead of generated talk
    #[arg(long, value_name = "FILE")]
    real: Option<PathBuf>,
    /// For `peers`: keep their indexes from the last run, and give no times for building them
    #[arg(long)]
    keep: bool,
    /// For `peers`: draw the times as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// For `peers`: only the queries for which there are targets
    #[arg(long)]
    brief: bool,
}

/// The first and the last token of each hit.
type Positions = Vec<[u64; 2]>;

struct Built {
    /// Milliseconds.
    time: f64,
    size: u64,
}

/// The milliseconds of a peer, which are not a number if it is absent, and ours.
#[derive(Clone, Copy)]
struct Pair {
    theirs: f64,
    ours: f64,
    ours_on_one_thread: f64,
}

impl Pair {
    const ABSENT: Pair = Pair { theirs: f64::NAN, ours: f64::NAN, ours_on_one_thread: f64::NAN };

    fn ratio(&self) -> f64 {
        self.theirs / self.ours
    }

    fn ratio_on_one_thread(&self) -> f64 {
        self.theirs / self.ours_on_one_thread
    }

    fn figures(&self) -> [f64; 4] {
        [self.theirs, self.ours, rounded_down(self.ratio()), rounded_down(self.ratio_on_one_thread())]
    }
}

struct Times {
    query: &'static str,
    hits: usize,
    /// Whole processes.
    cqp: Pair,
    /// Warm, inside a process.
    manatee: Pair,
}

struct Race<'i> {
    index: &'i Index,
    numbering: Numbering<'i>,
    cwb: Option<Cwb>,
    manatee: Option<Manatee>,
}

fn is_on_path(program: &str) -> bool {
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|folder| folder.join(program).is_file())
}

fn size_of(folder: &Path, counts: impl Fn(&Path) -> bool) -> Outcome<u64> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<_>>>()?;
    paths.iter().filter(|path| counts(path)).map(|path| Ok(path.metadata()?.len())).sum()
}

fn parse_positions(lines: &str) -> Outcome<Positions> {
    let hit = |line: &str| {
        let mut numbers = line.split('\t').map(str::parse::<u64>);
        Ok([numbers.next().ok_or(line)??, numbers.next().ok_or(line)??])
    };
    lines.lines().map(hit).collect()
}

/// Whole processes, which take turns and print to nowhere.
fn beside_cqp(mut cqp: Command, mut ours: Command) -> Outcome<Pair> {
    const SECONDS: f64 = 1.5;
    let mut run = |side: usize| {
        let command = match side {
            0 => &mut cqp,
            1 => ours.env_remove("RAYON_NUM_THREADS"),
            _ => ours.env("RAYON_NUM_THREADS", "1"),
        };
        time(|| output(command.stdout(Stdio::null())))
    };
    let warming: f64 = in_turns::<3>(1, &mut run)?.iter().sum();
    let [theirs, ours, ours_on_one_thread] = in_turns(((SECONDS * 1e3 / warming) as usize).max(5), run)?;
    Ok(Pair { theirs, ours, ours_on_one_thread })
}

impl Race<'_> {
    fn time(&self, question: &Question) -> Outcome<Times> {
        let (query, mut options) = (question.ours, Options::default());
        options.scope = Scope::Transcript;
        let hits = list_hits(self.index, query, &options)?;
        let mut command = corpus_query(self.index.path(), query);
        if output(command.args(["--scope", "transcript", "--count"]))?.trim() != hits.to_string() {
            return Err(format!("{query}: the command does not count the {hits} hits of the library").into());
        }
        let mut times = Times { query, hits, cqp: Pair::ABSENT, manatee: Pair::ABSENT };
        if let Some(cwb) = &self.cwb {
            self.numbering.check(query, &options, "CQP", cwb.hits(question.cqp)?)?;
            times.cqp = beside_cqp(cwb.cqp(question.cqp, "size A")?, command)?;
        }
        options.strategy = Strategy::All;
        if let Some(peer) = &self.manatee {
            let (theirs, their_hits) = peer.search(question.manatee)?;
            let listing = || median(|| list_hits(self.index, query, &options));
            times.manatee = Pair { theirs, ours: listing()?, ours_on_one_thread: on_one_thread(listing)? };
            self.numbering.check(query, &options, "Manatee", their_hits)?;
        }
        Ok(times)
    }

    fn compare(&self, title: &str, questions: &[Question]) -> Outcome<Vec<Times>> {
        let beside = |peer| [peer, "ours ms", "ratio", "on one thread"];
        table(title, &[&["query", "hits"][..], &beside("CQP ms"), &beside("Manatee ms")].concat());
        let mut all = Vec::new();
        for question in questions {
            let times = self.time(question)?;
            row(
                &code(times.query),
                &[&[times.hits as f64][..], &times.cqp.figures(), &times.manatee.figures()].concat(),
            );
            all.push(times);
        }
        let means = |peer: fn(&Times) -> &Pair| {
            let mean = |ratio: fn(&Pair) -> f64| rounded_down(geometric_mean(all.iter().map(peer).map(ratio)));
            [f64::NAN, f64::NAN, mean(Pair::ratio), mean(Pair::ratio_on_one_thread)]
        };
        row(
            "**geometric mean**",
            &[&[f64::NAN][..], &means(|times| &times.cqp), &means(|times| &times.manatee)].concat(),
        );
        Ok(all)
    }
}

pub fn run(stage: &Stage, Arguments { real, keep, plot, brief }: &Arguments) -> Outcome {
    let vrt = match real {
        None => stage.vrt()?,
        Some(file) => {
            // The indexes are written beside the file that they are made from.
            let copy = stage.folder.join("real.vrt");
            fs::create_dir_all(&stage.folder)?;
            fs::copy(file, &copy).map(|_| copy)?
        }
    };
    let vrt = std::path::absolute(vrt)?;
    let (cwb, manatee) = (Cwb::find(&vrt), Manatee::find(&vrt));
    if cwb.is_none() {
        println!("\nCQP is absent: there is no `cqp` on PATH.");
    }
    if manatee.is_none() {
        println!("\nManatee is absent: there is no `encodevert` on PATH, or Python cannot import `manatee`.");
    }

    let our_time = time_of_build(&vrt)?;
    let index = Index::open(&vrt.with_extension("index"))?;
    println!("\nThe corpus has {} tokens.", index.token_count());
    table("Building from VRT", &["engine", "seconds", "times ours", "bytes a token"]);
    let report = |name: &str, Built { time, size }: Built| {
        row(name, &[time / 1e3, rounded_down(time / our_time), size as f64 / index.token_count() as f64]);
    };
    report("ours", Built { time: our_time, size: size_of(index.path(), |_| true)? });
    if let Some(cwb) = cwb.as_ref().filter(|cwb| !(*keep && cwb.is_built())) {
        report("CWB", cwb.build(&vrt)?);
    }
    if let Some(manatee) = manatee.as_ref().filter(|manatee| !(*keep && manatee.is_built())) {
        report("Manatee", manatee.build(&vrt)?);
    }

    let race = Race { index: &index, numbering: Numbering::of(&index), cwb, manatee };
    let main = race.compare("Queries of several tokens", queries::SEVERAL_TOKENS)?;
    if let Some(path) = plot {
        fs::write(path, plot::svg(&main))?;
    }
    if let Some(cwb) = &race.cwb {
        results::run(index.path(), cwb)?;
    }
    if !*brief {
        race.compare("Gaps and patterns", queries::GAPS_AND_PATTERNS)?;
        race.compare("Single tokens", queries::SINGLE_TOKENS)?;
    }
    Ok(())
}
