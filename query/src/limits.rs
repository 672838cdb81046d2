//! How large a query may be. Beyond these it is refused at once.

pub const QUERY_BYTES: usize = 100_000;
/// Brackets within brackets; each relation of a chain counts as a level too.
pub const NESTING: usize = 64;
/// The numbers in `{n,m}`.
pub const REPETITION: u32 = 10_000;
/// The number in `within N`.
pub const DISTANCE: u32 = 1_000_000;
/// The steps of a query with its repetitions written out.
pub const COMPILED_STEPS: u64 = 100_000;
pub const LABELS: usize = 64;
/// The memory of one compiled regular expression.
pub const REGEX_BYTES: usize = 10 << 20;
/// The steps back that look-around and back-references may take on one value.
pub const BACKTRACKING: usize = 1_000_000;
