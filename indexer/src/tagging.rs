//! Keeps what an index remembers of `--tag` in step with its sources.

use std::collections::HashSet;
use std::path::Path;

use corpus_sources::Corpus;
use corpus_sources::built_in::Memo;
use corpus_store::Index;

use crate::record::Record;
use crate::stamp::key;

/// The memo for `record`, in which the sources `read_now` have replaced those of `previous`.
pub(crate) fn memo(corpus: &Corpus, previous: &Record, record: &Record, read_now: &HashSet<String>) -> Option<Memo> {
    let mut memo = corpus.taggers().take_memo(|path| read_now.contains(&key(path)).then(|| corpus.short_path(path)))?;
    if let Some(earlier) = &previous.tagging {
        let staying = record.sources.keys().filter(|path| !read_now.contains(*path));
        let staying: HashSet<String> = staying.map(|path| corpus.short_path(Path::new(path))).collect();
        memo.extend(earlier, |file| staying.contains(file));
    }
    Some(memo)
}

/// What the built-in taggers have made of the files of an index.
pub fn tagging_memo(index: &Index) -> Memo {
    let mut all = Memo::default();
    let is_tagged = |bytes: &&[u8]| Record::has_tagging(bytes);
    for memo in index.sources_records().flatten().filter(is_tagged).filter_map(|bytes| Record::parse(bytes)?.tagging) {
        all.extend(&memo, |_| true);
    }
    all
}
