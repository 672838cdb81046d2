//! Time slots and annotations, and where on the axis each is.

use corpus_model::Text;
use foldhash::HashMap;

use crate::Error;
use crate::text::clean;
use crate::tools::draft::Draft;
use crate::tools::tiers::{Event, Mark};
use crate::xml::Cursor;

/// An annotation as the file has it. A tree of elements would take ten times the memory.
pub(super) struct Annotation {
    id: Text,
    /// Its two time slots, or else the annotation that it refers to and the one before it.
    pointers: [Text; 2],
    is_aligned: bool,
    text: Text,
    offset: usize,
}

/// Reads the annotations of the `TIER` that was just opened.
pub(super) fn read_tier(cursor: &mut Cursor) -> Result<Vec<Annotation>, Error> {
    let mut annotations = Vec::new();
    while let Some(holder) = cursor.child()? {
        if holder.name != "ANNOTATION" {
            cursor.skip()?;
            continue;
        }
        while let Some(tag) = cursor.child()? {
            let is_aligned = tag.name == "ALIGNABLE_ANNOTATION";
            let names = if is_aligned {
                ["TIME_SLOT_REF1", "TIME_SLOT_REF2"]
            } else {
                ["ANNOTATION_REF", "PREVIOUS_ANNOTATION"]
            };
            let attribute = |name| Text::from(cursor.attribute(name).unwrap_or_default());
            let (id, pointers) = (attribute("ANNOTATION_ID"), names.map(attribute));
            annotations.push(Annotation {
                id,
                pointers,
                is_aligned,
                text: clean(&cursor.text()?).into(),
                offset: tag.offset,
            });
        }
    }
    Ok(annotations)
}

struct Slot {
    mark: Mark,
    /// False while a slot without a time only has the position that the list of slots suggests.
    is_settled: bool,
}

pub(super) struct Axis {
    slots: HashMap<Text, Slot>,
    /// Where each annotation is, by its id.
    extents: HashMap<Text, (Mark, Mark)>,
}

impl Axis {
    /// From the ids of the time slots, and their seconds.
    pub fn new(ids: Vec<Text>, times: &[Option<f64>]) -> Axis {
        let marks = spread(times).into_iter().zip(times).map(|(at, &seconds)| Mark { at, seconds });
        let slots = marks.map(|mark| Slot { mark, is_settled: mark.seconds.is_some() });
        Axis { slots: ids.into_iter().zip(slots).collect(), extents: HashMap::default() }
    }

    /// The events of a tier. Those of the tiers above it must have been asked for.
    pub fn events(&mut self, mut annotations: Vec<Annotation>, draft: &mut Draft) -> Result<Vec<Event>, Error> {
        annotations.sort_by_key(|annotation| !annotation.is_aligned);
        let mut events = Vec::with_capacity(annotations.len());
        let count = annotations.partition_point(|annotation| annotation.is_aligned);
        let (aligned, referring) = annotations.split_at(count);
        self.settle_slots(aligned);
        self.add_aligned(aligned, &mut events, draft);
        self.add_referring(referring.iter().collect(), &mut events, draft)?;
        Ok(events)
    }

    /// The parts of a subdivision form a chain from slot to slot, which places those without a time.
    fn settle_slots(&mut self, annotations: &[Annotation]) {
        let mut next: HashMap<&str, &str> =
            annotations.iter().map(|one| (&*one.pointers[0], &*one.pointers[1])).collect();
        for annotation in annotations {
            let settled = |id: &str| self.slots.get(id).filter(|slot| slot.is_settled).map(|slot| slot.mark.at);
            let mut chain = vec![annotation.pointers[0].as_str()];
            while let Some(id) = chain
                .last()
                .filter(|last| settled(last).is_some() == (chain.len() == 1))
                .and_then(|last| next.remove(last))
            {
                chain.push(id);
            }
            let known: Vec<_> = chain.iter().map(|id| settled(id)).collect();
            if known.last().is_some_and(Option::is_some) {
                for (id, at) in chain.into_iter().zip(spread(&known)) {
                    self.slots.get_mut(id).into_iter().for_each(|slot| (slot.mark.at, slot.is_settled) = (at, true));
                }
            }
        }
    }

    fn add_aligned(&mut self, annotations: &[Annotation], events: &mut Vec<Event>, draft: &mut Draft) {
        for annotation in annotations {
            let [start, end] = annotation.pointers.each_ref().map(|id| {
                let Some(slot) = self.slots.get_mut(id) else {
                    let message = format!("there is no time slot \"{id}\"");
                    draft.context.report(&crate::doubts::LOST_TARGET, annotation.offset, message);
                    return None;
                };
                slot.is_settled = true;
                Some(slot.mark)
            });
            let at = end.or(events.last().map(|before| before.end)).map_or(0.0, |mark| mark.at);
            let start = start.unwrap_or(Mark { at, seconds: None });
            events.push(self.event(annotation, start, end.unwrap_or(Mark { seconds: None, ..start })));
        }
    }

    /// Annotations that refer to the same one divide its stretch, in the order of their chain.
    fn add_referring(
        &mut self,
        mut annotations: Vec<&Annotation>,
        events: &mut Vec<Event>,
        draft: &Draft,
    ) -> Result<(), Error> {
        annotations.sort_by(|a, b| a.pointers[0].cmp(&b.pointers[0]));
        for parts in annotations.chunk_by(|a, b| a.pointers[0] == b.pointers[0]) {
            let target = &parts[0].pointers[0];
            let Some(&(start, end)) = self.extents.get(target) else {
                let cause = format!("this refers to the annotation \"{target}\", which is on no tier above it");
                let fix = "Correct its ANNOTATION_REF, or open and save the file in ELAN.";
                return Err(draft.document.error(parts[0].offset, cause, fix));
            };
            for (index, part) in chained(parts).into_iter().enumerate() {
                let [start, end] = [index, index + 1].map(|index| start.towards(end, index, parts.len()));
                events.push(Event { is_first_part: index == 0, ..self.event(part, start, end) });
            }
        }
        Ok(())
    }

    fn event(&mut self, annotation: &Annotation, start: Mark, end: Mark) -> Event {
        self.extents.insert(annotation.id.clone(), (start, end));
        Event { start, end, text: annotation.text.clone(), offset: annotation.offset, is_first_part: false }
    }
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

/// The order of PREVIOUS_ANNOTATION, or that of the file if the chain is broken.
fn chained<'a>(parts: &[&'a Annotation]) -> Vec<&'a Annotation> {
    if parts.len() == 1 {
        return parts.to_vec();
    }
    let mut followers: HashMap<&str, &Annotation> = parts.iter().map(|part| (&*part.pointers[1], *part)).collect();
    let first = followers.remove("");
    let chain: Vec<_> = std::iter::successors(first, |part| followers.remove(&*part.id)).collect();
    if chain.len() == parts.len() { chain } else { parts.to_vec() }
}
