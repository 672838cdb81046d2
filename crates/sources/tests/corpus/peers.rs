//! Words, speakers and times beside those that other programs read from the same files.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;

use corpus_formats::{Target, WriteOptions};
use corpus_model::{Kind, Token};

use crate::needs::{has_python_with, is_there, repository};
use crate::*;

/// What a speaker says from a start to an end, both in milliseconds.
type Said = (String, Option<u64>, Option<u64>, String);

fn milliseconds(seconds: Option<f64>) -> Option<u64> {
    seconds.map(|seconds| (seconds * 1000.0).round() as u64)
}

/// Other readers do not split words from punctuation, so only letters and digits are compared.
fn letters(text: &str) -> String {
    corpus_formats::text::clean(text).chars().filter(|character| character.is_alphanumeric()).collect()
}

fn ours(transcript: &Transcript, text: impl Fn(&Token) -> String) -> Vec<Said> {
    let said = transcript.contributions.iter().map(|one| {
        let tokens = one.tokens.clone().map(|position| text(&transcript.tokens[position as usize]));
        (
            transcript.speaker_label(one).into(),
            milliseconds(one.start),
            milliseconds(one.end),
            letters(&tokens.collect::<String>()),
        )
    });
    in_order(said.collect())
}

fn shown(token: &Token) -> String {
    token.shown().into()
}

/// By start, and otherwise as they came.
fn in_order(mut said: Vec<Said>) -> Vec<Said> {
    said.retain(|(.., text)| !text.is_empty());
    said.sort_by(|a, b| (a.1, &a.0).cmp(&(b.1, &b.0)));
    said
}

/// By tier.
fn theirs(path: &Path) -> BTreeMap<String, Vec<Said>> {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/corpus/peers.py");
    let done = Command::new("python3").arg(script).arg(path).output().unwrap();
    assert!(done.status.success(), "{path:?}: {}", String::from_utf8_lossy(&done.stderr));
    let mut tiers = BTreeMap::<String, Vec<Said>>::new();
    for row in String::from_utf8(done.stdout).unwrap().lines() {
        let [tier, speaker, start, end, text] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let time = |cell: &str| milliseconds(cell.parse().ok());
        tiers.entry(tier.into()).or_default().push((speaker.into(), time(start), time(end), letters(text)));
    }
    tiers
}

fn of_tiers(path: &Path, is_wanted: impl Fn(&str) -> bool) -> Vec<Said> {
    in_order(theirs(path).into_iter().filter(|(tier, _)| is_wanted(tier)).flat_map(|(_, said)| said).collect())
}

#[track_caller]
fn assert_same<T: PartialEq + std::fmt::Debug>(ours: &[T], theirs: &[T], path: &Path) {
    assert!(!ours.is_empty(), "{path:?}");
    for (our, their) in ours.iter().zip(theirs) {
        assert_eq!(our, their, "{path:?}");
    }
    assert_eq!(ours.len(), theirs.len(), "{path:?}");
}

fn without_speakers(said: Vec<Said>) -> Vec<Said> {
    let mut said: Vec<Said> = said.into_iter().map(|(_, start, end, text)| (String::new(), start, end, text)).collect();
    said.sort();
    said
}

fn has_peers() -> bool {
    has_python_with("conllu, praatio, pylangacq, pympi, webvtt")
}

fn one(path: &Path) -> Transcript {
    try_read(&[path], &[]).unwrap().transcripts.remove(0)
}

