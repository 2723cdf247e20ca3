"""Runs the nightly job, in batches so short that a kiosk hardly waits for one."""

from collections import defaultdict
from datetime import timedelta

from sqlalchemy import ColumnElement, and_, func, or_, select

from circulation.catalogue.search import index
from circulation.engine import idempotency
from circulation.engine.context import OperationContext, Refused
from circulation.fines import charging
from circulation.fines.rules import due_steps
from circulation.fleet import kiosk_secrets
from circulation.holds import shelf
from circulation.lending import scan_log
from circulation.members import history_erasure
from circulation.members.borrowers import OPEN_LOANS, SANCTION_COLUMNS
from circulation.members.signin import lockout, visits
from circulation.notices import receipts
from circulation.operations.library import NightlyDone
from circulation.policies import facts
from circulation.refusals import Code
from circulation.store import feed, feed_privacy
from circulation.store.tables import library, loans, sanctions
from circulation.upkeep import clock_guard

#: A batch ends with the member who has the last of about this many open loans.
LOANS_A_BATCH = 300
#: Last come the holds, this many titles at a time.
TITLES_A_BATCH = 50
# `resume` is a member's id for overdue steps, that id plus this for erasure, and then `_THE_REST`.
_LAST_MEMBER = 2**30
_THE_REST = 2**31 - 1


def batch(ctx: OperationContext, resume: int) -> NightlyDone:
    """Runs the next batch: overdue steps, then old history, then lapsed holds and pruning."""
    if resume < _LAST_MEMBER:
        ahead = loans.c.member_id > resume, loans.c.closed_at.is_(None)
        borrowers = select(loans.c.member_id).where(*ahead).order_by(loans.c.member_id)
        last = ctx.db.scalar(borrowers.offset(LOANS_A_BATCH).limit(1)) or _LAST_MEMBER
        return NightlyDone(_take_steps(ctx, loans.c.member_id.between(resume + 1, last)), 0, last)
    if resume < _THE_REST:
        after = history_erasure.next_batch(ctx, resume - _LAST_MEMBER)
        return NightlyDone(0, 0, _THE_REST if after is None else _LAST_MEMBER + after)
    titles = shelf.titles_with_lapsed_holds(ctx, TITLES_A_BATCH)
    lapsed = sum(shelf.expire_lapsed(ctx, title_id)[0] for title_id in titles)
    if len(titles) == TITLES_A_BATCH or index.refresh_next_batch(ctx):
        return NightlyDone(0, lapsed, resume)
    # These wait for a believed clock, even in a job that is run as of a chosen day.
    if not clock_guard.judge(ctx.db).doubt:
        if idempotency.prune(ctx.db) or feed.prune(ctx.db) or kiosk_secrets.prune(ctx):
            return NightlyDone(0, lapsed, resume)
        if feed_privacy.shuffle_members(ctx.db):
            return NightlyDone(0, lapsed, resume)
        scan_log.prune(ctx.db)
        lockout.prune(ctx)
        shelf.start_pickups(ctx)  # one may have become ready just as a doubt ended
    visits.prune(ctx)
    receipts.give_up_old(ctx)
    ctx.db.execute(library.update().values(nightly_through=ctx.today))
    return NightlyDone(0, lapsed, None)


def catch_up_holds(ctx: OperationContext) -> None:
    """Closes the holds that have lapsed, before the calendar or the policy changes."""
    if ctx.doubted:
        return
    titles = shelf.titles_with_lapsed_holds(ctx, TITLES_A_BATCH + 1)
    if len(titles) > TITLES_A_BATCH:
        raise _nightly_is_behind()
    for title_id in titles:
        shelf.expire_lapsed(ctx, title_id)


def catch_up_steps(ctx: OperationContext) -> None:
    """Takes the overdue steps that have fallen due, before the policy changes."""
    waiting = select(loans.c.id).where(loans.c.closed_at.is_(None), _has_a_step_due(ctx))
    found = ctx.db.scalars(waiting.limit(LOANS_A_BATCH + 1)).all()
    if len(found) > LOANS_A_BATCH:
        raise _nightly_is_behind()
    _take_steps(ctx, loans.c.id.in_(found))


def _nightly_is_behind() -> Refused:
    why = "The nightly job has much left to do. Run it first: lendpoint nightly"
    return Refused(Code.NIGHTLY_BEHIND, why)


def _take_steps(ctx: OperationContext, among: ColumnElement[bool]) -> int:
    """Takes the overdue steps that are due for these loans, and gives their number."""
    lent: dict[int, list[facts.LoanFacts]] = defaultdict(list)
    for row in ctx.db.execute(OPEN_LOANS.where(among, _has_a_step_due(ctx))):
        lent[row.member_id].append(facts.LoanFacts._make(row))
    imposed: dict[int, list[facts.SanctionFacts]] = defaultdict(list)
    theirs = select(sanctions.c.member_id, *SANCTION_COLUMNS).where(sanctions.c.member_id.in_(lent))
    for row in ctx.db.execute(theirs):
        imposed[row.member_id].append(facts.SanctionFacts._make(row[1:]))
    steps = [step for who in lent for step in due_steps(lent[who], imposed[who], ctx.rule_context)]
    charging.record_steps(ctx, steps)
    return len(steps)


def _has_a_step_due(ctx: OperationContext) -> ColumnElement[bool]:
    """Matches the few loans for which `due_steps` would find something."""
    overdue, today = ctx.policy.overdue, ctx.today
    begun = func.coalesce(loans.c.renewed_on, loans.c.lent_on)
    due_soon = and_(
        loans.c.steps_through.is_(None),
        loans.c.due <= today + timedelta(overdue.due_soon_days),
        begun < today,
        begun < loans.c.due,
    )
    taken = func.coalesce(loans.c.steps_through, 0)
    days = (step.overdue_by for step in overdue.steps)
    return or_(due_soon, *(and_(taken < n, loans.c.due <= today - timedelta(n)) for n in days))
