//! The names that queries can use.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

/// The names that occur in some transcripts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Catalog {
    /// The attributes of tokens.
    pub attributes: BTreeSet<String>,
    /// Each layer, with the attributes of its spans.
    pub layers: BTreeMap<String, BTreeSet<String>>,
    /// What queries call `transcript.KEY`.
    pub transcript_keys: BTreeSet<String>,
    /// What queries call `speaker.KEY`.
    pub speaker_keys: BTreeSet<String>,
    /// Whether any token has a time.
    pub timed: bool,
}

impl Catalog {
    pub(crate) fn merge(&mut self, other: Catalog) {
        self.attributes.extend(other.attributes);
        for (layer, attributes) in other.layers {
            self.layers.entry(layer).or_default().extend(attributes);
        }
        self.transcript_keys.extend(other.transcript_keys);
        self.speaker_keys.extend(other.speaker_keys);
        self.timed |= other.timed;
    }

    /// The layers, with those that every corpus has.
    pub fn layer_names(&self) -> BTreeSet<&str> {
        self.layers.keys().map(String::as_str).chain(["u", "turn", "transcript"]).collect()
    }

    /// The metadata keys as queries spell them.
    pub fn metadata_names(&self) -> Vec<String> {
        let speaker = self.speaker_keys.iter().map(|key| format!("speaker.{key}"));
        speaker.chain(self.transcript_keys.iter().map(|key| format!("transcript.{key}"))).collect()
    }
}
