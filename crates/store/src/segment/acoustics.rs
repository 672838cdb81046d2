//! How tokens and units sounded, if the index was built with their recordings.
//!
//! ```text
//! tokens          a row
//! tiers           their number; for each, its name and a row
//! lacks           Packed: by transcript, acoustic and cause, how many words have no value
//! fingerprints    u64 for each transcript
//! ```
//!
//! A row is a section for each [`Acoustic`], with a [`Measurement`] of 16 bits for each token or unit.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use corpus_model::{Acoustic, Kind, Lack, Measurement, Measurements, Transcript};

use crate::codec::{Bytes, Packed, Sections, Sink};

/// Its name among the parts of a segment.
pub(super) const PART: &str = "acoustics";
const LACKS_PER_TRANSCRIPT: usize = Acoustic::ALL.len() * Lack::ALL.len();

fn lack_index(acoustic: Acoustic, lack: Lack) -> usize {
    acoustic as usize * Lack::ALL.len() + lack as usize
}

/// The measurements of the tokens, or of the units of one tier.
pub struct AcousticRow(Vec<Bytes>);

impl AcousticRow {
    fn read(sections: &mut Sections) -> Option<AcousticRow> {
        Acoustic::ALL.iter().map(|_| sections.bytes()).collect::<Option<_>>().map(AcousticRow)
    }

    fn pairs(&self, acoustic: Acoustic, items: Range<usize>) -> &[[u8; 2]] {
        self.0[acoustic as usize].clipped(2 * items.start..2 * items.end).as_chunks().0
    }

    /// Of one token or unit.
    #[inline]
    pub fn get(&self, acoustic: Acoustic, item: u32) -> Measurement {
        let pair = self.pairs(acoustic, item as usize..item as usize + 1).first();
        pair.map_or(Lack::NotMeasured.into(), |pair| Measurement(i16::from_le_bytes(*pair)))
    }

    /// Writes the bitmap, from item `64 * first_word` on, of those that have one of the wanted values.
    #[inline(always)]
    pub fn mark(&self, acoustic: Acoustic, wanted: RangeInclusive<i16>, first_word: usize, out: &mut [u64]) {
        let (least, most) = (Measurement::LEAST.max(*wanted.start()), *wanted.end());
        let pairs = self.pairs(acoustic, 64 * first_word..64 * (first_word + out.len()));
        for (word, pairs) in out.iter_mut().zip(pairs.chunks(64)) {
            let mut passing = [0_u8; 64];
            for (passes, pair) in passing.iter_mut().zip(pairs) {
                let value = i16::from_le_bytes(*pair);
                *passes = u8::from((least <= value) & (value <= most));
            }
            // The multiplication gathers the lowest bits of eight bytes in the highest byte.
            let gather = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            *word = passing.as_chunks().0.iter().rfold(0, |bits, eight| bits << 8 | gather(eight));
        }
    }
}

/// The measurements of a segment.
pub struct StoredAcoustics {
    tokens: AcousticRow,
    tiers: Vec<(String, AcousticRow)>,
    lacks: Packed,
    fingerprints: Bytes,
}

impl StoredAcoustics {
    pub(super) fn read(sections: &mut Sections) -> Option<StoredAcoustics> {
        let tokens = AcousticRow::read(sections)?;
        let tiers = (0..sections.number()?).map(|_| Some((sections.name()?, AcousticRow::read(sections)?)));
        let tiers = tiers.collect::<Option<_>>()?;
        Some(StoredAcoustics { tokens, tiers, lacks: Packed::read(sections)?, fingerprints: sections.bytes()? })
    }

    /// Of the units of the tier with this name, or else of the tokens.
    #[inline]
    pub fn row(&self, tier: Option<&str>) -> Option<&AcousticRow> {
        match tier {
            None => Some(&self.tokens),
            Some(tier) => self.tiers.iter().find(|(name, _)| name == tier).map(|(_, row)| row),
        }
    }

    /// How many of a transcript's words have no value for this cause.
    pub fn words_lacking(&self, transcript: u32, acoustic: Acoustic, lack: Lack) -> u32 {
        self.lacks.get(transcript.wrapping_mul(LACKS_PER_TRANSCRIPT as u32) + lack_index(acoustic, lack) as u32)
    }

