//! Turns a condition on one token into a probe for one segment. Each test is made on the
//! lexicon, once per distinct value.

use std::ptr;

use corpus_store::{Bundles, CLASS, Column, FORM_ATTRIBUTES, NAME, Segment, UnitTier};
use foldhash::HashMap;

use super::bundle_set::BundleSet;
use super::kernels::TagSet;
use super::token_set::Source;
use super::{Probe, RowSet, TokenSet, share_a_value};
use crate::Error;
use crate::by_address::ByAddress;
use crate::syntax::{Attribute, Condition, Reference, Referent};
use crate::values::{Folding, ValueTest};

/// A tag with a lower proportion of the tokens is found sooner through the postings of its forms.
const RAREST_TO_SCAN: f64 = 1.0 / 4096.0;

/// Whether a condition only tests values of its own token.
pub(crate) fn is_plain(condition: &Condition) -> bool {
    match condition {
        Condition::All(parts) | Condition::Any(parts) => parts.iter().all(is_plain),
        Condition::Not(inner) => is_plain(inner),
        Condition::Test(reference, _) => reference.referent == Referent::This,
        Condition::Same(left, right, _) => form_attribute(left).and(form_attribute(right)).is_some(),
        _ => false,
    }
}

/// The name of the attribute, if it is one of the form of the condition's own token.
fn form_attribute(reference: &Reference) -> Option<&'static str> {
    FORM_ATTRIBUTES.into_iter().find(|name| reference.referent == Referent::This && reference.attribute.is(name))
}

/// Holds at the units that have one of the bundles.
pub(crate) fn units_with<'a>(tier: &'a UnitTier, bundles: &[u32]) -> Probe<'a> {
    let set = BundleSet::new(tier.bundles(), bundles.to_vec(), tier.count());
    let count = set.count as f64;
    let source = match tier.bytes() {
        _ if set.count == 0 || set.count == u64::from(tier.count()) => return Probe::constant(set.count > 0),
        Some(bytes) if count >= RAREST_TO_SCAN * f64::from(tier.count()) => {
            Source::Tags(bytes, TagSet::of(bundles.iter().map(|&bundle| bundle as u8)))
        }
        _ => Source::Bundles(set),
    };
    Probe::of(TokenSet::in_row(tier.count(), source, count))
}

pub(crate) struct Binder<'a> {
    pub segment: &'a Segment,
    conditions: HashMap<ByAddress<'a, Condition>, Probe<'a>>,
}

