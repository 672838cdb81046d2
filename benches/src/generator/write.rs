//! Conversations as TEI files, and as one VRT file with four attributes.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use rayon::prelude::*;

use super::{Conversation, SPEAKERS, WORDS_PER_CONVERSATION, Word, conversation};

const SEXES: [&str; 3] = ["f", "m", "f"];
const VRT_COLUMNS: &str = "<!-- #vrt positional-attributes: word norm lemma pos -->\n";
const CONVERSATIONS_AT_ONCE: usize = 64;

/// Writing to a string cannot fail.
macro_rules! line {
    ($($arguments:tt)*) => {{ let _ = writeln!($($arguments)*); }};
}

fn vrt(talk: &Conversation) -> String {
    let mut out = format!("<text id=\"{}\">\n", talk.name);
    for utterance in &talk.utterances {
        line!(out, "<u who=\"{}\" speaker_sex=\"{}\">", SPEAKERS[utterance.speaker], SEXES[utterance.speaker]);
        for (Word { word, norm, lemma, pos }, _) in &utterance.words {
            line!(out, "{word}\t{norm}\t{lemma}\t{pos}");
        }
        line!(out, "</u>");
    }
    out + "</text>\n"
}

/// How TEI has the words.
#[derive(Clone, Copy)]
pub enum Words {
    Tagged,
    Untokenised,
}

fn tei(talk: &Conversation, style: Words) -> String {
    let mut out = String::from("<TEI xmlns=\"http://www.tei-c.org/ns/1.0\">\n<teiHeader><profileDesc><particDesc>\n");
    for (speaker, sex) in SPEAKERS.iter().zip(SEXES) {
        line!(out, "<person xml:id=\"{speaker}\" n=\"{speaker}\" sex=\"{sex}\"/>");
    }
    line!(out, "</particDesc><settingDesc><setting><date when=\"{}\"/></setting></settingDesc>", talk.year);
    line!(out, "</profileDesc></teiHeader>\n<text xml:lang=\"de\">\n<timeline unit=\"s\">\n<when xml:id=\"T0\"/>");
    let mut times: Vec<f64> = talk.utterances.iter().flat_map(|utterance| [utterance.start, utterance.end]).collect();
    times.sort_by(f64::total_cmp);
    for (time, point) in times.iter().zip(1..) {
        line!(out, "<when xml:id=\"T{point}\" interval=\"{time:.3}\" since=\"T0\"/>");
    }
    line!(out, "</timeline>\n<body>");
    let mut ids = 1..;
    for (number, utterance) in talk.utterances.iter().enumerate() {
        let [start, end] = [utterance.start, utterance.end].map(|time| times.partition_point(|&own| own < time) + 1);
        let who = SPEAKERS[utterance.speaker];
        line!(out, "<annotationBlock who=\"{who}\" start=\"T{start}\" end=\"T{end}\">");
        line!(out, "<u xml:id=\"u{number}\"><seg type=\"utterance\">");
        for ((Word { word, norm, lemma, pos }, pause), id) in utterance.words.iter().zip(&mut ids) {
            match style {
                Words::Tagged => {
                    line!(out, "<w xml:id=\"w{id}\" norm=\"{norm}\" lemma=\"{lemma}\" pos=\"{pos}\">{word}</w>")
                }
                Words::Untokenised => out.extend([word, " "]),
            }
            if let Some(seconds) = pause {
                line!(out, "<pause dur=\"PT{seconds}S\"/>");
            }
        }
        line!(out, "</seg></u>\n</annotationBlock>");
    }
    out + "</body>\n</text>\n</TEI>\n"
}

pub fn write_tei(folder: &Path, words: u64, style: Words) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let conversations = (0..words / WORDS_PER_CONVERSATION).into_par_iter().map(conversation);
    conversations.try_for_each(|talk| fs::write(folder.join(format!("{}.xml", talk.name)), tei(&talk, style)))
}

pub fn write_vrt(path: &Path, words: u64) -> io::Result<()> {
    let mut file = File::create(path)?;
    file.write_all(VRT_COLUMNS.as_bytes())?;
    let numbers: Vec<u64> = (0..words / WORDS_PER_CONVERSATION).collect();
    for numbers in numbers.chunks(CONVERSATIONS_AT_ONCE) {
        let texts: Vec<String> = numbers.par_iter().map(|&number| vrt(&conversation(number))).collect();
        texts.iter().try_for_each(|text| file.write_all(text.as_bytes()))?;
    }
    Ok(())
}
