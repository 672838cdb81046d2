//! The search page, the HTTP API and the CLARIN endpoint.
//!
//! A request passes `access`, and becomes a job for one of the `workers`, who run it on the current
//! `edition` of the corpus. The `api` and `fcs` only translate: searching and counting are not here.

mod access;
mod api;
mod connections;
mod edition;
mod fcs;
mod limits;
mod page;
mod parameters;
mod refusal;
mod settings;
mod workers;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use axum::http::StatusCode;
use axum::{Router, middleware};
use corpus::Corpus;
use tokio::sync::Semaphore;

use self::edition::Editions;
use self::refusal::Refusal;
pub use self::settings::{Access, Settings};
use self::workers::Workers;

const WRONG_METHOD: &str = "use GET to read, and POST to change something";

struct Site {
    settings: Settings,
    port: u16,
    editions: Editions,
    workers: Workers,
    downloads: Arc<Semaphore>,
}

pub struct Server {
    site: Arc<Site>,
    listener: TcpListener,
}

impl Server {
    pub fn new(corpus: Corpus, listener: TcpListener, settings: Settings) -> io::Result<Server> {
        let editions = Editions::new(corpus, settings.media.clone()).map_err(io::Error::other)?;
        let (port, downloads) = (listener.local_addr()?.port(), Arc::new(Semaphore::new(limits::DOWNLOADS)));
        Ok(Server { site: Arc::new(Site { settings, port, editions, workers: Workers::new(), downloads }), listener })
    }

    /// Answers requests until the process ends.
    pub fn run(self) -> io::Result<()> {
        let router = Router::new()
            .merge(page::routes())
            .merge(api::routes())
            .merge(fcs::routes())
            .fallback(async || Refusal::not_found("there is no such page. The API is described at /api/openapi.json"))
            .method_not_allowed_fallback(async || Refusal::new(StatusCode::METHOD_NOT_ALLOWED, "method", WRONG_METHOD))
            .layer(middleware::from_fn_with_state(self.site.clone(), access::guard))
            .with_state(self.site);
        // One thread is enough to move bytes; all else is the workers'.
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        runtime.block_on(connections::serve(self.listener, router))
    }
}
