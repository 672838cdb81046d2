//! A condition on a position, made of tests on the tokens at fixed offsets from it.

use std::ops::Range;
use std::sync::Arc;

use corpus_store::Partition;

use super::token_set::{Source, in_stretches};
use super::{SameValue, TokenSet};

/// How far from a position a probe may look.
pub(crate) const FARTHEST_OFFSET: i32 = 127;

#[derive(Clone)]
pub(crate) enum Probe<'a> {
    In(Arc<TokenSet<'a>>, i32),
    /// No token from the first offset to the second is in the set: no turn starts there, say.
    Unbroken(Arc<TokenSet<'a>>, i32, i32),
    Same(SameValue<'a>, i32, i32),
    All(Vec<Probe<'a>>),
    Any(Vec<Probe<'a>>),
    Not(Box<Probe<'a>>),
}

/// Sets with postings, each with its offset. Wherever a probe holds, one of them has a token.
pub(super) type Driver<'a> = Vec<(Arc<TokenSet<'a>>, i32)>;

pub(super) fn selectivity_of(driver: &Driver) -> f64 {
    driver.iter().map(|(set, _)| set.selectivity).sum()
}

impl<'a> Probe<'a> {
    pub const TRUE: Self = Probe::All(Vec::new());
    pub const FALSE: Self = Probe::Any(Vec::new());

    pub fn of(set: TokenSet<'a>) -> Self {
        Probe::In(Arc::new(set), 0)
    }

    pub fn constant(holds: bool) -> Self {
        if holds { Probe::TRUE } else { Probe::FALSE }
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Probe::All(parts) if parts.is_empty())
    }

    pub fn is_false(&self) -> bool {
        matches!(self, Probe::Any(parts) if parts.is_empty())
    }

    /// Puts first what rules out most for least.
    pub fn all(probes: impl IntoIterator<Item = Self>) -> Self {
        let mut parts = Vec::new();
        for probe in probes {
            match probe {
                Probe::All(inner) => parts.extend(inner),
                probe if probe.is_false() => return Probe::FALSE,
                probe => parts.push(probe),
            }
        }
        parts.sort_by_cached_key(|part| ((part.selectivity() + part.scan_cost()) * 1e9) as u64);
        if parts.len() == 1 { parts.remove(0) } else { Probe::All(parts) }
    }

    pub fn any(probes: impl IntoIterator<Item = Self>) -> Self {
        let mut parts = Vec::new();
        for probe in probes {
            match probe {
                Probe::Any(inner) => parts.extend(inner),
                probe if probe.is_true() => return Probe::TRUE,
                probe => parts.push(probe),
            }
        }
        if parts.len() == 1 { parts.remove(0) } else { Probe::Any(parts) }
    }

    pub fn negated(self) -> Self {
        match self {
            Probe::Not(inner) => *inner,
            probe if probe.is_true() || probe.is_false() => Probe::constant(probe.is_false()),
            probe => Probe::Not(Box::new(probe)),
        }
    }

    pub fn shifted(&self, by: i32) -> Self {
        match self {
            Probe::In(set, offset) => Probe::In(set.clone(), offset + by),
            Probe::Unbroken(set, from, to) => Probe::Unbroken(set.clone(), from + by, to + by),
            Probe::Same(same, left, right) => Probe::Same(*same, left + by, right + by),
            Probe::All(parts) => Probe::All(parts.iter().map(|part| part.shifted(by)).collect()),
            Probe::Any(parts) => Probe::Any(parts.iter().map(|part| part.shifted(by)).collect()),
            Probe::Not(inner) => Probe::Not(Box::new(inner.shifted(by))),
        }
    }

    pub fn for_each_set<'p>(&'p self, visit: &mut impl FnMut(&'p TokenSet<'a>)) {
        match self {
            Probe::In(set, _) | Probe::Unbroken(set, ..) => visit(set),
            Probe::Same(..) => {}
            Probe::All(parts) | Probe::Any(parts) => parts.iter().for_each(|part| part.for_each_set(visit)),
            Probe::Not(inner) => inner.for_each_set(visit),
        }
    }

    /// How far from the position it looks.
    pub fn farthest_offset(&self) -> i32 {
        match self {
            Probe::In(_, offset) => offset.abs(),
            Probe::Unbroken(_, from, to) | Probe::Same(_, from, to) => from.abs().max(to.abs()),
            Probe::All(parts) | Probe::Any(parts) => parts.iter().map(Probe::farthest_offset).max().unwrap_or(0),
            Probe::Not(inner) => inner.farthest_offset(),
        }
    }

    /// Whether it matters which tokens are beside the one that is tested.
    pub fn looks_at_neighbours(&self) -> bool {
        match self {
            Probe::In(set, offset) => {
                *offset != 0
                    || set.is_boundary
                    || matches!(&set.source, Source::Derived(set) if set.looks_at_neighbours)
            }
            Probe::Unbroken(..) => true,
            Probe::Same(_, left, right) => (*left, *right) != (0, 0),
            Probe::All(parts) | Probe::Any(parts) => parts.iter().any(Probe::looks_at_neighbours),
            Probe::Not(inner) => inner.looks_at_neighbours(),
        }
    }

    /// Whether it looks only at speakers and transcripts, and so holds alike in all of a contribution.
    pub fn is_on_speech(&self) -> bool {
        match self {
            Probe::In(set, offset) => *offset == 0 && matches!(set.source, Source::Stretches(..)),
            Probe::Unbroken(..) | Probe::Same(..) => false,
            Probe::All(parts) | Probe::Any(parts) => parts.iter().all(Probe::is_on_speech),
            Probe::Not(inner) => inner.is_on_speech(),
        }
    }

    /// Whether it holds in all of a transcript or in none of it, if the transcript's metadata tell. Given
    /// its `tokens`, so may those of its speakers.
    pub fn in_transcript(&self, transcript: u32, tokens: Option<&Range<u32>>) -> Option<bool> {
        let decided = |parts: &[Self], decisive: bool| {
            let mut outcome = Some(!decisive);
            for part in parts {
                match part.in_transcript(transcript, tokens) {
                    Some(holds) if holds == decisive => return Some(decisive),
                    Some(_) => {}
                    None => outcome = None,
                }
            }
            outcome
        };
        match self {
            Probe::In(set, 0) if let Source::Stretches(_, None, transcripts) = &set.source => {
                Some(transcripts.contains(transcript))
            }
            Probe::In(set, 0)
                if let (Source::Stretches(contributions, rows, voices), Some(tokens)) = (&set.source, tokens) =>
            {
                let mut own = contributions.indexes_in(tokens.clone());
                (!own.any(|contribution| in_stretches(contribution, *rows, voices))).then_some(false)
            }
            Probe::In(..) | Probe::Unbroken(..) | Probe::Same(..) => None,
            Probe::All(parts) => decided(parts, false),
            Probe::Any(parts) => decided(parts, true),
            Probe::Not(inner) => inner.in_transcript(transcript, tokens).map(|holds| !holds),
        }
    }

    #[inline(always)]
    pub fn holds(&self, position: u32) -> bool {
        match self {
            Probe::In(set, offset) => set.contains(position.wrapping_add_signed(*offset)),
            Probe::All(parts) if parts.is_empty() => true,
            _ => self.compound_holds(position),
        }
    }

    /// As if the token were spoken by another voice, unless that is 0.
    pub fn holds_for_voice(&self, position: u32, voice: u32) -> bool {
        match self {
            _ if voice == 0 => self.holds(position),
            Probe::In(set, 0) if let Source::Stretches(_, Some(_), voices) = &set.source => voices.contains(voice),
            Probe::In(..) | Probe::Unbroken(..) | Probe::Same(..) => self.holds(position),
            Probe::All(parts) => parts.iter().all(|part| part.holds_for_voice(position, voice)),
            Probe::Any(parts) => parts.iter().any(|part| part.holds_for_voice(position, voice)),
            Probe::Not(inner) => !inner.holds_for_voice(position, voice),
        }
    }

    /// A test on the numbers of a partition's stretches, if that is all that the probe does.
    pub fn by_stretch(&self, partition: &Partition) -> Option<impl Fn(u32) -> bool> {
        match self {
            Probe::In(set, 0)
                if let Source::Stretches(own, rows, set) = &set.source
                    && std::ptr::eq(*own, partition) =>
            {
                Some(|stretch| in_stretches(stretch, *rows, set))
            }
            _ => None,
        }
    }

    fn compound_holds(&self, position: u32) -> bool {
        let at = |offset: &i32| position.wrapping_add_signed(*offset);
        match self {
            Probe::In(..) => self.holds(position),
            Probe::Unbroken(set, from, to) => match (&set.source, position.checked_add_signed(*from)) {
                (_, None) => false,
                (Source::Marks(bits), Some(start)) => !bits.any_in(start, at(to)),
                (_, Some(start)) => !(start..=at(to)).any(|position| set.contains(position)),
            },
            Probe::Same(same, left, right) => same.holds(at(left), at(right)),
            Probe::All(parts) => parts.iter().all(|part| part.holds(position)),
            Probe::Any(parts) => parts.iter().any(|part| part.holds(position)),
            Probe::Not(inner) => !inner.holds(position),
        }
    }

    /// The proportion of positions at which it holds, if its parts were independent.
    pub fn selectivity(&self) -> f64 {
        match self {
            Probe::In(set, _) => set.selectivity,
            Probe::Unbroken(set, from, to) => (1.0 - set.selectivity).powi(to - from + 1),
            Probe::Same(..) => 0.02,
            Probe::All(parts) => parts.iter().map(Probe::selectivity).product(),
            Probe::Any(parts) => 1.0 - parts.iter().map(|part| 1.0 - part.selectivity()).product::<f64>(),
            Probe::Not(inner) => 1.0 - inner.selectivity(),
        }
    }

    /// Nanoseconds for each token, roughly, to test a whole block.
    pub fn scan_cost(&self) -> f64 {
        match self {
            Probe::In(set, _) => set.costs().0,
            Probe::Unbroken(_, from, to) => 0.004 * f64::from(to - from + 1),
            Probe::Same(..) => 1.5,
            Probe::All(parts) | Probe::Any(parts) => parts.iter().map(Probe::scan_cost).sum(),
            Probe::Not(inner) => inner.scan_cost(),
        }
    }

    /// The rarest part, if it has postings.
    pub(super) fn driver(&self) -> Option<Driver<'a>> {
        match self {
            Probe::In(set, offset) => set.has_postings().then(|| vec![(set.clone(), *offset)]),
            Probe::All(parts) => parts
                .iter()
                .filter_map(Probe::driver)
                .min_by(|left, right| selectivity_of(left).total_cmp(&selectivity_of(right))),
            Probe::Any(parts) => union_of_drivers(parts.iter()),
            _ => None,
        }
    }
}

pub(super) fn union_of_drivers<'a: 'p, 'p>(probes: impl Iterator<Item = &'p Probe<'a>>) -> Option<Driver<'a>> {
    let mut driver: Driver = probes.map(Probe::driver).collect::<Option<Vec<_>>>()?.concat();
    driver.sort_by_key(|(set, offset)| (Arc::as_ptr(set), *offset));
    driver.dedup_by_key(|(set, offset)| (Arc::as_ptr(set), *offset));
    Some(driver)
}
