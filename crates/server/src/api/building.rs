//! Builds of the index: how the latest goes, and asking for one.

use std::sync::Arc;

use axum::extract::State;
use axum::http::HeaderMap;
use axum::response::Response;
use serde_json::json;

use super::json;
use crate::keeper::Task;
use crate::parameters::Parameters;
use crate::{Refusal, Site, access};

/// The one route that does not wait for the first build.
pub(super) async fn status(
    State(site): State<Arc<Site>>,
    headers: HeaderMap,
    parameters: Parameters,
) -> Result<Response, Refusal> {
    parameters.finish()?;
    Ok(report(&site, &headers))
}

pub(super) async fn begin(
    State(site): State<Arc<Site>>,
    headers: HeaderMap,
    parameters: Parameters,
) -> Result<Response, Refusal> {
    parameters.finish()?;
    site.keeper.ask(Task::Update)?;
    Ok(report(&site, &headers))
}

fn report(site: &Site, headers: &HeaderMap) -> Response {
    let mut status = site.keeper.status().clone();
    // A cause names paths on this computer, and may quote from any file.
    if status.error.is_some() && !access::is_owner(site, headers) {
        status.error = Some("the index could not be built. The server's terminal says why".into());
    }
    let mut body = json!(status);
    (body["ready"], body["title"]) = (site.editions.have_begun().into(), site.settings.title.as_str().into());
    json(body.to_string())
}
