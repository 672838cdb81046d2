//! CHAT, the format of CLAN and TalkBank: headers (`@`), main lines (`*`) and the dependent tiers
//! (`%`) below them.

mod grammar;
mod headers;
mod items;
mod main_line;
mod morphology;
mod word;

use corpus_model::{Span, Transcript};

use super::draft::Draft;
use super::{lines, query_name};
use crate::doubts::DAMAGED_LINE;
use crate::text::clean;
use crate::{Context, Document, Error};
use main_line::MainLine;

/// A line with its continuation lines.
struct Record<'a> {
    offset: usize,
    marker: char,
    name: &'a str,
    text: String,
}

pub(crate) fn detect(head: &str) -> bool {
    let has = |start| lines(head).any(|(_, line)| line.starts_with(start));
    head.trim_start().starts_with('@') && ["@UTF8", "@Begin", "@Participants:", "@Languages:"].into_iter().any(has)
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let records = records(document, context);
    let is_ca = follows_conversation_analysis(&records);
    let mut draft = Draft::new(document, context);
    let mut stretches = Stretches::default();
    for group in records.chunk_by(|_, next| next.marker == '%') {
        let (first, tiers) = (&group[0], &group[1..]);
        if first.marker == '*' {
            MainLine::read(first, tiers, is_ca, &mut draft)?;
            continue;
        }
        for record in group {
            let value = clean(&record.text);
            match record.name {
                "G" | "Bg" | "Eg" => stretches.gem(record, &value, &mut draft)?,
                // Once the talk has begun, a header is about what follows it.
                _ if draft.position() > 0 && !value.is_empty() && !headers::is_about_speakers(record.name) => {
                    stretches.note(record, &value, &mut draft)?
                }
                _ => headers::read(record.name, &value, &mut draft),
            }
        }
    }
    stretches.close(|_| true, &mut draft)?;
    draft.finish()
}

/// Whether the file says so, or has marks all over that nothing else uses.
fn follows_conversation_analysis(records: &[Record]) -> bool {
    let options = records.iter().filter(|record| record.marker == '@' && record.name == "Options");
    let items = || records.iter().filter(|record| record.marker == '*').flat_map(|record| record.text.split(' '));
    let is_marked = |item: &&str| {
        item.contains(['°', '\u{332}']) || (item.len() > 2 && (item.starts_with('=') || item.ends_with('=')))
    };
    options.flat_map(|options| options.text.split([' ', ','])).any(|option| option.starts_with("CA"))
        || items().filter(is_marked).count() * 50 > items().count()
}

/// A slip in a line costs that line at most.
fn records<'a>(document: &'a Document, context: &mut Context) -> Vec<Record<'a>> {
    let mut records: Vec<Record> = Vec::new();
    let is_code =
        |code: &str| code.len() > 1 && code.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
    for (offset, line) in lines(&document.text).filter(|(_, line)| !crate::text::is_blank(line)) {
        // Editors turn the tab before a continuation into spaces, or drop it.
        let start = line.trim_start_matches(' ');
        let marker = start.chars().next().filter(|marker| matches!(marker, '@' | '*' | '%'));
        let rest = &start[usize::from(marker.is_some())..];
        let (name, text) = rest.split_once(':').unwrap_or((rest, ""));
        let is_label = rest.contains(':')
            && (!name.trim_end().contains(char::is_whitespace)
                || (name.len() < 20 && !name.contains('\t') && text.starts_with('\t')));
        match (marker, records.last_mut()) {
            (Some(marker), _) if is_label || (marker == '@' && start == line) => {
                records.push(Record { offset, marker, name: name.trim(), text: text.into() })
            }
            // The colon was forgotten, or typed as a semicolon.
            (Some(marker), _) if start == line => {
                let (name, text) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
                let name = name.trim_end_matches([';', '.']);
                if marker == '*' && !is_code(name) {
                    context.report(&DAMAGED_LINE, offset, "this line names no speaker, and is read without one");
                    records.push(Record { offset, marker, name: "", text: rest.into() });
                } else {
                    records.push(Record { offset, marker, name, text: text.into() });
                }
            }
            // The star was forgotten.
            (None, _) if is_label && start == line && is_code(name) && text.starts_with('\t') => {
                records.push(Record { offset, marker: '*', name, text: text.into() })
            }
            (_, Some(last)) if !last.text.is_empty() || last.marker != '@' => last.text.extend([" ", line]),
            _ => context.report(&DAMAGED_LINE, offset, "this line belongs to no speaker or header, and is left out"),
        }
    }
    records
        .iter_mut()
        .for_each(|record| record.text = with_plain_underlining(&record.text.replace(char::is_whitespace, " ")));
    records
}

/// CLAN puts control characters around what is underlined. One mark behind it says as much.
fn with_plain_underlining(text: &str) -> String {
    text.replace("\u{2}\u{1}", "").replace("\u{2}\u{2}", "\u{332}").replace(" \u{332}", " ")
}

/// Gems and changing headers, which hold from their line on.
#[derive(Default)]
struct Stretches {
    open: Vec<Stretch>,
}

struct Stretch {
    header: String,
    value: String,
    first: u32,
    offset: usize,
}

impl Stretches {
    /// `@G` lasts until the next gem, and `@Bg` until the `@Eg` with its label.
    fn gem(&mut self, record: &Record, label: &str, draft: &mut Draft) -> Result<(), Error> {
        let ends_here =
            |open: &Stretch| open.header == "G" || (record.name == "Eg" && open.header == "Bg" && open.value == label);
        self.close(ends_here, draft)?;
        if record.name != "Eg" {
            self.start(record, label, draft)?;
        }
        Ok(())
    }

    fn note(&mut self, record: &Record, value: &str, draft: &mut Draft) -> Result<(), Error> {
        let position = draft.position();
        if record.name == "Comment" || record.marker == '%' {
            let last = draft.transcript.contributions.last().map_or(0..0, |last| last.tokens.clone());
            return draft.add_span("comment", Span::over(last, value), record.offset);
        }
        self.close(|open| open.header == record.name && open.first < position, draft)?;
        self.start(record, value, draft)
    }

    fn start(&mut self, record: &Record, value: &str, draft: &Draft) -> Result<(), Error> {
        if self.open.len() >= crate::limits::NESTING {
            return Err(draft.document.error(
                record.offset,
                format!("more than {} gems are open here", crate::limits::NESTING),
                "End each @Bg with an @Eg of the same label.",
            ));
        }
        self.open.push(Stretch {
            header: record.name.into(),
            value: value.into(),
            first: draft.position(),
            offset: record.offset,
        });
        Ok(())
    }

    fn close(&mut self, ends_here: impl Fn(&Stretch) -> bool, draft: &mut Draft) -> Result<(), Error> {
        for open in self.open.extract_if(.., |open| ends_here(open)) {
            let layer = if matches!(open.header.as_str(), "G" | "Bg") {
                "gem".into()
            } else {
                query_name(&open.header.to_lowercase())
            };
            draft.add_span(&layer, Span::over(open.first..draft.position(), open.value), open.offset)?;
        }
        Ok(())
    }
}
