"""Judges the machine's clock against the store's mark, and lets staff confirm a doubted clock."""

import logging
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta, tzinfo
from functools import partial

from sqlalchemy import Connection, bindparam, func, select

from circulation import clock
from circulation.clock import ClockMark, ClockVerdict, MachineTime
from circulation.engine.context import OperationContext, Refused
from circulation.engine.dispatch import CheckedTime
from circulation.engine.registry import handles
from circulation.errors import StoreError
from circulation.holds import shelf
from circulation.operations.clock import ClockState, ConfirmClock, GetClock, NoteTime
from circulation.refusals import Code
from circulation.store.database import Store
from circulation.store.prepared import Prepared
from circulation.store.tables import clock_mark, members, scans

_log = logging.getLogger(__name__)
#: While the clock keeps time, the mark is read this often at most, which saves a scan a round trip.
_READ_SECONDS = 10

_READ = select(*clock_mark.c[ClockMark._fields])
# Whoever finds it locked or changed leaves it to the other writer, so no scan waits for it.
_UNCHANGED = select(clock_mark.c.id).where(clock_mark.c.known == bindparam("was"))
_MOVE = Prepared(
    clock_mark.update().where(clock_mark.c.id.in_(_UNCHANGED.with_for_update(skip_locked=True)))
)


class ClockGuard:
    """Judges the machine's clock for one engine. Any thread may use it."""

    def __init__(
        self, store: Store, zone: tzinfo, begin: Callable[[Connection, datetime], OperationContext]
    ) -> None:
        self._store, self._zone, self._begin = store, zone, begin
        #: The stored mark and when it was read, unless the clock was doubted then.
        self._last: tuple[ClockMark, MachineTime] | None = None

    def check(self) -> CheckedTime:
        """Gives the time for the next operation, and records a doubt's start or end."""
        machine, last = clock.read_machine_time(), self._last
        if last and _has_kept_time(last[1], machine):
            verdict = clock.judge(last[0], machine)
            if not (verdict.doubt or clock.is_worth_saving(last[0], verdict.mark)):
                return CheckedTime(verdict.now)
        with self._store.autocommit_read() as db:
            stored = read_mark(db)
        machine = clock.read_machine_time()  # after the mark, so that it is never the older
        verdict, move = clock.judge(stored, machine), None
        self._last = (stored, machine) if stored and not stored.doubted else None
        if _has_changed(stored, verdict.mark):
            with suppress(StoreError), self._store.writing() as db:  # a full disk can still be read
                verdict = self._record_change(db)
        elif stored and clock.is_worth_saving(stored, verdict.mark):
            move = partial(_move, stored, verdict.mark)
        return CheckedTime(verdict.now, verdict if verdict.doubt else None, move)

    def _record_change(self, db: Connection) -> ClockVerdict:
        """Records a first mark, or a doubt's start or end, unless another process just has."""
        stored, machine = read_mark(db), clock.read_machine_time()
        verdict = clock.judge(stored, machine)
        if not _has_changed(stored, verdict.mark):
            return verdict
        if verdict.doubt:
            _replace(db, verdict.mark, last_scan=db.scalar(select(func.max(scans.c.id))) or 0)
            _log.info("%s", clock.explain(verdict, self._zone))
        else:
            accept_mark(self._begin(db, verdict.now), verdict.mark, machine)
        return verdict


def read_mark(db: Connection) -> ClockMark | None:
    """Gives the store's mark, or None if it has none or it is damaged and must be made afresh."""
    try:
        row = db.execute(_READ).first()
    except (ValueError, TypeError):
        return None
    return ClockMark._make(row) if row else None


def judge(db: Connection) -> ClockVerdict:
    """Judges the machine's clock, and moves no mark."""
    return clock.judge(read_mark(db), clock.read_machine_time())


def accept_mark(ctx: OperationContext, mark: ClockMark, machine: MachineTime) -> None:
    """Saves a believed mark, and corrects what was dated or put off while the clock was doubted."""
    stored = read_mark(ctx.db)
    if stored and stored.doubted and clock.is_same_boot(stored, machine):
        # Offline events are put in order among these scans, so they need their true times.
        error = machine.wall - clock.best_known(stored, machine)
        in_doubt = scans.c.id > select(clock_mark.c.last_scan).scalar_subquery()
        for row in ctx.db.execute(select(scans.c.id, scans.c.scanned_at).where(in_doubt)).all():
            if (true := row.scanned_at + error) <= machine.wall:
                ctx.db.execute(scans.update().where(scans.c.id == row.id).values(scanned_at=true))
    _replace(ctx.db, mark)
    shelf.start_pickups(ctx)
    latest = ctx.now + timedelta(minutes=ctx.policy.guesses.lock_minutes)
    ctx.db.execute(
        members.update().where(members.c.locked_until > latest).values(locked_until=None)
    )


@handles(GetClock)
def get_clock(ctx: OperationContext, request: GetClock) -> ClockState:
    if doubted := ctx.doubted:
        detail = clock.explain(doubted, ctx.zone)
        return ClockState(doubted.shown, ctx.now, doubted.doubt, detail)
    return ClockState(ctx.now, ctx.now)


@handles(NoteTime, uses_row_locks=True)
def note_time(ctx: OperationContext, request: NoteTime) -> ClockState:
    return get_clock(ctx, GetClock())  # the engine moves the mark in any write


@handles(ConfirmClock)
def confirm_clock(ctx: OperationContext, request: ConfirmClock) -> ClockState:
    if not ctx.doubted:
        return get_clock(ctx, GetClock())
    machine = clock.read_machine_time()
    if machine.wall < clock.EARLIEST:
        raise Refused(Code.WRONG_CLOCK, clock.explain(clock.judge(None, machine), ctx.zone))
    if abs(machine.wall - request.shown) > clock.TOLERANCE:
        why = f"The clock now says {machine.wall.astimezone(ctx.zone):%F %R}. Look at it again."
        raise Refused(Code.WRONG_CLOCK, why, field="shown")
    ctx.now, ctx.doubted = machine.wall, None
    accept_mark(ctx, clock.confirmed(machine), machine)
    ctx.audit_record("library", 1, "clock")
    return ClockState(ctx.now, ctx.now)


def _has_kept_time(then: MachineTime, now: MachineTime) -> bool:
    """Tells whether `then` is recent, and the wall clock has not jumped since."""
    running = now.uptime - then.uptime
    on_the_wall = (now.wall - then.wall).total_seconds()
    return 0 <= running < _READ_SECONDS and abs(on_the_wall - running) < 1


def _has_changed(stored: ClockMark | None, new: ClockMark) -> bool:
    """Tells whether this is the first mark, or a doubt begins, ends, or outlasts a boot."""
    if stored is None:
        return True
    return stored.doubted != new.doubted or (new.doubted and stored.boot != new.boot)


def _move(stored: ClockMark, new: ClockMark, db: Connection) -> None:
    _MOVE.send(db, {"was": stored.known, **new._asdict()})


def _replace(db: Connection, mark: ClockMark, last_scan: int = 0) -> None:
    db.execute(clock_mark.delete())
    db.execute(clock_mark.insert().values(id=1, last_scan=last_scan, **mark._asdict()))
