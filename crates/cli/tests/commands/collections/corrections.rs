//! Finding items again, in the cases that are easy to get wrong.

use std::fs;

use super::{collect_numbered, count, fields, talk};
use crate::support::Desk;

const HERE: [&str; 2] = ["--corpus", "."];

fn collected(files: &[(&str, &str)], query: &str) -> Desk {
    let desk = Desk::new();
    files.iter().for_each(|(name, text)| desk.write(name, talk(text)));
    collect_numbered(&desk, "c", &[query], &HERE);
    desk
}

/// The number of each item that is found, and where.
fn found(desk: &Desk, place: &str) -> String {
    fields(desk, &["<c/>", "--corpus", ".", "--columns", "c.n"], &["c.n", place])
}

#[test]
fn an_item_is_found_only_where_one_reading_is_clear() {
    let cases = [
        ("ja", "so ja gut", "ach so ja gut", "1:2"),
        ("ja", "so ja gut", "so gut", ""),
        ("ja", "so ja gut", "so nein gut", ""),
        ("nich", "das geht nich so gut", "das geht nicht so gut", "1:2"),
        ("ja", "so ja ja ja gut", "ach so ja ja ja gut", "1:2 2:3 3:4"),
        ("ja", "so ja ja ja gut", "so ja ja gut", ""),
        ("ja", "so ja ja ja gut", "so ja ja ja ja gut", ""),
        // Ids that have stayed tell, and those that were given anew do not.
        ("ja", "so/w1 ja/w2 ja/w3 ja/w4 gut/w5", "so/w1 ja/w3 ja/w4 gut/w5", "2:1 3:2"),
        ("ja", "ja/w1 ja/w2 ja/w3", "ja/n ja/w1 ja/w2 ja/w3", "1:1 2:2 3:3"),
        ("ja", "so/w1 ja/w2 ja/w3 ja/w4 gut/w5", "so/w1 ja/w2 ja/w3 gut/w4", ""),
        ("ja", "so/w1 ja/w2 gut/w3 ja/w4 da/w5", "ja/w1 gut/w2 ja/w3 da/w4", "1:0 2:2"),
        ("ja", "so/w1 ja/w2 gut/w3", "so/w1 ja/new gut/w3", ""),
        ("ja", "so/a.1 ja/a.2 ja/a.3 | B: gut/b.1 da/b.2", "so/a.1 ja/a.2 | B: gut/b.1 da/b.2", ""),
        // An addition and a removal leave most ids where they were.
        (
            "ja",
            "a/w1 b/w2 c/w3 ja/w4 ja/w5 d/w6 e/w7 f/w8 g/w9 h/w10",
            "a/w1 b/w2 c/w3 x/w4 ja/w5 ja/w6 d/w7 f/w8 g/w9 h/w10",
            "1:4 2:5",
        ),
        // The next contribution starts with the same word.
        ("ja", "was denn | B: ja das geht | B: ja nun gut", "was denn | B: ja nun gut", "2:2"),
        ("ja", "was denn | B: ja nun gut", "was denn | B: ja das geht | B: ja nun gut", "1:5"),
        ("ja", "B: was denn | B: ja | C: ja | nun gut", "B: was denn | C: ja | nun gut", "2:2"),
        ("ja", "was denn | B: ja ja ja | ja nun gut", "was denn | B: ja ja ja nun gut", ""),
        // Here B may have been renamed.
        ("ja", "was denn | B: ja | C: ja | nun gut", "was denn | C: ja | nun gut", ""),
        ("ja", "was denn | B: ja nun gut | da", "was denn | C: ja nun gut | B: da", "1:2"),
        // A copy is not taken for its corrected original.
        (
            "ja",
            "was denn | B: ja das geht nun auch | gut",
            "was denn | B: ja dat geht nun auch | B: ja das geht nun auch | gut",
            "",
        ),
        ("sehr gut", "das ist sehr gut so", "das ist sehr äh gut so", "1:2"),
        ("sehr gut", "das ist sehr gut so", "das ist gut so", ""),
    ];
    for (query, before, after, expected) in cases {
        let desk = collected(&[("a.xml", before)], query);
        desk.write("a.xml", talk(after));
        assert_eq!(found(&desk, "from"), expected, "{before} => {after}");
    }
}

