//! A transcript as a row of hashes, in which passages are looked for.

use std::cell::OnceCell;
use std::ops::Range;

use corpus_store::{Index, Segment};
use foldhash::{HashMap, HashSet};

use crate::location::{Address, Location};

/// The longest run of tokens that is tested for occurring only once. It fits a digit of base 36.
pub const LONGEST_GRAM: usize = 35;
/// So many tokens are the opening of a transcript.
const OPENING: usize = 32;
const PRIME: u64 = 0x9e37_79b9_7f4a_7c15;

/// Never 0. Files hold these hashes, so they must stay as they are: it is 32-bit FNV-1a, over code points.
pub fn hash(characters: impl Iterator<Item = char>) -> u32 {
    characters.fold(0x811c_9dc5_u32, |hash, character| (hash ^ u32::from(character)).wrapping_mul(0x0100_0193)).max(1)
}

/// The hash of a run of values, with one more.
pub fn extend(hash: u64, value: u64) -> u64 {
    hash.wrapping_mul(PRIME).wrapping_add(value)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// A hash of its text, without letter case and the marks of a notation.
    pub key: u32,
    /// A hash of the label.
    pub speaker: u32,
    /// Whether a contribution starts with it.
    pub opens: bool,
    /// False for punctuation, pauses and events, which other formats often lack.
    pub is_word: bool,
}

impl Token {
    /// These stand before the first token of a transcript, and after the last.
    pub const START: Token = Token { key: 0, speaker: 0, opens: true, is_word: false };
    pub const END: Token = Token { key: u32::MAX, ..Token::START };

    pub fn new(text: &str, speaker: u32, opens: bool) -> Token {
        let has_letters = text.contains(char::is_alphanumeric);
        let kept = text.chars().filter(|character| !(has_letters && character.is_ascii_punctuation()));
        let key = hash(kept.flat_map(char::to_lowercase)).min(u32::MAX - 1);
        Token { key, speaker, opens, is_word: has_letters && !text.starts_with('(') }
    }

    pub fn is_edge(self) -> bool {
        self.speaker == 0
    }

    fn value(self) -> u64 {
        let packed = u64::from(self.key) << 32 | u64::from(self.speaker ^ u32::from(self.opens));
        (packed ^ packed >> 29).wrapping_mul(PRIME)
    }
}

pub fn same_keys(left: &[Token], right: &[Token]) -> bool {
    left.iter().map(|token| token.key).eq(right.iter().map(|token| token.key))
}

/// What a token may have that stays with it when others are added or removed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Badge {
    Id,
    Time,
}

impl Badge {
    pub const ALL: [Badge; 2] = [Badge::Id, Badge::Time];
}

/// The shortest runs of tokens that occur only once.
pub struct Grams {
    /// For each token, the length of the one that starts there; 0 if it is beyond [`LONGEST_GRAM`].
    pub lengths: Vec<u8>,
    /// Where each starts, by the hash of its keys.
    pub starts: HashMap<u64, u32>,
}

pub struct Talk<'i> {
    pub segment: &'i Segment,
    pub address: Address,
    /// The positions of its tokens in the segment.
    pub positions: Range<u32>,
    /// With [`Token::START`] and [`Token::END`], so a token's index is one more than its position in the transcript.
    pub tokens: Vec<Token>,
    pub speakers: HashSet<u32>,
    /// Of the tokens between the edges.
    pub fingerprint: u64,
    pub opening: u32,
    grams: OnceCell<Grams>,
    badges: [OnceCell<Vec<u32>>; 2],
}

fn tokens_of(segment: &Segment, positions: Range<u32>) -> impl Iterator<Item = Token> {
    let (speech, shown, mut speaker) = (segment.speech(), segment.shown(), hash("".chars()));
    positions.map(move |position| {
        let opens = speech.contributions().starts().get(position);
        if opens {
            speaker = hash(speech.label(speech.voice_at(position)).chars());
        }
        Token::new(shown(position), speaker, opens)
    })
}

fn fingerprint(tokens: impl Iterator<Item = Token>) -> u64 {
    tokens.map(Token::value).fold(1, extend)
}

/// A hash of the first words of a transcript, with their speakers and their time.
pub fn opening(index: &Index, (segment, transcript): Address) -> u32 {
    let segment = &index.segments()[segment];
    let all = segment.transcripts().bounds().range(transcript);
    let first = all.start..all.end.min(all.start + OPENING as u32);
    let end = segment.times().iter(first.clone()).flatten().last().map_or(0, |time| time.end);
    (extend(extend(fingerprint(tokens_of(segment, first)), end as u64), 0) >> 32) as u32
}

