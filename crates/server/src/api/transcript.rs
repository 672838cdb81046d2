//! A stretch of a transcript: its contributions, their tokens with times, and the spans on them.

use std::sync::Arc;

use axum::extract::State;
use axum::response::Response;

use super::json;
use super::question::at_most;
use crate::parameters::Parameters;
use crate::{Refusal, Site, limits};

pub(super) async fn show(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let (name, offset) = (parameters.required("name")?, parameters.number::<u32>("offset")?.unwrap_or(0));
    let limit = parameters.number("limit")?.unwrap_or(limits::TRANSCRIPT_TOKENS);
    at_most("limit", limit, limits::TRANSCRIPT_TOKENS)?;
    parameters.finish()?;
    let body = site.work(move |edition, _| edition.transcript(&name, |one| one.passage(offset, limit).to_string()));
    body.await.map(json)
}
