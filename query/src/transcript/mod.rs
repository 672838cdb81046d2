//! One transcript as the matcher and the relations see it, token by token.

mod edges;
mod extents;
mod neighbours;
mod pieces;
mod seams;
mod span_list;
mod time_index;

pub(crate) use edges::{Enclosure, Junction, Point};
pub(crate) use extents::{Extent, Extents, Gaps, NO_GAPS, NONE, OTHER_LANES};
pub(crate) use neighbours::Neighbours;
pub(crate) use pieces::{Piece, Seam, TOKEN_END, Trail};
pub(crate) use seams::of_strays;
pub(crate) use span_list::SpanList;
pub(crate) use time_index::TimeIndex;
