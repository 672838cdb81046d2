//! SRU's and CLARIN's numbered error messages.

use std::fmt::Display;

use axum::http::StatusCode;

use crate::Refusal;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Diagnostic {
    pub uri: String,
    pub details: String,
    pub message: &'static str,
}

impl Diagnostic {
    pub fn sru(number: u8, details: impl Display) -> Diagnostic {
        let message = match number {
            2 => "System temporarily unavailable",
            4 => "Unsupported operation",
            5 => "Unsupported version",
            6 => "Unsupported parameter value",
            7 => "Mandatory parameter not supplied",
            8 => "Unsupported parameter",
            10 => "Query syntax error",
            13 => "Invalid or unsupported use of parentheses",
            15 => "Unsupported context set",
            16 => "Unsupported index",
            19 => "Unsupported relation",
            20 => "Unsupported relation modifier",
            27 => "Empty term unsupported",
            31 => "Anchoring character not supported",
            38 => "Too many boolean operators in query",
            39 => "Proximity not supported",
            46 => "Unsupported boolean modifier",
            47 => "Cannot process query",
            61 => "First record position out of range",
            66 => "Unknown schema for retrieval",
            71 => "Unsupported record packing",
            72 => "XPath retrieval unsupported",
            80 => "Sort not supported",
            110 => "Stylesheets not supported",
            _ => "General system error",
        };
        Diagnostic { uri: format!("info:srw/diagnostic/1/{number}"), details: details.to_string(), message }
    }

    pub fn fcs(number: u8, details: impl Display) -> Diagnostic {
        let message = match number {
            1 => "Persistent identifier passed by the Client for restricting the search is invalid",
            4 => "Requested Data View not valid for this resource",
            10 => "General query syntax error",
            11 => "Query too complex. Cannot perform Query",
            _ => "General processing hint",
        };
        Diagnostic { uri: format!("http://clarin.eu/fcs/diagnostic/{number}"), details: details.to_string(), message }
    }
}

impl From<Refusal> for Diagnostic {
    fn from(refusal: Refusal) -> Diagnostic {
        let number = match refusal.status {
            StatusCode::SERVICE_UNAVAILABLE => 2,
            status if status.is_client_error() => 6,
            _ => 1,
        };
        Diagnostic::sru(number, refusal.message)
    }
}
