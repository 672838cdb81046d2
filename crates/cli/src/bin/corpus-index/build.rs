//! `corpus-index build`

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use corpus::{
    Build, Built, DEFAULT_INDEX, Finding, Findings, Measuring, Observer, PitchRange, Quoting, Shard, counted,
};
use corpus_search::{Failure, INCOMPLETE, Progress, doubt, note, offering_installation};

use crate::findings;
use crate::labelling::LabellingArguments;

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
    /// Measure the pitch, intensity and formants of every word and unit; later builds do so too
    #[arg(long)]
    sound: bool,
    /// Drop those measures from the index
    #[arg(long, conflicts_with = "sound")]
    no_sound: bool,
    /// With --sound: a folder with the recordings, if they are not beside the transcripts
    #[arg(long, value_name = "DIR", requires = "sound")]
    media: Option<PathBuf>,
    /// With --sound: the lowest and highest pitch to look for, such as 75-600, instead of a range fitted to each speaker
    #[arg(long, value_name = "LOW-HIGH", requires = "sound")]
    pitch_range: Option<PitchRange>,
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
    findings: Findings,
}

impl Observer for Onlooker {
    fn will_tag(&mut self) {
        self.progress.will_tag();
    }

    fn begin(&mut self, bytes: u64) {
        self.progress.begin(bytes);
    }

    fn advance(&mut self, bytes: u64) {
        self.progress.advance(bytes);
    }

    fn found(&mut self, findings: Vec<Finding>) {
        self.findings.add(findings);
    }
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global()?;
    }
    let mut build = Build::new(arguments.labelling.sources(arguments.paths, arguments.metadata), arguments.index);
    (build.megabytes, build.shard, build.rebuild) = (arguments.memory as usize, arguments.shard, arguments.rebuild);
    build.measuring = match (arguments.sound, arguments.no_sound) {
        (true, _) => Measuring::On { media: arguments.media, pitch_range: arguments.pitch_range },
        (_, true) => Measuring::Off,
        _ => Measuring::AsBefore,
    };
    let (built, findings, time) = offering_installation(|| {
        let started = Instant::now();
        let mut onlooker = Onlooker { progress: Progress::default(), findings: Findings::keeping(1) };
        Ok((build.run(&mut onlooker)?, onlooker.findings, started.elapsed()))
    })?;
    report(&built, time.as_secs_f64())?;
    let summary = built.corpus.summary();
    summary.doubts.iter().for_each(|one| doubt(one.line(Quoting::Examples)));
    summary.left_out.iter().for_each(|file| note(format!("left out: {}", file.cause)));
    built.notes.iter().for_each(note);
    findings::sum_up_the_rest(&findings.into_groups(), &build.sources.paths);
    Ok(if summary.left_out.is_empty() { ExitCode::SUCCESS } else { ExitCode::from(INCOMPLETE) })
}

fn report(built: &Built, seconds: f64) -> io::Result<()> {
    let (summary, mut out) = (built.corpus.summary(), io::stdout().lock());
    let sizes = [(summary.transcripts, "transcript"), (summary.tokens, "token"), (summary.words, "word")];
    writeln!(out, "{}: {}.", summary.folders[0].display(), sizes.map(|(count, what)| counted(count, what)).join(", "))?;
    let files: Vec<String> =
        built.files.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}")).collect();
    writeln!(out, "Files: {}. Took {seconds:.1} s.", files.join(", "))
}
