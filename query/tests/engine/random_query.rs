//! Random queries over the whole language, for the random corpora.

use corpus_model::Kind;
use corpus_query::{Options, Scope, Strategy};
use fastrand::Rng;

use crate::random_corpus::pick;

const TOKENS: &[&str] = &[
    "[]",
    "[]",
    "[]",
    "a",
    "b",
    "c",
    "\"a\"",
    "\"b\"",
    "rare",
    "\"a.*\"",
    "\".*bc\"",
    "\"w1.*\"",
    "\"w[0-9]+\"",
    "\"a\"%cd",
    "\"(.)b\\1?\"",
    "lemma=x",
    "lemma=y|z",
    "[lemma==\"x\"]",
    "[lemma!=\"x\"]",
    "pos=ADJ",
    "pos=ADV",
    "pos!=NN",
    "[pos=\"ADJ.\"]",
    "[pos=\"T1.*\"]",
    "[word=\"a\" | pos=\"NN\"]",
    "[norm=\"b\" & lemma=\"y\"]",
    "[!(word=\"a\" | word=\"b\")]",
    "[type=\"ol-in\"]",
    "[phon=\"p\"]",
    "[phon!=\"q\" & kind=word]",
    "<word/>",
    "<para/>",
    "<pause/>",
    "[dur>=1]",
    "[vocal=\"la.*\"]",
    "[speaker=\"A\"]",
    "[speaker.sex=\"m\"]",
    "[speaker.age<30]",
    "[transcript.date>=2010]",
    "[word=$list]",
    "[word=norm]",
    "[word!=norm & lemma!=type]",
    "[word=phon | norm=word%c]",
    "[end-start>0.25]",
    "[word=match.word]",
    "[#2-9 & word!=\"a\"]",
    "[dur.ceil=1]",
    "[!mark | seg=\"p.*\"]",
];
const SPANS: &[&str] = &[
    "<u/>",
    "<turn/>",
    "<transcript/>",
    "<seg/>",
    "<seg/>",
    "<s/>",
    "<s/>",
    "<mark/>",
    "<mark/>",
    "<seg=\"p.*\"/>",
    "<mark type=\"t\"/>",
    "<seg type!=\"t\"/>",
    "<mark~\"q\"/>",
    "<u speaker=\"A\"/>",
    "<u mode=\"loud\"/>",
    "<u concurrent=\"true\"/>",
    "<floor/>",
    "<floor offset<0/>",
];
const TAGS: &[&str] = &[
    "<u>",
    "</u>",
    "<u>",
    "</u>",
    "<turn>",
    "</turn>",
    "<floor>",
    "</floor>",
    "<s>",
    "</s>",
    "<seg>",
    "</seg>",
    "<mark type=\"t\">",
    "</mark>",
    "</mark_type=\"t\">",
    "</seg=\"p.*\">",
    "</u speaker=\"A\">",
    "<u speaker=\"B\">",
    "<transcript>",
    "</transcript>",
];
const RELATIONS: &[&str] = &[
    "within",
    "containing",
    "intersecting",
    "fullyalignedwith",
    "followedby",
    "precededby",
    "within 1",
    "within 3",
    "within 2 words",
    "within 2 before",
    "within 3 after",
    "within 1 words after",
    "within 300ms",
    "within 1s after",
    "within 0.5s before",
    "within 40",
];
const BOUNDARIES: &[&str] = &[
    "precededby <u>",
    "precededby </seg>",
    "followedby (<para/>{0,2} </mark>)",
    "precededby (<another-speaker/> <para/>{0,2})",
    "followedby ([] <another-speaker/>)",
    "intersecting <another-speaker/>",
    "intersecting <repetition/>",
];
const REPETITIONS: &[&str] = &["?", "?", "*", "+", "{2}", "{0,2}", "{1,3}", "{2,}"];
const CONSTRAINTS: &[&str] = &[
    "A.word = B.word",
    "A.lemma = B.lemma",
    "A.lemma != B.lemma",
    "A.norm = B.word",
    "A.word = B.word %c",
    "A.speaker != B.speaker",
    "A.speaker.sex = B.speaker.sex",
    "edits(A.word, B.word) <= 1",
    "B.start - A.end > 0.1",
    "A.pos = \"ADJ.\"",
    "(A.word = B.word | !B)",
    "match.lemma = matchend.lemma",
    "A.dur < B.dur",
    "(A.mark_type = \"t\" | !B.seg)",
];

