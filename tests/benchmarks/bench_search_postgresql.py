"""The queries of `search`, in the large library on PostgreSQL. It has no Chinese titles."""

import gc
from contextlib import closing
from dataclasses import replace

from circulation.catalogue.search.index import IndexEntry
from tests.benchmarks.bench_search import Catalogue, measure
from tests.benchmarks.big_postgres import BigPostgres, opened
from tests.circulation.plain_sql import query


def catalogue_of(library):
    [(titles,)] = query(library, "SELECT count(*) FROM titles")
    catalogue = Catalogue(titles)
    some = query(library, "SELECT id, name, authors FROM titles WHERE mod(id, 200) = 1 ORDER BY id")
    catalogue.sample = [IndexEntry(*title, subjects=()) for title in some]
    return catalogue


def run(folder, quick):
    size = 0.01 if quick else 1
    with BigPostgres(size) as postgres, closing(opened(folder, postgres.library)) as library:
        catalogue = catalogue_of(library)
        gc.freeze()
        try:
            for figure in measure(library.terminal(), catalogue):
                yield replace(figure, work=f"{figure.work}, on PostgreSQL")
        finally:
            gc.unfreeze()
