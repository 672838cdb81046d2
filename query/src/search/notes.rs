//! What a user should know about a query's hits, or about their absence.

use std::collections::BTreeSet;

use corpus_model::parts;
use corpus_store::{CLASS, CONCURRENT, Column, NAME, OFFSET, OFFSET_EXACT, RELATION, SPAN_VALUE, Segment};

use super::{Search, untagged};
use crate::spans::unit_columns;
use crate::suggest::{listed, nearest, note_on_absent, worth_comparing};
use crate::syntax::{Attribute, Condition, Expr, LayerName, Relation, SpanTest};
use crate::values::{Folding, ValueTest};
use crate::{Scope, Strategy};

/// An attribute with no more values than this has them all listed.
const FEW_VALUES: usize = 12;
/// A pattern is looked for in no more values than this, since the search itself does so again.
const VALUES_FOR_A_PATTERN: u32 = 256;
/// The kinds of token that corpora divide in different ways: laughter may be any of them.
const EVENTS: [&str; 4] = ["vocal", "incident", "kinesic", "sound"];
/// A query with a long list of words may miss many.
const MOST_NOTES: usize = 6;
const ADD_TAGS: &str = "Search for the words themselves, or add them with --tag, as in `corpus-index build --tag`.";

fn column_of<'a>(segment: &'a Segment, attribute: &Attribute) -> Option<&'a Column> {
    match attribute {
        Attribute::Token(name) => segment.attribute(name).map(|(_, column)| column),
        Attribute::Class => segment.forms().table().column(CLASS),
        Attribute::Speaker => segment.speech().voices().column("speaker"),
        Attribute::OfSpeaker(key) => segment.speech().persons().column(key),
        Attribute::OfTranscript(key) => segment.transcripts().table().column(key),
        Attribute::TranscriptName => segment.transcripts().table().column(NAME),
        Attribute::Start
        | Attribute::End
        | Attribute::Duration
        | Attribute::TimeExact
        | Attribute::Words
        | Attribute::Sound(_)
        | Attribute::Rate => None,
    }
}

fn occurs(test: &ValueTest, columns: &[&Column]) -> bool {
    columns.iter().any(|column| test.occurs_in(column).unwrap_or(true))
}

/// A note if no entry of a word list occurs.
fn missing_entries(name: &str, test: &ValueTest, columns: &[&Column]) -> Option<String> {
    let (list, entries) = test.as_list().filter(|_| !columns.is_empty() && !occurs(test, columns))?;
    let with_columns = entries.iter().filter(|entry| entry.contains(['\t', ';', ','])).min();
    let hint = match (with_columns, entries.iter().min()) {
        (Some(entry), _) => format!("A whole line is one entry, such as {entry:?}. Keep only the column of the words."),
        (None, Some(entry)) => format!("An entry such as {entry:?} must be the whole value, and is no pattern."),
        (None, None) => "The list is empty.".into(),
    };
    Some(format!("No entry of the list `{list}` occurs as {name} in this corpus. {hint}"))
}

/// A note if no value passes a pattern on an attribute that has few, such as a type or a tag.
fn missing_matches(name: &str, test: &ValueTest, columns: &[&Column]) -> Option<String> {
    let is_small = columns.iter().all(|column| column.values().count() <= VALUES_FOR_A_PATTERN);
    let is_text = ["word", "norm", "lemma"].contains(&name);
    if columns.is_empty() || !test.is_pattern() || !is_small || is_text || occurs(test, columns) {
        return None;
    }
    let values = columns.iter().flat_map(|column| (1..column.values().count()).map(|id| column.values().get(id)));
    let values: BTreeSet<&str> = values.collect();
    let hint = if values.len() <= FEW_VALUES { format!(" Its values are: {}.", listed(values)) } else { String::new() };
    Some(format!("{name}{test} matches no value in this corpus.{hint}"))
}

