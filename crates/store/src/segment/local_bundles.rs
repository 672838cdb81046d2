//! Finds the distinct bundles of values in one transcript.

use std::hash::{BuildHasher, Hash, Hasher};
use std::hint::black_box;

use corpus_model::{
    Attributes, Kind, Text, Token, Transcript, UPOS_CLASSES, Unit, is_same_text, packed_8, packed_16, parts,
};
use foldhash::fast::RandomState;

use crate::codec::RowKeys;
use crate::names::{CLASS, FORM_ATTRIBUTES, SHOWN, SPAN_VALUE};

/// One transcript's bundles, numbered from 0.
#[derive(Default)]
pub(super) struct LocalBundles {
    /// The attributes whose values have parts only because a file says so.
    pub feature_sets: Vec<Text>,
    pub keys: RowKeys,
    /// Empty if no token has a value.
    pub column: Vec<u32>,
    /// How often each bundle is in the column.
    pub counts: Vec<u32>,
    /// Of the attributes that some token has.
    pub names: Vec<Text>,
}

impl LocalBundles {
    pub fn units(units: &[Unit]) -> LocalBundles {
        let (mut known, mut keys) = (Known::new(), RowKeys::default());
        let bundle = |unit| {
            known.row(UnitBundle(unit), 0, |_| {
                keys.field(SPAN_VALUE, &unit.value);
                keys.finish(unit.attributes.iter())
            })
        };
        let column = units.iter().map(bundle).collect();
        LocalBundles::new(keys, column)
    }

    fn new(keys: RowKeys, column: Vec<u32>) -> LocalBundles {
        let mut counts = vec![0; keys.len()];
        column.iter().for_each(|&bundle| counts[bundle as usize] += 1);
        LocalBundles { keys, column, counts, ..LocalBundles::default() }
    }
}

/// The row of each identity so far, in an open hash table that is at most a third full. It is our own so
/// that a look-up waits for memory only once or twice, and can be inlined.
struct Known<Identity> {
    /// The frequent ones come early, and so lie together in the cache.
    rows: Vec<(Identity, u32)>,
    /// An index into `rows` plus 1, or 0 in a free slot.
    slots: Vec<u32>,
    state: RandomState,
}

#[derive(Clone, Copy)]
struct Hashed<Identity> {
    identity: Identity,
    hash: usize,
}

impl<Identity: Hash + PartialEq> Known<Identity> {
    fn new() -> Self {
        Known { rows: Vec::new(), slots: vec![0], state: RandomState::default() }
    }

    #[inline(always)]
    #[expect(clippy::manual_hash_one, reason = "the compiler does not inline that one")]
    fn with_hash(&self, identity: Identity) -> Hashed<Identity> {
        let mut hasher = self.state.build_hasher();
        identity.hash(&mut hasher);
        Hashed { identity, hash: hasher.finish() as usize }
    }

    #[inline(always)]
    fn row(&mut self, identity: Identity, likely: usize, add_row: impl FnOnce(&Identity) -> u32) -> u32 {
        self.row_of_hashed(self.with_hash(identity), likely, add_row)
    }

