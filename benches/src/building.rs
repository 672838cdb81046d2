//! The time that `corpus-index build` takes.

use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};

use quick_xml::Reader;
use quick_xml::events::Event;
use rayon::prelude::*;

use crate::measure::{in_turns, row, table, time};
use crate::stage::{Outcome, Stage, remove, update};

const RUNS: usize = 3;

fn time_from_nothing(corpus: &Path) -> Outcome<f64> {
    remove(&corpus.with_extension("index"))?;
    time(|| update(corpus))
}

/// Milliseconds, from nothing.
pub fn time_of_build(corpus: &Path) -> Outcome<f64> {
    Ok(in_turns::<1>(RUNS, |_| time_from_nothing(corpus))?[0])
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

fn time_of_bare_pass(folder: &Path) -> Outcome<f64> {
    let files = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<PathBuf>>>()?;
    time(|| files.par_iter().try_for_each(|file| visit_attributes(file)))
}

pub fn run(stage: &Stage) -> Outcome {
    let corpora = [stage.tei()?, stage.untokenised_tei()?, stage.tenth().tei()?, stage.vrt()?, stage.tenth().vrt()?];
    let [tei, untokenised, tenth_of_tei, vrt, tenth_of_vrt, bare, bare_untokenised] =
        in_turns(RUNS, |side| match corpora.get(side) {
            Some(corpus) => time_from_nothing(corpus),
            None => time_of_bare_pass(&corpora[side - corpora.len()]),
        })?;
    table("Building", &["build", "ms", "the other, ms", "ratio"]);
    let compare = |label: &str, took: f64, other: f64| row(label, &[took, other, took / other]);
    compare("TEI, against a bare pass of quick-xml", tei, bare);
    compare("untokenised TEI, against a bare pass", untokenised, bare_untokenised);
    compare("untokenised TEI, against tagged TEI", untokenised, tei);
    compare("TEI, against a tenth of it", tei, tenth_of_tei);
    compare("VRT, against a tenth of it", vrt, tenth_of_vrt);
    Ok(())
}
