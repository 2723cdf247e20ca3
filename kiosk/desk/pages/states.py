"""States, each in its words and colour."""

from typing import Any

from circulation.operations.accounts import Account
from circulation.terms import CopyStatus, HoldState
from kiosk.desk import wording
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.text import Chip

_TONES = {
    CopyStatus.AVAILABLE: Tone.GOOD,
    CopyStatus.ON_LOAN: Tone.CALM,
    CopyStatus.ON_HOLD_SHELF: Tone.CALM,
    CopyStatus.IN_REPAIR: Tone.CAREFUL,
    CopyStatus.IN_PROCESSING: Tone.CAREFUL,
    CopyStatus.MISSING: Tone.BAD,
    CopyStatus.LOST: Tone.BAD,
}


def of_copy(status: CopyStatus) -> Chip:
    return Chip(wording.term(status), _TONES.get(status, Tone.PLAIN))


def of_loan(loan: Any) -> Chip:
    if loan.ending:
        return Chip(wording.term(loan.ending))
    if loan.overdue_by:
        return Chip(f"{wording.counted(loan.overdue_by, 'day')} late", Tone.BAD)
    return Chip(f"Renewed ×{loan.renewals}" if loan.renewals else "On loan", Tone.CALM)


def of_hold(hold: Any) -> Chip:
    if hold.state is HoldState.READY and not hold.pickup_by:
        return Chip("Ready", Tone.GOOD)
    if hold.state is HoldState.READY:
        return Chip(f"Ready through {wording.day(hold.pickup_by)[:-5]}", Tone.GOOD)
    if hold.state is HoldState.WAITING:
        return Chip(
            "Next in line" if hold.place == 1 else f"Number {hold.place} in line", Tone.CALM
        )
    return Chip(wording.term(hold.ending or hold.state))


def of_account(desk: Desk, account: Account) -> list[Chip]:
    standing = (
        Chip("Membership ended", Tone.BAD)
        if account.expired
        else Chip("Blocked", Tone.BAD)
        if account.blocks
        else Chip("May borrow", Tone.GOOD)
    )
    late = sum(loan.overdue_by > 0 for loan in account.loans)
    ready = sum(hold.state is HoldState.READY for hold in account.holds)
    others = (
        (late, Chip(f"{late} overdue", Tone.BAD)),
        (account.owed, Chip(f"Owes {desk.money(account.owed)}", Tone.CAREFUL)),
        (ready, Chip(f"{wording.counted(ready, 'hold')} to collect", Tone.CALM)),
    )
    return [standing, *(chip for wanted, chip in others if wanted)]