/// The files of a folder of the real corpora; none if the test is skipped.
fn real(folder: &str) -> Vec<PathBuf> {
    let folder = repository().join("../shared/corpora").join(folder);
    if !is_there("../shared", folder.is_dir()) || !has_peers() {
        return Vec::new();
    }
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn elan_as_by_pympi() {
    for path in real("tools/elan") {
        let speech = ["L1", "L2", "Observateur", "tx@SP", "default", "main", "other"];
        let (ours, theirs) = (ours(&one(&path), shown), of_tiers(&path, |tier| speech.contains(&tier)));
        // Where a tier has no participant, we take the speaker from its name.
        if theirs.iter().all(|(speaker, ..)| !speaker.is_empty()) {
            assert_same(&ours, &theirs, &path);
        }
        assert_same(&without_speakers(ours), &without_speakers(theirs), &path);
    }
}

#[test]
fn textgrids_as_by_praatio() {
    for path in real("tools/praat") {
        let (transcript, tiers) = (one(&path), theirs(&path));
        let with_speaker = |(_, start, end, text): &Said| {
            let (.., speaker) = tiers["spk"].iter().find(|turn| turn.1 <= *start && *end <= turn.2).unwrap();
            (speaker.clone(), *start, *end, text.clone())
        };
        assert_same(
            &ours(&transcript, shown),
            &in_order(tiers["ortho"].iter().filter(|said| !said.3.is_empty()).map(with_speaker).collect()),
            &path,
        );
        let words = transcript.tokens.iter().map(|token| {
            (
                String::new(),
                milliseconds(token.time.map(|time| time.start)),
                milliseconds(token.time.map(|time| time.end)),
                letters(&token.word.to_lowercase()),
            )
        });
        // The word tier has two intervals for a word with a hyphen, which is one token.
        let joined = |(_, start, end, _): &Said| {
            let parts: Vec<_> = tiers["words"].iter().filter(|word| *start <= word.1 && word.2 <= *end).collect();
            (
                String::new(),
                parts[0].1,
                parts[parts.len() - 1].2,
                parts.iter().map(|word| word.3.to_lowercase()).collect(),
            )
        };
        let words = in_order(words.collect());
        assert_same(&words, &words.iter().map(joined).collect::<Vec<_>>(), &path);
    }
}

#[test]
fn chat_as_by_pylangacq() {
    // It drops what was retraced and the fillers, and gives each word in its full form.
    let cleaned = |token: &Token| {
        let is_dropped = corpus_model::parts(&token.r#type)
            .any(|part| matches!(part, "repetition" | "repair" | "reformulation" | "filler" | "fragment"));
        if is_dropped { String::new() } else { token.norm.to_string() }
    };
    for path in real("tools/chat") {
        assert_same(&ours(&one(&path), cleaned), &of_tiers(&path, |_| true), &path);
    }
}

#[test]
fn treebanks_as_by_conllu() {
    for path in real("rog/conllu") {
        let (transcript, tiers) = (one(&path), theirs(&path));
        assert_same(&ours(&transcript, shown), &in_order(tiers["form"].clone()), &path);
        assert_same(&ours(&transcript, |token| token.lemma.to_string()), &in_order(tiers["lemma"].clone()), &path);
        assert_same(&ours(&transcript, |token| token.upos.to_string()), &in_order(tiers["upos"].clone()), &path);
    }
}

#[test]
fn transcriber_as_by_another_xml_parser() {
    // Events that are elements have a type; those in the text have none.
    let typed = |token: &Token| {
        if token.kind == Kind::Gap || (token.kind == Kind::Incident && !token.r#type.is_empty()) {
            String::new()
        } else {
            shown(token)
        }
    };
    let joined = |said: Vec<Said>| {
        let runs = said.chunk_by(|a, b| (&a.0, a.1) == (&b.0, b.1));
        runs.map(|run| (run[0].0.clone(), run[0].1, run.iter().map(|said| said.3.as_str()).collect::<String>()))
            .collect::<Vec<_>>()
    };
    for path in [real("tools/transcriber"), real("rog/trs")].concat() {
        assert_same(&joined(ours(&one(&path), typed)), &joined(of_tiers(&path, |_| true)), &path);
    }
}

#[test]
fn lemmas_on_tiers_are_those_of_the_treebank() {
    let lemmas = |path: &Path| {
        let transcript = one(path);
        let mut lemmas: Vec<String> =
            transcript.tokens.iter().flat_map(|token| corpus_model::parts(&token.lemma)).map(String::from).collect();
        lemmas.sort();
        lemmas
    };
    for path in real("rog/conllu") {
        let name = path.with_extension("exb.xml");
        assert_same(
            &lemmas(&path.parent().unwrap().with_file_name("exb").join(name.file_name().unwrap())),
            &lemmas(&path),
            &path,
        );
    }
}

#[test]
fn each_exb_gives_the_words_pauses_and_events_of_its_tei_export() {
    // The export turns the marks that end an utterance into the `subtype` of its `seg`.
    let words = |token: &Token| {
        if token.kind == Kind::Pc { String::new() } else { shown(token) }
    };
    let folders = ["exmaralda-demo/AnneWill", "exmaralda-demo/Beckhams", "exmaralda-demo/Royal"];
    for path in folders.into_iter().flat_map(real).filter(|path| path.extension().unwrap() == "exb") {
        let (original, export) = (one(&path), one(&path.with_extension("xml")));
        assert_same(&ours(&original, words), &ours(&export, words), &path);
        // Events that start with a contribution stand before it in the export, so only words have one order.
        let list = |transcript: &Transcript| {
            let words = transcript.tokens.iter().filter(|token| token.kind == Kind::Word);
            words.map(shown).collect::<Vec<_>>()
        };
        assert_same(&list(&original), &list(&export), &path);
    }
}

#[test]
fn other_programs_read_what_we_write() {
    if !has_peers() {
        return;
    }
    let has_praat = is_there("praat", Command::new("praat").arg("--version").output().is_ok());
    let output = folder(&[(
        "count.praat",
        "form Count\n  sentence path\nendform\nRead from file: path$\nn = Count intervals where: 1, \"is not equal to\", \"\"\nwriteInfoLine: n\n",
    )]);
    for name in ["choir", "voicemail"] {
        let transcript = one(&repository().join(format!("data/sample/{name}.xml")));
        let written = |target: Target| {
            let path = output.path().join(name).with_extension(target.extension());
            std::fs::write(&path, target.write(&transcript, &WriteOptions::default()).text).unwrap();
            path
        };
        let (said, is_speech) = (ours(&transcript, shown), |tier: &str| tier.contains("[v]") || tier.contains("[nn]"));
        let path = written(Target::Eaf);
        assert_same(&said, &of_tiers(&path, is_speech), &path);
        let path = written(Target::Vtt);
        assert_same(&said, &of_tiers(&path, |_| true), &path);
        let path = written(Target::Conllu);
        assert_same(
            &ours(&transcript, |token| token.lemma.to_string()),
            &of_tiers(&path, |tier| tier == "lemma"),
            &path,
        );
        let path = written(Target::TextGrid);
        assert_same(&without_speakers(said), &without_speakers(of_tiers(&path, is_speech)), &path);
        if has_praat {
            let done = Command::new("praat")
                .args(["--no-pref-files", "--run"])
                .arg(output.path().join("count.praat"))
                .arg(&path)
                .output()
                .unwrap();
            let first = &transcript.contributions[0].speakers;
            let count = transcript.contributions.iter().filter(|one| one.speakers == *first).count();
            assert_eq!(
                String::from_utf8_lossy(&done.stdout).trim(),
                count.to_string(),
                "{}",
                String::from_utf8_lossy(&done.stderr)
            );
        }
    }
}
