//! What is asked of a corpus.
//!
//! Each option is declared once, below. The fields of [`Request`], its serialised form, the flags of
//! `corpus-query`, the parameters of the API with their OpenAPI description, and the record in an
//! exported file all follow from [`OPTIONS`].

mod value;

use std::collections::{BTreeMap, BTreeSet};

use corpus_analysis::{Context, Sample, Task};
use corpus_model::Kind;
use corpus_query::{Scope, Stop, Strategy};
use corpus_sound::PitchRange;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use self::value::OptionValue;
pub use self::value::{Shape, WordList, choose};
use crate::Error;

/// What an option decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    /// Which hits there are.
    Matching,
    /// Which hits a concordance has, and what it shows of them.
    Concordance,
    /// Which table takes the concordance's stead.
    Counting,
    /// The order and the page of the rows.
    Rows,
    /// How a file is written.
    Output,
}

/// An option, for a front end to offer.
pub struct Declaration {
    /// As in `--name`, `?name=` and JSON.
    pub name: &'static str,
    /// One sentence without its full stop.
    pub help: &'static str,
    /// What it decides.
    pub group: Group,
    /// What stands for the value in a help text. For a map, it names both sides of a `=`.
    pub placeholder: &'static str,
    /// The option without which this one means nothing; or several between `|`, of which it needs one.
    pub needs: Option<&'static str>,
    /// Which values it takes.
    pub shape: fn() -> Shape,
    /// Its value in a request.
    pub get: fn(&Request) -> Value,
    /// Takes the value as JSON or as the text that a user typed.
    pub set: fn(&mut Request, &Value) -> Result<(), Error>,
}

