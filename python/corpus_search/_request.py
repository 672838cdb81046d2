"""What is wanted of an index. The extension module reads these fields."""

import operator
import os
from collections.abc import Iterable
from dataclasses import dataclass

from ._errors import QueryError

StrPath = str | os.PathLike[str]


@dataclass(frozen=True)
class Request:
    query: str
    where: str | None
    scope: str
    strategy: str
    skip: list[str]
    lists: dict[str, list[str]]
    context: str
    columns: list[str] | None
    sample: tuple[int, int] | None = None
    sort: tuple[str, ...] = ()
    offset: int = 0
    limit: int | None = None
    freq: list[str] | None = None
    collocates: tuple[str, int] | None = None
    keywords: str | None = None

    @property
    def is_sliced(self) -> bool:
        return self.offset > 0 or self.limit is not None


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
