//! The tokens of a line, with hit and partner highlighted. Each function appends its text with a
//! space at the end, and gives the width.

use std::ops::Range;

use corpus_analysis::{Line, Match};

use super::labels::Labels;
use crate::terminal::{BOLD_BLUE, BOLD_RED, DIM, PLAIN, clipped, harmless, shortened};

const JUMP: &str = "←";
const WORDS_AT_ONCE: usize = 16;

/// For the lines of one segment.
pub(crate) struct Passages<'i> {
    pub has_colour: bool,
    pub labels: Labels<'i>,
}

impl Passages<'_> {
    /// Brings the words of some lines into the processor's cache. `forms` is scratch space.
    pub fn fetch(&self, lines: &[Line], forms: &mut Vec<u32>) {
        if self.labels.is_kept() {
            let ends = |line: &Line| line.segment.forms().at(line.left.start) ^ line.segment.forms().at(line.right.end);
            std::hint::black_box(lines.iter().map(ends).fold(0, u32::wrapping_add));
            forms.clear();
            for line in lines {
                let known = forms.len();
                forms.resize(known + (line.left.start..line.right.end).len(), 0);
                line.segment.forms().decode(line.left.start, &mut forms[known..]);
            }
            self.labels.forms.fetch(forms);
        }
    }

    pub fn left(&self, line: &Line, out: &mut Vec<u8>) -> usize {
        let width = match line.partner.and_then(|partner| partner.own) {
            Some(_) => self.tokens_and_more(line, line.left.clone(), true, out),
            None => self.marked_tokens(line, line.left.clone(), out),
        };
        width + self.marks(line, line.left.end, out)
    }

    /// The hit, and the tokens after it up to `end`.
    pub fn rest(&self, line: &Line, end: u32, out: &mut Vec<u8>) -> usize {
        if line.hit.own.or(line.partner.and_then(|partner| partner.own)).is_some() {
            return self.tokens_and_more(line, line.left.end..end, false, out);
        }
        self.token(line, line.hit.first, end, out) + self.marked_tokens(line, line.hit.first + 1..end, out)
    }

    /// Tokens, with the empty spans of hit and partner where they stand, and their units after their last word.
    fn tokens_and_more(&self, line: &Line, tokens: Range<u32>, is_left: bool, out: &mut Vec<u8>) -> usize {
        let mut width = 0;
        let matches = [(Some(line.hit), BOLD_RED, ["[", "]"]), (line.partner, BOLD_BLUE, ["{", "}"])];
        let matches = || matches.iter().filter_map(|&(matched, colour, brackets)| Some((matched?, colour, brackets)));
        for position in tokens.start..tokens.end + u32::from(!is_left) {
            if position < tokens.end && position != line.left.end {
                width += self.marks(line, position, out);
            }
            for (matched, colour, brackets) in matches() {
                let [open, close] = if self.has_colour { ["", ""] } else { brackets };
                for (layer, span) in
                    matched.empty_spans(line.segment).filter(|(layer, span)| layer.position(*span) == position)
                {
                    width += self.insert(&format!("{open}{}{close}", line.empty_span(layer, span)), colour, out);
                }
            }
            if position < tokens.end {
                width += self.token(line, position, tokens.end, out);
                for (matched, colour, _) in matches().filter(|(matched, ..)| matched.last == position) {
                    width += line.units_of(matched).map_or(0, |units| self.insert(&units, colour, out));
                }
            }
        }
        width
    }

    fn insert(&self, text: &str, colour: &str, out: &mut Vec<u8>) -> usize {
        let (text, width) = harmless(text);
        self.coloured(colour, out, |out| out.extend(text.bytes().chain([b' '])));
        width + 1
    }

    #[inline(always)]
    fn marked_tokens(&self, line: &Line, tokens: Range<u32>, out: &mut Vec<u8>) -> usize {
        let (partner, mut width, mut start) = (line.partner.unwrap_or(line.hit), 0, tokens.start);
        let highlighted = line.hit.first.min(partner.first)..line.hit.last.max(partner.last) + 1;
        while start < tokens.end {
            width += self.marks(line, start, out);
            if highlighted.contains(&start) {
                width += self.token(line, start, tokens.end, out);
                start += 1;
                continue;
            }
            // Marks stand only where a contribution starts.
            let limit = if start < highlighted.start { highlighted.start.min(tokens.end) } else { tokens.end };
            let end = line.segment.speech().contributions().starts().first_in(start + 1..limit).unwrap_or(limit);
            let forms = &mut [0; WORDS_AT_ONCE][..WORDS_AT_ONCE.min((end - start) as usize)];
            line.segment.forms().decode(start, forms);
            width += self.labels.forms.write_all(forms, out);
            start += forms.len() as u32;
        }
        width
    }

    /// Drops the farthest tokens until the others fit. The nearest is shown, at least in part.
    pub fn fitted_left(&self, line: &mut Line, room: usize, out: &mut Vec<u8>) -> usize {
        let (before, wanted) = (out.len(), line.left.start);
        let Some(nearest) = line.left.clone().next_back() else {
            return 0;
        };
        for start in wanted.max(line.left.end.saturating_sub(room as u32))..=nearest {
            line.left.start = start;
            let width = ellipsis(start > wanted, out) + self.left(line, out);
            if width <= room {
                return width;
            }
            out.truncate(before);
        }
        let marks = Passages::terse_marks(line, line.left.end);
        let (word, width) = shortened(line.segment.shown()(nearest), room.saturating_sub(marks.chars().count() + 1));
        out.extend(format!("{word} {marks}").bytes());
        width + 1 + marks.chars().count()
    }

    /// A long hit loses its end, so that there is room for what follows it.
    pub fn fitted_rest(&self, line: &Line, room: usize, out: &mut Vec<u8>) {
        let (before, first, next) = (out.len(), line.left.end, line.right.start);
        let ends = |least: u32, most: u32| (least..=most.min(first.saturating_add(room as u32))).rev();
        for end in ends((next + 1).min(line.right.end), line.right.end) {
            if self.rest(line, end, out) + ellipsis(end < line.right.end, out) <= room + 1 {
                return;
            }
            out.truncate(before);
        }
        let hit_room = if line.right.is_empty() { room + 1 } else { room - room / 3 };
        let fitting = ends((first + 1).min(next), next).find_map(|end| {
            out.truncate(before);
            let width = self.rest(line, end, out);
            let has_bracket = end < next && !self.has_colour && out.ends_with(b"] ");
            out.truncate(out.len() - if has_bracket { 2 } else { 0 });
            out.extend_from_slice(
                if has_bracket {
                    " …] "
                } else if end < next {
                    "… "
                } else {
                    ""
                }
                .as_bytes(),
            );
            Some(width + 2 * usize::from(end < next)).filter(|&width| width <= hit_room)
        });
        let used = fitting.unwrap_or_else(|| {
            out.truncate(before);
            let [open, close] = if self.has_colour { ["", ""] } else { ["[", "]"] };
            self.insert(
                &format!("{open}{}{close}", clipped(&line.label(), hit_room.saturating_sub(3)).0),
                BOLD_RED,
                out,
            )
        });
        let (after_hit, left_over) = (out.len(), (room + 1).saturating_sub(used));
        for end in (next + 1..=line.right.end.min(next.saturating_add(room as u32))).rev() {
            if self.marked_tokens(line, next..end, out) + ellipsis(end < line.right.end, out) <= left_over {
                return;
            }
            out.truncate(after_hit);
        }
        if !line.right.is_empty() {
            let text = Passages::terse_marks(line, next) + line.segment.shown()(next);
            out.extend(clipped(&text, left_over.saturating_sub(1)).0.bytes());
        }
    }

    /// What stands before a token: a change of speaker, and how far time runs back.
    #[inline(always)]
    fn marks(&self, line: &Line, position: u32, out: &mut Vec<u8>) -> usize {
        let width = self.mark(line.marks().voice_before(position), out);
        width
            + line
                .jump_before(position)
                .map_or(0, |time| self.insert(&format!("{JUMP}{:.1}s", time as f64 / 1000.0), DIM, out))
    }

    /// The same where there is no room: without the name and the seconds.
    fn terse_marks(line: &Line, position: u32) -> String {
        let bar = line.marks().voice_before(position).is_some_and(|(_, has_bar)| has_bar).then_some("|");
        bar.into_iter().chain(line.jump_before(position).map(|_| JUMP)).flat_map(|mark| [mark, " "]).collect()
    }

    #[inline(always)]
    fn mark(&self, mark: Option<(u32, bool)>, out: &mut Vec<u8>) -> usize {
        let Some((voice, has_bar)) = mark else {
            return 0;
        };
        self.coloured(DIM, out, |out| {
            if has_bar {
                out.extend_from_slice(b"| ");
            }
            let label = self.labels.voices.write(voice, out);
            out.pop();
            if label > 1 {
                out.extend_from_slice(b": ");
            }
            2 * usize::from(has_bar) + if label > 1 { label + 1 } else { 0 }
        })
    }

    #[inline(always)]
    pub fn coloured<T>(&self, code: &str, out: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>) -> T) -> T {
        if self.has_colour {
            out.extend_from_slice(code.as_bytes());
        }
        let width = write(out);
        if self.has_colour {
            let space = out.pop_if(|last| *last == b' ');
            out.extend(PLAIN.bytes().chain(space));
        }
        width
    }

    /// Without colour, the hit is in `[ ]` and the partner in `{ }`.
    fn token(&self, line: &Line, position: u32, end: u32, out: &mut Vec<u8>) -> usize {
        let write = |out: &mut Vec<u8>| self.labels.forms.write(line.segment.forms().at(position), out);
        let is_in = |tokens: &Match| tokens.contains(position);
        let (hit, partner) = (Some(line.hit).filter(is_in), line.partner.filter(is_in));
        if self.has_colour && (hit.is_some() || partner.is_some()) {
            return self.coloured(if partner.is_some() { BOLD_BLUE } else { BOLD_RED }, out, write);
        }
        let opens = |tokens: Match| {
            position == line.left.start || position == line.hit.first || !tokens.contains(position.wrapping_sub(1))
        };
        let closes = |tokens: Match| position + 1 == end || !tokens.contains(position + 1);
        let bracket =
            |is_due: bool, character: u8, out: &mut Vec<u8>| is_due.then(|| out.push(character)).map_or(0, |()| 1);
        let mut width = bracket(hit.is_some_and(opens), b'[', out) + bracket(partner.is_some_and(opens), b'{', out);
        width += write(out);
        out.pop();
        width += bracket(partner.is_some_and(closes), b'}', out) + bracket(hit.is_some_and(closes), b']', out);
        out.push(b' ');
        width
    }
}

fn ellipsis(is_cut: bool, out: &mut Vec<u8>) -> usize {
    out.extend_from_slice(if is_cut { "… ".as_bytes() } else { b"" });
    2 * usize::from(is_cut)
}
