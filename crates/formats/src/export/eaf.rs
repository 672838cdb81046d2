//! ELAN's annotation documents, of a transcript or of any timed values.

use std::ops::Range;

use corpus_model::{Attributes, Media, Transcript};

use super::running_text;
use super::schedule::{Schedule, milliseconds};
use super::sheet::{Cell, RowKind, lanes, report_times_and_speakers};
use crate::Written;
use crate::xml::Writer;

/// A linguistic type: its name and its constraint. Without one, annotations have times of their own.
type Type = (&'static str, &'static str);

const INDEPENDENT: Type = ("independent", "");
const ASSOCIATED: Type = ("associated", "Symbolic_Association");
/// Reading tells tiers of units by these names.
const TIMED_UNITS: Type = ("units-timed", "");
const ORDERED_UNITS: Type = ("units-ordered", "Symbolic_Subdivision");

#[derive(Default)]
pub struct Eaf {
    tiers: Vec<Tier>,
    annotations: usize,
}

struct Tier {
    name: String,
    speaker: String,
    r#type: Type,
    parent: Option<usize>,
    /// Each with its number.
    annotations: Vec<(usize, Anchor, String)>,
}

#[derive(Clone)]
enum Anchor {
    Time(Range<u64>),
    /// The number of another annotation.
    Like(usize),
}

/// Seconds by which the latest recording starts after time 0. ELAN counts from when all are running.
fn lead(media: &[Media]) -> f64 {
    media.iter().map(|media| -media.offset).fold(0.0, f64::max)
}

impl Eaf {
    /// Adds values with their start and end in seconds. Those that overlap go on further tiers.
    pub fn add_values(&mut self, name: &str, mut values: Vec<(f64, f64, String)>) {
        values.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut rows: Vec<(usize, u64)> = Vec::new();
        for (start, end, value) in values {
            let time = milliseconds(start)..milliseconds(end).max(milliseconds(start) + 1);
            let row = rows.iter().position(|(_, end)| *end <= time.start).unwrap_or_else(|| {
                let name = if rows.is_empty() { name.into() } else { format!("{name} ({})", rows.len() + 1) };
                rows.push((self.add_tier(name, "", INDEPENDENT, None), 0));
                rows.len() - 1
            });
            rows[row].1 = time.end;
            self.annotate(rows[row].0, Anchor::Time(time), value);
        }
    }

