//! The examples of the README and of the manual give what they say, and their links lead somewhere.

use std::fs;
use std::path::Path;

use crate::index::copy_files;
use crate::support::{Desk, repository, sample};

fn page(name: &str) -> String {
    fs::read_to_string(repository().join(name)).unwrap().replace("\r\n", "\n")
}

/// The kind and the text of each block of code.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// As a shell splits them, if no argument has both kinds of quote.
fn arguments(line: &str) -> Vec<&str> {
    let quote = line.chars().find(|character| "'\"".contains(*character)).unwrap_or('\'');
    let pieces = line.split(quote).zip([false, true].into_iter().cycle());
    pieces
        .flat_map(|(piece, is_quoted)| if is_quoted { vec![piece] } else { piece.split_whitespace().collect() })
        .collect()
}

/// Runs the commands of a page, and writes each block that starts with `# FILE` to that file. A command prints
/// each line that is shown, and no other results unless `…` stands for them.
fn follow(desk: &Desk, name: &str) {
    let (page, mut commands) = (page(name), 0);
    for (kind, text) in blocks(&page) {
        if let Some((file, content)) = text.strip_prefix("# ").and_then(|rest| rest.split_once('\n')) {
            desk.write(file, content);
        }
        for step in text.split("$ ").skip(1).filter(|_| kind == "console") {
            let (line, shown) = step.split_once('\n').unwrap();
            let outcome = match arguments(line).split_first().unwrap() {
                (&"corpus-index", arguments) => desk.index(arguments),
                (_, arguments) => desk.query(arguments),
            };
            let notes = outcome.err.replace('\\', "/");
            let results = outcome.ok().replace('\\', "/");
            for shown in shown.lines().filter(|shown| *shown != "…") {
                assert!(results.lines().chain(notes.lines()).any(|one| one == shown), "{line}\n{results}{notes}");
            }
            assert!(shown.contains("…\n") || shown.contains(&results), "{line}\n{results}");
            commands += 1;
        }
    }
    assert!(commands > 0, "{name}");
}

fn copy_of_guide() -> Desk {
    let (desk, files) = (Desk::new(), repository().join("data/guide"));
    for tool in ["chat", "elan", "exmaralda", "praat", "word"] {
        copy_files(&files.join(tool), &desk.path(tool));
    }
    fs::copy(files.join("speakers.csv"), desk.path("speakers.csv")).unwrap();
    desk
}

/// Checks the tables of queries with their hits, and gives the number of rows.
fn check_tables(desk: &Desk, page: &str) -> usize {
    let tables = page.split("\n\n").filter(|block| block.starts_with("| query | finds | hits |"));
    let rows: Vec<&str> = tables.flat_map(|table| table.lines().skip(2)).collect();
    for row in &rows {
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
    rows.len()
}

#[test]
fn each_example_on_the_sample_finds_what_it_says() {
    let desk = Desk::new();
    desk.index(&["build", &sample(), "--sound"]).ok();
    for name in ["README.md", "docs/queries.md", "docs/sound.md"] {
        assert!(check_tables(&desk, &page(name)) > 3, "{name}");
    }
    follow(&desk, "docs/results.md");
}

#[test]
fn the_guide_leads_to_an_export() {
    let desk = copy_of_guide();
    follow(&desk, "docs/guide.md");
    assert!(desk.path("well.xlsx").exists() && desk.path("examples.docx").exists());
    assert!(check_tables(&desk, &page("docs/guide.md")) > 5);
    follow(&desk, "docs/metadata.md");
    follow(&desk, "docs/check-and-convert.md");
}

#[test]
fn the_examples_of_notation_are_true() {
    follow(&Desk::new(), "docs/notation.md");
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

/// A page without its blocks of code.
fn prose(path: &Path) -> String {
    fs::read_to_string(path).unwrap().split("```").step_by(2).collect()
}

/// The name by which GitHub links to a heading.
fn anchor(heading: &str) -> String {
    let mut name = heading.trim_start_matches('#').trim().to_lowercase();
    name.retain(|character| character.is_alphanumeric() || " -_".contains(character));
    name.replace(' ', "-")
}

#[test]
fn each_link_leads_to_a_file_and_its_heading() {
    let files = ["", "docs"].into_iter().flat_map(|folder| fs::read_dir(repository().join(folder)).unwrap());
    let pages = files.map(|file| file.unwrap().path()).filter(|path| path.extension().is_some_and(|end| end == "md"));
    let mut links = 0;
    for path in pages {
        let text: String = prose(&path).split('`').step_by(2).collect();
        let targets = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in targets.filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.parent().unwrap().join(file) };
            let has_heading = || prose(&target).lines().any(|line| line.starts_with('#') && anchor(line) == heading);
            assert!(target.exists() && (heading.is_empty() || has_heading()), "{}: {link}", path.display());
            links += 1;
        }
    }
    assert!(links > 100);
}
