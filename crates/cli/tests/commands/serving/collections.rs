//! Collections through the API.

use serde_json::{Value, json};

use super::client::{Reply, Server, form};
use super::serve;
use crate::support::{Desk, transcript};

fn collect(server: &Server, parameters: &[(&str, &str)]) -> Reply {
    server.ask("/api/collect", &[], &form(&[&[("collection", "mine")], parameters].concat()))
}

fn collected(server: &Server) -> Vec<Value> {
    let mut answer = server.get("/api/search", &[("q", "ja"), ("collection", "mine")]).ok();
    answer["hits"].as_array_mut().unwrap().iter_mut().map(|hit| hit["collected"].take()).collect()
}

#[test]
fn lines_are_ticked_coded_and_dropped_and_each_change_shows_at_once() {
    let desk = Desk::new();
    desk.write("a.xml", transcript("eins ja zwei ja drei ja vier"));
    desk.index(&["build"]).ok();
    let server = serve(&desk, &[]);
    let keys = Vec::from_iter(collected(&server).iter().map(|hit| hit["hit"].as_str().unwrap().to_owned()));
    assert_eq!(collect(&server, &[("hit", &keys[0]), ("hit", &keys[1]), ("code.kind", "007")]).ok()["added"], 2);
    assert_eq!(collect(&server, &[("hit", &keys[1]), ("action", "drop")]).ok()["items"], 1);
    let states = collected(&server).into_iter().map(|hit| json!([hit["item"], hit["status"], hit["codes"]["kind"]]));
    assert_eq!(Value::from_iter(states), json!([[1, "kept", "007"], [2, "dropped", "007"], [null, null, null]]));

    desk.query(&["ja", "--collect", "mine"]).ok();
    assert_eq!(server.total("<mine/>"), 2);
    assert_eq!(
        collect(&server, &[("item", "dropped"), ("action", "keep"), ("code.kind", "")]).ok()["codes_removed"],
        1
    );
    let table = "transcript;from;match;kind\r\na;5;ja;b\r\na;0;ja;c\r\n";
    let changes = server.ask("/api/import?collection=mine", &[], table).ok();
    assert!(changes["codes_set"] == 1 && changes["unused"][0].as_str().unwrap().contains("row 3"), "{changes}");
    assert_eq!(
        server.get("/api/collections", &[]).ok()["collections"][0]["codes"],
        json!({"kind": {"007": 1, "b": 1}})
    );

    desk.write("a.xml", transcript("eins zwei ja drei ja vier"));
    desk.index(&["build"]).ok();
    collect(&server, &[("hit", &keys[1])]).assert_refused(400, "request", "has changed since this search");
    let answer = server.get("/api/table", &[("q", "ja"), ("freq", "mine.kind")]).ok();
    assert!(answer["notes"].to_string().contains("1 item of the collection mine is lost"), "{answer}");
    assert_eq!(server.get("/api/collection", &[("collection", "mine"), ("item", "lost")]).ok()["items"][0]["item"], 1);
    assert_eq!(collect(&server, &[("item", "lost"), ("action", "delete")]).ok()["lost"], 0);
}

#[test]
fn a_public_server_changes_no_collection_and_no_name_leads_out_of_the_folder() {
    let desk = Desk::new();
    desk.write("a.xml", transcript("ja"));
    desk.index(&["build"]).ok();
    let public = serve(&desk, &["--public"]);
    assert_eq!(collect(&public, &[("q", "ja")]).status, 403);
    assert_eq!(public.ask("/api/import?collection=mine", &[], "transcript,match\na,ja\n").status, 403);
    let server = serve(&desk, &[]);
    assert_eq!(server.get("/api/collect", &[("q", "ja"), ("collection", "mine")]).status, 405);
    server.ask("/api/collect", &[], "q=ja&collection=../a").assert_refused(400, "request", "cannot be called");
    assert!(!desk.path("corpus.collections").exists());
}
