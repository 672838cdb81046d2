//! Puts the tokens of some transcripts into the order of their lanes.

use std::ops::Range;

use corpus_store::UnitTier;

use crate::Scope;
use crate::filter::{Bitmap, Order, OrderBuilder, kernels};
use crate::lanes::Lanes;
use crate::transcript::{Neighbours, Seam, of_strays};

/// Nanoseconds for each token, roughly, to make an order and to put so many sets into it.
pub(super) fn cost(lanes: &Lanes, sets: usize) -> f64 {
    let turns = f64::from(lanes.segment.speech().turns().count()) / f64::from(lanes.segment.tokens().max(1));
    let runs =
        1.0 / 64.0 + (1.0 - lanes.visible().selectivity()) + if lanes.scope == Scope::Speaker { turns } else { 0.0 };
    Order::cost(runs, sets)
}

pub(super) fn of(lanes: &Lanes, tokens: Range<u32>, visible: &Bitmap) -> Order {
    kernels::tuned(
        #[inline(always)]
        || {
            let mut builder = OrderBuilder::new(tokens.len() / 8);
            if lanes.scope == Scope::Speaker {
                let mut lane = 0;
                for (voice, turn) in turns_by_voice(lanes, tokens) {
                    // Each turn without a speaker is a lane of its own.
                    builder.start_lane_if(voice != lane || voice == 0);
                    if lanes.hidden.is_some() {
                        builder.append(turn, visible)
                    } else {
                        builder.append_all(turn)
                    }
                    lane = voice;
                }
            } else {
                builder.append(tokens, visible);
            }
            builder.finish()
        },
    )
}

/// An empty span in the row of a tier.
#[derive(Clone, Copy)]
pub(crate) struct Stray {
    pub index: u32,
    pub span: u32,
    pub seam: Seam,
}

/// The units of the visible tokens, with the tier's strays among them. A visible token without units ends their lane.
pub(super) fn of_units(lanes: &Lanes, tier: &UnitTier, tokens: Range<u32>, visible: &Bitmap) -> (Order, Vec<Stray>) {
    let mut usable = Bitmap::empty(&tokens);
    tier.covered().copy_words(usable.base() as usize / 64, &mut usable.words);
    kernels::keep(&mut usable.words, &visible.words);
    let stretches = match lanes.scope {
        Scope::Speaker => turns_by_voice(lanes, tokens.clone()),
        _ => {
            lanes.stretches().indexes_in(tokens.clone()).map(|stretch| (0, lanes.stretches().range(stretch))).collect()
        }
    };
    let transcripts = lanes.segment.transcripts().bounds().indexes_in(tokens.clone());
    let strays: Vec<_> =
        transcripts.flat_map(|transcript| of_strays(tier, &Neighbours::new(lanes, transcript))).collect();
    let (mut builder, mut lane, mut placed) = (OrderBuilder::new(tokens.len() / 4), 0, Vec::new());
    for (voice, Range { start: mut position, end }) in stretches {
        builder.start_lane_if(voice != lane || voice == 0);
        lane = voice;
        let mut own = &strays[strays.partition_point(|(_, seam)| seam.anchor < position)..];
        let before = |seam: &Seam| seam.anchor + u32::from(seam.is_trailing);
        loop {
            while let [(span, seam), rest @ ..] = own
                && before(seam) == position
                && seam.anchor < end
            {
                placed.push(Stray {
                    index: builder.insert_before(tier.units_before(position)),
                    span: *span,
                    seam: *seam,
                });
                own = rest;
            }
            if position >= end.min(tokens.end) {
                break;
            }
            let limit = own.first().map_or(end, |(_, seam)| before(seam).clamp(position + 1, end));
            match usable.bits_from(position).trailing_ones().min(limit - position) {
                0 => {
                    builder.start_lane_if(
                        visible.get(position) || own.first().is_some_and(|(_, seam)| seam.anchor == position),
                    );
                    position += 1;
                }
                length => {
                    builder.append_all(tier.units_in(position..position + length));
                    position += length;
                }
            }
        }
    }
    (builder.finish(), placed)
}

/// A counting sort, since the voices of neighbouring transcripts have neighbouring numbers.
#[inline(always)]
fn turns_by_voice(lanes: &Lanes, tokens: Range<u32>) -> Vec<(u32, Range<u32>)> {
    let speech = lanes.segment.speech();
    let (turns, most) = (speech.turns().indexes_in(tokens.clone()), speech.voices().rows());
    let mut voices = vec![0; turns.len()];
    speech.voice_of_turn().decode(turns.start, &mut voices);
    let before_first = voices.iter().map(|voice| voice.wrapping_sub(1)).min().unwrap_or(0);
    let bucket = |voice: u32| voice.min(most).saturating_sub(before_first) as usize;
    let mut slots = vec![0; bucket(voices.iter().copied().max().unwrap_or(0)) + 2];
    voices.iter().for_each(|&voice| slots[bucket(voice) + 1] += 1);
    (1..slots.len()).for_each(|number| slots[number] += slots[number - 1]);
    let (mut sorted, mut start) = (vec![(0, 0..0); voices.len()], tokens.start);
    for (end, voice) in speech.turns().edges(turns).into_iter().skip(1).zip(voices) {
        let (end, slot) = (end.clamp(start, tokens.end), &mut slots[bucket(voice)]);
        sorted[*slot] = (voice, start..end);
        (start, *slot) = (end, *slot + 1);
    }
    sorted
}
