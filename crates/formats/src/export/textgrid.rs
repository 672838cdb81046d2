//! Praat's TextGrid, in the long text form.

use std::fmt::Write;
use std::ops::Range;

use corpus_model::Transcript;

use super::running_text;
use super::schedule::{Schedule, seconds};
use super::sheet::{lanes, report_times_and_speakers};
use crate::Written;

/// In milliseconds, in order, and without overlaps.
pub type Intervals = Vec<(Range<u64>, String)>;

pub(crate) fn write(transcript: &Transcript) -> Written {
    let mut written = Written::default();
    let mut schedule = Schedule::of(transcript, false);
    let mut tiers: Vec<(String, Intervals)> = Vec::new();
    for lane in lanes(transcript, &mut schedule, true, &mut written) {
        let said = |&index: &usize| {
            (
                schedule.contributions[index].clone(),
                running_text(transcript.tokens_of(&transcript.contributions[index])),
            )
        };
        if !lane.contributions.is_empty() {
            tiers.push((lane.name(lane.main_category(), 0), lane.contributions.iter().map(said).collect()));
        }
        if lane.has_words() {
            let tokens = lane
                .positions(transcript)
                .map(|position| (schedule.tokens[position].clone(), transcript.tokens[position].shown().into()));
            tiers.push((lane.name("words", 0), tokens.filter(|(time, _)| !time.is_empty()).collect()));
        }
        for row in &lane.annotations {
            let values = row.cells.iter().map(|cell| (cell.time.clone(), cell.value.into()));
            tiers.push((lane.name(row.category, row.rank), values.collect()));
        }
    }
    report_times_and_speakers(transcript, &schedule, &mut written);
    written.lose("metadata of the transcript", transcript.metadata.iter().count());
    if tiers.is_empty() {
        tiers.push(("[v]".into(), Vec::new()));
    }
    let end = tiers.iter().filter_map(|(_, intervals)| Some(intervals.last()?.0.end)).max().unwrap_or(0).max(1);
    written.text = document(&tiers, end);
    written
}

/// Named tiers that last until `end`.
pub fn document(tiers: &[(String, Intervals)], end: u64) -> String {
    let mut text = String::new();
    // Writing to a string cannot fail.
    let _ = write_tiers(tiers, end, &mut text);
    text
}

fn write_tiers(tiers: &[(String, Intervals)], end: u64, out: &mut String) -> std::fmt::Result {
    writeln!(out, "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n")?;
    writeln!(out, "xmin = 0 \nxmax = {} \ntiers? <exists> \nsize = {} \nitem []: ", seconds(end), tiers.len())?;
    for (number, (name, intervals)) in (1..).zip(tiers) {
        let intervals = without_gaps(intervals, end);
        writeln!(out, "    item [{number}]:\n        class = \"IntervalTier\" \n        name = {} ", quoted(name))?;
        writeln!(
            out,
            "        xmin = 0 \n        xmax = {} \n        intervals: size = {} ",
            seconds(end),
            intervals.len()
        )?;
        for (number, (time, text)) in (1..).zip(intervals) {
            writeln!(out, "        intervals [{number}]:\n            xmin = {} ", seconds(time.start))?;
            writeln!(out, "            xmax = {} \n            text = {} ", seconds(time.end), quoted(text))?;
        }
    }
    Ok(())
}

fn without_gaps(intervals: &Intervals, end: u64) -> Vec<(Range<u64>, &str)> {
    let (mut all, mut now) = (Vec::new(), 0);
    for (time, text) in intervals {
        all.extend([(now..time.start, ""), (time.clone(), text.as_str())]);
        now = time.end;
    }
    all.push((now..end, ""));
    all.retain(|(time, _)| !time.is_empty());
    all
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", crate::tools::escape_backslashes(text).replace('"', "\"\""))
}
