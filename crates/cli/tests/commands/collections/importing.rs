//! Importing tables, and keeping those that an export would replace.

use std::fs;

use super::{copy_folder, count, fields, talk};
use crate::support::{Desk, repository};

const TALK: &str = "größer ja 007 | B: ja ja -en | ja łódź";

/// With an export of each `ja`, as cells.
fn exported() -> (Desk, Vec<Vec<String>>) {
    let desk = Desk::new();
    desk.write("01.xml", talk(TALK));
    desk.index(&["build"]).ok();
    let table = desk.query(&["ja", "--format", "tsv"]).ok();
    let mut rows = Vec::from_iter(table.lines().map(|line| Vec::from_iter(line.split('\t').map(String::from))));
    rows.iter_mut().zip(["Turn type", "ä", "b", "c", "d"]).for_each(|(row, code)| row.push(code.into()));
    (desk, rows)
}

fn joined(rows: &[Vec<String>], delimiter: &str) -> String {
    rows.iter().map(|row| row.join(delimiter) + "\r\n").collect()
}

fn codes(desk: &Desk) -> String {
    fields(desk, &["<c/>", "--columns", "c.Turn_type"], &["from", "c.Turn_type"])
}

#[test]
fn what_spreadsheets_save_gives_the_same_items() {
    let (desk, mut rows) = exported();
    let clean = joined(&rows, ",");
    rows[1..].reverse();
    // The name 01 has become a number.
    rows[1..].iter_mut().for_each(|row| row[0] = "1".into());
    let german = joined(&rows, ";");
    let western = german.chars().map(|letter| u8::try_from(letter).unwrap_or(b'?'));
    let unicode = format!("\u{feff}{}", joined(&rows, "\t"));
    rows.iter_mut().for_each(|row| row.rotate_right(1));
    let tables = [
        clean.into_bytes(),
        western.collect(),
        unicode.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("sep=;\nMy hits;;\n\n{};;;\n", joined(&rows, ";")).into_bytes(),
    ];
    for table in tables {
        desk.write(".t.csv", table);
        desk.index(&["import", ".t.csv", "--collect", "c"]).ok();
        assert_eq!(codes(&desk), "1:ä 3:b 4:c 6:d");
        fs::remove_dir_all(desk.path("corpus.collections")).unwrap();
    }
}

#[test]
fn an_import_merges_and_takes_away_only_when_told_to() {
    let (desk, mut rows) = exported();
    let import = |rows: &[Vec<String>], flags: &[&str]| {
        desk.write(".t.csv", joined(rows, ","));
        desk.index(&[&["import", ".t.csv", "--collect", "c"], flags].concat())
    };
    let code = rows[0].len() - 1;
    rows[4][code] = "007".into();
    assert!(import(&rows, &[]).ok().starts_with("4 items added, 4 codes set."));
    rows.remove(1);
    [(1, ""), (2, "x"), (3, "7")].into_iter().for_each(|(row, value)| rows[row][code] = value.into());
    import(&rows, &[]).assert_says(0, &["was `c`, and is now `x`", "no row for 1 item", "`007` has become `7`"]);
    assert_eq!(codes(&desk), "1:ä 3:b 4:x 6:007");
    import(&rows, &["--drop-missing", "--clear-empty"]).ok();
    assert_eq!(codes(&desk), "3:null 4:x 6:007");
    rows.iter_mut().zip(["drop", "x", "", "no"]).for_each(|(row, mark)| row.push(mark.into()));
    import(&rows, &[]).ok();
    assert_eq!(codes(&desk), "4:x 6:007");
    rows[3][code] = "X".into();
    import(&rows, &[]).assert_says(0, &["has both `x` and `X`"]);
}

#[test]
fn what_cannot_be_used_is_named_by_row_and_cause() {
    let (desk, mut rows) = exported();
    let code = rows[0].len() - 1;
    rows.extend([rows[4].clone(), rows[4].clone()]);
    rows[1][0] = "other".into();
    rows[1][8] = "ganz anders".into();
    rows[2][9] = "nein".into();
    rows[3][code] = "#NAME?".into();
    rows[5][code] = "e".into();
    rows[6].push("stray".into());
    desk.write(".t.csv", joined(&rows, ","));
    let causes = [
        "row 2: `ja` in other: its transcript is not in the corpus",
        "row 3: `nein` in 01",
        "row 4: Turn_type is the error",
        "row 6: Turn_type is `e`, but row 5 has `d`",
        "row 7: it has more cells",
    ];
    desk.index(&["import", ".t.csv", "--collect", "c"]).assert_says(1, &causes);
    assert_eq!(codes(&desk), "4:null 6:d");
    desk.write(".t.csv", "value,count\nja,4\n");
    desk.index(&["import", ".t.csv", "--collect", "d"]).assert_says(2, &["`transcript` and `match`"]);
    assert!(!desk.path("corpus.collections/d.collection").exists());
}

