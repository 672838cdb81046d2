"""The arguments and results of the methods for collections."""

import json
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from ._errors import QueryWarning, warn
from ._request import text, whole_number

Action = Literal["add", "keep", "drop", "delete"]
Codes = Mapping[str, str | None]
Selection = Literal["all", "kept", "dropped", "lost"] | int | Iterable[int]


def pairs(codes: Codes | None) -> list[tuple[str, str]]:
    """A number is refused, since 7 may have been `007`."""
    return [
        (text("the name of a code", name), "" if value is None else text(f"the code {name}", value))
        for name, value in (codes or {}).items()
    ]


def selection(items: Selection) -> str:
    if isinstance(items, str):
        return items
    numbers = items if isinstance(items, Iterable) else [items]
    return ",".join(str(whole_number("an item", number, bits=31)) for number in numbers)


def changes(answer: str) -> dict[str, Any]:
    made: dict[str, Any] = json.loads(answer)
    warn(f"Not used: {cause}." for cause in made["unused"])
    warn(made["notes"], QueryWarning)
    return made