    /// `likely` is how many rows there will be if there are many.
    #[inline(always)]
    fn row_of_hashed(
        &mut self,
        sought: Hashed<Identity>,
        likely: usize,
        add_row: impl FnOnce(&Identity) -> u32,
    ) -> u32 {
        let Hashed { identity, hash } = sought;
        let mut at = hash & (self.slots.len() - 1);
        while let Some(index) = self.slots[at].checked_sub(1) {
            let (known, row) = &self.rows[index as usize];
            if *known == identity {
                return *row;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        let row = add_row(&identity);
        self.rows.push((identity, row));
        self.slots[at] = self.rows.len() as u32;
        if self.rows.len() * 3 > self.slots.len() {
            self.grow(likely);
        }
        row
    }

    #[cold]
    fn grow(&mut self, likely: usize) {
        let rows = (self.rows.len() * 2).max(if self.rows.len() > 16 { likely } else { 16 });
        self.rows.reserve(rows - self.rows.len());
        self.slots = vec![0; (rows * 3).next_power_of_two()];
        let mask = self.slots.len() - 1;
        for (number, (identity, _)) in (1..).zip(&self.rows) {
            let mut at = self.state.hash_one(identity) as usize & mask;
            while self.slots[at] != 0 {
                at = (at + 1) & mask;
            }
            self.slots[at] = number;
        }
    }
}

impl<const LENGTH: usize> Known<PackedForm<LENGTH>> {
    /// Fetches what these look-ups will read, so that they wait for memory together and not in turn.
    #[inline(always)]
    fn read_ahead(&self, sought: &[Hashed<PackedForm<LENGTH>>]) {
        let numbers = || sought.iter().map(|form| self.slots[form.hash & (self.slots.len() - 1)]);
        black_box(numbers().fold(0, |sum, number| sum ^ number));
        let rows = numbers().filter_map(|number| self.rows.get(number.saturating_sub(1) as usize));
        black_box(rows.fold(0, |sum, (form, row)| sum ^ form.0[0] ^ u64::from(*row)));
    }
}

/// The table of [`FormFinder`] in which a token is looked up.
#[derive(Clone, Copy)]
enum Packing {
    Plain,
    Short,
    Other,
}

/// Takes the tokens of a transcript, a few at a time, and finds their forms.
pub(super) struct FormFinder {
    plain: Known<PackedForm<4>>,
    short: Known<PackedForm<11>>,
    other: Known<Form>,
    /// What is to be looked up for the tokens at hand.
    packings: Vec<Packing>,
    plain_forms: Vec<Hashed<PackedForm<4>>>,
    short_forms: Vec<Hashed<PackedForm<11>>>,
    likely_rows: usize,
    rows: FormRows,
    column: Vec<u32>,
}

impl FormFinder {
    pub fn new(transcript: &Transcript) -> FormFinder {
        let rows = (transcript.tokens.len() / 3).min(1 << 12) + transcript.tokens.len() / 12;
        FormFinder {
            plain: Known::new(),
            short: Known::new(),
            other: Known::new(),
            packings: Vec::new(),
            plain_forms: Vec::new(),
            short_forms: Vec::new(),
            likely_rows: rows,
            rows: FormRows {
                classes_that_are_tags: transcript.classes_that_are_tags.clone(),
                keys: RowKeys::for_rows(rows),
                present: Default::default(),
                classes: Vec::new(),
            },
            column: Vec::with_capacity(transcript.tokens.len()),
        }
    }

    /// It may empty all of a token but its further attributes.
    pub fn extend(&mut self, tokens: &mut [Token]) {
        self.pack(tokens);
        self.plain.read_ahead(&self.plain_forms);
        self.short.read_ahead(&self.short_forms);
        let (mut plain, mut short) = (0, 0);
        for (index, token) in tokens.iter_mut().enumerate() {
            let row = match self.packings[index] {
                Packing::Plain => {
                    plain += 1;
                    self.plain.row_of_hashed(self.plain_forms[plain - 1], self.likely_rows, |_| self.rows.add(token))
                }
                Packing::Short => {
                    short += 1;
                    self.short.row_of_hashed(self.short_forms[short - 1], self.likely_rows, |_| self.rows.add(token))
                }
                Packing::Other => self.other_row(token),
            };
            self.column.push(row);
        }
    }

    fn pack(&mut self, tokens: &[Token]) {
        self.packings.clear();
        self.plain_forms.clear();
        self.short_forms.clear();
        self.packings.extend(tokens.iter().map(|token| {
            if !token.kind.has_text() || token.dur.is_some() {
                Packing::Other
            } else if let Some(form) = plain_form(token) {
                self.plain_forms.push(self.plain.with_hash(form));
                Packing::Plain
            } else if let Some(form) = short_form(token) {
                self.short_forms.push(self.short.with_hash(form));
                Packing::Short
            } else {
                Packing::Other
            }
        }));
    }

    #[inline(never)]
    fn other_row(&mut self, token: &mut Token) -> u32 {
        self.other.row(Form::take(token), self.likely_rows / 16, |form| self.rows.add(&form.0))
    }

    pub fn finish(self) -> LocalBundles {
        let names = FORM_ATTRIBUTES.into_iter().zip(self.rows.present).filter(|&(_, seen)| seen);
        let names = names.map(|(name, _)| name.into()).collect();
        LocalBundles { names, ..LocalBundles::new(self.rows.keys, self.column) }
    }
}

struct FormRows {
    classes_that_are_tags: Vec<&'static str>,
    keys: RowKeys,
    present: [bool; FORM_ATTRIBUTES.len()],
    /// The values of `upos` that were met, as long as they are few, each with its `CLASS`.
    classes: Vec<(Text, String)>,
}

impl FormRows {
    #[inline(never)]
    fn add(&mut self, token: &Token) -> u32 {
        let FormRows { classes_that_are_tags, keys, present, classes } = self;
        let [word, norm, lemma, pos, upos, r#type, lang, desc] = texts(token);
        let values = [token.kind.name(), word, norm, lemma, pos, upos, r#type, lang, desc];
        present.iter_mut().zip(values).for_each(|(seen, value)| *seen |= !value.is_empty());
        present[values.len()] |= token.dur.is_some();
        keys.field("kind", token.kind.name());
        keys.field("word", &token.word);
        keys.field("norm", &token.norm);
        keys.field("lemma", &token.lemma);
        keys.field("pos", &token.pos);
        keys.field("upos", &token.upos);
        keys.field("type", &token.r#type);
        keys.field("lang", &token.lang);
        keys.field("desc", &token.desc);
        if let Some(seconds) = token.dur {
            keys.field("dur", &seconds.to_string());
        }
        if token.word.is_empty() {
            keys.field(SHOWN, &token.shown());
        }
        let known = classes.iter().position(|(known, _)| is_same_text(known, upos)).unwrap_or_else(|| {
            classes.truncate(UPOS_CLASSES.len() * 4);
            classes.push((upos.into(), fallback_classes(upos, classes_that_are_tags)));
            classes.len() - 1
        });
        keys.field(CLASS, &classes[known].1);
        keys.finish([])
    }
}

/// Takes the tokens one by one, and finds the bundles of the attributes that have no field in a token.
pub(super) struct ExtrasFinder {
    known: Known<Extras>,
    bundles: LocalBundles,
    /// The bundle without values.
    empty_row: Option<u32>,
}

impl ExtrasFinder {
    pub fn new() -> ExtrasFinder {
        ExtrasFinder { known: Known::new(), bundles: LocalBundles::default(), empty_row: None }
    }

    #[inline(always)]
    pub fn push(&mut self, position: u32, token: &mut Token) {
        if !token.other.is_empty() {
            self.push_values(position, token);
        }
    }

    #[inline(never)]
    fn push_values(&mut self, position: u32, token: &mut Token) {
        self.pad(position as usize);
        let LocalBundles { keys, names, .. } = &mut self.bundles;
        let row = self.known.row(Extras(std::mem::take(&mut token.other)), 0, |Extras(values)| {
            for (name, _) in values.iter() {
                if let Err(at) = names.binary_search_by(|known| known.as_str().cmp(name)) {
                    names.insert(at, name.into());
                }
            }
            keys.finish(values.iter())
        });
        self.extend(row, 1);
    }

    fn extend(&mut self, row: u32, count: usize) {
        let LocalBundles { keys, column, counts, .. } = &mut self.bundles;
        column.resize(column.len() + count, row);
        counts.resize(keys.len(), 0);
        counts[row as usize] += count as u32;
    }

    fn pad(&mut self, end: usize) {
        if self.bundles.column.len() < end {
            let row = *self.empty_row.get_or_insert_with(|| self.bundles.keys.finish([]));
            self.extend(row, end - self.bundles.column.len());
        }
    }

    pub fn finish(mut self, tokens: u32, feature_sets: &[Text]) -> LocalBundles {
        if !self.bundles.column.is_empty() {
            self.pad(tokens as usize);
            self.bundles.feature_sets = feature_sets.into();
        }
        self.bundles
    }
}

/// A form as numbers. These are compared without a branch on each length, and without a look at
/// another token, which has long left the cache.
#[derive(Clone, Copy)]
struct PackedForm<const LENGTH: usize>([u64; LENGTH]);

/// Of a short word or mark that nothing has been said about, as in text that was not tagged.
#[inline(always)]
fn plain_form(token: &Token) -> Option<PackedForm<4>> {
    let labels = [&token.lemma, &token.pos, &token.upos, &token.r#type, &token.desc];
    if !labels.into_iter().all(Text::is_empty) {
        return None;
    }
    let (word, norm, lang) = (token.word.as_str(), token.norm.as_str(), token.lang.as_str());
    let [first, second] = packed_16(word);
    (word.len() <= 16 && lang.len() <= 8 && word.len() == norm.len() && packed_16(norm) == [first, second])
        .then(|| PackedForm([first, second, packed_8(lang), kind_and_lengths(token, [word, lang])]))
}

/// Of a word or mark whose values are all short.
#[inline(always)]
fn short_form(token: &Token) -> Option<PackedForm<11>> {
    let [word, norm, lemma, pos, upos, r#type, lang, desc] = texts(token);
    let is_short = (word.len().max(norm.len()).max(lemma.len()) <= 16)
        & (pos.len().max(upos.len()).max(r#type.len()).max(lang.len()) <= 8)
        & desc.is_empty();
    if !is_short {
        return None;
    }
    let ([a, b], [c, d], [e, f]) = (packed_16(word), packed_16(norm), packed_16(lemma));
    let lengths = kind_and_lengths(token, [word, norm, lemma, pos, upos, r#type, lang]);
    Some(PackedForm([a, b, c, d, e, f, packed_8(pos), packed_8(upos), packed_8(r#type), packed_8(lang), lengths]))
}

#[inline(always)]
fn kind_and_lengths<const COUNT: usize>(token: &Token, texts: [&str; COUNT]) -> u64 {
    texts.into_iter().fold(token.kind as u64, |all, text| all << 8 | text.len() as u64)
}

impl<const LENGTH: usize> Hash for PackedForm<LENGTH> {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|&number| state.write_u64(number));
    }
}

impl<const LENGTH: usize> PartialEq for PackedForm<LENGTH> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |differences, (ours, theirs)| differences | (ours ^ theirs)) == 0
    }
}

fn fallback_classes(upos: &str, classes_that_are_tags: &[&str]) -> String {
    parts(upos).filter(|class| !classes_that_are_tags.contains(class)).collect::<Vec<_>>().join(" ")
}

#[inline(always)]
fn texts(token: &Token) -> [&str; 8] {
    [&token.word, &token.norm, &token.lemma, &token.pos, &token.upos, &token.r#type, &token.lang, &token.desc]
}

struct Form(Token);

impl Form {
    /// Leaves the further attributes, except that the form of a pause needs them too.
    fn take(token: &mut Token) -> Form {
        let other = std::mem::take(&mut token.other);
        let mut form = std::mem::replace(token, Token { other, ..Token::default() });
        if form.kind == Kind::Pause {
            form.other = token.other.clone();
        }
        Form(form)
    }
}

impl Hash for Form {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let token = &self.0;
        for text in [&token.word, &token.norm, &token.lemma, &token.pos, &token.upos, &token.lang] {
            state.write(text.as_bytes());
        }
        // Whatever tells forms apart must be here, or many of them would share a hash.
        if token.kind != Kind::Word
            || token.dur.is_some()
            || [&token.r#type, &token.desc].iter().any(|text| !text.is_empty())
        {
            (&token.desc, &token.r#type, token.dur.map(f64::to_bits), token.typed_pause()).hash(state);
        }
    }
}

impl PartialEq for Form {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (texts(&self.0), texts(&other.0));
        self.0.kind == other.0.kind
            && self.0.dur.map(f64::to_bits) == other.0.dur.map(f64::to_bits)
            && self.0.typed_pause() == other.0.typed_pause()
            && (0..ours.len()).all(|at| is_same_text(ours[at], theirs[at]))
    }
}

#[derive(PartialEq)]
struct Extras(Attributes);

impl Hash for Extras {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|(_, value)| state.write(value.as_bytes()));
    }
}

struct UnitBundle<'a>(&'a Unit);

impl Hash for UnitBundle<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.0.value.as_bytes());
        self.0.attributes.iter().for_each(|(_, value)| state.write(value.as_bytes()));
    }
}

impl PartialEq for UnitBundle<'_> {
    fn eq(&self, other: &Self) -> bool {
        is_same_text(&self.0.value, &other.0.value) && self.0.attributes == other.0.attributes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tokens_have_one_form_just_if_all_their_values_are_the_same() {
        let word = || Token { word: "a".into(), norm: "a".into(), ..Token::default() };
        let mut distinct = vec![word(), Token { kind: Kind::Pc, ..word() }, Token { dur: Some(0.0), ..word() }];
        distinct.extend(["(.)", "(-)", "(--)"].map(|typed| Token::pause(typed, None, "")));
        for length in 2..26 {
            for different in 0..=length {
                let text: Text = (0..length).map(|index| if index == different { 'b' } else { 'a' }).collect();
                distinct.push(Token { word: text.clone(), norm: text.clone(), ..word() });
                for field in 0..8 {
                    let mut token = word();
                    let Token { word, norm, lemma, pos, upos, r#type, lang, desc, .. } = &mut token;
                    [word, norm, lemma, pos, upos, r#type, lang, desc][field].clone_from(&text);
                    distinct.push(token);
                }
            }
        }
        let mut finder = FormFinder::new(&Transcript::default());
        [&distinct[..], &distinct].concat().chunks_mut(50).for_each(|tokens| finder.extend(tokens));
        let (forms, rows) = (finder.finish(), 0..distinct.len() as u32);
        assert!(forms.column.into_iter().eq(rows.clone().chain(rows)));
        assert_eq!(forms.counts, vec![2; distinct.len()]);
    }
}
