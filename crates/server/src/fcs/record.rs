//! A hit in its contribution, in the data views Hits and Advanced.

use std::ops::Range;

use corpus::Line;
use corpus::XmlWriter as Writer;

use super::Resource;
use super::layers::Layer;
use super::sru::Version;

pub(super) const SCHEMA: &str = "http://clarin.eu/fcs/resource";
/// A contribution can be a speech of an hour. These are tokens.
const MOST_BEFORE: u32 = 40;
const MOST_IN_ALL: u32 = 120;

pub(super) fn views(version: Version) -> &'static [&'static str] {
    if version == Version::Two { &["hits", "adv"] } else { &["hits"] }
}

pub(super) fn media_type(view: &str) -> String {
    format!("application/x-clarin-fcs-{view}+xml")
}

pub(super) struct Record<'c> {
    pub line: Line<'c>,
    /// What is highlighted, in order.
    pub marks: Vec<Range<u32>>,
}

impl Record<'_> {
    /// Each position that is shown, and whether it is highlighted.
    fn tokens(&self) -> Vec<(u32, bool)> {
        let first_mark = self.marks.first().map_or(self.line.extent.start, |mark| mark.start);
        let start = self.line.context.start.max(first_mark.saturating_sub(MOST_BEFORE));
        let shown = start..self.line.context.end.min(start.saturating_add(MOST_IN_ALL));
        shown.map(|at| (at, self.marks.iter().any(|mark| mark.contains(&at)))).collect()
    }

    pub fn write(&self, xml: &mut Writer, resource: &Resource, version: Version, layers: &[Layer]) {
        let (line, tokens) = (&self.line, self.tokens());
        let name: String = form_urlencoded::byte_serialize(line.transcript.name().as_bytes()).collect();
        let (from, to) = (line.extent.start, line.extent.end - 1);
        let page = format!("{}?open={name}", resource.url);
        xml.open("fcs:Resource").attribute("xmlns:fcs", SCHEMA).attribute("pid", &resource.pid).attribute("ref", &page);
        xml.open("fcs:ResourceFragment").attribute("ref", &format!("{page}&at={from}-{to}"));
        for &view in views(version) {
            xml.open("fcs:DataView").attribute("type", &media_type(view));
            if view == "hits" {
                self.write_hits(xml, &tokens)
            } else {
                self.write_advanced(xml, &tokens, layers)
            }
            xml.close();
        }
        xml.close().close();
    }

    fn write_hits(&self, xml: &mut Writer, tokens: &[(u32, bool)]) {
        xml.open("hits:Result").attribute("xmlns:hits", "http://clarin.eu/fcs/dataview/hits");
        for (number, run) in tokens.chunk_by(|a, b| a.1 == b.1).enumerate() {
            let words: Vec<_> = run.iter().map(|&(at, _)| self.line.transcript.shown(at)).collect();
            xml.text(if number == 0 { "" } else { " " });
            match run[0].1 {
                true => xml.open("hits:Hit").text(&words.join(" ")).close(),
                false => xml.text(&words.join(" ")),
            };
        }
        xml.close();
    }

    /// Offsets count the characters of the Hits view from 1, with both ends included.
    fn write_advanced(&self, xml: &mut Writer, tokens: &[(u32, bool)], layers: &[Layer]) {
        let (shown, mut start) = (|at| self.line.transcript.shown(at), 1);
        xml.open("adv:Advanced").attribute("xmlns:adv", "http://clarin.eu/fcs/dataview/advanced");
        // The schema wants the unit on `Segments` only, and CLARIN's client cannot do without it on `Advanced`.
        xml.attribute("unit", "item").open("adv:Segments").attribute("unit", "item");
        for (number, &(at, _)) in (1..).zip(tokens) {
            let end = start + shown(at).chars().count().max(1) - 1;
            xml.open("adv:Segment").attribute("id", &format!("s{number}"));
            xml.attribute("start", &start.to_string()).attribute("end", &end.to_string()).close();
            start = end + 2;
        }
        xml.close().open("adv:Layers");
        for layer in layers {
            let value_at = self.line.transcript.values(layer.attribute);
            xml.open("adv:Layer").attribute("id", &layer.uri());
            for (number, &(at, is_marked)) in (1..).zip(tokens) {
                let value = if layer.name == "text" { shown(at) } else { value_at(at) };
                xml.open("adv:Span").attribute("ref", &format!("s{number}"));
                xml.attribute("highlight", if is_marked { "h1" } else { "" }).text(value).close();
            }
            xml.close();
        }
        xml.close().close();
    }
}
