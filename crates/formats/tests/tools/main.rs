//! The formats of other tools, read and written. The files in `samples/` are model-written.

mod chat;
mod lines;
mod mutations;
mod scores;
mod support;
mod turns;
mod writing;
