//! Turns a condition on one token into a probe for one segment. Each test is made on the
//! lexicon, once per distinct value.

use std::ptr;
use std::sync::Arc;

use corpus_store::Segment;
use corpus_store::codec::{Bits, Column, Partition};
use corpus_store::segment::{Bundles, CLASS, FORM_ATTRIBUTES, NAME};
use foldhash::HashMap;

use super::bundle_set::BundleSet;
use super::kernels::TagSet;
use super::token_set::Source;
use super::{Probe, RowSet, TokenSet, share_a_value};
use crate::Error;
use crate::plan::spans::{SpanFilter, partition_of};
use crate::syntax::{Attribute, Condition, LayerName, Place, Reference, SpanTest};
use crate::values::{Folding, ValueTest};
use crate::view::{Covered, Derived};

/// A tag with a lower share of the tokens is found sooner through the postings of its forms.
const RAREST_TO_SCAN: f64 = 1.0 / 4096.0;

/// Whether a condition only tests values of its own token.
pub(crate) fn is_plain(condition: &Condition) -> bool {
    match condition {
        Condition::All(parts) | Condition::Any(parts) => parts.iter().all(is_plain),
        Condition::Not(inner) => is_plain(inner),
        Condition::Test(reference, _) => reference.place == Place::This,
        Condition::Same(left, right, _) => form_attribute(left).and(form_attribute(right)).is_some(),
        _ => false,
    }
}

/// The name of the attribute, if it is one of the form of the condition's own token.
fn form_attribute(reference: &Reference) -> Option<&'static str> {
    FORM_ATTRIBUTES.into_iter().find(|name| reference.place == Place::This && reference.attribute.is(name))
}

pub(crate) struct Coverage<'a> {
    pub probe: Probe<'a>,
    /// Every span passes, so the layer's outline says the same without a view.
    is_whole_layer: bool,
}

pub(crate) struct Binder<'a> {
    pub segment: &'a Segment,
    /// By the address of the condition, the test on spans or the bits, which outlive the binder.
    conditions: HashMap<usize, Probe<'a>>,
    spans: HashMap<usize, Coverage<'a>>,
    marks: HashMap<usize, Arc<TokenSet<'a>>>,
}

