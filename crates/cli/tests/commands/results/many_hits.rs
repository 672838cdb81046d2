//! The quick ways that only many hits take give what a plain count or a whole sort gives.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{ask, fields, rows, talk, with_files};
use crate::support::Desk;

/// For each transcript, its contributions, which A and B take turns at.
type Talks = Vec<Vec<Vec<String>>>;

fn corpus() -> (Talks, Desk) {
    const PIECES: [&str; 12] = ["a", "Z", "ä", "b", "-", "É", "z", "1", "ß", "A", "ж", "ch"];
    let random = &mut Rng::with_seed(7);
    let mut word = |_| match random.u8(..200) {
        0 => "nur".into(),
        1 => "sondern".into(),
        2..12 => "ja".into(),
        _ => (0..random.usize(1..4)).map(|_| PIECES[random.usize(..PIECES.len())]).collect::<String>(),
    };
    let mut contribution = |number: usize| (0..1 + number % 50).map(&mut word).collect::<Vec<_>>();
    let talks: Talks = (0..20).map(|_| (0..100).map(&mut contribution).collect()).collect();
    let file = |(number, contributions): (usize, &Vec<Vec<String>>)| {
        let spoken = |(words, speaker): (&Vec<String>, &str)| format!("{speaker}: {}", words.join(" "));
        let texts: Vec<String> = contributions.iter().zip(["A", "B"].into_iter().cycle()).map(spoken).collect();
        (format!("{number:02}.xml"), talk(&texts.iter().map(String::as_str).collect::<Vec<_>>()))
    };
    let files: Vec<_> = talks.iter().enumerate().map(file).collect();
    let desk = with_files(&files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect::<Vec<_>>());
    (talks, desk)
}

/// One test, since building the corpus takes longest.
#[test]
fn the_quick_ways_give_what_the_plain_ways_give() {
    let (talks, desk) = &corpus();
    a_sorted_page_is_that_part_of_the_whole_order(desk);
    phrases_and_neighbours_are_counted_like_their_texts(talks, desk);
    stored_counts_of_words_are_those_of_a_search(desk);
    rare_words_meet_across_a_gap(talks, desk);
}

fn a_sorted_page_is_that_part_of_the_whole_order(desk: &Desk) {
    for (query, keys) in
        [("[word=\"[a-zä].*\"]", "right"), ("[word=\"[Z1].*\"] []", "word,left2"), ("[word=\"..\"]", "left")]
    {
        // A sample of more than all hits makes the sort look at each.
        let page =
            |more| fields(desk, query, &format!("--sort {keys} --offset 40 --limit 200 {more}"), "transcript from");
        assert_eq!(page(""), page("--sample 1000000"), "{keys}");
    }
}

fn phrases_and_neighbours_are_counted_like_their_texts(talks: &Talks, desk: &Desk) {
    let check = |query: &str, key: &str, value: &dyn Fn(&[String]) -> Option<String>| {
        let mut expected = BTreeMap::new();
        for words in talks.iter().flatten() {
            let from_ja = (0..words.len()).filter(|&at| words[at] == "ja").filter_map(|at| value(&words[at..]));
            from_ja.for_each(|value| *expected.entry(value).or_insert(0) += 1);
        }
        let row =
            |row: &serde_json::Value| (row["value"].as_str().unwrap_or("").into(), row["count"].as_u64().unwrap());
        assert_eq!(rows(desk, query, &format!("--freq {key}")).iter().map(row).collect::<BTreeMap<_, _>>(), expected);
    };
    let phrase = |length: usize| move |words: &[String]| Some(words.get(..length)?.join(" "));
    check("[word=\"ja\"] []", "word", &phrase(2));
    // More words than fit into one code.
    check("[word=\"ja\"] []{7}", "word", &phrase(8));
    check("[word=\"ja\"] [] []", "last:word", &|words| words.get(2).cloned());
    check("[word=\"ja\"]", "right2", &|words| Some(words.get(2).cloned().unwrap_or_default()));
}

fn stored_counts_of_words_are_those_of_a_search(desk: &Desk) {
    let table = |options: &str| ask(desk, "[word=\"ja\"]", &format!("{options} --format csv")).ok();
    assert_eq!(table("--collocates word"), table("--collocates word --where word=\".*\""));
    assert_eq!(table("--freq speaker.sex"), table("--freq speaker.sex --where word=\".*\""));
    assert_eq!(table("--freq right1 --where speaker=B"), table("--freq right1 --where speaker=B&word=\".*\""));
}

fn rare_words_meet_across_a_gap(talks: &Talks, desk: &Desk) {
    let count = |query: &str| ask(desk, query, "--scope transcript --count").ok().trim().parse::<usize>().unwrap();
    let with_partner = |from: isize, to: isize| {
        let in_talk = |words: Vec<String>| {
            let is_at = |at: isize, word| {
                usize::try_from(at).ok().and_then(|at| words.get(at)).is_some_and(|found| found == word)
            };
            let is_hit = |&at: &isize| is_at(at, "nur") && (from..=to).any(|offset| is_at(at + offset, "sondern"));
            (0..words.len() as isize).filter(is_hit).count()
        };
        talks.iter().map(|contributions| in_talk(contributions.concat())).sum::<usize>()
    };
    assert!(with_partner(1, 1) > 0);
    assert_eq!(count("[word=\"nur\"] [word=\"sondern\"]"), with_partner(1, 1));
    assert_eq!(count("[word=\"nur\"] within 10 [word=\"sondern\"]"), with_partner(-10, 10));
    let starts =
        ask(desk, "[word=\"nur\"] []{2,12} [word=\"sondern\"]", "--scope transcript --strategy all --format jsonl");
    let start = |line: &str| {
        serde_json::from_str::<serde_json::Value>(line).map(|row| (row["transcript"].clone(), row["from"].clone()))
    };
    let mut starts: Vec<_> = starts.ok().lines().map(|line| start(line).unwrap()).collect();
    starts.dedup();
    assert_eq!(starts.len(), with_partner(3, 13));
}
