//! Sorts the files of a corpus into transcripts to read and what they share.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use corpus_formats::tei::{self, Header};
use corpus_formats::xml::{self, Element};
use corpus_formats::{Context, Document, limits};
use foldhash::HashMap;

use crate::by_products::{first_part, is_backup, is_saved_result};
use crate::config::{self, Config, KeyColumns};
use crate::metadata::{Catalogues, Coma, PersonList};
use crate::names::{self, Roots};
use crate::peek::extension;
use crate::unread::{self, Choice};
use crate::walk::absolute;
use crate::{Error, Finding, Format, Found, Options, Role, Source, classify, meetings, role, twins};

type Files = BTreeMap<PathBuf, (Found, Role)>;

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
    /// Backups of transcripts that are not there.
    pub lone_backups: Vec<PathBuf>,
}

pub(crate) struct TableFile {
    pub path: PathBuf,
    pub chosen: KeyColumns,
    pub is_named: bool,
    /// Its own folder, or that of the `corpus.toml` that names it; none for `--metadata`.
    pub folder: Option<PathBuf>,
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
            lone_backups: Vec::new(),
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
        inventory.choose_backups(paths, &mut files)?;
        inventory.follow_includes(&mut files);
        inventory.read_metadata(&files, options)?;
        inventory.choose_sources(files);
        inventory.shared_inputs.sort();
        inventory.shared_inputs.dedup();
        Ok(inventory)
    }

    /// The nearest `corpus.toml` above a file, with what it inherits.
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
            let mut config = Config::read(&path, self.roots.folder_of(&path))?;
            config.inherit(self.config(&path));
            self.configs.push(config);
            self.shared_inputs.push(path);
        }
        self.configs.iter_mut().for_each(|config| config.settings.keep_original = options.keep_original);
        Ok(())
    }

    /// Makes transcripts of the files that are among `paths`, or match `transcripts` in corpus.toml.
    fn choose_plain_files(&mut self, paths: &[PathBuf], files: &mut Files) -> Result<(), Error> {
        let named = paths.iter().map(|path| absolute(path)).collect::<Result<foldhash::HashSet<_>, _>>()?;
        let mut unlisted = Vec::new();
        for (path, (_, role)) in files
            .iter_mut()
            .filter(|(_, (_, role))| matches!(role, Role::Other | Role::Table | Role::TypedTalk | Role::UnreadTalk))
        {
            let is_matched = self.patterns_for(path) > 0;
            if path.ends_with("corpus.toml.txt") {
                let name = self.roots.relative(path);
                self.notes.push(format!(
                    "{name} is not used. Rename it to corpus.toml, without the .txt that an editor has added."
                ));
            } else if named.contains(path) || is_matched && !is_backup(path) && !is_saved_result(path) {
                let any_other = path.with_file_name("\u{1}").with_extension(path.extension().unwrap_or_default());
                let is_singled_out = named.contains(path) || self.patterns_for(path) > self.patterns_for(&any_other);
                // What is known to be talk need not be opened again.
                let choice =
                    if is_singled_out || *role == Role::TypedTalk { Choice::ByName } else { Choice::ByExtension };
                let is_metadata = *role == Role::Table && extension(path) == "txt" && !is_singled_out;
                *role = unread::typed_format(path, choice).filter(|_| !is_metadata).map_or(*role, Role::Transcript);
                if *role == Role::Other && Format::of_word_processor(&extension(path)).is_some() {
                    self.notes.extend(unread::note_on_document(path, &self.roots.relative(path)));
                }
                if *role == Role::Table && named.len() == 1 && !is_matched {
                    let name = self.roots.relative(path);
                    self.notes.push(format!("{name} is no transcript. A table of speech is a TSV or CSV file with the column `text`, and `speaker` or `start`."));
                }
            } else if *role == Role::Table && is_table_of_talk(path) {
                unlisted.push(path.clone());
            }
        }
        self.unread.extend(unlisted.into_iter().map(|path| (path, Role::TypedTalk)));
        Ok(())
    }

    /// How many patterns of `transcripts`, in the `corpus.toml` files above a file, match it.
    fn patterns_for(&self, path: &Path) -> usize {
        let matches = |config: &Config| Some(config.transcripts.matches(path.strip_prefix(&config.folder).ok()?).len());
        self.configs.iter().filter_map(matches).sum()
    }

    /// A backup without its original may be the only copy. It is read if the user names or lists it.
    fn choose_backups(&mut self, paths: &[PathBuf], files: &mut Files) -> Result<(), Error> {
        if !files.keys().any(|path| is_backup(path)) {
            return Ok(());
        }
        let named = paths.iter().map(|path| absolute(path)).collect::<Result<foldhash::HashSet<_>, _>>()?;
        let originals = files.iter().filter(|(_, (_, role))| !matches!(role, Role::Other | Role::Table));
        let originals: foldhash::HashSet<String> = originals.map(|(path, _)| first_part(path)).collect();
        let is_wanted = |path: &PathBuf| named.contains(path) || !originals.contains(&first_part(path));
        for (path, (found, role)) in files.iter_mut().filter(|(path, _)| is_backup(path) && is_wanted(path)) {
            match role::classify(found) {
                own @ Role::Transcript(_) if named.contains(path) || self.patterns_for(path) > 0 => *role = own,
                Role::Transcript(_) => self.lone_backups.push(path.clone()),
                _ => {}
            }
        }
        Ok(())
    }

    /// Adds the members of each `teiCorpus` to the files, and takes out what is only a part of
    /// another file, so that every transcript is read once.
    fn follow_includes(&mut self, files: &mut Files) {
        let with_role = |files: &Files, wanted: Role| -> Vec<PathBuf> {
            files.iter().filter(|(_, (_, role))| *role == wanted).map(|(path, _)| path.clone()).collect()
        };
        let corpora = with_role(files, Role::TeiCorpus);
        // A corpus that another includes is read again from there, and then inherits its header.
        let mut followed = Vec::new();
        for path in &corpora {
            if !followed.contains(path) {
                self.follow_corpus(path, files, &mut Vec::new(), &mut followed);
            }
        }
        if with_role(files, Role::Fragment).is_empty() {
            return;
        }
        for path in with_role(files, Role::Transcript(Format::Tei)) {
            let mut context = self.context(&path);
            // If this fails, so does reading the transcript, which reports it.
            let _ = Document::open(&path, context.settings.encoding)
                .and_then(|mut document| expand(&mut document, &mut context));
            for part in context.dependencies {
                if files.get(&part).is_some_and(|(_, role)| *role == Role::Fragment) {
                    files.remove(&part);
                }
            }
        }
    }

    fn follow_corpus(&mut self, path: &Path, files: &mut Files, chain: &mut Vec<PathBuf>, followed: &mut Vec<PathBuf>) {
        followed.push(path.into());
        self.shared_inputs.push(path.into());
        let mut context = self.context(path);
        let outline = Document::open(path, context.settings.encoding).and_then(|mut document| {
            expand(&mut document, &mut context)?;
            tei::Outline::read(&document, &mut context)
        });
        let (mut findings, mut dependencies) = (context.findings, context.dependencies);
        let is_source = outline.as_ref().map_or(true, |outline| outline.has_own_members);
        files
            .entry(path.into())
            .and_modify(|(_, role)| *role = if is_source { Role::Transcript(Format::Tei) } else { Role::Other });
        let Ok(outline) = outline else { return };
        if !is_source {
            self.findings.append(&mut findings);
        }
        self.shared_inputs.append(&mut dependencies);
        // Transcripts beside the corpus file point at its persons, even if it does not include them.
        self.catalogues.person_lists.push(PersonList::of_persons(path.into(), outline.persons, false));
        chain.push(path.into());
        for member in outline.members {
            let found = corpus_formats::resolve_inside(self.roots.folder_of(path), path, &member.href);
            let Some(member_path) = found.clone().filter(|found| found.is_file()) else {
                let why = if found.is_some() { "does not exist" } else { "is outside the corpus folder" };
                let cause = format!("the included file `{}` {why}", member.href);
                let error =
                    Error::at(member.location, cause, "Put the file into the corpus folder, or remove the include.");
                if !member.has_fallback {
                    self.add_failure(path, &member.href, error);
                }
                continue;
            };
            let (found, _) = files
                .entry(member_path.clone())
                .or_insert_with(|| {
                    let found = Found::new(member_path.clone(), member_path.metadata().ok().as_ref());
                    let role = classify(&found);
                    (found, role)
                })
                .clone();
            let is_new = self.add_parent(&member_path, member.header);
            let is_corpus = files[&member_path].1 == Role::TeiCorpus || followed.contains(&found.path);
            if is_corpus && is_new && !chain.contains(&member_path) && chain.len() < limits::INDIRECTION {
                self.follow_corpus(&member_path, files, chain, followed);
            }
        }
        chain.pop();
    }

    /// Returns whether the member had no parent, or this one at a lower level.
    fn add_parent(&mut self, member: &Path, header: Arc<Header>) -> bool {
        let is_better = self.parents.get(member).is_none_or(|known| known.depth < header.depth);
        if is_better {
            self.parents.insert(member.into(), header);
        }
        is_better
    }

    /// Files that are named come last, so that their values win.
    fn read_metadata(&mut self, files: &Files, options: &Options) -> Result<(), Error> {
        let mut named = Vec::new();
        for config in &self.configs {
            named.extend(
                config.metadata.iter().cloned().map(|(path, chosen)| (path, chosen, Some(config.folder.clone()))),
            );
        }
        for path in &options.metadata {
            let path = absolute(path)?;
            match named.iter_mut().find(|(known, ..)| *known == path) {
                Some((.., folder)) => *folder = None,
                None => named.push((path, KeyColumns::default(), None)),
            }
        }
        for (found, role) in files.values() {
            if matches!(role, Role::PersonList | Role::Coma | Role::Table)
                && named.iter().all(|(path, ..)| *path != found.path)
            {
                let folder = found.path.parent().map(Path::to_owned);
                let file =
                    TableFile { path: found.path.clone(), chosen: KeyColumns::default(), is_named: false, folder };
                // Like a broken transcript, it is named and stops nothing else.
                if let Err(error) = self.add_metadata(file, *role) {
                    let source = Source::new(self.roots.relative(&found.path), found, None);
                    self.sources.push(Source { failure: Some(error), ..source });
                }
            }
        }
        for (path, chosen, folder) in named {
            let metadata = path.metadata().map_err(|error| Error::io(&path, &error))?;
            let role = classify(&Found::new(path.clone(), Some(&metadata)));
            self.add_metadata(TableFile { path, chosen, is_named: true, folder }, role)?;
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
            xml::expand_includes(&mut document, &mut context)?;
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
                Role::Archive if unread::is_unpacked(&found.path) => self.other_files.push(found.path),
                Role::UnreadTalk | Role::TypedTalk | Role::Archive => self.unread.push((found.path, role)),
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
        self.sources.extend(lost.into_iter().chain(twins::merge(meetings::join(transcripts))));
        let failing: foldhash::HashSet<_> = self
            .sources
            .iter()
            .map(|source| &source.path)
            .chain(self.unread.iter().map(|(path, _)| path))
            .chain(&self.lone_backups)
            .collect();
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
    fn add_failure(&mut self, corpus: &Path, href: &str, error: Error) {
        let name = href.rsplit(['/', '\\']).next().unwrap_or(href);
        let found = Found::new(corpus.with_file_name(format!("{name} (included)")), None);
        let name = self.roots.name(&corpus.with_file_name(name));
        if self.sources.iter().all(|source| source.failure.as_ref() != Some(&error)) {
            self.sources.push(Source { failure: Some(error), ..Source::new(name, &found, None) });
        }
    }
}

fn is_table_of_talk(path: &Path) -> bool {
    matches!(extension(path).as_str(), "tsv" | "csv") && unread::typed_format(path, Choice::None).is_some()
}

fn expand(document: &mut Document, context: &mut Context) -> Result<(), Error> {
    xml::expand_entities(document)?;
    xml::expand_includes(document, context)
}
