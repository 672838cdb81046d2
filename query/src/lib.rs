//! From the text of a query to its hits: text, syntax tree, a plan for each segment, matches.
//!
//! - [`filter`] finds the positions at which a condition holds, from postings or by vector scans.
//! - A query of bounded length becomes such a condition as a whole (`plan::shapes`).
//! - A pattern of tokens with open repetitions is run by the `automaton`, on the same bitmaps.
//! - Both also run on a `view`: without skipped tokens, by speaker, and with sets of spans and times.
//! - Any other is run by the `matcher`, from the starts that the filter leaves it.
//! - Each of the `relations` is one file, which tells all of these how to test it.

mod automaton;
mod by_address;
mod describe;
mod error;
pub mod filter;
mod hit;
mod lanes;
pub mod limits;
mod matcher;
mod options;
pub mod parser;
mod plan;
mod relations;
mod search;
mod shape;
pub mod sound;
mod spans;
pub mod suggest;
pub mod syntax;
mod transcript;
pub mod values;
mod view;

pub use error::{Error, Mistake};
pub use hit::{Detail, Hit, Own, SpanId, Stretch, Units};
pub use options::{Options, Scope, Stop, Strategy};
pub use search::{Batch, Neighbourhood, Search, Walker, Wanted};
