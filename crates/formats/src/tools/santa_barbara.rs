//! The `.trn` files of the Santa Barbara Corpus: an intonation unit in each line, in Du Bois's notation.

use std::ops::Range;
use std::sync::LazyLock;

use corpus_model::{Kind, Span, Token, Transcript};
use foldhash::HashMap;
use regex::Regex;

use super::draft::{Draft, Utterance, event, word_or_punctuation};
use super::lines;
use crate::text::{add_part, is_blank};
use crate::time::number;
use crate::{Context, Document, Error};

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is sound")
}

static LINE: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r"^\s*(?:(?<start>\d+\.\d*)\s+(?<end>\d+\.\d*))?\s*(?:(?<label>[>#*]?\p{Lu}(?:[\p{Lu}\d_/@. -]{0,30}|\p{Ll}+)):)?(?<said>.*)",
    )
});
static OVERLAP: LazyLock<Regex> = LazyLock::new(|| regex(r"\[\d?|\d?\]"));
static ITEM: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r"(?x) \(\((?<comment>[^()]*)\)\) | \.\.\.?\((?<length>[\d.]+)\) | \((?<sound>[^()]*)\)=* | (?<pause>\.\.\.?)
        | <+(?<open>[A-Z@%][A-Z\d@%]*) | (?<close>[A-Z@%][A-Z\d@%]*)>+
        | (?<word>(?:[\w'’=@%~!\#*+^`]|-[\w=])+-?-?)(?:/(?<phon>[^/\s]*)/)? | -- | [^\s&<>\p{Cc}]",
    )
});

pub(crate) fn detect(head: &str) -> bool {
    let mut parts = lines(head).filter_map(|(_, line)| LINE.captures(line)).take(20);
    parts.any(|line| line.name("start").is_some() && line.name("label").is_some())
}

/// What a speaker has opened, and may close in a later line.
#[derive(Default)]
struct Open {
    overlap: bool,
    qualities: Vec<String>,
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut draft = Draft::new(document, context);
    let (mut speaker, mut is_noise, mut open) = (None, false, HashMap::<Option<u32>, Open>::default());
    for (offset, line) in lines(&document.text).filter(|(_, line)| !is_blank(line)) {
        let Some(line) = LINE.captures(line) else { continue };
        let [start, end] = ["start", "end"].map(|name| line.name(name).and_then(|time| number(time.as_str())));
        if let Some(label) = line.name("label").map(|label| label.as_str()) {
            // `>ENV` is the surroundings, and `>DOG` a dog.
            is_noise = label == ">ENV";
            speaker = draft.roster.index_of(if is_noise { "" } else { label.trim_start_matches(['>', '#', '*']) });
        }
        let mut utterance = Utterance::new(speaker, start, end, offset);
        let said = line["said"].trim();
        match said.strip_prefix('$') {
            Some(comment) => utterance.annotate("comment", 0..0, comment),
            None => say(said, open.entry(speaker).or_default(), &mut utterance),
        }
        for token in utterance.tokens.iter_mut().filter(|token| is_noise && token.kind == Kind::Vocal) {
            token.kind = Kind::Incident;
        }
        draft.push(utterance)?;
    }
    draft.finish()
}

/// The text without its square brackets, and the bytes of it that were in them.
fn without_overlaps(said: &str, open: &mut Open) -> (String, Vec<Range<usize>>) {
    // A bracket from an earlier line holds only if it is closed here.
    let is_closed = OVERLAP.find(said).is_some_and(|first| first.as_str().ends_with(']'));
    let mut from = (open.overlap && is_closed).then_some(0);
    let (mut text, mut overlaps, mut read) = (String::new(), Vec::new(), 0);
    for bracket in OVERLAP.find_iter(said) {
        text.push_str(&said[read..bracket.start()]);
        read = bracket.end();
        overlaps.extend(from.map(|from| from..text.len()));
        from = bracket.as_str().starts_with('[').then_some(text.len());
    }
    text.push_str(&said[read..]);
    overlaps.extend(from.map(|from| from..text.len()));
    open.overlap = from.is_some();
    (text, overlaps)
}

