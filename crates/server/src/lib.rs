//! The search page, the HTTP API and the CLARIN endpoint.
//!
//! A request passes `access`, and becomes a job for one of the `workers`, who run it on the current
//! `edition` of the corpus, which the `keeper` builds. The `api` and `fcs` only translate: searching and counting are not here.

mod access;
mod api;
mod connections;
mod edition;
mod fcs;
mod keeper;
mod limits;
mod page;
mod parameters;
mod refusal;
mod settings;
mod workers;

use std::convert::Infallible;
use std::net::TcpListener;
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{io, thread};

use axum::http::StatusCode;
use axum::{Router, middleware};
use corpus::{Error, Origin, Tagging};
use tokio::sync::Semaphore;
use tokio::time::timeout;

use self::edition::Editions;
use self::keeper::Keeper;
use self::refusal::Refusal;
pub use self::settings::{Access, Console, Settings};
use self::workers::Workers;

const WRONG_METHOD: &str = "use GET to read, and POST to change something";

/// A build that fails as quickly as this opens no browser.
const HEAD_START: Duration = Duration::from_millis(300);
/// For an open page to learn why the first build has failed.
const FAREWELL: Duration = Duration::from_secs(2);

struct Site {
    settings: Settings,
    port: u16,
    editions: Editions,
    keeper: Keeper,
    workers: Workers,
    downloads: Arc<Semaphore>,
}

/// Answers requests until the process ends. The page is there while the transcripts are still being read.
pub fn serve(
    origin: Origin,
    listener: TcpListener,
    settings: Settings,
    console: &'static dyn Console,
) -> Result<Infallible, Error> {
    let tagging = settings.tagging;
    let is_built = matches!(origin, Origin::Indexes(_)) && tagging == Tagging::AsBefore;
    let site = Arc::new(Site {
        port: listener.local_addr().map_err(failure)?.port(),
        editions: Editions::new(settings.media.clone()),
        keeper: Keeper::new(origin),
        workers: Workers::new(),
        downloads: Arc::new(Semaphore::new(limits::DOWNLOADS)),
        settings,
    });
    if is_built {
        site.keeper.begin(tagging, &site.editions, console)?;
    }
    let started = Instant::now();
    listen(site.clone(), listener, console).map_err(failure)?;
    if !is_built && let Err(error) = site.keeper.begin(tagging, &site.editions, console) {
        if started.elapsed() > HEAD_START {
            thread::sleep(FAREWELL);
        }
        return Err(error);
    }
    site.keeper.keep(console)
}

fn failure(cause: io::Error) -> Error {
    Error::Files(format!("the server cannot start: {cause}"))
}

/// One thread is enough to move bytes; all else is the workers'.
fn listen(site: Arc<Site>, listener: TcpListener, console: &'static dyn Console) -> io::Result<()> {
    let router = Router::new()
        .merge(page::routes())
        .merge(api::routes())
        .merge(fcs::routes())
        .fallback(async || Refusal::not_found("there is no such page. The API is described at /api/openapi.json"))
        .method_not_allowed_fallback(async || Refusal::new(StatusCode::METHOD_NOT_ALLOWED, "method", WRONG_METHOD))
        .layer(middleware::from_fn_with_state(site.clone(), access::guard))
        .with_state(site.clone());
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    listener.set_nonblocking(true)?;
    let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
    let answer = async move {
        let _ = timeout(HEAD_START, site.editions.begun()).await;
        console.listening();
        connections::serve(listener, router).await;
    };
    thread::Builder::new().spawn(move || runtime.block_on(answer)).map(drop)
}
