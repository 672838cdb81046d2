//! Plain text and tables, which are transcripts only if the user says so.

use std::path::{Path, PathBuf};

use corpus_formats::tools::{dialogue, table};

use crate::collections::Files;
use crate::inventory::Inventory;
use crate::role::{HEAD_BYTES, extension, head};
use crate::walk::absolute;
use crate::{Error, Format, Role};

/// Files that `*.txt` names without meaning them.
const ABOUT_THE_CORPUS: [&str; 8] =
    ["readme", "read_me", "liesmich", "lisezmoi", "license", "licence", "copying", "changelog"];

impl Inventory {
    /// Makes transcripts of the files that are among `paths`, or match `transcripts` in corpus.toml.
    pub fn choose_plain_files(&mut self, paths: &[PathBuf], files: &mut Files) -> Result<(), Error> {
        let named = paths.iter().map(|path| absolute(path)).collect::<Result<foldhash::HashSet<_>, _>>()?;
        let mut unlisted = Vec::new();
        for (path, (_, role)) in files
            .iter_mut()
            .filter(|(_, (_, role))| matches!(role, Role::Other | Role::Table | Role::TypedTalk | Role::UnreadTalk))
        {
            let config = self.config(path);
            let is_matched = path.strip_prefix(&config.folder).is_ok_and(|below| config.transcripts.is_match(below));
            if path.ends_with("corpus.toml.txt") {
                let name = self.roots.relative(path);
                self.notes.push(format!(
                    "{name} is not used. Rename it to corpus.toml, without the .txt that an editor has added."
                ));
            } else if is_matched || named.contains(path) {
                *role = format_of(path, is_matched || named.contains(path)).map_or(*role, Role::Transcript);
                if *role == Role::Table && named.len() == 1 && !is_matched {
                    let name = self.roots.relative(path);
                    self.notes.push(format!("{name} is no transcript. A table of speech is a TSV or CSV file with the column `text`, and `speaker` or `start`."));
                }
            } else if *role == Role::Table && is_table_of_talk(path) {
                unlisted.push(path.clone());
            }
        }
        self.unread.extend(unlisted.into_iter().map(|path| (path, Role::TypedTalk)));
        Ok(())
    }
}

fn is_about_the_corpus(path: &Path) -> bool {
    let name = corpus_formats::text::key(&path.file_name().unwrap_or_default().to_string_lossy());
    ABOUT_THE_CORPUS.iter().any(|start| name.starts_with(start))
}

fn format_of(path: &Path, has_any_extension: bool) -> Option<Format> {
    // Reading a file that cannot be opened names the cause.
    let start = head(path, HEAD_BYTES).unwrap_or_default();
    match extension(path).as_str() {
        _ if is_about_the_corpus(path) => None,
        _ if table::detect(&start) => Some(Format::Table),
        "tsv" | "csv" | "rtf" | "xml" | "json" | "html" => None,
        "txt" => Some(Format::Dialogue),
        _ => (has_any_extension && !start.contains('\0') && dialogue::detect(&start)).then_some(Format::Dialogue),
    }
}

fn is_table_of_talk(path: &Path) -> bool {
    matches!(extension(path).as_str(), "tsv" | "csv") && format_of(path, false).is_some()
}

/// `start` is the start of a plain text.
pub(crate) fn looks_spoken(path: &Path, start: &str) -> bool {
    !is_about_the_corpus(path) && (table::detect(start) || dialogue::detect(start))
}