/// A note if the test looks for one text, and no column has it.
fn missing_value(name: &str, test: &ValueTest, columns: &[&Column]) -> Option<String> {
    if test.literal.is_none() {
        return missing_entries(name, test, columns).or_else(|| missing_matches(name, test, columns));
    }
    let (text, _) = test.literal.as_ref().filter(|_| !columns.is_empty() && !occurs(test, columns))?;
    let word = text.trim_end_matches(['.', ',', '!', ':']);
    if name == "word" && word != text && occurs(&ValueTest::literal(word, Folding::CASE, false), columns) {
        let mark = &text[word.len()..];
        return Some(format!(
            "word is never {text:?} in this corpus. Punctuation is a token: write {word} \"{mark}\"%l."
        ));
    }
    let values = || columns.iter().flat_map(|column| (1..column.values().count()).map(|id| column.values().get(id)));
    let mut few = BTreeSet::new();
    let hint = if values().all(|value| {
        few.len() <= FEW_VALUES && {
            few.insert(value);
            true
        }
    }) && few.len() <= FEW_VALUES
    {
        format!(" Its values are: {}.", listed(few))
    } else {
        let near = nearest(text, columns.iter().flat_map(|column| worth_comparing(text, column.values())), 5);
        if near.is_empty() { String::new() } else { format!(" The nearest there are: {}.", listed(near)) }
    };
    Some(format!("{name} is never {text:?} in this corpus.{hint}"))
}

/// A note if `<` or `>` passes over values that are no number or date. A value with parts counts by those.
fn passed_over(name: &str, test: &ValueTest, columns: &[&Column]) -> Option<String> {
    let columns = columns.iter().filter(|_| test.orders());
    let values = columns.flat_map(|column| {
        (1..column.values().count()).filter(|&id| !column.has_parts(id)).map(|id| column.values().get(id))
    });
    let values: BTreeSet<&str> = values.filter(|value| test.cannot_compare(value)).collect();
    let examples = values.iter().take(3).map(|value| format!("{value:?}")).collect::<Vec<_>>().join(", ");
    let which = match values.len() {
        0 => return None,
        1 => format!("the value {examples}, which is no number or date"),
        count => format!("{count} different values that are no number or date, such as {examples}"),
    };
    Some(format!("{name}{test} leaves out {which}."))
}

/// A note if `-nsubj->` leaves out `nsubj:pass` and the like.
fn note_on_subtypes(test: &ValueTest, columns: &[&Column]) -> Option<String> {
    let (name, _) = test.literal.as_ref()?;
    let prefix = format!("{name}:");
    let values = columns
        .iter()
        .flat_map(|column| column.values().starting_with(prefix.as_bytes()).map(|id| column.values().get(id)));
    let subtypes: BTreeSet<&str> = values.collect();
    (!subtypes.is_empty()).then(|| {
        format!(
            "The relation {name} does not include {}. For these too, write {name}(:.*)? in the arrow.",
            listed(subtypes)
        )
    })
}

/// Whether a match may end in a different number of rounds of a repetition.
fn ends_in_repetition(expr: &Expr) -> bool {
    match expr.head() {
        Expr::Repeat { inner, min, max } => *max != Some(*min) || ends_in_repetition(inner),
        Expr::Sequence(items) => items.last().is_some_and(ends_in_repetition),
        Expr::Either(items) => items.iter().any(ends_in_repetition),
        _ => false,
    }
}

