//! Every sample in other encodings, and damaged at random.

use corpus_formats::decode::decode_head;
use corpus_formats::tokenize::Convention;
use corpus_formats::{Format, Settings, Target};
use corpus_model::Transcript;
use unicode_normalization::UnicodeNormalization;

use crate::more::{any_format, more_samples};
use crate::support::*;

fn all_samples() -> Vec<(String, String)> {
    let entries = [samples(), more_samples()].into_iter().flat_map(|folder| folder.read_dir().unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let name = |path: &std::path::Path| path.file_name().unwrap().to_str().unwrap().to_owned();
    paths.iter().map(|path| (std::fs::read_to_string(path).unwrap(), name(path))).collect()
}

#[test]
fn other_encodings_and_line_ends_give_the_same() {
    for (text, name) in all_samples() {
        let format = any_format(&name, &text);
        let read = |bytes: &[u8]| try_read(format, bytes, &Settings::default()).unwrap().transcripts;
        let marked = format!("\u{FEFF}{text}");
        let variants: [(&str, Vec<u8>); 8] = [
            ("a byte-order mark", marked.clone().into()),
            ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16BE without a mark", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&text).0.into()),
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("decomposed letters", text.nfd().collect::<String>().into()),
            ("no last line end", text.trim_end_matches('\n').into()),
        ];
        for (variant, bytes) in variants {
            assert_eq!(any_format(&name, &decode_head(&bytes)), format, "{name} with {variant}");
            assert_eq!(read(&bytes), read(text.as_bytes()), "{name} with {variant}");
        }
    }
}

#[test]
fn a_word_beyond_the_limit_is_an_error() {
    for (text, name) in all_samples() {
        let long = text.replace(['ö', 'ü', 'é'], &"a".repeat(20_000));
        let error = try_read(any_format(&name, &text), long.as_bytes(), &Settings::default()).err();
        assert!(error.is_some_and(|error| error.cause().contains("10000 bytes")), "{name}");
    }
}

/// Xorshift, so that a failure is the same on every machine.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % limit.max(1) as u64) as usize
    }
}

const INSERTS: [&str; 36] = [
    "(", ")", "((", "))", "[", "]", "{", "}", "<", ">", "\"", "\t", "\n", " ", "\u{15}", "-", "0", "9", "1e99", "-1",
    ":", "|", "&", "@", "ä", "\u{308}", "•", "/", "[/]", "_", "\u{A0}", "€", ".", "#", "*", "\r",
];

fn mutated(text: &str, random: &mut Random) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..=random.below(4) {
        let index = random.below(characters.len());
        let end = (index + random.below(12)).min(characters.len());
        match random.below(6) {
            0 => drop(characters.drain(index..end)),
            1 => {
                let (copy, to) = (characters[index..end].to_vec(), random.below(characters.len()));
                characters.splice(to..to, copy);
            }
            2 => {
                // Digits are times, counts and ids, and changing one leaves XML well-formed.
                let digit = characters[index..].iter_mut().find(|character| character.is_ascii_digit());
                digit.into_iter().for_each(|digit| *digit = char::from(b'0' + random.below(10) as u8));
            }
            3 => {
                let mut lines: Vec<&[char]> = characters.split_inclusive(|character| *character == '\n').collect();
                let (from, to) = (random.below(lines.len()), random.below(lines.len()));
                lines[to] = if from % 3 == 0 { &[] } else { lines[from] };
                characters = lines.concat();
            }
            _ => drop(characters.splice(index..index, INSERTS[random.below(INSERTS.len())].chars())),
        }
    }
    characters.into_iter().collect()
}

