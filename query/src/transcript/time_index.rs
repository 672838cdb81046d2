//! Finds the matches that touch a stretch of time.

/// Entries are skipped so many at a time, so that one long event does not slow every search.
const GROUP: usize = 32;

#[derive(Clone, Copy)]
struct Entry {
    start: i64,
    end: i64,
    /// The latest end of this entry and all before it.
    reach: i64,
    first_token: u32,
}

/// For each token at which a node's matches may start, a time that encloses them; by start.
pub(crate) struct TimeIndex {
    entries: Vec<Entry>,
    latest_end_of_group: Vec<i64>,
}

impl TimeIndex {
    pub fn new(starts: impl Iterator<Item = (u32, (i64, i64))>) -> TimeIndex {
        let mut entries: Vec<Entry> =
            starts.map(|(first_token, (start, end))| Entry { start, end, reach: end, first_token }).collect();
        entries.sort_by_key(|entry| entry.start);
        for index in 1..entries.len() {
            entries[index].reach = entries[index].reach.max(entries[index - 1].reach);
        }
        let latest_end_of_group =
            entries.chunks(GROUP).map(|group| group.iter().map(|entry| entry.end).max().unwrap_or(0)).collect();
        TimeIndex { entries, latest_end_of_group }
    }

    /// The first tokens of the entries that touch the time from `start` to `end`, the later first.
    pub fn touching(&self, start: i64, end: i64) -> impl Iterator<Item = u32> + '_ {
        let mut index = self.entries.partition_point(|entry| entry.start <= end);
        std::iter::from_fn(move || {
            loop {
                index = index.checked_sub(1).filter(|&index| self.entries[index].reach >= start)?;
                if self.entries[index].end >= start {
                    return Some(self.entries[index].first_token);
                }
                if self.latest_end_of_group[index / GROUP] < start {
                    index -= index % GROUP;
                }
            }
        })
    }
}
