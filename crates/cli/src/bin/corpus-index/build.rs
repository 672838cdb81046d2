//! `corpus-index build`

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use corpus_indexer::{Observer, Options, Shard, Summary, Trust};
use corpus_search::{DEFAULT_INDEX, Failure, INCOMPLETE, LabellingArguments, Progress, counted, doubt, note};
use corpus_sources::{Finding, Tally};
use corpus_store::Quoting;

use crate::findings;

#[derive(clap::Args)]
pub struct Arguments {
    /// Folders or files of transcripts
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// The folder of the index
    #[arg(long, value_name = "DIR", default_value = DEFAULT_INDEX)]
    index: PathBuf,
    /// A table, Coma file or person list with metadata; may be given several times
    #[arg(long, value_name = "FILE")]
    metadata: Vec<PathBuf>,
    #[command(flatten)]
    labelling: LabellingArguments,
    /// Read every file again, also those that seem unchanged
    #[arg(long)]
    rebuild: bool,
    /// Index only part K of N, from 1 to N; search the parts together by giving --index for each
    #[arg(long, value_name = "K/N", requires = "index")]
    shard: Option<Shard>,
    /// The memory to use, in megabytes
    #[arg(long, value_name = "MB", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(16..))]
    memory: u32,
    /// The threads that read files [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

struct Onlooker {
    progress: Progress,
    tally: Tally,
}

impl Observer for Onlooker {
    fn begin(&mut self, bytes: u64) {
        self.progress.begin(bytes);
    }

    fn advance(&mut self, bytes: u64) {
        self.progress.advance(bytes);
    }

    fn found(&mut self, findings: Vec<Finding>) {
        self.tally.add(findings);
    }
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global()?;
    }
    let mut options = Options::default();
    options.sources.metadata = arguments.metadata;
    options.sources.labelling = arguments.labelling.into_labelling()?;
    options.memory_budget = (arguments.memory as usize).saturating_mul(1_000_000);
    options.shard = arguments.shard;
    if arguments.rebuild {
        options.trust = Trust::Never;
    }
    let started = Instant::now();
    let mut onlooker = Onlooker { progress: Progress::default(), tally: Tally::keeping(1) };
    let summary = corpus_indexer::build(&arguments.paths, &arguments.index, &options, &mut onlooker)?;
    drop(onlooker.progress);
    report(&summary, started.elapsed().as_secs_f64())?;
    summary.index.doubts().iter().for_each(|one| doubt(one.line(Quoting::Examples)));
    for file in summary.index.left_out() {
        note(format!("left out: {}", file.cause));
    }
    summary.notes.iter().for_each(note);
    findings::sum_up_the_rest(&onlooker.tally.into_groups(), &arguments.paths);
    Ok(if summary.index.left_out().is_empty() { ExitCode::SUCCESS } else { ExitCode::from(INCOMPLETE) })
}

fn report(summary: &Summary, seconds: f64) -> io::Result<()> {
    let (index, mut out) = (&summary.index, io::stdout().lock());
    let failed = index.left_out().len();
    let files = [
        (summary.files_read, "read"),
        (summary.files_unchanged, "unchanged"),
        (summary.files_removed, "removed"),
        (summary.files_without_speech, "without speech"),
        (summary.files_not_read, "in a format that is not read"),
        (failed, "unreadable and left out"),
    ];
    let files: Vec<String> =
        files.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}")).collect();
    writeln!(
        out,
        "{}: {}, {}, {}.",
        index.path().display(),
        counted(index.transcript_count(), "transcript"),
        counted(index.token_count(), "token"),
        counted(index.word_count(), "word")
    )?;
    writeln!(out, "Files: {}. Took {seconds:.1} s.", files.join(", "))
}
