"""Who looks for the hits. `corpus_search.dask` has another."""

from collections.abc import Iterator

from . import _native
from ._errors import QueryWarning, warn
from ._request import Request


class Searcher:
    """Searches in this process."""

    def __init__(self, index: _native.Index) -> None:
        self.index = index

    def count(self, request: Request) -> int:
        count, notes = self.index.count(request.json)
        warn(notes, QueryWarning)
        return count

    def parts(self, request: Request) -> list[bytes] | None:
        """The hits or counts of each shard, if they are not left to the index."""
        return None

    def rows(self, request: Request) -> Iterator[_native.Batch]:
        for batch in self.index.rows(request.json, self.parts(request)):
            warn(batch.notes, QueryWarning)
            yield batch
