"""The `kiosk` commands, which register kiosks, list them, and put them in or out of service."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import tzinfo
from pathlib import Path
from typing import Annotated, Any

import typer

from backend_client.backend import granted
from backend_client.heartbeat import admins_pause, technicians_pause
from circulation.errors import WrongCallError
from circulation.operations.fleet import FleetKiosk, ForgetKiosk, ListFleet, Paper, SetInService
from circulation.operations.kiosks import AddKiosk, Kiosk, ListKiosks, ResetKiosk, RevokeKiosk
from circulation.security.keys import new_token, token_hash
from circulation.terms import Claim
from kiosk.cli.options import Data, Json, as_operator, command_group, load_installation
from kiosk.cli.output import answer
from kiosk.installation.settings import data_folder

app = command_group()
kiosk = command_group(
    "Register kiosks and desks, see how they are, and put them in or out of service."
)
app.add_typer(kiosk, name="kiosk")

Name = Annotated[str, typer.Argument(metavar="NAME", help="How loans name this kiosk.")]
OptionalName = Annotated[
    str | None,
    typer.Argument(metavar="[NAME]", help="Without it, this machine's kiosk, with no server."),
]
_HEADINGS = (
    *("No.", "Name", "Service", "Condition", "Token"),
    *("Last seen", "Version", "Paper", "Backlog"),
)
_CLAIM_LABELS: dict[Claim | None, str] = {
    None: "-",
    Claim.UNCLAIMED: "weaker",
    Claim.KIOSK: "kiosk",
    Claim.DESK: "desk",
    Claim.DESK_ONLY: "desk",
    Claim.RESET: "reset",
}
_WEAKER_TOKEN_NOTE = (
    "\nA copy of a weaker token yields PIN hashes and the library's key. "
    "That ends when a kiosk or desk newer than 0.2.0 first uses it."
)


@kiosk.command()
def add(
    name: Name,
    desk: Annotated[
        bool, typer.Option("--desk", help="For a desk: it never yields PINs or the library's key.")
    ] = False,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Register a kiosk, and show its token this once."""
    token = new_token()
    with as_operator(data) as backend:
        added = granted(backend.call(AddKiosk(name, token_hash(token), desk)))
    text = (
        f"Added {added.name}. Put this under [backend] in that kiosk's lendpoint.toml. "
        f'It cannot be shown again.\n\ntoken = "{token}"'
    )
    answer(in_json, {"token": token}, text)


@kiosk.command("list")
def list_kiosks(data: Data = None, in_json: Json = False) -> None:
    """Show the fleet: last seen, version, devices, paper and backlog. Revoked kiosks too."""
    found: list[Kiosk] = []
    fleet: list[FleetKiosk] = []
    with as_operator(data) as backend:
        while page := granted(backend.call(ListKiosks(start=len(found), limit=1000))):
            found += page
        while more := granted(backend.call(ListFleet(start=len(fleet), limit=1000))):
            fleet += more
    weaker = {each.name for each in fleet if each.weaker}
    tokens = [asdict(k) | {"weaker": k.name in weaker and not k.revoked_at} for k in found]
    listed = {"kiosks": tokens, "fleet": list(map(_kiosk_json, fleet))}
    answer(
        in_json, listed, _fleet_table(fleet, found, load_installation(data).settings.library.zone)
    )


