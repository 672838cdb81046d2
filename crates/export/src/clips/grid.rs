//! The TextGrid of a clip: the hit, and each speaker's tokens and units.

use std::ops::Range;

use corpus_analysis::{Line, Period};
use corpus_formats::export::OWN_TEXTGRID_TIER;
use corpus_formats::export::textgrid::{Intervals, document};

/// Talk at the time of a hit is looked for among so many tokens on each side.
const TOKENS_AROUND: u32 = 2_000;

/// `start` is in milliseconds, and `length` in seconds.
pub(crate) fn of_clip(line: &Line, hit: Period, start: i64, length: f64) -> String {
    let (segment, end) = (line.segment, (length * 1000.0).round().max(1.0) as i64);
    let within = |from: i64, to: i64| (from - start).clamp(0, end) as u64..(to - start).clamp(0, end) as u64;
    // Punctuation takes no time, and an interval must.
    let first = hit.start.min(start + end - 1);
    let own = (within(first, hit.end.max(first + 1)), line.label());
    let mut tiers: Vec<(String, Intervals)> = vec![(OWN_TEXTGRID_TIER.into(), vec![own])];
    let first = line.hit.first.saturating_sub(TOKENS_AROUND).max(line.origin);
    let tokens =
        first..line.hit.last.saturating_add(TOKENS_AROUND).min(segment.transcripts().bounds().end_after(first));
    let timed = tokens.clone().zip(segment.times().iter(tokens));
    let mut heard: Vec<(Range<u64>, u32)> =
        timed.filter_map(|(position, time)| Some((within(time?.start, time?.end), position))).collect();
    heard.retain(|(time, _)| !time.is_empty());
    heard.sort_by_key(|(time, _)| time.start);
    let mut add = |tier: &str, time: Range<u64>, text: &str| {
        // A speaker who overlaps with themselves gets a further tier.
        for rank in 1.. {
            let (name, interval) =
                (if rank == 1 { tier.into() } else { format!("{tier} ({rank})") }, (time.clone(), text.into()));
            match tiers.iter_mut().find(|(known, _)| *known == name) {
                Some((_, taken)) if taken.last().is_some_and(|(last, _)| last.end > time.start) => continue,
                Some((_, intervals)) => intervals.push(interval),
                None => tiers.push((name, vec![interval])),
            }
            break;
        }
    };
    for (time, position) in heard {
        let speaker =
            Some(segment.speech().label(segment.speech().voice_at(position))).filter(|label| !label.is_empty());
        let speaker = speaker.unwrap_or("events");
        add(speaker, time, segment.shown()(position));
        for tier in segment.unit_tiers() {
            for (unit, time) in tier.units_of(position).filter_map(|unit| Some((unit, tier.times().get(unit)?))) {
                let time = within(time.start, time.end);
                if !time.is_empty() {
                    add(&format!("{speaker} - {}", tier.name()), time, tier.value(unit));
                }
            }
        }
    }
    document(&tiers, end as u64)
}
