//! From a score to a transcript: EXMARaLDA, ELAN and Praat keep speech and annotation side by
//! side, on tiers of events along one axis.

mod annotate;
mod doubles;
mod layout;
mod names;
mod report;
mod roles;
mod schemes;
mod speech;
mod units;
mod words;

use corpus_model::{Text, Transcript};
use serde::Deserialize;

pub use roles::TierSetting;
pub(super) use words::find_word;

use super::draft::Draft;
use crate::tokenize::{Convention, Evidence, Notation};
use crate::{Document, Error, limits};

/// A position on the axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mark {
    /// Orders all marks of a score, also those that have no time.
    pub at: f64,
    pub seconds: Option<f64>,
}

impl Mark {
    /// The mark at so many of `count` equal steps to `end`.
    pub fn towards(self, end: Mark, steps: usize, count: usize) -> Mark {
        match steps {
            0 => self,
            _ if steps == count => end,
            _ => Mark { at: self.at + (end.at - self.at) * steps as f64 / count as f64, seconds: None },
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Event {
    pub start: Mark,
    pub end: Mark,
    /// As it is in the file: a space at its end may matter.
    pub text: Text,
    pub offset: usize,
    /// Whether the file says that it starts a new phrase.
    pub is_first_part: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tier {
    /// As the tool shows it.
    pub name: Text,
    /// What it holds, whoever speaks: `gloss` for the tier `gloss@AN`. Empty if the file does not say.
    pub category: Text,
    /// The name of ELAN's tier type.
    pub type_name: Text,
    /// An id in the roster, or a new label.
    pub speaker: Text,
    pub language: Text,
    /// The index of the tier that it depends on. No chain of parents is a circle.
    pub parent: Option<usize>,
    /// Whether it cuts the events of that tier into parts.
    pub is_subdivision: bool,
    pub role: Option<Role>,
    /// Whether `corpus.toml` gives its role.
    pub is_chosen: bool,
    /// Whether its speaker is surely a person, and not just a part of its name.
    pub names_person: bool,
    pub events: Vec<Event>,
    /// An aligner's labels for silence, such as `sil`. They are no words, but those among phones are counted with these.
    pub silences: Vec<Event>,
}

pub(super) struct Score {
    tiers: Vec<Tier>,
    /// In a partitur, all tiers share their marks, and the text of a tier runs on from one event to
    /// the next. Elsewhere, each event has times of its own, and stands alone.
    is_partitur: bool,
    notation: Notation,
}

pub(super) fn too_many_tiers(document: &Document, offset: usize) -> Error {
    document.error(offset, format!("there are more than {} tiers", limits::LAYERS), "Split the file.")
}

impl Score {
    /// `declared` is the convention that the file names.
    pub fn read(
        mut tiers: Vec<Tier>,
        is_partitur: bool,
        declared: Option<Convention>,
        mut draft: Draft,
    ) -> Result<Vec<Transcript>, Error> {
        for tier in &mut tiers {
            tier.events.sort_by(|a, b| a.start.at.total_cmp(&b.start.at));
            tier.names_person = !tier.speaker.is_empty() || tier.name.contains(['@', '[']);
        }
        roles::assign(&mut tiers, &mut draft);
        let speech = tiers.iter().filter(|tier| tier.role == Some(Role::Speech)).flat_map(|tier| &tier.events);
        let notation = draft.context.notation(
            declared,
            Evidence::of(speech.map(|event| event.text.as_str())),
            Convention::Brackets,
        );
        let score = Score { tiers, is_partitur, notation };
        let layout = speech::add_contributions(&score, &mut draft)?;
        let unit_tiers = units::add_units(&score, &layout, &mut draft)?;
        for (index, tier) in score.tiers.iter().enumerate() {
            if matches!(tier.role, Some(Role::Annotation | Role::Words)) && unit_tiers[index].is_none() {
                annotate::Annotator::new(&score, index, &layout, &draft).add_all(&mut draft)?;
            }
        }
        report::report(&score.tiers, &unit_tiers, &mut draft);
        draft.finish()
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = (usize, &Tier)> {
        self.tiers.iter().enumerate().filter(move |(_, tier)| tier.role == Some(role))
    }

    /// The speech tiers that a tier is about: the one above it, else those below the same top tier,
    /// else its speaker's, else all.
    fn hosts(&self, tier: &Tier) -> Vec<usize> {
        let mut ancestors = std::iter::successors(tier.parent, |&parent| self.tiers[parent].parent);
        if let Some(host) = ancestors.find(|&index| self.tiers[index].role == Some(Role::Speech)) {
            return vec![host];
        }
        let top = |tier: &Tier| std::iter::successors(tier.parent, |&parent| self.tiers[parent].parent).last();
        let cousins =
            self.with_role(Role::Speech).filter(|(_, speech)| tier.parent.is_some() && top(speech) == top(tier));
        let cousins: Vec<usize> = cousins.map(|(index, _)| index).collect();
        if !cousins.is_empty() {
            return cousins;
        }
        let is_of_speaker =
            |speech: &Tier| speech.speaker == tier.speaker && names::lane(&speech.name) == names::lane(&tier.name);
        let takes_all =
            tier.speaker.is_empty() || !self.with_role(Role::Speech).any(|(_, speech)| is_of_speaker(speech));
        let hosts = self.with_role(Role::Speech).filter(|(_, speech)| takes_all || is_of_speaker(speech));
        hosts.map(|(index, _)| index).collect()
    }
}

impl Tier {
    /// What it holds, whoever speaks.
    fn title(&self) -> &str {
        if self.category.is_empty() { &self.name } else { &self.category }
    }

    /// The events that have some text.
    fn filled(&self) -> impl Iterator<Item = &Event> + Clone {
        self.events.iter().filter(|event| !crate::text::is_blank(&event.text))
    }

    /// The proportion of the events whose text passes a test; 0 if there are none.
    fn proportion(&self, test: impl Fn(&str) -> bool) -> f64 {
        self.filled().filter(|event| test(event.text.trim())).count() as f64 / self.filled().count().max(1) as f64
    }

    fn has_single_words(&self) -> bool {
        // Where words are not set apart, only its length tells a sentence.
        let is_word = |text: &str| {
            !text.contains(char::is_whitespace) && text.matches(corpus_model::is_unspaced).nth(7).is_none()
        };
        self.proportion(|text| is_word(text) || text.starts_with("((")) >= 0.9
    }

    /// Whether most of the words in its first events stand on `other` at the same time.
    fn has_words_of(&self, other: &Tier) -> bool {
        let plain =
            |word: &str| word.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect::<String>();
        let (mut all, mut found) = (0, 0);
        for event in self.filled().take(50) {
            let theirs =
                other.during(event.start.at, event.end.at).iter().flat_map(|other| other.text.split_whitespace());
            let theirs: foldhash::HashSet<String> = theirs.take(1000).map(plain).collect();
            for word in event.text.split_whitespace().map(plain).filter(|word| !word.is_empty()) {
                (all, found) = (all + 1, found + usize::from(theirs.contains(&word)));
            }
        }
        found * 3 > all * 2
    }

    /// The events that share some of the stretch from `start` to `end`.
    fn during(&self, start: f64, end: f64) -> &[Event] {
        let before_end = &self.events[..self.events.partition_point(|event| event.start.at < end)];
        &before_end[before_end.partition_point(|event| event.end.at <= start)..]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// Its text gives the tokens.
    Speech,
    /// It repeats the speech word by word, and gives each word its time.
    Words,
    /// It divides the words into phones, syllables or morphemes.
    Units,
    /// It says who speaks on tiers that have no speaker.
    Speakers,
    /// Each of its events is an incident.
    Events,
    Annotation,
    Ignore,
}

fn ancestors(tiers: &[Tier], index: usize) -> impl Iterator<Item = &Tier> {
    std::iter::successors(tiers[index].parent, |&parent| tiers[parent].parent).map(|parent| &tiers[parent])
}

/// Below a tier of reference numbers, the first tier with text is the speech.
fn could_speak(tiers: &[Tier], index: usize) -> bool {
    ancestors(tiers, index).all(|above| {
        holds_codes(above) || above.filled().next().is_none() || above.category.eq_ignore_ascii_case("ref")
    })
}

/// Numbers, ids and single sounds are not talk.
fn holds_codes(tier: &Tier) -> bool {
    let is_id = |text: &str| {
        !text.contains(' ')
            && text.ends_with(|character: char| character.is_ascii_digit())
            && text.chars().filter(char::is_ascii_digit).count() > 1
    };
    let is_sound = |text: &str| text.chars().count() == 1 && text.len() < 3;
    // CHAT's `0.` is a turn without words.
    tier.proportion(|text| is_id(text) || (!text.contains(char::is_alphabetic) && text != "0.")) >= 0.9
        || (tier.filled().count() >= 20 && tier.proportion(is_sound) >= 0.6)
}
