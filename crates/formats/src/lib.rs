//! Transcript formats, to and from the model.
//!
//! A reader takes a decoded [`Document`] and a [`Context`], and builds transcripts with the shared
//! pieces here: [`xml`], [`tokenize`], [`time`] and [`text`]. Each transcript then goes through
//! [`finish()`], which derives what is the same for all formats.

mod context;
pub mod date;
pub mod decode;
pub mod dependencies;
mod document;
pub mod doubts;
mod error;
pub mod export;
pub mod finding;
mod finish;
mod format;
mod html;
pub mod limits;
mod reserved;
mod roster;
mod settings;
mod target;
pub mod tei;
pub mod text;
pub mod time;
pub mod tokenize;
pub mod tools;
mod units;
pub mod vrt;
pub mod xml;

pub use context::{Context, resolve_inside};
pub use document::{Document, Location, open_bytes};
pub use error::Error;
pub use finding::{Fault, Finding, Severity};
pub use finish::{Tagset, finish};
pub use format::Format;
pub use html::PAGE_START;
pub use settings::Settings;
pub use target::{Target, WriteOptions, Written};
