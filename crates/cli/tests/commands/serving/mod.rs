//! `corpus-serve`, through HTTP. The page has tests of its own, in a browser.

mod access;
mod api;
mod building;
pub mod client;
mod collections;
mod exports;
mod fcs;
mod lifetime;
mod openapi;

use std::process::Stdio;
use std::thread;
use std::time::Duration;

use serde_json::Value;

use self::client::{Reply, Server};
use crate::support::{Desk, sample};

const SERVE: &str = env!("CARGO_BIN_EXE_corpus-serve");
const MAIN_QUERY: &str = "lemma=sehr within 3 pos=ADJ";

fn serve(desk: &Desk, arguments: &[&str]) -> Server {
    Server::start(desk.command(SERVE, arguments).stderr(Stdio::null())).unwrap()
}

/// The desk has the same index, for `corpus-query`.
fn serve_sample() -> (Server, Desk) {
    let desk = Desk::new();
    desk.index(&["build", &sample()]).ok();
    (serve(&desk, &[]), desk)
}

/// Waits far longer than it should take.
#[track_caller]
pub fn eventually(mut holds: impl FnMut() -> bool) {
    let mut tries = (0..1_200).map(|_| {
        holds() || {
            thread::sleep(Duration::from_millis(50));
            false
        }
    });
    assert!(tries.any(|held| held));
}

impl Server {
    fn get(&self, path: &str, parameters: &[(&str, &str)]) -> Reply {
        self.connect().unwrap().get(path, parameters).unwrap()
    }

    fn ask(&self, target: &str, headers: &[&str], body: &str) -> Reply {
        let mut connection = self.connect().unwrap();
        // A refusal may come before all is sent.
        let _ = connection.send(target, headers, body);
        connection.receive().unwrap()
    }

    #[track_caller]
    fn total(&self, query: &str) -> u64 {
        self.get("/api/search", &[("q", query)]).ok()["total"].as_u64().unwrap()
    }
}

impl Reply {
    fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into()
    }

    #[track_caller]
    fn ok(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.text());
        self.json()
    }

    #[track_caller]
    fn assert_refused(&self, status: u16, code: &str, part: &str) {
        let error = &self.json()["error"];
        let says_it = error["message"].as_str().is_some_and(|message| message.contains(part));
        assert!(self.status == status && error["code"] == code && says_it, "{}: {}", self.status, self.text());
    }
}
