use std::io::Write;

use crate::*;

#[test]
fn files_are_told_by_content() {
    let one = talk(&[""]);
    let outcome = read(&[
        ("a/b.txt", &one),
        ("talk.1", &one),
        ("talk.2", &one),
        (".hidden/c.xml", &one),
        ("corpus.index/corpus-index.txt", ""),
        ("corpus.index/d.xml", &one),
        ("README.md", "# Corpus"),
        ("items.xml", "<items><item>a</item></items>"),
        ("prose.xml", "<TEI><text><body><p>a</p></body></text></TEI>"),
    ]);
    assert_eq!((outcome.names(), outcome.other_files, outcome.errors.len()), (vec!["a/b", "talk.1", "talk.2"], 3, 0));
}

#[test]
fn a_file_that_is_cut_off_anywhere_fails() {
    let whole = format!("<?xml version='1.0'?>\n{}", talk(&[""]));
    for length in 0..whole.len() {
        let outcome = read(&[("a.xml", &whole[..length])]);
        assert_eq!((outcome.errors.len(), outcome.other_files), (1, 0), "{}", &whole[..length]);
    }
}

#[test]
fn twins_are_read_once_and_gzip_is_unpacked() {
    let corpus = folder(&[("a.xml", &talk(&[""])), ("a.ana.xml", &talk(&["", ""]))]);
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packed.write_all(talk(&[""]).as_bytes()).unwrap();
    std::fs::write(corpus.path().join("b.xml.gz"), packed.finish().unwrap()).unwrap();
    let outcome = try_read(&[corpus.path()], &[]).unwrap();
    assert_eq!(outcome.names(), ["a.ana", "b"]);
    assert_eq!(outcome.notes, ["a.ana.xml and a.xml are one transcript; only the first that has speech is read"]);
}

#[test]
fn a_twin_without_speech_hides_none_and_lends_its_header() {
    let header = r#"<TEI><teiHeader><titleStmt><title>Tea</title></titleStmt><recordingStmt/>
        <particDesc><person xml:id="A" sex="f"/></particDesc></teiHeader></TEI>"#;
    let empty = "<basic-transcription><head/><basic-body><common-timeline/></basic-body></basic-transcription>";
    let spoken = "WEBVTT\n\n00:01.000 --> 00:02.000\n<v A>ja\n";
    let outcome = read(&[("a.xml", header), ("a.exb", empty), ("a.vtt", spoken), ("b.exb", empty), ("b.vtt", spoken)]);
    assert_eq!(outcome.names(), ["a", "b"]);
    assert_eq!((outcome.of_transcripts("title"), outcome.of_speakers("sex")), (vec!["Tea", ""], vec!["f", ""]));
    assert_eq!(outcome.messages(), ["a.vtt is read", "b.vtt is read"]);
}

