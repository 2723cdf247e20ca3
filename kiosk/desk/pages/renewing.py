"""Renewing all of a member's loans, with an outcome for each."""

from typing import NamedTuple

from backend_client.backend import RefusedError
from circulation.errors import LendpointError
from circulation.operations.accounts import Account
from circulation.operations.lending import Lent, Renew
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk
from kiosk.desk.reasons import explain
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.dialog import Dialog, confirm
from kiosk.desk.widgets.look import ROW, Tone
from kiosk.desk.widgets.table import Table, fixed
from kiosk.desk.widgets.text import Chip


class _Renewal(NamedTuple):
    outcome: Chip
    title: str
    words: str


def due_words(lent: Lent) -> str:
    return f"Due {wording.long_day(lent.due) if lent.due else lent.due_text}"


def renew_all(desk: Desk, account: Account) -> None:
    def job(ask: Ask) -> list[_Renewal]:
        tried: list[_Renewal] = []
        for item in (loan.item for loan in account.loans):
            try:
                lent = ask(Renew(account.member_id, item.barcode))
                tried.append(_Renewal(Chip("Renewed", Tone.GOOD), item.title, due_words(lent)))
            except RefusedError as error:
                tried.append(_Renewal(Chip("Not renewed", Tone.BAD), item.title, explain(error)))
            except LendpointError as error:  # those before it are renewed, and must be told of
                tried.append(_Renewal(Chip("No answer", Tone.CAREFUL), item.title, explain(error)))
                break
        rest = account.loans[len(tried) :]
        return [*tried, *(_Renewal(Chip("Not tried"), loan.item.title, "") for loan in rest)]

    if not account.loans:
        desk.tell("Nothing is on loan.", Tone.CALM)
        return
    question = f"Renew {account.name}’s {wording.counted(len(account.loans), 'loan')}?"
    more = "Each that may be renewed is, for the usual period."
    confirm(desk, question, more, "Renew", job, lambda tried: _tell(desk, tried), role="primary")


def _tell(desk: Desk, tried: list[_Renewal]) -> None:
    desk.changed.emit()
    renewed = sum(each.outcome.tone is Tone.GOOD for each in tried)
    dialog = Dialog(desk, f"{renewed} of {len(tried)} renewed", 1000, leave="Done")
    shown = [
        columns.state("Outcome", "outcome", 124),
        columns.main("Title", "title", 3),
        columns.text("Due, or why not", "words", 5),
    ]
    table = Table(desk, fixed(lambda: tried), shown, nothing="")
    table.setFixedHeight(min(len(tried), 9) * ROW + 80)
    table.refresh()
    dialog.body.addWidget(table)
    desk.open(dialog)
