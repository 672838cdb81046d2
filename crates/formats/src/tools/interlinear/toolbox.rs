//! The interlinear texts of Toolbox and Shoebox. A record is a contribution.

use corpus_model::{Span, Transcript};
use foldhash::HashMap;

use super::markers::{self, Field};
use super::{BOUNDARIES, Item, columns, push};
use crate::text::{clean, is_blank};
use crate::time::number;
use crate::tools::draft::{Draft, Utterance};
use crate::tools::{Role, lines, query_name};
use crate::xml::{self, Element};
use crate::{Context, Document, Error, doubts};

const MORPHEMES: [&str; 8] = ["mb", "mr", "m", "mph", "morph", "mrph", "md", "mo"];
const STARTS: [&str; 3] = ["ELANBegin", "EUDICOt0", "begin"];
const ENDS: [&str; 3] = ["ELANEnd", "EUDICOt1", "end"];
const SPEAKERS: [&str; 6] = ["ELANParticipant", "EUDICOp", "sp", "spk", "spkr", "speaker"];
/// These hold a recording, with a start and an end.
const SOUNDS: [&str; 3] = ["aud", "sound", "wav"];
/// Free translations and notes, which may have as many words as the text by chance.
const FREE: &str = "f ft fte ftn fe fn fg fr free eng tr trans nt note com comment cmt dt";

/// A dictionary has the same form, but no text.
pub(crate) fn detect(head: &str) -> bool {
    if xml::root_name(head) == Some("database") {
        let has = |marker: &str| ["<", ":"].iter().any(|start| head.contains(&format!("{start}{marker}>")));
        return markers::TEXT.iter().any(|marker| has(marker)) && head.to_lowercase().contains("group>") && !has("lx");
    }
    let mut all = lines(head.trim_start()).map(|(_, line)| markers::split(line).map(|(marker, _)| marker)).peekable();
    let found: Vec<&str> = all.peek().copied().flatten().map(|_| all.flatten().collect()).unwrap_or_default();
    found.iter().any(|marker| markers::TEXT.contains(marker) || *marker == "ref") && !found.contains(&"lx")
}

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Word,
    Morpheme,
}

/// What the markers of one file mean.
struct Scheme<'f> {
    /// Starts a transcript.
    title: Option<&'f str>,
    record: &'f str,
    text: &'f str,
    morphemes: &'f str,
    /// Of the glosses. Any other marker is about the whole record.
    levels: HashMap<&'f str, Level>,
}

