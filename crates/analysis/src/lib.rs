//! From the hits of a search to rows: concordances, counts and statistics. It writes no files.
//!
//! An [`Answer`] is made of a search and [`Options`], and gives rows of [`Cell`]s. The [`Counts`]
//! and the [`Part`]s of several indexes can be merged first.

mod answer;
mod bins;
mod cell;
mod collation;
mod concordance;
mod counts;
mod error;
mod found;
mod key;
mod options;
mod piece;
mod sort_prefix;
mod sorting;
mod table;

pub use answer::{Answer, Body};
pub use cell::{Cell, Content, Heading};
pub use collation::language_of;
pub use concordance::{Concordance, Context, Line, Part, Rows, Sample};
pub use counts::Counts;
pub use error::Error;
pub use found::{Found, Item, Match, Period, shown_span};
pub use key::column_of;
pub use options::{Options, Tally, Task};
pub use piece::Piece;
pub use table::{Cross, Distribution, Distributions, Measure, Table};
