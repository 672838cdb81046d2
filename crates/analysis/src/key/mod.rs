//! What hits are sorted, counted or exported by: `[ANCHOR:]ATTRIBUTE`, as in `left1:pos`.

mod persons;
mod reader;
mod sound;
mod units;
mod values;

use std::borrow::Cow;

use corpus_model::Acoustic;
use corpus_query::Search;
use corpus_query::suggest::{listed, nearest};
use corpus_store::{Catalog, FLOOR, FORM_ATTRIBUTES, NAME, OFFSET_EXACT, SPAN_VALUE};

pub(crate) use self::reader::BoundKey;
use crate::bins::Bins;
use crate::{Cell, Content, Error, Found, Heading};

/// The tokens that a key looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Match,
    First,
    Last,
    Partner,
    /// The token that the hit depends on.
    Head,
    /// The neighbour so many tokens away; or all neighbours, the nearest first.
    Left(Option<usize>),
    Right(Option<usize>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Attribute {
    /// A word, or a pause or event as a concordance shows it.
    Shown,
    OfToken(String),
    Speaker,
    Person,
    OfSpeaker(String),
    OfTranscript(String),
    OfContribution(String),
    /// Whether the contribution is concurrent.
    Concurrent,
    /// Of the floor that the first token is in.
    Offset,
    OfSpan {
        layer: String,
        name: String,
    },
    Time,
    /// Seconds from start to end.
    Duration,
    Words,
    /// Words a second.
    Rate,
    Sound(Acoustic),
}

#[derive(Clone, Debug)]
pub(crate) struct Key {
    /// As the user wrote it.
    name: String,
    pub(crate) anchor: Anchor,
    pub(crate) attribute: Attribute,
    is_lower_case: bool,
    pub(crate) bins: Option<Bins>,
    /// A user's code is text, also if it looks like a number.
    is_code: bool,
}

const ANCHORS: &str = "match, first, last, partner, head, left, right, left1, right1, left2 and so on";

impl Key {
    /// Bins may follow, as in `speaker.age/30/65`.
    pub fn parse(text: &str, search: &Search) -> Result<Key, Error> {
        Key::without_bins(text, search).or_else(|error| {
            let mut splits = text.rmatch_indices('/').map(|(at, _)| (&text[..at], &text[at + 1..]));
            let known = splits.find_map(|(name, bins)| Some((Key::without_bins(name, search).ok()?, bins)));
            let (key, bins) = known.ok_or(error)?;
            Ok(Key { name: text.trim().into(), bins: Some(Bins::parse(bins.split('/'))?), ..key })
        })
    }

    fn without_bins(text: &str, search: &Search) -> Result<Key, Error> {
        let (text, catalog) = (text.trim(), search.index().catalog());
        let (anchor, attribute) = match (anchor(text), text.split_once(':')) {
            (Some(anchor), _) if anchor != Anchor::Head || !catalog.attributes.contains(text) => (anchor, "word"),
            (_, Some((head, tail))) if attribute(text, catalog).is_none() => {
                let unknown = || format!("`{head}` in `{text}` is no anchor. The anchors are {ANCHORS}");
                (anchor(head).ok_or_else(|| Error::Refused(unknown()))?, tail)
            }
            _ => (Anchor::Match, text),
        };
        if anchor == Anchor::Partner && !search.has_partners() {
            return Err(Error::Refused(format!(
                "`{text}` needs a query with a partner: B in `A within 3 B`, or a token marked with @"
            )));
        }
        if anchor == Anchor::Head {
            require_dependencies(&format!("`{text}`"), search)?;
        }
        let folded = match attribute {
            _ if catalog.attributes.contains(attribute) => None,
            "lc" => Some("word"),
            "word_lc" | "norm_lc" | "lemma_lc" => attribute.strip_suffix("_lc"),
            _ => None,
        };
        let attribute =
            self::attribute(folded.unwrap_or(attribute), catalog).ok_or_else(|| unknown(attribute, catalog))?;
        let is_code = matches!(&attribute, Attribute::OfSpan { layer, .. } if catalog.collections.contains(layer));
        Ok(Key { name: text.into(), anchor, attribute, is_lower_case: folded.is_some(), bins: None, is_code })
    }

    pub fn parse_all(texts: &[String], search: &Search) -> Result<Vec<Key>, Error> {
        texts.iter().map(|text| Key::parse(text, search)).collect()
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// A value as the key gives it.
    #[inline]
    fn finish<'t>(&self, value: &'t str) -> Cow<'t, str> {
        match &self.bins {
            Some(bins) => bins.of(value),
            None if self.is_lower_case => value.to_lowercase().into(),
            None => value.into(),
        }
    }

    pub(crate) fn heading(&self) -> Heading {
        let may_hold_numbers = self.may_hold_numbers() && !self.is_code;
        Heading { name: self.name.clone(), content: Content::Text, may_hold_numbers }
    }

    /// In a concordance, where it is not the value of a row.
    pub(crate) fn column_heading(&self) -> Heading {
        match self.attribute {
            _ if self.bins.is_some() => self.heading(),
            Attribute::Words => Heading::new(&self.name, Content::Count),
            Attribute::Duration | Attribute::Rate | Attribute::Offset | Attribute::Sound(_) => {
                Heading::new(&self.name, Content::Number)
            }
            _ => self.heading(),
        }
    }

    /// Whether its values are worked out, and not looked up.
    pub(crate) fn is_number(&self) -> bool {
        matches!(
            self.attribute,
            Attribute::Offset
                | Attribute::Time
                | Attribute::Duration
                | Attribute::Words
                | Attribute::Rate
                | Attribute::Sound(_)
        )
    }

    pub(crate) fn may_hold_numbers(&self) -> bool {
        match &self.attribute {
            Attribute::OfToken(name) => name == "dur",
            Attribute::OfTranscript(key) => key != NAME,
            Attribute::OfSpeaker(_) | Attribute::OfContribution(_) | Attribute::OfSpan { .. } => true,
            Attribute::Duration | Attribute::Words | Attribute::Rate | Attribute::Offset | Attribute::Sound(_) => true,
            Attribute::Shown | Attribute::Speaker | Attribute::Person | Attribute::Concurrent | Attribute::Time => {
                false
            }
        }
    }

    /// Whether each token has a value of its own.
    pub(crate) fn is_of_tokens(&self) -> bool {
        matches!(self.attribute, Attribute::Shown | Attribute::OfToken(_))
    }

    /// Whether the key says who spoke a hit or where, and so divides the corpus's words as well.
    pub(crate) fn is_group(&self) -> bool {
        matches!(self.anchor, Anchor::Match | Anchor::First)
            && matches!(
                self.attribute,
                Attribute::Speaker | Attribute::Person | Attribute::OfSpeaker(_) | Attribute::OfTranscript(_)
            )
    }

    /// Refuses the keys that have an order, but no value to count or export.
    pub(crate) fn require_value(&self) -> Result<(), Error> {
        let instead = match (self.anchor, &self.attribute) {
            (_, Attribute::Time) => "exports have the columns start and end",
            (Anchor::Left(None), _) => "name one neighbour, as in left1:pos",
            (Anchor::Right(None), _) => "name one neighbour, as in right1:pos",
            _ => return Ok(()),
        };
        Err(Error::Refused(format!("`{}` is only for sorting; {instead}", self.name)))
    }
}

