//! Collecting, coding and counting.

use super::{collect_numbered, copy_of_sample, count, desk_with, fields, rows};

#[cfg(unix)]
#[test]
fn the_examples_of_the_manual_run_and_print_what_it_shows() {
    let desk = copy_of_sample();
    let page = std::fs::read_to_string(crate::support::repository().join("docs/collections.md")).unwrap();
    let programs = std::path::Path::new(env!("CARGO_BIN_EXE_corpus-query")).parent().unwrap().display();
    let blocks = |kind: &'static str| page.split(kind).skip(1).map(|rest| rest.split("```").next().unwrap());
    let script = format!("PATH='{programs}':$PATH\n{}", String::from_iter(blocks("```sh\n")));
    let printed = desk.run("sh", &["-ec", &script]).ok();
    assert!(blocks("```text\n").all(|shown| printed.contains(shown)), "{printed}");
    assert_eq!(count(&desk, &["<sehr/>"]), count(&desk, &["sehr"]));
}

#[test]
fn hits_are_added_once_and_dropped_ones_stay_out() {
    let desk = desk_with("ja eins ja zwei ja drei");
    let collect =
        |more: &[&str], says: &str| desk.query(&[&["ja", "--collect", "c"], more].concat()).assert_says(0, &[says]);
    collect(&["--limit", "2", "--code", "a=x"], "2 items added, 2 codes set");
    collect(&["--limit", "1", "--drop"], "1 item dropped");
    collect(&[], "1 item added, 1 hit left out as dropped. The collection c has 2 items.");
    assert_eq!(fields(&desk, &["ja", "--columns", "c,c.a"], &["c", "c.a"]), "null:null c:x c:null");
    assert_eq!(fields(&desk, &["ja !within c"], &["from"]), "0");
    collect(&["--keep", "--code", "A=y"], "1 item taken back, 1 code set, 2 codes changed");
    collect(&["--offset", "2", "--delete"], "1 item deleted");
    desk.index(&["collections", "c", "--items", "2", "--code", "a="]).ok();
    assert_eq!(fields(&desk, &["<c/>", "--freq", "c.a"], &["value", "count"]), "null:1 y:1");
    desk.index(&["collections", "c", "--items", "9", "--drop"]).assert_says(2, &["no item 9"]);
    desk.index(&["collections", "c", "--delete"]).assert_says(2, &["--items"]);
    desk.query(&["ja", "--drop"]).assert_says(2, &["--collect"]);
    desk.query(&["<d/>"]).assert_says(2, &["Its collections are: c."]);
}

#[test]
fn codes_stay_text_in_every_format() {
    let (desk, codes) = (desk_with("a b c d e f"), ["007", "=1+1", "1.10", "7", "-x", "a;\"b\""]);
    for (word, code) in ["a", "b", "c", "d", "e", "f"].into_iter().zip(codes) {
        desk.query(&[word, "--collect", "c", "--code", &format!("v={code}")]).ok();
    }
    assert_eq!(Vec::from_iter(rows(&desk, &["<c/>", "--columns", "c.v"]).iter().map(|row| row["c.v"].clone())), codes);
    assert_eq!(fields(&desk, &["<c v=\"7\"/>"], &["match"]), "d");
    for (number, file) in ["t.csv", "t.tsv", "t.xlsx"].into_iter().enumerate() {
        desk.query(&["<c/>", "--columns", "c.v", "--output", file]).ok();
        let own = ["--collections", &format!(".{number}")];
        desk.index(&[&["import", file, "--collect", "c"], &own[..]].concat()).ok();
        assert_eq!(fields(&desk, &[&["<c/>", "--columns", "c.v"], &own[..]].concat(), &["c.v"]), codes.join(" "));
    }
    desk.query(&["<c/>", "--freq", "c.v", "--output", "f.xlsx"]).ok();
    for (file, column) in [("t.xlsx", 11), ("f.xlsx", 0)] {
        let mut workbook: calamine::Xlsx<_> = calamine::open_workbook(desk.path(file)).unwrap();
        let sheet = calamine::Reader::worksheet_range_at(&mut workbook, 0).unwrap().unwrap();
        assert!(sheet.rows().all(|row| matches!(row[column], calamine::Data::String(_))), "{file}");
    }
}

