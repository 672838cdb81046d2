//! Reads a key's values off hits.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use corpus_model::{Kind, Text};
use corpus_query::{Hit, Neighbourhood, Search, Walker};
use corpus_store::{Lexicon, OFFSET_EXACT, Segment, SpanLayer};

use super::units::UnitValues;
use super::values::Values;
use super::{Anchor, Attribute, Key};
use crate::Cell;
use crate::found::{Found, Item, Match, shown_span};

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
        let segment = &self.search.index().segments()[segment];
        Reader {
            key: self.key,
            search: self.search,
            segment,
            values,
            walker: neighbourhood.walker(),
            numbers: Vec::new(),
        }
    }

    #[inline]
    pub fn single_text(&self, segment: usize, number: u32) -> Cow<'_, str> {
        let text = if number == 0 { "" } else { self.values(segment).text(number) };
        self.key.finish(text)
    }

    /// The texts of the first numbers in a segment, if the key gives them as they are stored.
    pub fn lexicon(&self, segment: usize) -> Option<&'s Lexicon> {
        self.values(segment).lexicon().filter(|_| !self.key.is_lower_case && self.key.bins.is_none())
    }

    /// Appends what [`Reader::text`] gives for a hit with these numbers.
    pub fn write_text(&self, segment: usize, numbers: &[u32], hole: &str, out: &mut String) {
        let values = self.values(segment);
        let texts = numbers.iter().map(|&number| if number == 0 { "" } else { values.text(number) });
        write_joined(self.key, texts, hole, out);
    }
}

/// For the hits of one segment, on one thread.
pub(crate) struct Reader<'b> {
    key: &'b Key,
    search: &'b Search<'b>,
    segment: &'b Segment,
    values: &'b Values<'b>,
    walker: Walker<'b>,
    /// Scratch space.
    numbers: Vec<u32>,
}

impl<'b> Reader<'b> {
    /// The head outside the match of the first of its tokens that has one.
    fn head(&self, matched: Match) -> Option<u32> {
        let dependencies = self.segment.dependencies()?;
        let heads = matched.positions().flat_map(|position| dependencies.heads(position));
        heads.filter_map(|arc| arc.head).find(|&head| !matched.contains(head))
    }