macro_rules! options {
    ($(
        #[doc = $help:literal]
        $field:ident: $type:ty = $default:expr, $name:literal $placeholder:literal in $group:ident $(needs $needs:literal)?
        $(with $word:ident in $flag:ident)?;
    )*) => {
        /// A query with its options. Hits are chosen by `having`, then sampled, sorted, and cut to the page.
        ///
        /// It is serialised as a map from the names of the options to their values.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(try_from = "BTreeMap<String, Value>", into = "BTreeMap<String, Value>")]
        #[non_exhaustive]
        pub struct Request {
            /// What to find, such as `lemma=sehr within 3 pos=ADJ`
            pub query: String,
            $(#[doc = $help] pub $field: $type,)*
            $($(#[doc = concat!("Whether the option `", $name, "` has the value `", stringify!($word), "`")] pub $flag: bool,)?)*
        }

        impl Request {
            /// A request for the concordance of a query.
            pub fn new(query: impl Into<String>) -> Request {
                Request { query: query.into(), $($field: $default,)* $($($flag: false,)?)* }
            }
        }

        /// All options of a request.
        pub const OPTIONS: &[Declaration] = &[$(Declaration {
            name: $name,
            help: $help.trim_ascii(),
            group: Group::$group,
            placeholder: $placeholder,
            needs: [$(Some($needs),)? None][0],
            shape: <$type>::shape,
            get: |request| {
                let words: &[(&str, bool)] = &[$((stringify!($word), request.$flag))?];
                value::with_words(request.$field.to_json(), words)
            },
            set: |request, given| {
                $(request.$flag = value::has_word(given, stringify!($word));)?
                request.$field.set($name, given)
            },
        },)*];
    };
}

options! {
    /// A subcorpus, such as 'speaker.sex="f" & transcript.date>=2010'
    subcorpus: Option<String> = None, "where" "CONDITION" in Matching;
    /// What a phrase or a distance may run through
    scope: Scope = Scope::Turn, "scope" "SCOPE" in Matching;
    /// Which matches become hits
    strategy: Strategy = Strategy::Standard, "strategy" "STRATEGY" in Matching;
    /// Kinds of token that the query does not see; concurrent is what is said within another's contribution
    skip: Vec<Kind> = Vec::new(), "skip" "KIND,…" in Matching with concurrent in skip_concurrent;
    /// A word list for $NAME, with one entry on each line
    lists: Vec<(String, WordList)> = Vec::new(), "list" "NAME=FILE" in Matching;
    /// The lowest and highest pitch to look for in the hits, such as 75-600, instead of a range fitted to each speaker
    pitch_range: Option<PitchRange> = None, "pitch-range" "LOW-HIGH" in Matching;
    /// Tokens on each side of a hit; or seconds, as in 3s; or the span of a layer around it, such as u, seg or floor
    context: Context = Context::default(), "context" "N|SECONDS|LAYER" in Concordance;
    /// Count hits by an attribute (lemma, last:lemma, left1:pos, partner:lemma), by speaker or by metadata
    freq: Option<Vec<String>> = None, "freq" "KEY,…" in Counting;
    /// Score the words near the hits, by an attribute such as lemma
    collocates: Option<String> = None, "collocates" "ATTRIBUTE" in Counting;
    /// Words on each side of a hit that count as near
    window: u32 = 3, "window" "N" in Counting needs "collocates";
    /// Cross the frequencies with groups, such as speaker.sex; with deprel, collocates are the heads and dependents of the hits
    by: Option<String> = None, "by" "KEY,…" in Counting needs "freq|collocates";
    /// Group the numbers of the first key, as in 30,65, or its dates by year or month
    bins: Option<Vec<String>> = None, "bins" "EDGE,…" in Counting needs "freq";
    /// Add the mean, median and standard deviation of numbers such as duration, words or speaker.age
    measure: Vec<String> = Vec::new(), "measure" "KEY,…" in Counting needs "freq";
    /// Compare the hits in the subcorpus with those in the rest, by an attribute such as lemma
    keywords: Option<String> = None, "keywords" "ATTRIBUTE" in Counting;
    /// Keep the hits that a frequency table by this key counts under this value
    having: Vec<(String, String)> = Vec::new(), "having" "KEY=VALUE" in Concordance;
    /// Draw this many hits at random
    sample: Option<u64> = None, "sample" "N" in Concordance;
    /// The same seed draws the same sample
    seed: u64 = 1, "seed" "S" in Concordance needs "sample";
    /// Sort hits by match, left, right, partner (each also as in right:lemma), speaker, time or metadata; a table by its columns
    sort: Vec<String> = Vec::new(), "sort" "KEY,…" in Rows;
    /// Leave out this many rows at the start
    offset: u64 = 0, "offset" "N" in Rows;
    /// Show at most this many rows
    limit: Option<u64> = None, "limit" "N" in Rows;
    /// Attributes, span layers and metadata to export instead of norm, lemma and pos
    columns: Option<Vec<String>> = None, "columns" "KEY,…" in Concordance;
    /// The character between the fields of CSV, such as ';'
    delimiter: Option<char> = None, "delimiter" "CHARACTER" in Output;
    /// CSV or TSV for Excel in German or French: numbers as 1,5, and ';' between the fields of CSV
    decimal_comma: bool = false, "decimal-comma" "" in Output;
    /// CSV or TSV for R and pandas: no ' before cells that look like formulas, no byte-order mark
    raw: bool = false, "raw" "" in Output;
}

impl Declaration {
    /// The option of this name.
    pub fn named(name: &str) -> Result<&'static Declaration, Error> {
        let option = OPTIONS.iter().find(|option| option.name == name);
        option.ok_or_else(|| Error::Refused(format!("there is no option `{name}`")))
    }

    /// The value that it has unless one is given.
    pub fn default(&self) -> Value {
        (self.get)(&Request::new(""))
    }
}

impl Request {
    /// Whether it asks for a table of counts, and not for a concordance.
    pub fn is_table(&self) -> bool {
        self.freq.is_some() || self.collocates.is_some() || self.keywords.is_some()
    }

    /// Whether one of its keys has the name of a measure of sound, such as `pitch`.
    pub fn measures_sound(&self) -> bool {
        let lists = [&self.columns, &self.freq].into_iter().flatten().chain([&self.sort, &self.measure]);
        let keys = lists.flatten().chain(&self.by).chain(self.having.iter().map(|(key, _)| key));
        keys.flat_map(|key| key.split([':', '/', ','])).any(|name| corpus_model::Acoustic::from_name(name).is_some())
    }

    pub(crate) fn search_options(&self, stop: Stop) -> corpus_query::Options {
        let mut options = corpus_query::Options::default();
        (options.scope, options.strategy, options.stop) = (self.scope, self.strategy, stop);
        options.skip_concurrent = self.skip_concurrent;
        (options.skip, options.subcorpus) = (self.skip.clone(), self.subcorpus.clone());
        for (name, WordList(entries)) in &self.lists {
            options.lists.entry(name.clone()).or_default().extend_from_slice(entries);
        }
        options
    }

    pub(crate) fn analysis_options(&self) -> Result<corpus_analysis::Options, Error> {
        if self.by.is_some() && self.collocates.is_none() && self.freq.is_none() {
            return Err(Error::Refused("`by` groups a table. Give `freq` or `collocates` too, or leave it out".into()));
        }
        if self.freq.is_none() && (self.bins.is_some() || !self.measure.is_empty()) {
            return Err(Error::Refused("`bins` and `measure` are for frequencies. Give `freq` too".into()));
        }
        let mut measures = self.measure.clone();
        let mut named = BTreeSet::new();
        measures.retain(|name| named.insert(name.clone()));
        let task = match (self.freq.clone(), self.collocates.clone(), self.keywords.clone()) {
            (None, None, None) => Task::Concordance,
            (Some(keys), None, None) => Task::Frequencies(keys),
            (None, Some(attribute), None) => match &self.by {
                Some(by) => choose("by", by, &["deprel"], |name| name).map(|_| Task::RelatedWords { attribute })?,
                None => Task::Collocates { attribute, window: self.window },
            },
            (None, None, Some(key)) => Task::Keywords(key),
            _ => return Err(Error::Refused("give only one of `freq`, `collocates` and `keywords`".into())),
        };
        Ok(corpus_analysis::Options {
            task,
            by: self.by.iter().filter(|_| self.freq.is_some()).flat_map(|by| by.split(',')).map(Into::into).collect(),
            bins: self.bins.clone(),
            measures,
            context: self.context.clone(),
            having: self.having.clone(),
            sample: self.sample.map(|size| Sample { size, seed: self.seed }),
            sort: self.sort.clone(),
            offset: self.offset,
            limit: self.limit,
            columns: self.columns.clone(),
        })
    }
}

const QUERY: &str = "query";

impl TryFrom<BTreeMap<String, Value>> for Request {
    type Error = Error;

    fn try_from(mut given: BTreeMap<String, Value>) -> Result<Request, Error> {
        let mut request = Request::new("");
        request.query.set(QUERY, &given.remove(QUERY).unwrap_or_default())?;
        given.iter().try_for_each(|(name, value)| (Declaration::named(name)?.set)(&mut request, value))?;
        Ok(request)
    }
}

impl From<Request> for BTreeMap<String, Value> {
    fn from(request: Request) -> Self {
        let options = OPTIONS.iter().map(|option| (option.name.into(), (option.get)(&request)));
        options.chain([(QUERY.into(), request.query.as_str().into())]).collect()
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json, to_value};

    use super::*;

    #[test]
    fn a_request_is_read_from_typed_text_and_survives_json() {
        let typed = json!({
            "query": "ja", "skip": "pause, pc,concurrent,pause", "list": {"a": "x\r\n\n y "}, "context": "u", "sample": " 5",
            "having": [["pos", "NN"], ["pos", ""]], "sort": ["a,b", "c"], "delimiter": "tab", "raw": "true",
        });
        let request: Request = from_value(typed).unwrap();
        assert_eq!((&request.skip, request.sample), (&vec![Kind::Pc, Kind::Pause], Some(5)));
        assert_eq!((request.lists[0].1.0.join("|"), request.sort.join("|")), ("x|y".into(), "a|b|c".into()));
        assert!(request.skip_concurrent);
        assert_eq!((request.having.len(), request.delimiter, request.raw), (2, Some('\t'), true));
        for request in [request, Request::new("nein")] {
            assert_eq!(from_value::<Request>(to_value(&request).unwrap()).unwrap(), request);
        }
    }

    #[test]
    fn a_wrong_name_or_value_is_named() {
        let refusal = |given| from_value::<Request>(given).unwrap_err().to_string();
        assert_eq!(refusal(json!({"query": "ja", "scop": "turn"})), "there is no option `scop`");
        assert!(refusal(json!({"query": "ja", "scope": "u"})).starts_with("`scope` cannot be `u`. It takes: "));
        assert!(refusal(json!({"query": "ja", "limit": -1})).starts_with("`limit` must be a whole number"));
        assert!(refusal(json!({})).starts_with("`query` must be a text"));
    }
}
