//! Where the anchor or element is that a span points at.

use std::cell::OnceCell;

use corpus_model::Text;
use foldhash::HashMap;

use super::position::TextPosition;
use super::spans::{Pointers, Whole};
use super::talk::Talk;
use crate::time::TimeIndex;

/// Blocks up to this size are searched without a table.
const SMALL: usize = 64;

/// Tables that are built only if a span needs them.
#[derive(Default)]
pub(super) struct Tables {
    elements: OnceCell<HashMap<Text, Named>>,
    /// The first and last anchor at each time point, by block.
    anchors: OnceCell<HashMap<(usize, Text), (usize, usize)>>,
    pub times: OnceCell<TimeIndex>,
}

#[derive(Clone, Copy)]
pub(super) enum Named {
    Between(TextPosition, TextPosition),
    Span(usize),
}

impl Tables {
    pub fn anchor_in(&self, talk: &Talk, block: usize, id: &str, is_end: bool) -> Option<TextPosition> {
        let mut own = talk.blocks[block].anchors.clone();
        let is_it = |anchor: &usize| talk.anchors[*anchor].id == id;
        let anchor = if own.len() <= SMALL {
            if is_end { own.rfind(is_it) } else { own.find(is_it) }
        } else {
            let table = self.anchors.get_or_init(|| {
                let mut table = HashMap::default();
                for (index, block) in talk.blocks.iter().enumerate().filter(|(_, block)| block.anchors.len() > SMALL) {
                    for anchor in block.anchors.clone() {
                        table.entry((index, talk.anchors[anchor].id.clone())).or_insert((anchor, anchor)).1 = anchor;
                    }
                }
                table
            });
            table.get(&(block, id.into())).map(|&(first, last)| if is_end { last } else { first })
        };
        anchor.map(|anchor| talk.positions[talk.anchors[anchor].mark])
    }

    pub fn element_named(&self, talk: &Talk, id: &str, pointers: &Pointers) -> Option<Named> {
        let tokens = &talk.transcript.tokens;
        let whole = |token: u32| {
            Named::Between(TextPosition { token, characters: 0 }, TextPosition { token: token + 1, characters: 0 })
        };
        let near = pointers.block.map(|block| talk.blocks[block].tokens.clone()).filter(|near| near.len() <= SMALL);
        if let Some(token) = near.and_then(|mut near| near.find(|&token| tokens[token as usize].id == id)) {
            return Some(whole(token));
        }
        let table = self.elements.get_or_init(|| {
            let named = talk
                .named
                .iter()
                .map(|(id, start, end)| (id, Named::Between(talk.positions[*start], talk.positions[*end])));
            let spans = talk.spans.drafts.iter().enumerate().map(|(index, draft)| (&draft.span.id, Named::Span(index)));
            let tokens = tokens.iter().enumerate().map(|(index, token)| (&token.id, whole(index as u32)));
            // Backwards, so that the first of two with one id stays.
            let parts = talk.spans.parts.iter().map(|part| match part.whole {
                Whole::Span(span) => (&part.id, Named::Span(span)),
                Whole::Word { token, .. } => (&part.id, whole(token)),
            });
            let all = tokens.chain(spans).chain(named).chain(parts).rev().filter(|(id, _)| !id.is_empty());
            all.map(|(id, named)| (id.clone(), named)).collect()
        });
        table.get(id).copied()
    }
}
