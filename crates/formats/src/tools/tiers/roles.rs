//! Which tier is whose speech, and which is annotation.
//!
//! In doubt a tier is speech: a word too many shows in a concordance, and a missing one does not.

use corpus_model::Text;

use super::{Role, Tier, ancestors, could_speak, doubles, holds_codes, names, schemes};
use crate::tools::draft::Draft;

/// What a corpus says about the tiers of one name or category.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TierSetting {
    pub name: String,
    pub role: Option<Role>,
    pub speaker: Option<String>,
}

/// Gives every tier a role.
pub(super) fn assign(tiers: &mut [Tier], draft: &mut Draft) {
    let participants: Vec<Text> = tiers.iter().map(|tier| tier.speaker.clone()).collect();
    split_names(tiers);
    for tier in tiers.iter_mut() {
        let settings = &draft.context.settings.tiers;
        let named = |name: &str| settings.iter().find(|setting| crate::text::clean(&setting.name) == name);
        let Some(setting) = named(&tier.name).or_else(|| named(&tier.category)) else {
            continue;
        };
        (tier.role, tier.is_chosen) = (setting.role.or(tier.role), setting.role.is_some());
        if let Some(label) = &setting.speaker {
            tier.names_person = true;
            let known = draft.roster.speakers.iter().find(|speaker| speaker.label == label);
            tier.speaker = known.map_or(label.into(), |speaker| speaker.id.clone());
        }
    }
    schemes::assign(tiers);
    let is_given: Vec<bool> = tiers.iter().map(|tier| tier.role.is_some()).collect();
    // Converters give the type of speech to lemmas and tags too, so the file's word is not final.
    let mut claims_speech = vec![false; tiers.len()];
    for (index, tier) in tiers.iter_mut().enumerate().filter(|(_, tier)| !tier.is_chosen && tier.type_name.is_empty()) {
        claims_speech[index] = tier.role.take_if(|role| *role == Role::Speech).is_some();
    }
    // Tiers that are named as speech go first, so that it is the others that repeat them.
    let mut order: Vec<usize> = (0..tiers.len()).collect();
    order.sort_by_key(|&index| (depth(tiers, index), doubles::rank(&tiers[index])));
    for &index in &order {
        if let Some(parent) = tiers[index].parent.filter(|_| tiers[index].speaker.is_empty()) {
            tiers[index].speaker = tiers[parent].speaker.clone();
        }
        if claims_speech[index] {
            let tier = &tiers[index];
            let is_second =
                repeats(tiers, tier, |other| other.role == Some(Role::Speech) && other.category != tier.category);
            tiers[index].role = Some(if is_second { Role::Annotation } else { Role::Speech });
        } else if tiers[index].role.is_none() {
            tiers[index].role = Some(detect(tiers, index));
        }
    }
    for &index in &order {
        if tiers[index].role == Some(Role::Words) && !tiers[index].is_chosen && !has_speech_beside(tiers, index) {
            tiers[index].role = Some(Role::Speech);
        }
    }
    let is_free: Vec<bool> = tiers.iter().map(|tier| !tier.is_chosen).collect();
    doubles::demote(tiers, &is_free, &participants);
    doubles::report_guesses(tiers, &is_given, draft);
    // Without any speech, nothing of the file could be found.
    if !tiers.iter().any(|tier| tier.role == Some(Role::Speech) && tier.filled().next().is_some()) {
        let letters = |tier: &Tier| {
            tier.events.iter().map(|event| event.text.matches(char::is_alphabetic).count()).sum::<usize>()
        };
        let guessed =
            tiers.iter_mut().zip(is_given).filter(|(tier, is_given)| !is_given && tier.role == Some(Role::Annotation));
        if let Some((wordiest, _)) = guessed.max_by_key(|(tier, _)| letters(tier)) {
            wordiest.role = Some(Role::Speech);
        }
    }
}

fn split_names(tiers: &mut [Tier]) {
    let mut all: Vec<Text> = tiers.iter().flat_map(|tier| [tier.name.clone(), tier.speaker.clone()]).collect();
    // Whoever has `A-words` also has `A-turns`.
    all.extend(tiers.iter().map(|tier| names::split(&tier.name, std::iter::empty()).1));
    for tier in tiers.iter_mut().filter(|tier| tier.category.is_empty()) {
        // Someone's code may be the name of a category, as `MAS` is.
        if tier.name == tier.speaker {
            continue;
        }
        let (category, speaker) = names::split(&tier.name, all.iter().map(Text::as_str));
        tier.category = category;
        // The plain name of a dependent tier says what it holds, and not who speaks.
        if tier.speaker.is_empty() && (tier.parent.is_none() || !tier.category.is_empty()) {
            tier.speaker = speaker;
        }
    }
}

fn depth(tiers: &[Tier], index: usize) -> usize {
    ancestors(tiers, index).count()
}