@kiosk.command()
def pause(
    name: OptionalName = None,
    note: Annotated[str, typer.Option(metavar="TEXT", help="With NAME: why, for staff.")] = "",
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Put a kiosk out of service, until it is resumed."""
    _set_in_service(name, False, note, data, in_json)


@kiosk.command()
def resume(name: OptionalName = None, data: Data = None, in_json: Json = False) -> None:
    """Put a kiosk back in service."""
    _set_in_service(name, True, "", data, in_json)


@kiosk.command()
def forget(name: Name, data: Data = None, in_json: Json = False) -> None:
    """Drop the last heartbeat of a kiosk that was retired or renamed, and so its alerts."""
    with as_operator(data) as backend:
        granted(backend.call(ForgetKiosk(name)))
    answer(in_json, {"outcome": "ok"}, f"Forgot {name}. It comes back with its next heartbeat.")


@kiosk.command()
def reset(name: Name, data: Data = None, in_json: Json = False) -> None:
    """Let a reinstalled kiosk claim its token again. After a theft, revoke it instead."""
    with as_operator(data) as backend:
        done = granted(backend.call(ResetKiosk(name)))
    text = f"Reset {done.name}. The next machine that makes contact with its token will claim it."
    if done.claim is not Claim.RESET:
        text = f"No machine has claimed the token of {done.name}, so there is nothing to reset."
    answer(in_json, asdict(done), text)


@kiosk.command()
def revoke(name: Name, data: Data = None, in_json: Json = False) -> None:
    """Shut a kiosk out, for good. To give it a new token, add it again."""
    with as_operator(data) as backend:
        revoked = granted(backend.call(RevokeKiosk(name)))
    answer(in_json, asdict(revoked), f"Revoked {revoked.name}. Its token no longer works.")


def _set_in_service(
    name: str | None, in_service: bool, note: str, data: Path | None, in_json: bool
) -> None:
    if name is None:  # the settings are not read, so that it works while they are broken
        folder = data_folder(data)
        if note:
            raise WrongCallError("--note is kept by the library, so it needs the kiosk's NAME.")
        if not folder.is_dir():
            raise WrongCallError(f"There is no data folder {folder}. Name the kiosk's with --data.")
        technicians_pause(folder).set(not in_service)
        who, paused = "This kiosk", bool(admins_pause(folder))
        shown = {"in_service": in_service and not paused, "paused": paused}
        shown |= {"paused_locally": not in_service}
        other = "An admin has paused it too. At the library, run: lendpoint kiosk resume NAME"
    else:
        with as_operator(data) as backend:
            changed = granted(backend.call(SetInService(name, in_service, note)))
        who, shown = changed.name, _kiosk_json(changed)
        other = "A technician has paused it too. On that kiosk, run: lendpoint kiosk resume"
    text = f"{who} is {'in' if shown['in_service'] else 'out of'} service."
    answer(in_json, shown, text if shown["in_service"] == in_service else f"{text} {other}")


def _kiosk_json(one: FleetKiosk) -> dict[str, Any]:
    return asdict(one) | {"in_service": one.in_service, "weaker": one.weaker}


def _fleet_table(fleet: Sequence[FleetKiosk], registered: Sequence[Kiosk], zone: tzinfo) -> str:
    numbers = {each.name: str(each.id) for each in registered if not each.revoked_at}
    rows = [(_cells(each, numbers.get(each.name, "-"), zone), _remarks(each)) for each in fleet]
    rows += [
        ((str(each.id), each.name, "revoked"), [f"On {each.revoked_at.astimezone(zone):%F}."])
        for each in registered
        if each.revoked_at
    ]
    if not rows:
        return "There are no kiosks. Add one with: lendpoint kiosk add NAME"
    rows.insert(0, (_HEADINGS, []))
    widths = [max(len(c[n]) for c, _ in rows if n < len(c)) for n in range(len(_HEADINGS))]
    lines = []
    for cells, remarks in rows:
        lines.append("  ".join(map(str.ljust, cells, widths)).rstrip())
        lines += [f"{'':{widths[0] + 4}}{remark}" for remark in remarks]
    return "\n".join(lines + [_WEAKER_TOKEN_NOTE] * any(each.weaker for each in fleet))


def _cells(kiosk: FleetKiosk, number: str, zone: tzinfo) -> tuple[str, ...]:
    service = "in" if kiosk.in_service else "paused"
    first = number, kiosk.name, service, kiosk.condition, _CLAIM_LABELS[kiosk.claim]
    if kiosk.last_seen is None:
        return (*first, "never")
    paper = "-" if kiosk.paper is Paper.UNKNOWN else kiosk.paper
    seen = f"{kiosk.last_seen.astimezone(zone):%F %R}"
    return (*first, seen, kiosk.version, paper, f"{kiosk.backlog:,}")


def _remarks(kiosk: FleetKiosk) -> list[str]:
    remarks = list(kiosk.faults)
    if working := [device.name for device in kiosk.devices if device.ok]:
        remarks.append(f"Working: {', '.join(working)}.")
    if kiosk.paused:
        remarks.append(f"Paused by an admin{f': {kiosk.note}' if kiosk.note else '.'}")
    if kiosk.paused_locally:
        remarks.append("Paused at the kiosk.")
    return remarks
