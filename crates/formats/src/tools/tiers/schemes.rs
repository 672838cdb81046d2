//! Layouts of tiers that many projects share: interlinear text from FLEx and Toolbox, and ACLEW's
//! scheme for daylong recordings of children.

use super::{Role, Tier, could_speak, holds_codes, names};

/// Gives the tiers of these layouts their roles, unless they have one.
pub(super) fn assign(tiers: &mut [Tier]) {
    assign_aclew(tiers);
    let mut word_tiers: Vec<usize> = (0..tiers.len()).filter(|&index| is_word_tier_below_codes(tiers, index)).collect();
    word_tiers
        .sort_by_key(|&index| names::role(&tiers[index].category).or(names::role(&tiers[index].type_name)).is_none());
    for index in word_tiers {
        if tiers[index].role.is_none() {
            assign_interlinear(tiers, index);
        }
    }
}

fn is_word_tier_below_codes(tiers: &[Tier], index: usize) -> bool {
    let tier = &tiers[index];
    tier.is_subdivision
        && matches!(names::role(&tier.category), None | Some(Role::Speech | Role::Words))
        && !names::is_type_of_annotation(&tier.type_name)
        && tier.has_single_words()
        && !holds_codes(tier)
        && could_speak(tiers, index)
}

/// Beside the words of a phrase stand its translations, and sometimes the phrase itself.
fn assign_interlinear(tiers: &mut [Tier], words: usize) {
    let is_sibling = |index: &usize| *index != words && tiers[*index].parent == tiers[words].parent;
    let siblings: Vec<usize> =
        (0..tiers.len()).filter(is_sibling).filter(|&index| tiers[index].filled().next().is_some()).collect();
    let is_phrase = |tier: &Tier| match (tier.role, names::role(&tier.category)) {
        (Some(role), _) | (None, Some(role)) => role == Role::Speech,
        (None, None) => tiers[words].has_words_of(tier),
    };
    let phrase = siblings.iter().copied().find(|&index| is_phrase(&tiers[index]));
    tiers[words].role = Some(if phrase.is_some() { Role::Words } else { Role::Speech });
    for index in siblings {
        tiers[index].role.get_or_insert(if Some(index) == phrase { Role::Speech } else { Role::Annotation });
    }
}

/// `CHI`, or sex, age and a number, as in `FA1`; `EE1` is a machine.
fn is_aclew_speaker(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"CHI" | [b'F' | b'M' | b'U', b'A' | b'C', b'0'..=b'9' | b'E', ..] | [b'E', b'E', b'0'..=b'9']
    ) && name.len() <= 4
}

fn assign_aclew(tiers: &mut [Tier]) {
    let is_of_scheme = |tier: &Tier| {
        matches!(tier.category.as_str(), "xds" | "vcm" | "lex" | "mwu") || tier.name.starts_with("code_num")
    };
    if !tiers.iter().any(is_of_scheme) || !tiers.iter().any(|tier| is_aclew_speaker(&tier.name)) {
        return;
    }
    let speakers: Vec<_> =
        tiers.iter().filter(|tier| is_aclew_speaker(&tier.name)).map(|tier| tier.speaker.clone()).collect();
    for tier in tiers.iter_mut().filter(|tier| tier.parent.is_none() && tier.role.is_none()) {
        let name = tier.name.to_lowercase();
        if is_aclew_speaker(&tier.name) {
            tier.role = Some(Role::Speech);
            // A participant such as `MULTI` is no one person.
            if speakers.iter().filter(|speaker| **speaker == tier.speaker).count() > 1 {
                tier.speaker = tier.name.clone();
            }
        } else if ["code", "context", "on_off", "sampling", "remember"].iter().any(|start| name.starts_with(start)) {
            // These say which minutes were to be transcribed.
            tier.role = Some(Role::Ignore);
        }
    }
}
