//! Comments, backgrounds and events about words, as spans.

use super::Reader;
use crate::Error;
use crate::tools::query_name;
use crate::xml::Element;
use corpus_model::{Span, Text, Transcript};

impl<'e> Reader<'_, '_, 'e> {
    pub(super) fn add_notes(&mut self) -> Result<(), Error> {
        let count = self.draft.position();
        let name =
            |note: &'e Element| (note.attribute("type").unwrap_or("noise"), note.attribute("desc").unwrap_or_default());
        let mut begun = foldhash::HashMap::default();
        let mut found = Vec::new();
        for &(note, position) in &self.notes {
            let before = position.saturating_sub(1)..position.max(1).min(count);
            match note.attribute("extent") {
                Some("begin") => {
                    found.push((note, position..count.min(position + 1)));
                    begun.insert(name(note), found.len() - 1);
                }
                Some("next") => found.push((note, position..count.min(position + 1))),
                Some("end") => match begun.remove(&name(note)) {
                    Some(index) => found[index].1.end = position,
                    None => found.push((note, before)),
                },
                _ => found.push((note, before)),
            }
        }
        for (note, tokens) in found {
            let (r#type, desc) = name(note);
            let layer: Text = if note.name == "Comment" { "comment".into() } else { query_name(r#type) };
            if layer == "language" {
                self.draft.transcript.tokens[tokens.start as usize..tokens.end as usize]
                    .iter_mut()
                    .for_each(|token| token.lang = desc.into());
            }
            self.draft.add_span(&layer, Span::over(tokens, desc), note.offset)?;
        }
        Ok(())
    }

    /// A background lasts until the next one.
    pub(super) fn add_backgrounds(&mut self) -> Result<(), Error> {
        let starts: Vec<_> = self
            .backgrounds
            .iter()
            .map(|element| self.draft.seconds(element.attribute("time"), element.offset))
            .collect();
        for (index, element) in
            self.backgrounds.iter().enumerate().filter(|(_, element)| element.attribute("level") != Some("off"))
        {
            let Some(start) = starts[index] else { continue };
            let end = starts.get(index + 1).copied().flatten().unwrap_or(f64::INFINITY);
            let Transcript { contributions, tokens, .. } = &self.draft.transcript;
            let first = contributions.partition_point(|one| one.end.is_some_and(|time| time <= start));
            let near = contributions[first..].iter().take_while(|one| one.start.is_none_or(|time| time < end));
            let is_during = |position: &u32| {
                tokens[*position as usize].time.is_some_and(|time| time.end > start && time.start < end)
            };
            let positions: Vec<u32> = near.flat_map(|one| one.tokens.clone()).filter(is_during).collect();
            let next = contributions.get(first).map_or(tokens.len() as u32, |one| one.tokens.start);
            let covered = positions.first().zip(positions.last()).map_or(next..next, |(first, last)| *first..last + 1);
            let mut span = Span::over(covered, element.attribute("type").unwrap_or_default());
            span.attributes.set("level", element.attribute("level").unwrap_or_default());
            span.time = (start <= end && end.is_finite()).then(|| corpus_model::Timing::exact(start, end));
            self.draft.add_span("background", span, element.offset)?;
        }
        Ok(())
    }
}
