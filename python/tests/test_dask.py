"""On a cluster of two worker processes on loopback."""

import os
import shutil
import signal
import sys
import threading
import time
from contextlib import suppress

import pytest
from distributed import Client, LocalCluster

import corpus_search
import corpus_search.dask
from conftest import MAIN_QUERY, SAMPLE, run, write_vrt

WOMEN = 'speaker.sex="f"'
SHARDS = 7


@pytest.fixture(scope="module")
def client():
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")
    with cluster, Client(cluster) as client:
        yield client


@pytest.fixture(scope="module")
def folder(client, tmp_path_factory):
    """The sample, and a file with an attribute that only one shard knows; in shards, and as one index."""
    folder = tmp_path_factory.mktemp("cluster")
    shutil.copytree(SAMPLE, folder / "talks")
    (folder / "talks" / "odd.vrt").write_text(
        '<text id="odd" genre="list">\nja\tITJ\tja\nÄhre\tNN\tÄhre\n</text>\n', "utf-8"
    )
    corpus_search.dask.build(folder / "talks", folder / "shards", shards=SHARDS)
    run("corpus-index", "build", folder / "talks", "--index", folder / "whole")
    return folder


@pytest.mark.parametrize(
    "ask",
    [
        lambda c: c.search(MAIN_QUERY),
        lambda c: c.search("[]")[700:900],
        lambda c: c.search("[] cut 900"),
        lambda c: c.search("ja cut 30").freq("speaker"),
        lambda c: c.search("ja []", scope="speaker", skip="nonwords"),
        lambda c: c.search("ja", where='transcript.genre="list"'),
        lambda c: c.search("ja", columns="transcript.genre").sort("transcript.genre", "speaker.age", "left"),
        lambda c: c.search("kind=word").sort("match", "right:lemma")[:300],
        lambda c: c.search(MAIN_QUERY).sort("partner:lemma", "time"),
        lambda c: c.search("[]").sample(50, seed=3),
        lambda c: c.search("[]").sample(50).sort("right")[10:],
        lambda c: c.search("sehr").sample(5000),
        lambda c: c.search("[]").freq("lemma"),
        lambda c: c.search("ja").freq("speaker.sex", "transcript.genre"),
        lambda c: c.search("ja").freq("speaker"),
        lambda c: c.search("<phones/>", columns="left1:phones,duration").sample(20).sort("phones"),
        lambda c: c.search("<gesture/> | <zero/>"),
        lambda c: c.search("pos=NN").collocates(by="deprel"),
        lambda c: c.search("pos=ADJ").having("left1:lemma", "sehr"),
        lambda c: c.search("sehr").collocates("lemma", window=5),
        lambda c: c.search("kind=word", where=WOMEN).keywords("lemma"),
    ],
)
def test_results_are_those_of_one_index(folder, ask):
    sharded, whole = ask(corpus_search.dask.open(folder / "shards")), ask(corpus_search.open(folder / "whole"))
    assert len(sharded) == len(whole) > 0
    assert list(sharded) == list(whole)


def test_a_sorted_export_is_that_of_the_command_on_one_index_and_on_the_shards(folder, tmp_path):
    corpus_search.dask.open(folder / "shards").search("pos=NN").sort("match", "left").export(tmp_path / "hits.csv")
    for indexes in [[folder / "whole"], list((folder / "shards").iterdir())]:
        options = [f"--index={index}" for index in indexes]
        run("corpus-query", *options, "pos=NN", "--sort=match,left", "--output", tmp_path / "expected.csv")
        assert (tmp_path / "hits.csv").read_bytes() == (tmp_path / "expected.csv").read_bytes()


def test_a_collection_is_the_same_on_shards_and_on_one_index(folder, tmp_path):
    sharded = corpus_search.dask.open(folder / "shards", collections=tmp_path)
    added = sharded.search("ja").collect("mine", codes={"kind": "x"})["added"]
    whole = corpus_search.open(folder / "whole", collections=tmp_path)
    assert len(sharded.search("<mine/>")) == added == len(whole.search("ja"))
    assert list(sharded.search("ja").freq("mine.kind")) == list(whole.search("ja").freq("mine.kind"))


def test_a_workers_error_arrives_as_it_is(folder):
    with pytest.raises(corpus_search.QueryError, match="subcorpus"):
        corpus_search.dask.open(folder / "shards").search("ja").keywords()


def test_a_folder_with_other_content_is_left_alone(folder):
    for taken in [folder / "shards", folder / "talks"]:
        with pytest.raises(corpus_search.Error, match="Name a new folder"):
            corpus_search.dask.build(folder / "talks", taken, shards=2)
    with pytest.raises(corpus_search.Error, match="neither an index"):
        corpus_search.dask.open(folder / "talks")


def test_an_update_is_seen_and_never_mixed_with_the_old_state(client, tmp_path):
    talks = tmp_path / "talks"
    talks.mkdir()
    write_vrt(talks / "a.vrt", ["ja"])
    old = corpus_search.dask.build(talks, tmp_path / "shards", shards=3)
    write_vrt(talks / "b.vrt", ["ja", "ja"])
    new = corpus_search.dask.build(talks, tmp_path / "shards", shards=3)
    assert [hit["transcript"] for hit in new.search("ja")] == ["a/a", "b/b", "b/b"]
    with pytest.raises(corpus_search.Error, match="Open the shards again"):
        len(old.search("ja"))


def doom_a_worker(client, witness):
    """The first worker that has been inside the extension module for a while is killed outright."""

    def arm():
        def running_calls():
            frames = sys._current_frames().values()
            return {frame for frame in frames if frame.f_code.co_name in ("_build_shard", "_search_shard")}

        def watch():
            before = set()
            while not before & (now := running_calls()):
                before = now
                time.sleep(0.01)
            with suppress(FileExistsError):
                witness.touch(exist_ok=False)
                os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))

        threading.Thread(target=watch, daemon=True).start()

    client.wait_for_workers(2)
    client.run(arm)


def test_a_worker_may_die_in_a_build_and_in_a_query(client, large, tmp_path):
    doom_a_worker(client, tmp_path / "killed-in-build")
    sharded = corpus_search.dask.build(large, tmp_path / "shards", shards=4)
    assert (tmp_path / "killed-in-build").exists()
    run("corpus-index", "verify", *(f"--index={shard}" for shard in (tmp_path / "shards").iterdir()))

    doom_a_worker(client, tmp_path / "killed-in-query")
    table = sharded.search("[] [] []").freq("word").to_arrow()
    assert (tmp_path / "killed-in-query").exists()
    assert table == corpus_search.open(large).search("[] [] []").freq("word").to_arrow()
