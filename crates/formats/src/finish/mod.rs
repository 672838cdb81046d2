//! What is derived in the same way for every format.

mod overlap;
mod tagset;

use std::path::Path;

use corpus_model::{Contribution, Dependency, Span, Text, Token, Transcript};

pub(crate) use overlap::extent;
pub(crate) use overlap::follows_from_the_rest as overlap_follows_from_the_rest;
pub use tagset::Tagset;
pub(crate) use tagset::derived_classes;

use self::tagset::Tags;
use crate::text::append;
use crate::time::moment_at;
use crate::{Context, finding, units};

/// Completes a transcript that a reader has built:
///
/// - one-token spans of the layers `norm`, `lemma` and `pos` become those attributes
/// - `norm` falls back to `word`, and `upos` is mapped from `pos`
/// - spans that say nothing and layers without spans go; a layer with a reserved name is renamed
/// - a span keeps times and a speaker only if its tokens do not have the same. One
///   without tokens or times gets the moment at which it stands, as an estimate
/// - units and dependencies are put in order, and units get their missing times
/// - `overlap` is found from times and marks. A reader may mark words by the `type` `ol-in`, or
///   by spans without a value in the layer `overlap`
pub fn finish(transcript: &mut Transcript, path: &Path, context: &mut Context) {
    tidy_spans(transcript);
    transcript.unit_tiers.retain(|tier| !tier.units.is_empty());
    transcript.unit_tiers.iter_mut().for_each(|tier| units::complete(tier, &transcript.tokens));
    tidy_dependencies(transcript);
    absorb(transcript, context.settings.theirs("norm"), |token| &mut token.norm);
    absorb(transcript, context.settings.theirs("lemma"), |token| &mut token.lemma);
    absorb(transcript, context.settings.theirs("pos"), |token| &mut token.pos);
    add_long_lemmas(transcript, context.settings.theirs("lemma"));
    // Tokens are large, and each pass over them has to fetch them from memory again.
    let (mut tags, mut marked) = (Tags::default(), overlap::marked(transcript, "overlap"));
    for ((position, token), is_marked) in (0..).zip(&mut transcript.tokens).zip(&mut marked) {
        if token.norm.is_empty() {
            token.norm.clone_from(&token.word);
        }
        tags.add(position, token);
        *is_marked |= overlap::has_type(token);
    }
    if let Some(tags) = tags.derive_classes(transcript, context.settings.tagset) {
        context.report_file(&finding::UNKNOWN_TAGSET, path, format!("its most frequent tags are {tags}"));
    }
    rename_reserved_layers(transcript);
    let overlaps = overlap::spans(transcript, marked);
    transcript.layer_mut("overlap").spans = overlaps;
    transcript.layers.retain(|layer| !layer.spans.is_empty());
}

fn tidy_spans(transcript: &mut Transcript) {
    let mut layers = std::mem::take(&mut transcript.layers);
    for layer in &mut layers {
        layer.spans.retain_mut(|span| {
            let tokens = span.extent();
            if tokens.is_empty() {
                let says_something =
                    !span.value.is_empty() || !span.attributes.is_empty() || span.given_time().is_some();
                let is_own = |one: &Contribution| span.speaker.is_none_or(|speaker| one.speakers.contains(&speaker));
                let is_before = span.position == 0 || transcript.contribution_at(span.position).is_some_and(is_own);
                span.time = span.time.or_else(|| moment_at(&transcript.tokens, span.position, is_before));
                return says_something && !transcript.tokens.is_empty();
            }
            span.time.take_if(|own| {
                let [first, last] =
                    [tokens.start, tokens.end - 1].map(|position| transcript.tokens[position as usize].time);
                first.is_some_and(|first| first.start_exact && first.start == own.start)
                    && last.is_some_and(|last| last.end_exact && last.end == own.end)
            });
            span.speaker
                .take_if(|own| transcript.contribution_at(tokens.start).is_some_and(|one| one.speakers[..] == [*own]));
            true
        });
    }
    transcript.layers = layers;
}

fn tidy_dependencies(transcript: &mut Transcript) {
    let Transcript { dependencies, tokens, feature_sets, .. } = transcript;
    dependencies.sort_by_key(|dependency| dependency.dependent);
    dependencies.dedup();
    // A multi-word token is found by the relation of each of its parts.
    let has_several = |dependency: &Dependency| {
        tokens[dependency.dependent as usize].other.get("deprel").is_some_and(|relations| relations.contains(' '))
    };
    if dependencies.iter().any(has_several) && !feature_sets.iter().any(|name| name == "deprel") {
        feature_sets.push("deprel".into());
    }
}

/// Several spans on one token, as for a contraction, are joined by a space.
fn absorb(transcript: &mut Transcript, name: &str, field: fn(&mut Token) -> &mut Text) {
    let Some(layer) = transcript.layers.iter_mut().find(|layer| layer.name == name) else {
        return;
    };
    let mut is_set = vec![false; transcript.tokens.len()];
    layer.spans.retain(|span| {
        let [run] = span.runs.as_slice() else {
            return true;
        };
        let position = run.start as usize;
        if run.len() > 1 || !transcript.tokens[position].kind.has_text() {
            return true;
        }
        let value = field(&mut transcript.tokens[position]);
        if !span.value.is_empty() && !std::mem::replace(&mut is_set[position], true) {
            value.clear();
        }
        append(value, " ", &span.value);
        false
    });
}

/// The lemma of a separable verb is found at its first token.
fn add_long_lemmas(transcript: &mut Transcript, name: &str) {
    let layers = transcript.layers.iter().filter(|layer| layer.name == name);
    for span in layers.flat_map(|layer| &layer.spans).filter(|span| !span.runs.is_empty()) {
        let token = &mut transcript.tokens[span.runs[0].start as usize];
        if token.kind.has_text() && !token.lemma.split('|').any(|part| part == span.value) {
            append(&mut token.lemma, "|", &span.value);
        }
    }
}

fn rename_reserved_layers(transcript: &mut Transcript) {
    for name in ["u", "annotationBlock", "turn", "transcript", "overlap"] {
        let Some(index) = transcript.layers.iter().position(|layer| layer.name == name) else {
            continue;
        };
        let mut spans = transcript.layers.remove(index).spans;
        let says_more = |span: &Span| !span.value.is_empty() || !span.attributes.is_empty();
        spans.retain(|span| name != "overlap" || says_more(span));
        transcript.layer_mut(&format!("source_{name}")).spans.append(&mut spans);
    }
}
