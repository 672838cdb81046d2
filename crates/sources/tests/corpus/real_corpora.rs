//! The corpora in `../shared`, which are no part of the repository.

use std::process::Command;

use corpus_formats::{Target, WriteOptions};

use crate::needs::{is_there, repository};
use crate::*;

#[test]
fn converted_corpora_are_valid_and_give_the_same_hits() {
    let shared = repository().join("../shared");
    let mut folders = vec![repository().join("data/sample")];
    if is_there("../shared", shared.is_dir()) {
        let corpora = shared.join("corpora").read_dir().unwrap().map(|entry| entry.unwrap().path());
        folders.extend(corpora.filter(|path| path.is_dir()).chain([repository().join("crates/cli/tests/cases/files")]));
    }
    let (output, mut files) = (TempDir::new().unwrap(), Vec::new());
    for folder in folders {
        let outcome = try_read(&[&folder], &[]).unwrap();
        assert!(outcome.errors.iter().all(|cause| cause.contains("no known kind")), "{:?}", outcome.errors);
        for (index, transcript) in outcome.transcripts.iter().enumerate() {
            let path = output.path().join(format!("{}.xml", files.len()));
            std::fs::write(&path, Target::Tei.write(transcript, &WriteOptions { standoff: index % 3 == 1 }).text)
                .unwrap();
            let again = try_read(&[&path], &[]).unwrap().transcripts.remove(0);
            assert_eq!(likeness::difference(transcript, &again), None, "{}", transcript.name);
            for (old, new) in transcript.tokens.iter().zip(&again.tokens) {
                let exactness = |token: &corpus_model::Token| token.time.map(|time| time.start_exact && time.end_exact);
                assert!(exactness(old) <= exactness(new), "{}: {old:?}", transcript.name);
            }
            files.push(path);
        }
    }
    let validation = Command::new("jing").arg(repository().join("data/schema/profile.rng")).args(files).output();
    if is_there("jing", validation.is_ok()) {
        let validation = validation.unwrap();
        assert!(validation.status.success(), "{}", String::from_utf8_lossy(&validation.stdout));
    }
}
