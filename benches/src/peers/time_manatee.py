"""Prints the median milliseconds of a query, then the first and last position of each hit."""

import statistics
import sys
import time
from typing import Any

import manatee  # type: ignore[import-not-found, import-untyped, unused-ignore]

LEAST_RUNS = 5
LEAST_SECONDS = 0.3
MOST_SECONDS = 3.0


def search(corpus: Any, query: str) -> Any:
    hits = manatee.Concordance(corpus, query, 0, -1)
    hits.sync()
    return hits


def main(registry: str, query: str) -> None:
    corpus = manatee.Corpus(registry)
    started = time.perf_counter()
    hits = search(corpus, query)
    first = time.perf_counter() - started
    # The first run only warms the caches, unless it is too slow for them to matter.
    times = [first] if first > 10 * MOST_SECONDS else []
    while (len(times) < LEAST_RUNS or sum(times) < LEAST_SECONDS) and sum(times) < MOST_SECONDS:
        started = time.perf_counter()
        search(corpus, query)
        times.append(time.perf_counter() - started)
    print(statistics.median(times) * 1000)
    # Manatee takes the comment on the file's first line for a token, and its ends are exclusive.
    sys.stdout.writelines(
        f"{max(hits.beg_at(hit) - 1, 0)}\t{max(hits.end_at(hit) - 2, 0)}\n" for hit in range(hits.size())
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
