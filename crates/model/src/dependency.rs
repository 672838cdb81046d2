//! Syntactic relations between the tokens of a transcript.

use crate::Text;

/// An arc of a dependency tree. A multi-word token has the arcs of all its parts, so a token may
/// have several heads, and the arcs may form cycles. No token is its own head.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dependency {
    pub dependent: u32,
    /// `None` for a root.
    pub head: Option<u32>,
    pub relation: Text,
}
