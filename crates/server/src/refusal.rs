//! Why a request gets no result, as a status and as JSON.

use std::fmt::Display;
use std::io;

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use corpus::{Error, Mistake};
use serde::Serialize;
use serde_json::json;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Refusal {
    #[serde(skip)]
    pub status: StatusCode,
    /// For programs to tell refusals apart.
    pub code: &'static str,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<Box<Location>>,
}

/// Code points of `text`, which is the parameter in NFC.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Location {
    parameter: &'static str,
    text: String,
    start: usize,
    end: usize,
}

impl Refusal {
    pub fn new(status: StatusCode, code: &'static str, message: impl Display) -> Refusal {
        Refusal { status, code, message: message.to_string(), help: None, place: None }
    }

    pub fn bad_request(message: impl Display) -> Refusal {
        Refusal::new(StatusCode::BAD_REQUEST, "request", message)
    }

    pub fn not_found(message: impl Display) -> Refusal {
        Refusal::new(StatusCode::NOT_FOUND, "not_found", message)
    }

    pub fn beyond_limit(message: impl Display) -> Refusal {
        Refusal::new(StatusCode::UNPROCESSABLE_ENTITY, "limit", message)
    }

    pub fn busy(why: impl Display) -> Refusal {
        Refusal::new(StatusCode::SERVICE_UNAVAILABLE, "busy", format!("the server is busy: {why}. Try again soon"))
    }

    /// The cause may name files, so it goes to the server's terminal and not to the client.
    pub fn internal(message: &str, cause: impl Display) -> Refusal {
        log(cause);
        Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, "internal", message)
    }

    fn mistake(parameter: &'static str, Mistake { message, help, text, place, .. }: Mistake) -> Refusal {
        let [start, end] = [place.start, place.end].map(|byte| text[..byte].chars().count());
        let place = Some(Box::new(Location { parameter, text, start, end }));
        Refusal { help, place, ..Refusal::new(StatusCode::BAD_REQUEST, "query", message) }
    }
}

fn log(cause: impl Display) {
    use io::Write;
    let _ = writeln!(io::stderr(), "error: {}", cause.to_string().replace(char::is_control, " "));
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Refusal {
        const DAMAGED: &str =
            "the index is damaged. Rebuild it with `corpus-index build --rebuild`; with --corpus, try again soon";
        match error {
            Error::Query(mistake) => Refusal::mistake("q", *mistake),
            Error::Subcorpus(mistake) => Refusal::mistake("where", *mistake),
            Error::Deadline => Refusal {
                help: Some("Narrow the query, or run it with corpus-query, which has no deadline.".into()),
                ..Refusal::new(StatusCode::UNPROCESSABLE_ENTITY, "deadline", error)
            },
            Error::Refused(_) | Error::Cancelled => Refusal::bad_request(error),
            Error::Output(cause) => cause.into(),
            Error::Damaged(_) => Refusal::internal(DAMAGED, error),
            error => Refusal::internal("a file cannot be read. The server's terminal says why", error),
        }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Refusal {
        match error.kind() {
            io::ErrorKind::QuotaExceeded => Refusal::beyond_limit(error),
            _ => Refusal::internal("the server could not write the result", error),
        }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let mut response =
            (self.status, [(header::CONTENT_TYPE, "application/json")], json!({ "error": self }).to_string())
                .into_response();
        let (name, value) = match self.status {
            StatusCode::SERVICE_UNAVAILABLE => (header::RETRY_AFTER, "2"),
            StatusCode::UNAUTHORIZED => (header::WWW_AUTHENTICATE, "Bearer"),
            _ => return response,
        };
        response.headers_mut().insert(name, HeaderValue::from_static(value));
        response
    }
}
