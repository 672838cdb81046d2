//! Collocates by dependency: the heads and dependents of the hits, counted for each relation.
//!
//! A value with its relation and direction holds the count, and the value alone its frequency, so
//! that both add up over shards.

use std::ops::ControlFlow;

use corpus_query::{Batch, Search, Wanted};
use corpus_store::RELATION;

use super::coding::{Coder, Lexicon};
use super::pairs::require_attribute_of_words;
use super::{Counts, KEY_SEPARATOR, Numbers, Pairs, words_of};
use crate::found::Found;
use crate::key::{Key, require_dependencies};
use crate::{Content, Error, Heading};

/// A word's position, its relation to a hit, and whether it is the hit's head.
type Arc = (u32, u32, bool);

fn arcs_of(batch: Batch) -> Vec<Arc> {
    let (Some(dependencies), mut arcs) = (batch.segment.dependencies(), Vec::new()) else {
        return Vec::new();
    };
    for found in Found::all_in(batch) {
        let hit = found.matched();
        for position in hit.positions() {
            let heads = dependencies.heads(position).filter_map(|arc| Some((arc.head?, arc.relation, true)));
            let dependents = dependencies.dependents(position).map(|arc| (arc.dependent, arc.relation, false));
            arcs.extend(heads.chain(dependents).filter(|arc| !hit.contains(arc.0)));
        }
    }
    arcs
}

pub(super) fn count(search: &Search, keys: &[Key]) -> Result<Counts, Error> {
    require_attribute_of_words(keys)?;
    require_dependencies("grouping by `deprel`", search)?;
    let segments = search.index().segments();
    let (mut arcs, mut hits) = (vec![Vec::new(); segments.len()], 0);
    let find = |batch: Batch| (batch.segment_number, batch.hits.len() as u64, arcs_of(batch));
    search.map_batches(Wanted::Details, find, |(segment, count, own)| {
        arcs[segment].extend(own);
        hits += count;
        ControlFlow::Continue(())
    })?;
    for arcs in &mut arcs {
        arcs.sort_unstable();
        arcs.dedup();
    }

    let coder = Coder::new(keys, search);
    let (mut lexicon, mut frequencies) = (Lexicon::new(&coder, search), Pairs::default());
    let mut counts = std::collections::BTreeMap::<(u32, &str, bool), u64>::new();
    let prepare = |batch: Batch| (batch.hits.clone(), coder.code_batch(batch));
    words_of(search)?.map_batches(Wanted::Positions, prepare, |(words, coded)| {
        let (arcs, dependencies) = (&arcs[coded.segment], segments[coded.segment].dependencies());
        let mut next = words.first().map_or(0, |word| arcs.partition_point(|arc| arc.0 < word.first));
        for (value, word) in lexicon.numbers(coded).into_iter().zip(words) {
            frequencies.at(value).whole += 1;
            while let Some(&(position, relation, is_head)) = arcs.get(next).filter(|arc| arc.0 <= word.first) {
                let relation = dependencies.map_or("", |all| all.relations().value(relation, RELATION));
                *counts.entry((value, relation, is_head)).or_default() += u64::from(position == word.first);
                next += 1;
            }
        }
        ControlFlow::Continue(())
    })?;

    let ((mut values, numbers), mut pairs) = (lexicon.finish(), Pairs::default());
    pairs.merge(&frequencies, &numbers);
    for ((value, relation, is_head), count) in counts {
        let (text, direction) = (values.get(numbers[value as usize]), if is_head { "head" } else { "dependent" });
        let value = values.number(&format!("{text}{KEY_SEPARATOR}{relation}{KEY_SEPARATOR}{direction}"));
        pairs.at(value).part += count;
        pairs.words.part += count;
    }
    pairs.words.whole = frequencies.of_value.iter().map(|pair| pair.whole).sum();
    let keys =
        keys.iter().map(Key::heading).chain(["deprel", "direction"].map(|name| Heading::new(name, Content::Text)));
    Ok(Counts { keys: keys.collect(), values, hits, numbers: Numbers::Collocates(pairs) })
}

/// Gives each value with a relation the frequency of the value alone. Returns, for each value, the
/// count of its relation and direction as a whole.
pub(crate) fn complete(pairs: &mut Pairs, values: &super::Texts) -> Vec<u64> {
    let (mut frequencies, mut groups) = (foldhash::HashMap::default(), foldhash::HashMap::default());
    for (text, pair) in values.iter().zip(&pairs.of_value) {
        match text.split_once(KEY_SEPARATOR) {
            Some((_, group)) => *groups.entry(group).or_insert(0) += pair.part,
            None => drop(frequencies.insert(text, pair.whole)),
        }
    }
    let complete = |(text, pair): (&str, &mut super::pairs::Pair)| {
        let (alone, group) = text.split_once(KEY_SEPARATOR).unwrap_or((text, ""));
        pair.whole = frequencies.get(alone).copied().unwrap_or(0);
        groups.get(group).copied().unwrap_or(0)
    };
    values.iter().zip(&mut pairs.of_value).map(complete).collect()
}
