//! Writers for the formats of other tools. Each reports what its format cannot hold.

pub mod aligners;
pub mod conllu;
pub mod eaf;
pub(crate) mod exb;
mod schedule;
mod sheet;
pub(crate) mod tcf;
pub mod textgrid;
pub(crate) mod vrt;
pub(crate) mod vtt;

use corpus_model::{Kind, Token, Transcript};

use crate::Written;

/// By this tier and this property, the results of a query are told from transcripts.
pub const OWN_TEXTGRID_TIER: &str = "corpus-query-hit";
pub const OWN_EAF_PROPERTY: &str = "corpus-query-search";

/// Whether a token is written without a space before it.
fn clings(token: &Token, before: &Token) -> bool {
    token.kind == Kind::Pc && before.kind == Kind::Word && matches!(token.word.as_str(), "," | "." | "?" | "!" | ";")
}

/// Tokens as running text.
fn running_text<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> String {
    let (mut text, mut last) = (String::new(), None);
    for token in tokens {
        if last.replace(token).is_some_and(|before| !clings(token, before)) {
            text.push(' ');
        }
        text.push_str(&token.shown());
    }
    text
}

/// The layers that a file must hold: `overlap` is found again from the times.
fn own_layers(transcript: &Transcript) -> impl Iterator<Item = &corpus_model::Layer> {
    transcript.layers.iter().filter(|layer| layer.name != "overlap")
}

/// The names of all further attributes of tokens, in the order of their first use.
fn other_attributes(transcript: &Transcript) -> Vec<&str> {
    let mut seen = foldhash::HashSet::default();
    let names = transcript.tokens.iter().flat_map(|token| token.other.iter()).map(|(name, _)| name);
    names.filter(|name| seen.insert(*name)).collect()
}

/// For a format that has no way to write them.
fn lose_units(transcript: &Transcript, written: &mut Written) {
    for tier in &transcript.unit_tiers {
        written.lose(&format!("units of {}", tier.name), tier.units.len());
    }
}

fn lose_dependencies(transcript: &Transcript, written: &mut Written) {
    written.lose("heads of dependencies", transcript.dependencies.len());
}
