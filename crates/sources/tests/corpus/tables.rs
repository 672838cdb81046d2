use crate::*;

/// Reads `a.xml` with the speakers AN and BE and `b.xml` with AN, beside a table that is named.
fn with_table(table: impl AsRef<[u8]>) -> Result<Outcome, Error> {
    let top = folder(&[("c/a.xml", &talk(&[r#"n="AN" age="1""#, r#"n="BE""#])), ("c/b.xml", &talk(&[r#"n="AN""#]))]);
    std::fs::write(top.path().join("t.csv"), table).unwrap();
    try_read(&[&top.path().join("c")], &[&top.path().join("t.csv")])
}

#[test]
fn a_german_excel_gives_the_same_as_a_clean_table() {
    let clean = with_table("Größe,Name,born,income\n1.5,AN,2026-12-21,1234\n1.82,BE,1990-02-01,1234.5\n").unwrap();
    assert_eq!((clean.of_speakers("größe"), clean.of_speakers("born")[1]), (vec!["1.5", "1.82", "1.5"], "1990-02-01"));
    assert_eq!(clean.transcripts[1].speakers[0].identity, "AN");
    let german = b"Sprecher, Stand 2026;;;\r\n;;;\r\nGr\xF6\xDFe;Name ;born;income\r\n1,5;AN;21.12.2026;1.234\r\n;;;\r\n1,82;BE;1.2.1990;1.234,5\r\n;;;\r\n";
    let american = "\u{FEFF}Größe, Name, born, income\n1.5, AN, 12/21/2026, \"1,234\"\n1.82, BE, 2/1/1990, \"1,234.5\"";
    for table in [german, american.as_bytes()] {
        let outcome = with_table(table).unwrap();
        assert_eq!((outcome.transcripts, outcome.findings), (clean.transcripts.clone(), vec![]));
    }
}

#[test]
fn a_workbook_is_read_sheet_by_sheet() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let day = rust_xlsxwriter::ExcelDateTime::from_ymd(2026, 12, 21).unwrap();
    let speakers =
        workbook.add_worksheet().write(0, 0, "Title").unwrap().write_row(2, 1, ["id", "age", "born"]).unwrap();
    speakers.write(3, 1, "AN").unwrap().write(3, 2, 1.234).unwrap();
    speakers.write_with_format(3, 3, &day, &rust_xlsxwriter::Format::new().set_num_format("dd.mm.yyyy")).unwrap();
    workbook
        .add_worksheet()
        .write_row_matrix(0, 0, [["file", "place"], ["A.wav", "Kiel"], ["c\\b.exb", "Ulm"]])
        .unwrap();
    let outcome = with_table(workbook.save_to_buffer().unwrap()).unwrap();
    assert_eq!(
        (outcome.of_speakers("age"), outcome.of_speakers("born")[0]),
        (vec!["1.234", "", "1.234"], "2026-12-21")
    );
    assert_eq!(outcome.of_transcripts("place"), ["Kiel", "Ulm"]);
}

#[test]
fn values_with_two_readings_are_named() {
    let outcome = with_table("id;born;income;left\nAN;01/02/2024;1.234;21.12.26\nBE;;;").unwrap();
    assert_eq!(
        outcome.messages(),
        [
            "`1.234` in the column `income` may be 1234 or 1.234",
            "`01/02/2024` in the column `born` may be 2024-02-01 or 2024-01-02",
            "`21.12.26` in the column `left` may be 1926-12-21 or 2026-12-21",
        ]
    );
}

#[test]
fn rows_and_speakers_without_a_partner_are_reported() {
    let outcome = with_table("id,age,sex\nan,30,f\n\nZZ,40,m\nan,31,f").unwrap();
    assert_eq!((outcome.of_speakers("age"), outcome.of_speakers("sex")), (vec!["1", "", ""], vec!["f", "", "f"]));
    assert_eq!(
        outcome.messages(),
        ["no entry names the speaker `BE`", "`an` has another `age` in line 2", "there is no speaker `ZZ`"]
    );
    assert_eq!(outcome.findings[2].location.line, 4);
}

#[test]
fn rows_that_disagree_about_someone_who_is_not_there_are_no_error() {
    let outcome = with_table("id,age\nAN,30\nBE,31\nZZ,40\nZZ,41").unwrap();
    assert_eq!(outcome.messages(), ["there is no speaker `ZZ`"; 2]);
}

#[test]
fn the_kind_of_table_follows_from_its_keys() {
    let both = with_table("text,who,role\na,AN,host\na,BE,guest\nb,AN,guest").unwrap();
    assert_eq!(both.of_speakers("role"), ["host", "guest", "guest"]);
    let transcripts = with_table("host,text,place\nAN,a,Kiel\nAN,b,Ulm").unwrap();
    assert_eq!(
        (transcripts.of_transcripts("place"), transcripts.of_speakers("place")),
        (vec!["Kiel", "Ulm"], vec![""; 3])
    );
    assert_eq!(with_table("partner,id,age\nBE,AN,30\nAN,BE,40").unwrap().of_speakers("age"), ["30", "40", "30"]);
}

#[test]
fn a_named_table_that_cannot_be_used_is_an_error() {
    for (table, message) in [
        ("one,other,age\nBE,AN,30\nAN,BE,40", "both `one` and `other` could be the key column"),
        ("id,age\nX,1", "such as the transcript `a` or the speaker `AN`"),
        ("id,size\nAN,1,5\nBE,2\nCE,3", "t.csv:2: the row has 3 cells, but there are 2 columns"),
        ("id,note\nAN,\"open\nBE,b", "t.csv:2: a quote is not closed"),
        ("", "holds no table"),
        ("PK\x03\x04", "no XLSX workbook"),
    ] {
        let error = with_table(table).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn tables_in_the_folder_are_used_unless_they_are_something_else() {
    let outcome = read(&[
        ("a.xml", &talk(&[r#"n="AN""#, r#"n="BE""#])),
        ("couples.csv", "one,other,age\nBE,AN,30\nAN,BE,40"),
        ("corpus.toml", "[[metadata]]\nfile = 'couples.csv'\nspeaker = 'Other'"),
        ("places.tsv", "file\tplace\na.xml\t\"Kiel\nb.xml\tUlm"),
        ("hits.csv", "transcript,speaker,left,match,right\na,AN,x,y,z"),
        ("prices.csv", "fruit,price\napple,1"),
    ]);
    assert_eq!(
        (outcome.of_speakers("age"), outcome.of_transcripts("place"), outcome.of_speakers("match")),
        (vec!["30", "40"], vec!["\"Kiel"], vec!["", ""])
    );
    assert_eq!(
        outcome.findings.iter().map(|finding| finding.fault.code).collect::<Vec<_>>(),
        ["unused-table", "unmatched-row"]
    );
}

#[test]
fn damaged_tables_are_joined_or_refused() {
    let table = b"Title;;\r\nid;born;size\r\nAN;21.12.2026;\"1,5\"\r\nBE;1/2/1990 8:05;1.234,5\r\n";
    for index in 0..table.len() {
        for byte in [b'"', b';', b'\n', b',', 0, 0xC3] {
            let mut damaged = table.to_vec();
            damaged[index] = byte;
            match with_table(damaged) {
                Ok(outcome) => assert_eq!(outcome.names(), ["a", "b"]),
                Err(error) => assert!(error.location().path.ends_with("t.csv")),
            }
        }
    }
}

#[test]
fn hidden_sheets_are_not_read_and_merged_cells_fill_their_rows() {
    let (mut workbook, plain) = (rust_xlsxwriter::Workbook::new(), rust_xlsxwriter::Format::new());
    let sheet = workbook.add_worksheet().write_row(1, 0, ["region", "id"]).unwrap();
    sheet.merge_range(0, 0, 0, 1, "Title", &plain).unwrap().merge_range(2, 0, 3, 0, "Nord", &plain).unwrap();
    sheet.write_column(2, 1, ["AN", "BE"]).unwrap();
    workbook.add_worksheet().write_row_matrix(0, 0, [["id", "region"], ["AN", "old"]]).unwrap().set_hidden(true);
    assert_eq!(with_table(workbook.save_to_buffer().unwrap()).unwrap().of_speakers("region"), ["Nord"; 3]);
}

#[test]
fn a_table_holds_in_its_folder_and_one_label_in_two_folders_is_two_people() {
    let (talk, ages) = (talk(&[r#"n="AN""#]), |age| format!("speaker,age\nAN,{age}\n"));
    let outcome = read(&[
        ("east/a.xml", &talk),
        ("north/a.xml", &talk),
        ("north/ages.csv", &ages(20)),
        ("south/talks/a.xml", &talk),
        ("south/metadata/ages.csv", &ages(70)),
        ("metadata/sexes.csv", "speaker,sex\nAN,f\n"),
    ]);
    assert_eq!((outcome.of_speakers("age"), outcome.of_speakers("sex")), (vec!["", "20", "70"], vec!["f"; 3]));
    assert_eq!(outcome.messages(), [""; 0]);
    let outcome = read(&[("a/a.xml", &talk), ("a/t.csv", &ages(1)), ("b/a.xml", &talk), ("b/t.csv", &ages(1))]);
    assert_ne!(outcome.transcripts[0].speakers[0].identity, outcome.transcripts[1].speakers[0].identity);
}

#[test]
fn tables_that_disagree_lose_the_value_also_if_their_keys_differ() {
    let outcome = read(&[
        ("a.xml", &talk(&[r#"n="AN""#, r#"n="BE""#])),
        ("b.xml", &talk(&[r#"n="AN""#])),
        ("one.csv", "speaker,age,sex\nAN,30,f\nBE,40,m\n"),
        ("two.csv", "file,speaker,age\na,AN,30\na,BE,40\nb,AN,31\n"),
    ]);
    assert_eq!((outcome.of_speakers("age"), outcome.of_speakers("sex")), (vec!["30", "40", ""], vec!["f", "m", "f"]));
    assert_eq!(outcome.messages(), ["`AN` in `b` has another `age` in one.csv"]);
}

#[test]
fn a_text_with_tabs_is_a_table_unless_it_is_talk() {
    let outcome = read(&[
        ("corpus.toml", "transcripts = ['*.txt']"),
        ("a.txt", "Speaker\tja gut\nAN\tnein\nSpeaker\tdoch\nAN\tgut\n"),
        ("people.txt", "Speaker\tAge\nAN\t30\n"),
    ]);
    assert_eq!((outcome.names(), outcome.of_speakers("age")), (vec!["a"], vec!["", "30"]));
}
