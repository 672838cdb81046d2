//! A transcript as a page to read or print: one file, without scripts.

mod layers;

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

use corpus_model::{Attributes, Contribution, Kind, Span, Token, Transcript, parts};

use crate::Written;

/// How each page starts, by which it is told from a user's own.
pub const PAGE_START: &str = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"generator\" content=\"corpus-index\">";

/// Shows a user's text as text.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut escaped = String::new();
        crate::xml::escape(self.0, &mut escaped);
        out.write_str(&escaped)
    }
}

pub(crate) fn write(transcript: &Transcript) -> Written {
    // Units and their attributes are listed as spans on their words.
    let mut transcript = Cow::Borrowed(transcript);
    if !transcript.unit_tiers.is_empty() {
        let transcript = transcript.to_mut();
        for tier in std::mem::take(&mut transcript.unit_tiers) {
            for unit in &tier.units {
                for (name, value) in [(&*tier.name, &*unit.value)].into_iter().chain(unit.attributes.iter()) {
                    transcript.layer_mut(name).spans.push(Span::over(unit.token..unit.token + 1, value));
                }
            }
        }
    }
    Written { text: Page(&transcript).to_string(), ..Written::default() }
}

struct Page<'a>(&'a Transcript);

impl Display for Page<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let transcript = self.0;
        let title = Escaped(transcript.metadata.get("title").unwrap_or(&transcript.name));
        writeln!(out, "{PAGE_START}")?;
        writeln!(out, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
        writeln!(
            out,
            "<title>{title}</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>{title}</h1>",
            include_str!("style.css")
        )?;
        metadata(out, "Transcript", &transcript.name, &transcript.metadata)?;
        for speaker in &transcript.speakers {
            metadata(out, "Speaker", &speaker.label, &speaker.metadata)?;
        }
        writeln!(
            out,
            "<p class=\"key\"><mark>spoken in overlap</mark> · <span class=\"uncertain\">uncertain</span> · (0.5) pause · ((event)) · point at a word for its annotation</p>"
        )?;
        writeln!(out, "<table>\n<thead><tr><th>Time</th><th>Speaker</th><th>Talk</th></tr></thead>\n<tbody>")?;
        let (spans, in_overlap) = (self.spans_by_contribution(), self.overlapping_tokens());
        let (folded, starts_line) = (self.layers_of_words(), self.line_starts());
        for (index, contribution) in transcript.contributions.iter().enumerate() {
            let (number, speaker) = (index + 1, transcript.speaker_label(contribution));
            write!(
                out,
                "<tr id=\"u{number}\"><td><a href=\"#u{number}\">{}</a></td>",
                self.when(contribution).unwrap_or(format!("#{number}"))
            )?;
            write!(out, "<th scope=\"row\">{}</th><td>", Escaped(&speaker))?;
            self.talk(out, contribution, &in_overlap, &starts_line)?;
            self.layers(out, contribution, &spans[index], &folded)?;
            writeln!(out, "</td></tr>")?;
        }
        writeln!(out, "</tbody>\n</table>\n</body>\n</html>")
    }
}

impl Page<'_> {
    fn overlapping_tokens(&self) -> Vec<bool> {
        let mut in_overlap = vec![false; self.0.tokens.len()];
        let spans = self.0.layer("overlap").into_iter().flat_map(|layer| &layer.spans);
        spans.flat_map(Span::positions).for_each(|position| in_overlap[position as usize] = true);
        in_overlap
    }

    fn when(&self, contribution: &Contribution) -> Option<String> {
        let time = |position: Option<u32>| self.0.tokens[position? as usize].time;
        let start = contribution.start.or_else(|| Some(time(contribution.tokens.clone().next())?.start))?;
        let end = contribution.end.or_else(|| Some(time(contribution.tokens.clone().next_back())?.end))?;
        Some(format!("{}–{}", clock(start), clock(end)))
    }

    fn talk(
        &self,
        out: &mut fmt::Formatter,
        contribution: &Contribution,
        in_overlap: &[bool],
        starts_line: &[bool],
    ) -> fmt::Result {
        let range = contribution.tokens.start as usize..contribution.tokens.end as usize;
        let (tokens, in_overlap) = (&self.0.tokens[range.clone()], &in_overlap[range]);
        write!(out, "<p dir=\"auto\" lang=\"{}\">", Escaped(tokens.first().map_or("", |token| &token.lang)))?;
        for (index, token) in tokens.iter().enumerate() {
            let is_attached =
                token.kind == Kind::Pc && matches!(token.word.as_str(), "." | "," | "?" | "!" | ":" | ";");
            if index > 0 && starts_line[contribution.tokens.start as usize + index] {
                out.write_str("<br>")?;
            } else if index > 0 && !is_attached {
                out.write_char(' ')?;
            }
            if in_overlap[index] && (index == 0 || !in_overlap[index - 1]) {
                out.write_str("<mark>")?;
            }
            write_token(out, token)?;
            if in_overlap[index] && in_overlap.get(index + 1) != Some(&true) {
                out.write_str("</mark>")?;
            }
        }
        out.write_str("</p>")
    }
}

fn write_token(out: &mut fmt::Formatter, token: &Token) -> fmt::Result {
    let norm = if token.norm == token.word { "" } else { &token.norm };
    let known = [("norm", norm), ("lemma", &token.lemma), ("pos", &token.pos), ("type", &token.r#type)].into_iter();
    let notes: Vec<_> =
        known.filter(|(_, value)| !value.is_empty()).map(|(name, value)| format!("{name}: {value}")).collect();
    let class = match token.kind {
        _ if parts(&token.r#type).any(|part| part == "uncertain") => " class=\"uncertain\"",
        Kind::Word | Kind::Pc => "",
        _ => " class=\"event\"",
    };
    let title = if notes.is_empty() { String::new() } else { format!(" title=\"{}\"", Escaped(&notes.join(", "))) };
    match (class, title.as_str()) {
        ("", "") => write!(out, "{}", Escaped(&token.shown())),
        _ => write!(out, "<span{class}{title}>{}</span>", Escaped(&token.shown())),
    }
}

fn metadata(out: &mut fmt::Formatter, kind: &str, name: &str, metadata: &Attributes) -> fmt::Result {
    if metadata.is_empty() {
        return Ok(());
    }
    write!(out, "<details><summary>{kind} {}</summary><dl>", Escaped(name))?;
    for (key, value) in metadata.iter() {
        write!(out, "<dt>{}</dt><dd>{}</dd>", Escaped(key), Escaped(value))?;
    }
    writeln!(out, "</dl></details>")
}

/// `1:05.3`, or `1:01:05.3` from the first hour on.
fn clock(seconds: f64) -> String {
    let tenths = (seconds * 10.0).round() as u64;
    match (tenths / 36000, tenths / 600 % 60, tenths / 10 % 60, tenths % 10) {
        (0, minutes, seconds, tenth) => format!("{minutes}:{seconds:02}.{tenth}"),
        (hours, minutes, seconds, tenth) => format!("{hours}:{minutes:02}:{seconds:02}.{tenth}"),
    }
}
