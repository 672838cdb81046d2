//! What differs on Windows and macOS, and corpora that come from there.

use std::fs;
use std::net::TcpStream;

use crate::serving::eventually;
use crate::support::{Desk, repository, transcript};

const CAPTIONS: &str = "WEBVTT\n\n00:02.000 --> 00:02.500\n<v A>piep\n";

fn beep() -> Vec<u8> {
    fs::read(repository().join("crates/cli/tests/commands/results/beep/beep.wav")).unwrap()
}

#[test]
fn a_file_is_found_whether_the_accents_of_its_name_are_composed_or_not() {
    for (written, on_disk) in [("M\u{fc}ller", "Mu\u{308}ller"), ("Mu\u{308}ller", "M\u{fc}ller")] {
        let desk = Desk::new();
        desk.write(&format!("talks/{on_disk}.vtt"), CAPTIONS);
        desk.write(&format!("talks/{on_disk}.wav"), beep());
        desk.query(&["--corpus", "talks", "piep", "--clips", "clips"]).assert_says(0, &["Wrote 1 clip"]);

        let include = format!("<include xmlns='http://www.w3.org/2001/XInclude' href='{written}.part'/></body>");
        desk.write("more/a.xml", transcript("ja").replace("</body>", &include));
        desk.write(&format!("more/{on_disk}.part"), "<u xmlns='http://www.tei-c.org/ns/1.0' who='#A'><w>ja</w></u>");
        assert_eq!(desk.query(&["--corpus", "more", "ja", "--count"]).ok(), "2\n");
    }
}

#[test]
fn a_folder_is_the_same_by_a_path_with_steps_back() {
    let desk = Desk::new();
    desk.write("talks/one/a.xml", transcript("ja"));
    desk.write("talks/two/b.xml", transcript("ja ja"));
    desk.index(&["build", "talks/one", "talks/one/../two"]).ok();
    assert!(desk.query(&["ja", "--format", "csv"]).ok().contains("\ntwo/b,"));
    let path = |name| corpus::real_path(desk.path(name)).unwrap().display().to_string();
    assert!(desk.index(&["build", &path("talks/one"), &path("talks/two")]).ok().contains("2 unchanged"));
    assert!(!path("talks").contains('?'));
}

#[test]
fn a_query_nested_to_the_limit_has_room_on_the_stack() {
    let desk = Desk::new();
    desk.write("a.xml", transcript("ja"));
    let query = format!("{}ja{}", "(".repeat(62), " | nein)".repeat(62));
    assert_eq!(desk.query(&["--corpus", "a.xml", &query, "--count"]).ok(), "1\n");
}

#[test]
fn a_tagger_that_is_stopped_does_not_live_on() {
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja"));
    // A server never answers as a tagger, and its port shows whether it lives.
    let tagger = format!("\"{}\" talks --port 0 > address", env!("CARGO_BIN_EXE_corpus-serve"));
    let host = ["1", "5", "30"].iter().find_map(|seconds| {
        let outcome = desk.index(&["build", "talks", "--tagger", &tagger, "--tagger-timeout", seconds]);
        outcome.assert_says(2, &["was stopped"]);
        Some(fs::read_to_string(desk.path("address")).ok()?.split('/').nth(2)?.to_owned())
    });
    eventually(|| TcpStream::connect(host.as_ref().unwrap()).is_err());
}

#[cfg(windows)]
mod windows {
    use std::os::windows::fs::OpenOptionsExt;
    use std::os::windows::process::CommandExt;
    use std::time::Duration;

    use super::*;
    use crate::support::{is_there, sample};

