//! Aligns a passage with a stretch of a transcript, and weighs all that may have become of one token.
//!
//! It is Gotoh's alignment with two kinds of gap: a few tokens, and a block of any length, which is
//! cheap where it starts and ends with a contribution. The costs are roughly the bits of surprise
//! at such a correction.

use foldhash::HashSet;

use super::talk::Token;

/// Points, and below them the number of tokens that match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(i32);

const POINT: i32 = 256;
const MATCH: i32 = 4 * POINT;
/// A contribution has been split or joined there.
const OTHER_BOUNDARY: i32 = 3 * POINT;
const OTHER_SPEAKER: i32 = 5 * POINT;
const RESPELLING: i32 = 9 * POINT;
const GAP: i32 = 3 * POINT;
const WORD_IN_GAP: i32 = 3 * POINT;
const OTHER_IN_GAP: i32 = POINT;
/// For each end of a block.
const BLOCK_AT_BOUNDARY: i32 = 2 * POINT;
const BLOCK_INSIDE: i32 = 7 * POINT;
const NEVER: i32 = i32::MIN / 2;
/// By so many points must one reading beat every other.
const MARGIN: i32 = 5;

impl Score {
    pub fn beats(self, other: Score) -> bool {
        self.0.div_euclid(POINT) >= other.0.div_euclid(POINT) + MARGIN
    }

    /// As if so many more of its tokens had matched.
    pub fn with_bonus(self, tokens: usize) -> Score {
        Score(self.0 + tokens as i32 * MATCH)
    }

    pub fn matches(self) -> usize {
        self.0.rem_euclid(POINT) as usize
    }
}

/// Tokens in the order in which they are read, and what a block costs that ends before each, or after the last.
struct Row {
    tokens: Vec<Token>,
    block_ends: Vec<i32>,
}

impl Row {
    fn new(tokens: &[Token], is_reversed: bool) -> Row {
        let cost = |index: usize| match tokens.get(index) {
            Some(token) if index > 0 && !token.opens => BLOCK_INSIDE,
            _ => BLOCK_AT_BOUNDARY,
        };
        let mut row = Row { tokens: tokens.to_vec(), block_ends: (0..=tokens.len()).map(cost).collect() };
        if is_reversed {
            row.tokens.reverse();
            row.block_ends.reverse();
        }
        row
    }
}

fn in_gap(token: Token) -> i32 {
    if token.is_word { WORD_IN_GAP } else { OTHER_IN_GAP }
}

/// `speakers` are those that the transcript has now. Another label may only have been renamed.
fn gain(old: Token, new: Token, speakers: &HashSet<u32>) -> i32 {
    if old.key != new.key {
        return if old.is_edge() || new.is_edge() { NEVER / 2 } else { -RESPELLING };
    }
    let is_other_speaker = (old.opens || new.opens) && old.speaker != new.speaker && speakers.contains(&old.speaker);
    let costs = i32::from(old.opens != new.opens) * OTHER_BOUNDARY + i32::from(is_other_speaker) * OTHER_SPEAKER;
    MATCH - costs + i32::from(!old.is_edge())
}

/// Reads `count` old tokens, of which the one at `target` may not match. Gives the best score for each
/// number of new tokens: before the target, and at the end. The new tokens before the passage cost nothing.
fn sweep(old: &Row, new: &Row, target: usize, count: usize, speakers: &HashSet<u32>) -> [Vec<i32>; 2] {
    let width = new.tokens.len() + 1;
    let (mut above, mut closed, mut before_target) = (vec![0; width], vec![0; width], vec![0; width]);
    let (mut removed_words, mut removed_block) = (vec![NEVER; width], vec![NEVER; width]);
    for (row, &token) in old.tokens[..count].iter().enumerate() {
        let (mut added_words, mut added_block) = (NEVER, NEVER);
        for column in 0..width {
            removed_words[column] = removed_words[column].max(above[column] - GAP) - in_gap(token);
            removed_block[column] = removed_block[column].max(above[column] - old.block_ends[row]);
            let mut best = removed_words[column].max(removed_block[column] - old.block_ends[row + 1]);
            if let Some(left) = column.checked_sub(1) {
                let other = new.tokens[left];
                added_words = added_words.max(closed[left] - GAP) - in_gap(other);
                added_block = added_block.max(closed[left] - new.block_ends[left]);
                let pair = if row == target { -RESPELLING } else { gain(token, other, speakers) };
                best = best.max(added_words).max(added_block - new.block_ends[column]).max(above[left] + pair);
            }
            closed[column] = best;
        }
        std::mem::swap(&mut above, &mut closed);
        if row + 1 == target {
            before_target.clone_from(&above);
        }
    }
    [before_target, above]
}

pub struct Readings {
    /// For each new token: the best score if the target has become that one, as it was or respelled.
    pub at: Vec<Score>,
    /// The best score if the target is gone or respelled.
    pub without: Score,
}

/// `old` has fewer than 256 tokens.
pub fn readings(old: &[Token], target: usize, new: &[Token], speakers: &HashSet<u32>) -> Readings {
    let after = old.len() - 1 - target;
    let [before, whole] = sweep(&Row::new(old, false), &Row::new(new, false), target, old.len(), speakers);
    let [behind, _] = sweep(&Row::new(old, true), &Row::new(new, true), after, after, speakers);
    let at = |(index, &token): (usize, &Token)| {
        Score(before[index] + gain(old[target], token, speakers) + behind[new.len() - 1 - index])
    };
    Readings { at: new.iter().enumerate().map(at).collect(), without: Score(whole.into_iter().max().unwrap_or(NEVER)) }
}
