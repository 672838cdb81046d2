//! Whether the sources are newer than the index.
//!
//! A person does not feel a look at every file of a large corpus; a script with thousands of
//! queries would. So the answer can be kept for a minute in the user's cache folder, and is used
//! while a glance at the likeliest files shows nothing new.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use corpus_indexer::{first_change, glance};
use corpus_store::Index;

use crate::origin::cache_folder;

const REMEMBERED_FOR: Duration = Duration::from_secs(60);

/// A program that keeps an index open spends about so small a part of its time on looking.
const REST_FOR_EACH_LOOK: u32 = 50;

/// The first file that is new, changed or gone, as in `a.xml is new`.
pub(crate) fn change(index: &Index, may_recall: bool) -> Option<String> {
    let change_in = if may_recall { recall_or_look } else { look };
    index.sources_paths().iter().find_map(|sources_path| change_in(sources_path))
}

/// The last look at the sources, and until when it counts.
#[derive(Default)]
pub(crate) struct Lookout(Mutex<Option<(Instant, Option<String>)>>);

impl Lookout {
    pub fn change(&self, index: &Index) -> Option<String> {
        let (mut last, started) = (self.0.lock().unwrap_or_else(PoisonError::into_inner), Instant::now());
        last.take_if(|(until, _)| *until <= started);
        let (_, change) = last.get_or_insert_with(|| {
            let change = change(index, false);
            // A small corpus is looked at every time.
            let rest = started.elapsed().saturating_sub(Duration::from_millis(5)) * REST_FOR_EACH_LOOK;
            (Instant::now() + rest, change)
        });
        change.clone()
    }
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