    /// What stands at the key's anchor. Of a whole side, the nearest token.
    #[inline]
    fn anchored<'f>(&mut self, found: &'f Found) -> Option<Match<'f>> {
        let matched = found.matched();
        match self.key.anchor {
            Anchor::First | Anchor::Last if !matched.has_tokens() => Some(matched),
            Anchor::First if self.key.is_group() => Some(matched),
            Anchor::Match => Some(matched),
            Anchor::Partner => found.partner(),
            Anchor::First => Some(Match::one(matched.first)),
            Anchor::Last => Some(Match::one(matched.last)),
            Anchor::Head => self.head(matched).map(Match::one),
            Anchor::Left(distance) | Anchor::Right(distance) => {
                let mut position = [0];
                (self.side(found, distance.unwrap_or(1) - 1, &mut position) == 1).then(|| Match::one(position[0]))
            }
        }
    }

    /// Appends a number for each token that is not skipped, or for each distinct value of the
    /// spans there, or one for the speaker or transcript. Only for a hit without [`Reader::own_values`].
    #[inline]
    fn read(&mut self, found: &Found, out: &mut Vec<u32>) {
        let Some(matched) = self.anchored(found) else {
            return;
        };
        match self.values {
            Values::OfSpan(spans) if let Some(value) = spans.of_piece(matched, self.segment) => {
                out.extend(Some(value).filter(|&value| value != 0));
            }
            Values::OfSpan(spans) => {
                let (before, own) = (out.len(), spans.own(matched, self.segment));
                let is_just_that =
                    !own.is_empty() && matched.own.is_some_and(|own| own.span.is_some() || !own.has_tokens);
                let tokens = if matched.has_tokens() { matched } else { Match::one(matched.first) };
                for value in own.into_iter().chain(spans.on(tokens).filter(|_| !is_just_that)) {
                    if !out[before..].contains(&value) {
                        out.push(value);
                    }
                }
            }
            values if self.key.is_of_tokens() && (matched.first < matched.last || !matched.has_tokens()) => {
                let visible = matched.positions().filter(|&position| self.walker.is_visible(position));
                out.extend(visible.map(|position| values.at(position)));
            }
            values => out.push(match matched.own.and_then(|own| own.voice) {
                Some(voice) => values.spoken_by(voice, matched.first),
                None => values.at(matched.first),
            }),
        }
    }

    /// Writes the positions of a whole side from the `skipped` nearest on, and gives their number.
    #[inline]
    fn side(&mut self, found: &Found, skipped: usize, out: &mut [u32]) -> usize {
        let is_left = matches!(self.key.anchor, Anchor::Left(_));
        let mut next = found.matched().beside(is_left, self.segment, &mut self.walker);
        let steps = skipped.saturating_add(out.len());
        for step in 0..steps {
            let Some(at) = next else {
                return step.saturating_sub(skipped);
            };
            if let Some(index) = step.checked_sub(skipped) {
                out[index] = at;
            }
            if step + 1 < steps {
                next = if is_left { self.walker.before(at) } else { self.walker.after(at) };
            }
        }
        out.len()
    }

    /// For a key of tokens: its values, if the hit has them from its units or its empty spans.
    #[inline]
    pub fn own_values(&mut self, found: &Found) -> Option<Vec<&'b str>> {
        let (anchor, segment, values) = (self.key.anchor, self.segment, self.values);
        let matched = if anchor == Anchor::Partner { found.partner()? } else { found.matched() };
        matched.own.filter(|_| anchor != Anchor::Head)?;
        let name = match &self.key.attribute {
            Attribute::OfToken(name) => Some(name.as_str()),
            Attribute::Shown => None,
            _ => return None,
        };
        if let Some(units) = name.and_then(|name| UnitValues::of(name, matched, segment)) {
            return Some(units.at(anchor, matched, &mut self.walker));
        }
        let is_meant = |layer: &SpanLayer| name.is_none_or(|name| name == layer.name());
        if matches!(anchor, Anchor::Left(_) | Anchor::Right(_))
            || !matched.empty_spans(segment).any(|(layer, _)| is_meant(layer))
        {
            return None;
        }
        let (mut texts, mut spans) = (Vec::new(), matched.empty_spans(segment));
        for item in matched.items(segment) {
            match item {
                Item::Token(position) if self.walker.is_visible(position) => {
                    texts.push(values.text(values.at(position)))
                }
                Item::Token(_) => {}
                Item::EmptySpan(..) => {
                    texts.extend(
                        spans.next().filter(|(layer, _)| is_meant(layer)).map(|(layer, span)| shown_span(layer, span)),
                    );
                }
            }
        }
        match anchor {
            Anchor::First => texts.truncate(1),
            Anchor::Last => texts = texts.split_off(texts.len().saturating_sub(1)),
            _ => {}
        }
        Some(texts)
    }

    /// For a key that [`Key::is_number`].
    pub fn number(&mut self, found: &Found) -> Option<f64> {
        let (matched, segment) = (self.anchored(found)?, self.segment);
        let words = || matched.positions().filter(|&position| segment.kind(position) == Kind::Word).count() as f64;
        let milliseconds = || matched.period(segment).map(|period| (period.end - period.start) as f64);
        match self.key.attribute {
            Attribute::Time => Some(matched.period(segment)?.start as f64),
            Attribute::Duration => Some(milliseconds()? / 1000.0),
            Attribute::Sound(acoustic) => {
                self.search.options().listener.as_ref()?.measure(&found.spoken(matched, self.search.index()), acoustic)
            }
            Attribute::Words => Some(words()),
            Attribute::Offset => self.values.text(self.values.at(matched.first)).parse().ok(),
            Attribute::Rate => Some((words() * 1e6 / milliseconds().filter(|&time| time > 0.0)?).round() / 1000.0),
            _ => None,
        }
    }

    /// Whether its [`Reader::number`] rests on an estimated time.
    pub fn is_estimated(&mut self, found: &Found) -> bool {
        match (self.anchored(found), &self.key.attribute) {
            (Some(matched), Attribute::Duration | Attribute::Rate) => {
                matched.period(self.segment).is_some_and(|time| !time.is_exact)
            }
            (Some(matched), Attribute::Offset) => {
                let floors = self.segment.floors().layer();
                let floor = floors.starting_in(0..matched.first + 1).end.saturating_sub(1);
                floors.descriptions().value(floors.description_of_span().get(floor), OFFSET_EXACT) == "false"
            }
            _ => false,
        }
    }

    pub fn cell(&mut self, found: &Found) -> Cell {
        match self.key.attribute {
            _ if self.key.bins.is_some() => Cell::value(self.text(found, "")),
            Attribute::Words => self.number(found).map_or(Cell::Missing, |words| Cell::Count(words as u64)),
            _ if self.key.is_number() => self.number(found).map_or(Cell::Missing, Cell::Number),
            _ => Cell::value(self.text(found, "")),
        }
    }

    /// For hits without details, if each has equally many numbers: these in a row, and how many each has.
    pub fn read_uniform(&mut self, hits: &[Hit]) -> Option<(Vec<u32>, usize)> {
        if self.key.is_number() || matches!(self.values, Values::OfSpan(_)) {
            return None;
        }
        let (mut width, mut missing) = (1, Vec::new());
        let mut numbers: Vec<u32> = match self.key.anchor {
            Anchor::Match if self.key.is_of_tokens() && hits.iter().any(|hit| hit.first < hit.last) => {
                width = (hits[0].last - hits[0].first) as usize + 1;
                hits.iter().all(|hit| (hit.last - hit.first) as usize + 1 == width).then_some(())?;
                let mut positions = vec![0; hits.len() * width];
                for (own, hit) in positions.chunks_exact_mut(width).zip(hits) {
                    own.iter_mut().zip(hit.first..).for_each(|(slot, position)| *slot = position);
                }
                positions.iter().all(|&position| self.walker.is_visible(position)).then_some(positions)?
            }
            Anchor::Match | Anchor::First => hits.iter().map(|hit| hit.first).collect(),
            Anchor::Last => hits.iter().map(|hit| hit.last).collect(),
            Anchor::Left(distance) | Anchor::Right(distance) => {
                let (is_left, walker) = (matches!(self.key.anchor, Anchor::Left(_)), &mut self.walker);
                let beside = |(index, hit): (usize, &Hit)| {
                    let step = |at, _| if is_left { walker.before(at) } else { walker.after(at) };
                    let found = (0..distance.unwrap_or(1)).try_fold(if is_left { hit.first } else { hit.last }, step);
                    found.unwrap_or_else(|| (missing.push(index), hit.first).1)
                };
                hits.iter().enumerate().map(beside).collect()
            }
            Anchor::Partner | Anchor::Head => return None,
        };
        self.values.at_each(&mut numbers);
        missing.into_iter().for_each(|index| numbers[index] = 0);
        Some((numbers, width))
    }

    /// Hands over the index and the numbers of each hit; none for one whose values are not looked up.
    /// It reads in passes, so that the look-ups wait for memory together.
    #[inline]
    pub fn read_each(&mut self, hits: &[Found], mut take: impl FnMut(usize, Option<&[u32]>)) {
        if self.key.is_number() || matches!(self.values, Values::OfSpan(_)) || hits.iter().any(Found::has_own) {
            for (index, found) in hits.iter().enumerate() {
                let is_looked_up = !self.key.is_number() && self.own_values(found).is_none();
                take(index, is_looked_up.then(|| self.looked_up(found)));
            }
            return;
        }
        let (mut numbers, mut ends) = (Vec::with_capacity(hits.len()), Vec::with_capacity(hits.len()));
        let is_of_tokens = self.key.is_of_tokens();
        for found in hits {
            match self.anchored(found) {
                Some(matched) if is_of_tokens && matched.first < matched.last => {
                    for run in matched.runs() {
                        run.filter(|&position| self.walker.is_visible(position))
                            .for_each(|position| numbers.push(position));
                    }
                }
                Some(matched) => numbers.push(matched.first),
                None => {}
            }
            ends.push(numbers.len());
        }
        self.values.at_each(&mut numbers);
        let mut start = 0;
        for (index, end) in ends.into_iter().enumerate() {
            take(index, Some(&numbers[std::mem::replace(&mut start, end)..end]));
        }
    }

    /// Writes for each hit its numbers at these depths, and gives how many of them it has.
    pub fn read_depths(&mut self, hits: &[Found], depths: Range<usize>, out: &mut [u32]) -> Vec<usize> {
        let (width, mut lengths) = (depths.len(), Vec::with_capacity(hits.len()));
        if matches!(self.key.anchor, Anchor::Left(None) | Anchor::Right(None)) {
            lengths
                .extend(hits.iter().zip(out.chunks_mut(width)).map(|(found, out)| self.side(found, depths.start, out)));
            self.values.at_each(out);
        } else {
            self.read_each(hits, |hit, numbers| {
                let numbers = numbers.and_then(|numbers| numbers.get(depths.start..)).unwrap_or_default();
                lengths.push(numbers.len().min(width));
                out[hit * width..][..lengths[hit]].copy_from_slice(&numbers[..lengths[hit]]);
            });
        }
        lengths
    }

    #[inline]
    fn looked_up(&mut self, found: &Found) -> &[u32] {
        let mut numbers = std::mem::take(&mut self.numbers);
        numbers.clear();
        self.read(found, &mut numbers);
        self.numbers = numbers;
        &self.numbers
    }

    /// The values joined. Among several, `hole` stands for one that is missing.
    pub fn text(&mut self, found: &Found, hole: &str) -> Text {
        let (key, values) = (self.key, self.values);
        if key.is_number() {
            return self.number(found).map_or(Text::default(), |number| key.finish(&number.to_string()).into());
        }
        let mut joined = String::new();
        match self.own_values(found) {
            Some(texts) => write_joined(key, texts.into_iter(), hole, &mut joined),
            None => {
                let texts =
                    self.looked_up(found).iter().map(|&number| if number == 0 { "" } else { values.text(number) });
                write_joined(key, texts, hole, &mut joined);
            }
        }
        joined.into()
    }
}

#[inline]
fn write_joined<'t>(key: &Key, values: impl Iterator<Item = &'t str>, hole: &'t str, out: &mut String) {
    let (separator, start, mut has_value) = (if key.is_of_tokens() { " " } else { " | " }, out.len(), false);
    for value in values {
        has_value |= !value.is_empty();
        let value = if value.is_empty() { hole } else { value };
        if out.len() > start && !value.is_empty() {
            out.push_str(separator);
        }
        out.push_str(value);
    }
    if !has_value {
        out.truncate(start);
    } else if key.is_lower_case || key.bins.is_some() {
        let finished = key.finish(&out[start..]).into_owned();
        out.replace_range(start.., &finished);
    }
}
