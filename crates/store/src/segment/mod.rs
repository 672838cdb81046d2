//! The transcripts of one segment, laid end to end: a token's position counts from the segment's
//! start and fits in 32 bits, however large the index is.
//!
//! The file `<segment>.tokens` holds, in this order, the fields of [`Segment`].

mod builder;
mod encoded;
mod forms;
mod ids;
mod layers;
mod speech;
mod stems;
mod tags;
mod times;
mod transcripts;

use tantivy::directory::OwnedBytes;

pub(crate) use builder::{EXTENSION, SegmentBuilder, TokensPlugin};
pub use encoded::EncodedTranscript;
pub use forms::{Bundles, CLASS, FORM_ATTRIBUTES, SHOWN};
pub use ids::Ids;
pub use layers::{SPAN_VALUE, SpanLayer};
pub use speech::{IDENTITY, Speech};
pub(crate) use stems::schema;
pub use tags::Tags;
pub use times::{Interval, TokenTime, UNTIMED, milliseconds};
pub use transcripts::{NAME, Transcripts};

use crate::codec::{Column, Sections};
use crate::index::FullText;
use corpus_model::Kind;

pub struct Segment {
    /// The attributes in [`FORM_ATTRIBUTES`].
    pub forms: Bundles,
    pub tags: Tags,
    /// All other token attributes. Some are unique to a token, and would multiply the forms.
    pub extras: Bundles,
    pub transcripts: Transcripts,
    pub speech: Speech,
    times: times::Times,
    pub ids: Ids,
    layers: Vec<SpanLayer>,
    /// Tantivy's own files, which hold the stemmed words of span values.
    full_text: FullText,
}

impl Segment {
    pub(crate) fn read(file: OwnedBytes, full_text: FullText) -> Option<Segment> {
        let sections = &mut Sections::open(file)?;
        Some(Segment {
            forms: Bundles::read(sections)?,
            tags: Tags::read(sections)?,
            extras: Bundles::read(sections)?,
            transcripts: Transcripts::read(sections)?,
            speech: Speech::read(sections)?,
            times: times::Times::read(sections)?,
            ids: Ids::read(sections)?,
            layers: (0..sections.number()?).map(|_| SpanLayer::read(sections)).collect::<Option<_>>()?,
            full_text,
        })
    }

    pub fn tokens(&self) -> u32 {
        self.tags.bytes().len() as u32
    }

    pub fn layers(&self) -> &[SpanLayer] {
        &self.layers
    }

    pub fn layer(&self, name: &str) -> Option<&SpanLayer> {
        self.layers.iter().find(|layer| layer.name == name)
    }

    #[inline]
    pub fn kind(&self, position: u32) -> Kind {
        self.tags.kind(position)
    }

    /// Where a token attribute is kept, if any token here has it.
    pub fn attribute(&self, name: &str) -> Option<(&Bundles, &Column)> {
        [&self.forms, &self.extras].into_iter().find_map(|bundles| Some((bundles, bundles.table.column(name)?)))
    }

    /// A function from position to the token as a concordance shows it.
    pub fn shown<'a>(&'a self) -> impl Fn(u32) -> &'a str + Copy + Send + Sync + 'a {
        let (word, event) = (self.forms.table.column("word"), self.forms.table.column(forms::SHOWN));
        move |position| {
            let form = self.forms.at(position);
            match word.map(|word| word.value(form)) {
                Some("") | None => event.map_or("", |event| event.value(form)),
                Some(word) => word,
            }
        }
    }

    /// The times of a transcript's tokens, from `position` to its end.
    pub fn times_from(&self, transcript: u32, position: u32) -> impl Iterator<Item = Option<TokenTime>> + '_ {
        let tokens = self.transcripts.bounds.range(transcript);
        self.times
            .from(transcript, position.saturating_sub(tokens.start))
            .take(tokens.end.saturating_sub(position) as usize)
    }

    /// The times of all tokens of some whole transcripts.
    pub fn intervals(&self, tokens: std::ops::Range<u32>) -> Vec<Interval> {
        let (bounds, mut intervals) = (&self.transcripts.bounds, vec![UNTIMED; tokens.len()]);
        let mut rest = intervals.as_mut_slice();
        for transcript in bounds.indexes_in(tokens) {
            let own;
            (own, rest) = rest.split_at_mut(bounds.range(transcript).len().min(rest.len()));
            self.times.decode(transcript, own);
        }
        intervals
    }

    pub fn is_timed(&self, transcript: u32) -> bool {
        self.times.has(transcript)
    }
}
