//! The types that options have, each read from JSON or from the text that a user typed.

use std::str::FromStr;

use corpus_analysis::Context;
use corpus_formats::text::clean;
use corpus_model::Kind;
use corpus_query::suggest::listed;
use corpus_query::{Scope, Strategy};
use corpus_sound::PitchRange;
use serde_json::{Value, json};

use crate::Error;

const NONWORDS: &str = "nonwords";
/// It is no kind, so a request has a field of its own for it.
const CONCURRENT: &str = "concurrent";

/// Which values an option takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Any text that the option can read.
    Text,
    /// A whole number from 0 up.
    Number,
    /// True or false.
    Flag,
    /// One of these names.
    Choice(Vec<&'static str>),
    /// Values between commas: some of these names, or any if there are none.
    List(Vec<&'static str>),
    /// A value for each of some names.
    Map,
}

/// The entries that `$name` stands for in a query.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WordList(pub(super) Vec<String>);

impl<Entry: AsRef<str>> FromIterator<Entry> for WordList {
    fn from_iter<Entries: IntoIterator<Item = Entry>>(entries: Entries) -> WordList {
        let cleaned = entries.into_iter().map(|entry| clean(entry.as_ref()).into_owned());
        WordList(cleaned.filter(|entry| !entry.is_empty()).collect())
    }
}

pub(super) trait OptionValue: Default {
    fn shape() -> Shape {
        Shape::Text
    }

    /// `option` is for the message.
    fn set(&mut self, option: &str, given: &Value) -> Result<(), Error>;

    fn to_json(&self) -> Value;
}

fn text_of(given: &Value) -> String {
    given.as_str().map_or_else(|| given.to_string(), String::from)
}

fn invalid(option: &str, expected: &str, given: &Value) -> Error {
    Error::Refused(format!("`{option}` must be {expected}, and is `{}`", text_of(given)))
}

fn parse<T: FromStr>(option: &str, expected: &str, given: &Value) -> Result<T, Error> {
    text_of(given).trim().parse().map_err(|_| invalid(option, expected, given))
}

/// The items of an array, or the value itself.
fn items(given: &Value) -> &[Value] {
    given.as_array().map_or(std::slice::from_ref(given), Vec::as_slice)
}

/// The one of `all` that has the given name.
pub fn choose<T: Copy>(option: &str, given: &str, all: &[T], name_of: fn(T) -> &'static str) -> Result<T, Error> {
    all.iter().copied().find(|&value| name_of(value) == given).ok_or_else(|| {
        let names = listed(all.iter().copied().map(name_of));
        Error::Refused(format!("`{option}` cannot be `{given}`. It takes: {names}"))
    })
}

macro_rules! option_values {
    ($($type:ty: $shape:expr, |$option:ident, $given:ident| $read:expr, |$value:ident| $json:expr;)*) => {$(
        impl OptionValue for $type {
            fn shape() -> Shape {
                $shape
            }

            fn set(&mut self, $option: &str, $given: &Value) -> Result<(), Error> {
                $read.map(|value| *self = value)
            }

            fn to_json(&self) -> Value {
                let $value = self;
                json!($json)
            }
        }
    )*};
}

option_values! {
    String: Shape::Text,
        |option, given| given.as_str().map(String::from).ok_or_else(|| invalid(option, "a text", given)),
        |text| text;
    u32: Shape::Number, |option, given| parse(option, "a whole number from 0 up", given), |number| number;
    u64: Shape::Number, |option, given| parse(option, "a whole number from 0 up", given), |number| number;
    bool: Shape::Flag, |option, given| parse(option, "true or false", given), |flag| flag;
    char: Shape::Text, |option, given| delimiter(option, given), |character| character;
    Scope: Shape::Choice(Scope::ALL.map(Scope::name).into()),
        |option, given| choose(option, &text_of(given), &Scope::ALL, Scope::name),
        |scope| scope.name();
    Strategy: Shape::Choice(Strategy::ALL.map(Strategy::name).into()),
        |option, given| choose(option, &text_of(given), &Strategy::ALL, Strategy::name),
        |strategy| strategy.name();
    Context: Shape::Text,
        |option, given| parse(option, "a number of tokens, seconds such as 3s, or a layer such as u", given),
        |context| match context {
            Context::Tokens(count) => json!(count),
            Context::Milliseconds(time) => json!(format!("{}s", *time as f64 / 1000.0)),
            Context::Layer(name) => json!(name),
            _ => json!("u"),
        };
    PitchRange: Shape::Text,
        |option, given| text_of(given).parse::<PitchRange>().map_err(|expected| invalid(option, expected, given)),
        |range| range.to_string();
    Vec<String>: Shape::List(Vec::new()), |option, given| between_commas(option, given), |names| names;
    Vec<Kind>: Shape::List([NONWORDS, CONCURRENT].into_iter().chain(Kind::ALL.map(Kind::name)).collect()),
        |option, given| kinds(option, given),
        |kinds| kinds.iter().map(|kind| kind.name()).collect::<Vec<_>>();
    WordList: Shape::Text, |option, given| word_list(option, given), |list| list.0;
}

fn delimiter(option: &str, given: &Value) -> Result<char, Error> {
    let text = text_of(given);
    match text.parse::<char>() {
        _ if matches!(text.as_str(), "tab" | "\\t") => Ok('\t'),
        Ok(character) if !matches!(character, '"' | '\'' | '\n' | '\r') => Ok(character),
        _ => Err(invalid(option, "one character that is no quote, such as ';', or the word tab", given)),
    }
}

fn texts<'v>(option: &str, given: &'v Value) -> Result<Vec<&'v str>, Error> {
    items(given).iter().map(|item| item.as_str().ok_or_else(|| invalid(option, "texts", given))).collect()
}

