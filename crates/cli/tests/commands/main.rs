//! Tests of the real programs.

mod first_minute;
mod support;
