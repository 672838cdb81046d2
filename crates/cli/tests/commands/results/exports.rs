//! Tables and plots in files.

use std::fs;

use super::{ask, check_with_python, fields, on_sample, talk, with_files};
use crate::support::Desk;

fn awkward() -> Desk {
    with_files(&[("a.xml", &talk(&["A: =1+1 -ja @du \"ä\",b;c <b>&amp; 007"]))])
}

fn read(desk: &Desk, name: &str) -> String {
    fs::read_to_string(desk.path(name)).unwrap()
}

#[test]
fn a_decimal_comma_is_only_in_numbers() {
    let desk = Desk::new();
    let talk = "<u who='#A'><w>1.5</w><pause dur='PT0.25S'/></u>";
    desk.write("talk.xml", format!("<TEI xmlns='http://www.tei-c.org/ns/1.0'><text><body>{talk}</body></text></TEI>"));
    let csv = |options: &[&str]| desk.query(&[&["--corpus", "talk.xml", "[]", "--format", "csv"], options].concat());
    assert!(csv(&["--freq", "word", "--decimal-comma"]).ok().contains("\n1.5;1;1000000;"));
    assert!(csv(&["--columns", "dur", "--decimal-comma"]).ok().contains(";(0.25);;0,25;"));
    assert!(csv(&["--columns", "dur", "--decimal-comma", "--delimiter", ","]).ok().contains(",\"0,25\","));
    csv(&["--delimiter", ";"]).assert_says(0, &["add --decimal-comma"]);
}

#[test]
fn csv_is_safe_for_spreadsheets_unless_it_is_raw() {
    let desk = awkward();
    let values = |options| ask(&desk, "[]", &format!("--freq word --format csv {options}")).ok();
    assert!(
        ["\n'=1+1,1,", "\n'-ja,1,", "\n'@du,1,", "\n\"\"\"ä\"\",b;c\",1,"].iter().all(|cell| values("").contains(cell))
    );
    assert!(values("").starts_with("value,count,") && values("--raw").contains("\n=1+1,1,"));
    assert!(values("--delimiter ;").starts_with("value;count;"));
    values("--output a.csv");
    assert_eq!(read(&desk, "a.csv"), format!("\u{feff}{}", values("")));
    values("--output a.csv --raw");
    assert_eq!(read(&desk, "a.csv"), values("--raw"));
}

#[test]
fn other_programs_read_the_same_rows() {
    check_with_python(&awkward(), "openpyxl", "tables");
    check_with_python(&on_sample(), "openpyxl", "tables");
}

#[test]
fn columns_are_attributes_layers_and_metadata() {
    let names = "pos right1:lemma en speaker.region transcript.date";
    assert_eq!(
        fields(
            &on_sample(),
            "Verspätung",
            &format!("--columns ids,{}", names.replace(' ', ",")),
            &format!("ids {names}")
        ),
        r#"["w12"] NN null Listen, my train is very late. Hamburg 2024-03-08"#
    );
}

#[test]
fn pages_and_plots_hold_text_and_never_markup() {
    let desk = awkward();
    ask(&desk, "\"<b>.*\"", "--output hits.html --plot hits.svg").ok();
    ask(&desk, "\"<b>.*\"", "--freq word --output counts.html --plot counts.svg").ok();
    for name in ["hits.html", "counts.html", "counts.svg"] {
        assert!(read(&desk, name).contains(">&lt;b&gt;&amp;amp;<") && !read(&desk, name).contains("<b>"), "{name}");
    }
    let page = read(&desk, "hits.html");
    assert!(page.contains("<dd>&quot;&lt;b&gt;.*&quot;</dd>") && page.contains(env!("CARGO_PKG_VERSION")));
    assert!(read(&desk, "hits.svg").contains("tokens from the start") && !read(&desk, "hits.svg").contains("<b>"));
}

#[test]
fn a_plot_draws_to_scale() {
    let desk = with_files(&[("a.xml", &talk(&["A: ja ja ja ja so"]))]);
    ask(&desk, "[]", "--freq word --plot a.svg").ok();
    let plot = read(&desk, "a.svg");
    let bars = plot.lines().filter(|line| line.starts_with("<rect x="));
    assert_eq!(bars.map(|bar| bar.split('"').nth(5).unwrap()).collect::<Vec<_>>(), ["560.0", "140.0"]);
    ask(&desk, "nie", "--freq word --plot empty.svg").ok();
    assert!(!read(&desk, "empty.svg").contains("NaN"));
    ask(&desk, "ja", "--plot a.png").assert_says(2, &["SVG"]);
}

#[test]
fn a_failed_export_leaves_the_old_file_and_no_source_is_written_over() {
    let source = talk(&[&format!("A: ja{}", " langeslangeswort".repeat(2_100))]);
    let desk = with_files(&[("a.xml", &source)]);
    desk.write("out/a.xlsx", "old");
    ask(&desk, "ja", "--context u --output out/a.xlsx").assert_says(2, &["32,767"]);
    assert_eq!((read(&desk, "out/a.xlsx").as_str(), fs::read_dir(desk.path("out")).unwrap().count()), ("old", 1));
    ask(&desk, "ja", "--format csv --output a.xml").assert_says(2, &["source"]);
    assert_eq!(read(&desk, "a.xml"), source);
}

#[cfg(unix)]
#[test]
fn a_workbook_without_room_for_its_temporary_files_is_an_error() {
    let (desk, script) = (on_sample(), "trap '' XFSZ; ulimit -f 16; exec \"$0\" '[]' --output hits.xlsx");
    let outcome = desk.run("sh", &["-c", script, env!("CARGO_BIN_EXE_corpus-query")]);
    outcome.assert_says(2, &["it is full", "TMPDIR"]);
    assert!(!outcome.err.contains("panicked") && !desk.path("hits.xlsx").exists(), "{outcome:#?}");
}
