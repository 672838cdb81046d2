//! The measures of association, keyness and uncertainty, as docs/results.md defines them.

/// `observed * ln(observed / expected)`, which goes to 0 with `observed`.
fn deviance(observed: f64, expected: f64) -> f64 {
    if observed > 0.0 { observed * (observed / expected).ln() } else { 0.0 }
}

pub(super) fn per_million(count: u64, words: u64) -> f64 {
    count as f64 * 1e6 / words as f64
}

/// Wilson's 95% score interval of a proportion; NaN without trials.
pub(super) fn wilson_interval(successes: u64, trials: u64) -> [f64; 2] {
    const Z: f64 = 1.959_963_984_540_054;
    let (k, n) = (successes as f64, trials as f64);
    let (centre, reach) = (k + Z * Z / 2.0, Z * (k * (n - k) / n + Z * Z / 4.0).sqrt());
    // At 0 and 1 the end is exact, whatever the rounding.
    [(-reach, successes == 0), (reach, successes == trials)]
        .map(|(reach, is_at_end)| if is_at_end { k / n } else { (centre + reach) / (n + Z * Z) })
}

/// One value among the words near the hits.
#[derive(Clone, Copy)]
pub(super) struct Collocate {
    pub count: f64,
    pub frequency: f64,
    pub window_words: f64,
    pub words: f64,
    pub hits: f64,
}

impl Collocate {
    pub fn expected(self) -> f64 {
        self.window_words * self.frequency / self.words
    }

    pub fn log_dice(self) -> f64 {
        14.0 + (2.0 * self.count / (self.hits + self.frequency)).log2()
    }

    pub fn mutual_information(self) -> f64 {
        (self.count / self.expected()).log2()
    }

    pub fn t_score(self) -> f64 {
        (self.count - self.expected()) / self.count.sqrt()
    }

    pub fn log_likelihood(self) -> f64 {
        let Collocate { count, frequency, window_words, words, .. } = self;
        let (far, others) = (words - window_words, words - frequency);
        let cells = [
            (count, window_words * frequency),
            (window_words - count, window_words * others),
            (frequency - count, far * frequency),
            (far - (frequency - count), far * others),
        ];
        (2.0 * cells.into_iter().map(|(observed, margins)| deviance(observed, margins / words)).sum::<f64>()).max(0.0)
    }
}

/// One value in the subcorpus and in the rest. Its scores are NaN if either has no words.
#[derive(Clone, Copy)]
pub(super) struct Keyword {
    pub counts: [f64; 2],
    pub words: [f64; 2],
}

impl Keyword {
    pub fn log_likelihood(self) -> f64 {
        let Keyword { counts: [a, b], words: [c, d] } = self;
        let rate = (a + b) / (c + d);
        if c * d == 0.0 { f64::NAN } else { (2.0 * (deviance(a, c * rate) + deviance(b, d * rate))).max(0.0) }
    }

    pub fn log_ratio(self) -> f64 {
        let Keyword { counts: [a, b], words: [c, d] } = self;
        if c * d == 0.0 { f64::NAN } else { (a.max(0.5) * d / (b.max(0.5) * c)).log2() }
    }

    /// Negative if the value is rarer in the subcorpus.
    pub fn signed_log_likelihood(self) -> f64 {
        let Keyword { counts: [a, b], words: [c, d] } = self;
        if a * d < b * c { -self.log_likelihood() } else { self.log_likelihood() }
    }
}
