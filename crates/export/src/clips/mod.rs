//! A WAV file and a TextGrid for each hit.

mod grid;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use corpus_analysis::{Answer, Body, Error, Found, Line, Match};
use corpus_formats::export::OWN_TEXTGRID_TIER;
use corpus_sound::{Audio, Recordings};

use crate::folder::{Folder, Report};
use crate::terminal::counted;

/// Tells each row its clip.
#[derive(Default)]
struct ClipNames {
    folder: PathBuf,
    /// By segment and transcript, of those with a recording.
    stems: foldhash::HashMap<(usize, u32), String>,
    /// The stems of those hits in them that have no clip.
    failed: foldhash::HashSet<String>,
}

impl ClipNames {
    fn stem(&self, found: &Found, line: &Line) -> Option<String> {
        let stem = self.stems.get(&(found.segment, line.transcript))?;
        let [from, to] = [found.hit.first, found.hit.last].map(|position| position - line.origin);
        // One word can have many hits with times of their own.
        let of_tokens =
            || Match { own: None, ..line.hit }.period(line.segment).map(|period| (period.start, period.end));
        let own = line
            .hit
            .own
            .and(line.period())
            .map(|period| (period.start, period.end))
            .filter(|own| Some(*own) != of_tokens());
        let times = own.map(|(start, end)| format!("_{start}-{end}ms")).unwrap_or_default();
        Some(format!("{stem}_{from}-{to}{times}")).filter(|stem| !self.failed.contains(stem))
    }

    fn path(&self, found: &Found, line: &Line) -> Option<String> {
        Some(self.folder.join(self.stem(found, line)? + ".wav").display().to_string())
    }
}

/// The first of a transcript's recordings that can be read, and its offset.
fn open(recordings: &Recordings, line: &Line) -> Result<(Audio, f64), String> {
    let mut first_cause = None;
    for (file, offset) in crate::files_of(recordings, line.segment, line.transcript) {
        match Audio::open(&file) {
            Ok(audio) => return Ok((audio, offset)),
            Err(cause) => drop(first_cause.get_or_insert(format!("{} cannot be read: {cause}", file.display()))),
        }
    }
    Err(first_cause.unwrap_or_else(|| match line.segment.transcripts().media(line.transcript).first() {
        Some(media) => format!("the recording {} is neither beside the transcript nor in --media DIR", media.url),
        None => "the transcript names no recording, and none has its name, beside it or in --media DIR".into(),
    }))
}

/// The bytes of the WAV file, and the TextGrid.
fn cut((audio, offset): &mut (Audio, f64), line: &Line, padding: i64) -> Result<(Vec<u8>, String), String> {
    let period = line.period().ok_or("the transcript gives no time")?;
    let offset = corpus_store::milliseconds(*offset);
    let (start, end) = ((period.start - padding).max(-offset), (period.end + padding).max(period.start + 1));
    let name = audio.path.display().to_string();
    if period.start + offset < 0 {
        return Err(format!("{name} starts after that time"));
    }
    let read = audio.read((start + offset) as f64 / 1000.0..(end + offset) as f64 / 1000.0);
    let sound = read.map_err(|cause| format!("{name} cannot be read: {cause}"))?;
    if sound.seconds() == 0.0 || sound.seconds() < (period.start - start) as f64 / 1000.0 {
        return Err(format!("{name} ends before that time"));
    }
    Ok((sound.to_wav().ok_or("too long for a WAV file")?, grid::of_clip(line, period, start, sound.seconds())))
}

/// Writes `NAME_FROM-TO.wav` and `.TextGrid` for each hit that is shown, with `padding` seconds on
/// each side. From now on, rows have the column `clip`.
pub fn cut_clips(answer: &mut Answer, folder: &Path, padding: f64, recordings: &Recordings) -> Result<Report, Error> {
    let (concordance, padding) = (answer.concordance("clips")?, (padding.clamp(0.0, 1e6) * 1000.0).round() as i64);
    let mut names = ClipNames { folder: folder.into(), ..ClipNames::default() };
    let (mut folder, mut report) = (Folder::create(folder)?, Report::default());
    let mut failures: BTreeMap<(String, String), u64> = BTreeMap::new();
    let (mut current, mut audio) = (None, Err(String::new()));
    concordance.for_each_in_corpus_order(|found, line| {
        let transcript = (found.segment, line.transcript);
        if current.replace(transcript) != Some(transcript) {
            audio = open(recordings, &line);
            names.stems.extend(audio.is_ok().then(|| (transcript, folder.stem(line.name()))));
        }
        match audio.as_mut().map_err(|cause| cause.clone()).and_then(|audio| cut(audio, &line, padding)) {
            Ok((wav, grid)) => {
                let stem = names.stem(found, &line).unwrap_or_default();
                let (wav_name, grid_name) = (format!("{stem}.wav"), format!("{stem}.TextGrid"));
                folder.refuse_foreign(&grid_name, OWN_TEXTGRID_TIER)?;
                folder.write(&wav_name, &wav)?;
                folder.write(&grid_name, grid.as_bytes())?;
                report.written += 1;
            }
            Err(cause) => {
                names.failed.extend(names.stem(found, &line));
                *failures.entry((line.name().into(), cause)).or_default() += 1;
            }
        }
        Ok(())
    })?;
    let describe = |((name, cause), hits)| format!("{} in {name}: {cause}", counted(hits, "hit"));
    report.left_out = failures.into_iter().map(describe).collect();
    if let Body::Hits(concordance) = &mut answer.body {
        concordance.added_column = Some(("clip", Box::new(move |found, line| names.path(found, line))));
    }
    Ok(report)
}