#[test]
fn talk_that_repeats_itself_beyond_any_context_is_not_guessed_at() {
    let lines = |ids: bool, numbers: &mut dyn Iterator<Item = usize>| {
        let line = |n| if ids { format!("ja/a{n} das/b{n} stimmt/c{n}") } else { "ja das stimmt".to_owned() };
        Vec::from_iter(numbers.map(line)).join(" | ")
    };
    for (ids, after_a_removal) in [(false, 0), (true, 79)] {
        let desk = collected(&[("a.xml", &lines(ids, &mut (0..80)))], "ja");
        desk.write("a.xml", talk(&format!("B: hallo | {}", lines(ids, &mut (0..80)))));
        assert!(found(&desk, "from").split(' ').eq((0..80).map(|n| format!("{}:{}", n + 1, 3 * n + 1))));
        desk.write("a.xml", talk(&lines(ids, &mut (0..80).filter(|&n| n != 40))));
        let expected = (0..after_a_removal).map(|n| format!("{}:{}", n + 1 + usize::from(n >= 40), 3 * n));
        assert_eq!(found(&desk, "from"), Vec::from_iter(expected).join(" "));
    }
}

#[test]
fn a_renamed_transcript_is_told_from_a_copy() {
    let (first, second) = ("eins zwei ja drei vier fünf", "rot gelb ja blau grün weiß");
    let rename = |desk: &Desk, from: &str, to: &str| fs::rename(desk.path(from), desk.path(to)).unwrap();

    let desk = collected(&[("a.xml", first), ("b.xml", second)], "ja");
    [("a.xml", ".a"), ("b.xml", "a.xml"), (".a", "b.xml")].iter().for_each(|(from, to)| rename(&desk, from, to));
    assert_eq!(found(&desk, "transcript"), "2:a 1:b");
    fs::remove_file(desk.path("b.xml")).unwrap();
    desk.write("new/c.xml", talk(&format!("null {first}")));
    assert_eq!(found(&desk, "transcript"), "2:a 1:new/c");
    desk.write("new/d.xml", talk(&format!("so {first}")));
    assert_eq!(found(&desk, "transcript"), "2:a");

    let desk = collected(&[("a.xml", first), ("copy.xml", first)], "[word=\"ja\" & transcript=\"a\"]");
    rename(&desk, "a.xml", ".a");
    assert_eq!(found(&desk, "transcript"), "");
    rename(&desk, "copy.xml", "other.xml");
    assert_eq!(found(&desk, "transcript"), "");
    rename(&desk, "other.xml", "copy.xml");
    for name in ["b", "c"] {
        rename(&desk, if name == "b" { ".a" } else { "b.xml" }, &format!("{name}.xml"));
        assert_eq!(found(&desk, "transcript"), format!("1:{name}"));
        desk.index(&["collections", "c", "--items", "1", "--code", &format!("seen={name}"), "--corpus", "."]).ok();
    }
}

#[test]
fn a_lost_item_is_reported_keeps_its_codes_and_comes_back() {
    let desk = collected(&[("a.xml", "eins ja zwei drei ja vier")], "ja");
    desk.write("a.xml", talk("eins zwei drei ja vier"));
    for uses_it in [&["<c/>", "--count"][..], &["ja", "--freq", "c.n"], &["ja !within c"], &["ja", "--sort", "c.n"]] {
        desk.query(&[uses_it, &HERE].concat()).assert_says(0, &["1 item of the collection c is lost"]);
    }
    assert!(!desk.query(&["c", "--corpus", "."]).err.contains("lost"));
    desk.query(&["vier", "--collect", "c", "--corpus", "."]).assert_says(0, &["has 2 items, and 1 lost"]);
    let listed = desk.index(&["collections", "--corpus", "."]).ok();
    assert!(listed.contains("eins [ja] zwei") && listed.contains("n=1  (its words are no longer there)"), "{listed}");
    desk.write("a.xml", talk("eins ja zwei drei ja vier"));
    assert_eq!(found(&desk, "from"), "1:1 2:4 null:5");
    assert_eq!(count(&desk, &["<c/>", "--corpus", "."]), 3);
}
