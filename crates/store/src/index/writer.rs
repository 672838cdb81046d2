//! Adds segments to an index folder, and commits them in one step.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use tantivy::directory::MmapDirectory;
use tantivy::index::SegmentId;
use tantivy::indexer::{AddOperation, SegmentWriter};
use tantivy::{IndexMeta, SegmentMeta};

use super::claim::Claim;
use super::commit::Commit;
use super::manifest::{FORMAT_VERSION, Manifest};
use super::order::describe;
use super::{Index, LeftOut, Membership, directory, folder, mapped};
use crate::file::FileStamp;
use crate::segment::{EXTENSION, SegmentBuilder, schema};
use crate::{EncodedTranscript, Error, Segment};

/// Keeps positions far from the end of `u32`, so that arithmetic on them cannot overflow.
const LONGEST_ROW: u64 = 1 << 30;
/// Sizes the first hash table of tantivy's full-text index, which grows as needed.
const FULL_TEXT_MEMORY: usize = 1 << 20;

struct OpenSegment {
    writer: SegmentWriter,
    segment: tantivy::Segment,
    /// No row of tokens or units is longer.
    length: u64,
}

/// Nothing that it does shows before [`IndexWriter::commit`].
pub struct IndexWriter {
    path: PathBuf,
    files: MmapDirectory,
    tantivy_index: tantivy::Index,
    /// What the next [`IndexWriter::stage`] builds on: the folder's commit, or the last stage.
    base: Option<Index>,
    is_staged: bool,
    /// Why the commit in the folder cannot be built on, if so.
    damage: Option<Error>,
    memory_budget: usize,
    open: Option<OpenSegment>,
    written: Vec<SegmentMeta>,
    /// The files that stay when the writer ends; unknown while the commit cannot be opened.
    needed: Option<BTreeSet<String>>,
    /// The `meta.json` that this writer found or wrote. Without a lock, another build may replace it.
    known_meta: Option<Vec<u8>>,
    claim: Claim,
}

fn meta(segments: Vec<SegmentMeta>) -> IndexMeta {
    IndexMeta { segments, persisted_custom_extensions: vec![EXTENSION.into()], ..IndexMeta::with_schema(schema()) }
}

impl IndexWriter {
    /// Locks the folder; with `wait`, after any other build has finished. A segment is closed
    /// before it needs more than `memory_budget` bytes.
    pub fn open(path: &Path, memory_budget: usize, wait: bool) -> Result<IndexWriter, Error> {
        let mut claim = Claim::take(path, wait)?;
        let known_meta = folder::read_meta(path).ok();
        let has_commit = path.join(folder::META_FILE).exists();
        let (base, damage) = match Commit::open_latest(path).map(Index::of) {
            Ok(index) => (Some(index), None),
            Err(Error::NoIndex(_)) => (None, None),
            Err(damage @ Error::Damaged(_)) => (None, has_commit.then_some(damage)),
            Err(error) => return Err(error),
        };
        claim.mark()?;
        let names = base.iter().flat_map(|index| index.commits[0].manifest.files.keys().cloned());
        let needed = damage.is_none().then(|| names.collect());
        let files = mapped::directory(path)?;
        let empty = Manifest::default().seal(meta(Vec::new()));
        let writer = IndexWriter {
            path: path.into(),
            tantivy_index: directory::open(path, files.clone(), empty).map_err(Error::writing(path))?,
            files,
            base,
            is_staged: false,
            damage,
            memory_budget,
            open: None,
            written: Vec::new(),
            needed,
            known_meta,
            claim,
        };
        writer.tidy();
        Ok(writer)
    }

    /// What is built on: the last stage, else the folder's commit, if it has a sound one.
    pub fn base(&self) -> Option<&Index> {
        self.base.as_ref()
    }

    /// Why the folder's commit cannot be built on, if it is damaged.
    pub fn damage(&self) -> Option<&Error> {
        self.damage.as_ref()
    }

    /// False on a drive that has no locks. A build then notices another only once that has committed.
    pub fn is_locked(&self) -> bool {
        self.claim.is_locked
    }

    fn is_overtaken(&self) -> bool {
        !self.is_locked() && folder::read_meta(&self.path).ok() != self.known_meta
    }

    /// Builds on nothing. The folder's commit stays until it is replaced.
    pub fn start_anew(&mut self, damage: Option<Error>) {
        self.base = None;
        self.damage = self.damage.take().or(damage);
    }

    /// Transcripts may come in any order; that of their names makes queries fastest.
    pub fn add(&mut self, mut transcript: EncodedTranscript) -> Result<(), Error> {
        let length = u64::from(transcript.longest_row());
        let is_full =
            |open: &OpenSegment| open.length + length > LONGEST_ROW || open.writer.mem_usage() > self.memory_budget;
        if self.open.as_ref().is_some_and(is_full) {
            self.close_segment()?;
        }
        let open = match &mut self.open {
            Some(open) => open,
            none => {
                let segment = self.tantivy_index.new_segment();
                let writer = SegmentWriter::for_segment(FULL_TEXT_MEMORY, segment.clone())
                    .map_err(Error::writing_segment(&self.path))?;
                none.insert(OpenSegment { writer, segment, length: 0 })
            }
        };
        open.length += length;
        let document = std::mem::take(&mut transcript.span_words);
        open.writer.add_document(AddOperation { opstamp: 0, document }).map_err(Error::writing_segment(&self.path))?;
        let plugin = open.writer.custom_plugin_writer_mut(EXTENSION);
        let builder = plugin.and_then(|plugin| plugin.as_any_mut().downcast_mut::<SegmentBuilder>());
        builder.expect("the plugin is registered on opening").append(transcript);
        Ok(())
    }

