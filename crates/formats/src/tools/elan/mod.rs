//! ELAN's annotation documents.

mod annotations;

use corpus_model::{Text, Transcript};
use foldhash::HashMap;

use super::draft::Draft;
use super::tiers::{Mark, Role, Score, Tier, too_many_tiers};
use crate::time::number;
use crate::xml::Element;
use crate::{Context, Document, Error, limits};
use annotations::{read_aligned, read_referring, read_slots};

/// Where each annotation is, by its id.
type Extents<'a> = HashMap<&'a str, (Mark, Mark)>;

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let root = Element::parse(document)?;
    let mut draft = Draft::new(document, context);
    let clock = read_header(&root, &mut draft);
    let elements: Vec<&Element> = root.named("TIER").collect();
    if let Some(surplus) = elements.get(limits::LAYERS) {
        return Err(too_many_tiers(document, surplus.offset));
    }
    let mut tiers: Vec<Tier> = elements.iter().map(|element| describe(element, &elements, &root)).collect();
    let order = parents_first(&tiers).map_err(|index| {
        document.error(elements[index].offset, "this tier depends on itself", "Correct its PARENT_REF.")
    })?;
    let mut slots = read_slots(&root, clock, &mut draft);
    let mut extents = Extents::default();
    for index in order {
        let annotations = || elements[index].named("ANNOTATION").flat_map(Element::children);
        let (aligned, referring): (Vec<_>, Vec<_>) =
            annotations().partition(|annotation| annotation.name == "ALIGNABLE_ANNOTATION");
        tiers[index].events = read_aligned(&aligned, &mut slots, &mut extents, &mut draft);
        tiers[index].events.append(&mut read_referring(referring, &mut extents, &mut draft)?);
    }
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
