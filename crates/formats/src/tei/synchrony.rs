//! What happens at the same moment, where the talk does not itself point at a time.
//!
//! A `when` may point at the talk, a `link` may tie the two together, and an utterance may point at
//! an anchor in another. All of these become anchors. Without times, shared anchors still show overlap.

use corpus_model::{Kind, Text};
use foldhash::{HashMap, HashSet};

use super::annotations::Extent;
use super::pointer;
use super::reader::{Anchor, Mark, Place, Reader};
use crate::Error;
use crate::text::add_part;
use crate::xml::Tag;

impl<'a> Reader<'_, 'a, '_> {
    /// Reads a `linkGrp` or `link`. One of another type, such as a syntax tree, is left out.
    pub fn link(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        self.leave_out_element(tag.name);
        let is_temporal = |r#type: &str| ["sync", "tim", "temp", "align"].iter().any(|start| r#type.starts_with(start));
        if !self.cursor.attribute("type").is_none_or(is_temporal) {
            return self.cursor.skip();
        }
        if let Some(targets) = self.cursor.attribute("target").or(self.cursor.attribute("targets")) {
            self.links.push(pointer::list(targets).map(|target| pointer::id(target).into()).collect());
        }
        while let Some(child) = self.cursor.child()? {
            self.link(child)?;
        }
        Ok(())
    }

    /// For each element that is tied to points, the first and the last of them.
    fn ties(&mut self) -> HashMap<Text, (Text, Text)> {
        let mut pairs = std::mem::take(&mut self.timeline.pointed_at);
        for targets in std::mem::take(&mut self.links) {
            if let Some(point) = targets.iter().find(|id| self.timeline.get(id).is_some()) {
                pairs.extend(targets.iter().filter(|id| *id != point).map(|id| (id.clone(), point.clone())));
            }
        }
        pairs.sort_by_key(|(_, point)| self.timeline.index(point));
        // An element that is pointed at in place of a time is a point itself.
        let strays = self.anchors.iter().filter(|anchor| !anchor.is_label && self.time_of(&anchor.id).is_none());
        pairs.extend(strays.map(|anchor| (anchor.id.clone(), anchor.id.clone())));
        let mut ties: HashMap<Text, (Text, Text)> = HashMap::default();
        for (element, point) in pairs {
            let is_stray = element == point;
            let (_, last) = ties.entry(element).or_insert_with(|| (point.clone(), point.clone()));
            if !is_stray {
                *last = point;
            }
        }
        ties
    }

    /// Gives each tied element its anchors, and each anchor at a timed element that element's time.
    pub fn anchor_ties(&mut self) {
        let ties = self.ties();
        if ties.is_empty() {
            return;
        }
        let of_spans = self.spans.iter().filter_map(|draft| match draft.extent {
            Extent::Between(start, end) => Some((&draft.span.id, start, end)),
            _ => None,
        });
        let elements = self.named.iter().map(|(id, start, end)| (id, *start, *end)).chain(of_spans);
        let holder = |mark: Mark| self.drafts.partition_point(|draft| draft.first_mark <= mark).checked_sub(1);
        let mut tied: Vec<_> = elements
            .filter(|(id, ..)| ties.contains_key(*id))
            .filter_map(|(id, start, end)| Some((id.clone(), holder(start)?, start, end)))
            .collect();
        for position in 0..self.count() {
            let id = self.transcript.tokens[position as usize].id.clone();
            if ties.contains_key(&id) {
                let [start, end] = [position, position + 1].map(|token| self.mark_at(Place { token, characters: 0 }));
                tied.push((
                    id,
                    self.drafts.partition_point(|draft| draft.contribution.tokens.end <= position),
                    start,
                    end,
                ));
            }
        }
        let mut added: HashMap<usize, Vec<Anchor>> = HashMap::default();
        let mut points: HashMap<Text, Text> = HashMap::default();
        for (id, draft, start, end) in tied {
            let (first, last) = &ties[&id];
            let Some((own, offset)) =
                self.drafts.get(draft).map(|draft| (&self.anchors[draft.anchors.clone()], draft.offset))
            else {
                continue;
            };
            let at_start = own
                .iter()
                .find(|anchor| self.places[anchor.mark] == self.places[start] && self.time_of(&anchor.id).is_some());
            let first = at_start.filter(|_| *first == id).map_or(first, |anchor| &anchor.id);
            let anchor = |mark, id: &Text| Anchor { mark, id: id.clone(), offset, is_label: true };
            let is_ended = *last != id && last != first;
            let ending = is_ended
                .then(|| anchor(end, last))
                .or((self.places[start] != self.places[end]).then(|| Anchor::boundary(end, offset)));
            added.entry(draft).or_default().extend(std::iter::once(anchor(start, first)).chain(ending));
            points.insert(id, first.clone());
        }
        for anchor in &mut self.anchors {
            if let Some(point) = points.get(&anchor.id).filter(|_| self.timeline.get(&anchor.id).is_none()) {
                anchor.id = point.clone();
            }
        }
        // The blocks keep their anchors where they are, so the contribution gets a longer copy.
        for (draft, mut anchors) in added {
            anchors.splice(..0, self.anchors[self.drafts[draft].anchors.clone()].iter().cloned());
            anchors.sort_by_key(|anchor| (self.places[anchor.mark].token, self.places[anchor.mark].characters));
            anchors.dedup_by(|a, b| a.id == b.id && self.places[a.mark] == self.places[b.mark]);
            self.drafts[draft].anchors = self.anchors.len()..self.anchors.len() + anchors.len();
            self.anchors.append(&mut anchors);
        }
    }

    /// Marks the words that follow one point in the untimed talk of two speakers, and the first word
    /// of an utterance with `trans="overlap"` that nothing else places.
    pub fn mark_untimed_overlap(&mut self) {
        let mut stretches: HashMap<&str, Vec<(&str, std::ops::Range<u32>)>> = HashMap::default();
        let mut marked = Vec::new();
        for draft in &self.drafts {
            let (anchors, tokens) = (&self.anchors[draft.anchors.clone()], &draft.contribution.tokens);
            if anchors.iter().any(|anchor| self.time_of(&anchor.id).flatten().is_some()) {
                continue;
            }
            let is_word = |position: &u32| self.transcript.tokens[*position as usize].kind == Kind::Word;
            if draft.contribution.attributes.get("trans") == Some("overlap") {
                marked.extend(tokens.clone().find(is_word));
            }
            // After the last of several points, the talk is alone again.
            let open_end = (anchors.len() == 1).then_some(Place { token: tokens.end, characters: 0 });
            let ends = anchors.iter().skip(1).map(|next| self.places[next.mark]).chain(open_end);
            for (anchor, end) in anchors.iter().zip(ends) {
                let words = self.places[anchor.mark].until(end);
                if !anchor.id.is_empty() && words.clone().any(|position| is_word(&position)) {
                    stretches.entry(&anchor.id).or_default().push((&draft.who, words));
                }
            }
        }
        let is_shared = |all: &&Vec<(&str, _)>| all.iter().map(|(who, _)| who).collect::<HashSet<_>>().len() > 1;
        marked.extend(stretches.values().filter(is_shared).flatten().flat_map(|(_, words)| words.clone()));
        for position in marked {
            let token = &mut self.transcript.tokens[position as usize];
            if token.kind == Kind::Word {
                add_part(&mut token.r#type, "ol-in");
            }
        }
    }
}
