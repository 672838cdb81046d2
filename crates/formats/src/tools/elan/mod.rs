//! ELAN's annotation documents.

mod annotations;

use corpus_model::{Text, Transcript};

use super::draft::Draft;
use super::tiers::{Role, Score, Tier, too_many_tiers};
use crate::time::number;
use crate::xml::{self, Content, Cursor, Element};
use crate::{Context, Document, Error, limits};
use annotations::{Annotation, Axis};

/// A file's content. Only its small parts are elements.
struct Parsed {
    /// With tiers that have no content.
    root: Element,
    /// The id, the value and the offset of each time slot.
    slots: Vec<(Text, Text, usize)>,
    /// By tier.
    annotations: Vec<Vec<Annotation>>,
}

fn parse(document: &Document) -> Result<Parsed, Error> {
    let (mut cursor, tag) = Cursor::at_root(document)?;
    let mut parsed = Parsed { root: Element::opened(&cursor, tag), slots: Vec::new(), annotations: Vec::new() };
    while let Some(tag) = cursor.child()? {
        match tag.name {
            "TIME_ORDER" => {
                while let Some(slot) = cursor.child()? {
                    let [id, value] =
                        ["TIME_SLOT_ID", "TIME_VALUE"].map(|name| cursor.attribute(name).unwrap_or_default().into());
                    parsed.slots.extend((slot.name == "TIME_SLOT").then_some((id, value, slot.offset)));
                    cursor.skip()?;
                }
            }
            "TIER" if parsed.annotations.len() == limits::LAYERS => return Err(too_many_tiers(document, tag.offset)),
            "TIER" => {
                parsed.root.content.push(Content::Element(Element::opened(&cursor, tag)));
                parsed.annotations.push(annotations::read_tier(&mut cursor)?);
            }
            "HEADER" | "LINGUISTIC_TYPE" => {
                parsed.root.content.push(Content::Element(Element::read(&mut cursor, tag)?))
            }
            _ => cursor.skip()?,
        }
    }
    cursor.finish().map(|()| parsed)
}

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    xml::expand_entities(document)?;
    let Parsed { root, slots, mut annotations } = parse(document)?;
    let mut draft = Draft::new(document, context);
    let clock = read_header(&root, &mut draft);
    let elements: Vec<&Element> = root.named("TIER").collect();
    let mut tiers: Vec<Tier> = elements.iter().map(|element| describe(element, &elements, &root)).collect();
    let order = parents_first(&tiers).map_err(|index| {
        document.error(elements[index].offset, "this tier depends on itself", "Correct its PARENT_REF.")
    })?;
    let timed = |(id, value, offset): (Text, Text, usize)| {
        (id, draft.seconds(Some(&value), offset).map(|value| (value + clock.origin) / clock.per_second))
    };
    let (ids, times): (Vec<_>, Vec<_>) = slots.into_iter().map(timed).unzip();
    let mut axis = Axis::new(ids, &times);
    for index in order {
        tiers[index].events = axis.events(std::mem::take(&mut annotations[index]), &mut draft)?;
    }
    drop((axis, times));
    Score::read(tiers, false, None, draft)
}

/// How a slot's value becomes seconds in the first recording.
#[derive(Clone, Copy)]
struct Clock {
    per_second: f64,
    origin: f64,
}

fn read_header(root: &Element, draft: &mut Draft) -> Clock {
    draft.set_metadata("author", root.attribute("AUTHOR").unwrap_or_default());
    let Some(header) = root.child("HEADER") else {
        return Clock { per_second: 1000.0, origin: 0.0 };
    };
    let per_second = match header.attribute("TIME_UNITS") {
        Some("PAL-frames") => 25.0,
        Some("NTSC-frames") => 30_000.0 / 1001.0,
        _ => 1000.0,
    };
    let origin_of = |media: &Element| media.attribute("TIME_ORIGIN").and_then(number).unwrap_or_default();
    let origin = header.child("MEDIA_DESCRIPTOR").map(origin_of).unwrap_or_default();
    for media in header.named("MEDIA_DESCRIPTOR") {
        let known = draft.transcript.media.len();
        let mime_type = media.attribute("MIME_TYPE").filter(|name| name.contains('/'));
        draft.add_media(
            media.attribute("RELATIVE_MEDIA_URL").or(media.attribute("MEDIA_URL")),
            mime_type.unwrap_or_default(),
        );
        if let Some(added) = draft.transcript.media.get_mut(known) {
            added.offset = (origin_of(media) - origin) / per_second;
        }
    }
    draft.add_media(header.attribute("MEDIA_FILE"), "");
    for property in header.named("PROPERTY") {
        if let Some(name) =
            property.attribute("NAME").filter(|name| *name != "URN" && !name.starts_with("lastUsedAnnotation"))
        {
            draft.set_metadata(name, &property.text());
        }
    }
    Clock { per_second, origin }
}

fn describe(element: &Element, all: &[&Element], root: &Element) -> Tier {
    let attribute = |name| Text::new(element.attribute(name).unwrap_or_default());
    let parent = element
        .attribute("PARENT_REF")
        .and_then(|name| all.iter().position(|other| other.attribute("TIER_ID") == Some(name)));
    let mut types = root.named("LINGUISTIC_TYPE");
    let r#type =
        types.find(|r#type| r#type.attribute("LINGUISTIC_TYPE_ID") == element.attribute("LINGUISTIC_TYPE_REF"));
    // Nobody picks speech from a list.
    let role = r#type.and_then(|r#type| r#type.attribute("CONTROLLED_VOCABULARY_REF")).map(|_| Role::Annotation);
    // What `convert` calls the types of such tiers.
    let role = element
        .attribute("LINGUISTIC_TYPE_REF")
        .filter(|name| name.starts_with("units-"))
        .map(|_| Role::Units)
        .or(role);
    let language = Some(attribute("LANG_REF")).filter(|language| language != "und").unwrap_or_default();
    let type_name = attribute("LINGUISTIC_TYPE_REF");
    let constraint = r#type.and_then(|r#type| r#type.attribute("CONSTRAINTS"));
    Tier {
        is_subdivision: parent.is_some() && constraint.is_some_and(|constraint| constraint != "Symbolic_Association"),
        type_name,
        name: attribute("TIER_ID"),
        speaker: attribute("PARTICIPANT"),
        language,
        parent,
        role,
        ..Tier::default()
    }
}

/// The indexes of the tiers, or that of one whose parents form a circle.
fn parents_first(tiers: &[Tier]) -> Result<Vec<usize>, usize> {
    let depth = |index: usize| {
        std::iter::successors(tiers[index].parent, |&parent| tiers[parent].parent).take(limits::NESTING).count()
    };
    let mut order: Vec<usize> = (0..tiers.len()).collect();
    order.sort_by_cached_key(|&index| depth(index));
    order.last().filter(|&&last| depth(last) == limits::NESTING).copied().map_or(Ok(order), Err)
}
