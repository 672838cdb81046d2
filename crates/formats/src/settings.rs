//! What a corpus may choose instead of what is detected.

use crate::Tagset;
use crate::decode::Encoding;
use crate::tokenize::{Convention, PrivateMark};

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Pairs of a name in the files and our name for it, such as `("c5", "pos")`.
    pub attributes: Vec<(String, String)>,
    pub tagset: Option<&'static Tagset>,
    pub convention: Option<Convention>,
    pub private_marks: std::sync::Arc<[PrivateMark]>,
    /// Of files that are not Unicode.
    pub encoding: Option<&'static Encoding>,
    /// The names of the columns of VRT files.
    pub columns: Vec<String>,
    pub tiers: Vec<crate::tools::TierSetting>,
    /// Whether to fill all of `Transcript::original`, which only writers need.
    pub keep_original: bool,
}

impl Settings {
    /// Our name for an attribute or layer of the files.
    pub fn renamed<'a>(&'a self, name: &'a str) -> &'a str {
        let pair = self.attributes.iter().find(|(theirs, _)| theirs == name);
        pair.map_or(name, |(_, ours)| ours)
    }

    /// The files' name for one of our attributes.
    pub fn theirs<'a>(&'a self, name: &'a str) -> &'a str {
        let pair = self.attributes.iter().find(|(_, ours)| ours == name);
        pair.map_or(name, |(theirs, _)| theirs)
    }
}