impl<'a> Binder<'a> {
    pub fn new(segment: &'a Segment) -> Binder<'a> {
        Binder { segment, conditions: HashMap::default() }
    }

    /// Takes a plain condition, or a single test, whose referent it ignores.
    pub fn bind(&mut self, condition: &'a Condition) -> Result<Probe<'a>, Error> {
        let address = ByAddress(condition);
        if let Some(known) = self.conditions.get(&address) {
            return Ok(known.clone());
        }
        let probe = match condition {
            Condition::Test(reference, test) => self.test(&reference.attribute, test)?,
            Condition::Same(left, right, folding) if is_plain(condition) => self.same_in_form([left, right], *folding),
            Condition::Not(inner) => match &self.bind(inner)? {
                Probe::In(set, _) if let Source::Tags(_, tags) = &set.source => self.tags(|tag| !tags.contains(tag)),
                probe => probe.clone().negated(),
            },
            Condition::All(parts) | Condition::Any(parts) => {
                let parts = parts.iter().map(|part| self.bind(part)).collect::<Result<_, _>>()?;
                self.combine(parts, matches!(condition, Condition::All(_)))
            }
            _ => {
                return Err(Error::Refused("this condition compares tokens, and cannot be used here".into()));
            }
        };
        self.conditions.insert(address, probe.clone());
        Ok(probe)
    }

    /// What a token must be like whatever the labels hold.
    pub fn plain_part(&mut self, condition: &'a Condition) -> Result<Probe<'a>, Error> {
        match condition {
            _ if is_plain(condition) => self.bind(condition),
            Condition::All(parts) => {
                Ok(Probe::all(parts.iter().map(|part| self.plain_part(part)).collect::<Result<Vec<_>, _>>()?))
            }
            _ => Ok(Probe::TRUE),
        }
    }

    /// All of the probes, or any. Their sets of tags become one, and so do their sets of forms.
    pub fn combine(&self, probes: Vec<Probe<'a>>, all: bool) -> Probe<'a> {
        let (mut tags, mut forms, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        for probe in &probes {
            match probe {
                Probe::In(set, 0) if let Source::Tags(_, set) = &set.source => tags.push((set, probe)),
                Probe::In(set, 0)
                    if let Source::Bundles(set) = &set.source
                        && ptr::eq(set.bundles, self.segment.forms()) =>
                {
                    forms.push((set, probe))
                }
                _ => rest.push(probe.clone()),
            }
        }
        rest.extend(match tags.as_slice() {
            [] => None,
            [(_, only)] => Some((*only).clone()),
            _ if all => Some(self.tags(|tag| tags.iter().all(|(set, _)| set.contains(tag)))),
            _ => Some(self.tags(|tag| tags.iter().any(|(set, _)| set.contains(tag)))),
        });
        rest.extend(match forms.as_slice() {
            [] => None,
            [(_, only)] => Some((*only).clone()),
            [(first, _), others @ ..] if all => {
                let ids = first.ids.iter().copied().filter(|&id| others.iter().all(|(set, _)| set.has_form(id)));
                Some(self.bundles(first.bundles, ids.collect()))
            }
            _ => {
                let mut ids: Vec<u32> = forms.iter().flat_map(|(set, _)| set.ids.iter().copied()).collect();
                ids.sort_unstable();
                ids.dedup();
                Some(self.bundles(self.segment.forms(), ids))
            }
        });
        if all { Probe::all(rest) } else { Probe::any(rest) }
    }

    pub fn tags(&self, is_wanted: impl Fn(u8) -> bool) -> Probe<'a> {
        let known = self.segment.tags().table().rows().min(256);
        let wanted: Vec<u8> = (0..known).map(|tag| tag as u8).filter(|&tag| is_wanted(tag)).collect();
        if wanted.is_empty() || wanted.len() == known as usize {
            return Probe::constant(!wanted.is_empty());
        }
        Probe::of(TokenSet::tags(self.segment, TagSet::of(wanted)))
    }

    fn bundles(&self, bundles: &'a Bundles, ids: Vec<u32>) -> Probe<'a> {
        let set = BundleSet::new(bundles, ids, self.segment.tokens());
        if set.count == 0 || set.count == u64::from(self.segment.tokens()) {
            return Probe::constant(set.count > 0);
        }
        let count = set.count;
        Probe::of(TokenSet::counted(self.segment, Source::Bundles(set), count))
    }

    /// For `[word!=norm]` and the like.
    fn same_in_form(&self, sides: [&Reference; 2], folding: Folding) -> Probe<'a> {
        let forms = self.segment.forms();
        let [Some(left), Some(right)] = sides.map(|side| forms.table().column(form_attribute(side)?)) else {
            return Probe::FALSE;
        };
        let [left_has_parts, right_has_parts] = sides.map(|side| side.attribute.has_parts());
        let (same, different): (Vec<u32>, Vec<u32>) = (0..forms.table().rows()).partition(|&form| {
            share_a_value((left.value(form), left_has_parts), (right.value(form), right_has_parts), folding)
        });
        if same.len() <= different.len() { self.bundles(forms, same) } else { self.bundles(forms, different).negated() }
    }

    fn test(&self, attribute: &Attribute, test: &ValueTest) -> Result<Probe<'a>, Error> {
        let (segment, speech) = (self.segment, self.segment.speech());
        let rows = |column: Option<&Column>| column.map_or(Ok(Vec::new()), |column| test.rows_in(column));
        let of_token = |name: &str| {
            if let Some(column) = segment.tags().table().column(name) {
                let tags = RowSet::of(&test.rows_in(column)?);
                let tags = self.tags(|tag| tags.contains(tag.into()));
                if !matches!(&tags, Probe::In(set, _) if set.selectivity < RAREST_TO_SCAN) {
                    let rare = rows(segment.tags().rare().column(name).filter(|_| !segment.tags().is_complete(name)))?;
                    let forms = rare.into_iter().flat_map(|rare| segment.tags().forms_of_rare(rare)).collect();
                    return Ok(Probe::any([tags, self.bundles(segment.forms(), forms)]));
                }
            }
            segment
                .attribute(name)
                .map_or(Ok(Probe::FALSE), |(bundles, column)| Ok(self.bundles(bundles, test.rows_in(column)?)))
        };
        let stretches = |partition, row_of_stretch, rows: Vec<u32>, all_rows: u32| {
            let count = f64::from(segment.tokens()) * rows.len() as f64 / f64::from(all_rows.max(1));
            let set = || TokenSet::new(segment, Source::Stretches(partition, row_of_stretch, RowSet::of(&rows)), count);
            Ok(if rows.is_empty() { Probe::FALSE } else { Probe::of(set()) })
        };
        let voices = |voices| {
            stretches(speech.contributions(), Some(speech.voice_of_contribution()), voices, speech.voices().rows())
        };
        let transcripts = segment.transcripts();
        let of_transcript = |key: &str| {
            stretches(transcripts.bounds(), None, rows(transcripts.table().column(key))?, transcripts.table().rows())
        };
        match attribute {
            Attribute::Token(name) => of_token(name),
            Attribute::Class => of_token(CLASS),
            Attribute::Speaker => voices(rows(speech.voices().column("speaker"))?),
            Attribute::OfSpeaker(key) => {
                let persons = RowSet::of(&rows(speech.persons().column(key))?);
                voices(
                    (0..speech.voices().rows())
                        .filter(|&voice| speech.persons_of_voice(voice).any(|person| persons.contains(person)))
                        .collect(),
                )
            }
            Attribute::OfTranscript(key) => of_transcript(key),
            Attribute::TranscriptName => of_transcript(NAME),
            Attribute::Start
            | Attribute::End
            | Attribute::Duration
            | Attribute::TimeExact
            | Attribute::Words
            | Attribute::Sound(_)
            | Attribute::Rate => Err(Error::Refused("times compare as numbers only".into())),
        }
    }
}
