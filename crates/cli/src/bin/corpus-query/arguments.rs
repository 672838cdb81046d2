//! The command line, and the request that it stands for.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, value_parser};
use corpus_analysis::output::Format;
use corpus_analysis::{Context, Request, Sample, Task};
use corpus_model::Kind;
use corpus_query::{Options, Scope, Strategy};
use corpus_search::Failure;

use crate::lists;

const EXAMPLES: &str = r#"Examples:
  corpus-query sehr                                 a word, in any letter case
  corpus-query 'lemma=sehr within 3 pos=ADJ'        near an adjective
  corpus-query '[pos="ADJA"] [pos="NN"]' --count    CQP's language works too
  corpus-query --corpus talks ja --sort right       a folder, without building an index first
  corpus-query ja --sample 50 --output ja.csv       a random sample for a spreadsheet
  corpus-query ja --freq speaker.sex --plot ja.svg  counts per million words, and a plot
  corpus-query ja --format transcript --clips ja    excerpts to quote, with their sound"#;

const NONWORDS: &str = "nonwords";

/// Searches transcripts of spoken language.
#[derive(Parser)]
#[command(name = "corpus-query", version, before_help = EXAMPLES)]
pub struct Arguments {
    /// What to find. Put it in single quotes if it has spaces or signs
    #[arg(allow_hyphen_values = true, value_parser = query)]
    pub query: String,

    /// The index; several are searched as one [default: $CORPUS_INDEX, else the nearest corpus.index from here upwards]
    #[arg(long, value_name = "DIR", help_heading = "Where to search")]
    pub index: Vec<PathBuf>,
    /// A folder or file of transcripts, whose index is kept in your cache folder
    #[arg(long, value_name = "PATH", conflicts_with = "index", help_heading = "Where to search")]
    pub corpus: Option<PathBuf>,
    /// A subcorpus, such as 'speaker.sex="f" & transcript.date>=2010'
    #[arg(long = "where", value_name = "CONDITION", help_heading = "Where to search")]
    pub subcorpus: Option<String>,

    /// What a phrase or a distance may run through
    #[arg(long, default_value = "turn", value_parser = one_of(&Scope::ALL, Scope::name), help_heading = "Matching")]
    scope: Scope,
    /// Kinds of token that the query does not see
    #[arg(long, value_name = "KIND,…", value_delimiter = ',', value_parser = kinds(), help_heading = "Matching")]
    skip: Vec<String>,
    /// Which matches become hits
    #[arg(long, default_value = "standard", value_parser = one_of(&Strategy::ALL, Strategy::name), help_heading = "Matching")]
    strategy: Strategy,
    /// A word list for $NAME, with one entry on each line
    #[arg(long = "list", value_name = "NAME=FILE", value_parser = lists::name_and_file, help_heading = "Matching")]
    pub lists: Vec<(String, PathBuf)>,
    /// Show how the query was read, and its plan
    #[arg(long, group = "result", help_heading = "Matching")]
    pub explain: bool,

