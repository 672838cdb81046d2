//! Stemmed search in the values of spans, through tantivy's full-text index.
//!
//! A term is `layer NUL language NUL stem`, and its position is the span's number in its layer
//! and transcript. Empty spans are counted apart, and have [`EMPTY_SPANS`] after the layer's name.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use corpus_model::Span;
use tantivy::postings::Postings;
use tantivy::schema::{Field, IndexRecordOption, Schema, TextFieldIndexing, TextOptions};
use tantivy::tokenizer::{Language, LowerCaser, PreTokenizedString, SimpleTokenizer, Stemmer, TextAnalyzer, Token};
use tantivy::{DocSet, SegmentReader, TERMINATED, TantivyDocument, Term};

use super::layers::{OrderedSpans, SpanLayer};
use crate::Damage;
use crate::codec::{Column, Partition};
use crate::file::MappedFile;

const WORDS: Field = Field::from_field_id(0);
const EMPTY_SPANS: &str = "\u{1}";

/// The two-letter code, the three-letter codes, and the stemmer.
const LANGUAGES: [(&str, &[&str], Language); 18] = [
    ("ar", &["ara"], Language::Arabic),
    ("da", &["dan"], Language::Danish),
    ("de", &["deu", "ger"], Language::German),
    ("el", &["ell", "gre"], Language::Greek),
    ("en", &["eng"], Language::English),
    ("es", &["spa"], Language::Spanish),
    ("fi", &["fin"], Language::Finnish),
    ("fr", &["fra", "fre"], Language::French),
    ("hu", &["hun"], Language::Hungarian),
    ("it", &["ita"], Language::Italian),
    ("nl", &["nld", "dut"], Language::Dutch),
    ("no", &["nor", "nb", "nob"], Language::Norwegian),
    ("pt", &["por"], Language::Portuguese),
    ("ro", &["ron", "rum"], Language::Romanian),
    ("ru", &["rus"], Language::Russian),
    ("sv", &["swe"], Language::Swedish),
    ("ta", &["tam"], Language::Tamil),
    ("tr", &["tur"], Language::Turkish),
];

pub(crate) fn schema() -> Schema {
    let indexing =
        TextFieldIndexing::default().set_fieldnorms(false).set_index_option(IndexRecordOption::WithFreqsAndPositions);
    let mut schema = Schema::builder();
    schema.add_text_field("span_words", TextOptions::default().set_indexing_options(indexing));
    schema.build()
}

/// The index in [`LANGUAGES`] of a language tag such as `de-AT`.
fn language_of(tag: &str) -> Option<usize> {
    let code = tag.split(['-', '_']).next()?;
    let names = |name: &&str| name.eq_ignore_ascii_case(code);
    LANGUAGES.iter().position(|(short, long, _)| names(short) || long.iter().any(names))
}

/// Exports name a translation's layer `en`, and let it inherit the language of the talk.
fn language_named(layer: &str) -> Option<usize> {
    language_of(layer).filter(|_| layer.len() <= 3)
}

struct Analyzer {
    prefix: String,
    steps: TextAnalyzer,
}

impl Analyzer {
    fn new(layer: &str, language: Option<usize>) -> Analyzer {
        let words = TextAnalyzer::builder(SimpleTokenizer::default()).filter(LowerCaser);
        let (code, steps) = match language.map(|at| LANGUAGES[at]) {
            Some((code, _, language)) => (code, words.filter(Stemmer::new(language)).build()),
            None => ("", words.build()),
        };
        Analyzer { prefix: format!("{layer}\0{code}\0"), steps }
    }

    fn terms(&mut self, text: &str, mut take: impl FnMut(String)) {
        self.steps.token_stream(text).process(&mut |word| take([self.prefix.as_str(), &word.text].concat()));
    }
}

/// The rows whose value holds all the words of `text`. A tier of units has so few distinct values that
/// they need no full-text index.
pub(super) fn rows_with_words(tier: &str, column: &Column, text: &str) -> Vec<u32> {
    let mut analyzer = Analyzer::new("", language_named(tier));
    let mut terms_of = |text: &str| {
        let mut terms = Vec::new();
        analyzer.terms(text, |term| terms.push(term));
        terms
    };
    let wanted = terms_of(text);
    let has_all = |&value: &u32| {
        let terms = terms_of(column.values().get(value));
        !wanted.is_empty() && wanted.iter().all(|term| terms.contains(term))
    };
    let mut rows: Vec<u32> = (0..column.values().count()).filter(has_all).flat_map(|id| column.rows_with(id)).collect();
    rows.sort_unstable();
    rows
}

