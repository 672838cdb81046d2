//! What editors, file systems and our own commands leave in a corpus folder. None of it is a
//! transcript or metadata, however much it looks like one.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use corpus_formats::decode::decode_head;

use crate::peek::{extension, head};
use crate::{Found, Role, role};

/// CLAN writes `.cex` for the output of its programs, and Word `.wbk` and `.asd`.
const BACKUP_EXTENSIONS: [&str; 15] = [
    "asd",
    "autosave",
    "backup",
    "bak",
    "bck",
    "bkp",
    "cex",
    "crdownload",
    "old",
    "orig",
    "part",
    "swp",
    "tmp",
    "wbk",
    "xlk",
];
/// Enough for the titles of a table, and for the summary under a concordance.
const LINE_BYTES: u64 = 512;

/// What a file is, told by its content, unless its name says that it is a backup.
pub fn classify(file: &Found) -> Role {
    if is_backup(&file.path) {
        return Role::Other;
    }
    match role::classify(file) {
        Role::Other => Role::Other,
        _ if is_saved_result(&file.path) => Role::Other,
        role => role,
    }
}

/// `talk.eaf.001`, `talk.bak`, `talk.eaf.bak2`, `talk.eaf~` or `#talk.eaf#`.
pub(crate) fn is_backup(path: &Path) -> bool {
    let (name, last) = (path.file_name().unwrap_or_default().to_string_lossy(), extension(path));
    let letters = last.trim_end_matches(|character: char| character.is_ascii_digit());
    // `talk.001` may be a part of a series, and `talk.1.2` have a number for a name.
    let is_numbered =
        letters.is_empty() && !last.is_empty() && extension(&path.with_extension("")).starts_with(char::is_alphabetic);
    is_numbered
        || BACKUP_EXTENSIONS.contains(&letters)
        || name.ends_with('~')
        || name.starts_with('#') && name.ends_with('#')
}

/// What a backup's name has in common with that of its original.
pub(crate) fn first_part(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.trim_matches(['#', '~']).split('.').next().unwrap_or_default().into()
}

/// Hits or counts as `corpus-query` writes them.
pub(crate) fn is_saved_result(path: &Path) -> bool {
    let titles_are = |is_title: &dyn Fn(&str) -> bool| {
        [
            &["transcript", "left", "match", "right"][..],
            &["value", "count", "per_million"],
            &["value", "count", "log_dice"],
        ]
        .iter()
        .any(|titles| titles.iter().all(|title| is_title(title)))
    };
    let first_line = || head(path, 8 * LINE_BYTES).unwrap_or_default().lines().next().unwrap_or_default().to_owned();
    match extension(path).as_str() {
        "xlsx" => has_our_sheets(path).unwrap_or(false),
        "docx" => member(path, "word/styles.xml").is_some_and(|styles| styles.contains("\"corpus-search excerpt\"")),
        "csv" | "tsv" => {
            let line = first_line();
            titles_are(&|title| {
                line.split(|character: char| !character.is_alphanumeric() && character != '_').any(|cell| cell == title)
            })
        }
        "json" | "jsonl" | "ndjson" => {
            let line = first_line();
            line.starts_with("{\"transcript\":") && line.contains(",\"time_exact\":")
                || titles_are(&|title| line.contains(&format!("\"{title}\":")))
        }
        "txt" | "" => last_line(path).is_some_and(|line| is_summary(&line)),
        _ => false,
    }
}

/// The start of a file in a ZIP archive.
fn member(path: &Path, name: &str) -> Option<String> {
    let (mut archive, mut bytes) = (zip::ZipArchive::new(File::open(path).ok()?).ok()?, Vec::new());
    archive.by_name(name).ok()?.take(1 << 18).read_to_end(&mut bytes).ok()?;
    Some(String::from_utf8_lossy(&bytes).into())
}

fn has_our_sheets(path: &Path) -> Option<bool> {
    let xml = member(path, "xl/workbook.xml")?;
    let has = |sheet: &str| xml.contains(&format!(" name=\"{sheet}\""));
    Some(has("about") && (has("hits") || has("counts")))
}

/// A shell on Windows saves our output in UTF-16.
fn last_line(path: &Path) -> Option<String> {
    let (mut file, mut bytes) = (File::open(path).ok()?, Vec::new());
    file.by_ref().take(2).read_to_end(&mut bytes).ok()?;
    let start = file.metadata().ok()?.len().saturating_sub(LINE_BYTES) & !1;
    file.seek(SeekFrom::Start(start.max(2))).and_then(|_| file.read_to_end(&mut bytes)).ok()?;
    decode_head(&bytes).lines().rfind(|line| !line.trim().is_empty()).map(String::from)
}

/// `1 hit`, `1,200 hits, showing 1 to 5` or `3 hits; 42 words; 2 values`.
fn is_summary(line: &str) -> bool {
    let Some((count, rest)) = line.trim().split_once(" hit") else {
        return false;
    };
    let rest = rest.strip_prefix('s').unwrap_or(rest);
    let is_ours =
        rest.is_empty() || [", showing ", ", a sample of ", ", none shown"].iter().any(|start| rest.starts_with(start));
    count.split(',').all(|digits| digits.parse::<u16>().is_ok())
        && (is_ours || rest.starts_with("; ") && rest.contains(" value"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn backups_are_told_by_their_names() {
        let backups = "a.eaf.001 a.EAF.5 a.bak a.eaf.BAK2 a.eaf~ #a.eaf# a.chstr.cex a.xml.orig a.cha.old";
        assert!(backups.split(' ').all(|name| is_backup(Path::new(name)) && first_part(Path::new(name)) == "a"));
        assert!(
            !"a.001 a.1.2 old.cha a.old.cha #1.eaf a.mp3 a~1.eaf a".split(' ').any(|name| is_backup(Path::new(name)))
        );
    }

    #[test]
    fn only_our_own_last_lines_are_summaries() {
        assert!(
            ["1 hit", "1,200 hits, a sample of 5 with seed 1", "3 hits; 42 words; 2 values"]
                .into_iter()
                .all(is_summary)
        );
        assert!(!["A: 3 hits", "3 hits a day", "two hits", "1 hitman", ""].into_iter().any(is_summary));
    }
}
