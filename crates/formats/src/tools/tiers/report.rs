//! Tells the user how the tiers of a file were understood.

use super::{Role, Tier};
use crate::finding::TIER_ROLES;
use crate::tools::draft::Draft;

/// `unit_tiers` has, for each tier, the tier of units that it is or annotates.
pub(super) fn report(tiers: &[Tier], unit_tiers: &[Option<usize>], draft: &mut Draft) {
    let roles = [
        (Role::Speech, "speech"),
        (Role::Words, "words"),
        (Role::Units, "units"),
        (Role::Speakers, "speakers"),
        (Role::Events, "events"),
        (Role::Annotation, "annotation"),
        (Role::Ignore, "ignored"),
    ];
    let mut groups = Vec::new();
    for (role, title) in roles {
        let mut names: Vec<String> = Vec::new();
        for (index, tier) in tiers.iter().enumerate() {
            let own_role = unit_tiers[index].map_or(tier.role, |units| (units == index).then_some(Role::Units));
            if own_role != Some(role) || tier.filled().next().is_none() {
                continue;
            }
            let annotating = (0..tiers.len()).filter(|&other| other != index && unit_tiers[other] == Some(index));
            let annotating: Vec<&str> = annotating.map(|other| tiers[other].title()).collect();
            let known = draft.roster.speakers.iter().find(|speaker| speaker.id == tier.speaker);
            let label = known.map_or(&tier.speaker, |speaker| &speaker.label);
            let name = match role {
                Role::Speech if tier.name.contains(label.as_str()) => tier.name.to_string(),
                Role::Speech => format!("{} (by {label})", tier.name),
                _ => crate::units::describe(tier.title(), &annotating),
            };
            if !names.contains(&name) {
                names.push(name);
            }
        }
        if !names.is_empty() {
            groups.push(format!("{title}: {}", names.join(", ")));
        }
    }
    if !groups.is_empty() {
        draft.context.report_file(&TIER_ROLES, &draft.document.path, groups.join("; "));
    }
}
