//! Collections: named sets of hits with codes. They are the only thing we store that cannot be rebuilt.
//!
//! A [`Shelf`] is the folder of their files. Opening a [`Collection`] finds each [`Item`] again in
//! the index. The items that are found make a [`Layer`] for queries, and an [`Editor`] changes them.

mod collection;
mod editor;
mod file;
mod finding;
mod import;
mod item;
mod layer;
mod location;
mod names;
mod replace;
mod shelf;

pub use collection::Collection;
pub use editor::{Action, Changes, Edit, Editor};
pub use import::{Import, ImportOptions, TAG_COLUMNS};
pub use item::{Item, Loss};
pub use layer::Layer;
pub use location::Location;
pub use names::{check_name, is_name_character, is_taken};
pub use shelf::Shelf;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// What was asked for makes no sense.
    #[error("{0}")]
    Refused(String),
    /// A file cannot be read or written.
    #[error("{0}")]
    Files(String),
}

impl Error {
    fn io(action: &str, path: &std::path::Path, cause: std::io::Error) -> Error {
        Error::Files(format!("cannot {action} {}: {cause}", path.display()))
    }
}
