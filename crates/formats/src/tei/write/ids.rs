//! Gives out ids: each once, and the source's own wherever they are valid.

use corpus_model::{Text, Transcript};
use foldhash::{HashMap, HashSet};

use crate::xml::{Element, is_name};

pub(super) struct Ids {
    taken: HashSet<Text>,
    /// The source's ids, which a new one must not take before its owner comes.
    reserved: HashSet<Text>,
    counters: HashMap<Text, usize>,
    pub replaced: usize,
}

impl Ids {
    pub fn new(transcript: &Transcript, header: &Element) -> Ids {
        let original = &transcript.original;
        let reserved = (transcript.tokens.iter().map(|token| &token.id))
            .chain(transcript.contributions.iter().map(|contribution| &contribution.id))
            .chain(transcript.layers.iter().flat_map(|layer| &layer.spans).map(|span| &span.id))
            .chain(transcript.speakers.iter().map(|speaker| &speaker.id))
            .chain(original.timeline.iter().map(|(id, _)| id))
            .chain(original.utterance_ids.iter().map(|(_, id)| id))
            .cloned();
        let in_header = header.descendants().filter_map(|element| element.attribute("xml:id")).map(Text::from);
        Ids {
            taken: HashSet::default(),
            reserved: reserved.chain(in_header).collect(),
            counters: HashMap::default(),
            replaced: 0,
        }
    }

    /// The id itself, if it is valid and free.
    pub fn claim(&mut self, id: &str) -> Option<Text> {
        (is_name(id) && self.taken.insert(id.into())).then(|| id.into())
    }

    /// The id, or else a new one that starts with `prefix`.
    pub fn own_or_new(&mut self, id: &str, prefix: &str) -> Text {
        self.claim(id).unwrap_or_else(|| {
            self.replaced += usize::from(!id.is_empty());
            let counter = self.counters.entry(prefix.into()).or_insert(0);
            loop {
                *counter += 1;
                let id = Text::from(format!("{prefix}{counter}"));
                if !self.reserved.contains(&id) && self.taken.insert(id.clone()) {
                    return id;
                }
            }
        })
    }

    /// The same, for an element that needs no id.
    pub fn if_any(&mut self, id: &str, prefix: &str) -> Text {
        if id.is_empty() { Text::default() } else { self.own_or_new(id, prefix) }
    }
}
