//! A folder of tagged files, one for each transcript and named like it.

use std::path::{Path, PathBuf};

use corpus_formats::export::conllu::write_untagged;
use corpus_formats::{Context, Document, Error, Fault, xml};
use corpus_model::Transcript;

use crate::labels::{self, Existing};
use crate::tcf;

/// WebLicht offers its results as `.xml`.
const EXTENSIONS: [&str; 4] = ["conllu", "tcf", "tcf.xml", "xml"];

static NO_ANNOTATIONS: Fault = Fault::warning(
    "no-annotations",
    "transcripts that got no lemmas or tags from the folder of annotations",
    "Put a tagged file there that is named like the transcript, with the ending .conllu or .tcf, or an aligner's .TextGrid.",
);

/// Replaces a transcript's labels by those in its file below `folder`. Returns whether it has one.
/// `source` is the transcript's own file. Lacking labels are reported if they `are_expected`.
pub fn merge(
    folder: &Path,
    transcript: &mut Transcript,
    source: &Path,
    are_expected: bool,
    context: &mut Context,
) -> Result<bool, Error> {
    let candidates: Vec<PathBuf> =
        EXTENSIONS.iter().map(|extension| folder.join(format!("{}.{extension}", transcript.name))).collect();
    context.dependencies.extend(candidates.iter().cloned());
    let positions = write_untagged(transcript, &mut String::new());
    let mut lack = format!("there is no {}, and no .tcf of that name", candidates[0].display());
    // The file that was sent to the tagger may lie beside the one that came back.
    for path in candidates.iter().filter(|path| path.is_file() && *path != source) {
        let mut document = Document::open(path, None)?;
        let labelled = match xml::root_name(&document.text) {
            Some(_) => tcf::read(&mut document)?,
            None => labels::from_conllu(&document)?,
        };
        let surplus = labelled
            .get(positions.len())
            .map(|one| (positions.len(), format!("\"{}\" after the transcript's last token", one.token.word)));
        if let Some((index, difference)) = labels::first_difference(transcript, &positions, &labelled).or(surplus) {
            let offset = labelled.get(index).map_or(document.text.len(), |one| one.offset);
            let fix = "Convert the transcript again, and tag that file without tokenising it.";
            return Err(document.error(
                offset,
                format!("these are not the tokens of {}: here is {difference}", transcript.name),
                fix,
            ));
        }
        if labels::has_any(&labelled) {
            for flaw in labels::copy(&labelled, transcript, &positions, Existing::AreReplaced) {
                context.report(flaw.fault, flaw.offset, flaw.message);
            }
            context.locate(&document);
            return Ok(true);
        }
        lack = format!("{} has none", path.display());
    }
    if are_expected {
        context.report_file(&NO_ANNOTATIONS, source, lack);
    }
    Ok(false)
}
