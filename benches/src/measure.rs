//! Clocks, and tables in Markdown.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use corpus_query::{Options, Search, Wanted};
use corpus_store::Index;

use crate::stage::Outcome;

const LEAST_RUNS: usize = 5;
const LEAST_TIME: Duration = Duration::from_millis(300);
/// What is this slow varies little.
const MOST_TIME: Duration = Duration::from_secs(3);

/// Milliseconds.
pub fn once<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<(f64, T)> {
    let started = Instant::now();
    let result = black_box(work()?);
    Ok((started.elapsed().as_secs_f64() * 1e3, result))
}

pub fn time<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<f64> {
    Ok(once(work)?.0)
}

/// The medians of some measurements, which take turns so that all meet the same noise.
pub fn in_turns<const SIDES: usize>(
    turns: usize,
    mut measure: impl FnMut(usize) -> Outcome<f64>,
) -> Outcome<[f64; SIDES]> {
    let mut times = [const { Vec::new() }; SIDES];
    for side in (0..SIDES * turns).map(|turn| turn % SIDES) {
        times[side].push(measure(side)?);
    }
    Ok(times.map(|mut times| *times.select_nth_unstable_by(turns / 2, f64::total_cmp).1))
}

/// The median milliseconds of several runs, after one that warms the caches.
pub fn median<T>(mut work: impl FnMut() -> Outcome<T>) -> Outcome<f64> {
    work()?;
    let (started, mut times) = (Instant::now(), Vec::new());
    while (times.len() < LEAST_RUNS || started.elapsed() < LEAST_TIME) && started.elapsed() < MOST_TIME {
        times.push(time(&mut work)?);
    }
    times.sort_by(f64::total_cmp);
    Ok(times[times.len() / 2])
}

/// Parses and plans a query, produces the positions of every hit, and gives their number.
pub fn list_hits(index: &Index, query: &str, options: &Options) -> Outcome<usize> {
    let mut hits = 0;
    Search::new(index, query, options)?.for_each_batch(Wanted::Positions, |batch| {
        hits += black_box(batch.hits).len();
        ControlFlow::Continue(())
    })?;
    Ok(hits)
}

pub fn on_one_thread<T: Send>(work: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build()?.install(work)
}

pub fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    (ratios.map(f64::ln).sum::<f64>() / count).exp()
}

/// To three digits, for a ratio that is the better the higher it is.
pub fn rounded_down(ratio: f64) -> f64 {
    let scale = 10f64.powf(2.0 - ratio.log10().floor());
    (ratio * scale).floor() / scale
}

/// With about three digits.
pub fn figure(number: f64) -> String {
    let decimals = (2.0 - number.max(1e-3).log10().floor()).clamp(0.0, 3.0) as usize;
    format!("{number:.decimals$}")
}

pub fn code(query: &str) -> String {
    format!("`{}`", query.replace('|', "\\|"))
}

pub fn table(title: &str, headings: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|---{}|", headings.join(" | "), "|--:".repeat(headings.len() - 1));
}

pub fn row(label: &str, figures: &[f64]) {
    let cell = |&number: &f64| match number {
        _ if number.is_nan() => String::new(),
        _ if number.fract() == 0.0 => number.to_string(),
        _ => figure(number),
    };
    println!("| {label} | {} |", figures.iter().map(cell).collect::<Vec<_>>().join(" | "));
}
