//! Runs a program as a filter, without ever waiting for it for good.

use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use corpus_formats::text::clean;

/// How much of standard error is kept for a message.
const COMPLAINT_BYTES: usize = 2000;

pub(crate) enum Failure {
    NotStarted(std::io::Error),
    /// With the end of its standard error.
    Failed(ExitStatus, String),
    /// For so long.
    Silent(Duration),
    Endless,
}

impl Failure {
    /// What the program did, as the rest of a sentence about it.
    pub fn description(&self) -> String {
        match self {
            Failure::NotStarted(error) => format!("could not be started: {error}"),
            Failure::Failed(status, complaint) => {
                let lines: Vec<_> = complaint.lines().map(clean).filter(|line| !line.is_empty()).collect();
                let last = lines[lines.len().saturating_sub(3)..].join(" / ");
                let said = if last.is_empty() { last } else { format!(", and said \"{last}\"") };
                format!("failed ({status}){said}")
            }
            Failure::Silent(time) => format!("wrote nothing for {} s, and was stopped", time.as_secs_f64()),
            Failure::Endless => "kept writing far more than it was given, and was stopped".into(),
        }
    }
}

enum Message {
    Output(Vec<u8>),
    Complaint(Vec<u8>),
}

/// The system's shell reads the command, so that it means what it means in a terminal.
pub(crate) fn shell(command: &str) -> Command {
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

/// A running program. Dropping it ends it.
#[derive(Debug)]
pub(crate) struct Process {
    child: Child,
    #[cfg(windows)]
    _descendants: Option<win32job::Job>,
    /// `None` once its standard input is closed.
    input: Option<Sender<String>>,
    messages: Receiver<Message>,
    /// How long it may go without writing to standard output.
    patience: Duration,
}

impl Process {
    pub fn start(mut command: Command, patience: Duration) -> Result<Process, Failure> {
        // Python on Windows would otherwise read and write the system's code page.
        command.env("PYTHONUTF8", "1").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().map_err(Failure::NotStarted)?;
        // These threads are not joined: a process that the command left behind may hold their pipes open.
        let (input, texts) = mpsc::channel::<String>();
        if let Some(mut pipe) = child.stdin.take() {
            // A program that stops reading shows that in its status or its output.
            thread::spawn(move || texts.iter().try_for_each(|text| pipe.write_all(text.as_bytes())));
        }
        let (sender, messages) = mpsc::sync_channel(16);
        forward(child.stdout.take(), sender.clone(), Message::Output);
        forward(child.stderr.take(), sender, Message::Complaint);
        Ok(Process {
            #[cfg(windows)]
            _descendants: job_of(&child),
            child,
            input: Some(input),
            messages,
            patience,
        })
    }

    pub fn write(&self, text: String) {
        if let Some(input) = &self.input {
            let _ = input.send(text);
        }
    }

    /// Gives it `input`, and returns its standard output once it has ended.
    pub fn finish(mut self, input: String) -> Result<Vec<u8>, Failure> {
        let limit = output_limit(&input);
        self.write(input);
        self.input = None;
        self.collect(limit, None)
    }

    /// Gives it `input` and the line `end`, and returns what it writes before it repeats that line.
    pub fn exchange(&mut self, input: &str, end: &str) -> Result<Vec<u8>, Failure> {
        self.write(format!("{input}{end}"));
        let mut output = self.collect(output_limit(input), Some(end))?;
        output.truncate(output.len() - end.len());
        Ok(output)
    }

    fn collect(&mut self, limit: usize, end: Option<&str>) -> Result<Vec<u8>, Failure> {
        let (mut output, mut complaint, mut last_output) = (Vec::new(), Vec::new(), Instant::now());
        let status = loop {
            let left = self.patience.checked_sub(last_output.elapsed()).ok_or(Failure::Silent(self.patience))?;
            match self.messages.recv_timeout(left) {
                Ok(Message::Output(_)) if output.len() > limit => return Err(Failure::Endless),
                Ok(Message::Output(mut bytes)) => {
                    output.append(&mut bytes);
                    last_output = Instant::now();
                    if end.is_some_and(|end| output.ends_with(end.as_bytes())) {
                        return Ok(output);
                    }
                }
                Ok(Message::Complaint(mut bytes)) => {
                    complaint.append(&mut bytes);
                    complaint.drain(..complaint.len().saturating_sub(COMPLAINT_BYTES));
                }
                Err(RecvTimeoutError::Timeout) => return Err(Failure::Silent(self.patience)),
                Err(RecvTimeoutError::Disconnected) => match self.child.try_wait().map_err(Failure::NotStarted)? {
                    Some(status) => break status,
                    None => thread::sleep(Duration::from_millis(5)),
                },
            }
        };
        match status.success() && end.is_none() {
            true => Ok(output),
            false => Err(Failure::Failed(status, String::from_utf8_lossy(&complaint).into())),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// Ending `cmd` leaves the program that it started running. All in a job end when the job is
/// dropped, also if this process is killed.
#[cfg(windows)]
fn job_of(child: &Child) -> Option<win32job::Job> {
    use std::os::windows::io::AsRawHandle;
    let job = win32job::Job::create_with_limit_info(win32job::ExtendedLimitInfo::new().limit_kill_on_job_close());
    job.ok().filter(|job| job.assign_process(child.as_raw_handle() as isize).is_ok())
}

fn output_limit(input: &str) -> usize {
    input.len() * 100 + (16 << 20)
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
