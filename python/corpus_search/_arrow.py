"""The extension module's buffers as Arrow arrays, without a copy."""

from collections.abc import Iterable
from typing import Any

import pyarrow

from . import _native

TYPES = {
    "text": pyarrow.large_string(),
    "list": pyarrow.large_list(pyarrow.large_string()),
    "count": pyarrow.int64(),
    "number": pyarrow.float64(),
    "flag": pyarrow.bool_(),
}


def batch(source: _native.Batch) -> pyarrow.RecordBatch:
    return pyarrow.RecordBatch.from_arrays([_array(source, *column) for column in source.columns()], source.names)


def _array(source: _native.Batch, kind: str, extents: list[tuple[int, int]]) -> pyarrow.Array:
    # Each buffer holds on to the batch that owns its memory.
    buffers = [pyarrow.foreign_buffer(at, size, source) if size else pyarrow.allocate_buffer(0) for at, size in extents]
    if kind != "list":
        return pyarrow.Array.from_buffers(TYPES[kind], source.rows, buffers)
    item_count = buffers[2].size // TYPES["count"].byte_width - 1
    items = pyarrow.Array.from_buffers(TYPES["text"], item_count, [None, *buffers[2:]])
    return pyarrow.Array.from_buffers(TYPES[kind], source.rows, buffers[:2], children=[items])


def table(batches: Iterable[pyarrow.RecordBatch]) -> pyarrow.Table:
    """The first batch only gives the columns."""
    empty, *others = batches
    return pyarrow.Table.from_batches(others or [empty])


def pandas_types(pandas: Any) -> dict[pyarrow.DataType, Any]:
    """Types that need no Python object for each cell, and that do not depend on whether one is missing."""
    types = {
        TYPES["list"]: pandas.ArrowDtype(TYPES["list"]),
        TYPES["count"]: pandas.Int64Dtype(),
        TYPES["flag"]: pandas.BooleanDtype(),
    }
    if pandas.__version__.startswith("2."):
        types[TYPES["text"]] = pandas.StringDtype("pyarrow")
    return types
