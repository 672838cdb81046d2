//! Reads a key's value numbers off hits.

use std::borrow::Cow;
use std::sync::OnceLock;

use corpus_model::Text;
use corpus_query::{Neighbourhood, Search, Walker};

use super::values::Values;
use super::{Anchor, Key};
use crate::found::{Found, Tokens};

/// A key on an index. It looks into a segment when the first hit there is read.
pub(crate) struct BoundKey<'s> {
    pub key: &'s Key,
    search: &'s Search<'s>,
    segments: Vec<OnceLock<(Values<'s>, Neighbourhood<'s>)>>,
}

impl<'s> BoundKey<'s> {
    pub fn new(key: &'s Key, search: &'s Search<'s>) -> BoundKey<'s> {
        let segments = search.index().segments().iter().map(|_| OnceLock::new());
        BoundKey { key, search, segments: segments.collect() }
    }

    fn bound_in(&self, number: usize) -> &(Values<'s>, Neighbourhood<'s>) {
        self.segments[number].get_or_init(|| {
            let segment = &self.search.index().segments()[number];
            (Values::new(&self.key.attribute, segment), self.search.neighbourhood(segment))
        })
    }

    pub fn values(&self, segment: usize) -> &Values<'s> {
        &self.bound_in(segment).0
    }

    pub fn reader(&self, segment: usize) -> Reader<'_> {
        let (values, neighbourhood) = self.bound_in(segment);
        Reader {
            anchor: self.key.anchor,
            is_of_tokens: self.key.is_of_tokens(),
            values,
            walker: neighbourhood.walker(),
        }
    }

    #[inline]
    pub fn single_text(&self, segment: usize, number: u32) -> Cow<'_, str> {
        let text = if number == 0 { "" } else { self.values(segment).text(number) };
        if self.key.is_lower_case { text.to_lowercase().into() } else { text.into() }
    }

    /// The values joined. Among several, `hole` stands for one that is missing.
    pub fn text(&self, segment: usize, numbers: &[u32], hole: &str) -> Text {
        let (values, mut joined) = (self.values(segment), Text::default());
        if numbers.iter().all(|&number| number == 0) {
            return joined;
        }
        let separator = if self.key.is_of_tokens() { " " } else { " | " };
        for &number in numbers {
            let value = if number == 0 { hole } else { values.text(number) };
            if !joined.is_empty() && !value.is_empty() {
                joined.push_str(separator);
            }
            joined.push_str(value);
        }
        if self.key.is_lower_case { joined.to_lowercase() } else { joined }
    }
}

/// For the hits of one segment, on one thread.
pub(crate) struct Reader<'b> {
    anchor: Anchor,
    is_of_tokens: bool,
    values: &'b Values<'b>,
    walker: Walker<'b>,
}

impl Reader<'_> {
    #[inline]
    fn neighbour(&mut self, found: &Found, distance: usize) -> Option<u32> {
        let walker = &mut self.walker;
        match self.anchor {
            Anchor::Left(_) => (0..distance).try_fold(found.hit.first, |at, _| walker.before(at)),
            _ => (0..distance).try_fold(found.hit.last, |at, _| walker.after(at)),
        }
    }

    /// The tokens at the key's anchor. Of a whole side, the nearest.
    #[inline]
    pub fn tokens<'f>(&mut self, found: &'f Found) -> Option<Tokens<'f>> {
        match self.anchor {
            Anchor::Match => Some(found.tokens()),
            Anchor::Partner => found.partner(),
            Anchor::First => Some(Tokens::one(found.hit.first)),
            Anchor::Last => Some(Tokens::one(found.hit.last)),
            Anchor::Left(distance) | Anchor::Right(distance) => {
                self.neighbour(found, distance.unwrap_or(1)).map(Tokens::one)
            }
        }
    }

    /// Appends a number for each token that is not skipped, or for each distinct value of the
    /// spans there, or one for the speaker or transcript.
    #[inline]
    pub fn read(&mut self, found: &Found, out: &mut Vec<u32>) {
        let Some(tokens) = self.tokens(found) else {
            return;
        };
        match self.values {
            Values::OfSpan(spans) => {
                let before = out.len();
                for value in spans.on(tokens) {
                    if !out[before..].contains(&value) {
                        out.push(value);
                    }
                }
            }
            values if self.is_of_tokens && tokens.first < tokens.last => {
                let visible = tokens.positions().filter(|&position| self.walker.is_visible(position));
                out.extend(visible.map(|position| values.at(position)));
            }
            values => out.push(values.at(tokens.first)),
        }
    }

    /// Writes the positions of a whole side from the `skipped` nearest on, and gives their number.
    #[inline]
    pub fn side(&mut self, found: &Found, skipped: usize, out: &mut [u32]) -> usize {
        let is_left = matches!(self.anchor, Anchor::Left(_));
        let mut at = if is_left { found.hit.first } else { found.hit.last };
        for step in 0..skipped + out.len() {
            match if is_left { self.walker.before(at) } else { self.walker.after(at) } {
                Some(next) => at = next,
                None => return step.saturating_sub(skipped),
            }
            if let Some(index) = step.checked_sub(skipped) {
                out[index] = at;
            }
        }
        out.len()
    }
}
