"""Runs `lendpoint` with a bug planted, to show that the storm finds it."""

import os

from sqlalchemy import select

from circulation.engine import idempotency
from circulation.fines import corrections
from circulation.store.tables import fines
from kiosk.cli.main import main


def no_deduplication():
    idempotency.remember = lambda *_: True


def charging_afresh():
    """Withdraws a loan's fines and charges new ones, whatever had been paid or waived."""
    correct = corrections.correct

    def withdraw_and_charge(work, loan_id, which, charges):
        kept = fines.c["member_id", "loan_id", "reason", "pay_by"]
        old = work.db.execute(select(kept).where(fines.c.loan_id == loan_id, which)).first()
        correct(work, loan_id, which, ())
        for day, amount in charges:
            if old and amount:
                work.db.execute(
                    fines.insert().values(**old._asdict(), charged_on=day, amount=amount)
                )

    corrections.correct = withdraw_and_charge
    corrections.count_earlier_settlements = lambda *_: None


if __name__ == "__main__":
    if bug := os.environ.get("TEST_PLANTED_BUG"):
        globals()[bug]()
    main()
