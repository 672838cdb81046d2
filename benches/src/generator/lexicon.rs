//! Made-up German words for each tag, drawn by Zipf's law. The commonest are real ones.

use fastrand::Rng;

pub struct Word {
    pub word: String,
    pub norm: String,
    pub lemma: String,
    pub pos: &'static str,
}

struct Class {
    pos: &'static str,
    /// `LEMMA` or `LEMMA:FORM,FORM`, the commonest first.
    real: &'static str,
    made_up: u32,
    endings: &'static [&'static str],
}

const fn closed(pos: &'static str, real: &'static str) -> Class {
    Class { pos, real, made_up: 0, endings: &[""] }
}

const fn open(pos: &'static str, real: &'static str, made_up: u32, endings: &'static [&'static str]) -> Class {
    Class { pos, real, made_up, endings }
}

const CLASSES: &[Class] = &[
    closed("ART", "der:der,die,das,den,dem ein:ein,eine,einen,einem"),
    closed("APPR", "in mit auf von zu für an bei nach aus über um"),
    closed("PPER", "ich:ich,ich,mir,mich es du:du,dir,dich wir:wir,uns sie er:er,ihm,ihn ihr"),
    closed("PDS", "der:das,die,der dieser:dieses,diese"),
    closed("VAFIN", "sein:ist,war,sind,bin haben:habe,hat,haben,hatte werden:wird,würde"),
    closed("VMFIN", "können:kann,können müssen:muss,müssen wollen:will,wollte sollen:soll"),
    closed("KON", "und aber oder sondern"),
    closed("KOUS", "dass wenn weil ob als"),
    closed("PTKNEG", "nicht"),
    closed("PTKIFG", "ganz sehr so zu ziemlich total"),
    closed("PTKMA", "ja mal halt doch eben denn"),
    closed("NGIRR", "ja hm also nein genau okay ach"),
    closed("NGHES", "äh ähm"),
    open("ADV", "dann da auch so noch jetzt schon nur hier immer", 800, &[""]),
    open("CARD", "zwei drei vier zehn", 2_000, &[""]),
    open("ADJA", "gut groß neu klein", 20_000, &["e", "en", "en", "er", "es"]),
    open("ADJD", "gut schön wichtig klar", 20_000, &["", "", "", "er"]),
    open("NN", "Jahr Leute Zeit Frau Tag", 120_000, &["", "", "en"]),
    open("NE", "Deutschland Hamburg Berlin", 30_000, &[""]),
    open("VVFIN", "sagen:sagt,sage wissen:weiß,weiß,weißt gehen:geht,ging", 10_000, &["t", "e", "en", "te"]),
    open("VVINF", "machen:machen sagen:sagen gehen:gehen", 10_000, &["en"]),
    open("VVPP", "machen:gemacht sagen:gesagt", 10_000, &["et"]),
];

const SYLLABLES: [&str; 32] = [
    "ber", "lan", "tor", "mü", "schel", "gra", "fin", "dol", "wes", "ha", "kro", "zim", "pla", "reu", "sto", "nel",
    "bä", "vor", "tri", "gul", "spa", "lö", "mar", "kei", "dru", "fla", "ri", "sum", "wol", "pef", "zau", "hin",
];

pub struct Lexicon(Vec<(&'static Class, Vec<&'static str>)>);

impl Lexicon {
    pub fn new() -> Lexicon {
        Lexicon(CLASSES.iter().map(|class| (class, class.real.split(' ').collect())).collect())
    }

    pub fn draw(&self, pos: &str, random: &mut Rng) -> Word {
        let (class, real) = self.0.iter().find(|(class, _)| class.pos == pos).expect("a tag of the grammar");
        // Uniform in the logarithm, which makes the chance of a rank fall as its inverse.
        let ranks = real.len() as f64 + f64::from(class.made_up);
        let rank = (ranks + 1.0).powf(random.f64()) as usize - 1;
        let (lemma, norm) = match real.get(rank).map(|entry| entry.split_once(':').ok_or(entry)) {
            Some(Ok((lemma, forms))) => {
                let forms: Vec<&str> = forms.split(',').collect();
                (lemma.to_owned(), forms[random.usize(..forms.len())].to_owned())
            }
            Some(Err(lemma)) => inflected(lemma.to_string(), class, random),
            None => inflected(made_up(rank, pos), class, random),
        };
        let mut word = norm.to_lowercase();
        // Speakers swallow endings.
        if word.len() > 2 && word.ends_with(['e', 't']) && random.u8(..4) == 0 {
            word.pop();
        }
        Word { word, norm, lemma, pos: class.pos }
    }
}

fn inflected(stem: String, class: &Class, random: &mut Rng) -> (String, String) {
    let norm = format!("{stem}{}", class.endings[random.usize(..class.endings.len())]);
    (if class.pos.starts_with("VV") { stem + "en" } else { stem }, norm)
}

fn made_up(rank: usize, pos: &str) -> String {
    let digits = std::iter::successors(Some(rank + SYLLABLES.len()), |rest| Some(rest / 32).filter(|&rest| rest > 0));
    let stem: String = digits.map(|rest| SYLLABLES[rest % 32]).collect();
    let capital = || stem[..1].to_uppercase() + &stem[1..];
    match pos {
        "NN" => capital() + ["ung", "", "heit", "l", "ch", "st", "k", "nd"][rank % 8],
        "NE" => capital() + "n",
        "ADJA" | "ADJD" => stem + "lich",
        "ADV" => stem + "mals",
        "CARD" => stem + "zig",
        _ => stem + "g",
    }
}
