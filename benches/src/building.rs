//! The time that `corpus-index build` takes.

use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};

use quick_xml::Reader;
use quick_xml::events::Event;
use rayon::prelude::*;

use crate::measure::{once, row, table};
use crate::stage::{Outcome, Stage, remove, update};

const RUNS: usize = 3;

fn middle(mut run: impl FnMut() -> Outcome<f64>) -> Outcome<f64> {
    let mut times = (0..RUNS).map(|_| run()).collect::<Outcome<Vec<f64>>>()?;
    times.sort_by(f64::total_cmp);
    Ok(times[RUNS / 2])
}

/// Milliseconds, from nothing.
pub fn time_of_build(corpus: &Path) -> Outcome<f64> {
    middle(|| {
        remove(&corpus.with_extension("index"))?;
        Ok(once(|| update(corpus))?.0)
    })
}

fn visit_attributes(file: &Path) -> Outcome {
    let text = fs::read_to_string(file)?;
    let mut reader = Reader::from_str(&text);
    loop {
        match reader.read_event()? {
            Event::Start(element) | Event::Empty(element) => {
                element.attributes().try_for_each(|attribute| black_box(attribute).map(drop))?;
            }
            Event::Eof => return Ok(()),
            other => drop(black_box(other)),
        }
    }
}

pub fn run(stage: &Stage) -> Outcome {
    let tei = stage.tei()?;
    let files = fs::read_dir(&tei)?.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<PathBuf>>>()?;
    let bare = middle(|| Ok(once(|| files.par_iter().try_for_each(|file| visit_attributes(file)))?.0))?;
    let (from_tei, tenth) = (time_of_build(&tei)?, stage.tenth());
    table("Building", &["build", "ms", "the other, ms", "ratio"]);
    let compare = |label: &str, time: f64, other: f64| row(label, &[time, other, time / other]);
    compare("TEI, against a bare pass of quick-xml", from_tei, bare);
    compare("TEI, against a tenth of it", from_tei, time_of_build(&tenth.tei()?)?);
    compare("VRT, against a tenth of it", time_of_build(&stage.vrt()?)?, time_of_build(&tenth.vrt()?)?);
    Ok(())
}