impl<'i> Talk<'i> {
    pub fn new(index: &'i Index, address: Address) -> Talk<'i> {
        let segment = &index.segments()[address.0];
        let positions = segment.transcripts().bounds().range(address.1);
        let tokens: Vec<Token> =
            [Token::START].into_iter().chain(tokens_of(segment, positions.clone())).chain([Token::END]).collect();
        Talk {
            segment,
            address,
            speakers: tokens.iter().filter(|token| token.opens).map(|token| token.speaker).collect(),
            fingerprint: fingerprint(tokens[1..=positions.len()].iter().copied()),
            opening: opening(index, address),
            positions,
            tokens,
            grams: OnceCell::new(),
            badges: Default::default(),
        }
    }

    pub fn name(&self) -> &'i str {
        self.segment.transcripts().name(self.address.1)
    }

    /// The number of its tokens, which is also the index of the last.
    pub fn length(&self) -> usize {
        self.positions.len()
    }

    pub fn index_of(&self, position: u32) -> usize {
        (position - self.positions.start) as usize + 1
    }

    pub fn position_of(&self, index: usize) -> u32 {
        self.positions.start + index as u32 - 1
    }

    /// Empty for an edge.
    pub fn text(&self, index: usize) -> &'i str {
        if self.tokens[index].is_edge() { "" } else { self.segment.shown()(self.position_of(index)) }
    }

    /// Of the tokens with these indexes.
    pub fn location(&self, first: usize, last: usize) -> Location {
        let (first, last) = (self.position_of(first), self.position_of(last));
        Location { address: self.address, first, last, gaps: Vec::new(), piece: None }
    }

    pub fn id(&self, index: usize) -> Option<String> {
        (!self.tokens[index].is_edge()).then(|| self.segment.ids().get(self.position_of(index)))?
    }

    /// A hash for each token; 0 if it has no such badge.
    pub fn badges(&self, badge: Badge) -> &[u32] {
        self.badges[badge as usize].get_or_init(|| {
            let mut all = vec![0];
            match badge {
                Badge::Id => {
                    all.extend((1..=self.length()).map(|index| self.id(index).map_or(0, |id| hash(id.chars()))))
                }
                Badge::Time => all.extend(self.segment.times().iter(self.positions.clone()).map(|time| {
                    let mixed = |time: corpus_store::Time| extend(extend(time.start as u64, time.end as u64), 0);
                    time.map_or(0, |time| ((mixed(time) >> 32) as u32).max(1))
                })),
            }
            all.push(0);
            all
        })
    }

    pub fn grams(&self) -> &Grams {
        self.grams.get_or_init(|| {
            let mut grams = Grams { lengths: vec![0; self.tokens.len()], starts: HashMap::default() };
            let mut repeated: Vec<(u64, u32)> = (0..self.tokens.len() as u32).map(|start| (1, start)).collect();
            for length in 1..=LONGEST_GRAM {
                // A run that has reached the end is unique, so none goes past it.
                for (hash, start) in &mut repeated {
                    *hash = extend(
                        *hash,
                        self.tokens.get(*start as usize + length - 1).map_or(0, |token| token.key.into()),
                    );
                }
                repeated.sort_unstable();
                for alike in repeated.chunk_by(|left, right| left.0 == right.0) {
                    if let &[(hash, start)] = alike {
                        grams.lengths[start as usize] = length as u8;
                        grams.starts.insert(hash, start);
                    }
                }
                repeated.retain(|&(_, start)| grams.lengths[start as usize] == 0);
            }
            grams
        })
    }

    /// How many tokens come before an earlier state of the transcript, if this one holds all of it just once.
    pub fn offset_of(&self, earlier: u64, length: usize) -> Option<usize> {
        let tokens = &self.tokens[1..=self.length()];
        let mut hash = fingerprint(tokens.get(..length)?.iter().copied());
        let (weight, mut offsets) = (PRIME.wrapping_pow(length as u32), Vec::new());
        for (offset, leaving) in tokens.iter().enumerate() {
            offsets.extend((hash == earlier).then_some(offset));
            let Some(coming) = tokens.get(offset + length) else { break };
            // A fingerprint starts from 1, which must stay in front as the window moves.
            let front = extend(1, leaving.value()).wrapping_sub(1);
            hash = extend(hash, coming.value()).wrapping_sub(front.wrapping_mul(weight));
        }
        if let [only] = offsets[..] { Some(only) } else { None }
    }
}
