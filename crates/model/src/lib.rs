//! The one shape that every reader yields: transcript > contribution > token, and span layers
//! beside the tokens.
//!
//! All text is NFC, with runs of white space as one space. An empty text is a missing value.

mod acoustics;
mod attributes;
mod dependency;
mod floor;
mod language;
mod original;
mod script;
mod span;
mod text;
mod token;
mod transcript;
mod turn;
mod unit;
mod upos;

pub use acoustics::{Acoustic, Acoustics, Lack, Measurement, Measurements};
pub use attributes::{Attributes, has_parts, parts};
pub use dependency::Dependency;
pub use floor::{Floor, Said, Words, floors};
pub use language::language;
pub use original::{Original, TimeInWord};
pub use script::{is_unspaced, unspaced_tokens};
pub use span::{Layer, Span};
pub use text::{Text, is_same_text, packed_8, packed_16};
pub use token::{Kind, Timing, Token};
pub use transcript::{Contribution, Media, Period, Speaker, Transcript};
pub use turn::Turn;
pub use unit::{Unit, UnitTier};
pub use upos::UPOS_CLASSES;
