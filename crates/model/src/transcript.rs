//! A transcript with its speakers and contributions.

use std::ops::Range;

use smallvec::SmallVec;

use crate::{Acoustics, Attributes, Dependency, Layer, Original, Text, Token, UnitTier};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Transcript {
    /// The path below the corpus folder, with `/` and without extension.
    pub name: String,
    /// What queries call `transcript.KEY`.
    pub metadata: Attributes,
    pub speakers: Vec<Speaker>,
    /// In order; together they cover every token once.
    pub contributions: Vec<Contribution>,
    pub tokens: Vec<Token>,
    /// No two have the same name.
    pub layers: Vec<Layer>,
    /// No two have the same name, but a layer may have it too: that holds the units which lie in no word.
    pub unit_tiers: Vec<UnitTier>,
    /// Ordered by dependent.
    pub dependencies: Vec<Dependency>,
    pub media: Vec<Media>,
    /// Only if its recording has been measured.
    pub acoustics: Option<Box<Acoustics>>,
    /// The Universal POS classes that are also tags of this transcript's tagset, as `ADV` is in
    /// STTS. For these, the query `pos=ADV` means the tag and not the class.
    pub classes_that_are_tags: Vec<&'static str>,
    /// Further token attributes whose values have parts, such as the feature sets of VRT.
    pub feature_sets: Vec<Text>,
    /// What only a writer needs.
    pub original: Original,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Speaker {
    /// What pointers in the file call this person.
    pub id: Text,
    /// The value of the attribute `speaker`.
    pub label: Text,
    /// The same for one person in all transcripts; empty if the person is known in this one only.
    pub identity: Text,
    /// What queries call `speaker.KEY`.
    pub metadata: Attributes,
    /// When the values hold, of those keys that have one for a time only.
    pub periods: Vec<Period>,
}

/// A value of a person's metadata, such as a party, with the ISO dates between which it holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Period {
    pub key: Text,
    pub value: Text,
    /// Empty if the period is open at this end.
    pub from: Text,
    pub to: Text,
}

impl Period {
    /// Dates are compared as far as both are given, so a period from `2015` holds on any day of that year.
    pub fn holds_on(&self, date: &str) -> bool {
        let order =
            |end: &str| date.bytes().zip(end.bytes()).take(10).map(|(a, b)| a.cmp(&b)).find(|order| order.is_ne());
        order(&self.from).is_none_or(|order| order.is_gt()) && order(&self.to).is_none_or(|order| order.is_lt())
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contribution {
    /// May be empty.
    pub tokens: Range<u32>,
    /// Indexes into [`Transcript::speakers`]: none, one, or several who speak at once.
    pub speakers: SmallVec<[u32; 2]>,
    /// A pause or event outside any utterance, which is no span of the layer `u`.
    pub lone_event: bool,
    pub id: Text,
    /// Seconds.
    pub start: Option<f64>,
    pub end: Option<f64>,
    /// Further attributes of the span in the layer `u`.
    pub attributes: Attributes,
}

/// A recording, as the transcript names it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Media {
    pub url: String,
    pub mime_type: Text,
    /// The seconds to add to a time of the transcript to get that moment in this recording.
    pub offset: f64,
}

impl Transcript {
    pub fn tokens_of(&self, contribution: &Contribution) -> &[Token] {
        &self.tokens[contribution.tokens.start as usize..contribution.tokens.end as usize]
    }

    /// The value of `speaker` for a contribution's tokens: the labels, joined by a space.
    pub fn speaker_label(&self, contribution: &Contribution) -> Text {
        let mut joined = Text::default();
        for &speaker in &contribution.speakers {
            if !joined.is_empty() {
                joined.push(' ');
            }
            joined.push_str(&self.speakers[speaker as usize].label);
        }
        joined
    }

    /// The contribution that holds a token.
    pub fn contribution_at(&self, position: u32) -> Option<&Contribution> {
        self.contributions.get(self.contributions.partition_point(|one| one.tokens.end <= position))
    }

    pub fn unit_tier(&self, name: &str) -> Option<&UnitTier> {
        self.unit_tiers.iter().find(|tier| tier.name == name)
    }

    pub fn layer(&self, name: &str) -> Option<&Layer> {
        self.layers.iter().find(|layer| layer.name == name)
    }

    /// The layer of this name, which is added if there is none.
    pub fn layer_mut(&mut self, name: &str) -> &mut Layer {
        let index = self.layers.iter().position(|layer| layer.name == name).unwrap_or_else(|| {
            self.layers.push(Layer { name: name.into(), spans: Vec::new() });
            self.layers.len() - 1
        });
        &mut self.layers[index]
    }
}
