//! `corpus-query`: turns its arguments into a request, and prints the answer.

mod arguments;
mod destination;
mod options;
mod quotes;

use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use corpus::{Corpus, Hits, Report, Request, counted};
use corpus_search::{Failure, INCOMPLETE, note};

use self::arguments::Arguments;
use self::destination::Destination;

fn main() -> ExitCode {
    corpus_search::run(|| run(&corpus_search::parse_arguments()?))
}

fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    if let Some(advice) = arguments.unquoted_query() {
        return Err(Failure::new(advice));
    }
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    let request = arguments.options.request(&arguments.query)?;
    let edit = arguments.edit.edit(arguments.collect.is_some(), "--collect NAME")?;
    let origin = corpus_search::origin(&arguments.index, arguments.corpus.as_deref())?;
    let corpus = corpus_search::open_tagging(origin, arguments.tag.tagging())?;
    arguments.collections.apply_to(corpus);
    if arguments.media.is_some() {
        corpus.measure_in(corpus.recordings(arguments.media.as_deref())?);
    }
    let hits = corpus.ask(&request);
    quotes::note_if_lost(&request, hits.as_ref().err());
    let hits = hits?;
    hits.notes()?.iter().for_each(note);
    let mut destination = Destination::open(arguments, corpus)?;
    let changes = arguments.collect.as_ref().map(|name| hits.collect(name, &edit)).transpose()?;
    changes.iter().flat_map(|changes| changes.notes.iter().chain([&changes.message])).for_each(note);
    let outcome = match changes {
        Some(_) if !arguments.asks_for_output() => {
            Outcome { may_have_hits: hits.are_more_than(0)?, is_incomplete: false }
        }
        _ => answer(arguments, &request, corpus, &hits, &mut destination)?,
    };
    if !outcome.may_have_hits {
        hits.note_on_wider_scopes()?.iter().for_each(note);
    }
    if !arguments.explain {
        hits.note_on_estimates()?.iter().for_each(note);
    }
    hits.notes_on_sound().iter().for_each(note);
    destination.finish(corpus)?;
    // This comes last, so that it neither holds up the results nor scrolls away.
    corpus.newer_sources(!io::stderr().is_terminal()).iter().for_each(note);
    Ok(if outcome.is_incomplete || !corpus.gaps().is_empty() { INCOMPLETE.into() } else { ExitCode::SUCCESS })
}

struct Outcome {
    may_have_hits: bool,
    /// A hit got no clip, or is in no ELAN file.
    is_incomplete: bool,
}

fn answer(
    arguments: &Arguments,
    request: &Request,
    corpus: &Corpus,
    hits: &Hits,
    destination: &mut Destination,
) -> Result<Outcome, Failure> {
    let mut outcome = Outcome { may_have_hits: true, is_incomplete: false };
    if arguments.explain {
        writeln!(destination.out(), "{}", hits.explain()?.trim_end())?;
        return Ok(outcome);
    }
    let output = (!arguments.count).then(|| destination.output(arguments, request, corpus)).transpose()?;
    let mut answer = hits.answer()?;
    answer.notes().iter().for_each(note);
    if arguments.clips.is_some() || arguments.eaf_folder().is_some() {
        destination::abandon_files_on_interrupt();
    }
    if let Some(path) = &arguments.plot {
        let mut file = destination::create(path, arguments, corpus)?;
        answer.plot(&mut file)?;
        file.finish()?;
        note(format!("Wrote the plot to {}.", path.display()));
    }
    if let Some(folder) = &arguments.clips {
        let recordings = corpus.recordings(arguments.media.as_deref())?;
        outcome.is_incomplete |= tell(&answer.cut_clips(folder, arguments.padding, &recordings)?, "clip", folder);
    }
    match (output, arguments.eaf_folder()) {
        (None, _) => {
            let count = hits.count()?;
            writeln!(destination.out(), "{count}")?;
            outcome.may_have_hits = count > 0;
        }
        (Some(output), Some(folder)) => {
            outcome.is_incomplete |= tell(&answer.write_eaf_folder(folder, &output)?, "ELAN file", folder);
        }
        (Some(output), None) => {
            let tally = answer.write(&output, destination.out())?;
            destination.announce(counted(tally.shown, if request.is_table() { "row" } else { "hit" }));
            outcome.may_have_hits = tally.shown > 0 || answer.total(tally)? > 0;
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