    fn add_tier(&mut self, mut name: String, speaker: &str, r#type: Type, parent: Option<usize>) -> usize {
        while self.tiers.iter().any(|tier| tier.name == name) {
            name.push('+');
        }
        self.tiers.push(Tier { name, speaker: speaker.into(), r#type, parent, annotations: Vec::new() });
        self.tiers.len() - 1
    }

    fn annotate(&mut self, tier: usize, anchor: Anchor, value: impl Into<String>) -> usize {
        self.annotations += 1;
        self.tiers[tier].annotations.push((self.annotations, anchor, value.into()));
        self.annotations
    }

    pub fn finish(self, media: &[Media], properties: &Attributes) -> String {
        let mut xml = Writer::document();
        // The date is required. A fixed one keeps the output the same for the same input.
        xml.open("ANNOTATION_DOCUMENT").attribute_even_if_empty("AUTHOR", "").attribute("DATE", "1970-01-01T00:00:00Z");
        xml.attribute("FORMAT", "2.8")
            .attribute("VERSION", "2.8")
            .attribute("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
        xml.attribute("xsi:noNamespaceSchemaLocation", "http://www.mpi.nl/tools/elan/EAFv2.8.xsd");
        self.write_header(media, properties, &mut xml);
        let anchors = self.tiers.iter().flat_map(|tier| &tier.annotations);
        let times = anchors.filter_map(|(number, anchor, _)| match anchor {
            Anchor::Time(time) => Some([(time.start, 2 * number - 1), (time.end, 2 * number)]),
            Anchor::Like(_) => None,
        });
        let mut slots: Vec<(u64, usize)> = times.flatten().collect();
        slots.sort_unstable();
        let origin = milliseconds(lead(media));
        xml.open("TIME_ORDER");
        for (time, slot) in slots {
            xml.open("TIME_SLOT")
                .attribute("TIME_SLOT_ID", &format!("ts{slot}"))
                .attribute("TIME_VALUE", &time.saturating_sub(origin).to_string())
                .close();
        }
        xml.close();
        self.tiers.iter().for_each(|tier| self.write_tier(tier, &mut xml));
        let of_units = [TIMED_UNITS, ORDERED_UNITS]
            .into_iter()
            .filter(|r#type| self.tiers.iter().any(|tier| tier.r#type == *r#type));
        let types: Vec<Type> = [INDEPENDENT, ASSOCIATED].into_iter().chain(of_units).collect();
        for (name, constraint) in &types {
            xml.open("LINGUISTIC_TYPE").attribute("LINGUISTIC_TYPE_ID", name).attribute("CONSTRAINTS", constraint);
            xml.attribute("TIME_ALIGNABLE", &constraint.is_empty().to_string())
                .attribute("GRAPHIC_REFERENCES", "false")
                .close();
        }
        for (name, constraint) in types.iter().filter(|(_, constraint)| !constraint.is_empty()) {
            xml.open("CONSTRAINT").attribute("STEREOTYPE", constraint).attribute("DESCRIPTION", name).close();
        }
        xml.close();
        xml.finish()
    }

    fn write_header(&self, media: &[Media], properties: &Attributes, xml: &mut Writer) {
        xml.open("HEADER").attribute_even_if_empty("MEDIA_FILE", "").attribute("TIME_UNITS", "milliseconds");
        for Media { url, mime_type, offset } in media {
            let is_wave = url.to_lowercase().ends_with(".wav");
            let mime_type = if is_wave {
                "audio/x-wav"
            } else if mime_type.is_empty() {
                "unknown"
            } else {
                mime_type
            };
            xml.open("MEDIA_DESCRIPTOR").attribute("MEDIA_URL", url).attribute("MIME_TYPE", mime_type);
            if let origin @ 1.. = milliseconds(offset + lead(media)) {
                xml.attribute("TIME_ORIGIN", &origin.to_string());
            }
            xml.attribute("RELATIVE_MEDIA_URL", if url.contains(':') { "" } else { url }).close();
        }
        let last = self.annotations.to_string();
        for (name, value) in properties.iter().chain([("lastUsedAnnotationId", last.as_str())]) {
            xml.open("PROPERTY").attribute("NAME", name).text(value).close();
        }
        xml.close();
    }

    fn write_tier(&self, tier: &Tier, xml: &mut Writer) {
        xml.open("TIER")
            .attribute("TIER_ID", &tier.name)
            .attribute("LINGUISTIC_TYPE_REF", tier.r#type.0)
            .attribute("PARTICIPANT", &tier.speaker);
        xml.attribute("PARENT_REF", tier.parent.map_or("", |parent| &self.tiers[parent].name));
        let mut previous = None;
        for (number, anchor, value) in &tier.annotations {
            xml.open("ANNOTATION");
            match anchor {
                Anchor::Time(_) => xml
                    .open("ALIGNABLE_ANNOTATION")
                    .attribute("TIME_SLOT_REF1", &format!("ts{}", 2 * number - 1))
                    .attribute("TIME_SLOT_REF2", &format!("ts{}", 2 * number)),
                Anchor::Like(other) => {
                    let before = previous.replace((other, number)).filter(|(parent, _)| *parent == other);
                    xml.open("REF_ANNOTATION").attribute("ANNOTATION_REF", &format!("a{other}"));
                    xml.attribute(
                        "PREVIOUS_ANNOTATION",
                        &before.map_or(String::new(), |(_, number)| format!("a{number}")),
                    )
                }
            };
            xml.attribute("ANNOTATION_ID", &format!("a{number}"))
                .open("ANNOTATION_VALUE")
                .text(value)
                .close()
                .close()
                .close();
        }
        xml.close();
    }
}

pub(crate) fn write(transcript: &Transcript) -> Written {
    let (mut eaf, mut written) = (Eaf::default(), Written::default());
    let mut schedule = Schedule::of(transcript, true);
    let mut of_tokens = vec![0; transcript.tokens.len()];
    for lane in lanes(transcript, &mut schedule, true, &mut written) {
        if !lane.contributions.is_empty() {
            let speech = eaf.add_tier(lane.name(lane.main_category(), 0), &lane.label, INDEPENDENT, None);
            for &index in &lane.contributions {
                let text = running_text(transcript.tokens_of(&transcript.contributions[index]));
                eaf.annotate(speech, Anchor::Time(schedule.contributions[index].clone()), text);
            }
        }
        // Not a child of the speech tier, since pympi cannot follow references into such a tier.
        let words = lane.has_words().then(|| eaf.add_tier(lane.name("words", 0), &lane.label, INDEPENDENT, None));
        for (words, position) in words.into_iter().cycle().zip(lane.positions(transcript)) {
            let time = Anchor::Time(schedule.tokens[position].clone());
            of_tokens[position] = eaf.annotate(words, time, transcript.tokens[position].shown());
        }
        // The last tier of units, and the numbers of its annotations.
        let (mut units, mut of_units) = (None, Vec::new());
        for row in &lane.annotations {
            let (r#type, parent) = match row.kind {
                RowKind::Spans => (INDEPENDENT, None),
                RowKind::OfTokens => (ASSOCIATED, words),
                RowKind::Units { are_even: true } => (ORDERED_UNITS, words),
                RowKind::Units { are_even: false } => (TIMED_UNITS, None),
                RowKind::OfUnits => (ASSOCIATED, units),
            };
            let tier = eaf.add_tier(lane.name(row.category, row.rank), &lane.label, r#type, parent);
            let owners = if row.kind == RowKind::OfUnits { &of_units } else { &of_tokens };
            let annotate = |cell: &Cell| {
                let anchor =
                    if parent.is_some() { Anchor::Like(owners[cell.owner]) } else { Anchor::Time(cell.time.clone()) };
                eaf.annotate(tier, anchor, cell.value)
            };
            let numbers: Vec<usize> = row.cells.iter().map(annotate).collect();
            if matches!(row.kind, RowKind::Units { .. }) {
                (units, of_units) = (Some(tier), numbers);
            }
        }
    }
    report_times_and_speakers(transcript, &schedule, &mut written);
    written.text = eaf.finish(&transcript.media, &transcript.metadata);
    written
}
