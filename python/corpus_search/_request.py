"""What is wanted of an index."""

import json
import operator
import os
from collections.abc import Iterable
from typing import Any, Literal

from ._errors import QueryError

StrPath = str | os.PathLike[str]
Tag = bool | Literal["hanta", "spacy", "stanza"] | None


class Request:
    """A query and the options that were given, under their names in `corpus-query`."""

    def __init__(self, **options: Any) -> None:
        self._options = options

    def __getitem__(self, name: str) -> Any:
        return self._options.get(name)

    def replace(self, **changes: Any) -> "Request":
        return Request(**self._options | changes)

    @property
    def json(self) -> str:
        return json.dumps(self._options, ensure_ascii=False)

    @property
    def is_sliced(self) -> bool:
        return bool(self["offset"]) or self["limit"] is not None


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    return value


def names(what: str, given: str | Iterable[str]) -> list[str]:
    """As on the command line, commas separate names too."""
    items = [given] if isinstance(given, str) else given
    return [name.strip() for item in items for name in text(what, item).split(",")]


def whole_number(name: str, value: int, bits: int = 64) -> int:
    if not 0 <= operator.index(value) < 2**bits:
        raise QueryError(f"{name} must be from 0 to {2**bits - 1}, not {value}")
    return operator.index(value)


def absolute(path: StrPath) -> str:
    """A notebook may change its folder later, and a worker has another."""
    return os.path.join(os.getcwd(), os.path.expanduser(path)).removesuffix(os.sep + os.curdir)


def existing(path: StrPath) -> str:
    os.stat(absolute(path))
    return absolute(path)
