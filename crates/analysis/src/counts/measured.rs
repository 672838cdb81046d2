//! The numbers that a key has on the hits of each row, for their mean, median and spread.

use std::ops::ControlFlow;

use corpus_model::Text;
use corpus_query::values::number_in;
use corpus_query::{Batch, Search, Wanted};
use serde::{Deserialize, Serialize};

use super::Texts;
use super::coding::{Coder, Lexicon};
use crate::Error;
use crate::found::Found;
use crate::key::{BoundKey, Key};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Measured {
    pub name: String,
    /// A value of the table, the bits of a number, and how many hits have both.
    pub entries: Vec<(u32, u64, u64)>,
    /// How many numbers rest on estimated times.
    estimated: u64,
    /// How many hits have a value that is no number, and the lowest such value.
    unreadable: (u64, Option<String>),
}

enum Reading {
    Missing,
    Number { number: f64, is_estimated: bool },
    Other(Text),
}

fn read(key: &BoundKey, segment: usize, hits: &[Found]) -> Vec<Reading> {
    let mut reader = key.reader(segment);
    let reading = |found| {
        if key.key.is_number() {
            let number = reader.number(found).filter(|number| number.is_finite());
            return number.map_or(Reading::Missing, |number| Reading::Number {
                number,
                is_estimated: reader.is_estimated(found),
            });
        }
        let text = reader.text(found, "");
        match number_in(&text) {
            Some(number) => Reading::Number { number, is_estimated: false },
            None if text.is_empty() => Reading::Missing,
            None => Reading::Other(text),
        }
    };
    hits.iter().map(reading).collect()
}

/// Reads `measures` off the hits. `values` are those that `keys` have.
pub(super) fn all(search: &Search, keys: &[Key], measures: &[Key], values: &mut Texts) -> Result<Vec<Measured>, Error> {
    if measures.is_empty() {
        return Ok(Vec::new());
    }
    let (coder, bound) = (Coder::new(keys, search), Vec::from_iter(measures.iter().map(|m| BoundKey::new(m, search))));
    let mut lexicon = Lexicon::new(&coder, search);
    let mut all: Vec<_> = measures.iter().map(|key| Measured { name: key.name().into(), ..<_>::default() }).collect();
    // Memory grows with the distinct numbers only.
    let mut tallies = vec![foldhash::HashMap::<(u32, u64), u64>::default(); measures.len()];
    let prepare = |batch: Batch| {
        let copy = Batch { hits: batch.hits.clone(), details: batch.details.clone(), ..batch };
        let hits: Vec<Found> = Found::all_in(copy).collect();
        (Vec::from_iter(bound.iter().map(|key| read(key, batch.segment_number, &hits))), coder.code_batch(batch))
    };
    search.map_batches(Wanted::Details, prepare, |(readings, coded)| {
        let rows = lexicon.numbers(coded);
        for ((measured, tally), readings) in all.iter_mut().zip(&mut tallies).zip(readings) {
            for (&row, reading) in rows.iter().zip(readings) {
                match reading {
                    Reading::Missing => {}
                    Reading::Number { number, is_estimated } => {
                        *tally.entry((row, (number + 0.0).to_bits())).or_default() += 1;
                        measured.estimated += u64::from(is_estimated);
                    }
                    Reading::Other(text) => measured.add_unreadable((1, Some(text.into()))),
                }
            }
        }
        ControlFlow::Continue(())
    })?;
    let (texts, numbers) = lexicon.finish();
    let known = values.absorb(&texts);
    for (measured, tally) in all.iter_mut().zip(tallies) {
        let entry = |((row, bits), count): ((u32, u64), u64)| (known[numbers[row as usize] as usize], bits, count);
        measured.entries = tally.into_iter().map(entry).collect();
    }
    Ok(all)
}

impl Measured {
    fn add_unreadable(&mut self, (count, example): (u64, Option<String>)) {
        self.unreadable = (self.unreadable.0 + count, self.unreadable.1.take().into_iter().chain(example).min());
    }

    /// `numbers` holds the new number of each value.
    pub fn renumber(&mut self, numbers: &[u32]) {
        self.entries.iter_mut().for_each(|(value, ..)| *value = numbers[*value as usize]);
    }

    /// `numbers` holds the number here of each value there.
    pub(super) fn merge(&mut self, mut other: Measured, numbers: &[u32]) {
        other.renumber(numbers);
        self.entries.append(&mut other.entries);
        self.estimated += other.estimated;
        self.add_unreadable(other.unreadable);
    }

    /// What a reader of the mean must know. A key that has only texts is refused.
    pub fn notes(&self) -> Result<Vec<String>, Error> {
        let (name, numbers) = (&self.name, self.entries.iter().map(|entry| entry.2).sum::<u64>());
        let mut notes = Vec::new();
        if let (count, Some(example)) = &self.unreadable {
            if numbers == 0 {
                let advice = "Measure a key with one number for each hit, such as duration, words or speaker.age";
                return Err(Error::Refused(format!("`{name}` has values such as `{example}` here. {advice}")));
            }
            let all = count + numbers;
            notes.push(format!(
                "`{name}` leaves out {count} of {all} values that are not one number, such as `{example}`."
            ));
        }
        if self.estimated > 0 {
            let (estimated, exact) =
                (self.estimated, if name.ends_with("offset") { "offset_exact" } else { "time_exact" });
            notes.push(format!(
                "{estimated} of the {numbers} values of `{name}` rest on estimated times. \
                 The condition {exact}=true keeps the exact ones."
            ));
        }
        Ok(notes)
    }
}
