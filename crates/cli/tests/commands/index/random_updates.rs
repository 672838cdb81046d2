//! After any series of updates and merges, an index answers as a fresh one does.

use std::fs;

use corpus_store::Index;

use super::random_corpus::{RandomCorpus, answers};
use super::rounds;
use crate::support::Desk;

const UPDATES: u64 = 12;

#[test]
fn an_updated_index_answers_as_a_fresh_one() {
    let (mut has_dead_transcripts, mut has_merged) = (false, false);
    for seed in 0..rounds(2) {
        let (desk, mut history, mut segments_before) = (Desk::new(), Vec::new(), 1);
        let mut corpus = RandomCorpus::new(&desk, seed);
        desk.index(&["build", "talks"]).ok();
        let first = answers(&desk, &["corpus.index"]);
        assert!(first[..13].iter().all(|answer| answer.starts_with("0\n") && answer.len() > 2), "{first:#?}");
        for step in 0..UPDATES {
            history.extend((0..=step % 3 / 2).map(|_| corpus.change()));
            let update = desk.index(&["build", "talks"]);
            let fresh = desk.index(&["build", "talks", "--index", "fresh"]);
            assert!(update.status == fresh.status && update.status < 2, "seed {seed}: {update:#?} {fresh:#?}");
            for (updated, fresh) in answers(&desk, &["corpus.index"]).into_iter().zip(answers(&desk, &["fresh"])) {
                assert_eq!(updated, fresh, "seed {seed}: {history:#?}");
            }
            let doubts = |name| Index::open(&desk.path(name)).unwrap().doubts().to_vec();
            assert_eq!(doubts("corpus.index"), doubts("fresh"), "seed {seed}: {history:#?}");
            fs::remove_dir_all(desk.path("fresh")).unwrap();

            let index = Index::open(&desk.path("corpus.index")).unwrap();
            let stored: u64 = index.segments().iter().map(|segment| u64::from(segment.tokens())).sum();
            has_dead_transcripts |= stored > index.token_count();
            has_merged |= segments_before > 1 && (2..=segments_before).contains(&index.segments().len());
            segments_before = index.segments().len();
        }
    }
    assert!(has_dead_transcripts && has_merged);
}

#[test]
fn updated_shards_answer_as_one_fresh_index() {
    for seed in 100..100 + rounds(1) {
        let (desk, mut history) = (Desk::new(), Vec::new());
        let mut corpus = RandomCorpus::new(&desk, seed);
        for _ in 0..4 {
            for number in ["1", "2", "3"] {
                let outcome = desk.index(&["build", "talks", "--index", number, "--shard", &format!("{number}/3")]);
                assert!(outcome.status < 2, "{outcome:#?}");
            }
            desk.index(&["build", "talks", "--rebuild"]);
            for (united, one) in answers(&desk, &["3", "1", "2"]).into_iter().zip(answers(&desk, &["corpus.index"])) {
                assert_eq!(united, one, "seed {seed}: {history:#?}");
            }
            history.extend((0..3).map(|_| corpus.change()));
        }
    }
}
