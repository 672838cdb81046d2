"""Drives HanTa, spaCy or Stanza for `--tag`. It is part of the program, which passes it to Python.

With the argument `list`, it prints library, name, version and language of each installed model.
With a library, a model's name and a language, it reads transcripts as CoNLL-U and answers each
with labels. A line with a zero byte ends a transcript, and its answer.

A change of the labels that it gives needs a new ADAPTER_REVISION in cache.rs.
"""

from __future__ import annotations

import functools
import importlib
import importlib.metadata
import importlib.util
import itertools
import json
import os
import re
import signal
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO, NamedTuple

END = b"\0\n"
FORM, MISC = 1, 9
# So many are tagged before the program hears of them, which it must do within its time limit.
SENTENCES_AT_ONCE = 32
# No word is longer, and HanTa needs time by the cube of the length.
LONGEST_WORD = 64

HANTA_FILES = {"de": "morphmodel_ger.pgz", "en": "morphmodel_en.pgz", "nl": "morphmodel_dutch.pgz"}

# The models learnt from writing. They take these for names or nouns, and then misread their neighbours.
HESITATIONS = {
    "de": re.compile("[äö]+h+m*|e+h+m+|h+m+|m+h+m*|hm+_?hm+"),
    "en": re.compile("e+r+m+|e+r|e+h+m*|u+h+m*|u+m+|h+m+|m+h+m*|mm+|uh-?huh|mm-?hmm?"),
    "nl": re.compile("u+h+m*|e+h+m*|e+u+h+m*|h+m+|m+h+m*|mm+"),
    "fr": re.compile("h?e+u+h+|heu|h+u*m+|m+h+m*|mm+"),
}

# Model-written: common spoken forms, with the written words that are tagged in their stead.
WRITTEN_FORMS = {
    "de": {
        "is": "ist", "nich": "nicht", "nix": "nichts", "jetz": "jetzt", "hab": "habe", "nen": "einen", "nem": "einem",
        "ner": "einer", "n": "ein", "'n": "ein", "'ne": "eine", "'s": "es", "s": "es", "nu": "nun", "un": "und",
        "haste": "hast du", "biste": "bist du", "kannste": "kannst du", "weißte": "weißt du", "willste": "willst du",
        "gibts": "gibt es", "gehts": "geht es", "hats": "hat es", "wars": "war es", "isses": "ist es",
    },
    "en": {
        "gonna": "going to", "wanna": "want to", "gotta": "got to", "dunno": "do not know", "cannot": "can not",
        "kinda": "kind of", "sorta": "sort of", "lemme": "let me", "gimme": "give me", "cos": "because",
        "'cause": "because", "can't": "can not", "won't": "will not", "shan't": "shall not", "let's": "let us",
        "i": "I",
    },
    "nl": {"'t": "het", "'n": "een", "'k": "ik", "m'n": "mijn", "z'n": "zijn", "d'r": "er", "da's": "dat is"},
}  # fmt: skip

# Where a token holds two words that the models know apart.
CLITICS = {
    "de": re.compile(r"(\w+)('s|'n)", re.IGNORECASE),
    "en": re.compile(r"(\w+?)(n't|'s|'re|'ve|'ll|'d|'m)", re.IGNORECASE),
    "fr": re.compile(r"([cdjlmnst]'|\w*qu')(\w.*)", re.IGNORECASE),
    "it": re.compile(r"([cdlmnstv]'|\w*ll'|un'|quest')(\w.*)", re.IGNORECASE),
}

# HanTa's own tags for nominalised adjectives and infinitives, symbols and addresses.
STTS = {"NNA": "NN", "NNI": "NN", "PROAV": "PAV", "SYMB": "XY", "URL": "XY"}

# The word classes of Dutch tags, by the first pattern that fits their start.
CGN_CLASSES = {
    r"N\(eigen|SPEC\(deeleigen": "PROPN", r"N\(": "NOUN", r"ADJ|TW\(rang": "ADJ", "WW": "VERB", "TW": "NUM",
    r"LID|VNW\(.*prenom": "DET", r"BW|VNW\(\w+,adv-pron": "ADV", "VNW": "PRON", "VZ": "ADP", r"VG\(neven": "CCONJ",
    "VG": "SCONJ", "TSW": "INTJ", "LET": "PUNCT", r"SPEC\(symb": "SYM", "": "X",
}  # fmt: skip


class Labels(NamedTuple):
    """The columns of CoNLL-U for one word. The head counts from 1 in its sentence."""

    lemma: str
    upos: str
    xpos: str
    feats: str = ""
    head: int | None = None
    deprel: str = ""


# Labels each word of each sentence. The flag says whether the transcript is written with capitals.
Tagger = Callable[[list[list[str]], bool], list[list[Labels]]]


