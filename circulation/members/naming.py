"""Looks up the names to show for the member ids and caller tags that records hold."""

import re
from collections.abc import Iterable

from sqlalchemy import func, select

from circulation.engine import bulk
from circulation.engine.context import OperationContext
from circulation.store.tables import cards, members, staff
from circulation.terms import CardState

#: The card of the member in the enclosing query: the active one, or else the newest.
CARD = func.coalesce(
    select(cards.c.barcode)
    .where(cards.c.member_id == members.c.id)
    .order_by(cards.c.state != CardState.ACTIVE, cards.c.id.desc())
    .limit(1)
    .correlate(members)
    .scalar_subquery(),
    "",
).label("card")
#: The member's name and card. Both are empty where an outer join found no member.
NAME_AND_CARD = func.coalesce(members.c.name, "").label("name"), CARD

_NUMBERED = re.compile(r"(staff|member):([0-9]{1,9})")


def actors(ctx: OperationContext, tags: Iterable[str]) -> dict[str, str]:
    """Gives a name for each tag, such as `staff:2`. An erased member is just `member`."""
    names = {tag: tag.removeprefix("kiosk:") for tag in tags}
    numbered = [found for found in map(_NUMBERED.fullmatch, names) if found]
    for kind, table in ("staff", staff), ("member", members):
        wanted = {int(found[2]) for found in numbered if found[1] == kind}
        for row in bulk.among(ctx.db, select(table.c.id, table.c.name), table.c.id, wanted):
            names[f"{kind}:{row.id}"] = row.name or kind
    return names
