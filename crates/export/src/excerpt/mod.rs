//! Each hit as an excerpt to quote, in the manner of conversation analysis.

mod layout;
mod overlaps;
mod talk;

use std::io::Write;

use corpus_analysis::{Concordance, Error, Found, Rows, Tally};

use self::layout::Layout;
use super::terminal::{clock, harmless};
use super::waves::Waves;
use super::{Style, kwic};

/// Fits a page in a fixed-width font.
const WIDTH: usize = 76;
const EXCERPTS_AT_ONCE: usize = 1_000;

pub(crate) fn write(concordance: &Concordance, style: &Style, out: &mut dyn Write) -> Result<Tally, Error> {
    let (rows, mut waves, mut done) = (Rows::new(concordance), Waves::default(), concordance.options.offset);
    let excerpt = |&(number, found): &(u64, &Found), out: &mut Vec<u8>| {
        let line = concordance.line(found);
        let time = line.period().map(|period| format!(", {}", clock(period.start))).unwrap_or_default();
        let mut text = harmless(&format!("({number}) {}{time}: {}", line.name(), line.label())).0.into_owned();
        text.push('\n');
        let mut talk = talk::around(&line, style.has_colour);
        overlaps::mark(&mut talk);
        Layout::of(&talk, style.width.unwrap_or(WIDTH).min(WIDTH)).write(&mut text);
        for (name, value) in rows.notes(found) {
            text.extend([&*harmless(&format!("     {name}: {value}")).0, "\n"]);
        }
        text.push('\n');
        out.extend_from_slice(text.as_bytes());
    };
    let tally = concordance.for_each_wave(EXCERPTS_AT_ONCE, |wave| {
        let numbered: Vec<_> = (done + 1..).zip(wave).collect();
        done += wave.len() as u64;
        waves.write(&numbered, out, excerpt)
    })?;
    writeln!(out, "{}", kwic::summary(concordance, tally)?)?;
    Ok(tally)
}
