"""Handles a kiosk's requests for the rows and changes that make its replica."""

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime

from sqlalchemy import select

from circulation import versions
from circulation.engine import bulk
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.engine.rows import AnyRow
from circulation.fleet import kiosk_secrets
from circulation.members.signin.credentials import library_key
from circulation.operations.replica import (
    MOST_CHANGES,
    MOST_EYES,
    WHOLE_POLICY,
    WITHHELD,
    Changes,
    GetTerms,
    ReadChanges,
    ReadRows,
    Rows,
    Terms,
)
from circulation.policies.other_releases import for_any_release, for_protocol
from circulation.refusals import Code
from circulation.security.keys import seal_to
from circulation.store import feed
from circulation.store.replicated import REPLICATED, enum_columns
from circulation.store.tables import library
from circulation.terms import Claim, OfflinePins

_FOR_EVER = datetime(2999, 1, 1, tzinfo=UTC)


@handles(GetTerms)
def get_terms(ctx: OperationContext, request: GetTerms) -> Terms:
    trust = kiosk_secrets.trust(ctx)
    try:
        key = library_key(ctx).hex() if trust.gets_secrets else ""
    except Refused:
        key = ""  # cards work all the same
    uid = ctx.db.execute(select(library.c.uid)).scalar_one()
    terms = Terms(uid, ctx.now, str(ctx.zone), ctx.pin_required, ctx.capabilities.eye, key)
    if key and trust.public_key:
        terms = replace(terms, key="", sealed=seal_to(trust.public_key, key))
    return replace(terms, claim=trust.claim, holds_claim=bool(trust.public_key))


@handles(ReadRows)
def read_rows(ctx: OperationContext, request: ReadRows) -> Rows:
    _must_be_replicated(request.table)
    query = REPLICATED[request.table]
    row_id = query.selected_columns[0]
    limit = min(request.limit, MOST_EYES) if request.table == "eyes" else request.limit
    page = query.where(row_id > request.after).order_by(row_id).limit(limit)
    return _rows(ctx, request.table, ctx.db.execute(page))


@handles(ReadChanges)
def read_changes(ctx: OperationContext, request: ReadChanges) -> Changes:
    scope, (cursor, bar, earlier_scope) = _scope(ctx), request.cursor.partition("|")
    changed = feed.since(ctx.db, cursor, MOST_CHANGES) if bar + earlier_scope == scope else None
    ctx.has_gone_back = changed is None and feed.shows_lost_history(ctx.db, cursor)
    if changed is None or sum(table == "eyes" for table, _ in changed) > 2 * MOST_EYES:
        return Changes(feed.cursor(ctx.db) + scope, True, {}, [])
    ids: dict[str, list[int]] = defaultdict(list)
    for table, row_id in {*changed, *request.touched}:
        _must_be_replicated(table)
        ids[table].append(row_id)
    queries = {table: REPLICATED[table] for table in ids}
    found = [
        _rows(ctx, table, bulk.among(ctx.db, query, query.selected_columns[0], ids[table]))
        for table, query in queries.items()
    ]
    return Changes(feed.cursor(ctx.db) + scope, False, dict(ids), found)


def _scope(ctx: OperationContext) -> str:
    """Ends a cursor, so that a replica is made afresh when the secrets that it may hold change."""
    trust, pins = kiosk_secrets.trust(ctx), ctx.policy.offline.pins
    if trust.claim is Claim.UNCLAIMED and pins is OfflinePins.ALL:
        return ""
    return f"|{ctx.caller.protocol} {pins if trust.gets_secrets else 'nothing'}"


def _rows(ctx: OperationContext, table: str, found: Iterable[AnyRow]) -> Rows:
    columns, rows = list(REPLICATED[table].selected_columns.keys()), list(map(list, found))
    if table == "library":
        policy = columns.index("policy")
        columns.append(WHOLE_POLICY)
        for row in rows:
            row.append(for_protocol(row[policy], ctx.caller.protocol))
            row[policy] = for_any_release(row[policy])
    if ctx.caller.protocol < versions.PROTOCOL:
        for place, kind in enum_columns(table, columns):
            older = {new: versions.older_value(kind, new, ctx.caller.protocol) for new in kind}
            for row in rows:
                row[place] = older.get(row[place])
    if table in ("eyes", "linked_ids") and not kiosk_secrets.trust(ctx).gets_secrets:
        rows = []  # the key may have been copied before the token was claimed
    page = Rows(table, columns, rows)
    return _with_pins_guarded(ctx, page) if table == "members" else page


def _with_pins_guarded(ctx: OperationContext, page: Rows) -> Rows:
    """Withholds or seals the PIN hashes, as far as this kiosk is trusted with them."""
    trust, ids = kiosk_secrets.trust(ctx), [row[0] for row in page.rows]
    allowed = kiosk_secrets.with_offline_pins(ctx, ids) if trust.gets_secrets else set()
    pin, lock = map(page.columns.index, ("pin_hash", "locked_until"))
    for row in page.rows:
        if row[0] in allowed:
            continue
        if ctx.caller.protocol > versions.UNNAMED_PROTOCOL:
            row[pin] = WITHHELD
        else:  # 0.2.0 would count the right PIN as a wrong one, but counts none on a locked card
            row[pin], row[lock] = None, _FOR_EVER
    if not (allowed and trust.public_key):
        return page
    sealed = seal_to(trust.public_key, json.dumps([row[pin] for row in page.rows]))
    for row in page.rows:
        row[pin] = None
    return replace(page, sealed=sealed)


def _must_be_replicated(table: str) -> None:
    if table not in REPLICATED:
        why = f"table: should be one of {', '.join(REPLICATED)}"
        raise Refused(Code.INVALID, why, field="table")
