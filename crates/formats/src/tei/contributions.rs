//! Where contributions start and end.

use std::ops::Range;

use corpus_model::{Contribution, Text};

use super::pointer;
use super::reader::{Mark, Reader, point_id};
use crate::Error;
use crate::xml::Tag;

pub(super) struct ContributionDraft {
    pub contribution: Contribution,
    pub who: Text,
    pub anchors: Range<usize>,
    /// The marks from this one on are in it or behind it.
    pub first_mark: Mark,
    /// For someone's event inside another's utterance, the token that it stood before.
    pub interrupts: Option<u32>,
    pub offset: usize,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Element,
    /// The rest of an element, after someone else's utterance inside it.
    Resumed,
    /// Words outside any utterance.
    Loose,
}

/// An outermost `annotationBlock`, `u` or `sp`: one contribution, unless its speaker changes.
pub(super) struct Block {
    pub tokens: Range<u32>,
    pub anchors: Range<usize>,
}

impl<'a> Reader<'_, 'a, '_> {
    pub fn utterance(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let is_outermost = !self.in_block;
        let who = Text::from(self.cursor.attribute("who").unwrap_or_default());
        let mut interrupted = None;
        if is_outermost {
            self.close_contribution()?;
            self.blocks.push(Block { tokens: self.count()..0, anchors: self.anchors.len()..0 });
            self.in_block = true;
            self.open_contribution(who, tag.offset, Origin::Element);
        } else {
            self.split_text(true)?;
            interrupted = self.change_speaker(who, tag.offset, Origin::Element)?;
        }
        let (id, first) = (self.own_id(), self.mark());
        self.describe_contribution(&id, is_outermost);
        let (start, end) = self.own_times();
        // teicorpo writes `from` and `to`.
        let or_other = |time: Text, name| {
            if time.is_empty() { self.cursor.attribute(name).map(point_id).unwrap_or_default().into() } else { time }
        };
        let (start, end) = (or_other(start, "from"), or_other(end, "to"));
        self.anchor(start, tag.offset);
        self.content()?;
        self.split_text(true)?;
        self.anchor(end, tag.offset);
        if !id.is_empty() {
            let last = self.mark();
            self.named.push((id, first, last));
        }
        if let Some(who) = interrupted {
            self.change_speaker(who, tag.offset, Origin::Resumed)?;
        }
        if is_outermost {
            self.close_contribution()?;
            let (count, anchors) = (self.count(), self.anchors.len());
            if let Some(block) = self.blocks.last_mut() {
                (block.tokens.end, block.anchors.end) = (count, anchors);
            }
            self.in_block = false;
            self.place_interposed()?;
        }
        Ok(())
    }

    /// Starts another contribution if `who` is someone else, and then returns who spoke before.
    fn change_speaker(&mut self, who: Text, offset: usize, origin: Origin) -> Result<Option<Text>, Error> {
        let count = self.count();
        let Some(draft) = self.drafts.last_mut() else {
            return Ok(None);
        };
        let is_same = pointer::are_same(&who, &draft.who);
        let is_empty = draft.contribution.tokens.start == count;
        if is_same || who.is_empty() {
            if is_empty && origin == Origin::Element {
                draft.origin = origin;
            }
            return Ok(None);
        }
        let before = draft.who.clone();
        if is_empty {
            (draft.who, draft.origin) = (who, if origin == Origin::Element { origin } else { draft.origin });
        } else {
            self.close_contribution()?;
            self.open_contribution(who, offset, origin);
        }
        Ok(Some(before))
    }

    fn describe_contribution(&mut self, id: &Text, is_outermost: bool) {
        let place = self.drafts.len() as u32 - 1;
        let contribution = &mut self.drafts[place as usize].contribution;
        if is_outermost || contribution.id.is_empty() {
            contribution.id.clone_from(id);
        } else if self.context.settings.keep_original && !id.is_empty() {
            self.transcript.original.utterance_ids.push((place, id.clone()));
        }
        for attribute in self.cursor.attributes() {
            if let Some(name) =
                super::annotations::kept_name(attribute).filter(|_| !matches!(attribute.name, "who" | "from" | "to"))
                && contribution.attributes.get(name).is_none()
            {
                contribution.attributes.set(name, &*attribute.value);
            }
        }
    }

    pub fn open_contribution(&mut self, who: Text, offset: usize, origin: Origin) {
        let contribution = Contribution { tokens: self.count()..self.count(), ..Contribution::default() };
        let anchors = self.anchors.len()..self.anchors.len();
        self.drafts.push(ContributionDraft {
            contribution,
            who,
            anchors,
            first_mark: self.places.len(),
            interrupts: None,
            offset,
            origin,
        });
        self.in_contribution = true;
    }

    #[inline]
    pub fn ensure_contribution(&mut self, offset: usize) {
        if !self.in_contribution {
            self.open_contribution(Text::default(), offset, Origin::Loose);
        }
    }

    pub fn close_contribution(&mut self) -> Result<(), Error> {
        if !self.in_contribution {
            return Ok(());
        }
        self.split_text(true)?;
        self.in_contribution = false;
        let Some(mut draft) = self.drafts.pop() else {
            return Ok(());
        };
        (draft.contribution.tokens.end, draft.anchors.end) = (self.count(), self.anchors.len());
        match (draft.origin, self.drafts.last_mut()) {
            (Origin::Resumed, Some(last)) if draft.contribution.tokens.is_empty() => {
                last.anchors.end = draft.anchors.end
            }
            (Origin::Loose, _) if draft.contribution.tokens.is_empty() => {}
            _ => self.drafts.push(draft),
        }
        Ok(())
    }
}
