"""Answers the desk's search box, and counts the tasks that wait for staff."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from sqlalchemy import ColumnElement, func, literal, null, select

from circulation.catalogue.search import ranking
from circulation.catalogue.search.handlers import best_titles, titles_with_isbn
from circulation.engine import paging
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.holds import handlers
from circulation.members import naming
from circulation.members.signin import credentials, documents
from circulation.operations.lookup import CountTasks, Hit, HitKind, LookUp, NameActors, Tasks
from circulation.operations.search import LONGEST_SEARCH, SearchBy
from circulation.store import tables
from circulation.store.prepared import AnySelect, read
from circulation.store.tables import cards, copies, loans, members, titles
from circulation.terms import CardState, CopyStatus, NoticeState
from circulation.text import labels
from circulation.text.folding import fold, same_name_key

#: Fewer characters than this begin too many numbers or addresses to be of use.
_SHORTEST_START = 4
_MOST_WORDS = 12


class _MemberMatch(NamedTuple):
    """A member who was found, and the state of their card if they were found by it."""

    id: int
    name: str
    member_class: str
    email: str
    card: str
    state: CardState | None

    def hit(self, *, exact: bool = False) -> Hit:
        detail = _joined(self.member_class, self.email)
        return Hit(HitKind.MEMBER, self.id, self.name, detail, exact, self.card, self.state)


class _CatalogueMatch(NamedTuple):
    """A copy that was found, or a title, which has no barcode and no status."""

    id: int
    name: str
    authors: list[str]
    editors: list[str]
    edition: str
    published: str
    barcode: str = ""
    status: CopyStatus | None = None

    def hit(self, *, exact: bool = False) -> Hit:
        kind = HitKind.COPY if self.status else HitKind.TITLE
        detail = _joined(
            "; ".join((self.authors or self.editors)[:3]), self.edition, self.published
        )
        return Hit(kind, self.id, self.name, detail, exact, self.barcode, status=self.status)


_MEMBER = members.c["id", "name", "member_class", "email"]
_CARDS = (
    select(*_MEMBER, cards.c.barcode.label("card"), cards.c.state)
    .join_from(cards, members)
    .where(cards.c.state != CardState.DESTROYED)
)
_MEMBERS = select(*_MEMBER, naming.CARD, null().label("state"))
_TITLE = titles.c["name", "authors", "editors", "edition", "published"]
_COPIES = select(*copies.c["id", "barcode", "status"], *_TITLE).join_from(copies, titles)
_TITLES = select(titles.c.id, *_TITLE)


@handles(LookUp)
def look_up(ctx: OperationContext, request: LookUp) -> tuple[Hit, ...]:
    label = documents.reduce_licence(request.text)
    text = "".join(c if c.isprintable() else " " for c in label[:LONGEST_SEARCH]).strip()
    if not text:
        return ()
    hits = _exact_hits(ctx, label, text, request.most)
    if len(hits) == 1:
        table = {HitKind.MEMBER: members, HitKind.COPY: copies, HitKind.TITLE: titles}
        ctx.audit_record(table[hits[0].kind].name, hits[0].id)
    if not hits and not documents.is_licence(label):
        hits = _by_words(ctx, text, request.most)
    return tuple(hits)


@handles(NameActors)
def name_actors(ctx: OperationContext, request: NameActors) -> tuple[str, ...]:
    names = naming.actors(ctx, request.tags)
    return tuple(names[tag] for tag in request.tags)


@handles(CountTasks)
def count_tasks(ctx: OperationContext, request: CountTasks) -> Tasks:
    def count(*conditions: ColumnElement[bool]) -> int:
        return ctx.db.execute(select(func.count()).where(*conditions)).scalar_one()

    return Tasks(
        holds_to_shelve=count(handlers.to_shelve(ctx)),
        holds_to_clear=sum(map(count, handlers.to_clear(ctx))),
        reviews=count(tables.reviews.c.settled_at.is_(None)),
        notices_to_print=count(tables.notices.c.state == NoticeState.TO_PRINT),
        suggestions=count(tables.suggestions.c.decision == ""),
        overdue=count(loans.c.closed_at.is_(None), loans.c.due < ctx.today),
        on_loan=count(loans.c.closed_at.is_(None), loans.c.due.is_not(None)),
    )


def _exact_hits(ctx: OperationContext, label: str, text: str, most: int) -> list[Hit]:
    """Finds the records that have this very number or address.

    There may be several, because a card and a copy may share a number, and so may a copy and an
    ISBN.
    """
    hits = _by_barcode(ctx, labels.readings(label)) or _by_barcode(ctx, _linked_card(ctx, label))
    hits += [title.hit(exact=True) for title in _load_titles(ctx, titles_with_isbn(ctx, text))]
    if hits:
        return hits
    theirs: ColumnElement[bool] = members.c.other_id.in_({text, *labels.readings(label)})
    if "@" in text:
        theirs |= members.c.email_key == same_name_key(text)
    found = read(ctx.db, _MemberMatch, _MEMBERS.where(theirs).limit(most))
    return [member.hit(exact=True) for member in found]


def _by_barcode(ctx: OperationContext, readings: tuple[str, ...]) -> list[Hit]:
    """Finds the card and the copy of the first reading that matches either."""
    for reading in readings:
        holders = read(ctx.db, _MemberMatch, _CARDS.where(cards.c.barcode == reading))
        stocked = read(ctx.db, _CatalogueMatch, _COPIES.where(copies.c.barcode == reading))
        if holders or stocked:
            return [m.hit(exact=True) for m in holders] + [c.hit(exact=True) for c in stocked]
    return []


def _linked_card(ctx: OperationContext, label: str) -> tuple[str, ...]:
    with suppress(Refused):
        if card := credentials.card_by_id(ctx, label):
            return (card,)
    return ()


def _by_words(ctx: OperationContext, text: str, most: int) -> list[Hit]:
    """Finds members and titles by their words, and numbers and addresses by how they begin."""
    named = paging.filled(ctx, _MEMBERS, members.c.id, _members_named(ctx, text, most))
    people = {row.id: _MemberMatch._make(row) for row in named}
    stocked = []
    if len(text) >= _SHORTEST_START:
        by_email = _beginning(_MEMBERS, members.c.email_key, same_name_key(text))
        for query in by_email, _beginning(_CARDS, cards.c.barcode, text):
            for member in read(ctx.db, _MemberMatch, query.limit(most)):
                people.setdefault(member.id, member)
        by_barcode = _beginning(_COPIES, copies.c.barcode, text)
        stocked = read(ctx.db, _CatalogueMatch, by_barcode.limit(most))
    shelved = select(titles.c.id).where(titles.c.call_number == text, ~titles.c.removed)
    title_ids = [*ctx.db.scalars(shelved.limit(most)), *best_titles(ctx, text, SearchBy.ANY, most)]
    catalogued = _load_titles(ctx, list(dict.fromkeys(title_ids))[:most]) + stocked
    return [member.hit() for member in people.values()][:most] + [each.hit() for each in catalogued]


def _beginning(query: AnySelect, column: ColumnElement[str], start: str) -> AnySelect:
    """Narrows a query to the rows whose column begins with `start`, in its order."""
    return query.where(ranking.begins(column, start)).order_by(column)


def _load_titles(ctx: OperationContext, ids: Sequence[int]) -> list[_CatalogueMatch]:
    return [_CatalogueMatch(*row) for row in paging.filled(ctx, _TITLES, titles.c.id, ids)]


def _members_named(ctx: OperationContext, text: str, most: int) -> list[int]:
    """Gives the members whose name begins with the text, and then those who have all its words."""
    if not (key := fold(text)):
        return []
    by_name = select(members.c.id).order_by(members.c.name_key, members.c.id).limit(most)
    found = list(ctx.db.scalars(by_name.where(ranking.begins(members.c.name_key, key))))
    if len(found) < most:
        name = literal(" ") + members.c.name_key
        words = [name.contains(f" {word}", autoescape=True) for word in key.split()[:_MOST_WORDS]]
        found += ctx.db.scalars(by_name.where(*words))
    return list(dict.fromkeys(found))


def _joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))
