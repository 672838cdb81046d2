"""Search transcripts of spoken language.

    corpus = corpus_search.open("talks")
    hits = corpus.search("lemma=sehr within 3 pos=ADJ")
    hits.sort("right").to_pandas()
    hits.freq("speaker.sex")

`corpus_search.dask` does the same on a cluster.
"""

from ._corpus import Corpus, open
from ._errors import CorpusWarning, DamagedIndexError, Error, QueryError, QueryWarning
from ._hits import Hits
from ._native import VERSION as __version__
from ._tables import Table

__all__ = [
    "Corpus",
    "CorpusWarning",
    "DamagedIndexError",
    "Error",
    "Hits",
    "QueryError",
    "QueryWarning",
    "Table",
    "__version__",
    "open",
]
