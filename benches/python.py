"""Measures the Python package. Install a release build with the extras pandas, polars and dask first.

python benches/python.py frames CORPUS     a million hits into a data frame, against corpus-query writing CSV
python benches/python.py workers CORPUS    one worker against two, and the costs for each token
"""

import argparse
import shutil
import subprocess
import sysconfig
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from distributed import Client, LocalCluster

import corpus_search
import corpus_search.dask

HITS = 1_000_000
SHARDS = 4
MAIN_QUERY = "lemma=sehr within 3 pos=ADJ"
NOUNS = "pos=NN"


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    result = work()
    took = time.perf_counter() - start
    del result
    return took


def command(name: str, *arguments: str | Path) -> None:
    program = Path(sysconfig.get_path("scripts"), name)
    subprocess.run([program, *arguments], check=True, stdout=subprocess.DEVNULL)


def frames(path: Path, scratch: Path, rounds: int) -> None:
    index = path
    if not (path / "corpus-index.txt").exists():
        index = scratch / "index"
        command("corpus-index", "build", path, "--index", index)
    hits = corpus_search.open(index).search(NOUNS)[:HITS]
    csv = partial(command, "corpus-query", "--index", index, NOUNS, f"--limit={HITS}", "--format=csv")
    ways: dict[str, Callable[[], object]] = {
        "CSV to a file": partial(csv, "--output", scratch / "hits.csv"),
        "CSV, discarded": csv,
        "to_pandas()": hits.to_pandas,
        "to_polars()": hits.to_polars,
    }
    # The ways take turns. The first round imports the libraries, and does not count.
    times = [[seconds(way) for way in ways.values()] for _ in range(rounds + 1)][1:]
    medians = [median(column) for column in zip(*times, strict=True)]
    print(f"{len(hits):,} hits of {NOUNS}; median of {rounds}")
    for name, took in zip(ways, medians, strict=True):
        print(f"| {name} | {took:.2f} s | {took / medians[0]:.2f} |")


def peak_megabytes() -> float:
    """Linux only. `getrusage` would include what the parent had before this process began."""
    fields = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(fields["VmHWM"].split()[0]) / 1000


def on_cluster(path: Path, scratch: Path, rounds: int, workers: int) -> dict[str, float]:
    """Each worker has one thread, as if it were a computer with one core."""
    cluster = LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        env={"RAYON_NUM_THREADS": "1"},
    )
    shards = scratch / "shards"
    with cluster, Client(cluster) as client:
        builds = []
        for _ in range(min(rounds, 3)):
            shutil.rmtree(shards, ignore_errors=True)
            builds.append(seconds(lambda: corpus_search.dask.build(path, shards, shards=SHARDS)))
        corpus = corpus_search.dask.open(shards)
        tasks: dict[str, Callable[[], object]] = {
            "count of the main query": lambda: len(corpus.search(MAIN_QUERY)),
            "frequencies of all lemmas": lambda: corpus.search("[]").freq("lemma"),
            "collocates of all nouns": lambda: corpus.search(NOUNS).collocates("lemma"),
            "sample of 1,000 nouns": lambda: corpus.search(NOUNS).sample(1000).to_arrow(),
            "sorted export of all nouns": lambda: corpus.search(NOUNS).sort("right").export(scratch / "hits.csv"),
        }
        times = {name: median(seconds(task) for _ in range(rounds)) for name, task in tasks.items()}
        size = sum(file.stat().st_size for file in shards.glob("*/*"))
        print(f"Workers: {workers}. {corpus}, {len(corpus.search(NOUNS)):,} nouns")
        print(f"  {size / corpus.tokens:.2f} bytes for each token")
        if Path("/proc/self/status").exists():
            of_worker = max(client.run(peak_megabytes).values())
            print(f"  peak memory: worker {of_worker:.0f} MB, client {peak_megabytes():.0f} MB")
        return {"build": median(builds), **times}


def workers(path: Path, scratch: Path, rounds: int) -> None:
    one, two = (on_cluster(path, scratch, rounds, count) for count in (1, 2))
    for name in one:
        print(f"| {name} | {one[name]:.3f} s | {two[name]:.3f} s | {one[name] / two[name]:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", choices=["frames", "workers"])
    parser.add_argument("path", type=Path, help="a corpus; for `frames`, an index will do")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        {"frames": frames, "workers": workers}[arguments.what](arguments.path, Path(scratch), arguments.rounds)


if __name__ == "__main__":
    main()
