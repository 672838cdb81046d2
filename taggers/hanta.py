#!/usr/bin/env python3
"""Add German lemmas and STTS tags to CoNLL-U, from standard input to standard output.

Needs `pip install HanTa numpy`. Give it to `corpus-index` as `--tagger "python hanta.py"`.
"""

import io
import itertools
import sys
from collections.abc import Callable, Iterable, Iterator

FORM, LEMMA, XPOS, MISC = 1, 2, 4, 9

# HanTa's own tags for nominalised adjectives and infinitives, symbols and addresses.
STTS = {"NNA": "NN", "NNI": "NN", "PROAV": "PAV", "SYMB": "XY", "URL": "XY"}

# HanTa learnt from newspapers, and takes these for names or adjectives.
HESITATIONS = {"äh", "ähm", "öh", "öhm", "ehm", "hm", "hmm", "mh", "mhm", "hmhm"}

# Gives form, lemma and tag for each word of a sentence.
Tagger = Callable[[list[str]], list[tuple[str, str, str]]]


def load_tagger() -> Tagger:
    try:
        from HanTa import HanoverTagger  # type: ignore[import-untyped]
    except ImportError as error:
        sys.exit(f"{error}. Install the tagger with: pip install HanTa numpy")
    tagger: Tagger = HanoverTagger.HanoverTagger("morphmodel_ger.pgz").tag_sent
    return tagger


def stts(tag: str) -> str:
    """HanTa writes VVFIN as VV(FIN)."""
    return STTS.get(tag, tag if tag == "$(" else tag.replace("(", "").replace(")", ""))


def standard_words(row: list[str]) -> list[str]:
    """The norm is tagged where there is one: "hast du" for "haste"."""
    for item in row[MISC].split("|"):
        if item.startswith("Norm="):
            return item.removeprefix("Norm=").split() or [row[FORM]]
    return [row[FORM]]


def tag_rows(rows: list[list[str]], tagger: Tagger) -> None:
    fluent = []
    for row in rows:
        if row[FORM].lower() in HESITATIONS:
            row[LEMMA], row[XPOS] = row[FORM].lower(), "ITJ"
        else:
            fluent.append((row, standard_words(row)))
    tagged = iter(tagger([word for _, words in fluent for word in words]))
    for row, words in fluent:
        parts = list(itertools.islice(tagged, len(words)))
        row[LEMMA] = " ".join(lemma or form for form, lemma, _ in parts)
        row[XPOS] = "|".join(stts(tag) for _, _, tag in parts)


def tag_lines(lines: Iterable[str], tagger: Tagger) -> Iterator[str]:
    """Yields each sentence as soon as it is tagged."""
    for filled, sentence in itertools.groupby(lines, lambda line: bool(line.strip())):
        if filled:
            rows = [line.rstrip("\r\n").split("\t") for line in sentence]
            tag_rows([row for row in rows if row[0].isdigit()], tagger)
            yield "".join("\t".join(row) + "\n" for row in rows) + "\n"


def main() -> None:
    # CoNLL-U is UTF-8, whatever the system's code page.
    lines = io.TextIOWrapper(sys.stdin.buffer, encoding="utf-8-sig")
    for sentence in tag_lines(lines, load_tagger()):
        sys.stdout.buffer.write(sentence.encode())
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