#[test]
fn a_transcript_that_no_reader_takes_is_named_unless_its_original_is_there() {
    let (segments, chat) = ("<segmented-transcription/>", r#"<CHAT><u who="A"><w>go<mor>v</mor></w></u></CHAT>"#);
    let outcome = read(&[("a.xml", &talk(&[""])), ("x/a_s.exs", segments), ("b.exs", segments), ("c.xml", chat)]);
    assert_eq!((outcome.names(), outcome.other_files, outcome.errors.len()), (vec!["a"], 1, 2));
    assert!(outcome.errors[0].contains("segmented") && outcome.errors[1].contains("TalkBank"), "{outcome:?}");
}

#[test]
fn many_twins_take_a_few_notes() {
    let (one, names) =
        (talk(&[""]), (0..20).flat_map(|n| [format!("{n}.xml"), format!("{n}.tei")]).collect::<Vec<_>>());
    let outcome = read(&names.iter().map(|name| (name.as_str(), one.as_str())).collect::<Vec<_>>());
    assert_eq!((outcome.transcripts.len(), outcome.notes.len()), (20, 4));
    assert!(outcome.notes[3].ends_with("17 more"), "{:?}", outcome.notes);
}

#[test]
fn several_paths_give_distinct_names_and_each_file_once() {
    let corpus = folder(&[("x/a.xml", &talk(&[""])), ("y/a.xml", &talk(&[""]))]);
    let (x, y) = (corpus.path().join("x"), corpus.path().join("y"));
    assert_eq!(try_read(&[&x, &y, &x.join("a.xml")], &[]).unwrap().names(), ["x/a", "y/a"]);
    assert!(try_read(&[&x.join("none")], &[]).unwrap_err().to_string().contains("no such file"));
}

#[cfg(unix)]
#[test]
fn links_are_followed_once_and_not_out_of_the_folder_on_a_files_say_so() {
    use std::os::unix::fs::symlink;
    let including = r#"<TEI><text><body><u>a</u><xi:include href="part.txt" parse="text"/></body></text></TEI>"#;
    let top = folder(&[("c/a.xml", &talk(&[""])), ("c/b.xml", including), ("secret.txt", "secret")]);
    let corpus = top.path().join("c");
    symlink(&corpus, corpus.join("loop")).unwrap();
    symlink(corpus.join("a.xml"), corpus.join("0.xml")).unwrap();
    symlink(top.path().join("secret.txt"), corpus.join("part.txt")).unwrap();
    let outcome = try_read(&[&corpus], &[]).unwrap();
    assert_eq!(outcome.names(), ["a"]);
    assert_eq!(outcome.errors, ["the included file `part.txt` is outside the corpus folder"]);
}

#[test]
fn a_corpus_file_gives_its_members_its_header() {
    let corpus = folder(&[
        (
            "all.xml",
            r#"<teiCorpus><teiHeader><titleStmt><title>All</title></titleStmt><xi:include href="persons.xml"/></teiHeader>
            <xi:include href="2020/a%20b.xml"/><xi:include href="gone.xml"/><xi:include href="all.xml"/></teiCorpus>"#,
        ),
        ("persons.xml", r#"<listPerson><person xml:id="P" n="PE" sex="f"/></listPerson>"#),
        ("2020/a b.xml", r##"<TEI><text><body><u who="#P">a</u></body></text></TEI>"##),
    ]);
    for path in [corpus.path(), &corpus.path().join("all.xml")] {
        let outcome = try_read(&[path], &[]).unwrap();
        assert_eq!(
            (outcome.names(), outcome.of_speakers("sex"), outcome.of_transcripts("corpus_title")),
            (vec!["2020/a b"], vec!["f"], vec!["All"])
        );
        assert_eq!(outcome.errors, ["the included file `gone.xml` does not exist"]);
        assert_eq!(outcome.findings, []);
    }
}

#[test]
fn an_included_part_is_read_in_its_place_and_its_faults_name_it() {
    let outcome = read(&[
        (
            "a.xml",
            r#"<TEI><text><body><u>a</u><xi:include href="parts/b.xml"/><xi:include href="no.xml"><xi:fallback><u>c</u></xi:fallback></xi:include></body></text></TEI>"#,
        ),
        ("parts/b.xml", "<?xml version='1.0'?>\n<div>\n <u who='X'>b</u></div>"),
        ("circle.xml", r#"<TEI><text><xi:include href="circle.xml"/></text></TEI>"#),
    ]);
    assert_eq!((outcome.names(), outcome.transcripts[0].tokens.len()), (vec!["a"], 3));
    assert!(outcome.findings[0].location.to_string().ends_with("b.xml:3:2"));
    assert!(outcome.errors[0].contains("includes itself"));
}

#[test]
fn targets_are_read_only_inside_the_corpus_folder() {
    let transcript = |target: &str| {
        format!(
            r#"<TEI><annotationBlock><u>a</u><spanGrp type="x"><span target="{target}#i">v</span></spanGrp></annotationBlock></TEI>"#
        )
    };
    let items = r#"<items><item xml:id="i">text</item></items>"#;
    let top = folder(&[
        ("c/in/a.xml", &transcript("../items.xml")),
        ("c/b.xml", &transcript("../items.xml")),
        ("c/items.xml", items),
        ("items.xml", items),
    ]);
    let outcome = try_read(&[&top.path().join("c")], &[]).unwrap();
    let texts: Vec<_> = outcome
        .transcripts
        .iter()
        .map(|transcript| transcript.layers[0].spans[0].attributes.get("target_text"))
        .collect();
    assert_eq!(texts, [None, Some("text")]);
    assert_eq!(outcome.messages(), ["the target `../items.xml` is outside the corpus folder"]);
}

#[test]
fn corpus_toml_overrides_what_is_detected() {
    let xml = r#"<TEI><teiHeader><media url="file:/C:/x/a.wav"/><media url="b.wav"/></teiHeader><u><w c5="JJ" pos="ADJ" hw="b">a</w> (.)</u></TEI>"#;
    let config = "tagset = 'Penn'\nconvention = 'cgat'\nmedia = 'sound'\n[attributes]\npos = 'c5'\nlemma = 'hw'";
    let outcome = read(&[("a.xml", xml), ("corpus.toml", config), ("sound/a.wav", "")]);
    let tokens = &outcome.transcripts[0].tokens;
    assert_eq!([&tokens[0].pos, &tokens[0].upos, &tokens[0].lemma, &tokens[1].shown()], ["JJ", "ADJ", "b", "(.)"]);
    // One recording that plays is enough.
    assert_eq!(outcome.messages(), [""; 0]);
    let without = read(&[("a.xml", xml), ("corpus.toml", config), ("sound/c.wav", "")]);
    assert_eq!(without.messages(), ["there is no file for `file:/C:/x/a.wav`", "there is no file for `b.wav`"]);
}

#[test]
fn a_mistake_in_corpus_toml_is_named_with_its_place() {
    for (config, message) in [
        ("\ntagset = 'sts'", "corpus.toml:2:10: `sts` is not known. Write one of: universal, stts"),
        ("tagsett = 'stts'", "corpus.toml:1:1: unknown field `tagsett`"),
        ("[[metadata]]\nfile = '../t.csv'", "corpus.toml:2:8: `../t.csv` is outside the corpus folder"),
    ] {
        let error = try_read(&[folder(&[("corpus.toml", config)]).path()], &[]).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn output_stays_in_its_folder_and_spares_the_corpus() {
    let top = folder(&[("c/a.xml", &talk(&[""])), ("c/a.html", "own"), ("c/b.xml", "own")]);
    let paths = [top.path().join("c/a.xml")];
    let corpus = Corpus::at(&paths, &Options::default()).unwrap();
    let output = |name: &str| corpus_sources::OutputFolder::create(&top.path().join(name), &paths, &corpus).unwrap();
    for (name, extension) in [("a", "xml"), ("a", "html"), ("b", "xml")] {
        assert!(
            output("c")
                .write(&corpus.sources()[0], name, extension, "new")
                .unwrap_err()
                .cause()
                .contains("written over")
        );
    }
    let mut elsewhere = output("out");
    for name in ["../x", "/x", "A", "a"] {
        elsewhere.write(&corpus.sources()[0], name, "xml", "new").unwrap();
    }
    assert!(["__/x.xml", "_/x.xml", "A.xml", "a~2.xml"].iter().all(|name| top.path().join("out").join(name).is_file()));
}
