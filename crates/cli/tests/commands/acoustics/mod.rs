//! Pitch, intensity and formants.

mod agreement;
mod aligning;
mod hits;
mod plots;
mod stored;
mod synthesis;

use serde_json::Value;

use self::synthesis::Word;
use crate::support::{Desk, Outcome};

const RATE: u32 = 16_000;
const KEYS: &str = "pitch,pitch_min,pitch_max,pitch_move,intensity,f1,f2,f3";

/// `options` has no spaces inside an argument.
fn ask(desk: &Desk, query: &str, options: &str) -> Outcome {
    desk.query(&[query].into_iter().chain(options.split_whitespace()).collect::<Vec<_>>())
}

fn table(desk: &Desk, query: &str, options: &str) -> Vec<Value> {
    let lines = ask(desk, query, &format!("{options} --format jsonl")).ok();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The pitch of each hit to the nearest ten hertz, or `-`.
fn pitches(desk: &Desk, query: &str, options: &str) -> String {
    let rounded =
        |row: &Value| row["pitch"].as_f64().map_or("-".into(), |hertz| ((hertz / 10.0).round() * 10.0).to_string());
    table(desk, query, &format!("--columns pitch {options}")).iter().map(rounded).collect::<Vec<_>>().join(" ")
}

/// Level words of 300 ms, one in each half second.
fn level(pitches: &[f64]) -> Vec<Word> {
    (0..).zip(pitches).map(|(number, &pitch)| Word::new(500 * number + 100..500 * number + 400, [pitch; 2])).collect()
}

fn mono(words: &[Word]) -> Vec<u8> {
    synthesis::wav(
        &[synthesis::channel(words, RATE, words.iter().map(|word| word.time.end).max().unwrap() + 100)],
        RATE,
    )
}

/// Writes a transcript and its recording, in which A says these words.
fn record(desk: &Desk, name: &str, words: &[Word]) {
    desk.write(&format!("{name}.TextGrid"), synthesis::grid(&[("A", words)]));
    desk.write(&format!("{name}.wav"), mono(words));
}
