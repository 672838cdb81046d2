//! Writes the fixed-depth profile, so that reading it gives the same transcript.

mod body;
mod header;
mod ids;
mod spans;
mod times;

use corpus_model::Transcript;

use crate::Written;
use crate::xml::Writer;
use ids::Ids;

pub(super) const NAMESPACE: &str = "http://www.tei-c.org/ns/1.0";

/// With `standoff`, `norm`, `lemma` and `pos` are written as `spanGrp`.
pub(crate) fn write(transcript: &Transcript, standoff: bool) -> Written {
    let mut written = Written::default();
    for (name, count) in &transcript.original.left_out {
        written.lose(name, *count);
    }
    let mut header = header::parse(transcript);
    let mut ids = Ids::new(transcript, &header);
    let root_id = transcript.metadata.get("id").and_then(|id| ids.claim(id));
    let speakers = header::complete(&mut header, transcript, root_id.as_deref(), &mut ids);
    let times = times::Times::new(transcript, &mut ids, &mut written);

    let mut out = Writer::document();
    out.open("TEI").attribute("xmlns", NAMESPACE).attribute("xml:id", root_id.as_deref().unwrap_or_default());
    header::write(&mut out, &header, &transcript.original.namespaces);
    body::Body::new(transcript, standoff, speakers, &times, &mut ids, &mut out, &mut written).write();
    out.close();
    written.lose("ids that are used twice or are no XML names (replaced)", ids.replaced);
    written.text = out.finish();
    written
}
