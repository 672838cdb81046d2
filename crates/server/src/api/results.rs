//! A page of hits or of a table, and the plan of a query.

use std::io::Write;
use std::sync::Arc;

use axum::extract::State;
use axum::response::Response;
use corpus::{Format, Hits, Output, Request};
use serde_json::json;

use super::capped::Capped;
use super::json;
use super::question::{self, EXPLAIN, SEARCH, TABLE, at_most};
use crate::edition::Edition;
use crate::parameters::Parameters;
use crate::{Refusal, Site, limits};

fn limit_page(request: &mut Request) -> Result<u64, Refusal> {
    at_most("limit", *request.limit.get_or_insert(limits::DEFAULT_ROWS), limits::ROWS)
}

fn notes(edition: &Edition, hits: &Hits, total: u64) -> Result<serde_json::Value, Refusal> {
    let wider = if total == 0 { hits.note_on_wider_scopes()? } else { None };
    Ok(edition
        .gaps()
        .into_iter()
        .chain(hits.notes()?)
        .chain(hits.note_on_estimates()?)
        .chain(hits.notes_on_sound())
        .chain(wider)
        .collect())
}

pub(super) async fn search(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let mut request = question::read(&mut parameters, SEARCH)?;
    let wants_tokens = parameters.flag("tokens")?;
    let collection = parameters.text("collection")?;
    limit_page(&mut request)?;
    parameters.finish()?;
    let body = site.work(move |edition, stop| {
        let hits = question::ask(&edition.corpus, &request, stop)?;
        let (answer, mut lines, mut separator) = (hits.answer()?, Capped::new(Vec::new(), limits::ANSWER_BYTES), "");
        let mut collected = collection.map(|name| answer.collected(&name)).transpose()?.into_iter().flatten();
        let tally = answer.for_each_line(|line, json| {
            lines.write_all(std::mem::replace(&mut separator, ",").as_bytes())?;
            lines.write_all(json.strip_suffix(b"}").unwrap_or(json))?;
            if wants_tokens {
                lines.write_all(br#","tokens":"#)?;
                serde_json::to_writer(&mut lines, &line.tokens())?;
            }
            if let Some(collected) = collected.next() {
                lines.write_all(br#","collected":"#)?;
                serde_json::to_writer(&mut lines, &collected)?;
            }
            lines.write_all(b"}")
        })?;
        let total = answer.total(tally)?;
        let head = format!(r#"{{"total":{total},"notes":{},"hits":["#, notes(edition, &hits, total)?);
        Ok([head.as_bytes(), &lines.inner, b"]}"].concat())
    });
    body.await.map(json)
}

pub(super) async fn table(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let mut request = question::read(&mut parameters, TABLE)?;
    if !request.is_table() {
        return Err(Refusal::bad_request("give one of `freq`, `collocates` and `keywords`, as in freq=lemma"));
    }
    limit_page(&mut request)?;
    parameters.finish()?;
    let body = site.work(move |edition, stop| {
        let hits = question::ask(&edition.corpus, &request, stop)?;
        let (answer, mut output) = (hits.answer()?, Output::default());
        output.format = Format::Jsonl;
        let mut lines = Capped::new(Vec::new(), limits::ANSWER_BYTES);
        let total = answer.total(answer.write(&output, &mut lines)?)?;
        let rows = String::from_utf8_lossy(&lines.inner).trim_end().replace('\n', ",");
        let columns: serde_json::Value = answer.headings().into_iter().map(|heading| heading.name).collect();
        let (all_rows, mut notes) = (answer.table_rows().unwrap_or(0), notes(edition, &hits, total)?);
        notes.as_array_mut().into_iter().for_each(|notes| notes.extend(answer.notes().iter().map(|note| json!(note))));
        Ok(format!(
            r#"{{"total":{total},"total_rows":{all_rows},"notes":{notes},"columns":{columns},"rows":[{rows}]}}"#
        ))
    });
    body.await.map(json)
}

pub(super) async fn explain(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let request = question::read(&mut parameters, EXPLAIN)?;
    parameters.finish()?;
    let plan = site.work(move |edition, stop| Ok(edition.corpus.ask_until(&request, stop)?.explain()?)).await?;
    Ok(json(json!({ "explanation": plan }).to_string()))
}
