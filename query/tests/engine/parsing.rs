//! What the parser refuses, and that nothing makes it panic.

use std::time::{Duration, Instant};

use corpus_query::{Error, Options, Search, limits};
use fastrand::Rng;

use crate::random_corpus::{pick, small_index};
use crate::random_query::Queries;
use crate::rounds;

#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    let (_folder, index) = small_index();
    for (query, said) in cases {
        let refusal = Search::new(&index, query, &Options::default()).err().map(|error| error.to_string());
        assert!(refusal.as_ref().is_some_and(|text| text.contains(said)), "{query:.80}: {refusal:?}");
    }
}

#[test]
fn a_mistake_has_a_caret_under_its_location() {
    assert_refused(&[
        ("a lema=b", "a lema=b\n    ^^^^\nDid you mean `lemma`?"),
        ("日本 lema=b", "\n       ^^^^\n"),
        ("[speaker.sx=\"f\"]", "`speaker.sex`"),
        ("<segg/>", "`seg`"),
        ("\"a\"*", "no token at all"),
        ("\"(a\"", "unclosed group"),
        ("[lemma=$verbs]", "--list"),
    ]);
}

#[test]
fn mistakes_with_units_numbers_and_arrows_say_what_to_write() {
    assert_refused(&[
        ("[ge=\"G\"]", "<ge=\"…\"/>"),
        ("<mb gee=\"G\"/>", "Did you mean `ge`?"),
        ("[words>2]", "<u words>3/>"),
        ("<phones duration>long/>", "`duration` is a number"),
        ("[time_exact=maybe]", "true or false"),
        ("a -obj->", "For any token, write `_`"),
        ("lemma=x-obj-> _", "needs a space"),
        ("a -obj->> b", "takes no relation"),
        ("a -(obj-> b", "unclosed group"),
        ("a? -obj-> b", "no token at all"),
    ]);
}

#[test]
fn away_from_an_arrow_its_characters_are_words() {
    let (_folder, index) = small_index();
    for (text, tokens) in [("_", 1), ("a -obj- _", 3), ("^ -- a", 3), ("a:_ \"->\"", 2)] {
        let search = Search::new(&index, text, &Options::default()).unwrap();
        assert_eq!((search.query().root.max_length(), search.count().unwrap()), (Some(tokens), 0), "{text}");
    }
}

#[test]
fn words_that_are_commands_elsewhere_stay_words() {
    let (_folder, index) = small_index();
    for text in ["show me", "show me;", "set the context", "a show b .. c", "cat Tom", "within! a", "‘o ‘ia", "“ a ”"]
    {
        let search = Search::new(&index, text, &Options::default()).unwrap();
        assert_eq!(search.query().root.max_length(), Some(text.split(' ').count() as u32), "{text}");
    }
}

#[test]
fn foreign_syntax_is_refused_by_name() {
    assert_refused(&[
        ("a within 2 u", "`within 2 u` is not supported"),
        ("a [: b :]", "look-ahead"),
        ("<<seg>>", "region element"),
        ("(?longest) a+", "strategy modifier"),
        ("TAB a b", "tabular query"),
        ("/region[seg]", "macro"),
        ("a :OTHER b", "alignment constraint"),
        ("A = \"a\";", "naming a result"),
        ("[word contains \"a\"]", "`contains`"),
        ("[f(word)>10]", "`f()`"),
        ("a not within u", "`not` before a relation"),
        ("sort by word", "`sort by`"),
        ("ws(\"a\", \"b\", \"c\")", "Sketch Engine"),
        ("„a“", "typographic"),
        ("[lemma=‘a b’]", "typographic"),
        ("(?<! a) b", "!precededby"),
        ("a within! <u/>", "Write `!within`"),
        ("a within ! <u/>", "before the relation"),
        ("a b show match .. matchend", "match selector"),
        ("set Context 5", "--context"),
        ("set ms longest;", "--strategy"),
        ("show +lemma", "--columns"),
        ("count A by lemma", "--freq"),
        ("cat A;", "--format"),
        ("size Last", "--count"),
        ("[lbound(s)]", "<s> []"),
        ("x:[] y:[] :: x.mark_type = y.mark_type", "two spans"),
        ("<speaker-overlap=\"A\"/>", "within 0s"),
        ("<speaker-silence/>", "[#0]"),
        ("<repetition=\"pos\"/>", "labels"),
        ("a within <s_geschlecht=\"w\"/>", "speaker.sex"),
        ("a followedby (<another-speaker/> b)", "main sequence"),
        ("[#9-2]", "#2-9"),
        ("[word=ge.*]", "shell"),
        ("a?", "question mark"),
    ]);
}

