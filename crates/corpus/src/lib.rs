//! Opens a [`Corpus`], and answers a [`Request`].
//!
//! The commands, the server and the Python package import this crate and nothing below it. It owns
//! what they must all do alike: finding the index, the options of a request, damage, staleness and
//! doubts. It prints nothing, and never ends the process.
#![deny(missing_docs)]

mod aligning;
mod answer;
mod build;
mod check;
mod collections;
mod convert;
mod corpus;
mod edited_table;
mod error;
mod hits;
mod integrity;
mod languages;
mod layering;
mod listening;
mod metadata;
mod origin;
mod provenance;
pub mod request;
mod sound_picture;
mod sources;
mod staleness;
mod tagging;
mod transcript;
mod word_list;

pub use corpus_analysis::{Cell, Content, Context, Heading, Tally};
pub use corpus_collections::{Action, Changes, Edit, ImportOptions};
pub use corpus_export::{Format, Report, counted, grouped};
pub use corpus_formats::Target;
pub use corpus_formats::xml::Writer as XmlWriter;
pub use corpus_indexer::{Measuring, Observer, Shard};
pub use corpus_model::{Kind, language};
pub use corpus_query::{Mistake, Scope, Stop, Strategy, suggest};
pub use corpus_sound::{PitchRange, Recordings};
pub use corpus_sources::built_in::{Library, TaggedFiles, Tagging, prefer_python};
pub use corpus_sources::{Finding, Group, Location, Severity, Tally as Findings, WholeFile, abandon_files, real_path};
pub use corpus_store::{Catalog, Quoting};

pub use self::answer::{Answer, Output, PartialAnswer};
pub use self::build::{Build, Built};
pub use self::check::Checked;
pub use self::collections::{Collected, CollectionSummary, Item, Selection};
pub use self::convert::Converted;
pub use self::corpus::{Corpus, Summary};
pub use self::error::Error;
pub use self::hits::{Hit, Hits};
pub use self::metadata::MetadataKey;
pub use self::origin::{DEFAULT_INDEX, Origin, index_folders};
pub use self::request::Request;
pub use self::sound_picture::SoundPicture;
pub use self::sources::{Reader, Sources};
pub use self::tagging::Installation;
pub use self::transcript::{Line, Token, Transcript};
pub use self::word_list::read_word_list;
