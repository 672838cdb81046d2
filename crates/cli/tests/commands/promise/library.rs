//! The Rust library, called as the release's manual shows, gives the released command's answers.

use std::env;

use corpus_search::{Corpus, Error, Hit, Hits};
use serde_json::{Value, json};

use super::{desk_with_files, differences, recorded};

const QUERY: &str = "lemma=sehr within 3 pos=ADJ";

#[track_caller]
fn assert_finds_the_recorded_hits(corpus: &Corpus) -> Result<(), Error> {
    let call = format!("corpus-query '{QUERY}' --format jsonl");
    let released = recorded().into_iter().find(|one| one[0] == call).unwrap()[1]["out"].take();
    let hits: Hits<'_> = corpus.search(QUERY)?;
    let mut found = Vec::new();
    hits.for_each(|hit: Hit| {
        let [transcript, speaker, left, text, right]: [String; 5] =
            [hit.transcript, hit.speaker, hit.left, hit.text, hit.right];
        let [start, end]: [Option<f64>; 2] = [hit.start, hit.end];
        found.push(json!({
            "transcript": transcript, "speaker": speaker, "start": start, "end": end,
            "left": left, "match": text, "right": right,
        }));
    })?;
    assert_eq!(hits.count()?, found.len() as u64);
    // The command gives more fields, so its rows are the ones that may have gained some.
    assert_eq!(differences("hits", &Value::from(found), &released), [""; 0]);
    Ok(())
}

fn call_the_library() -> Result<(), Error> {
    assert_finds_the_recorded_hits(&Corpus::open("talks")?)?;
    assert_finds_the_recorded_hits(&Corpus::build("talks", "built/corpus.index")?)?;
    assert_finds_the_recorded_hits(&Corpus::open("built/corpus.index")?)?;
    assert_finds_the_recorded_hits(&Corpus::open("built")?)?;
    assert_finds_the_recorded_hits(&Corpus::open("shards")?)?;
    assert_eq!(Corpus::open("talks/door.xml")?.search("sehr")?.count()?, 1);

    let warnings: Vec<String> = Corpus::open("broken")?.warnings();
    assert!(!warnings.is_empty());
    assert_eq!(Corpus::open("talks")?.warnings(), [""; 0]);
    let error: Box<dyn std::error::Error + Send + Sync> =
        Corpus::open("talks")?.search("[lema=x]").err().unwrap().into();
    assert!(error.to_string().contains("lema"));
    assert!(Corpus::open("missing").is_err());
    Ok(())
}

/// Runs itself again at a desk, since `Corpus::open` writes into the cache folder of its process.
#[test]
fn the_library_answers_as_the_released_command_did() {
    const AT_DESK: &str = "CORPUS_TEST_AT_DESK";
    if env::var_os(AT_DESK).is_some() {
        return call_the_library().unwrap();
    }
    let desk = desk_with_files();
    desk.index(&["build", "talks", "--shard", "1/2", "--index", "shards/1"]).ok();
    desk.index(&["build", "talks", "--shard", "2/2", "--index", "shards/2"]).ok();
    let (program, test) = (env::current_exe().unwrap(), "the_library_answers_as_the_released_command_did");
    let output = desk.command(program.to_str().unwrap(), &[test]).env(AT_DESK, "1").output().unwrap();
    let said = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && said.contains(" 1 passed"), "{said}");
}
