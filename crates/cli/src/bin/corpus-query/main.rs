//! `corpus-query`: turns its arguments into a request, and prints the result.

mod arguments;
mod destination;
mod lists;

use std::path::Path;
use std::process::ExitCode;

use corpus_analysis::output::Report;
use corpus_analysis::{Answer, Recordings};
use corpus_query::Search;
use corpus_search::{Failure, INCOMPLETE, counted, note, open_index};

use self::arguments::Arguments;
use self::destination::Destination;

fn main() -> ExitCode {
    corpus_search::run(|| run(&corpus_search::parse_arguments()?))
}

fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    let options = arguments.search_options()?;
    // Unmapping its files one by one takes longer than ending the process does.
    let opened = std::mem::ManuallyDrop::new(open_index(&arguments.index, arguments.corpus.as_deref())?);
    let search = Search::new(&opened.index, &arguments.query, &options)?;
    search.notes().iter().for_each(note);
    let mut destination = Destination::open(arguments, &opened.index)?;
    let outcome = answer(arguments, &search, &mut destination)?;
    if !outcome.may_have_hits {
        search.note_on_wider_scopes().iter().for_each(note);
    }
    destination.finish()?;
    Ok(if opened.is_incomplete || outcome.is_incomplete { INCOMPLETE.into() } else { ExitCode::SUCCESS })
}

struct Outcome {
    may_have_hits: bool,
    /// A hit got no clip, or no place in an ELAN file.
    is_incomplete: bool,
}

fn answer(arguments: &Arguments, search: &Search, destination: &mut Destination) -> Result<Outcome, Failure> {
    let (index, mut outcome) = (search.index(), Outcome { may_have_hits: true, is_incomplete: false });
    if arguments.explain {
        writeln!(destination.out(), "{}", search.explain()?.trim_end())?;
        return Ok(outcome);
    }
    let style = (!arguments.count).then(|| destination.style(arguments, index)).transpose()?;
    let mut answer = Answer::new(search, &arguments.request())?;
    for folder in arguments.clips.as_deref().into_iter().chain(arguments.eaf_folder()) {
        destination::refuse_inside_index(folder, index)?;
        destination::abandon_files_on_interrupt();
    }
    if let Some(path) = &arguments.plot {
        let mut file = destination::create(path, arguments, index)?;
        answer.plot(&mut file)?;
        file.finish()?;
        note(format!("Wrote the plot to {}.", path.display()));
    }
    if let Some(folder) = &arguments.clips {
        let recordings = Recordings::new(index, arguments.media.as_deref())?;
        outcome.is_incomplete |= tell(&answer.cut_clips(folder, arguments.padding, &recordings)?, "clip", folder);
    }
    match (style, arguments.eaf_folder()) {
        (None, _) => {
            let count = search.count()?;
            writeln!(destination.out(), "{count}")?;
            outcome.may_have_hits = count > 0;
        }
        (Some(style), Some(folder)) => {
            outcome.is_incomplete |= tell(&answer.write_eaf_folder(folder, &style)?, "ELAN file", folder);
        }
        (Some(style), None) => {
            let tally = answer.write(&style, destination.out())?;
            destination.announce(counted(tally.shown, if answer.table_rows().is_some() { "row" } else { "hit" }));
            outcome.may_have_hits = tally.shown > 0 || tally.hits(search)? > 0;
        }
    }
    Ok(outcome)
}

/// Says what went into a folder, and tells whether anything was left out.
fn tell(report: &Report, thing: &str, folder: &Path) -> bool {
    report.left_out.iter().for_each(|hits| note(format!("No {thing} for {hits}.")));
    note(format!("Wrote {} to {}.", counted(report.written, thing), folder.display()));
    !report.left_out.is_empty()
}
