//! A corpus that changes at random, and all that the commands say about it.

use std::fs;

use fastrand::Rng;

use super::backdate;
use crate::support::Desk;

const WORDS: [(&str, &str); 8] = [
    ("ja", "NGIRR"),
    ("das", "ART"),
    ("gute", "ADJA"),
    ("Haus", "NN"),
    ("Boot", "NN"),
    ("sehr", "PTKIFG"),
    ("geht", "VVFIN"),
    ("äh", "NGHES"),
];
const TRANSLATIONS: [&str; 4] = ["open doors", "the door opened", "good houses", "a boat"];
const NAMES: [&str; 12] = ["a", "b", "c", "d", "e", "f", "a/t0", "a/x", "sub/a", "sub/b", "sub/in/c", "Gespräch 1"];

const REQUESTS: [&[&str]; 14] = [
    &["[]", "--format", "jsonl", "--context", "1", "--columns", "lemma,pos,upos,speaker.region,transcript.date"],
    &["lemma=sehr within 3 pos=ADJ", "--format", "csv", "--sort", "right"],
    &["<en~\"opening door\"/>", "--format", "tsv"],
    &["<item target_text=\"one.*\"/>", "--count"],
    &["[pos=\"NN\"]", "--sample", "7", "--seed", "3", "--format", "csv"],
    &["ja within 1s das", "--where", "speaker.sex=\"f\"", "--offset", "1", "--limit", "5"],
    &["[]", "--freq", "lemma", "--format", "csv"],
    &["[pos=\"NN\"]", "--freq", "speaker.sex,right1:pos", "--format", "csv"],
    &["<phones=\"[AEO]\"/> <phones/>", "--format", "jsonl"],
    &["<phones duration>0.15/>", "--count"],
    &["<gesture~\"nod\"/>", "--format", "jsonl"],
    &["<gesture/> within 1s ja", "--where", "speaker=\"B\"", "--count"],
    &["_ -obj|amod-> _", "--format", "jsonl"],
    &["[rare=\"yes\"]", "--count"],
];

/// The status and output of each request, and the description of the index.
pub fn answers(desk: &Desk, indexes: &[&str]) -> Vec<String> {
    let indexes: Vec<&str> = indexes.iter().flat_map(|index| ["--index", index]).collect();
    let outcomes = REQUESTS.map(|request| desk.query(&[request, &indexes].concat()));
    let info = desk.index(&[&["info", "--format", "json"], &indexes[..]].concat()).ok();
    let mut info: serde_json::Value = serde_json::from_str(&info).unwrap();
    info.as_object_mut().unwrap().retain(|key, _| key != "bytes" && key != "shards");
    outcomes.iter().map(|outcome| format!("{}\n{}", outcome.status, outcome.out)).chain([info.to_string()]).collect()
}

/// The folder `talks` on a desk.
pub struct RandomCorpus<'d> {
    desk: &'d Desk,
    random: Rng,
}

