//! A hint to the allocator.

/// The allocator of glibc gives freed memory back to the system, unless it has seen a larger block
/// freed before. Getting it again for each transcript, or each batch of hits, would take as long as
/// the work on them.
pub(crate) fn keep_freed_memory() {
    static DONE: std::sync::Once = std::sync::Once::new();
    DONE.call_once(|| drop(std::hint::black_box(Vec::<u8>::with_capacity(31 << 20))));
}
