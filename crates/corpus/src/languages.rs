//! The languages that a corpus has.

use std::collections::BTreeSet;

use corpus_model::language;
use corpus_query::{Options, Search};

use crate::{Corpus, Error};

/// These say that the language is not known, or that there are several or none.
const NO_LANGUAGES: [&str; 3] = ["und", "mul", "zxx"];

fn code(tag: &str) -> Option<&'static str> {
    language(tag).map(|language| language.to_639_3())
}

impl Corpus {
    /// The codes in ISO 639-3 of all languages that a token or a transcript's metadata has. That of
    /// most tokens comes first.
    pub fn languages(&self) -> Result<Vec<&'static str>, Error> {
        self.integrity.check_watched_files()?;
        self.integrity.guard(|| {
            let mut all = BTreeSet::new();
            for (segment, number) in self.index.transcripts() {
                let tags = segment.transcripts().table().value(number, "language").split(['|', ',', ';', ' ']);
                // Free text has words that are codes too, as `Old` and `and` are.
                let codes: Option<Vec<_>> = tags.filter(|tag| !tag.is_empty()).map(code).collect();
                all.extend(codes.unwrap_or_default());
            }
            let columns =
                self.index.segments().iter().filter_map(|segment| Some(segment.attribute("lang")?.1.values()));
            let tags: BTreeSet<&str> =
                columns.flat_map(|values| (1..values.count()).map(|id| values.get(id))).collect();
            for (tag, code) in tags.into_iter().filter_map(|tag| Some((tag, code(tag)?))) {
                if !all.contains(code) && self.has_token_in(tag)? {
                    all.insert(code);
                }
            }
            let mut all: Vec<_> = all.into_iter().filter(|code| !NO_LANGUAGES.contains(code)).collect();
            let main = code(self.language());
            all.sort_by_key(|code| Some(*code) != main);
            Ok(all)
        })
    }

    /// A segment keeps the values of transcripts that have been removed, so only a search can tell.
    fn has_token_in(&self, tag: &str) -> Result<bool, Error> {
        let mut options = Options::default();
        options.lists.insert("tag".into(), vec![tag.into()]);
        Ok(Search::new(&self.index, "[lang=$tag] cut 1", &options)?.count()? > 0)
    }
}
