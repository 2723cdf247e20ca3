"""Takes copies back, and tells staff where each goes next."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import partial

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
from kiosk.desk.calls import AskLibrary, refusal_in
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.fields import DateField
from kiosk.desk.forms.form import Form, Values, field_error
from kiosk.desk.pages.circulation.scan_page import ScanPage
from kiosk.desk.pages.printing import print_paper
from kiosk.desk.reasons import explain
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.banner import Banner
from kiosk.desk.widgets.controls import DeskButton, IconBox
from kiosk.desk.widgets.layout import column, row
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import RowAction, Table, fixed, link
from kiosk.desk.widgets.text import Chip, LineLabel
from kiosk.printing.receipts.papers import Slip
from kiosk.ui.art import Icon

_MOST_KEPT = 500


@dataclass(frozen=True)
class ReturnOutcome:
    """Holds what staff are told about one returned copy."""

    heading: str
    tone: Tint
    title: str
    barcode: str
    next_step: str = ""
    member_id: int | None = None
    name: str = ""
    charged: int | None = None
    slip: Slip | None = None


class ReturnsPage(ScanPage):
    """Returns each scanned copy, back-dated if it came from the book drop, and lists them."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.returned_copies: list[ReturnOutcome] = []
        self._at: datetime | None = None
        self.box = IconBox("Scan a book, or type its barcode", Icon.BARS, large=True)
        self.box.returnPressed.connect(lambda: self.take_scan(self.box.text()))
        self.book_drop = Banner()
        self.book_drop.line.addWidget(DeskButton("Back to today", partial(self._back_date, None)))
        self.log = Table(
            desk,
            fixed(lambda: self.returned_copies),
            [
                columns.state("Outcome", lambda each: Chip(each.heading, each.tone), 130),
                columns.main("Title", "title", 3),
                columns.text("Borrower", "name"),
                columns.money("Fine", "charged"),
                columns.text("What next", "next_step", 4),
            ],
            nothing="What you scan will be listed here.",
            actions=[
                link(desk, "Open copy", Place.COPY, "barcode"),
                link(desk, "Open member", Place.MEMBER, "member_id"),
                RowAction(
                    "Print slip",
                    lambda each: print_paper(desk, each.slip),
                    lambda each: each.slip and desk.print_service.configured,
                ),
            ],
        )
        back_date = DeskButton("Book drop…", self._ask_for_date, icon=Icon.CLOCK)
        top = row(LineLabel("Return", "heading"), (self.box, 1), back_date, gap=16)
        self.setLayout(column(top, self.book_drop, self.verdict, (self.log, 1)))
        self.setFocusProxy(self.box)
        self.verdict.say(Tint.CALM, "Scan a book", "No card is needed.", icon=Icon.RETURN)

    def take_scan(self, label: str) -> bool:
        self.box.clear()
        if label.strip():
            job = partial(return_copy, self.desk, label, self._at)
            self.in_turn(
                lambda: self.carry_out(job, self._show_outcome, partial(self._failed, label))
            )
        return True

    def _show_outcome(self, answer: ReturnOutcome | int) -> None:
        if isinstance(answer, int):
            self.desk.go(Place.MEMBER, answer)
            return
        self.returned_copies = [answer, *self.returned_copies[:_MOST_KEPT]]
        self.log.start_again()
        fine = (
            answer.charged
            and f"{answer.name or 'The borrower'} is fined {self.desk.money(answer.charged)}"
        )
        heading = f"{answer.heading}. Set it aside" if answer.slip else answer.heading
        self.announce(answer.tone, heading, wording.joined(answer.title, fine), answer.next_step)
        if answer.slip and self.desk.print_service.configured:
            print_paper(self.desk, answer.slip)

    def _failed(self, label: str, error: Exception) -> None:
        refusal = refusal_in(error)
        item = refusal and refusal.item
        title, barcode = (item.title, item.barcode) if item else (label[:80], "")
        self._show_outcome(ReturnOutcome("Not returned", Tint.BAD, title, barcode, explain(error)))

    def _ask_for_date(self) -> None:
        today, zone = self.desk.today, self.desk.zone

        def check(ask: AskLibrary, values: Values) -> datetime | None:
            if values["day"] is None or values["day"] > today:
                raise field_error("day", "Give today or an earlier day.")
            return None if values["day"] == today else wording.end_of(values["day"], zone)

        about = "Books that you scan count as returned at the end of that day."
        start = {"day": today - timedelta(days=1)}
        fields = [DateField("day", "Returned on")]
        title = "Back-date returns"
        desk, done = self.desk, self._back_date
        form = Form(desk, title, fields, check, done, start=start, verb="Back-date", about=about)
        desk.open(form)

    def _back_date(self, at: datetime | None) -> None:
        self._at = at
        words = f"Returns are back-dated to {wording.long_day(at)}." if at else ""
        self.box.setFocus()
        self.book_drop.say(words, Tint.CAREFUL)


def return_copy(
    desk: Desk, label: str, at: datetime | None, ask: AskLibrary
) -> ReturnOutcome | int:
    """Returns a copy, on the worker thread. For a scanned card, it gives the member's id."""
    hits = {hit.kind: hit for hit in ask(LookUp(label)) if hit.exact}
    if HitKind.MEMBER in hits and HitKind.COPY not in hits:
        return hits[HitKind.MEMBER].id
    try:
        closed = ask(Return(label, at, desk.installation.settings.desk.department))
    except RefusedError as error:
        refusal = error.refusal
        if refusal.code is not Code.NOT_ON_LOAN or refusal.item is None:
            raise
        found = HitKind.COPY in hits and hits[HitKind.COPY].status in ASTRAY
        heading, tone = ("Found", Tint.GOOD) if found else ("Not on loan", Tint.CALM)
        return _routed(
            desk, ask, ReturnOutcome(heading, tone, "", ""), refusal.item, refusal.routing
        )
    returned = ReturnOutcome("Returned", Tint.GOOD, "", "", charged=closed.charged or None)
    with suppress(LendpointError):  # it is back, whether or not we learn from whom
        for loan in ask(ListBorrowers(closed.item.barcode, limit=1)):
            returned = replace(returned, member_id=loan.member_id, name=loan.name)
    return _routed(desk, ask, returned, closed.item, closed.routing)


def _routed(
    desk: Desk, ask: AskLibrary, told: ReturnOutcome, item: Item, routing: Routing | None
) -> ReturnOutcome:
    """Adds the copy's title, where it goes next, and its slip."""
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
    return replace(told, tone=Tint.CAREFUL, next_step=step, slip=slip)
