//! NXT has a file for each speaker of a meeting. Together they are one transcript.

use corpus_formats::tools::nxt::meeting_and_agent;

use crate::{Format, Source};

/// Keeps the first source of each meeting, with the others as its [`Source::parts`]. `sources` are
/// in the order of their paths.
pub(crate) fn join(sources: Vec<Source>) -> Vec<Source> {
    fn meeting(source: &Source) -> Option<&str> {
        meeting_and_agent(&source.path).filter(|_| source.format == Some(Format::Nxt)).map(|(meeting, _)| meeting)
    }
    let mut firsts = foldhash::HashMap::default();
    let mut joined: Vec<Source> = Vec::with_capacity(sources.len());
    for mut source in sources {
        if let Some(meeting) = meeting(&source) {
            let first = *firsts.entry(source.path.with_file_name(meeting)).or_insert(joined.len());
            if let Some(first) = joined.get_mut(first) {
                first.parts.push(source.path);
                continue;
            }
            source.name = [source.name.rsplit_once('/').map(|(folder, _)| folder), Some(meeting)]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join("/");
        }
        joined.push(source);
    }
    joined
}
