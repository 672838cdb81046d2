//! `--tag`: the built-in taggers, their languages, their cache and their installation.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::support::{Desk, Outcome, has_python_with, transcript};

const MAIN_QUERY: &str = "lemma=sehr within 3 pos=ADJ";
const GERMAN: &str = "also das is äh ein sehr schönes Haus und wir haben dort viele Jahre mit den Kindern gewohnt \
    aber dann haste ja gesehen dass die Wohnung nicht mehr groß genug war";
const ENGLISH: &str = "well I don’t think that they were very happy with the old house because the children wanted \
    to have their own rooms and there was nothing we could do";
const DUTCH: &str = "ik heb het uh niet gezien maar we hebben daar een heel mooi huis gekocht en de kinderen zijn er \
    van de zomer voor het eerst geweest";
const FRENCH: &str = "alors euh nous avons habité dans cette maison pendant des années avec les enfants et c'est \
    vrai que le jardin était toujours très agréable pour nous";

fn with_talks(talks: &[(&str, &str)]) -> Desk {
    let desk = Desk::new();
    talks.iter().for_each(|(name, words)| desk.write(&format!("talks/{name}.xml"), transcript(words)));
    desk
}

fn count(desk: &Desk, query: &str) -> u32 {
    desk.query(&[query, "--count"]).ok().trim().parse().unwrap()
}

/// Runs `corpus-index` with these variables.
fn index_with(desk: &Desk, variables: &[(&str, PathBuf)], arguments: &[&str]) -> Outcome {
    let mut command = desk.command(env!("CARGO_BIN_EXE_corpus-index"), arguments);
    outcome(command.envs(variables.iter().cloned()))
}

fn outcome(command: &mut Command) -> Outcome {
    let (output, text) = (command.output().unwrap(), |bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap_or(-1), out: text(output.stdout), err: text(output.stderr) }
}

fn without_python(desk: &Desk, arguments: &[&str]) -> Outcome {
    index_with(desk, &[("CORPUS_PYTHON", desk.path("no-python"))], arguments)
}

#[test]
fn each_transcript_goes_to_the_tagger_of_its_language() {
    if !has_python_with("HanTa") {
        return;
    }
    let desk = with_talks(&[("de", GERMAN), ("en", ENGLISH), ("nl", DUTCH), ("fr", FRENCH)]);
    // Nothing in the current folder is run or loaded.
    desk.write("json.py", "raise SystemExit(3)");
    desk.write("morphmodel_ger.pgz", "no model");
    let built = desk.index(&["build", "talks", "--tag=hanta"]);
    built
        .assert_says(0, &["1 file is tagged as Dutch (detected) by HanTa", "French, which has no tagger here: fr.xml"]);
    for query in [
        MAIN_QUERY,
        r#"[word="is" & lemma="sein"] [word="äh" & pos="ITJ"]"#,
        r#"[word="haste" & norm="haste" & lemma="haben" & pos="PPER"]"#,
        r#"[lemma="I"] [word="don’t" & lemma="do" & lemma="not"]"#,
        "lemma=very pos=ADJ",
        "lemma=hebben [] pos=INTJ",
        "mooi pos=NOUN",
    ] {
        assert_eq!(count(&desk, query), 1, "{query}");
    }
    desk.query(&["lemma=maison"]).assert_says(0, &["doubt: fr.xml: lemmas and tags are missing", "[untagged]"]);
    assert!(desk.index(&["info"]).ok().contains("not tagged   fr.xml"));
}

#[test]
fn the_index_remembers_the_flag_and_nothing_is_tagged_twice() {
    if !has_python_with("HanTa") {
        return;
    }
    let desk = with_talks(&[("a", GERMAN)]);
    desk.index(&["build", "talks", "--tag=hanta"]).ok();
    desk.write("talks/speakers.csv", "speaker,sex\nA,f\n");
    fs::rename(desk.path("talks/a.xml"), desk.path("talks/b.xml")).unwrap();
    without_python(&desk, &["build", "talks", "--rebuild"]).assert_says(0, &["1 file is tagged as German"]);
    assert_eq!(count(&desk, MAIN_QUERY), 1);
    without_python(&desk, &["convert", "talks", "--to", "tei", "--output", "new", "--tag"]).ok();
    assert_eq!(desk.query(&["--corpus", "new", MAIN_QUERY, "--count"]).ok(), "1\n");

    desk.write("talks/c.xml", transcript(&GERMAN.replace("Haus", "Dorf")));
    without_python(&desk, &["build", "talks"]).assert_says(2, &["c.xml", "Tagging needs Python"]);
    assert_eq!(count(&desk, MAIN_QUERY), 1);
    desk.index(&["build", "talks"]).assert_says(0, &["2 files are tagged"]);
    assert_eq!(count(&desk, MAIN_QUERY), 2);
    desk.index(&["build", "talks", "--no-tag"]).assert_says(0, &["that --tag had added are gone"]);
    desk.index(&["build", "talks"]).ok();
    assert_eq!(count(&desk, MAIN_QUERY), 0);

    let in_cache = |flag: &[&str]| desk.query(&[&["--corpus", "talks"], flag, &[MAIN_QUERY, "--count"]].concat()).ok();
    assert_eq!([&["--tag=hanta"][..], &[], &["--no-tag"], &[]].map(in_cache), ["2\n", "2\n", "0\n", "0\n"]);
    desk.query(&["--tag", MAIN_QUERY]).assert_says(2, &["corpus-index build"]);
}

