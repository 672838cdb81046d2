//! The CLARIN endpoint.

use quick_xml::events::Event;

use super::client::form;
use super::{Server, serve, serve_sample};
use crate::support::{Desk, transcript};

/// A response, which must be well-formed.
struct Response(String);

impl Response {
    fn of(server: &Server, parameters: &[(&str, &str)]) -> Response {
        let reply = server.get("/fcs", parameters);
        let (text, mut depth) = (reply.text(), 0);
        let mut reader = quick_xml::Reader::from_str(&text);
        loop {
            match reader.read_event().unwrap() {
                Event::Start(_) => depth += 1,
                Event::End(_) => depth -= 1,
                Event::Eof => break,
                _ => {}
            }
        }
        assert!((reply.status, depth) == (200, 0) && !text.contains('\u{1}'), "{text}");
        Response(text)
    }

    /// What stands in each element of this name.
    fn all(&self, name: &str) -> Vec<&str> {
        let pieces: Vec<_> = self.0.split(&format!("</{name}>")).collect();
        let start = |piece: &str| [">", " "].iter().filter_map(|end| piece.rfind(&format!("<{name}{end}"))).max();
        pieces[..pieces.len() - 1]
            .iter()
            .map(|piece| piece[start(piece).unwrap()..].split_once('>').unwrap().1)
            .collect()
    }

    #[track_caller]
    fn total(&self) -> u64 {
        assert_eq!(self.all("diag:details"), [""; 0]);
        self.all("sru:numberOfRecords")[0].parse().unwrap()
    }
}

#[test]
fn explain_describes_the_endpoint_only_when_asked_and_in_the_clients_version() {
    let (server, _desk) = serve_sample();
    let plain = Response::of(&server, &[]);
    assert!(plain.all("sru:version") == ["2.0"] && !plain.0.contains("EndpointDescription"));
    let asked = ("x-fcs-endpoint-description", "true");
    let new = Response::of(&server, &[asked]);
    assert_eq!(new.all("ed:SupportedLayer"), ["text", "orth", "norm", "lemma", "pos", "x-tag"]);
    assert_eq!((new.all("ed:Language"), new.all("ed:Capability").len()), (vec!["deu", "eng"], 2));
    let old = Response::of(&server, &[asked, ("version", "1.2"), ("operation", "explain")]);
    assert!(old.0.contains("http://www.loc.gov/zing/srw/") && old.all("sru:recordPacking") == ["xml"]);
    assert_eq!(old.all("ed:Capability"), ["http://clarin.eu/fcs/capability/basic-search"]);
    let registered = Response(server.get("/fcs2", &[asked, ("version", "1.2"), ("operation", "explain")]).text());
    assert_eq!((registered.all("sru:version"), registered.all("zr:database")), (vec!["1.2"], vec!["fcs2"]));
    assert_eq!(registered.all("ed:Capability"), new.all("ed:Capability"));
    assert!(server.ask("/fcs2", &[], &form(&[("query", "sehr")])).text().contains("<hits:Hit>"));
}

#[test]
fn the_description_has_every_language_that_is_still_there() {
    let desk = Desk::new();
    let talk = |language: &str, words| transcript(words).replace("<text>", &format!("<text xml:lang='{language}'>"));
    for (name, language, words) in
        [("a", "sl", "a b c d e f g"), ("b", "de-AT", "a"), ("c", "ger", "b"), ("d", "fr", "c")]
    {
        desk.write(&format!("talks/{name}.xml"), talk(language, words));
    }
    desk.write("talks/e.xml", transcript("d"));
    desk.write("talks/f.xml", transcript("e"));
    desk.write("talks/transcripts.csv", "transcript,language\ne,it hu\nf,Old Norse\n");
    desk.index(&["build", "talks"]).ok();
    std::fs::remove_file(desk.path("talks/d.xml")).unwrap();
    desk.index(&["build", "talks"]).ok();
    let description = Response::of(&serve(&desk, &[]), &[("x-fcs-endpoint-description", "true")]);
    assert_eq!(description.all("ed:Language"), ["slv", "deu", "hun", "ita"]);
}

