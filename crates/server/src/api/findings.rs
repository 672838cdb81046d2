//! How the files were read: what `corpus-index check` finds.

use std::sync::Arc;

use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use axum::response::Response;
use corpus::{Finding, Group, Origin, Reader, Severity, Sources};
use serde_json::{Value, json};

use super::json;
use crate::parameters::Parameters;
use crate::{Access, Refusal, Site, access, limits};

pub(super) async fn list(
    State(site): State<Arc<Site>>,
    headers: HeaderMap,
    parameters: Parameters,
) -> Result<Response, Refusal> {
    const UNKNOWN: &str = "the transcripts of this index are not here, or not known. Run `corpus-index check` on them";
    parameters.finish()?;
    if site.settings.access == Access::Public {
        return Err(Refusal::new(StatusCode::FORBIDDEN, "forbidden", "a public server does not show its files"));
    }
    let (may_quote, has_media_folder) = (access::is_owner(&site, &headers), site.settings.media.is_some());
    let named = match site.keeper.origin() {
        Origin::Transcripts(path) => Some(Sources::new(vec![path.clone()])),
        Origin::Indexes(_) => None,
    };
    let body = site.work(move |edition, _| {
        let sources = named.or_else(|| edition.corpus.sources()).ok_or_else(|| Refusal::not_found(UNKNOWN))?;
        let reader = sources.reader(false)?;
        let checked = reader.check(false, limits::FILES_NAMED, &mut ())?;
        // A check does not look in the folder that the server was given.
        let is_true = |group: &Group| !(has_media_folder && group.fault.code == "missing-media");
        let groups = checked.findings.into_groups().into_iter().filter(is_true);
        let other_files = checked.other_files.iter().take(limits::FILES_NAMED).map(|file| reader.short_path(file));
        let body = json!({
            "findings": groups.map(|group| describe(&group, &reader, may_quote)).collect::<Value>(),
            "other_files": {"count": checked.other_files.len(), "examples": other_files.collect::<Value>()},
            "notes": reader.notes,
        });
        Ok(body.to_string())
    });
    body.await.map(json)
}

/// A note is about a transcript. Another finding may quote from a file that others are not meant to see.
fn describe(group: &Group, reader: &Reader, may_quote: bool) -> Value {
    let may_quote = may_quote || group.fault.severity == Severity::Note;
    let example = |finding: &Finding| {
        json!({
            "file": reader.short_path(&finding.location.path),
            "line": Some(finding.location.line).filter(|&line| line > 0),
            "message": may_quote.then_some(&finding.message),
            "setting": (may_quote && !finding.setting.is_empty()).then_some(&finding.setting),
        })
    };
    json!({
        "code": group.fault.code,
        "title": group.fault.title,
        "severity": group.fault.severity.name(),
        "doubt": group.is_doubt,
        "count": group.count,
        "fix": group.fault.fix,
        "examples": group.examples.iter().map(example).collect::<Value>(),
    })
}
