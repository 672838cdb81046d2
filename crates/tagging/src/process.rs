//! Runs a command as a filter, without ever waiting for it for good.

use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How much of standard error is kept for a message.
const COMPLAINT_BYTES: usize = 2000;

pub(crate) enum Failure {
    NotStarted(std::io::Error),
    /// With the end of its standard error.
    Failed(ExitStatus, String),
    Silent,
    Endless,
}

enum Message {
    Output(Vec<u8>),
    Complaint(Vec<u8>),
}

/// The system's shell reads the command, so that it means what it means in a terminal.
fn shell(command: &str) -> Command {
    #[cfg(windows)]
    {
        use std::os::windows::process::CommandExt;
        let mut shell = Command::new("cmd");
        shell.args(["/S", "/C"]).raw_arg(format!("\"{command}\""));
        shell
    }
    #[cfg(not(windows))]
    {
        let mut shell = Command::new("sh");
        // Only a command that takes the shell's place can be ended through it.
        shell.args(["-c", &format!("{}{command}", if is_simple(command) { "exec " } else { "" })]);
        shell
    }
}

/// Whether a command is one program with its arguments.
#[cfg(not(windows))]
fn is_simple(command: &str) -> bool {
    let mut quote = None;
    let has_operator = command.chars().any(|character| {
        match (quote, character) {
            (None, '"' | '\'') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            _ => {}
        }
        quote.is_none() && "|;&({\\\n".contains(character)
    });
    !has_operator && !command.split_whitespace().next().is_some_and(|first| first.contains('='))
}

/// Its standard output. `patience` is how long it may go without writing any.
pub(crate) fn filter(command: &str, input: String, patience: Duration) -> Result<Vec<u8>, Failure> {
    let limit = input.len() * 100 + (16 << 20);
    let mut shell = shell(command);
    // Python on Windows would otherwise read and write the system's code page.
    shell.env("PYTHONUTF8", "1").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = shell.spawn().map_err(Failure::NotStarted)?;
    // These threads are not joined: a process that the command left behind may hold their pipes open.
    if let Some(mut pipe) = child.stdin.take() {
        // A command that stops reading shows that in its status or its output.
        thread::spawn(move || drop(pipe.write_all(input.as_bytes())));
    }
    let (sender, messages) = mpsc::sync_channel(16);
    forward(child.stdout.take(), sender.clone(), Message::Output);
    forward(child.stderr.take(), sender, Message::Complaint);
    let outcome = collect(&mut child, &messages, patience, limit);
    if outcome.is_err() {
        // It may have ended already.
        let _ = child.kill().and_then(|()| child.wait());
    }
    outcome
}

fn forward(
    pipe: Option<impl Read + Send + 'static>,
    sender: mpsc::SyncSender<Message>,
    message: fn(Vec<u8>) -> Message,
) {
    let Some(mut pipe) = pipe else { return };
    thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(length @ 1..) = pipe.read(&mut buffer)
            && sender.send(message(buffer[..length].to_vec())).is_ok()
        {}
    });
}

fn collect(
    child: &mut Child,
    messages: &Receiver<Message>,
    patience: Duration,
    limit: usize,
) -> Result<Vec<u8>, Failure> {
    let (mut output, mut complaint, mut last_output) = (Vec::new(), Vec::new(), Instant::now());
    let status = loop {
        let left = patience.checked_sub(last_output.elapsed()).ok_or(Failure::Silent)?;
        match messages.recv_timeout(left) {
            Ok(Message::Output(_)) if output.len() > limit => return Err(Failure::Endless),
            Ok(Message::Output(mut bytes)) => {
                output.append(&mut bytes);
                last_output = Instant::now();
            }
            Ok(Message::Complaint(mut bytes)) => {
                complaint.append(&mut bytes);
                complaint.drain(..complaint.len().saturating_sub(COMPLAINT_BYTES));
            }
            Err(RecvTimeoutError::Timeout) => return Err(Failure::Silent),
            Err(RecvTimeoutError::Disconnected) => match child.try_wait().map_err(Failure::NotStarted)? {
                Some(status) => break status,
                None => thread::sleep(Duration::from_millis(5)),
            },
        }
    };
    if status.success() { Ok(output) } else { Err(Failure::Failed(status, String::from_utf8_lossy(&complaint).into())) }
}
