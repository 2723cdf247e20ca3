"""Lists all that a replica may hold. Nothing else leaves the server for a kiosk."""

from collections.abc import Sequence
from enum import StrEnum
from typing import Any

from sqlalchemy import Select, func, select

from circulation.store import tables as t
from circulation.terms import CardState

_SETTLED = select(func.coalesce(func.sum(t.settlements.c.amount), 0))
_OWED = t.fines.c.amount - _SETTLED.where(t.settlements.c.fine_id == t.fines.c.id).scalar_subquery()

#: Each query's first column is the id, and its columns are named as the table's.
REPLICATED: dict[str, Select[*tuple[Any, ...]]] = {
    "library": select(*t.library.c["id", "uid", "policy", "revision"]),
    "closed_days": select(*t.closed_days.c["id", "weekday", "first_day", "last_day", "yearly"]),
    "departments": select(*t.departments.c["id", "name", "name_key"]),
    "titles": select(*t.titles.c["id", "kind", "name", "authors", "call_number"]),
    "copies": select(
        *t.copies.c["id", "barcode", "title_id", "location", "call_number", "loan_days"],
        *t.copies.c["status", "status_since", "owner_id", "lent_from_id"],
    ),
    "members": select(
        *t.members.c["id", "member_class", "registered", "expires", "loan_limit", "left_on"],
        *t.members.c["pin_hash", "wrong_guesses", "locked_until", "keeps_history"],
        t.members.c.visit_epoch,
    ).where(~t.members.c.removed),
    "cards": select(*t.cards.c["id", "barcode", "member_id", "state"]).where(
        t.cards.c.state != CardState.DESTROYED
    ),
    "loans": select(
        *t.loans.c["id", "member_id", "copy_id", "lent_at", "lent_on", "due"],
        *t.loans.c["renewals", "renewed_on", "steps_through"],
    ).where(t.loans.c.closed_at.is_(None)),
    "holds": select(
        *t.holds.c["id", "member_id", "title_id", "copy_id", "placed_at", "state", "at_head"],
        *t.holds.c["ready_copy_id", "pickup_by"],
    ).where(t.holds.c.closed_on.is_(None)),
    # Both are useless without the library's key.
    "linked_ids": select(t.linked_ids),
    "eyes": select(*t.eyes.c["id", "member_id", "templates", "key_id"]),
    # Neither names its loan, which would tell what the member once read.
    "fines": select(*t.fines.c["id", "member_id", "reason", "pay_by"], _OWED.label("amount")).where(
        _OWED > 0
    ),
    "sanctions": select(
        *t.sanctions.c["id", "member_id", "kind", "added_on", "first_day", "last_day"]
    ),
}


def enum_columns(table: str, columns: Sequence[str]) -> list[tuple[int, type[StrEnum]]]:
    """Gives the place and the enum of each of these columns that holds an enum's values."""
    known = REPLICATED[table].selected_columns
    return [
        (place, kind)
        for place, name in enumerate(columns)
        if name in known and (kind := getattr(known[name].type, "enum_class", None))
    ]