impl<'a> Binder<'a> {
    pub fn new(segment: &'a Segment) -> Binder<'a> {
        Binder { segment, conditions: HashMap::default(), spans: HashMap::default(), marks: HashMap::default() }
    }

    /// Takes a plain condition, or a single test, whose place it ignores.
    pub fn bind(&mut self, condition: &'a Condition) -> Result<Probe<'a>, Error> {
        let address = ptr::from_ref(condition).addr();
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

    /// All of the probes, or any. Their sets of tags become one, and so do their sets of forms.
    pub fn combine(&self, probes: Vec<Probe<'a>>, all: bool) -> Probe<'a> {
        let (mut tags, mut forms, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        for probe in &probes {
            match probe {
                Probe::In(set, 0) if let Source::Tags(_, set) = &set.source => tags.push((set, probe)),
                Probe::In(set, 0)
                    if let Source::Bundles(set) = &set.source
                        && ptr::eq(set.bundles, &self.segment.forms) =>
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
                Some(self.bundles(&self.segment.forms, ids))
            }
        });
        if all { Probe::all(rest) } else { Probe::any(rest) }
    }

    pub fn tags(&self, is_wanted: impl Fn(u8) -> bool) -> Probe<'a> {
        let known = self.segment.tags.table.rows().min(256);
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
        let forms = &self.segment.forms;
        let [Some(left), Some(right)] = sides.map(|side| forms.table.column(form_attribute(side)?)) else {
            return Probe::FALSE;
        };
        let [left_has_parts, right_has_parts] = sides.map(|side| side.attribute.has_parts());
        let (same, different): (Vec<u32>, Vec<u32>) = (0..forms.table.rows()).partition(|&form| {
            share_a_value((left.value(form), left_has_parts), (right.value(form), right_has_parts), folding)
        });
        if same.len() <= different.len() { self.bundles(forms, same) } else { self.bundles(forms, different).negated() }
    }

    /// The first tokens of the stretches.
    pub fn starts(&mut self, partition: &'a Partition) -> Arc<TokenSet<'a>> {
        self.boundaries(partition.starts(), partition.count())
    }

    /// For a layer whose spans have no gaps and share no token: the tokens at which one starts or
    /// after which one has ended, and a probe for being in one.
    pub fn outline(&mut self, layer: &LayerName) -> Option<(Arc<TokenSet<'a>>, Probe<'a>)> {
        let (segment, speech) = (self.segment, &self.segment.speech);
        let (edges, outside) = match (partition_of(segment, layer), layer) {
            (Some(partition), LayerName::Utterance) => (self.starts(partition), &speech.lone_events),
            (Some(partition), _) => return Some((self.starts(partition), Probe::TRUE)),
            (None, _) => {
                let layer = segment.layer(layer.as_str())?;
                let outline = layer.outline.as_ref()?;
                (self.boundaries(&outline.edges, layer.count()), &outline.outside)
            }
        };
        let outside = (!outside.is_all_zero()).then(|| self.marks(outside, segment.tokens() / 50));
        Some((edges, outside.map_or(Probe::TRUE, |outside| Probe::In(outside, 0).negated())))
    }

    /// Like [`Binder::outline`], but the probe holds only in the spans that pass a test.
    pub fn outline_of(&mut self, test: &'a SpanTest) -> Result<Option<(Arc<TokenSet<'a>>, Probe<'a>)>, Error> {
        let Some((edges, inside)) = self.outline(&test.layer) else {
            return Ok(None);
        };
        let covered = self.covered(test)?;
        Ok(Some((edges, if covered.is_whole_layer { inside } else { covered.probe.clone() })))
    }

    /// The tokens of the spans that pass a test.
    pub fn covered(&mut self, test: &'a SpanTest) -> Result<&Coverage<'a>, Error> {
        let address = ptr::from_ref(test).addr();
        if !self.spans.contains_key(&address) {
            let filter = SpanFilter::new(test, self)?;
            let is_whole_layer = filter.takes_every_span();
            self.spans.insert(address, Coverage { probe: Covered(filter).into_probe(self.segment), is_whole_layer });
        }
        Ok(&self.spans[&address])
    }

    fn boundaries(&mut self, bits: &'a Bits, count: u32) -> Arc<TokenSet<'a>> {
        let set = || Arc::new(TokenSet::boundaries(self.segment, bits, count));
        self.marks.entry(ptr::from_ref(bits).addr()).or_insert_with(set).clone()
    }

    fn marks(&mut self, bits: &'a Bits, count: u32) -> Arc<TokenSet<'a>> {
        let set = || Arc::new(TokenSet::new(self.segment, Source::Marks(bits), count.into()));
        self.marks.entry(ptr::from_ref(bits).addr()).or_insert_with(set).clone()
    }

    fn test(&self, attribute: &Attribute, test: &ValueTest) -> Result<Probe<'a>, Error> {
        let (segment, speech) = (self.segment, &self.segment.speech);
        let rows = |column: Option<&Column>| column.map_or(Ok(Vec::new()), |column| test.rows_in(column));
        let of_token = |name: &str| {
            if let Some(column) = segment.tags.table.column(name) {
                let tags = RowSet::of(&test.rows_in(column)?);
                let tags = self.tags(|tag| tags.contains(tag.into()));
                if !matches!(&tags, Probe::In(set, _) if set.share < RAREST_TO_SCAN) {
                    let rare = rows(segment.tags.rare.column(name).filter(|_| !segment.tags.is_complete(name)))?;
                    let forms = rare.into_iter().flat_map(|rare| segment.tags.forms_of_rare.get(rare)).collect();
                    return Ok(Probe::any([tags, self.bundles(&segment.forms, forms)]));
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
            stretches(&speech.contributions, Some(&speech.voice_of_contribution), voices, speech.voices.rows())
        };
        let transcripts = &segment.transcripts;
        let of_transcript = |key: &str| {
            stretches(&transcripts.bounds, None, rows(transcripts.table.column(key))?, transcripts.table.rows())
        };
        match attribute {
            Attribute::Token(name) => of_token(name),
            Attribute::Class => of_token(CLASS),
            Attribute::Speaker => voices(rows(speech.voices.column("speaker"))?),
            Attribute::OfSpeaker(key) => {
                let persons = RowSet::of(&rows(speech.persons.column(key))?);
                voices(
                    (0..speech.voices.rows())
                        .filter(|&voice| speech.persons_of_voice.get(voice).any(|person| persons.contains(person)))
                        .collect(),
                )
            }
            Attribute::OfTranscript(key) => of_transcript(key),
            Attribute::TranscriptName => of_transcript(NAME),
            Attribute::Start | Attribute::End => Err(Error::Refused("times compare as numbers only".into())),
        }
    }
}
