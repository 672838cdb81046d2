//! The key `person`: who speaks, whatever label a transcript gives them.

use corpus_model::Text;
use corpus_store::{IDENTITY, Segment};

/// For each voice, what the corpus identifies its persons by, or else `LABEL (TRANSCRIPT)`.
pub(super) fn names(segment: &Segment) -> impl Iterator<Item = Text> {
    let (speech, transcripts) = (segment.speech(), segment.transcripts());
    // A token of the transcript that the voice belongs to.
    let mut near = vec![None; speech.voices().rows() as usize];
    let mut meet = |voice: u32, position: &dyn Fn() -> u32| {
        near.get_mut(voice as usize).map(|near| *near.get_or_insert_with(position));
    };
    for contribution in 0..speech.contributions().count() {
        meet(speech.voice_of_contribution().get(contribution), &|| speech.contributions().start(contribution));
    }
    // Someone who only nods has no contribution.
    for layer in segment.layers().iter().filter(|layer| layer.has_voices()) {
        (0..layer.count()).for_each(|span| meet(layer.voice(span), &|| layer.first(span)));
        layer.empty_spans().for_each(|span| meet(layer.voice(span), &|| layer.token_near(span)));
    }
    (0..).zip(near).map(move |(voice, near)| {
        let persons = speech.persons_of_voice(voice);
        let mut identities: Vec<&str> = persons.map(|person| speech.persons().value(person, IDENTITY)).collect();
        identities.sort_unstable();
        match (identities.first(), near) {
            (Some(&""), Some(near)) => {
                format!("{} ({})", speech.label(voice), transcripts.name(transcripts.bounds().index_of(near))).into()
            }
            _ => identities.join("|").into(),
        }
    })
}
