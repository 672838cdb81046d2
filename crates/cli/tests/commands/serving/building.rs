//! From a folder of transcripts to the first hit, builds that the page asks for, and what was read.

use std::fs::{self, File};

use serde_json::{Value, json};

use super::{SERVE, Server, eventually, serve, serve_sample};
use crate::support::{Desk, has_python_with, transcript};

/// Asks for a build, and gives its status once it is over.
fn build(server: &Server, form: &str) -> Value {
    server.ask("/api/build", &[], form).ok();
    eventually(|| server.get("/api/build", &[]).ok()["activity"].is_null());
    server.get("/api/build", &[]).ok()
}

#[test]
fn it_starts_in_a_folder_of_transcripts_or_with_one_and_leaves_it_as_it_is() {
    let desk = Desk::new();
    desk.run(SERVE, &["--port", "0"]).assert_says(2, &["no transcripts"]);
    desk.run(SERVE, &["nowhere"]).assert_says(2, &["nowhere"]);
    desk.write("talks/a.xml", transcript("ja"));
    desk.write("b.xml", transcript("ja ja"));
    assert_eq!([&[][..], &["talks"], &["b.xml"]].map(|path| serve(&desk, path).total("ja")), [3, 1, 2]);
    assert_eq!(fs::read_dir(desk.path("")).unwrap().count(), 2);
    desk.run(SERVE, &["--public", "--host", "127.0.0.1"]).assert_says(2, &["name the transcripts"]);
    desk.index(&["build", "talks"]).ok();
    assert_eq!([&[][..], &["."], &["corpus.index"]].map(|path| serve(&desk, path).total("ja")), [1; 3]);
}

#[test]
fn the_page_is_there_during_the_first_build_and_a_search_waits_for_it() {
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja"));
    let cache = desk.path("cache");
    let command = |program, arguments| {
        let mut command = desk.command(program, arguments);
        command.env("XDG_CACHE_HOME", &cache).stderr(std::process::Stdio::null());
        command
    };
    command(env!("CARGO_BIN_EXE_corpus-query"), &["--corpus", "talks", "ja"]).output().unwrap();
    let mut markers = fs::read_dir(cache.join("corpus-search")).unwrap().map(|entry| entry.unwrap().path());
    let other_build = markers.find_map(|index| File::open(index.join("corpus-index.txt")).ok()).unwrap();
    other_build.lock().unwrap();
    desk.write("talks/b.xml", transcript("ja"));
    let server = Server::start(&mut command(SERVE, &["talks"])).unwrap();
    let mut early = server.connect().unwrap();
    early.send("/api/search?q=ja", &[], "").unwrap();
    let status = server.get("/api/build", &[]).ok();
    assert_eq!((&status["ready"], &status["activity"]), (&json!(false), &json!("reading")));
    assert_eq!(server.get("/", &[]).status, 200);
    server.ask("/api/build", &[], "&").assert_refused(503, "busy", "being built");
    drop(other_build);
    assert_eq!(early.receive().unwrap().ok()["total"], 2);
}

#[cfg(target_os = "linux")]
#[test]
fn open_hands_the_address_to_the_browser() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja"));
    desk.write("bin/xdg-open", "#!/bin/sh\necho \"$1\" > opened\n");
    fs::set_permissions(desk.path("bin/xdg-open"), fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = desk.command(SERVE, &["talks", "--open"]);
    let server = Server::start(command.env("PATH", desk.path("bin")).stderr(std::process::Stdio::null())).unwrap();
    let address = format!("http://{}/\n", server.host);
    eventually(|| fs::read_to_string(desk.path("opened")).is_ok_and(|opened| opened == address));
}

#[test]
fn the_page_updates_an_index_as_it_was_built_or_not_at_all() {
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja"));
    desk.write("people.csv", "speaker,age\nA,30\n");
    desk.index(&["build", "talks", "--metadata", "people.csv"]).ok();
    let (server, public) = (serve(&desk, &[]), serve(&desk, &["--public", "--host", "127.0.0.1"]));
    let is_buildable = |server: &Server| server.get("/api/corpus", &[]).ok()["buildable"] == true;
    assert!(is_buildable(&server) && !is_buildable(&public));
    desk.write("talks/b.xml", transcript("ja ja"));
    public.ask("/api/build", &[], "&").assert_refused(403, "read_only", "public");
    assert_eq!((build(&server, "&")["error"].take(), server.total("speaker.age=30")), (Value::Null, 3));
    fs::remove_file(desk.path("people.csv")).unwrap();
    assert!(build(&server, "&")["error"].as_str().unwrap().contains("people.csv"));
    assert_eq!(server.total("speaker.age=30"), 3);

    fs::create_dir(desk.path("tags")).unwrap();
    for arguments in [&["build", "talks/a.xml"][..], &["build", "talks", "--annotations", "tags"]] {
        desk.index(arguments).ok();
        let before = server.total("ja");
        assert!(!is_buildable(&server) && build(&server, "&")["error"].is_string(), "{arguments:?}");
        assert_eq!(server.total("ja"), before);
    }
}

