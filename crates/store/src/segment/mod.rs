//! The transcripts of one segment, laid end to end: a token's position counts from the segment's
//! start and fits in 32 bits, however large the index is.
//!
//! The file `<segment>.tokens` holds, in this order, the fields of [`Segment`]. Unit tiers,
//! dependencies, floors, acoustics and checksums are optional parts, which format 1 lacks.

mod acoustics;
mod added;
mod builder;
mod dependencies;
mod encoded;
mod floors;
mod forms;
mod ids;
mod layers;
mod local_bundles;
mod speech;
mod stems;
mod tags;
#[cfg(test)]
mod tests;
mod times;
mod transcripts;
mod units;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use corpus_model::Kind;
use tantivy::directory::OwnedBytes;

pub use acoustics::{AcousticRow, StoredAcoustics};
pub use added::AddedLayer;
pub(crate) use builder::{EXTENSION, SegmentBuilder, TokensPlugin};
pub use dependencies::{Dependencies, Dependency};
pub use encoded::EncodedTranscript;
pub use floors::Floors;
pub use forms::Bundles;
pub use ids::Ids;
pub use layers::{Outline, SpanLayer};
pub use speech::Speech;
pub(crate) use stems::{FullText, schema};
pub use tags::Tags;
pub use times::{Interval, Measure, Time, TimeCursor, Times, UNTIMED, milliseconds};
pub use transcripts::Transcripts;
pub use units::UnitTier;

use crate::Damage;
use crate::codec::{Column, Sections};
use crate::names::{FLOOR, SHOWN};

/// Some transcripts, laid end to end. A token's position counts from the segment's start.
pub struct Segment {
    forms: Bundles,
    tags: Tags,
    extras: Bundles,
    transcripts: Transcripts,
    speech: Speech,
    times: Times,
    ids: Ids,
    layers: Vec<SpanLayer>,
    unit_tiers: Vec<UnitTier>,
    dependencies: Option<Dependencies>,
    floors: OnceLock<Floors>,
    acoustics: Option<StoredAcoustics>,
    /// Tantivy's own files, which hold the stemmed words of span values.
    full_text: Arc<FullText>,
    /// Its path, bytes and format, from which [`Segment::with_layers`] reads it again.
    file: (PathBuf, OwnedBytes, u32),
}

impl Segment {
    pub(crate) fn read(path: &Path, file: OwnedBytes, format: u32, full_text: Arc<FullText>) -> Option<Segment> {
        let sections = &mut Sections::open(path, file.clone())?;
        let (forms, tags, extras) = (Bundles::read(sections)?, Tags::read(sections)?, Bundles::read(sections)?);
        let transcripts = Transcripts::read(sections)?;
        let mut segment = Segment {
            forms,
            tags,
            extras,
            speech: Speech::read(sections)?,
            times: if format == 1 {
                Times::read_format_1(sections, transcripts.bounds())?
            } else {
                Times::read(sections)?
            },
            transcripts,
            ids: Ids::read(sections)?,
            layers: (0..sections.number()?).map(|_| SpanLayer::read(sections, format)).collect::<Option<_>>()?,
            unit_tiers: Vec::new(),
            dependencies: None,
            floors: OnceLock::new(),
            acoustics: None,
            full_text,
            file: (path.into(), file, format),
        };
        for (name, mut part) in if format == 1 { Vec::new() } else { sections.parts()? } {
            match name.as_str() {
                units::PART => segment.unit_tiers.push(UnitTier::read(&mut part)?),
                dependencies::PART => segment.dependencies = Some(Dependencies::read(&mut part)?),
                floors::PART => segment.floors = Floors::read(&mut part)?.into(),
                acoustics::PART => segment.acoustics = Some(StoredAcoustics::read(&mut part)?),
                builder::CHECKSUMS => part.bytes()?.use_as_checksums(),
                _ => {}
            }
        }
        Some(segment)
    }

    /// The attributes in [`crate::FORM_ATTRIBUTES`].
    #[inline(always)]
    pub fn forms(&self) -> &Bundles {
        &self.forms
    }

    /// Kinds and parts of speech, as a byte for each token.
    #[inline(always)]
    pub fn tags(&self) -> &Tags {
        &self.tags
    }

    /// All other token attributes. Some are unique to a token, and would multiply the forms.
    #[inline(always)]
    pub fn extras(&self) -> &Bundles {
        &self.extras
    }

    /// Where the transcripts lie, and their metadata.
    #[inline(always)]
    pub fn transcripts(&self) -> &Transcripts {
        &self.transcripts
    }

    /// Contributions, turns and speakers.
    #[inline(always)]
    pub fn speech(&self) -> &Speech {
        &self.speech
    }

    /// The tokens' `xml:id`s.
    #[inline(always)]
    pub fn ids(&self) -> &Ids {
        &self.ids
    }

    /// How many tokens it has, those of replaced transcripts included.
    pub fn tokens(&self) -> u32 {
        self.tags.bytes().len() as u32
    }

    /// The layers of spans, by name.
    pub fn layers(&self) -> &[SpanLayer] {
        &self.layers
    }

    /// The layer of this name, if a transcript here has it.
    pub fn layer(&self, name: &str) -> Option<&SpanLayer> {
        if name == FLOOR { Some(self.floors().layer()) } else { self.layers.iter().find(|layer| layer.name() == name) }
    }

    /// Who holds the floor. They are not among the [`Segment::layers`], which come from the files.
    pub fn floors(&self) -> &Floors {
        self.floors.get_or_init(|| Floors::of(self))
    }

    /// The tiers of units, by name.
    pub fn unit_tiers(&self) -> &[UnitTier] {
        &self.unit_tiers
    }

    /// The tier of this name, if a transcript here has it. Another transcript may have a layer of that name.
    pub fn unit_tier(&self, name: &str) -> Option<&UnitTier> {
        self.unit_tiers.iter().find(|tier| tier.name() == name)
    }

    /// The syntactic relations, if a transcript here has any.
    pub fn dependencies(&self) -> Option<&Dependencies> {
        self.dependencies.as_ref()
    }

    /// How its tokens and units sounded, if they were measured.
    #[inline]
    pub fn acoustics(&self) -> Option<&StoredAcoustics> {
        self.acoustics.as_ref()
    }

    /// Whether a token is a word, a pause or something else.
    #[inline]
    pub fn kind(&self, position: u32) -> Kind {
        self.tags.kind(position)
    }

    /// Where a token attribute is kept, if any token here has it.
    pub fn attribute(&self, name: &str) -> Option<(&Bundles, &Column)> {
        [&self.forms, &self.extras].into_iter().find_map(|bundles| Some((bundles, bundles.table().column(name)?)))
    }

    /// A function from position to the token as a concordance shows it.
    pub fn shown<'a>(&'a self) -> impl Fn(u32) -> &'a str + Copy + Send + Sync + 'a {
        let (word, event) = (self.forms.table().column("word"), self.forms.table().column(SHOWN));
        move |position| {
            let form = self.forms.at(position);
            match word.map(|word| word.value(form)) {
                Some("") | None => event.map_or("", |event| event.value(form)),
                Some(word) => word,
            }
        }
    }

    /// The times of the tokens, by position.
    #[inline(always)]
    pub fn times(&self) -> &Times {
        &self.times
    }

    /// The numbers of the spans that hold all the words of `text`, in any order and inflection.
    pub fn spans_with_words(&self, layer: &SpanLayer, text: &str) -> Result<Vec<u32>, Damage> {
        self.full_text.spans_with_words(layer, self.transcripts.bounds(), text)
    }
}
