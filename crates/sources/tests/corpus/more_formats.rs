//! Documents, archives, and the formats that spread a transcript over several files.

use std::io::Write;

use crate::*;

fn open(path: &Path) -> Corpus {
    Corpus::at(&[path.into()], &Options::default()).unwrap()
}

fn names(corpus: &Corpus) -> Vec<&str> {
    corpus.sources().iter().map(|source| source.name.as_str()).collect()
}

fn doubts(corpus: &Corpus) -> Vec<String> {
    let name = |doubt: &Finding| format!("{}: {}", corpus.short_path(&doubt.location.path), doubt.fault.code);
    corpus.unread_talk().iter().map(name).collect()
}

fn first_transcript(corpus: &Corpus) -> Transcript {
    corpus.read(&corpus.pieces(&corpus.sources()[0]).unwrap()[0]).unwrap().transcripts.remove(0)
}

fn documents(config: &str) -> TempDir {
    let talk = r"{\rtf1 I: where is it\par B: out there\par}";
    folder(&[
        ("corpus.toml", config),
        ("talk.rtf", talk),
        ("README.rtf", talk),
        ("form.rtf", r"{\rtf1 I agree to take part.\par Name: Ann\par Date: today\par}"),
        ("story.rtf", r"{\rtf1 Once there was a goat.\par}"),
    ])
}

#[test]
fn a_document_is_read_if_it_is_listed_and_has_speakers() {
    assert_eq!(doubts(&open(documents("").path())), ["talk.rtf: unlisted-text"]);
    let listed = open(documents("transcripts = ['*.rtf']").path());
    assert_eq!(names(&listed), ["talk"]);
    assert!(matches!(listed.notes(), [form, story] if form.starts_with("form.rtf") && story.starts_with("story.rtf")));
}

#[test]
fn a_document_without_speakers_is_read_by_its_name() {
    assert_eq!(names(&open(documents("transcripts = ['*.rtf', 'sto*.rtf']").path())), ["story", "talk"]);
    assert_eq!(names(&open(&documents("").path().join("story.rtf"))), ["story"]);
}

#[test]
fn a_listed_document_that_is_broken_is_an_error() {
    let folder = folder(&[("corpus.toml", "transcripts = ['*.docx']"), ("talk.docx", "PK")]);
    let corpus = open(folder.path());
    let error = corpus.read(&corpus.pieces(&corpus.sources()[0]).unwrap()[0]).unwrap_err();
    assert!(error.cause().contains("cannot be unpacked"), "{error}");
}

#[test]
fn an_archive_of_transcripts_is_doubted_until_it_is_unpacked() {
    let folder = folder(&[]);
    for (name, member) in [("talks.zip", "a/b.xml"), ("sound.zip", "b.wav")] {
        let mut archive = zip::ZipWriter::new(std::fs::File::create(folder.path().join(name)).unwrap());
        archive.start_file(member, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(talk(&[""]).as_bytes()).unwrap();
        archive.finish().unwrap();
    }
    assert_eq!(doubts(&open(folder.path())), ["talks.zip: archive"]);
    std::fs::create_dir_all(folder.path().join("talks/a")).unwrap();
    std::fs::write(folder.path().join("talks/a/b.xml"), talk(&[""])).unwrap();
    assert_eq!(doubts(&open(folder.path())), [""; 0]);
}

#[test]
fn the_files_of_a_meeting_are_one_transcript() {
    let nxt = |body: &str| format!(r#"<nite:root xmlns:nite="http://nite.sourceforge.net/">{body}</nite:root>"#);
    let word = |id: &str, start: u8| format!(r#"<w nite:id="{id}" starttime="{start}" endtime="{start}.5">{id}</w>"#);
    let child = |ids: &str| format!(r#"<nite:child href="m1.A.words.xml#{ids}"/>"#);
    let act = format!(r#"<dact><nite:pointer href="da-types.xml#id(d1)"/>{}</dact>"#, child("id(then)..id(no)"));
    let segments = ["id(so)..id(then)", "id(no)"].map(|ids| format!("<segment>{}</segment>", child(ids))).concat();
    let folder = folder(&[
        ("words/m1.A.words.xml", &nxt(&[word("so", 1), word("then", 2), word("no", 6)].concat())),
        ("words/m1.B.words.xml", &nxt(&word("yes", 4))),
        ("segments/m1.A.segments.xml", &nxt(&segments)),
        ("dialogueActs/m1.A.dialog-act.xml", &nxt(&act)),
        ("ontologies/da-types.xml", &nxt(r#"<da-type nite:id="d1" name="inf"/>"#)),
        (
            "corpusResources/meetings.xml",
            &nxt(r#"<meeting observation="m1"><speaker nxt_agent="A" global_name="F5"/></meeting>"#),
        ),
        ("corpusResources/participants.xml", &nxt(r#"<participant nite:id="F5" sex="F"/>"#)),
    ]);
    let corpus = open(folder.path());
    assert_eq!((names(&corpus), doubts(&corpus)), (vec!["words/m1"], vec![]));
    let meeting = first_transcript(&corpus);
    let turns: Vec<_> =
        meeting.contributions.iter().map(|one| format!("{} {:?}", meeting.speaker_label(one), one.tokens)).collect();
    assert_eq!(turns, ["F5 0..2", "B 2..3", "F5 3..4"]);
    assert_eq!(meeting.speakers[0].metadata.get("sex"), Some("F"));
    let act = &meeting.layer("dact").unwrap().spans[0];
    assert_eq!((act.value.as_str(), act.positions().collect::<Vec<_>>()), ("inf", vec![1, 3]));
}

#[test]
fn convokit_has_its_metadata_beside_it() {
    let folder = folder(&[
        ("utterances.jsonl", r#"{"id": 1, "root": "c1", "user": "ann", "text": "so"}"#),
        ("speakers.json", r#"{"ann": {"meta": {"age": 31}}}"#),
        ("conversations.json", r#"{"c1": {"text": "tea", "start": "noon"}}"#),
    ]);
    let corpus = open(folder.path());
    let talk = first_transcript(&corpus);
    assert_eq!((talk.name.as_str(), doubts(&corpus)), ("utterances/c1", vec![]));
    assert_eq!((talk.metadata.get("text"), talk.speakers[0].metadata.get("age")), (Some("tea"), Some("31")));
}
