//! The text of an utterance with what a file puts between its letters: times and ready tokens.

use std::ops::Range;

use corpus_model::{Kind, Span, Token};

use super::draft::{Utterance, event};
use crate::time::{Point, number};
use crate::tokenize::{Convention, Notation, Tokenizer, remarks};

#[derive(Debug, Default)]
pub(super) struct Wording {
    pub text: String,
    /// Bytes of the text that stand for a token which is already made. Ascending.
    pub ready: Vec<(Range<usize>, Token)>,
    /// Offsets whose positions among the tokens are wanted, some with a time. Ascending.
    pub marks: Vec<(usize, Option<f64>)>,
}

/// Before or in which token a mark stands, and behind how many of its characters.
pub(super) type TextPosition = (u32, u32);

impl Wording {
    pub fn of(text: &str) -> Wording {
        Wording { text: text.into(), ..Wording::default() }
    }

    /// Marks the end of the text so far, and returns the number of the mark.
    pub fn mark(&mut self, seconds: Option<f64>) -> usize {
        self.marks.push((self.text.len(), seconds));
        self.marks.len() - 1
    }

    pub fn push_token(&mut self, token: Token) {
        self.ready.push((self.text.len()..self.text.len() + 1, token));
        self.text.push(' ');
    }

    /// Makes tokens of `{laughs}` and `[0.3]`, which transcribers type in every tool. Subtitles
    /// and interviews put any sound in square brackets, where others put overlapping words.
    fn find_asides(&mut self, has_square_comments: bool) {
        let (mut asides, mut position) = (Vec::new(), 0);
        while let Some(start) = self.text[position..].find(['{', '[']).map(|found| position + found) {
            position = start + 1;
            let Some(end) = self.text[position..].find(['{', '[', '}', ']']).map(|found| position + found) else {
                break;
            };
            let inner = self.text[position..end].trim();
            let length = number(inner).filter(|_| inner.contains(['.', ',']));
            let token = match (self.text.as_bytes()[start], self.text.as_bytes()[end]) {
                (b'[', b']') if length.is_some() => Token::pause(&format!("[{inner}]"), length, ""),
                (b'[', b']') if has_square_comments && !inner.is_empty() => event(
                    remarks::likely_kind(inner).filter(|kind| *kind == Kind::Gap).unwrap_or(Kind::Incident),
                    inner,
                ),
                // With spaces inside them, they are tokens that were written out.
                (b'{', b'}') if !inner.is_empty() && inner.len() + 2 > end - position => event(Kind::Incident, inner),
                _ => continue,
            };
            let next = self.ready.get(self.ready.partition_point(|(bytes, _)| bytes.end <= start));
            if next.is_none_or(|(bytes, _)| bytes.start > end) {
                asides.push((start..end + 1, token));
            }
        }
        self.ready.append(&mut asides);
        self.ready.sort_by_key(|(bytes, _)| bytes.start);
    }

    /// Appends the tokens, times and spans to an utterance, and returns the positions of the marks.
    pub fn say(mut self, utterance: &mut Utterance, notation: &Notation) -> Vec<TextPosition> {
        if notation.convention != Convention::Plain || notation.has_square_comments {
            self.find_asides(notation.has_square_comments);
        }
        let mut tokenizer = Tokenizer::new(notation.clone());
        let mut positions: Vec<TextPosition> = Vec::with_capacity(self.marks.len());
        let (mut start, end) = (0, self.text.len());
        let ready = self.ready.into_iter().map(|(bytes, token)| (bytes, Some(token)));
        for (bytes, token) in ready.chain([(end..end, None)]) {
            let (first, text) = (utterance.tokens.len(), &self.text[start..bytes.start]);
            tokenizer.split(text, token.is_none(), &mut utterance.tokens);
            for &(offset, _) in self.marks[positions.len()..].iter().take_while(|(offset, _)| *offset <= bytes.start) {
                let (token, characters) =
                    tokenizer.position(text, offset.saturating_sub(start), &utterance.tokens[first..]);
                positions.push((first as u32 + token, characters));
            }
            utterance.tokens.extend(token);
            start = bytes.end;
        }
        for marked in tokenizer.spans {
            utterance.annotate(marked.layer, marked.tokens, &marked.value);
        }
        let timed = positions
            .iter()
            .zip(&self.marks)
            .filter_map(|(&(token, characters), (_, seconds))| Some(Point { token, characters, seconds: (*seconds)? }));
        utterance.points.extend(timed);
        if notation.convention == Convention::Hiat {
            add_hiat_segments(utterance);
        }
        positions
    }
}

/// HIAT ends each utterance with a mark for its mode. The names are those of EXMARaLDA's TEI export.
fn add_hiat_segments(utterance: &mut Utterance) {
    let mut first = 0;
    for (end, token) in (1..).zip(&utterance.tokens) {
        let subtype = match token.word.as_str() {
            "." => "declarative",
            "?" => "interrogative",
            "!" => "exclamative",
            "…" | "..." => "interrupted",
            "˙" => "modeless",
            _ if end == utterance.tokens.len() as u32 => "not_classified",
            _ => continue,
        };
        let is_only_punctuation =
            utterance.tokens[first as usize..end as usize].iter().all(|token| token.kind == Kind::Pc);
        match utterance.spans.last_mut() {
            // As the quote in `"Why?"`.
            Some((_, last)) if is_only_punctuation && first > 0 && !last.runs.is_empty() => last.runs[0].end = end,
            _ => {
                let attributes = [("type", "utterance"), ("subtype", subtype)].into_iter().collect();
                utterance.spans.push(("seg".into(), Span { attributes, ..Span::over(first..end, "") }));
            }
        }
        first = end;
    }
}

/// The tokens between two positions, with those that they cut.
pub(super) fn between(from: TextPosition, to: TextPosition) -> Range<u32> {
    from.0..to.0 + u32::from(to.1 > 0)
}
