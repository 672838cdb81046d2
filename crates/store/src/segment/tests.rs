//! Random transcripts come back from a segment as they went in.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use corpus_model::{self as model, Contribution, Layer, Span, Speaker, Timing, Token, Transcript, Unit};
use fastrand::Rng;
use tantivy::directory::OwnedBytes;
use tempfile::TempDir;

use super::times::TimesBuilder;
use crate::codec::{Packed, Sections, Sink};
use crate::{
    Damage, Dependency, EncodedTranscript, Index, IndexWriter, Measure, RELATION, SPAN_VALUE, Segment, Time, Times,
    UNTIMED,
};

fn stored(write: impl FnOnce(&mut Sink)) -> Sections {
    let mut file = Vec::new();
    Sink::of(write).write_to(&mut file).unwrap();
    Sections::open("file".as_ref(), OwnedBytes::new(file)).unwrap()
}

/// Talk with gaps and overlaps, in stretches of several manners: untimed, exact, estimated, absurd.
fn random_timings(random: &mut Rng, count: usize) -> Vec<Option<Timing>> {
    let (mut clock, mut manner, mut was_exact) = (random.f64() * 100.0 - 10.0, random.u8(..6), true);
    let timing = |_| {
        if random.u8(..) == 0 {
            manner = random.u8(..6);
        }
        if manner == 0 || manner == 1 && random.bool() {
            return None;
        }
        if manner != 2 && random.u8(..8) == 0 {
            clock += random.f64() * if manner == 4 { 900.0 } else { 4.0 } - 2.0;
        }
        let start = if manner == 5 && random.u8(..30) == 0 { [1e300, -1e300, 1.7e9][random.usize(..3)] } else { clock };
        clock += random.f64() - 0.1;
        let start_exact = std::mem::replace(&mut was_exact, manner == 2 || manner > 3 && random.bool());
        Some(Timing { start, end: clock, start_exact: start_exact || manner == 1, end_exact: was_exact })
    };
    (0..count).map(timing).collect()
}

#[track_caller]
fn assert_times(times: &Times, expected: &[Option<Time>], random: &mut Rng) {
    let expected_at = |item: u32| expected.get(item as usize).copied().flatten();
    let end = expected.len() as u32 + 300;
    assert_eq!(times.is_empty(), expected.iter().all(Option::is_none));
    assert!((0..end).all(|item| times.get(item) == expected_at(item)));
    for _ in 0..10 {
        let (items, first_word) = (random.u32(..end)..random.u32(..end), random.usize(..end as usize / 64));
        assert!(times.iter(items.clone()).eq(items.clone().map(expected_at)));
        let interval = |item| expected_at(item).map_or(UNTIMED, |time| (time.start, time.end));
        assert_eq!(times.intervals(items.clone()), items.map(interval).collect::<Vec<_>>());

        let bitmap_of = |holds: &dyn Fn(Time) -> bool| -> [u64; 20] {
            let bit = |word, bit| u64::from(expected_at((first_word + word) as u32 * 64 + bit).is_some_and(holds));
            std::array::from_fn(|word| (0..64).map(|index| bit(word, index) << index).sum())
        };
        let mut found = [u64::MAX; 20];
        times.mark_exact(first_word, &mut found);
        assert_eq!(found, bitmap_of(&|time| time.start_exact && time.end_exact));
        for measure in [Measure::Start, Measure::End, Measure::Duration] {
            let of = |time: Time| measure.of((time.start, time.end));
            let wanted = expected_at(random.u32(..end)).map_or(i64::MIN, of)
                ..=expected_at(random.u32(..end)).map_or(i64::MAX, of);
            times.mark(measure, wanted.clone(), first_word, &mut found);
            assert_eq!(found, bitmap_of(&|time| wanted.contains(&of(time))));
        }
    }
}

#[test]
fn times_come_back_one_by_one_in_bulk_and_as_bitmaps() {
    for seed in 0..100 {
        let (random, mut builder, mut all) = (&mut Rng::with_seed(seed), TimesBuilder::default(), Vec::new());
        for _ in 0..random.usize(..6) {
            all.resize(all.len() + [0, 0, 3, 256, 700][random.usize(..5)], None);
            let (start, count) = (all.len(), [1, 64, 256, random.usize(..900)][random.usize(..4)]);
            all.extend(random_timings(random, count).into_iter().map(|timing| timing.map(Time::from)));
            builder.append(start as u32, &all[start..]);
        }
        assert_times(&Times::read(&mut stored(|sink| builder.write(sink))).unwrap(), &all, random);
    }
}

