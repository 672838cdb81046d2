//! The index on disk. It knows the model, and no file format or query.
//!
//! An [`Index`] is a tantivy index with one document per transcript. The tokens of each
//! [`Segment`] live in one file of our own, made of the containers in [`codec`].

pub mod codec;
mod error;
mod heap;
mod index;
pub mod segment;

pub use error::Error;
pub use index::{
    Catalog, Doubt, FORMAT_VERSION, Index, IndexWriter, LeftOut, MARKER_FILE, Membership, Quoting, Run, Shard, discard,
    verify,
};
pub use segment::{EncodedTranscript, Segment};