/// For corpora with units, dependencies, and spans that are more than their tokens.
const PIECES: &[&str] = &[
    "<phones/>",
    "<phones/>",
    "<phones=\"A\"/>",
    "<phones=\"A|B\"/>",
    "<phones!=\"B\"/>",
    "<phones duration>0.05/>",
    "<phones speaker=\"A\" time_exact/>",
    "<mb/>",
    "<mb=\"m\" ge=\"G\"/>",
    "<ge/>",
    "<ge=\"H\" mb!=\"m\"/>",
    "<nod/>",
    "<nod/>",
    "<nod=\"p\"/>",
    "<nod speaker=\"B\"/>",
    "<zero/>",
    "<zero/>",
    "<zero=\"p\"/>",
    "<act/>",
    "<act speaker.sex=\"f\"/>",
    "<act duration>=0.4/>",
    "<u words>2/>",
    "<mark rate<4/>",
    "<seg time_exact=false/>",
    "[duration>0.15]",
    "[pitch>1.1]",
    "[pitch_move<=-1.5 | f1!=3]",
    "[pitch_max - pitch_min > 1]",
    "<phones intensity>=1.2/>",
    "<mb f2!=0/>",
    "<word pitch=1.1/>",
    "[time_exact=true]",
];
const PIECE_TAGS: &[&str] = &[
    "<word>",
    "</word>",
    "<word>",
    "</word>",
    "<mb>",
    "</mb>",
    "<phones=\"A\">",
    "</phones>",
    "<nod>",
    "</nod>",
    "</phones=\"A\">",
    "</act speaker=\"B\">",
    "<act speaker=\"B\">",
];
const ARROWS: &[&str] = &["-obj->", "-->", "-->", "-nsubj.*->", "<-obj-", "<--", "->>", "!-obj->", "!<--", "!->>"];
const PIECE_CONSTRAINTS: &[&str] = &[
    "A.phones = B.phones",
    "A.phones = \"C\"",
    "A.duration > B.duration",
    "A.pitch > B.pitch",
    "A.pitch < 1.2",
    "A.words >= 2",
    "A.rate < 5",
    "A.time_exact",
    "A.speaker = \"C\"",
];

pub struct Queries<'a> {
    pub random: &'a mut Rng,
    /// Leaves out what takes the naive matcher too long on long transcripts.
    pub is_cheap: bool,
    pub has_tiers: bool,
    pub labels: usize,
}

