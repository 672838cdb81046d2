//! The waveform, pitch, words and phones of a few seconds.

use std::sync::Arc;

use axum::extract::State;
use axum::response::Response;

use super::json;
use super::question::at_most;
use crate::parameters::Parameters;
use crate::{Refusal, Site, limits};

pub(super) async fn show(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let (name, speaker) = (parameters.required("transcript")?, parameters.text("speaker")?.unwrap_or_default());
    let [start, end] =
        [parameters.required("start")?, parameters.required("end")?].map(|time| time.parse::<f64>().ok());
    parameters.finish()?;
    let Some((start, end)) = start.zip(end).filter(|(start, end)| start < end) else {
        return Err(Refusal::bad_request("`start` and `end` must be seconds, and `end` must be the later"));
    };
    at_most("the time from `start` to `end`", end - start, limits::PICTURE_SECONDS)?;
    let body = site.work(move |edition, _| {
        let picture = edition.corpus.sound_picture(&name, &speaker, start..end)?;
        let picture = picture.ok_or_else(|| Refusal::not_found(format!("there is no transcript `{name}`")))?;
        Ok(serde_json::json!(picture).to_string())
    });
    body.await.map(json)
}
