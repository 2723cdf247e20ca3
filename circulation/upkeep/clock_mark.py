"""Keeps the store's mark of the latest true time, and judges the machine's clock against it."""

import logging
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta, tzinfo
from functools import partial

from sqlalchemy import Connection, bindparam, func, select

from circulation import clock
from circulation.clock import MachineTime, Mark, Verdict
from circulation.engine.context import OperationContext
from circulation.engine.dispatch import CheckedTime
from circulation.errors import StoreError
from circulation.holds import shelf
from circulation.store.database import Store
from circulation.store.prepared import Prepared
from circulation.store.tables import clock_mark, members, scans

_log = logging.getLogger(__name__)
#: While the clock keeps time, the mark is read this often at most, which saves a scan a round trip.
_READ_SECONDS = 10

_READ = select(*clock_mark.c[Mark._fields])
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
        self._last: tuple[Mark, MachineTime] | None = None

    def check(self) -> CheckedTime:
        machine, last = clock.read_machine_time(), self._last
        if last and _has_kept_time(last[1], machine):
            verdict = clock.judge(last[0], machine)
            if not (verdict.doubt or clock.is_due(last[0], verdict.mark)):
                return CheckedTime(verdict.now)
        with self._store.autocommit_read() as db:
            stored = read(db)
        machine = clock.read_machine_time()  # after the mark, so that it is never the older
        verdict, move = clock.judge(stored, machine), None
        self._last = (stored, machine) if stored and not stored.doubted else None
        if _has_changed(stored, verdict.mark):
            with suppress(StoreError), self._store.writing() as db:  # a full disk can still be read
                verdict = self._record_change(db)
        elif stored and clock.is_due(stored, verdict.mark):
            move = partial(_move, stored, verdict.mark)
        return CheckedTime(verdict.now, verdict if verdict.doubt else None, move)

    def _record_change(self, db: Connection) -> Verdict:
        """Records a first mark, or a doubt's start or end, unless another process just has."""
        stored, machine = read(db), clock.read_machine_time()
        verdict = clock.judge(stored, machine)
        if not _has_changed(stored, verdict.mark):
            return verdict
        if verdict.doubt:
            _replace(db, verdict.mark, last_scan=db.scalar(select(func.max(scans.c.id))) or 0)
            _log.info("%s", clock.explain(verdict, self._zone))
        else:
            believe(self._begin(db, verdict.now), verdict.mark, machine)
        return verdict


def read(db: Connection) -> Mark | None:
    """Gives None where there is no mark, or it is damaged and must be made afresh."""
    try:
        row = db.execute(_READ).first()
    except (ValueError, TypeError):
        return None
    return Mark._make(row) if row else None


def judge(db: Connection) -> Verdict:
    """Judges the machine's clock, and moves no mark."""
    return clock.judge(read(db), clock.read_machine_time())


def believe(ctx: OperationContext, mark: Mark, machine: MachineTime) -> None:
    """Keeps this mark, and finishes what was left for a clock that could be believed."""
    stored = read(ctx.db)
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


def _has_kept_time(then: MachineTime, now: MachineTime) -> bool:
    running = now.uptime - then.uptime
    on_the_wall = (now.wall - then.wall).total_seconds()
    return 0 <= running < _READ_SECONDS and abs(on_the_wall - running) < 1


def _has_changed(stored: Mark | None, new: Mark) -> bool:
    """Whether this is the first mark, or a doubt begins, ends, or goes on into another boot."""
    if stored is None:
        return True
    return stored.doubted != new.doubted or (new.doubted and stored.boot != new.boot)


def _move(stored: Mark, new: Mark, db: Connection) -> None:
    _MOVE.send(db, {"was": stored.known, **new._asdict()})


def _replace(db: Connection, mark: Mark, last_scan: int = 0) -> None:
    db.execute(clock_mark.delete())
    db.execute(clock_mark.insert().values(id=1, last_scan=last_scan, **mark._asdict()))
