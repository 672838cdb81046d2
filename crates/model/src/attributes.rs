//! Named values, and values with several parts.

use crate::{Text, is_same_text};

/// A few named values, in the order in which they were set. No value is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attributes(Vec<(Text, Text)>);

impl Attributes {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(key, _)| is_same_text(key, name)).map(|(_, value)| value.as_str())
    }

    /// Replaces the value of `name`. An empty value removes it.
    pub fn set(&mut self, name: &str, value: impl Into<Text>) {
        let value = value.into();
        match (self.0.iter().position(|(key, _)| is_same_text(key, name)), value.is_empty()) {
            (Some(index), true) => drop(self.0.remove(index)),
            (Some(index), false) => self.0[index].1 = value,
            (None, false) => self.0.push((name.into(), value)),
            (None, true) => {}
        }
    }

    /// Adds to the value of `name`, behind a space if it has one.
    pub fn append(&mut self, name: &str, value: &str) {
        match self.0.iter_mut().find(|(key, _)| key == name) {
            Some((_, known)) if !value.is_empty() => known.extend([" ", value]),
            Some(_) => {}
            None => {
                // Most glossed words and units have one or two, and a vector would start with room for four.
                if self.0.len() < 2 && !value.is_empty() {
                    self.0.reserve_exact(1);
                }
                self.set(name, value);
            }
        }
    }

    /// Moves a value to another name, if there is one.
    pub fn rename(&mut self, old: &str, new: &str) {
        if let Some(index) = self.0.iter().position(|(key, _)| key == old) {
            let (_, value) = self.0.remove(index);
            self.set(new, value);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.0.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<Name: AsRef<str>, Value: Into<Text>> FromIterator<(Name, Value)> for Attributes {
    fn from_iter<I: IntoIterator<Item = (Name, Value)>>(pairs: I) -> Self {
        let mut attributes = Self::default();
        for (name, value) in pairs {
            attributes.set(name.as_ref(), value);
        }
        attributes
    }
}

/// Whether values of this token attribute match by each of their [`parts`] as well as whole.
pub fn has_parts(attribute: &str) -> bool {
    matches!(attribute, "norm" | "lemma" | "pos" | "upos" | "type" | "speaker")
}

/// The pieces of a value between spaces and `|`: `haben du` has two.
pub fn parts(value: &str) -> impl Iterator<Item = &str> + Clone {
    value.split([' ', '|']).filter(|part| !part.is_empty())
}
