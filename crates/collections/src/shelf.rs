//! The folder of a corpus's collections.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use corpus_formats::text::clean;
use corpus_sources::{COLLECTION_EXTENSION, is_hidden};
use corpus_store::Index;

use crate::replace::{Stamp, Turn, replace, unless_absent};
use crate::{Changes, Collection, Editor, Error, Layer, check_name, file};

const MOST_ATTEMPTS: u32 = 200;

type Latest<T> = Mutex<BTreeMap<PathBuf, (Stamp, Arc<T>)>>;

fn locked<T>(latest: &Mutex<T>) -> MutexGuard<'_, T> {
    latest.lock().unwrap_or_else(PoisonError::into_inner)
}

fn if_current<T>(latest: &Latest<T>, path: &Path, stamp: Stamp) -> Option<Arc<T>> {
    locked(latest).get(path).filter(|(then, _)| *then == stamp).map(|(_, value)| value.clone())
}

/// It looks at a file each time that it is asked, so a change by anyone shows at once.
pub struct Shelf {
    index: Arc<Index>,
    /// At least one. A corpus of several folders may have collections in each, and new ones go into the first.
    folders: Vec<PathBuf>,
    cache: Option<PathBuf>,
    collections: Latest<Collection>,
    layers: Latest<Layer>,
}

impl Shelf {
    pub fn new(index: Arc<Index>, folders: Vec<PathBuf>, cache: Option<PathBuf>) -> Shelf {
        Shelf { index, folders, cache, collections: Latest::default(), layers: Latest::default() }
    }

    pub fn folders(&self) -> &[PathBuf] {
        &self.folders
    }

    /// Each with its name.
    fn files(&self) -> Result<Vec<(String, PathBuf)>, Error> {
        let mut files = Vec::new();
        for folder in &self.folders {
            let failed = |cause| Error::io("read", folder, cause);
            for entry in unless_absent(fs::read_dir(folder)).map_err(failed)?.into_iter().flatten() {
                let path = entry.map_err(failed)?.path();
                let is_collection = path.extension().is_some_and(|extension| extension == COLLECTION_EXTENSION);
                if let Some(stem) = path.file_stem().filter(|stem| is_collection && !is_hidden(stem)) {
                    files.push((clean(&stem.to_string_lossy()).into_owned(), path));
                }
            }
        }
        Ok(files)
    }

    pub fn names(&self) -> Result<BTreeSet<String>, Error> {
        Ok(self.files()?.into_iter().map(|(name, _)| name).collect())
    }

    /// `None` if there is no such collection.
    pub fn path_of(&self, name: &str) -> Result<Option<PathBuf>, Error> {
        let name = clean(name);
        let mut paths = self.files()?.into_iter().filter(|(known, _)| *known == name).map(|(_, path)| path);
        match (paths.next(), paths.next()) {
            (Some(first), Some(second)) => Err(Error::Files(format!(
                "there are two collections called {name}: {} and {}. Rename one, or name one folder with --collections",
                first.display(),
                second.display()
            ))),
            (only, _) => Ok(only),
        }
    }

    fn stamp(path: &Path) -> Result<Option<Stamp>, Error> {
        Stamp::of_file(path).map_err(|cause| Error::io("read", path, cause))
    }

    fn load(&self, path: &Path) -> Result<Option<(Stamp, Arc<Collection>)>, Error> {
        if locked(&self.collections).contains_key(path)
            && let Some(stamp) = Shelf::stamp(path)?
            && let Some(collection) = if_current(&self.collections, path, stamp)
        {
            return Ok(Some((stamp, collection)));
        }
        let Some(bytes) = unless_absent(fs::read(path)).map_err(|cause| Error::io("read", path, cause))? else {
            return Ok(None);
        };
        let loaded = (Stamp::of(&bytes), Arc::new(Collection::new(file::read(path, bytes)?, &self.index)));
        locked(&self.collections).insert(path.into(), loaded.clone());
        Ok(Some(loaded))
    }

    pub fn open(&self, name: &str) -> Result<Option<Arc<Collection>>, Error> {
        let Some(path) = self.path_of(name)? else { return Ok(None) };
        Ok(self.load(&path)?.map(|(_, collection)| collection))
    }

