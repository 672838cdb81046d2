//! A running `corpus-serve`, and just enough HTTP to ask it. The benchmark uses this too.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

pub struct Server {
    pub process: Child,
    /// As in `127.0.0.1:8080`.
    pub host: String,
}

impl Server {
    pub fn start(command: &mut Command) -> io::Result<Server> {
        let mut process = command.args(["--port", "0"]).env_remove("CORPUS_TOKEN").stdout(Stdio::piped()).spawn()?;
        let (out, mut address) = (process.stdout.take(), String::new());
        let mut server = Server { process, host: String::new() };
        out.map(|out| BufReader::new(out).read_line(&mut address)).transpose()?;
        server.host = address.split('/').nth(2).ok_or_else(|| io::Error::other("the server did not start"))?.into();
        Ok(server)
    }

    pub fn connect(&self) -> io::Result<Connection> {
        Ok(Connection { stream: BufReader::new(TcpStream::connect(&self.host)?), host: self.host.clone() })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

pub struct Connection {
    stream: BufReader<TcpStream>,
    pub host: String,
}

pub struct Reply {
    pub status: u16,
    head: String,
    pub body: Vec<u8>,
}

impl Reply {
    pub fn header(&self, name: &str) -> &str {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": ")).unwrap_or_default()
    }

    /// Null if the body is no JSON.
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_slice(&self.body).unwrap_or_default()
    }
}

pub fn form(parameters: &[(&str, &str)]) -> String {
    form_urlencoded::Serializer::new(String::new()).extend_pairs(parameters).finish()
}

impl Connection {
    /// A request with a body is a POST.
    pub fn send(&mut self, target: &str, headers: &[&str], body: &str) -> io::Result<()> {
        let (method, headers) = (if body.is_empty() { "GET" } else { "POST" }, [headers, &[""]].concat().join("\r\n"));
        let head = format!("{method} {target} HTTP/1.1\r\nHost: {}\r\nContent-Length: {}\r\n", self.host, body.len());
        self.stream.get_mut().write_all(format!("{head}{headers}\r\n{body}").as_bytes())
    }

    pub fn receive(&mut self) -> io::Result<Reply> {
        let mut reply = Reply { status: 0, head: String::new(), body: Vec::new() };
        while !reply.head.ends_with("\r\n\r\n") {
            if self.stream.read_line(&mut reply.head)? == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
        }
        reply.status = reply.head[9..12].parse().map_err(io::Error::other)?;
        reply.body = vec![0; reply.header("content-length").parse().map_err(io::Error::other)?];
        self.stream.read_exact(&mut reply.body).map(|()| reply)
    }

    pub fn get(&mut self, path: &str, parameters: &[(&str, &str)]) -> io::Result<Reply> {
        self.send(&format!("{path}?{}", form(parameters)), &[], "")?;
        self.receive()
    }
}
