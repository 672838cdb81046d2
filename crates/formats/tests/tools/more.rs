//! Word processors, interlinear text, the formats of single corpora, and tables of other makes.

use std::io::Write;
use std::path::PathBuf;

use corpus_formats::tools::{Role, TierSetting, office, table};
use corpus_formats::{Context, Format, Settings, limits};
use corpus_model::Transcript;

use crate::support::*;

/// The files in it are model-written. Of Word and OpenDocument, it has the XML that they pack.
pub fn more_samples() -> PathBuf {
    samples().with_file_name("more-samples")
}

pub fn any_format(name: &str, text: &str) -> Format {
    let extension = name.rsplit('.').next().unwrap();
    match name {
        "interview.word.xml" => Format::Word,
        "interview.open.xml" => Format::OpenDocument,
        _ => Format::of_word_processor(extension)
            .or(Format::detect_by_extension(extension, text))
            .unwrap_or_else(|| format_of(name, text)),
    }
}

fn text_of(name: &str) -> String {
    std::fs::read_to_string(more_samples().join(name)).unwrap()
}

fn read_as(format: Format, text: &str) -> Read {
    try_read(format, text.as_bytes(), &Settings::default()).unwrap()
}

fn all_of(name: &str) -> Vec<Transcript> {
    let text = text_of(name);
    let read = read_as(any_format(name, &text), &text);
    let is_harmless =
        |finding: &String| ["text-header", "detected-", "unknown-tagset"].iter().any(|code| finding.starts_with(code));
    assert!(read.findings.iter().all(is_harmless), "{name}: {:?}", read.findings);
    read.transcripts
}

fn one_of(name: &str) -> Transcript {
    all_of(name).remove(0)
}

fn word(body: &str) -> String {
    format!("<w:document><w:body>{body}</w:body></w:document>")
}

fn paragraph(text: &str) -> String {
    format!("<w:p><w:r><w:t>{text}</w:t></w:r></w:p>")
}

fn word_table(rows: &[&str]) -> String {
    let cell = |cell: &str| format!("<w:tc>{}</w:tc>", cell.split('¶').map(paragraph).collect::<String>());
    let rows: String =
        rows.iter().map(|row| format!("<w:tr>{}</w:tr>", row.split('|').map(cell).collect::<String>())).collect();
    format!("<w:tbl>{rows}</w:tbl>")
}

fn packed(member: &str, text: &[u8], method: zip::CompressionMethod) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut archive = zip::ZipWriter::new(file.as_file());
    archive.start_file(member, zip::write::SimpleFileOptions::default().compression_method(method)).unwrap();
    archive.write_all(text).unwrap();
    archive.finish().unwrap();
    file
}

#[test]
fn word_gives_the_text_that_its_reader_sees() {
    let transcript = one_of("interview.word.xml");
    assert_eq!(
        outline(&transcript),
        ["I -: Wo ist der Schlüssel ?", "B -: Er liegt unten in der T-Dose .", "I -: Danke ."]
    );
    assert_eq!(transcript.metadata.get("datum"), Some("2024-05-03"));
}

#[test]
fn a_table_with_titles_in_a_document_has_columns() {
    let transcript = one_of("interview.open.xml");
    assert_eq!(outline(&transcript), ["I 1-: Wo ist der Schlüssel ? Hier ?", "I -: Ach da ."]);
    assert_eq!(spans(&transcript, "Thema"), ["Wo ist der Schlüssel ? Hier ?=Suche"]);
    assert_eq!(transcript.metadata.get("header"), Some("Gespräch im Hof"));
}

#[test]
fn a_table_without_titles_is_read_as_lines() {
    let text = word(&word_table(&["1|Ann|where is it¶now", "2|Bo|out there", "3||by the door", "4|Ann|I see"]));
    let transcript = read_as(Format::Word, &text).transcripts.remove(0);
    assert_eq!(outline(&transcript), ["Ann -: where is it now", "Bo -: out there by the door", "Ann -: I see"]);
}

