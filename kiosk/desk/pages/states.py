"""Gives each state of a copy, loan, hold or account its words and colour."""

from typing import Any

from circulation.operations.accounts import Account
from circulation.terms import CopyStatus, HoldState
from kiosk.desk import wording
from kiosk.desk.context import Desk
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.text import Chip

_TONES = {
    CopyStatus.AVAILABLE: Tint.GOOD,
    CopyStatus.ON_LOAN: Tint.CALM,
    CopyStatus.ON_HOLD_SHELF: Tint.CALM,
    CopyStatus.IN_REPAIR: Tint.CAREFUL,
    CopyStatus.IN_PROCESSING: Tint.CAREFUL,
    CopyStatus.MISSING: Tint.BAD,
    CopyStatus.LOST: Tint.BAD,
}


def of_copy(status: CopyStatus) -> Chip:
    return Chip(wording.term(status), _TONES.get(status, Tint.PLAIN))


def of_loan(loan: Any) -> Chip:
    if loan.ending:
        return Chip(wording.term(loan.ending))
    if loan.overdue_by:
        return Chip(f"{wording.counted(loan.overdue_by, 'day')} late", Tint.BAD)
    return Chip(f"Renewed ×{loan.renewals}" if loan.renewals else "On loan", Tint.CALM)


def of_hold(hold: Any) -> Chip:
    if hold.state is HoldState.READY and not hold.pickup_by:
        return Chip("Ready", Tint.GOOD)
    if hold.state is HoldState.READY:
        return Chip(f"Ready through {wording.day(hold.pickup_by)[:-5]}", Tint.GOOD)
    if hold.state is HoldState.WAITING:
        return Chip(
            "Next in line" if hold.place == 1 else f"Number {hold.place} in line", Tint.CALM
        )
    return Chip(wording.term(hold.ending or hold.state))


def of_account(desk: Desk, account: Account) -> list[Chip]:
    problem = "Membership ended" if account.expired else "Blocked" if account.blocks else ""
    standing = Chip(problem, Tint.BAD) if problem else Chip("May borrow", Tint.GOOD)
    late = sum(loan.overdue_by > 0 for loan in account.loans)
    ready = sum(hold.state is HoldState.READY for hold in account.holds)
    others = (
        (late, Chip(f"{late} overdue", Tint.BAD)),
        (account.owed, Chip(f"Owes {desk.money(account.owed)}", Tint.CAREFUL)),
        (ready, Chip(f"{wording.counted(ready, 'hold')} to collect", Tint.CALM)),
    )
    return [standing, *(chip for wanted, chip in others if wanted)]
