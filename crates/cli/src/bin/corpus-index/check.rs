//! `corpus-index check`

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use corpus::{Checked, Finding, Severity, Sources, counted};
use corpus_search::{Failure, INCOMPLETE, Progress, note};
use serde_json::json;

use crate::findings::{self, shown, write_line};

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

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let mut sources = Sources::new(arguments.paths);
    sources.metadata = arguments.metadata;
    let reader = sources.reader(false)?;
    reader.notes.iter().for_each(note);
    let lists_all = arguments.all || arguments.format == Format::Json;
    let most_examples = if lists_all { usize::MAX } else { findings::EXAMPLES };
    let report = reader.check(arguments.profile, most_examples, &mut Progress::of("checking"))?;
    let (transcripts, errors) = (report.transcripts, report.findings.count(Severity::Error));
    let mut out = BufWriter::new(io::stdout().lock());
    match arguments.format {
        Format::Text => write_text(report, &mut out, if lists_all { usize::MAX } else { OTHER_FILES })?,
        Format::Json => write_json(report, &mut out)?,
    }
    out.flush()?;
    match (transcripts, errors) {
        (0, 0) => Err(reader.no_transcripts().into()),
        (_, 0) => Ok(ExitCode::SUCCESS),
        _ => Ok(ExitCode::from(INCOMPLETE)),
    }
}

fn write_text(report: Checked, out: &mut impl Write, most_files: usize) -> io::Result<()> {
    let counts = [
        (report.transcripts, "transcript"),
        (report.findings.count(Severity::Error), "error"),
        (report.findings.count(Severity::Warning), "warning"),
    ];
    let doubts = match report.findings.doubts() {
        0 => String::new(),
        count => format!(" Of these, {count} may make a count wrong."),
    };
    report.findings.into_groups().iter().try_for_each(|group| findings::write_group(out, group))?;
    if !report.other_files.is_empty() {
        writeln!(out, "note: files without speech: {}", report.other_files.len())?;
        // Recordings must not crowd out a file that was meant to be a transcript.
        let mut files: Vec<&PathBuf> = report.other_files.iter().collect();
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
fn write_json(report: Checked, out: &mut impl Write) -> io::Result<()> {
    let (errors, warnings) = (report.findings.count(Severity::Error), report.findings.count(Severity::Warning));
    let other_files = json!(report.other_files.iter().map(|path| shown(path)).collect::<Vec<_>>());
    write!(out, r#"{{"transcripts":{},"errors":{errors},"warnings":{warnings},"#, report.transcripts)?;
    write!(out, r#""doubts":{},"#, report.findings.doubts())?;
    write!(out, r#""other_files":{other_files},"findings":["#)?;
    for (index, finding) in report.findings.into_groups().into_iter().flat_map(|group| group.examples).enumerate() {
        write!(out, "{}\n{}", if index == 0 { "" } else { "," }, as_json(&finding))?;
    }
    writeln!(out, "]}}")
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