impl Queries<'_> {
    fn one_in(&mut self, chances: u8) -> bool {
        self.random.u8(..chances) == 0
    }

    fn label(&mut self) -> String {
        format!("l{}", self.random.usize(..self.labels))
    }

    fn item(&mut self, depth: u8) -> String {
        let atom = match self.random.u8(..if self.has_tiers { 48 } else { 24 }) {
            24..28 => return pick(self.random, PIECE_TAGS).into(),
            28..46 => pick(self.random, PIECES).into(),
            46.. if depth > 0 => format!("({})", self.arrows(depth - 1)),
            0..3 => return pick(self.random, TAGS).into(),
            3..5 if !self.is_cheap => pick(self.random, SPANS).into(),
            5..7 if depth > 0 => format!("({} | {})", self.sequence(depth - 1), self.sequence(depth - 1)),
            7 if depth > 0 => format!("({})", self.sequence(depth - 1)),
            8 if depth > 0 => format!("({})", self.chain(depth - 1)),
            9 if self.labels > 0 => format!("[lemma={}.lemma]", self.label()),
            10 => format!(
                "(meet {} {} {})",
                pick(self.random, TOKENS),
                pick(self.random, TOKENS),
                pick(self.random, &["-2 2", "2 3", "-3 -1", "u", "mark"])
            ),
            _ => pick(self.random, TOKENS).into(),
        };
        let label = match self.random.u8(..16) {
            0 => "@".into(),
            1..5 => {
                self.labels += 1;
                format!("l{}:", self.labels - 1)
            }
            _ => String::new(),
        };
        let repetition = if self.one_in(4) { pick(self.random, REPETITIONS) } else { "" };
        // The naive matcher lists every way to divide words into units.
        let is_costly =
            self.has_tiers && atom.starts_with('(') && atom.contains("/>") && ["*", "+", "{2,}"].contains(&repetition);
        format!("{label}{atom}{}", if is_costly { "{1,2}" } else { repetition })
    }

    fn arrows(&mut self, depth: u8) -> String {
        let side = |this: &mut Self| if this.one_in(2) { "_".into() } else { this.item(depth) };
        let mut text = format!("{}{}", if self.one_in(8) { "^--> " } else { "" }, side(self));
        for number in 0..pick(self.random, &[1, 1, 2, 3]) {
            let separator = if number > 0 && self.random.bool() { " ;" } else { "" };
            text += &format!("{separator} {} {}", pick(self.random, ARROWS), side(self));
        }
        text
    }

    fn sequence(&mut self, depth: u8) -> String {
        (0..pick(self.random, &[1, 1, 1, 2, 2, 3, 4])).map(|_| self.item(depth)).collect::<Vec<_>>().join(" ")
    }

    fn relations(&mut self, depth: u8) -> String {
        let mut text = String::new();
        for _ in 0..pick(self.random, &[0, 0, 1, 1, 1, 2]) {
            let right = match self.random.u8(..15) {
                0 => {
                    text += pick(
                        self.random,
                        &[" within u", " within u", " within seg", " within turn", " within 2", " !within u"],
                    );
                    continue;
                }
                1 => pick(
                    self.random,
                    &["<another-speaker/>", "(<another-speaker/> containing b)", "@<another-speaker/>"],
                )
                .into(),
                14 => {
                    text += &format!(" {}{}", if self.one_in(3) { "!" } else { "" }, pick(self.random, BOUNDARIES));
                    continue;
                }
                2..4 => pick(self.random, SPANS).into(),
                4..10 => self.item(depth),
                _ => self.sequence(depth),
            };
            text += &format!(" {}{} {right}", if self.one_in(4) { "!" } else { "" }, pick(self.random, RELATIONS));
        }
        text
    }

    fn chain(&mut self, depth: u8) -> String {
        let left = if self.has_tiers && self.one_in(6) {
            self.arrows(depth)
        } else if self.one_in(8) {
            pick(self.random, SPANS).into()
        } else {
            self.sequence(depth)
        };
        left + &self.relations(depth)
    }

    pub fn query(&mut self) -> String {
        self.labels = 0;
        let depth = pick(self.random, &[0, 0, 1, 1, 2]).min(if self.is_cheap { 1 } else { 2 });
        let mut text = match self.random.u8(..24) {
            0 => format!("{} <another-speaker/> {}{}", self.sequence(0), self.item(0), self.relations(0)),
            1 => format!("@<another-speaker/> {}", self.sequence(0)),
            2 => format!("{} @<another-speaker/>", self.item(0)),
            3..6 => format!(
                "{}* {}{}",
                pick(self.random, &["[]", "<word/>", "([] []?)"]),
                self.sequence(0),
                pick(self.random, &["", " []*", " within u"])
            ),
            _ => self.chain(depth),
        };
        for index in 0..if self.labels > 0 { pick(self.random, &[0, 1, 1, 2]) } else { 0 } {
            let constraints = if self.has_tiers && self.random.bool() { PIECE_CONSTRAINTS } else { CONSTRAINTS };
            let constraint =
                pick(self.random, constraints).replace("A.", &format!("{}.", self.label())).replace('B', &self.label());
            text += &format!(" {} {constraint}", if index == 0 { "::" } else { "&" });
        }
        if self.one_in(12) {
            text += pick(self.random, &[" cut 3", " expand to u", " expand left to seg", " within transcript"]);
        }
        text
    }

    pub fn options(&mut self) -> Options {
        let mut options = Options::default();
        options.scope = pick(self.random, &Scope::ALL);
        options.strategy = pick(self.random, &Strategy::ALL);
        options.skip =
            pick(self.random, &[&[][..], &[], &[], &[Kind::Pause], &[Kind::Pc, Kind::Pause, Kind::Vocal]]).into();
        options.skip_concurrent = self.one_in(4);
        options.lists.insert("list".into(), vec!["a".into(), "rare".into(), "absent".into()]);
        options.subcorpus = self
            .one_in(6)
            .then(|| pick(self.random, &["speaker.sex=\"f\"", "transcript.date<2011 & word!=\"a\"", "start>1"]).into());
        options
    }
}
