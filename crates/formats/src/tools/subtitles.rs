//! WebVTT and SRT. What one voice says in a cue is a contribution.

use corpus_model::{Kind, Transcript};

use super::dialogue::split_label;
use super::draft::{Draft, Utterance, event, word_or_sign};
use super::lines;
use super::wording::Wording;
use crate::text::is_blank;
use crate::time::seconds;
use crate::tokenize::Convention;
use crate::{Context, Document, Error, finding};

const TAGS: [&str; 11] = [
    "b", "c", "font", "i", "lang", "rt", "ruby", "s", "u", "v", "br",
];

pub(crate) fn is_vtt(head: &str) -> bool {
    head.trim_start().starts_with("WEBVTT")
}

pub(crate) fn is_srt(head: &str) -> bool {
    let mut filled = lines(head)
        .map(|(_, line)| line.trim())
        .filter(|line| !line.is_empty());
    let first = filled.next().unwrap_or_default();
    let timing = if first.parse::<u32>().is_ok() {
        filled.next().unwrap_or_default()
    } else {
        first
    };
    times(timing).is_some()
}

struct Cue<'a> {
    offset: usize,
    start: f64,
    end: f64,
    lines: Vec<&'a str>,
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut draft = Draft::new(document, context);
    let mut cues = cues(&mut draft)?;
    drop_rolled_lines(&mut cues);
    // `Note: …` in one cue is speech. Where most cues start like that, it names the speaker.
    let labelled = cues.iter().filter(|cue| {
        cue.lines
            .first()
            .is_some_and(|line| split_label(line).is_some())
    });
    let has_labels = labelled.count() * 2 > cues.len() && !document.text.contains("<v ");
    for cue in &cues {
        let mut voice = Voice::new(cue, None);
        for line in &cue.lines {
            let (is_new, line) = without_lead(line);
            let label =
                split_label(line).filter(|(label, _)| has_labels || is_sure_label(label, line));
            if is_new || label.is_some() {
                voice.change(cue, label.map(|(label, _)| label), &mut draft)?;
            }
            voice.line(label.map_or(line, |(_, said)| said), cue, &mut draft)?;
        }
        voice.change(cue, None, &mut draft)?;
    }
    draft.finish()
}

/// Whether a line starts with the dash of a new speaker, and what follows.
fn without_lead(line: &str) -> (bool, &str) {
    // SRT borrows `{\an8}` from another format, to place a cue.
    let placed = line
        .strip_prefix("{\\")
        .and_then(|rest| rest.split_once('}'));
    let line = placed.map_or(line, |(_, after)| after).trim();
    let dashed = line.strip_prefix(['-', '–']).or(line.strip_prefix(">>"));
    dashed
        .filter(|rest| !rest.starts_with('-'))
        .map_or((false, line), |rest| (true, rest.trim_start()))
}

fn is_sure_label(label: &str, line: &str) -> bool {
    let is_in_capitals =
        |text: &str| text.contains(char::is_uppercase) && !text.contains(char::is_lowercase);
    line.starts_with('[') || (is_in_capitals(label) && !is_in_capitals(line))
}

fn times(line: &str) -> Option<(f64, f64)> {
    let (start, rest) = line.split_once("-->")?;
    let clock = |text: &str| seconds(text).filter(|_| text.contains(':'));
    Some((
        clock(start.trim())?,
        clock(rest.split_whitespace().next()?)?,
    ))
}

fn cues<'a>(draft: &mut Draft<'a, '_>) -> Result<Vec<Cue<'a>>, Error> {
    let document = draft.document;
    let all: Vec<(usize, &str)> = lines(&document.text).collect();
    let is_vtt = is_vtt(&document.text);
    let (mut cues, mut is_in_note, mut is_block_start) = (Vec::<Cue>::new(), is_vtt, false);
    for (place, &(offset, line)) in all.iter().enumerate() {
        let is_before_timing = all
            .get(place + 1)
            .is_some_and(|(_, next)| times(next).is_some());
        let starts_note = || {
            is_vtt
                && is_block_start
                && matches!(
                    line.split_whitespace().next(),
                    Some("NOTE" | "STYLE" | "REGION")
                )
        };
        if let Some((start, end)) = times(line) {
            cues.push(Cue {
                offset,
                start,
                end,
                lines: Vec::new(),
            });
            is_in_note = false;
        } else if line.contains("-->")
            && line
                .trim_start()
                .starts_with(|sign: char| sign.is_ascii_digit())
        {
            return Err(document.error(
                offset,
                "the times of this cue cannot be read",
                "Write them like this: 00:01:02.500 --> 00:01:04.000",
            ));
        } else if line.is_empty() {
            is_in_note = false;
        } else if is_in_note || starts_note() {
            is_in_note = true;
            if let Some(language) = line.strip_prefix("Language:").filter(|_| cues.is_empty()) {
                draft.language = language.trim().into();
            }
        } else if is_before_timing && (is_block_start || line.trim().parse::<u32>().is_ok())
            || is_blank(line)
        {
            // The number or name of the next cue.
        } else if let Some(cue) = cues.last_mut() {
            cue.lines.push(line);
        } else if line.trim().parse::<u32>().is_err() {
            draft.context.report(
                &finding::BAD_VALUE,
                offset,
                "this text has no times before it, and is left out",
            );
        }
        is_block_start = is_blank(line)
            && !all[..place]
                .last()
                .is_some_and(|(_, before)| !line.is_empty() && before.contains("-->"));
    }
    Ok(cues)
}

