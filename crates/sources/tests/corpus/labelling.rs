//! `--tagger` and `--annotations`.

use std::sync::Arc;
use std::time::Duration;

use corpus_formats::{Target, WriteOptions};
use corpus_sources::{Labelling, Reading, Tagger};

use crate::needs::{has_python_with, repository};
use crate::*;

const TALK: &str = "WEBVTT\n\n00:01.000 --> 00:03.000\n<v A>Das ist sehr (.) schön zum Essen.\n";
const TAGGED: &str = "1\tgut\teigen\tADJ\t_\t_\t_\t_\t_\t_\n";

/// A tagger that runs `body` for the columns `c` of each token, and prints them.
fn script(body: &str) -> String {
    format!(
        "import sys, time\nfor line in sys.stdin:\n    c = line.rstrip('\\n').split('\\t')\n    if len(c) == 10:\n        {body}\n    print('\\t'.join(c))\n"
    )
}

fn read_all(corpus: &Path, labelling: Labelling) -> Vec<Result<Reading, Error>> {
    let corpus = Corpus::at(&[corpus.into()], &Options { labelling, ..Options::default() }).unwrap();
    let pieces: Vec<_> = corpus.sources().iter().flat_map(|source| corpus.pieces(source).unwrap()).collect();
    let batches = corpus.batches(&pieces, |piece| piece.size());
    batches.iter().flat_map(|batch| corpus.read_batch(&batch.iter().collect::<Vec<_>>())).collect()
}

fn with_tagger(script: &Path, seconds: u64) -> Labelling {
    let tagger = Tagger::new(&format!("python3 \"{}\"", script.display()), Duration::from_secs(seconds));
    Labelling { tagger: Some(Arc::new(tagger)), ..Labelling::default() }
}

fn tagged_by(body: &str, seconds: u64) -> Vec<Result<Reading, Error>> {
    let corpus = folder(&[("a.vtt", TALK), ("b.conllu", TAGGED), ("c.vtt", TALK), ("tag.py", &script(body))]);
    read_all(corpus.path(), with_tagger(&corpus.path().join("tag.py"), seconds))
}

fn labels(reading: &Result<Reading, Error>) -> Vec<String> {
    let tokens = reading.as_ref().unwrap().transcripts[0].tokens.iter();
    tokens.map(|token| format!("{}/{}/{}/{}", token.norm, token.lemma, token.pos, token.upos)).collect()
}

#[test]
fn labels_come_back_to_their_tokens_and_own_labels_stay() {
    if has_python_with("sys") {
        let readings = tagged_by("c[2], c[4], c[9] = c[1].upper(), 'ADJD', 'Norm=' + c[1].lower()", 600);
        assert_eq!(
            labels(&readings[0])[..5],
            ["das/DAS/ADJD/ADJ", "ist/IST/ADJD/ADJ", "sehr/SEHR/ADJD/ADJ", "///", "schön/SCHÖN/ADJD/ADJ"]
        );
        assert_eq!(labels(&readings[1]), ["gut/eigen/ADJ/ADJ"]);
        assert_eq!(labels(&readings[2]), labels(&readings[0]));
    }
}

#[test]
fn a_tagger_may_expand_a_contraction() {
    if has_python_with("sys") {
        let body = "n = int(c[0]); c[0], c[2] = str(n + (n > 5)), c[1]\n        if n == 5: print('5-6\\tzum' + '\\t_' * 8 + '\\n5\\tzu\\tzu' + '\\t_' * 7); c[:3] = '6', 'dem', 'der'";
        assert_eq!(labels(&tagged_by(body, 600)[0])[5..7], ["zu dem/zu der//", "Essen/Essen//"]);
    }
}

#[test]
fn a_tagger_that_fails_hangs_or_changes_the_tokens_is_an_error() {
    let cases = [
        ("sys.exit('no model')", 600, "and said \"no model\""),
        ("time.sleep(600)", 1, "wrote nothing for 1 s"),
        (
            "c[2] = 'x'\n        if c[1] == 'sehr': continue",
            600,
            "it gave \"schön\" where the transcript has \"sehr\", after \"Das ist\"",
        ),
        ("c[1] = c[1].lower()", 600, "it gave \"das\" where the transcript has \"Das\", at the start"),
        ("break", 600, "it gave nothing more"),
        ("print('Loading the model')", 600, "did not write CoNLL-U in line 2"),
        ("pass", 600, "gave no lemma and no tag"),
        ("while True: print('#' * 99999)", 600, "kept writing"),
    ];
    for (body, seconds, message) in cases.into_iter().filter(|_| has_python_with("sys")) {
        let error = tagged_by(body, seconds).remove(0).unwrap_err();
        assert!(error.cause().contains(message), "{error}");
    }
}

