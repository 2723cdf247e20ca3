from collections import defaultdict
from collections.abc import Iterable

from sqlalchemy import select

from circulation import versions
from circulation.engine import bulk
from circulation.engine.credentials import library_key
from circulation.engine.rows import AnyRow
from circulation.engine.work import Refused, Work
from circulation.operations.replica import (
    MOST_CHANGES,
    MOST_EYES,
    WHOLE_POLICY,
    Changes,
    GetTerms,
    ReadChanges,
    ReadRows,
    Rows,
    Terms,
)
from circulation.refusals import Code
from circulation.rules.older_policy import for_any_release, for_protocol
from circulation.store import feed
from circulation.store.replicated import REPLICATED, enum_columns
from circulation.store.tables import library


def get_terms(work: Work, request: GetTerms) -> Terms:
    try:
        key = library_key(work).hex()
    except Refused:
        key = ""  # cards work all the same
    uid = work.db.execute(select(library.c.uid)).scalar_one()
    return Terms(uid, work.now, str(work.zone), work.pin_required, work.ways.eye, key)


def read_rows(work: Work, request: ReadRows) -> Rows:
    _must_be_replicated(request.table)
    query = REPLICATED[request.table]
    row_id = query.selected_columns[0]
    limit = min(request.limit, MOST_EYES) if request.table == "eyes" else request.limit
    page = query.where(row_id > request.after).order_by(row_id).limit(limit)
    return _rows(work, request.table, work.db.execute(page))


def read_changes(work: Work, request: ReadChanges) -> Changes:
    changed = feed.since(work.db, request.cursor, MOST_CHANGES)
    if changed is None or sum(table == "eyes" for table, _ in changed) > 2 * MOST_EYES:
        return Changes(feed.cursor(work.db), True, {}, [])
    ids: dict[str, list[int]] = defaultdict(list)
    for table, row_id in {*changed, *request.touched}:
        _must_be_replicated(table)
        ids[table].append(row_id)
    queries = {table: REPLICATED[table] for table in ids}
    found = [
        _rows(work, table, bulk.among(work.db, query, query.selected_columns[0], ids[table]))
        for table, query in queries.items()
    ]
    return Changes(feed.cursor(work.db), False, dict(ids), found)


def _rows(work: Work, table: str, found: Iterable[AnyRow]) -> Rows:
    columns, rows = list(REPLICATED[table].selected_columns.keys()), list(map(list, found))
    if table == "library":
        policy = columns.index("policy")
        columns.append(WHOLE_POLICY)
        for row in rows:
            row.append(for_protocol(row[policy], work.caller.protocol))
            row[policy] = for_any_release(row[policy])
    if work.caller.protocol < versions.PROTOCOL:
        for place, kind in enum_columns(table, columns):
            older = {new: versions.older_value(kind, new, work.caller.protocol) for new in kind}
            for row in rows:
                row[place] = older.get(row[place])
    return Rows(table, columns, rows)


def _must_be_replicated(table: str) -> None:
    if table not in REPLICATED:
        why = f"table: should be one of {', '.join(REPLICATED)}"
        raise Refused(Code.INVALID, why, field="table")
