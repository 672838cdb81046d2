"""The hits of a query, which are searched when they are used."""

import operator
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _arrow, _display
from ._collections import Action, Codes, changes, pairs
from ._errors import QueryError, warn
from ._request import Request, StrPath, absolute, names, text, whole_number
from ._searcher import Searcher
from ._tables import Rows, Table

if TYPE_CHECKING:
    import pyarrow


class Hits(Rows):
    """A lazy sequence of hits, each a dict. Methods give new hits, and leave these as they are.

    Hits are first filtered, then sampled, sorted and sliced.
    """

    __module__ = "corpus_search"

    def __init__(self, searcher: Searcher, request: Request, all_hits: int | None = None) -> None:
        self._searcher, self._request, self._all_hits = searcher, request, all_hits

    def _with(self, **changes: Any) -> "Hits":
        return Hits(self._searcher, self._request.replace(**changes), self._all_hits)

    def _whole(self, action: str) -> Request:
        if self._request.is_sliced:
            raise QueryError(f"a slice of hits cannot be {action}. Take the slice last")
        return self._request

    def _batches(self) -> Iterator["pyarrow.RecordBatch"]:
        return map(_arrow.batch, self._searcher.rows(self._request))

    def __len__(self) -> int:
        request = self._request
        # A collection may have changed since the last count.
        if self._all_hits is None or self._searcher.index.uses_collections(request.json):
            self._all_hits = self._searcher.count(request)
        drawn = self._all_hits if request["sample"] is None else min(self._all_hits, request["sample"])
        return len(range(drawn)[request["offset"] :][: request["limit"]])

    @overload
    def __getitem__(self, index: int) -> dict[str, Any]: ...
    @overload
    def __getitem__(self, index: slice) -> "Hits": ...
    def __getitem__(self, index: int | slice) -> "dict[str, Any] | Hits":
        if not isinstance(index, slice):
            number = operator.index(index)
            number += len(self) if number < 0 else 0
            hit = next(iter(self[number : number + 1]), None) if number >= 0 else None
            if hit is None:
                raise IndexError(f"there is no hit {index} among {len(self)}")
            return hit
        if index.step not in (None, 1):
            raise QueryError("a slice of hits has no step. Use sample() to thin them out")
        # Hits are counted only if an index is reckoned from their end.
        from_end = any(end is not None and end < 0 for end in (index.start, index.stop))
        limit = self._request["limit"]
        start, stop, _ = index.indices(len(self) if from_end else 2**62 if limit is None else limit)
        is_open = index.stop is None and limit is None
        offset = (self._request["offset"] or 0) + start
        return self._with(offset=offset, limit=None if is_open else max(stop - start, 0))

    def having(self, key: str, value: str) -> "Hits":
        """Keeps the hits that `freq(key)` counts under this value. The empty value keeps those without one."""
        request = self._whole("filtered")
        if request["sample"] is not None:
            raise QueryError("a sample cannot be filtered. Draw the sample last")
        request = request.replace(having=[*(request["having"] or ()), (text("key", key), text("value", value))])
        self._searcher.index.prepare(request.json)
        return Hits(self._searcher, request)

    def sort(self, key: str, *keys: str) -> "Hits":
        """Sorts by keys such as `right`, `left1:pos`, `speaker.age` or `time`. Ties keep their order."""
        hits = self._with(sort=(*names("a key", (key, *keys)), *(self._whole("sorted")["sort"] or ())))
        self._searcher.index.prepare(hits._request.json)
        return hits

    def sample(self, size: int, *, seed: int = 1) -> "Hits":
        """Draws hits at random. The same seed draws the same ones everywhere, also in `corpus-query`."""
        if self._whole("sampled")["sample"] is not None:
            raise QueryError("these hits are a sample already. A smaller one with the same seed is a part of it")
        return self._with(sample=whole_number("size", size), seed=whole_number("seed", seed))

    def _table(self, **task: Any) -> Table:
        rows = self._searcher.rows(self._whole("counted").replace(sort=(), columns=None, **task))
        return Table(_arrow.table(map(_arrow.batch, rows)))

    def freq(
        self,
        key: str,
        *keys: str,
        by: str | Iterable[str] = (),
        bins: str | Iterable[float | str] | None = None,
        measure: str | Iterable[str] = (),
    ) -> Table:
        """Counts the hits by keys such as `lemma`, `left1:pos` or `speaker.sex`, the most frequent first.

        Args:
            by: The keys of groups. The table then has a row for each group and value, with its share.
            bins: Edges such as `[30, 65]`, or `"year"` or `"month"`, for the first key of `by`, else for `key`.
            measure: Keys with numbers, such as `duration`, whose mean, median and standard deviation are added.
        """
        return self._table(
            freq=names("a key", (key, *keys)),
            by=",".join(names("by", by)) or None,
            bins=bins if bins is None or isinstance(bins, str) else [str(edge) for edge in bins],
            measure=names("measure", measure),
        )

    def collocates(self, attribute: str = "lemma", *, window: int = 3, by: Literal["deprel"] | None = None) -> Table:
        """Scores the words that are at most `window` words from a hit, or with `by` its heads and dependents."""
        return self._table(
            collocates=text("attribute", attribute), window=whole_number("window", window, bits=32), by=by
        )

    def keywords(self, key: str = "lemma") -> Table:
        """Compares the hits in the subcorpus that `where` names with those in the rest."""
        return self._table(keywords=text("key", key))

    def export(
        self,
        path: StrPath,
        *,
        format: Literal["csv", "tsv", "xlsx", "jsonl", "html", "kwic", "transcript", "docx"] | None = None,
        raw: bool = False,
        delimiter: str | None = None,
        decimal_comma: bool = False,
    ) -> None:
        """Writes the hits as `corpus-query --output` does: whole or not at all, and never over a source.

        Args:
            path: Its extension tells the format, unless that is given.
            raw: CSV or TSV for R and pandas, without what protects and helps a spreadsheet.
            delimiter: The character between the fields of CSV, such as `;`.
            decimal_comma: For Excel in German or French: numbers as `1,5`, and `;` between the fields of CSV.
        """
        request = self._request.replace(raw=bool(raw), delimiter=delimiter, **{"decimal-comma": bool(decimal_comma)})
        warn(self._searcher.index.export(request.json, self._searcher.parts(request), absolute(path), format))

    def collect(self, name: str, *, codes: Codes | None = None, action: Action = "add") -> dict[str, Any]:
        """Adds the hits to a collection, which is made if it is new. Gives what has changed.

        Args:
            codes: Are set on all of these hits. The value `None` removes a code.
            action: `drop` notes them as false hits, `keep` takes dropped ones back, and `delete` forgets them.
        """
        return changes(self._searcher.index.collect(self._request.json, text("name", name), action, pairs(codes)))

    def __repr__(self) -> str:
        return f"<Hits: {len(self):,} for {self._request['query']!r}>"

    def _repr_html_(self) -> str:
        # A slice is shown whole, within reason: it is how users ask for more lines.
        shown = _display.FIRST_ROWS if self._request["limit"] is None else _display.MOST_ROWS
        return _display.concordance(list(iter(self[:shown])), len(self))
