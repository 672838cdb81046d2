"""An open corpus."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal

from . import _native
from ._collections import Action, Codes, Selection, changes, pairs, selection
from ._errors import QueryWarning, warn
from ._hits import Hits
from ._request import Request, StrPath, Tag, absolute, existing, names, text
from ._searcher import Searcher

_LATEST_COMMITS: dict[Path, str] = {}


class Corpus:
    """Indexed transcripts, as they were when they were opened. Get one from `open`."""

    __module__ = "corpus_search"

    transcripts: int
    tokens: int
    words: int

    def __init__(self, searcher: Searcher, collections: StrPath | None = None) -> None:
        if collections is not None:
            searcher.index.keep_collections_in(absolute(collections))
        self._searcher = searcher
        self.transcripts, self.tokens, self.words = searcher.index.size()
        _LATEST_COMMITS.update(searcher.index.shards())
        warn(searcher.index.notes() + self._warnings())

    def _warnings(self) -> list[str]:
        index = self._searcher.index
        # Whoever has opened a newer state knows that this one is older.
        is_latest = all(_LATEST_COMMITS[folder] == commit for folder, commit in index.shards())
        return index.gaps() + (index.staleness() if is_latest else [])

    def search(
        self,
        query: str,
        *,
        where: str | None = None,
        scope: Literal["turn", "speaker", "transcript"] = "turn",
        skip: str | Iterable[str] = (),
        strategy: Literal["standard", "longest", "shortest", "all"] = "standard",
        lists: Mapping[str, Iterable[str]] | None = None,
        context: int | str = 8,
        columns: str | Iterable[str] | None = None,
        pitch_range: tuple[float, float] | None = None,
    ) -> Hits:
        """Checks a query. Nothing is searched until its hits are used.

        Args:
            query: What to find, such as `lemma=sehr within 3 pos=ADJ`.
            where: A subcorpus, such as `speaker.sex="f" & transcript.date>=2010`.
            scope: What a phrase or a distance may run through.
            skip: Kinds of token that the query does not see, such as `pause` or `nonwords`.
            strategy: Which matches become hits.
            lists: The words that each `$name` in the query stands for.
            context: Tokens on each side of a hit; or seconds, as in `3s`; or a layer, such as `u` or `seg`.
            columns: Attributes, span layers and metadata, instead of `norm`, `lemma` and `pos`.
            pitch_range: The lowest and highest pitch to look for, in Hz, instead of a range fitted to each speaker.

        Raises:
            QueryError: It shows where the mistake is.
        """
        request = Request(
            query=text("query", query),
            where=None if where is None else text("where", where),
            scope=text("scope", scope),
            strategy=text("strategy", strategy),
            skip=names("skip", skip),
            list={name.removeprefix("$"): _entries(name, words) for name, words in (lists or {}).items()},
            context=str(context),
            columns=None if columns is None else names("columns", columns),
            **{"pitch-range": None if pitch_range is None else "-".join(map(str, pitch_range))},
        )
        notes, has_cut = self._searcher.index.prepare(request.json)
        warn(self._warnings())
        warn(notes, QueryWarning)
        # `cut` keeps the first hits of the whole corpus, which no shard can know.
        return Hits(Searcher(self._searcher.index) if has_cut else self._searcher, request)

    def collections(self) -> list[dict[str, Any]]:
        """Each collection with its `name`, its `codes`, and how many `items` count, are `dropped` and are `lost`."""
        return list(json.loads(self._searcher.index.collections()))

    def items(self, name: str, items: Selection = "all") -> list[dict[str, Any]]:
        """Items of a collection, each with its number `item`, its `status`, its words and its `codes`."""
        return list(json.loads(self._searcher.index.items(text("name", name), selection(items))))

    def edit_items(
        self, name: str, items: Selection, *, codes: Codes | None = None, action: Action = "add"
    ) -> dict[str, Any]:
        """Like `Hits.collect`, for items of a collection. So it also reaches the lost and the dropped."""
        return changes(self._searcher.index.edit_items(text("name", name), selection(items), action, pairs(codes)))

    def import_table(
        self, path: StrPath, name: str, *, drop_missing: bool = False, clear_empty: bool = False
    ) -> dict[str, Any]:
        """Takes an exported CSV, TSV or XLSX file into a collection. The columns that you added become codes.

        Args:
            drop_missing: Drops the items that the table has no row for.
            clear_empty: Lets an empty cell remove the item's code.
        """
        index = self._searcher.index
        return changes(index.import_table(existing(path), text("name", name), bool(drop_missing), bool(clear_empty)))

    def __repr__(self) -> str:
        return f"<Corpus: {self.transcripts:,} transcripts, {self.tokens:,} tokens, {self.words:,} words>"


def _entries(name: str, words: Iterable[str]) -> list[str]:
    if isinstance(words, str):
        raise TypeError(f"the list {name} must be a list of words, not a str")
    return [text(f"each entry of the list {name}", word) for word in words]


def open(path: StrPath, *more: StrPath, tag: Tag = None, collections: StrPath | None = None) -> Corpus:
    """Opens an index, a folder with a `corpus.index`, or a folder of shards; several are searched as one.

    Any other folder or file holds transcripts. Their index is kept in your cache folder, and is
    brought up to date now.

    Args:
        tag: True adds lemmas and tags to transcripts, and the name of a library uses only that one.
            The index remembers it, until this is False.
        collections: Their folder, if it is not `corpus.collections` in the corpus folder.
    """
    return Corpus(Searcher(_native.open([existing(each) for each in (path, *more)], tag)), collections)
