//! A strip for each recording with hits, with a stroke where they fall.

use std::collections::BTreeSet;
use std::io::Write;
use std::ops::ControlFlow;

use corpus_analysis::{Error, Found};
use corpus_query::{Batch, Search, Wanted};

use super::{Axis, Chart, FIELD, INK, round_step, top_of};
use crate::terminal::{clock, counted, grouped};

/// Hits as near each other as this part of a strip share a stroke.
const GRAIN: f64 = 0.5 / FIELD;
const CLOCK_STEPS: [f64; 12] = [1.0, 2.0, 5.0, 10.0, 15.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0];

/// A transcript's length, and its strokes in units of [`GRAIN`].
struct Scale {
    length: f64,
    strokes: BTreeSet<u16>,
}

impl Scale {
    fn new(length: f64) -> Scale {
        Scale { length, strokes: BTreeSet::new() }
    }

    fn mark(&mut self, position: f64) {
        self.strokes.insert((position / self.length / GRAIN).round() as u16);
    }
}

struct Strip<'i> {
    transcript: (usize, u32),
    name: &'i str,
    hits: u64,
    tokens: Scale,
    /// `None` once a hit has no time.
    seconds: Option<Scale>,
}

fn add<'i>(batch: Batch<'i>, strips: &mut Vec<Strip<'i>>) {
    let (segment, bounds) = (batch.segment, batch.segment.transcripts().bounds());
    for found in Found::all_in(batch) {
        let transcript = bounds.index_of(found.hit.first);
        let all = bounds.range(transcript);
        let known = strips.pop_if(|strip| strip.transcript == (found.segment, transcript));
        let mut strip = known.unwrap_or_else(|| {
            let end = segment.times().iter(all.clone()).flatten().map(|time| time.end).max();
            Strip {
                transcript: (found.segment, transcript),
                name: segment.transcripts().name(transcript),
                hits: 0,
                tokens: Scale::new(all.len() as f64),
                seconds: end.map(|end| Scale::new(end.max(1) as f64 / 1000.0)),
            }
        });
        strip.hits += 1;
        strip.tokens.mark(found.hit.first.saturating_sub(all.start).into());
        match (&mut strip.seconds, found.matched().period(segment)) {
            (Some(seconds), Some(period)) => seconds.mark(period.start as f64 / 1000.0),
            (seconds, _) => *seconds = None,
        }
        strips.push(strip);
    }
}

pub(crate) fn draw(search: &Search, title: &str, out: &mut dyn Write) -> Result<(), Error> {
    let mut strips = Vec::new();
    search.for_each_batch(Wanted::Details, |batch| {
        add(batch, &mut strips);
        ControlFlow::Continue(())
    })?;
    let timed: Option<Vec<&Scale>> = strips.iter().map(|strip| strip.seconds.as_ref()).collect();
    let is_timed = timed.is_some();
    let scales = timed.unwrap_or_else(|| strips.iter().map(|strip| &strip.tokens).collect());
    let high = scales.iter().map(|scale| scale.length).fold(1.0, f64::max);
    let time = |seconds: f64| clock(seconds as i64 * 1000).trim_end_matches(".0").to_owned();
    let position = |token: f64| grouped(token as u64);
    let axis = if is_timed {
        let step = CLOCK_STEPS.into_iter().find(|step| step * 8.0 >= high);
        let step = step.unwrap_or_else(|| 3600.0 * round_step(high / 3600.0).max(1.0));
        Axis { title: "time in the recording", low: 0.0, high, step, label: Some(&time) }
    } else {
        Axis { title: "tokens from the start", low: 0.0, high, step: round_step(high).max(1.0), label: Some(&position) }
    };
    let hits = counted(strips.iter().map(|strip| strip.hits).sum(), "hit");
    let all = counted(search.index().transcript_count(), "transcript");
    let summary = format!("{hits} in {} of {all}", grouped(strips.len() as u64));
    let labels: Vec<&str> = strips.iter().map(|strip| strip.name).collect();
    let mut chart = Chart::begin([title, &summary], &labels, &axis, out)?;
    for (row, (strip, scale)) in strips.iter().zip(scales).enumerate() {
        chart.bar(row, scale.length, "#e6ebf1", &counted(strip.hits, "hit"))?;
        let x = |&stroke: &u16| chart.x(f64::from(stroke) * GRAIN * scale.length);
        let path: String = scale.strokes.iter().map(|at| format!("M{:.1} {}v16", x(at), top_of(row) + 3.0)).collect();
        writeln!(chart.out, r#"<path d="{path}" stroke="{INK}" stroke-width="1.5"/>"#)?;
    }
    Ok(chart.finish()?)
}
