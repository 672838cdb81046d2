//! Where results go, and in which format.

use std::io::{self, IsTerminal, Stdout, Write};
use std::path::{Path, PathBuf};
use std::sync::Once;

use anstream::{AutoStream, ColorChoice};
use corpus_analysis::Recordings;
use corpus_analysis::output::{Format, Style, WholeFile, abandon_files};
use corpus_search::{Failure, note};
use corpus_store::Index;

use crate::arguments::Arguments;

/// What shells report for a command that was ended by Ctrl-C.
const INTERRUPTED: i32 = 130;

pub enum Destination {
    Terminal(AutoStream<Stdout>),
    Pipe(Stdout),
    File { file: WholeFile, path: PathBuf, content: Option<String> },
}

impl Destination {
    pub fn open(arguments: &Arguments, index: &Index) -> Result<Destination, Failure> {
        Ok(match arguments.output.as_ref().filter(|path| *path != Path::new("-")) {
            Some(_) if arguments.eaf_folder().is_some() => Destination::Pipe(io::stdout()),
            Some(path) => {
                Destination::File { file: create(path, arguments, index)?, path: path.clone(), content: None }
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

    pub fn style(&self, arguments: &Arguments, index: &Index) -> Result<Style, Failure> {
        let mut style = Style::default();
        style.format = match (arguments.format, self) {
            (Some(format), _) => format,
            (None, Destination::File { path, .. }) if path.extension().is_some() => format_of(path)?,
            _ => Format::Kwic,
        };
        let is_delimited = matches!(style.format, Format::Csv | Format::Tsv);
        if arguments.delimiter.is_some() && !is_delimited {
            return Err(Failure::new("--delimiter is for --format csv"));
        }
        if arguments.columns.is_some() && style.format == Format::Kwic {
            note("--columns has no effect on this format. Add --format csv, or --output hits.xlsx.");
        }
        if let Destination::Terminal(_) = self {
            if style.format == Format::Xlsx {
                return Err(Failure::new("a workbook cannot be shown in a terminal. Add --output hits.xlsx"));
            }
            let size = terminal_size::terminal_size_of(io::stdout());
            style.width = size.map(|(width, _)| width.0.into());
            style.has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        }
        if style.format == Format::Eaf {
            style.recordings = Some(Recordings::new(index, arguments.media.as_deref())?);
        } else if arguments.media.is_some() && arguments.clips.is_none() {
            note("--media has no effect without --clips or --format eaf.");
        }
        style.corpus = corpus_name(arguments, index);
        style.delimiter = arguments.delimiter;
        style.is_raw = arguments.raw;
        style.has_byte_order_mark = matches!(self, Destination::File { .. }) && !arguments.raw;
        Ok(style)
    }

    /// What to say that the file holds, once it is there.
    pub fn announce(&mut self, text: String) {
        if let Destination::File { content, .. } = self {
            *content = Some(text);
        }
    }

    pub fn finish(mut self) -> Result<(), Failure> {
        self.out().flush()?;
        if let Destination::File { file, path, content } = self {
            file.finish()?;
            content.inspect(|content| note(format!("Wrote {content} to {}.", path.display())));
        }
        Ok(())
    }
}

fn corpus_name(arguments: &Arguments, index: &Index) -> String {
    let named: Vec<&Path> = arguments.corpus.iter().chain(&arguments.index).map(PathBuf::as_path).collect();
    let paths = if named.is_empty() { vec![index.path()] } else { named };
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
pub fn create(path: &Path, arguments: &Arguments, index: &Index) -> Result<WholeFile, Failure> {
    refuse_inside_index(path, index)?;
    let is_this =
        |other: &Path| path.canonicalize().is_ok_and(|path| other.canonicalize().is_ok_and(|other| other == path));
    if arguments.lists.iter().any(|(_, list)| is_this(list)) || corpus_indexer::is_source(index, path)? {
        return Err(Failure::new(format!(
            "{} is one of your source files, and is left as it is. Choose another name",
            path.display()
        )));
    }
    abandon_files_on_interrupt();
    WholeFile::create(path).map_err(|error| Failure::new(format!("cannot write {error}")))
}

pub fn refuse_inside_index(path: &Path, index: &Index) -> Result<(), Failure> {
    let existing = std::path::absolute(path)?.ancestors().find_map(|folder| folder.canonicalize().ok());
    let mut folders = index.paths().filter_map(|folder| folder.canonicalize().ok());
    if existing.is_some_and(|existing| folders.any(|folder| existing.starts_with(folder))) {
        return Err(Failure::new(format!("{} lies inside the index. Choose another folder", path.display())));
    }
    Ok(())
}

pub fn abandon_files_on_interrupt() {
    static HANDLER: Once = Once::new();
    // If the signals are taken, as under nohup, they stay so. A draft is hidden and never mistaken
    // for a result.
    HANDLER.call_once(|| drop(ctrlc::try_set_handler(|| abandon_files(|| std::process::exit(INTERRUPTED)))));
}
