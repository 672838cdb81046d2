//! Sorts the files of a corpus into transcripts to read and what they share.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use corpus_formats::tei::Header;
use corpus_formats::xml::Element;
use corpus_formats::{Context, Document};
use foldhash::HashMap;

use crate::collections::Files;
use crate::config::{self, Config, KeyColumns};
use crate::metadata::{Catalogues, Coma, PersonList};
use crate::names::{self, Roots};
use crate::walk::absolute;
use crate::{Error, Finding, Format, Found, Options, Role, Source, classify, twins};

pub(crate) struct Inventory {
    pub roots: Roots,
    /// Outer folders first. The first, of no folder, applies where there is no other.
    configs: Vec<Config>,
    /// The header of the `teiCorpus` that includes a file.
    pub parents: HashMap<PathBuf, Arc<Header>>,
    pub catalogues: Catalogues,
    pub tables: Vec<TableFile>,
    pub sources: Vec<Source>,
    pub shared_inputs: Vec<PathBuf>,
    pub notes: Vec<String>,
    pub findings: Vec<Finding>,
    pub other_files: Vec<PathBuf>,
    /// What looks like talk and is passed over, with the role that says why.
    pub unread: Vec<(PathBuf, Role)>,
}

pub(crate) struct TableFile {
    pub path: PathBuf,
    pub chosen: KeyColumns,
    pub is_named: bool,
}

impl Inventory {
    pub fn take(paths: &[PathBuf], files: Vec<(Found, Role)>, options: &Options) -> Result<Inventory, Error> {
        let mut inventory = Inventory {
            roots: Roots::of(paths)?,
            configs: vec![Config::default()],
            parents: HashMap::default(),
            catalogues: Catalogues::default(),
            tables: Vec::new(),
            sources: Vec::new(),
            shared_inputs: Vec::new(),
            notes: Vec::new(),
            findings: Vec::new(),
            other_files: Vec::new(),
            unread: Vec::new(),
        };
        let mut files: Files = files.into_iter().map(|file| (file.0.path.clone(), file)).collect();
        if let Some(folder) = &options.labelling.annotations {
            // Its CoNLL-U files repeat the speech of the transcripts.
            let is_corpus = inventory.roots.folders.iter().any(|root| root.starts_with(folder));
            let is_tagged = |role: &Role| *role == Role::Transcript(Format::Conllu);
            files.retain(|path, (_, role)| !path.starts_with(folder) || (is_corpus && !is_tagged(role)));
        }
        inventory.read_configs(&files, options)?;
        inventory.choose_plain_files(paths, &mut files)?;
        inventory.follow_includes(&mut files);
        inventory.read_metadata(&files, options)?;
        inventory.choose_sources(files);
        inventory.shared_inputs.sort();
        inventory.shared_inputs.dedup();
        Ok(inventory)
    }

    /// The nearest `corpus.toml` above a file.
    pub fn config(&self, path: &Path) -> &Config {
        self.configs.iter().rfind(|config| path.starts_with(&config.folder)).unwrap_or(&self.configs[0])
    }

    /// Whether a `corpus.toml` above a file accepts a kind of doubt.
    pub fn accepts(&self, path: &Path, kind: &str) -> bool {
        self.configs.iter().any(|config| path.starts_with(&config.folder) && config.accepted.contains(&kind))
    }

    pub fn context<'a>(&'a self, path: &'a Path) -> Context<'a> {
        let mut context = Context::new(&self.config(path).settings, self.roots.folder_of(path));
        context.corpus_header = self.parents.get(path).map(Arc::as_ref);
        context
    }

    fn read_configs(&mut self, files: &Files, options: &Options) -> Result<(), Error> {
        let found = files.values().filter(|(_, role)| *role == Role::Config).map(|(found, _)| found.path.clone());
        // One beside a file that is named alone applies too.
        let beside =
            self.roots.folders.iter().map(|folder| folder.join(config::FILE_NAME)).filter(|path| path.is_file());
        let mut paths: Vec<_> = found.chain(beside).collect();
        paths.sort_by_key(|path| (path.iter().count(), path.clone()));
        paths.dedup();
        for path in paths {
            self.configs.push(Config::read(&path, self.roots.folder_of(&path))?);
            self.shared_inputs.push(path);
        }
        self.configs.iter_mut().for_each(|config| config.settings.keep_original = options.keep_original);
        Ok(())
    }

