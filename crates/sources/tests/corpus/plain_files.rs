//! Which plain texts and tables are transcripts, and the keys of corpus.toml for other tools' files.

use crate::*;

const TALK: &str = "A: guten Tag\nB: hallo\nA: wie geht es\nB: gut\n";

fn plain(config: &str) -> TempDir {
    folder(&[
        ("corpus.toml", config),
        ("README.txt", TALK),
        ("talk.txt", TALK),
        ("rows.tsv", "speaker\ttext\nA\tguten Abend\n"),
        ("people.tsv", "speaker\ttext\tsex\nA\ttalk\tf\n"),
    ])
}

fn open(path: &Path) -> Corpus {
    Corpus::at(&[path.into()], &Options::default()).unwrap()
}

fn names(corpus: &Corpus) -> Vec<&str> {
    corpus.sources().iter().map(|source| source.name.as_str()).collect()
}

#[test]
fn they_are_passed_over_with_a_doubt() {
    let corpus = open(plain("").path());
    assert!(corpus.sources().is_empty());
    let settings: Vec<String> = corpus.unread_talk().into_iter().map(|doubt| doubt.setting).collect();
    assert!(settings.contains(&"transcripts = [\"*.tsv\"]".into()), "{settings:?}");
}

#[test]
fn one_that_is_named_is_read() {
    assert_eq!(names(&open(&plain("").path().join("talk.txt"))), ["talk"]);
}

#[test]
fn a_pattern_never_makes_speech_of_a_read_me_or_of_metadata() {
    assert_eq!(names(&open(plain("transcripts = ['*.txt', '*.tsv']").path())), ["rows", "talk"]);
}

#[test]
fn tiers_have_a_role_or_a_table() {
    let folder = plain("[tiers]\nnotes = { role = 'speech', speaker = 'AN' }\nmain = 'ignore'");
    let tier = |name: &str| format!("\"IntervalTier\" \"{name}\" 0 1 1\n0 1 \"{name}\"\n");
    std::fs::write(
        folder.path().join("a.TextGrid"),
        format!("\"ooTextFile\"\n\"TextGrid\"\n0 1 <exists> 2\n{}{}", tier("main"), tier("notes")),
    )
    .unwrap();
    let corpus = open(folder.path());
    let transcript = corpus.read(&corpus.pieces(&corpus.sources()[0]).unwrap()[0]).unwrap().transcripts.remove(0);
    assert_eq!(
        (transcript.tokens.len(), transcript.tokens[0].word.as_str(), transcript.speakers[0].label.as_str()),
        (1, "notes", "AN")
    );
}

#[test]
fn an_unknown_role_lists_the_known_ones() {
    let folder = plain("[tiers]\nmain = 'talk'");
    let error = Corpus::at(&[folder.path().into()], &Options::default()).err().unwrap();
    assert_eq!(error.location().line, 2);
    assert!(error.cause().contains("\"annotation\" or \"ignore\""), "{error}");
}
