//! What all SRU requests and responses share, and where versions 1.2 and 2.0 differ.

use std::fmt::Display;

use corpus::XmlWriter as Writer;

use super::Diagnostic;
use crate::parameters::Parameters;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    One,
    Two,
}

impl Version {
    pub fn name(self) -> &'static str {
        if self == Version::One { "1.2" } else { "2.0" }
    }

    /// Both the parameter and the element that say whether a record is XML or a string.
    fn escaping(self) -> &'static str {
        if self == Version::One { "recordPacking" } else { "recordXMLEscaping" }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Explain,
    Search,
    Scan,
}

#[derive(Clone, Copy)]
pub(super) struct Envelope {
    pub version: Version,
    pub operation: Operation,
    pub escapes_records: bool,
}

pub(super) fn text(parameters: &mut Parameters, name: &'static str) -> Result<Option<String>, Diagnostic> {
    parameters.text(name).map_err(|_| Diagnostic::sru(6, name))
}

/// Extensions that are not known must be ignored, unless they are CLARIN's and out of place.
pub(super) fn refuse_others(parameters: &Parameters) -> Result<(), Diagnostic> {
    const MISPLACED: [&str; 3] = ["x-fcs-endpoint-description", "x-fcs-context", "x-fcs-dataviews"];
    const HARMLESS: [&str; 3] = ["resultSetTTL", "httpAccept", "renderedBy"];
    let is_refused = |name: &&str| MISPLACED.contains(name) || !name.starts_with("x-") && !HARMLESS.contains(name);
    match parameters.names_left().find(is_refused) {
        None => Ok(()),
        Some(name @ "recordXPath") => Err(Diagnostic::sru(72, name)),
        Some(name @ "sortKeys") => Err(Diagnostic::sru(80, name)),
        Some(name @ "stylesheet") => Err(Diagnostic::sru(110, name)),
        Some(name) => Err(Diagnostic::sru(8, name)),
    }
}

pub(super) fn element(xml: &mut Writer, name: &str, text: impl Display) {
    xml.open(name).text(&text.to_string()).close();
}

pub(super) fn finish(mut xml: Writer) -> String {
    xml.close();
    xml.finish()
}

impl Envelope {
    /// Keeps what it has read before a fault, so that the diagnostic comes in the right form.
    pub fn read(&mut self, parameters: &mut Parameters) -> Result<(), Diagnostic> {
        let (version, operation) = (text(parameters, "version")?, text(parameters, "operation")?);
        if version.as_ref().is_some_and(|version| version.starts_with("1.")) {
            self.version = Version::One;
        }
        self.operation = match operation.as_deref() {
            Some("explain") => Operation::Explain,
            Some("searchRetrieve") => Operation::Search,
            Some("scan") => Operation::Scan,
            Some(other) => return Err(Diagnostic::sru(4, other)),
            None if parameters.has("query") || parameters.has("queryType") => Operation::Search,
            None if parameters.has("scanClause") => Operation::Scan,
            None => Operation::Explain,
        };
        if version.is_some_and(|version| version != self.version.name()) {
            return Err(Diagnostic::sru(5, Version::Two.name()));
        }
        self.escapes_records = match text(parameters, self.version.escaping())?.as_deref() {
            None | Some("xml") => false,
            Some("string") => true,
            Some(other) => return Err(Diagnostic::sru(71, other)),
        };
        // In 2.0 this name has another meaning, and some clients send the old values.
        match text(parameters, "recordPacking")?.as_deref() {
            None | Some("packed" | "unpacked" | "xml") => Ok(()),
            Some(other) => Err(Diagnostic::sru(71, other)),
        }
    }

    pub fn begin(self) -> Writer {
        let (name, schema) = match self.operation {
            Operation::Explain => ("sru:explainResponse", "sruResponse"),
            Operation::Search => ("sru:searchRetrieveResponse", "sruResponse"),
            Operation::Scan => ("sru:scanResponse", "scan"),
        };
        let mut xml = Writer::document();
        xml.open(name).attribute("xmlns:sru", &self.namespace("", schema));
        element(&mut xml, "sru:version", self.version.name());
        xml
    }

    fn namespace(self, old: &str, new: &str) -> String {
        match self.version {
            Version::One => format!("http://www.loc.gov/zing/srw/{old}"),
            Version::Two => format!("http://docs.oasis-open.org/ns/search-ws/{new}"),
        }
    }

    pub fn write_record(self, xml: &mut Writer, schema: &str, position: Option<u64>, data: impl FnOnce(&mut Writer)) {
        xml.open("sru:record");
        element(xml, "sru:recordSchema", schema);
        element(xml, &format!("sru:{}", self.version.escaping()), if self.escapes_records { "string" } else { "xml" });
        xml.open("sru:recordData");
        if self.escapes_records {
            let mut record = Writer::document();
            data(&mut record);
            xml.text(record.finish().split_once('\n').unwrap_or_default().1.trim_end());
        } else {
            data(xml);
        }
        xml.close();
        position.into_iter().for_each(|position| element(xml, "sru:recordPosition", position));
        xml.close();
    }

    pub fn write_diagnostics(self, xml: &mut Writer, diagnostics: &[Diagnostic]) {
        if diagnostics.is_empty() {
            return;
        }
        xml.open("sru:diagnostics");
        for Diagnostic { uri, details, message } in diagnostics {
            xml.open("diag:diagnostic").attribute("xmlns:diag", &self.namespace("diagnostic/", "diagnostic"));
            element(xml, "diag:uri", uri);
            element(xml, "diag:details", details);
            element(xml, "diag:message", message);
            xml.close();
        }
        xml.close();
    }
}
