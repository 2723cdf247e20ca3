"""Finds the rules that an offline event broke. It is recorded all the same, and staff are told."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from sqlalchemy import or_, select

from circulation.engine.context import OperationContext
from circulation.lending import rules
from circulation.lending.loans import StoredLoan
from circulation.members.borrowers import OUTSTANDING
from circulation.members.rules import member_refusal
from circulation.policies.facts import CopyFacts, HoldFacts, MemberFacts, RuleContext
from circulation.refusals import Code, Refusal
from circulation.store.tables import fines, loans
from circulation.terms import CopyStatus, FineReason, LoanEnding
from circulation.text.refusal_wording import WORDING

_SUSPECT = timedelta(days=30)


class Breach(NamedTuple):
    """A broken rule, as it is listed for review."""

    code: Code
    detail: str
    loan_id: int | None = None
    #: The copy's barcode now, where it is known. It may have been relabelled since the event.
    barcode: str = ""


def breach(code: Code, loan_id: int | None = None) -> Breach:
    return Breach(code, WORDING[code].breach, loan_id)


def member_then(then: OperationContext, member: MemberFacts) -> MemberFacts:
    """Gives a member's facts without the loans, fines and departure that came after `then`."""
    begun_since = select(loans.c.id).where(
        loans.c.member_id == member.id, loans.c.closed_at.is_(None), loans.c.lent_at > then.now
    )
    later = set(then.db.scalars(begun_since))
    owed = member.outstanding
    if owed:
        charged = or_(
            fines.c.charged_on < then.today,
            loans.c.closed_at <= then.now,
            (fines.c.charged_on == then.today) & (fines.c.reason == FineReason.OVERDUE_STEP),
        )
        theirs = select(OUTSTANDING).join_from(fines, loans).where(fines.c.member_id == member.id)
        owed = sum(then.db.scalars(theirs.where(charged)))
    return replace(
        member,
        loans=tuple(each for each in member.loans if each.id not in later),
        outstanding=owed,
        left_on=member.left_on if member.left_on and member.left_on < then.today else None,
    )


def of_checkout(
    member: MemberFacts,
    copy: CopyFacts,
    queue: Sequence[HoldFacts],
    context: RuleContext,
    shown: date,
) -> tuple[date, list[Code]]:
    """Gives the due date, and the rules that the loan breaks, apart from who may borrow."""
    free = replace(copy, status=CopyStatus.AVAILABLE)
    refusals = (
        rules.checkout(member, free if copy.status is CopyStatus.ON_LOAN else copy, queue, context),
        rules.checkout(member, replace(free, own_days=None), (), context),
    )
    codes = [*dict.fromkeys(each.code for each in refusals if isinstance(each, Refusal))]
    proper = rules.due_date(member, replace(copy, own_days=copy.own_days or None), context)
    if shown < context.today or (shown == context.today and copy.own_days != 1):
        return proper, [*codes, Code.WRONG_CLOCK]
    return shown, codes + [Code.WRONG_CLOCK] * (shown > proper + _SUSPECT)


def of_member(member: MemberFacts, context: RuleContext) -> list[Code]:
    refusal = member_refusal(member, context)
    return [refusal.code] if refusal else []


def of_renewal(
    member: MemberFacts, copy: CopyFacts, queue: Sequence[HoldFacts], context: RuleContext
) -> list[Code]:
    refusals = member_refusal(member, context), rules.renewal(member, copy, queue, context)
    return [
        each.code for each in refusals if isinstance(each, Refusal) and WORDING[each.code].breach
    ]


def passed_on(loan: StoredLoan) -> Breach:
    why = "The copy went to another member with no return between. The earlier loan was closed."
    return Breach(Code.ON_LOAN_TO_OTHER, why, loan.id)


def told_in_vain(loan_id: int) -> Breach:
    why = (
        "The next in line was told that this copy is ready, but it had already been borrowed."
        " They keep their place in the queue."
    )
    return Breach(Code.HOLD_WAITING, why, loan_id)


def ended_by_staff(loan: StoredLoan) -> Breach:
    what = "reported lost" if loan.ending is LoanEnding.LOST else "written off"
    why = f"The loan had ended before it was {what}. What that cost the member is withdrawn."
    return Breach(Code.WRONG_STATUS, why, loan.id)
