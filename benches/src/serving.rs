//! The server: its first page against the bare query, and a crowd of clients.

#[path = "../../crates/cli/tests/commands/serving/client.rs"]
mod client;

use std::collections::BTreeMap;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, thread};

use corpus_query::Options;
use corpus_store::Index;

use self::client::Server;
use crate::measure::{code, list_hits, median, once, row, table};
use crate::stage::{Outcome, Stage, update};

type Request = (&'static str, &'static [(&'static str, &'static str)]);

const MAIN_QUERY: &str = "lemma=sehr within 3 pos=ADJ";
const CLIENTS: usize = 32;
const COSTLY_CLIENTS: usize = 8;
/// Short, so that many costly searches come and go in one run.
const DEADLINE: &str = "5";

/// The first is what the page asks for.
const ORDINARY: [Request; 6] = [
    ("/api/search", &[("q", MAIN_QUERY), ("limit", "50"), ("tokens", "true")]),
    ("/api/search", &[("q", "lemma=sehr"), ("sample", "200"), ("sort", "right"), ("limit", "50")]),
    ("/api/table", &[("q", MAIN_QUERY), ("freq", "speaker")]),
    ("/api/table", &[("q", "lemma=sehr"), ("collocates", "lemma")]),
    ("/api/search", &[("q", r#"[pos="ART"] [pos="ADJA"] [pos="NN"]"#), ("offset", "500")]),
    ("/fcs", &[("queryType", "fcs"), ("query", r#"[lemma="sehr"] [pos="ADJ"]"#)]),
];
const COSTLY: [Request; 7] = [
    ("/api/search", &[("q", "[]{1,500}"), ("strategy", "all"), ("scope", "transcript")]),
    (
        "/api/search",
        &[("q", "a:[] []* b:[] []* c:[] :: edits(a.word, b.word) + edits(b.word, c.word) > 99 within transcript")],
    ),
    ("/api/search", &[("q", "[] cut 1000000"), ("sort", "left,right")]),
    ("/api/table", &[("q", "[] [] [] cut 1000000"), ("freq", "word")]),
    ("/api/table", &[("q", "[]"), ("collocates", "word"), ("window", "100")]),
    ("/api/search", &[("q", "<transcript/>"), ("limit", "10000")]),
    ("/api/export", &[("q", "[]"), ("limit", "1000000"), ("format", "xlsx")]),
];

pub fn run(stage: &Stage, seconds: u64) -> Outcome {
    let index = update(&stage.tei()?)?;
    let mut command = Command::new(env!("CARGO_BIN_EXE_corpus-serve"));
    let server = Server::start(command.arg("--index").arg(&index).args(["--deadline", DEADLINE]))?;
    first_page(&server, &Index::open(&index)?)?;
    crowd(&server, Duration::from_secs(seconds))
}

fn first_page(server: &Server, index: &Index) -> Outcome {
    let (mut connection, (path, parameters)) = (server.connect()?, ORDINARY[0]);
    let (hits, total) = (list_hits(index, MAIN_QUERY, &Options::default())?, connection.get(path, parameters)?.json());
    if total["total"] != hits {
        return Err(format!("{MAIN_QUERY}: {hits} hits, but the server says {}", total["total"]).into());
    }
    let bare = median(|| list_hits(index, MAIN_QUERY, &Options::default()))?;
    let page = median(|| Ok(connection.get(path, parameters)?))?;
    table("The first page, with the total", &["query", "hits", "bare ms", "page ms", "share of 3 × bare + 5 ms"]);
    row(&code(MAIN_QUERY), &[hits as f64, bare, page, page / (3.0 * bare + 5.0)]);
    Ok(())
}

/// For each request, `answered` or the code of a stated refusal, and its milliseconds.
fn client(server: &Server, requests: &[Request], first: usize, end: Instant) -> Outcome<Vec<(&'static str, f64)>> {
    let (mut connection, mut outcomes) = (server.connect()?, Vec::new());
    for (path, parameters) in requests.iter().cycle().skip(first).take_while(|_| Instant::now() < end) {
        let (time, reply) = once(|| Ok(connection.get(path, parameters)?))?;
        let says = |text: &str| memchr::memmem::find(&reply.body, text.as_bytes()).is_some();
        let outcome = match reply.status {
            200 if *path != "/fcs" || !says("<diag:") => Some("answered"),
            200 if says("diagnostic/1/2<") => Some("busy"),
            200 => says("its deadline").then_some("deadline"),
            _ => ["busy", "deadline", "limit"].into_iter().find(|code| reply.json()["error"]["code"] == *code),
        };
        let failure = || format!("{path} {parameters:?}: {} {}", reply.status, String::from_utf8_lossy(&reply.body));
        outcomes.push((outcome.ok_or_else(failure)?, time));
    }
    Ok(outcomes)
}

/// What the process holds beside mapped files. Only Linux tells.
fn megabytes(server: &Server) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{}/status", server.process.id())).ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("RssAnon:"))?.trim_end_matches("kB");
    Some(kilobytes.trim().parse::<f64>().ok()? / 1e3)
}

fn crowd(server: &Server, length: Duration) -> Outcome {
    let (start, mut peaks) = (Instant::now(), [f64::NAN; 4]);
    let mut times: BTreeMap<_, Vec<f64>> = BTreeMap::new();
    thread::scope(|scope| -> Outcome {
        let begin = |number| {
            let (kind, requests) =
                if number < COSTLY_CLIENTS { ("costly", &COSTLY[..]) } else { ("ordinary", &ORDINARY[..]) };
            (kind, scope.spawn(move || client(server, requests, number, start + length)))
        };
        let clients: Vec<_> = (0..CLIENTS).map(begin).collect();
        while let Some(peak) = peaks.get_mut((start.elapsed().div_duration_f64(length) * 4.0) as usize) {
            *peak = peak.max(megabytes(server).unwrap_or(f64::NAN));
            thread::sleep(Duration::from_millis(50));
        }
        for (kind, client) in clients {
            for (outcome, time) in client.join().map_err(|_| "a client panicked")?? {
                times.entry((kind, outcome)).or_default().push(time);
            }
        }
        Ok(())
    })?;
    let title =
        format!("{CLIENTS} clients for {} s, {COSTLY_CLIENTS} of them costly, without a failure", length.as_secs());
    table(&title, &["requests", "number", "median ms", "longest ms"]);
    for ((kind, outcome), mut times) in times {
        times.sort_by(f64::total_cmp);
        row(&format!("{kind}, {outcome}"), &[times.len() as f64, times[times.len() / 2], times[times.len() - 1]]);
    }
    table("The server's memory in that time", &["", "1st quarter", "2nd", "3rd", "4th", "second half / first"]);
    row("peak MB", &[&peaks[..], &[peaks[2].max(peaks[3]) / peaks[0].max(peaks[1])]].concat());
    Ok(())
}
