//! Names the format of a recording that cannot be decoded, so that users know what to convert.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use symphonia::core::codecs::audio::{AudioCodecId, well_known as codecs};

/// Formats by their first bytes, with the offset of those.
const STARTS: [(usize, &[u8], &str); 14] = [
    (0, b"\x1a\x45\xdf\xa3", "WebM or Matroska"),
    (0, b"\x30\x26\xb2\x75", "Windows Media"),
    (0, b"#!AMR", "AMR"),
    (0, b"caff", "Apple's CAF"),
    (8, b"AVI ", "AVI"),
    (0, b"NIST_1A", "NIST SPHERE"),
    (0, b"\0\0\x01\xba", "MPEG video"),
    (0, b".snd", "Sun AU"),
    (0, b"riff\x2e\x91", "Wave64"),
    (0, b"FLV\x01", "Flash video"),
    (0, b"wvpk", "WavPack"),
    (1, b"dss", "DSS"),
    (1, b"ds2", "DSS"),
    (28, b"Speex   ", "Speex"),
];

fn refused(name: &str) -> String {
    format!("it is {name}, which is not read; convert it to WAV or FLAC")
}

pub(super) fn unknown() -> String {
    "it is cut off, or none of WAV, RF64, AIFF, FLAC, MP3, Ogg Vorbis, MP4 and MOV; convert it to WAV".into()
}

pub(super) fn refusal_by_start(path: &Path) -> Option<String> {
    let mut start = Vec::new();
    File::open(path).ok()?.take(64).read_to_end(&mut start).ok()?;
    if start.is_empty() {
        return Some("the file is empty".into());
    }
    let has = |offset: usize, bytes: &[u8]| start.get(offset..).is_some_and(|rest| rest.starts_with(bytes));
    STARTS.iter().find(|(offset, bytes, _)| has(*offset, bytes)).map(|(.., name)| refused(name))
}

pub(super) fn of_codec(codec: AudioCodecId) -> String {
    refused(match codec {
        codecs::CODEC_ID_OPUS => "Opus",
        codecs::CODEC_ID_ALAC => "Apple Lossless",
        codecs::CODEC_ID_AC3 | codecs::CODEC_ID_EAC3 => "Dolby Digital",
        codecs::CODEC_ID_MP1 | codecs::CODEC_ID_MP2 => "MPEG audio of layer 1 or 2",
        codecs::CODEC_ID_AAC => "a kind of AAC beyond AAC-LC in mono or stereo",
        _ => "in an unknown codec",
    })
}

pub(super) fn of_wav_tag(tag: u64) -> String {
    refused(&match tag {
        0x02 | 0x11 => "WAV with ADPCM".into(),
        0x31 => "WAV with GSM".into(),
        _ => format!("WAV in an unknown codec (number {tag:#06x})"),
    })
}
