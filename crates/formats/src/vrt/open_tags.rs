//! The tags that are open at a position in a file, kept as lines that can open them again.

use std::ops::Range;

use super::line::Tag;
use crate::limits;

#[derive(Default)]
pub(super) struct OpenTags {
    pub lines: Vec<u8>,
    /// Where the name of each tag is in `lines`.
    names: Vec<Range<usize>>,
}

impl OpenTags {
    pub fn depth(&self) -> usize {
        self.names.len()
    }

    /// How many tags are open around the innermost of this name.
    pub fn depth_of(&self, name: &[u8]) -> Option<usize> {
        self.names.iter().rposition(|open| self.lines[open.clone()] == *name)
    }

    pub fn push(&mut self, line: &[u8], tag: &Tag) {
        // Beyond the limit, the reader gives an error.
        if self.depth() <= limits::NESTING {
            let name = self.lines.len() + 1;
            self.names.push(name..name + tag.name.len());
            self.lines.extend_from_slice(line.trim_ascii());
            self.lines.push(b'\n');
        }
    }

    /// Structures may cross, so the tag need not be the last that was opened.
    pub fn close(&mut self, name: &[u8]) {
        let Some(depth) = self.depth_of(name) else {
            return;
        };
        let start = self.names.remove(depth).start - 1;
        let end = self.names.get(depth).map_or(self.lines.len(), |next| next.start - 1);
        self.lines.drain(start..end);
        for later in &mut self.names[depth..] {
            *later = later.start - (end - start)..later.end - (end - start);
        }
    }

    /// Closes the tag at this depth, and all inside it.
    pub fn truncate(&mut self, depth: usize) {
        self.lines.truncate(self.names[depth].start - 1);
        self.names.truncate(depth);
    }
}
