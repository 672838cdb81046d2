//! The corpora in `../shared`, which are no part of the repository.

use std::path::PathBuf;
use std::process::Command;

use corpus_formats::{Target, WriteOptions};

use crate::*;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Without `CI`, what is missing only skips the test.
pub fn is_there(what: &str, is_there: bool) -> bool {
    if !is_there {
        assert!(std::env::var_os("CI").is_none(), "{what} is missing");
        // Not `eprintln!`, whose text the test harness hides.
        std::io::Write::write_all(&mut std::io::stderr(), format!("skipped: {what} is missing\n").as_bytes()).unwrap();
    }
    is_there
}

pub fn has_python_with(modules: &str) -> bool {
    let done = Command::new("python3").args(["-c", &format!("import {modules}")]).output();
    is_there(&format!("python3 with {modules}"), done.is_ok_and(|done| done.status.success()))
}

#[test]
fn converted_corpora_are_valid_and_give_the_same_hits() {
    let shared = repository().join("../shared");
    let mut folders = vec![repository().join("data/sample")];
    if is_there("../shared", shared.is_dir()) {
        let corpora = shared.join("corpora").read_dir().unwrap().map(|entry| entry.unwrap().path());
        folders.extend(corpora.filter(|path| path.is_dir()).chain([shared.join("cases/files")]));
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
