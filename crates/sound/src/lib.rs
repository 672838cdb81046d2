//! Recordings: finding the files of a transcript, and decoding stretches of them.

mod audio;
mod edit_list;
mod recordings;

pub use self::audio::{Audio, Sound};
pub use self::recordings::Recordings;