#[test]
fn both_languages_find_what_ours_finds() {
    let (server, _desk) = serve_sample();
    let (sehr, ja) = (r#"[word="sehr" | norm="sehr"]"#, r#"[word="ja" | norm="ja"]"#);
    let cases = [
        ("cql", "sehr", sehr),
        ("cql", r#"cql.serverChoice = "sehr kalt""#, "sehr kalt"),
        ("cql", "Z?g*", r#"[word="Z.g.*" | norm="Z.g.*"]"#),
        ("cql", r#""\?""#, r#"[word=="?"]"#),
        ("cql", "sehr OR ja", &format!("{sehr} | {ja}")),
        ("cql", "sehr and ja", &format!("<u/> containing {sehr} containing {ja}")),
        ("cql", "sehr NOT (ja or kalt)", &format!("<u/> containing {sehr} !containing ({ja} | kalt)")),
        ("cql", "kalt OR (sehr AND ja)", &format!("<u/> containing (kalt | ({sehr} within (<u/> containing {ja})))")),
        (
            "fcs",
            r#"[lemma = "sehr"] [pos='ADJ' & !(text="kalt" | x-tag="ADJA")]"#,
            r#"lemma=sehr [upos="ADJ" & word!="kalt" & pos!="ADJA"]"#,
        ),
        ("fcs", r#""SCHON"/id"#, r#""schon|schön"%c"#),
        ("fcs", r#"'sch\u00f6n' | "?"/l"#, r#""schön|\?""#),
        ("fcs", r#"[pos="DET"] [pos="ADJ"]{1,2} [pos="NOUN"] within s"#, "upos=DET upos=ADJ{1,2} upos=NOUN within u"),
        ("fcs", r#""\?" [] within text"#, r#""\?" [] within transcript"#),
    ];
    for (language, theirs, ours) in cases {
        let skip = ("skip", "pause,vocal,kinesic,incident,sound,gap");
        let expected = server.get("/api/search", &[("q", ours), skip]).ok()["total"].as_u64().unwrap();
        assert!(expected > 0, "{ours}");
        assert_eq!(Response::of(&server, &[("queryType", language), ("query", theirs)]).total(), expected, "{theirs}");
    }
    let both = Response::of(&server, &[("query", "Zug AND hallo")]);
    assert_eq!(both.all("hits:Hit"), ["hallo", "Zug"]);
    assert!(both.0.contains(r#"dataview/advanced" unit="item">"#) && both.0.contains(r#"<adv:Segments unit="item">"#));
    let posted = server.ask("/fcs", &[], &form(&[("query", "Zug AND hallo")]));
    assert_eq!(posted.text(), both.0);
}

#[test]
fn pages_add_up_to_all_records() {
    let (server, _desk) = serve_sample();
    let whole = Response::of(&server, &[("query", "sehr"), ("maximumRecords", "9999")]);
    let (mut next, mut results) = (Some("1".to_owned()), Vec::new());
    while let Some(start) = next {
        let old = [("version", "1.2"), ("operation", "searchRetrieve")];
        let page = [("query", "sehr"), ("startRecord", &start), ("maximumRecords", "7")];
        let page = Response::of(&server, &[&old[..], &page].concat());
        assert!(page.all("sru:recordPosition")[0] == start && !page.0.contains("adv:"));
        results.extend(page.all("hits:Result").into_iter().map(String::from));
        next = page.all("sru:nextRecordPosition").pop().map(String::from);
    }
    assert!(results.len() > 7 && results.len() as u64 == whole.total());
    assert_eq!(results, whole.all("hits:Result"));
}

#[test]
fn each_fault_has_its_diagnostic() {
    let (server, _desk) = serve_sample();
    let (deep, long) = ("(".repeat(10_000), ["a"; 99].join(" or "));
    let cases = [
        ("version=9.9", "1/5"),
        ("operation=update", "1/4"),
        ("operation=scan", "1/7"),
        ("scanClause=a", "1/4"),
        ("operation=searchRetrieve", "1/7"),
        ("query=a&startRecord=0", "1/6"),
        ("query=a&maximumRecords=-1", "1/6"),
        ("query=a&queryType=sql", "1/6"),
        ("query=a&colour=red", "1/8"),
        ("query=a&x-fcs-endpoint-description=true", "1/8"),
        ("query=a&recordSchema=dc", "1/66"),
        ("query=a&recordXMLEscaping=%01", "1/71"),
        ("query=ja&startRecord=18446744073709551615", "1/61"),
        ("query=a b", "1/10"),
        ("query=title = (a", "1/10"),
        ("query=\"a", "1/10"),
        (&format!("query={deep}"), "1/13"),
        ("query=> dc = \"x\" a", "1/15"),
        ("query=dc.title any a", "1/16"),
        ("query=cql.serverChoice < a", "1/19"),
        ("query=cql.serverChoice =/stem a", "1/20"),
        ("query=\"\"", "1/27"),
        ("query=^a", "1/31"),
        (&format!("query={long}"), "1/38"),
        ("query=a prox/distance<3 b", "1/39"),
        ("query=a and/x b", "1/46"),
        ("query=a sortBy title/descending date", "1/80"),
        ("query=ja&x-fcs-context=hdl:1/2", "diagnostic/1"),
        ("query=ja&x-fcs-dataviews=cmdi", "diagnostic/4"),
        ("queryType=fcs&query=ja", "diagnostic/10"),
        ("queryType=fcs&query=[lemma=\"(\"]", "diagnostic/10"),
        ("queryType=fcs&query=\"ja\" within 3 \"nein\"", "diagnostic/10"),
        ("queryType=fcs&query=[z:pos=\"ADJ\"]", "diagnostic/11"),
        ("queryType=fcs&query=[]*", "diagnostic/11"),
        (&format!("queryType=fcs&query={deep}"), "diagnostic/11"),
    ];
    for (request, ending) in cases {
        let parameters: Vec<_> = form_urlencoded::parse(request.as_bytes()).collect();
        let response =
            Response::of(&server, &parameters.iter().map(|(name, value)| (&**name, &**value)).collect::<Vec<_>>());
        assert!(matches!(response.all("diag:uri")[..], [uri] if uri.ends_with(ending)), "{request}: {}", response.0);
    }
}

#[test]
fn words_that_are_markup_stay_text_in_both_views() {
    let desk = Desk::new();
    desk.write("talks/a&b.xml", transcript("ä &lt;b&gt;&amp;\" ]]&gt;"));
    let server = serve(&desk, &["--corpus", "talks", "--pid", "hdl:1/2"]);
    let query = ("query", r#""<b>&\"""#);
    let response = Response::of(&server, &[query, ("x-fcs-context", "hdl:1/2")]);
    assert_eq!(response.all("hits:Result"), ["ä <hits:Hit>&lt;b&gt;&amp;&quot;</hits:Hit> ]]&gt;"]);
    assert!(response.0.contains(r#"<adv:Segment id="s2" start="3" end="7"/>"#), "{}", response.0);
    assert!(response.0.contains(r#"<adv:Span ref="s2" highlight="h1">&lt;b&gt;"#));
    assert!(response.0.contains("?open=a%26b&amp;at=1-1"));
    let escaped = Response::of(&server, &[query, ("recordXMLEscaping", "string")]);
    assert!(escaped.all("sru:recordData")[0].starts_with("&lt;fcs:Resource"));
    assert_eq!(Response::of(&server, &[query, ("x-fcs-context", "hdl:1/3")]).all("sru:numberOfRecords"), ["0"]);
}