/// A note if two of the parts that `&` joins ask for different values of one attribute.
fn contradiction(parts: &[Condition]) -> Option<String> {
    let literal = |part: &'_ Condition| {
        let (inner, negated) = if let Condition::Not(inner) = part { (&**inner, true) } else { (part, false) };
        let Condition::Test(reference, test) = inner else {
            return None;
        };
        let (text, _) = test.literal.clone().filter(|(_, folding)| *folding == Folding::NONE)?;
        Some((reference.clone(), text, test.whole_only, negated))
    };
    let literals: Vec<_> = parts.iter().take(100).filter_map(literal).collect();
    let mut pairs = literals
        .iter()
        .enumerate()
        .flat_map(|(index, left)| literals[index + 1..].iter().map(move |right| (left, right)));
    pairs.find_map(|((reference, text, whole, negated), (other, other_text, other_whole, other_negated))| {
        let name = reference.attribute.name();
        if reference != other {
            None
        } else if text == other_text && whole == other_whole && negated != other_negated {
            Some(format!("A condition can never hold: it asks that {name} is {text:?}, and that it is not."))
        } else if text == other_text || *negated || *other_negated {
            None
        } else if reference.attribute.has_parts() || matches!(reference.attribute, Attribute::OfSpeaker(_) | Attribute::OfTranscript(_)) {
            Some(format!("{name} is both {text:?} and {other_text:?} only where it has several parts. For either of them, use `|` in place of `&`."))
        } else {
            Some(format!("A condition can never hold: {name} cannot be both {text:?} and {other_text:?}. For either of them, use `|` in place of `&`."))
        }
    })
}

