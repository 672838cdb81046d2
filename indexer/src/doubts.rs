//! Keeps the doubts of an index in step with its sources.

use std::collections::BTreeSet;
use std::path::Path;

use corpus_sources::{Corpus, DOUBTS, Finding, Fingerprint};
use corpus_store::Doubt;

use crate::record::{FileDoubt, Record};

pub(crate) fn add(known: &mut Vec<FileDoubt>, findings: &[Finding], corpus: &Corpus) {
    let mut seen: BTreeSet<(String, String)> =
        known.iter().map(|doubt| (doubt.kind.clone(), doubt.file.clone())).collect();
    for finding in findings.iter().filter(|finding| finding.is_doubt) {
        let (kind, file) = (finding.fault.code.to_owned(), corpus.short_path(&finding.location.path));
        if seen.insert((kind.clone(), file.clone())) {
            // A message may quote a whole annotation.
            known.push(FileDoubt { kind, file, example: finding.message.chars().take(200).collect() });
        }
    }
}

pub(crate) fn copies(record: &Record, corpus: &Corpus) -> Vec<FileDoubt> {
    let parse = |text: &str| serde_json::from_str::<Vec<(String, Fingerprint)>>(text).unwrap_or_default();
    let sources: Vec<_> =
        record.sources.iter().map(|(path, source)| (Path::new(path), parse(&source.fingerprints))).collect();
    let all = sources
        .iter()
        .flat_map(|(path, own)| own.iter().map(|(name, fingerprint)| (*path, name.as_str(), fingerprint)));
    let mut doubts = Vec::new();
    add(&mut doubts, &corpus.copies(all), corpus);
    doubts
}

/// One for each kind.
pub(crate) fn summed_up(record: &Record, corpus: &Corpus) -> Vec<Doubt> {
    let mut of_folder = Vec::new();
    add(&mut of_folder, &corpus.unread_talk(), corpus);
    let of_sources = record.sources.values().flat_map(|source| &source.doubts);
    let all: BTreeSet<&FileDoubt> =
        of_sources.chain(&record.shared_doubts).chain(&record.copies).chain(&of_folder).collect();
    let of_kind = |fault: &&corpus_sources::Fault| {
        let mut own = all.iter().filter(|doubt| doubt.kind == fault.code);
        let FileDoubt { kind, file, example } = (*own.next()?).clone();
        Some(Doubt { kind, cause: fault.title.into(), files: 1 + own.count(), file, example })
    };
    DOUBTS.iter().filter_map(of_kind).collect()
}
