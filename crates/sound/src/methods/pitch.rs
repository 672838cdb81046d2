//! Pitch by autocorrelation, after Boersma (1993), "Accurate short-term analysis of the fundamental
//! frequency and the harmonics-to-noise ratio of a sampled sound".
//!
//! Each frame gets some candidates: the peaks of its autocorrelation, and being voiceless. The pitch is
//! the path through them that has the greatest strength, less the costs of its jumps.

use std::f32::consts::TAU;

use microfft::Complex32;

use super::vectors::{dot, mean, sinc_weights};

const PERIODS_IN_WINDOW: f64 = 3.0;
const MOST_CANDIDATES: usize = 15;
const SILENCE_THRESHOLD: f32 = 0.03;
const VOICING_THRESHOLD: f32 = 0.45;
const CLEAR_VOICE: f32 = 0.7;
const OCTAVE_COST: f32 = 0.01;
/// These two are for frames that are 10 ms apart.
const OCTAVE_JUMP_COST: f32 = 0.35;
const VOICING_CHANGE_COST: f32 = 0.14;
/// A peak is looked for at so many points from one lag to the next, each interpolated from so many on a side.
const POINTS_PER_LAG: usize = 8;
const DEPTH: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    /// The binary logarithm of the frequency; `None` for being voiceless.
    octave: Option<f32>,
    strength: f32,
}

/// The candidates of one frame.
pub(crate) type Frame = Vec<Candidate>;

/// A frame that has no sound to tell from.
pub(crate) fn voiceless() -> Frame {
    vec![Candidate { octave: None, strength: 1.0 }]
}

/// Without the candidates that the ringing of a formant or of a room could explain.
pub(crate) fn only_clear(mut frame: Frame) -> Frame {
    frame.retain(|candidate| candidate.octave.is_none() || candidate.strength > CLEAR_VOICE);
    frame
}

/// The lower half of the spectrum. Its first bin has the highest frequency as its imaginary part.
fn spectrum(samples: &mut [f32]) -> &mut [Complex32] {
    macro_rules! by_length {
        ($($length:literal $transform:ident)*) => {
            match samples.len() {
                $($length => microfft::real::$transform(samples.try_into().expect("the length was matched")),)*
                length => unreachable!("no rate and pitch floor need {length} samples"),
            }
        };
    }
    by_length!(256 rfft_256 512 rfft_512 1024 rfft_1024 2048 rfft_2048 4096 rfft_4096 8192 rfft_8192
        16384 rfft_16384 32768 rfft_32768)
}

/// Fills `lags` with the autocorrelation of `padded`, which ends in at least as many zeros, and is used up.
fn autocorrelate(padded: &mut [f32], power: &mut [f32], lags: &mut [f32]) {
    let (bins, length) = (spectrum(padded), power.len());
    (power[0], power[length / 2]) = (bins[0].re * bins[0].re, bins[0].im * bins[0].im);
    for (index, bin) in bins.iter().enumerate().skip(1) {
        (power[index], power[length - index]) = (bin.norm_sqr(), bin.norm_sqr());
    }
    // The power is real and even, so transforming it forwards is as good as backwards.
    let correlation = spectrum(power);
    let scale = 1.0 / correlation[0].re.max(f32::MIN_POSITIVE);
    lags.iter_mut().zip(correlation).for_each(|(lag, value)| *lag = value.re * scale);
}

/// Finds the candidates of frames, for one voice.
pub(crate) struct Analyser {
    rate: f32,
    floor: f32,
    ceiling: f32,
    /// The greatest amplitude of the voice, beside which a frame may count as silent.
    peak: f32,
    window: Vec<f32>,
    window_correlation: Vec<f32>,
    /// For each point between two lags.
    weights: Vec<Vec<f32>>,
    padded: Vec<f32>,
    power: Vec<f32>,
    /// From the lag `-DEPTH` on.
    correlation: Vec<f32>,
}

impl Analyser {
    pub fn new(rate: u32, [floor, ceiling]: [u32; 2], peak: f32) -> Analyser {
        let longest_period = f64::from(rate) / f64::from(floor);
        let length = (PERIODS_IN_WINDOW * longest_period) as usize & !1;
        let hann = |index: usize| 0.5 - 0.5 * (TAU * (index as f32 + 0.5) / length as f32).cos();
        let window: Vec<f32> = (0..length).map(hann).collect();
        // Beyond half of the window, its own correlation is too small to divide by.
        let lags = (longest_period as usize + DEPTH + 3).min(length / 2);
        let mut padded = window.clone();
        padded.resize((length + lags).next_power_of_two().max(256), 0.0);
        let (mut power, mut window_correlation) = (padded.clone(), vec![0.0; lags]);
        autocorrelate(&mut padded, &mut power, &mut window_correlation);
        let weights = |point: usize| sinc_weights(point as f64 / POINTS_PER_LAG as f64, DEPTH, 1.0);
        Analyser {
            rate: rate as f32,
            floor: floor as f32,
            ceiling: ceiling as f32,
            peak: peak.max(f32::MIN_POSITIVE),
            window,
            window_correlation,
            weights: (0..POINTS_PER_LAG).map(weights).collect(),
            padded,
            power,
            correlation: vec![0.0; longest_period as usize + 2 * DEPTH + 4],
        }
    }

    /// The samples that a frame needs on each side of its middle.
    pub fn reach(&self) -> i64 {
        self.window.len() as i64 / 2
    }

