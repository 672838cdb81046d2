//! Reads a command's arguments, and gives every command `--completions` and `--man`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs, process};

use clap::{Arg, Command, Parser, ValueHint, value_parser};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::exit::Failure;

const COMPLETIONS: &str = "completions";
const MAN: &str = "man";

/// Like [`Parser::parse`], it ends the process if it was only asked about the command.
pub fn parse_arguments<Arguments: Parser>() -> Result<Arguments, Failure> {
    // The two options need no subcommand.
    let is_ours = |first: &str| first.split('=').next().is_some_and(|name| matches!(name, "--completions" | "--man"));
    let mut command = with_our_options(Arguments::command());
    if cfg!(windows) {
        command = with_quotes_for_windows(command);
    }
    if env::args_os().nth(1).is_some_and(|first| first.to_str().is_some_and(is_ours)) {
        command = command.subcommand_required(false);
    }
    let mut matches = command.get_matches_mut();
    if let Some(&shell) = matches.get_one::<Shell>(COMPLETIONS) {
        let (name, mut script) = (command.get_name().to_owned(), Vec::new());
        clap_complete::generate(shell, &mut command, name, &mut script);
        // For bash, clap spells the hyphen of a command's name in two ways, and so finds no subcommand.
        let script = String::from_utf8(script)?.replace("corpus__subcmd__", "corpus__");
        io::stdout().write_all(script.as_bytes())?;
        io::stdout().flush()?;
    } else if let Some(folder) = matches.get_one::<PathBuf>(MAN) {
        let mut command = with_our_options(Arguments::command()).disable_help_subcommand(true);
        command.build();
        let version = command.get_version().unwrap_or_default();
        (fs::create_dir_all(folder).and_then(|()| write_man_pages(&command, version, folder)))
            .map_err(|cause| Failure::new(format!("cannot write to {}: {cause}", folder.display())))?;
    } else {
        return Ok(
            Arguments::from_arg_matches_mut(&mut matches).unwrap_or_else(|error| error.format(&mut command).exit())
        );
    }
    process::exit(0)
}

fn with_our_options(command: Command) -> Command {
    let option = |name| Arg::new(name).long(name).exclusive(true).help_heading("Installing");
    command.args([
        option(COMPLETIONS).value_name("SHELL").value_parser(value_parser!(Shell)).help("Print a shell's completions"),
        option(MAN)
            .value_name("DIR")
            .value_parser(value_parser!(PathBuf))
            .value_hint(ValueHint::DirPath)
            .help("Write this command's man pages into a folder"),
    ])
}

/// Rewrites the examples in the help. `cmd.exe` knows no single quotes, and Windows PowerShell drops
/// double quotes inside them; the other way round, both work.
fn with_quotes_for_windows(mut command: Command) -> Command {
    if let Some(examples) = command.get_before_help().map(|text| swap_quotes(&text.to_string())) {
        command = command.before_help(examples);
    }
    let swap_in_help = |option: Arg| match option.get_help().map(|text| swap_quotes(&text.to_string())) {
        Some(help) => option.help(help),
        None => option,
    };
    command.mut_args(swap_in_help).mut_subcommands(with_quotes_for_windows)
}

/// Makes `"[pos='NN']"` of `'[pos="NN"]'`, and leaves apostrophes.
fn swap_quotes(text: &str) -> String {
    let mut is_quoted = false;
    let swap = |(before, character): (char, char)| match character {
        '\'' if is_quoted || before.is_whitespace() => {
            is_quoted = !is_quoted;
            '"'
        }
        '"' if is_quoted => '\'',
        other => other,
    };
    std::iter::once(' ').chain(text.chars()).zip(text.chars()).map(swap).collect()
}

fn write_man_pages(command: &Command, version: &str, folder: &Path) -> io::Result<()> {
    let (man, mut page) = (Man::new(command.clone()).source(format!("corpus-search {version}")), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    examples(command).to_writer(&mut page)?;
    man.render_options_section(&mut page)?;
    if command.has_subcommands() {
        man.render_subcommands_section(&mut page)?;
    }
    // The first line tells `man` the encoding.
    fs::write(folder.join(man.get_filename()), [b".\\\" -*- coding: utf-8 -*-\n", &page[..]].concat())?;
    command.get_subcommands().try_for_each(|subcommand| write_man_pages(subcommand, version, folder))
}

/// What `--help` opens with, below its heading.
fn examples(command: &Command) -> Roff {
    let (text, mut roff) = (command.get_before_help().map(ToString::to_string).unwrap_or_default(), Roff::new());
    roff.control("SH", ["EXAMPLES"]).control("nf", []);
    for line in text.lines().skip(1) {
        roff.text([roman(line.trim_start())]);
    }
    roff.control("fi", []);
    roff
}
