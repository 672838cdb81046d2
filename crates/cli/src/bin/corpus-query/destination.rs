//! Where results go, and in which format.

use std::io::{self, IsTerminal, Stdout, Write};
use std::path::{Path, PathBuf};
use std::sync::Once;

use anstream::{AutoStream, ColorChoice};
use corpus::{Corpus, Error, Format, Output, Request, WholeFile, abandon_files, real_path};
use corpus_search::{Failure, note};

use crate::arguments::Arguments;

/// What shells report for a command that was ended by Ctrl-C.
const INTERRUPTED: i32 = 130;

pub enum Destination {
    Terminal(AutoStream<Stdout>),
    Pipe(Stdout),
    File { file: WholeFile, path: PathBuf, content: Option<String> },
}

impl Destination {
    pub fn open(arguments: &Arguments, corpus: &Corpus) -> Result<Destination, Failure> {
        Ok(match arguments.output.as_ref().filter(|path| *path != Path::new("-")) {
            Some(_) if arguments.eaf_folder().is_some() => Destination::Pipe(io::stdout()),
            Some(path) => {
                Destination::File { file: create(path, arguments, corpus)?, path: path.clone(), content: None }
            }
            // This switches colour on in a Windows console.
            None if io::stdout().is_terminal() => Destination::Terminal(AutoStream::always(io::stdout())),
            None => Destination::Pipe(io::stdout()),
        })
    }

    pub fn out(&mut self) -> &mut (dyn Write + Send) {
        match self {
            Destination::Terminal(out) => out,
            Destination::Pipe(out) => out,
            Destination::File { file, .. } => file,
        }
    }

    pub fn output(&self, arguments: &Arguments, request: &Request, corpus: &Corpus) -> Result<Output, Failure> {
        let mut output = Output::default();
        output.format = match (arguments.format, self) {
            (Some(format), _) => format,
            (None, Destination::File { path, .. }) if path.extension().is_some() => format_of(path)?,
            _ => Format::Kwic,
        };
        let is_delimited = matches!(output.format, Format::Csv | Format::Tsv);
        if request.delimiter.is_some() && !is_delimited {
            return Err(Failure::new("--delimiter is for --format csv"));
        }
        if request.decimal_comma && !is_delimited {
            return Err(Failure::new("--decimal-comma is for --format csv"));
        }
        if request.delimiter == Some(';') && !request.decimal_comma && !request.raw {
            note("Excel in German or French takes numbers such as 1.5 for dates or text. For it, add --decimal-comma.");
        }
        if request.columns.is_some()
            && output.format == Format::Kwic
            && !(arguments.plot.is_some() && request.measures_sound())
        {
            note("--columns has no effect on this format. Add --format csv, or --output hits.xlsx.");
        }
        if let Destination::Terminal(_) = self {
            if output.format == Format::Xlsx {
                return Err(Failure::new("a workbook cannot be shown in a terminal. Add --output hits.xlsx"));
            }
            if output.format == Format::Docx {
                return Err(Failure::new("a Word document cannot be shown in a terminal. Add --output excerpts.docx"));
            }
            let size = terminal_size::terminal_size_of(io::stdout());
            output.width = size.map(|(width, _)| width.0.into());
            output.has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        }
        if output.format == Format::Eaf {
            output.recordings = Some(corpus.recordings(arguments.media.as_deref())?);
        } else if arguments.media.is_some() && arguments.clips.is_none() && !request.measures_sound() {
            note("--media has no effect without --clips, --format eaf or a key such as pitch.");
        }
        output.corpus_name = corpus_name(arguments, corpus);
        output.is_file = matches!(self, Destination::File { .. });
        Ok(output)
    }

    /// What to say that the file holds, once it is there.
    pub fn announce(&mut self, text: String) {
        if let Destination::File { content, .. } = self {
            *content = Some(text);
        }
    }

    pub fn finish(mut self, corpus: &Corpus) -> Result<(), Failure> {
        self.out().flush()?;
        if let Destination::File { file, path, content } = self {
            corpus.finish_file(file)?.iter().for_each(note);
            content.inspect(|content| note(format!("Wrote {content} to {}.", path.display())));
        }
        Ok(())
    }
}

fn corpus_name(arguments: &Arguments, corpus: &Corpus) -> String {
    let named: Vec<&Path> = arguments.corpus.iter().chain(&arguments.index).map(PathBuf::as_path).collect();
    let paths = if named.is_empty() { corpus.summary().folders } else { named };
    let full = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.into()).display().to_string();
    paths.into_iter().map(full).collect::<Vec<_>>().join(", ")
}

fn format_of(path: &Path) -> Result<Format, Failure> {
    Format::of_file(path).ok_or_else(|| {
        let names = Format::ALL.map(Format::name).join(", ");
        Failure::new(format!("the name {} does not tell the format. Add --format with one of {names}", path.display()))
    })
}

/// Begins a file of results, unless that would harm the corpus.
pub fn create(path: &Path, arguments: &Arguments, corpus: &Corpus) -> Result<WholeFile, Failure> {
    let is_this = |other: &str| real_path(path).is_ok_and(|path| real_path(other).is_ok_and(|other| other == path));
    if arguments.options.lists.iter().any(|(_, list)| is_this(list)) {
        return Err(Error::source_file(path).into());
    }
    abandon_files_on_interrupt();
    corpus.create_file(path).map_err(|error| match error {
        Error::Output(cause) => Failure::new(format!("cannot write {cause}")),
        error => error.into(),
    })
}

pub fn abandon_files_on_interrupt() {
    static HANDLER: Once = Once::new();
    // If the signals are taken, as under nohup, they stay so. A draft is hidden and never mistaken
    // for a result.
    HANDLER.call_once(|| drop(ctrlc::try_set_handler(|| abandon_files(|| std::process::exit(INTERRUPTED)))));
}
