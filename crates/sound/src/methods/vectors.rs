//! Sums over samples, written so that the compiler can use vector instructions.

use std::f64::consts::PI;

const LANES: usize = 16;

/// The sum of a term over the pairs of two slices of one length.
#[inline(always)]
pub(super) fn sum_of(left: &[f32], right: &[f32], term: impl Fn(f32, f32) -> f32) -> f32 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks::<LANES>(), right.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (left, right) in left.iter().zip(right) {
        for lane in 0..LANES {
            sums[lane] += term(left[lane], right[lane]);
        }
    }
    sums.iter().sum::<f32>() + left_rest.iter().zip(right_rest).map(|(&left, &right)| term(left, right)).sum::<f32>()
}

pub(super) fn dot(left: &[f32], right: &[f32]) -> f32 {
    sum_of(left, right, |left, right| left * right)
}

pub(super) fn mean(samples: &[f32]) -> f32 {
    sum_of(samples, samples, |sample, _| sample) / samples.len().max(1) as f32
}

/// The power of a sound without its constant offset.
pub(crate) fn variance(samples: &[f32]) -> f32 {
    let mean = mean(samples);
    sum_of(samples, samples, |sample, _| (sample - mean) * (sample - mean)) / samples.len().max(1) as f32
}

/// Of some values that are sorted, and not none.
pub(crate) fn quantile(sorted: &[f32], proportion: f64) -> f64 {
    let index = proportion * (sorted.len() - 1) as f64;
    let [below, above] = [index.floor(), index.ceil()].map(|index| f64::from(sorted[index as usize]));
    below + (above - below) * index.fract()
}

/// The weights that give a signal's value at `fraction` behind a sample, from the `depth` samples up to
/// that one and the `depth` after it. They keep the frequencies below `passed` times the highest.
pub(super) fn sinc_weights(fraction: f64, depth: usize, passed: f64) -> Vec<f32> {
    let weight = |index: usize| {
        let distance = index as f64 + 1.0 - depth as f64 - fraction;
        let sinc = if distance == 0.0 { passed } else { (PI * distance * passed).sin() / (PI * distance) };
        (sinc * (0.5 + 0.5 * (PI * distance / depth as f64).cos())) as f32
    };
    (0..2 * depth).map(weight).collect()
}
