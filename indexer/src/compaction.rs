//! Chooses the segments to give up in an update. Their transcripts are read again, with the
//! changed ones, so that updates leave neither many small segments nor much dead weight.

use std::collections::HashSet;

use corpus_store::Index;

/// A segment is given up if it is not at least so many times larger than what is being written.
/// Sizes then fall steeply, so there are few segments, and a token is rewritten only a few times.
const GROWTH: u64 = 8;
/// A segment of this size is left alone until much of it is dead.
const LARGE: u64 = 4_000_000;

/// The part of a segment that an update leaves alive.
#[derive(Clone, Default)]
struct Living<'i> {
    tokens: u64,
    stored_tokens: u64,
    sources: HashSet<&'i str>,
}

/// The unchanged sources that should be read again. `changed_tokens` is a guess at the rest.
pub(crate) fn sources_to_rewrite(
    index: &Index,
    is_unchanged: impl Fn(&str) -> bool,
    changed_tokens: u64,
) -> HashSet<&str> {
    let mut segments = vec![Living::default(); index.segments().len()];
    for run in index.runs() {
        let (segment, living) = (&index.segments()[run.segment], &mut segments[run.segment]);
        living.stored_tokens = segment.tokens().into();
        for number in run.transcripts.clone() {
            let source = segment.transcripts().source(number);
            if is_unchanged(source) {
                living.tokens += segment.transcripts().bounds().range(number).len() as u64;
                living.sources.insert(source);
            }
        }
    }
    // A source that fills several segments can only be read whole.
    let mut seen = HashSet::new();
    let sources = segments.iter().flat_map(|living| &living.sources).copied();
    let spread: HashSet<&str> = sources.filter(|source| !seen.insert(*source)).collect();

    segments.sort_by_key(|living| living.tokens);
    let (mut rewritten, mut written_tokens) = (HashSet::new(), changed_tokens);
    for living in segments {
        let is_small = living.tokens < LARGE.min(GROWTH * written_tokens) && living.sources.is_disjoint(&spread);
        if is_small || living.tokens * 2 < living.stored_tokens {
            written_tokens += living.tokens;
            rewritten.extend(living.sources);
        }
    }
    rewritten
}
