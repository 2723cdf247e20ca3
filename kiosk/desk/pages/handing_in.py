"""Takes a copy back, and works out what to tell staff about it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from backend_client.backend import RefusedError
from circulation.catalogue.rules import ASTRAY
from circulation.errors import LendpointError
from circulation.operations.copies import DescribeCopy
from circulation.operations.lending import Return
from circulation.operations.lookup import HitKind, LookUp
from circulation.operations.reports import ListBorrowers
from circulation.refusals import Code, Item, Routing
from circulation.terms import RoutingReason
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.look import Tone
from kiosk.printing.receipts.papers import Slip


@dataclass(frozen=True)
class HandedIn:
    heading: str
    tone: Tone
    title: str
    barcode: str
    next_step: str = ""
    member_id: int | None = None
    name: str = ""
    charged: int | None = None
    slip: Slip | None = None


def hand_in(desk: Desk, label: str, at: datetime | None, ask: Ask) -> HandedIn | int:
    """On the worker thread. For a card, it gives the member's id."""
    hits = {hit.kind: hit for hit in ask(LookUp(label)) if hit.exact}
    if HitKind.MEMBER in hits and HitKind.COPY not in hits:
        return hits[HitKind.MEMBER].id
    try:
        closed = ask(Return(label, at, desk.here.settings.desk.department))
    except RefusedError as error:
        refusal = error.refusal
        if refusal.code is not Code.NOT_ON_LOAN or refusal.item is None:
            raise
        found = HitKind.COPY in hits and hits[HitKind.COPY].status in ASTRAY
        heading, tone = ("Found", Tone.GOOD) if found else ("Not on loan", Tone.CALM)
        return _routed(desk, ask, HandedIn(heading, tone, "", ""), refusal.item, refusal.routing)
    returned = HandedIn("Returned", Tone.GOOD, "", "", charged=closed.charged or None)
    with suppress(LendpointError):  # it is back, whether or not we learn from whom
        for loan in ask(ListBorrowers(closed.item.barcode, limit=1)):
            returned = replace(returned, member_id=loan.member_id, name=loan.name)
    return _routed(desk, ask, returned, closed.item, closed.routing)


def _routed(desk: Desk, ask: Ask, told: HandedIn, item: Item, routing: Routing | None) -> HandedIn:
    told = replace(told, title=item.title, barcode=item.barcode)
    if routing is None:
        shelf = ", ".join(filter(None, (item.location, item.call_number)))
        return replace(told, next_step=f"Back on the shelf{': ' + shelf if shelf else ''}")
    where = f" at {routing.destination}" if routing.destination else ""
    step = f"It is {wording.term(item.status).lower()}"
    if routing.reason is RoutingReason.HOLD:
        holder = f"card …{routing.holder}"
        with suppress(LendpointError):
            holder = ask(DescribeCopy(item.barcode)).name or holder
        through = f", through {wording.day(routing.pickup_by)}" if routing.pickup_by else ""
        step = f"To the hold shelf{where} for {holder}{through}"
    elif routing.reason is RoutingReason.OTHER_DEPARTMENT:
        step = f"Send it to {routing.destination}"
    slip = Slip(desk.now().astimezone(desk.zone), item, routing)
    return replace(told, tone=Tone.CAREFUL, next_step=step, slip=slip)
