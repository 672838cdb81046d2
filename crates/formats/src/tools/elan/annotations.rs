//! Time slots, and where on the axis each annotation is.

use super::{Clock, Extents};
use crate::Error;
use crate::tools::draft::Draft;
use crate::tools::tiers::{Event, Mark};
use crate::xml::Element;
use foldhash::HashMap;

pub(super) struct Slot {
    mark: Mark,
    /// False while a slot without a time only has the position that the list of slots suggests.
    is_settled: bool,
}

pub(super) fn read_slots<'a>(root: &'a Element, clock: Clock, draft: &mut Draft) -> HashMap<&'a str, Slot> {
    let elements: Vec<&Element> = root.named("TIME_ORDER").flat_map(|order| order.named("TIME_SLOT")).collect();
    let seconds = |element: &&Element| {
        Some((draft.seconds(element.attribute("TIME_VALUE"), element.offset)? + clock.origin) / clock.per_second)
    };
    let times: Vec<Option<f64>> = elements.iter().map(seconds).collect();
    let slots = spread(&times)
        .into_iter()
        .zip(&times)
        .map(|(at, &seconds)| Slot { mark: Mark { at, seconds }, is_settled: seconds.is_some() });
    elements.iter().map(|element| element.attribute("TIME_SLOT_ID").unwrap_or_default()).zip(slots).collect()
}

/// Fills the gaps in a list of numbers evenly.
fn spread(known: &[Option<f64>]) -> Vec<f64> {
    let mut all: Vec<f64> = Vec::with_capacity(known.len());
    for run in known.split_inclusive(Option::is_some) {
        let steps = run.len() as f64;
        let (before, after) = (all.last().copied(), run[run.len() - 1]);
        let from = before.unwrap_or(after.unwrap_or_default() - steps / 1000.0);
        let to = after.unwrap_or(from + steps / 1000.0);
        all.extend((1..run.len()).map(|step| from + (to - from) * step as f64 / steps));
        all.push(to);
    }
    all
}

pub(super) fn read_aligned<'a>(
    annotations: &[&'a Element],
    slots: &mut HashMap<&'a str, Slot>,
    extents: &mut Extents<'a>,
    draft: &mut Draft,
) -> Vec<Event> {
    let ends = |annotation: &'a Element| {
        ["TIME_SLOT_REF1", "TIME_SLOT_REF2"].map(|name| annotation.attribute(name).unwrap_or_default())
    };
    // The parts of a subdivision form a chain from slot to slot, which places those without a time.
    let mut next: HashMap<&str, &str> = annotations.iter().map(|annotation| ends(annotation).into()).collect();
    for [start, _] in annotations.iter().map(|annotation| ends(annotation)) {
        let settled = |id: &str| slots.get(id).filter(|slot| slot.is_settled).map(|slot| slot.mark.at);
        let mut chain = vec![start];
        while let Some(id) =
            chain.last().filter(|last| settled(last).is_some() == (chain.len() == 1)).and_then(|last| next.remove(last))
        {
            chain.push(id);
        }
        let known: Vec<_> = chain.iter().map(|id| settled(id)).collect();
        if known.last().is_some_and(Option::is_some) {
            for (id, at) in chain.into_iter().zip(spread(&known)) {
                slots.entry(id).and_modify(|slot| (slot.mark.at, slot.is_settled) = (at, true));
            }
        }
    }
    let mut events: Vec<Event> = Vec::new();
    for annotation in annotations {
        let [start, end] = ends(annotation).map(|id| {
            let slot = slots.get_mut(id).map(|slot| {
                slot.is_settled = true;
                slot.mark
            });
            if slot.is_none() {
                draft.context.report(
                    &crate::doubts::LOST_TARGET,
                    annotation.offset,
                    format!("there is no time slot \"{id}\""),
                );
            }
            slot
        });
        let at = end.or(events.last().map(|before| before.end)).map_or(0.0, |mark| mark.at);
        let start = start.unwrap_or(Mark { at, seconds: None });
        events.push(event(annotation, (start, end.unwrap_or(Mark { seconds: None, ..start })), extents));
    }
    events
}

/// Annotations that refer to the same one share its stretch, in the order of their chain.
pub(super) fn read_referring<'a>(
    mut annotations: Vec<&'a Element>,
    extents: &mut Extents<'a>,
    draft: &mut Draft,
) -> Result<Vec<Event>, Error> {
    let target = |annotation: &'a Element| annotation.attribute("ANNOTATION_REF").unwrap_or_default();
    annotations.sort_by_key(|annotation| target(annotation));
    let mut events = Vec::new();
    for parts in annotations.chunk_by(|a, b| target(a) == target(b)) {
        let Some(&(start, end)) = extents.get(target(parts[0])) else {
            let cause = format!("this refers to the annotation \"{}\", which is on no tier above it", target(parts[0]));
            return Err(draft.document.error(
                parts[0].offset,
                cause,
                "Correct its ANNOTATION_REF, or open and save the file in ELAN.",
            ));
        };
        let boundary = |index: usize| match index {
            0 => start,
            _ if index == parts.len() => end,
            _ => Mark { at: start.at + (end.at - start.at) * index as f64 / parts.len() as f64, seconds: None },
        };
        for (index, part) in chained(parts).into_iter().enumerate() {
            events.push(Event {
                is_first_part: index == 0,
                ..event(part, (boundary(index), boundary(index + 1)), extents)
            });
        }
    }
    Ok(events)
}

/// The order of PREVIOUS_ANNOTATION, or that of the file if the chain is broken.
fn chained<'a>(parts: &[&'a Element]) -> Vec<&'a Element> {
    let mut followers: HashMap<Option<&str>, &Element> =
        parts.iter().map(|part| (part.attribute("PREVIOUS_ANNOTATION"), *part)).collect();
    let first = followers.remove(&None);
    let chain: Vec<_> =
        std::iter::successors(first, |part| followers.remove(&part.attribute("ANNOTATION_ID"))).collect();
    if chain.len() == parts.len() { chain } else { parts.to_vec() }
}

fn event<'a>(annotation: &'a Element, (start, end): (Mark, Mark), extents: &mut Extents<'a>) -> Event {
    extents.insert(annotation.attribute("ANNOTATION_ID").unwrap_or_default(), (start, end));
    Event { start, end, text: annotation.text(), offset: annotation.offset, is_first_part: false }
}
