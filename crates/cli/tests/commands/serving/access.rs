//! Who is let in.

use super::{SERVE, serve};
use crate::support::{Desk, transcript};

const TOKEN: &str = "sixteen-or-more-signs";
const SEARCH: &str = "/api/search?q=ja";

fn with_talk() -> Desk {
    let desk = Desk::new();
    desk.write("a.xml", transcript("ja"));
    desk.index(&["build"]).ok();
    desk
}

fn status_as(server: &super::Server, host: &str) -> u16 {
    let mut connection = server.connect().unwrap();
    connection.host = host.into();
    connection.get("/api/search", &[("q", "ja")]).unwrap().status
}

#[test]
fn by_default_it_answers_only_to_loopback_names_and_its_own_page() {
    let desk = with_talk();
    let server = serve(&desk, &[]);
    assert!(server.host.starts_with("127.0.0.1:"));
    assert_eq!(["localhost:9", "LOCALHOST", "[::1]:80"].map(|host| status_as(&server, host)), [200; 3]);
    let others = ["", "corpus.example", "localhost.example", "127.0.0.1.example", "corpus.example@localhost"];
    assert_eq!(others.map(|host| status_as(&server, host)), [403; 5]);
    let embedded = ["Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: audio"];
    server.ask(SEARCH, &embedded, "").assert_refused(403, "forbidden", "other sites");
    let page = server.ask("/", &["Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document"], "");
    assert_eq!(page.status, 200);
    for reply in [page, server.ask("/missing", &[], ""), server.ask("/fcs", &[], "")] {
        let policy = reply.header("content-security-policy");
        assert!(policy.starts_with("default-src 'none'") && !policy.contains("unsafe"), "{policy}");
        assert_eq!(reply.header("x-content-type-options"), "nosniff");
    }
}

#[test]
fn sharing_needs_a_token_or_the_word_public() {
    // No index is here, so no run gets as far as listening.
    let desk = Desk::new();
    desk.run(SERVE, &["--host", "0.0.0.0"]).assert_says(2, &["--token", "--public"]);
    desk.run(SERVE, &["--url", "https://corpus.example/"]).assert_says(2, &["--token", "--public"]);
    desk.run(SERVE, &["--host", "0.0.0.0", "--token", "short"]).assert_says(2, &["at least 16"]);
    let desk = with_talk();
    let server = serve(&desk, &["--public", "--host", "127.0.0.1"]);
    assert_eq!(status_as(&server, "corpus.example"), 200);
    let port = server.host.rsplit(':').next().unwrap();
    desk.run(SERVE, &["--port", port]).assert_says(2, &["cannot listen", "--port"]);
}

#[test]
fn a_token_guards_every_route_and_moves_into_a_cookie() {
    let desk = with_talk();
    let server = serve(&desk, &["--token", TOKEN]);
    let near_miss = format!("/?token={}", &TOKEN[..20]);
    for target in ["/", "/page/main.js", SEARCH, "/api/media?transcript=a", "/fcs", "/?token=", &near_miss] {
        server.ask(target, &["Authorization: Bearer wrong"], "").assert_refused(401, "token", "access token");
    }
    server.ask(SEARCH, &[&format!("Authorization: Bearer {TOKEN}")], "").ok();
    server.ask(&format!("{SEARCH}&token={TOKEN}"), &[], "").ok();
    let welcome = server.get("/", &[("token", TOKEN), ("q", "ja\r\nX: y")]);
    assert_eq!((welcome.status, welcome.header("location")), (303, "./?q=ja%0D%0AX%3A+y"));
    let (cookie, flags) = welcome.header("set-cookie").split_once(';').unwrap();
    assert!(flags.contains("HttpOnly"));
    server.ask(SEARCH, &[&format!("Cookie: other=1; {cookie}")], "").ok();
}

/// The code of the refusal. A POST that gets past the guard finds that this route has none.
fn posting(server: &super::Server, headers: &[&str]) -> String {
    server.ask("/api/corpus", headers, "a=b").json()["error"]["code"].as_str().unwrap().into()
}

#[test]
fn only_the_own_page_and_scripts_may_write_and_nobody_on_a_public_server() {
    let desk = with_talk();
    let server = serve(&desk, &[]);
    let own = format!("Origin: http://{}", server.host);
    for headers in [&[][..], &[own.as_str()], &[own.as_str(), "Sec-Fetch-Site: same-origin"]] {
        assert_eq!(posting(&server, headers), "method", "{headers:?}");
    }
    for header in ["Origin: http://corpus.example", "Origin: http://127.0.0.1:9", "Origin: null", "Via: 1.1 proxy"] {
        assert_eq!(posting(&server, &[header]), "read_only", "{header}");
    }
    assert_eq!(posting(&server, &["Sec-Fetch-Site: same-site", "Sec-Fetch-Dest: document"]), "forbidden");
    let mut rebound = server.connect().unwrap();
    rebound.host = "corpus.example".into();
    rebound.send("/api/corpus", &["Origin: http://corpus.example", "Sec-Fetch-Site: same-origin"], "a=b").unwrap();
    rebound.receive().unwrap().assert_refused(403, "forbidden", "localhost");

    let public = serve(&desk, &["--public", "--host", "127.0.0.1"]);
    assert_eq!(posting(&public, &[]), "read_only");
    public.ask("/api/search", &["Origin: http://corpus.example"], "q=ja").ok();

    let shared = serve(&desk, &["--token", TOKEN]);
    let (bearer, own) = (format!("Authorization: Bearer {TOKEN}"), format!("Origin: http://{}", shared.host));
    assert_eq!(posting(&shared, &[]), "token");
    assert_eq!(posting(&shared, &[&bearer, &own, "Via: 1.1 proxy"]), "method");
    assert_eq!(posting(&shared, &[&bearer, "Origin: https://corpus.example"]), "read_only");
}
