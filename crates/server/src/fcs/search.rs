//! The operation `searchRetrieve`.

use std::ops::ControlFlow;

use corpus_analysis::{Answer, Context, Request};
use corpus_model::Kind;
use corpus_query::{Error, Options, Search, Stop, Strategy, Wanted};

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
        let layers = Layer::all_of(edition.index.catalog());
        let translation = match self.is_advanced {
            true => fcsql::translate(&self.query, edition.index.catalog()).map(|query| (query, None)),
            false => cql::translate(&self.query),
        };
        let (query, terms) = match translation {
            Ok(translation) => translation,
            Err(diagnostic) => return Ok(Err(diagnostic)),
        };
        let (total, records) = match self.find(edition, stop, &query, terms.as_deref()) {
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

    fn find<'e>(
        &self,
        edition: &'e Edition,
        stop: Stop,
        query: &str,
        terms: Option<&str>,
    ) -> Result<(u64, Vec<Record<'e>>), Refusal> {
        let mut options = Options::default();
        // Neither language can name a pause or event, so none may break a phrase.
        options.skip = Kind::ALL.into_iter().filter(|kind| !kind.has_text()).collect();
        options.strategy = if self.is_advanced { Strategy::Standard } else { Strategy::All };
        options.stop = stop;
        let (search, mut records) = (Search::new(&edition.index, query, &options)?, Vec::new());
        if !self.is_meant {
            return Ok((0, records));
        }
        let mut request = Request::default();
        (request.context, request.offset, request.limit) = (Context::Contribution, self.start - 1, Some(self.most));
        let tally = Answer::new(&search, &request)?.for_each_placed_hit(|hit| {
            records.extend(Record::of(&hit, &edition.index));
            Ok(())
        })?;
        if let Some(terms) = terms {
            mark_terms(&Search::new(&edition.index, terms, &options)?, &mut records)?;
        }
        Ok((tally.hits(&search)?, records))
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

/// Where each record is a whole contribution, marks the terms in it instead of all its words.
fn mark_terms(terms: &Search, records: &mut [Record]) -> Result<(), Error> {
    let mut marks = vec![Vec::new(); records.len()];
    if let Some(last) = records.len().checked_sub(1) {
        terms.for_each_batch(Wanted::Positions, |batch| {
            for (record, marks) in records.iter().zip(&mut marks) {
                if std::ptr::eq(record.segment, batch.segment) {
                    let own = &batch.hits[batch.hits.partition_point(|hit| hit.first < record.extent.start)..];
                    let own = own.iter().take_while(|hit| hit.first < record.extent.end);
                    marks.extend(own.map(|hit| hit.first..hit.last + 1));
                }
            }
            let is_past = batch.hits.last().is_some_and(|hit| hit.first >= records[last].extent.end);
            if is_past && !marks[last].is_empty() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
    }
    records
        .iter_mut()
        .zip(marks)
        .filter(|(_, marks)| !marks.is_empty())
        .for_each(|(record, marks)| record.marks = marks);
    Ok(())
}
