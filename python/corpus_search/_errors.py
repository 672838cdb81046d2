"""Exceptions and warnings."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class Error(Exception):
    """A corpus could not be opened, indexed or searched."""

    __module__ = "corpus_search"


class QueryError(Error, ValueError):
    """A query, an option or a key was refused.

    If the fault has a location, it is `query[start:end]`, where `query` is the query or the `where`
    condition, in NFC. Otherwise these three are None.
    """

    __module__ = "corpus_search"

    def __init__(
        self, message: str, query: str | None = None, start: int | None = None, end: int | None = None
    ) -> None:
        super().__init__(message)
        self.query, self.start, self.end = query, start, end


class DamagedIndexError(Error):
    """A file of the index is missing or altered. Build the index again."""

    __module__ = "corpus_search"


class CorpusWarning(UserWarning):
    """Results may not be what you expect: a file was unreadable, or the index is outdated."""

    __module__ = "corpus_search"


class QueryWarning(UserWarning):
    """How a query was understood, where that may surprise."""

    __module__ = "corpus_search"


def warn(notes: Iterable[str], category: type[Warning] = CorpusWarning) -> None:
    """Warns at the user's own line."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for note in dict.fromkeys(notes):
        warnings.warn(note, category, stacklevel=level)