    pub fn frame(&mut self, samples: &[f32]) -> Frame {
        let (length, period) = (self.window.len(), (self.rate / self.floor) as usize);
        let mean = mean(&samples[length / 2 - period..length / 2 + period]);
        let (windowed, padding) = self.padded.split_at_mut(length);
        for ((out, sample), weight) in windowed.iter_mut().zip(samples).zip(&self.window) {
            *out = (sample - mean) * weight;
        }
        padding.fill(0.0);
        let middle = &windowed[(length - period) / 2..(length + period) / 2];
        let loudness = middle.iter().fold(0.0, |most: f32, sample| most.max(sample.abs())) / self.peak;
        let silence = (2.0 - loudness * (1.0 + VOICING_THRESHOLD) / SILENCE_THRESHOLD).max(0.0);
        let mut frame = vec![Candidate { octave: None, strength: VOICING_THRESHOLD + silence }];
        // No correlation could outweigh this much silence.
        if VOICING_THRESHOLD + silence > 1.0 + 2.0 * VOICING_CHANGE_COST {
            return frame;
        }

        let (mirrored, lags) = self.correlation.split_at_mut(DEPTH);
        autocorrelate(&mut self.padded, &mut self.power, &mut lags[..self.window_correlation.len()]);
        lags.iter_mut().zip(&self.window_correlation).for_each(|(lag, window)| *lag /= window);
        mirrored.iter_mut().rev().zip(&lags[1..]).for_each(|(mirrored, lag)| *mirrored = *lag);
        let lags = &self.correlation[DEPTH..];
        for lag in ((self.rate / self.ceiling) as usize).max(2)..=period + 1 {
            if lags[lag] > VOICING_THRESHOLD / 2.0 && lags[lag] > lags[lag - 1] && lags[lag] >= lags[lag + 1] {
                frame.extend(self.candidate(lag));
            }
        }
        if frame.len() > MOST_CANDIDATES {
            frame[1..].sort_by(|left, right| right.strength.total_cmp(&left.strength));
            frame.truncate(MOST_CANDIDATES);
        }
        frame
    }

    /// The peak of the interpolated correlation near a lag, if its frequency is in range.
    fn candidate(&self, lag: usize) -> Option<Candidate> {
        let at = |point: usize| {
            dot(&self.correlation[point / POINTS_PER_LAG + 1..][..2 * DEPTH], &self.weights[point % POINTS_PER_LAG])
        };
        let around = &self.correlation[DEPTH + lag - 1..];
        let (shift, _) = vertex([around[0], around[1], around[2]]);
        let point = ((lag as f32 + shift) * POINTS_PER_LAG as f32).round() as usize;
        let (shift, height) = vertex([at(point - 1), at(point), at(point + 1)]);
        let hertz = self.rate * POINTS_PER_LAG as f32 / (point as f32 + shift);
        // A sound that swells or fades can seem to correlate by more than 1.
        let height = if height > 1.0 { 1.0 / height } else { height };
        let strength = height - OCTAVE_COST * (self.ceiling / hertz).log2();
        (self.floor..=self.ceiling).contains(&hertz).then_some(Candidate { octave: Some(hertz.log2()), strength })
    }
}

/// How far from the middle one of three values the parabola through them peaks, and how high.
fn vertex([before, middle, after]: [f32; 3]) -> (f32, f32) {
    let (slope, bend) = ((after - before) / 2.0, 2.0 * middle - before - after);
    let shift = if bend > 0.0 { (slope / bend).clamp(-1.0, 1.0) } else { 0.0 };
    (shift, middle + slope * shift - bend * shift * shift / 2.0)
}

/// The pitch of each frame in hertz, by Viterbi's algorithm. The frames are `step` milliseconds apart.
pub(crate) fn best_path(frames: &[Frame], step: i64) -> Vec<Option<f32>> {
    let cost = |from: Candidate, to: Candidate| match (from.octave, to.octave) {
        (Some(from), Some(to)) => OCTAVE_JUMP_COST * (from - to).abs(),
        (None, None) => 0.0,
        _ => VOICING_CHANGE_COST,
    } * 10.0 / step as f32;
    let best = |scores: &mut dyn Iterator<Item = f32>| {
        scores.enumerate().max_by(|left, right| left.1.total_cmp(&right.1)).unwrap_or((0, 0.0))
    };
    // For each candidate: the one before it on the best path to it, and that path's score.
    let mut paths: Vec<[(usize, f32); MOST_CANDIDATES]> = Vec::with_capacity(frames.len());
    for (index, frame) in frames.iter().enumerate() {
        let mut own = [(0, f32::NEG_INFINITY); MOST_CANDIDATES];
        for (path, &candidate) in own.iter_mut().zip(frame) {
            let before = paths.last().into_iter().flat_map(|paths| frames[index - 1].iter().zip(paths));
            let (from, score) = best(&mut before.map(|(&from, (_, score))| score - cost(from, candidate)));
            *path = (from, score + candidate.strength);
        }
        paths.push(own);
    }
    let (mut chosen, _) = best(&mut paths.last().into_iter().flatten().map(|(_, score)| *score));
    let mut pitches = vec![None; frames.len()];
    for index in (0..frames.len()).rev() {
        pitches[index] = frames[index][chosen].octave.map(f32::exp2);
        chosen = paths[index][chosen].0;
    }
    pitches
}
