//! The TEI reader and writers, from XML to the model and back.

mod bad_input;
mod fuzz;
mod guidelines;
mod header;
mod plain_text;
mod rows;
mod soundness;
mod spans;
mod times;
mod tokens;
mod writing;

use std::path::Path;

use corpus_formats::{Context, Document, Error, Finding, Format, Settings};
use corpus_model::{Token, Transcript};

/// Points `T0` to `T9` at 0 to 9 seconds.
fn timeline() -> String {
    let points = (0..10).map(|second| format!(r#"<when xml:id="T{second}" interval="{second}" since="T0"/>"#));
    format!(r#"<timeline unit="s">{}</timeline>"#, points.collect::<String>())
}

/// A file with the speakers `A` and `B`, and `header` in its header.
fn file(header: &str, text: &str) -> String {
    let persons =
        r#"<profileDesc><particDesc><person xml:id="A" n="AN"/><person xml:id="B"/></particDesc></profileDesc>"#;
    format!(
        r#"<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>{header}{persons}</teiHeader><text xml:lang="de">{text}</text></TEI>"#
    )
}

fn try_read(bytes: &[u8]) -> Result<(Vec<Transcript>, Vec<Finding>), Error> {
    let settings = Settings { keep_original: true, ..Settings::default() };
    let mut context = Context::new(&settings, Path::new("no such folder"));
    let document = Document::decode(Path::new("no such folder/t.xml"), bytes.into(), None)?;
    Ok((Format::Tei.read(document, &mut context)?, context.findings))
}

/// Every transcript that a test reads must also survive being written.
fn read(xml: &str) -> Transcript {
    let transcript = try_read(xml.as_bytes()).unwrap().0.remove(0);
    writing::assert_survives_writing(&transcript);
    transcript
}

fn timed(body: &str) -> Transcript {
    read(&file("", &format!("{}<body>{body}</body>", timeline())))
}

fn untimed(body: &str) -> Transcript {
    read(&file("", &format!("<body>{body}</body>")))
}

/// The codes of the findings in a body, which need not use the timeline before it.
fn faults(body: &str) -> Vec<&'static str> {
    let xml = file("", &format!("{}<body>{body}</body>", timeline()));
    try_read(xml.as_bytes())
        .unwrap()
        .1
        .iter()
        .map(|finding| finding.fault.code)
        .filter(|code| *code != "unused-times")
        .collect()
}

fn each<T: ToString>(transcript: &Transcript, value: impl Fn(&Token) -> T) -> String {
    transcript.tokens.iter().map(|token| value(token).to_string()).collect::<Vec<_>>().join("·")
}

fn shown(transcript: &Transcript) -> String {
    each(transcript, Token::shown)
}

/// Each span of a layer as `value=tokens`.
fn layer(transcript: &Transcript, name: &str) -> Vec<String> {
    let spans = transcript.layer(name).into_iter().flat_map(|layer| &layer.spans);
    let words = |span: &corpus_model::Span| {
        span.positions().map(|position| transcript.tokens[position as usize].shown()).collect::<Vec<_>>()
    };
    spans.map(|span| format!("{}={}", span.value, words(span).join(" "))).collect()
}

/// Each contribution as `speaker:number of tokens`.
fn contributions(transcript: &Transcript) -> Vec<String> {
    let describe = |contribution| format!("{}:{}", transcript.speaker_label(contribution), contribution.tokens.len());
    transcript.contributions.iter().map(describe).collect()
}
