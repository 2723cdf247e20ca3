"""`init` and `policy`."""

import sys
from typing import Annotated

import typer

from kiosk.cli.options import Data, Json, as_operator, commands, installation
from kiosk.cli.output import answer, say

app = commands()
policy = commands("Show, check or change the loan rules.")
app.add_typer(policy, name="policy")

_DEFAULT_POLICY = "basic"
_NAME_OR_FILE = "basic, public, university, research, or a policy file."


@app.command()
def init(
    name: Annotated[
        str | None, typer.Option("--policy", metavar="NAME", help=_NAME_OR_FILE)
    ] = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Make a new, empty library."""
    from circulation.errors import WrongCallError
    from circulation.operations.clock import NoteTime
    from circulation.policies.policy import parse_policy, policy_text
    from circulation.store.creation import create_library
    from kiosk.installation.settings_file import write_template

    here = installation(data)
    if here.settings.backend.url:
        raise WrongCallError(
            "backend.url is set, so the library is on that server. A kiosk needs no init."
        )
    if name is None and sys.stdin.isatty() and not in_json:
        name = typer.prompt(f"Which policy? {_NAME_OR_FILE}", default=_DEFAULT_POLICY)
    text = policy_text(name or _DEFAULT_POLICY)
    store = create_library(here.database_url, text)
    store.close()
    with as_operator(data) as backend:
        backend.call(NoteTime())  # so that the next start can be judged by this one
    settings = write_template(here.folder)
    chosen = parse_policy(text).name
    answer(
        in_json,
        {"data": str(here.folder), "policy": chosen},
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
    from backend_client.backend import granted
    from circulation.operations.library import GetPolicy
    from circulation.policies.policy import policy_text

    if name:
        text = policy_text(name)
    else:
        with as_operator(data) as backend:
            text = granted(backend.call(GetPolicy()))
    say(text.expandtabs().rstrip("\n"))


@policy.command()
def check(
    file: Annotated[str, typer.Argument(help=_NAME_OR_FILE)],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Find the mistakes in a policy file."""
    from circulation.policies.policy import policy_text

    policy_text(file)
    answer(in_json, {"outcome": "ok"}, f"{file} has no mistakes.")


@policy.command()
def use(
    file: Annotated[str, typer.Argument(help=_NAME_OR_FILE)],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Put a policy in force. Due dates already given stand."""
    from backend_client.backend import granted
    from backend_client.nightly import nightly_batches
    from circulation.operations.library import SetPolicy
    from circulation.policies.policy import policy_text

    text = policy_text(file)
    with as_operator(data) as backend:
        for _ in nightly_batches(backend):  # what fell due under the old policy stays under it
            pass
        granted(backend.call(SetPolicy(text)))
    answer(in_json, {"outcome": "ok"}, f"{file} is now in force.")
