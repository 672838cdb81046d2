//! The parameters of a request, from its address and from a posted form. Each is taken once, so
//! that a misspelt one is left over and can be refused.

use std::str::FromStr;

use axum::body::to_bytes;
use axum::extract::{FromRequest, Request};
use axum::http::{Method, StatusCode, header};
use corpus::suggest::listed;
use percent_encoding::percent_decode;
use tokio::time::timeout;

use crate::access::TOKEN_PARAMETER;
use crate::{Refusal, limits};

const FORM: &str = "application/x-www-form-urlencoded";

#[derive(Default)]
pub(crate) struct Parameters {
    left: Vec<(String, String)>,
    asked_for: Vec<String>,
}

impl<S: Sync> FromRequest<S> for Parameters {
    type Rejection = Refusal;

    async fn from_request(request: Request, _: &S) -> Result<Parameters, Refusal> {
        let (mut parameters, (head, body)) = (Parameters::default(), request.into_parts());
        parameters.read(head.uri.query().unwrap_or_default().as_bytes())?;
        if head.method == Method::POST {
            let is_form = |kind: &[u8]| kind.to_ascii_lowercase().starts_with(FORM.as_bytes());
            if head.headers.get(header::CONTENT_TYPE).is_some_and(|kind| !is_form(kind.as_bytes())) {
                return Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "request", format!("post {FORM}")));
            }
            let too_large = format!("the form is longer than {} bytes", limits::BODY_BYTES);
            let body = (timeout(limits::PATIENCE, to_bytes(body, limits::BODY_BYTES)).await)
                .map_err(|_| Refusal::new(StatusCode::REQUEST_TIMEOUT, "limit", "the form did not arrive in time"))?
                .map_err(|_| Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, "limit", too_large))?;
            parameters.read(&body)?;
        }
        Ok(parameters)
    }
}

impl Parameters {
    pub fn read(&mut self, form: &[u8]) -> Result<(), Refusal> {
        // A guess at the text would find nothing, and look like a count of 0.
        if percent_decode(form).decode_utf8().is_err() {
            return Err(Refusal::bad_request("the parameters are not UTF-8"));
        }
        self.left.extend(form_urlencoded::parse(form).into_owned().filter(|(name, _)| name != TOKEN_PARAMETER));
        Ok(())
    }

    pub fn has(&self, name: &str) -> bool {
        self.names_left().any(|given| given == name)
    }

    pub fn names_left(&self) -> impl Iterator<Item = &str> {
        self.left.iter().map(|(name, _)| name.as_str())
    }

    pub fn all(&mut self, name: &str) -> Vec<String> {
        self.asked_for.push(name.into());
        self.left.extract_if(.., |(given, _)| given == name).map(|(_, value)| value).collect()
    }

    /// The names and values of parameters such as `list.verbs`, for the pattern `list.NAME`.
    pub fn family(&mut self, pattern: &str) -> Vec<(String, String)> {
        self.asked_for.push(pattern.into());
        let prefix = pattern.trim_end_matches(char::is_uppercase);
        let members = self.left.extract_if(.., |(given, _)| given.starts_with(prefix));
        members.map(|(name, value)| (name[prefix.len()..].into(), value)).collect()
    }

    /// An empty value is none, as forms send it.
    pub fn text(&mut self, name: &str) -> Result<Option<String>, Refusal> {
        let mut values = self.all(name);
        match values.len() {
            0 | 1 => Ok(values.pop().filter(|value| !value.trim().is_empty())),
            _ => Err(Refusal::bad_request(format!("the parameter `{name}` is given more than once"))),
        }
    }

    pub fn required(&mut self, name: &str) -> Result<String, Refusal> {
        self.text(name)?.ok_or_else(|| Refusal::bad_request(format!("the parameter `{name}` is missing")))
    }

    /// `expected` says what the value must be.
    pub fn parsed<T: FromStr>(&mut self, name: &str, expected: &str) -> Result<Option<T>, Refusal> {
        let invalid = |text: &str| Refusal::bad_request(format!("`{name}` must be {expected}, and is `{text}`"));
        self.text(name)?.map(|text| text.trim().parse().map_err(|_| invalid(&text))).transpose()
    }

    pub fn number<T: FromStr>(&mut self, name: &str) -> Result<Option<T>, Refusal> {
        self.parsed(name, "a whole number from 0 up")
    }

    pub fn flag(&mut self, name: &str) -> Result<bool, Refusal> {
        Ok(self.parsed(name, "true or false")?.unwrap_or_default())
    }

    pub fn finish(self) -> Result<(), Refusal> {
        self.left.first().map_or(Ok(()), |(name, _)| {
            let known = listed(self.asked_for.iter().map(String::as_str));
            Err(Refusal::bad_request(format!("there is no parameter `{name}` here. There are: {known}")))
        })
    }
}
