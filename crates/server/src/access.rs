//! Who may ask, who may write, and the headers that keep other sites and users' text from acting in a browser.
//!
//! A route that changes anything takes POST alone. It needs no check of its own: every request but
//! a GET counts as writing, unless its route is listed here.

use std::net::IpAddr;
use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};

use crate::{Access, Refusal, Site, limits};

pub(crate) const TOKEN_PARAMETER: &str = "token";

/// These take a form only because a query can be too long for an address.
const READING_BY_POST: [&str; 6] = ["/api/search", "/api/table", "/api/explain", "/api/export", "/fcs", "/fcs2"];

/// What a proxy adds to a request that it passes on.
const PROXY_HEADERS: [&str; 5] = ["forwarded", "via", "x-forwarded-for", "x-forwarded-host", "x-real-ip"];

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; media-src 'self'; \
    connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

const HEADERS: [(&str, &str); 6] = [
    ("content-security-policy", POLICY),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "no-referrer"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub(crate) async fn guard(State(site): State<Arc<Site>>, request: Request, next: Next) -> Response {
    let mut response = match admit(&site, &request) {
        Ok(None) if is_writing(&request) => match admit_writing(&site, request.headers()) {
            Ok(()) => next.run(request).await,
            Err(refusal) => refusal.into_response(),
        },
        Ok(None) => next.run(request).await,
        Ok(Some(welcome)) => welcome,
        Err(refusal) => refusal.into_response(),
    };
    for (name, value) in HEADERS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

fn text<'h>(headers: &'h HeaderMap, name: &str) -> &'h str {
    headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
}

pub(crate) fn host(headers: &HeaderMap) -> Option<Authority> {
    text(headers, "host").parse().ok().filter(|host: &Authority| !host.as_str().contains('@'))
}

/// A site can point a name of its own at 127.0.0.1, but it cannot have one of these.
fn is_loopback(host: &Authority) -> bool {
    let name = host.host().trim_matches(['[', ']']);
    name.eq_ignore_ascii_case("localhost") || name.parse().is_ok_and(|address: IpAddr| address.is_loopback())
}

/// Another site may link to the page, and do nothing else.
fn is_from_another_site(request: &Request) -> bool {
    let is_link = text(request.headers(), "sec-fetch-dest") == "document" && request.method() == Method::GET;
    matches!(text(request.headers(), "sec-fetch-site"), "cross-site" | "same-site") && !is_link
}

/// Gives the answer, if the request is not to be passed on.
fn admit(site: &Site, request: &Request) -> Result<Option<Response>, Refusal> {
    let forbidden = |message| Err(Refusal::new(StatusCode::FORBIDDEN, "forbidden", message));
    if request.uri().query().is_some_and(|query| query.len() > limits::URL_BYTES) {
        let message = format!("the address is longer than {} bytes. Send the parameters by POST", limits::URL_BYTES);
        return Err(Refusal::new(StatusCode::URI_TOO_LONG, "limit", message));
    }
    match &site.settings.access {
        Access::Public => Ok(None),
        _ if is_from_another_site(request) => forbidden("other sites may not use this server"),
        Access::Token(token) => admit_by_token(site, token, request),
        Access::Local if host(request.headers()).is_some_and(|host| is_loopback(&host)) => Ok(None),
        Access::Local => forbidden(
            "this server answers only as localhost or 127.0.0.1. For other names, start it with --token or --public",
        ),
    }
}

fn admit_by_token(site: &Site, token: &str, request: &Request) -> Result<Option<Response>, Refusal> {
    let (headers, query) = (request.headers(), request.uri().query().unwrap_or_default());
    let parameters = || form_urlencoded::parse(query.as_bytes());
    let is_in_address = parameters().any(|(name, given)| name == TOKEN_PARAMETER && is_same(&given, token));
    // Browsers share cookies between the ports of a host.
    let cookie = format!("corpus-token-{}=", site.port);
    if is_in_address && request.uri().path() == "/" {
        // The token moves into a cookie, so that the address of a search can be passed on.
        let rest = parameters().filter(|(name, _)| name != TOKEN_PARAMETER);
        let rest = form_urlencoded::Serializer::new(String::new()).extend_pairs(rest).finish();
        let is_secure = site.settings.url.as_ref().is_some_and(|url| url.starts_with("https:"));
        let cookie = format!("{cookie}{token}; HttpOnly; SameSite=Lax{}", if is_secure { "; Secure" } else { "" });
        let page = if rest.is_empty() { "./".into() } else { format!("./?{rest}") };
        return Ok(Some(([(header::SET_COOKIE, cookie)], Redirect::to(&page)).into_response()));
    }
    let cookies = text(headers, "cookie").split(';').filter_map(|pair| pair.trim().strip_prefix(&cookie));
    let mut given = cookies.chain(text(headers, "authorization").strip_prefix("Bearer "));
    if is_in_address || given.any(|given| is_same(given, token)) {
        return Ok(None);
    }
    let message = "this corpus needs its access token. Open the address with ?token=…, or send Authorization: Bearer …";
    Err(Refusal::new(StatusCode::UNAUTHORIZED, "token", message))
}

fn is_writing(request: &Request) -> bool {
    !request.method().is_safe() && !READING_BY_POST.contains(&request.uri().path())
}

/// For a request that may read. A public server cannot tell its owner from others: behind a proxy,
/// all come from this computer.
pub(crate) fn admit_writing(site: &Site, headers: &HeaderMap) -> Result<(), Refusal> {
    let message = match site.settings.access {
        Access::Public => "a public server changes nothing. Start it without --public, or with --token",
        Access::Local if is_forwarded(headers) => "changes through a proxy need a server that is started with --token",
        _ if !is_from_own_page(site, headers) => "other sites may not change anything here",
        _ => return Ok(()),
    };
    Err(Refusal::new(StatusCode::FORBIDDEN, "read_only", message))
}

fn is_forwarded(headers: &HeaderMap) -> bool {
    PROXY_HEADERS.iter().any(|name| headers.contains_key(*name))
}

/// Whether a request that may read comes from the person whose files these are.
pub(crate) fn is_owner(site: &Site, headers: &HeaderMap) -> bool {
    site.settings.access == Access::Local && !is_forwarded(headers)
}

/// Browsers say where a request comes from, older ones only by `Origin`. A script says neither.
fn is_from_own_page(site: &Site, headers: &HeaderMap) -> bool {
    let is_own = |origin: &str| {
        let has_host = |(_, authority): (&str, &str)| authority.eq_ignore_ascii_case(text(headers, "host"));
        let begins_url = |url: &String| url.to_lowercase().starts_with(&format!("{origin}/"));
        origin.split_once("://").is_some_and(has_host) || site.settings.url.as_ref().is_some_and(begins_url)
    };
    match text(headers, "sec-fetch-site") {
        "" => !headers.contains_key(header::ORIGIN) || is_own(text(headers, "origin")),
        relation => relation == "same-origin" || relation == "none",
    }
}

/// Takes as long for a near miss as for a far one.
fn is_same(given: &str, token: &str) -> bool {
    let differences = given.bytes().zip(token.bytes()).fold(0, |all, (a, b)| std::hint::black_box(all | (a ^ b)));
    given.len() == token.len() && differences == 0
}
