"""Rows and their ways into data frames."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import _arrow, _display

if TYPE_CHECKING:
    import pandas
    import polars
    import pyarrow


def _require(library: str) -> Any:
    try:
        return import_module(library)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(f"this needs {library}: pip install {library}", name=library) from error


class Rows(ABC):
    @abstractmethod
    def _batches(self) -> Iterator["pyarrow.RecordBatch"]:
        """In order."""

    def __iter__(self) -> Iterator[dict[str, Any]]:
        for batch in self._batches():
            yield from batch.to_pylist()

    def to_arrow(self) -> "pyarrow.Table":
        """All rows, with the columns of `corpus-query --format csv`."""
        return _arrow.table(self._batches())

    def to_pandas(self) -> "pandas.DataFrame":
        """All rows as a pandas frame. Texts and lists stay in Arrow's memory."""
        types = _arrow.pandas_types(_require("pandas"))
        return self.to_arrow().to_pandas(types_mapper=types.get)

    def to_polars(self) -> "polars.DataFrame":
        """All rows as a Polars frame."""
        return _require("polars").from_arrow(self.to_arrow(), rechunk=False)


class Table(Rows):
    """Frequencies, collocates or keywords: a dict for each value, the highest ranked first."""

    __module__ = "corpus_search"

    def __init__(self, table: "pyarrow.Table") -> None:
        self._table = table

    def _batches(self) -> Iterator["pyarrow.RecordBatch"]:
        yield from self._table.to_batches()

    def to_arrow(self) -> "pyarrow.Table":
        """All rows, with the columns of `corpus-query --format csv`."""
        return self._table

    def __len__(self) -> int:
        return len(self._table)

    def __repr__(self) -> str:
        return f"<Table: {len(self):,} rows of {', '.join(self._table.column_names)}>"

    def _repr_html_(self) -> str:
        return _display.table(self._table.column_names, self._table[: _display.FIRST_ROWS].to_pylist(), len(self))
