//! From the text of a query to its hits: text, syntax tree, a plan for each segment, matches.
//!
//! - [`filter`] finds the positions at which a condition holds, from postings or by vector scans.
//! - A query of bounded length becomes such a condition as a whole (`plan::shapes`).
//! - A pattern of tokens with open repetitions is run by the `automaton`, on the same bitmaps.
//! - Both also run on a `view`: without skipped tokens, by speaker, and with sets of spans and times.
//! - Any other is run by the `matcher`, from the starts that the filter leaves it.

mod automaton;
mod error;
pub mod filter;
pub mod limits;
mod matcher;
mod operators;
mod options;
pub mod parser;
mod plan;
mod search;
pub mod suggest;
pub mod syntax;
pub mod values;
mod view;

pub use error::{Error, Mistake};
pub use options::{Options, Scope, Stop, Strategy};
pub use search::{Batch, Detail, Hit, Neighbourhood, Search, Stretch, Walker, Wanted};