    /// The file of a memo, and the key that tells whether it still counts.
    fn memo(&self, path: &Path, stamp: Stamp) -> Option<(PathBuf, String)> {
        let full = |path: &Path| corpus_drive::real_path(path).ok();
        let owners: Vec<PathBuf> = self.index.paths().chain([path]).map(full).collect::<Option<_>>()?;
        let commits = Vec::from_iter(
            self.index.sources_paths().into_iter().map(|path| path.file_name().map(Box::<std::ffi::OsStr>::from)),
        );
        let file = format!("{:08x}.layer", crc32fast::hash(format!("{owners:?}").as_bytes()));
        Some((
            self.cache.as_ref()?.join(file),
            format!("{} {stamp:?} {commits:?} {owners:?}", env!("CARGO_PKG_VERSION")),
        ))
    }

    fn make_layer(&self, name: &str, path: &Path, stamp: Stamp, collection: &Collection) -> Arc<Layer> {
        let layer = Arc::new(Layer::of(name, collection, &self.index));
        self.memo(path, stamp).inspect(|(memo, key)| layer.remember(memo, key));
        locked(&self.layers).insert(path.into(), (stamp, layer.clone()));
        layer
    }

    pub fn layer(&self, name: &str) -> Result<Option<Arc<Layer>>, Error> {
        let Some(path) = self.path_of(name)? else { return Ok(None) };
        let Some(stamp) = Shelf::stamp(&path)? else { return Ok(None) };
        let recalled = || {
            let (memo, key) = self.memo(&path, stamp)?;
            let layer = Arc::new(Layer::recall(name, &memo, &key)?);
            locked(&self.layers).insert(path.clone(), (stamp, layer.clone()));
            Some(layer)
        };
        if let Some(layer) = if_current(&self.layers, &path, stamp).or_else(recalled) {
            return Ok(Some(layer));
        }
        Ok(self.load(&path)?.map(|(stamp, collection)| self.make_layer(name, &path, stamp, &collection)))
    }

    /// Where a collection is, or will be. Fails if none can have that name.
    pub fn path_for(&self, name: &str) -> Result<PathBuf, Error> {
        if let Some(path) = self.path_of(name)? {
            return Ok(path);
        }
        let name = &*clean(name);
        check_name(name, self.index.catalog())?;
        // Under Windows and macOS they would be one file.
        if let Some(other) =
            self.names()?.into_iter().find(|other| other != name && other.to_lowercase() == name.to_lowercase())
        {
            return Err(Error::Refused(format!("there is a collection `{other}`, so none can be called `{name}`")));
        }
        Ok(self.folders[0].join(format!("{name}.{COLLECTION_EXTENSION}")))
    }

    /// Makes the collection if it is new. If `work` fails, nothing changes. It runs again if another writer came between.
    pub fn change(&self, name: &str, mut work: impl FnMut(&mut Editor) -> Result<(), Error>) -> Result<Changes, Error> {
        let (path, name) = (self.path_for(name)?, &*clean(name));
        let folder = path.parent().unwrap_or(&path);
        let _turn = Turn::wait_in(folder);
        for attempt in 1..=MOST_ATTEMPTS {
            let (started, loaded) = (Instant::now(), self.load(&path)?);
            let (before, collection) =
                loaded.map(|(stamp, collection)| (stamp, Collection::clone(&collection))).unzip();
            let mut editor = Editor::new(collection.unwrap_or_default());
            work(&mut editor)?;
            let (collection, mut changes) = editor.finish(name, &self.index);
            let text = file::write(&collection.content);
            let stamp = Stamp::of(text.as_bytes());
            let write = || fs::create_dir_all(folder).and_then(|()| replace(&path, before, text.as_bytes()));
            if Some(stamp) == before || write().map_err(|cause| Error::io("write", &path, cause))? {
                self.make_layer(name, &path, stamp, &collection);
                locked(&self.collections).insert(path.clone(), (stamp, Arc::new(collection)));
                if before.is_none() {
                    changes.message += &format!(" Its file is {}.", path.display());
                }
                return Ok(changes);
            }
            let longest = started.elapsed().max(Duration::from_millis(2)) * attempt.min(10);
            std::thread::sleep(longest.mul_f64(fastrand::f64()));
        }
        Err(Error::Files(format!("others keep changing {}, so this change was not made. Try again", path.display())))
    }
}
