//! Findings for people to read: in full for `check`, and summed up for `build` and `convert`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use corpus::{Finding, Group, Location};
use corpus_search::note;

/// How many findings of one kind are shown, unless all are asked for.
pub const EXAMPLES: usize = 3;
/// `check` reads no folder of annotations, so these are told at once.
const OF_ALIGNER: [&str; 2] = ["unaligned-words", "foreign-alignment"];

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
    let location = Location { path: shown(&finding.location.path).into(), ..finding.location.clone() };
    format!("  {location}: {}", finding.message)
}

fn heading(group: &Group) -> String {
    format!("{}: {}", if group.is_doubt { "doubt" } else { group.fault.severity.name() }, group.headline())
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
    writeln!(out, "  {}", group.fault.fix)?;
    if let Some(finding) = group.examples.iter().find(|finding| group.is_doubt && !finding.setting.is_empty()) {
        writeln!(out, "  These lines in corpus.toml would change it:")?;
        finding.setting.lines().try_for_each(|line| write_line(out, &format!("    {line}")))?;
    }
    if group.is_doubt {
        writeln!(
            out,
            "  If this is a false alarm, write this at the top of corpus.toml: accept = [\"{}\"]",
            group.fault.code
        )?;
    }
    writeln!(out)
}

/// A line for each kind of doubt, on standard error.
pub fn sum_up_doubts(groups: &[Group]) -> io::Result<()> {
    let line = |group: &Group| format!("{}, as at{}", heading(group), &example(&group.examples[0])[1..]);
    groups.iter().filter(|group| group.is_doubt).try_for_each(|group| write_line(&mut io::stderr(), &line(group)))
}

/// One line for all that is no doubt, on standard error.
pub fn sum_up_the_rest(groups: &[Group], paths: &[PathBuf]) {
    let (of_aligner, rest): (Vec<_>, Vec<_>) =
        groups.iter().filter(|group| !group.is_doubt).partition(|group| OF_ALIGNER.contains(&group.fault.code));
    for Group { fault, count, examples, .. } in of_aligner {
        let first = example(&examples[0]).replace(char::is_control, "\u{fffd}");
        note(format!("{} ({count}), as at{}. {}", fault.title, &first[1..], fault.fix));
    }
    let rest: Vec<String> = rest.iter().map(|group| format!("{} ({})", group.fault.title, group.count)).collect();
    let quoted = |path: &PathBuf| match path.display().to_string() {
        path if path.contains(' ') => format!("\"{path}\""),
        path => path,
    };
    if !rest.is_empty() {
        let paths: Vec<String> = paths.iter().map(quoted).collect();
        note(format!("also found: {}. For more, run: corpus-index check {}", rest.join("; "), paths.join(" ")));
    }
}
