//! The examples of the README and of the tutorial give what they say.

use std::fs;

use crate::support::{Desk, repository, sample};

fn page(name: &str) -> String {
    fs::read_to_string(repository().join(name)).unwrap().replace("\r\n", "\n")
}

#[test]
fn each_example_of_the_tutorial_finds_what_it_says() {
    let (desk, tutorial) = (Desk::new(), page("docs/queries.md") + "\n" + &page("docs/sound.md"));
    desk.index(&["build", &sample(), "--sound"]).ok();
    let tables = tutorial.split("\n\n").filter(|block| block.starts_with("| query | finds | hits |"));
    let rows: Vec<&str> = tables.flat_map(|table| table.lines().skip(2)).collect();
    assert!(rows.len() > 50);
    for row in rows {
        let row = row.replace("\\|", "\0");
        let cells: Vec<String> = row.split('|').map(|cell| cell.trim().replace('\0', "|")).collect();
        let code: Vec<&str> = cells[1].split('`').collect();
        let mut arguments = vec![code[1], "--format", "jsonl"];
        arguments.extend(code.get(3).into_iter().flat_map(|options| options.split(' ')));
        let hits = desk.query(&arguments).ok();
        let hits: Vec<serde_json::Value> = hits.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        assert_eq!(hits.len().to_string(), cells[3], "{row}");
        let prose: String = cells[2].split('`').step_by(2).collect();
        for example in prose.split('*').skip(1).step_by(2) {
            assert!(hits.iter().any(|hit| hit["match"] == example), "{row}: {example}");
        }
    }
}

#[test]
fn the_readme_shows_the_real_output() {
    let printed = Desk::new().query(&["--corpus", &sample(), "lemma=sehr within 3 pos=ADJ"]).ok();
    let readme = page("README.md");
    let shown = readme.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(shown.lines().count() > 4);
    for line in shown.lines().filter(|line| *line != "…") {
        assert!(printed.lines().any(|printed| printed == line), "{line}");
    }
}
