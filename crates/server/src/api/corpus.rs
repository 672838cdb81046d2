//! What the corpus holds.

use std::sync::Arc;

use axum::extract::State;
use axum::response::Response;
use corpus_analysis::language_of;
use serde_json::json;

use super::json;
use crate::parameters::Parameters;
use crate::{Refusal, Site};

pub(super) async fn describe(State(site): State<Arc<Site>>, parameters: Parameters) -> Result<Response, Refusal> {
    parameters.finish()?;
    let title = site.settings.title.clone();
    let body = site.work(move |edition, _| {
        let (index, catalog) = (&edition.index, edition.index.catalog());
        let body = json!({
            "title": title,
            "transcripts": index.transcript_count(),
            "tokens": index.token_count(),
            "words": index.word_count(),
            "language": language_of(index),
            "timed": catalog.timed,
            "attributes": catalog.attributes,
            "layers": catalog.layer_names(),
            "layer_attributes": catalog.layers,
            "metadata": catalog.metadata_names(),
            "notes": edition.gaps(),
        });
        Ok(body.to_string())
    });
    body.await.map(json)
}
