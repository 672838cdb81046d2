//! What the corpus holds.

use std::sync::Arc;

use axum::extract::State;
use axum::http::HeaderMap;
use axum::response::Response;
use corpus::{Origin, Summary, TaggedFiles};
use serde_json::{Value, json};

use super::json;
use crate::parameters::Parameters;
use crate::{Refusal, Site, access, limits};

pub(super) async fn describe(
    State(site): State<Arc<Site>>,
    headers: HeaderMap,
    parameters: Parameters,
) -> Result<Response, Refusal> {
    parameters.finish()?;
    let (title, is_writable) = (site.settings.title.clone(), access::admit_writing(&site, &headers).is_ok());
    let is_followed = matches!(site.keeper.origin(), Origin::Transcripts(_));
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
            "tagging": edition.corpus.tagging().into_iter().map(describe_tagging).collect::<Value>(),
            "notes": edition.gaps(),
            "writable": is_writable,
            "buildable": is_writable && (is_followed || edition.corpus.update().is_some()),
        });
        Ok(body.to_string())
    });
    body.await.map(json)
}

fn describe_tagging(TaggedFiles { language, tagger, files, .. }: TaggedFiles) -> Value {
    let examples = Vec::from_iter(files.iter().take(limits::FILES_NAMED));
    json!({"language": language, "tagger": tagger, "count": files.len(), "examples": examples})
}

pub(super) async fn metadata(State(site): State<Arc<Site>>, parameters: Parameters) -> Result<Response, Refusal> {
    parameters.finish()?;
    site.work(|edition, _| Ok(json!({ "keys": edition.metadata_keys()? }).to_string())).await.map(json)
}
