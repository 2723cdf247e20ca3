"""Records kiosks' heartbeats, pauses and resumes kiosks, and decides when to alert staff."""

import json
from dataclasses import asdict
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from sqlalchemy import bindparam, func, select, union

from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.members.signin import lockout
from circulation.notices import outbox
from circulation.operations.fleet import (
    SILENT_SECONDS,
    Alert,
    Condition,
    DeviceState,
    FleetKiosk,
    ForgetKiosk,
    Heartbeat,
    IsPaused,
    LeaseAlert,
    ListFleet,
    Paper,
    ReportAlert,
    SetInService,
)
from circulation.refusals import Code
from circulation.store.prepared import read
from circulation.store.tables import fleet, kiosks, library, reviews
from circulation.terms import Claim
from circulation.text.folding import same_name_key

_SILENCE = timedelta(seconds=SILENT_SECONDS)
# Stands for silence in `fleet.told`, where no list of faults could be mistaken for it.
_SILENT = "\n"
#: Guessing at a kiosk shows as a fault of this device, until it is settled in review or stops.
_PIN_PAD = "PIN pad"
_GUESSING_SHOWN = timedelta(hours=1)


class _KioskRow(NamedTuple):
    """A kiosk's row in `fleet`, and its token. One with no such row has blanks and an id of 0."""

    id: int
    name: str
    name_key: str
    kiosk_id: int | None
    claim: Claim | None
    seen_at: datetime | None
    version: str
    devices: str
    paper: str
    backlog: int
    paused_locally: bool
    stopped: bool
    faults: str
    faulty_since: datetime | None
    paused: bool
    note: str
    told: str
    alerts: int


_OR_BLANK = (
    column
    if column.nullable
    else func.coalesce(column, column.type.python_type()).label(column.name)
    for column in fleet.c
    if column.name != "name"
)
_KEYS = union(
    select(fleet.c.name_key), select(kiosks.c.name_key).where(kiosks.c.name_key.is_not(None))
).subquery()
_FLEET = (
    select(
        *_OR_BLANK,
        func.coalesce(kiosks.c.name, fleet.c.name).label("name"),
        kiosks.c.id.label("kiosk_id"),
        kiosks.c.claim,
    )
    .outerjoin_from(_KEYS, fleet, fleet.c.name_key == _KEYS.c.name_key)
    .outerjoin(kiosks, kiosks.c.name_key == _KEYS.c.name_key)
    .order_by(_KEYS.c.name_key)
)
_NAMED = _FLEET.where(_KEYS.c.name_key == bindparam("key"))
_OWN = select(*fleet.c["id", "paused", "faults", "faulty_since"]).where(
    fleet.c.name_key == bindparam("key")
)


@handles(Heartbeat, uses_row_locks=True)
def heartbeat(ctx: OperationContext, request: Heartbeat) -> bool:
    name = ctx.caller.terminal
    old = ctx.db.execute(_OWN, {"key": same_name_key(name)}).first()
    faults = {device.name for device in request.devices if not device.ok}
    faults |= {"paper"} if request.paper is Paper.OUT else set()
    lasting = old.faulty_since if old and faults <= _fault_names(old.faults) else None
    _save(
        ctx,
        old.id if old else 0,
        name,
        seen_at=ctx.now,
        version=request.version,
        devices=json.dumps([asdict(device) for device in request.devices]),
        paper=request.paper.value,
        backlog=request.backlog,
        paused_locally=request.paused_locally,
        stopped=request.stopping,
        faults="\n".join(sorted(faults)),
        faulty_since=(lasting or ctx.now) if faults else None,
    )
    return bool(old and old.paused)


@handles(IsPaused)
def is_paused(ctx: OperationContext, request: IsPaused) -> bool:
    row = ctx.db.execute(_OWN, {"key": same_name_key(ctx.caller.terminal)}).first()
    return bool(row and row.paused)


@handles(ListFleet)
def list_fleet(ctx: OperationContext, request: ListFleet) -> tuple[FleetKiosk, ...]:
    guessing = _guessing_warnings(ctx)
    page = read(ctx.db, _KioskRow, _FLEET.offset(request.start).limit(request.limit))
    return tuple(_to_kiosk(ctx, row, guessing) for row in page)


@handles(SetInService)
def set_in_service(ctx: OperationContext, request: SetInService) -> FleetKiosk:
    old = _find_kiosk(ctx, request.name)
    note = "" if request.in_service else request.note
    _save(ctx, old.id, old.name, paused=not request.in_service, note=note)
    row = _find_kiosk(ctx, request.name)
    ctx.audit_record("fleet", row.id, "resumed" if request.in_service else "paused")
    return _to_kiosk(ctx, row, _guessing_warnings(ctx))


@handles(ForgetKiosk)
def forget_kiosk(ctx: OperationContext, request: ForgetKiosk) -> None:
    if row_id := _find_kiosk(ctx, request.name).id:
        ctx.db.execute(fleet.delete().where(fleet.c.id == row_id))
        ctx.audit_record("fleet", row_id)