#[test]
fn a_language_that_may_be_wrong_is_a_doubt_until_it_is_set() {
    if !has_python_with("HanTa") {
        return;
    }
    let desk = with_talks(&[("short/a", "mhm ja sehr gut")]);
    desk.write("talks/b.xml", transcript(GERMAN).replace("<text>", "<text xml:lang='en'>"));
    let built = desk.index(&["build", "talks", "--tag=hanta"]);
    built.assert_says(0, &["declared as English, but looks like German", "[unsure-language]"]);
    desk.write("talks/corpus.toml", "language = 'Deutsch'");
    let built = desk.index(&["build", "talks"]);
    assert!(built.err.contains("2 files are tagged as German by") && !built.err.contains("doubt"), "{built:#?}");
    desk.write("talks/corpus.toml", "language = 'Germn'");
    desk.index(&["build", "talks"]).assert_says(2, &["corpus.toml:1", "`Germn` is no known language"]);
}

/// It has Stanza's interface, and makes each word depend on the one before.
const STAND_IN: &str = "
from types import SimpleNamespace as Record
def Pipeline(*arguments, **options):
    print('loading')
    word = lambda head, text: Record(lemma=text.upper(), upos='NOUN', xpos=None, feats='Number=Sing', head=head, deprel='dep')
    return lambda sentences: Record(sentences=[Record(words=[word(*one) for one in enumerate(words)]) for words in sentences])
";

#[test]
fn a_parser_gives_dependencies_around_hesitations_and_is_not_replaced_unasked() {
    if !has_python_with("sys") {
        return;
    }
    let desk = with_talks(&[("fr", FRENCH)]);
    desk.write("site/stanza/__init__.py", STAND_IN);
    desk.write("site/stanza-1.0.dist-info/METADATA", "Name: stanza\nVersion: 1.0\n");
    desk.write("models/fr/pos/default.pt", "");
    let variables = [("PYTHONPATH", desk.path("site")), ("STANZA_RESOURCES_DIR", desk.path("models"))];
    index_with(&desk, &variables, &["build", "talks", "--tag"]).assert_says(0, &["by Stanza fr 1.0"]);
    for query in
        ["alors -dep-> nous", r#"[lemma="C'" & lemma="EST"] -dep-> vrai"#, r#"[word="maison" & Number="Sing"]"#]
    {
        assert_eq!(count(&desk, query), 1, "{query}");
    }
    desk.write("talks/more.xml", transcript(&FRENCH.replace("maison", "ville")));
    without_python(&desk, &["build", "talks"]).assert_says(2, &["Stanza fr 1.0, which is not found now", "--no-tag"]);
    desk.write("site/stanza/__init__.py", "raise SystemExit('out of memory')");
    index_with(&desk, &variables, &["build", "talks"]).assert_says(2, &["more.xml", "out of memory"]);
    without_python(&desk, &["build", "talks", "--tag"]).assert_says(0, &["last build tagged French by Stanza"]);
}

/// Makes a Python without packages, and wheels that lead to the packages of this one. Then it runs
/// a command in a terminal, and answers its question.
#[cfg(unix)]
const IN_A_TERMINAL: &str = "
import os, pty, subprocess, sys, venv, zipfile, HanTa
venv.create('bare', symlinks=True)
for name, version in [('HanTa', '1.2.1'), ('numpy', '2')]:
    with zipfile.ZipFile(f'{name}-{version}-py3-none-any.whl', 'w') as wheel:
        wheel.writestr(f'{name}.pth', os.path.dirname(HanTa.__path__[0]))
        for file, text in [('METADATA', f'Metadata-Version: 2.1\\nName: {name}\\nVersion: {version}'),
                           ('WHEEL', 'Wheel-Version: 1.0\\nRoot-Is-Purelib: true'), ('RECORD', '')]:
            wheel.writestr(f'{name}-{version}.dist-info/{file}', text)
os.environ.update(CORPUS_PYTHON='bare/bin/python', PIP_NO_INDEX='1', PIP_FIND_LINKS='.')
keyboard, terminal = pty.openpty()
os.write(keyboard, sys.argv[1].encode() + b'\\n')
status = subprocess.call(sys.argv[2:], stdin=terminal, stderr=terminal)
os.write(terminal, b'\\0')
while not (shown := os.read(keyboard, 999)).endswith(b'\\0'):
    sys.stderr.buffer.write(shown)
sys.stderr.buffer.write(shown)
sys.exit(status)
";

#[cfg(unix)]
#[test]
fn the_tagger_is_installed_only_after_a_yes_in_a_terminal() {
    if !has_python_with("HanTa") {
        return;
    }
    let desk = with_talks(&[("a", GERMAN)]);
    let (build, data) = (["build", "talks", "--tag"], ("XDG_DATA_HOME", desk.path("data")));
    let answering = |answer| {
        let mut command = desk.command("python3", &["-c", IN_A_TERMINAL, answer, env!("CARGO_BIN_EXE_corpus-index")]);
        outcome(command.args(build).envs([data.clone()]))
    };
    answering("").assert_says(2, &["Install it? [y/N]", "nothing was installed"]);
    let unasked = index_with(&desk, &[data.clone(), ("CORPUS_PYTHON", "bare/bin/python".into())], &build);
    unasked.assert_says(2, &["a.xml", "bare/bin/python -m pip install HanTa"]);
    assert!(!desk.path("data").exists());
    answering("y").assert_says(0, &["1 file is tagged as German"]);
    assert_eq!(count(&desk, MAIN_QUERY), 1);
}
