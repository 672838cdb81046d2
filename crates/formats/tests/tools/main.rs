//! The formats of other tools, read and written. The files in `samples/` are model-written.

mod captions;
mod chat;
mod layouts;
mod lines;
mod mutations;
mod notation;
mod scores;
mod support;
mod turns;
mod typed;
mod writing;
