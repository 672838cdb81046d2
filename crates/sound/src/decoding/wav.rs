//! Finds the samples in a WAV file. The decoding library cannot do so in RF64, which recorders write
//! beyond 4 GB, nor in a file whose recorder was switched off before it wrote the length.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;

use super::format_name;
use super::sound::Sound;
use super::track::Track;

pub(super) struct Wav {
    file: File,
    /// The content of the chunk `fmt `.
    description: Vec<u8>,
    pub format: (u32, usize),
    bytes_per_frame: u64,
    /// Where in the file the samples are.
    data: Range<u64>,
}

fn bytes_at(file: &mut File, start: u64, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(most.min(1 << 20) as usize);
    file.seek(SeekFrom::Start(start))?;
    file.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Little-endian; 0 past the end.
fn number(bytes: &[u8], at: Range<usize>) -> u64 {
    bytes.get(at).unwrap_or_default().iter().rfold(0, |number, &byte| number << 8 | u64::from(byte))
}

impl Wav {
    /// `None` if it is no WAV file, or one that holds MP3.
    pub fn open(path: &Path) -> Result<Option<Wav>, String> {
        let mut file = File::open(path).map_err(|error| error.to_string())?;
        let length = file.metadata().map_err(|error| error.to_string())?.len();
        let mut read = |start, most| bytes_at(&mut file, start, most).map_err(|error| error.to_string());
        let head = read(0, 12)?;
        if !matches!(head.get(..4), Some(b"RIFF" | b"RF64" | b"BW64")) || !head.ends_with(b"WAVE") {
            return Ok(None);
        }
        let (mut next, mut description, mut long_size) = (12, Vec::new(), None);
        let data = loop {
            let chunk = read(next, 8)?;
            let (start, size) = (next + 8, number(&chunk, 4..8));
            match chunk.get(..4).filter(|_| chunk.len() == 8).ok_or("it is cut off in its header")? {
                b"ds64" => long_size = Some(number(&read(start, 16)?, 8..16)),
                b"fmt " => description = read(start, size.min(1024) & !1)?,
                b"data" => match long_size.unwrap_or(size) {
                    0 | 0xffff_ffff => break start..length.max(start),
                    size => break start..start.saturating_add(size).min(length).max(start),
                },
                b"\0\0\0\0" => return Err("its header is damaged".into()),
                _ => {}
            }
            next = start + size.next_multiple_of(2);
        };
        const EXTENSIBLE: u64 = 0xfffe;
        let tag = number(&description, if number(&description, 0..2) == EXTENSIBLE { 24..26 } else { 0..2 });
        let format = (number(&description, 4..8) as u32, number(&description, 2..4) as usize);
        let bytes_per_frame = number(&description, 12..14);
        match tag {
            _ if format.0 == 0 || format.1 == 0 || bytes_per_frame == 0 => Err("its header is damaged".into()),
            // Whole numbers, floats, A-law and μ-law.
            1 | 3 | 6 | 7 => {
                let wav = Wav { file, description, format, bytes_per_frame, data };
                wav.decode(&[]).map(|_| Some(wav))
            }
            0x55 => Ok(None),
            _ => Err(format_name::of_wav_tag(tag)),
        }
    }

    pub fn read(&mut self, seconds: Range<f64>) -> Result<Sound, String> {
        let frames = (self.data.end - self.data.start) / self.bytes_per_frame;
        let [start, end] = [seconds.start, seconds.end]
            .map(|time| ((time * f64::from(self.format.0)).round() as u64).min(frames) * self.bytes_per_frame);
        let size = u32::try_from(end.saturating_sub(start)).ok().filter(|&size| size < 1 << 31);
        let samples = bytes_at(&mut self.file, self.data.start + start, size.ok_or("the clip is too long")?.into());
        self.decode(&samples.map_err(|error| error.to_string())?)
    }

    /// Hands some samples to the library as a small, plain WAV file.
    fn decode(&self, samples: &[u8]) -> Result<Sound, String> {
        let size = |bytes: usize| (bytes as u32).to_le_bytes();
        let (description, all) = (&self.description[..], size(20 + self.description.len() + samples.len()));
        let parts: [&[u8]; _] =
            [b"RIFF", &all, b"WAVEfmt ", &size(description.len()), description, b"data", &size(samples.len()), samples];
        Track::open(Box::new(Cursor::new(parts.concat())), |_| 0.0)?.read(0.0..f64::INFINITY)
    }
}
