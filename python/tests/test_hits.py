import re

import pytest

import corpus_search
from conftest import MAIN_QUERY, REPOSITORY, SAMPLE, printed_rows, run, write_vrt
from corpus_search import QueryError

WOMEN = 'speaker.sex="f"'
SAME_AS_COMMAND = [
    (lambda c: c.search(MAIN_QUERY), [MAIN_QUERY]),
    (lambda c: c.search("[]"), ["[]"]),
    (lambda c: c.search("ja", where=WOMEN, context="u"), ["ja", "--where", WOMEN, "--context=u"]),
    (lambda c: c.search("ja", columns=["speaker.age", "left1:pos"]), ["ja", "--columns=speaker.age,left1:pos"]),
    (lambda c: c.search("ja []", skip="nonwords", scope="speaker"), ["ja []", "--skip=nonwords", "--scope=speaker"]),
    (lambda c: c.search("sehr []{1,2}", strategy="all"), ["sehr []{1,2}", "--strategy=all"]),
    (lambda c: c.search("ja").sort("speaker", "right"), ["ja", "--sort=speaker,right"]),
    (lambda c: c.search("ja").sort("right").sort("speaker"), ["ja", "--sort=speaker,right"]),
    (lambda c: c.search("ja").sort("left").sample(9, seed=4), ["ja", "--sample=9", "--seed=4", "--sort=left"]),
    (lambda c: c.search("ja").sample(9)[2:5], ["ja", "--sample=9", "--offset=2", "--limit=3"]),
    (lambda c: c.search("ja").sort("right").freq("speaker.sex", "pos"), ["ja", "--freq=speaker.sex,pos"]),
    (lambda c: c.search("ja").collocates("pos", window=2), ["ja", "--collocates=pos", "--window=2"]),
    (lambda c: c.search("kind=word", where=WOMEN).keywords(), ["kind=word", "--where", WOMEN, "--keywords=lemma"]),
]


@pytest.mark.parametrize(("ask", "arguments"), SAME_AS_COMMAND)
def test_rows_are_those_of_the_command(corpus, index, ask, arguments):
    result, expected = ask(corpus), printed_rows(index, *arguments)
    assert expected and len(result) == len(expected)
    assert list(result) == expected
    result.to_arrow().validate(full=True)
    assert result.to_polars().to_dicts() == expected
    frame = result.to_pandas()
    assert list(frame.columns) == list(expected[0])
    for name, column in frame.items():
        assert column.dropna().tolist() == [row[name] for row in expected if row[name] is not None]


def test_many_batches_keep_their_order(large):
    frame = corpus_search.open(large).search("[]", context=0).to_polars()
    assert frame["from"].to_list() == list(range(10_000)) * 12
    assert frame["transcript"].is_sorted()


def test_no_hits_still_have_columns(corpus):
    none, some = corpus.search("sehr sehr sehr sehr"), corpus.search("sehr")
    assert not none and list(none) == [] and list(none.freq("lemma")) == []
    assert none.to_arrow().schema == some.to_arrow().schema
    assert none.to_pandas().dtypes.equals(some.to_pandas().dtypes)
    assert none.to_polars().shape == (0, 17) and "0 hits" in none._repr_html_()


def test_hits_are_indexed_and_sliced_like_a_list(corpus):
    hits = corpus.search(MAIN_QUERY)
    rows, ends = list(hits), [None, 0, 3, 50, -2, -50, 10**30]
    for outer in [slice(None), slice(5, None), slice(2, 9)]:
        for inner in [slice(start, stop) for start in ends for stop in ends]:
            assert list(hits[outer][inner]) == rows[outer][inner]
            assert len(hits[outer][inner]) == len(rows[outer][inner])
    assert [hits[0], hits[43], hits[-1], hits[3:6][-1]] == [rows[0], rows[43], rows[-1], rows[5]]
    for place in [44, -45]:
        with pytest.raises(IndexError):
            hits[place]


def test_word_lists_are_cleaned_like_files(corpus):
    hits = corpus.search("[word=$words]", lists={"words": ["scho\u0308n", " sehr\n", ""]})
    assert {hit["match"] for hit in hits} == {"schön", "sehr"}


