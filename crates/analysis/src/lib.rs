//! From the hits of a search to what a researcher reads, counts and publishes.
//!
//! A [`Concordance`] chooses and orders hits, and gives each as a row of [`Cell`]s. A [`Key`]
//! names what to sort, count or export by. [`output`] writes the results in each format.

mod cell;
mod collation;
mod concordance;
mod error;
mod found;
mod key;
pub mod output;

pub use cell::{Cell, Heading};
pub use concordance::{Concordance, Context, Request, Sample, Tally};
pub use error::Error;
pub use key::Key;
