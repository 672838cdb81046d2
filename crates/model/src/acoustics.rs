//! What is measured in a recording, and why a value may be missing.

use std::ops::{Index, IndexMut};

/// A number that a stretch of sound has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Acoustic {
    Pitch,
    PitchMin,
    PitchMax,
    PitchMove,
    Intensity,
    F1,
    F2,
    F3,
}

impl Acoustic {
    pub const ALL: [Acoustic; 8] = [
        Acoustic::Pitch,
        Acoustic::PitchMin,
        Acoustic::PitchMax,
        Acoustic::PitchMove,
        Acoustic::Intensity,
        Acoustic::F1,
        Acoustic::F2,
        Acoustic::F3,
    ];

    /// As queries and keys spell it.
    pub fn name(self) -> &'static str {
        ["pitch", "pitch_min", "pitch_max", "pitch_move", "intensity", "f1", "f2", "f3"][self as usize]
    }

    /// `acoustic.pitch` is for a corpus that has a `pitch` of its own.
    pub fn from_name(name: &str) -> Option<Acoustic> {
        let name = name.strip_prefix("acoustic.").unwrap_or(name);
        Acoustic::ALL.into_iter().find(|acoustic| acoustic.name() == name)
    }

    /// How many steps of a [`Measurement`] make one hertz, semitone or decibel.
    pub fn steps(self) -> f64 {
        match self {
            Acoustic::Pitch | Acoustic::PitchMin | Acoustic::PitchMax | Acoustic::Intensity => 10.0,
            Acoustic::PitchMove => 100.0,
            Acoustic::F1 | Acoustic::F2 | Acoustic::F3 => 1.0,
        }
    }
}

/// Why there is no value. The index stores these by their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Lack {
    NotMeasured,
    NoExactTime,
    NoRecording,
    Unreadable,
    Overlap,
    CutOff,
    Damaged,
    Silent,
    NoVoice,
    NoFormant,
}

impl Lack {
    pub const ALL: [Lack; 10] = [
        Lack::NotMeasured,
        Lack::NoExactTime,
        Lack::NoRecording,
        Lack::Unreadable,
        Lack::Overlap,
        Lack::CutOff,
        Lack::Damaged,
        Lack::Silent,
        Lack::NoVoice,
        Lack::NoFormant,
    ];

    /// What follows the number of such hits or words in a note.
    pub fn cause(self) -> &'static str {
        match self {
            Lack::NotMeasured => "in an index that was built without --sound",
            Lack::NoExactTime => "without an exact start and end",
            Lack::NoRecording => "without a recording",
            Lack::Unreadable => "in a recording that cannot be read",
            Lack::Overlap => "where another speaker talks on the same channel",
            Lack::CutOff => "where the recording is cut off",
            Lack::Damaged => "where the recording is damaged",
            Lack::Silent => "where the recording is silent",
            Lack::NoVoice => "without voice",
            Lack::NoFormant => "where that formant was not found",
        }
    }

    /// Such as `3 without voice, 1 without a recording`, the most frequent first.
    pub fn listed(counts: impl IntoIterator<Item = (Lack, u64)>) -> String {
        let mut counts: Vec<_> = counts.into_iter().filter(|&(_, count)| count > 0).collect();
        counts.sort_by_key(|&(lack, count)| (std::cmp::Reverse(count), lack));
        counts.iter().map(|(lack, count)| format!("{count} {}", lack.cause())).collect::<Vec<_>>().join(", ")
    }
}

/// A value in [`Acoustic::steps`], or below [`Measurement::LEAST`] the cause of its lack. A value is
/// rounded to this whether or not it is stored, so that it is the same either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measurement(pub i16);

impl Measurement {
    pub const LEAST: i16 = i16::MIN + 64;

    pub fn new(acoustic: Acoustic, value: Result<f64, Lack>) -> Measurement {
        value.map_or_else(Measurement::from, |value| {
            Measurement(((value * acoustic.steps()).round() as i16).max(Measurement::LEAST))
        })
    }

    #[inline]
    pub fn value(self, acoustic: Acoustic) -> Result<f64, Lack> {
        match self.0 {
            Measurement::LEAST.. => Ok(f64::from(self.0) / acoustic.steps()),
            code => Err(Lack::ALL.get(usize::from(code.abs_diff(i16::MIN))).copied().unwrap_or(Lack::NotMeasured)),
        }
    }
}

impl From<Lack> for Measurement {
    fn from(lack: Lack) -> Measurement {
        Measurement(i16::MIN + lack as i16)
    }
}

/// All measurements of one stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measurements([Measurement; Acoustic::ALL.len()]);

impl Measurements {
    pub fn from_fn(measurement: impl FnMut(Acoustic) -> Measurement) -> Measurements {
        Measurements(Acoustic::ALL.map(measurement))
    }
}

impl From<Lack> for Measurements {
    fn from(lack: Lack) -> Measurements {
        Measurements::from_fn(|_| lack.into())
    }
}

impl Index<Acoustic> for Measurements {
    type Output = Measurement;

    fn index(&self, acoustic: Acoustic) -> &Measurement {
        &self.0[acoustic as usize]
    }
}

impl IndexMut<Acoustic> for Measurements {
    fn index_mut(&mut self, acoustic: Acoustic) -> &mut Measurement {
        &mut self.0[acoustic as usize]
    }
}

/// How the tokens and units of a transcript sounded.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Acoustics {
    /// By position.
    pub tokens: Vec<Measurements>,
    /// For each of [`crate::Transcript::unit_tiers`], by unit.
    pub units: Vec<Vec<Measurements>>,
    /// The lowest and highest pitch that was looked for, in hertz, unless that was fitted to each speaker.
    pub pitch_range: Option<[u32; 2]>,
    /// A hash of all that the values depend on, by which an update knows that they still hold.
    pub fingerprint: u64,
}
