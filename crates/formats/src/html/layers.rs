//! The spans of a page, below the talk that they are about.

use std::fmt;

use corpus_model::{Contribution, Layer, Span};

use super::{Escaped, Page};

/// Tokens. A shorter `seg` without a type may be any phrase.
const SHORTEST_PARAGRAPH: usize = 8;

impl<'a> Page<'a> {
    /// Each span is shown where it starts.
    pub(super) fn spans_by_contribution(&self) -> Vec<Vec<(&'a str, &'a Span)>> {
        let contributions = &self.0.contributions;
        let mut all = vec![Vec::new(); contributions.len()];
        for layer in self.0.layers.iter().filter(|layer| layer.name != "overlap") {
            for span in &layer.spans {
                let first = span.extent().start.min(self.0.tokens.len() as u32 - 1);
                let index = contributions.partition_point(|contribution| contribution.tokens.end <= first);
                let is_structure =
                    matches!(layer.name.as_str(), "seg" | "s" | "p" | "ab" | "l" | "lg" | "choice" | "unclear")
                        || layer.name.starts_with("div");
                if !is_structure || !span.value.is_empty() || span.attributes.get("subtype").is_some() {
                    all[index].push((layer.name.as_str(), span));
                }
            }
        }
        all
    }

    /// Layers with a value for most words would bury the talk, so they are folded away.
    pub(super) fn layers(
        &self,
        out: &mut fmt::Formatter,
        contribution: &Contribution,
        spans: &[(&str, &Span)],
        folded: &[&str],
    ) -> fmt::Result {
        let (by_word, others): (Vec<_>, Vec<_>) = spans.iter().partition(|(name, _)| folded.contains(name));
        self.list(out, contribution, &others)?;
        if !by_word.is_empty() {
            out.write_str("<details class=\"key\"><summary>word by word</summary>")?;
            self.list(out, contribution, &by_word)?;
            out.write_str("</details>")?;
        }
        Ok(())
    }

    pub(super) fn layers_of_words(&self) -> Vec<&'a str> {
        let is_dense = |layer: &&Layer| layer.spans.len() >= 20 && layer.spans.len() * 2 > self.0.tokens.len();
        self.0.layers.iter().filter(is_dense).map(|layer| layer.name.as_str()).collect()
    }

    /// For each token, whether a verse, a paragraph or an utterance starts with it.
    pub(super) fn line_starts(&self) -> Vec<bool> {
        let mut starts_line = vec![false; self.0.tokens.len()];
        for layer in &self.0.layers {
            let is_line = |span: &&Span| match (layer.name.as_str(), span.attributes.get("type")) {
                ("l" | "p", _) | ("seg", Some("utterance")) => true,
                ("seg", None) => span.runs[0].len() >= SHORTEST_PARAGRAPH,
                _ => false,
            };
            layer
                .spans
                .iter()
                .filter(|span| !span.runs.is_empty())
                .filter(is_line)
                .for_each(|span| starts_line[span.runs[0].start as usize] = true);
        }
        starts_line
    }

    fn list(&self, out: &mut fmt::Formatter, contribution: &Contribution, spans: &[(&str, &Span)]) -> fmt::Result {
        if spans.is_empty() {
            return Ok(());
        }
        out.write_str("<dl class=\"layers\">")?;
        for layer in spans.chunk_by(|a, b| a.0 == b.0) {
            write!(out, "<dt>{}</dt><dd dir=\"auto\">", Escaped(layer[0].0))?;
            for (_, span) in layer {
                let described = ["subtype", "type", "lang"].into_iter().find_map(|name| span.attributes.get(name));
                let value = if span.value.is_empty() { described.unwrap_or_default() } else { &span.value };
                write!(out, "<span>{}", Escaped(value))?;
                if value.is_empty() || span.runs.as_slice() != std::slice::from_ref(&contribution.tokens) {
                    write!(out, " <span class=\"covered\">‹{}›</span>", Escaped(&self.covered(span)))?;
                }
                out.write_str("</span> ")?;
            }
            out.write_str("</dd>")?;
        }
        out.write_str("</dl>")
    }

    /// The span's tokens, or the first and last of a long one.
    fn covered(&self, span: &Span) -> String {
        let shown = |position: u32| self.0.tokens[position as usize].shown();
        if span.runs.is_empty() {
            return span
                .position
                .checked_sub(1)
                .map_or("at the start".into(), |before| format!("after {}", shown(before)));
        }
        let runs = span.runs.iter().map(|run| match run.len() {
            ..=3 => run.clone().map(shown).collect::<Vec<_>>().join(" "),
            _ => format!("{} … {}", shown(run.start), shown(run.end - 1)),
        });
        runs.collect::<Vec<_>>().join(" + ")
    }
}
