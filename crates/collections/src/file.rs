//! The text of a collection, as `docs/collections.md` describes it: a line for each item, with tabs
//! between its fields. No field holds a tab or a line break, so nothing is quoted.

use std::fmt::Write;
use std::ops::Range;
use std::path::Path;

use corpus_formats::Document;
use corpus_formats::text::clean;
use rayon::prelude::*;

use crate::Error;
use crate::item::{Content, Item};

const FORMAT: u32 = 1;
const TITLE: &str = "# corpus-search collection, format ";
const KNOWN: &str = "# transcripts:";
const KNOWN_ON_A_LINE: usize = 6;
const CODE: &str = "code.";
/// The codes stand between these two, where a reader sees them.
const LEADING: [&str; 6] = ["item", "status", "transcript", "speaker", "start", "match"];
const TRAILING: [&str; 10] = ["left", "right", "end", "time_exact", "from", "to", "gaps", "piece", "ids", "check"];

pub(crate) fn write(content: &Content) -> String {
    let codes: String = content.codes.iter().map(|code| format!("{CODE}{code}\t")).collect();
    let mut text = format!("{TITLE}{FORMAT}\n{}\t{codes}{}\n", LEADING.join("\t"), TRAILING.join("\t"));
    for item in &content.items {
        let Item { number, transcript, speaker, words, left, right, from, to, piece, ids, check, .. } = item;
        let status = if item.is_dropped { "dropped" } else { "kept" };
        let seconds = |milliseconds: i64| (milliseconds as f64 / 1000.0).to_string();
        let [start, end, is_exact] = item.time.map_or_else(Default::default, |(start, end, is_exact)| {
            [seconds(start), seconds(end), is_exact.to_string()]
        });
        let _ = write!(text, "{number}\t{status}\t{transcript}\t{speaker}\t{start}\t{words}\t");
        (0..content.codes.len()).for_each(|code| text.extend([item.code(code), "\t"]));
        let gaps = write_gaps(&item.gaps);
        let _ = writeln!(text, "{left}\t{right}\t{end}\t{is_exact}\t{from}\t{to}\t{gaps}\t{piece}\t{ids}\t{check}");
    }
    let known = Vec::from_iter(content.known.iter().map(|(name, opening)| format!(" {name:08x}:{opening:08x}")));
    known.chunks(KNOWN_ON_A_LINE).for_each(|some| text.extend([KNOWN, &some.concat(), "\n"]));
    text
}

pub(crate) fn write_gaps(gaps: &[Range<u32>]) -> String {
    Vec::from_iter(gaps.iter().map(|gap| format!("{}-{}", gap.start, gap.end - 1))).join(" ")
}

/// `None` unless they are in order, and lie inside an item whose last token has the offset `last`.
pub(crate) fn read_gaps(text: &str, last: u32) -> Option<Vec<Range<u32>>> {
    let mut reached = 0;
    let gap = |text: &str| {
        let (start, end) = text.split_once('-')?;
        let gap = start.parse().ok()?..end.parse::<u32>().ok()?.checked_add(1)?;
        (std::mem::replace(&mut reached, gap.end) < gap.start && !gap.is_empty() && gap.end <= last).then_some(gap)
    };
    text.split_whitespace().map(gap).collect()
}

