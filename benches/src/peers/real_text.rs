//! The tagged words of real transcripts, repeated up to a size, as VRT.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use corpus_model::{Kind, Token, Transcript};
use corpus_sources::Corpus;

use crate::generator::VRT_COLUMNS;
use crate::stage::Outcome;

/// Signs that one of the engines reads in a way of its own.
fn plain(value: &str) -> String {
    value.replace(|sign: char| sign.is_whitespace() || "|<>&\"_".contains(sign), "-")
}

fn line(token: &Token) -> String {
    let values = [&token.word, &token.norm, &token.lemma, &token.pos];
    values.map(|value| plain(if value.is_empty() { &token.word } else { value })).join("\t") + "\n"
}

/// Gives the number of words too.
fn utterances(transcript: &Transcript) -> (u64, String) {
    let (mut words, mut text) = (0, String::new());
    for contribution in &transcript.contributions {
        let tokens = &transcript.tokens[contribution.tokens.start as usize..contribution.tokens.end as usize];
        let tagged = tokens.iter().filter(|token| token.kind == Kind::Word && !token.pos.is_empty());
        let lines: Vec<String> = tagged.map(line).collect();
        if !lines.is_empty() {
            words += lines.len() as u64;
            text +=
                &format!("<u who=\"{}\">\n{}</u>\n", plain(&transcript.speaker_label(contribution)), lines.concat());
        }
    }
    (words, text)
}

pub fn write(path: &Path, sources: &[PathBuf], words: u64) -> Outcome {
    let mut texts = Vec::new();
    for source in sources {
        let corpus = Corpus::at(std::slice::from_ref(source), &Default::default())?;
        for source in corpus.sources() {
            for piece in corpus.pieces(source)? {
                texts.extend(corpus.read(&piece)?.transcripts.iter().map(utterances).filter(|(words, _)| *words > 0));
            }
        }
    }
    println!("\nReal text: {} tagged words, repeated.", texts.iter().map(|(words, _)| words).sum::<u64>());
    let (mut out, mut written) = (BufWriter::new(File::create(path)?), 0);
    out.write_all(VRT_COLUMNS.as_bytes())?;
    for (number, (count, text)) in texts.iter().cycle().enumerate() {
        if written >= words {
            break;
        }
        write!(out, "<text id=\"t{number:07}\">\n{text}</text>\n")?;
        written += count;
    }
    Ok(out.flush()?)
}
