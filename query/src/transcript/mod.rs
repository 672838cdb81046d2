//! One transcript as the matcher and the relations see it, token by token.

mod extents;
mod neighbours;
mod span_list;
mod time_index;

pub(crate) use extents::{Extent, Extents, Gaps, NO_GAPS, NONE, OTHER_LANES};
pub(crate) use neighbours::Neighbours;
pub(crate) use span_list::SpanList;
pub(crate) use time_index::TimeIndex;
