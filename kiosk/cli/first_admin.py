"""`first-admin`."""

import sys
from typing import Annotated

import typer

from kiosk.cli.options import Data, Json, as_operator, commands
from kiosk.cli.output import answer

app = commands()

_LONGEST_READ = 1000


@app.command()
def first_admin(
    login: Annotated[str, typer.Argument(metavar="LOGIN", help="What they will sign on with.")],
    name: Annotated[str, typer.Argument(metavar="NAME")],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Make a new library's first admin. The password is asked for, or read from input."""
    from backend_client.backend import granted
    from circulation.errors import LendpointError, WrongCallError
    from circulation.operations.staff import NeedsFirstAdmin, SaveStaff, Staff
    from circulation.refusals import Code, Refusal
    from circulation.terms import Role

    with as_operator(data) as backend:
        if not granted(backend.call(NeedsFirstAdmin())):
            raise LendpointError(
                "This library has an admin already, who can add staff at the desk."
            )
        if sys.stdin.isatty():
            password = typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
        else:
            password = sys.stdin.readline(_LONGEST_READ).rstrip("\r\n")
        saved = backend.call(SaveStaff(Staff(login, name, Role.ADMIN), password, first_admin=True))
    if isinstance(saved, Refusal) and saved.code is Code.INVALID:
        raise WrongCallError(saved.detail.removeprefix("staff."))
    admin = granted(saved)
    answer(in_json, {"login": admin.login}, f"{admin.name} can now sign on as {admin.login}.")
