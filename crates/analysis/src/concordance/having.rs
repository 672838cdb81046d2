//! Keeps the hits that one row of a frequency table has counted.

use corpus_query::{Batch, Search};

use crate::counts::HOLE;
use crate::found::Found;
use crate::key::{BoundKey, Key};

pub(super) struct Having<'s> {
    tests: Vec<(BoundKey<'s>, &'s str)>,
}

impl<'s> Having<'s> {
    pub fn new(values: &'s [(Key, String)], search: &'s Search<'s>) -> Having<'s> {
        Having { tests: values.iter().map(|(key, value)| (BoundKey::new(key, search), value.as_str())).collect() }
    }

    pub fn keep<'i>(&self, mut batch: Batch<'i>) -> Batch<'i> {
        for (key, value) in &self.tests {
            let mut reader = key.reader(batch.segment_number);
            let copy = Batch { hits: batch.hits.clone(), details: batch.details.clone(), ..batch };
            let kept: Vec<bool> = Found::all_in(copy).map(|found| reader.text(&found, HOLE) == *value).collect();
            retain(&mut batch.hits, &kept);
            retain(&mut batch.details, &kept);
        }
        batch
    }
}

fn retain<T>(items: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() == Some(&true));
}
