//! The power of a sound around a moment, under a Kaiser window.

use super::vectors::{mean, sum_of};

/// Long enough that a pitch of 100 Hz or more causes no ripple.
const WINDOW_SECONDS: f64 = 0.064;
const KAISER_BETA: f64 = 20.24;
pub(crate) const STEP_MILLISECONDS: f64 = 8.0;
/// A sample counts as pascals, and 0 dB is the threshold of hearing.
const THRESHOLD: f64 = 2e-5;

pub(crate) fn decibels(power: f64) -> f64 {
    10.0 * (power / (THRESHOLD * THRESHOLD)).log10()
}

/// The modified Bessel function of order 0, by its series.
fn bessel(x: f64) -> f64 {
    (1..50)
        .fold((1.0, 1.0), |(sum, term): (f64, f64), k| {
            let term = term * (x / 2.0 / f64::from(k)).powi(2);
            (sum + term, term)
        })
        .0
}

pub(crate) struct Window {
    /// They add up to 1.
    weights: Vec<f32>,
}

impl Window {
    pub fn new(rate: u32) -> Window {
        let half = (WINDOW_SECONDS / 2.0 * f64::from(rate)) as i32;
        let weight = |index: i32| bessel(KAISER_BETA * (1.0 - (f64::from(index) / f64::from(half)).powi(2)).sqrt());
        let weights: Vec<f64> = (-half..=half).map(weight).collect();
        let sum: f64 = weights.iter().sum();
        Window { weights: weights.iter().map(|weight| (weight / sum) as f32).collect() }
    }

    /// The samples that are needed on each side of the moment.
    pub fn reach(&self) -> i64 {
        self.weights.len() as i64 / 2
    }

    pub fn power(&self, samples: &[f32]) -> f64 {
        let mean = mean(samples);
        sum_of(samples, &self.weights, |sample, weight| (sample - mean) * (sample - mean) * weight).into()
    }
}