/// What a concordance of these hits has in the column of this name. `None` if that is no key.
pub fn column_of(name: &str, search: &Search, hits: &[Found]) -> Option<Vec<Cell>> {
    let key = Key::parse(name, search).ok().filter(|key| key.require_value().is_ok())?;
    let bound = BoundKey::new(&key, search);
    Some(hits.iter().map(|found| bound.reader(found.segment).cell(found)).collect())
}

fn anchor(name: &str) -> Option<Anchor> {
    let distance = |side: &str| match name.strip_prefix(side)? {
        "" => Some(None),
        digits => digits.parse().ok().filter(|&distance| distance > 0).map(Some),
    };
    match name {
        "match" => Some(Anchor::Match),
        "first" => Some(Anchor::First),
        "last" => Some(Anchor::Last),
        "head" => Some(Anchor::Head),
        "partner" => Some(Anchor::Partner),
        _ => distance("left").map(Anchor::Left).or(distance("right").map(Anchor::Right)),
    }
}

fn attribute(name: &str, catalog: &Catalog) -> Option<Attribute> {
    Some(match name {
        "word" => Attribute::Shown,
        "speaker" => Attribute::Speaker,
        "time" => Attribute::Time,
        "transcript" => Attribute::OfTranscript(NAME.into()),
        _ if catalog.attributes.contains(name) || FORM_ATTRIBUTES.contains(&name) => Attribute::OfToken(name.into()),
        "person" => of_layer(name, catalog).unwrap_or(Attribute::Person),
        "u.concurrent" => of_layer(name, catalog).unwrap_or(Attribute::Concurrent),
        "floor.offset" if !catalog.layers.contains_key("floor") => Attribute::Offset,
        "floor.offset_exact" if !catalog.layers.contains_key("floor") => {
            Attribute::OfSpan { layer: FLOOR.into(), name: OFFSET_EXACT.into() }
        }
        _ => return metadata(&name.to_lowercase(), catalog).or_else(|| of_layer(name, catalog)).or(number(name)),
    })
}

