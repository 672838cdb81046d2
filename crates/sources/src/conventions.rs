//! Finds the convention that the files of a folder share, so that a short file without telling marks
//! is read like its neighbours.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::{Corpus, Evidence, Format};

/// So many files of a folder are looked at.
const SAMPLE: usize = 12;
/// A larger file tells its own convention, and would cost too much to read twice.
const MOST_BYTES: u64 = 4 << 20;

impl Corpus {
    /// Sets [`crate::Source::convention`], and returns what each sampled file showed. `known` has
    /// that from an earlier run, for a file that has not changed since.
    pub fn detect_conventions(&mut self, known: impl Fn(&Path) -> Option<Evidence> + Sync) -> Vec<(PathBuf, Evidence)> {
        let (inventory, mut folders) = (&self.inventory, BTreeMap::<_, Vec<usize>>::new());
        for (index, source) in inventory.sources.iter().enumerate() {
            if let Some(family) = source
                .format
                .and_then(Format::family)
                .filter(|_| inventory.config(&source.path).settings.convention.is_none())
            {
                folders.entry((source.path.parent(), family)).or_default().push(index);
            }
        }
        let (mut verdicts, mut seen) = (Vec::new(), Vec::new());
        for members in folders.into_values().filter(|members| members.len() > 1) {
            let sources = members.iter().map(|&index| &inventory.sources[index]);
            let mut sample: Vec<_> = sources.filter(|source| source.size <= MOST_BYTES).collect();
            // By a hash, so that a new file changes the sample by one at most.
            sample.sort_by_cached_key(|source| foldhash::fast::FixedState::default().hash_one(source.path.file_name()));
            sample.truncate(SAMPLE);
            let read = |source: &&crate::Source| {
                source.format.map(|format| format.evidence(&source.path, inventory.context(&source.path)))
            };
            // Threads cost more than a build that has nothing to read.
            let evidence: Vec<Evidence> =
                sample.iter().map(|source| known(&source.path)).collect::<Option<_>>().unwrap_or_else(|| {
                    sample
                        .par_iter()
                        .map(|source| known(&source.path).or_else(|| read(source)).unwrap_or_default())
                        .collect()
                });
            verdicts.push((members, Evidence::of_folder(&evidence)));
            seen.extend(sample.iter().map(|source| source.path.clone()).zip(evidence));
        }
        for (members, convention) in verdicts {
            members.into_iter().for_each(|index| self.inventory.sources[index].convention = convention);
        }
        seen
    }
}