impl<'f> Scheme<'f> {
    fn of(fields: &'f [Field], context: &mut Context) -> Option<Scheme<'f>> {
        let first = |marker: &str| fields.iter().position(|field| field.marker == marker);
        let any = |markers: &[&str]| Some(fields[markers.iter().find_map(|marker| first(marker))?].marker.as_str());
        let settings = context.settings;
        let chosen =
            |role| settings.tiers.iter().find(|tier| tier.role == Some(role)).and_then(|tier| any(&[&tier.name]));
        let record = any(&["ref", "id"]);
        let text = chosen(Role::Speech).or(any(&markers::TEXT)).or_else(|| {
            let is_known =
                |marker: &str| [&STARTS[..], &ENDS, &SPEAKERS, &SOUNDS].iter().any(|all| all.contains(&marker));
            let guess = fields[first(record?)? + 1..].iter().find(|field| !is_known(&field.marker))?;
            let setting = format!("[tiers]\n{} = \"speech\"", guess.marker);
            context.suggest(
                &doubts::GUESSED_SPEECH,
                Some(guess.offset),
                format!("\\{} was taken", guess.marker),
                setting,
            );
            Some(&guess.marker)
        })?;
        let record = record.unwrap_or(text);
        let title = any(&["itm", "id"]).filter(|title| first(title) < first(record));
        let morphemes = chosen(Role::Units).or(any(&MORPHEMES)).unwrap_or_default();
        let mut scheme = Scheme { title, record, text, morphemes, levels: HashMap::default() };
        scheme.find_levels(fields);
        scheme.levels.retain(|marker, _| {
            !settings.tiers.iter().any(|tier| tier.name == *marker && tier.role == Some(Role::Annotation))
        });
        Some(scheme)
    }

    /// A line is a gloss if it mostly has as many items as the morphemes or the words above it.
    fn find_levels(&mut self, fields: &'f [Field]) {
        let (mut words, mut morphemes) = (0, 0);
        let mut tallies: HashMap<&str, [usize; 3]> = HashMap::default();
        for field in fields.iter().filter(|field| !is_blank(&field.value)) {
            let count = field.value.split_whitespace().count();
            match field.marker.as_str() {
                marker if marker == self.text => (words, morphemes) = (count, 0),
                marker if marker == self.morphemes => morphemes = count,
                marker if marker == self.record => (words, morphemes) = (0, 0),
                marker if words == 0 || FREE.split(' ').any(|free| free == marker) => {}
                marker => {
                    let [all, of_morphemes, of_words] = tallies.entry(marker).or_default();
                    *all += 1;
                    *of_morphemes += usize::from(count == morphemes);
                    *of_words += usize::from(count == words);
                }
            }
        }
        for (marker, [all, of_morphemes, of_words]) in tallies {
            let level = if of_morphemes >= of_words { Level::Morpheme } else { Level::Word };
            let is_gloss =
                matches!(marker, "ge" | "gl" | "gn" | "g" | "mg" | "ps") || of_morphemes.max(of_words) * 2 > all;
            self.levels.extend(is_gloss.then_some((marker, level)));
        }
    }
}

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut fields = Vec::new();
    match xml::root_name(&document.text) {
        Some(_) => markers::from_xml(&Element::parse(document)?, false, &mut fields),
        None => fields = markers::from_lines(&document.text),
    }
    let ignored = || context.settings.tiers.iter().filter(|tier| tier.role == Some(Role::Ignore));
    fields.retain(|field| !field.marker.starts_with('_') && !ignored().any(|tier| tier.name == field.marker));
    let Some(scheme) = Scheme::of(&fields, context) else { return Ok(Vec::new()) };
    let mut draft = Draft::new(document, context);
    let mut transcripts = Vec::new();
    for (number, text) in (1..).zip(fields.chunk_by(|_, next| Some(next.marker.as_str()) != scheme.title)) {
        let starts_talk = |field: &Field| field.marker == scheme.record || field.marker == scheme.text;
        let (header, talk) = text.split_at(text.iter().position(starts_talk).unwrap_or(text.len()));
        header.iter().for_each(|field| draft.set_metadata(&field.marker, &field.value));
        let teller = header.iter().find(|field| SPEAKERS.contains(&field.marker.as_str()));
        for record in talk.chunk_by(|_, next| next.marker != scheme.record) {
            read_record(record, teller.map_or("", |field| &field.value), &scheme, &mut draft)?;
        }
        let title =
            header.first().filter(|field| Some(field.marker.as_str()) == scheme.title && !is_blank(&field.value));
        transcripts.extend(draft.take_named(&title.map_or(format!("{number}"), |field| field.value.clone())));
    }
    if let [only] = &mut transcripts[..] {
        only.name.clear();
    }
    Ok(transcripts)
}

fn read_record(fields: &[Field], teller: &str, scheme: &Scheme, draft: &mut Draft) -> Result<(), Error> {
    let mut utterance = Utterance::new(None, None, None, fields[0].offset);
    let (mut speaker, mut bundle) = (teller, Bundle::default());
    for field in fields.iter().filter(|field| !is_blank(&field.value)) {
        let (marker, value, own) = (field.marker.as_str(), field.value.trim(), &mut utterance.contribution);
        match marker {
            _ if marker == scheme.text => bundle.add_words(field),
            _ if marker == scheme.record => own.attributes.set("n", clean(value)),
            _ if STARTS.contains(&marker) => own.start = draft.seconds(Some(value), field.offset),
            _ if ENDS.contains(&marker) => own.end = draft.seconds(Some(value), field.offset),
            _ if SPEAKERS.contains(&marker) => speaker = value,
            "ELANMediaURL" => draft.add_media(Some(value), ""),
            "ELANMediaMIME" => {}
            _ if SOUNDS.contains(&marker)
                && let [name, .., start, end] =
                    value.split_whitespace().map(|item| item.trim_end_matches(',')).collect::<Vec<_>>()[..]
                && number(end).is_some() =>
            {
                (own.start, own.end) = (draft.seconds(Some(start), field.offset), number(end));
                if draft.transcript.media.is_empty() {
                    draft.add_media(Some(name), "");
                }
            }
            _ => {
                let level = if marker == scheme.morphemes { None } else { scheme.levels.get(marker).copied() };
                let is_aligned = marker == scheme.morphemes || level.is_some() || field.is_in_word;
                let is_placed = is_aligned
                    && if marker == scheme.morphemes {
                        bundle.add_morphemes(field)
                    } else {
                        bundle.add_gloss(field, level)
                    };
                if is_placed {
                    continue;
                }
                if is_aligned {
                    draft.context.report(
                        &doubts::MISALIGNED,
                        field.offset,
                        format!("\\{marker} does not fit the line above"),
                    );
                }
                let layer = query_name(draft.context.settings.renamed(marker));
                utterance.spans.push((layer, Span::over(0..0, clean(value))));
            }
        }
    }
    utterance.contribution.speakers.extend(draft.roster.index_of(speaker));
    for word in &mut bundle.words {
        word.morphemes = std::mem::take(&mut word.morphemes).into_iter().flat_map(cut).collect();
    }
    push(utterance, bundle.words, &query_name(scheme.morphemes), draft)
}