    /// Tokens on each side of a hit, or u for its contribution
    #[arg(long, value_name = "N|u", default_value = "8", help_heading = "Concordance")]
    context: Context,
    /// Sort by match, left, right, partner (each also as in right:lemma), speaker, time or metadata
    #[arg(long, value_name = "KEY,…", value_delimiter = ',', help_heading = "Concordance")]
    sort: Vec<String>,
    /// Draw N hits at random
    #[arg(long, value_name = "N", help_heading = "Concordance")]
    sample: Option<u64>,
    /// The same seed draws the same sample
    #[arg(long, value_name = "S", default_value_t = 1, requires = "sample", help_heading = "Concordance")]
    seed: u64,
    /// Show at most N rows
    #[arg(long, value_name = "N", help_heading = "Concordance")]
    limit: Option<u64>,
    /// Leave out the first N rows
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true, help_heading = "Concordance")]
    offset: u64,

    /// Print the number of hits, and nothing else
    #[arg(long, group = "result", help_heading = "Counting")]
    pub count: bool,
    /// Count hits by an attribute (lemma, last:lemma, left1:pos, partner:lemma), by speaker or by metadata
    #[arg(long, value_name = "KEY,…", value_delimiter = ',', group = "result", help_heading = "Counting")]
    freq: Option<Vec<String>>,
    /// Score the words near the hits, by an attribute such as lemma
    #[arg(long, value_name = "ATTRIBUTE", group = "result", help_heading = "Counting")]
    collocates: Option<String>,
    /// Words on each side of a hit that count as near
    #[arg(long, value_name = "N", default_value_t = 3, requires = "collocates", help_heading = "Counting")]
    window: u32,
    /// Compare the hits in the --where subcorpus with those in the rest, by an attribute such as lemma
    #[arg(long, value_name = "ATTRIBUTE", group = "result", help_heading = "Counting")]
    keywords: Option<String>,

    /// [default: by the extension of --output, else kwic]
    #[arg(long, value_parser = one_of(&Format::ALL, Format::name), help_heading = "Output")]
    pub format: Option<Format>,
    /// Write to a file, whole or not at all; for --format eaf, to a folder
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Attributes, span layers and metadata to export [default: norm,lemma,pos]
    #[arg(long, value_name = "KEY,…", value_delimiter = ',', help_heading = "Output")]
    pub columns: Option<Vec<String>>,
    /// The sign between the fields of CSV, such as ';'
    #[arg(long, value_name = "SIGN", value_parser = delimiter, help_heading = "Output")]
    pub delimiter: Option<char>,
    /// CSV or TSV for R and pandas: no ' before cells that look like formulas, no byte-order mark
    #[arg(long, help_heading = "Output")]
    pub raw: bool,
    /// Draw a table as bars, or else where the hits fall in each recording
    #[arg(long, value_name = "FILE.svg", value_parser = svg, conflicts_with = "explain", help_heading = "Output")]
    pub plot: Option<PathBuf>,

    /// Write a WAV file and a TextGrid for each hit into this folder
    #[arg(long, value_name = "DIR", conflicts_with = "result", help_heading = "Sound")]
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

fn one_of<T: Copy + Send + Sync>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |given| all.iter().copied().find(|&value| name(value) == given).ok_or("unknown"))
}

fn kinds() -> PossibleValuesParser {
    PossibleValuesParser::new([NONWORDS].into_iter().chain(Kind::ALL.map(Kind::name)))
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text.parse::<char>() {
        _ if matches!(text, "tab" | "\\t") => Ok('\t'),
        Ok(sign) if !matches!(sign, '"' | '\'' | '\n' | '\r') => Ok(sign),
        _ => Err("give one sign that is no quote, such as ';', or the word tab"),
    }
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
    /// The folder that ELAN files go to, unless one file is named.
    pub fn eaf_folder(&self) -> Option<&Path> {
        let is_folder = |path: &&Path| *path != "-" && Format::of_file(path) != Some(Format::Eaf);
        self.output
            .as_deref()
            .filter(is_folder)
            .filter(|_| self.format == Some(Format::Eaf) && !self.count && !self.explain)
    }

    pub fn search_options(&self) -> Result<Options, Failure> {
        let is_skipped =
            |kind: &Kind| (self.skip.iter()).any(|name| name == kind.name() || name == NONWORDS && *kind != Kind::Word);
        let mut options = Options::default();
        options.scope = self.scope;
        options.strategy = self.strategy;
        options.skip = Kind::ALL.into_iter().filter(is_skipped).collect();
        options.lists = lists::read_all(&self.lists)?;
        options.subcorpus = self.subcorpus.clone();
        Ok(options)
    }

    pub fn request(&self) -> Request {
        let mut request = Request::default();
        request.task = match (self.freq.clone(), self.collocates.clone(), self.keywords.clone()) {
            (Some(keys), _, _) => Task::Frequencies(keys),
            (_, Some(attribute), _) => Task::Collocates { attribute, window: self.window },
            (_, _, Some(key)) => Task::Keywords(key),
            _ => Task::Concordance,
        };
        request.context = self.context;
        request.sample = self.sample.map(|size| Sample { size, seed: self.seed });
        request.sort = self.sort.clone();
        (request.offset, request.limit) = (self.offset, self.limit);
        request.columns = self.columns.clone();
        request
    }
}
