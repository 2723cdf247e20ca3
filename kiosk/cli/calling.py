"""`call`: any declared operation, for the staff tasks that have no command of their own."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Annotated, Any

import typer

from kiosk.cli.options import At, Data, Json, as_operator, commands
from kiosk.cli.output import answer, say

if TYPE_CHECKING:
    from circulation.operations.declaration import Operation

app = commands()

LONGEST_REQUEST = 8_000_000


@app.command()
def call(
    name: Annotated[
        str | None, typer.Argument(metavar="[OPERATION]", help="Without it, they are all listed.")
    ] = None,
    fields: Annotated[
        str, typer.Argument(metavar="[JSON]", help="Its fields, or - to read them from input.")
    ] = "{}",
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Do any staff task: take a payment, reset a PIN, add a closed day or a staff account."""
    import json
    from difflib import get_close_matches

    from circulation.errors import WrongCallError
    from circulation.operations.declaration import Access, declared
    from circulation.operations.wire import wire
    from circulation.refusals import Refusal
    from circulation.server.protocol import PREFIX, path_of

    known = {
        path_of(each).removeprefix(PREFIX): each
        for each in declared()
        if each.access is not Access.KIOSK
    }
    if name is None:
        listed = {each: _field_names(operation) for each, operation in known.items()}
        answer(in_json, listed, "\n".join(f"{k:22}{', '.join(v)}" for k, v in listed.items()))
        return
    if name not in known:
        close = "".join(f" Did you mean {each}?" for each in get_close_matches(name, known, 1))
        raise WrongCallError(f"There is no such operation.{close} `lendpoint call` lists them.")
    kind: type = known[name]
    request = wire(kind).checked(_given(fields, known[name]))
    if isinstance(request, Refusal):
        raise WrongCallError(request.detail)
    with as_operator(data, at) as backend:
        result = backend.call(request)
    say(json.dumps(json.loads(wire(kind).dump_answer(result)), indent=2, ensure_ascii=in_json))
    if isinstance(result, Refusal):
        raise typer.Exit(1)


def _given(text: str, operation: type[Operation[Any]]) -> dict[str, object]:
    import json

    from circulation.errors import WrongCallError

    text = sys.stdin.read(LONGEST_REQUEST + 1) if text == "-" else text
    if len(text) > LONGEST_REQUEST:
        raise WrongCallError(f"The fields are longer than {LONGEST_REQUEST:,} characters.")
    try:
        given = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise WrongCallError(f"The fields are not valid JSON: {error}") from None
    # The server passes over a field that it does not know. From a person, that is a slip.
    names = _field_names(operation)
    if not isinstance(given, dict) or not set(given) <= set(names):
        raise WrongCallError(f"Give a JSON object. Its fields are: {', '.join(names) or 'none'}.")
    return given


def _field_names(operation: type[Operation[Any]]) -> list[str]:
    from dataclasses import fields

    return [each.name for each in fields(operation)]
