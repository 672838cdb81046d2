//! NIST's formats for scoring recognisers: STM has a segment in each line, and CTM a word.

use corpus_model::{Kind, Token, Transcript};

use super::draft::{Draft, Utterance, event};
use super::groups::Groups;
use super::lines;
use super::timed::{Conversation, tokens_of};
use crate::text::{add_part, key};
use crate::time::number;
use crate::tokenize::{Convention, Evidence, Notation, remarks};
use crate::{Context, Document, Error, doubts};

/// The offset and the fields of a line.
type Record<'a> = (usize, Vec<&'a str>);

fn records(text: &str) -> impl Iterator<Item = Record<'_>> {
    let all = lines(text).map(|(offset, line)| (offset, line.split_whitespace().collect::<Vec<_>>()));
    all.filter(|(_, fields)| fields.first().is_some_and(|first| !first.starts_with(";;")))
}

/// The times are in the fields from `first` on. Other programs use the same extensions.
fn has_times(head: &str, first: usize) -> bool {
    let is_timed =
        |fields: &[&str]| fields.len() > 4 && fields[first..first + 2].iter().all(|field| number(field).is_some());
    records(head).next().is_none() && head.contains(";;") || records(head).take(5).any(|(_, fields)| is_timed(&fields))
}

pub(crate) fn is_stm(head: &str) -> bool {
    has_times(head, 3)
}

pub(crate) fn is_ctm(head: &str) -> bool {
    has_times(head, 2)
}

pub(crate) fn read_stm(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    read(document, context, segments)
}

pub(crate) fn read_ctm(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    read(document, context, words)
}

/// Each recording is a transcript.
fn read(
    document: &Document,
    context: &mut Context,
    gather: fn(&[Record], &Notation, &mut Draft) -> Conversation,
) -> Result<Vec<Transcript>, Error> {
    let mut draft = Draft::new(document, context);
    let notation = draft.context.notation(Some(Convention::Plain), Evidence::default(), Convention::Plain);
    let mut recordings = Groups::default();
    for (offset, fields) in records(&document.text) {
        match fields.len() {
            5.. => recordings.add(fields[0], (offset, fields)),
            _ => draft.context.report(&doubts::UNREAD_TEXT, offset, "this line has fewer than five fields"),
        }
    }
    let mut transcripts = Vec::new();
    for (name, records) in &recordings.all {
        draft.set_metadata("recording", name);
        gather(records, &notation, &mut draft).push_to(&mut draft)?;
        transcripts.extend(draft.take_named(if recordings.all.len() > 1 { name } else { "" }));
    }
    Ok(transcripts)
}

fn segments(records: &[Record], notation: &Notation, draft: &mut Draft) -> Conversation {
    let mut conversation = Conversation::default();
    for (offset, fields) in records {
        // `<o,f0,male>` are labels, and `<unk>` is said.
        let is_labels =
            |field: &&&str| field.starts_with('<') && (field.contains(',') || field.len() < 5 || **field == "<NA>");
        let labels = fields.get(5).filter(is_labels);
        let said = &fields[5 + usize::from(labels.is_some())..];
        if said.first().is_none_or(|word| key(word).replace('_', "") == "ignoretimesegmentinscoring") {
            continue;
        }
        let [start, end] = [fields[3], fields[4]].map(|time| draft.seconds(Some(time), *offset));
        let mut utterance = Utterance::new(draft.roster.index_of(fields[2]), start, end, *offset);
        utterance.contribution.attributes.set("channel", fields[1]);
        utterance.contribution.attributes.set("labels", labels.map_or("", |labels| labels.trim_matches(['<', '>'])));
        say(said, notation, &mut utterance);
        conversation.utterances.push(utterance);
    }
    conversation
}

