//! Recordings: finding them, and cutting hits out of them.

mod audio;
mod clips;
mod edit_list;
mod grid;
mod recordings;

pub(crate) use self::clips::ClipNames;
pub use self::recordings::Recordings;
