//! A progress bar, which shows only on a terminal.

use corpus::Observer;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Shows how many bytes have been read.
pub struct Progress {
    activity: &'static str,
    bar: Option<ProgressBar>,
}

impl Progress {
    /// A bar with a word such as `checking` before it.
    pub fn of(activity: &'static str) -> Progress {
        Progress { activity, bar: None }
    }
}

impl Default for Progress {
    fn default() -> Progress {
        Progress::of("indexing")
    }
}

impl Observer for Progress {
    fn begin(&mut self, bytes: u64) {
        let style =
            ProgressStyle::with_template("{prefix} {wide_bar} {decimal_bytes} of {decimal_total_bytes}, {eta} left");
        let bar = ProgressBar::new(bytes).with_prefix(self.activity).with_finish(ProgressFinish::AndClear);
        self.bar = Some(bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())));
    }

    fn advance(&mut self, bytes: u64) {
        self.bar.iter().for_each(|bar| bar.inc(bytes));
    }
}
