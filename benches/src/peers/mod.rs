//! Builds our index and those of CQP and Manatee from one file, checks that the hits agree, and
//! compares the times. A peer that is not installed is said to be absent.

mod agreement;
mod cwb;
mod manatee;
mod plot;
mod queries;
mod real_text;
mod results;

use std::path::{Path, PathBuf};
use std::{env, fs};

use corpus_query::{Options, Scope, Strategy};
use corpus_store::Index;

use self::agreement::Numbering;
use self::cwb::Cwb;
use self::manatee::Manatee;
use self::queries::Question;
use crate::building::time_of_build;
use crate::measure::{code, geometric_mean, list_hits, median, on_one_thread, row, table};
use crate::stage::{Outcome, Stage, corpus_query, output};

#[derive(clap::Args)]
#[group(id = "peers")]
pub struct Arguments {
    /// For `peers`: repeat the tagged words of these transcripts, instead of generating talk
    #[arg(long, value_name = "PATH")]
    real: Vec<PathBuf>,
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

/// Milliseconds; not a number for a peer that is absent.
struct Times {
    query: &'static str,
    cqp: f64,
    whole_process: f64,
    whole_process_on_one_thread: f64,
    manatee: f64,
    in_process: f64,
    in_process_on_one_thread: f64,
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

impl Race<'_> {
    fn time(&self, question: &Question) -> Outcome<(usize, Times)> {
        let (query, mut options) = (question.ours, Options::default());
        options.scope = Scope::Transcript;
        let hits = list_hits(self.index, query, &options)?;
        let mut cqp = f64::NAN;
        if let Some(cwb) = &self.cwb {
            self.numbering.check(query, &options, "CQP", cwb.hits(question.cqp)?)?;
            let mut command = cwb.cqp(question.cqp, "size A")?;
            cqp = median(|| output(&mut command))?;
        }
        let mut command = corpus_query(self.index.path(), query);
        if output(command.args(["--scope", "transcript", "--count"]))?.trim() != hits.to_string() {
            return Err(format!("{query}: the command does not count the {hits} hits of the library").into());
        }
        let whole_process = median(|| output(&mut command))?;
        let whole_process_on_one_thread = median(|| output(command.env("RAYON_NUM_THREADS", "1")))?;

        options.strategy = Strategy::All;
        let mut manatee = f64::NAN;
        if let Some(peer) = &self.manatee {
            let (time, theirs) = peer.search(question.manatee)?;
            self.numbering.check(query, &options, "Manatee", theirs)?;
            manatee = time;
        }
        let listing = || median(|| list_hits(self.index, query, &options));
        let (in_process, in_process_on_one_thread) = (listing()?, on_one_thread(listing)?);
        let times = Times {
            query,
            cqp,
            whole_process,
            whole_process_on_one_thread,
            manatee,
            in_process,
            in_process_on_one_thread,
        };
        Ok((hits, times))
    }

    fn compare(&self, title: &str, questions: &[Question]) -> Outcome<Vec<Times>> {
        let headings =
            ["CQP ms", "ours ms", "ratio", "on one thread", "Manatee ms", "ours ms", "ratio", "on one thread"];
        table(title, &[&["query", "hits"], &headings[..]].concat());
        let ratios = |times: &Times| {
            let against_cqp = [times.whole_process, times.whole_process_on_one_thread].map(|ours| times.cqp / ours);
            let against_manatee = [times.in_process, times.in_process_on_one_thread].map(|ours| times.manatee / ours);
            [against_cqp, against_manatee].concat()
        };
        let mut all = Vec::new();
        for question in questions {
            let (hits, times) = self.time(question)?;
            let (Times { cqp, whole_process, manatee, in_process, .. }, ratios) = (&times, ratios(&times));
            let figures = [&[hits as f64, *cqp, *whole_process], &ratios[..2], &[*manatee, *in_process], &ratios[2..]];
            row(&code(question.ours), &figures.concat());
            all.push(times);
        }
        let mean = |column: usize| geometric_mean(all.iter().map(|times| ratios(times)[column]));
        let none = f64::NAN;
        row("**geometric mean**", &[none, none, none, mean(0), mean(1), none, none, mean(2), mean(3)]);
        Ok(all)
    }
}

pub fn run(stage: &Stage, Arguments { real, keep, plot, brief }: &Arguments) -> Outcome {
    let vrt = match real.as_slice() {
        [] => stage.vrt()?,
        _ => {
            fs::create_dir_all(stage.path(""))?;
            real_text::write(&stage.path("real.vrt"), real, stage.words()).map(|()| stage.path("real.vrt"))?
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
    table("Building from VRT", &["engine", "seconds", "times ours", "bytes a token"]);
    let report = |name: &str, Built { time, size }: Built| {
        row(name, &[time / 1e3, time / our_time, size as f64 / index.token_count() as f64]);
    };
    report("ours", Built { time: our_time, size: size_of(index.path(), |_| true)? });
    if let Some(cwb) = cwb.as_ref().filter(|cwb| !(*keep && cwb.is_built())) {
        report("CWB", cwb.build(&vrt)?);
    }
    if let Some(manatee) = manatee.as_ref().filter(|manatee| !(*keep && manatee.is_built())) {
        report("Manatee", manatee.build(&vrt)?);
    }

    let race = Race { index: &index, numbering: Numbering::of(&index), cwb, manatee };
    let main = race.compare("Queries", queries::MAIN)?;
    if let Some(path) = plot {
        fs::write(path, plot::svg(&main))?;
    }
    if *brief {
        return Ok(());
    }
    race.compare("Further kinds of query", queries::FURTHER)?;
    race.cwb.map_or(Ok(()), |cwb| results::run(index.path(), &cwb))
}
