//! What someone needs to get the same result again.

use super::terminal::{counted, grouped};
use super::{Style, bars, kwic};
use crate::answer::Body;
use crate::{Answer, Context, Error, Tally, Task};

/// Keeps a word list within the cells of a spreadsheet.
const ENTRIES_AT_ONCE: usize = 100;

impl Answer<'_> {
    /// The query, with its subcorpus.
    pub(super) fn title(&self) -> String {
        self.search.map_or("Counts".into(), |search| match &search.options().subcorpus {
            Some(condition) => format!("{} where {condition}", search.text()),
            None => search.text().into(),
        })
    }

    pub(super) fn summary(&self, tally: Tally) -> Result<String, Error> {
        match &self.body {
            Body::Hits(concordance) => kwic::summary(concordance, tally),
            Body::Table(table) => Ok(bars::summary(table, &self.request, table.page.len())),
        }
    }

    /// Names and values. Options have the names that the command line gives them.
    pub(super) fn provenance(&self, style: &Style) -> Vec<(&'static str, String)> {
        let (request, mut facts) = (&self.request, Vec::new());
        if let Some(search) = self.search {
            let options = search.options();
            facts.extend([
                ("query", search.text().into()),
                ("where", options.subcorpus.clone().unwrap_or_default()),
                ("scope", options.scope.name().into()),
                ("strategy", options.strategy.name().into()),
                ("skip", options.skip.iter().map(|kind| kind.name()).collect::<Vec<_>>().join(",")),
            ]);
            for (name, entries) in &options.lists {
                let line = |entries: &[String]| ("list", format!("{name}: {}", entries.join(", ")));
                facts.extend(entries.chunks(ENTRIES_AT_ONCE).map(line));
            }
        }
        match (&request.task, request.context) {
            (Task::Concordance, Context::Tokens(count)) => facts.push(("context", count.to_string())),
            (Task::Concordance, Context::Contribution) => facts.push(("context", "u".into())),
            (Task::Frequencies(keys), _) => facts.push(("freq", keys.join(","))),
            (Task::Collocates { attribute, window }, _) => {
                facts.extend([("collocates", attribute.clone()), ("window", window.to_string())]);
            }
            (Task::Keywords(key), _) => facts.push(("keywords", key.clone())),
        }
        facts.extend(request.having.iter().map(|(key, value)| ("having", format!("{key}={value}"))));
        let given = |number: Option<u64>| number.map(|number| number.to_string()).unwrap_or_default();
        facts.extend([
            ("sample", given(request.sample.map(|sample| sample.size))),
            ("seed", given(request.sample.map(|sample| sample.seed))),
            ("sort", request.sort.join(",")),
            ("offset", given(Some(request.offset).filter(|&offset| offset > 0))),
            ("limit", given(request.limit)),
            ("columns", request.columns.as_deref().unwrap_or_default().join(",")),
            ("corpus", style.corpus.clone()),
        ]);
        if let Some(index) = self.search.map(|search| search.index()) {
            let (tokens, words) = (grouped(index.token_count()), grouped(index.word_count()));
            let transcripts = counted(index.transcript_count(), "transcript");
            facts.push(("size", format!("{transcripts}, {tokens} tokens, {words} words")));
            // Exports are passed on, so they name no folder of this computer.
            facts.extend(index.gaps().iter().filter_map(|gap| Some(("incomplete", gap.lines().next()?.into()))));
            let names = index.left_out().iter().filter_map(|file| std::path::Path::new(&file.path).file_name());
            facts.extend(names.map(|name| ("left out", name.to_string_lossy().into())));
            let lines = index.doubts().iter().map(|doubt| doubt.line(corpus_store::Quoting::Nothing));
            facts.extend(lines.map(|line| ("doubt", line.trim_start_matches("doubt: ").into())));
        }
        facts.push(("version", concat!("corpus-search ", env!("CARGO_PKG_VERSION")).into()));
        facts.retain(|(_, value)| !value.is_empty());
        facts
    }
}