/// The words of a record so far. Toolbox wraps a long one, and repeats all markers for each part.
#[derive(Default)]
struct Bundle<'f> {
    words: Vec<Item>,
    /// The last line of text, with the index of its first word.
    text: Option<(&'f Field, usize)>,
    /// The line of morphemes below it.
    morphemes: Option<&'f Field>,
}

impl<'f> Bundle<'f> {
    fn add_words(&mut self, field: &'f Field) {
        (self.text, self.morphemes) = (Some((field, self.words.len())), None);
        match field.is_in_word {
            true => self.words.push(Item::of(&field.value)),
            false => self.words.extend(field.value.split_whitespace().map(Item::of)),
        }
    }

    fn add_morphemes(&mut self, field: &'f Field) -> bool {
        if field.is_in_word {
            return self.words.last_mut().map(|word| word.morphemes.push(Item::of(&field.value))).is_some();
        }
        let Some((text, first)) = self.text.filter(|(text, _)| !text.is_in_word && self.morphemes.is_none()) else {
            return false;
        };
        let Some(parts) = columns::parts(text, field) else { return false };
        let items: Vec<&str> = field.value.split_whitespace().collect();
        for (word, own) in self.words[first..].iter_mut().zip(parts) {
            word.morphemes = items[own].iter().copied().map(Item::of).collect();
        }
        self.morphemes = Some(field);
        true
    }

    fn add_gloss(&mut self, field: &Field, level: Option<Level>) -> bool {
        let name = query_name(&field.marker);
        if field.is_in_word {
            let Some(word) = self.words.last_mut() else { return false };
            let attributes = word.morphemes.last_mut().map_or(&mut word.attributes, |last| &mut last.attributes);
            attributes.append(&name, &clean(&field.value));
            return true;
        }
        let Some((text, first)) = self.text else { return false };
        let words = self.words[first..].iter_mut();
        let (above, glossed): (_, Vec<&mut Item>) = match self.morphemes.filter(|_| level == Some(Level::Morpheme)) {
            Some(morphemes) => (morphemes, words.flat_map(|word| &mut word.morphemes).collect()),
            None => (text, words.collect()),
        };
        let Some(glosses) = columns::glosses(above, field) else { return false };
        let items: Vec<&str> = field.value.split_whitespace().collect();
        glossed
            .into_iter()
            .zip(glosses)
            .for_each(|(item, own)| item.attributes.append(&name, &clean(&items[own].join(" "))));
        true
    }
}

/// `panir-ka` over `climb-PST` is two morphemes, and a lone hyphen is none.
fn cut(morpheme: Item) -> Vec<Item> {
    fn pieces(text: &str) -> Vec<&str> {
        let is_inner = |&index: &usize| index > 0 && index + 1 < text.len();
        let cuts = text.match_indices(BOUNDARIES).map(|(index, _)| index).filter(is_inner);
        let edges: Vec<usize> = [0].into_iter().chain(cuts).chain([text.len()]).collect();
        edges.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect()
    }
    let mut parts: Vec<Item> = pieces(&morpheme.text).into_iter().map(Item::of).collect();
    let fits = |value: &str| pieces(value).len() == parts.len();
    if morpheme.text.trim_matches(BOUNDARIES).is_empty() {
        return Vec::new();
    } else if parts.len() == 1 || morpheme.attributes.iter().next().is_some_and(|(_, gloss)| !fits(gloss)) {
        return vec![morpheme];
    }
    for (name, value) in morpheme.attributes.iter() {
        let own = Some(pieces(value)).filter(|own| own.len() == parts.len()).unwrap_or(vec![value]);
        parts.iter_mut().zip(own).for_each(|(part, piece)| part.attributes.set(name, clean(piece)));
    }
    parts
}
