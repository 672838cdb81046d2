use std::path::{Path, PathBuf};

use corpus_formats::{Context, Document, Error, Format, Settings};
use corpus_model::{Token, Transcript};

pub struct Read {
    pub transcripts: Vec<Transcript>,
    /// Each as `code: message`.
    pub findings: Vec<String>,
}

pub fn samples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tools/samples")
}

pub fn sample(name: &str) -> String {
    std::fs::read_to_string(samples().join(name)).unwrap()
}

/// By content, but for the two formats that are read only when asked for.
pub fn format_of(name: &str, text: &str) -> Format {
    match name.rsplit('.').next() {
        Some("txt") => Format::Dialogue,
        Some("tsv") => Format::Table,
        _ => Format::detect(text).unwrap_or_else(|| panic!("the format of {name} is not told")),
    }
}

pub fn try_read(format: Format, bytes: &[u8], settings: &Settings) -> Result<Read, Error> {
    let mut context = Context::new(settings, Path::new(""));
    let transcripts = format.read(Document::decode(Path::new("file"), bytes.into(), None)?, &mut context)?;
    let findings = context.findings.iter().map(|finding| format!("{}: {}", finding.fault.code, finding.message));
    Ok(Read { transcripts, findings: findings.collect() })
}

pub fn read_with(text: &str, settings: &Settings) -> Read {
    try_read(format_of("", text), text.as_bytes(), settings).unwrap()
}

pub fn read(text: &str) -> Transcript {
    read_with(text, &Settings::default()).transcripts.remove(0)
}

pub fn read_sample(name: &str) -> Transcript {
    let text = sample(name);
    try_read(format_of(name, &text), text.as_bytes(), &Settings::default()).unwrap().transcripts.remove(0)
}

/// The line and cause of the error that a text gives.
pub fn failure(format: Format, text: &str) -> String {
    let error = try_read(format, text.as_bytes(), &Settings::default()).err().expect("an error");
    format!("{}: {}", error.location().line, error.cause())
}

fn shown(transcript: &Transcript, positions: impl Iterator<Item = u32>) -> String {
    positions.map(|position| transcript.tokens[position as usize].shown()).collect::<Vec<_>>().join(" ")
}

/// Each contribution as `speaker start-end: tokens`.
pub fn outline(transcript: &Transcript) -> Vec<String> {
    let time = |seconds: Option<f64>| {
        seconds.map_or(String::new(), |seconds| ((seconds * 1000.0).round() / 1000.0).to_string())
    };
    let lines = transcript.contributions.iter().map(|one| {
        format!(
            "{} {}-{}: {}",
            transcript.speaker_label(one),
            time(one.start),
            time(one.end),
            shown(transcript, one.tokens.clone())
        )
    });
    lines.collect()
}

/// Each span as `tokens=value`.
pub fn spans(transcript: &Transcript, layer: &str) -> Vec<String> {
    let spans = transcript.layer(layer).into_iter().flat_map(|layer| &layer.spans);
    spans.map(|span| format!("{}={}", shown(transcript, span.positions()), span.value)).collect()
}

pub fn token<'a>(transcript: &'a Transcript, word: &str) -> &'a Token {
    transcript.tokens.iter().find(|token| token.word == word).unwrap_or_else(|| panic!("no token is {word}"))
}

/// Norm, lemma, tag and class.
pub fn labels(transcript: &Transcript, word: &str) -> String {
    let token = token(transcript, word);
    format!("{}/{}/{}/{}", token.norm, token.lemma, token.pos, token.upos)
}

/// Start and end, where they are exact.
pub fn exact_times(transcript: &Transcript, word: &str) -> (Option<f64>, Option<f64>) {
    let time = token(transcript, word).time.unwrap();
    (time.start_exact.then_some(time.start), time.end_exact.then_some(time.end))
}

pub fn read_typed(text: &str) -> Transcript {
    try_read(Format::Dialogue, text.as_bytes(), &Settings::default()).unwrap().transcripts.remove(0)
}

/// The `norm` of each word.
pub fn plain_words(transcript: &Transcript) -> String {
    let words = transcript.tokens.iter().filter(|token| token.kind == corpus_model::Kind::Word);
    words.map(|word| word.norm.as_str()).collect::<Vec<_>>().join(" ")
}

/// The words that have a part in their `type`.
pub fn of_type(transcript: &Transcript, part: &str) -> String {
    let has_it =
        |position: &u32| corpus_model::parts(&transcript.tokens[*position as usize].r#type).any(|own| own == part);
    shown(transcript, (0..transcript.tokens.len() as u32).filter(has_it))
}

/// Each unit as `word:value`, with its attributes behind slashes.
pub fn units(transcript: &Transcript, tier: &str) -> String {
    let units = transcript.unit_tier(tier).into_iter().flat_map(|tier| &tier.units).map(|unit| {
        let attributes: String = unit.attributes.iter().map(|(name, value)| format!("/{name}={value}")).collect();
        format!("{}:{}{attributes}", transcript.tokens[unit.token as usize].word, unit.value)
    });
    units.collect::<Vec<_>>().join(" ")
}

/// Each dependency as `head -relation-> dependent`, with `^` for the head of a root.
pub fn arcs(transcript: &Transcript) -> Vec<String> {
    let word = |position: u32| transcript.tokens[position as usize].word.as_str();
    let arcs = transcript.dependencies.iter();
    arcs.map(|arc| format!("{} -{}-> {}", arc.head.map_or("^", word), arc.relation, word(arc.dependent))).collect()
}

/// Each span without tokens as `position:value`, with its speaker.
pub fn empty_spans(transcript: &Transcript, layer: &str) -> Vec<String> {
    let spans = transcript.layer(layer).into_iter().flat_map(|layer| &layer.spans).filter(|span| span.runs.is_empty());
    let label = |speaker: Option<u32>| speaker.map_or("nobody", |speaker| &transcript.speakers[speaker as usize].label);
    spans.map(|span| format!("{}:{} by {}", span.position, span.value, label(span.speaker))).collect()
}
