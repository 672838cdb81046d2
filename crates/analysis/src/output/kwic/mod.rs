//! Keyword in context: a line for each hit, with the hits one below the other.

mod passage;

use std::io::Write;

use corpus_store::segment::NAME;

use self::passage::Passages;
use super::Style;
use super::terminal::{DIM, PLAIN, clock, counted, grouped, harmless, pad, shortened, write_clock};
use super::waves::Waves;
use crate::concordance::{Concordance, Line};
use crate::found::Found;
use crate::{Error, Tally};

/// The first wave decides how wide the columns are.
const LINES_AT_ONCE: usize = 8_192;
/// Outside a terminal nothing is cut: a longer left context sticks out.
const WIDEST_LEFT: usize = 240;
const GUTTER: usize = 2;

/// The widths of the columns; 0 for one that no line needs.
struct Layout {
    name: usize,
    speaker: usize,
    time: usize,
    left: usize,
    /// For the hit and what follows, if the lines must fit a terminal.
    rest: Option<usize>,
}

pub(super) fn write(concordance: &Concordance, style: &Style, out: &mut dyn Write) -> Result<Tally, Error> {
    let passages = Passages::new(style.has_colour);
    let (mut layout, mut waves) = (None, Waves::default());
    let tally = concordance.for_each_wave(LINES_AT_ONCE, |wave| {
        let layout = &*layout.get_or_insert_with(|| Layout::new(concordance, wave, &passages, style.width));
        waves.write(wave, out, |found, out| layout.write(concordance.line(found), &passages, out))
    })?;
    let tally = Tally { hits: Some(tally.hits(concordance.search)?), ..tally };
    writeln!(out, "{}", summary(concordance, tally)?)?;
    Ok(tally)
}

/// How many hits there are, and which of them were shown.
pub(super) fn summary(concordance: &Concordance, tally: Tally) -> Result<String, Error> {
    let (request, total) = (&concordance.request, tally.hits(concordance.search)?);
    let (mut text, mut chosen) = (counted(total, "hit"), total);
    if let Some(sample) = request.sample.filter(|sample| sample.size < total) {
        chosen = sample.size;
        text += &format!(", a sample of {} with seed {}", grouped(chosen), sample.seed);
    }
    Ok(text + &super::page_note(request.offset, tally.shown, chosen))
}

impl Layout {
    fn new(concordance: &Concordance, wave: &[Found], passages: &Passages, width: Option<usize>) -> Layout {
        let mut layout = Layout { name: 0, speaker: 0, time: 0, left: 0, rest: None };
        let (mut rest, mut scratch) = (0, Vec::new());
        for line in wave.iter().map(|found| concordance.line(found)) {
            scratch.clear();
            layout.name = layout.name.max(harmless(line.name()).1);
            layout.speaker = layout.speaker.max(harmless(line.speaker()).1);
            layout.time = layout.time.max(line.period().map_or(0, |period| clock(period.start).len()));
            layout.left = layout.left.max(passages.left(&line, &mut scratch));
            if width.is_some() {
                rest = rest.max(passages.rest(&line, line.right.end, &mut scratch));
            }
        }
        if wave.len() == LINES_AT_ONCE {
            layout.allow_for_unseen_lines(concordance);
        }
        layout.left = layout.left.min(WIDEST_LEFT);
        if let Some(width) = width {
            layout.name = layout.name.min(width / 5).max(2);
            layout.speaker = layout.speaker.min((width / 10).max(2));
            let labels = [layout.name, layout.speaker, layout.time].into_iter().filter(|&width| width > 0);
            let room = width.saturating_sub(labels.map(|width| width + GUTTER).sum());
            layout.left = layout.left.min((room * 2 / 5).max(room.saturating_sub(rest)));
            layout.rest = Some(room - layout.left);
        }
        layout
    }

    fn allow_for_unseen_lines(&mut self, concordance: &Concordance) {
        let index = concordance.search.index();
        for segment in index.segments() {
            let labels = [
                (&mut self.name, segment.transcripts.table.column(NAME)),
                (&mut self.speaker, segment.speech.voices.column("speaker")),
            ];
            for (width, column) in labels {
                let texts =
                    column.iter().flat_map(|column| (0..column.values().count()).map(|id| column.values().get(id)));
                *width = texts.map(|text| harmless(text).1).fold(*width, usize::max);
            }
        }
        if index.catalog().timed {
            self.time = self.time.max("0:00:00.0".len());
        }
    }

    fn write(&self, mut line: Line, passages: &Passages, out: &mut Vec<u8>) {
        out.extend_from_slice(passages.colour(DIM));
        for (text, room) in [(line.name(), self.name), (line.speaker(), self.speaker)] {
            if room > 0 {
                let (text, width) = shortened(text, room);
                out.extend_from_slice(text.as_bytes());
                pad(out, room.saturating_sub(width) + GUTTER);
            }
        }
        if self.time > 0 {
            right_aligned(out, self.time, |out| {
                let before = out.len();
                line.period().inspect(|period| write_clock(period.start, out));
                out.len() - before
            });
            pad(out, GUTTER);
        }
        out.extend_from_slice(passages.colour(PLAIN));
        match self.rest {
            None => {
                right_aligned(out, self.left, |out| passages.left(&line, out));
                passages.rest(&line, line.right.end, out);
            }
            Some(room) => {
                right_aligned(out, self.left, |out| passages.fitted_left(&mut line, self.left, out));
                passages.fitted_rest(&line, room, out);
            }
        }
        out.pop_if(|last| *last == b' ');
        out.push(b'\n');
    }
}

/// `write` appends a text and gives its width.
#[inline]
fn right_aligned(out: &mut Vec<u8>, room: usize, write: impl FnOnce(&mut Vec<u8>) -> usize) {
    let start = out.len();
    let padding = room.saturating_sub(write(out));
    let end = out.len();
    pad(out, padding);
    out.copy_within(start..end, start + padding);
    out[start..start + padding].fill(b' ');
}
