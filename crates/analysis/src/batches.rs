//! Rows in batches, made on all cores.

use rayon::prelude::*;

use crate::answer::Body;
use crate::concordance::Rows;
use crate::{Answer, Cell, Error};

impl Answer<'_> {
    /// Folds each `size` rows into a batch with `begin` and `add`, and hands the batches over in order.
    pub fn for_each_batch<Batch: Send>(
        &self,
        size: usize,
        begin: impl Fn() -> Batch + Sync,
        add: impl Fn(&mut Batch, &[Cell]) + Sync,
        mut take: impl FnMut(Batch) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let wave = size * 2 * rayon::current_num_threads();
        let fold = |rows: &mut dyn Iterator<Item = Vec<Cell>>| {
            let mut batch = begin();
            rows.for_each(|row| add(&mut batch, &row));
            batch
        };
        match &self.body {
            Body::Hits(concordance) => {
                let rows = Rows::new(concordance);
                let done = concordance.for_each_wave(wave, |hits| {
                    let batches = hits.par_chunks(size).map(|hits| fold(&mut hits.iter().map(|hit| rows.of(hit))));
                    batches.collect::<Vec<_>>().into_iter().try_for_each(&mut take)
                });
                done.map(drop)
            }
            Body::Table(table) => table.page.chunks(wave).try_for_each(|values| {
                let batches = values.par_chunks(size).map(|values| fold(&mut values.iter().map(|&at| table.row(at))));
                batches.collect::<Vec<_>>().into_iter().try_for_each(&mut take)
            }),
        }
    }
}
