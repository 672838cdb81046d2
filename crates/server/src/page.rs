//! The files of the search page, which are part of the program.

use std::sync::Arc;

use axum::Router;
use axum::http::header;
use axum::routing::get;

use crate::Site;

macro_rules! embedded {
    ($($name:literal),* $(,)?) => { [$(($name, include_str!(concat!("../page/", $name)))),*] };
}

pub(crate) fn routes() -> Router<Arc<Site>> {
    let files = embedded![
        "index.html",
        "icon.svg",
        "base.css",
        "search.css",
        "results.css",
        "sound.css",
        "transcript.css",
        "main.js",
        "api.js",
        "builder.js",
        "building.js",
        "collecting.js",
        "completion.js",
        "concordance.js",
        "controls.js",
        "cross.js",
        "dom.js",
        "examples.js",
        "excerpt.js",
        "exports.js",
        "filters.js",
        "keys.js",
        "lines.js",
        "messages.js",
        "overview.js",
        "player.js",
        "reference.js",
        "score.js",
        "sound.js",
        "state.js",
        "syntax.js",
        "tables.js",
        "tags.js",
        "talk.js",
        "transcript.js",
        "wording.js",
    ];
    files.into_iter().fold(Router::new(), |router, (name, content)| {
        let (path, kind) = match name.rsplit('.').next() {
            Some("html") => ("/".into(), "text/html; charset=utf-8"),
            Some("css") => (format!("/page/{name}"), "text/css; charset=utf-8"),
            Some("svg") => (format!("/page/{name}"), "image/svg+xml"),
            _ => (format!("/page/{name}"), "text/javascript; charset=utf-8"),
        };
        router.route(&path, get(async move || ([(header::CONTENT_TYPE, kind)], content)))
    })
}