fn say(said: &str, open: &mut Open, utterance: &mut Utterance) {
    /// Bounds the spans of a line, if closing brackets are missing.
    const MOST_QUALITIES: usize = 4;
    let (text, overlaps) = without_overlaps(said, open);
    let mut qualities: Vec<(String, u32)> = open.qualities.drain(..).map(|code| (code, 0)).collect();
    for item in ITEM.captures_iter(&text) {
        let (part, whole) = (|name| item.name(name).map(|part| part.as_str()), item.get_match());
        if let Some(code) = part("open") {
            qualities.retain(|(known, _)| known != code);
            qualities.extend((qualities.len() < MOST_QUALITIES).then(|| (code.into(), utterance.count())));
        } else if let Some(code) = part("close") {
            let index = qualities.iter().position(|(known, _)| known == code).or(qualities.len().checked_sub(1));
            index.into_iter().for_each(|index| add_quality(&qualities.remove(index), utterance));
        } else if let Some(spoken) = part("word") {
            let cut = spoken.strip_suffix("--");
            if let Some(mut token) = word(cut.unwrap_or(spoken)) {
                token.other.set("phon", part("phon").unwrap_or_default());
                let next = overlaps.get(overlaps.partition_point(|bytes| bytes.end <= whole.start()));
                if token.kind == Kind::Word && next.is_some_and(|bytes| bytes.start < whole.end()) {
                    add_part(&mut token.r#type, "ol-in");
                }
                utterance.tokens.push(token);
            }
            utterance.tokens.extend(cut.map(|_| word_or_punctuation("--")));
        } else {
            let length = part("length").or(part("sound")).and_then(number);
            utterance.tokens.push(match (part("comment"), part("sound"), part("pause")) {
                _ if length.is_some() => Token::pause(&format!("({})", length.unwrap_or_default()), length, ""),
                (Some(comment), ..) => event(Kind::Incident, &comment.replace('_', " ")),
                (_, Some(sound), _) => event(Kind::Vocal, sound),
                (.., Some(dots)) => {
                    Token::pause(&format!("({dots})"), None, if dots == ".." { "short" } else { "medium" })
                }
                _ => word_or_punctuation(whole.as_str()),
            });
        }
    }
    qualities.iter().for_each(|quality| add_quality(quality, utterance));
    open.qualities = qualities.into_iter().map(|(code, _)| code).collect();
}

/// `<X … X>` was hard to hear, and other codes say how it was spoken.
fn add_quality((code, first): &(String, u32), utterance: &mut Utterance) {
    let tokens = *first..utterance.count();
    if code == "X" {
        utterance.tokens_mut(tokens.clone()).iter_mut().for_each(|token| add_part(&mut token.r#type, "uncertain"));
    }
    let (layer, value) = if code == "X" { ("unclear", "") } else { ("voice", code.as_str()) };
    utterance.spans.extend((!tokens.is_empty()).then(|| (layer.into(), Span::over(tokens, value))));
}

fn word(spoken: &str) -> Option<Token> {
    let norm = spoken.replace(|mark| "=@%~!#*+^`".contains(mark), "");
    let norm = norm.trim_end_matches('-').trim_matches('_').replace('_', "-");
    if !norm.contains(char::is_alphanumeric) {
        let sounds = [('@', "laugh"), ('%', "glottal stop")];
        return sounds.into_iter().find(|(mark, _)| spoken.contains(*mark)).map(|(_, desc)| event(Kind::Vocal, desc));
    }
    if norm.bytes().all(|letter| letter == b'X') {
        return Some(event(Kind::Gap, "unintelligible"));
    }
    // The marks before a name say whether it is a pseudonym, and are no part of what was said.
    let mut token = word_or_punctuation(spoken.trim_start_matches(['~', '!', '#', '*']).trim_end_matches('_'));
    token.norm = crate::text::clean(&norm).into();
    let types =
        [("lengthened", spoken.contains('=')), ("laughing", spoken.contains('@')), ("fragment", spoken.ends_with('-'))];
    types.into_iter().filter(|(_, holds)| *holds).for_each(|(part, _)| add_part(&mut token.r#type, part));
    Some(token)
}
