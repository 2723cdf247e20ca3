from contextlib import suppress

from sqlalchemy import ColumnElement, func, literal, select

from circulation.catalogue.search import ranking
from circulation.catalogue.search.handlers import best_titles, titles_with_isbn
from circulation.engine import paging
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.engine.rows import AnyRow
from circulation.holds import handlers
from circulation.members import naming
from circulation.members.signin import credentials, documents
from circulation.operations.lookup import CountTasks, Hit, HitKind, LookUp, NameActors, Tasks
from circulation.operations.search import LONGEST_SEARCH, SearchBy
from circulation.store import tables
from circulation.store.tables import cards, copies, loans, members, titles
from circulation.terms import CardState, NoticeState
from circulation.text import labels
from circulation.text.folding import fold, same_name_key

#: Fewer characters than this begin too many numbers or addresses to be of use.
_SHORTEST_START = 4
_MOST_WORDS = 12

_MEMBER = members.c["id", "name", "member_class", "email"]
_CARDS = (
    select(*_MEMBER, cards.c.barcode, cards.c.state)
    .join_from(cards, members)
    .where(cards.c.state != CardState.DESTROYED)
)
_MEMBERS = select(*_MEMBER, naming.CARD)
_TITLE = titles.c["name", "authors", "editors", "edition", "published"]
_COPIES = select(*copies.c["id", "barcode", "status"], *_TITLE).join_from(copies, titles)
_TITLES = select(titles.c.id, *_TITLE)


@handles(LookUp)
def look_up(ctx: OperationContext, request: LookUp) -> tuple[Hit, ...]:
    label = documents.reduced(request.text)
    text = "".join(c if c.isprintable() else " " for c in label[:LONGEST_SEARCH]).strip()
    if not text:
        return ()
    hits = _exact(ctx, label, text, request.most)
    if len(hits) == 1:
        table = {HitKind.MEMBER: members, HitKind.COPY: copies, HitKind.TITLE: titles}
        ctx.about(table[hits[0].kind].name, hits[0].id)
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


def _exact(ctx: OperationContext, label: str, text: str, most: int) -> list[Hit]:
    """A card and a copy may share a number (I5), and so may a copy and an ISBN."""
    hits = _labelled(ctx, labels.readings(label)) or _labelled(ctx, _linked_card(ctx, label))
    numbered = paging.filled(ctx, _TITLES, titles.c.id, titles_with_isbn(ctx, text))
    hits += [_title(row, exact=True) for row in numbered]
    if hits:
        return hits
    theirs: ColumnElement[bool] = members.c.other_id.in_({text, *labels.readings(label)})
    if "@" in text:
        theirs |= members.c.email_key == same_name_key(text)
    found = ctx.db.execute(_MEMBERS.where(theirs).limit(most))
    return [_member(row, row.card, exact=True) for row in found]


def _labelled(ctx: OperationContext, readings: tuple[str, ...]) -> list[Hit]:
    for reading in readings:
        held = ctx.db.execute(_CARDS.where(cards.c.barcode == reading))
        hits = [_member(row, row.barcode, row.state, exact=True) for row in held]
        stocked = ctx.db.execute(_COPIES.where(copies.c.barcode == reading))
        if hits := hits + [_copy(row, exact=True) for row in stocked]:
            return hits
    return []


def _linked_card(ctx: OperationContext, label: str) -> tuple[str, ...]:
    with suppress(Refused):
        if card := credentials.card_by_id(ctx, label):
            return (card,)
    return ()


def _by_words(ctx: OperationContext, text: str, most: int) -> list[Hit]:
    people = paging.filled(ctx, _MEMBERS, members.c.id, _named(ctx, text, most))
    found = {row.id: _member(row, row.card) for row in people}
    stocked: list[AnyRow] = []
    if len(text) >= _SHORTEST_START:
        addressed = _MEMBERS.where(ranking.begins(members.c.email_key, same_name_key(text)))
        for row in ctx.db.execute(addressed.order_by(members.c.email_key).limit(most)):
            found.setdefault(row.id, _member(row, row.card))
        held = _CARDS.where(ranking.begins(cards.c.barcode, text)).order_by(cards.c.barcode)
        for row in ctx.db.execute(held.limit(most)):
            found.setdefault(row.id, _member(row, row.barcode, row.state))
        begun = _COPIES.where(ranking.begins(copies.c.barcode, text)).order_by(copies.c.barcode)
        stocked = list(ctx.db.execute(begun.limit(most)))
    shelved = select(titles.c.id).where(titles.c.call_number == text, ~titles.c.removed)
    title_ids = [
        *ctx.db.scalars(shelved.limit(most)),
        *best_titles(ctx, text, SearchBy.ANY, most),
    ]
    named = paging.filled(ctx, _TITLES, titles.c.id, list(dict.fromkeys(title_ids))[:most])
    return [*list(found.values())[:most], *map(_title, named), *map(_copy, stocked)]


def _named(ctx: OperationContext, text: str, most: int) -> list[int]:
    """Members whose name begins with the text, and then those with a word for each of its."""
    if not (key := fold(text)):
        return []
    by_name = select(members.c.id).order_by(members.c.name_key, members.c.id).limit(most)
    found = list(ctx.db.scalars(by_name.where(ranking.begins(members.c.name_key, key))))
    if len(found) < most:
        name = literal(" ") + members.c.name_key
        words = [name.contains(f" {word}", autoescape=True) for word in key.split()[:_MOST_WORDS]]
        found += ctx.db.scalars(by_name.where(*words))
    return list(dict.fromkeys(found))


def _member(row: AnyRow, card: str, state: CardState | None = None, *, exact: bool = False) -> Hit:
    detail = _joined(row.member_class, row.email)
    return Hit(HitKind.MEMBER, row.id, row.name, detail, exact, card, card_state=state)


def _copy(row: AnyRow, *, exact: bool = False) -> Hit:
    return Hit(HitKind.COPY, row.id, row.name, _about(row), exact, row.barcode, status=row.status)


def _title(row: AnyRow, *, exact: bool = False) -> Hit:
    return Hit(HitKind.TITLE, row.id, row.name, _about(row), exact)


def _about(title: AnyRow) -> str:
    return _joined("; ".join((title.authors or title.editors)[:3]), title.edition, title.published)


def _joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))
