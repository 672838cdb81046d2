//! A progress bar, which shows only on a terminal, and numbers for people.

use corpus_indexer::Observer;
use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressStyle};

#[derive(Default)]
pub struct Progress(Option<ProgressBar>);

impl Observer for Progress {
    fn begin(&mut self, bytes: u64) {
        let style =
            ProgressStyle::with_template("indexing {wide_bar} {decimal_bytes} of {decimal_total_bytes}, {eta} left");
        let bar = ProgressBar::new(bytes).with_finish(ProgressFinish::AndClear);
        self.0 = Some(bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())));
    }

    fn advance(&mut self, bytes: u64) {
        self.0.iter().for_each(|bar| bar.inc(bytes));
    }
}

/// `1 file`, `1,200 files`.
pub fn counted(count: u64, thing: &str) -> String {
    format!("{} {thing}{}", HumanCount(count), if count == 1 { "" } else { "s" })
}
