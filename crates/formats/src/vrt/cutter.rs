//! Finds where a file can be cut. It looks only at lines with a `<`, and keeps only the open tags.

use std::hash::BuildHasher;
use std::io::{self, Read};
use std::ops::Range;

use foldhash::HashSet;

use super::line::{Line, Shape, Tag, attributes, classify};
use super::open_tags::OpenTags;
use crate::limits;

#[derive(Clone, Copy)]
pub(super) struct Sizes {
    /// What is read at once.
    pub chunk_bytes: usize,
    pub piece_bytes: u64,
    pub part_tokens: usize,
}

impl Sizes {
    pub const USUAL: Sizes = Sizes { chunk_bytes: 1 << 17, piece_bytes: 1 << 16, part_tokens: 500_000 };
}

/// A stretch of whole lines, with what a reader must know of all that came before.
#[derive(Clone, Debug, Default)]
pub(super) struct Stretch {
    pub bytes: Range<u64>,
    pub lines_before: usize,
    /// The lines of the tags that are open at its start.
    pub open_tags: Vec<u8>,
    /// How many texts started before it, without one that is still open.
    pub texts_before: u32,
    /// The numbers of its texts whose id an earlier text has.
    pub repeated_ids: Vec<u32>,
    /// How many earlier parts its first transcript has.
    pub parts_before: u32,
    /// Whether its last transcript goes on in the next stretch.
    pub is_cut_short: bool,
    pub is_last: bool,
}

pub(super) struct Cutter {
    sizes: Sizes,
    done: Vec<Stretch>,
    current: Stretch,
    open: OpenTags,
    texts: u32,
    /// How many parts of the open transcript are done.
    parts: u32,
    /// Hashes, so that a million texts take little memory.
    ids: HashSet<u64>,
    /// The number of the open text, if its id is not its own.
    open_repeated_id: Option<u32>,
    /// Where in the file the chunk starts, and up to where in the chunk lines are counted.
    chunk_start: u64,
    counted: usize,
    lines: usize,
    tags: usize,
    /// Lines without tags, before the transcript or its part.
    tokens_before: usize,
}

impl Cutter {
    pub fn new(sizes: Sizes) -> Cutter {
        Cutter {
            sizes,
            done: Vec::new(),
            current: Stretch::default(),
            open: OpenTags::default(),
            texts: 0,
            parts: 0,
            ids: HashSet::default(),
            open_repeated_id: None,
            chunk_start: 0,
            counted: 0,
            lines: 0,
            tags: 0,
            tokens_before: 0,
        }
    }

    /// The stretches, and the number of texts in all of them.
    pub fn run(mut self, mut source: impl Read) -> io::Result<(Vec<Stretch>, u32)> {
        let mut chunk = Vec::with_capacity(2 * self.sizes.chunk_bytes);
        loop {
            let kept = chunk.len();
            let read = source.by_ref().take(self.sizes.chunk_bytes as u64).read_to_end(&mut chunk)?;
            let whole = match memchr::memrchr(b'\n', &chunk[kept..]) {
                _ if read == 0 => chunk.len(),
                Some(end) => kept + end + 1,
                None if chunk.len() > limits::FILE_BYTES => {
                    return Err(io::Error::other("a line has no end"));
                }
                None => continue,
            };
            self.scan(&chunk[..whole]);
            if read == 0 {
                self.current.bytes.end = self.chunk_start;
                self.done.push(Stretch { is_last: true, ..self.current });
                return Ok((self.done, self.texts));
            }
            chunk.drain(..whole);
        }
    }

    fn scan(&mut self, chunk: &[u8]) {
        let mut index = 0;
        // Without a tag to cut at, any line will do.
        if self.tokens() >= self.sizes.part_tokens * 7 / 5 && !chunk.trim_ascii().is_empty() {
            self.cut(chunk, 0, true);
        }
        while let Some(bracket) = memchr::memchr(b'<', &chunk[index..]).map(|found| index + found) {
            let indent = chunk[index..bracket].iter().rev().take_while(|&&byte| byte != b'\n');
            let start = bracket - indent.count();
            index = memchr::memchr(b'\n', &chunk[bracket..]).map_or(chunk.len(), |end| bracket + end + 1);
            if let Line::Tag(tag) = classify(&chunk[start..index]) {
                self.tag(chunk, start..index, &tag);
            }
        }
        self.count_lines(chunk, chunk.len());
        self.chunk_start += chunk.len() as u64;
        self.counted = 0;
    }

