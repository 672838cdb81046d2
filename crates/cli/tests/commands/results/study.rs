//! The commands of docs/study.md and docs/sound.md print what the pages say.

use std::fs;
use std::path::PathBuf;

use crate::index::copy_files;
use crate::support::{Desk, repository, sample};

/// As a shell splits them, where only single quotes are used.
fn arguments(line: &str) -> Vec<&str> {
    let pieces = line.split('\'').zip([false, true].into_iter().cycle());
    pieces
        .flat_map(|(piece, is_quoted)| if is_quoted { vec![piece] } else { piece.split_whitespace().collect() })
        .collect()
}

fn read(path: PathBuf) -> String {
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

/// Runs the commands of a page of the manual.
fn follow(name: &str) -> Desk {
    let (page, desk, sample) = (read(repository().join(name)), Desk::new(), sample());
    let blocks = page.split("```console\n").skip(1).map(|block| block.split("```").next().unwrap());
    let steps: Vec<_> = blocks.flat_map(|block| block.split("$ ").skip(1)).collect();
    assert!(steps.len() > 4);
    for (line, printed) in steps.into_iter().map(|step| step.split_once('\n').unwrap()) {
        let arguments = arguments(line).into_iter().map(|given| if given == "data/sample" { &sample } else { given });
        match arguments.collect::<Vec<_>>().split_first().unwrap() {
            // In a copy, since collections are kept beside the transcripts.
            (&"corpus-index", ["build"]) => {
                copy_files(sample.as_ref(), &desk.path(""));
                desk.index(&["build"]).ok();
            }
            (&"corpus-index", arguments @ ["build", ..]) => drop(desk.index(arguments).ok()),
            (&"corpus-index", arguments) => assert_eq!(desk.index(arguments).ok(), printed, "{line}"),
            // What the reader makes in a spreadsheet.
            (&"cat", [file]) => desk.write(file, printed),
            (_, arguments) => assert_eq!(desk.query(arguments).ok().replace('\\', "/"), printed, "{line}"),
        }
    }
    desk
}

#[test]
fn the_study_of_sound_is_true() {
    follow("docs/sound.md");
}

#[test]
fn the_studies_are_true() {
    let desk = follow("docs/study.md");
    assert_eq!(read(desk.path("study.svg")), read(repository().join("docs/study.svg")));
}
