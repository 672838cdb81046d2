//! The hits as a tier for ELAN, in a document for each recording.

use std::io::Write;
use std::path::Path;

use corpus_analysis::{Answer, Concordance, Error, Line, Tally};
use corpus_formats::export::OWN_EAF_PROPERTY;
use corpus_formats::export::eaf::Eaf;
use corpus_model::{Attributes, Media};

use super::Style;
use super::folder::{Folder, Report};
use super::terminal::counted;

const TIER: &str = "hits";

/// Start and end in seconds, and the match.
type Annotations = Vec<(f64, f64, String)>;

/// Hands over the timed hits of each transcript, and counts the others.
fn for_each_transcript(
    concordance: &Concordance,
    mut take: impl FnMut(usize, u32, Annotations) -> Result<(), Error>,
) -> Result<(Tally, u64), Error> {
    let (mut open, mut untimed) = (None::<(usize, u32, Annotations)>, 0);
    let tally = concordance.for_each_in_corpus_order(|found, line: Line| {
        let Some(period) = line.period() else {
            untimed += 1;
            return Ok(());
        };
        if let Some((segment, transcript, done)) =
            open.take_if(|open| (open.0, open.1) != (found.segment, line.transcript))
        {
            take(segment, transcript, done)?;
        }
        let (.., annotations) = open.get_or_insert((found.segment, line.transcript, Vec::new()));
        annotations.push((period.start as f64 / 1000.0, period.end as f64 / 1000.0, line.label()));
        Ok(())
    })?;
    open.map_or(Ok(()), |(segment, transcript, done)| take(segment, transcript, done))?;
    Ok((tally, untimed))
}

/// ELAN chooses its player by the type.
fn link(path: &Path, offset: f64) -> Media {
    let mime_type = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("mp4") => "video/mp4",
        Some("mov" | "mpg" | "mpeg" | "avi" | "webm" | "mkv") => "video/*",
        _ => "audio/*",
    };
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into()).to_string_lossy().replace('\\', "/");
    let path = path.replace("//?/UNC/", "//").replace("//?/", "");
    // As ELAN writes them: `file:///C:/a.wav`, but `file://server/share/a.wav`.
    let is_share = cfg!(windows) && path.starts_with("//");
    let url = format!("file://{}{}", if is_share { "" } else { "/" }, path.trim_start_matches('/'));
    Media { url, mime_type: mime_type.into(), offset }
}

fn document(style: &Style, media: &[Media], annotations: Annotations) -> String {
    let (mut eaf, mut properties) = (Eaf::default(), Attributes::default());
    let facts: Vec<_> = style.provenance.iter().map(|(name, value)| format!("{name}: {value}")).collect();
    properties.set(OWN_EAF_PROPERTY, facts.join("\n"));
    eaf.add_values(TIER, annotations);
    eaf.finish(media, &properties)
}

fn media(answer: &Answer, style: &Style, segment: usize, transcript: u32) -> Result<Vec<Media>, Error> {
    let segment = &answer.concordance("ELAN files")?.search.index().segments()[segment];
    let files = style.recordings.iter().flat_map(|recordings| crate::files_of(recordings, segment, transcript));
    let found: Vec<_> = files.take(1).map(|(file, offset)| link(&file, offset)).collect();
    Ok(if found.is_empty() { segment.transcripts().media(transcript) } else { found })
}

/// Writes `NAME.hits.eaf` for each transcript with hits.
pub fn write_eaf_folder(answer: &Answer, folder: &Path, style: &Style) -> Result<Report, Error> {
    let concordance = answer.concordance("ELAN files")?;
    let (mut folder, mut report) = (Folder::create(folder)?, Report::default());
    let (_, untimed) = for_each_transcript(concordance, |segment, transcript, annotations| {
        let name = concordance.search.index().segments()[segment].transcripts().name(transcript);
        let document = document(style, &media(answer, style, segment, transcript)?, annotations);
        let file = format!("{}.{TIER}.eaf", folder.stem(name));
        folder.refuse_foreign(&file, OWN_EAF_PROPERTY)?;
        report.written += 1;
        folder.write(&file, document.as_bytes())
    })?;
    report.left_out.extend((untimed > 0).then(|| format!("{} without a time", counted(untimed, "hit"))));
    Ok(report)
}

/// One document, so the hits must be in one recording.
pub(crate) fn write(answer: &Answer, style: &Style, out: &mut dyn Write) -> Result<Tally, Error> {
    const FIX: &str = "Name a folder, as in --format eaf --output hits";
    let mut only = None;
    let (tally, untimed) =
        for_each_transcript(answer.concordance("ELAN files")?, |segment, transcript, hits| {
            match only.replace(document(style, &media(answer, style, segment, transcript)?, hits)) {
                None => Ok(()),
                Some(_) => Err(Error::Refused(format!(
                    "an ELAN file is for one recording, and the hits are in several. {FIX}"
                ))),
            }
        })?;
    if untimed > 0 {
        let untimed = counted(untimed, "hit");
        return Err(Error::Refused(format!("ELAN cannot show {untimed} without a time. {FIX}, to write the others")));
    }
    out.write_all(only.unwrap_or_else(|| document(style, &[], Vec::new())).as_bytes())?;
    Ok(tally)
}
