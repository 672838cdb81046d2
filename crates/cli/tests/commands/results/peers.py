"""Compares corpus-query with independent readers and statistics. usage: peers.py CHECK PROGRAM"""

import csv
import json
import math
import subprocess
import sys
import wave
from collections import Counter
from itertools import groupby
from pathlib import Path


def run(*arguments):
    return subprocess.run([sys.argv[2], *arguments], check=True, capture_output=True, encoding="utf-8").stdout


def rows(*arguments):
    found = [json.loads(line) for line in run(*arguments, "--format", "jsonl").splitlines()]
    assert found
    return found


def agree(row, **expected):
    for name, value in expected.items():
        assert math.isclose(row[name], value, abs_tol=1e-9), (row, name, value)


def deviation(hits, words, part):
    """Gries's DP, as he defines it."""
    found, sizes = Counter(hit[part] for hit in hits), Counter(word[part] for word in words)
    return sum(abs(found[name] / len(hits) - size / len(words)) for name, size in sizes.items()) / 2


def statistics():
    from nltk.metrics import BigramAssocMeasures as Measures
    from scipy.stats import power_divergence

    tokens = rows("[]", "--columns", "kind,lemma,pos,speaker.sex")
    words = [token for token in tokens if token["kind"] == "word"]
    for row in rows("kind=word", "--freq", "pos,speaker.sex"):
        group = [word for word in words if word["speaker.sex"] == row["speaker.sex"]]
        hits = [word for word in group if word["pos"] == row["pos"]]
        agree(row, count=len(hits), per_million=len(hits) / len(group) * 1e6)
        for part in ["transcript", "speaker"]:
            agree(row, **{f"{part}s": len({hit[part] for hit in hits}), f"dp_{part}s": deviation(hits, group, part)})

    frequency, near = Counter(word["lemma"] for word in words), Counter()
    for _, said in groupby(words, lambda word: word["transcript"]):
        lemmas = [word["lemma"] for word in said]
        nodes = [place for place, lemma in enumerate(lemmas) if lemma == "sehr"]
        near.update(lemma for place, lemma in enumerate(lemmas) if any(0 < abs(place - node) <= 4 for node in nodes))
    found = rows("lemma=sehr", "--collocates", "lemma", "--window", "4", "--scope", "transcript")
    assert {row["value"]: row["count"] for row in found} == near
    for row in found:
        count, own = row["count"], frequency[row["value"]]
        table = count, (near.total(), own), len(words)
        agree(row, mi=Measures.pmi(*table), t_score=Measures.student_t(*table))
        agree(row, log_likelihood=Measures.likelihood_ratio(*table))
        agree(row, log_dice=14 + math.log2(Measures.dice(count, (frequency["sehr"], own), len(words))))

    sides = [Counter(word["lemma"] for word in words if word["speaker.sex"] == sex) for sex in "fm"]
    found = rows("kind=word", "--keywords", "lemma", "--where", "speaker.sex=f")
    assert len(found) == len(frequency)
    for row in found:
        observed = [side[row["value"]] for side in sides]
        expected = [side.total() * sum(observed) / len(words) for side in sides]
        ours, theirs = ((count or 0.5) / side.total() for count, side in zip(observed, sides))
        agree(row, count=observed[0], rest_count=observed[1], log_ratio=math.log2(ours / theirs))
        agree(row, log_likelihood=power_divergence(observed, expected, lambda_="log-likelihood").statistic)


def cross_tables():
    import numpy
    import openpyxl
    from scipy.stats import binomtest, tstd

    def group_of(token):
        age = int(token["speaker.age"])
        return f"{'<30' if age < 30 else '30-<50' if age < 50 else '>=50'} / {token['speaker.sex']}"

    query, columns = 'pos="ADJ.|NN|PTKVZ"', ("--columns", "pos,duration,speaker.age,speaker.sex")
    hits, words = rows(query, *columns), Counter(map(group_of, rows("kind=word", *columns)))
    arguments = query, "--freq", "pos", "--by", "speaker.age,speaker.sex", "--bins", "30,50", "--measure", "duration"
    found = rows(*arguments)
    assert len(found) == len(words) * len({hit["pos"] for hit in hits})
    for row in found:
        group = [hit for hit in hits if group_of(hit) == row["group"]]
        seconds = [hit["duration"] for hit in group if hit["pos"] == row["value"]]
        low, high = binomtest(len(seconds), len(group)).proportion_ci(method="wilson")
        agree(row, count=len(seconds), share=len(seconds) / len(group), share_low=low, share_high=high)
        agree(row, words=words[row["group"]], per_million=len(seconds) / row["words"] * 1e6, duration_n=len(seconds))
        if len(seconds) > 1:
            agree(row, duration_mean=numpy.mean(seconds), duration_median=numpy.median(seconds))
            agree(row, duration_sd=tstd(seconds))
        else:
            assert row["duration_sd"] is None and row["duration_mean"] == next(iter(seconds), None)

    run(*arguments, "--output", "wide.xlsx")
    names, *lines = openpyxl.load_workbook("wide.xlsx")["counts"].values
    wide = {f"{line[0]} / {line[1]}": dict(zip(names, line)) for line in lines}
    assert len(wide) == len(words)
    for row in found:
        cells, value = wide[row["group"]], row["value"]
        agree(row, count=cells[value], words=cells["words"], share_high=cells[f"{value}: share_high"])


