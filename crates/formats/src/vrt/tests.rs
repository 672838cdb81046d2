use std::io::Write;
use std::path::Path;

use corpus_model::{Kind, Transcript};

use super::cutter::Sizes;
use super::detect;
use super::piece::cut_to;
use crate::{Context, Error, Settings};

const HEAD: &str = "<!-- #vrt positional-attributes: word lemma pos -->\n";
const TINY: Sizes = Sizes { chunk_bytes: 16, piece_bytes: 1, part_tokens: 1000 };

/// The transcripts, and each finding as `line: code`.
fn read_with(bytes: &[u8], sizes: Sizes, settings: &Settings) -> Result<(Vec<Transcript>, Vec<String>), Error> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    let mut context = Context::new(settings, Path::new(""));
    let mut transcripts = Vec::new();
    for piece in cut_to(file.path(), settings, sizes)? {
        transcripts.append(&mut piece.read(&mut context)?);
    }
    let findings = context.findings.iter().map(|finding| format!("{}: {}", finding.location.line, finding.fault.code));
    Ok((transcripts, findings.collect()))
}

/// Checks on the way that cutting changes nothing.
fn read(text: &str) -> (Vec<Transcript>, Vec<String>) {
    let whole = read_with(text.as_bytes(), Sizes::USUAL, &Settings::default()).unwrap();
    assert_eq!(read_with(text.as_bytes(), TINY, &Settings::default()).unwrap().0, whole.0);
    whole
}

fn outline(transcripts: &[Transcript]) -> Vec<String> {
    let words =
        |transcript: &Transcript| transcript.tokens.iter().map(|token| token.shown()).collect::<Vec<_>>().join(" ");
    transcripts.iter().map(|transcript| format!("{}: {}", transcript.name, words(transcript))).collect()
}

fn talk() -> String {
    format!(
        "{HEAD}<text id=\"a\" Year='2020'>\n<u who=\"#AN\" start=\"1\" end=\"3.5\" mode=\"loud\" speaker_sex=\"f\">\n<s type=\"x &amp; y\">\nsehr\tsehr\tADV\nschöne\tschön\tADJA\n</s>\n!\t!\t$.\n</u>\n</text>\n<text>\ngrüße\tGruß\tNN\nfür\tfür\tAPPR\n</text>\n"
    )
}

#[test]
fn texts_utterances_and_structures() {
    let (transcripts, findings) = read(&talk());
    assert_eq!(outline(&transcripts), ["a: sehr schöne !", "2: grüße für"]);
    assert_eq!(findings, [""; 0]);
    let first = &transcripts[0];
    assert_eq!(first.metadata.get("year"), Some("2020"));
    assert_eq!((first.speakers[0].label.as_str(), first.speakers[0].metadata.get("sex")), ("AN", Some("f")));
    assert_eq!(first.contributions[0].attributes.get("mode"), Some("loud"));
    let adjective = &first.tokens[1];
    assert_eq!([&adjective.norm, &adjective.lemma, &adjective.upos], ["schöne", "schön", "ADJ"]);
    assert_eq!(adjective.time.map(|time| (time.start, time.end)), Some((2.0, 3.5)));
    assert_eq!(first.tokens[2].kind, Kind::Pc);
    let sentence = &first.layer("s").unwrap().spans[0];
    assert_eq!((sentence.runs[0].clone(), sentence.attributes.get("type")), (0..2, Some("x & y")));
}