    #[test]
    fn a_corpus_and_its_index_may_lie_on_a_network_share() {
        let share = std::env::var("CORPUS_TEST_SHARE").unwrap_or_default();
        if !is_there("a folder on a share, named in CORPUS_TEST_SHARE,", share.starts_with(r"\\")) {
            return;
        }
        let (desk, folder) = (Desk::new(), tempfile::TempDir::with_prefix_in("talks", &share).unwrap());
        let path = |name| folder.path().join(name).display().to_string();
        fs::write(path("a.vtt"), CAPTIONS).unwrap();
        fs::write(path("a.wav"), beep()).unwrap();
        desk.index(&["build", &path(""), "--index", &path("corpus.index")]).ok();
        let query = |more: &[&str]| desk.query(&[&["piep", "--index", &path("")], more].concat());
        query(&["--clips", &path("clips")]).assert_says(0, &["Wrote 1 clip"]);
        query(&["--format", "csv", "--output", &path("a.vtt")]).assert_says(2, &["source files"]);
        let link = format!("\"file:{}\"", path("a.wav").replace('\\', "/"));
        assert!(query(&["--format", "eaf"]).ok().contains(&link), "{link}");
        fs::write(path("b.vtt"), CAPTIONS.replace("piep", "piep piep")).unwrap();
        query(&[]).assert_says(0, &[&format!("{} is new", path("b.vtt"))]);
    }

    #[test]
    fn a_build_waits_for_a_virus_scanner_to_let_go() {
        const SHARED_FOR_READING: u32 = 1;
        let desk = Desk::new();
        desk.write("a.xml", transcript("ja"));
        desk.index(&["build"]).ok();
        desk.write("b.xml", transcript("ja ja"));
        let mut options = fs::File::options();
        let scanner = options.read(true).share_mode(SHARED_FOR_READING).open(desk.path("corpus.index/meta.json"));
        std::thread::scope(|scope| {
            let build = scope.spawn(|| desk.index(&["build"]));
            eventually(|| build.is_finished() || desk.path("corpus.index/meta.json.new").exists());
            std::thread::sleep(Duration::from_millis(200));
            drop(scanner.unwrap());
            build.join().unwrap().ok();
        });
        assert_eq!(desk.query(&["ja", "--count"]).ok(), "3\n");
    }

    #[test]
    fn a_new_file_is_noticed_in_a_folder_that_keeps_its_date() {
        const OPENS_FOLDERS: u32 = 0x0200_0000;
        let desk = Desk::new();
        desk.write("talks/a.xml", transcript("ja"));
        desk.index(&["build", "talks"]).ok();
        let date = desk.path("talks").metadata().unwrap().modified().unwrap();
        desk.write("talks/b.xml", transcript("ja ja"));
        let folder = fs::File::options().write(true).custom_flags(OPENS_FOLDERS).open(desk.path("talks"));
        folder.unwrap().set_modified(date).unwrap();
        desk.query(&["ja"]).assert_says(0, &["b.xml is new"]);
    }

    #[test]
    fn no_result_is_named_as_a_device() {
        let desk = Desk::new();
        desk.write("talks/a.vrt", "<text id=\"aux\">\nja\n</text>\n<text id=\"Com1\">\nnein\n</text>\n");
        desk.index(&["convert", "talks", "--to", "tei", "--output", "tei"]).ok();
        assert!(desk.path("tei/a/_aux.xml").is_file() && desk.path("tei/a/_Com1.xml").is_file());
    }

    #[test]
    fn the_help_quotes_as_the_shells_need_it_and_other_quotes_get_advice() {
        let desk = Desk::new();
        let as_typed = |line: &str| {
            let mut command = desk.command(env!("CARGO_BIN_EXE_corpus-query"), &["--corpus", &sample()]);
            let output = command.raw_arg(line).output().unwrap();
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
        };
        let example = r#""[pos='ADJA'] [pos='NN']" --count"#;
        let help = desk.query(&["--help"]).ok();
        assert!(help.contains(example) && help.contains("CQP's language"), "{help}");
        let count = desk.query(&["--corpus", &sample(), r#"[pos="ADJA"] [pos="NN"]"#, "--count"]).ok();
        assert_eq!(as_typed(example), count);
        assert!(as_typed(r#"'[word="geh.*"]' --count"#).contains("cmd.exe passes single quotes on"));
        // What Windows PowerShell makes of the same line.
        assert!(as_typed(r#"[word="geh.*"] --count"#).contains("the shell has dropped them"));
        desk.index(&["build", "*.eaf"]).assert_says(2, &["Name the folder"]);
    }
}
