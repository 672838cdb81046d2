//! What the commands share. This is no stable interface: call the commands.

mod damage;
mod exit;
mod labelling;
mod locate;
mod progress;
mod staleness;

pub use exit::{Failure, INCOMPLETE, note, run};
pub use labelling::LabellingArguments;
pub use locate::{DEFAULT_INDEX, Opened, find_indexes, index_of, open_index};
pub use progress::{Progress, counted};
pub use staleness::note_newer_sources;