#[test]
fn rows_without_titles_may_have_times_and_follow_a_table_of_metadata() {
    let talk = word_table(&["00:01|00:04|Ann:|where is it", "00:05|00:06|Bo:|out there", "00:07|00:09|Ann:|I see"]);
    let text = word(&(word_table(&["Date|3 May 2024", "Place|Graz"]) + &talk));
    let transcript = read_as(Format::Word, &text).transcripts.remove(0);
    assert_eq!(outline(&transcript), ["Ann 1-4: where is it", "Bo 5-6: out there", "Ann 7-9: I see"]);
    assert_eq!(transcript.metadata.get("place"), Some("Graz"));
}

#[test]
fn text_beside_the_talk_of_a_document_is_doubted() {
    let table = word_table(&["Speaker|Text", "A|where is it"]);
    for rest in
        [paragraph("and then we left"), format!("<w:p><w:txbxContent>{}</w:txbxContent></w:p>", paragraph("aside"))]
    {
        let read = read_as(Format::Word, &word(&(table.clone() + &rest)));
        assert_eq!(outline(&read.transcripts[0]), ["A -: where is it"]);
        assert!(read.findings[0].starts_with("unread-text"), "{:?}", read.findings);
    }
}

#[test]
fn rtf_has_escapes_deletions_and_cells() {
    let lines = ["I -4.2: Wo ist der Schlüssel ?", "B 4.2-6: Draußen im Café .", "I 6-8: Gut . Danke ."];
    assert_eq!(outline(&one_of("interview.rtf")), lines);
    assert!(failure(Format::Rtf, "{\\rtf1 A: cut {\\b off").contains("cut off"));
    let deep = format!("{{\\rtf1 A: {}ja{}}}", "{".repeat(100_000), "}".repeat(100_000));
    assert_eq!(outline(&read_as(Format::Rtf, &deep).transcripts[0]), ["A -: ja"]);
}

#[test]
fn forms_and_papers_are_no_talk() {
    let is_talk = |body: String| {
        let file = packed("word/document.xml", word(&body).as_bytes(), zip::CompressionMethod::Deflated);
        office::is_talk(Format::Word, file.path()).unwrap()
    };
    let lines = |text: &str| text.split('|').map(paragraph).collect::<String>();
    assert!(is_talk(lines("I: Where is it?|B: Outside.")));
    assert!(is_talk(lines("A talk|Ann Berg  0:03|Where is it?|Bo Lind  0:05|Out there.|Ann Berg  0:07|I see it.")));
    assert!(!is_talk(lines("Consent|I agree to be recorded.|Name: Ann Berg|Date: 3 May|Name: Bo Lind|Date: 4 May")));
    assert!(is_talk(lines("A talk|Interviewer: Where is it?|Anna: Outside.")));
    assert!(is_talk(word_table(&["Interviewer|Where is it?", "Anna|Outside."])));
    assert!(!is_talk(lines("Consent form|Participant: Ann|Researcher: Bo|Participant: signed|Researcher: signed")));
    assert!(!is_talk(lines("Purpose: We study talk.|Risks: There are none.|Participant: ____|Researcher: ____")));
    assert!(!is_talk(lines(&("Prose goes on and on here.|".repeat(40) + "A: so it is|B: it is|A: well then"))));
    assert!(!is_talk(word_table(&["Speaker|Age|Text", "AN|34|frog", "BE|51|pear"])));
}

#[test]
fn a_container_is_unpacked_up_to_a_limit() {
    let settings = Settings::default();
    let cause = |file: tempfile::NamedTempFile| {
        let opened = Format::OpenDocument.open(file.path(), &Context::new(&settings, file.path()));
        opened.map_or_else(|error| error.cause().to_owned(), |document| document.text)
    };
    let stored = zip::CompressionMethod::Stored;
    assert_eq!(cause(packed("content.xml", b"<a/>", stored)), "<a/>");
    assert!(cause(packed("content.xml", &vec![b' '; limits::DOCUMENT_BYTES + 1], stored)).contains("128 MiB"));
    assert!(cause(packed("other.xml", b"<a/>", stored)).contains("cannot be unpacked"));
}

