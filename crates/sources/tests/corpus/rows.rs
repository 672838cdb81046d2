//! Units, dependencies and spans without tokens in real files, beside what other programs and the
//! corpora's own tables have.

use std::path::PathBuf;
use std::process::Command;

use corpus_formats::text::clean;
use corpus_formats::{Target, WriteOptions};
use corpus_model::{Dependency, Span, Unit};

use crate::needs::{has_python_with, is_there, repository};
use crate::*;

/// `None` if the test is skipped.
fn field(name: &str) -> Option<PathBuf> {
    Some(repository().join("../shared/field").join(name)).filter(|path| is_there("../shared", path.exists()))
}

fn one(path: &Path) -> Transcript {
    try_read(&[path], &[]).unwrap().transcripts.remove(0)
}

/// Compares rows in any order with those of `rows.py`, to which `tiers` are given.
#[track_caller]
fn assert_rows(mut ours: Vec<String>, path: &Path, tiers: &[&str]) {
    if !has_python_with("conllu, praatio, pympi") {
        return;
    }
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/corpus/rows.py");
    let done = Command::new("python3").arg(script).arg(path).args(tiers).output().unwrap();
    assert!(done.status.success(), "{path:?}: {}", String::from_utf8_lossy(&done.stderr));
    let row = |row: &str| row.split('\t').map(clean).collect::<Vec<_>>().join("\t");
    let mut theirs: Vec<String> = String::from_utf8(done.stdout).unwrap().lines().map(row).collect();
    ours.sort();
    theirs.sort();
    assert!(!ours.is_empty(), "{path:?}");
    ours.iter().zip(&theirs).for_each(|(our, their)| assert_eq!(our, their, "{path:?}"));
    assert_eq!(ours.len(), theirs.len(), "{path:?}");
}

#[test]
fn phones_as_by_praatio() {
    let files = [
        ("aligners/FR001_5.TextGrid", "phones", "", ["words", "phones"]),
        ("aligners/mfa_test.TextGrid", "phones", "", ["words", "phones"]),
        ("aligners/maus_test.TextGrid", "MAU", "", ["ORT", "MAU"]),
        ("aligners/fave_test.TextGrid", "phone", "Gary Salvi", ["Gary Salvi - word", "Gary Salvi - phone"]),
        ("aligners/fave_test.TextGrid", "phone", "Interviewer", ["Interviewer - word", "Interviewer - phone"]),
        ("sound/acoustic_corpus.TextGrid", "phone", "", ["word", "phone"]),
    ];
    for (name, tier, speaker, tiers) in files {
        let Some(path) = field(name) else { return };
        let transcript = one(&path);
        let is_own =
            |unit: &&Unit| transcript.speaker_label(transcript.contribution_at(unit.token).unwrap()) == speaker;
        let row = |unit: &Unit| {
            let time = unit.time.filter(|time| time.start_exact && time.end_exact).unwrap();
            let [start, end] = [time.start, time.end].map(|seconds| (seconds * 1000.0).round_ties_even());
            format!("{}\t{start}\t{end}\t{}", transcript.tokens[unit.token as usize].word, unit.value)
        };
        assert_rows(transcript.unit_tier(tier).unwrap().units.iter().filter(is_own).map(row).collect(), &path, &tiers);
    }
}

#[test]
fn morphemes_and_glosses_as_by_pympi() {
    let Some(path) = field("lingview/20170804_kuke_chiste_FACQ.eaf") else { return };
    let transcript = one(&path);
    let units = transcript.unit_tier("Ortografía_vieja").unwrap().units.iter();
    let glossed = units.map(|unit| (unit, unit.attributes.get("Gloss").unwrap_or_default()));
    let rows = glossed
        .filter(|(unit, gloss)| !unit.value.is_empty() || !gloss.is_empty())
        .map(|(unit, gloss)| format!("{}\t{}\t{gloss}", transcript.tokens[unit.token as usize].word, unit.value));
    assert_rows(rows.collect(), &path, &["A'ingae", "Ortografía vieja", "Gloss"]);
}

