//! Makes the calls of `calls.txt`, whose head describes them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use serde_json::{Value, json};

use super::answer::{Reader, presence};
use super::files_below;
use crate::serving::client::{Server, form};
use crate::support::Desk;

pub struct Caller {
    programs: PathBuf,
    server: Option<Server>,
    desk: Desk,
    reader: Reader,
}

fn words(call: &str) -> Vec<&str> {
    let parts = call.split('\'').enumerate();
    parts.flat_map(|(at, part)| if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }).collect()
}

impl Caller {
    pub fn new(programs: &Path, desk: Desk) -> Caller {
        let version = desk.run(programs.join("corpus-query").to_str().unwrap(), &["--version"]).ok();
        let reader = Reader {
            folder: corpus::real_path(desk.path("")).unwrap().display().to_string(),
            version: version.split_whitespace().last().unwrap().into(),
            port: None,
        };
        Caller { programs: programs.into(), server: None, desk, reader }
    }

    pub fn call(&mut self, call: &str) -> Value {
        let is_for_people = call.starts_with('~');
        match &words(call.trim_start_matches('~'))[..] {
            ["serve", arguments @ ..] => self.serve(arguments),
            [method @ ("GET" | "POST"), path, rest @ ..] => self.request(method, path, rest, is_for_people),
            words => self.command(words, is_for_people),
        }
    }

    fn read(&self, bytes: &[u8], is_for_people: bool) -> Value {
        if is_for_people { presence(bytes) } else { self.reader.read(bytes) }
    }

    fn command(&self, words: &[&str], is_for_people: bool) -> Value {
        let variable = words[0].split_once('=');
        let words = &words[usize::from(variable.is_some())..];
        let out = self.desk.path("out");
        fs::create_dir(&out).unwrap();
        let mut command = self.desk.command(self.programs.join(words[0]).to_str().unwrap(), &words[1..]);
        let output = command.env_remove("CLICOLOR_FORCE").envs(variable).output().unwrap();
        let mut answer = json!({"status": output.status.code()});
        // What `convert` prints is a summary for people; its answer is the files.
        answer["out"] = self.read(&output.stdout, is_for_people || words.get(1) == Some(&"convert"));
        for (name, bytes) in files_below(&out) {
            answer["files"][name] = self.read(&bytes, is_for_people);
        }
        fs::remove_dir_all(out).unwrap();
        answer
    }

    fn serve(&mut self, arguments: &[&str]) -> Value {
        let mut command = self.desk.command(self.programs.join("corpus-serve").to_str().unwrap(), arguments);
        let server = Server::start(command.stderr(Stdio::null())).unwrap();
        self.reader.port = Some(server.host.strip_prefix("127.0.0.1:").expect("an address of this computer").into());
        self.server = Some(server);
        Value::Null
    }

    fn request(&self, method: &str, path: &str, rest: &[&str], is_for_people: bool) -> Value {
        let (mut headers, parameters): (Vec<&str>, Vec<&str>) = rest.iter().partition(|word| word.contains(": "));
        let parameters = form(&parameters.iter().map(|word| word.split_once('=').unwrap()).collect::<Vec<_>>());
        let mut connection = self.server.as_ref().unwrap().connect().unwrap();
        if method == "POST" {
            headers.push("Content-Type: application/x-www-form-urlencoded");
            connection.send(path, &headers, &parameters).unwrap();
        } else {
            connection.send(&format!("{path}?{parameters}"), &headers, "").unwrap();
        }
        let reply = connection.receive().unwrap();
        let mut answer = json!({"status": reply.status, "body": self.read(&reply.body, is_for_people)});
        for name in ["content-type", "content-disposition", "content-range", "location", "www-authenticate"] {
            if !reply.header(name).is_empty() {
                answer[name] = reply.header(name).into();
            }
        }
        answer
    }
}
