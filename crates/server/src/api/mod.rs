//! The HTTP API. `openapi` describes it, and a test keeps the two alike.

mod archive;
mod building;
mod capped;
mod collections;
mod contents;
mod export;
mod findings;
mod media;
mod openapi;
mod question;
mod results;
mod sound;
mod transcript;

use std::sync::Arc;

use axum::Router;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};

use crate::{Refusal, Site};

pub(crate) fn routes() -> Router<Arc<Site>> {
    let description = async || match openapi::document() {
        Ok(document) => Ok(json(document.to_string())),
        Err(cause) => Err(Refusal::internal("the description cannot be read", cause)),
    };
    Router::new()
        .route("/api/openapi.json", get(description))
        .route("/api/corpus", get(contents::describe))
        .route("/api/metadata", get(contents::metadata))
        .route("/api/findings", get(findings::list))
        .route("/api/build", get(building::status).post(building::begin))
        .route("/api/search", get(results::search).post(results::search))
        .route("/api/table", get(results::table).post(results::table))
        .route("/api/explain", get(results::explain).post(results::explain))
        .route("/api/export", get(export::download).post(export::download))
        .route("/api/collections", get(collections::list))
        .route("/api/collection", get(collections::items))
        .route("/api/collect", post(collections::collect))
        .route("/api/import", post(collections::import))
        .route("/api/transcript", get(transcript::show))
        .route("/api/sound", get(sound::show))
        .route("/api/recordings", get(media::list))
        .route("/api/media", get(media::play))
}

pub(crate) fn json(body: impl Into<Vec<u8>>) -> Response {
    ([(header::CONTENT_TYPE, "application/json")], body.into()).into_response()
}
