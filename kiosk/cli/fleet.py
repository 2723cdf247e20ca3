"""`kiosk add`, `list`, `pause`, `resume`, `forget`, `reset` and `revoke`."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from kiosk.cli.options import Data, Json, as_operator, commands, installation
from kiosk.cli.output import answer

if TYPE_CHECKING:
    from circulation.operations.fleet import FleetKiosk

kiosk = commands("Register kiosks and desks, see how they are, and put them in or out of service.")

Name = Annotated[str, typer.Argument(metavar="NAME", help="How loans name this kiosk.")]
Which = Annotated[
    str | None,
    typer.Argument(metavar="[NAME]", help="Without it, this machine's kiosk, with no server."),
]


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
    from backend_client.backend import granted
    from circulation.operations.kiosks import AddKiosk
    from circulation.server.tokens import new_token, token_hash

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
    from backend_client.backend import granted
    from circulation.operations.fleet import ListFleet
    from circulation.operations.kiosks import Kiosk, ListKiosks
    from kiosk.cli.fleet_table import fleet_table

    found: list[Kiosk] = []
    fleet: list[FleetKiosk] = []
    with as_operator(data) as backend:
        while page := granted(backend.call(ListKiosks(start=len(found), limit=1000))):
            found += page
        while more := granted(backend.call(ListFleet(start=len(fleet), limit=1000))):
            fleet += more
    weaker = {each.name for each in fleet if each.weaker}
    tokens = [asdict(k) | {"weaker": k.name in weaker and not k.revoked_at} for k in found]
    listed = {"kiosks": tokens, "fleet": list(map(_described, fleet))}
    answer(in_json, listed, fleet_table(fleet, found, installation(data).settings.library.zone))


@kiosk.command()
def pause(
    name: Which = None,
    note: Annotated[str, typer.Option(metavar="TEXT", help="With NAME: why, for staff.")] = "",
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Put a kiosk out of service, until it is resumed."""
    _set_in_service(name, False, note, data, in_json)


@kiosk.command()
def resume(name: Which = None, data: Data = None, in_json: Json = False) -> None:
    """Put a kiosk back in service."""
    _set_in_service(name, True, "", data, in_json)


@kiosk.command()
def forget(name: Name, data: Data = None, in_json: Json = False) -> None:
    """Drop the last heartbeat of a kiosk that was retired or renamed, and so its alerts."""
    from backend_client.backend import granted
    from circulation.operations.fleet import ForgetKiosk

    with as_operator(data) as backend:
        granted(backend.call(ForgetKiosk(name)))
    answer(in_json, {"outcome": "ok"}, f"Forgot {name}. It comes back with its next heartbeat.")


@kiosk.command()
def reset(name: Name, data: Data = None, in_json: Json = False) -> None:
    """Let a reinstalled kiosk claim its token again. After a theft, revoke it instead."""
    from backend_client.backend import granted
    from circulation.operations.kiosks import ResetKiosk
    from circulation.terms import Claim

    with as_operator(data) as backend:
        done = granted(backend.call(ResetKiosk(name)))
    text = f"Reset {done.name}. The next machine that makes contact with its token will claim it."
    if done.claim is not Claim.RESET:
        text = f"No machine has claimed the token of {done.name}, so there is nothing to reset."
    answer(in_json, asdict(done), text)


@kiosk.command()
def revoke(name: Name, data: Data = None, in_json: Json = False) -> None:
    """Shut a kiosk out, for good. To give it a new token, add it again."""
    from backend_client.backend import granted
    from circulation.operations.kiosks import RevokeKiosk

    with as_operator(data) as backend:
        revoked = granted(backend.call(RevokeKiosk(name)))
    answer(in_json, asdict(revoked), f"Revoked {revoked.name}. Its token no longer works.")


def _set_in_service(
    name: str | None, in_service: bool, note: str, data: Path | None, in_json: bool
) -> None:
    from backend_client.backend import granted
    from backend_client.heartbeat import admins_pause, technicians_pause
    from circulation.errors import WrongCallError
    from circulation.operations.fleet import SetInService
    from kiosk.installation.settings import data_folder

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
        who, shown = changed.name, _described(changed)
        other = "A technician has paused it too. On that kiosk, run: lendpoint kiosk resume"
    text = f"{who} is {'in' if shown['in_service'] else 'out of'} service."
    answer(in_json, shown, text if shown["in_service"] == in_service else f"{text} {other}")


def _described(one: FleetKiosk) -> dict[str, Any]:
    return asdict(one) | {"in_service": one.in_service, "weaker": one.weaker}
