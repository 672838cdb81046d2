//! EXMARaLDA's basic transcription, with an event for each token. Only points whose time the source
//! gives have one.

use std::collections::BTreeMap;
use std::ops::Range;

use corpus_model::{Attributes, Transcript};

use super::schedule::{Schedule, milliseconds, seconds};
use super::sheet::{Lane, lanes};
use crate::Written;
use crate::xml::Writer;

pub(crate) fn write(transcript: &Transcript) -> Written {
    let mut written = Written::default();
    let mut schedule = Schedule::of(transcript, true);
    let known = known_times(transcript, &schedule);
    // Events that do not touch would be two contributions.
    for (contribution, time) in transcript.contributions.iter().zip(&schedule.contributions) {
        let mut next = time.end;
        for token in
            schedule.tokens[contribution.tokens.start as usize..contribution.tokens.end as usize].iter_mut().rev()
        {
            written.lose("ends of words before a silence", usize::from(token.end != next));
            (token.end, next) = (next, token.start);
        }
    }
    let lanes = lanes(transcript, &mut schedule, false, &mut written);
    let of_cells = lanes.iter().flat_map(|lane| &lane.annotations).flat_map(|row| &row.cells).map(|cell| &cell.time);
    let mut points: BTreeMap<u64, String> = schedule
        .tokens
        .iter()
        .chain(of_cells)
        .flat_map(|time| [time.start, time.end])
        .map(|time| (time, String::new()))
        .collect();
    let mut labels: Vec<&str> = Vec::new();
    for lane in lanes.iter().filter(|lane| !lane.label.is_empty()) {
        if !labels.contains(&lane.label.as_str()) {
            labels.push(&lane.label);
        }
    }
    let mut xml = Writer::document();
    xml.open("basic-transcription").open("head");
    write_meta_information(transcript, &mut xml);
    write_speakers(transcript, &labels, &mut xml);
    xml.close().open("basic-body").open("common-timeline");
    for (number, (time, id)) in points.iter_mut().enumerate() {
        *id = format!("T{number}");
        xml.open("tli").attribute("id", id);
        if known.contains(time) {
            xml.attribute("time", &seconds(*time).to_string());
        }
        xml.close();
    }
    xml.close();
    let mut count = 0;
    let mut tier = |lane: &Lane, (category, rank, r#type): (&str, usize, &str), events: Vec<(Range<u64>, String)>| {
        let speaker =
            labels.iter().position(|label| *label == lane.label).map_or(String::new(), |index| format!("SPK{index}"));
        xml.open("tier")
            .attribute("id", &format!("TIE{count}"))
            .attribute("speaker", &speaker)
            .attribute("category", category);
        xml.attribute("type", r#type).attribute("display-name", &lane.name(category, rank));
        for (time, text) in events {
            xml.open("event")
                .attribute("start", &points[&time.start])
                .attribute("end", &points[&time.end])
                .text(&text)
                .close();
        }
        xml.close();
        count += 1;
    };
    for lane in &lanes {
        let events = lane
            .positions(transcript)
            .map(|position| (schedule.tokens[position].clone(), format!("{} ", transcript.tokens[position].shown())));
        if !lane.contributions.is_empty() {
            tier(lane, (lane.main_category(), 0, if lane.has_lone_events { "d" } else { "t" }), events.collect());
        }
        for row in &lane.annotations {
            tier(
                lane,
                (row.category, row.rank, "a"),
                row.cells.iter().map(|cell| (cell.time.clone(), cell.value.into())).collect(),
            );
        }
    }
    xml.close().close();
    written.text = xml.finish();
    written
}

fn known_times(transcript: &Transcript, schedule: &Schedule) -> foldhash::HashSet<u64> {
    let times =
        transcript.tokens.iter().zip(&schedule.tokens).filter_map(|(token, planned)| Some((token.time?, planned)));
    let ends = times.flat_map(|(time, planned)| {
        [(time.start_exact, time.start, planned.start), (time.end_exact, time.end, planned.end)]
    });
    let of_spans = transcript.layers.iter().flat_map(|layer| &layer.spans).map(|span| span.time);
    let of_units = transcript.unit_tiers.iter().flat_map(|tier| &tier.units).map(|unit| unit.time);
    let of_others = of_spans
        .chain(of_units)
        .flatten()
        .flat_map(|time| [(time.start_exact, time.start), (time.end_exact, time.end)]);
    ends.filter(|&(is_exact, time, planned)| is_exact && milliseconds(time) == planned)
        .map(|(.., planned)| planned)
        .chain(of_others.filter(|(is_exact, _)| *is_exact).map(|(_, seconds)| milliseconds(seconds)))
        .collect()
}

fn write_meta_information(transcript: &Transcript, xml: &mut Writer) {
    let value = |key| transcript.metadata.get(key).unwrap_or_default();
    xml.open("meta-information")
        .open("project-name")
        .text(value("project"))
        .close()
        .open("transcription-name")
        .text(value("title"))
        .close();
    let urls = transcript.media.iter().map(|media| media.url.as_str());
    for url in urls.chain(transcript.media.is_empty().then_some("")) {
        xml.open("referenced-file").attribute_even_if_empty("url", url).close();
    }
    write_own_keys("ud-meta-information", &transcript.metadata, &["project", "title", "comment", "convention"], xml);
    xml.open("comment")
        .text(value("comment"))
        .close()
        .open("transcription-convention")
        .text(value("convention"))
        .close()
        .close();
}

fn write_speakers(transcript: &Transcript, labels: &[&str], xml: &mut Writer) {
    xml.open("speakertable");
    for (index, label) in labels.iter().enumerate() {
        let known = transcript.speakers.iter().find(|speaker| speaker.label == label);
        let metadata = known.map(|speaker| speaker.metadata.clone()).unwrap_or_default();
        let sex = match metadata.get("sex").map(str::to_lowercase).as_deref() {
            Some("f" | "female" | "2") => "f",
            Some("m" | "male" | "1") => "m",
            _ => "u",
        };
        xml.open("speaker").attribute("id", &format!("SPK{index}")).open("abbreviation").text(label).close();
        xml.open("sex").attribute("value", sex).close();
        for name in ["languages-used", "l1", "l2"] {
            xml.open(name).close();
        }
        write_own_keys("ud-speaker-information", &metadata, &[], xml);
        xml.open("comment").close().close();
    }
    xml.close();
}

fn write_own_keys(holder: &str, metadata: &Attributes, written_elsewhere: &[&str], xml: &mut Writer) {
    xml.open(holder);
    for (key, value) in metadata.iter().filter(|(key, _)| !written_elsewhere.contains(key)) {
        xml.open("ud-information").attribute("attribute-name", key).text(value).close();
    }
    xml.close();
}
