//! Builds of the index: how the latest goes, and asking for one.

use std::sync::Arc;

use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use axum::response::Response;
use corpus::Tagging;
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
    mut parameters: Parameters,
) -> Result<Response, Refusal> {
    const NOT_YOURS: &str = "only the person who has started the server can install a tagger";
    let tagging = match (parameters.has("tag"), parameters.flag("tag")?) {
        (false, _) => Tagging::AsBefore,
        (true, true) => Tagging::On(None),
        (true, false) => Tagging::Off,
    };
    let may_install = parameters.flag("install")?;
    parameters.finish()?;
    if may_install && !access::is_owner(&site, &headers) {
        return Err(Refusal::new(StatusCode::FORBIDDEN, "forbidden", NOT_YOURS));
    }
    site.keeper.ask(Task { tagging, may_install })?;
    Ok(report(&site, &headers))
}

fn report(site: &Site, headers: &HeaderMap) -> Response {
    let mut status = site.keeper.status().clone();
    // A cause names paths on this computer, and may quote from any file.
    if status.error.is_some() && !access::is_owner(site, headers) {
        let error = match status.question.take() {
            Some(_) => "the tagger is not installed. The server's terminal says how to get it",
            None => "the index could not be built. The server's terminal says why",
        };
        status.error = Some(error.into());
    }
    let mut body = json!(status);
    (body["ready"], body["title"]) = (site.editions.have_begun().into(), site.settings.title.as_str().into());
    json(body.to_string())
}
