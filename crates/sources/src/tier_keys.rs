//! The table `[tiers]` of corpus.toml.

use corpus_formats::tools::{Role, TierSetting};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "a tier is \"speech\", \"words\", \"units\", \"speakers\", \"events\", \"annotation\" or \"ignore\", or like { role = \"speech\", speaker = \"AN\" }"
)]
pub(crate) enum TierKeys {
    Role(Role),
    Both { role: Option<Role>, speaker: Option<String> },
}

impl TierKeys {
    pub fn into_setting(self, name: String) -> TierSetting {
        match self {
            TierKeys::Role(role) => TierSetting { name, role: Some(role), speaker: None },
            TierKeys::Both { role, speaker } => TierSetting { name, role, speaker },
        }
    }
}
