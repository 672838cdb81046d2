//! A progress bar, which shows only on a terminal.

use std::time::Duration;

use corpus::Observer;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const TAGGING: &str = "tagging";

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
    fn will_tag(&mut self) {
        self.activity = TAGGING;
    }

    fn begin(&mut self, bytes: u64) {
        let style =
            ProgressStyle::with_template("{prefix} {wide_bar} {decimal_bytes} of {decimal_total_bytes}, {eta} left");
        let bar = ProgressBar::new(bytes).with_prefix(self.activity).with_finish(ProgressFinish::AndClear);
        let bar = bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        // The first file alone may take many seconds.
        if self.activity == TAGGING {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        self.bar = Some(bar);
    }

    fn advance(&mut self, bytes: u64) {
        self.bar.iter().for_each(|bar| bar.inc(bytes));
    }
}
