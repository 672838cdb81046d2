//! Seeded fuzzing. `FUZZ_ROUNDS` sets the number of files; a failure prints the file.

use corpus_formats::{Target, WriteOptions};

use crate::*;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    /// One of the choices between `|`.
    fn pick(&mut self, choices: &'static str) -> &'static str {
        choices.split('|').nth(self.below(choices.split('|').count())).unwrap()
    }
}

const ELEMENTS: &str = "w|w|w|pc|anchor|anchor|seg|seg|u|annotationBlock|sp|pause|vocal|stage|sound|desc|choice|unclear|del|shift|spanGrp|span|span|note|p|lb|div|hi|timeline|when|person|m|m|c|linkGrp|link";
const ATTRIBUTES: &str = "xml:id|who|start|end|synch|from|to|corresp|target|part|prev|next|type|dur|xml:lang|pos|lemma|ana|new|break|since|interval|x:start|n";
const VALUES: &str = "a|b|#a|a b|A|B|T0|T1|T2|T5|#T9|I|M|F|no|1.5|0|overlap|lemma|seg|stage|NN|é||#range(a,b)|mb|UD-SYN|b a|left(a)|right(b)";
const TEXTS: &str = "ab|c d| |\n|ü|\u{308}|(|)|((|))|(.)|(0.5)|/|-|'|.|:|[|]|&lt;|&lt;&lt;|>|&amp;|&amp;=|+|+++|@|°h|•|‿|中文|\u{AD}|[: x]|[/]";

fn content(random: &mut Random, depth: usize, out: &mut String) {
    for _ in 0..random.below(7 - depth) {
        if depth == 4 || random.below(5) < 2 {
            (0..=random.below(3)).for_each(|_| out.push_str(random.pick(TEXTS)));
            continue;
        }
        let name = random.pick(ELEMENTS);
        let attributes: std::collections::BTreeMap<_, _> =
            (0..random.below(4)).map(|_| (random.pick(ATTRIBUTES), random.pick(VALUES))).collect();
        out.extend(["<", name]);
        attributes.iter().for_each(|(name, value)| out.extend([" ", name, "=\"", value, "\""]));
        out.push('>');
        content(random, depth + 1, out);
        out.extend(["</", name, ">"]);
    }
}

fn random_file(random: &mut Random) -> String {
    let mut body = String::new();
    for opening in [r#"<u who="A" start="T0" end="T5">"#, r#"<u who="B">"#] {
        body.push_str(opening);
        content(random, 1, &mut body);
        body.push_str("</u>");
        content(random, 3, &mut body);
    }
    let convention = format!(r#"<transcriptionDesc ident="{}"/>"#, random.pick("HIAT|cGAT|CHAT|other"));
    file(&convention, &format!("{}<body>{body}</body>", timeline()))
}

fn assert_sound(transcript: &Transcript) {
    let mut next = 0;
    for contribution in &transcript.contributions {
        assert_eq!(contribution.tokens.start, next);
        next = contribution.tokens.end;
        let tokens = &transcript.tokens[contribution.tokens.start as usize..next as usize];
        let times: Vec<_> =
            tokens.iter().filter_map(|token| token.time).flat_map(|time| [time.start, time.end]).collect();
        assert!(times.is_sorted() && times.iter().all(|time| time.is_finite()), "{times:?}");
        assert!(times.is_empty() || times.len() == 2 * tokens.len());
    }
    assert_eq!(next as usize, transcript.tokens.len());
    crate::soundness::assert_sound_rows(transcript);
    for value in transcript.tokens.iter().flat_map(|token| [&token.word, &token.norm, &token.desc]) {
        assert_eq!(corpus_formats::text::clean(value), value.as_str());
    }
}

fn fuzz(make: impl Fn(&mut Random) -> Vec<u8>, check: fn(&[u8])) {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(1000, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let bytes = make(&mut Random(seed));
        assert!(
            std::panic::catch_unwind(|| check(&bytes)).is_ok(),
            "seed {seed}: {}",
            String::from_utf8_lossy(&bytes).replace(&timeline(), "…")
        );
    }
}

#[test]
fn any_well_formed_markup_gives_a_sound_transcript_that_survives_writing() {
    fuzz(
        |random| random_file(random).into_bytes(),
        |bytes| {
            let transcript = try_read(bytes).unwrap().0.remove(0);
            assert_sound(&transcript);
            writing::assert_survives_writing(&transcript);
            assert!(Target::Html.write(&transcript, &WriteOptions::default()).text.ends_with("</html>\n"));
        },
    );
}

/// The cursor slices ordinary tags itself, so it is compared with quick-xml alone.
fn assert_same_nodes_as_quick_xml(bytes: &[u8]) {
    use quick_xml::events::Event;
    let Ok(mut document) = Document::decode(Path::new(""), bytes.into(), None) else {
        return;
    };
    let Ok(root) = corpus_formats::xml::Element::parse(&mut document) else {
        return;
    };
    let (mut reader, mut elements) = (quick_xml::Reader::from_str(&document.text), root.descendants());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => {
                let element = elements.next().unwrap();
                assert_eq!(element.name, tag.local_name().as_ref());
                for (name, value) in &element.attributes {
                    let raw = tag.try_get_attribute(name.as_str()).unwrap().unwrap().value;
                    assert_eq!(
                        value.as_str(),
                        corpus_formats::text::clean(&quick_xml::escape::unescape(&raw).unwrap())
                    );
                }
            }
            Event::Eof => return assert_eq!(elements.next(), None),
            _ => {}
        }
    }
}

#[test]
fn damaged_files_give_a_sound_transcript_or_an_error_with_a_place() {
    let damaged = |random: &mut Random| {
        let prolog =
            random.pick("|\u{FEFF}|<?xml version='1.0' encoding='latin1'?>|<!DOCTYPE TEI [<!ENTITY e '<w>e</w>'>]>");
        let mut bytes = (prolog.to_string() + &random_file(random)).into_bytes();
        for _ in 0..=random.below(3) {
            let start = random.below(bytes.len() + 1);
            let end = (start + random.below(12)).min(bytes.len());
            let new = match random.below(4) {
                0 => vec![random.below(256) as u8],
                1 => bytes[start..end].repeat(2),
                _ => random.pick("|<|>|\"|'|&|&e;|&#0;|<!--|<![CDATA[|]]>|<?|/|\u{FEFF}|<xi:include href='x'/>").into(),
            };
            bytes.splice(start..end, new);
        }
        bytes
    };
    fuzz(damaged, assert_same_nodes_as_quick_xml);
    fuzz(damaged, |bytes| match try_read(bytes) {
        Ok((transcripts, _)) => transcripts.iter().for_each(assert_sound),
        Err(error) => assert!(error.location().line > 0 && error.location().column > 0, "{error}"),
    });
}
