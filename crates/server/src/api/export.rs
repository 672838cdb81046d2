//! Results as files. Each is written whole before its first byte is sent, so a download that
//! fails is an error, and never a file with too few rows.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::sync::Arc;

use axum::body::Body;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, header};
use axum::response::Response;
use corpus::request::choose;
use corpus::{Answer, Format, Hits, Output};
use http_body_util::BodyExt;
use tempfile::TempDir;

use super::capped::Capped;
use super::question::{self, EXPORT, at_most};
use super::{archive, media};
use crate::edition::Edition;
use crate::parameters::Parameters;
use crate::{Access, Refusal, Site, limits};

const RESULT: &str = "result";

#[derive(Clone, Copy, PartialEq)]
enum Product {
    Rows(Format),
    Plot,
    Clips,
}

impl Product {
    fn all() -> Vec<Product> {
        Format::ALL.into_iter().map(Product::Rows).chain([Product::Plot, Product::Clips]).collect()
    }

    fn name(self) -> &'static str {
        match self {
            Product::Rows(format) => format.name(),
            Product::Plot => "svg",
            Product::Clips => "clips",
        }
    }

    fn extension_and_type(self) -> (&'static str, &'static str) {
        match self {
            Product::Rows(Format::Jsonl) => ("jsonl", "application/x-ndjson"),
            Product::Rows(Format::Csv) => ("csv", "text/csv; charset=utf-8"),
            Product::Rows(Format::Tsv) => ("tsv", "text/tab-separated-values; charset=utf-8"),
            Product::Rows(Format::Xlsx) => {
                ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
            }
            Product::Rows(Format::Docx) => {
                ("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document")
            }
            Product::Rows(Format::Html) => ("html", "text/html; charset=utf-8"),
            Product::Rows(Format::Eaf) | Product::Clips => ("zip", "application/zip"),
            Product::Rows(_) => ("txt", "text/plain; charset=utf-8"),
            Product::Plot => ("svg", "image/svg+xml"),
        }
    }
}

struct Export {
    request: corpus::Request,
    product: Product,
    output: Output,
    padding: f64,
}

impl Export {
    fn read(mut parameters: Parameters) -> Result<Export, Refusal> {
        let (request, mut output) = (question::read(&mut parameters, EXPORT)?, Output::default());
        let format = parameters.text("format")?;
        let product = choose("format", format.as_deref().unwrap_or("csv"), &Product::all(), Product::name)?;
        if let Product::Rows(format) = product {
            output.format = format;
        }
        output.is_file = true;
        let padding = parameters.parsed("padding", "seconds, such as 0.5")?.unwrap_or(0.5_f64);
        let padding = at_most("padding", padding.max(0.0), limits::CLIP_SECONDS)?;
        parameters.finish()?;
        Ok(Export { request, product, output, padding })
    }

    /// A longer export is refused, not cut short.
    fn refuse_too_many(&self, hits: &Hits, answer: &Answer) -> Result<(), Refusal> {
        let request = &self.request;
        let most = if self.product == Product::Clips { limits::CLIPS } else { limits::EXPORT_ROWS };
        let is_short = request.limit.into_iter().chain(request.sample).any(|rows| rows <= most);
        let allowed = most.saturating_add(request.offset);
        let is_too_many = match answer.table_rows() {
            _ if is_short || self.product == Product::Plot => false,
            Some(rows) => rows > allowed,
            None if request.having.is_empty() => hits.are_more_than(allowed)?,
            None => hits.count()? > allowed,
        };
        let message = format!("this export takes at most {most} rows here. Draw a sample, or use corpus-query");
        if is_too_many { Err(Refusal::beyond_limit(message)) } else { Ok(()) }
    }

    fn write(&self, hits: &Hits, edition: &Edition, folder: &Path) -> Result<(), Refusal> {
        let mut answer = hits.answer()?;
        self.refuse_too_many(hits, &answer)?;
        let (file, parts) = (File::create(folder.join(RESULT))?, folder.join("parts"));
        let mut out = Capped::new(BufWriter::new(&file), limits::EXPORT_BYTES);
        match self.product {
            Product::Plot => answer.plot(&mut out)?,
            Product::Clips => {
                archive::refuse_long_clips(&answer, self.padding)?;
                let report = answer.cut_clips(&parts, self.padding, &edition.recordings)?;
                archive::pack(&parts, &report, &file)?;
            }
            Product::Rows(Format::Eaf) => {
                archive::pack(&parts, &answer.write_eaf_folder(&parts, &self.output)?, &file)?
            }
            Product::Rows(_) => drop(answer.write(&self.output, &mut out)?),
        }
        Ok(out.flush()?)
    }
}

pub(super) async fn download(State(site): State<Arc<Site>>, parameters: Parameters) -> Result<Response, Refusal> {
    let mut export = Export::read(parameters)?;
    let slot = (site.downloads.clone().try_acquire_owned())
        .map_err(|_| Refusal::busy(format!("{} exports are under way", limits::DOWNLOADS)))?;
    let stem = match &export.request {
        request if request.freq.is_some() => "frequencies",
        request if request.collocates.is_some() => "collocates",
        request if request.keywords.is_some() => "keywords",
        _ if export.product == Product::Clips => "clips",
        _ => "hits",
    };
    let ((extension, kind), is_local) = (export.product.extension_and_type(), site.settings.access == Access::Local);
    export.output.corpus_name = site.settings.title.clone();
    let folder = site.work(move |edition, stop| {
        // Paths on this computer are of use to nobody else.
        export.output.recordings = is_local.then(|| edition.recordings.clone());
        let hits = question::ask(&edition.corpus, &export.request, stop)?;
        let folder = TempDir::with_prefix("corpus-serve-")?;
        export.write(&hits, edition, folder.path()).map(|()| folder)
    });
    let folder = folder.await?;
    let mut response = media::send_file(&folder.path().join(RESULT), kind, Request::new(Body::empty())).await?;
    let name = HeaderValue::try_from(format!("attachment; filename=\"{stem}.{extension}\""));
    response.headers_mut().extend(name.map(|name| (header::CONTENT_DISPOSITION, name)));
    response.headers_mut().remove(header::ACCEPT_RANGES);
    let kept_until_sent = (folder, slot);
    Ok(response.map(|body| {
        Body::new(body.map_frame(move |frame| {
            let _kept = &kept_until_sent;
            frame
        }))
    }))
}
