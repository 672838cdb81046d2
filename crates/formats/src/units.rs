//! What all readers of units have in common: the names of their tiers, and their order and times.

use corpus_model::{Timing, Token, Transcript, Unit, UnitTier};

use crate::reserved::is_built_in;

/// Seconds by which a unit may stick out of its word, as where times were rounded.
pub(crate) const TOLERANCE: f64 = 0.005;

/// Whether a tier's name says that it holds units. `phon` and `morph` do not: they often describe whole words.
pub(crate) fn is_named_as_units(name: &str) -> bool {
    const NAMES: &str = "mas mau mb morpheme morphemes morphs phonalign phone phoneme phonemes phones phons syl syll \
        syllable syllables";
    let name = name.to_lowercase();
    NAMES.split(' ').any(|known| known == name) || name.starts_with("morph-txt-")
}

/// A tier as `check` lists it, with the tiers that annotate it.
pub(crate) fn describe(tier: &str, annotating: &[&str]) -> String {
    if annotating.is_empty() { tier.into() } else { format!("{tier} (with {})", annotating.join(", ")) }
}

/// The index of the tier of this name, which is added if there is none.
pub(crate) fn tier_index(transcript: &mut Transcript, name: &str) -> usize {
    let is_reserved = is_built_in(name) || matches!(name, "u" | "turn" | "transcript" | "overlap");
    let name = if is_reserved { format!("source_{name}").into() } else { name.into() };
    let tiers = &mut transcript.unit_tiers;
    let index = tiers.iter().position(|tier| tier.name == name).unwrap_or(tiers.len());
    if index == tiers.len() {
        tiers.push(UnitTier { name, units: Vec::new() });
    }
    index
}

/// The edges that a file gives a unit. [`complete`] estimates the others.
pub(crate) fn given_time(start: Option<f64>, end: Option<f64>) -> Option<Timing> {
    let either = start.or(end)?;
    let (start_exact, end_exact) = (start.is_some(), end.is_some_and(|end| end >= either));
    Some(Timing { start: either, end: end.unwrap_or(either).max(either), start_exact, end_exact })
}

/// How much of a stretch lies before a point in it.
pub(crate) fn offset(point: f64, start: f64, end: f64) -> f32 {
    if end > start { ((point - start) / (end - start)).clamp(0.0, 0.999) as f32 } else { 0.0 }
}

/// The offset of a unit if all of its token's are equally long.
fn even_offset(index: usize, count: usize) -> f32 {
    (index as f64 / count as f64) as f32
}

/// The offset that a unit's time gives, or else its `index` among the `count` units of its token.
pub(crate) fn plain_offset(unit: &Unit, tokens: &[Token], index: usize, count: usize) -> f32 {
    match (unit.time, tokens[unit.token as usize].time) {
        (Some(own), Some(word)) if own.start_exact => offset(own.start, word.start, word.end),
        _ => even_offset(index, count),
    }
}

pub(crate) fn are_even(units: &[Unit]) -> bool {
    units.iter().enumerate().all(|(index, unit)| unit.offset == even_offset(index, units.len()))
}

/// Orders the units by token, and gives them offsets and times as the model wants them. The units
/// of one token must be in their order already.
pub(crate) fn complete(tier: &mut UnitTier, tokens: &[Token]) {
    if !tier.units.is_sorted_by_key(|unit| unit.token) {
        tier.units.sort_by_key(|unit| unit.token);
    }
    for units in tier.units.chunk_by_mut(|a, b| a.token == b.token) {
        units[0].offset = 0.0;
        if !units.is_sorted_by(|a, b| a.offset < b.offset) {
            let count = units.len();
            units.iter_mut().enumerate().for_each(|(index, unit)| unit.offset = even_offset(index, count));
        }
        if let Some(time) = tokens[units[0].token as usize].time
            && !units.iter().all(|unit| unit.time.is_some_and(|time| time.start_exact && time.end_exact))
        {
            estimate(units, time);
        }
    }
}

/// Interpolates between the known times in a token, by the units' offsets.
fn estimate(units: &mut [Unit], token: Timing) {
    let offsets: Vec<f64> = units.iter().map(|unit| f64::from(unit.offset)).chain([1.0]).collect();
    let given = |index: usize, is_start: bool| {
        let time = units.get(index)?.time?;
        if is_start { time.start_exact.then_some(time.start) } else { time.end_exact.then_some(time.end) }
    };
    // For each boundary between units, its time and whether that is exact.
    let mut boundaries: Vec<Option<(f64, bool)>> = (0..=units.len())
        .map(|index| given(index, true).or_else(|| given(index.checked_sub(1)?, false)).map(|seconds| (seconds, true)))
        .collect();
    let mut known = (0, boundaries[0].get_or_insert((token.start, token.start_exact)).0);
    boundaries[units.len()].get_or_insert((token.end, token.end_exact));
    for index in 1..=units.len() {
        let Some((seconds, _)) = boundaries[index] else { continue };
        let pace = (seconds - known.1) / (offsets[index] - offsets[known.0]);
        for between in known.0 + 1..index {
            boundaries[between] = Some((known.1 + pace * (offsets[between] - offsets[known.0]), false));
        }
        known = (index, seconds);
    }
    for (unit, edges) in units.iter_mut().zip(boundaries.windows(2)) {
        let [Some((start, start_exact)), Some((end, end_exact))] = *edges else { continue };
        unit.time = Some(match unit.time.filter(|time| time.end_exact) {
            // A silence may follow it.
            Some(own) => Timing { start: start.min(own.end), start_exact: start_exact && start <= own.end, ..own },
            None => Timing { start, end: end.max(start), start_exact, end_exact: end_exact && end >= start },
        });
    }
}
