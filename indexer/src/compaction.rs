//! Chooses the segments to give up in an update. Their transcripts are read again, with the
//! changed ones, so that updates leave neither many small segments nor much dead weight.

use std::collections::HashSet;

use corpus_store::Index;

/// A segment is given up if it is not at least so many times larger than what is being written.
/// Sizes then fall steeply, so there are few segments, and a token is rewritten only a few times.
const GROWTH: u64 = 4;
/// A segment of this size is left alone until much of it is dead.
const LARGE: u64 = 4_000_000;

/// The unchanged sources that should be read again. `changed_tokens` is a guess at the rest.
pub(crate) fn sources_to_rewrite(
    index: &Index,
    is_unchanged: impl Fn(&str) -> bool,
    changed_tokens: u64,
) -> HashSet<String> {
    let mut living: Vec<(u64, u64, Vec<&str>)> = index
        .segments()
        .iter()
        .map(|segment| (0, segment.tokens().into(), Vec::new()))
        .collect();
    for run in index.runs() {
        let (transcripts, (tokens, _, sources)) = (
            &index.segments()[run.segment].transcripts,
            &mut living[run.segment],
        );
        for number in run
            .transcripts
            .clone()
            .filter(|&number| is_unchanged(transcripts.source(number)))
        {
            *tokens += transcripts.bounds.range(number).len() as u64;
            sources.push(transcripts.source(number));
        }
    }
    // A source that fills several segments can only be read whole.
    let mut seen = HashSet::new();
    let own = |sources: &[&'_ str]| {
        sources
            .iter()
            .map(|source| source.to_string())
            .collect::<HashSet<_>>()
    };
    let spread: HashSet<String> = living
        .iter()
        .flat_map(|(_, _, sources)| own(sources))
        .filter(|source| !seen.insert(source.clone()))
        .collect();

    living.sort_by_key(|&(tokens, _, _)| tokens);
    let (mut rewritten, mut written_tokens) = (HashSet::new(), changed_tokens);
    for (tokens, stored, sources) in living {
        let is_small = tokens < LARGE
            && tokens < GROWTH * written_tokens
            && !sources.iter().any(|source| spread.contains(*source));
        if is_small || tokens * 2 < stored {
            written_tokens += tokens;
            rewritten.extend(own(&sources));
        }
    }
    rewritten
}
