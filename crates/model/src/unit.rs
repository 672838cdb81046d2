//! Rows below the words: phones, syllables, morphemes.

use crate::{Attributes, Text, Timing};

/// A part of one token.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unit {
    pub token: u32,
    /// How much of the token lies before this unit, from 0 to below 1. It is 0 for a token's first
    /// unit and rises with each further one; a unit reaches to the next, or to the token's end.
    /// Units of two tiers that start together have the same offset, also if they have no times.
    pub offset: f32,
    pub value: Text,
    pub time: Option<Timing>,
    /// The values of the tiers that annotate this one, such as a gloss, by their names.
    pub attributes: Attributes,
}

/// The units of one name, ordered by token and offset.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct UnitTier {
    pub name: Text,
    pub units: Vec<Unit>,
}

impl UnitTier {
    /// The units of each token that has any.
    pub fn by_token(&self) -> impl Iterator<Item = &[Unit]> {
        self.units.chunk_by(|a, b| a.token == b.token)
    }

    /// The names of the units' attributes, in the order of their first use.
    pub fn attribute_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for (name, _) in self.units.iter().flat_map(|unit| unit.attributes.iter()) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }
}
