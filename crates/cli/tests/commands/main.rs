//! Tests of the real programs.

mod acoustics;
mod cases;
mod checking;
mod collections;
mod converting;
mod doubts;
mod first_minute;
mod help;
mod index;
mod manual;
#[cfg(unix)] // The recorded answers have paths with `/`.
mod promise;
mod results;
mod serving;
mod support;
mod tag_flag;
mod tagging;