impl<'d> RandomCorpus<'d> {
    pub fn new(desk: &'d Desk, seed: u64) -> RandomCorpus<'d> {
        let mut corpus = RandomCorpus { desk, random: Rng::with_seed(seed) };
        // This one stays, and gives the requests all the names that they use.
        let lasting = corpus.tei(&corpus.utterances_of_every_kind());
        desk.write("talks/lasting.xml", lasting);
        corpus.write_part();
        corpus.write_items();
        corpus.write_table();
        (0..3).for_each(|kind| corpus.write_tiers("lasting-tiers", kind));
        NAMES[..8].iter().for_each(|name| corpus.write_transcript(&format!("talks/{name}.xml")));
        corpus
    }

    /// Does one thing to the files, and says what.
    pub fn change(&mut self) -> String {
        let [path, other] = [(); 2].map(|()| format!("talks/{}.xml", NAMES[self.random.usize(..NAMES.len())]));
        let (desk, kind) = (self.desk, self.random.u8(..20));
        let text = fs::read_to_string(desk.path(&path));
        match (kind, text) {
            (0 | 1, Ok(_)) => fs::remove_file(desk.path(&path)).unwrap(),
            (2 | 3, Ok(_)) => {
                fs::create_dir_all(desk.path(&other).parent().unwrap()).unwrap();
                fs::rename(desk.path(&path), desk.path(&other)).unwrap();
            }
            (4, Ok(text)) => desk.write(&path, text.replacen("</u>", "</v>", 1)),
            (5, Ok(text)) => {
                desk.write(&path, text.replace("Haus", "Maus").replace("Boot", "Haus"));
                backdate(&desk.path(&path), self.random.u64(1000..1_000_000));
            }
            (6, _) => self.write_table(),
            (7, _) => self.write_part(),
            (8, _) => self.write_items(),
            (9, _) if self.random.bool() => desk.write("talks/corpus.toml", "[attributes]\nlemma = \"pos\"\n"),
            (9, _) => drop(fs::remove_file(desk.path("talks/corpus.toml"))),
            (10, _) => self.write_vertical(),
            (16.., _) => {
                let (name, kind) = (["m", "sub/n"][self.random.usize(..2)], self.random.usize(..3));
                self.write_tiers(name, kind);
            }
            _ => self.write_transcript(&path),
        }
        format!("change {kind} to {path} and {other}")
    }

    fn words(&mut self, prefix: &str) -> String {
        let word = |number| {
            let (word, pos) = WORDS[self.random.usize(..WORDS.len())];
            let rare = if self.random.u16(..400) == 0 { r#" rare="yes""# } else { "" };
            format!(r#"<w xml:id="{prefix}w{number}" lemma="{word}" pos="{pos}"{rare}>{word}</w>"#)
        };
        (0..6).map(word).collect()
    }

    fn utterances_of_every_kind(&self) -> String {
        r##"<annotationBlock who="#A"><u><w xml:id="w" lemma="ja" pos="NGIRR">ja</w></u>
<spanGrp type="en"><span from="#w" to="#w">yes</span></spanGrp>
<spanGrp type="item"><span from="#w" to="#w" target="items.xml#i"/></spanGrp></annotationBlock>
<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="part.xml"/>"##
            .into()
    }

    fn tei(&mut self, body: &str) -> String {
        let (year, sex) = (self.random.u16(2000..2020), ["f", "m"][self.random.usize(..2)]);
        let times: String =
            (1..=40).map(|at| format!(r##"<when xml:id="T{at}" interval="{at}" since="#T0"/>"##)).collect();
        format!(
            r#"<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><profileDesc><particDesc>
<person xml:id="A" n="A" sex="{sex}"/><person xml:id="B" n="B" sex="m"/></particDesc>
<settingDesc><setting><date when="{year}"/></setting></settingDesc></profileDesc></teiHeader>
<text><timeline unit="s"><when xml:id="T0"/>{times}</timeline><body>{body}</body></text></TEI>"#
        )
    }

    fn write_transcript(&mut self, path: &str) {
        let length = [1, 2, 5, 39][self.random.usize(..4)];
        let utterance = |at: usize| {
            let (who, words) = (["A", "B"][self.random.usize(..2)], self.words(&format!("u{at}")));
            let (translation, end) = (TRANSLATIONS[self.random.usize(..TRANSLATIONS.len())], at + 1);
            // In other transcripts, `phones` is a tier of units.
            let layer = if at == 3 { "phones" } else { "en" };
            format!(
                r##"<annotationBlock who="#{who}" start="#T{at}" end="#T{end}"><u>{words}</u><spanGrp type="{layer}">
<span from="#u{at}w0" to="#u{at}w3">{translation}</span></spanGrp></annotationBlock>"##
            )
        };
        let body: String = (0..length).map(utterance).collect();
        self.desk.write(path, self.tei(&body));
    }

    /// The transcript `a/t0` in here competes for its name with the file `a/t0.xml`.
    fn write_vertical(&mut self) {
        let text = |number| {
            let (word, pos) = WORDS[self.random.usize(..WORDS.len())];
            format!("<text id=\"t{number}\">\n{word}\t{pos}\t{word}\nja\tNGIRR\tja\n</text>\n")
        };
        let texts: String = (0..3).map(text).collect();
        self.desk.write("talks/a.vrt", format!("<!-- #vrt positional-attributes: word pos lemma -->\n{texts}"));
    }

    /// Writes a file with phones, with gestures or with trees, or removes one that is not a lasting one.
    fn write_tiers(&mut self, name: &str, kind: usize) {
        let words: Vec<&str> =
            (0..self.random.usize(8..150)).map(|_| WORDS[self.random.usize(..WORDS.len())].0).collect();
        let (extension, text) = match kind {
            0 => ("TextGrid", with_phones(&words)),
            1 => ("eaf", with_gestures(&words, &mut self.random)),
            _ => ("conllu", with_tree(&words, &mut self.random)),
        };
        let path = format!("talks/{name}-{kind}.{extension}");
        if name.starts_with("lasting") || self.random.u8(..4) > 0 || fs::remove_file(self.desk.path(&path)).is_err() {
            self.desk.write(&path, text);
        }
    }

    fn write_part(&mut self) {
        let words = self.words("part");
        self.desk.write("talks/part.xml", format!(r##"<u xmlns="http://www.tei-c.org/ns/1.0" who="#B">{words}</u>"##));
    }

    fn write_items(&mut self) {
        let text = ["one", "two"][self.random.usize(..2)];
        self.desk.write("talks/items.xml", format!(r#"<list><item xml:id="i">{text}</item></list>"#));
    }

    fn write_table(&mut self) {
        let [first, second] = [(); 2].map(|()| ["Nord", "West", "Süd"][self.random.usize(..3)]);
        self.desk.write("talks/speakers.csv", format!("speaker,region\nA,{first}\nB,{second}\n"));
    }
}

/// A TextGrid in which each word takes 0.6 seconds, and each letter is a phone.
fn with_phones(words: &[&str]) -> String {
    let (mut spoken, mut phones) = (Vec::new(), Vec::new());
    for (start, word) in (0..).step_by(600).zip(words) {
        let interval =
            |start: usize, length: usize, text: String| format!("{start}e-3 {}e-3 \"{text}\"\n", start + length);
        let length = 600 / word.chars().count();
        spoken.push(interval(start, 600, word.to_string()));
        let starts = (start..).step_by(length);
        phones.extend(
            starts.zip(word.to_uppercase().chars()).map(|(start, phone)| interval(start, length, phone.into())),
        );
    }
    let tier = |name, intervals: Vec<String>| {
        format!("\"IntervalTier\" \"{name}\" 0 99 {}\n{}", intervals.len(), intervals.concat())
    };
    let tiers = tier("words", spoken) + &tier("phones", phones);
    format!("File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0 99 <exists> 2\n{tiers}")
}

/// An ELAN file in which A says a word every two seconds, and B nods during some and between others.
fn with_gestures(words: &[&str], random: &mut Rng) -> String {
    let slots: String =
        (0..=2 * words.len()).map(|at| format!(r#"<TIME_SLOT TIME_SLOT_ID="t{at}" TIME_VALUE="{at}000"/>"#)).collect();
    let annotation = |id: &str, at: usize, value: &str| {
        format!(
            r#"<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="{id}{at}" TIME_SLOT_REF1="t{at}" TIME_SLOT_REF2="t{}">
<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>"#,
            at + 1
        )
    };
    let speech: String = (0..).step_by(2).zip(words).map(|(at, word)| annotation("w", at, word)).collect();
    let nods: String = (0..2 * words.len()).filter(|_| random.bool()).map(|at| annotation("g", at, "nod")).collect();
    format!(
        r#"<ANNOTATION_DOCUMENT FORMAT="3.0"><HEADER TIME_UNITS="milliseconds"/><TIME_ORDER>{slots}</TIME_ORDER>
<TIER TIER_ID="tx@A" PARTICIPANT="A">{speech}</TIER><TIER TIER_ID="gesture@B" PARTICIPANT="B">{nods}</TIER>
</ANNOTATION_DOCUMENT>"#
    )
}

/// One sentence of CoNLL-U, in which each word depends on an earlier one.
fn with_tree(words: &[&str], random: &mut Rng) -> String {
    let row = |(before, word): (usize, &&str)| {
        let (head, relation) = match before {
            0 => (0, "root"),
            _ => (random.usize(1..=before), ["obj", "amod", "nsubj"][random.usize(..3)]),
        };
        format!("{}\t{word}\t{word}\tX\t_\t_\t{head}\t{relation}\t_\t_\n", before + 1)
    };
    words.iter().enumerate().map(row).collect::<String>() + "\n"
}
