"""Undoes what happened to holds only because a copy's loan was not yet known."""

from dataclasses import dataclass, field
from datetime import date, datetime
from typing import NamedTuple

from sqlalchemy import bindparam, or_, select

from circulation.catalogue import stock
from circulation.engine import rows
from circulation.engine.context import OperationContext
from circulation.holds.rules import met_by_checkout
from circulation.notices import outbox
from circulation.policies import facts
from circulation.replication.timeline import LoanInterval
from circulation.store.prepared import read
from circulation.store.tables import copies, holds, loans, members, notices
from circulation.terms import CopyStatus, HoldEnding, HoldState, NoticeKind

#: A title's holds that are ready, or that lapsed after this day.
_READY_SINCE = (
    select(holds, (members.c.removed | members.c.left_on.is_not(None)).label("member_is_gone"))
    .join_from(holds, members)
    .where(
        holds.c.title_id == bindparam("title"),
        or_(
            holds.c.state == HoldState.READY,
            (holds.c.ending == HoldEnding.EXPIRED) & (holds.c.closed_on > bindparam("day")),
        ),
    )
    .order_by(holds.c.pickup_by, holds.c.id)
)


class _OfferedHold(NamedTuple):
    """A hold that a copy was set aside for, whether it is still ready or has lapsed."""

    id: int
    member_id: int
    title_id: int
    copy_id: int | None
    placed_at: datetime
    state: HoldState
    at_head: bool
    ready_copy_id: int
    ready_at: datetime | None
    pickup_by: date
    member_is_gone: bool


@dataclass
class Rewound:
    """What `rewind` found and did."""

    #: The hold that the copy was waiting for when it was borrowed, if that was someone else's.
    held_then: list[facts.HoldFacts] = field(default_factory=list)
    #: Whether a lapsed hold is back in the queue.
    reopened: bool = False
    #: Whether someone was told afterwards that the copy was waiting for them.
    told_in_vain: bool = False


def rewind(ctx: OperationContext, copy: facts.CopyFacts, interval: LoanInterval) -> Rewound:
    """Marks the borrower's lapsed hold as collected, and requeues those who never had a chance.

    The caller closes or requeues the holds that are still ready.
    """
    done, at = Rewound(), interval.start.at
    day = ctx.as_of(at).today
    back_on = interval.end and ctx.as_of(interval.end.at).today
    found = read(ctx.db, _OfferedHold, _READY_SINCE, {"title": copy.title_id, "day": day})
    first = next((row for row in found if row.ready_copy_id == copy.id), None)
    for row in found:
        hold = facts.HoldFacts._make(getattr(row, name) for name in facts.HoldFacts._fields)
        on_this_copy, lapsed = row.ready_copy_id == copy.id, row.state is HoldState.CLOSED
        if met_by_checkout([hold], interval.member_id, copy, ctx.rule_context):
            if lapsed and row.placed_at <= at:
                collected = holds.update().values(ending=HoldEnding.COLLECTED, closed_on=day)
                collected = collected.values(to_clear_since=None) if on_this_copy else collected
                ctx.db.execute(collected.where(holds.c.id == row.id))
                _withdraw_letters(ctx, row)
        elif on_this_copy and not row.member_is_gone:
            was_held = row is first and (row.ready_at or row.placed_at) <= at
            done.held_then += [hold] * was_held
            if back_on is None or (lapsed and row.pickup_by < back_on):
                done.told_in_vain |= not was_held and _was_told(ctx, row)
                _withdraw_letters(ctx, row)
                if lapsed and not _has_moved_on(ctx, row):
                    _reopen(ctx, row)
                    done.reopened = True
            elif done.reopened and not lapsed and not _was_told(ctx, row):
                # The copy is back, and one who was passed over comes before this hold.
                _withdraw_letters(ctx, row)
                _reopen(ctx, row)
                stock.set_status(ctx, copy.id, CopyStatus.AVAILABLE)
    return done


def _withdraw_letters(ctx: OperationContext, hold: _OfferedHold) -> None:
    its = notices.c.member_id == hold.member_id, notices.c.hold_id == hold.id
    ctx.db.execute(notices.delete().where(*its, outbox.UNSENT))


def _was_told(ctx: OperationContext, hold: _OfferedHold) -> bool:
    return rows.exists(
        ctx,
        notices.c.member_id == hold.member_id,
        notices.c.hold_id == hold.id,
        notices.c.kind == NoticeKind.HOLD_READY,
        notices.c.pickup_by == hold.pickup_by,
        notices.c.sent_at.is_not(None),
    )


def _has_moved_on(ctx: OperationContext, hold: _OfferedHold) -> bool:
    """Says whether its member has since held the title again, or borrowed it."""
    again = holds.c.member_id == hold.member_id, holds.c.title_id == hold.title_id
    borrowed = loans.c.member_id == hold.member_id, loans.c.lent_at > hold.placed_at
    of_the_title = copies.c.id == loans.c.copy_id, copies.c.title_id == hold.title_id
    return rows.exists(ctx, *again, holds.c.closed_on.is_(None)) or rows.exists(
        ctx, *borrowed, *of_the_title
    )


def _reopen(ctx: OperationContext, hold: _OfferedHold) -> None:
    blank = "ending", "closed_on", "to_clear_since", "ready_copy_id", "ready_at", "pickup_by"
    waiting = holds.update().values(state=HoldState.WAITING, at_head=True, shelved=False)
    ctx.db.execute(waiting.values(dict.fromkeys(blank)).where(holds.c.id == hold.id))
