//! Formants by linear prediction with Burg's method.
//!
//! The sound is resampled to twice the highest formant that is looked for, its higher frequencies are
//! raised, and a Gaussian window is put on it. The formants are the poles of the filter that predicts it best.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::vectors::{dot, sinc_weights};

/// The window is effectively half as long.
const WINDOW_SECONDS: f64 = 0.05;
const EMPHASIS_FROM_HERTZ: f64 = 50.0;
/// So many formants are expected below the ceiling.
const FORMANTS: f64 = 5.0;
/// A pole this near to 0 or to the ceiling shapes the slope of the spectrum, and is no formant.
const MARGIN_HERTZ: f64 = 50.0;
/// A new sample is interpolated from so many new samples' worth on each side, at the nearest of so many points.
const DEPTH: f64 = 50.0;
const POINTS_PER_SAMPLE: usize = 128;

pub(crate) struct Analyser {
    ceiling: f64,
    poles: usize,
    /// The old samples from one new sample to the next.
    step: f64,
    depth: usize,
    /// For each point between two old samples, made when it is first needed.
    weights: Vec<Option<Vec<f32>>>,
    window: Vec<f64>,
}

impl Analyser {
    /// A recording that does not reach up to the ceiling has fewer formants.
    pub fn new(rate: u32, wanted_ceiling: u32) -> Analyser {
        let ceiling = f64::from(wanted_ceiling).min(f64::from(rate) / 2.0);
        let (step, length) = (f64::from(rate) / (2.0 * ceiling), (WINDOW_SECONDS * 2.0 * ceiling) as usize);
        let edge = (-12.0_f64).exp();
        let gauss = |index: usize| (-48.0 * ((index as f64 + 0.5) / length as f64 - 0.5).powi(2)).exp() - edge;
        Analyser {
            ceiling,
            poles: 2 * (FORMANTS * ceiling / f64::from(wanted_ceiling)).round().max(1.0) as usize,
            step,
            depth: (DEPTH * step) as usize,
            weights: vec![None; POINTS_PER_SAMPLE],
            window: (0..length).map(gauss).collect(),
        }
    }

    /// The samples that are needed on each side of the moment.
    pub fn reach(&self) -> i64 {
        ((self.window.len() / 2 + 2) as f64 * self.step) as i64 + self.depth as i64 + 2
    }

    /// In hertz, from the lowest, at the middle of twice [`Analyser::reach`] samples.
    pub fn formants(&mut self, samples: &[f32]) -> Vec<f64> {
        let first = self.reach() as f64 - (self.window.len() / 2 + 1) as f64 * self.step;
        let resample = |index: usize| {
            let point = ((first + index as f64 * self.step) * POINTS_PER_SAMPLE as f64).round() as usize;
            let (sample, point) = (point / POINTS_PER_SAMPLE, point % POINTS_PER_SAMPLE);
            let weights = self.weights[point].get_or_insert_with(|| {
                sinc_weights(point as f64 / POINTS_PER_SAMPLE as f64, self.depth, 1.0 / self.step)
            });
            f64::from(dot(&samples[sample + 1 - self.depth..][..2 * self.depth], weights))
        };
        let resampled: Vec<f64> = (0..=self.window.len()).map(resample).collect();
        let emphasis = (-PI * EMPHASIS_FROM_HERTZ / self.ceiling).exp();
        let pairs = resampled.windows(2).zip(&self.window);
        let filter = burg(pairs.map(|(pair, weight)| (pair[1] - emphasis * pair[0]) * weight).collect(), self.poles);
        let mut formants: Vec<f64> = roots(&filter).iter().map(|pole| pole.arg() / PI * self.ceiling).collect();
        formants.retain(|hertz| (MARGIN_HERTZ..self.ceiling - MARGIN_HERTZ).contains(hertz));
        formants.sort_by(f64::total_cmp);
        formants
    }
}

/// The coefficients, from 1 on, of the filter that leaves the least error forwards and backwards.
fn burg(samples: Vec<f64>, order: usize) -> Vec<f64> {
    let (mut forward, mut backward, mut filter) = (samples.clone(), samples, vec![1.0]);
    for stage in 1..=order {
        let pairs = forward[stage..].iter().zip(&backward);
        let (product, energy) = pairs.fold((0.0, 0.0), |(product, energy), (forward, backward)| {
            (product + forward * backward, energy + (forward * forward + backward * backward))
        });
        if energy <= 0.0 {
            break;
        }
        let reflection = -2.0 * product / energy;
        for (forward, backward) in forward[stage..].iter_mut().zip(&mut backward) {
            (*forward, *backward) = (*forward + reflection * *backward, *backward + reflection * *forward);
        }
        filter.push(0.0);
        filter = filter.iter().zip(filter.iter().rev()).map(|(own, mirrored)| own + reflection * mirrored).collect();
    }
    filter
}

/// All roots of a polynomial whose highest coefficient comes first and is 1, by Aberth's iteration.
fn roots(coefficients: &[f64]) -> Vec<Complex64> {
    let count = coefficients.len() - 1;
    // The poles lie just inside the unit circle. Starting points that mirror each other would never part.
    let mut roots: Vec<_> =
        (0..count).map(|index| Complex64::from_polar(0.9, TAU * (index as f64 + 0.35) / count as f64)).collect();
    for _ in 0..100 {
        let mut largest_step: f64 = 0.0;
        for index in 0..count {
            let (root, zero) = (roots[index], Complex64::default());
            let (value, slope) = coefficients
                .iter()
                .fold((zero, zero), |(value, slope), next| (value * root + next, slope * root + value));
            let others = roots.iter().enumerate().filter(|(other, _)| *other != index);
            let step = value / (slope - value * others.map(|(_, other)| (root - other).inv()).sum::<Complex64>());
            if step.is_finite() {
                roots[index] -= step;
                largest_step = largest_step.max(step.norm_sqr());
            }
        }
        if largest_step < 1e-16 {
            break;
        }
    }
    roots
}
