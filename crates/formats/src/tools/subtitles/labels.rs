//! Which words before a colon name a speaker, and for how long.

use foldhash::HashMap;

use super::{Cue, without_lead};
use crate::tools::label::split_label;

/// A name that opens so many lines is a label.
const LEAST_USES: usize = 3;

pub(super) struct Labels<'c> {
    uses: HashMap<&'c str, usize>,
    /// `Note: …` in one cue is speech. Where most cues start like that, it names the speaker.
    are_usual: bool,
    /// Whether each change of speaker has one. Films name a speaker only now and then.
    pub mark_turns: bool,
}

impl<'c> Labels<'c> {
    pub fn of(cues: &'c [Cue], has_voice_tags: bool) -> Labels<'c> {
        let lines = || {
            cues.iter().flat_map(|cue| &cue.lines).map(|line| without_lead(line)).filter(|(_, line)| !line.is_empty())
        };
        let mut uses: HashMap<&str, usize> = HashMap::default();
        for (label, _) in lines().filter_map(|(_, line)| split_label(line)).filter(|_| !has_voice_tags) {
            *uses.entry(label).or_default() += 1;
        }
        let are_usual = uses.values().sum::<usize>() * 2 > cues.len();
        let mut labels = Labels { uses, are_usual, mark_turns: false };
        let named: Vec<&str> = lines().filter_map(|(_, line)| Some(labels.split(line)?.0)).collect();
        labels.mark_turns = !has_voice_tags
            && named.len() >= LEAST_USES
            && named.iter().any(|label| *label != named[0])
            && lines()
                .find(|(_, line)| !line.starts_with(['(', '[']) || labels.split(line).is_some())
                .is_some_and(|(_, line)| labels.split(line).is_some())
            && lines().all(|(is_new, line)| !is_new || labels.split(line).is_some());
        labels
    }

    /// The label and the rest of a line.
    pub fn split<'l>(&self, line: &'l str) -> Option<(&'l str, &'l str)> {
        let is_in_capitals = |text: &str| text.contains(char::is_uppercase) && !text.contains(char::is_lowercase);
        split_label(line).filter(|(label, _)| {
            let recurs =
                self.uses.get(label).is_some_and(|uses| *uses >= LEAST_USES || (*uses > 1 && self.uses.len() > 1));
            self.are_usual
                || line.starts_with('[')
                || (is_in_capitals(label) && !is_in_capitals(line))
                || (recurs && !label.starts_with(char::is_lowercase))
        })
    }
}