#[test]
fn every_encoding_and_line_end_gives_the_same() {
    let text = talk();
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(text.as_bytes()).unwrap();
    let variants = [
        format!("\u{FEFF}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace("\n<", "\n\n  <").replace('ö', "o\u{308}").trim_end().into(),
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        packed.finish().unwrap(),
    ];
    for (number, bytes) in variants.iter().enumerate() {
        assert_eq!(read_with(bytes, TINY, &Settings::default()).unwrap().0, read(&text).0, "variant {number}");
    }
}

#[test]
fn entities_are_those_of_cwb_and_words_may_start_with_a_bracket() {
    let (transcripts, _) =
        read(&format!("{HEAD}&lt;a&gt;\n&amp;lt;\nR&D\n&#65;\n<3\t<3\tXY\n<unk>\t<unk>\t<x>\n<\t<\t>\n_\t_\t_\n"));
    assert_eq!(outline(&transcripts), [": <a> &lt; R&D &#65; <3 <unk> < _"]);
}

#[test]
fn tokens_outside_texts_and_utterances_are_kept() {
    let (transcripts, _) = read(
        "<corpus n=\"c\">\na\n<text id=\"t\">\nb\n<u>\nc\n</u>\nd\n</text>\ne\n<text id=\"t\">\nf\n</text>\n</corpus>\n",
    );
    assert_eq!(outline(&transcripts), ["~after-0: a", "t: b c d", "~after-1: e", "t~2: f"]);
    let is_outside: Vec<_> = transcripts[1].contributions.iter().map(|contribution| contribution.lone_event).collect();
    assert_eq!(is_outside, [true, false, true]);
    for transcript in &transcripts {
        assert_eq!(transcript.layer("corpus").unwrap().spans[0].positions().count(), transcript.tokens.len());
    }
}

#[test]
fn columns_come_from_the_settings_or_are_guessed_with_a_note() {
    let text = "<s>\nHäuser\tNN\tHaus\nstehen\tVVFIN\tstehen\n</s>\n";
    let (transcripts, findings) = read(text);
    assert_eq!([&transcripts[0].tokens[0].pos, &transcripts[0].tokens[0].lemma], ["NN", "Haus"]);
    assert_eq!(findings, ["0: unnamed-columns"]);
    let settings = Settings { columns: vec!["word".into(), "tag".into()], ..Settings::default() };
    let (transcripts, findings) = read_with(text.as_bytes(), TINY, &settings).unwrap();
    assert_eq!(
        (transcripts[0].tokens[0].pos.as_str(), transcripts[0].tokens[0].other.get("column3")),
        ("NN", Some("Haus"))
    );
    assert_eq!(findings, ["2: unnamed-columns"]);
}

#[test]
fn faults_name_the_line_in_the_file_and_not_in_the_piece() {
    let start = "<corpus>\n<text>\na\n</text>\n<text>\n";
    let (transcripts, findings) = read_with(
        format!("{start}<u start=\"soon\">\nb\n</s>\n</text>\n</corpus>").as_bytes(),
        TINY,
        &Settings::default(),
    )
    .unwrap();
    assert_eq!(outline(&transcripts), ["1: a", "2: b"]);
    assert_eq!(findings, ["6: bad-value", "6: unpaired-tag", "8: unpaired-tag"]);
    for broken in [&b"<u who=\"A\"\n"[..], b"<s>b</s>\n", b"<!-- a\n", b"\xC3\xA4\xC3\xA4\xFF\n"] {
        let error = read_with(&[start.as_bytes(), broken].concat(), TINY, &Settings::default()).unwrap_err();
        assert_eq!(error.location().line, 6, "{error}");
    }
}

#[test]
fn a_long_text_is_cut_into_parts_between_utterances() {
    let utterances = "<u who=\"A\">\na\nb\nc\n</u>\n".repeat(1000);
    let text = format!(
        "<text id=\"x\">\ny\n</text>\n<text id=\"long\" n=\"1\">\n{utterances}</text>\n<text id=\"z\">\nz\n</text>\n"
    );
    let (transcripts, findings) = read_with(text.as_bytes(), TINY, &Settings::default()).unwrap();
    let names: Vec<_> = transcripts.iter().map(|transcript| transcript.name.as_str()).collect();
    assert_eq!(names, ["x", "long/part-0001", "long/part-0002", "long/part-0003", "z"]);
    assert_eq!(findings, ["0: long-text"]);
    let parts = &transcripts[1..4];
    assert!(parts.iter().all(|part| part.metadata.get("n") == Some("1")));
    let lengths: Vec<_> = parts.iter().flat_map(|part| &part.contributions).map(|one| one.tokens.len()).collect();
    assert_eq!(lengths, [3; 1000]);
}

#[test]
fn a_file_without_any_tag_is_cut_between_lines() {
    let (transcripts, _) = read_with("a\n".repeat(3000).as_bytes(), TINY, &Settings::default()).unwrap();
    assert_eq!(transcripts.iter().map(|part| part.tokens.len()).sum::<usize>(), 3000);
    assert_eq!(transcripts.last().unwrap().name, "part-0003");
}

#[test]
fn other_markup_and_tables_are_not_taken_for_vrt() {
    assert!(detect(&talk(), false));
    assert!(detect("<text id=\"a\">\nGuten\nTag\n</text>\n", false));
    assert!(!detect("<html>\n<body>\nHello\n</body>\n</html>\n", false));
    assert!(!detect("<text>\nA line of prose.\n</text>\n", false));
    assert!(!detect("id\tsex\nAN\tf\n", false));
}

#[test]
fn a_speech_with_a_speaker_is_a_contribution() {
    let (transcripts, _) = read(
        "<text>\n<speech speaker_id=\"AN\" speaker_party=\"X\">\nja\n</speech>\n<speech who=\"BE\">\nnein\n</speech>\n</text>\n",
    );
    let transcript = &transcripts[0];
    let speakers: Vec<_> = transcript.contributions.iter().map(|one| transcript.speaker_label(one)).collect();
    assert_eq!(speakers, ["AN", "BE"]);
    assert_eq!(transcript.speakers[0].metadata.get("party"), Some("X"));
    assert_eq!(transcript.layer("speech").unwrap().spans.len(), 2);
}
