//! Which part of a corpus falls to a shard. Every shard works this out alone, from the same files.

use corpus_sources::{Corpus, Format, Piece, Source};
use corpus_store::{Membership, Shard};

use crate::record::Conditions;
use crate::stamp::{Stamp, nanoseconds};

/// A VRT file of this size has several pieces, and may well be the whole corpus.
const BYTES_WORTH_SPREADING: u64 = 2 << 20;

fn is_spread(source: &Source) -> bool {
    source.format == Some(Format::Vrt) && source.size >= BYTES_WORTH_SPREADING
}

/// The index of the shard that gets a source, or its first pieces. It depends on no other source.
fn home(source: &Source, shard: Shard) -> u64 {
    u64::from(crc32fast::hash(source.name.as_bytes()) % shard.count())
}

pub(crate) fn reads(shard: Option<Shard>, source: &Source) -> bool {
    shard.is_none_or(|shard| is_spread(source) || home(source, shard) + 1 == u64::from(shard.number()))
}

/// Of the pieces of a source that the shard [`reads`], its own.
pub(crate) fn own_pieces(shard: Option<Shard>, source: &Source, pieces: Vec<Piece>) -> Vec<Piece> {
    let Some(shard) = shard.filter(|_| is_spread(source)) else {
        return pieces;
    };
    let (shards, all, home) = (u64::from(shard.count()), pieces.len() as u64, home(source, shard));
    let is_own = |at: u64| (home + at * shards / all) % shards + 1 == u64::from(shard.number());
    (0..).zip(pieces).filter_map(|(at, piece)| is_own(at).then_some(piece)).collect()
}

/// The state holds no path of a source, as each computer may have the corpus in another place.
pub(crate) fn membership(corpus: &Corpus, conditions: &Conditions) -> Option<Membership> {
    let (shard, mut state) = (conditions.shard?, crc32fast::Hasher::new());
    let mut add = |text: &str, size: u64, modified: i64| {
        state.update(format!("{text}\0{size}\0{modified}\0").as_bytes());
    };
    add(&conditions.labelling, 0, 0);
    corpus.sources().iter().for_each(|source| add(&source.name, source.size, nanoseconds(source.modified)));
    let shared = conditions.shared_inputs.values().chain(conditions.joins.iter().map(|(_, stamp, _)| stamp));
    shared.flatten().for_each(|stamp: &Stamp| add("", stamp.size(), stamp.modified()));
    Some(Membership { shard, corpus_state: state.finalize() })
}
