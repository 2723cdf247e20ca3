"""Notices that cannot go by e-mail, as letters to print."""

from collections.abc import Callable, Sequence
from pathlib import Path

from circulation.notices.letters import Stationery
from circulation.notices.sending import sort_outbox
from circulation.notices.templates import Templates
from circulation.operations.notices import MOST_AT_ONCE, ListNotices, MarkPrinted, Notice
from circulation.terms import NoticeState
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk
from kiosk.desk.paper import write_pdf
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.dialog import Dialog
from kiosk.desk.widgets.form import Values, wrong
from kiosk.desk.widgets.glyphs import Glyph
from kiosk.desk.widgets.paging import every_row
from kiosk.desk.widgets.saving import SaveForm
from kiosk.desk.widgets.table import Action, Command, Table

_TO_PRINT = ListNotices((NoticeState.TO_PRINT,))


def to_print(desk: Desk) -> Table:
    def pages(ask: Ask, start: int, limit: int) -> Sequence[Notice]:
        if start == 0:
            _sort(desk, ask, iter((True, False)).__next__)  # one batch, so that it opens at once
        return ask(ListNotices(_TO_PRINT.states, start=start, limit=limit))

    return Table(
        desk,
        lambda: pages,
        [
            columns.main("To", "to.name", 3),
            columns.state("Notice", "kind", 120),
            columns.text("About", "title", 4),
            columns.day("Dated", "dated"),
            columns.text(
                "Why it is not mailed", lambda each: each.last_error or "Mail is not set up.", 3
            ),
        ],
        nothing="No letter is waiting to be printed.",
        about="These cannot go by e-mail, and are to be posted.",
        commands=[
            Command("Print all", lambda: _print(desk, None), "primary", Glyph.SAVE, "Ctrl+P")
        ],
        actions=[
            Action("Print", lambda some: _print(desk, some), many=True),
            Action("Mark as printed", lambda some: _mark(desk, some), many=True),
        ],
    )


def _sort(desk: Desk, ask: Ask, go_on: Callable[[], bool] = lambda: True) -> None:
    """A server sorts its own outbox, and knows better than this desk whether it sends mail."""
    if desk.calls.connection.is_local:
        sort_outbox(ask, by_mail=bool(desk.here.settings.mail.host), go_on=go_on)


def _print(desk: Desk, chosen: Sequence[Notice] | None) -> None:
    written: list[Notice] = []
    here = desk.here

    def write(ask: Ask, path: Path, values: Values) -> str:
        _sort(desk, ask)  # or a letter could ask for a book that has come back
        ids = {each.id for each in chosen or ()}
        due = (each for each in every_row(_TO_PRINT, ask) if not ids or each.id in ids)
        written[:] = sorted(due, key=lambda each: each.to.name)
        if not written:
            raise wrong("", "No letter is waiting to be printed.")
        templates = Templates.load(here.templates_folder)
        stationery = Stationery(templates, here.settings.library.name, here.settings.mail.locale)
        write_pdf(path, "Notices", map(stationery.page, written))
        standard = " A template has a mistake, so standard wording is used." * bool(
            templates.mistakes
        )
        return f"{wording.counted(len(written), 'letter')}, to print from this file.{standard}"

    def offer_to_mark(dialog: Dialog) -> None:
        def mark() -> None:
            dialog.finish()
            _mark(desk, written)

        dialog.add_button("Mark as printed", mark)

    desk.open(SaveForm(desk, "Print letters", "notices.pdf", write, then=offer_to_mark))


def _mark(desk: Desk, notices: Sequence[Notice]) -> None:
    ids = tuple(notice.id for notice in notices)

    def job(ask: Ask) -> int:
        starts = range(0, len(ids), MOST_AT_ONCE)
        return sum(ask(MarkPrinted(ids[start : start + MOST_AT_ONCE])) for start in starts)

    desk.do(job, lambda number: f"{wording.counted(number, 'letter')} marked as printed.")
