//! Files that include other files: a `teiCorpus` with its members, and transcripts in parts.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use corpus_formats::tei::{self, Header};
use corpus_formats::{Context, Document, limits, xml};

use crate::inventory::Inventory;
use crate::metadata::PersonList;
use crate::{Error, Format, Found, Role, classify};

pub(crate) type Files = BTreeMap<PathBuf, (Found, Role)>;

impl Inventory {
    /// Adds the members of each `teiCorpus` to the files, and takes out what is only a part of
    /// another file, so that every transcript is read once.
    pub fn follow_includes(&mut self, files: &mut Files) {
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
}

fn expand(document: &mut Document, context: &mut Context) -> Result<(), Error> {
    xml::expand_entities(document)?;
    xml::expand_includes(document, context)
}
