from contextlib import closing
from dataclasses import dataclass
from typing import NamedTuple

import pytest
from sqlalchemy import select

from circulation.store.database import Store
from circulation.store.prepared import Query, read
from circulation.store.tables import copies
from circulation.terms import CopyStatus


class Labelled(NamedTuple):
    status: CopyStatus
    barcode: str


@dataclass
class Numbered:
    barcode: str
    id: int


def test_fields_are_filled_by_name_and_converted(library):
    library.copy(barcode="BOOK")
    with closing(Store.open(library.url)) as store, store.reading() as db:
        for expected in Labelled(CopyStatus.AVAILABLE, "BOOK"), Numbered("BOOK", 1):
            assert read(db, type(expected), select(copies)) == [expected]
            assert Query(type(expected), select(copies)).one(db, {}) == expected
        assert Query(Labelled, select(copies)).one(db, {}).status is CopyStatus.AVAILABLE


def test_a_field_with_no_column_is_refused_when_the_query_is_made():
    with pytest.raises(KeyError, match="status"):
        Query(Labelled, select(copies.c.barcode))
