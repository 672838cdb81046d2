//! Each hit as an excerpt to quote, in the manner of conversation analysis.

mod layout;
mod overlaps;
mod talk;
mod timeline;
mod word;

use std::io::Write;

use corpus_analysis::{Concordance, Error, Found, Rows, Tally};

use self::layout::Layout;
use self::timeline::Timeline;
use self::word::Document;
use super::terminal::{clipped, clock, wrapped};
use super::waves::Waves;
use super::{Style, kwic};

/// Fits a page in a fixed-width font.
const WIDTH: usize = 76;
const EXCERPTS_AT_ONCE: usize = 1_000;

/// `finish` turns the lines of each excerpt into bytes.
fn write_each(
    concordance: &Concordance,
    (width, has_colour): (usize, bool),
    out: &mut dyn Write,
    finish: impl Fn(&str, &mut Vec<u8>) + Sync,
) -> Result<Tally, Error> {
    let (rows, mut waves, mut done) = (Rows::new(concordance), Waves::default(), concordance.options.offset);
    let excerpts = |hits: &[(u64, &Found)], out: &mut Vec<u8>| {
        let mut known: Option<Timeline> = None;
        for &(number, found) in hits {
            let line = concordance.line(found);
            known.take_if(|timeline| !timeline.fits(&line));
            let timeline = known.get_or_insert_with(|| Timeline::new(&line));
            let time = line.period().map(|period| format!(", {}", clock(period.start))).unwrap_or_default();
            let (source, used) = clipped(&format!("({number}) {}{time}: ", line.name()), usize::MAX);
            let mut text = format!("{source}{}\n", clipped(&line.label(), width.saturating_sub(used).max(width / 3)).0);
            let mut talk = talk::around(&line, timeline, &concordance.options.context, has_colour);
            overlaps::mark(&mut talk);
            Layout::of(&talk, width).write(&mut text);
            for (name, value) in rows.notes(found) {
                let note = wrapped(&clipped(&format!("{name}: {value}"), usize::MAX).0, Some(width.saturating_sub(5)));
                note.lines().for_each(|line| text.extend(["     ", line, "\n"]));
            }
            finish(&text, out);
        }
    };
    concordance.for_each_wave(EXCERPTS_AT_ONCE, |wave| {
        let numbered: Vec<_> = (done + 1..).zip(wave).collect();
        done += wave.len() as u64;
        waves.write_chunks(&numbered, out, excerpts)
    })
}

pub(crate) fn write(concordance: &Concordance, style: &Style, out: &mut dyn Write) -> Result<Tally, Error> {
    let look = (style.width.unwrap_or(WIDTH).min(WIDTH), style.has_colour);
    let tally = write_each(concordance, look, out, |text, out| out.extend(text.bytes().chain([b'\n'])))?;
    writeln!(out, "{}", kwic::summary(concordance, tally)?)?;
    Ok(tally)
}

pub(crate) fn write_for_word(concordance: &Concordance, style: &Style, out: &mut dyn Write) -> Result<Tally, Error> {
    let mut document = Document::begin()?;
    let tally = write_each(concordance, (WIDTH, true), document.body(), word::excerpt)?;
    let mut facts = style.provenance.clone();
    facts.push(("result", kwic::summary(concordance, tally)?));
    out.write_all(&document.finish(&facts)?)?;
    Ok(tally)
}