fn number(name: &str) -> Option<Attribute> {
    match name {
        "duration" => Some(Attribute::Duration),
        "words" => Some(Attribute::Words),
        "rate" => Some(Attribute::Rate),
        _ => Acoustic::from_name(name).map(Attribute::Sound),
    }
}

/// `wanted` is what needs them.
pub(crate) fn require_dependencies(wanted: &str, search: &Search) -> Result<(), Error> {
    let cause = match search.index() {
        index if index.catalog().dependencies => return Ok(()),
        index if index.format() < 2 => "this index is too old to hold them. Rebuild it with `corpus-index build`",
        _ => "this corpus has none. They come from CoNLL-U, TEI's linkGrp, CHAT's %gra or a tagger",
    };
    Err(Error::Refused(format!("{wanted} needs dependencies, and {cause}")))
}

fn metadata(name: &str, catalog: &Catalog) -> Option<Attribute> {
    match name.split_once('.')? {
        ("speaker", key) if catalog.speaker_keys.contains(key) => Some(Attribute::OfSpeaker(key.into())),
        ("transcript", key) if catalog.transcript_keys.contains(key) => Some(Attribute::OfTranscript(key.into())),
        ("transcript", "name") => Some(Attribute::OfTranscript(NAME.into())),
        _ => None,
    }
}

/// `en`, `seg.type`, or `<lemma>` for a layer that has the name of an attribute.
fn of_layer(name: &str, catalog: &Catalog) -> Option<Attribute> {
    let bracketed = name.strip_prefix('<').and_then(|name| name.strip_suffix('>'));
    let name = bracketed.map_or(name, |name| name.trim_end_matches('/'));
    let is_of_units = |name: &str| catalog.unit_tiers.contains_key(name) || catalog.tiers_with(name).next().is_some();
    let (layer, name) = match name.rsplit_once('.') {
        _ if is_of_units(name) => return Some(Attribute::OfToken(name.into())),
        Some((tier, name)) if catalog.tiers_with(name).any(|known| known == tier) => {
            return Some(Attribute::OfToken(name.into()));
        }
        _ if name != "u" && catalog.layers.contains_key(name) => (name, SPAN_VALUE),
        Some((layer, name)) if catalog.layers.get(layer)?.contains(name) => (layer, name),
        _ => return None,
    };
    Some(match layer {
        "u" => Attribute::OfContribution(name.into()),
        _ => Attribute::OfSpan { layer: layer.into(), name: name.into() },
    })
}

fn unknown(name: &str, catalog: &Catalog) -> Error {
    let attributes = || catalog.attributes.iter().map(String::as_str);
    let mut metadata = catalog.metadata_names();
    metadata.extend(["person".into(), "transcript".into()]);
    let mut layers = vec!["floor.offset".to_owned(), "u.concurrent".to_owned()];
    for (layer, names) in &catalog.layers {
        layers.extend((layer != "u").then(|| layer.clone()));
        layers.extend(names.iter().map(|name| format!("{layer}.{name}")));
    }
    let known = || {
        let others = metadata.iter().chain(&layers).map(String::as_str);
        let others = others.chain(Acoustic::ALL.map(Acoustic::name));
        attributes().chain(others).chain(["match", "left", "right", "partner", "time", "duration", "words", "rate"])
    };
    let meant = known()
        .find(|known| known.split_once('.').is_some_and(|(_, key)| key == name))
        .or_else(|| known().find(|known| known.strip_prefix(name).is_some_and(|rest| rest.starts_with('_'))))
        .or_else(|| nearest(name, known(), 1).pop());
    Error::Refused(format!(
        "this corpus has no attribute, metadata key or layer `{name}`.{}\nAttributes: {}\nMetadata: {}\nLayers: {}",
        meant.map_or(String::new(), |meant| format!(" Did you mean `{meant}`?")),
        listed(attributes()),
        listed(metadata.iter().map(String::as_str)),
        listed(layers.iter().map(String::as_str)),
    ))
}