@handles(LeaseAlert, uses_row_locks=True)
def lease_alert(ctx: OperationContext, request: LeaseAlert) -> Alert | None:
    free = outbox.not_leased(fleet, ctx.now)
    guessing = _guessing_warnings(ctx)
    for row in read(ctx.db, _KioskRow, _FLEET.where(fleet.c.id.is_not(None), free)):
        news = _state_to_report(ctx, row, request, is_guessed_at=row.name_key in guessing)
        if news is None:
            continue
        # Of two processes that have read the same row, the second finds this untrue.
        untaken = fleet.update().where(fleet.c.id == row.id, fleet.c.alerts == row.alerts, free)
        until = ctx.now + timedelta(seconds=request.seconds)
        if ctx.db.execute(untaken.values(telling=news, leased_until=until)).rowcount:
            reference = f"alert.{row.id}.{row.alerts}.{ctx.db.scalar(select(library.c.uid))}"
            return Alert(row.id, row.alerts, reference, _to_kiosk(ctx, row, guessing))
    return None


@handles(ReportAlert, uses_row_locks=True)
def report_alert(ctx: OperationContext, request: ReportAlert) -> None:
    leased = fleet.update().where(
        fleet.c.id == request.id,
        fleet.c.alerts == request.number,
        fleet.c.leased_until.is_not(None),
    )
    ctx.db.execute(
        leased.values(told=fleet.c.telling, alerts=fleet.c.alerts + 1, leased_until=None)
    )


def _guessing_warnings(ctx: OperationContext) -> dict[str, str]:
    """Gives the warning for each terminal where PINs or passwords were lately being guessed."""
    lately = lockout.ALERTS, reviews.c.happened_at > ctx.now - _GUESSING_SHOWN
    found = ctx.db.execute(select(reviews.c.kiosk, reviews.c.detail).where(*lately))
    return {same_name_key(name): detail for name, detail in found}


def _state_to_report(
    ctx: OperationContext, row: _KioskRow, request: LeaseAlert, *, is_guessed_at: bool
) -> str | None:
    """Gives the state to alert staff about, as `told` will hold it. None if no alert is due."""
    if is_guessed_at:  # told at once, whatever else is known of the kiosk
        return None if _PIN_PAD in _fault_names(row.told) else f"{_PIN_PAD}\n{row.faults}"
    condition = _condition(ctx, row)
    if condition in (Condition.OK, Condition.UNSEEN):
        return "" if row.told else None
    if row.paused or row.paused_locally:  # somebody knows already
        return None
    patience = timedelta(seconds=request.patience_seconds)
    if condition is Condition.FAULTY:
        known = row.told != _SILENT and _fault_names(row.faults) <= _fault_names(row.told)
        lasted = ctx.now - (row.faulty_since or ctx.now)
        return None if known or lasted < patience else row.faults
    if row.told == _SILENT or (condition is Condition.OFF and not request.when_off):
        return None
    return _SILENT if ctx.now - (row.seen_at or ctx.now) >= max(patience, _SILENCE) else None


def _condition(ctx: OperationContext, row: _KioskRow) -> Condition:
    if row.seen_at is None:
        return Condition.UNSEEN
    if row.stopped:
        return Condition.OFF
    if ctx.now - row.seen_at >= _SILENCE:
        return Condition.SILENT
    return Condition.FAULTY if row.faults else Condition.OK


def _to_kiosk(ctx: OperationContext, row: _KioskRow, guessing: dict[str, str]) -> FleetKiosk:
    devices = [DeviceState(**device) for device in json.loads(row.devices or "[]")]
    if warning := guessing.get(row.name_key):
        devices.insert(0, DeviceState(_PIN_PAD, False, warning))
    return FleetKiosk(
        name=row.name,
        registered=row.kiosk_id is not None,
        condition=Condition.FAULTY if warning else _condition(ctx, row),
        last_seen=row.seen_at,
        version=row.version,
        devices=tuple(devices),
        paper=Paper(row.paper or Paper.UNKNOWN),
        backlog=row.backlog,
        paused_locally=row.paused_locally,
        paused=row.paused,
        note=row.note,
        claim=row.claim,
    )


def _find_kiosk(ctx: OperationContext, name: str) -> _KioskRow:
    if found := read(ctx.db, _KioskRow, _NAMED, {"key": same_name_key(name)}):
        return found[0]
    raise Refused(Code.NOT_FOUND, "No kiosk in the fleet has this name.", field="name")


def _save(ctx: OperationContext, row_id: int, name: str, **values: Any) -> None:
    """Adds or updates a kiosk's row in `fleet`."""
    if not row_id:
        ctx.db.execute(fleet.insert(), {"name": name, "name_key": same_name_key(name), **values})
    else:
        ctx.db.execute(fleet.update().where(fleet.c.id == row_id), {"name": name, **values})


def _fault_names(lines: str) -> set[str]:
    return set(lines.splitlines())
