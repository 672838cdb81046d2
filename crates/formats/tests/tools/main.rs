//! The formats of other tools, read and written. The files in `samples/` are model-written.

mod captions;
mod chat;
mod dependencies;
mod layouts;
mod lines;
mod more;
mod mutations;
mod notation;
mod scores;
#[path = "../tei/soundness.rs"]
mod soundness;
mod support;
mod turns;
mod typed;
mod units;
mod writing;
