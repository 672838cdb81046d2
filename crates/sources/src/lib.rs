//! From paths on disk to finished transcripts.
//!
//! [`walk`] lists the files, [`classify`] tells what each is, and a [`Corpus`] decides which to
//! read under which names, and joins their metadata.

mod by_products;
mod config;
mod conventions;
mod corpus;
mod doubts;
mod inventory;
mod labelling;
mod media;
mod meetings;
mod metadata;
mod names;
mod output;
mod peek;
mod role;
mod spare;
mod table;
mod tables;
mod tally;
mod tier_keys;
mod twins;
mod unread;
mod walk;
mod whole_file;

pub use by_products::classify;
pub use corpus::{Corpus, Options, Piece, Reading, Source};
pub use corpus_drive::{is_device_name, real_path};
pub use corpus_formats::doubts::{ALL as DOUBTS, Fingerprint};
pub use corpus_formats::tokenize::{Convention, Evidence};
pub use corpus_formats::{Error, Fault, Finding, Format, Location, Severity};
pub use corpus_tagging::{Tagger, built_in};
pub use labelling::Labelling;
pub use media::{MediaSearch, configured_media_folder};
pub use output::OutputFolder;
pub use role::Role;
pub use table::{Row, Sheet, is_query_result, is_saved_by_spreadsheet};
pub use tally::{Group, Tally};
pub use walk::{
    COLLECTION_EXTENSION, COLLECTIONS_FOLDER, Found, INDEX_MARKER, Listing, absolute, is_hidden, list, walk,
};
pub use whole_file::{WholeFile, abandon_files};
