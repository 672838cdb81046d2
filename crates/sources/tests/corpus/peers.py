"""Print what readers that others have written find in a file.

A row has: tier, speaker, start, end, text.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import conllu
import pylangacq
import pympi
import webvtt
from praatio import textgrid

Row = tuple[str, str, object, object, str]


def read_elan(path: Path) -> Iterator[Row]:
    document = pympi.Elan.Eaf(str(path), suppress_version_warning=True)
    for tier in document.get_tier_names():
        speaker = document.get_parameters_for_tier(tier).get("PARTICIPANT") or ""
        for start, end, text, *_ in document.get_annotation_data_for_tier(tier):
            yield tier, speaker, start / 1000, end / 1000, text or ""


def read_praat(path: Path) -> Iterator[Row]:
    for tier in textgrid.openTextgrid(str(path), includeEmptyIntervals=False).tiers:
        for start, end, text in tier.entries:
            yield tier.name, "", start, end, text


def read_chat(path: Path) -> Iterator[Row]:
    for said in pylangacq.read_chat(str(path), strict=False).utterances():
        if said.participant:
            times = [time / 1000 for time in said.time_marks or ()] or ["", ""]
            words = " ".join(token.word for token in said.tokens)
            yield "main", said.participant, times[0], times[1], words


def read_conllu(path: Path) -> Iterator[Row]:
    for sentence in conllu.parse(path.read_text(encoding="utf-8")):
        about = sentence.metadata
        speaker = about.get("speaker") or about.get("speaker_id") or ""
        words = [word for word in sentence if isinstance(word["id"], int)]
        for column in ("form", "lemma", "upos"):
            text = " ".join(word[column] or "" for word in words)
            yield column, speaker, about.get("start", ""), about.get("end", ""), text


def read_vtt(path: Path) -> Iterator[Row]:
    for cue in webvtt.read(str(path)):
        start, end = (
            sum(float(part) * 60**place for place, part in enumerate(time[::-1]))
            for time in (cue.start.split(":"), cue.end.split(":"))
        )
        yield "cue", cue.voice or "", start, end, cue.text


def read_transcriber(path: Path) -> Iterator[Row]:
    """No library reads this format, so only the XML parser is another's."""
    root = ElementTree.parse(path).getroot()
    names = {one.get("id"): one.get("name", "") for one in root.iter("Speaker")}
    for turn in root.iter("Turn"):
        speakers = [names[one] for one in turn.get("speaker", "").split()] or [""]
        speaker, start = speakers[0], turn.get("startTime")
        for mark in turn:
            if mark.tag == "Who":
                speaker = speakers[int(mark.attrib["nb"]) - 1]
            elif mark.tag == "Sync":
                start = mark.get("time")
            yield "turn", speaker, start, "", mark.tail or ""


READERS = {
    ".cha": read_chat,
    ".conllu": read_conllu,
    ".eaf": read_elan,
    ".TextGrid": read_praat,
    ".trs": read_transcriber,
    ".vtt": read_vtt,
}

if __name__ == "__main__":
    file = Path(sys.argv[1])
    for row in READERS[file.suffix](file):
        cells = (" ".join(str(cell).split()) for cell in row)
        sys.stdout.buffer.write("\t".join(cells).encode() + b"\n")