impl Search<'_> {
    /// What can be said before the search has run.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.job.query.notes.clone();
        let most = notes.len() + MOST_NOTES;
        self.job.query.root.walk(&mut |expr| {
            expr.condition().into_iter().for_each(|condition| self.note_values(condition, most, &mut notes));
            if let Expr::Span(test) | Expr::StartTag(test) | Expr::EndTag(test) = expr
                && notes.len() < most
            {
                notes.extend(self.missing_span_values(test));
            }
            if let Expr::Related(related) = expr
                && let Relation::Dependency(arrow) = &related.relation
                && let Some(test) = &arrow.relation
            {
                let arcs = self.job.index.segments().iter().filter_map(Segment::dependencies);
                let columns: Vec<&Column> = arcs.filter_map(|arcs| arcs.relations().column(RELATION)).collect();
                notes
                    .extend(missing_value("The relation", test, &columns).or_else(|| note_on_subtypes(test, &columns)));
            }
        });
        self.job.subcorpus.iter().for_each(|condition| self.note_values(condition, most, &mut notes));
        if self.job.options.strategy == Strategy::Standard && ends_in_repetition(&self.job.query.root) {
            notes.push("The query ends in a repetition, of which each hit takes as little as it can, as in CQP. For all of it, add --strategy longest.".into());
        }
        notes.extend(untagged::note(self.job.index, &self.job.query.root));
        if notes.iter().any(|note| note.contains(ADD_TAGS)) {
            notes.retain(|note| !["lemma", "pos", "upos"].iter().any(|name| *note == note_on_absent(name)));
        }
        let mut seen = BTreeSet::new();
        notes.retain(|note| seen.insert(note.clone()));
        notes
    }

    /// The measurements in the index that decide which hits there are.
    pub fn tested_acoustics(&self) -> Vec<corpus_model::Acoustic> {
        crate::sound::tested_in(&self.job.query, self.job.subcorpus.as_ref())
    }

    /// For a search without hits: whether it would have some in a wider scope.
    pub fn note_on_wider_scopes(&self) -> Option<String> {
        let has_neighbours =
            self.job.query.root.any(|expr| matches!(expr, Expr::Sequence(_) | Expr::Repeat { .. } | Expr::Related(_)));
        let wider =
            Scope::ALL.into_iter().filter(|&scope| has_neighbours && scope as usize > self.job.options.scope as usize);
        let with_hits: Vec<String> = wider
            .filter(|&scope| {
                let mut search = self.clone();
                (search.job.options.scope, search.job.query.cut) = (scope, Some(1));
                search.count().is_ok_and(|count| count > 0)
            })
            .map(|scope| format!("--scope {}", scope.name()))
            .collect();
        let unit = if self.job.options.scope == Scope::Turn { "turn" } else { "speaker's talk" };
        (!with_hits.is_empty())
            .then(|| format!("A match stays inside one {unit}. There are hits with {}.", with_hits.join(" and with ")))
    }

    fn columns(&self, attribute: &Attribute) -> Vec<&Column> {
        self.job.index.segments().iter().filter_map(|segment| column_of(segment, attribute)).collect()
    }

    fn unit_columns(&self, name: &str) -> impl Iterator<Item = &Column> {
        self.job
            .index
            .segments()
            .iter()
            .flat_map(move |segment| unit_columns(segment, name).filter_map(|(_, _, column)| column))
    }

    fn note_values(&self, condition: &Condition, most: usize, notes: &mut Vec<String>) {
        notes.extend(self.missing_labels(condition));
        match condition {
            _ if notes.len() >= most => {}
            Condition::All(parts) => {
                notes.extend(contradiction(parts).or_else(|| self.other_events(parts)));
                parts.iter().for_each(|part| self.note_values(part, most, notes));
            }
            // A bare word, and `pos=ADJ`, make one test on two attributes.
            Condition::Any(parts) => {
                let same_test = |left: &Condition, right: &Condition| matches!((left, right), (Condition::Test(_, left), Condition::Test(_, right)) if std::sync::Arc::ptr_eq(left, right));
                for group in parts.chunk_by(same_test) {
                    match group {
                        [Condition::Test(first, test), Condition::Test(second, _)] => {
                            let (own, other) = (self.columns(&first.attribute), self.columns(&second.attribute));
                            if second.attribute == Attribute::Class && occurs(test, &other) {
                                notes.extend(self.class_note(test));
                            } else {
                                notes.extend(
                                    missing_value(&first.attribute.name(), test, &own)
                                        .filter(|_| !occurs(test, &other)),
                                );
                            }
                        }
                        _ => group.iter().for_each(|part| self.note_values(part, most, notes)),
                    }
                }
            }
            Condition::Not(inner) => self.note_values(inner, most, notes),
            Condition::Inside(_, test) => notes.extend(self.missing_span_values(test)),
            // The parser has added what it stands for.
            Condition::Test(reference, test)
                if reference.attribute.is("type") && test.to_string().contains("diffNorm") => {}
            Condition::Test(reference, test) if reference.attribute.is("kind") && test.whole_only => {}
            Condition::Test(reference, _)
                if reference.referent.label().is_some()
                    && self.unit_columns(&reference.attribute.name()).next().is_some() => {}
            Condition::Test(reference, test) => {
                let (name, columns) = (reference.attribute.name(), self.columns(&reference.attribute));
                notes.extend(missing_value(&name, test, &columns).or_else(|| passed_over(&name, test, &columns)));
            }
            _ => {}
        }
    }

    /// A note if `[vocal="lach.*"]` leaves out events of other kinds that have such a description.
    fn other_events(&self, parts: &[Condition]) -> Option<String> {
        let on = |name: &'static str| {
            parts.iter().find_map(move |part| match part {
                Condition::Test(reference, test) if reference.attribute.is(name) => Some(test),
                _ => None,
            })
        };
        let (kind, description) = (on("kind")?, on("desc")?);
        let (own, _) = kind.literal.as_ref().filter(|(own, _)| EVENTS.contains(&own.as_str()))?;
        let mut others = BTreeSet::new();
        for table in self.job.index.segments().iter().map(|segment| segment.forms().table()) {
            let rows = table.column("desc").and_then(|column| description.rows_in(column).ok()).unwrap_or_default();
            others.extend(rows.into_iter().map(|row| table.value(row, "kind")).filter(|kind| EVENTS.contains(kind)));
        }
        // Another part of the query may ask for them.
        self.job.query.root.walk(&mut |expr| {
            expr.condition().into_iter().flat_map(Condition::tests).for_each(|(reference, test)| {
                others.retain(|kind| {
                    !(reference.attribute.is("kind") && test.literal.as_ref().is_some_and(|(own, _)| own == kind))
                })
            })
        });
        others.remove(own.as_str());
        (!others.is_empty()).then(|| {
            format!(
                "{own}{description} leaves out events of the kind {} that are described so too. For all of them, write [desc{description}].",
                listed(others)
            )
        })
    }

    /// A note if the condition asks for lemmas or tags, and the corpus has none.
    fn missing_labels(&self, condition: &Condition) -> Option<String> {
        let lacks = |name: &str| self.job.index.segments().iter().all(|segment| segment.attribute(name).is_none());
        let reference = match condition {
            Condition::Test(reference, _) => reference,
            // `pos=ADJ`
            Condition::Any(parts) => {
                return parts.iter().take(2).find_map(|part| self.missing_labels(part));
            }
            _ => return None,
        };
        let (lacks_lemmas, lacks_tags) = (lacks("lemma"), lacks("pos") && lacks("upos"));
        let asks_for_tags = reference.attribute.is("pos") || reference.attribute.is("upos");
        let what = match (lacks_lemmas, lacks_tags) {
            (true, true) => "lemmas or tags",
            (true, false) => "lemmas",
            (false, _) => "tags",
        };
        ((lacks_lemmas && reference.attribute.is("lemma")) || (lacks_tags && asks_for_tags))
            .then(|| format!("This corpus has no {what}. {ADD_TAGS}"))
    }

    /// Names the tags that `pos=ADJ` stands for.
    fn class_note(&self, test: &ValueTest) -> Option<String> {
        let (class, _) = test.literal.as_ref()?;
        let mut tags = BTreeSet::new();
        for table in
            self.job.index.segments().iter().flat_map(|segment| [segment.tags().table(), segment.tags().rare()])
        {
            for row in table.column(CLASS).and_then(|column| test.rows_in(column).ok()).unwrap_or_default() {
                let (pos, upos) = (table.value(row, "pos"), table.value(row, "upos"));
                let is_aligned = parts(pos).count() == parts(upos).count();
                let classes = parts(upos).map(Some).chain(std::iter::repeat(None));
                tags.extend(
                    parts(pos).zip(classes).filter(|(_, own)| !is_aligned || *own == Some(class)).map(|(tag, _)| tag),
                );
            }
        }
        let tags = if tags.len() > FEW_VALUES { format!("{} tags", tags.len()) } else { listed(tags) };
        Some(format!(
            "pos={class} stands for the word class {class} where the tagset has no such tag. Here that is: {tags}."
        ))
    }

    fn missing_span_values(&self, test: &SpanTest) -> Vec<String> {
        let tables = self.job.index.segments().iter().filter_map(|segment| match &test.layer {
            LayerName::Utterance => Some(segment.speech().descriptions()),
            layer => segment.layer(layer.as_str()).map(|layer| layer.descriptions()),
        });
        let asks = |name| test.fields.iter().any(|field| field.attribute.as_deref() == Some(name));
        let has_estimates = |column: &Column| (1..column.values().count()).any(|id| column.values().get(id) == "false");
        let is_estimated = test.layer.is_floor()
            && asks(OFFSET)
            && !asks(OFFSET_EXACT)
            && tables.clone().filter_map(|table| table.column(OFFSET_EXACT)).any(has_estimates);
        let estimates = is_estimated
            .then(|| "Some offsets in this corpus rest on estimated times. offset_exact=true keeps the others.".into());
        let note = |field: &crate::syntax::FieldTest| {
            if field.attribute.as_deref() == Some(CONCURRENT) {
                let is_known = ["true", "false"].iter().any(|value| field.test.matches(value).unwrap_or(true));
                return (!is_known).then(|| "concurrent is either \"true\" or \"false\".".into());
            }
            let columns: Vec<&Column> = tables
                .clone()
                .filter_map(|table| table.column(field.attribute.as_deref().unwrap_or(SPAN_VALUE)))
                .chain(self.unit_columns(field.attribute.as_deref().unwrap_or(test.layer.as_str())))
                .collect();
            let name = field
                .attribute
                .as_ref()
                .map_or(test.layer.as_str().into(), |name| format!("{name} of {}", test.layer.shown()));
            missing_value(&name, &field.test, &columns).or_else(|| passed_over(&name, &field.test, &columns))
        };
        test.fields.iter().filter_map(note).chain(estimates).collect()
    }
}
