//! Where the anchor or element is that a span points at.

use std::cell::OnceCell;

use corpus_model::Text;
use foldhash::HashMap;

use super::annotations::Pointers;
use super::reader::{Place, Reader};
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
    Between(Place, Place),
    Span(usize),
}

impl Reader<'_, '_, '_> {
    pub fn anchor_in(&self, block: usize, id: &str, is_end: bool, tables: &Tables) -> Option<Place> {
        let mut own = self.blocks[block].anchors.clone();
        let is_it = |anchor: &usize| self.anchors[*anchor].id == id;
        let anchor = if own.len() <= SMALL {
            if is_end { own.rfind(is_it) } else { own.find(is_it) }
        } else {
            let table = tables.anchors.get_or_init(|| {
                let mut table = HashMap::default();
                for (place, block) in self.blocks.iter().enumerate().filter(|(_, block)| block.anchors.len() > SMALL) {
                    for anchor in block.anchors.clone() {
                        table.entry((place, self.anchors[anchor].id.clone())).or_insert((anchor, anchor)).1 = anchor;
                    }
                }
                table
            });
            table.get(&(block, id.into())).map(|&(first, last)| if is_end { last } else { first })
        };
        anchor.map(|anchor| self.places[self.anchors[anchor].mark])
    }

    pub fn element_named(&self, id: &str, pointers: &Pointers, tables: &Tables) -> Option<Named> {
        let tokens = &self.transcript.tokens;
        let whole =
            |token: u32| Named::Between(Place { token, characters: 0 }, Place { token: token + 1, characters: 0 });
        let near = pointers.block.map(|block| self.blocks[block].tokens.clone()).filter(|near| near.len() <= SMALL);
        if let Some(token) = near.and_then(|mut near| near.find(|&token| tokens[token as usize].id == id)) {
            return Some(whole(token));
        }
        let table = tables.elements.get_or_init(|| {
            let named =
                self.named.iter().map(|(id, start, end)| (id, Named::Between(self.places[*start], self.places[*end])));
            let spans = self.spans.iter().enumerate().map(|(place, draft)| (&draft.span.id, Named::Span(place)));
            let tokens = tokens.iter().enumerate().map(|(place, token)| (&token.id, whole(place as u32)));
            // Backwards, so that the first of two with one id stays.
            let all = tokens.chain(spans).chain(named).rev().filter(|(id, _)| !id.is_empty());
            all.map(|(id, named)| (id.clone(), named)).collect()
        });
        table.get(id).copied()
    }
}
