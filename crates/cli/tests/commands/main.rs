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
mod needs;
mod promise;
mod results;
mod serving;
mod support;
mod systems;
mod tag_flag;
mod tagging;
