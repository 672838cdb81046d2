//! The API answers what `corpus-query` prints.

use serde_json::{Value, json};

use super::client::form;
use super::{MAIN_QUERY, serve_sample};
use crate::support::Desk;

fn printed(desk: &Desk, parameters: &[(&str, &str)]) -> Value {
    let option = |&(name, value): &(&str, &str)| if name == "q" { value.into() } else { format!("--{name}={value}") };
    let options: Vec<String> = parameters.iter().map(option).collect();
    let arguments: Vec<&str> = options.iter().map(String::as_str).chain(["--format=jsonl"]).collect();
    desk.query(&arguments).ok().lines().map(|line| line.parse::<Value>().unwrap()).collect()
}

#[test]
fn hits_and_tables_are_those_of_the_command() {
    let (server, desk) = serve_sample();
    let women = ("where", r#"speaker.sex="f""#);
    let requests: [(&str, &[(&str, &str)]); 8] = [
        ("hits", &[("q", MAIN_QUERY)]),
        ("hits", &[("q", "ja"), women, ("sort", "right:lemma,speaker"), ("offset", "3"), ("limit", "5")]),
        ("hits", &[("q", "pos=NN"), ("sample", "7"), ("seed", "4"), ("context", "u"), ("columns", "speaker.age")]),
        ("hits", &[("q", "sehr []+ pos=ADJ"), ("scope", "speaker"), ("strategy", "longest"), ("skip", "nonwords")]),
        ("rows", &[("q", "pos=ADJ"), ("freq", "speaker.sex,left1:pos")]),
        ("rows", &[("q", "pos=NN"), ("freq", "lemma"), ("sort", "value"), ("limit", "9")]),
        ("rows", &[("q", "sehr"), ("collocates", "lemma"), ("window", "2"), ("limit", "200")]),
        ("rows", &[("q", "pos=ADV"), women, ("keywords", "lemma")]),
    ];
    for (field, parameters) in requests {
        let answer = server.get(if field == "hits" { "/api/search" } else { "/api/table" }, parameters).ok();
        assert!(answer[field][0].is_object());
        assert_eq!(answer[field], printed(&desk, parameters), "{parameters:?}");
    }
    let page = server.get("/api/search", &[("q", "pos=NN"), ("limit", "2")]).ok();
    assert_eq!(format!("{}\n", page["total"]), desk.query(&["pos=NN", "--count"]).ok());
    let explanation = server.get("/api/explain", &[("q", MAIN_QUERY)]).ok();
    let printed = desk.query(&[MAIN_QUERY, "--explain"]).ok();
    assert_eq!(explanation["explanation"].as_str().unwrap().lines().next(), printed.lines().next());
    let posted = server.ask("/api/search", &[], &form(&[("q", "[lemma=$x]"), ("list.x", "sehr\r\n gut \n")]));
    assert_eq!(posted.ok()["total"], server.total("lemma=sehr|gut"));
}

#[test]
fn each_row_of_frequencies_leads_to_just_its_hits() {
    let (server, _desk) = serve_sample();
    let cases = [(MAIN_QUERY, "partner:lemma"), ("sehr [] []", "pos"), ("ja", "left1:word"), ("sehr", "<action>")];
    for (query, key) in cases {
        let table = server.get("/api/table", &[("q", query), ("freq", key)]).ok();
        assert!(table["total_rows"].as_u64() > Some(1));
        for row in table["rows"].as_array().unwrap() {
            let having = (&*format!("having.{key}"), row["value"].as_str().unwrap_or_default());
            for other in [("limit", "1"), ("sort", "right"), ("sample", "1")] {
                let hits = server.get("/api/search", &[("q", query), having, other]).ok();
                assert_eq!(hits["total"], row["count"], "{query} {having:?} {other:?}");
            }
        }
    }
}

#[test]
fn a_mistake_is_placed_in_characters_of_its_parameter() {
    let (server, _desk) = serve_sample();
    let reply = server.get("/api/search", &[("q", "scho\u{308}n [lema=x]")]);
    reply.assert_refused(400, "query", "lema");
    let place = json!({"parameter": "q", "text": "schön [lema=x]", "start": 7, "end": 11});
    assert_eq!(reply.json()["error"]["place"], place);
    let reply = server.get("/api/search", &[("q", "ja"), ("where", "speaker.sx=f")]);
    assert_eq!(reply.json()["error"]["place"]["parameter"], "where");
    let note = &server.get("/api/search", &[("q", "lemma=seehr")]).ok()["notes"][0];
    assert!(note.as_str().unwrap().contains("sehr"), "{note}");
}

#[test]
fn bad_and_large_requests_are_refused_by_name() {
    let (server, _desk) = serve_sample();
    let refusals = [
        ("/api/search", 400, "request", "`q` is missing"),
        ("/api/search?q=ja&were=x", 400, "request", "`were`"),
        ("/api/search?q=ja&q=nein", 400, "request", "more than once"),
        ("/api/search?q=sch%F6n", 400, "request", "UTF-8"),
        ("/api/search?q=ja&limit=-1", 400, "request", "`limit`"),
        ("/api/search?q=ja&scope=all", 400, "request", "speaker"),
        ("/api/search?q=ja&sort=lema", 400, "request", "lemma"),
        ("/api/table?q=ja", 400, "request", "freq"),
        ("/api/search?q=ja&limit=10001", 422, "limit", "10000"),
        ("/api/search?q=ja&context=101", 422, "limit", "100"),
        ("/api/transcript?name=../voicemail", 404, "not_found", "transcript"),
        ("/api/nothing", 404, "not_found", "openapi"),
        (&format!("/api/search?q={}", "a".repeat(60_000)), 414, "limit", "POST"),
    ];
    for (target, status, code, part) in refusals {
        server.ask(target, &[], "").assert_refused(status, code, part);
    }
    server.ask("/api/search", &[], &"a".repeat(1_000_001)).assert_refused(413, "limit", "1000000");
    server.ask("/api/search", &["Content-Type: application/json"], "{}").assert_refused(415, "request", "form");
    let far = server.get("/api/search", &[("q", "ja"), ("offset", &u64::MAX.to_string())]).ok();
    assert_eq!((&far["hits"], &far["total"]), (&json!([]), &json!(server.total("ja"))));
}

#[test]
fn tokens_agree_with_their_hit_and_their_transcript() {
    let (server, _desk) = serve_sample();
    let parameters = [("q", MAIN_QUERY), ("where", r#"transcript="voicemail""#), ("tokens", "true")];
    let hit = &server.get("/api/search", &parameters).ok()["hits"][0];
    let with_role = |role: &str| hit["tokens"].as_array().unwrap().iter().find(|token| token["role"] == role).unwrap();
    assert_eq!(with_role("match")["position"], hit["from"]);
    assert_eq!(with_role("partner")["text"], hit["partner"]["match"]);
    let from = hit["from"].to_string();
    let stretch = server.get("/api/transcript", &[("name", "voicemail"), ("offset", &from), ("limit", "1")]).ok();
    let token = &stretch["contributions"][0]["tokens"][0];
    assert_eq!([&token["text"], &token["start"], &token["end"]], [&hit["match"], &hit["start"], &hit["end"]]);
    assert_eq!(stretch["speakers"]["AN"]["region"], "Hamburg");
    assert!(stretch["spans"].to_string().contains("And it is very, er, very cold here."));
    let beyond = server.get("/api/transcript", &[("name", "voicemail"), ("offset", "4294967295")]).ok();
    assert_eq!(beyond["contributions"], json!([]));
}

#[test]
fn doubts_are_notes_that_quote_no_file() {
    let desk = Desk::new();
    desk.write("talks/a.xml", crate::support::transcript("schÃ¶n ja"));
    let notes =
        super::serve(&desk, &["--corpus", "talks"]).get("/api/search", &[("q", "ja")]).ok()["notes"].to_string();
    assert!(notes.contains("doubt: a.xml: words have broken letters. Run"), "{notes}");
}
