"""Who looks for the hits. `corpus_search.dask` has another."""

from . import _native
from ._request import Request


class Searcher:
    """Searches in this process."""

    def __init__(self, index: _native.Index) -> None:
        self.index = index

    def count(self, request: Request) -> int:
        return self.index.count(request.json)

    def parts(self, request: Request) -> list[bytes] | None:
        """The hits or counts of each shard, if they are not left to the index."""
        return None

    def rows(self, request: Request) -> _native.Rows:
        return self.index.rows(request.json, self.parts(request))
