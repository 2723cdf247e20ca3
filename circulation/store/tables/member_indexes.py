"""Indexes the rows that name a member in long tables, for `members.history_erasure`.

A row leaves these indexes when it is erased. A query must repeat an index's condition to use it.
"""

from typing import Any

from sqlalchemy import Column, Index, TextClause, text

from circulation.store.tables.catalogue import copies
from circulation.store.tables.lending import loans, scans
from circulation.store.tables.library_wide import audit
from circulation.store.tables.terminals import requests


def _index(condition: str, *columns: Column[Any]) -> TextClause:
    where = text(condition)
    name = f"trace_in_{columns[0].table.name}_{columns[0].name}"
    Index(name, *columns, sqlite_where=where, postgresql_where=where)
    return where


def _tagged(column: Column[Any], *others: Column[Any], also: str = "") -> TextClause:
    return _index(f"substr({column.name}, 1, 7) = 'member:'{also}", column, *others)


DONE_BY_MEMBER = _tagged(audit.c.done_by, audit.c.done_at)
ABOUT_MEMBER = _index("substr(record, 1, 8) = 'members:'", audit.c.record, audit.c.done_at)
SHELVED_BY_MEMBER = _tagged(copies.c.status_by, also=" AND status != 'on_loan'")
CLOSED_BY_MEMBER = _tagged(loans.c.closed_by, loans.c.closed_at)
SCANNED_BY_MEMBER = _tagged(scans.c.scanned_by)
_index("member_id IS NOT NULL", scans.c.member_id)
_index("member_id IS NOT NULL", requests.c.member_id)
