//! Whether the sources are newer than the index.
//!
//! A person does not feel a look at every file of a large corpus; a script with thousands of
//! queries would. So the answer can be kept for a minute in the user's cache folder, and is used
//! while a glance at the likeliest files shows nothing new.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use corpus_indexer::{first_change, glance};
use corpus_store::Index;

use crate::origin::cache_folder;

const REMEMBERED_FOR: Duration = Duration::from_secs(60);

pub(crate) fn note(index: &Index, may_recall: bool) -> Option<String> {
    let change_in = if may_recall { recall_or_look } else { look };
    let change = index.sources_paths().iter().find_map(|sources_path| change_in(sources_path))?;
    Some(format!("The sources are newer than the index: {change}. Bring it up to date with `corpus-index build`."))
}

fn look(sources_path: &Path) -> Option<String> {
    first_change(sources_path).map(|change| change.to_string())
}

fn recall_or_look(sources_path: &Path) -> Option<String> {
    let Some((seen, memo)) = glance(sources_path).and_then(|seen| Some((seen, memo_path(sources_path)?))) else {
        return look(sources_path);
    };
    let commit = sources_path.file_name().unwrap_or_default();
    let heading = format!("{} {seen:08x}\n", commit.display());
    let remembered = read_if_fresh(&memo);
    // Another query may be writing it: only a whole one has the last line feed.
    if let Some(change) = remembered.as_ref().and_then(|text| text.strip_prefix(&heading)?.strip_suffix('\n')) {
        return (!change.is_empty()).then(|| change.into());
    }
    let change = look(sources_path);
    let text = format!("{heading}{}\n", change.as_deref().unwrap_or_default());
    // Without a memo the next query looks again.
    let _ = memo.parent().map(fs::create_dir_all);
    let _ = fs::write(memo, text);
    change
}

fn memo_path(sources_path: &Path) -> Option<PathBuf> {
    let index = std::path::absolute(sources_path.parent()?).ok()?;
    let checksum = crc32fast::hash(index.as_os_str().as_encoded_bytes());
    Some(cache_folder()?.join(format!("{checksum:08x}.checked")))
}

fn read_if_fresh(path: &Path) -> Option<String> {
    let (mut file, mut text) = (File::open(path).ok()?, String::new());
    let age = file.metadata().ok()?.modified().ok()?.elapsed().ok()?;
    file.read_to_string(&mut text).ok()?;
    (age < REMEMBERED_FOR).then_some(text)
}
