"""Tells borrowers how many copies of a title are available, and where they stand."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import bindparam, select

from circulation.catalogue import stock
from circulation.catalogue.rules import for_use_in_library, lendable
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.holds.rules import lapse
from circulation.holds.shelf import recorded_queue
from circulation.operations.search import Found, Shelf
from circulation.operations.shelves import ListShelved, Shelved
from circulation.policies.facts import CopyFacts
from circulation.store.prepared import read
from circulation.store.tables import copies, titles
from circulation.terms import CopyStatus, TitleKind

_IDS = bindparam("ids", expanding=True, type_=titles.c.id.type)
_TITLES = select(titles).where(titles.c.id.in_(_IDS))
_COPIES = (
    select(*copies.c["id", "title_id", "status", "loan_days", "location", "call_number"])
    .add_columns(titles.c.kind)
    .join_from(copies, titles)
    .where(copies.c.title_id.in_(_IDS), copies.c.status != CopyStatus.WITHDRAWN)
)
_ON_A_SHELF = frozenset(
    {
        CopyStatus.AVAILABLE,
        CopyStatus.OPEN_RESERVE,
        CopyStatus.CLOSED_RESERVE,
        CopyStatus.LIBRARY_USE_ONLY,
    }
)


class _ListedTitle(NamedTuple):
    """What a list of results shows of a title."""

    id: int
    name: str
    authors: list[str]
    editors: list[str]
    kind: TitleKind
    edition: str
    published: str
    call_number: str


class _PlacedCopy(NamedTuple):
    """A copy, and where it belongs."""

    facts: CopyFacts
    location: str
    call_number: str


def describe(ctx: OperationContext, title_ids: Sequence[int]) -> tuple[Found, ...]:
    """Gives these titles with their availability, in the order given."""
    held = defaultdict(list)
    for row in ctx.db.execute(_COPIES, {"ids": title_ids}).all():
        held[row.title_id].append(_PlacedCopy(stock.copy_facts(row), row.location, row.call_number))
    named = {title.id: title for title in read(ctx.db, _ListedTitle, _TITLES, {"ids": title_ids})}
    return tuple(_with_availability(ctx, named[title_id], held[title_id]) for title_id in title_ids)


@handles(ListShelved)
def list_shelved(ctx: OperationContext, request: ListShelved) -> tuple[Shelved, ...]:
    query = (
        select(*stock.ITEM_COLUMNS, *copies.c["id", "title_id", "loan_days"], titles.c.kind)
        .join_from(copies, titles)
        .where(copies.c.title_id == request.title_id, copies.c.status != CopyStatus.WITHDRAWN)
        .order_by(copies.c.status != CopyStatus.AVAILABLE, copies.c.id)
    )
    page = ctx.db.execute(query.offset(request.start).limit(request.limit))
    return tuple(
        Shelved(stock.item(row), for_use_in_library(stock.copy_facts(row))) for row in page
    )


def _with_availability(
    ctx: OperationContext, title: _ListedTitle, its_copies: list[_PlacedCopy]
) -> Found:
    """Counts one title's copies, shelf by shelf."""
    facts = [each.facts for each in its_copies]
    freed = set()
    if any(copy.status is CopyStatus.ON_HOLD_SHELF for copy in facts):
        # A hold that has lapsed keeps no copy, whether or not the nightly job has run.
        lapses, _ = lapse(recorded_queue(ctx, title.id), ctx.rule_context)
        freed = {each.copy_id for each in lapses if each.successor is None}
    places = defaultdict(list)
    for copy, location, call_number in its_copies:
        free = lendable(copy) and (copy.status is CopyStatus.AVAILABLE or copy.id in freed)
        places[location, call_number or title.call_number].append(free)
    shelves = [Shelf(*place, sum(free), len(free)) for place, free in sorted(places.items())]
    shelves.sort(key=lambda shelf: not shelf.available)
    return Found(
        title_id=title.id,
        title=title.name,
        authors=tuple(title.authors),
        editors=tuple(title.editors),
        kind=title.kind,
        edition=title.edition,
        published=title.published,
        call_number=title.call_number or (shelves[0].call_number if shelves else ""),
        available=sum(shelf.available for shelf in shelves),
        for_use_in_library=sum(for_use_in_library(c) and c.status in _ON_A_SHELF for c in facts),
        copies=len(facts),
        shelves=tuple(shelves),
    )
