"""Collections: changing them, and seeing what others have changed."""

import shutil

import pytest

import corpus_search
from conftest import SAMPLE, run, write_vrt


def test_hits_are_collected_coded_dropped_and_deleted(index, tmp_path):
    corpus = corpus_search.open(index, collections=tmp_path)
    hits = corpus.search("sehr")
    assert hits[:5].collect("mine", codes={"kind": "007"})["added"] == 5
    items = corpus.search("<mine/>", columns="mine.kind")
    assert [hit["mine.kind"] for hit in items] == ["007"] * 5

    hits[:1].collect("mine", action="drop")
    hits[1:2].collect("mine", codes={"kind": None})
    corpus.edit_items("mine", [5], action="delete")
    assert len(items) == 3
    assert corpus.collections() == [
        {"name": "mine", "items": 3, "dropped": 1, "lost": 0, "codes": {"kind": {"007": 2}}, "error": None}
    ]
    assert [item["item"] for item in corpus.items("mine", "dropped")] == [1]
    assert corpus.edit_items("mine", 1, action="keep")["restored"] == 1

    run("corpus-query", "sehr", "--collect", "mine", "--index", index, "--collections", tmp_path)
    assert len(items) == len(hits)
    with pytest.raises(TypeError, match="the code kind must be a str"):
        hits.collect("mine", codes={"kind": 7})
    with pytest.raises(corpus_search.QueryError, match="cannot be called `seg`"):
        hits.collect("seg")
    assert not (SAMPLE / "corpus.collections").exists()


def test_a_frame_with_a_new_column_is_imported_and_not_overwritten(index, tmp_path):
    corpus, table = corpus_search.open(index, collections=tmp_path), tmp_path / "hits.csv"
    frame = corpus.search("sehr").to_pandas()
    frame["function"] = ["=1+1", "1.10"] * (len(frame) // 2)
    frame.to_csv(table)
    assert corpus.import_table(table, "mine")["codes_set"] == len(frame)
    assert {row["value"] for row in corpus.search("<mine/>").freq("mine.function")} == {"=1+1", "1.10"}
    with pytest.warns(corpus_search.CorpusWarning, match="kept as hits.kept.csv"):
        corpus.search("sehr").export(table)


def test_lost_items_are_reported_with_each_count(tmp_path):
    write_vrt(tmp_path / "a.vrt", ["eins", "zwei", "ja", "drei", "vier"])
    write_vrt(tmp_path / "b.vrt", ["rot", "gelb", "ja", "blau"])
    corpus_search.open(tmp_path).search("ja").collect("mine", codes={"kind": "x"})
    shutil.move(tmp_path / "a.vrt", tmp_path / ".a.vrt")
    words = corpus_search.open(tmp_path).search("ja")
    with pytest.warns(corpus_search.QueryWarning, match="1 item of the collection mine is lost"):
        assert [(row["value"], row["count"]) for row in words.freq("mine.kind")] == [("x", 1)]