fn between_commas(option: &str, given: &Value) -> Result<Vec<String>, Error> {
    Ok(texts(option, given)?.into_iter().flat_map(|text| text.split(',')).map(|item| item.trim().into()).collect())
}

/// Whether a word is among the values of a list.
pub(super) fn has_word(given: &Value, word: &str) -> bool {
    between_commas("", given).is_ok_and(|words| words.iter().any(|own| own == word))
}

/// A list, with those words added whose flag is set.
pub(super) fn with_words(mut list: Value, words: &[(&str, bool)]) -> Value {
    if let Value::Array(items) = &mut list {
        items.extend(words.iter().filter(|(_, is_set)| *is_set).map(|(word, _)| json!(word)));
    }
    list
}

/// One text has an entry on each line.
fn word_list(option: &str, given: &Value) -> Result<WordList, Error> {
    Ok(match given.as_str() {
        Some(lines) => lines.split(['\n', '\r']).collect(),
        None => texts(option, given)?.into_iter().collect(),
    })
}

fn kinds(option: &str, given: &Value) -> Result<Vec<Kind>, Error> {
    let mut kinds = Vec::new();
    for name in between_commas(option, given)? {
        match name.as_str() {
            NONWORDS => kinds.extend(Kind::ALL.into_iter().filter(|&kind| kind != Kind::Word)),
            CONCURRENT => {}
            name => kinds.push(choose(option, name, &Kind::ALL, Kind::name)?),
        }
    }
    kinds.sort_unstable();
    kinds.dedup();
    Ok(kinds)
}

impl<T: OptionValue> OptionValue for Option<T> {
    fn shape() -> Shape {
        T::shape()
    }

    fn set(&mut self, option: &str, given: &Value) -> Result<(), Error> {
        *self = None;
        if given.is_null() { Ok(()) } else { self.insert(T::default()).set(option, given) }
    }

    fn to_json(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::to_json)
    }
}

/// From an object, or from pairs, in which a name may come twice.
impl<T: OptionValue> OptionValue for Vec<(String, T)> {
    fn shape() -> Shape {
        Shape::Map
    }

    fn set(&mut self, option: &str, given: &Value) -> Result<(), Error> {
        let pairs: Option<Vec<(&str, &Value)>> = match given.as_object() {
            Some(object) => Some(object.iter().map(|(name, value)| (name.as_str(), value)).collect()),
            None => items(given).iter().map(|pair| pair[0].as_str().zip(pair.get(1))).collect(),
        };
        self.clear();
        for (name, given) in pairs.ok_or_else(|| invalid(option, "names with their values", given))? {
            self.push_mut((name.into(), T::default())).1.set(option, given)?;
        }
        Ok(())
    }

    fn to_json(&self) -> Value {
        self.iter().map(|(name, value)| json!([name, value.to_json()])).collect()
    }
}