#[test]
fn items_that_overlap_keep_their_own_codes() {
    let desk = desk_with("a b c d");
    for (query, code) in [("a b", "v=ab"), ("b", "v=b"), ("b c", "v=bc")] {
        desk.query(&[query, "--collect", "c", "--code", code]).ok();
    }
    assert_eq!(fields(&desk, &["<c/>", "--freq", "c.v"], &["value", "count"]), "ab:1 b:1 bc:1");
    assert_eq!(fields(&desk, &["b", "--freq", "c.v"], &["value", "count"]), "b:1");
    assert_eq!(fields(&desk, &["c d", "--columns", "c.v"], &["c.v"]), "bc");
}

#[test]
fn every_kind_of_hit_comes_back_as_it_was() {
    let (desk, shown) = (copy_of_sample(), ["transcript", "speaker", "from", "to", "start", "end"]);
    let queries: [&[&str]; 9] = [
        &["<phones/>"],
        &["<phones/> <phones/>"],
        &["<mb/>"],
        &["<gesture/>"],
        &["<zero/>"],
        &["<lemma=\"abholen\"/>"],
        &["<u/>"],
        &["<para/>"],
        &["pos=ADJA pos=NN", "--scope", "speaker"],
    ];
    for (number, query) in queries.into_iter().enumerate() {
        let (name, hits) = (format!("c{number}"), fields(&desk, query, &shown));
        let (layer, all) = (format!("<{name}/>"), count(&desk, query));
        desk.query(&[query, &["--collect", &name]].concat()).assert_says(0, &[&format!("has {all} item")]);
        assert_eq!(fields(&desk, &[&layer], &shown), hits, "{query:?}");
        // Neither the query's table nor the collection's own has a hit that is no item.
        collect_numbered(&desk, &name, query, &[]);
        let numbers = Vec::from_iter((1..=all).map(|number| number.to_string())).join(" ");
        for query in [query, &[&layer]] {
            let code = format!("{name}.n");
            assert_eq!(fields(&desk, &[query, &["--columns", &code]].concat(), &[&code]), numbers, "{query:?}");
        }
        desk.query(&[&layer, "--collect", &name]).assert_says(0, &["Nothing has changed"]);
    }
    desk.query(&["<phones=\"n\"/>", "--limit", "2", "--collect", "some"]).ok();
    assert_eq!(count(&desk, &["<phones/>", "--having", "some="]), count(&desk, &["<phones/>"]) - 2);
}

#[test]
fn a_name_is_refused_if_no_query_or_file_could_have_it() {
    let desk = desk_with("ja");
    desk.query(&["ja", "--collect", "Übung-1_b"]).ok();
    assert_eq!(count(&desk, &["<U\u{308}bung-1_b/> within Übung-1_b"]), 1);
    let long = "x".repeat(61);
    for name in ["../x", "a b", "a.b", "1a", "", "u", "seg", "lemma", "pause", "speaker", "CON", "com1", &long] {
        desk.query(&["ja", "--collect", name]).assert_says(2, &["cannot be called"]);
    }
    desk.query(&["ja", "--collect", "übung-1_b"]).assert_says(2, &["there is a collection"]);

    desk.query(&["ja", "--collect", "topic"]).ok();
    desk.write("b.vrt", "<text id=\"b\">\n<topic>\nso\n</topic>\n<topic>\nnein\n</topic>\n</text>\n");
    desk.index(&["build"]).ok();
    desk.query(&["<topic/>"]).assert_says(0, &["does not mean the collection topic"]);
    assert_eq!(count(&desk, &["<topic/>"]), 2);
}
