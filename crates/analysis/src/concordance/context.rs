//! How far a line reaches on each side of its hit.

use std::ops::Range;
use std::str::FromStr;
use std::sync::OnceLock;

use corpus_query::Search;
use corpus_query::suggest::listed;
use corpus_query::values::parse_number;
use corpus_store::{FLOOR, Segment, SpanLayer, milliseconds};

use crate::Error;
use crate::found::{Match, Period};

const TOKENS: u32 = 8;
/// A file need not be in the order of time, so tokens near in time are looked for past so many contributions.
const PATIENCE: u32 = 16;

/// How much is shown on each side of a hit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Context {
    Tokens(u32),
    Contribution,
    /// A hit without a time has the usual number of tokens.
    Milliseconds(i64),
    /// The innermost spans of this layer around the hit's ends.
    Layer(String),
}

impl Default for Context {
    fn default() -> Context {
        Context::Tokens(TOKENS)
    }
}

impl FromStr for Context {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Context, Self::Err> {
        let time = |unit, factor: f64| Some(parse_number(&text.strip_suffix(unit)?.trim().replace(',', "."))? * factor);
        match (text.parse(), time("ms", 0.001).or(time("s", 1.0))) {
            (Ok(count), _) => Ok(Context::Tokens(count)),
            (_, Some(seconds)) if seconds >= 0.0 => Ok(Context::Milliseconds(milliseconds(seconds))),
            (_, None) if text == "u" => Ok(Context::Contribution),
            (_, None) if !text.is_empty() && parse_number(text).is_none() => Ok(Context::Layer(text.into())),
            _ => Err("give a number of tokens, seconds such as 3s, or a layer such as u"),
        }
    }
}

/// A context on an index.
pub(super) enum Reach {
    Tokens(u32),
    Milliseconds(i64),
    Contribution,
    Turn,
    Transcript,
    /// With, for each segment and span, the greatest last token of that span and those before it.
    Layer(String, Vec<OnceLock<Vec<u32>>>),
}

impl Reach {
    pub fn new(context: &Context, search: &Search) -> Result<Reach, Error> {
        let (catalog, segments) = (search.index().catalog(), search.index().segments());
        let layer = |name: &str| Reach::Layer(name.into(), segments.iter().map(|_| OnceLock::new()).collect());
        Ok(match context {
            Context::Tokens(count) => Reach::Tokens(*count),
            Context::Contribution => Reach::Contribution,
            Context::Milliseconds(time) if catalog.timed => Reach::Milliseconds(*time),
            Context::Milliseconds(_) => {
                return Err(Error::Refused(
                    "this corpus has no times. Give the context in tokens, or as a layer".into(),
                ));
            }
            Context::Layer(name) => match name.trim_start_matches('<').trim_end_matches(['/', '>']) {
                "u" => Reach::Contribution,
                "turn" => Reach::Turn,
                "transcript" => Reach::Transcript,
                name if catalog.layers.contains_key(name) => layer(name),
                "floor" => layer(FLOOR),
                name => {
                    let mut names = catalog.layer_names();
                    names.insert("floor");
                    return Err(Error::Refused(format!(
                        "the context is a number of tokens, seconds such as 3s, or a layer, and `{name}` is none. \
                         This corpus has: {}",
                        listed(names)
                    )));
                }
            },
        })
    }

    /// It may go beyond `transcript`, or not take in all of the hit. `number` is that of the segment.
    #[inline]
    pub fn around(&self, hit: Match, number: usize, segment: &Segment, transcript: &Range<u32>) -> Range<u32> {
        let (extent, speech) = (hit.extent(segment), segment.speech());
        let tokens = |count: u32| extent.start.saturating_sub(count)..extent.end.saturating_add(count);
        match self {
            Reach::Tokens(count) => tokens(*count),
            Reach::Contribution => {
                speech.contributions().around(hit.first).start..speech.contributions().end_after(hit.last)
            }
            Reach::Turn => speech.turns().around(hit.first).start..speech.turns().end_after(hit.last),
            Reach::Transcript => transcript.clone(),
            Reach::Milliseconds(time) => hit.period(segment).map_or(tokens(TOKENS), |Period { start, end, .. }| {
                let during = start.saturating_sub(*time)..end.saturating_add(*time);
                let first = farthest(segment, (transcript.start..extent.start).rev(), &during, true);
                let last = farthest(segment, extent.end..transcript.end, &during, false);
                first.unwrap_or(extent.start)..last.map_or(extent.end, |last| last + 1)
            }),
            Reach::Layer(name, reaches) => segment.layer(name).map_or(extent.clone(), |layer| {
                let reach = reaches[number].get_or_init(|| greatest_lasts(layer));
                innermost(layer, reach, hit.first).map_or(extent.start, |span| span.start)
                    ..innermost(layer, reach, hit.last).map_or(extent.end, |span| span.end)
            }),
        }
    }
}

/// The last of these positions whose token sounds during a time.
fn farthest(
    segment: &Segment,
    mut outwards: impl Iterator<Item = u32>,
    during: &Range<i64>,
    is_left: bool,
) -> Option<u32> {
    let (contributions, mut times) = (segment.speech().contributions(), segment.times().cursor());
    let (mut found, mut passed, mut current) = (None, 0, 0..0);
    while let Some(position) = outwards.next() {
        if !current.contains(&position) {
            (current, passed) = (contributions.around(position), passed + 1);
        }
        match times.get(position) {
            _ if passed > PATIENCE => break,
            Some(time) if time.start < during.end && during.start < time.end => (found, passed) = (Some(position), 0),
            // Times never run backwards in a contribution, so the rest of this one is farther still.
            Some(time) if if is_left { time.end <= during.start } else { during.end <= time.start } => {
                let rest = if is_left { position - current.start } else { current.end - position - 1 };
                rest.checked_sub(1).map(|skipped| outwards.nth(skipped as usize));
            }
            _ => {}
        }
    }
    found
}

fn greatest_lasts(layer: &SpanLayer) -> Vec<u32> {
    let mut greatest = 0;
    let with_next = |(_, last): (u32, u32)| {
        greatest = greatest.max(last);
        greatest
    };
    layer.ends(0..layer.count()).map(with_next).collect()
}

fn innermost(layer: &SpanLayer, greatest_lasts: &[u32], position: u32) -> Option<Range<u32>> {
    let mut best: Option<Range<u32>> = None;
    for span in layer.starting_in(0..position + 1).rev().take_while(|&span| greatest_lasts[span as usize] >= position) {
        let (own, shortest) = (layer.first(span)..layer.last(span) + 1, best.as_ref().map_or(usize::MAX, Range::len));
        if (position - own.start) as usize >= shortest {
            break;
        } else if own.contains(&position) && own.len() < shortest {
            best = Some(own);
        }
    }
    best
}
