//! Rows of a table, as a bitmap.

#[derive(Clone, Default)]
pub(crate) struct RowSet(Vec<u64>);

impl RowSet {
    pub fn of(rows: &[u32]) -> RowSet {
        let mut words = vec![0; rows.iter().max().map_or(0, |&last| last as usize / 64 + 1)];
        rows.iter().for_each(|&row| words[row as usize / 64] |= 1 << (row % 64));
        RowSet(words)
    }

    #[inline(always)]
    pub fn contains(&self, row: u32) -> bool {
        self.0.get(row as usize / 64).is_some_and(|word| word >> (row % 64) & 1 == 1)
    }
}
