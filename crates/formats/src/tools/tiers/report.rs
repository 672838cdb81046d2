//! Tells the user how the tiers of a file were understood.

use super::{Role, Tier};
use crate::Fault;
use crate::tools::draft::Draft;

static TIER_ROLES: Fault = Fault::note(
    "tier-roles",
    "files with tiers, and the roles that these were given",
    "If a tier has the wrong role, set it under [tiers] in corpus.toml.",
);

pub(super) fn report(tiers: &[Tier], draft: &mut Draft) {
    let roles = [
        (Role::Speech, "speech"),
        (Role::Words, "words"),
        (Role::Speakers, "speakers"),
        (Role::Events, "events"),
        (Role::Annotation, "annotation"),
        (Role::Ignore, "ignored"),
    ];
    let mut groups = Vec::new();
    for (role, title) in roles {
        let mut names: Vec<String> = Vec::new();
        for tier in tiers.iter().filter(|tier| tier.role == Some(role) && tier.filled().next().is_some()) {
            let known = draft.roster.speakers.iter().find(|speaker| speaker.id == tier.speaker);
            let label = known.map_or(&tier.speaker, |speaker| &speaker.label);
            let name = match role {
                Role::Speech if tier.name.contains(label.as_str()) => tier.name.to_string(),
                Role::Speech => format!("{} (by {label})", tier.name),
                _ if tier.category.is_empty() => tier.name.to_string(),
                _ => tier.category.to_string(),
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
