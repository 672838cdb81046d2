//! What happens at the same moment, where the talk does not itself point at a time.
//!
//! A `when` may point at the talk, a `link` may tie the two together, and an utterance may point at
//! an anchor in another. All of these become anchors. Without times, shared anchors still show overlap.

use corpus_model::{Kind, Text};
use foldhash::{HashMap, HashSet};

use super::input::Input;
use super::position::{Anchor, Mark, TextPosition};
use super::spans::Extent;
use super::talk::Talk;
use crate::text::add_part;

/// For each element that is tied to points, the first and the last of them.
fn ties(input: &mut Input, talk: &Talk, links: Vec<Vec<Text>>) -> HashMap<Text, (Text, Text)> {
    let mut pairs = std::mem::take(&mut input.timeline.pointed_at);
    for targets in links {
        if let Some(point) = targets.iter().find(|id| input.timeline.get(id).is_some()) {
            pairs.extend(targets.iter().filter(|id| *id != point).map(|id| (id.clone(), point.clone())));
        }
    }
    pairs.sort_by_key(|(_, point)| input.timeline.index(point));
    // An element that is pointed at in place of a time is a point itself.
    let strays = talk.anchors.iter().filter(|anchor| !anchor.is_label && input.time_of(&anchor.id).is_none());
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
pub(super) fn anchor_ties(input: &mut Input, talk: &mut Talk, links: Vec<Vec<Text>>) {
    let ties = ties(input, talk, links);
    if ties.is_empty() {
        return;
    }
    let of_spans = talk.spans.drafts.iter().filter_map(|draft| match draft.extent {
        Extent::Between(start, end) => Some((&draft.span.id, start, end)),
        _ => None,
    });
    let elements = talk.named.iter().map(|(id, start, end)| (id, *start, *end)).chain(of_spans);
    let holder = |mark: Mark| talk.drafts.partition_point(|draft| draft.first_mark <= mark).checked_sub(1);
    let mut tied: Vec<_> = elements
        .filter(|(id, ..)| ties.contains_key(*id))
        .filter_map(|(id, start, end)| Some((id.clone(), holder(start)?, start, end)))
        .collect();
    for position in 0..talk.count() {
        let id = talk.transcript.tokens[position as usize].id.clone();
        if ties.contains_key(&id) {
            let [start, end] =
                [position, position + 1].map(|token| talk.mark_at(TextPosition { token, characters: 0 }));
            tied.push((id, talk.drafts.partition_point(|draft| draft.contribution.tokens.end <= position), start, end));
        }
    }
    let mut added: HashMap<usize, Vec<Anchor>> = HashMap::default();
    let mut points: HashMap<Text, Text> = HashMap::default();
    for (id, draft, start, end) in tied {
        let (first, last) = &ties[&id];
        let Some((own, offset)) =
            talk.drafts.get(draft).map(|draft| (&talk.anchors[draft.anchors.clone()], draft.offset))
        else {
            continue;
        };
        let at_start = own
            .iter()
            .find(|anchor| talk.positions[anchor.mark] == talk.positions[start] && input.time_of(&anchor.id).is_some());
        let first = at_start.filter(|_| *first == id).map_or(first, |anchor| &anchor.id);
        let anchor = |mark, id: &Text| Anchor { mark, id: id.clone(), offset, is_label: true };
        let is_ended = *last != id && last != first;
        let ending = is_ended
            .then(|| anchor(end, last))
            .or((talk.positions[start] != talk.positions[end]).then(|| Anchor::boundary(end, offset)));
        added.entry(draft).or_default().extend(std::iter::once(anchor(start, first)).chain(ending));
        points.insert(id, first.clone());
    }
    for anchor in &mut talk.anchors {
        if let Some(point) = points.get(&anchor.id).filter(|_| input.timeline.get(&anchor.id).is_none()) {
            anchor.id = point.clone();
        }
    }
    // The blocks keep their anchors where they are, so the contribution gets a longer copy.
    for (draft, mut anchors) in added {
        anchors.splice(..0, talk.anchors[talk.drafts[draft].anchors.clone()].iter().cloned());
        anchors.sort_by_key(|anchor| (talk.positions[anchor.mark].token, talk.positions[anchor.mark].characters));
        anchors.dedup_by(|a, b| a.id == b.id && talk.positions[a.mark] == talk.positions[b.mark]);
        talk.drafts[draft].anchors = talk.anchors.len()..talk.anchors.len() + anchors.len();
        talk.anchors.append(&mut anchors);
    }
}

/// Marks the words that follow one point in the untimed talk of two speakers, and the first word
/// of an utterance with `trans="overlap"` that nothing else places.
pub(super) fn mark_untimed_overlap(input: &Input, talk: &mut Talk) {
    let mut stretches: HashMap<&str, Vec<(&str, std::ops::Range<u32>)>> = HashMap::default();
    let mut marked = Vec::new();
    for draft in &talk.drafts {
        let (anchors, tokens) = (&talk.anchors[draft.anchors.clone()], &draft.contribution.tokens);
        if anchors.iter().any(|anchor| input.time_of(&anchor.id).flatten().is_some()) {
            continue;
        }
        let is_word = |position: &u32| talk.transcript.tokens[*position as usize].kind == Kind::Word;
        if draft.contribution.attributes.get("trans") == Some("overlap") {
            marked.extend(tokens.clone().find(is_word));
        }
        // After the last of several points, the talk is alone again.
        let open_end = (anchors.len() == 1).then_some(TextPosition { token: tokens.end, characters: 0 });
        let ends = anchors.iter().skip(1).map(|next| talk.positions[next.mark]).chain(open_end);
        for (anchor, end) in anchors.iter().zip(ends) {
            let words = talk.positions[anchor.mark].until(end);
            if !anchor.id.is_empty() && words.clone().any(|position| is_word(&position)) {
                stretches.entry(&anchor.id).or_default().push((&draft.who, words));
            }
        }
    }
    let is_shared = |all: &&Vec<(&str, _)>| all.iter().map(|(who, _)| who).collect::<HashSet<_>>().len() > 1;
    marked.extend(stretches.values().filter(is_shared).flatten().flat_map(|(_, words)| words.clone()));
    for position in marked {
        let token = &mut talk.transcript.tokens[position as usize];
        if token.kind == Kind::Word {
            add_part(&mut token.r#type, "ol-in");
        }
    }
}
