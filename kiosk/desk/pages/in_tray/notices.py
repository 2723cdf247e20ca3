"""Lists notices, prints those that cannot go by e-mail, and mails any of them again."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from circulation.notices.letters import LetterWriter, NoticeTemplates
from circulation.notices.sending import sort_outbox
from circulation.operations.declaration import Operation
from circulation.operations.notices import (
    MOST_AT_ONCE,
    ListNotices,
    MarkPrinted,
    Notice,
    ResendNotices,
)
from circulation.terms import NoticeState
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.form import Values, field_error
from kiosk.desk.forms.saving import SaveForm
from kiosk.desk.pages.printing import write_pdf
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.dialog import Dialog
from kiosk.desk.widgets.table import Command, RowAction, Table
from kiosk.desk.widgets.table_view import every_row
from kiosk.ui.art import Icon

_TO_PRINT = ListNotices((NoticeState.TO_PRINT,))
_LISTS = {
    NoticeState.TO_PRINT: "To print",
    NoticeState.PENDING: "Waiting to be mailed",
    NoticeState.SENT: "Mailed",
    NoticeState.PRINTED: "Printed",
}


def to_print(desk: Desk) -> Table:
    shown = DropDown(list(_LISTS.items()), "Show")

    def pages(state: NoticeState, ask: AskLibrary, start: int, limit: int) -> Sequence[Notice]:
        if start == 0:
            one_batch = iter((True, False)).__next__  # so that the list opens at once
            _sort_outbox(desk, ask, one_batch)
        return ask(ListNotices((state,), start=start, limit=limit))

    return Table(
        desk,
        lambda: partial(pages, shown.value),
        [
            columns.main("To", "to.name", 3),
            columns.state("Notice", "kind", 120),
            columns.text("About", "title", 4),
            columns.day("Dated", "dated"),
            columns.text("Why it is not mailed", _why_not_mailed, 3),
        ],
        nothing="There is no notice on this list.",
        about="Those to print cannot go by e-mail, and are to be posted.",
        filters=[shown],
        commands=[Command("Print all", lambda: _print(desk, None), "primary", Icon.SAVE, "Ctrl+P")],
        actions=[
            RowAction("Print", lambda some: _print(desk, some), _is_to_print, many=True),
            RowAction("Mark as printed", lambda some: _mark(desk, some), _is_to_print, many=True),
            RowAction("Mail again", lambda some: _resend(desk, some), many=True),
        ],
    )


def _is_to_print(notice: Notice) -> bool:
    return notice.state is NoticeState.TO_PRINT


def _why_not_mailed(notice: Notice) -> str:
    return notice.last_error or ("Mail is not set up." if _is_to_print(notice) else "")


def _sort_outbox(desk: Desk, ask: AskLibrary, go_on: Callable[[], bool] = lambda: True) -> None:
    """Sorts a local outbox into mail and print. A server sorts its own."""
    if desk.calls.connection.is_local:
        sort_outbox(ask, by_mail=bool(desk.installation.settings.mail.host), go_on=go_on)


def _print(desk: Desk, chosen: Sequence[Notice] | None) -> None:
    written: list[Notice] = []
    installation = desk.installation

    def write(ask: AskLibrary, path: Path, values: Values) -> str:
        _sort_outbox(desk, ask)  # or a letter could ask for a book that has come back
        ids = {each.id for each in chosen or ()}
        due = (each for each in every_row(_TO_PRINT, ask) if not ids or each.id in ids)
        written[:] = sorted(due, key=lambda each: each.to.name)
        if not written:
            raise field_error("", "No letter is waiting to be printed.")
        templates = NoticeTemplates.load(installation.templates_folder)
        stationery = LetterWriter(
            templates, installation.settings.library.name, installation.settings.mail.locale
        )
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
    job = partial(_in_batches, MarkPrinted, notices)
    desk.do(job, lambda number: f"{wording.counted(number, 'letter')} marked as printed.")


def _resend(desk: Desk, notices: Sequence[Notice]) -> None:
    def said(queued: int) -> str:
        done = f"{wording.counted(queued, 'notice')} will be mailed."
        if left := len(notices) - queued:
            return f"{done} {left:,} cannot be: no address, no longer true, or being sent now."
        return done

    desk.do(partial(_in_batches, ResendNotices, notices), said)


def _in_batches(
    operation: Callable[[tuple[int, ...]], Operation[int]],
    notices: Sequence[Notice],
    ask: AskLibrary,
) -> int:
    ids = tuple(notice.id for notice in notices)
    starts = range(0, len(ids), MOST_AT_ONCE)
    return sum(ask(operation(ids[start : start + MOST_AT_ONCE])) for start in starts)