    fn tag(&mut self, chunk: &[u8], line: Range<usize>, tag: &Tag) {
        let is_text = tag.name == b"text";
        let open_text = if is_text && tag.shape != Shape::Empty { self.open.depth_of(tag.name) } else { None };
        if open_text.is_some() || (is_text && tag.shape == Shape::Start) {
            if let Some(depth) = open_text {
                self.open.truncate(depth);
                self.open_repeated_id = None;
            }
            self.count_lines(chunk, line.start);
            (self.tokens_before, self.parts) = (self.lines.saturating_sub(self.tags), 0);
        }
        match tag.shape {
            Shape::Start if is_text => self.start_text(chunk, line, tag),
            Shape::Start => {
                if tag.name == b"u" {
                    self.open.close(tag.name);
                }
                if self.is_due() {
                    self.cut(chunk, line.start, true);
                }
                self.open.push(&chunk[line], tag);
            }
            Shape::End if !is_text => self.open.close(tag.name),
            Shape::End | Shape::Empty => {}
        }
        self.tags += 1;
    }

    fn start_text(&mut self, chunk: &[u8], line: Range<usize>, tag: &Tag) {
        if self.chunk_start + line.start as u64 - self.current.bytes.start >= self.sizes.piece_bytes {
            self.cut(chunk, line.start, false);
        }
        self.texts += 1;
        // Each byte as a letter, which keeps ids apart in every encoding.
        let letters: String = chunk[line.clone()].iter().map(|&byte| char::from(byte)).collect();
        let id = attributes(&letters, tag).find(|(name, value)| super::text::is_id(name) && !value.trim().is_empty());
        let name = id.map_or_else(|| self.texts.to_string(), |(_, id)| super::text::name_from_id(id));
        if !self.ids.insert(foldhash::quality::FixedState::default().hash_one(name)) {
            self.current.repeated_ids.push(self.texts);
            self.open_repeated_id = Some(self.texts);
        }
        self.open.push(&chunk[line], tag);
    }

    /// Lines are counted once a chunk, so this lags a little.
    fn tokens(&self) -> usize {
        self.lines.saturating_sub(self.tags + self.tokens_before)
    }

    /// Whether to end a part before the tag at hand. The longer it gets, the more is cut through.
    fn is_due(&self) -> bool {
        let (tokens, limit) = (self.tokens(), self.sizes.part_tokens);
        let is_outermost = || self.open.depth() == self.open.depth_of(b"text").map_or(0, |depth| depth + 1);
        let is_between_utterances = || self.open.depth_of(b"u").is_none();
        tokens >= limit
            && (is_outermost() || (tokens >= limit * 11 / 10 && is_between_utterances()) || tokens >= limit * 6 / 5)
    }

    fn cut(&mut self, chunk: &[u8], index: usize, is_inside: bool) {
        self.count_lines(chunk, index);
        let offset = self.chunk_start + index as u64;
        let texts_before = self.texts - u32::from(self.open.depth_of(b"text").is_some());
        self.parts = if is_inside { self.parts + 1 } else { 0 };
        let next = Stretch {
            bytes: offset..offset,
            lines_before: self.lines,
            open_tags: self.open.lines.clone(),
            texts_before,
            repeated_ids: self.open_repeated_id.into_iter().collect(),
            parts_before: self.parts,
            ..Stretch::default()
        };
        (self.current.bytes.end, self.current.is_cut_short) = (offset, is_inside);
        self.done.push(std::mem::replace(&mut self.current, next));
        self.tokens_before = self.lines.saturating_sub(self.tags);
    }

    fn count_lines(&mut self, chunk: &[u8], until: usize) {
        self.lines += memchr::memchr_iter(b'\n', &chunk[self.counted..until]).count();
        self.counted = until;
    }
}
