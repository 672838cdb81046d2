//! What kind of values each key of the metadata has, for a front end that offers filters.

use std::collections::{BTreeMap, BTreeSet};

use corpus_query::values::{Quantity, number_in};
use corpus_store::IDENTITY;
use serde::Serialize;

use crate::{Corpus, Error};

/// A key of transcripts or of speakers.
#[derive(Debug, Serialize)]
pub struct MetadataKey {
    /// How many different values it has.
    values: usize,
    /// How many transcripts or speakers have a value.
    described: usize,
    /// Whether any has none.
    has_gaps: bool,
    /// `number` or `date` if most values are, else `text`.
    kind: &'static str,
    /// The least and the greatest number or date.
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<[String; 2]>,
}

/// The values of each key, among transcripts or among speakers.
#[derive(Default)]
struct Values<'c> {
    /// A value, and who has it.
    of_key: BTreeMap<&'c str, BTreeSet<(&'c str, &'c str)>>,
    /// How many rows each key is in, and how many there are.
    rows_with: BTreeMap<&'c str, usize>,
    rows: usize,
}

impl<'c> Values<'c> {
    fn add(&mut self, owner: &'c str, fields: impl Iterator<Item = (&'c str, &'c str)>) {
        self.rows += 1;
        for (key, value) in fields {
            self.of_key.entry(key).or_default().insert((value, owner));
            *self.rows_with.entry(key).or_default() += 1;
        }
    }

    fn keys(&self, prefix: &str) -> impl Iterator<Item = (String, MetadataKey)> {
        self.of_key.iter().map(move |(key, pairs)| {
            let (values, owners): (BTreeSet<&str>, BTreeSet<&str>) = pairs.iter().copied().unzip();
            let ((kind, range), has_gaps) = (range_of(&values), self.rows_with[key] < self.rows);
            let described = MetadataKey { values: values.len(), described: owners.len(), has_gaps, kind, range };
            (format!("{prefix}.{key}"), described)
        })
    }
}

/// By what `<` and `>` make of the values. Years alone are numbers.
fn range_of(values: &BTreeSet<&str>) -> (&'static str, Option<[String; 2]>) {
    let numbers: Vec<f64> = values.iter().filter_map(|value| number_in(value)).collect();
    let is_year = |value: &str| value.len() == 4 && value.bytes().all(|byte| byte.is_ascii_digit());
    let is_date = |value: &&str| is_year(value) || number_in(value).is_none() && Quantity::parse(value).is_some();
    let dates: Vec<&str> = values.iter().copied().filter(is_date).collect();
    let are_most = |count: usize| 2 * count > values.len();
    if are_most(dates.len()) && !dates.iter().all(|date| is_year(date)) {
        let day = |date: &str| date.get(..10).unwrap_or(date).to_owned();
        ("date", Some([day(dates[0]), day(dates[dates.len() - 1])]))
    } else if are_most(numbers.len()) {
        let ends = [f64::min, f64::max].map(|choose| numbers.iter().copied().fold(f64::NAN, choose));
        ("number", Some(ends.map(|end| ((end * 100.0).round() / 100.0).to_string())))
    } else {
        ("text", None)
    }
}

impl Corpus {
    /// Each key under the name that queries use, such as `speaker.age`.
    pub fn metadata_keys(&self) -> Result<BTreeMap<String, MetadataKey>, Error> {
        self.integrity.check_watched_files()?;
        self.integrity.guard(|| {
            let (mut of_transcripts, mut of_speakers) = (Values::default(), Values::default());
            for (segment, number) in self.index.transcripts() {
                let (transcripts, speech) = (segment.transcripts(), segment.speech());
                of_transcripts.add(transcripts.name(number), transcripts.table().fields(number));
                let turns = speech.turns().indexes_in(transcripts.bounds().range(number));
                for voice in turns.map(|turn| speech.voice_of_turn().get(turn)).collect::<BTreeSet<_>>() {
                    for person in speech.persons_of_voice(voice) {
                        let identity = Some(speech.persons().value(person, IDENTITY)).filter(|name| !name.is_empty());
                        of_speakers.add(identity.unwrap_or(speech.label(voice)), speech.persons().fields(person));
                    }
                }
            }
            Ok(of_speakers.keys("speaker").chain(of_transcripts.keys("transcript")).collect())
        })
    }
}