/// Of `{ um / uh / @ }`, the first reading gives the tokens.
fn say(fields: &[&str], notation: &Notation, utterance: &mut Utterance) {
    let (mut depth, mut first, mut others) = (0, 0, Vec::<String>::new());
    for &field in fields {
        match (field, others.last_mut()) {
            ("{", _) => (first, depth) = (if depth == 0 { utterance.count() } else { first }, depth + 1),
            ("/", _) if depth > 0 => others.push(String::new()),
            ("}", _) if depth > 1 => depth -= 1,
            ("}", _) if depth == 1 => {
                depth = 0;
                others.drain(..).for_each(|other| utterance.annotate("alternative", first..utterance.count(), &other));
            }
            (_, Some(other)) => other.extend([field, " "]),
            ("@", None) if depth > 0 => {}
            (_, None) => utterance.tokens.extend(tokens(field, notation)),
        }
    }
    // Without a closing brace, these were no other readings.
    others.iter().flat_map(|other| other.split(' ')).for_each(|field| utterance.tokens.extend(tokens(field, notation)));
}

fn words(records: &[Record], notation: &Notation, draft: &mut Draft) -> Conversation {
    let mut conversation = Conversation::default();
    let has_channels = records.iter().any(|(_, fields)| fields[1] != records[0].1[1]);
    let (mut is_other_reading, mut last) = (false, None);
    for (offset, fields) in records {
        match fields[4].to_ascii_uppercase().as_str() {
            "<ALT_BEGIN>" | "<ALT_END>" => is_other_reading = false,
            "<ALT>" => is_other_reading = true,
            "@" | "<EPS>" => {}
            _ if is_other_reading => {
                if let Some((index, tokens)) = last.clone() {
                    Utterance::annotate(&mut conversation.utterances[index], "alternative", tokens, fields[4]);
                }
            }
            _ => {
                let [start, length] = [fields[2], fields[3]].map(|time| draft.seconds(Some(time), *offset));
                // The Rich Transcription evaluations add a type and a speaker.
                let label = fields.get(7).filter(|label| !matches!(**label, "null" | "NA" | "unknown"));
                let speaker = label.or(has_channels.then_some(&fields[1])).and_then(|id| draft.roster.index_of(id));
                // Tags may follow the word, each behind a semicolon.
                let tagged = fields[4]
                    .split_once(';')
                    .filter(|(word, tags)| !word.is_empty() && !word.ends_with('\\') && !tags.is_empty());
                let mut tokens = tokens(tagged.map_or(fields[4], |(word, _)| word), notation);
                for (token, score) in
                    tokens.iter_mut().zip(fields.get(5).filter(|score| **score != "NA").iter().cycle())
                {
                    token.other.set("confidence", **score);
                }
                let index = conversation.go_on(speaker, start, *offset);
                let end = start.zip(length).map(|(start, length)| ((start + length) * 1e6).round() / 1e6);
                last = Some((index, conversation.utterances[index].push_timed(tokens, start, end)));
            }
        }
    }
    conversation
}

fn tokens(field: &str, notation: &Notation) -> Vec<Token> {
    let inside = |open: char, close: char| field.strip_prefix(open)?.strip_suffix(close);
    if let Some(name) = inside('<', '>').or(inside('[', ']')).or(inside('{', '}')) {
        return vec![match name.to_lowercase().as_str() {
            "sil" => Token::pause("(.)", None, ""),
            "unk" => event(Kind::Gap, name),
            _ => event(remarks::likely_kind(name).unwrap_or(Kind::Incident), name),
        }];
    }
    let optional = inside('(', ')');
    let word = optional.unwrap_or(field);
    // `the(2)` is the second pronunciation in a lexicon.
    let variant = word.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')).filter(|(_, n)| number(n).is_some());
    let filler = word.strip_prefix('%').filter(|rest| !rest.is_empty());
    let mut tokens = tokens_of(filler.or(variant.map(|(word, _)| word)).unwrap_or(word), notation);
    for token in &mut tokens {
        let types = [optional.map(|_| "uncertain"), filler.map(|_| "filler")];
        types.into_iter().flatten().for_each(|part| add_part(&mut token.r#type, part));
    }
    tokens
}