#[test]
fn the_flag_and_the_page_tag_a_folder_or_an_index_which_remembers_it() {
    if !has_python_with("HanTa") {
        return;
    }
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("das ist ein sehr schönes Haus"));
    desk.write("talks/corpus.toml", "language = 'de'");
    assert_eq!(serve(&desk, &["talks", "--tag"]).total("lemma=schön"), 1);
    let server = serve(&desk, &["talks"]);
    assert_eq!(server.get("/api/corpus", &[]).ok()["tagging"][0]["language"], "German");
    assert_eq!((build(&server, "tag=false")["error"].take(), server.total("lemma=schön")), (Value::Null, 0));

    desk.index(&["build", "talks"]).ok();
    let server = serve(&desk, &[]);
    assert_eq!((build(&server, "tag=true")["error"].take(), server.total("lemma=schön")), (Value::Null, 1));
    assert_eq!([&["--no-tag"], &["--tag"]].map(|flag| serve(&desk, flag).total("lemma=schön")), [0, 1]);
}

#[test]
fn without_python_it_says_what_to_get_and_a_guest_installs_nothing() {
    const TOKEN: &str = "sixteen-or-more-signs";
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja"));
    desk.write("talks/corpus.toml", "language = 'de'");
    let without_python = |arguments| {
        let mut command = desk.command(SERVE, arguments);
        command.env("CORPUS_PYTHON", desk.path("no-python")).env("XDG_DATA_HOME", desk.path("data"));
        command
    };
    let refused = without_python(&["talks", "--tag", "--port", "0"]).output().unwrap();
    assert!(!refused.status.success() && String::from_utf8_lossy(&refused.stderr).contains("needs Python"));
    let server = Server::start(without_python(&["talks"]).stderr(std::process::Stdio::null())).unwrap();
    assert_eq!(server.total("ja"), 1);
    let status = build(&server, "tag=true&install=true");
    assert!(status["error"].as_str().unwrap().starts_with("Tagging needs Python") && status["question"].is_null());
    let shared = serve(&desk, &["talks", "--token", TOKEN]);
    let asked = shared.ask(&format!("/api/build?token={TOKEN}"), &[], "tag=true&install=true");
    asked.assert_refused(403, "forbidden", "install");
}

#[test]
fn findings_name_files_to_those_who_get_in_and_quote_them_only_to_their_owner() {
    const TOKEN: &str = "sixteen-or-more-signs";
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja"));
    desk.write("talks/sub/cut.xml", &transcript("ja")[..150]);
    let owner = serve(&desk, &["talks"]).get("/api/findings", &[]).ok()["findings"][0].take();
    assert_eq!((&owner["code"], &owner["examples"][0]["file"]), (&json!("unreadable"), &json!("sub/cut.xml")));
    assert!(owner["examples"][0]["message"].is_string());
    let guest = serve(&desk, &["talks", "--token", TOKEN]).get("/api/findings", &[("token", TOKEN)]).ok();
    let example = &guest["findings"][0]["examples"][0];
    assert_eq!((&example["file"], &example["message"]), (&json!("sub/cut.xml"), &Value::Null));
    let public = serve(&desk, &["talks", "--public", "--host", "127.0.0.1"]);
    public.get("/api/findings", &[]).assert_refused(403, "forbidden", "public");
}

#[test]
fn a_recording_is_reported_as_missing_only_if_none_plays() {
    let desk = Desk::new();
    let cases = [
        ("named", "named.wav", "named.wav"),
        ("converted", "tape.wav", "tape.mp3"),
        ("bare", "side-a", "side-a.mp4"),
        ("renamed", "file:///C:/old.wav", "renamed.mp3"),
        ("moved", "C:\\Anna\\talks\\audio\\m.wav", "audio/m.wav"),
        ("lost", "gone.wav", "other.wav"),
    ];
    for (name, url, file) in cases {
        let media = format!(r#"<recording><media url="{url}"/><media url="{name}.mpg"/></recording>"#);
        let header = format!(
            "<fileDesc><sourceDesc><recordingStmt>{media}</recordingStmt></sourceDesc></fileDesc><profileDesc>"
        );
        desk.write(&format!("{name}.xml"), transcript(name).replace("<profileDesc>", &header));
        desk.write(file, "");
    }
    let (server, report) = (serve(&desk, &[]), desk.index(&["check", "--all"]).ok());
    for (name, ..) in cases {
        let plays = server.get("/api/recordings", &[("transcript", name)]).ok()["recordings"][name][0].is_object();
        assert_eq!((plays, report.contains(&format!("{name}.xml:"))), (name != "lost", name == "lost"), "{report}");
    }
}

#[test]
fn metadata_keys_say_what_their_values_are() {
    let keys = serve_sample().0.get("/api/metadata", &[]).ok()["keys"].take();
    assert_eq!(keys["speaker.sex"], json!({"values": 2, "described": 7, "has_gaps": false, "kind": "text"}));
    assert_eq!((&keys["speaker.age"]["kind"], &keys["speaker.age"]["range"][0]), (&json!("number"), &json!("22")));
    assert_eq!((&keys["transcript.date"]["kind"], &keys["transcript.date"]["described"]), (&json!("date"), &json!(9)));
}
