//! What users can set instead of having it fitted.

use std::ops::RangeInclusive;
use std::str::FromStr;

pub(crate) const PITCHES: RangeInclusive<u32> = 30..=2000;
const FORMANT_CEILINGS: RangeInclusive<u32> = 2000..=10_000;

/// The lowest and the highest pitch that is looked for, in hertz.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PitchRange(pub [u32; 2]);

impl Default for PitchRange {
    /// Praat's standard.
    fn default() -> PitchRange {
        PitchRange([75, 600])
    }
}

impl FromStr for PitchRange {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<PitchRange, Self::Err> {
        let ends =
            text.split_once(['-', '–', ',']).and_then(|(low, high)| hertz(low, PITCHES).zip(hertz(high, PITCHES)));
        let range = ends.filter(|(low, high)| low < high).map(|(low, high)| PitchRange([low, high]));
        range.ok_or("two frequencies from 30 to 2000 Hz, the lower one first, such as 75-600")
    }
}

impl std::fmt::Display for PitchRange {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}-{}", self.0[0], self.0[1])
    }
}

fn hertz(text: &str, allowed: RangeInclusive<u32>) -> Option<u32> {
    let number: f64 = text.to_lowercase().trim().trim_end_matches("hz").trim().parse().ok()?;
    Some(number.round() as u32).filter(|hertz| allowed.contains(hertz))
}

/// How one speaker is measured. What is `None` is fitted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    pub(crate) pitch_floor: Option<u32>,
    pub(crate) pitch_ceiling: Option<u32>,
    pub(crate) formant_ceiling: Option<u32>,
    /// Counted from 0.
    pub(crate) channel: Option<usize>,
}

impl Settings {
    /// From a speaker's metadata, and else from the range for all. A value that cannot be used adds a note.
    pub fn new<'a>(
        metadata: impl Fn(&str) -> &'a str,
        for_all: Option<PitchRange>,
        notes: &mut Vec<String>,
    ) -> Settings {
        let mut read = |key: &str, expected: &str, parse: &dyn Fn(&str) -> Option<u32>| {
            let value = Some(metadata(key)).filter(|value| !value.is_empty())?;
            let number = parse(value);
            if number.is_none() {
                notes.push(format!("speaker.{key} is {value:?}, which is not {expected}. It is fitted instead."));
            }
            number
        };
        let (pitch, a_pitch) = (|text: &str| hertz(text, PITCHES), "a number from 30 to 2000");
        let floor = read("pitch_floor", a_pitch, &pitch);
        let above_floor = |text: &str| pitch(text).filter(|&ceiling| Some(ceiling) > floor);
        let ceiling = read("pitch_ceiling", "a number up to 2000 and above the floor", &above_floor);
        let formant_ceiling =
            read("formant_ceiling", "a number from 2000 to 10000", &|text| hertz(text, FORMANT_CEILINGS));
        let channel = read("channel", "left, right or a number from 1", &|text| match text.to_lowercase().as_str() {
            "left" | "l" | "a" => Some(0),
            "right" | "r" | "b" => Some(1),
            number => number.parse::<u32>().ok()?.checked_sub(1),
        });
        let [low, high] = for_all.map_or([None; 2], |range| range.0.map(Some));
        Settings {
            pitch_floor: floor.or(low.filter(|&low| ceiling.is_none_or(|ceiling| low < ceiling))),
            pitch_ceiling: ceiling.or(high.filter(|&high| floor.is_none_or(|floor| floor < high))),
            formant_ceiling,
            channel: channel.map(|channel| channel as usize),
        }
    }
}
