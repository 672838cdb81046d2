//! Files that differ only in extension are one transcript: the richest format that has speech is read.

use std::cell::LazyCell;
use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::Duration;

use corpus_formats::doubts::NEWER_TWIN;
use corpus_formats::tei::Header;
use corpus_formats::xml::Element;
use corpus_formats::{Context, Document};
use corpus_model::Transcript;

use crate::metadata::PersonList;
use crate::names::{self, Roots};
use crate::{Error, Fault, Format, Source};

/// More sets of twins than this are only counted.
const SETS_NAMED: usize = 3;

/// An export is written within this time of its original.
const SAVED_TOGETHER: Duration = Duration::from_secs(60);

static SILENT_TWIN: Fault = Fault::note(
    "silent-twin",
    "files without speech, for which another file of the same name is read",
    "A TEI header among them gives its metadata to that transcript.",
);

/// Keeps one source of each set, with the others as its [`Source::twins`].
pub(crate) fn merge(transcripts: Vec<Source>) -> Vec<Source> {
    let mut sets: BTreeMap<PathBuf, Vec<Source>> = BTreeMap::new();
    for source in transcripts {
        let (path, name) = (&source.path, source.path.file_name().and_then(|name| name.to_str()));
        let key = name.map_or(path.clone(), |name| path.with_file_name(format!("{}.", names::stem(name))));
        sets.entry(key).or_default().push(source);
    }
    let richest = |mut set: Vec<Source>| {
        // ParlaMint has each sitting as `.xml` and, with tags, as `.ana.xml`.
        set.sort_by_key(|twin| (twin.format, !twin.name.ends_with(".ana")));
        let first = set.remove(0);
        Source { twins: set.into_iter().filter_map(|twin| Some((twin.path, twin.format?))).collect(), ..first }
    };
    sets.into_values().map(richest).collect()
}

/// Divides files that cannot be read into those whose original is in the corpus, in any folder, and the rest.
pub(crate) fn find_originals<T>(
    derived: Vec<T>,
    path: impl Fn(&T) -> &PathBuf,
    transcripts: &[Source],
) -> (Vec<T>, Vec<T>) {
    let stem = |path: &Path| names::stem(&path.file_name().unwrap_or_default().to_string_lossy()).to_owned();
    let originals: LazyCell<HashSet<String>, _> =
        LazyCell::new(|| transcripts.iter().map(|source| stem(&source.path)).collect());
    derived.into_iter().partition(|file| {
        let stem = stem(path(file));
        // EXMARaLDA saves the segments of `a.exb` as `a_s.exs`.
        originals.contains(&stem) || stem.strip_suffix("_s").is_some_and(|stem| originals.contains(stem))
    })
}

pub(crate) fn notes(sources: &[Source], roots: &Roots) -> Vec<String> {
    let mut with_twins = sources.iter().filter(|source| !source.twins.is_empty());
    let note = |source: &Source| {
        let twins: Vec<String> = source.twins.iter().map(|(path, _)| roots.relative(path)).collect();
        let (first, twins) = (roots.relative(&source.path), twins.join(" and "));
        format!("{first} and {twins} are one transcript; only the first that has speech is read")
    };
    let mut notes: Vec<String> = with_twins.by_ref().take(SETS_NAMED).map(note).collect();
    if let more @ 1.. = with_twins.count() {
        notes.push(format!("transcripts that are likewise there in several formats: {more} more"));
    }
    notes
}

/// Doubts a source that has been read, if a twin that was passed over has been changed since.
pub(crate) fn doubt_newer(source: &Source, context: &mut Context) {
    for (path, _) in &source.twins {
        context.dependencies.push(path.clone());
        let modified = path.metadata().and_then(|metadata| metadata.modified());
        if modified.is_ok_and(|modified| modified > source.modified + SAVED_TOGETHER) {
            let [newer, read] = [path, &source.path].map(|path| path.file_name().unwrap_or_default().display());
            context.report_file(&NEWER_TWIN, &source.path, format!("{newer} is newer, and {read} is read"));
        }
    }
}

/// Reads the first twin that has speech, for a source that has none.
pub(crate) fn read_in_place_of(source: &Source, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    for (path, format) in &source.twins {
        context.dependencies.push(path.clone());
        let mut transcripts = format.read(format.open(path, context)?, context)?;
        if transcripts.is_empty() {
            continue;
        }
        let message = format!("{} is read", path.file_name().unwrap_or_default().display());
        context.report_file(&SILENT_TWIN, &source.path, message);
        if source.format == Some(Format::Tei) {
            add_header(&source.path, &mut transcripts, context)?;
        }
        return Ok(transcripts);
    }
    Ok(Vec::new())
}

fn add_header(path: &Path, transcripts: &mut [Transcript], context: &Context) -> Result<(), Error> {
    let (root, mut header) =
        (Element::parse(&mut Document::open(path, context.settings.encoding)?)?, Header::default());
    root.find("teiHeader").into_iter().for_each(|element| header.add(element));
    let persons = PersonList::of_persons(path.into(), header.persons, true);
    for transcript in transcripts {
        header.metadata.iter().for_each(|(key, value)| transcript.metadata.set(key, value));
        transcript.media.extend(header.media.iter().cloned());
        for speaker in &mut transcript.speakers {
            // As in any header, an id such as `L1` does not identify a person beyond this transcript.
            if persons.join(speaker) {
                speaker.identity = speaker.metadata.get("idno").unwrap_or_default().into();
            }
        }
    }
    Ok(())
}
