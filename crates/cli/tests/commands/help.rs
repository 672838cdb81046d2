//! `--help`, completions and man pages.

use std::fs;

use crate::support::{Desk, repository};

const COMMANDS: [(&str, &str, &str); 3] = [
    ("corpus-index", env!("CARGO_BIN_EXE_corpus-index"), "metadata"),
    ("corpus-query", env!("CARGO_BIN_EXE_corpus-query"), "collocates"),
    ("corpus-serve", env!("CARGO_BIN_EXE_corpus-serve"), "deadline"),
];
const SUBCOMMANDS: [&str; 7] = ["build", "info", "check", "convert", "import", "collections", "verify"];

#[test]
fn help_opens_with_examples() {
    let desk = Desk::new();
    for (name, program, _) in COMMANDS {
        assert!(desk.run(program, &["--help"]).ok().starts_with(&format!("Examples:\n  {name}")), "{name}");
    }
    for name in SUBCOMMANDS {
        assert!(desk.index(&[name, "--help"]).ok().starts_with(&format!("Examples:\n  corpus-index {name}")), "{name}");
    }
}

#[test]
fn each_option_of_a_request_is_a_flag_and_in_the_manual() {
    let help = Desk::new().query(&["--help"]).ok();
    let manual =
        ["queries", "results"].map(|page| fs::read_to_string(repository().join(format!("docs/{page}.md"))).unwrap());
    for flag in corpus::request::OPTIONS.iter().map(|option| format!("--{}", option.name)) {
        assert!(help.lines().any(|line| line.split_whitespace().next() == Some(&flag)), "{flag}");
        assert!(manual.concat().contains(&flag), "{flag}");
    }
}

#[test]
fn completions_know_the_options() {
    let desk = Desk::new();
    for (name, program, option) in COMMANDS {
        for shell in ["bash", "zsh", "fish", "powershell"] {
            let script = desk.run(program, &["--completions", shell]).ok();
            assert!(script.contains(name) && script.contains(option), "{name} {shell}");
        }
        desk.run(program, &["--completions", "cmd"]).assert_says(2, &["bash", "zsh"]);
    }
}

#[cfg(unix)]
#[test]
fn bash_completes_the_options_of_a_subcommand() {
    let desk = Desk::new();
    desk.write("completions", desk.index(&["--completions", "bash"]).ok());
    let tab = "source ./completions; COMP_WORDS=(corpus-index build --sh); COMP_CWORD=2
        _corpus__index corpus-index --sh build; echo $COMPREPLY";
    assert_eq!(desk.run("bash", &["-c", tab]).ok(), "--shard\n");
}

#[test]
fn each_command_and_subcommand_has_a_man_page() {
    let desk = Desk::new();
    for (_, program, _) in COMMANDS {
        desk.run(program, &["--man=man/man1"]).ok();
    }
    let subcommands = SUBCOMMANDS.map(|name| format!("corpus-index-{name}"));
    for name in COMMANDS.map(|(name, ..)| name).into_iter().chain(subcommands.iter().map(String::as_str)) {
        let page = fs::read_to_string(desk.path(&format!("man/man1/{name}.1"))).unwrap();
        assert!(page.contains(".SH EXAMPLES\n.nf\ncorpus") && page.contains(".SH OPTIONS"), "{page}");
    }
    desk.write("file", "");
    desk.query(&["--man", "file"]).assert_says(2, &["cannot write to file"]);
}