#[test]
fn a_corpus_cannot_name_a_tagger() {
    let corpus = folder(&[("a.vtt", TALK), ("corpus.toml", "tagger = 'cat'")]);
    assert!(
        Corpus::at(&[corpus.path().into()], &Options::default())
            .err()
            .unwrap()
            .cause()
            .contains("unknown field `tagger`")
    );
}

#[test]
fn hanta_gives_lemmas_and_stts() {
    if has_python_with("HanTa.HanoverTagger") {
        let readings =
            read_all(folder(&[("a.vtt", TALK)]).path(), with_tagger(&repository().join("taggers/hanta.py"), 600));
        assert_eq!(
            labels(&readings[0])[1..5],
            ["ist/sein/VAFIN/AUX", "sehr/sehr/ADV/ADV", "///", "schön/schön/ADJD/ADJ"]
        );
    }
}

/// The talk is written as `target`, changed, and put into a folder inside the corpus.
fn annotated(target: Target, change: impl Fn(String) -> String) -> Vec<Result<Reading, Error>> {
    let transcript =
        read_all(folder(&[("a.vtt", TALK)]).path(), Labelling::default()).remove(0).unwrap().transcripts.remove(0);
    let text = change(target.write(&transcript, &WriteOptions::default()).text);
    let corpus =
        folder(&[("day/a.vtt", TALK), ("day/b.vtt", TALK), (&format!("tags/day/a.{}", target.extension()), &text)]);
    read_all(corpus.path(), Labelling { annotations: Some(corpus.path().join("tags")), ..Labelling::default() })
}

#[test]
fn tagged_tcf_is_merged_back() {
    let layers = "<lemmas><lemma tokenIDs='t1'>sein</lemma></lemmas><POStags tagset='stts'><tag tokenIDs='t4'>ADJD</tag></POStags><orthography><correction operation='replace' tokenIDs='t0'>Dies</correction></orthography></TextCorpus>";
    let readings = annotated(Target::Tcf, |text| text.replace("</TextCorpus>", layers));
    assert_eq!(labels(&readings[0])[..5], ["Dies///", "ist/sein//", "sehr///", "///", "schön//ADJD/ADJ"]);
    assert_eq!(readings[1].as_ref().unwrap().findings[0].fault.code, "no-annotations");
}

#[test]
fn tagged_conllu_is_merged_back_and_is_no_transcript_of_its_own() {
    let readings = annotated(Target::Conllu, |text| text.replace("\tschön\t_\t_", "\tschön\tschön\tADJ"));
    assert_eq!((readings.len(), labels(&readings[0])[4].as_str()), (2, "schön/schön/ADJ/ADJ"));
}

#[test]
fn annotations_of_other_tokens_are_an_error() {
    for target in [Target::Tcf, Target::Conllu] {
        let error = annotated(target, |text| text.replace("sehr", "so")).remove(0).unwrap_err();
        assert!(
            error.cause().contains("here is \"so\" where the transcript has \"sehr\"") && error.location().line > 1,
            "{error}"
        );
    }
}

fn heads(reading: &Reading) -> Vec<(u32, Option<u32>)> {
    reading.transcripts[0].dependencies.iter().map(|dependency| (dependency.dependent, dependency.head)).collect()
}

#[test]
fn a_taggers_heads_become_dependencies_around_the_pauses() {
    if has_python_with("sys") {
        let readings = tagged_by("c[2], c[6], c[7] = c[1], {'4': '0', '5': '99'}.get(c[0], '4'), 'dep'", 600);
        for reading in [&readings[0], &readings[2]].map(|reading| reading.as_ref().unwrap()) {
            assert_eq!(
                heads(reading),
                [(0, Some(4)), (1, Some(4)), (2, Some(4)), (4, None), (6, Some(4)), (7, Some(4))]
            );
            assert!(reading.findings.iter().any(|finding| finding.fault.code == "missing-head"));
        }
    }
}

#[test]
fn the_trees_of_annotations_replace_a_transcripts_own() {
    let tree =
        |first: &str, second: &str| format!("1\ta\t_\t_\t_\t_\t{first}\t_\t_\n2\tb\t_\t_\t_\t_\t{second}\t_\t_\n");
    let corpus = folder(&[("a.conllu", &tree("2\tnsubj", "0\troot"))]);
    let parsed = folder(&[("a.conllu", &tree("0\troot", "1\tobj"))]);
    let reading =
        read_all(corpus.path(), Labelling::default().with_annotations(parsed.path()).unwrap()).remove(0).unwrap();
    assert_eq!(heads(&reading), [(0, None), (1, Some(0))]);
    assert_eq!(reading.transcripts[0].tokens[1].other.get("deprel"), Some("obj"));
}