#[test]
fn the_readers_of_times_agree_in_format_1() {
    let index = Index::open(concat!(env!("CARGO_MANIFEST_DIR"), "/../cli/tests/format-1/index").as_ref()).unwrap();
    let segment = &index.segments()[0];
    let all: Vec<_> = segment.times().iter(0..segment.tokens()).collect();
    assert!(index.format() == 1 && all.iter().flatten().any(|time| time.start == 2500));
    (0..20).for_each(|seed| assert_times(segment.times(), &all, &mut Rng::with_seed(seed)));
}

#[test]
fn a_part_can_be_passed_over() {
    let part = |number: u32| Sink::of(|sink| Packed::write(&[number; 9], sink));
    let mut sections = stored(|sink| {
        sink.parts([("unknown", part(1)), ("known", part(2))]);
        sink.append(part(3));
    });
    let (name, mut known) = sections.parts().unwrap().pop().unwrap();
    assert_eq!((name.as_str(), Packed::read(&mut known).unwrap().get(8)), ("known", 2));
    assert_eq!(Packed::read(&mut sections).unwrap().get(8), 3);
}

fn random_tier(random: &mut Rng, name: &str, tokens: u32, values: u32) -> model::UnitTier {
    let mut units = Vec::new();
    for token in 0..tokens {
        let has_units = random.u8(..5) > 0;
        for eighth in (0..8u8).filter(|_| has_units) {
            if eighth == 0 || random.u8(..3) == 0 {
                let value = format!("v{}", random.u32(..values)).into();
                let attributes = [("gloss", ["", "go.PST", "house"][random.usize(..3)])].into_iter().collect();
                units.push(Unit { token, offset: f32::from(eighth) / 8.0, value, time: None, attributes });
            }
        }
    }
    let timings = random_timings(random, units.len());
    units.iter_mut().zip(timings).for_each(|(unit, time)| unit.time = time);
    model::UnitTier { name: name.into(), units }
}

fn random_layer(random: &mut Rng, tokens: u32) -> Layer {
    let (count, has_speakers) = (random.usize(..40), random.bool());
    let timings = random_timings(random, count);
    let span = |(number, time)| {
        let start = [0, tokens, random.u32(..tokens)][random.usize(..3)];
        let speaker = (has_speakers && random.bool()).then(|| random.u32(..3));
        let value = format!("{} n{number}", ["nod", "wave"][random.usize(..2)]);
        Span { position: start, time, speaker, ..Span::over(start..tokens.min(start + random.u32(..3)), value) }
    };
    Layer { name: "gesture".into(), spans: timings.into_iter().enumerate().map(span).collect() }
}

fn random_transcript(random: &mut Rng, number: usize) -> Transcript {
    let tokens = [1, 64, random.u32(1..500)][random.usize(..3)];
    let mut transcript = Transcript { name: format!("t{number}"), ..Transcript::default() };
    transcript.tokens = vec![Token { word: "a".into(), ..Token::default() }; tokens as usize];
    transcript.speakers = ["A", "B", "C"].map(|label| Speaker { label: label.into(), ..Speaker::default() }).into();
    for start in (0..tokens).step_by(7) {
        let (tokens, speakers) = (start..tokens.min(start + 7), [random.u32(..2)].into_iter().collect());
        transcript.contributions.push(Contribution { tokens, speakers, ..Contribution::default() });
    }
    for (name, values) in [("morphemes", 400), ("phones", 40)] {
        transcript.unit_tiers.extend(random.bool().then(|| random_tier(random, name, tokens, values)));
    }
    transcript.layers.extend(random.bool().then(|| random_layer(random, tokens)));
    for dependent in 0..if random.bool() { tokens } else { 0 } {
        for _ in 0..[0, 1, 1, 1, 3][random.usize(..5)] {
            let near = dependent.wrapping_add_signed([-128, -127, -1, 2, 127, 128][random.usize(..6)]);
            let head = Some(if random.bool() { near } else { random.u32(..tokens) });
            let (head, relation) =
                (head.filter(|&head| head < tokens && head != dependent), "r".repeat(random.usize(..300)));
            transcript.dependencies.push(model::Dependency { dependent, head, relation: relation.into() });
        }
    }
    transcript
}

fn index_of(transcripts: &[Transcript], folder: &TempDir) -> Index {
    let mut writer = IndexWriter::open(folder.path(), 1 << 30, false).unwrap();
    for transcript in transcripts {
        writer.add(EncodedTranscript::new(&mut transcript.clone(), "source").unwrap()).unwrap();
    }
    writer.stage(|_| true, |_| true, Vec::new(), Vec::new(), None, b"").unwrap();
    writer.commit().unwrap()
}

