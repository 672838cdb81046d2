//! Spans whose tokens are known only when all has been read.

use corpus_model::{Attributes, Layer, Span, Text};
use foldhash::HashMap;

use super::events::{self, Wording};
use super::input::Input;
use super::position::Mark;
use crate::text::clean;
use crate::xml::Tag;
use crate::{Error, limits};

#[derive(Default)]
pub(super) struct Spans {
    pub drafts: Vec<SpanDraft>,
    /// Still without their spans.
    pub layers: Vec<Layer>,
    pub parts: Vec<Part>,
    layer_indexes: HashMap<Text, usize>,
}

pub(super) struct SpanDraft {
    pub layer: usize,
    pub span: Span,
    pub extent: Extent,
    pub offset: usize,
    /// Whether it is known to cover no token, and to stand at its span's `position`.
    pub is_empty: bool,
    pub own: Option<Box<Own>>,
}

/// The pointers at a span's time points and speaker, where these do not give its tokens.
pub(super) struct Own {
    pub times: (Text, Text),
    pub who: Text,
}

/// A `span` in a `span`, or an element in a `w`: perhaps a unit, or a value of one.
pub(super) struct Part {
    pub whole: Whole,
    pub id: Text,
    /// The id of the part that it is about.
    pub target: Text,
    pub times: (Text, Text),
    pub value: Text,
    pub attributes: Attributes,
    pub offset: usize,
}

pub(super) enum Whole {
    Span(usize),
    /// With the name of the element, and how many characters of the word come before it.
    Word {
        token: u32,
        element: &'static str,
        characters: u32,
    },
}

pub(super) enum Extent {
    Between(Mark, Mark),
    /// From a `shift` to its speaker's next of that feature. Without a speaker, it ends with its block.
    Shift {
        start: Mark,
        who: Text,
        block: Option<usize>,
    },
    Pointed(Pointers),
}

#[derive(Default)]
pub(super) struct Pointers {
    pub from: Text,
    pub to: Text,
    pub corresp: Text,
    /// The word that a tagger's span repeats, which says more than its times.
    pub form: Text,
    /// The block that the span stands in, or else behind.
    pub block: Option<usize>,
    pub is_in_block: bool,
    /// The span that it stands in.
    pub parent: Option<usize>,
}

impl Spans {
    pub fn add(
        &mut self,
        input: &mut Input,
        layer: &str,
        span: Span,
        extent: Extent,
        offset: usize,
    ) -> Result<usize, Error> {
        let layers = &mut self.layers;
        let layer = match self.layer_indexes.get(layer) {
            Some(&index) => index,
            None if layers.len() == limits::LAYERS => {
                let cause = format!("the transcript has more than the limit of {} layers", limits::LAYERS);
                return Err(input.cursor.document().error(
                    offset,
                    cause,
                    "Put values into the spans, not into the layers' names.",
                ));
            }
            None => {
                self.layer_indexes.insert(layer.into(), layers.len());
                layers.push(Layer { name: layer.into(), spans: Vec::new() });
                layers.len() - 1
            }
        };
        if self.drafts.len() == limits::TOKENS {
            let cause = format!("the transcript has more than the limit of {} spans", limits::TOKENS);
            return Err(input.cursor.document().error(offset, cause, "Split it into several transcripts."));
        }
        self.drafts.push(SpanDraft { layer, span, extent, offset, is_empty: false, own: None });
        Ok(self.drafts.len() - 1)
    }

    pub fn add_alternative(&mut self, input: &mut Input, reading: Tag, start: Mark, end: Mark) -> Result<(), Error> {
        let (mut span, mut wording) = (input.own_span(Attributes::default()), Wording::default());
        events::read_wording(input, &mut wording, None)?;
        span.value = clean(&wording.own).into();
        self.add(input, "alternative", span, Extent::Between(start, end), reading.offset).map(drop)
    }
}
