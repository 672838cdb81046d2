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
    /// Whether any token, unit or span has a time.
    pub timed: bool,
    /// Each tier of units, with the attributes of its units. A name can be that of a layer too, in
    /// other transcripts.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub unit_tiers: BTreeMap<String, BTreeSet<String>>,
    /// Whether any token has a head, or is a root.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub dependencies: bool,
    /// Those of the layers that are collections. No index stores them.
    #[serde(skip)]
    pub collections: BTreeSet<String>,
    /// Whether the tokens and units were measured in their recordings.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub acoustics: bool,
    /// The lowest and highest pitch that was looked for then, unless that was fitted to each speaker.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pitch_range: Option<[u32; 2]>,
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
        for (tier, attributes) in other.unit_tiers {
            self.unit_tiers.entry(tier).or_default().extend(attributes);
        }
        self.dependencies |= other.dependencies;
        self.acoustics |= other.acoustics;
        self.pitch_range = self.pitch_range.or(other.pitch_range);
    }

    /// The tiers whose units have this attribute. A gloss is searched under its own name in these.
    pub fn tiers_with<'a>(&'a self, attribute: &str) -> impl Iterator<Item = &'a str> {
        let tiers = self.unit_tiers.iter().filter(move |(_, attributes)| attributes.contains(attribute));
        tiers.map(|(tier, _)| tier.as_str())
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
