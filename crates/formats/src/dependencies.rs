//! From words that name their heads to the dependencies between tokens.

use corpus_model::{Dependency, Text};
use foldhash::HashMap;

use crate::Fault;
use crate::finding::{HEAD_CYCLE, MISSING_HEAD};

/// What the head of a root is called.
pub(crate) const ROOT: &str = "0";

/// A syntactic word. Those of a multi-word token have the same `token`.
#[derive(Debug, Default)]
pub(crate) struct Word {
    /// What other words call it.
    pub id: Text,
    /// `None` if it was not spoken.
    pub token: Option<u32>,
    pub head: Text,
    /// Without one, the head is only a filler, as taggers without a parser write it.
    pub relation: Text,
    /// Where it is in the file.
    pub offset: usize,
}

/// Something wrong with the head of a word.
#[derive(Clone, Debug)]
pub struct Flaw {
    pub fault: &'static Fault,
    pub offset: usize,
    pub message: String,
}

/// The dependencies of words that point at each other, in the order of these.
pub(crate) fn resolve(words: &[Word], flaws: &mut Vec<Flaw>) -> Vec<Dependency> {
    let indexes: HashMap<&str, usize> =
        words.iter().enumerate().rev().map(|(index, word)| (&*word.id, index)).collect();
    let (mut dependencies, mut heads) = (Vec::new(), vec![None; words.len()]);
    for (word, own_head) in words.iter().zip(&mut heads) {
        if word.relation.is_empty() || word.head.is_empty() {
            continue;
        }
        let head = match indexes.get(&*word.head) {
            _ if word.head == ROOT => None,
            Some(&index) => {
                *own_head = Some(index);
                // A relation inside a token, or to a word that was left out, has no second token.
                let Some(head) = words[index].token.filter(|&head| Some(head) != word.token) else { continue };
                Some(head)
            }
            None => {
                let message = format!("the head of word {} is {}, and there is no such word", word.id, word.head);
                flaws.push(Flaw { fault: &MISSING_HEAD, offset: word.offset, message });
                continue;
            }
        };
        dependencies.extend(word.token.map(|dependent| Dependency {
            dependent,
            head,
            relation: word.relation.clone(),
        }));
    }
    for word in cycles(&heads).into_iter().map(|index| &words[index]) {
        let message = format!("the heads of word {} lead back to it", word.id);
        flaws.push(Flaw { fault: &HEAD_CYCLE, offset: word.offset, message });
    }
    dependencies
}

/// One word of each cycle. Every word is visited once.
fn cycles(heads: &[Option<usize>]) -> Vec<usize> {
    let (mut reached_from, mut found) = (vec![None; heads.len()], Vec::new());
    for start in 0..heads.len() {
        let mut next = Some(start);
        while let Some(word) = next.filter(|&word| reached_from[word].is_none()) {
            (reached_from[word], next) = (Some(start), heads[word]);
        }
        found.extend(next.filter(|&word| reached_from[word] == Some(start)));
    }
    found
}
