//! Who speaks when in a transcript. Times are in milliseconds.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use crate::Settings;

/// The speech by which a voice is fitted is cut into pieces of at most this length, and has about this total.
const PIECE: i64 = 1000;
const SAMPLE: i64 = 10_000;
const MOST_PIECES: usize = 40;
/// Words that overlap by no more than this, and by less than a tenth, merely touch.
const TOUCHING: i64 = 20;

#[derive(Default, Hash)]
pub struct Speaker {
    pub(crate) settings: Settings,
    /// Several who speak at once, and so can never be measured.
    pub(crate) is_chorus: bool,
    /// When each of their words was spoken, be that exact or estimated.
    pub words: Vec<Range<i64>>,
}

impl Speaker {
    /// For one label, under which so many persons speak. They have no words yet.
    pub fn new(settings: Settings, persons: usize) -> Speaker {
        Speaker { settings, is_chorus: persons > 1, words: Vec::new() }
    }
}

/// The speakers of a transcript, in the order of their labels.
pub struct Talk {
    labels: Vec<String>,
    /// Their words are sorted, and joined where they meet.
    speakers: Vec<Speaker>,
}

impl Hash for Talk {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.labels, &self.speakers).hash(hasher);
    }
}

fn joined(mut times: Vec<Range<i64>>) -> Vec<Range<i64>> {
    times.retain(|time| !time.is_empty());
    times.sort_by_key(|time| time.start);
    times.dedup_by(|later, earlier| {
        let do_meet = later.start <= earlier.end;
        earlier.end = if do_meet { earlier.end.max(later.end) } else { earlier.end };
        do_meet
    });
    times.shrink_to_fit();
    times
}

/// The parts of some sorted times that lie inside another.
fn inside<'a>(times: &'a [Range<i64>], outer: &'a Range<i64>) -> impl Iterator<Item = Range<i64>> + 'a {
    let from = &times[times.partition_point(|time| time.end <= outer.start)..];
    from.iter()
        .take_while(|time| time.start < outer.end)
        .map(|time| time.start.max(outer.start)..time.end.min(outer.end))
}

impl Talk {
    /// The empty label stands for nobody, as in a pause between turns.
    pub fn new(mut speakers: BTreeMap<String, Speaker>) -> Talk {
        speakers.entry(String::new()).or_default();
        speakers.retain(|label, speaker| label.is_empty() || !speaker.words.is_empty());
        let (labels, speakers): (_, Vec<Speaker>) = speakers.into_iter().unzip();
        let speakers = speakers.into_iter().map(|speaker| Speaker { words: joined(speaker.words), ..speaker });
        Talk { labels, speakers: speakers.collect() }
    }

    /// The number of the speaker with this label. One who says no word counts as nobody.
    pub fn number_of(&self, label: &str) -> usize {
        self.labels.binary_search_by(|known| known.as_str().cmp(label)).unwrap_or(0)
    }

    pub(crate) fn speakers(&self) -> &[Speaker] {
        &self.speakers
    }

    /// The others who talk during a time.
    pub(crate) fn overlapping<'a>(&'a self, speaker: usize, time: &'a Range<i64>) -> impl Iterator<Item = usize> + 'a {
        (0..self.speakers.len()).filter(move |&other| other != speaker).filter(|&other| {
            let shared: i64 = inside(&self.speakers[other].words, time).map(|part| part.end - part.start).sum();
            shared > TOUCHING.min((time.end - time.start) / 10)
        })
    }

    /// A few seconds of someone's speech, spread over the transcript, and whether nobody else talks in them.
    pub(crate) fn sample(&self, speaker: usize) -> (Vec<Range<i64>>, bool) {
        let others = self.speakers.iter().enumerate().filter(|(other, _)| *other != speaker);
        let others = joined(others.flat_map(|(_, other)| other.words.iter().cloned()).collect());
        let (own, mut alone) = (&self.speakers[speaker].words, Vec::new());
        for time in own {
            let mut start = time.start;
            for overlap in inside(&others, time).chain(std::iter::once(time.end..time.end)) {
                alone.extend(Some(start..overlap.start).filter(|part| part.end - part.start >= 5 * TOUCHING));
                start = overlap.end;
            }
        }
        match own.is_empty() {
            // The pauses between turns are measured beside what is said around them.
            true => (spread(&others), false),
            false if alone.is_empty() => (spread(own), false),
            false => (spread(&alone), true),
        }
    }
}

fn spread(times: &[Range<i64>]) -> Vec<Range<i64>> {
    let cut = |time: &Range<i64>| {
        let end = time.end;
        // A time that a typing error has made endless is not cut to its end.
        time.clone().step_by(PIECE as usize).take(10_000).map(move |start| start..end.min(start + PIECE))
    };
    let (count, total) = times
        .iter()
        .flat_map(cut)
        .fold((0_usize, 0), |(count, total), piece| (count + 1, total + piece.end - piece.start));
    let wanted = (count * SAMPLE as usize).div_ceil(total.max(1) as usize).min(MOST_PIECES).min(count);
    let is_chosen = |index: usize| (index * wanted + count / 2) / count != ((index + 1) * wanted + count / 2) / count;
    times.iter().flat_map(cut).enumerate().filter(|(index, _)| is_chosen(*index)).map(|(_, piece)| piece).collect()
}
