//! A key for caches of what is worked out for one part of a query or an index.

use std::hash::{Hash, Hasher};
use std::ptr;

/// Equal only for the very same value. The borrow keeps that from moving, or making way for another.
pub(crate) struct ByAddress<'a, T>(pub &'a T);

impl<T> PartialEq for ByAddress<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.0, other.0)
    }
}

impl<T> Eq for ByAddress<'_, T> {}

impl<T> Hash for ByAddress<'_, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        ptr::hash(self.0, state);
    }
}
