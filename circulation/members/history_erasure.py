"""Erases borrowing history: every link from a member to a title that they no longer have.

The loans, holds and fines themselves stay, with nobody's name, so statistics do not change.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from typing import Any

from sqlalchemy import Column, ColumnElement, Table, bindparam, case, exists, or_, select, true

from circulation.engine import idempotency
from circulation.engine.context import OperationContext
from circulation.members.borrowers import OUTSTANDING
from circulation.members.signin import lockout, visits
from circulation.operations.fields import FIRST_DATE
from circulation.store import feed_privacy
from circulation.store import tables as t
from circulation.store.prepared import Prepared
from circulation.terms import NoticeKind, NoticeState

#: How long a link is kept that staff, or a kiosk that has been offline, may need to undo a wrong.
GRACE = timedelta(days=14)
MEMBERS_A_BATCH = 300
#: The most rows of each table that one pass erases.
ROWS_A_BATCH = 500
# The tag of a member whose id has been erased from it.
_ANONYMOUS = "member"
#: Audit records that name a member, or a row that does.
_PERSONAL_RECORDS = "members:", "suggestions:", "receipts:"
# Operations whose audit entries show when a member was at the library.
_AT_A_VISIT = (
    *("SignIn", "GetMember", "GetAccount", "GetOverview", "GetCredentials", "ListCards"),
    *("ListMemberLoans", "ListFines", "ListSanctions", "ListSuggestions"),
)

_KEEPS_NONE = ~t.members.c.keeps_history & ~t.members.c.removed
_IF_KEEPS_NONE = Prepared(
    select(t.members.c.id).where(t.members.c.id == bindparam("member"), _KEEPS_NONE)
)


def schedule(ctx: OperationContext, member_id: int) -> None:
    """Has a member's history erased before the commit, if by now they have chosen to keep none."""
    ctx.pending_erasures.append(_IF_KEEPS_NONE.ask(ctx.db, {"member": member_id}))


def run_scheduled(ctx: OperationContext) -> None:
    """Erases the history of the scheduled members who keep none. The engine calls it last."""
    chosen = sorted({row.id for answer in ctx.pending_erasures for row in answer()})
    while chosen and _HistoryErasure(ctx, chosen).run():
        pass
    # Not after a return, beside which their rows would then stand. Those wait for the nightly job.
    if chosen and ctx.record.startswith("members:"):
        feed_privacy.shuffle_these(ctx.db, chosen)


def erase_all(ctx: OperationContext, member_id: int) -> None:
    """Erases the history of a member who is being removed."""
    while _HistoryErasure(ctx, [member_id]).run():
        pass
    feed_privacy.shuffle_these(ctx.db, [member_id])


def next_batch(ctx: OperationContext, after: int) -> int | None:
    """Erases expired history for a batch of members. Gives the next `after`, if any is left."""
    keep_days = ctx.policy.history.keep_days
    later = select(t.members.c.id, t.members.c.keeps_history).where(
        t.members.c.id > after, _KEEPS_NONE if keep_days is None else ~t.members.c.removed
    )
    found = ctx.db.execute(later.order_by(t.members.c.id).limit(MEMBERS_A_BATCH)).all()
    more = False
    if chosen := [who for who, keeps in found if not keeps]:
        more |= _HistoryErasure(ctx, chosen).run()
    if keep_days is not None and (others := [who for who, keeps in found if keeps]):
        before = datetime.combine(ctx.today - timedelta(keep_days), time(), ctx.zone)
        more |= _HistoryErasure(ctx, others, before).run()
    if ctx.erased:
        ctx.audit_record("library", 1, "history erased")
    if more:
        return after
    return found[-1].id if len(found) == MEMBERS_A_BATCH else None


