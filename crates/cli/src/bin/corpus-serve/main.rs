//! `corpus-serve`: opens the index, prints the address, and answers until it is stopped.

mod allocator;
mod arguments;

use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::thread;
use std::time::{Duration, Instant};

use corpus_indexer::first_change;
use corpus_search::{Failure, counted, find_indexes, index_of, note};
use corpus_server::{Access, Server};
use corpus_store::Index;

use self::arguments::Arguments;

const USUAL_PORTS: RangeInclusive<u16> = 8080..=8099;

fn main() -> ExitCode {
    corpus_search::run(|| run(&corpus_search::parse_arguments()?))
}

fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    allocator::give_back_freed_memory();
    let access = arguments.access()?;
    let index = open(arguments)?;
    let listener = listen(arguments.host(), arguments.port)?;
    let settings = arguments.settings(access, index.path());
    let mut address = settings.url.clone().unwrap_or(local_url(listener.local_addr()?));
    let audience = match &settings.access {
        Access::Local => "this computer only",
        Access::Public => "anyone who can reach this computer",
        Access::Token(token) => {
            address += &format!("?token={token}");
            "those who have the token"
        }
    };
    let transcripts = counted(index.transcript_count(), "transcript");
    let server = Server::new(index, listener, settings)?;
    note(format!("Serving {transcripts} to {audience}. Open this address in a browser; Ctrl-C stops the server."));
    // It serves even if nobody reads this.
    let _ = writeln!(io::stdout(), "{address}");
    server.run()?;
    Ok(ExitCode::SUCCESS)
}

/// Unlike `open_index`, this never ends the process later for damage: the server answers with an error.
fn open(arguments: &Arguments) -> Result<Index, Failure> {
    let index = match &arguments.corpus {
        Some(corpus) => {
            let (index, corpus) = (sound_index_of(corpus)?, corpus.clone());
            let records = index.sources_paths();
            thread::Builder::new().spawn(move || follow(corpus, records))?;
            index
        }
        None => {
            let index = Index::open_all(&find_indexes(&arguments.index)?)?;
            if let Some(change) = index.sources_paths().iter().find_map(|record| first_change(record)) {
                note(format!("The sources are newer than the index: {change}. Run `corpus-index build` at any time."));
            }
            index
        }
    };
    index.gaps().iter().for_each(note);
    index.doubt_lines(corpus_store::Quoting::Examples).iter().for_each(corpus_search::doubt);
    Ok(index)
}

/// A cached index that is damaged is built anew, since no user would know where it lies.
fn sound_index_of(corpus: &Path) -> Result<Index, Failure> {
    let index = index_of(corpus)?;
    if corpus_store::verify(index.path())?.is_empty() {
        return Ok(index);
    }
    corpus_store::discard(index.path())?;
    drop(index);
    index_of(corpus)
}

/// Nobody else rebuilds the cached index of a corpus, so this does when its files change.
fn follow(corpus: PathBuf, mut records: Vec<PathBuf>) {
    const SHORTEST_REST: Duration = Duration::from_secs(2);
    const LONGEST_REST: Duration = Duration::from_secs(60);
    let (mut rest, mut last_failure) = (SHORTEST_REST, None);
    loop {
        thread::sleep(rest);
        let started = Instant::now();
        // A record is gone if corpus-query has updated the index.
        if records.iter().any(|record| !record.exists() || first_change(record).is_some()) {
            let updated = index_of(&corpus).map(|index| records = index.sources_paths());
            let failure = updated.err().map(|failure| format!("The index stays as it was: {failure}"));
            failure.iter().filter(|_| failure != last_failure).for_each(note);
            last_failure = failure;
        }
        // Looking at a large corpus takes a small share of one core.
        rest = (started.elapsed() * 50).clamp(SHORTEST_REST, LONGEST_REST);
    }
}

fn listen(host: IpAddr, port: Option<u16>) -> Result<TcpListener, Failure> {
    let ports = port.map_or(USUAL_PORTS, |port| port..=port);
    let addresses: Vec<_> = ports.map(|port| SocketAddr::new(host, port)).collect();
    TcpListener::bind(&addresses[..]).map_err(|cause| {
        let option = if cause.kind() == io::ErrorKind::AddrNotAvailable { "--host" } else { "--port" };
        Failure::new(format!("cannot listen on {}: {cause}. Choose another {option}", addresses[0]))
    })
}

fn local_url(mut address: SocketAddr) -> String {
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    format!("http://{address}/")
}