/// Live captions with times on their words show each line again above the next. Read as they
/// stand, every word would count three times.
fn drop_rolled_lines(cues: &mut [Cue]) {
    if !cues
        .iter()
        .flat_map(|cue| &cue.lines)
        .any(|line| line.contains("><c>"))
    {
        return;
    }
    let plain = |line: &str| {
        line.split('<')
            .map(|part| part.split_once('>').map_or(part, |(_, after)| after))
            .collect::<String>()
    };
    let mut shown = String::new();
    for cue in cues {
        let is_repeated = cue
            .lines
            .first()
            .is_some_and(|line| !line.contains("><c>") && plain(line).trim() == shown.trim());
        shown = cue.lines.last().map_or(shown, |line| plain(line));
        cue.lines.drain(..usize::from(is_repeated));
    }
}

/// What one speaker has said in a cue so far.
struct Voice {
    utterance: Utterance,
    wording: Wording,
    /// Inside `<rt>`, which repeats a word as it is pronounced.
    is_in_ruby: bool,
}

impl Voice {
    fn new(cue: &Cue, speaker: Option<u32>) -> Voice {
        Voice {
            utterance: Utterance::new(speaker, Some(cue.start), Some(cue.end), cue.offset),
            wording: Wording::default(),
            is_in_ruby: false,
        }
    }

    fn change(&mut self, cue: &Cue, speaker: Option<&str>, draft: &mut Draft) -> Result<(), Error> {
        let next = Voice::new(cue, speaker.and_then(|label| draft.roster.place(label)));
        let Voice {
            mut utterance,
            mut wording,
            ..
        } = std::mem::replace(self, next);
        wording.find_asides(true);
        wording.say(&mut utterance, draft.convention(Convention::Brackets));
        draft.push(utterance).map(drop)
    }

    fn line(&mut self, line: &str, cue: &Cue, draft: &mut Draft) -> Result<(), Error> {
        let mut rest = line;
        let sound = rest
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        if let Some(desc) =
            sound.filter(|desc| desc.starts_with(char::is_alphabetic) && !desc.contains(['(', ')']))
        {
            self.wording.push_token(event(Kind::Incident, desc));
            return Ok(());
        }
        while let Some((before, after)) = rest.split_once('<') {
            self.text(before);
            let tag = after
                .find(['<', '>'])
                .filter(|&end| after[end..].starts_with('>'))
                .map(|end| &after[..end]);
            let name = tag
                .unwrap_or_default()
                .trim_start_matches('/')
                .split(['.', ' ', '\t', '/'])
                .next()
                .unwrap_or_default()
                .to_lowercase();
            let time = tag.filter(|tag| tag.contains(':')).and_then(seconds);
            let Some(tag) = tag.filter(|_| time.is_some() || TAGS.contains(&name.as_str())) else {
                self.text("<");
                rest = after;
                continue;
            };
            match name.as_str() {
                "v" => self.change(
                    cue,
                    tag.split_once([' ', '\t'])
                        .map(|(_, label)| unescaped(label))
                        .as_deref(),
                    draft,
                )?,
                "rt" | "ruby" => self.is_in_ruby = tag.starts_with("rt"),
                "br" => self.text(" "),
                _ if time.is_some() => drop(self.wording.mark(time)),
                _ => {}
            }
            rest = &after[tag.len() + 1..];
        }
        self.text(rest);
        self.text(" ");
        Ok(())
    }

    fn text(&mut self, text: &str) {
        for part in text.split_inclusive(';').filter(|_| !self.is_in_ruby) {
            // A bracket that is escaped opens nothing.
            let bracket = [("&#91;", "["), ("&#40;", "(")]
                .into_iter()
                .find_map(|(entity, sign)| Some((part.strip_suffix(entity)?, sign)));
            self.wording
                .text
                .push_str(&unescaped(bracket.map_or(part, |(before, _)| before)));
            if let Some((_, sign)) = bracket {
                self.wording.push_token(word_or_sign(sign));
            }
        }
    }
}

/// An `&` that starts no entity stays.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let entity = piece.split_once(';').and_then(|(name, rest)| {
            Some(
                quick_xml::escape::unescape(&format!("&{name};"))
                    .ok()?
                    .into_owned()
                    + rest,
            )
        });
        plain += &entity.unwrap_or_else(|| format!("&{piece}"));
    }
    plain
}