/// Calls `check` with segments of random transcripts, and the tokens that each of those has there.
fn for_random_segments(check: impl Fn(&Segment, &[(Range<u32>, &Transcript)], &mut Rng)) {
    for seed in 0..20 {
        let (random, folder) = (&mut Rng::with_seed(seed), TempDir::new().unwrap());
        let transcripts: Vec<_> = (0..6).map(|number| random_transcript(random, number)).collect();
        let index = index_of(&transcripts, &folder);
        let (segment, catalog) = (&index.segments()[0], index.catalog());
        assert!(catalog.tiers_with("gloss").eq(segment.unit_tiers().iter().map(|tier| tier.name())));
        assert_eq!(catalog.dependencies, segment.dependencies().is_some());
        let tokens = (0..).map(|number| segment.transcripts().bounds().range(number));
        check(segment, &tokens.zip(&transcripts).collect::<Vec<_>>(), random);
    }
}

#[test]
fn units_keep_their_tokens_values_and_times() {
    for_random_segments(|segment, transcripts, random| {
        let mut starts = Vec::new();
        for name in ["morphemes", "phones"] {
            let mut units: Vec<(u32, &Unit)> = Vec::new();
            for (tokens, transcript) in transcripts {
                let own = transcript.unit_tiers.iter().filter(|tier| tier.name == name).flat_map(|tier| &tier.units);
                units.extend(own.map(|unit| (tokens.start + unit.token, unit)));
            }
            let Some(tier) = segment.unit_tier(name) else {
                assert!(units.is_empty());
                continue;
            };
            let (bundles, past) = (tier.bundles(), tier.bundles_with_words("gloss", "pst"));
            assert_eq!((tier.count() as usize, tier.bytes().is_some()), (units.len(), bundles.table().rows() <= 256));
            for (number, &(token, unit)) in (0..).zip(&units) {
                let (row, gloss) = (bundles.at(number), unit.attributes.get("gloss").unwrap_or(""));
                assert_eq!((tier.token_of(number), tier.value(number)), (token, unit.value.as_str()));
                assert_eq!((bundles.table().value(row, "gloss"), past.contains(&row)), (gloss, gloss == "go.PST"));
                assert!(tier.bytes().is_none_or(|bytes| bytes.get(number as usize) == Some(&(row as u8))));
                let next = units.get(number as usize + 1).filter(|(later, _)| *later == token);
                assert_eq!(tier.end_offset(number), next.map(|_| tier.offset(number + 1)));
                let is_cut = segment.speech().turns().starts().get(token) || tier.units_of(token - 1).is_empty();
                assert_eq!(tier.breaks().get(number), unit.offset == 0.0 && is_cut);
                assert_eq!(tier.offset(number) == 0, unit.offset == 0.0);
                starts.push((token, (unit.offset * 8.0) as u32, tier.offset(number)));
            }
            let before = |position| units.partition_point(|&(token, _)| token < position) as u32;
            assert!((0..segment.tokens() + 300).all(|at| tier.units_of(at) == (before(at)..before(at + 1))));
            let times: Vec<_> = units.iter().map(|(_, unit)| unit.time.map(Time::from)).collect();
            assert_times(tier.times(), &times, random);
        }
        starts.sort_unstable();
        for pair in starts.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            assert_eq!(pair[0].1.cmp(&pair[1].1), pair[0].2.cmp(&pair[1].2));
        }
    });
}

#[test]
fn spans_keep_their_times_and_speakers_and_empty_ones_their_transcript_and_order() {
    for_random_segments(|segment, transcripts, random| {
        let Some(layer) = segment.layer("gesture") else { return };
        let nods = segment.spans_with_words(layer, "nod").unwrap();
        let mut times = vec![None; layer.empty_spans().end as usize];
        for (tokens, transcript) in transcripts {
            let mut spans: Vec<&Span> = transcript.layers.iter().flat_map(|layer| &layer.spans).collect();
            spans.sort_by_key(|span| (span.runs.is_empty(), span.position, span.positions().last()));
            let numbers: Vec<u32> = layer.starting_in(tokens.clone()).chain(layer.empty_in(tokens.clone())).collect();
            assert_eq!(numbers.len(), spans.len());
            for (number, span) in numbers.into_iter().zip(spans) {
                assert_eq!(layer.descriptions().value(layer.description_of_span().get(number), SPAN_VALUE), span.value);
                assert_eq!(layer.empty_spans().contains(&number), span.runs.is_empty());
                assert_eq!(layer.position(number), tokens.start + span.position);
                assert_eq!(layer.token_near(number), layer.position(number).min(tokens.end - 1));
                let label = span.speaker.map_or("", |speaker| &transcript.speakers[speaker as usize].label);
                assert_eq!(segment.speech().label(layer.voice(number)), label);
                assert_eq!(nods.contains(&number), span.value.starts_with("nod"));
                times[number as usize] = span.time.map(Time::from);
            }
        }
        assert_times(layer.times(), &times, random);
    });
}

