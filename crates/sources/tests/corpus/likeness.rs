//! Whether two transcripts give the same hits.

use corpus_model::{Attributes, Timing, Transcript};

/// The first thing that a query could see in `old` and would not see in `new`. Writing may add
/// ids and metadata, such as a speaker's `n`.
pub fn difference(old: &Transcript, new: &Transcript) -> Option<String> {
    let (old_lines, new_lines) = (lines(old), lines(new));
    let line = |lines: &[String], index: usize| lines.get(index).cloned().unwrap_or_default();
    if let Some(index) =
        (0..old_lines.len().max(new_lines.len())).find(|&index| old_lines.get(index) != new_lines.get(index))
    {
        return Some(format!("{} became {}", line(&old_lines, index), line(&new_lines, index)));
    }
    let same_speakers =
        old.contributions.iter().zip(&new.contributions).flat_map(|(a, b)| a.speakers.iter().zip(&b.speakers));
    let speakers =
        same_speakers.map(|(&a, &b)| (&old.speakers[a as usize].metadata, &new.speakers[b as usize].metadata));
    speakers.chain([(&old.metadata, &new.metadata)]).find_map(|(old, new)| {
        let (key, value) = old.iter().find(|(key, value)| new.get(key) != Some(value))?;
        Some(format!("{key}={value} became {:?}", new.get(key)))
    })
}

fn sorted(attributes: &Attributes) -> Vec<(&str, &str)> {
    let mut pairs: Vec<_> = attributes.iter().collect();
    pairs.sort();
    pairs
}

fn times(time: Option<Timing>) -> Option<String> {
    time.map(|time| format!("{:.4} {:.4}", time.start, time.end))
}

fn lines(transcript: &Transcript) -> Vec<String> {
    let tokens = transcript.tokens.iter().map(|token| {
        let time = times(token.time);
        let values =
            [&token.word, &token.norm, &token.lemma, &token.pos, &token.upos, &token.r#type, &token.lang, &token.desc];
        format!("{:?} {values:?} {:?} {time:?} {:?}", token.kind, token.dur, sorted(&token.other))
    });
    let contributions = transcript.contributions.iter().map(|contribution| {
        let speaker = transcript.speaker_label(contribution);
        format!(
            "{:?} {speaker} {} {:?}",
            contribution.tokens,
            contribution.lone_event,
            sorted(&contribution.attributes)
        )
    });
    let spans = transcript.layers.iter().flat_map(|layer| {
        layer.spans.iter().map(|span| {
            let speaker = span.speaker.map(|speaker| &transcript.speakers[speaker as usize].label);
            let mut attributes = sorted(&span.attributes);
            // Writing names the speaker by that attribute.
            attributes.retain(|(name, _)| *name != "who" || speaker.is_none());
            let (runs, position) = (&span.runs, span.position);
            format!(
                "{} {runs:?} {position} {} {attributes:?} {:?} {speaker:?}",
                layer.name,
                span.value,
                times(span.time)
            )
        })
    });
    let units = transcript.unit_tiers.iter().flat_map(|tier| {
        tier.units.iter().enumerate().map(|(index, unit)| {
            let (token, attributes) = (unit.token, sorted(&unit.attributes));
            format!(
                "{} {index} {token} {:.3} {} {attributes:?} {:?}",
                tier.name,
                unit.offset,
                unit.value,
                times(unit.time)
            )
        })
    });
    let spans = spans.chain(units).chain(transcript.dependencies.iter().map(|dependency| format!("{dependency:?}")));
    let mut spans: Vec<_> = spans.collect();
    spans.sort();
    tokens.chain(contributions).chain(spans).collect()
}
