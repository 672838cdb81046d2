//! The command line, and who may reach the server by it.

use std::net::{IpAddr, Ipv4Addr};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Parser, value_parser};
use corpus::{DEFAULT_INDEX, Origin};
use corpus_search::{Failure, TagArguments};
use corpus_server::{Access, Settings};

const EXAMPLES: &str = "Examples:
  corpus-serve --open                         search the transcripts of this folder in your browser
  corpus-serve --open --tag                   also add lemmas and tags
  corpus-serve talks                          search those of another, and print the address
  corpus-serve --host 0.0.0.0 --token SECRET  share the index here with those who have the token
  corpus-serve --public --pid hdl:1234/5678   publish it, also to CLARIN's federated search";

const SHORTEST_TOKEN: usize = 16;

/// Serves a search page, an HTTP API and a CLARIN endpoint for a corpus.
#[derive(Parser)]
#[command(name = "corpus-serve", version, before_help = EXAMPLES)]
pub struct Arguments {
    /// A folder or file of transcripts, or an index [default: as for --index, else the transcripts in this folder]
    #[arg(value_name = "PATH", conflicts_with_all = ["index", "corpus"], help_heading = "What to serve")]
    path: Option<PathBuf>,
    /// The index; several are searched as one [default: $CORPUS_INDEX, else the nearest corpus.index from here upwards]
    #[arg(long, value_name = "DIR", help_heading = "What to serve")]
    index: Vec<PathBuf>,
    /// A folder or file of transcripts, whose index is kept in your cache folder and follows their changes
    #[arg(long, value_name = "PATH", conflicts_with = "index", help_heading = "What to serve")]
    corpus: Option<PathBuf>,
    /// A folder with the recordings, if they are not beside the transcripts
    #[arg(long, value_name = "DIR", help_heading = "What to serve")]
    media: Option<PathBuf>,
    /// The folder of the collections [default: corpus.collections in the corpus folder]
    #[arg(long, value_name = "DIR", help_heading = "What to serve")]
    collections: Option<PathBuf>,
    /// The name of the corpus [default: that of its folder]
    #[arg(long, value_name = "TEXT", help_heading = "What to serve")]
    title: Option<String>,
    /// The persistent identifier of the corpus, for CLARIN [default: the server's address]
    #[arg(long, value_name = "URI", value_parser = pid, help_heading = "What to serve")]
    pid: Option<String>,
    #[command(flatten, next_help_heading = "What to serve")]
    tag: TagArguments,

    /// Open the page in your browser
    #[arg(long, help_heading = "To whom")]
    pub open: bool,
    /// 0 takes any free port [default: 8080, or the next free one]
    #[arg(long, value_name = "N", help_heading = "To whom")]
    pub port: Option<u16>,
    /// The address to listen on; any but this computer's own needs --token or --public [default: 127.0.0.1]
    #[arg(long, value_name = "ADDRESS", value_parser = host, help_heading = "To whom")]
    host: Option<IpAddr>,
    /// Answer only those who have this secret [default: $CORPUS_TOKEN]
    #[arg(long, value_name = "SECRET", help_heading = "To whom")]
    token: Option<String>,
    /// Give the transcripts, metadata and recordings to anyone, on every address unless --host names one
    #[arg(long, conflicts_with = "token", help_heading = "To whom")]
    public: bool,
    /// The address that others use, if there is a proxy in between; needs --token or --public
    #[arg(long, value_name = "URL", value_parser = url, help_heading = "To whom")]
    url: Option<String>,

    /// Stop a search after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 60, value_parser = value_parser!(u32).range(1..), help_heading = None)]
    deadline: u32,
}

fn host(text: &str) -> Result<IpAddr, &'static str> {
    let text = if text == "localhost" { "127.0.0.1" } else { text.trim_matches(['[', ']']) };
    text.parse().map_err(|_| "give an IP address of this computer, or 0.0.0.0 for all of them")
}

fn url(text: &str) -> Result<String, &'static str> {
    let is_plain = |rest: &str| {
        !rest.is_empty() && rest.chars().all(|character| character.is_ascii_graphic() && !"?#".contains(character))
    };
    match text.split_once("://") {
        Some(("http" | "https", rest)) if is_plain(rest) => Ok(format!("{}/", text.trim_end_matches('/'))),
        _ => Err("give an address such as https://example.org/corpus/"),
    }
}

fn pid(text: &str) -> Result<String, &'static str> {
    let is_uri = text.contains(':') && !text.contains(|character: char| character == ',' || character.is_whitespace());
    is_uri.then(|| text.into()).ok_or("give a URI without commas or spaces, such as hdl:1234/5678")
}

impl Arguments {
    pub fn host(&self) -> IpAddr {
        self.host.unwrap_or(if self.public { Ipv4Addr::UNSPECIFIED } else { Ipv4Addr::LOCALHOST }.into())
    }

    pub fn access(&self) -> Result<Access, Failure> {
        let token = self.token.clone().or_else(|| std::env::var("CORPUS_TOKEN").ok().filter(|token| !token.is_empty()));
        let is_plain = |character: char| character.is_ascii_alphanumeric() || matches!(character, '-' | '_' | '.');
        match token {
            Some(_) if self.public => {
                Err(Failure::new("--public needs no token, but CORPUS_TOKEN is set. Drop one of them"))
            }
            Some(token) if token.len() >= SHORTEST_TOKEN && token.chars().all(is_plain) => Ok(Access::Token(token)),
            Some(_) => Err(Failure::new(format!(
                "a token has at least {SHORTEST_TOKEN} characters: letters from a to z, digits, `-`, `_` and `.`"
            ))),
            None if self.public => Ok(Access::Public),
            None if self.host().is_loopback() && self.url.is_none() => Ok(Access::Local),
            None => Err(Failure::new(
                "this would give the transcripts and recordings to others. Add --token SECRET to let in only those \
                 who have it, or --public to let in anyone",
            )),
        }
    }

    pub fn origin(&self, access: &Access) -> Result<Origin, Failure> {
        let origin = match (&self.path, corpus_search::origin(&self.index, self.corpus.as_deref())) {
            (Some(path), _) => Origin::at(std::slice::from_ref(path))?,
            (None, Ok(origin)) => origin,
            (None, Err(_)) if *access == Access::Local => Origin::at(&[std::env::current_dir()?])?,
            // Whatever happens to lie here is not given to others.
            (None, Err(_)) => {
                return Err(Failure::new("name the transcripts or the index to share, as in `corpus-serve talks`"));
            }
        };
        if let Origin::Transcripts(path) = &origin {
            path.metadata().map_err(|cause| Failure::new(format!("{}: {cause}", path.display())))?;
        }
        Ok(origin)
    }

    pub fn settings(&self, access: Access, origin: &Origin) -> Settings {
        let folder = match origin {
            Origin::Transcripts(path) => path,
            Origin::Indexes(folders) => &folders[0],
        };
        let folder = corpus::real_path(folder).unwrap_or_default();
        let name = folder.ancestors().find(|folder| !folder.ends_with(DEFAULT_INDEX)).and_then(Path::file_name);
        let name = name.map_or("Corpus".into(), |name| name.to_string_lossy().trim_end_matches(".index").to_owned());
        Settings {
            access,
            title: self.title.clone().unwrap_or(name),
            pid: self.pid.clone(),
            url: self.url.clone(),
            media: self.media.clone(),
            collections: self.collections.clone(),
            tagging: self.tag.tagging(),
            deadline: Duration::from_secs(self.deadline.into()),
        }
    }
}
