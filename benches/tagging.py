"""Compares what `--tag` gives with the lemmas and tags that a corpus has.

Usage: python benches/tagging.py CORPUS [LIBRARY], with `corpus-index` on the path.

The tagger gets the words as they were transcribed, without norms and without their language.
"""

import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

FORM, LEMMA, UPOS = 1, 2, 3
CONTENT = {"NOUN", "VERB", "ADJ", "ADV"}
# Tagsets draw these lines differently.
SAME_CLASS = {"AUX": "VERB"}
# Breaths, laughter, fragments and the like are no words of a class.
NO_CLASS = {"_", "X", "PUNCT"}


def convert(source: Path, folder: Path, *options: str) -> str:
    command = ["corpus-index", "convert", str(source), "--to", "conllu", "--output", str(folder), *options]
    environment = os.environ | {"XDG_CACHE_HOME": str(folder.with_name("cache"))}
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8", env=environment).stderr


def sentences(path: Path) -> Iterator[list[list[str]]]:
    """A token of several words has the labels of the first."""
    for block in path.read_text("utf-8").split("\n\n"):
        rows = iter(line.split("\t") for line in block.splitlines() if line[:1].isdigit())
        tokens = []
        for row in rows:
            first, _, last = row[0].partition("-")
            words = [next(rows) for _ in range(int(last) - int(first) + 1)] if last else [row]
            tokens.append([row[0], row[FORM], *words[0][LEMMA:]])
        yield tokens


def bare(path: Path) -> str:
    rows = (
        [f"{number}\t{row[FORM]}" + "\t_" * 8 + "\n" for number, row in enumerate(one, 1)] for one in sentences(path)
    )
    return "\n".join(map("".join, rows))


def main() -> None:
    library = sys.argv[2] if len(sys.argv) > 2 else "hanta"
    with tempfile.TemporaryDirectory() as scratch:
        gold, untagged, tagged = (Path(scratch, name) for name in ["gold", "untagged", "tagged"])
        convert(Path(sys.argv[1]), gold)
        untagged.mkdir()
        for path in gold.rglob("*.conllu"):
            (untagged / path.name).write_text(bare(path), "utf-8")
        before = os.times()
        print(
            *(line for line in convert(untagged, tagged, f"--tag={library}").splitlines() if "tagged" in line), sep="\n"
        )
        print(f"{sum(os.times()[2:4]) - sum(before[2:4]):.1f} s of CPU time")
        scores: dict[str, list[bool]] = defaultdict(list)
        for path in gold.rglob("*.conllu"):
            own, new = ([row for one in sentences(file) for row in one] for file in [path, tagged / path.name])
            for right, given in zip(own, new, strict=True):
                expected, found = (SAME_CLASS.get(upos, upos) for upos in [right[UPOS], given[UPOS]])
                if expected not in NO_CLASS:
                    is_same_lemma = right[LEMMA].lower() == given[LEMMA].lower()
                    scores["word class"].append(expected == found)
                    scores["lemma"].append(is_same_lemma)
                    scores["lemma of nouns, verbs, adjectives and adverbs"] += [is_same_lemma] * (expected in CONTENT)
                    scores["adjectives found"] += [found == "ADJ"] * (expected == "ADJ")
                    scores["found adjectives that are right"] += [expected == "ADJ"] * (found == "ADJ")
        for name, results in scores.items():
            print(f"{name}: {1000 * sum(results) // max(len(results), 1) / 10} % of {len(results)}")


if __name__ == "__main__":
    main()
