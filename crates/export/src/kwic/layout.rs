//! The columns of a concordance.

use corpus_analysis::{Concordance, Found, Line};
use corpus_store::NAME;
use rayon::prelude::*;

use super::LINES_AT_ONCE;
use super::passage::Passages;
use crate::terminal::{DIM, WIDE, clock, harmless, pad, shortened, write_clock};

/// Outside a terminal nothing is cut: a longer left context sticks out.
const WIDEST_LEFT: usize = 240;
const GUTTER: usize = 2;

/// The widths of the columns; 0 for one that no line needs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Layout {
    name: usize,
    speaker: usize,
    time: usize,
    left: usize,
    widest_rest: usize,
    /// For the hit and what follows, if the lines must fit a terminal.
    rest: Option<usize>,
}

impl Layout {
    fn around(self, other: Layout) -> Layout {
        Layout {
            name: self.name.max(other.name),
            speaker: self.speaker.max(other.speaker),
            time: self.time.max(other.time),
            left: self.left.max(other.left),
            widest_rest: self.widest_rest.max(other.widest_rest),
            rest: None,
        }
    }

    /// `passages` has one for each segment.
    pub fn new(concordance: &Concordance, wave: &[Found], passages: &[Passages], width: Option<usize>) -> Layout {
        let measure = |hits: &[Found]| {
            let mut scratch = Vec::new();
            let of_line = |found: &Found| {
                let (line, passages) = (concordance.line(found), &passages[found.segment]);
                scratch.clear();
                Layout {
                    name: harmless(line.name()).1,
                    speaker: harmless(line.speaker()).1,
                    time: line.period().map_or(0, |period| clock(period.start).len()),
                    left: passages.left(&line, &mut scratch),
                    widest_rest: width.map_or(0, |_| passages.rest(&line, line.right.end, &mut scratch)),
                    rest: None,
                }
            };
            hits.iter().map(of_line).fold(Layout::default(), Layout::around)
        };
        let mut layout = match wave.len() {
            LINES_AT_ONCE => wave.par_chunks(LINES_AT_ONCE / 16).map(measure).reduce(Layout::default, Layout::around),
            _ => measure(wave),
        };
        if wave.len() == LINES_AT_ONCE {
            layout.allow_for_unseen_lines(concordance);
        }
        layout.left = layout.left.min(WIDEST_LEFT);
        if let Some(width) = width {
            layout.name = layout.name.min(if width < WIDE { width / 8 } else { width / 5 }).max(2);
            layout.speaker = layout.speaker.min((width / 12).max(2));
            let labels = [layout.name, layout.speaker, layout.time].into_iter().filter(|&width| width > 0);
            let room = width.saturating_sub(labels.map(|width| width + GUTTER).sum());
            layout.left = layout.left.min((room * 9 / 20).max(room.saturating_sub(layout.widest_rest)));
            layout.rest = Some(room - layout.left);
        }
        layout
    }

    fn allow_for_unseen_lines(&mut self, concordance: &Concordance) {
        let index = concordance.search.index();
        for segment in index.segments() {
            let labels = [
                (&mut self.name, segment.transcripts().table().column(NAME)),
                (&mut self.speaker, segment.speech().voices().column("speaker")),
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

    /// The transcript, the speaker and the time.
    fn write_labels(&self, line: &Line, passages: &Passages, out: &mut Vec<u8>) {
        let (labels, voice) = (&passages.labels, line.hit.voice(line.segment));
        for (prepared, row, room) in
            [(&labels.transcripts, line.transcript, self.name), (&labels.voices, voice, self.speaker)]
        {
            if room > 0 {
                let start = out.len();
                let mut width = prepared.write(row, out);
                if width > room + 1 {
                    let (text, text_width) = shortened(prepared.text(row), room);
                    out.splice(start.., text.bytes());
                    width = text_width;
                }
                pad(out, (room + GUTTER).saturating_sub(width));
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
    }

    pub fn write(&self, mut line: Line, passages: &Passages, out: &mut Vec<u8>) {
        passages.coloured(DIM, out, |out| self.write_labels(&line, passages, out));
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
