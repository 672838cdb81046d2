"""Programs that were written against a release keep working: each call gets the answer of release 0.1.

Answers are only ever recorded from that release (commit 8cf6840). With its package installed, run:

    python python/tests/test_promise.py
"""

import json
import os
import shutil
import tempfile
import warnings
from pathlib import Path

import corpus_search

FILES = Path(__file__).parents[2] / "crates" / "cli" / "tests" / "release-0.1" / "files"
ANSWERS = Path(__file__).with_name("release-0.1.jsonl")
CALLS = """
(corpus.transcripts, corpus.tokens, corpus.words, repr(corpus))
(len(near), repr(near))
near
near[1], near[-1], len(near[1:3]), len(near[100:])
near.sort("partner:lemma", "right")[:3]
near.sort("left").sort("speaker")[1:]
ja.sample(3)
ja.sample(2, seed=7).sort("time"), len(ja.sample(2)), len(ja.sample(0))
corpus.search("ja", where='speaker.sex="f"', context=2)
corpus.search("ja", context="u", columns="lemma,left1:pos")[:3]
corpus.search("ja", columns=["speaker.sex", "transcript"])[:3]
[len(corpus.search("kind=word kind=word", scope=scope)) for scope in ("turn", "speaker", "transcript")]
[len(corpus.search("kind=word kind=word", skip=skip)) for skip in ("pause", "nonwords", ["pc", "pause"], "pc,vocal")]
[len(corpus.search("kind=word+", strategy=one)) for one in ("standard", "longest", "shortest", "all")]
len(corpus.search("[lemma=$a]", lists={"a": ["ja", " sehr ", ""]})), len(corpus.search("$a", lists={"$a": ("ja",)}))
corpus.search("kind=word cut 2")
ja.freq("speaker.sex")
near.freq("lemma", "partner:pos"), len(near.freq("lemma")), repr(near.freq("lemma"))
list(ja.collocates())[:4]
list(ja.collocates("pos", window=1))[:4]
list(corpus.search("kind=word", where='speaker.sex="f"').keywords("pos"))[:4]
{field.name: str(field.type) for field in near.to_arrow().schema}
{field.name: str(field.type) for field in near.freq("lemma").to_arrow().schema}
near.to_pandas().dtypes.astype(str).to_dict(), len(near.to_pandas())
{name: str(kind) for name, kind in near.to_polars().schema.items()}, near.to_polars()["match"].to_list()
exported(near, "a.csv")
exported(near.sort("right"), "a.tsv", raw=True)
exported(near, "a.txt")
exported(near[:1], "a.dat", format="transcript")
exported(near, "a.doc")
near.export("talks/door.xml", format="csv")
near.export("missing/a.csv")
corpus.search('[lemna="sehr"]')
corpus.search("ja", where="speaker.sx=f")
corpus.search("ja", scope="u")
corpus.search("ja", skip="pauses")
corpus.search("ja", context=-1)
corpus.search("ja", columns="nothing")
corpus.search(1)
corpus.search("$a", lists={"a": "ja"})
near.sort("nothing")
near[100]
near[::2]
near[:2].sort("left")
near.sample(2).sample(1)
near.sample(2).freq("lemma")
near.keywords()
len(corpus_search.open("talks/door.xml").search("sehr"))
corpus_search.open("missing")
corpus_search.open("talks", "broken")
warned(lambda: corpus_search.open("broken")), warned(lambda: corpus.search("pos=ADJ"))
sorted({"Corpus", "CorpusWarning", "DamagedIndexError", "Error", "Hits", "Table"} & set(corpus_search.__all__))
""".strip().splitlines()


def exported(hits, name, **options):
    hits.export(name, **options)
    return Path(name).read_text(encoding="utf-8")


def warned(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        call()
    return sorted({type(one.message).__name__ for one in caught})


def plain(value):
    """The last digits of a logarithm depend on the system's library."""
    if isinstance(value, dict):
        return {name: plain(field) for name, field in value.items()}
    if isinstance(value, (list, tuple, corpus_search.Hits, corpus_search.Table)):
        return [plain(item) for item in value]
    return round(value, 9) if isinstance(value, float) else value


def answer(call, names):
    try:
        return plain(eval(call, names))
    except (corpus_search.Error, OSError, TypeError, IndexError) as error:
        location = [getattr(error, field, None) for field in ("query", "start", "end")]
        return {"raises": type(error).__name__, "location": location}


def answers():
    """Makes the calls in the current folder, which is empty."""
    shutil.copytree(FILES, ".", dirs_exist_ok=True)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        corpus = corpus_search.open("talks")
        hits = {"near": corpus.search("lemma=sehr within 3 pos=ADJ"), "ja": corpus.search("ja")}
        return [[call, answer(call, {**globals(), "corpus": corpus, **hits})] for call in CALLS]


def as_released(now, then):
    """Without the fields that later releases have added."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {name: as_released(now[name], then[name]) for name in now if name in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return [as_released(*pair) for pair in zip(now, then, strict=True)]
    return now


def test_the_package_answers_as_the_released_one_did(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    recorded = [json.loads(line) for line in ANSWERS.read_text(encoding="utf-8").splitlines()]
    for then, now in zip(recorded, answers(), strict=True):
        assert as_released(now, then) == then


if __name__ == "__main__":
    assert corpus_search.__version__.startswith("0.1."), "install release 0.1 first"
    with tempfile.TemporaryDirectory() as folder, ANSWERS.resolve().open("w", encoding="utf-8") as out:
        FILES = FILES.resolve()
        os.chdir(folder)
        out.writelines(json.dumps(one, ensure_ascii=False) + "\n" for one in answers())