#[test]
fn dependencies_as_by_conllu_also_when_written_again() {
    let Some(path) = field("rhapsodie/fr_rhapsodie-ud-test.conllu") else { return };
    let (mut rows, mut written, mut first) = (Vec::new(), String::new(), 0);
    for transcript in try_read(&[&path], &[]).unwrap().transcripts {
        rows.extend(transcript.dependencies.iter().map(|Dependency { dependent, head, relation }| {
            format!(
                "{}\t{}\t{relation}",
                first + dependent,
                head.map_or(String::new(), |head| (first + head).to_string())
            )
        }));
        first += transcript.tokens.len() as u32;
        written += &Target::Conllu.write(&transcript, &WriteOptions::default()).text;
    }
    assert_rows(rows.clone(), &path, &[]);
    assert_rows(rows, &folder(&[("again.conllu", &written)]).path().join("again.conllu"), &[]);
}

#[test]
fn zero_forms_and_clause_boundaries_as_in_the_tables_of_multi_cast() {
    let (Some(folder), Some(answers)) = (field("multicast"), field("answers")) else { return };
    for transcript in try_read(&[&folder], &[]).unwrap().transcripts {
        let table = std::fs::read_to_string(answers.join(format!("{}.tsv", transcript.name))).unwrap();
        let mut rows = table.lines().map(|row| row.split('\t').collect::<Vec<_>>());
        let column = rows.next().unwrap().iter().position(|title| *title == "graid").unwrap();
        let theirs: Vec<&str> = rows.map(|row| row[column]).filter(|value| !value.is_empty()).collect();
        let spans = &transcript.layer("graid").unwrap().spans;
        assert_eq!(spans.iter().map(|span| span.value.as_str()).collect::<Vec<_>>(), theirs);
        let words = &transcript.layer("words").unwrap().spans;
        let letters = |text: &str| text.to_lowercase().replace(|character: char| !character.is_alphabetic(), "");
        let is_right = |span: &&Span| {
            span.positions()
                .all(|position| letters(&transcript.tokens[position as usize].shown()).contains(&letters(&span.value)))
        };
        let wrong: Vec<_> = words.iter().filter(|span| !is_right(span)).map(|span| &span.value).collect();
        assert!(wrong.len() * 100 < words.len(), "{wrong:?}");
        assert!(spans.iter().filter(|span| span.value == "0.h:s").all(|span| span.runs.is_empty()));
    }
}

#[test]
fn converted_files_keep_their_rows_or_say_what_they_lose() {
    for name in ["aligners", "sound", "lingview", "multicast", "childes-ud"] {
        let Some(path) = field(name) else { return };
        for transcript in try_read(&[&path], &[]).unwrap().transcripts {
            let through = |target: Target| {
                let name = format!("a.{}", target.extension());
                read(&[(&name, &target.write(&transcript, &WriteOptions::default()).text)]).transcripts.remove(0)
            };
            let again = through(Target::Tei);
            assert_eq!(
                (&again.dependencies, values(&again)),
                (&transcript.dependencies, values(&transcript)),
                "{}",
                transcript.name
            );
            // In a TextGrid, a blank morpheme is a gap.
            let has_blanks =
                transcript.unit_tiers.iter().flat_map(|tier| &tier.units).any(|unit| unit.value.is_empty());
            for target in [Target::Eaf].into_iter().chain((!has_blanks).then_some(Target::TextGrid)) {
                let (kept, losses) =
                    (values(&through(target)), target.write(&transcript, &WriteOptions::default()).losses);
                for (name, count) in values(&transcript) {
                    let lost =
                        losses.iter().find(|(what, _)| *what == format!("spans of {}", name.trim_matches(['<', '>'])));
                    let least = count.saturating_sub(lost.map_or(0, |(_, lost)| *lost));
                    assert!(
                        (least..=count).contains(kept.get(&name).unwrap_or(&0)),
                        "{name} of {} as {target:?}",
                        transcript.name
                    );
                }
            }
            assert_eq!(
                through(Target::Conllu).dependencies.len(),
                transcript.dependencies.len(),
                "{}",
                transcript.name
            );
        }
    }
}

/// How many units with a value each tier has, and how many spans without tokens each layer.
fn values(transcript: &Transcript) -> std::collections::BTreeMap<String, usize> {
    let units = transcript
        .unit_tiers
        .iter()
        .map(|tier| (tier.name.to_string(), tier.units.iter().filter(|unit| !unit.value.is_empty()).count()));
    let spans = transcript
        .layers
        .iter()
        .map(|layer| (format!("<{}>", layer.name), layer.spans.iter().filter(|span| span.runs.is_empty()).count()));
    units.chain(spans).filter(|(_, count)| *count > 0).collect()
}
