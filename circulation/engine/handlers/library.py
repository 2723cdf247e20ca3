from collections import defaultdict

from sqlalchemy import func, select

from circulation.engine import hold_shelf, lateness, rows
from circulation.engine.borrowers import OPEN_LOANS
from circulation.engine.rulebook import revise
from circulation.engine.work import Refused, Work
from circulation.errors import PolicyError
from circulation.operations.library import (
    AuditEntry,
    GetPolicy,
    ListAudit,
    NightlyBatch,
    NightlyDone,
    Probe,
    SetPolicy,
)
from circulation.refusals import Code
from circulation.rules import facts
from circulation.rules.overdue import due_steps
from circulation.rules.policy import parse_policy
from circulation.store.tables import audit, copies, fines, library, loans, members, sanctions

# A batch ends with the member who has the last of about this many open loans.
_LOANS_A_BATCH = 500


def get_policy(work: Work, request: GetPolicy) -> str:
    return str(work.db.scalar(select(library.c.policy)))


def set_policy(work: Work, request: SetPolicy) -> None:
    try:
        policy = parse_policy(request.text)
    except PolicyError as error:
        raise Refused(Code.INVALID, str(error), field="text") from None
    in_use = work.db.scalars(select(members.c.member_class).where(~members.c.removed).distinct())
    if dropped := sorted(set(in_use) - set(policy.classes)):
        raise Refused(Code.IN_USE, f"classes: members still belong to {', '.join(dropped)}.")
    priced = func.coalesce(copies.c.price, copies.c.replacement_charge).is_not(None)
    if policy.currency.digits != work.policy.currency.digits and (
        rows.exists(work, fines.c.id > 0) or rows.exists(work, priced)
    ):
        why = "fines.currency: other decimal places would change the amounts already stored."
        raise Refused(Code.IN_USE, why)
    # What fell due under the old policy is recorded under it, whether or not the job has run.
    resume: int | None = 0
    while resume is not None:
        resume = nightly_batch(work, NightlyBatch(resume)).resume
    work.db.execute(library.update().values(policy=request.text))
    revise(work.db)
    work.about("library", 1, "policy")


def nightly_batch(work: Work, request: NightlyBatch) -> NightlyDone:
    ahead = loans.c.member_id > request.resume, loans.c.closed_at.is_(None)
    borrowers = select(loans.c.member_id).where(*ahead).order_by(loans.c.member_id)
    last = work.db.scalar(borrowers.offset(_LOANS_A_BATCH).limit(1))
    batch = request.resume + 1, last or 2**31 - 1

    lent: dict[int, list[facts.Loan]] = defaultdict(list)
    for loan in work.db.execute(OPEN_LOANS.where(loans.c.member_id.between(*batch))):
        lent[loan.member_id].append(facts.Loan._make(loan))
    imposed: dict[int, list[facts.Sanction]] = defaultdict(list)
    for row in work.db.execute(select(sanctions).where(sanctions.c.member_id.between(*batch))):
        imposed[row.member_id].append(facts.Sanction(row.kind, row.last_day))
    steps = [step for who in lent for step in due_steps(lent[who], imposed[who], work.day)]
    lateness.take(work, steps)

    lapsed = 0
    if last is None:
        lapsed = hold_shelf.catch_up_everywhere(work)
        work.db.execute(library.update().values(nightly_through=work.today))
    if steps or last is None:
        work.about("library", 1, f"{len(steps)} steps, {lapsed} lapsed holds")
    return NightlyDone(len(steps), lapsed, last)


def probe(work: Work, request: Probe) -> None:
    work.db.execute(library.update().values(probes=library.c.probes + 1))


def list_audit(work: Work, request: ListAudit) -> tuple[AuditEntry, ...]:
    return rows.listed(work, AuditEntry, select(audit).order_by(audit.c.id.desc()), request)