pub(crate) fn read(path: &Path, bytes: Vec<u8>) -> Result<Content, Error> {
    let text = match String::from_utf8(bytes) {
        Ok(text) if !text.contains('\0') => text,
        other => {
            let bytes = other.map_or_else(|error| error.into_bytes(), String::into_bytes);
            Document::decode(path, bytes, None).map_err(|error| Error::Files(error.to_string()))?.text
        }
    };
    let text = if text.contains('\n') { text } else { text.replace('\r', "\n") };
    let fault = |line: usize, cause: &str| {
        let advice = "Correct it in a text editor, or restore the file from a backup";
        Error::Files(format!("{}:{line}: {cause}. {advice}", path.display()))
    };
    let mut lines = (1..).zip(text.trim_start_matches('\u{feff}').lines()).filter(|(_, line)| !line.trim().is_empty());
    let (number, title) = lines.next().unwrap_or((1, ""));
    match title.trim().strip_prefix(TITLE).and_then(|format| format.parse::<u32>().ok()) {
        Some(FORMAT) => {}
        Some(format) if format > FORMAT => {
            let cause = format!("has format {format}, and this program reads format {FORMAT}. Update corpus-search");
            return Err(Error::Files(format!("{} {cause}", path.display())));
        }
        _ => return Err(fault(number, &format!("a collection starts with `{TITLE}{FORMAT}`"))),
    }
    let (number, header) = lines.next().unwrap_or((number + 1, ""));
    let mut content = Content { codes: codes_of(header).map_err(|cause| fault(number, &cause))?, ..Content::default() };
    let (remarks, rows): (Vec<_>, Vec<_>) = lines.partition(|(_, line)| line.trim_start().starts_with('#'));
    for (number, line) in remarks {
        let entry = |text: &str| {
            let (name, opening) = text.split_once(':')?;
            u32::from_str_radix(name, 16).ok().zip(u32::from_str_radix(opening, 16).ok())
        };
        let entries: Option<Vec<_>> =
            line.trim_start().strip_prefix(KNOWN).and_then(|line| line.split_whitespace().map(entry).collect());
        content.known.extend(entries.ok_or_else(|| fault(number, "this is no item and no list of transcripts"))?);
    }
    let read_row = |&(number, line): &(usize, &str)| item(line, content.codes.len()).map_err(|cause| (number, cause));
    let items: Vec<_> = rows.par_iter().with_min_len(1024).map(read_row).collect();
    content.items = items.into_iter().collect::<Result<_, _>>().map_err(|(number, cause)| fault(number, &cause))?;
    // Two people who added items to copies of the file have given out the same numbers.
    let mut highest = content.items.iter().map(|item| item.number).max().unwrap_or(0);
    let mut taken = foldhash::HashSet::default();
    for item in content.items.iter_mut().filter(|item| !taken.insert(item.number)) {
        highest += 1;
        item.number = highest;
    }
    Ok(content)
}

fn codes_of(header: &str) -> Result<Vec<String>, String> {
    let names: Vec<&str> = header.trim().split('\t').map(str::trim).collect();
    let Some(names) = names.strip_prefix(&LEADING[..]).and_then(|names| names.strip_suffix(&TRAILING[..])) else {
        let (leading, trailing) = (LEADING.join(", "), TRAILING.join(", "));
        return Err(format!("the columns must be {leading}, the codes, {trailing}, with tabs between them"));
    };
    let mut codes = Vec::new();
    for name in names {
        match name.strip_prefix(CODE).map(|code| clean(code).into_owned()) {
            Some(code) if !code.is_empty() && !codes.contains(&code) => codes.push(code),
            _ => return Err(format!("the column `{name}` is there twice, or does not start with `{CODE}`")),
        }
    }
    Ok(codes)
}

fn item(line: &str, codes: usize) -> Result<Item, String> {
    let fields: Vec<&str> = line.trim().split('\t').map(|field| field.trim_matches(' ')).collect();
    let split = fields.split_first_chunk().and_then(|(leading, rest)| Some((leading, rest.split_last_chunk()?)));
    let Some((&[number, status, transcript, speaker, start, words], (values, trailing))) =
        split.filter(|(_, (values, _))| values.len() == codes)
    else {
        let columns = LEADING.len() + codes + TRAILING.len();
        return Err(format!("the line has {} fields, and there are {columns} columns", fields.len()));
    };
    let &[left, right, end, is_exact, from, to, gaps, piece, ids, check] = trailing;
    let wrong = |column: &str, value: &str| format!("`{value}` cannot stand in the column `{column}`");
    let count = |column, value: &str| {
        value.parse::<u32>().ok().filter(|&count| count <= i32::MAX as u32).ok_or_else(|| wrong(column, value))
    };
    let milliseconds =
        |column, value: &str| value.parse().map(corpus_store::milliseconds).map_err(|_| wrong(column, value));
    let (first, last) = (count("from", from)?, count("to", to)?);
    Ok(Item {
        number: count("item", number)?,
        is_dropped: match status {
            "kept" => false,
            "dropped" => true,
            _ => return Err(wrong("status", status)),
        },
        codes: values.iter().map(|value| clean(value).into()).collect(),
        transcript: clean(transcript).into(),
        speaker: clean(speaker).into(),
        time: match start {
            "" => None,
            _ => Some((milliseconds("start", start)?, milliseconds("end", end)?, is_exact == "true")),
        },
        left: left.into(),
        words: Some(words).filter(|words| !words.is_empty()).ok_or_else(|| wrong("match", words))?.into(),
        right: right.into(),
        from: first,
        to: last,
        gaps: read_gaps(gaps, last.checked_sub(first).ok_or_else(|| wrong("to", to))?)
            .ok_or_else(|| wrong("gaps", gaps))?,
        piece: piece.into(),
        ids: ids.into(),
        check: check.into(),
    })
}