    /// See [`corpus_model::Acoustics::fingerprint`].
    pub fn fingerprint(&self, transcript: u32) -> u64 {
        self.fingerprints.load_u64(8 * transcript as usize)
    }
}

/// One transcript's measurements.
pub(super) struct LocalAcoustics {
    tokens: Vec<Measurements>,
    tiers: Vec<(String, Vec<Measurements>)>,
    lacks: [u32; LACKS_PER_TRANSCRIPT],
    fingerprint: u64,
}

impl LocalAcoustics {
    /// `kinds` are those of its tokens.
    pub fn of(transcript: &Transcript, kinds: &[Kind]) -> Option<Box<LocalAcoustics>> {
        let (acoustics, mut lacks) = (transcript.acoustics.as_ref()?, [0; LACKS_PER_TRANSCRIPT]);
        let words = kinds.iter().zip(&acoustics.tokens).filter(|(kind, _)| **kind == Kind::Word);
        for (_, measurements) in words {
            for acoustic in Acoustic::ALL {
                if let Err(lack) = measurements[acoustic].value(acoustic) {
                    lacks[lack_index(acoustic, lack)] += 1;
                }
            }
        }
        let names = transcript.unit_tiers.iter().map(|tier| tier.name.to_string());
        let tiers = names.zip(acoustics.units.iter().cloned()).collect();
        Some(Box::new(LocalAcoustics {
            tokens: acoustics.tokens.clone(),
            tiers,
            lacks,
            fingerprint: acoustics.fingerprint,
        }))
    }
}

#[derive(Default)]
struct RowBuilder([Vec<u8>; Acoustic::ALL.len()]);

impl RowBuilder {
    fn append(&mut self, start: u32, measurements: &[Measurements]) {
        let unmeasured = Measurement::from(Lack::NotMeasured).0.to_le_bytes();
        for (column, acoustic) in self.0.iter_mut().zip(Acoustic::ALL) {
            column.extend(std::iter::repeat_n(unmeasured, start as usize - column.len() / 2).flatten());
            column.extend(measurements.iter().flat_map(|all| all[acoustic].0.to_le_bytes()));
        }
    }

    fn write(self, sink: &mut Sink) {
        self.0.into_iter().for_each(|column| sink.bytes(column));
    }
}

#[derive(Default)]
pub(super) struct AcousticsBuilder {
    tokens: RowBuilder,
    tiers: BTreeMap<String, RowBuilder>,
    transcripts: usize,
    lacks: Vec<u32>,
    fingerprints: Vec<u8>,
}

impl AcousticsBuilder {
    /// `units_before` tells how many units the earlier transcripts have in a tier.
    pub fn append(&mut self, start: u32, units_before: impl Fn(&str) -> u32, local: Option<&LocalAcoustics>) {
        if let Some(local) = local {
            self.tokens.append(start, &local.tokens);
            for (name, units) in &local.tiers {
                self.tiers.entry(name.clone()).or_default().append(units_before(name), units);
            }
            self.lacks.resize(self.transcripts * LACKS_PER_TRANSCRIPT, 0);
            self.lacks.extend(local.lacks);
            self.fingerprints.resize(self.transcripts * 8, 0);
            self.fingerprints.extend(local.fingerprint.to_le_bytes());
        }
        self.transcripts += 1;
    }

    pub fn heap_size(&self) -> usize {
        let columns = self.tiers.values().chain([&self.tokens]).flat_map(|row| &row.0);
        columns.map(Vec::capacity).sum::<usize>() + 4 * self.lacks.capacity()
    }

    /// `None` if no transcript was measured.
    pub fn into_part(self) -> Option<(&'static str, Sink)> {
        let is_measured = !self.fingerprints.is_empty();
        let write = |sink: &mut Sink| {
            self.tokens.write(sink);
            sink.number(self.tiers.len());
            for (name, row) in self.tiers {
                sink.name(&name);
                row.write(sink);
            }
            Packed::write(&self.lacks, sink);
            sink.bytes(self.fingerprints);
        };
        is_measured.then(|| (PART, Sink::of(write)))
    }
}
