//! What the model promises of the rows beside the tokens, whatever the file.

use corpus_model::Transcript;

pub fn assert_sound_rows(transcript: &Transcript) {
    let count = transcript.tokens.len() as u32;
    let is_sound = |time: corpus_model::Timing| 0.0 <= time.start && time.start <= time.end && time.end.is_finite();
    for span in transcript.layers.iter().flat_map(|layer| &layer.spans) {
        let edges = span.runs.iter().flat_map(|run| [run.start, run.end]);
        assert!(edges.is_sorted_by(|a, b| a < b) && span.extent().end <= count && count > 0, "{span:?}");
        assert!(span.time.is_none_or(is_sound), "{span:?}");
        assert!(span.speaker.is_none_or(|speaker| (speaker as usize) < transcript.speakers.len()), "{span:?}");
    }
    for tier in &transcript.unit_tiers {
        assert!(tier.units.is_sorted_by(|a, b| (a.token, a.offset) < (b.token, b.offset)), "{tier:?}");
        assert!(tier.by_token().all(|units| units[0].offset == 0.0 && units[0].token < count), "{tier:?}");
        assert!(tier.units.iter().all(|unit| unit.offset < 1.0 && unit.time.is_none_or(is_sound)), "{tier:?}");
    }
    assert!(transcript.dependencies.is_sorted_by_key(|dependency| dependency.dependent));
    for dependency in &transcript.dependencies {
        assert!(dependency.dependent < count && !dependency.relation.is_empty(), "{dependency:?}");
        assert!(dependency.head.is_none_or(|head| head < count && head != dependency.dependent), "{dependency:?}");
    }
}
