//! Notices a query that was quoted as the manual shows it, which the shells of Windows garble.

use corpus::{Error, Request};
use corpus_search::note;

const ADVICE: &str = r#"Write double quotes outside and single quotes inside: "[word='geh.*']""#;

pub fn note_if_lost(request: &Request, error: Option<&Error>) {
    if !cfg!(windows) {
        return;
    }
    let faulty = match error {
        Some(Error::Query(_)) => Some(&request.query),
        Some(Error::Subcorpus(_)) => request.subcorpus.as_ref(),
        _ => None,
    };
    if std::iter::once(&request.query).chain(faulty).any(|text| has_kept_single_quotes(text)) {
        note(format!("cmd.exe passes single quotes on, so all between them is read as one pattern. {ADVICE}"));
    } else if faulty.is_some_and(|text| !text.contains(['"', '\''])) {
        note(format!("If you typed double quotes inside the query, the shell has dropped them. {ADVICE}"));
    }
}

/// `'[word=geh.*]'` is a valid pattern, so it gives wrong hits and no error.
fn has_kept_single_quotes(text: &str) -> bool {
    let inner = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    inner.is_some_and(|inner| inner.contains('=') && !inner.contains('\''))
}