    /// Writes the transcripts added so far as a segment. They count once they are committed.
    pub fn close_segment(&mut self) -> Result<(), Error> {
        if let Some(OpenSegment { writer, segment, .. }) = self.open.take() {
            let documents = writer.max_doc();
            writer.finalize().map_err(Error::writing_segment(&self.path))?;
            self.written.push(segment.with_max_doc(documents).meta().clone());
        }
        Ok(())
    }

    /// Prepares an index of the transcripts that `keep_old` picks from the base, and those that
    /// `keep_new` picks from the added ones; each is given a transcript's source.
    ///
    /// # Panics
    ///
    /// If the base has an older format. All segments of a commit have one format, so
    /// [`IndexWriter::start_anew`] has to come first then.
    pub fn stage(
        &mut self,
        keep_old: impl Fn(&str) -> bool,
        keep_new: impl Fn(&str) -> bool,
        left_out: Vec<LeftOut>,
        doubts: Vec<super::Doubt>,
        shard: Option<Membership>,
        sources_record: &[u8],
    ) -> Result<(), Error> {
        self.close_segment()?;
        let written = std::mem::take(&mut self.written);
        let sources_file = format!("{}.{}", SegmentId::generate_random().uuid_string(), folder::SOURCES_EXTENSION);
        folder::write_durably(&self.path.join(&sources_file), sources_record)?;
        let mut files = self.stamps(&written, &sources_file)?;
        let open = |meta: &SegmentMeta| {
            let segment = self.tantivy_index.segment(meta.clone());
            mapped::open_segment(&self.path, &self.files, segment, &files, FORMAT_VERSION)
        };
        let new_segments: Vec<Segment> = written.iter().map(open).collect::<Result<_, _>>()?;

        let mut kept: Vec<(&SegmentMeta, &Segment, u32)> = Vec::new();
        if let Some(base) = &self.base {
            assert_eq!(base.format(), FORMAT_VERSION, "an older format cannot be built on");
            files.extend(base.commits[0].manifest.files.clone());
            for run in base.runs() {
                let (meta, segment) = (&base.commits[0].segment_metas[run.segment], &base.segments[run.segment]);
                let numbers = run.transcripts.clone();
                let numbers = numbers.filter(|&number| keep_old(segment.transcripts().source(number)));
                kept.extend(numbers.map(|number| (meta, segment, number)));
            }
        }
        for (meta, segment) in written.iter().zip(&new_segments) {
            let numbers = (0..meta.max_doc()).filter(|&number| keep_new(segment.transcripts().source(number)));
            kept.extend(numbers.map(|number| (meta, segment, number)));
        }
        let (manifest, segments) = describe(kept);
        let meta = meta(segments);
        let segment_files = meta.list_segment_files();
        files.retain(|name, _| *name == sources_file || segment_files.contains(Path::new(name)));
        let manifest = Manifest { left_out, doubts, shard, sources_file, files, ..manifest };
        self.base = Some(Index::of(Commit::open(&self.path, &manifest.seal(meta))?));
        self.is_staged = true;
        Ok(())
    }

    /// The checksums of new files, as they can be read back.
    fn stamps(&self, segments: &[SegmentMeta], sources_file: &str) -> Result<BTreeMap<String, FileStamp>, Error> {
        let names = meta(segments.to_vec()).list_segment_files().into_iter();
        let names = names.map(|name| name.to_string_lossy().into_owned());
        // Tantivy also lists the file of deletions, which we never write.
        let names = names.filter(|name| folder::is_data_file(name)).chain([sources_file.into()]);
        let stamp = |name: String| {
            let path = self.path.join(&name);
            Ok((name, FileStamp::of(&path).map_err(Error::reading(&path))?))
        };
        names.map(stamp).collect()
    }

    /// Makes the last stage the index, in one step. Without one, the index stays as it is.
    pub fn commit(mut self) -> Result<Index, Error> {
        let index = self.base.take().ok_or_else(|| Error::NoIndex(self.path.clone()))?;
        if self.is_staged {
            // Another build removes the files of this one when it starts.
            let mut files = index.commits[0].manifest.files.keys();
            if self.is_overtaken() || !self.is_locked() && !files.all(|name| self.path.join(name).exists()) {
                return Err(Error::Busy(self.path.clone()));
            }
            // A network drive may report a failure for a step that it has taken.
            let (needed, meta_json) = (self.needed.take(), &index.commits[0].meta_json);
            if let Err(error) = folder::replace_meta(&self.path, meta_json) {
                self.needed = needed.filter(|_| folder::read_meta(&self.path).ok().as_ref() != Some(meta_json));
                return Err(error);
            }
            self.known_meta = Some(meta_json.clone());
            self.needed = Some(index.commits[0].manifest.files.keys().cloned().collect());
        }
        Ok(index)
    }

    fn tidy(&self) {
        if let Some(needed) = self.needed.as_ref().filter(|_| !self.is_overtaken()) {
            folder::tidy(&self.path, |name| needed.contains(name));
        }
    }
}

impl Drop for IndexWriter {
    fn drop(&mut self) {
        // Windows removes no file that is open or mapped.
        (self.base, self.open) = (None, None);
        self.tidy();
    }
}
