//! Adds random units, dependencies, and spans that are more than their tokens to a transcript.

use corpus_model::{
    Acoustics, Dependency, Kind, Lack, Measurement, Measurements, Span, Timing, Transcript, Unit, UnitTier,
};
use fastrand::Rng;

fn one_of<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    random.choice(choices).copied().unwrap()
}

fn timing(random: &mut Rng, start: f64, end: f64) -> Timing {
    let rounded = |seconds: f64| (seconds * 1000.0).round() / 1000.0;
    Timing { start: rounded(start), end: rounded(end), start_exact: random.u8(..4) > 0, end_exact: random.u8(..4) > 0 }
}

fn tier(random: &mut Rng, transcript: &Transcript, name: &str, values: &[&str]) -> UnitTier {
    let mut units = Vec::new();
    for (position, token) in (0..).zip(&transcript.tokens) {
        if (token.kind == Kind::Word) == (random.u8(..10) == 0) {
            continue;
        }
        let offsets = one_of(random, &[&[0.0][..], &[0.0, 0.5], &[0.0, 0.5], &[0.0, 0.25], &[0.0, 0.25, 0.5]]);
        for (index, &offset) in offsets.iter().enumerate() {
            let at = |time: Timing, offset: f32| time.start + (time.end - time.start) * f64::from(offset);
            let end = offsets.get(index + 1).copied().unwrap_or(1.0);
            let time =
                token.time.filter(|_| random.u8(..12) > 0).map(|time| timing(random, at(time, offset), at(time, end)));
            let attributes =
                [("ge", if name == "mb" { one_of(random, &["G", "G", "H", ""]) } else { "" })].into_iter().collect();
            units.push(Unit { token: position, offset, value: one_of(random, values).into(), time, attributes });
        }
    }
    UnitTier { name: name.into(), units }
}

/// In order, so that the times of empty spans at one position rise.
fn spans(random: &mut Rng, transcript: &Transcript, has_empty: bool, is_timed: bool) -> Vec<Span> {
    let (tokens, mut spans) = (transcript.tokens.len() as u32, Vec::new());
    let mut clock: f64 = 0.0;
    for position in 0..=tokens {
        for _ in 0..one_of(random, &[0, 0, 0, 0, 0, 1, 1, 2]) {
            let length = one_of(random, if has_empty { &[0, 0, 0, 1, 2] } else { &[1, 1, 3] });
            let mut span =
                Span { position, ..Span::over(position..tokens.min(position + length), one_of(random, &["p", "q"])) };
            let near =
                transcript.tokens.get(position as usize).and_then(|token| token.time).map_or(0.0, |time| time.start);
            clock = (clock + 0.01).max(near - one_of(random, &[0.0, 0.2, 0.6]));
            let end = clock + one_of(random, &[0.0, 0.1, 0.5]);
            span.time = (is_timed && random.u8(..4) > 0).then(|| timing(random, clock, end));
            span.speaker = one_of(random, &[None, Some(0), Some(1), Some(2)]);
            spans.extend((has_empty || !span.runs.is_empty()).then_some(span));
        }
    }
    spans
}

/// With several heads, far heads and cycles.
fn dependencies(random: &mut Rng, tokens: u32) -> Vec<Dependency> {
    let mut arcs = Vec::new();
    for dependent in 0..tokens {
        for _ in 0..one_of(random, &[0, 1, 1, 1, 1, 1, 1, 2]) {
            let reach = one_of(random, &[1, 2, 3, 3, 5, 400]);
            let head = Some(random.u32(dependent.saturating_sub(reach)..tokens.min(dependent + reach + 1)))
                .filter(|&head| head != dependent);
            arcs.push(Dependency {
                dependent,
                head,
                relation: one_of(random, &["obj", "obj", "nsubj", "nsubj:pass", "det"]).into(),
            });
        }
    }
    arcs
}

/// Few values, so that tests meet their bounds.
fn measurements(random: &mut Rng) -> Measurements {
    let values = [Ok(-1.5), Ok(0.0), Ok(1.1), Ok(1.2), Ok(3.0), Err(Lack::NoVoice)];
    Measurements::from_fn(|acoustic| Measurement::new(acoustic, one_of(random, &values)))
}

/// With `has_strays`, some phones lie in no word, and are spans.
pub fn add(random: &mut Rng, transcript: &mut Transcript, has_strays: bool) {
    transcript.unit_tiers =
        vec![tier(random, transcript, "mb", &["m", "n"]), tier(random, transcript, "phones", &["A", "A", "B", "C"])];
    for (layer, has_empty, is_timed) in [("nod", true, true), ("zero", true, false), ("act", false, true)] {
        transcript.layer_mut(layer).spans = spans(random, transcript, has_empty, is_timed);
    }
    if has_strays {
        let strays = spans(random, transcript, true, true).into_iter().filter(|span| span.runs.is_empty());
        transcript.layer_mut("phones").spans =
            strays.map(|span| Span { value: if span.value == "p" { "C" } else { "sil" }.into(), ..span }).collect();
    }
    transcript.dependencies = dependencies(random, transcript.tokens.len() as u32);
    let mut row = |length: usize| Vec::from_iter((0..length).map(|_| measurements(random)));
    let units = transcript.unit_tiers.iter().map(|tier| row(tier.units.len())).collect();
    transcript.acoustics =
        Some(Box::new(Acoustics { tokens: row(transcript.tokens.len()), units, ..Acoustics::default() }));
}