#[derive(Default)]
pub(super) struct SpanWords(Vec<Token>);

impl SpanWords {
    pub fn add_layer(&mut self, layer: &str, spans: &OrderedSpans) {
        self.add(layer, language_named(layer), &spans.covering);
        self.add(&format!("{layer}{EMPTY_SPANS}"), language_named(layer), &spans.empty);
    }

    fn add(&mut self, layer: &str, named: Option<usize>, spans: &[&Span]) {
        let mut analyzers: Vec<(Option<usize>, Analyzer)> = Vec::new();
        for (position, span) in spans.iter().enumerate().filter(|(_, span)| !span.value.is_empty()) {
            let language = named.or_else(|| language_of(span.attributes.get("lang")?));
            let at = analyzers.iter().position(|(known, _)| *known == language).unwrap_or_else(|| {
                analyzers.push((language, Analyzer::new(layer, language)));
                analyzers.len() - 1
            });
            let token = |text| Token { offset_from: 0, offset_to: 0, position, text, position_length: 1 };
            analyzers[at].1.terms(&span.value, |text| self.0.push(token(text)));
        }
    }

    pub fn into_document(self) -> TantivyDocument {
        let mut document = TantivyDocument::new();
        if !self.0.is_empty() {
            document.add_pre_tokenized_text(WORDS, PreTokenizedString { text: String::new(), tokens: self.0 });
        }
        document
    }
}

/// Tantivy's own files. Its readers trust them blindly and few queries need them, so they are
/// read against their checksums, and parsed, on first use.
pub(crate) struct FullText {
    folder: PathBuf,
    segment: tantivy::Segment,
    /// The directory hands out these mappings again for as long as they are held.
    files: Vec<MappedFile>,
    reader: OnceLock<Result<SegmentReader, Damage>>,
}

impl FullText {
    pub fn new(folder: &Path, segment: tantivy::Segment, files: Vec<MappedFile>) -> FullText {
        FullText { folder: folder.into(), segment, files, reader: OnceLock::new() }
    }

    fn damage(&self, cause: impl ToString) -> Damage {
        Damage::new(&self.folder, cause)
    }

    fn reader(&self) -> Result<&SegmentReader, Damage> {
        let open = || {
            self.files.iter().try_for_each(|file| file.checked().map(drop))?;
            SegmentReader::open(&self.segment).map_err(|cause| self.damage(cause))
        };
        self.reader.get_or_init(open).as_ref().map_err(Damage::clone)
    }

    pub fn spans_with_words(&self, layer: &SpanLayer, transcripts: &Partition, text: &str) -> Result<Vec<u32>, Damage> {
        let mut found =
            self.search(layer.name(), text, &|number| layer.starting_in(transcripts.range(number)).start)?;
        if !layer.empty_spans().is_empty() {
            let name = format!("{}{EMPTY_SPANS}", layer.name());
            found.extend(self.search(&name, text, &|number| layer.empty_in(transcripts.range(number)).start)?);
        }
        Ok(found)
    }

    /// `first_span` gives the number of a transcript's first span.
    fn search(&self, layer: &str, text: &str, first_span: &dyn Fn(u32) -> u32) -> Result<Vec<u32>, Damage> {
        let mut found = Vec::new();
        for language in (0..LANGUAGES.len()).map(Some).chain([None]) {
            let mut terms = Vec::new();
            Analyzer::new(layer, language).terms(text, |term| terms.push(term));
            let mut with_all: Option<Vec<u32>> = None;
            for term in terms {
                let mut spans = self.spans_with_term(&term, first_span)?;
                if let Some(earlier) = with_all {
                    spans.retain(|span| earlier.binary_search(span).is_ok());
                }
                with_all = Some(spans);
            }
            found.extend(with_all.into_iter().flatten());
        }
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    fn spans_with_term(&self, term: &str, first_span: &dyn Fn(u32) -> u32) -> Result<Vec<u32>, Damage> {
        let index = self.reader()?.inverted_index(WORDS).map_err(|cause| self.damage(cause))?;
        let (mut spans, mut numbers) = (Vec::new(), Vec::new());
        let term = Term::from_field_text(WORDS, term);
        let postings = index.read_postings(&term, IndexRecordOption::WithFreqsAndPositions);
        if let Some(mut postings) = postings.map_err(|cause| self.damage(cause))? {
            while postings.doc() != TERMINATED {
                let first = first_span(postings.doc());
                postings.positions(&mut numbers);
                spans.extend(numbers.iter().map(|number| first.saturating_add(*number)));
                postings.advance();
            }
        }
        Ok(spans)
    }
}