def tables():
    import openpyxl

    arguments = "[]", "--columns", "word,speaker.age", "--sort", "match"
    hits = rows(*arguments)
    run(*arguments, "--output", "hits.xlsx")
    book = openpyxl.load_workbook("hits.xlsx")
    sheet = book["hits"]
    assert sheet.freeze_panes == "A2" and sheet.auto_filter.ref == sheet.dimensions
    assert all(cell.data_type != "f" for line in sheet.iter_rows() for cell in line)
    names, *lines = sheet.values
    for hit, line in zip(hits, lines, strict=True):
        cells = dict(zip(names, line))
        for name in ["transcript", "from", "start", "time_exact", "match", "word"]:
            assert cells[name] == hit[name], (name, cells, hit)
        assert cells["speaker.age"] == (hit["speaker.age"] and int(hit["speaker.age"]))
    about = dict(book["about"].values)
    assert about["query"] == "[]" and about["sort"] == "match" and "corpus.index" in about["corpus"]
    assert run("--version").split()[1] in about["version"]

    for file, delimiter in [("hits.csv", ","), ("hits.tsv", "\t")]:
        run(*arguments, "--output", file, "--raw")
        with open(file, encoding="utf-8", newline="") as text:
            head, *lines = csv.reader(text, delimiter=delimiter)
        assert tuple(head) == names and {len(line) for line in lines} == {len(names)}
        assert [line[8:11] for line in lines] == [[hit["left"], hit["match"], hit["right"]] for hit in hits]


def word():
    import docx

    arguments = "lemma=sehr within 3 pos=ADJ", "--columns", "en"
    run(*arguments, "--output", "excerpts.docx")
    paragraphs = docx.Document("excerpts.docx").paragraphs
    lines = [line for line in paragraphs if line.style.font.name == "Courier New"]
    printed = run(*arguments, "--format", "transcript").splitlines()[:-1]
    assert [line.text for line in lines] == [line for line in printed if line]
    assert [run.text for line in lines for run in line.runs if run.bold] == [hit["match"] for hit in rows(*arguments)]
    assert f"query: {arguments[0]}" in [line.text for line in paragraphs]


def tiers():
    import pympi
    from praatio import textgrid

    for hit in rows("[] []", "--where", 'transcript.title="Kurzer.*"', "--sample", "12", "--clips", "clips"):
        grid = textgrid.openTextgrid(str(Path(hit["clip"]).with_suffix(".TextGrid")), False, reportingMode="error")
        with wave.open(hit["clip"]) as sound:
            assert abs(sound.getnframes() / sound.getframerate() - grid.maxTimestamp) < 0.001
        (own,) = grid.tiers[0].entries
        assert own.label == hit["match"] and math.isclose(own.start, min(hit["start"], 0.5))
        assert math.isclose(own.end - own.start, hit["end"] - hit["start"], abs_tol=0.0011)
        assert set(hit["match"].split()) & {token.label for token in grid.getTier(hit["speaker"]).entries}

    query = "kind=word kind=word"
    run(query, "--format", "eaf", "--output", "tiers", "--sort", "match")
    for name, hits in groupby(rows(query), lambda hit: hit["transcript"]):
        document = pympi.Eaf(f"tiers/{name}.hits.eaf")
        read = [entry for tier in document.get_tier_names() for entry in document.get_annotation_data_for_tier(tier)]
        assert sorted(read) == sorted((round(h["start"] * 1000), round(h["end"] * 1000), h["match"]) for h in hits)
    assert document.media_descriptors[0]["MEDIA_URL"].endswith("/data/sample/voicemail.mp3")


{check.__name__: check for check in [statistics, cross_tables, tables, word, tiers]}[sys.argv[1]]()