def package_folder(name: str) -> Path | None:
    """Finds a package without importing it, which may take seconds."""
    spec = importlib.util.find_spec(name)
    return Path(spec.origin).parent if spec and spec.origin else None


def hanta_models() -> Iterator[tuple[str, str, str]]:
    folder = package_folder("HanTa")
    for language, file in HANTA_FILES.items():
        if folder and package_folder("numpy") and (folder / file).is_file():
            yield language, importlib.metadata.version("HanTa"), language


def load_hanta(_name: str, language: str) -> Tagger:
    # Given only a name, HanTa would load a file of that name from the current folder.
    file = Path(package_folder("HanTa") or "", HANTA_FILES[language])
    model = importlib.import_module("HanTa.HanoverTagger").HanoverTagger(str(file))

    @functools.lru_cache(maxsize=200_000)
    def labels(word: str, tag: str) -> Labels:
        lemma, tag = model.analyze(word, tag)
        if language == "nl":
            return Labels(lemma, next(upos for start, upos in CGN_CLASSES.items() if re.match(start, tag)), tag)
        if language == "de" and tag != "$(":
            tag = STTS.get(tag, tag.replace("(", "").replace(")", ""))
        # The program knows the classes of STTS and CLAWS.
        return Labels("I" if (language, lemma) == ("en", "i") else lemma, "", tag)

    def tag_sentence(words: list[str], has_capitals: bool) -> list[Labels]:
        try:
            return list(map(labels, words, model.tag_sent(words, taglevel=0, casesensitive=has_capitals)))
        except LookupError:
            # It finds no sequence of tags for some sentences.
            if len(words) == 1:
                return [Labels(words[0], "X", {"de": "XY", "en": "UNC", "nl": "SPEC(onverst)"}[language])]
            middle = len(words) // 2
            return tag_sentence(words[:middle], has_capitals) + tag_sentence(words[middle:], has_capitals)

    return lambda sentences, has_capitals: [tag_sentence(words, has_capitals) for words in sentences]


def spacy_models() -> Iterator[tuple[str, str, str]]:
    packages = importlib.metadata.distributions() if package_folder("spacy") else []
    names = {entry.name for one in packages for entry in one.entry_points if entry.group == "spacy_models"}
    sizes = {"trf": 0, "lg": 1, "md": 2, "sm": 3}
    for name in sorted(names, key=lambda name: (sizes.get(name.split("_")[-1], len(sizes)), name)):
        if folder := package_folder(name):
            meta = json.loads((folder / "meta.json").read_bytes())
            if {"tagger", "morphologizer"} & set(meta["pipeline"]):
                yield name, meta["version"], meta["lang"]


def load_spacy(name: str, language: str) -> Tagger:
    spacy = importlib.import_module("spacy")
    model = spacy.util.load_model_from_package(name, exclude=["ner"])

    def tag(sentences: list[list[str]], _has_capitals: bool) -> list[list[Labels]]:
        return [
            [
                Labels(
                    # TIGER has this as the lemma of punctuation.
                    "" if word.lemma_ == "--" else word.lemma_,
                    # The German models call most predicative adjectives adverbs. STTS says more.
                    "" if language == "de" and word.tag_ else word.pos_,
                    word.tag_,
                    str(word.morph),
                    0 if word.head.i == word.i else word.head.i + 1,
                    "root" if word.dep_ == "ROOT" else word.dep_,
                )
                for word in sentence
            ]
            for sentence in model.pipe(spacy.tokens.Doc(model.vocab, words=words) for words in sentences)
        ]

    return tag


def stanza_folder() -> Path:
    """Where Stanza keeps its models: newer versions in the cache folder, older ones in the home folder."""
    if named := os.environ.get("STANZA_RESOURCES_DIR"):
        return Path(named)
    source = Path(package_folder("stanza") or "", "_version.py").read_text()
    version = re.search(r"__resources_version__\s*=\s*['\"](.*)['\"]", source)
    if version and package_folder("platformdirs"):
        cache = importlib.import_module("platformdirs").user_cache_dir("stanza", "StanfordNLP", version[1])
        if Path(cache, "resources", "resources.json").is_file():
            return Path(cache, "resources")
    return Path.home() / "stanza_resources"


def stanza_models() -> Iterator[tuple[str, str, str]]:
    files = stanza_folder().glob("*/pos/*.pt") if package_folder("stanza") else []
    for name in sorted({file.parent.parent.name for file in files}):
        yield name, importlib.metadata.version("stanza"), name


def load_stanza(name: str, _language: str) -> Tagger:
    folder = stanza_folder()
    steps = ["tokenize"] + [step for step in ["pos", "lemma", "depparse"] if (folder / name / step).is_dir()]
    model = importlib.import_module("stanza").Pipeline(
        name, str(folder), processors=",".join(steps), tokenize_pretokenized=True, download_method=None, verbose=False
    )
    return lambda sentences, _has_capitals: [
        [Labels(word.lemma, word.upos, word.xpos, word.feats, word.head, word.deprel) for word in sentence.words]
        for sentence in model(sentences).sentences
    ]