#[test]
fn dependencies_are_found_from_either_end() {
    for_random_segments(|segment, transcripts, _| {
        let Some(stored) = segment.dependencies() else { return };
        let named = |arc: Dependency| (arc.dependent, arc.head, stored.relations().value(arc.relation, RELATION));
        for (tokens, transcript) in transcripts {
            let moved = |position| tokens.start + position;
            let arcs = transcript.dependencies.iter();
            let arcs = arcs.map(|arc| (moved(arc.dependent), arc.head.map(moved), arc.relation.as_str()));
            assert!(tokens.clone().flat_map(|position| stored.heads(position)).map(named).eq(arcs.clone()));
            assert!(stored.roots_in(tokens.clone()).map(named).eq(arcs.clone().filter(|arc| arc.1.is_none())));
            for head in tokens.clone() {
                assert!(stored.dependents(head).map(named).eq(arcs.clone().filter(|arc| arc.1 == Some(head))));
            }
        }
        let in_bytes = stored
            .relation_bytes()
            .get(0..segment.tokens() as usize)
            .unwrap()
            .iter()
            .filter(|&&relation| relation != 0)
            .count();
        let all: u32 = (0..stored.relations().rows()).map(|relation| stored.count(relation)).sum();
        assert_eq!(in_bytes + stored.overflow_in(0..segment.tokens()).count(), all as usize);
    });
}

/// A hash of all that the readers of times, units, spans and dependencies give.
fn read_all(segment: &Segment) -> u64 {
    let (mut seen, tokens) = (DefaultHasher::new(), 0..segment.tokens());
    let mut rows = vec![(segment.times(), tokens.end)];
    for tier in segment.unit_tiers() {
        rows.push((tier.times(), tier.count()));
        (0..tier.count())
            .for_each(|unit| (tier.value(unit), tier.token_of(unit), tier.end_offset(unit)).hash(&mut seen));
        assert!(tokens.clone().map(|at| tier.units_of(at)).all(|own| own.start <= own.end && own.end <= tier.count()));
        tier.bundles_with_words("gloss", "house").hash(&mut seen);
    }
    for layer in segment.layers() {
        rows.push((layer.times(), layer.empty_spans().end));
        let spans = (0..layer.count()).chain(layer.empty_in(tokens.clone()));
        spans.for_each(|span| (layer.value(span), layer.position(span), layer.voice(span)).hash(&mut seen));
    }
    if let Some(stored) = segment.dependencies() {
        let arcs = tokens.clone().flat_map(|position| stored.heads(position).chain(stored.dependents(position)));
        arcs.chain(stored.roots_in(tokens.clone())).for_each(|arc| (arc.head, arc.relation).hash(&mut seen));
    }
    for (times, count) in rows {
        let (mut long, mut exact) = ([0; 16], [0; 16]);
        times.mark(Measure::Duration, 300..=i64::MAX, 0, &mut long);
        times.mark_exact(0, &mut exact);
        (long, exact, times.intervals(0..count), Vec::from_iter(times.iter(0..count))).hash(&mut seen);
    }
    seen.finish()
}

#[test]
fn no_reader_gives_a_flipped_bit() {
    let (random, folder) = (&mut Rng::with_seed(3), TempDir::new().unwrap());
    let transcripts: Vec<_> = (0..6).map(|number| random_transcript(random, number)).collect();
    let sound = read_all(&index_of(&transcripts, &folder).segments()[0]);
    let mut files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let path = files.find(|path| path.extension().is_some_and(|extension| extension == "tokens")).unwrap();
    let (bytes, mut stopped, mut refused) = (fs::read(&path).unwrap(), 0, 0);
    let rounds: usize = std::env::var("CORPUS_TEST_ROUNDS").map_or(1, |factor| factor.parse().unwrap());
    for round in 0..60 * rounds {
        // The directory at the end has a checksum, which would hide any other flip.
        let (mut flipped, reach) = (bytes.clone(), bytes.len() - if round % 4 == 0 { 0 } else { 1500 });
        (0..[1, 64, 4000][round % 3]).for_each(|_| flipped[random.usize(..reach)] ^= 1 << random.u8(..8));
        fs::write(&path, flipped).unwrap();
        match Index::open(folder.path()) {
            Ok(index) => match Damage::catch(|| read_all(&index.segments()[0])) {
                Ok(found) => assert_eq!(found, sound),
                Err(damage) => stopped += usize::from(damage.path == path),
            },
            Err(error) => refused += usize::from(error.damage().unwrap().path == path),
        }
    }
    assert!(stopped > 20 && refused > 0, "{stopped} {refused}");
}
