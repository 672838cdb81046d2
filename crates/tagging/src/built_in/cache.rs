//! What a tagger has answered, kept by the model and the text that it got.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use siphasher::sip128::SipHasher13;
use tempfile::NamedTempFile;

use super::models::Model;

/// Raise it when `adapter.py` gives other labels than before. The program's version does not count.
const ADAPTER_REVISION: u32 = 1;

pub(super) struct Entry(PathBuf);

impl Entry {
    pub fn new(folder: &Path, model: &Model, input: &str) -> Entry {
        let key = format!("{ADAPTER_REVISION}\n{model}\n{}\n{input}", model.name);
        let hash = format!("{:032x}", SipHasher13::new().hash(key.as_bytes()).as_u128());
        Entry(folder.join(&hash[..2]).join(format!("{}.conllu.gz", &hash[2..])))
    }

    /// Gzip has a checksum, so a damaged entry is a missing one.
    pub fn read(&self) -> Option<String> {
        let mut text = String::new();
        GzDecoder::new(File::open(&self.0).ok()?).read_to_string(&mut text).ok()?;
        Some(text)
    }

    /// Without the entry, the text is tagged again next time.
    pub fn write(&self, text: &str) {
        let _ = self.0.parent().map(|folder| -> io::Result<()> {
            fs::create_dir_all(folder)?;
            let mut packed = GzEncoder::new(NamedTempFile::new_in(folder)?, Compression::fast());
            packed.write_all(text.as_bytes())?;
            packed.finish()?.persist(&self.0)?;
            Ok(())
        });
    }
}