    /// Files that are named come last, so that their values win.
    fn read_metadata(&mut self, files: &Files, options: &Options) -> Result<(), Error> {
        let mut named: Vec<_> = self.configs.iter().flat_map(|config| config.metadata.clone()).collect();
        for path in &options.metadata {
            let path = absolute(path)?;
            if named.iter().all(|(known, _)| *known != path) {
                named.push((path, KeyColumns::default()));
            }
        }
        for (found, role) in files.values() {
            if matches!(role, Role::PersonList | Role::Coma | Role::Table)
                && named.iter().all(|(path, _)| *path != found.path)
            {
                let file = TableFile { path: found.path.clone(), chosen: KeyColumns::default(), is_named: false };
                // Like a broken transcript, it is named and stops nothing else.
                if let Err(error) = self.add_metadata(file, *role) {
                    let source = Source::new(self.roots.relative(&found.path), found, None);
                    self.sources.push(Source { failure: Some(error), ..source });
                }
            }
        }
        for (path, chosen) in named {
            let metadata = path.metadata().map_err(|error| Error::io(&path, &error))?;
            let role = classify(&Found::new(path.clone(), Some(&metadata)));
            self.add_metadata(TableFile { path, chosen, is_named: true }, role)?;
        }
        Ok(())
    }

    fn add_metadata(&mut self, file: TableFile, role: Role) -> Result<(), Error> {
        self.shared_inputs.push(file.path.clone());
        if !matches!(role, Role::PersonList | Role::Coma | Role::TeiCorpus | Role::Transcript(Format::Tei)) {
            self.tables.push(file);
            return Ok(());
        }
        let mut context = self.context(&file.path);
        let root = Document::open(&file.path, context.settings.encoding).and_then(|mut document| {
            corpus_formats::xml::expand_includes(&mut document, &mut context)?;
            Element::parse(&mut document)
        })?;
        let mut dependencies = context.dependencies;
        self.shared_inputs.append(&mut dependencies);
        if role == Role::Coma {
            self.catalogues.comas.insert(0, Coma::new(file.path, &root));
            return Ok(());
        }
        let list = PersonList::new(file.path, &root, file.is_named);
        if list.is_empty() && file.is_named {
            return Err(Error::new(
                list.path,
                "the file lists no person",
                "Name a table, a Coma file or a TEI list of persons.",
            ));
        }
        self.catalogues.person_lists.insert(0, list);
        Ok(())
    }

    fn choose_sources(&mut self, files: Files) {
        let (mut transcripts, mut foreign) = (Vec::new(), Vec::new());
        for (found, role) in files.into_values() {
            let source = |format| Source::new(self.roots.name(&found.path), &found, format);
            match role {
                Role::Transcript(format) => transcripts.push(source(Some(format))),
                // These are no twins: another file must not hide that one is broken.
                Role::TeiCorpus | Role::Fragment => self.sources.push(source(Some(Format::Tei))),
                Role::Unreadable => self.sources.push(source(None)),
                Role::Foreign(kind) => foreign.push(Source { failure: Some(kind.refuse(&found.path)), ..source(None) }),
                Role::UnreadTalk | Role::TypedTalk => self.unread.push((found.path, role)),
                Role::PersonList | Role::Coma | Role::Table | Role::Config | Role::Other => {
                    self.other_files.push(found.path);
                }
            }
        }
        let (copies, lost) = twins::find_originals(foreign, |source| &source.path, &transcripts);
        let (by_products, unread) =
            twins::find_originals(std::mem::take(&mut self.unread), |(path, _)| path, &transcripts);
        self.unread = unread;
        self.other_files
            .extend(copies.into_iter().map(|copy| copy.path).chain(by_products.into_iter().map(|(path, _)| path)));
        self.other_files.sort();
        self.other_files.dedup();
        self.sources.extend(lost.into_iter().chain(twins::merge(transcripts)));
        let failing: foldhash::HashSet<_> =
            self.sources.iter().map(|source| &source.path).chain(self.unread.iter().map(|(path, _)| path)).collect();
        self.other_files.retain(|path| !failing.contains(path));
        self.sources.sort_by(|a, b| (a.format.is_none(), &a.path).cmp(&(b.format.is_none(), &b.path)));
        let mut taken = HashMap::default();
        for source in &mut self.sources {
            source.name = names::unique(&source.name, &mut taken);
        }
        self.sources.sort_by(|a, b| a.name.cmp(&b.name));
        self.notes.extend(twins::notes(&self.sources, &self.roots));
    }

    /// A member of the `teiCorpus` at `corpus` that cannot be read: a source that fails.
    pub fn add_failure(&mut self, corpus: &Path, href: &str, error: Error) {
        let name = href.rsplit(['/', '\\']).next().unwrap_or(href);
        let found = Found::new(corpus.with_file_name(format!("{name} (included)")), None);
        let name = self.roots.name(&corpus.with_file_name(name));
        if self.sources.iter().all(|source| source.failure.as_ref() != Some(&error)) {
            self.sources.push(Source { failure: Some(error), ..Source::new(name, &found, None) });
        }
    }
}
