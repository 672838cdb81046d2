//! Turns rows into bytes on all cores, a bounded wave of them at a time.

use std::io::Write;

use corpus_analysis::Error;
use rayon::prelude::*;

/// Fewer rows are written before threads would have started.
const WORTH_THREADS: usize = 1_000;
const CHUNKS_PER_THREAD: usize = 4;

#[derive(Default)]
pub(crate) struct Waves {
    buffers: Vec<Vec<u8>>,
}

impl Waves {
    pub fn write<T: Sync>(
        &mut self,
        wave: &[T],
        out: &mut dyn Write,
        format: impl Fn(&T, &mut Vec<u8>) + Sync,
    ) -> Result<(), Error> {
        self.write_chunks(wave, out, |rows, out| rows.iter().for_each(|row| format(row, out)))
    }

    /// For a format that gains by seeing many rows at once.
    pub fn write_chunks<T: Sync>(
        &mut self,
        wave: &[T],
        out: &mut dyn Write,
        format: impl Fn(&[T], &mut Vec<u8>) + Sync,
    ) -> Result<(), Error> {
        let chunks = match wave.len() {
            0..WORTH_THREADS => 1,
            _ => CHUNKS_PER_THREAD * rayon::current_num_threads(),
        };
        self.buffers.resize(chunks, Vec::new());
        self.buffers.iter_mut().for_each(Vec::clear);
        let fill = |(rows, shared): (&[T], &mut Vec<u8>)| {
            // The buffers' lengths lie side by side, where two cores would contend for them.
            let mut buffer = std::mem::take(shared);
            format(rows, &mut buffer);
            *shared = buffer;
        };
        match self.buffers.as_mut_slice() {
            [only] => fill((wave, only)),
            buffers => (wave.par_chunks(wave.len().div_ceil(chunks)).zip(buffers)).with_max_len(1).for_each(fill),
        }
        Ok(self.buffers.iter().try_for_each(|buffer| out.write_all(buffer))?)
    }
}
