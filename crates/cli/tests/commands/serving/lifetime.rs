//! Deadlines, clients that leave, crowds, and an index that changes or breaks under the server.

use std::time::Duration;
use std::{fs, thread};

use super::client::{Connection, form};
use super::{Server, eventually, serve};
use crate::support::{Desk, transcript};

fn with_long_talk() -> Desk {
    let desk = Desk::new();
    desk.write("a.xml", transcript(&["ja nein"; 2_000].join(" ")));
    desk.index(&["build"]).ok();
    desk
}

fn start_endless_search(server: &Server) -> Connection {
    let query = "a:[] []* b:[] []* c:[] []* d:[] :: edits(a.word, b.word) + edits(c.word, d.word) > 99";
    let mut connection = server.connect().unwrap();
    connection.send(&format!("/api/search?{}", form(&[("q", query)])), &[], "").unwrap();
    connection
}

#[test]
fn a_search_ends_at_its_deadline_and_a_huge_sort_is_refused() {
    let desk = with_long_talk();
    let server = serve(&desk, &["--deadline", "1"]);
    start_endless_search(&server).receive().unwrap().assert_refused(422, "deadline", "deadline");
    let all = [("q", "[]{1,500}"), ("strategy", "all"), ("sort", "match")];
    serve(&desk, &[]).get("/api/search", &all).assert_refused(422, "limit", "1000000 hits");
}

#[test]
fn long_searches_leave_room_for_quick_ones_and_stop_when_their_clients_leave() {
    let desk = with_long_talk();
    // Later than the test waits, so that only the clients' leaving can stop the searches.
    let server = serve(&desk, &["--deadline", "300"]);
    let mut long: Vec<_> = (0..4).map(|_| start_endless_search(&server)).collect();
    thread::sleep(Duration::from_millis(700));
    let refused = start_endless_search(&server).receive().unwrap();
    refused.assert_refused(503, "busy", "4 long searches");
    assert_eq!((refused.header("retry-after"), server.total("ja")), ("2", 2_000));
    long.clear();
    if cfg!(target_os = "linux") {
        let is_running = |task: fs::DirEntry| fs::read_to_string(task.path().join("stat")).unwrap().contains(") R ");
        eventually(|| !fs::read_dir(format!("/proc/{}/task", server.process.id())).unwrap().flatten().any(is_running));
    }
}

#[test]
fn a_rebuilt_index_and_a_changed_corpus_are_picked_up() {
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja"));
    desk.index(&["build", "talks"]).ok();
    let (by_index, by_corpus) = (serve(&desk, &[]), serve(&desk, &["--corpus", "talks"]));
    assert_eq!([by_index.total("ja"), by_corpus.total("ja")], [1, 1]);
    desk.write("talks/b.xml", transcript("ja ja"));
    let notes = || by_index.get("/api/search", &[("q", "ja")]).ok()["notes"].to_string();
    eventually(|| notes().contains("sources are newer"));
    assert!(!notes().contains("b.xml"));
    desk.index(&["build", "talks"]).ok();
    assert_eq!((by_index.total("ja"), notes()), (3, "[]".into()));
    assert_eq!(["a", "b"].map(|name| by_index.get("/api/transcript", &[("name", name)]).ok()["total"].take()), [1, 2]);
    eventually(|| by_corpus.total("ja") == 3);
    fs::remove_file(desk.path("talks/a.xml")).unwrap();
    desk.write("talks/broken.xml", &transcript("ja")[..150]);
    assert_eq!(desk.index(&["build", "talks"]).status, 1);
    by_index.get("/api/transcript", &[("name", "a")]).assert_refused(404, "not_found", "`a`");
    let notes = by_index.get("/api/search", &[("q", "ja")]).ok()["notes"].to_string();
    assert!(notes.contains("incomplete") && !notes.contains("broken.xml"), "{notes}");
}

#[test]
fn a_damaged_index_is_an_error_until_it_is_rebuilt() {
    let desk = Desk::new();
    desk.write("a.xml", transcript("ja unverwechselbar"));
    desk.index(&["build"]).ok();
    let mut files = fs::read_dir(desk.path("corpus.index")).unwrap().map(|entry| entry.unwrap().path());
    let file = files.find(|file| file.extension().is_some_and(|extension| extension == "tokens")).unwrap();
    let mut bytes = fs::read(&file).unwrap();
    let word = memchr::memmem::find(&bytes, b"unverwechselbar").unwrap();
    bytes[word + 3] ^= 1;
    fs::write(&file, bytes).unwrap();
    let server = serve(&desk, &[]);
    server.get("/api/search", &[("q", "unverwechselbar")]).assert_refused(500, "internal", "damaged");
    desk.index(&["build", "--rebuild"]).ok();
    assert_eq!(server.total("unverwechselbar"), 1);
}
