"""The commands that set up a library and check it: `init`, `first-admin`, `policy`, `clock`
and `check`.
"""

import sys
from dataclasses import asdict
from enum import StrEnum, auto
from typing import Annotated

import typer

from backend_client.backend import granted
from circulation.errors import DamagedStoreError, LendpointError, WrongCallError
from circulation.operations.checking import STORE, Check, Violation
from circulation.operations.clock import ConfirmClock, GetClock, NoteTime
from circulation.operations.library import GetPolicy, SetPolicy
from circulation.operations.staff import NeedsFirstAdmin, SaveStaff, Staff
from circulation.policies.policy import parse_policy, policy_text
from circulation.refusals import Code, Refusal
from circulation.terms import Role
from circulation.upkeep.scheduler import nightly_batches
from kiosk.cli.options import (
    At,
    Data,
    Json,
    as_anyone,
    as_operator,
    command_group,
    load_installation,
)
from kiosk.cli.output import answer, count, say
from kiosk.installation.settings_file import write_template

app = command_group()
policy = command_group("Show, check or change the loan rules.")
app.add_typer(policy, name="policy")

_DEFAULT_POLICY = "basic"
_NAME_OR_FILE = "basic, public, university, research, or a policy file."
_MAX_PASSWORD_INPUT = 1000


class ClockAction(StrEnum):
    """What `clock` can be asked to do."""

    SHOW = auto()
    CONFIRM = auto()


@app.command()
def init(
    name: Annotated[
        str | None, typer.Option("--policy", metavar="NAME", help=_NAME_OR_FILE)
    ] = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Make a new, empty library."""
    from circulation.store.creation import create_library

    installation = load_installation(data)
    if not installation.connection.has_store:
        raise WrongCallError(
            "backend.url is set, so the library is on that server. A kiosk needs no init."
        )
    if name is None and sys.stdin.isatty() and not in_json:
        name = typer.prompt(f"Which policy? {_NAME_OR_FILE}", default=_DEFAULT_POLICY)
    text = policy_text(name or _DEFAULT_POLICY)
    store = create_library(installation.database_url, text)
    store.close()
    with as_operator(data) as backend:
        backend.call(NoteTime())  # the clock at the next start is checked against this
    settings = write_template(installation.folder)
    chosen = parse_policy(text).name
    answer(
        in_json,
        {"data": str(installation.folder), "policy": chosen},
        f"Made a library under the {chosen} policy in {store.name}\n"
        f"Its settings are in {settings}\n"
        "Next: lendpoint import catalog FILE, lendpoint import members FILE, lendpoint run",
    )


@policy.command()
def show(
    name: Annotated[
        str | None, typer.Argument(help="A ready-made policy. Without it, the one in force.")
    ] = None,
    data: Data = None,
) -> None:
    """Print a policy, to read or to copy."""
    if name:
        text = policy_text(name)
    else:
        with as_operator(data) as backend:
            text = granted(backend.call(GetPolicy()))
    say(text.expandtabs().rstrip("\n"))


@policy.command("check")
def check_policy(
    file: Annotated[str, typer.Argument(help=_NAME_OR_FILE)],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Find the mistakes in a policy file."""
    policy_text(file)
    answer(in_json, {"outcome": "ok"}, f"{file} has no mistakes.")


@policy.command()
def use(
    file: Annotated[str, typer.Argument(help=_NAME_OR_FILE)],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Put a policy in force. Due dates already given stand."""
    text = policy_text(file)
    with as_operator(data) as backend:
        for _ in nightly_batches(backend):  # what fell due under the old policy stays under it
            pass
        granted(backend.call(SetPolicy(text)))
    answer(in_json, {"outcome": "ok"}, f"{file} is now in force.")


@app.command()
def first_admin(
    login: Annotated[str, typer.Argument(metavar="LOGIN", help="What they will sign on with.")],
    name: Annotated[str, typer.Argument(metavar="NAME")],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Make a new library's first admin. The password is asked for, or read from input."""
    with as_operator(data) as backend:
        if not granted(backend.call(NeedsFirstAdmin())):
            raise LendpointError(
                "This library has an admin already, who can add staff at the desk."
            )
        if sys.stdin.isatty():
            password = typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
        else:
            password = sys.stdin.readline(_MAX_PASSWORD_INPUT).rstrip("\r\n")
        saved = backend.call(SaveStaff(Staff(login, name, Role.ADMIN), password, first_admin=True))
    if isinstance(saved, Refusal) and saved.code is Code.INVALID:
        raise WrongCallError(saved.detail.removeprefix("staff."))
    admin = granted(saved)
    answer(in_json, {"login": admin.login}, f"{admin.name} can now sign on as {admin.login}.")


@app.command()
def clock(
    action: Annotated[
        ClockAction, typer.Argument(metavar="[show|confirm]", show_default=False)
    ] = ClockAction.SHOW,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Show whether the library believes its clock, or confirm that the clock is right."""
    confirming, zone = action is ClockAction.CONFIRM, load_installation(data).settings.library.zone
    with (as_operator if confirming else as_anyone)(data) as backend:
        state = granted(backend.call(GetClock()))
        shown = f"{state.shown.astimezone(zone):%A %F %R %Z}"
        if confirming and state.doubt:
            if sys.stdin.isatty() and not in_json:
                typer.confirm(f"Is it really {shown}?", abort=True)
            state = granted(backend.call(ConfirmClock(state.shown)))
    value = {"clock": state.shown, "best_known": state.now, "doubt": state.doubt}
    answer(in_json, value, state.detail or f"The library believes its clock, which says {shown}.")
    raise typer.Exit(bool(state.doubt))


@app.command("check")
def check_records(at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Audit the library's records. It changes nothing, and kiosks go on lending meanwhile."""
    try:
        with as_operator(data, at) as backend:
            found = granted(backend.call(Check()))
    except DamagedStoreError as error:
        found = (Violation(STORE, "file", str(error)),)
    lines = [f"{each.rule}  {each.record}  {each.detail}" for each in found]
    lines.append(f"Found {count(len(found), 'violation')}." if found else "Found nothing wrong.")
    answer(in_json, {"violations": [asdict(each) for each in found]}, "\n".join(lines))
    if found:
        raise typer.Exit(1)
