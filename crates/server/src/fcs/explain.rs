//! The operation `explain`, with CLARIN's endpoint description.

use axum::http::Uri;
use corpus::Corpus;
use corpus::XmlWriter as Writer;

use super::layers::Layer;
use super::record::{self, views};
use super::sru::{self, Envelope, Version, element};
use super::{ALWAYS_NEW, Resource};
use crate::edition::Edition;
use crate::{Refusal, limits};

const SCHEMA: &str = "http://explain.z3950.org/dtd/2.0/";

pub(super) fn answer(
    envelope: Envelope,
    resource: &Resource,
    edition: &Edition,
    wants_description: bool,
) -> Result<String, Refusal> {
    let mut xml = envelope.begin();
    write_record(&mut xml, envelope, resource);
    if wants_description {
        let languages = edition.corpus.languages()?;
        let version = if resource.path == ALWAYS_NEW { Version::Two } else { envelope.version };
        describe(xml.open("sru:extraResponseData"), version, resource, &edition.corpus, &languages);
        xml.close();
    }
    Ok(sru::finish(xml))
}

pub(super) fn write_record(xml: &mut Writer, envelope: Envelope, resource: &Resource) {
    let url: Uri = resource.url.parse().unwrap_or_default();
    let transport = url.scheme_str().unwrap_or("http");
    envelope.write_record(xml, SCHEMA, None, |xml| {
        xml.open("zr:explain").attribute("xmlns:zr", SCHEMA);
        xml.open("zr:serverInfo").attribute("protocol", "SRU").attribute("version", envelope.version.name());
        xml.attribute("transport", transport);
        element(xml, "zr:host", url.host().unwrap_or_default());
        element(xml, "zr:port", url.port_u16().unwrap_or(if transport == "https" { 443 } else { 80 }));
        element(xml, "zr:database", format!("{}{}", url.path().trim_start_matches('/'), &resource.path[1..]));
        xml.close().open("zr:databaseInfo");
        write_title(xml, &resource.title);
        xml.close().open("zr:schemaInfo");
        xml.open("zr:schema").attribute("identifier", record::SCHEMA).attribute("name", "fcs");
        write_title(xml, "CLARIN Federated Content Search");
        xml.close().close().open("zr:configInfo");
        let (default, most) = (limits::FCS_DEFAULT_RECORDS.to_string(), limits::FCS_RECORDS.to_string());
        xml.open("zr:default").attribute("type", "numberOfRecords").text(&default).close();
        xml.open("zr:setting").attribute("type", "maximumRecords").text(&most).close();
        xml.close().close();
    });
}

fn write_title(xml: &mut Writer, title: &str) {
    xml.open("zr:title").attribute("lang", "en").attribute("primary", "true").text(title).close();
}

/// A client of SRU 1.2 knows FCS 1.0, which has neither layers nor advanced search.
fn describe(xml: &mut Writer, version: Version, resource: &Resource, corpus: &Corpus, languages: &[&str]) {
    let is_advanced = version == Version::Two;
    let layers = if is_advanced { Layer::all_of(corpus.summary().catalog) } else { Vec::new() };
    xml.open("ed:EndpointDescription").attribute("xmlns:ed", "http://clarin.eu/fcs/endpoint-description");
    xml.attribute("version", if is_advanced { "2" } else { "1" }).open("ed:Capabilities");
    for search in std::iter::once("basic").chain(is_advanced.then_some("advanced")) {
        element(xml, "ed:Capability", format!("http://clarin.eu/fcs/capability/{search}-search"));
    }
    xml.close().open("ed:SupportedDataViews");
    for view in views(version) {
        xml.open("ed:SupportedDataView").attribute("id", view).attribute("delivery-policy", "send-by-default");
        xml.text(&record::media_type(view)).close();
    }
    xml.close();
    if is_advanced {
        xml.open("ed:SupportedLayers");
        for layer in &layers {
            xml.open("ed:SupportedLayer").attribute("id", layer.name).attribute("result-id", &layer.uri());
            xml.text(layer.name).close();
        }
        xml.close();
    }
    xml.open("ed:Resources").open("ed:Resource").attribute("pid", &resource.pid);
    xml.open("ed:Title").attribute("xml:lang", "en").text(&resource.title).close();
    element(xml, "ed:LandingPageURI", &resource.url);
    xml.open("ed:Languages");
    for language in if languages.is_empty() { &["und"] } else { languages } {
        element(xml, "ed:Language", language);
    }
    xml.close().open("ed:AvailableDataViews").attribute("ref", &views(version).join(" ")).close();
    if is_advanced {
        let names: Vec<_> = layers.iter().map(|layer| layer.name).collect();
        xml.open("ed:AvailableLayers").attribute("ref", &names.join(" ")).close();
    }
    xml.close().close().close();
}
