//! Tagsets, and the Universal POS classes of their tags.

use std::cmp::Reverse;
use std::sync::LazyLock;

use corpus_model::{Text, Token, Transcript, UPOS_CLASSES, packed_8, parts};
use foldhash::HashMap;

use crate::text::append;

#[derive(Debug)]
pub struct Tagset {
    pub name: &'static str,
    /// Prefixes of the codes of its languages, which decide between tagsets that fit alike.
    languages: &'static [&'static str],
    classes: HashMap<&'static str, &'static str>,
    /// By the start of a positional tag.
    prefixes: HashMap<&'static str, &'static str>,
}

static TAGSETS: LazyLock<[Tagset; 8]> = LazyLock::new(|| {
    [
        Tagset::parse("universal", &[], include_str!("../../../../data/tagsets/universal.tsv")),
        Tagset::parse("stts", &["de", "ger", "gsw"], include_str!("../../../../data/tagsets/stts.tsv")),
        Tagset::parse("penn", &["en"], include_str!("../../../../data/tagsets/penn.tsv")),
        Tagset::parse("french", &["fr"], include_str!("../../../../data/tagsets/french.tsv")),
        Tagset::parse("orfeo", &[], include_str!("../../../../data/tagsets/orfeo.tsv")),
        Tagset::parse("multext-east", &["sl", "hr", "sr"], include_str!("../../../../data/tagsets/multext-east.tsv")),
        Tagset::parse("claws", &["en"], include_str!("../../../../data/tagsets/claws.tsv")),
        Tagset::parse("bnc", &[], include_str!("../../../../data/tagsets/bnc.tsv")),
    ]
});

impl Tagset {
    pub fn all() -> &'static [Tagset] {
        &*TAGSETS
    }

    fn parse(name: &'static str, languages: &'static [&'static str], table: &'static str) -> Tagset {
        let mut tagset = Tagset { name, languages, classes: HashMap::default(), prefixes: HashMap::default() };
        for (class, tags) in table.lines().filter_map(|line| line.split_once('\t')) {
            for tag in tags.split(' ') {
                match tag.strip_suffix('*') {
                    Some(prefix) => tagset.prefixes.insert(prefix, class),
                    None => tagset.classes.insert(tag, class),
                };
            }
        }
        tagset
    }

    pub fn class(&self, tag: &str) -> Option<&'static str> {
        let is_feature = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'-';
        let by_prefix = || {
            let prefixes = [2, 1].into_iter().filter(|_| tag.bytes().skip(1).all(is_feature));
            prefixes.filter_map(|length| self.prefixes.get(tag.get(..length)?)).next()
        };
        // Corpora of Swiss German add `+` to the tag of a word with a clitic.
        self.classes.get(tag.strip_suffix('+').unwrap_or(tag)).or_else(by_prefix).copied()
    }

    /// The classes of a value's parts: `VAFIN PPER` gives `AUX PRON`, and `JJ|RB` gives `ADJ|ADV`.
    fn classes_of(&self, value: &str) -> Text {
        let mut all = Text::default();
        for word in value.split(' ') {
            let mut readings = Text::default();
            for class in word.split('|').filter_map(|tag| self.class(tag)) {
                if !parts(&readings).any(|known| known == class) {
                    append(&mut readings, "|", class);
                }
            }
            append(&mut all, " ", &readings);
        }
        all
    }
}

/// The values of `pos` in a transcript.
#[derive(Default)]
pub(super) struct Tags {
    /// With how many tokens have each.
    counted: Vec<(Text, usize)>,
    indexes: HashMap<Text, u32>,
    short_indexes: HashMap<(u64, usize), u32>,
    /// The position of each token that has a tag and no class, and the index of that tag.
    classless: Vec<(u32, u32)>,
}

impl Tags {
    #[inline]
    pub fn add(&mut self, position: u32, token: &Token) {
        if token.pos.is_empty() {
            return;
        }
        let add = || {
            self.counted.push((token.pos.clone(), 0));
            self.counted.len() as u32 - 1
        };
        let index = match token.pos.len() {
            length @ ..=8 => *self.short_indexes.entry((packed_8(&token.pos), length)).or_insert_with(add),
            _ => *self.indexes.entry(token.pos.clone()).or_insert_with(add),
        };
        self.counted[index as usize].1 += 1;
        if token.upos.is_empty() {
            self.classless.push((position, index));
        }
    }

    /// Fills in `upos` and `classes_that_are_tags`. If words are left without a class because
    /// no tagset fits, returns the most frequent tags.
    pub fn derive_classes(self, transcript: &mut Transcript, chosen: Option<&'static Tagset>) -> Option<String> {
        let Tags { counted: mut tags, classless, .. } = self;
        let language = transcript.tokens.iter().find(|token| token.kind.has_text()).map_or("", |token| &token.lang);
        let tagset = chosen.or_else(|| detect(&tags, language));
        let is_tag = |class: &&str| {
            tagset.is_some_and(|tagset| tagset.classes.contains_key(class))
                || tags.iter().any(|(value, _)| parts(value).any(|tag| tag == *class))
        };
        transcript.classes_that_are_tags = UPOS_CLASSES.into_iter().filter(is_tag).collect();
        let Some(tagset) = tagset else {
            tags.sort_by_key(|(_, count)| Reverse(*count));
            let frequent: Vec<_> = tags.iter().take(5).map(|(tag, _)| tag.as_str()).collect();
            return (!classless.is_empty()).then(|| frequent.join(", "));
        };
        let classes: Vec<Text> = tags.iter().map(|(value, _)| tagset.classes_of(value)).collect();
        for (position, index) in classless {
            transcript.tokens[position as usize].upos.clone_from(&classes[index as usize]);
        }
        None
    }
}

/// The `upos` that each token would get from its `pos` alone.
pub(crate) fn derived_classes(transcript: &Transcript) -> Vec<Text> {
    let bare = |token: &Token| Token {
        kind: token.kind,
        pos: token.pos.clone(),
        lang: token.lang.clone(),
        ..Token::default()
    };
    let mut copy = Transcript { tokens: transcript.tokens.iter().map(bare).collect(), ..Transcript::default() };
    let mut tags = Tags::default();
    (0..).zip(&copy.tokens).for_each(|(position, token)| tags.add(position, token));
    tags.derive_classes(&mut copy, None);
    copy.tokens.into_iter().map(|token| token.upos).collect()
}

/// The tagset that knows the most tokens' tags, if that is at least two thirds. Unrelated tagsets
/// share a few tags, and a class from the wrong one is worse than none.
fn detect(tags: &[(Text, usize)], language: &str) -> Option<&'static Tagset> {
    let total: usize = tags.iter().map(|(_, count)| count).sum();
    let scored = Tagset::all().iter().rev().map(|tagset| {
        let known = tags.iter().filter(|(value, _)| parts(value).any(|tag| tagset.class(tag).is_some()));
        let is_of_language = tagset.languages.iter().any(|code| language.starts_with(code));
        ((known.map(|(_, count)| count).sum::<usize>(), is_of_language), tagset)
    });
    let ((known, _), tagset) = scored.max_by_key(|(score, _)| *score)?;
    (known > 0 && known * 3 >= total * 2).then_some(tagset)
}
