//! Checks the names of attributes, metadata and layers against the corpus.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use corpus_model::{Acoustic, Kind};
use corpus_store::{FLOOR, FORM_ATTRIBUTES, OFFSET, OFFSET_EXACT};

use super::{Parsed, Parser};
use crate::Mistake;
use crate::suggest::{listed, nearest, note_on_absent};
use crate::syntax::{Attribute, Condition, LayerName, Number, NumberTest, Reference, Referent};
use crate::values::{Folding, ValueTest};

// Any transcript may have these, so their absence earns a note, and no error.
const OTHER_ATTRIBUTES: [&str; 6] = ["intonation", "phon", "subtype", "iterated", "discrete", "rend"];
const HEADER_KEYS: [&str; 9] = [
    "title",
    "date",
    "idno",
    "convention",
    "recording_type",
    "recording_dur",
    "recording_equipment",
    "broadcast_title",
    "broadcast_date",
];
const LAYERS: [&str; 15] = [
    "pace",
    "volume",
    "seg",
    "overlap",
    "alternative",
    "norm",
    "lemma",
    "pos",
    "s",
    "l",
    "foreign",
    "name",
    "del",
    "emph",
    "unclear",
];

/// The label around a whole hit, whose last token is `matchend`.
pub(super) const WHOLE_HIT: &str = "matchend";

/// Where a condition stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    /// Inside `[ ]`.
    Token,
    /// After `::`, where every attribute needs a label.
    Constraint,
    /// `lemma=sehr`, where an unquoted value is never an attribute.
    ShortForm,
}

/// The left side of a comparison.
pub(super) struct Subject {
    pub reference: Reference,
    /// `pause.dur` is `dur` on a token of this kind.
    pub kind: Option<Kind>,
    pub ignores_case: bool,
}

impl Subject {
    pub fn plain(referent: Referent, attribute: Attribute) -> Subject {
        Subject { reference: Reference { referent, attribute }, kind: None, ignores_case: false }
    }

    pub fn passing(&self, test: &NumberTest) -> Condition {
        let compared =
            Condition::Compare(Number::Value(self.reference.clone()), test.comparison, Number::Constant(test.number));
        self.kind_test().unwrap_or(Condition::TRUE).and(compared).negated_if(test.negated)
    }

    pub fn kind_test(&self) -> Option<Condition> {
        self.kind.map(|kind| kind_test(self.reference.referent, kind))
    }
}

pub(super) fn kind_test(referent: Referent, kind: Kind) -> Condition {
    let test = ValueTest::literal(kind.name(), Folding::NONE, true);
    Condition::Test(Reference { referent, attribute: Attribute::token("kind") }, Arc::new(test))
}

/// A name as the index spells keys of metadata: `TEXT-REGION` is `text_region`.
pub(super) fn as_key(name: &str) -> String {
    let name = name.to_lowercase();
    let words = name.split(|character: char| !character.is_alphanumeric() && character.is_ascii());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}