#[test]
fn a_damaged_container_gives_an_error_or_its_own_text() {
    let (text, settings) = (text_of("interview.word.xml"), Settings::default());
    let file = packed("word/document.xml", text.as_bytes(), zip::CompressionMethod::Deflated);
    let whole = std::fs::read(file.path()).unwrap();
    for index in 0..whole.len() {
        let mut flipped = whole.clone();
        flipped[index] ^= 1 << (index % 8);
        for bytes in [&flipped, &whole[..index]] {
            std::fs::write(file.path(), bytes).unwrap();
            let opened = Format::Word.open(file.path(), &Context::new(&settings, file.path()));
            assert!(opened.ok().is_none_or(|document| document.text == text), "byte {index}");
        }
    }
}

#[test]
fn flex_has_morphemes_with_their_glosses() {
    let transcript = one_of("tale.flextext");
    assert_eq!(outline(&transcript), ["Teller 0.5-2: zelü panirka .", " -: tomi nuli !"]);
    assert_eq!(
        units(&transcript, "morph"),
        "panirka:panir/gls=climb/gls_es=subir/type=stem panirka:-ka/gls=PST/type=suffix"
    );
    assert_eq!(spans(&transcript, "translation"), ["zelü panirka .=The goat climbed."]);
    assert_eq!(token(&transcript, "panirka").other.get("gls"), Some("climb PST"));
    let goat = token(&transcript, "zelü");
    assert_eq!((&*goat.pos, &*goat.lang, goat.other.get("word_gls")), ("n", "qaa", Some("goat")));
}

#[test]
fn toolbox_aligns_by_columns_and_goes_on_over_wrapped_lines() {
    let transcript = one_of("tale.tbt");
    assert_eq!(outline(&transcript), ["Teller 0.5-2: zelü , panirka tomi nulise .", " -: rebo"]);
    assert_eq!(
        units(&transcript, "mb"),
        "zelü:zelü/ge=goat panirka:panir/ge=climb panirka:-ka/ge=-PST tomi:tomi/ge=big hill nulise:nuli/ge=top \
         nulise:-se/ge=-LOC rebo:rebo/ge=end"
    );
    assert_eq!(spans(&transcript, "ft"), ["zelü , panirka tomi nulise .=The goat climbed to the top of the hill."]);
    assert_eq!(transcript.metadata.get("dt"), Some("2024-05-03"));
}

#[test]
fn toolbox_counts_bytes_or_follows_hyphens_and_says_what_does_not_fit() {
    let record = |lines: &str| read_as(Format::Toolbox, &format!("\\ref 1\n{lines}"));
    for lines in ["\\tx ööö ta\n\\mb ö ö  ta", "\\tx ööö ta\n\\mb ö- ö ta"] {
        assert_eq!(units(&record(lines).transcripts[0], "mb").replace('-', ""), "ööö:ö ööö:ö ta:ta");
    }
    let read = record("\\tx kasuve ta\n\\mb ka su ve ta");
    assert_eq!(spans(&read.transcripts[0], "mb"), ["kasuve ta=ka su ve ta"]);
    assert!(read.findings[0].starts_with("misaligned-annotation"));
    assert!(record("\\ori kasuve ta").findings[0].starts_with("guessed-speech"));
    assert_eq!(Format::detect("\\_sh v3.0\n\\lx zelu\n\\ge goat\n\\ref 12\n"), None);
}

#[test]
fn the_markers_of_toolbox_can_be_given_roles() {
    let roles = [("ori", Role::Speech), ("seg", Role::Units), ("nt", Role::Ignore)];
    let tiers = roles.map(|(name, role)| TierSetting { name: name.into(), role: Some(role), speaker: None }).into();
    let text = "\\ref 1\n\\ori kasuve\n\\seg kasu -ve\n\\nt private";
    let read = read_with(text, &Settings { tiers, ..Settings::default() });
    assert_eq!(units(&read.transcripts[0], "seg"), "kasuve:kasu kasuve:-ve");
    assert!(read.findings.is_empty() && read.transcripts[0].layers.is_empty());
}

