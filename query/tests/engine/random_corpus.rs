//! Random transcripts with everything that the model can hold, and their index.

use corpus_model::{Contribution, Kind, Span, Speaker, Timing, Token, Transcript};
use corpus_store::{EncodedTranscript, Index, IndexWriter};
use fastrand::Rng;
use tempfile::TempDir;

use crate::random_tiers;

pub fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn token(random: &mut Rng, many_tags: bool) -> Token {
    let kind =
        pick(random, &[Kind::Word, Kind::Word, Kind::Word, Kind::Word, Kind::Word, Kind::Pc, Kind::Pause, Kind::Vocal]);
    let mut token = Token { kind, ..Token::default() };
    match kind {
        Kind::Pause => token.dur = pick(random, &[None, Some(0.3), Some(1.0), Some(2.5)]),
        Kind::Vocal => token.desc = pick(random, &["lacht", "hustet"]).into(),
        Kind::Pc => (token.word, token.norm) = (",".into(), ",".into()),
        _ => {
            token.word = match random.u32(..400) {
                0 => "rare".into(),
                1..40 => format!("w{}", random.u32(..300)).into(),
                _ => pick(random, &["a", "a", "a", "b", "b", "c", "A", "ä", "ab", "abc"]).into(),
            };
            token.norm = if random.u8(..8) == 0 { "a b".into() } else { token.word.clone() };
            token.lemma = pick(random, &["x", "x", "y", "z", "x|y", "z y", ""]).into();
            let (pos, upos) = pick(
                random,
                &[
                    ("ADJA", "ADJ"),
                    ("ADJD", "ADJ"),
                    ("NN", "NOUN"),
                    ("ADV", "ADV"),
                    ("PWAV", "ADV"),
                    ("NN ADJA", "NOUN ADJ"),
                ],
            );
            token.pos = if many_tags && random.bool() { format!("T{}", random.u32(..900)).into() } else { pos.into() };
            token.upos = upos.into();
            token.r#type = pick(random, &["", "", "", "ol-in", "ol-in uncertain"]).into();
            token.other.set("phon", pick(random, &["", "", "p", "q"]));
        }
    }
    token
}

fn add_contribution(random: &mut Rng, transcript: &mut Transcript, clock: &mut i64, many_tags: bool) {
    let speakers = pick(random, &[&[0][..], &[0], &[0], &[1], &[1], &[2], &[0, 1], &[], &[]]);
    let lone_event = speakers.is_empty() && random.bool() || random.u8(..20) == 0;
    let (start, is_timed) = (transcript.tokens.len() as u32, random.u8(..8) > 0);
    *clock = (*clock + random.i64(-8..6) * 100).max(0);
    for _ in 0..if lone_event { 1 } else { pick(random, &[0, 1, 1, 2, 3, 4, 5, 7]) } {
        let mut token = token(random, many_tags);
        let end = *clock + pick(random, &[0, 100, 200, 300, 400, 3000]);
        token.time = is_timed.then(|| Timing {
            start: *clock as f64 / 1000.0,
            end: end as f64 / 1000.0,
            start_exact: random.bool(),
            end_exact: random.bool(),
        });
        *clock = end;
        transcript.tokens.push(token);
    }
    let attributes = [("mode", pick(random, &["", "loud"]))].into_iter().collect();
    transcript.contributions.push(Contribution {
        tokens: start..transcript.tokens.len() as u32,
        speakers: speakers.into(),
        lone_event,
        attributes,
        ..Contribution::default()
    });
}

fn span(random: &mut Rng, tokens: u32, may_have_gaps: bool) -> Span {
    let start = random.u32(..tokens);
    let mut span = Span::over(
        start..tokens.min(start + pick(random, &[1, 2, 3, 4, 9])),
        pick(random, &["p", "q", "p q", "Q r", ""]),
    );
    let later = span.runs[0].end + random.u32(1..4);
    if may_have_gaps && random.bool() && later < tokens {
        span.runs.push(later..tokens.min(later + random.u32(1..3)));
    }
    span.attributes.set("type", pick(random, &["t", "t", "v", ""]));
    span
}

pub fn transcript(random: &mut Rng, name: String, tokens: usize, many_tags: bool) -> Transcript {
    let speaker = |(label, sex): (&str, &str)| {
        let metadata = [("sex", sex), ("age", pick(random, &["20", "35.5", "", "old"]))].into_iter().collect();
        Speaker { id: label.into(), label: label.into(), metadata, ..Speaker::default() }
    };
    let speakers = [("A", "f"), ("B", "m"), ("C", "f")].map(speaker).into();
    let metadata = [("date", pick(random, &["2009-12-31", "2010-05", "2011"]))].into_iter().collect();
    let classes_that_are_tags = if random.bool() { vec!["ADV"] } else { Vec::new() };
    let (mut transcript, mut clock) =
        (Transcript { name, speakers, metadata, classes_that_are_tags, ..Transcript::default() }, 0);
    while transcript.tokens.len() < tokens {
        add_contribution(random, &mut transcript, &mut clock, many_tags);
    }
    let tokens = transcript.tokens.len() as u32;
    for (layer, may_have_gaps) in [("seg", false), ("mark", true)] {
        transcript.layer_mut(layer).spans = (0..1 + tokens / 5).map(|_| span(random, tokens, may_have_gaps)).collect();
    }
    // Spans that share no token, which the index also keeps as bits.
    let edges: Vec<u32> = (0..=tokens).filter(|_| random.u8(..4) == 0).collect();
    let sentences = edges.windows(2).filter(|_| random.u8(..5) > 0).map(|pair| Span::over(pair[0]..pair[1], ""));
    transcript.layer_mut("s").spans = sentences.collect();
    transcript
}

/// Indexes the transcripts in a random order and in several segments, among some that do not count.
pub fn index(random: &mut Rng, transcripts: &[Transcript]) -> (TempDir, Index) {
    let folder = TempDir::new().unwrap();
    let mut writer = IndexWriter::open(folder.path(), usize::MAX, false).unwrap();
    let mut order: Vec<&Transcript> = transcripts.iter().collect();
    if random.bool() {
        random.shuffle(&mut order);
    }
    for transcript in order {
        if random.u8(..6) == 0 {
            writer.add(EncodedTranscript::new(&mut transcript.clone(), "replaced").unwrap()).unwrap();
        }
        writer.add(EncodedTranscript::new(&mut transcript.clone(), "kept").unwrap()).unwrap();
        if random.usize(..transcripts.len()) < 2 {
            writer.close_segment().unwrap();
        }
    }
    writer.stage(|_| false, |source| source == "kept", Vec::new(), Vec::new(), None, b"").unwrap();
    let index = writer.commit().unwrap();
    (folder, index)
}

pub fn small_index() -> (TempDir, Index) {
    let random = &mut Rng::with_seed(0);
    let mut transcripts = ["one", "two"].map(|name| transcript(random, name.into(), 60, false));
    transcripts.iter_mut().for_each(|transcript| random_tiers::add(random, transcript, true));
    transcripts[0].speakers[0].metadata.set("age", "old");
    index(random, &transcripts)
}
