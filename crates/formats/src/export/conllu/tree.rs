//! The words of a sentence with their heads. A token with several relations is several words.

use corpus_model::{Dependency, Token, Transcript};

/// A line of CoNLL-U.
#[derive(Clone, Copy, Default)]
pub(super) struct Word<'a> {
    /// The number of a word, or 0 for a root.
    pub head: Option<usize>,
    pub relation: &'a str,
}

pub(super) fn dependencies_of(transcript: &Transcript, position: usize) -> &[Dependency] {
    let all = &transcript.dependencies;
    let later = &all[all.partition_point(|dependency| (dependency.dependent as usize) < position)..];
    &later[..later.partition_point(|dependency| dependency.dependent as usize == position)]
}

/// Cuts tokens behind each tree that has its root and all its words.
pub(super) fn trees(transcript: &Transcript, positions: &[usize]) -> Vec<Vec<usize>> {
    // For each token, the last one that a relation ties to it.
    let mut reach: Vec<usize> = (0..positions.len()).collect();
    for (index, &position) in positions.iter().enumerate() {
        let heads = dependencies_of(transcript, position).iter().filter_map(|dependency| dependency.head);
        for other in heads.filter_map(|head| positions.binary_search(&(head as usize)).ok()) {
            reach[index.min(other)] = reach[index.min(other)].max(index.max(other));
        }
    }
    let (mut trees, mut last, mut has_root) = (Vec::<Vec<usize>>::new(), 0, true);
    for (index, &position) in positions.iter().enumerate() {
        let own = dependencies_of(transcript, position);
        match trees.last_mut() {
            Some(open) if index <= last || !has_root || own.is_empty() && reach[index] == index => open.push(position),
            _ => (has_root, _) = (false, trees.push(vec![position])),
        }
        last = last.max(reach[index]);
        has_root |= own.iter().any(|dependency| dependency.head.is_none());
    }
    trees
}

/// The relation of each of a token's words.
fn relations<'a>(token: &'a Token, dependencies: &'a [Dependency]) -> Vec<&'a str> {
    let named: Vec<&str> = token.other.get("deprel").unwrap_or_default().split(' ').collect();
    if dependencies.iter().all(|dependency| named.contains(&&*dependency.relation)) && named.len() >= dependencies.len()
    {
        return named;
    }
    dependencies.iter().map(|dependency| &*dependency.relation).collect()
}

/// The words of each token of a sentence, and how many dependencies they hold.
pub(super) fn words<'a>(transcript: &'a Transcript, positions: &[usize]) -> (Vec<Vec<Word<'a>>>, usize) {
    // First each word gets its dependency. One without any has its head inside its token.
    let mut tokens: Vec<Vec<(&str, Option<&Dependency>)>> = Vec::new();
    let mut firsts = vec![1];
    for &position in positions {
        let (token, all) = (&transcript.tokens[position], dependencies_of(transcript, position));
        let mut unused: Vec<&Dependency> = all.iter().collect();
        let mut words: Vec<_> = relations(token, all)
            .into_iter()
            .map(|relation| {
                let index = unused.iter().position(|dependency| dependency.relation == relation);
                (relation, index.map(|index| unused.remove(index)))
            })
            .collect();
        // As `haste`: `hast du`, `haben du`, `VAFIN PPER`.
        let forms = token.norm.split(' ').count();
        if all.is_empty() && token.pos.split(' ').count() == forms {
            words.resize(forms.max(words.len()), ("", None));
        }
        firsts.push(firsts[tokens.len()] + words.len());
        tokens.push(words);
    }
    // Of a multi-word token, the last word that has a head outside it takes the dependents.
    let number = |index: usize| firsts[index] + tokens[index].iter().rposition(|(_, own)| own.is_some()).unwrap_or(0);
    let mut kept = 0;
    let mut words_of = |index: usize| -> Vec<Word> {
        let mut given = transcript.tokens[positions[index]].other.get("head").unwrap_or_default().split(' ');
        let word = |&(relation, dependency): &(&'a str, Option<&Dependency>)| {
            let given = given.next().and_then(|head| head.parse::<usize>().ok());
            let in_token = |index: usize| {
                given.filter(|given| (firsts[index]..firsts[index + 1]).contains(given)).unwrap_or(number(index))
            };
            let head = match dependency.map(|dependency| dependency.head) {
                Some(None) => Some(0),
                Some(Some(head)) => positions.binary_search(&(head as usize)).ok().map(in_token),
                None if tokens[index].iter().any(|(_, own)| own.is_some()) => Some(in_token(index)),
                None => given.filter(|_| transcript.dependencies.is_empty()),
            };
            kept += usize::from(dependency.is_some() && head.is_some());
            Word { head, relation }
        };
        tokens[index].iter().map(word).collect()
    };
    ((0..positions.len()).map(&mut words_of).collect(), kept)
}
