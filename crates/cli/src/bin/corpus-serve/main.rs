//! `corpus-serve`: opens the index, prints the address, and answers until it is stopped.

mod arguments;

use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};
use std::ops::RangeInclusive;
use std::process::ExitCode;
use std::thread;
use std::time::{Duration, Instant};

use corpus::{Corpus, Origin, Quoting, counted};
use corpus_search::{Failure, Progress, note};
use corpus_server::{Access, Server};

use self::arguments::Arguments;

/// The allocator of glibc keeps what each thread has freed, and a busy server then holds over twice the memory.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const USUAL_PORTS: RangeInclusive<u16> = 8080..=8099;

fn main() -> ExitCode {
    corpus_search::run(|| run(&corpus_search::parse_arguments()?))
}

fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let access = arguments.access()?;
    let corpus = open(arguments)?;
    let listener = listen(arguments.host(), arguments.port)?;
    let settings = arguments.settings(access, corpus.summary().folders[0]);
    let mut address = settings.url.clone().unwrap_or(local_url(listener.local_addr()?));
    let audience = match &settings.access {
        Access::Local => "this computer only",
        Access::Public => "anyone who can reach this computer",
        Access::Token(token) => {
            address += &format!("?token={token}");
            "those who have the token"
        }
    };
    let transcripts = counted(corpus.summary().transcripts, "transcript");
    let server = Server::new(corpus, listener, settings)?;
    note(format!("Serving {transcripts} to {audience}. Open this address in a browser; Ctrl-C stops the server."));
    // It serves even if nobody reads this.
    let _ = writeln!(io::stdout(), "{address}");
    server.run()?;
    Ok(ExitCode::SUCCESS)
}

/// A damaged index is no reason not to start: the server answers with an error until it is rebuilt.
fn open(arguments: &Arguments) -> Result<Corpus, Failure> {
    let origin = corpus_search::origin(&arguments.index, arguments.corpus.as_deref())?;
    let corpus = match origin {
        Origin::Indexes(_) => Corpus::open_unchecked(&origin, &mut ())?,
        Origin::Transcripts(_) => {
            let corpus = Corpus::open_checked(&origin, &mut Progress::default())?;
            thread::Builder::new().spawn(move || follow(&origin))?;
            corpus
        }
    };
    corpus.newer_sources(false).iter().for_each(note);
    corpus_search::warn(&corpus);
    Ok(corpus)
}

/// Nobody else rebuilds the cached index of some transcripts, so this does when they change.
fn follow(origin: &Origin) {
    const SHORTEST_REST: Duration = Duration::from_secs(2);
    const LONGEST_REST: Duration = Duration::from_secs(60);
    let (mut rest, mut latest, mut last_failure) = (SHORTEST_REST, None, None);
    loop {
        thread::sleep(rest);
        let started = Instant::now();
        if latest.as_ref().is_none_or(|latest: &Corpus| latest.staleness(Quoting::Nothing).is_some()) {
            let opened = Corpus::open_unchecked(origin, &mut Progress::default());
            let failure = opened.as_ref().err().map(|failure| format!("The index stays as it was: {failure}"));
            failure.iter().filter(|_| failure != last_failure).for_each(note);
            opened.iter().flat_map(Corpus::notes).for_each(note);
            (latest, last_failure) = (opened.ok().or(latest), failure);
        }
        // Looking at a large corpus takes a small part of one core.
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