#[test]
fn the_xml_of_toolbox_has_a_transcript_for_each_text() {
    let transcripts = all_of("tale.toolbox.xml");
    assert_eq!(transcripts.iter().map(|one| &one.name).collect::<Vec<_>>(), ["1", "2"]);
    assert_eq!(outline(&transcripts[0]), ["Teller 0.5-2: zelü , panirka"]);
    assert_eq!(units(&transcripts[0], "mr"), "zelü:zelü/mg=goat panirka:panir/mg=climb up panirka:-ka/mg=-PST");
    assert_eq!(transcripts[0].media[0].url, "goat.wav");
}

#[test]
fn folia_has_corrected_words_and_layers_that_point_at_them() {
    let transcript = one_of("kitchen.folia.xml");
    assert_eq!(outline(&transcript), ["N1 1-1.25: één emmers", "N2 3-4: ja , hoor"]);
    assert_eq!(exact_times(&transcript, "één"), (Some(1.0), Some(1.25)));
    assert_eq!(exact_times(&transcript, "emmers").1, None);
    let bucket = token(&transcript, "emmers");
    assert_eq!((&*bucket.lemma, bucket.other.get("original")), ("emmer", Some("emers")));
    assert_eq!(token(&transcript, "één").other.get("getal"), Some("ev"));
    assert_eq!(units(&transcript, "morpheme"), "emmers:emmer/type=stem emmers:s/type=suffix");
    assert_eq!(spans(&transcript, "chunk"), ["één emmers=NP"]);
    assert_eq!(arcs(&transcript), ["emmers -det-> één"]);
}

#[test]
fn words_of_nxt_are_parted_by_silence() {
    let transcript = one_of("m1.A.words.xml");
    assert_eq!(outline(&transcript), [" 1.2-1.9: T_V_ café .", " 4-4.6: ((laugh))"]);
    assert_eq!(of_type(&transcript, "fragment"), "T_V_");
    assert_eq!(plain_words(&transcript), "TV café");
    assert_eq!(exact_times(&transcript, "café"), (Some(1.5), Some(1.9)));
}

#[test]
fn in_micase_what_others_put_in_follows_the_utterance() {
    let transcript = one_of("advising.micase.xml");
    assert_eq!(
        outline(&transcript),
        ["S1 -: the café was was still ((xx)) zu", "S2 -: mhm", "S2 -: ((LAUGH))", " -: (4.0)"]
    );
    assert_eq!(of_type(&transcript, "ol-in"), "still mhm");
    assert_eq!(spans(&transcript, "foreign"), ["zu="]);
    assert_eq!(transcript.speakers[0].metadata.get("firstlang"), Some("EST"));
}

#[test]
fn no_mark_of_santa_barbara_splits_or_hides_a_word() {
    let transcript = one_of("barn.trn");
    assert_eq!(plain_words(&transcript), "the bucket leaks a again Oh Zoé no");
    assert_eq!(
        outline(&transcript)[1..],
        [
            "ORLA 1.2-2: (..) a- again --",
            "PIM 1.1-2.6: ((H)) Oh ((laugh)) Zoé ((unintelligible))",
            "PIM 2.6-3: no .",
            " 3-3.5: ((DOOR SLAMS))"
        ]
    );
    assert_eq!([of_type(&transcript, "ol-in"), of_type(&transcript, "uncertain")], ["leaks Oh", "a- again"]);
    assert_eq!(spans(&transcript, "voice"), ["Zoé ((unintelligible))=VOX", "no=VOX"]);
    assert_eq!(Format::detect_by_extension("trn", "she had your suit (cmh_sa01)"), None);
}