#[test]
fn each_limit_is_named() {
    let nested = |open: &str, inner: &str, close: &str| open.repeat(5_000) + inner + &close.repeat(5_000);
    let labels: String = (0..=limits::LABELS).map(|label| format!("l{label}:[] ")).collect();
    assert_refused(&[
        (&"a ".repeat(limits::QUERY_BYTES), "limit of 100000"),
        (&nested("(", "a", ")"), "limit of 64"),
        (&format!("[{}]", nested("(", "word=a", ")")), "limit of 64"),
        (&format!("[{}word=a]", "!".repeat(5_000)), "limit of 64"),
        (&format!("\"{}\"", nested("(", "a", ")")), "(64)"),
        (&format!("a{}", " within 1 b".repeat(5_000)), "limit of 64"),
        (&nested("(meet a ", "b", " 1 1)"), "limit of 64"),
        (&labels, "limit of 64"),
        ("a{10001}", "limit of 10000"),
        ("a within 1000001 b", "limit of 1000000"),
        (&format!("{}b{}", "a precededby (<u> b? (".repeat(20), ")?)".repeat(20)), "limit of 100000 steps"),
        ("((a b){1000}){1000}", "limit of 100000 steps"),
        (r#""(\w{500}){500}""#, "limit of 10 MB"),
    ]);
}

/// Cuts, repeats and mixes sound queries.
fn mutated(random: &mut Rng) -> String {
    const FRAGMENTS: &[&str] = &[
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "<",
        ">",
        "/",
        "\"",
        "'",
        "\\",
        "%",
        "$",
        "@",
        ":",
        "::",
        "!",
        "=",
        "&",
        "|",
        "*",
        "?",
        ".",
        ",",
        "-",
        "~",
        ";",
        " ",
        "\n",
        "\u{a0}",
        "\u{301}",
        "ß",
        "日",
        "0",
        "4294967296",
        "1e999",
        "within",
        "meet",
        "MU",
        "cut",
        "expand",
        "match",
        "edits(",
        "->",
        "<-",
        "_",
        "^",
    ];
    let mut sound =
        || Queries { random, is_cheap: true, has_tiers: true, labels: 0 }.query().chars().collect::<Vec<char>>();
    let (mut text, other) = (sound(), sound());
    for _ in 0..random.u8(1..4) {
        let start = random.usize(..=text.len());
        let end = (start + random.usize(..6)).min(text.len());
        let new: Vec<char> = match random.u8(..4) {
            0 => Vec::new(),
            1 => other.iter().copied().skip(random.usize(..other.len())).take(random.usize(..20)).collect(),
            _ => pick(random, FRAGMENTS).chars().collect(),
        };
        text.splice(start..if random.bool() { start } else { end }, new);
    }
    text.into_iter().collect()
}

#[test]
fn any_text_is_run_or_refused_with_a_location() {
    let (_folder, index) = small_index();
    let (mut run, mut refused) = (0, 0);
    for seed in 0..rounds(10_000) {
        let (text, mut options) = (mutated(&mut Rng::with_seed(seed)), Options::default());
        options.stop.deadline = Some(Instant::now() + Duration::from_secs(60));
        let attempt = std::panic::AssertUnwindSafe(|| {
            let search = Search::new(&index, &text, &options).inspect_err(|error| drop(error.to_string()))?;
            search.notes();
            search.explain()?;
            search.count()
        });
        match std::panic::catch_unwind(attempt) {
            Ok(Ok(_)) => run += 1,
            Ok(Err(Error::Mistake(_))) => refused += 1,
            other => panic!("seed {seed}: {text:?}: {other:?}"),
        }
    }
    assert!(run > refused / 10 && refused > run / 10, "{run} were run and {refused} refused");
}
