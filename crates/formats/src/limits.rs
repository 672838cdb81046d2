//! What a file may hold. Each limit is far above real use, and bounds memory and time.

/// Bytes of a file that is read whole, after unpacking and with all that it includes.
pub const FILE_BYTES: usize = 1 << 30;
/// Bytes that the text of a Word or OpenDocument file may unpack to, with its markup.
pub const DOCUMENT_BYTES: usize = 128 << 20;
/// Elements inside each other.
pub const NESTING: usize = 200;
/// Attributes of one element.
pub const ATTRIBUTES: usize = 200;
/// Bytes that the entities of a DOCTYPE may add to a file, beyond the file's own size.
pub const ENTITY_BYTES: usize = 16 << 20;
/// Entities inside entities, and includes inside includes.
pub const INDIRECTION: usize = 16;
/// Bytes of one word.
pub const TOKEN_BYTES: usize = 10_000;
/// Bytes of an `xml:lang`, and of the attributes of a `spanGrp`.
pub const INHERITED_BYTES: usize = 2_000;
/// Elements of one file.
pub const ELEMENTS: usize = 40_000_000;
/// Findings of one file. Further ones are only counted.
pub const FINDINGS: usize = 200_000;
/// Tokens of one transcript, and also its spans.
pub const TOKENS: usize = 10_000_000;
/// Layers of one transcript.
pub const LAYERS: usize = 2_000;

/// Refuses a word that is too long, or one token too many after `count` others.
#[inline]
pub fn check_token(
    document: &crate::Document,
    offset: usize,
    word_bytes: usize,
    count: usize,
) -> Result<(), crate::Error> {
    if word_bytes > TOKEN_BYTES {
        let cause = format!("a word is longer than the limit of {TOKEN_BYTES} bytes");
        return Err(document.error(offset, cause, "Split it into words, or remove it if it is no speech."));
    }
    if count >= TOKENS {
        let cause = format!("the transcript has more than the limit of {TOKENS} tokens");
        return Err(document.error(offset, cause, "Split it into several transcripts."));
    }
    Ok(())
}
