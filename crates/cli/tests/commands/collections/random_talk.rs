//! Random talk in which each word knows who it is, and random corrections of it.

use fastrand::Rng;

use super::tei;

#[derive(Clone)]
pub struct Word {
    pub identity: usize,
    pub text: String,
    pub is_touched: bool,
    /// What follows it, such as a comma.
    after: &'static str,
}

#[derive(Clone)]
pub struct Contribution {
    speaker: char,
    start: f64,
    end: f64,
    pub words: Vec<Word>,
}

#[derive(Clone, Copy, Debug)]
pub enum Ids {
    None,
    Stable,
    NumberedAnew,
    ByContribution,
}

pub struct Talker {
    pub random: Rng,
    words_made: usize,
}

impl Talker {
    pub fn new(seed: u64) -> Talker {
        Talker { random: Rng::with_seed(seed), words_made: 0 }
    }

    fn word(&mut self, text: &str) -> Word {
        self.words_made += 1;
        let after = ["<pc>,</pc>", "<pause/>"].get(self.random.usize(..20)).unwrap_or(&"");
        Word { identity: self.words_made, text: text.into(), is_touched: false, after }
    }

    /// One word in ten is *ja*, and the others are distributed as in Zipf's law.
    fn text(&mut self) -> String {
        let syllables = ["ba", "de", "ki", "lo", "mu", "ne", "ri", "so", "ta", "wu"];
        match (1000f64.powf(self.random.f64()) as usize).to_string() {
            rank if rank == "1" => "ja".into(),
            rank => rank.bytes().map(|digit| syllables[usize::from(digit - b'0')]).collect(),
        }
    }

    fn contribution(&mut self, start: f64) -> Contribution {
        let opening = match self.random.usize(..20) {
            0..3 => "ja",
            3 => "ja ja ja",
            4..6 => "mhm",
            6 => "ja das stimmt",
            _ => "",
        };
        let mut texts = Vec::from_iter(opening.split_whitespace().map(String::from));
        if texts.is_empty() || self.random.bool() {
            texts.extend((0..self.random.usize(1..18)).map(|_| self.text()));
        }
        let (speaker, end) = (self.random.char('A'..='C'), start + texts.len() as f64 / 4.0);
        Contribution { speaker, start, end, words: texts.iter().map(|text| self.word(text)).collect() }
    }

    pub fn talk(&mut self, contributions: usize) -> Vec<Contribution> {
        let mut talk: Vec<Contribution> = Vec::new();
        for _ in 0..contributions {
            talk.push(self.contribution(talk.last().map_or(0.0, |last| last.end + 5.0)));
        }
        talk
    }

    pub fn copy(&mut self, talk: &[Contribution]) -> Vec<Contribution> {
        let mut copy = talk.to_vec();
        copy.iter_mut().flat_map(|one| &mut one.words).for_each(|word| word.identity = self.word("").identity);
        copy
    }

    /// Corrects one word in thirty, and one contribution in six. Nobody could tell a word from an equal one that
    /// has taken its place, so no word is added that is the same as one which is removed nearby.
    pub fn correct(&mut self, talk: Vec<Contribution>) -> Vec<Contribution> {
        let mut corrected: Vec<Contribution> = Vec::new();
        // The texts that have been added, and those that have been removed, in the last contributions.
        let mut recent: Vec<(usize, bool, String)> = Vec::new();
        for (number, mut contribution) in talk.into_iter().enumerate() {
            recent.retain(|(at, ..)| at + 2 >= number);
            let mut may = |adds: bool, words: &[Word]| {
                let is_free = !recent
                    .iter()
                    .any(|(_, added, text)| *added != adds && words.iter().any(|word| word.text == *text));
                recent.extend(words.iter().filter(|_| is_free).map(|word| (number, adds, word.text.clone())));
                is_free
            };
            let mut words = Vec::new();
            for mut word in std::mem::take(&mut contribution.words) {
                let (text, own) = (self.text(), std::slice::from_ref(&word));
                match self.random.usize(..90) {
                    0 if may(false, own) => continue,
                    1 if may(false, own) => (word.text, word.is_touched) = (word.text + "h", true),
                    2 => words.extend(Some(self.word(&text)).filter(|new| may(true, std::slice::from_ref(new)))),
                    _ => {}
                }
                words.push(word);
            }
            contribution.words = words;
            match (self.random.usize(..24), corrected.last_mut()) {
                _ if contribution.words.is_empty() => continue,
                (0, _) if may(false, &contribution.words) => continue,
                (1, _) => corrected.extend(
                    Some(self.contribution(contribution.start - 5.0))
                        .filter(|new| new.start >= 0.0 && may(true, &new.words)),
                ),
                // Words that go to another speaker are as good as removed.
                (2, Some(last)) if last.speaker == contribution.speaker || may(false, &contribution.words[..1]) => {
                    last.words.append(&mut contribution.words);
                    last.end = contribution.end;
                    continue;
                }
                (3, _) if contribution.words.len() > 1 => {
                    let rest = contribution.words.split_off(self.random.usize(1..contribution.words.len()));
                    let middle = (contribution.start + contribution.end) / 2.0;
                    corrected.push(Contribution { end: middle, ..contribution.clone() });
                    (contribution.words, contribution.start) = (rest, middle);
                }
                _ => {}
            }
            corrected.push(contribution);
        }
        let shift = [0.0, 0.0, 0.25, 7.3][self.random.usize(..4)];
        corrected.iter_mut().for_each(|one| (one.start, one.end) = (one.start + shift, one.end + shift));
        corrected
    }
}

pub fn written(talk: &[Contribution], ids: Ids, has_times: bool) -> String {
    let (mut timeline, mut body, mut position) = (String::new(), String::new(), 0);
    for (number, Contribution { speaker, start, end, words }) in talk.iter().enumerate() {
        timeline += &format!(
            "<when xml:id=\"S{number}\" interval=\"{start}\" since=\"T\"/><when xml:id=\"E{number}\" interval=\"{end}\" since=\"T\"/>"
        );
        let times = if has_times { format!(" start=\"#S{number}\" end=\"#E{number}\"") } else { String::new() };
        body += &format!("<u who=\"#{speaker}\"{times}>");
        for (offset, Word { identity, text, after, .. }) in (1..).zip(words) {
            position += 1;
            let id = match ids {
                Ids::None => String::new(),
                Ids::Stable => format!(" xml:id=\"w{identity}\""),
                Ids::NumberedAnew => format!(" xml:id=\"w{position}\""),
                Ids::ByContribution => format!(" xml:id=\"u{number}.{offset}\""),
            };
            body += &format!("<w{id}>{text}</w>{after}");
        }
        body += "</u>\n";
    }
    tei(
        &if has_times {
            format!("<timeline unit=\"s\"><when xml:id=\"T\"/>{timeline}</timeline>")
        } else {
            String::new()
        },
        &body,
    )
}