@dataclass
class _HistoryErasure:
    """One pass over the history of some members."""

    ctx: OperationContext
    members: Sequence[int]
    #: Only what is older than this is erased. None erases all.
    before: datetime | None = None
    _more: bool = False

    def run(self) -> bool:
        """Erases a batch from each table, and tells whether more is left."""
        steps = self._loans, self._holds, self._scans, self._reviews, self._answers, self._tags
        with feed_privacy.unannounced(self.ctx.db):
            for step in steps:
                step()
        lockout.erase(self.ctx, self.members, self.before)
        theirs = t.visits.c.member_id.in_(self.members)
        self.ctx.db.execute(t.visits.delete().where(theirs, visits.is_over(self.ctx)))
        return self._more

    def _loans(self) -> None:
        """Unlinks the closed loans on which nothing is owed."""
        ctx, loans, fines, sanctions = self.ctx, t.loans, t.fines, t.sanctions
        unpaid = exists().where(fines.c.loan_id == loans.c.id, OUTSTANDING > 0)
        # A return or a renewal that is still in a kiosk's journal would undo it.
        sanctioned = exists().where(
            sanctions.c.member_id == loans.c.member_id,
            sanctions.c.loan_id == loans.c.id,
            sanctions.c.last_day.is_(None) | (sanctions.c.last_day >= ctx.today),
        )
        ids = self._find(
            loans,
            loans.c.member_id.in_(self.members),
            self._old(loans.c.closed_at),
            ~unpaid,
            ~((loans.c.closed_at > ctx.now - GRACE) & sanctioned),
        )
        if not ids:
            return
        tags: dict[str, Any] = {
            by.name: case((by.startswith(f"{_ANONYMOUS}:"), _ANONYMOUS), else_=by)
            for by in (loans.c.lent_by, loans.c.closed_by)
        }
        # A member's own limit may be theirs alone.
        self._set(loans.c.id, ids, member_id=None, limit_then=None, **tags)
        self._delete_notices(t.notices.c.loan_id, ids)
        self._set(t.reviews.c.loan_id, ids, note="")
        caused = sanctions.c.member_id.in_(self.members), sanctions.c.loan_id.in_(ids)
        ctx.db.execute(sanctions.update().where(*caused).values(loan_id=None))
        if settled := ctx.db.scalars(select(fines.c.id).where(fines.c.loan_id.in_(ids))).all():
            self._set(t.settlements.c.fine_id, settled, note="")
            self._set(fines.c.id, settled, member_id=self._stand_in())

    def _holds(self) -> None:
        """Unlinks the closed holds that neither staff nor the member still need to hear of."""
        holds, notices = t.holds, t.notices
        yet_to_be_told = exists().where(
            notices.c.member_id == holds.c.member_id,
            notices.c.hold_id == holds.c.id,
            notices.c.kind == NoticeKind.HOLD_EXPIRED,
            notices.c.state.in_([NoticeState.PENDING, NoticeState.TO_PRINT]),
            notices.c.dated > self.ctx.today - GRACE,
        )
        closed_on = holds.c.closed_on
        old = closed_on < self.before.date() if self.before else closed_on.is_not(None)
        since = holds.c.to_clear_since  # staff find its copy on the hold shelf by the holder
        cleared = since.is_(None) | (since <= self.ctx.today - GRACE)
        theirs = holds.c.member_id.in_(self.members)
        if ids := self._find(holds, theirs, old, cleared, ~yet_to_be_told):
            self._delete_notices(notices.c.hold_id, ids)
            self._set(holds.c.id, ids, member_id=self._stand_in())

    def _scans(self) -> None:
        """Deletes their scans, except those of a loan that is still linked to them."""
        scans, loans = t.scans, t.loans
        still_theirs = exists().where(
            loans.c.copy_id == scans.c.copy_id,
            loans.c.member_id == scans.c.member_id,
            loans.c.lent_at <= scans.c.scanned_at,
            loans.c.closed_at.is_(None) | (loans.c.closed_at >= scans.c.scanned_at),
        )
        theirs = scans.c.member_id.is_not(None), scans.c.member_id.in_(self.members)
        # Deleted, because one with no member would be taken for a return.
        if ids := self._find(scans, *theirs, self._old(scans.c.scanned_at), ~still_theirs):
            self.ctx.db.execute(scans.delete().where(scans.c.id.in_(ids)))

    def _reviews(self) -> None:
        """Blanks their card and the staff's note in the reviews that are done with."""
        reviews, loans = t.reviews, t.loans
        cards = select(t.cards.c.barcode).where(t.cards.c.member_id.in_(self.members))
        still_theirs = exists().where(
            loans.c.id == reviews.c.loan_id, loans.c.member_id.in_(self.members)
        )
        done = reviews.c.settled_at.is_not(None) | (reviews.c.happened_at <= self.ctx.now - GRACE)
        old = self._old(reviews.c.happened_at)
        ids = self._find(reviews, reviews.c.card.in_(cards), old, done, ~still_theirs)
        self._set(reviews.c.id, ids, card="", note="")

    def _answers(self) -> None:
        """Blanks the answers that were kept for repeated requests, except about open loans."""
        requests, loans = t.requests, t.loans
        theirs = requests.c.member_id.is_not(None), requests.c.member_id.in_(self.members)
        still_out = exists().where(loans.c.id == requests.c.loan_id, loans.c.closed_at.is_(None))
        ids = self._find(requests, *theirs, self._old(requests.c.done_at), ~still_out)
        self._set(requests.c.id, ids, **idempotency.BLANK)

    def _tags(self) -> None:
        """Removes their id from what they did. Even a sign-in's time could identify a loan."""
        tags = [f"{_ANONYMOUS}:{who}" for who in self.members]
        audit, record = t.audit, t.audit.c.record
        for by, at, indexed in (
            (t.loans.c.closed_by, t.loans.c.closed_at, t.CLOSED_BY_MEMBER),
            (t.scans.c.scanned_by, t.scans.c.scanned_at, t.SCANNED_BY_MEMBER),
            (t.copies.c.status_by, t.copies.c.status_since, t.SHELVED_BY_MEMBER),
        ):
            ids = self._find(by.table, indexed, by.in_(tags), self._old(at))
            self._set(by.table.c.id, ids, **{by.name: _ANONYMOUS})
        old = self._old(audit.c.done_at)
        ids = self._find(audit, t.DONE_BY_MEMBER, audit.c.done_by.in_(tags), old)
        unnamed = case((or_(*map(record.startswith, _PERSONAL_RECORDS)), ""), else_=record)
        self._set(audit.c.id, ids, done_by=_ANONYMOUS, record=unnamed)
        named = record.in_([f"members:{who}" for who in self.members])
        # At the desk, a member is looked up a moment before each of their loans.
        visiting = audit.c.operation.in_(_AT_A_VISIT)
        ids = self._find(audit, t.ABOUT_MEMBER, named, old, visiting)
        self._set(audit.c.id, ids, record="")

    def _old(self, moment: Column[Any]) -> ColumnElement[bool]:
        """Matches the moments that are old enough to erase."""
        if self.before:
            return moment < self.before
        return moment.is_not(None) if moment.nullable else true()

    def _find(self, table: Table, *conditions: Any) -> Sequence[Any]:
        """Gives a batch of matching ids, and notes whether more may be left."""
        ids = self.ctx.db.scalars(select(table.c.id).where(*conditions).limit(ROWS_A_BATCH)).all()
        self._more |= len(ids) == ROWS_A_BATCH
        self.ctx.erased |= bool(ids)
        return ids

    def _set(self, key: Column[Any], ids: Sequence[Any], /, **values: Any) -> None:
        if ids:
            self.ctx.db.execute(key.table.update().where(key.in_(ids)).values(values))

    def _delete_notices(self, cause: Column[Any], ids: Sequence[int]) -> None:
        theirs = t.notices.c.member_id.in_(self.members)
        self.ctx.db.execute(t.notices.delete().where(theirs, cause.in_(ids)))

    def _stand_in(self) -> int:
        """Gives the id of a blank, removed member, because every fine and hold must have one."""
        blank = {"name": "", "name_key": "", "member_class": "", "removed": True}
        found = self.ctx.db.scalar(select(t.members.c.id).filter_by(**blank).limit(1))
        made = t.members.insert().values(registered=FIRST_DATE, **blank).returning(t.members.c.id)
        return int(found or self.ctx.db.execute(made).scalar_one())
