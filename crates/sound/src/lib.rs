//! Recordings: finding the files of a transcript, decoding stretches of them, and measuring those.
//!
//! A [`Meter`] gives the pitch, intensity and formants of a [`Stretch`]. A value depends on the
//! recording and on who speaks when ([`Talk`]), and never on what else is measured. So it is the same
//! for one hit as when a whole transcript is measured for the index.

mod decoding;
mod meter;
mod methods;
mod mono;
mod recent;
mod recordings;
mod settings;
mod signal;
mod talk;
mod voice;

pub use self::decoding::{Audio, Sound};
pub use self::meter::{Meter, Stretch};
pub use self::recordings::Recordings;
pub use self::settings::{PitchRange, Settings};
pub use self::talk::{Speaker, Talk};
pub use self::voice::Voices;
