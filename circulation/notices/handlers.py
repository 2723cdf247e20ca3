"""Lists the outbox, leases its notices to a sender, and decides when to retry or print them."""

from datetime import date, timedelta

from sqlalchemy import ColumnElement, bindparam, exists, func, select, union_all

from circulation.engine import locks, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.notices import outbox
from circulation.operations.notices import (
    Addressee,
    CountUnsent,
    LeaseNotice,
    ListNotices,
    MarkPrinted,
    Notice,
    Outcome,
    ReportAttempt,
    ResendNotices,
    Sorted,
    SortNotices,
    Unsent,
)
from circulation.refusals import Code
from circulation.store.tables import (
    copies,
    fines,
    fleet,
    holds,
    kiosks,
    library,
    loans,
    members,
    notices,
    titles,
)
from circulation.terms import HoldState, NoticeKind, NoticeState

_A_BATCH = 300
# A notice that has been tried this often, and refused for this long, is printed instead.
_PATIENCE_ATTEMPTS, _PATIENCE = 3, timedelta(days=3)
# The longest that a notice of an expired hold waits for a silent kiosk.
_WAIT_FOR_KIOSKS = timedelta(days=3)
# A kiosk that has been silent for this long is taken to be out of use.
_LONG_GONE = timedelta(days=30)

_PENDING = notices.c.state == NoticeState.PENDING
_TO_PRINT = notices.c.state == NoticeState.TO_PRINT
_STILL_OUT = exists().where(
    loans.c.id == notices.c.loan_id, loans.c.closed_at.is_(None), loans.c.due == notices.c.due
)
_HAS_EMAIL = exists().where(members.c.id == notices.c.member_id, members.c.email != "")
_FINE_REASON = select(fines.c.reason).where(
    fines.c.loan_id == notices.c.loan_id,
    fines.c.amount == notices.c.amount,
    fines.c.charged_on == notices.c.dated,
)
_NOTICES = select(
    notices,
    *members.c["name", "email", "address", "postcode", "city"],
    titles.c.name.label("title"),
    titles.c.authors,
    copies.c.barcode,
    _STILL_OUT.label("still_out"),
    _FINE_REASON.order_by(fines.c.id.desc()).limit(1).scalar_subquery().label("fine_reason"),
    select(library.c.uid).scalar_subquery().label("library"),
).select_from(notices.join(members).join(copies).join(titles))


def _outdated() -> ColumnElement[bool]:
    """Matches the notices that are no longer true. One that tells of a penalty always is true."""
    kind = notices.c.kind
    penalty = (
        notices.c.amount.is_not(None)
        | notices.c.suspended_through.is_not(None)
        | notices.c.excluded
    )
    told_overdue = _STILL_OUT.where(loans.c.steps_through > 0)
    on_the_shelf = exists().where(
        holds.c.id == notices.c.hold_id,
        holds.c.state == HoldState.READY,
        holds.c.ready_copy_id == notices.c.copy_id,
        holds.c.pickup_by == notices.c.pickup_by,
        holds.c.pickup_by >= bindparam("today"),
    )
    return (
        ((kind == NoticeKind.DUE_SOON) & (~_STILL_OUT | told_overdue))
        | ((kind == NoticeKind.OVERDUE) & ~_STILL_OUT & ~penalty)
        | ((kind == NoticeKind.HOLD_READY) & ~on_the_shelf)
    )


_OUTDATED = _outdated()


@handles(ListNotices)
def list_notices(ctx: OperationContext, request: ListNotices) -> tuple[Notice, ...]:
    chosen = _first_ids(set(request.states), request.after, request.start + request.limit)
    page = chosen.offset(request.start).limit(request.limit)  # before the joins
    return _load_notices(ctx, notices.c.id.in_(page))


@handles(CountUnsent)
def count_unsent(ctx: OperationContext, request: CountUnsent) -> Unsent:
    counts = (select(func.count()).where(state) for state in (_PENDING, _TO_PRINT))
    return Unsent(*(ctx.db.execute(count).scalar_one() for count in counts))


@handles(SortNotices, uses_row_locks=True)
def sort_notices(ctx: OperationContext, request: SortNotices) -> Sorted:
    unsent = {NoticeState.PENDING, NoticeState.TO_PRINT}
    ids = ctx.db.scalars(_first_ids(unsent, request.after, _A_BATCH)).all()
    if not ids:
        return Sorted(0, None)
    batch = notices.update().where(notices.c.id.in_(ids), outbox.not_leased(notices))
    dropping = batch.where(notices.c.state.in_(unsent), _OUTDATED)
    outdated = ctx.db.execute(
        dropping.values(state=NoticeState.OUTDATED), {"today": ctx.today}
    ).rowcount
    on_paper = batch.where(_PENDING, ~_held_back(ctx))
    on_paper = on_paper.values(state=NoticeState.TO_PRINT, next_attempt_at=None)
    if request.by_mail:
        on_paper = on_paper.where(~_HAS_EMAIL).values(last_error="No e-mail address.")
    listed = ctx.db.execute(on_paper).rowcount
    if outdated or listed:
        ctx.audit_record("notices", ids[0], f"{outdated} outdated, {listed} to print")
    return Sorted(outdated, ids[-1] if len(ids) == _A_BATCH else None)


