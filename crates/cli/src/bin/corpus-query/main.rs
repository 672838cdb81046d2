//! `corpus-query`: turns its arguments into a request, and prints the result.

mod arguments;
mod destination;
mod lists;

use std::process::ExitCode;

use clap::Parser;
use corpus_analysis::Answer;
use corpus_query::Search;
use corpus_search::{Failure, INCOMPLETE, counted, note, open_index};

use self::arguments::Arguments;
use self::destination::Destination;

fn main() -> ExitCode {
    corpus_search::run(|| run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    let options = arguments.search_options()?;
    let opened = open_index(&arguments.index, arguments.corpus.as_deref())?;
    let search = Search::new(&opened.index, &arguments.query, &options)?;
    search.notes().iter().for_each(note);
    let mut destination = Destination::open(arguments, &opened.index)?;
    let has_hits = answer(arguments, &search, &mut destination)?;
    if !has_hits {
        search.note_on_wider_scopes().iter().for_each(note);
    }
    destination.finish()?;
    Ok(if opened.is_incomplete { INCOMPLETE.into() } else { ExitCode::SUCCESS })
}

/// Writes what was asked for, and tells whether there may be hits.
fn answer(arguments: &Arguments, search: &Search, destination: &mut Destination) -> Result<bool, Failure> {
    if arguments.explain {
        writeln!(destination.out(), "{}", search.explain()?.trim_end())?;
        return Ok(true);
    }
    if arguments.count {
        let count = search.count()?;
        writeln!(destination.out(), "{count}")?;
        return Ok(count > 0);
    }
    let style = destination.style(arguments)?;
    let answer = Answer::new(search, &arguments.request())?;
    let tally = answer.write(&style, destination.out())?;
    destination.announce(counted(tally.shown, if answer.table_rows().is_some() { "row" } else { "hit" }));
    Ok(tally.shown > 0 || tally.hits(search)? > 0)
}
