//! From the hits of a search to what a researcher reads, counts and publishes.
//!
//! Each front end turns its input into a [`Request`]. The [`Answer`] gives rows of [`Cell`]s, or
//! writes itself in any [`output::Format`]. The [`Counts`] of several indexes can be merged first.

mod answer;
mod batches;
mod cell;
mod collation;
mod concordance;
mod counts;
mod error;
mod found;
mod initials;
mod key;
pub mod output;
mod request;
mod sound;
mod table;

pub use answer::{Answer, Tally};
pub use cell::{Cell, Content, Heading};
pub use collation::language_of;
pub use concordance::{Part, Sample};
pub use counts::Counts;
pub use error::Error;
pub use request::{Context, Request, Task};
pub use sound::Recordings;
