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

const REQUESTS: [&[&str]; 9] = [
    &["[]", "--format", "jsonl", "--context", "1", "--columns", "lemma,pos,upos,speaker.region,transcript.date"],
    &["lemma=sehr within 3 pos=ADJ", "--format", "csv", "--sort", "right"],
    &["<en~\"opening door\"/>", "--format", "tsv"],
    &["<item target_text=\"one.*\"/>", "--count"],
    &["[pos=\"NN\"]", "--sample", "7", "--seed", "3", "--format", "csv"],
    &["ja within 1s das", "--where", "speaker.sex=\"f\"", "--offset", "1", "--limit", "5"],
    &["[]", "--freq", "lemma", "--format", "csv"],
    &["[pos=\"NN\"]", "--freq", "speaker.sex,right1:pos", "--format", "csv"],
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
        NAMES[..8].iter().for_each(|name| corpus.write_transcript(&format!("talks/{name}.xml")));
        corpus
    }

    /// Does one thing to the files, and says what.
    pub fn change(&mut self) -> String {
        let [path, other] = [(); 2].map(|()| format!("talks/{}.xml", NAMES[self.random.usize(..NAMES.len())]));
        let (desk, kind) = (self.desk, self.random.u8(..16));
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
            format!(
                r##"<annotationBlock who="#{who}" start="#T{at}" end="#T{end}"><u>{words}</u><spanGrp type="en">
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