LIBRARIES = {
    "hanta": (hanta_models, load_hanta),
    "spacy": (spacy_models, load_spacy),
    "stanza": (stanza_models, load_stanza),
}


def written_words(row: list[str], language: str) -> list[str]:
    """The words that are tagged for a token: "hast du" for "haste", and none for a hesitation."""
    norm = row[MISC].removeprefix("Norm=").replace("\\p", "|") if row[MISC].startswith("Norm=") else row[FORM]
    if language in HESITATIONS and HESITATIONS[language].fullmatch(norm.lower()):
        return []
    words = []
    for word in re.sub("[’ʼ´`]", "'", norm).split() or [row[FORM]]:
        forms = WRITTEN_FORMS.get(language, {})
        # A capital may be that of a sentence's start, but a single one is a letter's name.
        key = word.lower() if word.istitle() and len(word) > 1 or "'" in word else word
        clitic = language in CLITICS and key not in forms and CLITICS[language].fullmatch(word)
        if clitic:
            words += [forms.get(part, part) for part in clitic.groups()]
        else:
            words += forms.get(key, word).split() or [word]
    return [word[:LONGEST_WORD] for word in words]


def line(number: str, form: str, labels: Labels | None) -> str:
    columns = ["_" if value in (None, "") else str(value) for value in labels or [None] * 6]
    return "\t".join([number, form, *columns, "_", "_"]) + "\n"


def answer(rows: list[list[str]], words: list[list[str]], tagged: list[Labels], interjection: str) -> str:
    """One sentence. `words` has those of each row, and `tagged` the labels of them all."""
    starts = list(itertools.accumulate((len(own) or 1 for own in words), initial=1))
    numbers = [0] + [start + index for start, own in zip(starts, words) for index in range(len(own))]
    labels = (one._replace(head=numbers[one.head] if one.head is not None and one.deprel else None) for one in tagged)
    text = ""
    for row, own, start in zip(rows, words, starts):
        parts = [one._replace(lemma=one.lemma or word) for word, one in zip(own, labels)]
        parts = parts or [Labels(row[FORM].lower(), "INTJ", interjection)]
        if len(parts) > 1:
            text += line(f"{start}-{start + len(parts) - 1}", row[FORM], None)
        # The parts get no form, which would become the token's norm.
        for index, one in enumerate(parts):
            text += line(str(start + index), "_" if len(parts) > 1 else row[FORM], one)
    return text + "\n"


def interjection_tag(library: str, language: str) -> str:
    if language == "en" and library != "hanta":
        return "UH"
    return {"de": "ITJ", "en": "ITJ", "nl": "TSW()" if library == "hanta" else "TSW"}.get(language, "")


def serve(library: str, name: str, language: str, out: BinaryIO) -> None:
    tagger, interjection = LIBRARIES[library][1](name, language), interjection_tag(library, language)
    lines = iter(sys.stdin.buffer)
    while text := b"".join(itertools.takewhile(END.__ne__, lines)).decode():
        blocks = [block.split("\n")[1:] for block in text.split("\n\n") if block]
        sentences = [[row.split("\t") for row in block] for block in blocks]
        forms = [row[FORM] for rows in sentences for row in rows]
        has_capitals = sum(form.istitle() for form in forms) * 50 > len(forms)
        for first in range(0, len(sentences), SENTENCES_AT_ONCE):
            batch = sentences[first : first + SENTENCES_AT_ONCE]
            words = [[written_words(row, language) for row in rows] for rows in batch]
            fluent = [list(itertools.chain.from_iterable(own)) for own in words if any(own)]
            tagged = iter(tagger(fluent, has_capitals) if fluent else [])
            out.writelines(
                answer(rows, own, next(tagged) if any(own) else [], interjection).encode()
                for rows, own in zip(batch, words)
            )
            out.flush()
        out.write(END)
        out.flush()


def main() -> None:
    # What a library prints must not get into the answer.
    out, sys.stdout = os.fdopen(os.dup(sys.stdout.fileno()), "wb"), sys.stderr
    os.dup2(2, 1)
    # Ctrl-C reaches the program too, which ends this one.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The program runs several at once.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    if sys.argv[1] != "list":
        return serve(sys.argv[1], sys.argv[2], sys.argv[3], out)
    for library, (models, _) in LIBRARIES.items():
        try:
            out.writelines("\t".join([library, *model]).encode() + b"\n" for model in models())
        except (ImportError, OSError, ValueError, LookupError):
            # A library that is half installed has no models, and does not hide those of the others.
            continue
    out.flush()


if __name__ == "__main__":
    main()
