//! What the corpus holds.

use std::sync::Arc;

use axum::extract::State;
use axum::response::Response;
use corpus::Summary;
use serde_json::json;

use super::json;
use crate::parameters::Parameters;
use crate::{Refusal, Site};

pub(super) async fn describe(State(site): State<Arc<Site>>, parameters: Parameters) -> Result<Response, Refusal> {
    parameters.finish()?;
    let title = site.settings.title.clone();
    let body = site.work(move |edition, _| {
        let summary @ Summary { transcripts, tokens, words, catalog, .. } = &edition.corpus.summary();
        let body = json!({
            "title": title,
            "transcripts": transcripts,
            "tokens": tokens,
            "words": words,
            "language": edition.corpus.language(),
            "timed": catalog.timed,
            "attributes": catalog.attributes,
            "layers": summary.layers(),
        "units": catalog.unit_tiers,
        "dependencies": catalog.dependencies,
            "layer_attributes": catalog.layers,
            "metadata": catalog.metadata_names(),
            "notes": edition.gaps(),
        });
        Ok(body.to_string())
    });
    body.await.map(json)
}
