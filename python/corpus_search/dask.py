"""A corpus in shards, built and searched by the workers of a Dask cluster.

    corpus = corpus_search.dask.build("talks", "shards", shards=16, client=client)
    corpus.search("lemma=sehr").freq("speaker.sex")

The client and all workers must see the transcripts and the shards under the same paths. Results
are exactly those of one index.
"""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from typing import Any, TypeVar

try:
    from distributed import Client, get_client
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("this needs Dask: pip install 'dask[distributed]'", name=error.name) from error

from . import _native
from ._corpus import Corpus
from ._errors import Error, warn
from ._request import Request, StrPath, Tag, absolute, existing, whole_number
from ._searcher import Searcher

__all__ = ["build", "open"]

_Result = TypeVar("_Result")

_SHARDS_KEPT_OPEN = 256
_LEAST_MEMORY = 16


@dataclass(frozen=True)
class _Build:
    paths: list[str]
    metadata: list[str]
    tag: Tag
    tagger: str | None
    annotations: str | None
    memory: int
    shards: int


def build(
    transcripts: StrPath | Iterable[StrPath],
    folder: StrPath,
    *,
    shards: int,
    client: Client | None = None,
    metadata: StrPath | Iterable[StrPath] = (),
    tag: Tag = None,
    tagger: str | None = None,
    annotations: StrPath | None = None,
    memory: int = 1000,
) -> Corpus:
    """Builds the shards on the workers, or brings them up to date, and opens them.

    Args:
        transcripts: Folders or files.
        folder: It gets an ordinary index for each shard, named 1, 2 and so on.
        shards: How many. A few for each worker keep all of them busy.
        client: By default the current one.
        metadata: Tables, Coma files or person lists.
        tag: As for `corpus_search.open`. Each worker needs the same taggers.
        tagger: A command that adds lemmas and tags, and that each worker can run.
        annotations: A folder with a tagged TCF or CoNLL-U file, or an aligner's TextGrid, for each transcript.
        memory: Megabytes for the build of each shard.
    """
    if whole_number("shards", shards, bits=32) < 1 or whole_number("memory", memory, bits=32) < _LEAST_MEMORY:
        raise ValueError(f"a build needs at least 1 shard, and {_LEAST_MEMORY} megabytes of memory")
    if tag and tagger is not None:
        raise ValueError("give either tag or tagger")
    client, folder = client or get_client(), absolute(folder)
    tagged = None if annotations is None else existing(annotations)
    job = _Build(_paths(transcripts), _paths(metadata), tag, tagger, tagged, memory, shards)
    numbers = range(1, shards + 1)
    _refuse_other_content(folder, {str(number) for number in numbers})
    notes = _run(client, _build_shard, [(job, number, os.path.join(folder, str(number))) for number in numbers])
    warn(chain.from_iterable(notes))
    corpus = open(folder, client=client)
    if corpus.transcripts == 0:
        raise Error(f"no transcript could be read in {', '.join(job.paths)}")
    return corpus


def open(path: StrPath, *more: StrPath, client: Client | None = None, collections: StrPath | None = None) -> Corpus:
    """Opens a folder of shards, or any indexes, to be searched by the workers as one.

    Args:
        client: By default the current one.
        collections: Their folder. A search that names a collection runs on the client, which sees all shards.
    """
    paths = [existing(each) for each in (path, *more)]
    for each in paths:
        if _native.index_folders(each) is None:
            raise Error(f"{each} is neither an index nor a folder of finished shards. Run corpus_search.dask.build")
    return Corpus(_Cluster(_native.open(paths), client or get_client()), collections)


def _paths(given: StrPath | Iterable[StrPath]) -> list[str]:
    return [existing(path) for path in ([given] if isinstance(given, (str, os.PathLike)) else given)]


def _refuse_other_content(folder: str, shards: set[str]) -> None:
    names = os.listdir(folder) if os.path.exists(folder) else []
    if others := sorted(name for name in names if name not in shards and not name.startswith(".")):
        raise Error(f"{folder} holds {others[0]}, which is not one of {len(shards)} shards. Name a new folder")


class _Cluster(Searcher):
    """The workers search and count. The client, which has all shards open, merges what they send."""

    def __init__(self, index: _native.Index, client: Client) -> None:
        super().__init__(index)
        self._client = client
        catalog = index.catalog()
        self._shards = [(str(path), commit, catalog) for path, commit in index.shards()]

    def _ask(self, task: Callable[..., _Result], request: Request) -> list[_Result]:
        return _run(self._client, task, [(request.json, *shard) for shard in self._shards])

    def count(self, request: Request) -> int:
        if self.index.uses_collections(request.json):
            return super().count(request)
        return sum(self._ask(_count_in_shard, request))

    def parts(self, request: Request) -> list[bytes] | None:
        return None if self.index.uses_collections(request.json) else self._ask(_search_shard, request)


def _run(client: Any, task: Callable[..., _Result], calls: list[tuple[Any, ...]]) -> list[_Result]:
    """Each task can be repeated, so Dask may give those of a lost worker to another."""
    futures = client.map(
        _in_same_version, [_Call(task, arguments) for arguments in calls], key=task.__name__.strip("_"), pure=False
    )
    try:
        return list(client.gather(futures))
    except BaseException:
        client.cancel(futures)
        raise


class _Call:
    """A plain class, as Dask would take tuples and dataclasses apart in search of its own tasks."""

    def __init__(self, task: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        self.task, self.arguments, self.version = task, arguments, _native.VERSION


def _in_same_version(call: _Call) -> Any:
    if call.version != _native.VERSION:
        raise Error(f"a worker has corpus-search {_native.VERSION}, and the client {call.version}. Install the same")
    return call.task(*call.arguments)


@lru_cache(maxsize=_SHARDS_KEPT_OPEN)
def _shard(path: str, commit: str, catalog: bytes) -> _native.Index:
    return _native.open_shard(path, commit, catalog)


def _build_shard(job: _Build, number: int, folder: str) -> list[str]:
    return _native.build(job, number, folder)


def _count_in_shard(request: str, path: str, commit: str, catalog: bytes) -> int:
    return _shard(path, commit, catalog).count(request)[0]


def _search_shard(request: str, path: str, commit: str, catalog: bytes) -> bytes:
    return _shard(path, commit, catalog).partial_answer(request)
