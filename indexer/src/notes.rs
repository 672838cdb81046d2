//! What an update takes away that the user may not have meant to lose.

use crate::record::Record;
use crate::stamp::has_below;

pub(crate) fn losses(previous: &Record, record: &Record) -> Vec<String> {
    let (before, now, mut notes) = (&previous.conditions, &record.conditions, Vec::new());
    if let (Some(earlier), Some(memo)) = (&previous.tagging, &record.tagging) {
        notes.extend(memo.changes_since(earlier));
    } else if previous.tagging.is_some() {
        notes.push("The lemmas and tags that --tag had added are gone.".into());
    } else if now.labelling.is_empty() && !before.labelling.is_empty() {
        notes.push(format!("The last build had {}. Without it, those lemmas and tags are gone.", before.labelling));
    }
    if let Some(shard) = now.shard.filter(|_| before.shard != now.shard && !before.roots.is_empty()) {
        let held = before.shard.map_or("the whole corpus".into(), |shard| format!("shard {shard}"));
        notes.push(format!("The index held {held}, and now holds shard {shard}. Each shard needs its own --index."));
    }
    let is_covered = |root: &&String| now.roots.iter().any(|kept| std::path::Path::new(root).starts_with(kept));
    for root in before.roots.iter().filter(|root| !is_covered(root)) {
        notes.push(format!("The last build read {root}. The index now holds only what this build has named."));
    }
    let is_dropped = |path: &String| !record.tables.contains_key(path) && !now.shared_inputs.contains_key(path);
    for path in before.named_metadata.iter().filter(|path| is_dropped(path)) {
        notes.push(format!("The last build had --metadata {path}. Without it, that metadata is gone."));
    }
    let is_joined = |path: &String| now.joins.iter().any(|(joined, ..)| joined == path);
    for (path, ..) in &before.joins {
        if record.tables.contains_key(path) && !is_joined(path) {
            notes.push(format!(
                "{path} gave metadata in the last build, and gives none now. `corpus-index check` says why."
            ));
        }
    }
    for (path, _) in record.sources.iter().filter(|(_, source)| !source.has_speech) {
        if previous.sources.get(path).is_some_and(|source| source.has_speech) {
            notes.push(format!("{path} held speech in the last build, and holds none now."));
        }
    }
    for folder in emptied_folders(previous, record) {
        notes.push(format!(
            "{folder} held transcripts, and is empty now. If it is a drive, connect it and build again."
        ));
    }
    notes.dedup();
    notes
}

/// Inside a corpus, a drive that is not mounted looks like a folder that the user has cleared.
fn emptied_folders<'r>(previous: &Record, record: &'r Record) -> impl Iterator<Item = &'r String> {
    record.folders.keys().filter(|folder| {
        let is_empty = !has_below(&record.files, folder) && !has_below(&record.folders, folder);
        is_empty && has_below(&previous.sources, folder)
    })
}
