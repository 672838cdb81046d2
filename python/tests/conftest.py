"""The tests run on the installed package, and compare it with the commands that came with it."""

import json
import random
import subprocess
import sysconfig
from pathlib import Path

import pytest

import corpus_search

REPOSITORY = Path(__file__).parents[2]
SAMPLE = REPOSITORY / "data" / "sample"
MAIN_QUERY = "lemma=sehr within 3 pos=ADJ"


def run(command, *arguments):
    program = Path(sysconfig.get_path("scripts"), command)
    done = subprocess.run([program, *map(str, arguments)], capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def printed_rows(index, *arguments):
    lines = run("corpus-query", "--index", index, "--format", "jsonl", *arguments).splitlines()
    rows = [json.loads(line) for line in lines]
    for row in rows:
        if "partner" in row:
            partner = row.pop("partner") or {}
            row.update({f"partner_{name}": partner.get(name) for name in ["from", "to", "match"]})
    return rows


def write_vrt(path, words):
    tokens = "".join(f"{word}\tNN\t{word.lower()}\n" for word in words)
    path.write_text(f'<text id="{path.stem}">\n<s>\n{tokens}</s>\n</text>\n', encoding="utf-8")


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def index(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample") / "sample.index"
    run("corpus-index", "build", SAMPLE, "--index", folder)
    return folder


@pytest.fixture(scope="session")
def corpus(index):
    return corpus_search.open(index)


@pytest.fixture(scope="session")
def large(tmp_path_factory):
    """120,000 random words in 12 files."""
    folder, dice = tmp_path_factory.mktemp("large"), random.Random(1)
    for number in range(12):
        write_vrt(folder / f"t{number}.vrt", (f"w{int(dice.paretovariate(0.4))}" for _ in range(10_000)))
    return folder
