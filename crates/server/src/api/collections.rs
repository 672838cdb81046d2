//! Lists and changes collections. `access` decides who may use the routes that write.

use std::sync::Arc;

use axum::body::to_bytes;
use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::response::Response;
use corpus::request::choose;
use corpus::{Action, Edit, ImportOptions, Selection};
use serde_json::json;
use tokio::time::timeout;

use super::json;
use super::question::{self, SEARCH, at_most};
use crate::parameters::Parameters;
use crate::{Refusal, Site, limits};

pub(super) async fn list(State(site): State<Arc<Site>>, parameters: Parameters) -> Result<Response, Refusal> {
    parameters.finish()?;
    let body = site.work(|edition, _| {
        let mut all = edition.corpus.collections()?;
        // The cause names files on this computer.
        for error in all.iter_mut().filter_map(|one| one.error.as_mut()) {
            *error = "it cannot be used. `corpus-index collections` says why".into();
        }
        Ok(json!({ "collections": all }).to_string())
    });
    body.await.map(json)
}

fn selection(parameters: &mut Parameters) -> Result<Option<Selection>, Refusal> {
    let items = parameters.all("item");
    Ok((!items.is_empty()).then(|| items.join(",").parse()).transpose()?)
}

pub(super) async fn items(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let (name, selection) = (parameters.required("collection")?, selection(&mut parameters)?);
    let offset: usize = parameters.number("offset")?.unwrap_or(0);
    let limit = at_most("limit", parameters.number("limit")?.unwrap_or(limits::DEFAULT_ROWS), limits::ROWS)?;
    parameters.finish()?;
    let body = site.work(move |edition, _| {
        let items = edition.corpus.items(&name, &selection.unwrap_or(Selection::All))?;
        let page = Vec::from_iter(items.iter().skip(offset).take(limit as usize));
        Ok(json!({ "total": items.len(), "items": page }).to_string())
    });
    body.await.map(json)
}

enum Target {
    Selection(Selection),
    Request(Box<corpus::Request>),
}

pub(super) async fn collect(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let name = parameters.required("collection")?;
    let action = parameters.text("action")?.map(|given| choose("action", &given, &Action::ALL, Action::name));
    let edit = Edit { action: action.transpose()?.unwrap_or_default(), codes: parameters.family("code.NAME") };
    let target = match (parameters.has("q"), parameters.all("hit"), selection(&mut parameters)?) {
        (true, hits, None) if hits.is_empty() => Target::Request(Box::new(question::read(&mut parameters, SEARCH)?)),
        (false, hits, None) if !hits.is_empty() => Target::Selection(Selection::Hits(hits)),
        (false, hits, Some(items)) if hits.is_empty() => Target::Selection(items),
        _ => return Err(Refusal::bad_request("give one of `q`, `hit` and `item`")),
    };
    parameters.finish()?;
    let body = site.work(move |edition, stop| {
        let changes = match target {
            Target::Selection(selection) => edition.corpus.edit_collection(&name, &selection, &edit)?,
            Target::Request(request) => {
                let (hits, most) = (question::ask(&edition.corpus, &request, stop)?, limits::HITS_IN_MEMORY);
                if request.sample.or(request.limit).is_none_or(|count| count > most) && hits.are_more_than(most)? {
                    return Err(Refusal::beyond_limit(format!("more than {most} hits are too many to collect here")));
                }
                let mut changes = hits.collect(&name, &edit)?;
                changes.notes.extend(edition.gaps().into_iter().chain(hits.notes()?));
                changes
            }
        };
        Ok(json!(changes).to_string())
    });
    body.await.map(json)
}

/// The body is the table.
pub(super) async fn import(State(site): State<Arc<Site>>, request: Request) -> Result<Response, Refusal> {
    let (mut parameters, (head, body)) = (Parameters::default(), request.into_parts());
    parameters.read(head.uri.query().unwrap_or_default().as_bytes())?;
    let name = parameters.required("collection")?;
    let options =
        ImportOptions { drop_missing: parameters.flag("drop_missing")?, clear_empty: parameters.flag("clear_empty")? };
    parameters.finish()?;
    let too_large = format!("the table is longer than {} bytes", limits::TABLE_BYTES);
    let table = (timeout(limits::PATIENCE, to_bytes(body, limits::TABLE_BYTES)).await)
        .map_err(|_| Refusal::new(StatusCode::REQUEST_TIMEOUT, "limit", "the table did not arrive in time"))?
        .map_err(|_| Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, "limit", too_large))?;
    let body = site.work(move |edition, _| {
        Ok(json!(edition.corpus.import_bytes("the table", table.into(), &name, options)?).to_string())
    });
    body.await.map(json)
}
