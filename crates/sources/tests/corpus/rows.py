"""Print the units or the dependencies that readers of others find in a file.

A unit's row has its word, then its start, end and value, or its value and gloss.
A dependency's row has the positions of the dependent and of the head, and the relation.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import conllu
import pympi
from praatio import textgrid

Row = tuple[object, ...]

SILENCE = {"sil", "sp", "<p:>", "<sil>", "_", "#"}


def read_praat(path: Path, words: str, units: str) -> Iterator[Row]:
    grid = textgrid.openTextgrid(str(path), includeEmptyIntervals=False)
    for start, end, text in grid.getTier(units).entries:
        if text.lower() not in SILENCE:
            middle = (start + end) / 2
            [word] = (one for one in grid.getTier(words).entries if one.start <= middle < one.end)
            yield word.label, round(start * 1000), round(end * 1000), text


def read_elan(path: Path, words: str, units: str, gloss: str) -> Iterator[Row]:
    tiers = pympi.Elan.Eaf(str(path), suppress_version_warning=True).tiers
    spelled = {key: value[2] for key, value in tiers[words][0].items()}
    glosses = {parent: text for parent, text, *_ in tiers[gloss][1].values()}
    for key, (parent, text, *_) in tiers[units][1].items():
        if text or glosses.get(key):
            yield spelled[parent], text or "", glosses.get(key) or ""


def read_conllu(path: Path) -> Iterator[Row]:
    """The words of a multi-word token have one position."""
    position = -1
    for sentence in conllu.parse(path.read_text(encoding="utf-8")):
        positions: dict[int, object] = {0: ""}
        for word in sentence:
            number = word["id"]
            if isinstance(number, int) and number not in positions:
                position += 1
                positions[number] = position
            elif isinstance(number, tuple) and number[1] == "-":
                position += 1
                positions.update(dict.fromkeys(range(number[0], number[2] + 1), position))
        for word in sentence:
            if isinstance(word["id"], int) and positions[word["id"]] != positions[word["head"]]:
                yield positions[word["id"]], positions[word["head"]], word["deprel"]


if __name__ == "__main__":
    file, names = Path(sys.argv[1]), sys.argv[2:]
    if file.suffix == ".conllu":
        rows = read_conllu(file)
    elif file.suffix == ".eaf":
        rows = read_elan(file, *names)
    else:
        rows = read_praat(file, *names)
    for row in rows:
        cells = (" ".join(str(cell).split()) for cell in row)
        sys.stdout.buffer.write("\t".join(cells).encode() + b"\n")
