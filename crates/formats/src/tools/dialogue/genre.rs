//! Tells a transcript from a form, a list, or a paper that only quotes talk.

use foldhash::HashMap;

use super::header::KEYS;
use super::layout::{Line, lay_out};
use crate::text::key;
use crate::tools::label::{Label, Style};

/// What a form asks for or explains, beside the keys of a header.
const FIELDS: &str = "name surname signature signed address email mail phone telephone tel witness purpose risks \
    benefits procedure procedures confidentiality contact vorname nachname unterschrift adresse anschrift telefon \
    zweck kontakt nom prénom nombre firma nome";
/// In the title of a form.
const FORMS: [&str; 7] =
    ["consent", "einwilligung", "einverständnis", "information_sheet", "release_form", "toestemming", "consenso"];
/// A transcript on the subject of consent has more.
const MOST_TURNS_OF_FORM: usize = 12;

fn is_speaker(label: Label) -> bool {
    let is_known = |word: &str| FIELDS.split(' ').chain(KEYS.split(' ')).any(|known| known == word);
    !key(label.name).split('_').any(is_known)
}

fn turns<'l, 'a>(lines: &'l [Line<'a>]) -> Vec<&'l Line<'a>> {
    let says_something = |line: &Line| line.said.contains(char::is_alphabetic);
    let is_turn = |&(index, line): &(usize, &Line)| {
        let goes_on = || lines.get(index + 1).is_some_and(|next| next.label.is_none() && says_something(next));
        (line.label.is_some_and(is_speaker) || line.start.is_some())
            && (says_something(line) || (line.said.trim().is_empty() && goes_on()))
    };
    lines.iter().enumerate().filter(is_turn).map(|(_, line)| line).collect()
}

pub fn is_talk(text: &str) -> bool {
    let lines = lay_out(text);
    let turns = turns(&lines);
    let names_form = |line: &Line| {
        line.label.is_none_or(|label| label.style != Style::Colon)
            && FORMS.iter().any(|form| key(line.whole).contains(form))
    };
    if turns.len() <= MOST_TURNS_OF_FORM && lines.iter().take(3).any(names_form) {
        return false;
    }
    let mut uses = HashMap::<_, usize>::default();
    turns.iter().for_each(|line| *uses.entry(line.label.map(|label| label.name)).or_default() += 1);
    // In a short exchange, no speaker need come again.
    let is_exchange = turns.len() * 3 >= lines.len() * 2
        && turns.iter().all(|line| !line.said.trim().contains('\t'))
        && turns
            .iter()
            .any(|line| line.said.contains('?') || line.label.is_some_and(|label| label.style == Style::Colon));
    // Headings come once or seldom, and so do the names in a list of people.
    let is_spoken = |line: &&&Line| {
        let count = uses[&line.label.map(|label| label.name)];
        let has_initials = line.label.is_some_and(|label| label.style == Style::Colon && label.name.len() <= 3);
        (count > 1 && count * 40 >= turns.len())
            || line.start.is_some()
            || has_initials
            || (is_exchange && turns.len() <= 6)
    };
    let spoken = turns.iter().filter(is_spoken).count();
    spoken >= lines.len().clamp(1, 2) && spoken * 2 >= turns.len() && spoken * 8 >= lines.len()
}
