//! Tiers that look like someone else's speech, and only say the same again: in other units, in
//! another spelling, or in translation.

use corpus_model::Text;

use super::{Role, Tier, names};
use crate::doubts::GUESSED_SPEECH;
use crate::tools::draft::Draft;

/// Seconds by which two boundaries may differ and be the same.
const INSTANT: f64 = 0.002;

/// Two people do not start and stop at the same moments, time after time.
fn has_times_of(tier: &Tier, other: &Tier) -> bool {
    let is_shared = |event: &&super::Event| {
        let mut during =
            other.during(event.start.at, event.end.at).iter().filter(|other| !other.text.trim().is_empty());
        during.any(|other| {
            (other.start.at - event.start.at).abs() < INSTANT && (other.end.at - event.end.at).abs() < INSTANT
        })
    };
    let sample = || tier.filled().take(50);
    sample().count() >= 2 && sample().filter(is_shared).count() * 10 >= sample().count() * 9
}

fn word_count(tier: &Tier) -> usize {
    tier.filled().take(50).map(|event| event.text.split_whitespace().count()).sum()
}

/// The lower, the likelier it is the speech.
pub(super) fn rank(tier: &Tier) -> u8 {
    match names::role(&tier.category) {
        Some(Role::Speech) => 0,
        Some(Role::Annotation) => 3,
        _ if names::is_language(&tier.name) || names::is_type_of_annotation(&tier.type_name) => 2,
        _ => 1,
    }
}

/// Makes such tiers annotations. `is_free` says whose role may change, and `participants` whom the
/// file itself names for each tier.
pub(super) fn demote(tiers: &mut [Tier], is_free: &[bool], participants: &[Text]) {
    let mut speech: Vec<usize> = (0..tiers.len()).filter(|&index| tiers[index].role == Some(Role::Speech)).collect();
    speech.sort_by_key(|&index| (is_free[index], rank(&tiers[index])));
    let mut kept: Vec<usize> = Vec::new();
    for index in speech {
        let tier = &tiers[index];
        let is_double_of = |&&other: &&usize| {
            let are_two_people = rank(tier) < 3
                && participants[index] != participants[other]
                && !participants[index].is_empty()
                && !participants[other].is_empty();
            let other = &tiers[other];
            // Two people may say a few words in chorus.
            match are_two_people {
                true => word_count(tier) >= 20 && has_times_of(tier, other) && tier.has_words_of(other),
                false => {
                    word_count(tier) >= 4
                        && (tier.has_words_of(other) || (has_times_of(tier, other) && has_times_of(other, tier)))
                }
            }
        };
        match kept.iter().take(50).find(is_double_of).filter(|_| is_free[index]) {
            Some(&host) => {
                (tiers[index].role, tiers[index].speaker) = (Some(Role::Annotation), tiers[host].speaker.clone());
            }
            None => kept.push(index),
        }
    }
}

/// Doubts the choice where nothing but their order tells the speech from a tier of other sentences.
pub(super) fn report_guesses(tiers: &[Tier], is_given: &[bool], draft: &mut Draft) {
    let free = |role| (0..tiers.len()).filter(move |&index| !is_given[index] && tiers[index].role == Some(role));
    for index in free(Role::Speech).filter(|&index| tiers.iter().all(|other| other.parent != Some(index))) {
        let speech = &tiers[index];
        let is_rival = |other: &&Tier| {
            (other.parent, &other.speaker, other.category.is_empty())
                == (speech.parent, &speech.speaker, speech.category.is_empty())
                && rank(other) == rank(speech)
                && !other.has_single_words()
                && !speech.has_single_words()
                && has_times_of(other, speech)
                && !other.has_words_of(speech)
        };
        if let Some(rival) = free(Role::Annotation).map(|other| &tiers[other]).find(is_rival) {
            let message = format!("`{}` was taken for speech, and `{}` for an annotation", speech.name, rival.name);
            let setting = format!("[tiers]\n{:?} = \"speech\"\n{:?} = \"annotation\"", speech.name, rival.name);
            draft.context.suggest(&GUESSED_SPEECH, speech.filled().next().map(|event| event.offset), message, setting);
        }
    }
}
