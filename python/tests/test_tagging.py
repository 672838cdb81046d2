"""`tag`, with the HanTa of the Python that runs the tests."""

import pytest

import corpus_search
from conftest import MAIN_QUERY


def test_tags_are_added_remembered_and_removed(tmp_path, monkeypatch):
    pytest.importorskip("HanTa")
    monkeypatch.setenv("PATH", "")
    (tmp_path / "corpus.toml").write_text('language = "de"')
    (tmp_path / "a.vtt").write_text("WEBVTT\n\n00:01.000 --> 00:03.000\n<v A>Das ist ein sehr gutes Buch.\n")
    for tag, note, count in [("hanta", "tagged as German", 1), (False, "are gone", 0)]:
        with pytest.warns(corpus_search.CorpusWarning, match=note):
            corpus_search.open(tmp_path, tag=tag)
        assert len(list(corpus_search.open(tmp_path).search(MAIN_QUERY))) == count
    with pytest.raises(ValueError, match="hanta, spacy"):
        corpus_search.open(tmp_path, tag="treetagger")
