//! The tokens of a line, with hit and partner highlighted. Each function appends its text with a
//! space at the end, and gives the width.

use crate::concordance::Line;
use crate::found::Tokens;
use crate::output::terminal::{BOLD_BLUE, BOLD_RED, DIM, PLAIN, harmless};

const ELLIPSIS: &str = "… ";

pub(super) struct Passages {
    has_colour: bool,
}

impl Passages {
    pub fn new(has_colour: bool) -> Passages {
        Passages { has_colour }
    }

    #[inline]
    pub fn colour(&self, code: &'static str) -> &'static [u8] {
        if self.has_colour { code.as_bytes() } else { b"" }
    }

    pub fn left(&self, line: &Line, out: &mut Vec<u8>) -> usize {
        let mut width = 0;
        for position in line.left.clone() {
            width += self.mark(line, position, out) + self.token(line, position, line.left.end, out);
        }
        width + self.mark(line, line.hit.first, out)
    }

    /// The hit, and the tokens after it up to `end`.
    pub fn rest(&self, line: &Line, end: u32, out: &mut Vec<u8>) -> usize {
        let mut width = self.token(line, line.hit.first, end, out);
        for position in line.hit.first + 1..end {
            width += self.mark(line, position, out) + self.token(line, position, end, out);
        }
        width
    }

    /// Drops the farthest tokens until the others fit.
    pub fn fitted_left(&self, line: &mut Line, room: usize, out: &mut Vec<u8>) -> usize {
        let (before, wanted) = (out.len(), line.left.start);
        let farthest = wanted.max(line.left.end.saturating_sub(room as u32));
        for start in farthest..=line.left.end {
            line.left.start = start;
            let width = ellipsis(start > wanted, out) + self.left(line, out);
            if width <= room {
                return width;
            }
            out.truncate(before);
        }
        0
    }

    /// The hit's first token is shown even if it does not fit.
    pub fn fitted_rest(&self, line: &Line, room: usize, out: &mut Vec<u8>) {
        let (before, shortest) = (out.len(), line.hit.first + 1);
        for end in (shortest..=line.right.end.min(shortest.saturating_add(room as u32))).rev() {
            out.truncate(before);
            if self.rest(line, end, out) + ellipsis(end < line.right.end, out) <= room + 1 {
                return;
            }
        }
    }

    #[inline]
    fn mark(&self, line: &Line, position: u32, out: &mut Vec<u8>) -> usize {
        let Some(pieces) = line.marks().before(position) else {
            return 0;
        };
        out.extend_from_slice(self.colour(DIM));
        let width: usize = pieces.into_iter().map(|piece| write_text(piece, out)).sum();
        out.extend_from_slice(self.colour(PLAIN));
        out.push(b' ');
        width + 1
    }

    /// Without colour, the hit is in `[ ]` and the partner in `{ }`.
    fn token(&self, line: &Line, position: u32, end: u32, out: &mut Vec<u8>) -> usize {
        let shown = line.segment.shown()(position);
        let is_in = |tokens: &Tokens| tokens.contains(position);
        let (hit, partner) = (Some(line.hit).filter(is_in), line.partner.filter(is_in));
        let mut width = 1;
        if self.has_colour && (hit.is_some() || partner.is_some()) {
            out.extend_from_slice(self.colour(if partner.is_some() { BOLD_BLUE } else { BOLD_RED }));
            width += write_text(shown, out);
            out.extend_from_slice(self.colour(PLAIN));
        } else {
            let opens = |tokens: &Tokens| position == line.left.start || !tokens.contains(position.wrapping_sub(1));
            let closes = |tokens: &Tokens| position + 1 == end || !tokens.contains(position + 1);
            let opens_here = |tokens: &Tokens| opens(tokens) || position == line.hit.first;
            let before = [hit.filter(opens).map(|_| b'['), partner.filter(opens_here).map(|_| b'{')];
            let after = [partner.filter(closes).map(|_| b'}'), hit.filter(closes).map(|_| b']')];
            out.extend(before.iter().flatten());
            width += write_text(shown, out) + before.iter().chain(&after).flatten().count();
            out.extend(after.iter().flatten());
        }
        out.push(b' ');
        width
    }
}

#[inline]
fn write_text(text: &str, out: &mut Vec<u8>) -> usize {
    let (text, width) = harmless(text);
    out.extend_from_slice(text.as_bytes());
    width
}

fn ellipsis(is_cut: bool, out: &mut Vec<u8>) -> usize {
    if is_cut { write_text(ELLIPSIS, out) } else { 0 }
}
