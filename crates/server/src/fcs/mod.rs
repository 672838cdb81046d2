//! CLARIN Federated Content Search: FCS 2.0 over SRU 2.0, and FCS 1.0 over SRU 1.2.
//!
//! Both of its query languages are translated into ours.

mod cql;
mod diagnostic;
mod explain;
mod fcsql;
mod layers;
mod record;
mod search;
mod sru;

use std::sync::Arc;

use axum::Router;
use axum::extract::State;
use axum::http::{HeaderMap, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;

use self::diagnostic::Diagnostic;
use self::sru::{Envelope, Operation, Version};
use crate::parameters::Parameters;
use crate::{Refusal, Site, access};

/// Brackets within brackets, in both query languages. A level may take two of ours.
const NESTING: usize = 24;

/// CLARIN's Aggregator and validator ask for the description by SRU 1.2, and take an endpoint for the
/// version that it then names. Here that is FCS 2.0. At `/fcs` it is 1.0, which older clients need.
const ALWAYS_NEW: &str = "/fcs2";

pub(crate) fn routes() -> Router<Arc<Site>> {
    Router::new().route("/fcs", get(answer).post(answer)).route(ALWAYS_NEW, get(answer).post(answer))
}

/// The one resource of the endpoint.
struct Resource {
    title: String,
    pid: String,
    /// The address of the search page.
    url: String,
    /// The endpoint's path, as it was asked for.
    path: String,
}

impl Resource {
    fn new(site: &Site, headers: &HeaderMap, uri: &Uri) -> Resource {
        let host = access::host(headers).map_or_else(|| format!("localhost:{}", site.port), |host| host.to_string());
        let url = site.settings.url.clone().unwrap_or_else(|| format!("http://{host}/"));
        let pid = site.settings.pid.clone().unwrap_or(url.clone());
        Resource { title: site.settings.title.clone(), pid, url, path: uri.path().into() }
    }
}

/// SRU reports every fault as a diagnostic in a response with status 200.
async fn answer(
    State(site): State<Arc<Site>>,
    headers: HeaderMap,
    uri: Uri,
    parameters: Result<Parameters, Refusal>,
) -> Response {
    let mut envelope = Envelope { version: Version::Two, operation: Operation::Explain, escapes_records: false };
    let resource = Resource::new(&site, &headers, &uri);
    let outcome = match parameters {
        Ok(parameters) => run(&site, resource, parameters, &mut envelope).await,
        Err(refusal) => Err(refusal.into()),
    };
    let xml = outcome.unwrap_or_else(|diagnostic| {
        let resource = Resource::new(&site, &headers, &uri);
        let mut xml = envelope.begin();
        match envelope.operation {
            Operation::Explain => explain::write_record(&mut xml, envelope, &resource),
            Operation::Search => sru::element(&mut xml, "sru:numberOfRecords", 0),
            Operation::Scan => {}
        }
        envelope.write_diagnostics(&mut xml, &[diagnostic]);
        sru::finish(xml)
    });
    ([(header::CONTENT_TYPE, "application/xml; charset=utf-8")], xml).into_response()
}

async fn run(
    site: &Arc<Site>,
    resource: Resource,
    mut parameters: Parameters,
    envelope: &mut Envelope,
) -> Result<String, Diagnostic> {
    envelope.read(&mut parameters)?;
    let envelope = *envelope;
    match envelope.operation {
        Operation::Scan if parameters.has("scanClause") => Err(Diagnostic::sru(4, "scan")),
        Operation::Scan => Err(Diagnostic::sru(7, "scanClause")),
        Operation::Explain => {
            let wants_description =
                sru::text(&mut parameters, "x-fcs-endpoint-description")?.as_deref() == Some("true");
            sru::refuse_others(&parameters)?;
            Ok(site.work(move |edition, _| explain::answer(envelope, &resource, edition, wants_description)).await?)
        }
        Operation::Search => {
            let retrieval = search::Retrieval::read(envelope, resource, parameters)?;
            site.work(move |edition, stop| retrieval.answer(edition, stop)).await?
        }
    }
}
