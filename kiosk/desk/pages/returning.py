"""Returning: each scan says where the copy goes next."""

from datetime import datetime, timedelta
from functools import partial

from kiosk.desk import wording
from kiosk.desk.calls import Ask, refusal_in
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages.counter import Counter
from kiosk.desk.pages.handing_in import HandedIn, hand_in
from kiosk.desk.pages.receipts import print_paper
from kiosk.desk.reasons import explain
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.banner import Banner
from kiosk.desk.widgets.boxes import column, row
from kiosk.desk.widgets.controls import Button, IconBox
from kiosk.desk.widgets.fields import Day
from kiosk.desk.widgets.form import Form, Values, wrong
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.table import Action, Table, fixed
from kiosk.desk.widgets.text import Chip, Line
from kiosk.ui.art import Icon

_MOST_KEPT = 500


class ReturnPage(Counter):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.handed_in: list[HandedIn] = []
        self._at: datetime | None = None
        self.box = IconBox("Scan a book, or type its barcode", Icon.BARS, large=True)
        self.box.returnPressed.connect(lambda: self.take_scan(self.box.text()))
        self.book_drop = Banner()
        self.book_drop.line.addWidget(Button("Back to today", partial(self._date, None)))
        self.log = Table(
            desk,
            fixed(lambda: self.handed_in),
            [
                columns.state("Outcome", lambda each: Chip(each.heading, each.tone), 130),
                columns.main("Title", "title", 3),
                columns.text("Borrower", "name"),
                columns.money("Fine", "charged"),
                columns.text("What next", "next_step", 4),
            ],
            nothing="What you scan will be listed here.",
            actions=[
                Action(
                    "Open copy",
                    lambda each: desk.go(Place.COPY, each.barcode),
                    lambda each: each.barcode,
                ),
                Action(
                    "Open member",
                    lambda each: desk.go(Place.MEMBER, each.member_id),
                    lambda each: each.member_id,
                ),
                Action(
                    "Print slip",
                    lambda each: print_paper(desk, each.slip),
                    lambda each: each.slip and desk.press.configured,
                ),
            ],
        )
        back_date = Button("Book drop…", self._ask_for_date, glyph=Icon.CLOCK)
        top = row(Line("Return", "heading"), (self.box, 1), back_date, gap=16)
        self.setLayout(column(top, self.book_drop, self.verdict, (self.log, 1)))
        self.setFocusProxy(self.box)
        self.verdict.say(Tone.CALM, "Scan a book", "No card is needed.", glyph=Icon.RETURN)

    def take_scan(self, label: str) -> bool:
        self.box.clear()
        if label.strip():
            job = partial(hand_in, self.desk, label, self._at)
            self.in_turn(lambda: self.carry_out(job, self._took, partial(self._failed, label)))
        return True

    def _took(self, answer: HandedIn | int) -> None:
        if isinstance(answer, int):
            self.desk.go(Place.MEMBER, answer)
            return
        self.handed_in = [answer, *self.handed_in[:_MOST_KEPT]]
        self.log.start_again()
        fine = (
            answer.charged
            and f"{answer.name or 'The borrower'} is fined {self.desk.money(answer.charged)}"
        )
        heading = f"{answer.heading}. Set it aside" if answer.slip else answer.heading
        self.pronounce(answer.tone, heading, wording.joined(answer.title, fine), answer.next_step)
        if answer.slip and self.desk.press.configured:
            print_paper(self.desk, answer.slip)

    def _failed(self, label: str, error: Exception) -> None:
        refusal = refusal_in(error)
        item = refusal and refusal.item
        title, barcode = (item.title, item.barcode) if item else (label[:80], "")
        self._took(HandedIn("Not returned", Tone.BAD, title, barcode, explain(error)))

    def _ask_for_date(self) -> None:
        today, zone = self.desk.today, self.desk.zone

        def check(ask: Ask, values: Values) -> datetime | None:
            if values["day"] is None or values["day"] > today:
                raise wrong("day", "Give today or an earlier day.")
            return None if values["day"] == today else wording.end_of(values["day"], zone)

        about = "Books that you scan count as returned at the end of that day."
        start = {"day": today - timedelta(days=1)}
        fields = [Day("day", "Returned on")]
        title = "Back-date returns"
        self.desk.open(
            Form(
                self.desk,
                title,
                fields,
                check,
                self._date,
                start=start,
                verb="Back-date",
                about=about,
            )
        )

    def _date(self, at: datetime | None) -> None:
        self._at = at
        words = f"Returns are back-dated to {wording.long_day(at)}." if at else ""
        self.box.setFocus()
        self.book_drop.say(words, Tone.CAREFUL)
