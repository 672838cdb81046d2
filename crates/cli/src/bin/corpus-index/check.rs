//! `corpus-index check`

use std::collections::BTreeSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use corpus_search::{Failure, INCOMPLETE, Progress, counted};
use corpus_sources::{Corpus, Finding, Options, Reading, Severity, Tally};
use serde_json::json;

use crate::findings::{self, shown, write_line};
use crate::reading;

/// How many files without speech are named, unless all are asked for.
const OTHER_FILES: usize = 20;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Folders or files of transcripts
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Also list each departure from the fixed-depth profile of ISO 24624
    #[arg(long)]
    profile: bool,
    /// List every finding, and not just the first three of each kind
    #[arg(long)]
    all: bool,
    /// A table, Coma file or person list with metadata; may be given several times
    #[arg(long, value_name = "FILE")]
    metadata: Vec<PathBuf>,
    /// JSON lists every finding
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

struct Report {
    transcripts: usize,
    tally: Tally,
    other_files: BTreeSet<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let corpus = reading::open(&arguments.paths, &Options { metadata: arguments.metadata, ..Options::default() })?;
    let lists_all = arguments.all || arguments.format == Format::Json;
    let report = examine(&corpus, arguments.profile, if lists_all { usize::MAX } else { findings::EXAMPLES })?;
    let (transcripts, errors) = (report.transcripts, report.tally.count(Severity::Error));
    let mut out = BufWriter::new(io::stdout().lock());
    match arguments.format {
        Format::Text => report.write_text(&mut out, if lists_all { usize::MAX } else { OTHER_FILES })?,
        Format::Json => report.write_json(&mut out)?,
    }
    out.flush()?;
    match (transcripts, errors) {
        (0, 0) => Err(reading::no_transcripts(&arguments.paths)),
        (_, 0) => Ok(ExitCode::SUCCESS),
        _ => Ok(ExitCode::from(INCOMPLETE)),
    }
}

fn examine(corpus: &Corpus, with_profile: bool, most_examples: usize) -> Result<Report, Failure> {
    let (mut transcripts, mut tally) = (0, Tally::keeping(most_examples));
    let (mut spoken, mut failed) = (BTreeSet::new(), BTreeSet::new());
    let work = |reading: Reading| (reading.transcripts.len(), reading.fingerprints(), reading.findings);
    let mut fingerprints = Vec::new();
    reading::read_all(corpus, Progress::of("checking"), work, |source, result| {
        match result {
            Ok((count, own, findings)) => {
                fingerprints
                    .extend(own.into_iter().map(|(name, fingerprint)| (name, fingerprint, source.path.clone())));
                transcripts += count;
                tally.add(findings);
                if count > 0 && spoken.insert(source.path.clone()) && with_profile {
                    tally.add(corpus.departures(source).unwrap_or_else(|error| vec![Finding::from(&error)]));
                }
            }
            Err(error) if failed.insert(source.path.clone()) => tally.add([Finding::from(&error)]),
            Err(_) => {}
        }
        Ok(())
    })?;
    tally.add(corpus.shared_findings(true));
    tally.add(corpus.unread_talk());
    tally.add(
        corpus
            .copies(fingerprints.iter().map(|(name, fingerprint, path)| (path.as_path(), name.as_str(), fingerprint))),
    );
    let read = corpus.sources().iter().map(|source| &source.path);
    let silent = read.filter(|path| !spoken.contains(*path) && !failed.contains(*path));
    Ok(Report { transcripts, tally, other_files: silent.chain(corpus.other_paths()).cloned().collect() })
}

impl Report {
    fn write_text(self, out: &mut impl Write, most_files: usize) -> io::Result<()> {
        let counts = [
            (self.transcripts, "transcript"),
            (self.tally.count(Severity::Error), "error"),
            (self.tally.count(Severity::Warning), "warning"),
        ];
        let doubts = match self.tally.doubts() {
            0 => String::new(),
            count => format!(" Of these, {count} may make a count wrong."),
        };
        self.tally.into_groups().iter().try_for_each(|group| findings::write_group(out, group))?;
        if !self.other_files.is_empty() {
            writeln!(out, "note: files without speech: {}", self.other_files.len())?;
            // Recordings must not crowd out a file that was meant to be a transcript.
            let mut files: Vec<&PathBuf> = self.other_files.iter().collect();
            files.sort_by_key(|path| is_media(path));
            files.iter().take(most_files).try_for_each(|path| write_line(out, &format!("  {}", shown(path))))?;
            if let more @ 1.. = files.len().saturating_sub(most_files) {
                writeln!(out, "  and {more} more, which --all lists")?;
            }
            writeln!(out)?;
        }
        writeln!(out, "{}.{doubts}", counts.map(|(count, what)| counted(count as u64, what)).join(", "))
    }

    /// A finding on each line, written one by one, since there may be millions.
    fn write_json(self, out: &mut impl Write) -> io::Result<()> {
        let (errors, warnings) = (self.tally.count(Severity::Error), self.tally.count(Severity::Warning));
        let other_files = json!(self.other_files.iter().map(|path| shown(path)).collect::<Vec<_>>());
        write!(out, r#"{{"transcripts":{},"errors":{errors},"warnings":{warnings},"#, self.transcripts)?;
        write!(out, r#""doubts":{},"#, self.tally.doubts())?;
        write!(out, r#""other_files":{other_files},"findings":["#)?;
        for (place, finding) in self.tally.into_groups().into_iter().flat_map(|group| group.examples).enumerate() {
            write!(out, "{}\n{}", if place == 0 { "" } else { "," }, as_json(&finding))?;
        }
        writeln!(out, "]}}")
    }
}

fn is_media(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    ["wav", "mp3", "mp4", "m4a", "ogg", "flac", "mpg", "mov", "avi", "webm", "jpg", "png"].contains(&extension.as_str())
}

fn as_json(Finding { fault, location, message, is_doubt, setting }: &Finding) -> serde_json::Value {
    json!({
        "code": fault.code,
        "severity": fault.severity.name(),
        "file": shown(&location.path),
        "line": (location.line > 0).then_some(location.line),
        "column": (location.column > 0).then_some(location.column),
        "excerpt": (!location.excerpt.is_empty()).then_some(&location.excerpt),
        "message": message,
        "mend": fault.fix,
        "doubt": is_doubt,
        "setting": (!setting.is_empty()).then_some(setting),
    })
}
