//! Keyword in context: a line for each hit, with the hits one below the other.

mod labels;
mod layout;
mod passage;

use std::io::Write;

use corpus_analysis::{Concordance, Error, Tally};

use self::labels::Labels;
use self::layout::Layout;
use self::passage::Passages;
use super::Style;
use super::terminal::{counted, grouped};
use super::waves::Waves;

/// The first wave decides how wide the columns are.
const LINES_AT_ONCE: usize = 8_192;
/// With so many lines in a wave, a segment's words are worth keeping, until a wave has none.
const MANY_LINES: usize = 2_048;
const FETCHED_AT_ONCE: usize = 32;

pub(crate) fn write(concordance: &Concordance, style: &Style, out: &mut dyn Write) -> Result<Tally, Error> {
    let segments = concordance.search.index().segments();
    let start = |segment| Passages { has_colour: style.has_colour, labels: Labels::new(segment, false) };
    let mut passages: Vec<Passages> = segments.iter().map(start).collect();
    let (mut layout, mut waves) = (None, Waves::default());
    let tally = concordance.for_each_wave(LINES_AT_ONCE, |wave| {
        let mut lines = vec![0; segments.len()];
        wave.chunk_by(|a, b| a.segment == b.segment).for_each(|run| lines[run[0].segment] += run.len());
        for ((Passages { labels, .. }, segment), lines) in passages.iter_mut().zip(segments).zip(lines) {
            if if labels.is_kept() { lines == 0 } else { lines >= MANY_LINES } {
                *labels = Labels::new(segment, lines > 0);
            }
        }
        let layout = &*layout.get_or_insert_with(|| Layout::new(concordance, wave, &passages, style.width));
        waves.write_chunks(wave, out, |hits, out| {
            let (mut lines, mut forms) = (Vec::new(), Vec::new());
            for hits in hits.chunk_by(|a, b| a.segment == b.segment).flat_map(|run| run.chunks(FETCHED_AT_ONCE)) {
                let passages = &passages[hits[0].segment];
                lines.extend(hits.iter().map(|found| concordance.line(found)));
                passages.fetch(&lines, &mut forms);
                lines.drain(..).for_each(|line| layout.write(line, passages, out));
            }
        })
    })?;
    let tally = Tally { hits: Some(tally.hits(concordance.search)?), ..tally };
    writeln!(out, "{}", summary(concordance, tally)?)?;
    Ok(tally)
}

/// How many hits there are, and which of them were shown.
pub(crate) fn summary(concordance: &Concordance, tally: Tally) -> Result<String, Error> {
    let (options, total) = (&concordance.options, tally.hits(concordance.search)?);
    let (mut text, mut chosen) = (counted(total, "hit"), total);
    if let Some(sample) = options.sample.filter(|sample| sample.size < total) {
        chosen = sample.size;
        text += &format!(", a sample of {} with seed {}", grouped(chosen), sample.seed);
    }
    Ok(text + &super::page_note(options.offset, tally.shown, chosen))
}
