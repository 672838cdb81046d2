//! Findings for people to read: in full for `check`, and summed up for `build` and `convert`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use corpus_search::counted;
use corpus_sources::{Finding, Group, Location, Severity, Tally};

/// How many findings of one kind are shown, unless all are asked for.
pub const EXAMPLES: usize = 3;
/// How many different notes of one kind a summary shows, such as the roles of a file's tiers.
const NOTES_IN_SUMMARY: usize = 12;

/// The path from the current folder, if it leads downwards.
pub fn shown(path: &Path) -> String {
    static HERE: LazyLock<PathBuf> = LazyLock::new(|| std::env::current_dir().unwrap_or_default());
    path.strip_prefix(&*HERE).unwrap_or(path).display().to_string()
}

/// Findings quote users' files, whose control characters must not reach the terminal.
pub fn write_line(out: &mut impl Write, text: &str) -> io::Result<()> {
    writeln!(out, "{}", text.replace(char::is_control, "\u{fffd}"))
}

fn example(finding: &Finding) -> String {
    let place = Location { path: shown(&finding.location.path).into(), ..finding.location.clone() };
    format!("  {place}: {}", finding.message)
}

fn heading(group: &Group) -> String {
    format!("{}: {}", group.fault.severity.name(), group.headline())
}

pub fn write_group(out: &mut impl Write, group: &Group) -> io::Result<()> {
    write_line(out, &format!("{} [{}]", heading(group), group.fault.code))?;
    for finding in &group.examples {
        write_line(out, &example(finding))?;
        if !finding.location.excerpt.is_empty() {
            write_line(out, &format!("    | {}", finding.location.excerpt))?;
        }
    }
    if let more @ 1.. = group.count - group.examples.len() {
        writeln!(out, "  and {more} more, which --all lists")?;
    }
    writeln!(out, "  {}\n", group.fault.mend)
}

pub fn for_summary() -> Tally {
    Tally::keeping(NOTES_IN_SUMMARY)
}

/// Two lines for each kind of fault, on standard error.
pub fn sum_up(tally: Tally, paths: &[PathBuf]) -> io::Result<()> {
    let mut out = io::stderr().lock();
    let mut is_more = false;
    for group in tally.into_groups() {
        write_line(&mut out, &heading(&group))?;
        if group.fault.severity == Severity::Note {
            group.examples.iter().try_for_each(|finding| write_line(&mut out, &example(finding)))?;
            if let more @ 1.. = group.count - group.examples.len() {
                writeln!(out, "  and {}", counted(more as u64, "other"))?;
                is_more = true;
            }
            writeln!(out, "  {}", group.fault.mend)?;
        } else if let Some(first) = group.examples.first() {
            write_line(&mut out, &example(first))?;
            is_more = true;
        }
    }
    if is_more {
        let quoted = |path: &PathBuf| match path.display().to_string() {
            path if path.contains(' ') => format!("\"{path}\""),
            path => path,
        };
        let paths: Vec<String> = paths.iter().map(quoted).collect();
        write_line(&mut out, &format!("For more, and how to mend it, run: corpus-index check {}", paths.join(" ")))?;
    }
    Ok(())
}