fn assert_sound(transcript: &Transcript) {
    let mut next = 0;
    for contribution in &transcript.contributions {
        assert_eq!(contribution.tokens.start, next);
        next = contribution.tokens.end;
        assert!(contribution.speakers.iter().all(|&speaker| (speaker as usize) < transcript.speakers.len()));
        let times = contribution.tokens.clone().filter_map(|position| transcript.tokens[position as usize].time);
        let times: Vec<f64> = times.flat_map(|time| [time.start, time.end]).collect();
        assert!(times.iter().all(|time| time.is_finite() && *time >= 0.0) && times.is_sorted(), "{times:?}");
    }
    assert_eq!(next as usize, transcript.tokens.len());
    crate::soundness::assert_sound_rows(transcript);
}

fn assert_sound_and_writable(transcript: &Transcript) {
    assert_sound(transcript);
    // Each format in turn, which keeps the run short.
    let targets = [Target::Vrt, Target::Conllu, Target::Eaf, Target::Exb, Target::TextGrid, Target::Vtt, Target::Tei];
    let letters: usize = transcript.tokens.iter().map(|token| token.word.len()).sum();
    assert_sound(&crate::writing::through(targets[letters % targets.len()], transcript));
}

#[test]
fn any_row_of_marks_gives_a_sound_transcript() {
    let marks = "a B hh x 1 0 我 é \u{332} . .h ° ( ) (h) (( )) [ ] ⌈2 ⌉ < > << <<p> = ≈ : :: ↑ ^ ! _ - ~ ' ´ £ # * Ϋ Ἡ ⇗ ? , // //S: \
        (B: / + & &- @s $ [/] [: { } 0:03 #0:01-2# <00:01.500> <v • \u{2}\u{2} \u{15}1_2\u{15}";
    let marks: Vec<&str> = marks.split(' ').chain([" ", " ", " ", " ", "  ", "\t", "\n", "\nA: "]).collect();
    let mut random = Random(7);
    for round in 0..std::env::var("MUTATIONS").map_or(2000, |rounds| rounds.parse().unwrap()) {
        let mut row = || (0..random.below(14)).map(|_| marks[random.below(marks.len())]).collect::<String>();
        let (first, second) = (row(), row());
        let cue = |start: u8, text: &str| format!("00:0{start}.000 --> 00:0{}.000\n{text}\n\n", start + 1);
        let files = [
            (Format::Dialogue, format!("{first}\nA: {second}")),
            (Format::Chat, format!("@Begin\n@Options:\t{}\n*A:\t{first}\n%wor:\t{second}", ["CA", "no"][round % 2])),
            (
                Format::WebVtt,
                ["WEBVTT\n\n".into(), cue(0, &first), cue(1, &(first.clone() + &second)), cue(2, &(second + &first))]
                    .concat(),
            ),
        ];
        let settings =
            Settings { convention: Convention::ALL.get(round % 9).map(|(_, one)| *one), ..Settings::default() };
        for (format, text) in files {
            let read = || {
                try_read(format, text.as_bytes(), &settings).map(|read| read.transcripts.iter().for_each(assert_sound))
            };
            assert!(
                std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| drop(read()))).is_ok(),
                "{:?}: {text:?}",
                settings.convention
            );
        }
    }
}

/// `MUTATIONS=100000` makes a longer run.
#[test]
fn damaged_files_give_an_error_or_a_sound_transcript() {
    let rounds = std::env::var("MUTATIONS").map_or(400, |rounds| rounds.parse().unwrap());
    for (text, name) in all_samples() {
        let (format, mut random) = (any_format(&name, &text), Random(0x9E37_79B9_7F4A_7C15));
        let mut readable = 0;
        for _ in 0..rounds {
            let damaged = mutated(&text, &mut random);
            let outcome = std::panic::catch_unwind(|| {
                Format::detect(&damaged);
                let read = try_read(format, damaged.as_bytes(), &Settings::default());
                read.map(|read| read.transcripts.iter().for_each(assert_sound_and_writable)).is_ok()
            });
            readable += usize::from(outcome.unwrap_or_else(|_| panic!("{name} as:\n{damaged}")));
        }
        assert!(readable * 10 > rounds, "the damage to {name} hides its reader");
    }
}
