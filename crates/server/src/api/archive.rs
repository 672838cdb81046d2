//! Exports of several files, as ZIP.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use corpus::{Answer, Cell, Report};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{Refusal, limits};

/// A clip is made in memory, and one hit can be a whole recording.
pub(super) fn refuse_long_clips(answer: &Answer, padding: f64) -> Result<(), Refusal> {
    let headings = answer.headings();
    let columns = ["start", "end"].map(|name| headings.iter().position(|heading| heading.name == name));
    let mut seconds = 0.0;
    answer.for_each_row(|cells| {
        if let [Some(Cell::Number(start)), Some(Cell::Number(end))] = columns.map(|column| cells.get(column?)) {
            seconds += end - start + 2.0 * padding;
        }
    })?;
    if seconds > limits::CLIP_SECONDS {
        let most = limits::CLIP_SECONDS / 60.0;
        let message = format!("the clips would last over {most} minutes. Draw a sample, or use corpus-query");
        return Err(Refusal::beyond_limit(message));
    }
    Ok(())
}

/// The folder's files, and `left-out.txt` if some hits are in none of them.
pub(super) fn pack(folder: &Path, report: &Report, out: &File) -> Result<(), Refusal> {
    if let (0, Some(cause)) = (report.written, report.left_out.first()) {
        return Err(Refusal::bad_request(format!("there is nothing to export: {cause}")));
    }
    if !report.left_out.is_empty() {
        fs::write(folder.join("left-out.txt"), report.left_out.join("\n") + "\n")?;
    }
    let mut files = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    files.sort_by_key(fs::DirEntry::file_name);
    let mut archive = ZipWriter::new(BufWriter::new(out));
    // Sound hardly shrinks, and the rest is small.
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for file in files {
        archive.start_file(file.file_name().to_string_lossy(), options).map_err(io::Error::from)?;
        io::copy(&mut File::open(file.path())?, &mut archive)?;
    }
    Ok(archive.finish().map_err(io::Error::from)?.flush()?)
}