#[test]
fn a_table_that_is_older_than_a_correction_lands_on_the_right_words() {
    let (desk, rows) = exported();
    desk.write(".t.csv", joined(&rows, ","));
    desk.write("01.xml", talk(&format!("so ach {}", TALK.replace("ja ja", "ja"))));
    desk.index(&["build"]).ok();
    desk.index(&["import", ".t.csv", "--collect", "c"]).assert_says(1, &["row 3", "row 4", "unclear which words"]);
    assert_eq!(codes(&desk), "3:ä 7:d");
}

#[test]
fn a_users_column_is_told_from_the_corpuss_by_its_values() {
    let (desk, _) = exported();
    let table = desk.query(&["ja", "--columns", "kind,words", "--format", "csv"]).ok();
    desk.write(
        ".t.csv",
        String::from_iter(table.lines().zip(["type", "a", "b", "c", "d"]).map(|(row, code)| format!("{row},{code}\n"))),
    );
    desk.index(&["import", ".t.csv", "--collect", "c"]).assert_says(0, &["have not become codes: kind, words."]);
    assert_eq!(count(&desk, &["<c type=\"a\"/>"]), 1);
}

#[test]
fn tables_of_release_0_1_and_of_libreoffice_are_imported() {
    let desk = kitchen();
    for table in fs::read_dir(desk.path(".tables")).unwrap().map(|entry| entry.unwrap().path()) {
        desk.index(&["import", table.to_str().unwrap(), "--collect", "c"]).ok();
        assert_eq!(fields(&desk, &["<c/>"], &["from"]), "4 5 6 12", "{table:?}");
        let name = table.file_name().unwrap().to_str().unwrap();
        if name.starts_with("libreoffice") && !name.contains("uncoded") {
            let codes = fields(&desk, &["<c/>", "--columns", "c.Funktion"], &["c.Funktion"]);
            // This code page has no ü.
            let letter = if name.contains("1251") { '?' } else { 'ü' };
            assert_eq!(codes, format!("Zustimmung R{letter}ckmeldung a; b Partikel"), "{name}");
        }
        fs::remove_file(desk.path("corpus.collections/c.collection")).unwrap();
    }
}

#[test]
fn an_export_keeps_a_table_that_has_the_users_work() {
    let (desk, rows) = exported();
    let coded = joined(&rows, ";");
    for copy in ["t.kept.csv", "t.kept-2.csv"] {
        desk.write("t.csv", &coded);
        desk.query(&["ja", "--output", "t.csv"]).assert_says(0, &["(Turn type)", copy]);
        assert_eq!(fs::read_to_string(desk.path(copy)).unwrap(), coded);
    }
    desk.index(&["import", "t.kept.csv", "--collect", "c"]).ok();
    for file in ["t.csv", "t.csv", "t.xlsx", "t.xlsx"] {
        let outcome = desk.query(&["ja", "--columns", "norm,lemma,pos,c.Turn_type", "--output", file]);
        assert!(outcome.status == 0 && !outcome.err.contains("kept"), "{outcome:?}");
    }
    desk.query(&["ja", "--count", "--output", "t.xlsx"]).assert_says(0, &["t.kept.xlsx"]);
    desk.write("t.csv", fs::read_to_string(desk.path("t.csv")).unwrap().replace(",b,", ",new,"));
    let again = desk.query(&["ja", "--columns", "norm,lemma,pos,c.Turn_type", "--output", "t.csv"]);
    again.assert_says(0, &["has codes that this export lacks"]);
}

fn kitchen() -> Desk {
    let desk = Desk::new();
    copy_folder(&repository().join("crates/cli/tests/collection-1"), &desk.path(""));
    desk.index(&["build"]).ok();
    desk
}

#[test]
fn tags_that_the_user_has_filled_in_are_kept_and_become_codes() {
    let desk = kitchen();
    let table = desk.query(&["ja", "--format", "csv"]).ok().replacen("ja,,,,,", "ja,,PTKANT,,,", 1);
    desk.write("t.csv", &table);
    desk.query(&["ja", "--output", "t.csv"]).assert_says(0, &["has other tags", "t.kept.csv"]);
    // Neither other names for our columns nor a remark in the context matter.
    let table =
        table.replace("time_exact", "Time exact").replace("norm", "NORM").replacen("noch Käse da", "[unclear]", 1);
    desk.write("t.csv", table);
    desk.index(&["import", "t.csv", "--collect", "c"]).ok();
    assert!(
        desk.index(&["collections"])
            .ok()
            .starts_with("c: 4 items, 0 dropped, 0 lost\n  pos: PTKANT (1), 3 without\nja")
    );
}

#[test]
fn a_workbook_that_a_spreadsheet_has_saved_is_kept_even_without_a_new_column() {
    let desk = kitchen();
    fs::copy(desk.path(".tables/libreoffice-uncoded.xlsx"), desk.path("t.xlsx")).unwrap();
    desk.query(&["ja", "--output", "t.xlsx"]).assert_says(0, &["saved by a spreadsheet", "t.kept.xlsx"]);
    fs::copy(desk.path(".tables/release-0.1.xlsx"), desk.path("t.xlsx")).unwrap();
    desk.query(&["ja", "--output", "t.xlsx"]).ok();
    assert!(!desk.path("t.kept-2.xlsx").exists());
}
