//! Times that cannot be right, and times that went unused.

use corpus_model::{Layer, Transcript};

use super::{ODD_TIMES, Sample, Symptom, UNUSED_TIMES};
use crate::time::{number, seconds};

/// Seconds for a token, beyond which nobody talks.
const PACE: std::ops::RangeInclusive<f64> = 0.02..=20.0;

pub(super) fn odd_times(sample: &Sample) -> Option<Symptom> {
    let (mut timed, mut odd, mut example) = (0, 0, 0.0);
    for one in sample.talk().flatten().filter(|one| !one.lone_event && one.tokens.len() > 1) {
        let Some((start, end)) = one.start.zip(one.end) else { continue };
        timed += one.tokens.len();
        if !PACE.contains(&((end - start) / one.tokens.len() as f64)) {
            (odd, example) = (odd + one.tokens.len(), (end - start) / one.tokens.len() as f64);
        }
    }
    if odd >= 4 && odd * 2 > timed {
        return Some(Symptom::new(&ODD_TIMES, format!("a token takes {example:.3} s"), ""));
    }
    let length = number(sample.transcript.metadata.get("recording_dur")?)?;
    outlasts(sample.transcript, length).map(|message| Symptom::new(&ODD_TIMES, message, ""))
}

/// Says so if most of the talk lies behind the end of a recording of this length.
pub fn outlasts(transcript: &Transcript, length: f64) -> Option<String> {
    let middle = transcript.tokens.get(transcript.tokens.len() / 2)?.time?.start;
    (middle > length + 1.0)
        .then(|| format!("the recording has {length:.0} s, but half of the talk is after {middle:.0} s"))
}

/// In an untimed transcript, an attribute that is named like a time and has one as its value.
pub(super) fn unused_times(sample: &Sample) -> Option<Symptom> {
    if sample.stretches().flatten().any(|token| token.time.is_some()) {
        return None;
    }
    // The times of a few long sections would say little about a word.
    let is_fine = |layer: &&Layer| layer.spans.len() * 50 >= sample.transcript.tokens.len();
    let of_spans =
        sample.transcript.layers.iter().filter(is_fine).filter_map(|layer| Some(&layer.spans.last()?.attributes));
    let of_utterances = sample.transcript.contributions.iter().take(3).map(|one| &one.attributes);
    let all = sample.words().take(3).map(|word| &word.other).chain(of_spans).chain(of_utterances);
    let is_time = |(name, value): &(&str, &str)| {
        ["time", "start", "begin", "onset", "tmin"].iter().any(|part| name.to_lowercase().contains(part))
            && value.contains(['.', ':'])
            && seconds(value).is_some()
    };
    let (name, value) = all.flat_map(|attributes| attributes.iter()).find(is_time)?;
    Some(Symptom::new(&UNUSED_TIMES, format!("no token has a time, but there is {name}=\"{value}\""), value))
}
