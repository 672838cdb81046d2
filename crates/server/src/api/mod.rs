//! The HTTP API. `openapi.json` describes it, and a test keeps the two alike.

mod archive;
mod capped;
mod corpus;
mod export;
mod media;
mod question;
mod results;
mod tokens;
mod transcript;

use std::sync::Arc;

use axum::Router;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use axum::routing::get;

use crate::Site;

pub(crate) fn routes() -> Router<Arc<Site>> {
    let description = || include_str!("openapi.json").replace("{version}", env!("CARGO_PKG_VERSION"));
    Router::new()
        .route("/api/openapi.json", get(async move || json(description())))
        .route("/api/corpus", get(corpus::describe))
        .route("/api/search", get(results::search).post(results::search))
        .route("/api/table", get(results::table).post(results::table))
        .route("/api/explain", get(results::explain).post(results::explain))
        .route("/api/export", get(export::download).post(export::download))
        .route("/api/transcript", get(transcript::show))
        .route("/api/recordings", get(media::list))
        .route("/api/media", get(media::play))
}

pub(crate) fn json(body: impl Into<Vec<u8>>) -> Response {
    ([(header::CONTENT_TYPE, "application/json")], body.into()).into_response()
}