@handles(LeaseNotice, uses_row_locks=True)
def lease_notice(ctx: OperationContext, request: LeaseNotice) -> Notice | None:
    ready = select(notices.c.id).where(
        _PENDING, notices.c.id > request.after, outbox.not_leased(notices), _HAS_EMAIL, ~_OUTDATED
    )
    ready = ready.where(~_held_back(ctx))
    if not request.at_once:
        ready = ready.where(outbox.has_waited(ctx, notices))
    first = ready.order_by(notices.c.id).limit(1).with_for_update(of=notices, skip_locked=True)
    notice_id = ctx.db.scalar(first, {"today": ctx.today})
    if notice_id is None:
        return None
    outbox.lease(ctx, notices, notice_id, request.seconds)
    return _load_notices(ctx, notices.c.id == notice_id)[0]


@handles(ReportAttempt, uses_row_locks=True)
def report_attempt(ctx: OperationContext, request: ReportAttempt) -> None:
    locks.row(ctx, notices, request.notice_id)
    row = ctx.db.execute(select(notices).where(notices.c.id == request.notice_id)).first()
    if row is None:  # its member was removed, or its cause undone, meanwhile
        return
    state, retry, sent_at, refused_since = NoticeState.PENDING, None, None, row.refused_since
    if request.outcome in (Outcome.PUT_OFF, Outcome.BLOCKED):
        refused_since = refused_since or ctx.today
    if request.outcome is Outcome.SENT:
        state, sent_at = NoticeState.SENT, ctx.now
    elif row.state is not NoticeState.PENDING or row.attempts != request.attempt:
        return
    elif _needs_a_letter(ctx, request.outcome, row.attempts, row.refused_since):
        state = NoticeState.TO_PRINT
    else:
        retry = outbox.next_attempt(ctx, row.attempts)
    reported = notices.update().where(notices.c.id == row.id).values(state=state, sent_at=sent_at)
    reported = reported.values(last_error=request.why, refused_since=refused_since)
    ctx.db.execute(reported.values(next_attempt_at=retry, leased_until=None))
    if state is not NoticeState.PENDING:
        ctx.audit_record("notices", row.id, state)


@handles(MarkPrinted, uses_row_locks=True)
def mark_printed(ctx: OperationContext, request: MarkPrinted) -> int:
    listed = notices.update().where(_TO_PRINT, notices.c.id.in_(request.notice_ids))
    marked = ctx.db.execute(listed.values(state=NoticeState.PRINTED, sent_at=ctx.now)).rowcount
    ctx.audit_record("notices", request.notice_ids[0], f"{marked} printed")
    return marked


@handles(ResendNotices, uses_row_locks=True)
def resend_notices(ctx: OperationContext, request: ResendNotices) -> int:
    if not ctx.capabilities.mail:
        raise Refused(Code.NO_EMAIL, "This library sends no mail: mail.host is not set.")
    chosen = notices.update().where(
        notices.c.id.in_(request.notice_ids),
        notices.c.state != NoticeState.OUTDATED,
        outbox.not_leased(notices),
        _HAS_EMAIL,
        ~_OUTDATED,
    )
    cleared = dict.fromkeys(("next_attempt_at", "sent_at", "refused_since"))
    again = chosen.values(
        state=NoticeState.PENDING, last_error="", resent=notices.c.resent + 1, **cleared
    )
    queued = ctx.db.execute(again, {"today": ctx.today}).rowcount
    ctx.audit_record("notices", request.notice_ids[0], f"{queued} to send again")
    return queued


def _needs_a_letter(
    ctx: OperationContext, outcome: Outcome, attempts: int, refused_since: date | None
) -> bool:
    """Says whether mail is given up, which happens only for a fault at the member's end."""
    if outcome is Outcome.UNDELIVERABLE:
        return True
    if outcome is Outcome.SERVER_DOWN or attempts < _PATIENCE_ATTEMPTS:
        return False
    if refused_since is None or ctx.today < refused_since + _PATIENCE:
        return False
    # A block is this member's only if other members' mail is going through.
    sent = notices.c.state == NoticeState.SENT, notices.c.sent_at > ctx.now - timedelta(days=1)
    return outcome is Outcome.PUT_OFF or rows.exists(ctx, *sent)


def _held_back(ctx: OperationContext) -> ColumnElement[bool]:
    """Matches expired holds' notices that must wait, as a silent kiosk may have lent the copy."""
    since = select(func.min(fleet.c.seen_at)).where(
        fleet.c.name_key == kiosks.c.name_key, fleet.c.seen_at > ctx.now - _LONG_GONE
    )
    heard = ctx.db.scalar(since) or ctx.now
    unreported = max(heard.astimezone(ctx.zone).date(), ctx.today - _WAIT_FOR_KIOSKS)
    return (notices.c.kind == NoticeKind.HOLD_EXPIRED) & (notices.c.dated > unreported)


def _first_ids(states: set[NoticeState], after: int, most: int) -> rows.AnySelect:
    """Selects the first ids in these states, a state at a time so that no long list is sorted."""
    later = select(notices.c.id).where(notices.c.id > after).order_by(notices.c.id).limit(most)
    each = (later.where(notices.c.state == state).subquery().select() for state in sorted(states))
    merged = union_all(*each).subquery()
    return select(merged.c.id).order_by(merged.c.id).limit(most)


def _load_notices(ctx: OperationContext, which: ColumnElement[bool]) -> tuple[Notice, ...]:
    found = []
    for row in ctx.db.execute(_NOTICES.where(which).order_by(notices.c.id)).all():
        # Mail programs hide a second mail with the same Message-ID.
        number = f"{row.id}-{row.resent}" if row.resent else row.id
        notice = rows.to_record(
            Notice,
            row,
            reference=f"{number}.{row.dated:%Y%m%d}.{row.library}",
            to=rows.to_record(Addressee, row),
            authors=tuple(row.authors),
            currency=ctx.policy.currency,
        )
        found.append(notice)
    return tuple(found)
