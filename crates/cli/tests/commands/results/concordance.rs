//! Lines, their order, and samples.

use corpus_analysis::Sample;

use super::{ask, fields, on_sample, rows, talk, with_files};

#[test]
fn hits_stand_one_below_the_other_whatever_the_script() {
    let desk = with_files(&[("a.xml", &talk(&["A: ɛ\u{303}ː 日本 ja gut", "B: so ja"]))]);
    let lines = ask(&desk, "ja", "--context 2").ok();
    assert_eq!(lines, "a  A         ɛ\u{303}ː 日本 [ja] gut | B: so\na  B  A: gut | B: so [ja]\n2 hits\n");
}

#[test]
fn a_long_concordance_has_the_lines_of_its_pages() {
    let long = "Donaudampfschifffahrtsgesellschaftskapitän";
    let words = ["ja", "Äpfel", "日本", "a\u{202e}b", "so", "x", &long[..29], &long[..30], long];
    let contribution = |number: usize| {
        let words: Vec<_> = (0..1 + number % 11).map(|place| words[(number + place * place) % words.len()]).collect();
        format!("{}: {}", ["A", "B", "B"][number % 3], words.join(" "))
    };
    let contributions: Vec<String> = (0..3_000).map(contribution).collect();
    let desk = with_files(&[("a.xml", &talk(&contributions.iter().map(String::as_str).collect::<Vec<_>>()))]);
    for query in ["[]", "[] within 2 x"] {
        let long = ask(&desk, query, "").ok();
        let page = ask(&desk, query, "--offset 5000 --limit 200").ok();
        let squeezed = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(page.lines().take(200).map(squeezed).eq(long.lines().skip(5_000).take(200).map(squeezed)));
    }
}

#[test]
fn keys_sort_in_the_corpus_s_alphabet_and_break_each_other_s_ties() {
    let contributions = ["B: b ja Zug", "A: a ja Äpfel rot", "B: z a ja Äpfel grün", "A: ja Birne", "B: ja"];
    let swedish = talk(&contributions).replace("\"de\"", "\"sv\"");
    let desk = with_files(&[("a.xml", &talk(&contributions))]);
    let sorted = |desk, keys| fields(desk, "ja", &format!("--sort {keys}"), "from");
    assert_eq!(sorted(&desk, "right"), "14; 9; 4; 12; 1");
    assert_eq!(sorted(&desk, "left"), "12; 14; 4; 9; 1");
    assert_eq!(sorted(&desk, "speaker.age,right"), "4; 12; 14; 9; 1");
    assert_eq!(sorted(&desk, "right --offset 1 --limit 2"), "9; 4");
    assert_eq!(sorted(&with_files(&[("a.xml", &swedish)]), "right"), "14; 12; 1; 9; 4");
    ask(&desk, "ja", "--sort rigth").assert_says(2, &["Did you mean `right`"]);
    ask(&desk, "ja", "--sort partner").assert_says(2, &["needs a query with a partner"]);
}

#[test]
fn copies_of_a_passage_sort_by_their_first_difference() {
    // Most are exact copies. The others differ in one word, early or late, or end there.
    let passage = |number: usize| {
        let mut words = vec!["m"; 60];
        words[0] = ["a", "b", "c"][number % 3];
        match (number % 3, number % 7) {
            (1, 0) => words[1 + number % 59] = ["a", "z"][number % 2],
            (1, 1) => words.truncate(1 + number % 59),
            (2, _) if number == 149 => words[59] = "a",
            _ => {}
        }
        words
    };
    let talks: Vec<_> = (0..150)
        .map(|number| (format!("{number:03}.xml"), talk(&[&format!("A: ja {}", passage(number).join(" "))])))
        .collect();
    let desk = with_files(&talks.iter().map(|(name, talk)| (name.as_str(), talk.as_str())).collect::<Vec<_>>());
    let mut expected: Vec<usize> = (0..talks.len()).collect();
    expected.sort_by_key(|&number| passage(number));
    let expected: Vec<_> = expected.iter().map(|number| format!("{number:03}")).collect();
    assert_eq!(fields(&desk, "ja", "--sort right", "transcript"), expected.join("; "));
}

#[test]
fn a_narrow_terminal_keeps_context_on_both_sides() {
    let (name, label) = ("a folder with a long name/and a transcript.xml", "n=\"Speaker-with-a-long-label\"");
    let long = talk(&[
        "B: erst",
        "A: ein sehr langer Beitrag mit Donaudampfschifffahrtsgesellschaftskapitän darin",
        "B: dann",
    ]);
    let desks = [on_sample(), with_files(&[(name, &long.replace("n=\"A\"", label))])];
    for (desk, query) in desks.iter().flat_map(|desk| ["<u/>", "<word/>"].map(|query| (desk, query))) {
        let (corpus, mut output) =
            (corpus::Corpus::open(desk.path("corpus.index")).unwrap(), corpus::Output::default());
        let (hits, mut text, mut sides) = (corpus.search(query).unwrap(), Vec::new(), Vec::new());
        output.width = Some(80);
        hits.answer().unwrap().write(&output, &mut text).unwrap();
        hits.for_each(|hit| sides.push([hit.left, hit.right].map(|side| !side.is_empty()))).unwrap();
        let text = String::from_utf8(text).unwrap();
        let column = text.chars().position(|character| character == '[').unwrap();
        for (line, [has_left, has_right]) in text.lines().zip(sides) {
            let left: String = line.chars().take(column).skip(column - 20).collect();
            let has_token =
                |side: &str| side.split(' ').any(|piece| !matches!(piece, "" | "|" | "…") && !piece.ends_with(':'));
            let right = line.rsplit_once(']').unwrap().1;
            assert!(
                line.chars().count() <= 80 && has_token(&left) == has_left && has_token(right) == has_right,
                "{line}"
            );
        }
    }
}

#[test]
fn time_and_partner_are_keys() {
    let desk = on_sample();
    let starts: Vec<f64> = rows(&desk, "sehr", "--sort time").iter().filter_map(|row| row["start"].as_f64()).collect();
    assert!(starts.len() == 60 && starts.is_sorted());
    let partners = "--sort partner --limit 3 --columns partner:lemma";
    assert_eq!(fields(&desk, "lemma=sehr within 3 pos=ADJ", partners, "partner:lemma"), "alt; aromatisch; breit");
}

#[test]
fn a_sample_is_the_hits_with_the_lowest_lots() {
    let (desk, sample) = (on_sample(), Sample { size: 5, seed: 7 });
    let lot = |row: &serde_json::Value| {
        sample.lot(row["transcript"].as_str().unwrap(), row["from"].as_u64().unwrap(), row["to"].as_u64().unwrap())
    };
    let mut all = rows(&desk, "[] []", "");
    let mut lots: Vec<u64> = all.iter().map(lot).collect();
    lots.sort_unstable();
    all.retain(|row| lot(row) <= lots[4]);
    for threads in [1, 3] {
        assert_eq!(rows(&desk, "[] []", &format!("--sample 5 --seed 7 --threads {threads}")), all);
    }
    assert_ne!(rows(&desk, "[] []", "--sample 5 --seed 8"), all);
    // Published samples depend on this number.
    assert_eq!(sample.lot("talk", 3, 4), 1_098_994_627_345_312_397);
}