@pytest.mark.parametrize("name", ["hits.csv", "hits.tsv", "hits.jsonl", "hits.txt"])
def test_an_export_is_that_of_the_command(corpus, index, tmp_path, name):
    corpus.search(MAIN_QUERY).sort("right").export(tmp_path / name)
    run("corpus-query", "--index", index, MAIN_QUERY, "--sort=right", "--output", tmp_path / f"expected-{name}")
    assert (tmp_path / name).read_bytes() == (tmp_path / f"expected-{name}").read_bytes()


def test_an_export_spares_sources_and_the_index(corpus, index, tmp_path):
    write_vrt(tmp_path / "a.vrt", ["ja"])
    with pytest.raises(corpus_search.Error, match="source files"):
        corpus_search.open(tmp_path).search("ja").export(tmp_path / "a.vrt", format="csv")
    with pytest.raises(corpus_search.Error, match="inside the index"):
        corpus.search("ja").export(index / "hits.csv")
    with pytest.raises(FileNotFoundError, match="nowhere"):
        corpus.search("ja").export(tmp_path / "nowhere" / "hits.csv")


def test_notes_on_a_query_are_warnings(corpus):
    with pytest.warns(corpus_search.QueryWarning, match="ADJA, ADJD"):
        corpus.search("pos=ADJ")


def test_a_mistake_points_into_the_query(corpus):
    with pytest.raises(QueryError, match=r"\^{5}") as caught:
        corpus.search('"schön" [lemna="x"]')
    assert caught.value.query[caught.value.start : caught.value.end] == "lemna"


@pytest.mark.parametrize(
    ("ask", "error", "says"),
    [
        (lambda c: c.search("ja", scope="all"), QueryError, "turn, speaker, transcript"),
        (lambda c: c.search("ja", skip="paus"), QueryError, "pause"),
        (lambda c: c.search("ja", context=-1), QueryError, "context"),
        (lambda c: c.search("ja", columns="lemna"), QueryError, "lemma"),
        (lambda c: c.search("ja").sort("rigth"), QueryError, "right"),
        (lambda c: c.search("ja").sample(-1), QueryError, "size"),
        (lambda c: c.search("ja").sample(5).freq("pos"), QueryError, "sample"),
        (lambda c: c.search("ja").sample(5).sample(2), QueryError, "already"),
        (lambda c: c.search("ja")[:5].freq("pos"), QueryError, "slice"),
        (lambda c: c.search("ja")[:5].sort("right"), QueryError, "slice"),
        (lambda c: c.search("ja")[::2], QueryError, "step"),
        (lambda c: c.search("ja").keywords(), QueryError, "subcorpus"),
        (lambda c: c.search("ja").export("hits.doc"), QueryError, "csv, tsv"),
        (lambda c: c.search("(" * 50_000), QueryError, None),
        (lambda c: c.search(None), TypeError, "query"),
        (lambda c: c.search("[word=$a]", lists={"a": "ja"}), TypeError, "list of words"),
    ],
)
def test_what_makes_no_sense_is_refused(corpus, ask, error, says):
    with pytest.raises(error, match=says):
        ask(corpus)


def test_a_notebook_shows_users_text_as_text(tmp_path):
    write_vrt(tmp_path / "a.vrt", ["&lt;script&gt;", "ja"] * 30)
    (tmp_path / "corpus.toml").write_text('accept = ["unknown-notation"]')
    hits = corpus_search.open(tmp_path).search("ja")
    page = hits._repr_html_()
    assert page.count(">ja</td>") == 20 and "30 hits, showing the first 20" in page
    assert hits[:25]._repr_html_().count(">ja</td>") == 25
    for html in [page, hits.freq("left1")._repr_html_()]:
        assert "&lt;script&gt;" in html and "<script" not in html


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (REPOSITORY / "docs" / "python.md").read_text(encoding="utf-8")
    names = {}
    for example in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(example.replace('"data/sample"', repr(str(SAMPLE))), names)  # noqa: S102
    assert len(names["hits"]) == 44 and (tmp_path / "sehr.xlsx").exists()