#[test]
fn stm_has_a_transcript_for_each_recording_in_the_order_of_time() {
    let transcripts = all_of("calls.stm");
    assert_eq!(transcripts.iter().map(|one| &one.name).collect::<Vec<_>>(), ["rec1", "rec2"]);
    let lines = ["Orla 0.5-1.9: the um café ((noise)) leaks", "Pim 2.5-3: oh , no", "Orla 4-5: ((unk)) again"];
    assert_eq!(outline(&transcripts[0]), lines);
    assert_eq!(spans(&transcripts[0], "alternative"), ["um=uh"]);
    assert!(read_as(Format::Stm, "a 1 A 0 1 ja\nlost words").findings[0].starts_with("unread-text"));
}

#[test]
fn the_channels_of_ctm_are_speakers() {
    let transcript = one_of("calls.ctm");
    assert_eq!(outline(&transcript), ["A 0.5-1.1: the café", "B 1.5-1.8: um", "A 3-3.4: again"]);
    assert_eq!(token(&transcript, "café").other.get("confidence"), Some("0.8"));
    assert_eq!(spans(&transcript, "alternative"), ["um=uh"]);
}

#[test]
fn convokit_has_a_transcript_for_each_conversation() {
    let transcripts = all_of("utterances.jsonl");
    assert_eq!(outline(&transcripts[0]), ["ann -: is the café open ?", "bo -: yes"]);
    assert_eq!((&*transcripts[1].name, outline(&transcripts[1])), ("c2", vec!["bo 1.5-2: hello".into()]));
    assert_eq!(transcripts[0].contributions[0].attributes.get("act"), Some("question"));
    assert!(
        failure(Format::ConvoKit, &(text_of("utterances.jsonl") + "{\"id\": ]")).starts_with("4: this is not JSON")
    );
}

#[test]
fn rows_of_single_words_are_joined() {
    let transcript = one_of("words.tsv");
    assert_eq!(outline(&transcript), ["AN 0.5-1.2: zwei Türen ,", "BE 0.7-0.9: mhm", "AN 3-3.5: zu"]);
    assert_eq!(exact_times(&transcript, "Türen"), (Some(0.8), Some(1.2)));
    assert_eq!(
        (&*token(&transcript, "Türen").lemma, token(&transcript, "zwei").other.get("Stress")),
        ("Tür", Some("1"))
    );
    let numbered = read_as(Format::Table, "utterance,speaker,token\n1,A,so\n1,A,then\n2,A,no\n");
    assert_eq!(outline(&numbered.transcripts[0]), ["A -: so then", "A -: no"]);
}

#[test]
fn tables_may_have_other_titles() {
    let lines = |text: &str| outline(&read_as(Format::Table, text).transcripts[0]);
    let coraal = "Line\tSpkr\tStTime\tContent\tEnTime\n1\tse\t1\t[/Oh man/.] /RD-NAME-2/ <ts> (pause 0.28)\t2\n";
    assert_eq!(lines(coraal), ["se 1-2: Oh man . ((RD-NAME-2)) ((ts)) (pause 0.28)"]);
    assert_eq!(lines("Time;Name;Transcript\n00:01 - 00:04;Ann;so it is\n"), ["Ann 1-4: so it is"]);
    assert_eq!(lines("Begin Time - ss.msec,Duration - ss.msec,Annotation\n1.5,0.5,so\n"), [" 1.5-2: so"]);
}

#[test]
fn a_table_of_metadata_or_results_is_no_talk_even_if_it_is_chosen() {
    for text in [
        "speaker,age,text\nAN,34,frog\nAN,35,pear\n",
        "speaker,file,text\nAN,a,frog\nBE,b,pear\n",
        "transcript,speaker,role\nInterview 01,AN,host\nInterview 02,AN,guest\n",
        "transcript,start,place\nInterview 01,2024-05-03,Graz\n",
        "word,speaker,count\nja,AN,3\nso,AN,2\n",
    ] {
        assert!(!table::detect(text, true), "{text}");
    }
    let naming = "speaker\ttext\nAN\tHund\nBE\tMaus\n";
    assert!(table::detect(naming, true) && !table::detect(naming, false));
}
