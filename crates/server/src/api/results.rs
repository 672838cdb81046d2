//! A page of hits or of a table, and the plan of a query.

use std::io::Write;
use std::sync::Arc;

use axum::extract::State;
use axum::response::Response;
use corpus_analysis::Answer;
use corpus_analysis::output::{Format, Style};
use corpus_query::Search;
use serde_json::json;

use super::capped::Capped;
use super::question::{Question, at_most};
use super::{json, tokens};
use crate::edition::Edition;
use crate::parameters::Parameters;
use crate::{Refusal, Site, limits};

fn read_page(question: &mut Question, mut parameters: Parameters) -> Result<(), Refusal> {
    question.read_order(&mut parameters)?;
    at_most("limit", *question.request.limit.get_or_insert(limits::DEFAULT_ROWS), limits::ROWS)?;
    parameters.finish()
}

fn notes(edition: &Edition, search: &Search, total: u64) -> serde_json::Value {
    let wider = (total == 0).then(|| search.note_on_wider_scopes()).flatten();
    edition.gaps().into_iter().chain(search.notes()).chain(wider).collect()
}

pub(super) async fn search(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let mut question = Question::read(&mut parameters)?;
    question.read_concordance(&mut parameters)?;
    let wants_tokens = parameters.flag("tokens")?;
    read_page(&mut question, parameters)?;
    let body = site.work(move |edition, stop| {
        let search = question.search(&edition.index, stop)?;
        let (mut hits, mut separator) = (Capped::new(Vec::new(), limits::ANSWER_BYTES), "");
        let tally = Answer::new(&search, &question.request)?.for_each_placed_hit(|hit| {
            hits.write_all(std::mem::replace(&mut separator, ",").as_bytes())?;
            match hit.json.strip_suffix(b"}").filter(|_| wants_tokens) {
                None => hits.write_all(hit.json)?,
                Some(fields) => {
                    hits.write_all(fields)?;
                    hits.write_all(br#","tokens":"#)?;
                    serde_json::to_writer(&mut hits, &tokens::of_hit(&hit)).map_err(std::io::Error::from)?;
                    hits.write_all(b"}")?;
                }
            }
            Ok(())
        })?;
        let total = tally.hits(&search)?;
        let head = format!(r#"{{"total":{total},"notes":{},"hits":["#, notes(edition, &search, total));
        Ok([head.as_bytes(), &hits.inner, b"]}"].concat())
    });
    body.await.map(json)
}

pub(super) async fn table(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let mut question = Question::read(&mut parameters)?;
    if !question.read_table(&mut parameters)? {
        return Err(Refusal::bad_request("give one of `freq`, `collocates` and `keywords`, as in freq=lemma"));
    }
    read_page(&mut question, parameters)?;
    let body = site.work(move |edition, stop| {
        let search = question.search(&edition.index, stop)?;
        let (answer, mut style) = (Answer::new(&search, &question.request)?, Style::default());
        style.format = Format::Jsonl;
        let mut lines = Capped::new(Vec::new(), limits::ANSWER_BYTES);
        let total = answer.write(&style, &mut lines)?.hits(&search)?;
        let rows = String::from_utf8_lossy(&lines.inner).trim_end().replace('\n', ",");
        let columns: serde_json::Value = answer.headings().into_iter().map(|heading| heading.name).collect();
        let (all_rows, notes) = (answer.table_rows().unwrap_or(0), notes(edition, &search, total));
        Ok(format!(
            r#"{{"total":{total},"total_rows":{all_rows},"notes":{notes},"columns":{columns},"rows":[{rows}]}}"#
        ))
    });
    body.await.map(json)
}

pub(super) async fn explain(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let question = Question::read(&mut parameters)?;
    parameters.finish()?;
    let plan = site.work(move |edition, stop| Ok(question.search(&edition.index, stop)?.explain()?)).await?;
    Ok(json(json!({ "explanation": plan }).to_string()))
}
