//! `corpus-serve`: prints the address, opens or builds the index, and answers until it is stopped.

mod arguments;

use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};
use std::ops::RangeInclusive;
use std::process::ExitCode;
use std::thread;

use corpus::{Corpus, Error, Observer};
use corpus_search::{Failure, Progress, note};
use corpus_server::{Access, Console};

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
    let origin = arguments.origin(&access)?;
    let listener = listen(arguments.host(), arguments.port)?;
    let settings = arguments.settings(access, &origin);
    let mut address = settings.url.clone().unwrap_or(local_url(listener.local_addr()?));
    let audience = match &settings.access {
        Access::Local => "this computer only",
        Access::Public => "anyone who can reach this computer",
        Access::Token(token) => {
            address += &format!("?token={token}");
            "those who have the token"
        }
    };
    let greeting =
        format!("Serving {} to {audience}. Open this address in a browser; Ctrl-C stops the server.", settings.title);
    let terminal = Box::leak(Box::new(Terminal { greeting, address, opens_browser: arguments.open }));
    match corpus_server::serve(origin, listener, settings, terminal)? {}
}

struct Terminal {
    greeting: String,
    address: String,
    opens_browser: bool,
}

impl Console for Terminal {
    fn listening(&self) {
        note(&self.greeting);
        // It serves even if nobody reads this.
        let _ = writeln!(io::stdout(), "{}", self.address);
        if self.opens_browser {
            let address = self.address.clone();
            // Some launchers return only when the browser is closed.
            thread::spawn(move || {
                if open::that(address).is_err() {
                    note("No browser could be started. Copy the address into one.");
                }
            });
        }
    }

    fn opened(&self, corpus: &Corpus) {
        corpus.newer_sources(false).iter().for_each(note);
        corpus_search::warn(corpus);
    }

    fn progress(&self) -> Box<dyn Observer> {
        Box::new(Progress::default())
    }

    fn offering_installation(&self, build: &mut dyn FnMut() -> Result<Corpus, Error>) -> Result<Corpus, Error> {
        corpus_search::offering_installation(build).map_err(|failure| Error::Files(failure.to_string()))
    }

    fn note(&self, text: &str) {
        note(text);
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
