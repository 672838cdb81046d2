//! An index folder: opening it, alone or with others, and committing to it.

mod claim;
mod commit;
mod directory;
mod doubt;
mod folder;
mod manifest;
mod mapped;
mod order;
mod shard;
mod verify;
mod writer;

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use commit::Commit;
pub use doubt::{Doubt, Quoting};
pub use folder::{MARKER_FILE, discard};
pub use manifest::{FORMAT_VERSION, LeftOut, Run};
pub use shard::{Membership, Shard};
pub use verify::verify;
pub use writer::IndexWriter;

use crate::{AddedLayer, Catalog, Damage, Error, Segment};

/// More unreadable files than this are only counted.
const FILES_NAMED: usize = 5;

/// One folder or several, each as one commit left it. Later builds do not disturb it.
pub struct Index {
    /// At least one. Their runs, catalogs, doubts and left-out files have moved to the fields below.
    commits: Vec<Commit>,
    segments: Vec<Segment>,
    runs: Vec<Run>,
    catalog: Catalog,
    left_out: Vec<LeftOut>,
    doubts: Vec<Doubt>,
}

impl Index {
    /// Maps the files; it neither reads them whole, nor writes or locks anything.
    pub fn open(path: &Path) -> Result<Index, Error> {
        let index = Index::of(Commit::open_latest(path)?);
        claim::check_marker_length(path)?;
        Ok(index)
    }

    /// Opens several folders as one index over all their transcripts. See [`Index::gaps`].
    pub fn open_all(paths: &[PathBuf]) -> Result<Index, Error> {
        let (first, others) = paths.split_first().ok_or_else(|| Error::NoIndex(PathBuf::new()))?;
        let mut index = Index::open(first)?;
        if others.is_empty() {
            return Ok(index);
        }
        for path in others {
            let (other, segments_before) = (Index::open(path)?, index.segments.len());
            index.runs.extend(other.runs.into_iter().map(|run| Run { segment: segments_before + run.segment, ..run }));
            index.commits.extend(other.commits);
            index.segments.extend(other.segments);
            index.catalog.merge(other.catalog);
            index.left_out.extend(other.left_out);
            doubt::merge(&mut index.doubts, other.doubts);
        }
        index.runs = Damage::catch(|| order::interleave(&index.commits, &index.segments, &index.runs))??;
        let mut seen = HashSet::new();
        index.left_out.retain(|file| seen.insert(file.path.clone()));
        index.left_out.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(index)
    }

    fn of((mut commit, segments): (Commit, Vec<Segment>)) -> Index {
        Index {
            runs: std::mem::take(&mut commit.manifest.runs),
            catalog: std::mem::take(&mut commit.manifest.catalog),
            left_out: std::mem::take(&mut commit.manifest.left_out),
            doubts: std::mem::take(&mut commit.manifest.doubts),
            commits: vec![commit],
            segments,
        }
    }

    /// The same index with further layers. `None` if they were made for another.
    pub fn with_layers(&self, layers: &[&AddedLayer]) -> Option<Index> {
        let mut catalog = self.catalog.clone();
        catalog.layers.extend(layers.iter().map(|layer| (layer.name.clone(), layer.attributes.clone())));
        catalog.collections.extend(layers.iter().map(|layer| layer.name.clone()));
        let segments = self.segments.iter().enumerate().map(|(number, segment)| segment.with_layers(number, layers));
        Some(Index {
            commits: self.commits.clone(),
            segments: segments.collect::<Option<_>>()?,
            runs: self.runs.clone(),
            catalog,
            left_out: self.left_out.clone(),
            doubts: self.doubts.clone(),
        })
    }

    /// The first of [`Index::paths`].
    pub fn path(&self) -> &Path {
        &self.commits[0].path
    }

