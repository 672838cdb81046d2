//! Findings by kind, so that thousands of one kind take a few lines.

use std::path::PathBuf;

use foldhash::HashSet;

use crate::{Fault, Finding, Severity};

#[derive(Debug)]
pub struct Group {
    pub fault: &'static Fault,
    pub is_doubt: bool,
    pub count: usize,
    files: HashSet<PathBuf>,
    /// The first by file and location, whatever the order in which they were added.
    pub examples: Vec<Finding>,
}

impl Group {
    /// Such as `ids that are used twice: 12 in 3 files`.
    pub fn headline(&self) -> String {
        match self.files.len() {
            files if files == 1 || files == self.count => {
                format!("{}: {}", self.fault.title, self.count)
            }
            files => format!("{}: {} in {files} files", self.fault.title, self.count),
        }
    }

    fn keep_first(&mut self, most: usize) {
        self.examples.sort_by(|a, b| a.location.cmp(&b.location));
        // Many files are understood alike, and it is the odd one that must show.
        if self.fault.severity == Severity::Note && self.examples.len() > most {
            let mut seen = HashSet::default();
            self.examples.retain(|finding| seen.insert(finding.message.clone()));
        }
        self.examples.truncate(most);
    }
}

#[derive(Debug)]
pub struct Tally {
    groups: Vec<Group>,
    most_examples: usize,
}

impl Tally {
    pub fn keeping(most_examples: usize) -> Tally {
        Tally { groups: Vec::new(), most_examples }
    }

    pub fn add(&mut self, findings: impl IntoIterator<Item = Finding>) {
        for finding in findings {
            let index = self
                .groups
                .iter()
                .position(|group| std::ptr::eq(group.fault, finding.fault) && group.is_doubt == finding.is_doubt)
                .unwrap_or_else(|| {
                    self.groups.push(Group {
                        fault: finding.fault,
                        is_doubt: finding.is_doubt,
                        count: 0,
                        files: HashSet::default(),
                        examples: Vec::new(),
                    });
                    self.groups.len() - 1
                });
            let group = &mut self.groups[index];
            group.count += 1;
            if !group.files.contains(&finding.location.path) {
                group.files.insert(finding.location.path.clone());
            }
            group.examples.push(finding);
            if group.examples.len() > self.most_examples.saturating_add(64) {
                group.keep_first(self.most_examples);
            }
        }
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.groups.iter().filter(|group| group.fault.severity == severity).map(|group| group.count).sum()
    }

    pub fn doubts(&self) -> usize {
        self.groups.iter().filter(|group| group.is_doubt).map(|group| group.count).sum()
    }

    /// Unreadable files first, then doubts, then errors.
    pub fn into_groups(mut self) -> Vec<Group> {
        self.groups.iter_mut().for_each(|group| group.keep_first(self.most_examples));
        self.groups.sort_by_key(|group| {
            (group.fault.code != "unreadable", !group.is_doubt, group.fault.severity, group.fault.code)
        });
        self.groups
    }
}
