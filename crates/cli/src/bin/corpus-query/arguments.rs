//! The command line: where to search, the options of the request, and where the answer goes.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, value_parser};
use corpus::Format;
use corpus_search::{CollectionsFolder, EditArguments};

use crate::options::{Options, RESULT};

const EXAMPLES: &str = r#"Examples:
  corpus-query sehr                                 a word, in any letter case
  corpus-query 'lemma=sehr within 3 pos=ADJ'        near an adjective
  corpus-query '[pos="ADJA"] [pos="NN"]' --count    CQP's language works too
  corpus-query --corpus talks ja --sort right       a folder, without building an index first
  corpus-query ja --sample 50 --output ja.csv       a random sample for a spreadsheet
  corpus-query ja --collect ja --code sound=short   keep hits in a collection, with a code
  corpus-query ja --freq speaker.sex --plot ja.svg  counts per million words, and a plot
  corpus-query ja --format transcript --clips ja    excerpts to quote, with their sound"#;

/// Searches transcripts of spoken language.
#[derive(Parser)]
#[command(name = "corpus-query", version, before_help = EXAMPLES)]
pub struct Arguments {
    /// What to find. Put it in quotes, as in the examples, if it has spaces or punctuation
    #[arg(allow_hyphen_values = true, value_parser = query)]
    pub query: String,
    /// What a shell makes of a query without quotes.
    #[arg(hide = true)]
    rest_of_query: Vec<String>,

    /// The index; several are searched as one [default: $CORPUS_INDEX, else the nearest corpus.index from here upwards]
    #[arg(long, value_name = "DIR", help_heading = "Where to search")]
    pub index: Vec<PathBuf>,
    /// A folder or file of transcripts, whose index is kept in your cache folder
    #[arg(long, value_name = "PATH", conflicts_with = "index", help_heading = "Where to search")]
    pub corpus: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Where to search")]
    pub tag: corpus_search::TagArguments,

    #[command(flatten)]
    pub options: Options,
    /// Show how the query was read, and its plan
    #[arg(long, group = RESULT, help_heading = "Matching")]
    pub explain: bool,
    /// Print the number of hits, and nothing else
    #[arg(long, group = RESULT, help_heading = "Counting")]
    pub count: bool,

    /// Add the hits to this collection. They are printed only with --format or --output
    #[arg(long, value_name = "NAME", conflicts_with = RESULT, help_heading = "Collections")]
    pub collect: Option<String>,
    #[command(flatten)]
    pub edit: EditArguments,
    #[command(flatten)]
    pub collections: CollectionsFolder,

    /// [default: by the extension of --output, else kwic]
    #[arg(long, value_parser = formats(), help_heading = "Output")]
    pub format: Option<Format>,
    /// Write to a file, whole or not at all; for --format eaf, to a folder
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Draw a table, or else where the hits fall in each recording
    #[arg(long, value_name = "FILE.svg", value_parser = svg, conflicts_with = "explain", help_heading = "Output")]
    pub plot: Option<PathBuf>,

    /// Write a WAV file and a TextGrid for each hit into this folder
    #[arg(long, value_name = "DIR", conflicts_with = RESULT, help_heading = "Sound")]
    pub clips: Option<PathBuf>,
    /// What a clip has before and after its hit
    #[arg(long, value_name = "SECONDS", default_value = "0.5", value_parser = seconds, requires = "clips", help_heading = "Sound")]
    pub padding: f64,
    /// A folder with the recordings, if they are not beside the transcripts
    #[arg(long, value_name = "DIR", help_heading = "Sound")]
    pub media: Option<PathBuf>,

    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

/// A query may start with a hyphen, but a mistyped option must not be searched for.
fn query(text: &str) -> Result<String, &'static str> {
    match text.strip_prefix("--") {
        Some(name) if name.starts_with(char::is_alphabetic) => {
            Err("there is no such option. To search for this text, write it as '\"--text\"'")
        }
        _ => Ok(text.into()),
    }
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.map(Format::name))
        .try_map(|given| corpus::request::choose("format", &given, &Format::ALL, Format::name))
}

fn svg(text: &str) -> Result<PathBuf, &'static str> {
    let is_svg = |path: &PathBuf| path.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("svg"));
    Some(text.into()).filter(is_svg).ok_or("plots are SVG, so give a name such as plot.svg")
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let number = text.trim_end_matches('s').replace(',', ".").parse().ok();
    number.filter(|seconds| (0.0..=3600.0).contains(seconds)).ok_or("give seconds from 0 to 3600, such as 0.5")
}

impl Arguments {
    /// Whether the hits are wanted beside being collected.
    pub fn asks_for_output(&self) -> bool {
        self.format.is_some() || self.output.is_some() || self.plot.is_some() || self.clips.is_some()
    }

    /// What to write instead, if the query has come in several pieces.
    pub fn unquoted_query(&self) -> Option<String> {
        let rest = Some(self.rest_of_query.join(" ")).filter(|_| !self.rest_of_query.is_empty())?;
        // Both shells of Windows know double quotes, and only one of them knows single ones.
        let quoted = |query: &str| match cfg!(windows) {
            true => {
                format!("\"{}\"", query.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(query))
            }
            false => format!("'{}'", query.replace('\'', r"'\''")),
        };
        Some(if self.corpus.is_none() && Path::new(&self.query).is_dir() {
            format!(
                "a folder needs --corpus before it: corpus-query --corpus {} {}",
                quoted(&self.query),
                quoted(&rest)
            )
        } else {
            let whole = quoted(&format!("{} {rest}", self.query));
            format!("a query with spaces needs quotes around it, as in: corpus-query {whole}")
        })
    }

    /// The folder that ELAN files go to, unless one file is named.
    pub fn eaf_folder(&self) -> Option<&Path> {
        let is_folder = |path: &&Path| *path != "-" && Format::of_file(path) != Some(Format::Eaf);
        self.output
            .as_deref()
            .filter(is_folder)
            .filter(|_| self.format == Some(Format::Eaf) && !self.count && !self.explain)
    }
}
