//! The operation `searchRetrieve`.

use corpus::{Context, Hits, Kind, Request, Stop, Strategy};

use super::layers::Layer;
use super::record::{self, Record};
use super::sru::{self, Envelope, Version, element, text};
use super::{Diagnostic, Resource, cql, fcsql};
use crate::edition::Edition;
use crate::parameters::Parameters;
use crate::{Refusal, limits};

pub(super) struct Retrieval {
    envelope: Envelope,
    resource: Resource,
    query: String,
    is_advanced: bool,
    /// Counts from 1.
    start: u64,
    most: u64,
    /// Faults that do not keep the search from running.
    warnings: Vec<Diagnostic>,
    /// False if the client names only resources that are not here.
    is_meant: bool,
}

fn number(parameters: &mut Parameters, name: &'static str, least: u64) -> Result<Option<u64>, Diagnostic> {
    match parameters.number(name) {
        Ok(number) if number.is_none_or(|number| number >= least) => Ok(number),
        _ => Err(Diagnostic::sru(6, name)),
    }
}

fn items(parameters: &mut Parameters, name: &'static str) -> Result<Vec<String>, Diagnostic> {
    Ok(text(parameters, name)?.iter().flat_map(|list| list.split(',')).map(|item| item.trim().into()).collect())
}

impl Retrieval {
    pub fn read(envelope: Envelope, resource: Resource, mut parameters: Parameters) -> Result<Retrieval, Diagnostic> {
        let parameters = &mut parameters;
        let query = text(parameters, "query")?.ok_or_else(|| Diagnostic::sru(7, "query"))?;
        let language = if envelope.version == Version::Two { text(parameters, "queryType")? } else { None };
        let is_advanced = match language.as_deref() {
            None | Some("cql") => false,
            Some("fcs") => true,
            Some(_) => return Err(Diagnostic::sru(6, "queryType")),
        };
        if let Some(schema) = text(parameters, "recordSchema")?.filter(|name| name != "fcs" && name != record::SCHEMA) {
            return Err(Diagnostic::sru(66, schema));
        }
        let start = number(parameters, "startRecord", 1)?.unwrap_or(1);
        let most = number(parameters, "maximumRecords", 0)?.unwrap_or(limits::FCS_DEFAULT_RECORDS);
        let (pids, views) = (items(parameters, "x-fcs-context")?, items(parameters, "x-fcs-dataviews")?);
        sru::refuse_others(parameters)?;
        let other_pids = pids.iter().filter(|pid| **pid != resource.pid).map(|pid| Diagnostic::fcs(1, pid));
        let other_views = views.iter().filter(|view| !record::views(envelope.version).contains(&view.as_str()));
        let warnings = other_pids.chain(other_views.map(|view| Diagnostic::fcs(4, view)));
        let warnings = warnings.take(limits::FCS_RECORDS as usize).collect();
        let (most, is_meant) = (most.min(limits::FCS_RECORDS), pids.is_empty() || pids.contains(&resource.pid));
        Ok(Retrieval { envelope, resource, query, is_advanced, start, most, warnings, is_meant })
    }

    /// The outer error is the server's fault, the inner one the query's.
    pub fn answer(mut self, edition: &Edition, stop: Stop) -> Result<Result<String, Diagnostic>, Refusal> {
        let layers = Layer::all_of(edition.corpus.summary().catalog);
        let translation = match self.is_advanced {
            true => fcsql::translate(&self.query, edition.corpus.summary().catalog).map(|query| (query, None)),
            false => cql::translate(&self.query),
        };
        let (query, terms) = match translation {
            Ok(translation) => translation,
            Err(diagnostic) => return Ok(Err(diagnostic)),
        };
        let ask = |query: &str| edition.corpus.ask_until(&self.request(query), stop.clone()).map_err(Refusal::from);
        let asked = ask(&query).and_then(|hits| Ok((hits, terms.as_deref().map(ask).transpose()?)));
        let found = asked.as_ref().map_err(Refusal::clone).and_then(|(hits, terms)| self.find(hits, terms.as_ref()));
        let (total, records) = match found {
            Ok(found) => found,
            Err(refusal) if refusal.status.is_server_error() => return Err(refusal),
            Err(refusal) if !self.is_advanced => return Ok(Err(Diagnostic::sru(47, refusal.message))),
            // What passes as FCS-QL can still hold a bad pattern, or go beyond our limits.
            Err(refusal) if refusal.message.contains("regular expression") && refusal.code == "query" => {
                return Ok(Err(Diagnostic::fcs(10, refusal.message)));
            }
            Err(refusal) => return Ok(Err(Diagnostic::fcs(11, refusal.message))),
        };
        if self.start > total.max(1) {
            self.warnings.push(Diagnostic::sru(61, self.start));
        }
        if self.is_advanced {
            self.warnings.extend(edition.gaps().iter().map(|gap| Diagnostic::fcs(14, gap)));
        }
        Ok(Ok(self.write(total, &records, &layers)))
    }

    fn request(&self, query: &str) -> Request {
        let mut request = Request::new(query);
        // Neither language can name a pause or event, so none may break a phrase.
        request.skip = Kind::ALL.into_iter().filter(|kind| !kind.has_text()).collect();
        request.strategy = if self.is_advanced { Strategy::Standard } else { Strategy::All };
        (request.context, request.offset, request.limit) = (Context::Contribution, self.start - 1, Some(self.most));
        request
    }

    /// Where each record is a whole contribution, the `terms` in it are marked instead of all its words.
    fn find<'h>(&self, hits: &'h Hits, terms: Option<&Hits>) -> Result<(u64, Vec<Record<'h>>), Refusal> {
        let (answer, mut lines) = (hits.answer()?, Vec::new());
        if !self.is_meant {
            return Ok((0, Vec::new()));
        }
        let tally = answer.for_each_line(|line, _| {
            lines.push(line);
            Ok(())
        })?;
        let mut marks = terms.map(|terms| terms.inside(&lines)).transpose()?.unwrap_or_default().into_iter();
        let record = |line: corpus::Line<'h>| Record {
            marks: marks.next().filter(|marks| !marks.is_empty()).unwrap_or_else(|| line.runs.clone()),
            line,
        };
        Ok((answer.total(tally)?, lines.into_iter().map(record).collect()))
    }

    fn write(&self, total: u64, records: &[Record], layers: &[Layer]) -> String {
        let (envelope, mut xml) = (self.envelope, self.envelope.begin());
        element(&mut xml, "sru:numberOfRecords", total);
        if !records.is_empty() {
            xml.open("sru:records");
            for (record, position) in records.iter().zip(self.start..) {
                let data = |xml: &mut _| record.write(xml, &self.resource, envelope.version, layers);
                envelope.write_record(&mut xml, record::SCHEMA, Some(position), data);
            }
            xml.close();
        }
        let next = self.start.saturating_add(records.len() as u64);
        if next <= total && !records.is_empty() {
            element(&mut xml, "sru:nextRecordPosition", next);
        }
        envelope.write_diagnostics(&mut xml, &self.warnings);
        if envelope.version == Version::Two {
            element(&mut xml, "sru:resultCountPrecision", "info:srw/vocabulary/resultCountPrecision/1/exact");
        }
        sru::finish(xml)
    }
}
