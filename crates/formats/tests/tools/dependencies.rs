//! Heads and relations, from CoNLL-U, CHAT and VRT.

use corpus_formats::{Settings, Target, WriteOptions};

use crate::support::*;
use crate::writing::through;

/// A sentence of the words `a`, `b`, and so on, with these heads.
fn sentence(heads: &[&str]) -> String {
    let rows =
        (1..).zip('a'..).zip(heads).map(|((id, word), head)| format!("{id}\t{word}\t_\t_\t_\t_\t{head}\tdep\t_\t_\n"));
    rows.collect()
}

#[test]
fn a_multi_word_token_has_the_relations_of_all_its_parts() {
    let transcript = read_sample("treebank.conllu");
    assert_eq!(
        arcs(&transcript),
        ["See -case-> zum", "See -det-> zum", "See -amod-> schönen", "^ -root-> See", "See -punct-> !"]
    );
    let word = token(&transcript, "zum");
    assert_eq!((word.other.get("deprel"), word.other.get("head")), (Some("case det"), Some("4 4")));
    assert_eq!(transcript.feature_sets, ["deprel"]);
}

#[test]
fn a_tree_goes_on_where_its_speaker_changes() {
    let text = "1\ta\t_\t_\t_\t_\t2\tdep\t_\t_\t0\t1\tA\n2\tb\t_\t_\t_\t_\t0\troot\t_\t_\t1\t2\tB\n";
    let transcript = read(&format!("{text}\n{text}"));
    let heads: Vec<_> = transcript.dependencies.iter().map(|dependency| dependency.head).collect();
    assert_eq!((transcript.contributions.len(), heads), (4, vec![Some(1), None, Some(3), None]));
}

#[test]
fn cycles_and_heads_that_point_nowhere_are_findings_and_cost_no_word() {
    let read = read_with(&sentence(&["2", "1", "3", "9", "x"]), &Settings::default());
    assert_eq!(plain_words(&read.transcripts[0]), "a b c d e");
    assert_eq!(arcs(&read.transcripts[0]), ["b -dep-> a", "a -dep-> b"]);
    assert_eq!(
        read.findings,
        [
            "head-cycle: the heads of word 1 lead back to it",
            "head-cycle: the heads of word 3 lead back to it",
            "missing-head: the head of word 4 is 9, and there is no such word",
            "missing-head: the head of word 5 is x, and there is no such word",
        ]
    );
}

#[test]
fn a_head_without_a_relation_is_only_a_filler() {
    assert_eq!(arcs(&read(&sentence(&["0", "1"]).replace("dep", "_"))), [""; 0]);
}

#[test]
fn gra_counts_clitics_punctuation_and_omitted_words_but_no_retracings() {
    let read = read_with(&sample("parsed.cha"), &Settings::default());
    let transcript = &read.transcripts[0];
    assert_eq!(
        arcs(transcript).join(", "),
        "café -DISCOURSE-> well, café -PUNCT-> ,, café -NSUBJ-> it's, café -COP-> it's, ^ -ROOT-> café, café -PUNCT-> ., \
         ^ -ROOT-> come, come -COMPOUND-PRT-> in, come -PUNCT-> !"
    );
    assert_eq!(transcript.tokens[4].other.get("deprel"), Some("NSUBJ COP"));
    assert_eq!((spans(transcript, "gra").len(), read.findings.len()), (2, 0));
}

#[test]
fn gra_that_does_not_fit_gives_no_relations() {
    let read = read_with(&sample("parsed.cha").replace("come in !", "come in here now !"), &Settings::default());
    assert_eq!(read.findings, ["misaligned-annotation: %gra does not have one entry for each word"]);
    assert_eq!(token(&read.transcripts[0], "come").other.get("deprel"), None);
}

#[test]
fn vrt_counts_heads_in_each_sentence() {
    let expected = ["singen -nsubj-> Vögel", "^ -root-> singen", "^ -root-> fliegen", "fliegen -compound:prt-> fort"];
    let text = sample("parsed.vrt");
    for text in [text.clone(), text.replace(" ref ", " other "), text.replace("sentence", "p")] {
        assert_eq!(arcs(&read(&text)), expected, "{text}");
    }
    let findings = read_with(&text.replace("2\t1\tcomp", "2\t7\tcomp"), &Settings::default()).findings;
    assert!(
        findings[0].starts_with("missing-head") && findings[0].ends_with("starts \"fliegen fort\""),
        "{findings:?}"
    );
}

#[test]
fn tei_and_conllu_keep_dependencies_and_other_formats_say_that_they_do_not() {
    for name in ["treebank.conllu", "parsed.cha", "parsed.vrt"] {
        let source = read_sample(name);
        for target in [Target::Tei, Target::Conllu] {
            assert_eq!(arcs(&through(target, &source)), arcs(&source), "{name} as {target:?}");
        }
        for target in [Target::Eaf, Target::TextGrid, Target::Exb, Target::Vrt, Target::Vtt] {
            let losses = target.write(&source, &WriteOptions::default()).losses;
            assert!(losses.contains(&("heads of dependencies".into(), source.dependencies.len())), "{target:?}");
        }
    }
}

#[test]
fn each_tree_of_an_utterance_is_written_as_a_sentence() {
    let text = Target::Conllu.write(&read_sample("parsed.vrt"), &WriteOptions::default()).text;
    assert!(text.contains("# text = Vögel singen\n") && text.contains("# text = fliegen fort\n"), "{text}");
}
