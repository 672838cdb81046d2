//! Adds segments to an index folder, and commits them in one step.

use std::collections::{BTreeSet, HashSet};
use std::fs::File;
use std::path::{Path, PathBuf};

use tantivy::index::SegmentId;
use tantivy::indexer::{AddOperation, SegmentWriter};
use tantivy::{IndexMeta, SegmentMeta};

use super::manifest::{FileStamp, Manifest};
use super::{Index, LeftOut, Run, directory, folder, open_segment};
use crate::segment::{EXTENSION, SegmentBuilder, schema};
use crate::{EncodedTranscript, Error, Segment};

/// Keeps positions far from the end of `u32`, so that arithmetic on them cannot overflow.
const MOST_TOKENS_IN_A_SEGMENT: u64 = 1 << 30;
/// Sizes the first hash table of tantivy's full-text index, which grows as needed.
const FULL_TEXT_MEMORY: usize = 1 << 20;

struct OpenSegment {
    writer: SegmentWriter,
    segment: tantivy::Segment,
    tokens: u64,
}

pub struct IndexWriter {
    path: PathBuf,
    tantivy_index: tantivy::Index,
    previous: Option<Index>,
    /// Why the commit in the folder cannot be built on, if so.
    damage: Option<Error>,
    memory_budget: usize,
    open: Option<OpenSegment>,
    written: Vec<SegmentMeta>,
    /// The files that stay when the writer ends; unknown while the commit is damaged.
    needed: Option<BTreeSet<String>>,
    _lock: File,
}

fn meta(segments: Vec<SegmentMeta>) -> IndexMeta {
    IndexMeta {
        segments,
        persisted_custom_extensions: vec![EXTENSION.into()],
        ..IndexMeta::with_schema(schema())
    }
}

impl IndexWriter {
    /// Locks the folder; with `wait`, after any other build has finished. A segment is closed
    /// before it needs more than `memory_budget` bytes.
    pub fn open(path: &Path, memory_budget: usize, wait: bool) -> Result<IndexWriter, Error> {
        let lock = folder::claim(path, wait)?;
        let (previous, damage) = match Index::open(path) {
            Ok(index) => (Some(index), None),
            Err(Error::NoIndex(_)) => (None, None),
            Err(damage @ Error::Damaged { .. }) => (None, Some(damage)),
            Err(error) => return Err(error),
        };
        let files = previous
            .iter()
            .flat_map(|index| index.manifest.files.keys().cloned());
        let needed =
            (damage.is_none() || !path.join(folder::META_FILE).exists()).then(|| files.collect());
        let tantivy_index = directory::open(path, Manifest::default().seal(meta(Vec::new())))
            .map_err(Error::writing(path))?;
        let writer = IndexWriter {
            path: path.into(),
            tantivy_index,
            previous,
            damage,
            memory_budget,
            open: None,
            written: Vec::new(),
            needed,
            _lock: lock,
        };
        writer.tidy();
        Ok(writer)
    }

    /// The commit that this one will replace, unless there is none or it is damaged.
    pub fn previous(&self) -> Option<&Index> {
        self.previous.as_ref()
    }

    pub fn damage(&self) -> Option<&Error> {
        self.damage.as_ref()
    }

    /// Reads the previous commit against its checksums, and does not build on it if one is wrong.
    pub fn verify_previous(&mut self) {
        let mut files = self.previous.iter().flat_map(|index| &index.manifest.files);
        if let Some(damage) =
            files.find_map(|(name, stamp)| stamp.check_content(&self.path.join(name)).err())
        {
            (self.previous, self.damage) = (None, Some(damage));
        }
    }

    /// Transcripts may come in any order; that of their names makes queries fastest.
    pub fn add(&mut self, mut transcript: EncodedTranscript) -> Result<(), Error> {
        let is_full = |open: &OpenSegment| {
            open.tokens + u64::from(transcript.tokens) > MOST_TOKENS_IN_A_SEGMENT
                || open.writer.mem_usage() > self.memory_budget
        };
        if self.open.as_ref().is_some_and(is_full) {
            self.close_segment()?;
        }
        let open = match &mut self.open {
            Some(open) => open,
            none => {
                let segment = self.tantivy_index.new_segment();
                let writer = SegmentWriter::for_segment(FULL_TEXT_MEMORY, segment.clone())
                    .map_err(Error::writing(&self.path))?;
                none.insert(OpenSegment {
                    writer,
                    segment,
                    tokens: 0,
                })
            }
        };
        open.tokens += u64::from(transcript.tokens);
        let document = std::mem::take(&mut transcript.span_words);
        open.writer
            .add_document(AddOperation {
                opstamp: 0,
                document,
            })
            .map_err(Error::writing(&self.path))?;
        let plugin = open.writer.custom_plugin_writer_mut(EXTENSION);
        let builder =
            plugin.and_then(|plugin| plugin.as_any_mut().downcast_mut::<SegmentBuilder>());
        builder
            .expect("the plugin is registered on opening")
            .append(transcript);
        Ok(())
    }

