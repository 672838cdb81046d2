//! The methods of measuring, on plain samples. They follow the literature, with the standard settings
//! that Praat's manual gives, so that values can be compared with those of other studies.

pub(crate) mod formants;
pub(crate) mod intensity;
pub(crate) mod pitch;
mod vectors;

pub(crate) use self::vectors::{quantile, variance};
