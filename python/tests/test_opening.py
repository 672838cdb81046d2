import _thread
import multiprocessing
import os
import shutil
import threading
import time

import pytest

import corpus_search
from conftest import MAIN_QUERY, SAMPLE, run, write_vrt
from corpus_search import CorpusWarning, DamagedIndexError


def test_a_corpus_folder_is_indexed_and_kept_up_to_date(tmp_path):
    write_vrt(tmp_path / "a.vrt", ["ja"])
    before = corpus_search.open(tmp_path)
    write_vrt(tmp_path / "b.vrt", ["ja", "ja"])
    assert len(corpus_search.open(tmp_path).search("ja")) == 3
    assert len(before.search("ja")) == before.words == 1
    assert sorted(os.listdir(tmp_path)) == ["a.vrt", "b.vrt"]


def test_a_folders_own_index_is_used_and_warns_when_outdated(tmp_path):
    write_vrt(tmp_path / "a.vrt", ["ja"])
    run("corpus-index", "build", tmp_path, "--index", tmp_path / "corpus.index")
    write_vrt(tmp_path / "b.vrt", ["ja"])
    with pytest.warns(CorpusWarning, match="b.vrt") as caught:
        assert corpus_search.open(tmp_path).transcripts == 1
    assert caught[0].filename == __file__


def test_shards_open_as_one_and_a_missing_one_warns(tmp_path):
    for number in "12":
        run("corpus-index", "build", SAMPLE, "--shard", f"{number}/2", "--index", tmp_path / number)
    assert len(corpus_search.open(tmp_path).search(MAIN_QUERY)) == 44
    assert len(corpus_search.open(tmp_path / "1", tmp_path / "2").search(MAIN_QUERY)) == 44
    with pytest.warns(CorpusWarning, match="shard 2 of 2 is missing"):
        half = corpus_search.open(tmp_path / "1")
    with pytest.warns(CorpusWarning, match="shard 2 of 2 is missing"):
        half.search("ja")


def test_what_is_no_corpus_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match="nowhere"):
        corpus_search.open(tmp_path / "nowhere")
    with pytest.raises(corpus_search.Error, match="no transcripts"):
        corpus_search.open(tmp_path)


@pytest.mark.parametrize(
    "damage",
    [
        lambda file: file.unlink(),
        lambda file: os.truncate(file, 100),
        lambda file: file.write_bytes(file.read_bytes().replace(b"sehr", b"sahr")),
    ],
)
def test_a_damaged_index_raises(index, tmp_path, damage):
    copy = shutil.copytree(index, tmp_path / "copy")
    damage(next(copy.glob("*.tokens")))
    with pytest.raises(DamagedIndexError, match=r"\.tokens"):
        corpus_search.open(copy)


@pytest.mark.skipif(os.name == "nt", reason="Windows protects a mapped file")
def test_damage_after_opening_raises(index, tmp_path):
    copy = shutil.copytree(index, tmp_path / "copy")
    hits, file = corpus_search.open(copy).search("[]"), next(copy.glob("*.tokens"))
    with file.open("r+b") as content:
        content.write(b"\xff" * file.stat().st_size)
    with pytest.raises(DamagedIndexError):
        hits.to_arrow()
    os.truncate(file, 0)
    with pytest.raises(DamagedIndexError, match="cut short"):
        hits.to_arrow()


def interrupt_when(condition):
    """From a Python thread, which runs only if the GIL is free."""

    def watch():
        deadline = time.monotonic() + 30
        while time.monotonic() < deadline:
            if condition():
                return _thread.interrupt_main()
            time.sleep(0.001)

    threading.Thread(target=watch, daemon=True).start()


def test_a_search_releases_the_gil_and_can_be_interrupted(large, tmp_path):
    corpus = corpus_search.open(large)
    interrupt_when(lambda: os.listdir(tmp_path))
    with pytest.raises(KeyboardInterrupt):
        corpus.search("[]", context=100).export(tmp_path / "all.csv")
    assert len(corpus.search("[]")) == 120_000
    deadline = time.monotonic() + 30
    while os.listdir(tmp_path) and time.monotonic() < deadline:
        time.sleep(0.01)
    assert os.listdir(tmp_path) == []


def test_indexing_can_be_interrupted(large, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    interrupt_when(lambda: os.listdir(tmp_path))
    with pytest.raises(KeyboardInterrupt):
        corpus_search.open(large)
    assert list(tmp_path.rglob("meta.json")) == []
    assert corpus_search.open(large).tokens == 120_000


def count_rows(folder):
    return len(corpus_search.open(folder).search("[]", context=0).to_arrow())


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_process_can_search(large):
    assert count_rows(large) == 120_000
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(count_rows, [large]).get(timeout=60) == 120_000


def test_a_doubt_is_a_warning_on_opening_and_on_each_search(tmp_path):
    write_vrt(tmp_path / "a.vrt", ["ja"])
    (tmp_path / "b.sbv").write_text("0:00:00.000,0:00:01.000\nja")
    with pytest.warns(CorpusWarning, match="doubt: b.sbv"):
        corpus = corpus_search.open(tmp_path)
    with pytest.warns(CorpusWarning, match="doubt: b.sbv"):
        corpus.search("ja")


def test_each_search_tells_of_sources_that_have_changed_since_opening(tmp_path):
    write_vrt(tmp_path / "a.vrt", ["ja"])
    corpus = corpus_search.open(tmp_path)
    assert len(corpus.search("ja")) == 1
    write_vrt(tmp_path / "b.vrt", ["ja"])
    with pytest.warns(corpus_search.CorpusWarning, match="b.vrt is new.*opened again"):
        corpus.search("ja")