    /// Writes the transcripts added so far as a segment. They count once they are committed.
    pub fn close_segment(&mut self) -> Result<(), Error> {
        if let Some(OpenSegment {
            writer, segment, ..
        }) = self.open.take()
        {
            let documents = writer.max_doc();
            writer.finalize().map_err(Error::writing(&self.path))?;
            self.written
                .push(segment.with_max_doc(documents).meta().clone());
        }
        Ok(())
    }

    /// Makes the index hold the transcripts that `keep_old` picks from the previous commit, and
    /// those that `keep_new` picks from the added ones; each is given a transcript's source.
    pub fn commit(
        mut self,
        keep_old: impl Fn(&str) -> bool,
        keep_new: impl Fn(&str) -> bool,
        left_out: Vec<LeftOut>,
        sources_record: &[u8],
    ) -> Result<Index, Error> {
        self.close_segment()?;
        let opened = self
            .written
            .iter()
            .map(|meta| open_segment(&self.path, &self.tantivy_index.segment(meta.clone())));
        let new_segments: Vec<Segment> = opened.collect::<Result<_, _>>()?;

        let mut kept: Vec<(&SegmentMeta, &Segment, u32)> = Vec::new();
        if let Some(previous) = &self.previous {
            for run in previous.runs() {
                let (meta, segment) = (
                    &previous.segment_metas[run.segment],
                    &previous.segments[run.segment],
                );
                let numbers = run
                    .transcripts
                    .clone()
                    .filter(|&number| keep_old(segment.transcripts.source(number)));
                kept.extend(numbers.map(|number| (meta, segment, number)));
            }
        }
        for (meta, segment) in self.written.iter().zip(&new_segments) {
            let numbers =
                (0..meta.max_doc()).filter(|&number| keep_new(segment.transcripts.source(number)));
            kept.extend(numbers.map(|number| (meta, segment, number)));
        }
        let (mut manifest, segments) = describe(kept);
        manifest.left_out = left_out;
        manifest.sources_file = format!(
            "{}.{}",
            SegmentId::generate_random().uuid_string(),
            folder::SOURCES_EXTENSION
        );
        folder::write_durably(&self.path.join(&manifest.sources_file), sources_record)?;

        let meta = meta(segments);
        let segment_files = meta
            .list_segment_files()
            .into_iter()
            .map(|name| name.to_string_lossy().into_owned());
        for name in segment_files.chain([manifest.sources_file.clone()]) {
            let path = self.path.join(&name);
            match self
                .previous
                .as_ref()
                .and_then(|previous| previous.manifest.files.get(&name))
            {
                Some(&stamp) => manifest.files.insert(name, stamp),
                None if path.exists() => manifest
                    .files
                    .insert(name, FileStamp::of(&path).map_err(Error::reading(&path))?),
                None => None,
            };
        }
        folder::replace_meta(&self.path, &manifest.seal(meta))?;
        self.needed = Some(manifest.files.into_keys().collect());
        Index::open(&self.path)
    }

    /// Leaves the index as it is, and gives it.
    pub fn into_previous(mut self) -> Option<Index> {
        self.previous.take()
    }

    fn tidy(&self) {
        if let Some(needed) = &self.needed {
            folder::tidy(&self.path, |name| needed.contains(name));
        }
    }
}

impl Drop for IndexWriter {
    fn drop(&mut self) {
        // Windows removes no file that is open or mapped.
        (self.previous, self.open) = (None, None);
        self.tidy();
    }
}

/// The manifest of these transcripts, still without files, and the segments that they are in.
fn describe(mut transcripts: Vec<(&SegmentMeta, &Segment, u32)>) -> (Manifest, Vec<SegmentMeta>) {
    transcripts.sort_by_cached_key(|&(_, segment, number)| {
        (
            segment.transcripts.name(number),
            segment.transcripts.source(number),
        )
    });
    let (mut manifest, mut segments, mut catalogs) = (
        Manifest::default(),
        Vec::<SegmentMeta>::new(),
        HashSet::new(),
    );
    for (meta, segment, number) in transcripts {
        let place = segments
            .iter()
            .rposition(|known| known.id() == meta.id())
            .unwrap_or_else(|| {
                segments.push(meta.clone());
                segments.len() - 1
            });
        match manifest.runs.last_mut() {
            Some(run) if run.segment == place && run.transcripts.end == number => {
                run.transcripts.end += 1
            }
            _ => manifest.runs.push(Run {
                segment: place,
                transcripts: number..number + 1,
            }),
        }
        manifest.tokens += segment.transcripts.bounds.range(number).len() as u64;
        manifest.words += u64::from(segment.transcripts.words.get(number));
        let catalog = segment.transcripts.catalog_json(number);
        if catalogs.insert(catalog) {
            manifest
                .catalog
                .merge(serde_json::from_str(catalog).unwrap_or_default());
        }
    }
    (manifest, segments)
}
