import json
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from sqlalchemy import bindparam, func, select, union

from circulation.engine import rows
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
from circulation.store.tables import fleet, kiosks, library, reviews
from circulation.text.folding import same_name_key

_SILENCE = timedelta(seconds=SILENT_SECONDS)
#: In `fleet.told`, where no list of faults could be mistaken for it.
_SILENT = "\n"
#: Guessing at a kiosk shows as a fault of this device, until it is settled in review or stops.
_PIN_PAD = "PIN pad"
_GUESSING_SHOWN = timedelta(hours=1)

_KEYS = union(
    select(fleet.c.name_key), select(kiosks.c.name_key).where(kiosks.c.name_key.is_not(None))
).subquery()
_FLEET = (
    select(
        fleet,
        func.coalesce(kiosks.c.name, fleet.c.name).label("known_as"),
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
    lasting = old.faulty_since if old and faults <= _names(old.faults) else None
    _keep(
        ctx,
        old.id if old else None,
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
    guessing = _guessing(ctx)
    return tuple(_kiosk(ctx, row, guessing) for row in rows.page(ctx, _FLEET, request))


@handles(SetInService)
def set_in_service(ctx: OperationContext, request: SetInService) -> FleetKiosk:
    old = _named(ctx, request.name)
    note = "" if request.in_service else request.note
    _keep(ctx, old.id, old.known_as, paused=not request.in_service, note=note)
    row = _named(ctx, request.name)
    ctx.about("fleet", row.id, "resumed" if request.in_service else "paused")
    return _kiosk(ctx, row, _guessing(ctx))


@handles(ForgetKiosk)
def forget_kiosk(ctx: OperationContext, request: ForgetKiosk) -> None:
    if row_id := _named(ctx, request.name).id:
        ctx.db.execute(fleet.delete().where(fleet.c.id == row_id))
        ctx.about("fleet", row_id)


@handles(LeaseAlert, uses_row_locks=True)
def lease_alert(ctx: OperationContext, request: LeaseAlert) -> Alert | None:
    free = outbox.not_leased(fleet, ctx.now)
    guessing = _guessing(ctx)
    for row in ctx.db.execute(_FLEET.where(fleet.c.id.is_not(None), free)).all():
        news = _news(ctx, row, request, is_guessed_at=row.name_key in guessing)
        if news is None:
            continue
        # Of two processes that have read the same row, the second finds this untrue.
        untaken = fleet.update().where(fleet.c.id == row.id, fleet.c.alerts == row.alerts, free)
        until = ctx.now + timedelta(seconds=request.seconds)
        if ctx.db.execute(untaken.values(telling=news, leased_until=until)).rowcount:
            reference = f"alert.{row.id}.{row.alerts}.{ctx.db.scalar(select(library.c.uid))}"
            return Alert(row.id, row.alerts, reference, _kiosk(ctx, row, guessing))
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


def _guessing(ctx: OperationContext) -> dict[str, str]:
    """What staff are told of each terminal where PINs or passwords were lately being guessed."""
    lately = lockout.ALERTS, reviews.c.happened_at > ctx.now - _GUESSING_SHOWN
    found = ctx.db.execute(select(reviews.c.kiosk, reviews.c.detail).where(*lately))
    return {same_name_key(name): detail for name, detail in found}


def _news(
    ctx: OperationContext, row: rows.AnyRow, request: LeaseAlert, *, is_guessed_at: bool
) -> str | None:
    """What `told` should become, if that calls for a mail."""
    if is_guessed_at:  # told at once, whatever else is known of the kiosk
        return None if _PIN_PAD in _names(row.told) else f"{_PIN_PAD}\n{row.faults}"
    condition = _condition(ctx, row)
    if condition in (Condition.OK, Condition.UNSEEN):
        return "" if row.told else None
    if row.paused or row.paused_locally:  # somebody knows already
        return None
    patience = timedelta(seconds=request.patience_seconds)
    if condition is Condition.FAULTY:
        known = row.told != _SILENT and _names(row.faults) <= _names(row.told)
        return None if known or ctx.now - row.faulty_since < patience else str(row.faults)
    if row.told == _SILENT or (condition is Condition.OFF and not request.when_off):
        return None
    return _SILENT if ctx.now - row.seen_at >= max(patience, _SILENCE) else None


def _condition(ctx: OperationContext, row: rows.AnyRow) -> Condition:
    if row.seen_at is None:
        return Condition.UNSEEN
    if row.stopped:
        return Condition.OFF
    if ctx.now - row.seen_at >= _SILENCE:
        return Condition.SILENT
    return Condition.FAULTY if row.faults else Condition.OK


def _kiosk(ctx: OperationContext, row: rows.AnyRow, guessing: dict[str, str]) -> FleetKiosk:
    devices = [DeviceState(**device) for device in json.loads(row.devices or "[]")]
    if warning := guessing.get(row.name_key):
        devices.insert(0, DeviceState(_PIN_PAD, False, warning))
    return FleetKiosk(
        name=row.known_as,
        registered=row.kiosk_id is not None,
        condition=Condition.FAULTY if warning else _condition(ctx, row),
        last_seen=row.seen_at,
        version=row.version or "",
        devices=tuple(devices),
        paper=Paper(row.paper or Paper.UNKNOWN),
        backlog=row.backlog or 0,
        paused_locally=bool(row.paused_locally),
        paused=bool(row.paused),
        note=row.note or "",
        claim=row.claim,
    )


def _named(ctx: OperationContext, name: str) -> rows.AnyRow:
    row = ctx.db.execute(_NAMED, {"key": same_name_key(name)}).first()
    if row is None:
        raise Refused(Code.NOT_FOUND, "No kiosk in the fleet has this name.", field="name")
    return row


def _keep(ctx: OperationContext, row_id: int | None, name: str, **values: Any) -> None:
    if row_id is None:
        ctx.db.execute(fleet.insert(), {"name": name, "name_key": same_name_key(name), **values})
    else:
        ctx.db.execute(fleet.update().where(fleet.c.id == row_id), {"name": name, **values})


def _names(lines: str) -> set[str]:
    return set(lines.splitlines())
