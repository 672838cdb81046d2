//! Sorts by a number, on all cores if that pays.

/// Fewer items are sorted before threads would have started.
const WORTH_THREADS: usize = 8_192;

/// The standard library's sort is much faster than rayon's, so it gets a part for each thread.
pub(crate) fn sort_by_number<T: Send>(items: &mut [T], number: impl Fn(&T) -> u64 + Copy + Sync + Send) {
    fn in_parts<T: Send>(items: &mut [T], parts: usize, number: impl Fn(&T) -> u64 + Copy + Sync + Send) {
        if parts < 2 || items.len() < WORTH_THREADS {
            return items.sort_unstable_by_key(number);
        }
        let (low, _, high) = items.select_nth_unstable_by_key(items.len() / 2, number);
        rayon::join(
            move || in_parts(low, parts.div_ceil(2), number),
            move || in_parts(high, parts.div_ceil(2), number),
        );
    }
    let is_parallel = items.len() >= WORTH_THREADS && !items.is_sorted_by_key(number);
    in_parts(items, if is_parallel { rayon::current_num_threads() } else { 1 }, number);
}
