use crate::*;

fn pairs(metadata: &corpus_model::Attributes) -> Vec<String> {
    metadata.iter().map(|(key, value)| format!("{key}={value}")).collect()
}

#[test]
fn a_recording_and_its_broadcast_are_metadata() {
    let header = r#"<fileDesc><titleStmt><title>Play</title></titleStmt><sourceDesc><recordingStmt><recording type="audio" dur="P45M">
        <media url="a.wav" mimeType="audio/wav"/><equipment><p>Tape</p></equipment><broadcast><bibl><title>Evening</title><author>Radio</author>
        <series><title>Plays</title></series><date>5 Mar 1988</date></bibl></broadcast></recording></recordingStmt></sourceDesc></fileDesc>"#;
    let transcript = read(&file(header, "<body><u>a</u></body>"));
    let expected = "title=Play,recording_type=audio,recording_dur=2700,recording_equipment=Tape,broadcast_title=Evening,\
        broadcast_author=Radio,broadcast_series=Plays,broadcast_date=1988-03-05,recording_media=a.wav,date=1988-03-05";
    assert_eq!(pairs(&transcript.metadata).join(","), expected);
    assert_eq!(transcript.media[0].mime_type, "audio/wav");
}

#[test]
fn a_person_is_described_by_attributes_and_children() {
    let person = r#"<person xml:id="C" role="guest"><idno>7</idno><sex value="2">female</sex><birth when="1970"/>
        <langKnowledge><langKnown level="L1" tag="de"/><langKnown tag="fr"/></langKnowledge></person>"#;
    let speaker = read(&file(person, r##"<body><u who="#C">a</u></body>"##)).speakers.remove(0);
    assert_eq!(
        pairs(&speaker.metadata).join(","),
        "idno=7,sex=female,sex_value=2,birth=1970,langknown=de; fr,langknown_l1=de,role=guest"
    );
    assert_eq!((speaker.label.as_str(), speaker.identity.as_str()), ("C", "7"));
}

#[test]
fn a_person_may_be_named_by_a_code_with_spaces() {
    let person = r#"<person role="child"><altGrp><alt type="Kind 1"/></altGrp></person>"#;
    let transcript = read(&file(person, r#"<body><u who="Kind 1">a</u></body>"#));
    assert_eq!(contributions(&transcript), ["Kind 1:1"]);
    assert_eq!(transcript.speakers[0].metadata.get("role"), Some("child"));
}

#[test]
fn members_of_a_corpus_inherit_its_persons_and_convention() {
    let xml = r##"<teiCorpus xml:lang="en"><teiHeader><titleStmt><title>All</title></titleStmt><transcriptionDesc ident="cGAT"/><person xml:id="P" n="PE"/></teiHeader>
        <TEI xml:id="one"><text><u who="#P">a (.)</u></text></TEI><teiCorpus><TEI><text><u who="#P">b</u></text></TEI></teiCorpus></teiCorpus>"##;
    let (transcripts, findings) = try_read(xml.as_bytes()).unwrap();
    let describe =
        |one: &Transcript| format!("{} {} {} {}", one.name, shown(one), one.speakers[0].label, one.tokens[0].lang);
    assert_eq!(transcripts.iter().map(describe).collect::<Vec<_>>(), ["one a·(.) PE en", "2 b PE en"]);
    assert_eq!(pairs(&transcripts[1].metadata), ["corpus_title=All", "convention=cGAT"]);
    assert_eq!(findings, []);
}
