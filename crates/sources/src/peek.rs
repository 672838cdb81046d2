//! What a file shows without being read whole: its extension and its first bytes.

use std::io::Read;
use std::path::Path;

use corpus_formats::decode::decode_head;
use corpus_formats::open_bytes;

pub(crate) const HEAD_BYTES: u64 = 8 << 10;

pub(crate) const TRANSCRIPT_EXTENSIONS: [&str; 14] =
    ["xml", "tei", "exb", "exs", "eaf", "trs", "cha", "textgrid", "conllu", "vrt", "flk", "fln", "srt", "vtt"];

pub(crate) fn head(path: &Path, length: u64) -> std::io::Result<String> {
    let mut bytes = Vec::with_capacity(HEAD_BYTES as usize);
    open_bytes(path)?.take(length).read_to_end(&mut bytes)?;
    Ok(decode_head(&bytes))
}

/// In lower case, and before any `.gz`.
pub(crate) fn extension(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, extension)| extension).into()
}
