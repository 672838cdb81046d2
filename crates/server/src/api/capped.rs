//! A writer that refuses more than so many bytes.

use std::io::{self, Write};

pub(super) struct Capped<W> {
    pub inner: W,
    written: usize,
    most: usize,
}

impl<W> Capped<W> {
    pub fn new(inner: W, most: usize) -> Capped<W> {
        Capped { inner, written: 0, most }
    }
}

impl<W: Write> Write for Capped<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.written + bytes.len() > self.most {
            let megabytes = self.most / 1_000_000;
            let message = format!("the result is larger than {megabytes} MB. Ask for fewer rows, or less context");
            return Err(io::Error::new(io::ErrorKind::QuotaExceeded, message));
        }
        self.inner.write(bytes).inspect(|count| self.written += count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}
