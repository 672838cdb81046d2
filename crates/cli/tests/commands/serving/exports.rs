//! Downloads and recordings.

use std::fs;

use serde_json::json;

use super::{MAIN_QUERY, serve, serve_sample};
use crate::support::{Desk, repository, transcript};

#[test]
fn exports_are_the_files_of_the_command() {
    let (server, desk) = serve_sample();
    for format in ["csv", "tsv", "jsonl", "kwic", "transcript"] {
        desk.query(&["pos=NN", "--sort=match", "--format", format, "--output=hits"]).ok();
        let reply = server.get("/api/export", &[("q", "pos=NN"), ("sort", "match"), ("format", format)]);
        assert_eq!(reply.text(), fs::read_to_string(desk.path("hits")).unwrap());
    }
    let others = [
        ("xlsx", "hits.xlsx", "xl/worksheets/sheet1.xml"),
        ("html", "hits.html", "voicemail"),
        ("svg", "hits.svg", "<svg"),
        ("eaf", "hits.zip", "voicemail.hits.eaf"),
        ("clips", "clips.zip", "WAVEfmt"),
        ("clips", "clips.zip", "left-out.txt"),
    ];
    for (format, name, part) in others {
        let reply = server.get("/api/export", &[("q", MAIN_QUERY), ("format", format)]);
        assert_eq!(reply.header("content-disposition"), format!("attachment; filename=\"{name}\""), "{}", reply.text());
        assert!(reply.text().contains(part), "{format}");
    }
    let table = server.get("/api/export", &[("q", "sehr"), ("freq", "speaker"), ("delimiter", ";"), ("raw", "true")]);
    assert!(table.text().starts_with("value;count;"));
    server.get("/api/export", &[("q", "[]"), ("format", "clips")]).assert_refused(422, "limit", "1000 rows");
    let silent = [("q", "ja"), ("where", "transcript=garden"), ("format", "clips")];
    server.get("/api/export", &silent).assert_refused(400, "request", "no recording");
}

#[test]
fn a_recording_is_served_whole_and_by_ranges() {
    let (server, _desk) = serve_sample();
    let sound = fs::read(repository().join("data/sample/voicemail.mp3")).unwrap();
    let listed = server.get("/api/recordings", &[("transcript", "voicemail"), ("transcript", "garden")]).ok();
    assert_eq!(listed["recordings"]["garden"], json!([]));
    let url = format!("/{}", listed["recordings"]["voicemail"][0]["url"].as_str().unwrap());
    assert_eq!(server.ask(&url, &[], "").body, sound);
    let part = server.ask(&url, &["Range: bytes=100-199"], "");
    assert_eq!((part.status, part.header("content-type"), &part.body[..]), (206, "audio/mpeg", &sound[100..200]));
    assert_eq!(server.ask(&url, &["Range: bytes=-10"], "").body, sound[sound.len() - 10..]);
    assert_eq!(server.ask(&url, &["Range: bytes=99999999-"], "").status, 416);
    let resumed = |version: &str| server.ask(&url, &["Range: bytes=100-199", &format!("If-Range: {version}")], "");
    assert_eq!(resumed(part.header("last-modified")).body, sound[100..200]);
    for other in ["Sat, 01 Jan 2000 00:00:00 GMT", "Fri, 01 Jan 2100 00:00:00 GMT", "\"tag\""] {
        let whole = resumed(other);
        assert!(whole.status == 200 && whole.body == sound, "{other}");
    }
}

#[test]
fn only_recordings_of_transcripts_inside_the_folders_are_served() {
    let desk = Desk::new();
    let outside = desk.path("outside.wav").display().to_string();
    let named = [
        ("beside", "inside.wav"),
        ("elsewhere", "C:\\Anna\\kept.wav"),
        ("above", "../outside.wav"),
        ("absolute", &outside),
        ("other", "names.key"),
        ("linked", "link.wav"),
        ("renamed", "names.mp3"),
    ];
    for (name, url) in named {
        let media = format!(
            r#"<teiHeader><fileDesc><sourceDesc><recordingStmt><recording><media url="{url}"/></recording></recordingStmt></sourceDesc></fileDesc>"#
        );
        desk.write(&format!("talks/{name}.xml"), transcript("ja").replace("<teiHeader>", &media));
    }
    for file in ["talks/inside.wav", "talks/unnamed.wav", "talks/names.key", "outside.wav", "media/kept.wav"] {
        desk.write(file, file);
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink("above.xml", desk.path("talks/names.mp3")).unwrap();
    #[cfg(unix)]
    for link in ["talks/link.wav", "media/link.wav"] {
        std::os::unix::fs::symlink(&outside, desk.path(link)).unwrap();
    }
    let server = serve(&desk, &["--corpus", "talks", "--media", "media"]);
    let played = |name| server.get("/api/media", &[("transcript", name)]);
    assert_eq!([played("beside").text(), played("elsewhere").text()], ["talks/inside.wav", "media/kept.wav"]);
    for name in ["above", "absolute", "other", "linked", "renamed"] {
        played(name).assert_refused(404, "not_found", "no such recording");
    }
    played("unnamed").assert_refused(404, "not_found", "no transcript");
}
