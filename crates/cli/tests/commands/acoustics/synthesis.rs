//! Recordings of known pitch and formants: pulses or noise through resonators, as in a vocal tract.

use std::f64::consts::{PI, TAU};

use corpus_formats::export::textgrid;

/// F1 to F3 of *i*, *e*, *a*, *o* and *u* in a low voice, roughly.
const VOWELS: [[f64; 3]; 5] = [
    [300.0, 2200.0, 2900.0],
    [450.0, 1900.0, 2600.0],
    [720.0, 1250.0, 2500.0],
    [480.0, 880.0, 2450.0],
    [340.0, 800.0, 2300.0],
];

#[derive(Clone, Debug)]
pub struct Word {
    /// Milliseconds.
    pub time: std::ops::Range<u64>,
    /// At its start and its end; 0 for a hiss.
    pub pitch: [f64; 2],
    pub formants: [f64; 5],
    pub loudness: f64,
}

impl Word {
    /// An *a*.
    pub fn new(time: std::ops::Range<u64>, pitch: [f64; 2]) -> Word {
        Word { time, pitch, formants: [720.0, 1250.0, 2500.0, 3500.0, 4500.0], loudness: 0.1 }
    }
}

/// Words that rise or fall around a pitch, one in each `slot` of milliseconds from `start` on. Every seventh is a hiss.
pub fn words(count: u64, start: u64, slot: u64, pitch: f64) -> Vec<Word> {
    let (mut random, size) = (fastrand::Rng::with_seed(pitch as u64), if pitch > 160.0 { 1.1 } else { 1.0 });
    let word = |number: u64| {
        let ([f1, f2, f3], start) = (VOWELS[number as usize % 5], start + number * slot);
        Word {
            time: start..start + random.u64(160..280),
            pitch: [(); 2].map(|()| if number % 7 == 6 { 0.0 } else { pitch * (0.85 + 0.35 * random.f64()) }),
            formants: [f1, f2, f3, 3500.0, 4500.0].map(|hertz| hertz * size),
            loudness: 0.03 + 0.1 * random.f64(),
        }
    };
    (0..count).map(word).collect()
}

fn say(word: &Word, rate: f64, random: &mut fastrand::Rng) -> Vec<f64> {
    let length = ((word.time.end - word.time.start) as f64 * rate / 1000.0) as usize;
    let mut samples = vec![0.0; length + 1];
    if word.pitch[0] == 0.0 {
        samples.fill_with(|| random.f64() - 0.5);
    } else {
        let mut next = 0.0;
        while next < length as f64 {
            samples[next as usize] += 1.0 - next.fract();
            samples[next as usize + 1] += next.fract();
            next += rate / (word.pitch[0] * (word.pitch[1] / word.pitch[0]).powf(next / length as f64));
        }
        // The voice falls by 6 dB an octave.
        let (fall, mean) = ((-TAU * 100.0 / rate).exp(), samples.iter().sum::<f64>() / length as f64);
        samples.iter_mut().fold(0.0, |last, sample| {
            *sample += fall * last - mean;
            *sample
        });
        // A vocal tract has one more for each kilohertz. Without them, the spectrum would fall too steeply.
        let higher = (1..).map(|number| word.formants[4] + 1000.0 * f64::from(number));
        for formant in word.formants.into_iter().chain(higher).take_while(|&formant| formant < rate / 2.0) {
            let radius = (-PI * (60.0 + formant / 25.0) / rate).exp();
            let (near, far) = (2.0 * radius * (TAU * formant / rate).cos(), -radius * radius);
            samples.iter_mut().fold((0.0, 0.0), |(last, earlier), sample| {
                *sample += near * last + far * earlier;
                (*sample, last)
            });
        }
    }
    let gain = word.loudness / (samples.iter().map(|sample| sample * sample).sum::<f64>() / length as f64).sqrt();
    let fade = |index: usize| (index.min(length - index) as f64 / (0.01 * rate)).min(1.0);
    samples.iter().enumerate().map(|(index, sample)| sample * gain * fade(index)).collect()
}

/// One channel, with faint noise throughout.
pub fn channel(words: &[Word], rate: u32, milliseconds: u64) -> Vec<f64> {
    let (mut random, frame) = (fastrand::Rng::with_seed(1), |time: u64| (time * u64::from(rate) / 1000) as usize);
    let mut samples: Vec<f64> = (0..frame(milliseconds)).map(|_| (random.f64() - 0.5) / 4000.0).collect();
    for word in words {
        let own = samples[frame(word.time.start)..].iter_mut();
        own.zip(say(word, rate.into(), &mut random)).for_each(|(sum, sample)| *sum += sample);
    }
    samples
}

/// With 16 bits, and a header of 44 bytes.
pub fn wav(channels: &[Vec<f64>], rate: u32) -> Vec<u8> {
    let (count, frames) = (channels.len() as u32, channels[0].len());
    let size = 2 * count * frames as u32;
    let format = [16, 1 | count << 16, rate, 2 * count * rate, (2 * count) | 16 << 16].map(u32::to_le_bytes);
    let mut bytes =
        [b"RIFF", &(36 + size).to_le_bytes()[..], b"WAVEfmt ", format.as_flattened(), b"data", &size.to_le_bytes()]
            .concat();
    for frame in 0..frames {
        channels.iter().for_each(|samples| bytes.extend(((samples[frame] * 32768.0).round() as i16).to_le_bytes()));
    }
    bytes
}

/// As an aligner writes it. A word is its speaker's label and its number, and has two phones.
pub fn grid(speakers: &[(&str, &[Word])]) -> String {
    let mut tiers = Vec::new();
    for (label, words) in speakers {
        let named = words.iter().enumerate().map(|(number, word)| (word.time.clone(), format!("{label}{number}")));
        let halves = words.iter().flat_map(|Word { time, .. }| {
            let middle = time.start.midpoint(time.end);
            [(time.start..middle, "m".into()), (middle..time.end, "a".into())]
        });
        tiers.extend([(format!("{label} - words"), named.collect()), (format!("{label} - phones"), halves.collect())]);
    }
    let end = speakers.iter().filter_map(|(_, words)| Some(words.last()?.time.end)).max();
    textgrid::document(&tiers, end.unwrap_or(1))
}