    /// Its folders.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.commits.iter().map(|commit| commit.path.as_path())
    }

    /// The lowest format of its folders. An older format lacks what later ones added.
    pub fn format(&self) -> u32 {
        self.commits.iter().map(|commit| commit.manifest.format).min().unwrap_or(FORMAT_VERSION)
    }

    /// Some of their transcripts may have been replaced or removed: see [`Index::runs`].
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The transcripts that count, in the order of their names.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The segment and number of each transcript, in the order of their names.
    pub fn transcripts(&self) -> impl Iterator<Item = (&Segment, u32)> {
        self.runs().iter().flat_map(|run| run.transcripts.clone().map(|number| (&self.segments[run.segment], number)))
    }

    /// The tokens of a segment that no longer count, since their transcripts were replaced or removed.
    pub fn replaced_tokens(&self, number: usize) -> Vec<Range<u32>> {
        let segment = &self.segments()[number];
        let mut runs: Vec<_> = self.runs().iter().filter(|run| run.segment == number).collect();
        runs.sort_unstable_by_key(|run| run.transcripts.start);
        let position = |transcript| segment.transcripts().bounds().start(transcript).min(segment.tokens());
        let starts = [0].into_iter().chain(runs.iter().map(|run| position(run.transcripts.end)));
        let ends = runs.iter().map(|run| position(run.transcripts.start)).chain([segment.tokens()]);
        starts.zip(ends).map(|(start, end)| start..end).filter(|range| !range.is_empty()).collect()
    }

    /// How many transcripts count.
    pub fn transcript_count(&self) -> u64 {
        self.runs().iter().map(|run| run.transcripts.len() as u64).sum()
    }

    /// How many tokens they have.
    pub fn token_count(&self) -> u64 {
        self.commits.iter().map(|commit| commit.manifest.tokens).sum()
    }

    /// How many of those are words.
    pub fn word_count(&self) -> u64 {
        self.commits.iter().map(|commit| commit.manifest.words).sum()
    }

    /// The names that occur in them.
    pub fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    /// Lets a shard know the names of the whole corpus, so that it reads a query as the whole does.
    pub fn extend_catalog(&mut self, whole: Catalog) {
        self.catalog.merge(whole);
    }

    /// The files that the last build could not read.
    pub fn left_out(&self) -> &[LeftOut] {
        &self.left_out
    }

    /// What may make a count wrong, one of each kind.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// At most three, each starting with `doubt:`. Show these with every result.
    pub fn doubt_lines(&self, quoting: Quoting) -> Vec<String> {
        doubt::lines(&self.doubts, quoting)
    }

    /// Which shard each folder is, of those that are one.
    pub fn shards(&self) -> impl Iterator<Item = Shard> {
        self.memberships().map(|membership| membership.shard)
    }

    fn memberships(&self) -> impl Iterator<Item = Membership> {
        self.commits.iter().filter_map(|commit| commit.manifest.shard)
    }

    /// Why counts may be too low: missing shards and unreadable files. Show these with every result.
    pub fn gaps(&self) -> Vec<String> {
        let files = (!self.left_out.is_empty()).then(|| {
            let count = self.left_out.len();
            let named = self.left_out.iter().take(FILES_NAMED);
            let causes: String = named.map(|file| format!("\n{}", file.cause)).collect();
            let more = if count > FILES_NAMED { "\n`corpus-index info --format json` lists them all." } else { "" };
            let files = if count == 1 { "file" } else { "files" };
            format!("{count} {files} could not be read, and counts lack what is in there.{causes}{more}")
        });
        let gaps = shard::gap(self.memberships()).into_iter().chain(files);
        gaps.map(|gap| format!("The index is incomplete: {gap}")).collect()
    }

    /// The bytes of all its files.
    pub fn size_on_disk(&self) -> u64 {
        self.commits.iter().map(Commit::size_on_disk).sum()
    }

    /// For each folder, the file in which the indexer describes its sources.
    pub fn sources_paths(&self) -> Vec<PathBuf> {
        self.commits.iter().map(Commit::sources_path).collect()
    }

    /// The bytes of those files, checked.
    pub fn sources_records(&self) -> impl Iterator<Item = Result<&[u8], Error>> {
        self.commits.iter().map(Commit::sources_record)
    }

    /// Reads a small index against its checksums, and of a large one the files that are newer than
    /// their commit, and what an update needs to know of each transcript. [`verify`] reads all.
    pub fn check_suspect_files(&self) -> Result<(), Error> {
        self.commits.iter().try_for_each(verify::check_suspects)?;
        Ok(Damage::catch(|| self.transcripts().for_each(|(segment, number)| segment.transcripts().check(number)))?)
    }

    /// Whether a folder holds another commit by now.
    pub fn is_superseded(&self) -> bool {
        self.commits.iter().any(Commit::is_superseded)
    }
}
