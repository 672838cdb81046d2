//! Bytes to text, whatever the encoding and whatever the file claims.

pub use encoding_rs::Encoding;
use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

const MOST_BYTES_COPIED: usize = 4 << 20;

pub struct Decoded {
    /// Without a byte-order mark.
    pub text: String,
    /// The encoding, if nothing but the frequency of letters spoke for it.
    pub guessed: Option<&'static Encoding>,
}

/// Bytes that mean nothing in the file's encoding.
pub struct Malformed {
    pub text_before: String,
    pub encoding: &'static Encoding,
}

/// Believes, in this order: a byte-order mark, the zero bytes of UTF-16, valid UTF-8, `chosen`,
/// an XML declaration, and a guess.
pub fn decode(mut bytes: Vec<u8>, chosen: Option<&'static Encoding>) -> Result<Decoded, Malformed> {
    let certain = |text| Decoded { text, guessed: None };
    if let Some((encoding, mark)) = marked_encoding(&bytes) {
        bytes.drain(..mark);
        return strictly(&bytes, encoding).map(certain);
    }
    // This check and a copy take a third of the time of the check below.
    if bytes.len() <= MOST_BYTES_COPIED
        && let Some(text) = UTF_8.decode_without_bom_handling_and_without_replacement(&bytes)
    {
        return Ok(certain(text.into_owned()));
    }
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Ok(certain(text)),
        Err(error) => error.into_bytes(),
    };
    // Reading damaged UTF-8 as a code page would silently spoil every other accented letter.
    if is_mostly_utf8(&bytes) {
        return strictly(&bytes, UTF_8).map(certain);
    }
    if let Some(encoding) = chosen.or_else(|| declared_code_page(&bytes)) {
        return strictly(&bytes, encoding).map(certain);
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&bytes, true);
    let encoding = detector.guess(None, false);
    strictly(&bytes, encoding).map(|text| Decoded { text, guessed: Some(encoding) })
}

/// The start of a file, good enough to tell its format. It may end inside a character.
pub fn decode_head(bytes: &[u8]) -> String {
    let (encoding, mark) = marked_encoding(bytes).unwrap_or((UTF_8, 0));
    encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned()
}

/// The encoding that the first bytes show, and the length of its byte-order mark.
fn marked_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(bytes).or(match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=255, 0, 1..=255, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good >= bad
}

pub(crate) fn declared_code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| ![UTF_8, UTF_16LE, UTF_16BE].contains(encoding))
}

fn strictly(mut bytes: &[u8], encoding: &'static Encoding) -> Result<String, Malformed> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    loop {
        text.reserve(bytes.len() + 16);
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                return Err(Malformed { text_before: text, encoding });
            }
        }
    }
}
