//! What is written, read again.

use corpus_formats::{Format, Settings, Target, WriteOptions};
use corpus_model::{Kind, Transcript};

use crate::support::*;

const READABLE: [Target; 7] =
    [Target::Tei, Target::Vrt, Target::Conllu, Target::Eaf, Target::Exb, Target::TextGrid, Target::Vtt];

pub fn through(target: Target, transcript: &Transcript) -> Transcript {
    let text = target.write(transcript, &WriteOptions::default()).text;
    let format = Format::detect(&text).unwrap_or_else(|| panic!("{target:?} is not told:\n{text}"));
    let mut read =
        try_read(format, text.as_bytes(), &Settings::default()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    read.transcripts.pop().unwrap_or_default()
}

/// For each speaker, the words with norm, lemma and tag.
fn words(transcript: &Transcript) -> std::collections::BTreeMap<String, Vec<[String; 4]>> {
    let mut words = std::collections::BTreeMap::<_, Vec<_>>::new();
    for contribution in &transcript.contributions {
        let tokens = contribution.tokens.clone().map(|position| &transcript.tokens[position as usize]);
        for token in tokens.filter(|token| token.kind == Kind::Word) {
            let values = [&token.word, &token.norm, &token.lemma, &token.pos].map(|value| value.replace('|', " "));
            words.entry(transcript.speaker_label(contribution).into()).or_default().push(values);
        }
    }
    words
}

fn sources() -> Vec<(String, Transcript)> {
    let conversations = samples().join("../../../../../data/sample").read_dir().unwrap();
    let paths = samples().read_dir().unwrap().chain(conversations).map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| {
        !matches!(path.extension().unwrap().to_str(), Some("md" | "wav" | "mp3" | "ogg" | "flac" | "toml"))
    });
    paths.map(|path| (path.display().to_string(), read_sample(path.to_str().unwrap()))).collect()
}

#[test]
fn every_format_keeps_each_speakers_words_with_their_labels() {
    for (name, source) in sources() {
        for target in READABLE.into_iter().filter(|target| *target != Target::Vtt) {
            assert_eq!(words(&through(target, &source)), words(&source), "{name} as {target:?}");
        }
    }
}

#[test]
fn every_format_keeps_the_times_of_contributions() {
    let source = read_sample("../../../../../data/sample/voicemail.xml");
    let spoken = |transcript: &Transcript| {
        outline(transcript)
            .iter()
            .filter(|line| !line.starts_with(' '))
            .map(|line| line.split(':').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    for target in READABLE {
        assert_eq!(spoken(&through(target, &source)), spoken(&source), "{target:?}");
    }
    for target in READABLE.into_iter().filter(|target| *target != Target::Conllu) {
        assert_eq!(outline(&through(target, &source)), outline(&source), "{target:?}");
    }
}

#[test]
fn formats_with_tiers_keep_the_words_of_spans() {
    let source = read_sample("../../../../../data/sample/kitchen.xml");
    let sorted =
        |transcript: &Transcript| spans(transcript, "action").into_iter().collect::<std::collections::BTreeSet<_>>();
    for target in [Target::Vrt, Target::Eaf, Target::Exb, Target::TextGrid] {
        assert_eq!(sorted(&through(target, &source)), sorted(&source), "{target:?}");
    }
}

#[test]
fn the_marks_of_each_format_stay_text() {
    let tokens = "&lt;text&gt;\n\"\na\"b\nR&amp;D\n--&gt;\n_\n#\nx|y\nWEBVTT\n[\nsic\n]\n{\nso\n}\n";
    let source =
        read(&format!("<text>\n<u who=\"A&quot;&lt;b&gt; &amp; [c]\" start=\"1\" end=\"9\">\n{tokens}</u>\n</text>\n"));
    let letters = |transcript: &Transcript| outline(transcript).concat().replace(' ', "");
    for target in READABLE {
        assert_eq!(letters(&through(target, &source)), letters(&source), "{target:?}");
    }
}

#[test]
fn a_speaker_who_overlaps_themself_gets_a_second_tier() {
    let source = read(
        "<!-- #vrt positional-attributes: word lemma -->\n<u who=\"A\" start=\"0\" end=\"4\">\nging\tgehen\nlos\tlos\n</u>\n<u who=\"A\" start=\"1\" end=\"2\">\nkam\tkommen\n</u>\n",
    );
    for target in [Target::Eaf, Target::Exb, Target::TextGrid] {
        let again = through(target, &source);
        assert_eq!((outline(&again), words(&again)), (outline(&source), words(&source)), "{target:?}");
    }
}

#[test]
fn times_are_made_up_only_where_a_format_needs_them_and_that_is_said() {
    let source = read("<text>\n<u who=\"A\">\nja\n</u>\n<u who=\"B\">\nnein\n</u>\n</text>\n");
    assert_eq!(outline(&through(Target::Exb, &source)), ["A -: ja", "B -: nein"]);
    for target in [Target::Eaf, Target::TextGrid, Target::Vtt] {
        assert_eq!(outline(&through(target, &source)), ["A 0-0.3: ja", "B 0.3-0.6: nein"]);
        let losses = target.write(&source, &WriteOptions::default()).losses;
        assert!(losses.iter().any(|(what, count)| what.contains("made up") && *count == 2), "{target:?}");
    }
}
