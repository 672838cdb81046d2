//! The layouts of typed transcripts.

use crate::support::*;

#[test]
fn labels_are_found_in_every_layout() {
    let layouts = [
        "Ann: good day\nBo: no way\nAnn: yes\n",
        "Ann:good day\nBo:no way\nAnn:yes\n",
        "Ann\tgood day\nBo\tno way\nAnn\tyes\n",
        "**Ann:** good day\n\n**Bo:** no way\n\n**Ann:** yes\n",
        "Ann:\ngood day\n\nBo:\nno way\n\nAnn:\nyes\n",
        "1 Ann: good\n2      day\n3 -> Bo: no way\n4 Ann: yes\n",
        "1.\tAnn:\tgood day\n2.\tBo:\tno way\n3.\tAnn:\tyes\n",
        "0001  Ann   good\n0002        day\n0003  Bo    no way\n0004  Ann   yes\n",
        "Talk at home\nDate: 3 May 2024\nInterviewer: Jane Doe\n\nAnn: good day\nBo: no way\nAnn: yes\n",
        "---\nguest: Bo\nview_count: 19\nchannel: We talk\n---\n\nAnn: good day\nBo: no way\nAnn: yes\n",
        "Ann: Ann Berg\nPlace: Kiel\n-----\n01 Ann: good day\n02 Bo: no way\n03 Ann: yes\n04\n",
    ];
    for text in layouts {
        assert_eq!(outline(&read_typed(text)), ["Ann -: good day", "Bo -: no way", "Ann -: yes"], "{text}");
    }
}

#[test]
fn names_and_times_are_found_in_every_layout() {
    let layouts = [
        "Ann Berg  0:03\ngood day\n\nSpeaker 2  0:09\nno way\n",
        "[Ann Berg] 00:00:03\ngood day\n\n[Speaker 2] 00:00:09\nno way\n",
        "Ann Berg (00:03):\ngood day\n\nSpeaker 2 (00:09):\nno way\n",
        "Ann Berg [00:00:03]: good day\nSpeaker 2 [00:00:09]: no way\n",
        "[00:00:03] Ann Berg: good day\n[00:00:09] Speaker 2: no way\n",
        "00:00:03 Ann Berg\ngood day\n00:00:09 Speaker 2\nno way\n",
        "0:03\nAnn Berg: good day\n0:09\nSpeaker 2: no way\n",
    ];
    for text in layouts {
        let transcript = read_typed(text);
        assert_eq!(outline(&transcript), ["Ann Berg 3-9: good day", "Speaker 2 9-: no way"], "{text}");
        assert_eq!(
            [exact_times(&transcript, "good").0, exact_times(&transcript, "day").1],
            [Some(3.0), None],
            "{text}"
        );
    }
}

#[test]
fn numbers_letters_and_unknown_speakers_are_labels() {
    assert_eq!(outline(&read_typed("1: so\n2: no\n1: yes\n2: oh\n")), ["1 -: so", "2 -: no", "1 -: yes", "2 -: oh"]);
    assert_eq!(outline(&read_typed("Q. Where?\nA. At\nhome\nQ. Oh\n")), ["Q -: Where ?", "A -: At home", "Q -: Oh"]);
    assert_eq!(outline(&read_typed("(Ann): → so\n( ): no\n")), ["Ann -: so", "? -: no"]);
    let meeting = "0:00:01.0 --> 0:00:02.4\nAnn Berg\nHello there.\n0:00:03.0 --> 0:00:04.0\nBo\nHi\n";
    assert_eq!(outline(&read_typed(meeting)), ["Ann Berg 1-2.4: Hello there .", "Bo 3-4: Hi"]);
}

#[test]
fn the_habits_of_services_and_courts_are_no_talk() {
    let service =
        read_typed("Ann (00:03):\nHello\n\n(00:21):\nToday\n\nTom (00:35):\nThanks\n\nTranscribed by a program\n");
    assert_eq!(
        (outline(&service), exact_times(&service, "Today").0),
        (vec!["Ann 3-35: Hello Today".into(), "Tom 35-: Thanks".into()], Some(21.0))
    );
    let court = read_typed("        THE COURT:  Sit\nQ.   Where\nA.   Here\n        MR. JONES:  No\nQ.   And\n");
    assert_eq!(outline(&court), ["THE COURT -: Sit", "Q -: Where", "A -: Here", "MR. JONES -: No", "Q -: And"]);
    let table = "timestamp,speaker,words\n[00:00:03],DB:,state your name\n";
    let transcripts =
        try_read(corpus_formats::Format::Table, table.as_bytes(), &Default::default()).unwrap().transcripts;
    assert_eq!(outline(&transcripts[0]), ["DB 3-: state your name"]);
}

#[test]
fn a_header_is_metadata() {
    let transcript = read_typed(
        "Kitchen talk\nDate: 3 May 2024\nInterviewer: Jane Doe\n\nInterviewer: Okay\nB: Date: none.\nInterviewer: so\n",
    );
    assert_eq!(
        ["header", "date", "interviewer"].map(|key| transcript.metadata.get(key).unwrap()),
        ["Kitchen talk", "2024-05-03", "Jane Doe"]
    );
    assert_eq!(plain_words(&transcript), "Okay Date none so");
}

#[test]
fn a_lengthened_word_is_no_label_and_a_pause_in_its_own_line_is_nobodys() {
    let transcript = read_typed("01 Ann: .hh we[ll\n02      No: way\n03      (0.8)\n04      Ye:s\n05 Bo:  oh\n");
    assert_eq!(outline(&transcript), ["Ann -: ((.hh)) well No: way", " -: (0.8)", "Ann -: Ye:s", "Bo -: oh"]);
}

#[test]
fn a_line_with_start_and_end_is_a_contribution() {
    assert_eq!(
        outline(&read_typed("[00:01.000 --> 00:02.500]  good day\n[00:03.000 --> 00:04.000]  no way\n")),
        [" 1-2.5: good day", " 3-4: no way"]
    );
}
