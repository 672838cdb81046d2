use crate::*;

#[test]
fn coma_joins_by_link_and_by_id_or_abbreviation() {
    let coma = r#"<Corpus Name="C"><CorpusData><Communication Id="c" Name="Talk"><Setting><Person>1</Person><Person>2</Person></Setting>
        <Description><Key Name="Communication type">debate</Key></Description><Transcription Id="t"><NSLink>in/a.exb</NSLink></Transcription>
        <Location><Period><PeriodStart>2008-05-25T22:45:00</PeriodStart></Period><City>Berlin</City></Location></Communication>
        <Speaker Id="1"><Sigle>X</Sigle><Sex>female</Sex></Speaker><Speaker Id="2"><Sigle>BE</Sigle><Sex>male</Sex></Speaker>
        <Speaker Id="3"><Sigle>BE</Sigle><Sex>other</Sex></Speaker></CorpusData></Corpus>"#;
    let transcript = talk(&[r#"n="AN" sex="2"><idno>1</idno></person><x"#, r#"n="BE""#, r#"n="CE""#]);
    let outcome = read(&[("c.coma", coma), ("in/a.xml", &transcript)]);
    assert_eq!(outcome.of_speakers("sex"), ["female", "male", ""]);
    assert_eq!(
        (outcome.of_transcripts("communication_type"), outcome.of_transcripts("date")),
        (vec!["debate"], vec!["2008-05-25"])
    );
    assert_eq!(outcome.transcripts[0].speakers[1].identity, "2");
    assert_eq!(outcome.messages(), ["no entry names the speaker `CE`"]);
}

#[test]
fn a_person_list_serves_pointers_and_same_as() {
    let outcome = read(&[
        ("people.xml", r#"<listPerson><person xml:id="P" n="PE" sex="f"/><person xml:id="Q" sex="m"/></listPerson>"#),
        ("a.xml", r#"<TEI><u who="people.xml#P">a</u></TEI>"#),
        ("b.xml", &talk(&[r##"sameAs="#Q" sex="?""##])),
    ]);
    assert_eq!(outcome.of_speakers("sex"), ["f", "m"]);
    assert_eq!(
        (outcome.transcripts[0].speakers[0].label.as_str(), outcome.transcripts[1].speakers[0].identity.as_str()),
        ("PE", "Q")
    );
    assert_eq!(outcome.findings, []);
}

#[test]
fn the_header_of_an_empty_transcript_is_no_list_for_the_others() {
    let empty = r#"<TEI><teiHeader><person xml:id="S0" sex="m"/></teiHeader><text/></TEI>"#;
    assert_eq!(read(&[("empty.xml", empty), ("a.xml", &talk(&[r#"sex="f""#]))]).of_speakers("sex"), ["f"]);
}

#[test]
fn a_broken_list_fails_by_itself() {
    let outcome = read(&[("people.xml", "<listPerson><person"), ("a.xml", &talk(&[""]))]);
    assert_eq!((outcome.names(), outcome.errors.len(), outcome.other_files), (vec!["a"], 1, 0));
}
