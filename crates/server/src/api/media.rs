//! Recordings. A request names a transcript, never a file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use axum::body::Body;
use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderValue, Method, header};
use axum::response::Response;
use serde_json::{Value, json};
use tokio::task::spawn_blocking;
use tower_http::services::ServeFile;

use super::json;
use super::question::at_most;
use crate::edition::Edition;
use crate::parameters::Parameters;
use crate::workers::FAILED;
use crate::{Refusal, Site, limits};

/// A transcript may name any file in its folder, such as a list of the speakers' real names.
fn media_type(file: &Path) -> Option<&'static str> {
    Some(match file.extension()?.to_ascii_lowercase().to_str()? {
        "wav" | "rf64" => "audio/wav",
        "mp3" => "audio/mpeg",
        "ogg" | "oga" | "opus" => "audio/ogg",
        "flac" => "audio/flac",
        "m4a" => "audio/mp4",
        "aac" => "audio/aac",
        "aif" | "aiff" => "audio/aiff",
        "mp4" | "m4v" => "video/mp4",
        "webm" => "video/webm",
        "ogv" => "video/ogg",
        "mov" => "video/quicktime",
        "mkv" => "video/x-matroska",
        "mpg" | "mpeg" => "video/mpeg",
        _ => return None,
    })
}

fn recordings(edition: &Edition, name: &str) -> Result<Vec<(PathBuf, &'static str, f64)>, Refusal> {
    let files = edition.transcript(name, |transcript| transcript.recordings(&edition.recordings))?;
    // A link can give any file the name of a recording.
    let files =
        files.into_iter().filter(|(file, _)| corpus::real_path(file).is_ok_and(|target| media_type(&target).is_some()));
    Ok(files.filter_map(|(file, offset)| media_type(&file).map(|kind| (file, kind, offset))).collect())
}

pub(super) async fn list(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let names = parameters.all("transcript");
    at_most("the number of transcripts", names.len(), limits::TRANSCRIPTS_AT_ONCE)?;
    parameters.finish()?;
    let body = site.work(move |edition, _| {
        let mut all = BTreeMap::new();
        for name in &names {
            let encoded: String = form_urlencoded::byte_serialize(name.as_bytes()).collect();
            let describe = |(number, (_, kind, offset))| {
                json!({ "url": format!("api/media?transcript={encoded}&number={number}"), "type": kind, "offset": offset })
            };
            all.insert(name, recordings(edition, name)?.into_iter().enumerate().map(describe).collect::<Value>());
        }
        Ok(json!({ "recordings": all }).to_string())
    });
    body.await.map(json)
}

pub(super) async fn play(
    State(site): State<Arc<Site>>,
    method: Method,
    headers: HeaderMap,
    mut parameters: Parameters,
) -> Result<Response, Refusal> {
    let (name, number) = (parameters.required("transcript")?, parameters.number("number")?.unwrap_or(0));
    parameters.finish()?;
    site.editions.begun().await;
    // Not a job for the workers: sound does not wait behind searches.
    let find = spawn_blocking(move || {
        let found = recordings(&*site.editions.current()?, &name)?.into_iter().nth(number);
        found.ok_or_else(|| Refusal::not_found(format!("the transcript `{name}` has no such recording here")))
    });
    let (file, kind, _) = find.await.map_err(|cause| Refusal::internal(FAILED, cause))??;
    let mut request = Request::new(Body::empty());
    (*request.method_mut(), *request.headers_mut()) = (method, headers);
    send_file(&file, kind, request).await
}

async fn serve(file: &Path, request: Request) -> Result<Response, Refusal> {
    let sent = ServeFile::new(file).try_call(request).await;
    Ok(sent.map_err(|cause| Refusal::internal("the file cannot be read", cause))?.map(Body::new))
}

/// Answers the request's `Range`, if it has one.
pub(super) async fn send_file(file: &Path, kind: &'static str, mut request: Request) -> Result<Response, Refusal> {
    // `ServeFile` ignores `If-Range`, so a player would join parts of two versions of a recording.
    if let Some(known) = request.headers().get(header::IF_RANGE).cloned() {
        let mut head = Request::new(Body::empty());
        *head.method_mut() = Method::HEAD;
        if serve(file, head).await?.headers().get(header::LAST_MODIFIED) != Some(&known) {
            request.headers_mut().remove(header::RANGE);
        }
    }
    let mut response = serve(file, request).await?;
    if response.status().is_success() {
        response.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static(kind));
    }
    Ok(response)
}