fn detect(tiers: &[Tier], index: usize) -> Role {
    let tier = &tiers[index];
    // An empty tier of paragraphs only holds the tiers below it together.
    let could_be_speech =
        |below: &Tier| below.parent == Some(index) && (below.is_subdivision || doubles::rank(below) == 0);
    if tier.filled().next().is_none() && tiers.iter().any(could_be_speech) {
        return Role::Ignore;
    }
    let named = names::role(&tier.category);
    let is_below_speech = ancestors(tiers, index).any(|above| above.role == Some(Role::Speech));
    // Whoever has `AN [gesture]` and speaks also has `AN [v]`.
    let is_beside = |other: &Tier| {
        other.speaker == tier.speaker
            || (other.name.contains("[v]") && tier.name.contains(&format!("[{}]", tier.category)))
    };
    match named.filter(|role| *role != Role::Words || tier.proportion(|text| text.contains(' ')) < 0.5) {
        // A tier `speaker` that holds sentences is someone's speech.
        Some(Role::Speakers) if tier.proportion(|text| text.split(' ').count() > 3) > 0.1 => Role::Speech,
        Some(role) if role != Role::Speech => role,
        _ if is_below_speech
            && tier.has_single_words()
            && !names::is_type_of_annotation(&tier.type_name)
            && subdivides(tier, tiers) =>
        {
            Role::Words
        }
        _ if is_below_speech || repeats(tiers, tier, |other| other.role == Some(Role::Speech)) => Role::Annotation,
        Some(speech) => speech,
        // As in `AN [en]` or `gloss@AN`, beside that speaker's speech.
        None if !tier.category.is_empty()
            && tiers.iter().any(|other| other.role == Some(Role::Speech) && is_beside(other)) =>
        {
            Role::Annotation
        }
        None if !could_speak(tiers, index) || holds_codes(tier) || names_sections(tier) => Role::Annotation,
        None if names::is_type_of_annotation(&tier.type_name) || labels_words(tiers, tier) => Role::Annotation,
        None => Role::Speech,
    }
}

/// Whether a tier has the words of its parent.
fn subdivides(tier: &Tier, tiers: &[Tier]) -> bool {
    tier.parent.is_some_and(|parent| tier.has_words_of(&tiers[parent]))
}

/// A word or two for minutes on end are a heading.
fn names_sections(tier: &Tier) -> bool {
    let is_heading = |event: &super::Event| {
        let seconds = event.end.seconds.zip(event.start.seconds).map_or(0.0, |(end, start)| end - start);
        event.text.len() < 40 && seconds > 20.0 * event.text.split_whitespace().count() as f64
    };
    tier.filled().count() > 1 && tier.filled().all(is_heading)
}

/// Nobody says two things at once, so a second tier at the same times is about the first.
fn repeats(tiers: &[Tier], tier: &Tier, is_speech: impl Fn(&Tier) -> bool) -> bool {
    let is_own = |other: &&Tier| other.speaker == tier.speaker && names::lane(&other.name) == names::lane(&tier.name);
    is_mostly_during(tier, tiers.iter().filter(is_own).filter(|other| is_speech(other)))
}

/// Beside an aligner's tier `words`, a tier such as `vowel` holds single labels that are other than those words.
fn labels_words(tiers: &[Tier], tier: &Tier) -> bool {
    let words = tiers.iter().filter(|other| {
        (other.speaker.is_empty() || other.speaker == tier.speaker) && names::role(&other.category) == Some(Role::Words)
    });
    let is_word = |event: &super::Event| {
        let mut during = words.clone().flat_map(|words| words.during(event.start.at, event.end.at));
        during.any(|word| !word.text.trim().is_empty() && super::find_word(&event.text, 0, word.text.trim()).is_some())
    };
    tier.has_single_words()
        && is_mostly_during(tier, words.clone())
        && tier.filled().filter(|event| is_word(event)).count() * 2 <= tier.filled().count()
}

fn is_mostly_during<'a>(tier: &Tier, speech: impl Iterator<Item = &'a Tier> + Clone) -> bool {
    let is_during_speech = |event: &&super::Event| {
        let middle = event.start.at.midpoint(event.end.at);
        speech.clone().any(|other| other.during(middle, middle).iter().any(|event| !event.text.trim().is_empty()))
    };
    tier.filled().filter(is_during_speech).count() * 2 > tier.filled().count()
}

fn has_speech_beside(tiers: &[Tier], index: usize) -> bool {
    let words = &tiers[index];
    let is_speech = |tier: &&Tier| tier.role == Some(Role::Speech) && tier.filled().next().is_some();
    let is_host = |tier: &Tier| tier.speaker == words.speaker || words.speaker.is_empty();
    ancestors(tiers, index).any(|tier| is_speech(&tier)) || tiers.iter().filter(is_speech).any(is_host)
}
