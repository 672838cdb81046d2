//! TCF 0.4, which CLARIN's WebLicht takes: text, tokens and sentences. It has no lemmas or tags,
//! since WebLicht's tools add only layers that are not there.

use corpus_model::Transcript;

use super::conllu::sentences;
use crate::Written;
use crate::xml::Writer;

pub(crate) fn write(transcript: &Transcript) -> Written {
    let sentences: Vec<Vec<usize>> =
        transcript.contributions.iter().flat_map(|contribution| sentences(transcript, contribution)).collect();
    let positions = || sentences.iter().flatten();
    let words: Vec<&str> = positions().map(|&position| transcript.tokens[position].word.as_str()).collect();
    let mut xml = Writer::document();
    xml.open("D-Spin").attribute("xmlns", "http://www.dspin.de/data").attribute("version", "0.4");
    xml.open("MetaData").attribute("xmlns", "http://www.dspin.de/data/metadata").close();
    xml.open("TextCorpus")
        .attribute("xmlns", "http://www.dspin.de/data/textcorpus")
        .attribute("lang", &language(transcript));
    xml.open("text").text(&words.join(" ")).close().open("tokens");
    for (position, word) in positions().zip(&words) {
        xml.open("token").attribute("ID", &format!("t{position}")).text(word).close();
    }
    xml.close().open("sentences");
    for (number, sentence) in sentences.iter().enumerate() {
        let ids: Vec<String> = sentence.iter().map(|position| format!("t{position}")).collect();
        xml.open("sentence").attribute("ID", &format!("s{number}")).attribute("tokenIDs", &ids.join(" ")).close();
    }
    xml.close().close().close();
    Written { text: xml.finish(), ..Written::default() }
}

/// The most frequent language, by the two-letter code with which WebLicht chooses its tools.
fn language(transcript: &Transcript) -> String {
    let mut counts = std::collections::BTreeMap::<&str, usize>::new();
    for token in transcript.tokens.iter().filter(|token| !token.lang.is_empty()) {
        *counts.entry(token.lang.split(['-', '_']).next().unwrap_or_default()).or_default() += 1;
    }
    let code = counts.into_iter().max_by_key(|(_, count)| *count).map_or("", |(code, _)| code).to_lowercase();
    match code.as_str() {
        _ if let Some(short) = corpus_model::language(&code).and_then(|language| language.to_639_1()) => short,
        "german" => "de",
        "english" => "en",
        "french" => "fr",
        _ if (2..=8).contains(&code.len()) && code.bytes().all(|byte| byte.is_ascii_lowercase()) => &code,
        _ => "und",
    }
    .into()
}