impl Parser<'_> {
    pub(super) fn is_referent(&self, name: &str) -> bool {
        matches!(name, "_" | "match" | WHOLE_HIT) || self.labels.iter().any(|label| label == name)
    }

    pub(super) fn referent(&mut self, name: &str) -> Parsed<Option<Referent>> {
        Ok(match name {
            "_" => Some(Referent::This),
            "match" => Some(Referent::First),
            WHOLE_HIT => Some(Referent::LastOf(self.declare(WHOLE_HIT)?)),
            _ => self
                .labels
                .iter()
                .position(|label| label == name)
                .map(|label| if self.own_labels.contains(&label) { Referent::This } else { Referent::Label(label) }),
        })
    }

    /// Whether this names an attribute that is compared to others, as `lemma` is in `[word=lemma]`.
    pub(super) fn is_text_attribute(&self, name: &str) -> bool {
        matches!(name, "word" | "norm" | "lemma" | "pos" | "upos")
            || name == "phon" && self.catalog.attributes.contains(name)
    }

    /// Reads `lemma`, `speaker.sex`, `pause.dur` or `a.lemma`.
    pub(super) fn subject(&mut self, path: &str, at: Range<usize>, context: Context) -> Parsed<Subject> {
        let (head, tail) = path.split_once('.').unwrap_or(("", path));
        let (referent, path, at) = match self.referent(head)? {
            Some(referent) => (referent, tail, at.start + head.len() + 1..at.end),
            None => (Referent::This, path, at),
        };
        if matches!(referent, Referent::LastOf(_)) && context != Context::Constraint {
            return Err(self.advice(
                at,
                "the last token of a hit is not known yet inside it",
                "Use `matchend` after `::`.",
            ));
        }
        let mut subject = self.attribute(referent, path, at.clone())?;
        if referent == Referent::This && context == Context::Constraint {
            if !matches!(subject.reference.attribute, Attribute::OfTranscript(_) | Attribute::TranscriptName) {
                return Err(self.advice(
                    at,
                    format!("after `::`, `{path}` needs a label"),
                    format!("Label a token, as in a:[], and write a.{path}; or write match.{path}."),
                ));
            }
            subject.reference.referent = Referent::First;
        }
        Ok(subject)
    }

    pub(super) fn attribute(&mut self, referent: Referent, path: &str, at: Range<usize>) -> Parsed<Subject> {
        let plain = |attribute| Ok(Subject::plain(referent, attribute));
        if self.catalog.attributes.contains(path) && !matches!(path, "speaker" | "start" | "end") {
            return plain(Attribute::token(path));
        }
        if referent.label().is_some() && self.is_of_units(path) {
            return plain(Attribute::token(path));
        }
        if let Some(acoustic) = Acoustic::from_name(path).filter(|_| !self.is_of_units(path)) {
            return plain(self.acoustic(acoustic, at)?);
        }
        match path.split_once('.') {
            Some(("speaker", key)) if self.catalog.speaker_keys.contains(&key.to_lowercase()) => {
                plain(Attribute::OfSpeaker(key.to_lowercase()))
            }
            Some(("transcript", key)) if self.catalog.transcript_keys.contains(&key.to_lowercase()) => {
                plain(Attribute::OfTranscript(key.to_lowercase()))
            }
            Some(("transcript", "name")) => plain(Attribute::TranscriptName),
            Some(("transcript", key)) if HEADER_KEYS.contains(&key) => {
                self.note(format!("No transcript in this corpus has `{path}`."));
                plain(Attribute::OfTranscript(key.into()))
            }
            Some(("speaker" | "transcript", _)) => {
                let names = self.catalog.metadata_names();
                Err(self.unknown("metadata key", path, at, names.iter().map(String::as_str).collect()))
            }
            Some((head, rest)) => match Kind::from_name(head) {
                Some(kind) if !rest.contains('.') => Ok(Subject {
                    kind: Some(kind),
                    ..self.attribute(referent, rest, at.start + head.len() + 1..at.end)?
                }),
                _ if self.is_text_attribute(rest) => Err(self.advice(
                    at.start..at.start + head.len(),
                    format!("there is no label `{head}` earlier in the query"),
                    format!("Put it on an earlier token: {head}:[…]."),
                )),
                _ => Err(self.unknown_attribute(path, at)),
            },
            None => self.simple_attribute(referent, path, at),
        }
    }

    fn simple_attribute(&mut self, referent: Referent, name: &str, at: Range<usize>) -> Parsed<Subject> {
        let attribute = match name {
            "speaker" => Attribute::Speaker,
            "transcript" => Attribute::TranscriptName,
            "start" => Attribute::Start,
            "end" => Attribute::End,
            "duration" => Attribute::Duration,
            "time_exact" => Attribute::TimeExact,
            "words" if referent != Referent::This => Attribute::Words,
            "rate" if referent != Referent::This => Attribute::Rate,
            "words" | "rate" => {
                return Err(self.advice(
                    at,
                    format!("a token has no `{name}`"),
                    format!("Ask it of a span: <u {name}>3/>."),
                ));
            }
            _ if self.is_of_units(name)
                && !FORM_ATTRIBUTES.contains(&name)
                && !OTHER_ATTRIBUTES.contains(&name)
                && Kind::from_name(name).is_none() =>
            {
                let help = format!("Write <{name}=\"…\"/>, or for its word: <word/> containing <{name}=\"…\"/>.");
                return Err(self.advice(at, format!("`{name}` belongs to units, and not to tokens"), help));
            }
            // Sketch Engine's and ZuRecht's spellings.
            "tag" => return self.attribute(referent, "pos", at),
            "lc" | "word_lc" | "norm_lc" | "lemma_lc" => {
                return Ok(Subject {
                    ignores_case: true,
                    ..self.attribute(referent, name.strip_suffix("_lc").unwrap_or("word"), at)?
                });
            }
            _ if FORM_ATTRIBUTES.contains(&name) || OTHER_ATTRIBUTES.contains(&name) => Attribute::token(name),
            _ if let Some((layer, attribute)) = self.layer_and_attribute(name)
                && let Some(attribute) = self.inherited_attribute(layer, attribute) =>
            {
                return Ok(Subject::plain(referent, attribute));
            }
            _ => {
                let kind = Kind::from_name(name).ok_or_else(|| self.unknown_attribute(name, at))?;
                let holder = if kind == Kind::Pc {
                    "word"
                } else if kind == Kind::Pause {
                    "dur"
                } else {
                    "desc"
                };
                return Ok(Subject { kind: Some(kind), ..Subject::plain(referent, Attribute::token(holder)) });
            }
        };
        if attribute.needs_time() {
            self.note_if_untimed();
        } else if !matches!(attribute, Attribute::TranscriptName | Attribute::Words)
            && !self.catalog.attributes.contains(name)
        {
            self.note(note_on_absent(name));
        }
        Ok(Subject::plain(referent, attribute))
    }

    pub(super) fn acoustic(&self, acoustic: Acoustic, at: Range<usize>) -> Parsed<Attribute> {
        if self.catalog.acoustics {
            return Ok(Attribute::Sound(acoustic));
        }
        let name = acoustic.name();
        let help = format!(
            "Run `corpus-index build --sound`, and search that index. To measure only the hits, add --columns {name} to a query without it."
        );
        Err(self.advice(at, format!("this index does not hold `{name}`"), help))
    }

    pub(super) fn note_if_untimed(&mut self) {
        if !self.catalog.timed {
            self.note("No token in this corpus has a time.".into());
        }
    }

    fn unknown_attribute(&self, name: &str, at: Range<usize>) -> Box<Mistake> {
        if at.start == 0
            && self.text[at.end..].starts_with(" = ")
            && name.starts_with(char::is_uppercase)
            && !self.is_text_attribute(&name.to_lowercase())
        {
            return self.unsupported(
                at,
                "naming a result, as in `Name = …`,",
                "Give the query alone, and save its hits with --output.",
            );
        }
        let mut names: Vec<&str> = self.catalog.attributes.iter().map(String::as_str).collect();
        names.extend(["start", "end"].iter().filter(|_| self.catalog.timed));
        names.extend(Acoustic::ALL.map(Acoustic::name).iter().filter(|_| self.catalog.acoustics));
        let mut mistake = self.unknown("attribute", name, at, names.clone());
        // CQP spells metadata `text_date`.
        let key = as_key(name.strip_prefix("text_").or(name.strip_prefix("u_")).unwrap_or(name));
        let metadata = self.catalog.metadata_names();
        let meant =
            metadata.iter().map(String::as_str).find(|full| full.split_once('.').is_some_and(|(_, own)| own == key));
        let standard = || nearest(name, FORM_ATTRIBUTES, 1).pop().filter(|standard| !names.contains(standard));
        if let Some(meant) = meant.or((key == "who").then_some("speaker")).or_else(standard) {
            mistake.help = Some(format!("Did you mean `{meant}`? This corpus has: {}.", listed(names)));
        }
        mistake
    }

    pub(super) fn unknown(&self, what: &str, name: &str, at: Range<usize>, names: Vec<&str>) -> Box<Mistake> {
        let meant = nearest(name, names.iter().copied(), 1).pop().map(|meant| format!("Did you mean `{meant}`? "));
        self.advice(
            at,
            format!("there is no {what} `{name}`"),
            format!("{}This corpus has: {}.", meant.unwrap_or_default(), listed(names)),
        )
    }

    /// Whether this names a tier of units, or an attribute of units.
    pub(super) fn is_of_units(&self, name: &str) -> bool {
        self.catalog.unit_tiers.contains_key(name) || self.catalog.tiers_with(name).next().is_some()
    }

    pub(super) fn has_layer(&self, name: &str) -> bool {
        self.catalog.layers.contains_key(name) || self.is_of_units(name)
    }

    /// All that may stand in angle brackets as a span or a unit.
    pub(super) fn layer_names(&self) -> Vec<&str> {
        let mut names = self.catalog.layer_names();
        for (tier, attributes) in &self.catalog.unit_tiers {
            names.extend(attributes.iter().chain([tier]).map(String::as_str));
        }
        names.into_iter().collect()
    }

    /// The attributes that the spans or units of this name have in the corpus.
    pub(super) fn attributes_of(&self, layer: &str) -> BTreeSet<&str> {
        let mut names: BTreeSet<&str> =
            self.catalog.layers.get(layer).into_iter().flatten().map(String::as_str).collect();
        names.extend([OFFSET, OFFSET_EXACT].into_iter().filter(|_| layer == FLOOR));
        for (tier, attributes) in
            self.catalog.unit_tiers.iter().filter(|(tier, attributes)| *tier == layer || attributes.contains(layer))
        {
            names.extend(attributes.iter().chain([tier]).map(String::as_str));
        }
        names
    }

    /// In a start or end tag, and after `expand to`, each word is a span too.
    pub(super) fn layer_or_word(&mut self, name: &str, at: Range<usize>) -> Parsed<LayerName> {
        if name != "word" || self.catalog.layers.contains_key(name) {
            return self.layer(name, at);
        }
        self.require_format_2(at, "units inside words").map(|()| LayerName::Word)
    }

    pub(super) fn layer(&mut self, name: &str, at: Range<usize>) -> Parsed<LayerName> {
        Ok(match name {
            "u" | "annotationBlock" => LayerName::Utterance,
            "turn" => LayerName::Turn,
            "transcript" => LayerName::Transcript,
            _ if self.has_layer(name) => LayerName::Stored(name.into()),
            "floor" => LayerName::Stored(FLOOR.into()),
            "text" | "doc" => LayerName::Transcript,
            "speaker-overlap" => return self.layer("overlap", at),
            _ if LAYERS.contains(&name) => {
                let instead = self.instead_of_layer(name).map(|instead| format!(" {instead}")).unwrap_or_default();
                self.note(format!(
                    "This corpus has no spans of the layer `{name}`. It has: {}.{instead}",
                    listed(self.layer_names())
                ));
                LayerName::Stored(name.into())
            }
            // In CQP, each attribute of a structure has the regions of that structure.
            _ if let Some((layer, _)) = self.layer_and_attribute(name) => return self.layer(layer, at),
            _ => {
                let mut mistake = self.unknown("layer", name, at, [self.layer_names(), vec!["floor"]].concat());
                if let Some(instead) = self.instead_of_layer(name) {
                    mistake.help = Some(format!("{instead} The layers are: {}.", listed(self.layer_names())));
                }
                return Err(mistake);
            }
        })
    }

    /// What to write for a name that is a layer in another engine.
    fn instead_of_layer(&self, name: &str) -> Option<String> {
        let attribute = name.strip_prefix("feats-").unwrap_or(name);
        let is_metadata = ["e_", "s_", "ses_", "t_"].iter().any(|prefix| name.starts_with(prefix));
        Some(match (name, self.metadata_named(name).first()) {
            ("speaker-silence", _) => "No token stands for the silence before a transcript: write [#0] for its first token, and <pause/> for pauses.".into(),
            ("overlap-with-common-events", _) => "For words during an event, write <word/> within 0s <incident/>.".into(),
            ("token-overlap", _) => "For words in overlap, write <word/> within <overlap/>.".into(),
            ("repetition", _) => "For a word that is said again, write <repetition/>.".into(),
            _ if attribute != name || self.catalog.attributes.contains(name) => format!("For tokens, write [{attribute}=\"…\"]."),
            (_, Some(metadata)) => format!("For metadata, write --where {}=….", metadata.name()),
            _ if is_metadata => {
                let keys = self.catalog.metadata_names();
                let keys = listed(keys.iter().map(String::as_str));
                format!("Metadata go by this corpus's own keys, as in within <sex=\"f\"/>. It has: {keys}.")
            }
            _ => return None,
        })
    }

    /// Whether [`Parser::layer`] takes this name for a layer of its own.
    pub(super) fn is_layer_name(&self, name: &str) -> bool {
        self.has_layer(name)
            || LAYERS.contains(&name)
            || matches!(name, "u" | "annotationBlock" | "turn" | "transcript" | "floor" | "text" | "doc")
    }
}
