"""`call` runs any declared operation, for the staff tasks that have no command of their own."""

import json
import sys
from dataclasses import fields
from difflib import get_close_matches
from typing import Annotated, Any

import typer

from circulation.errors import WrongCallError
from circulation.operations.declaration import Access, Operation, declared
from circulation.operations.wire import wire
from circulation.refusals import Refusal
from circulation.server.protocol import PREFIX, path_of
from kiosk.cli.options import At, Data, Json, as_operator, command_group
from kiosk.cli.output import answer, say

app = command_group()

_MAX_REQUEST_LENGTH = 8_000_000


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
    request = wire(kind).checked(_parse_fields(fields, known[name]))
    if isinstance(request, Refusal):
        raise WrongCallError(request.detail)
    with as_operator(data, at) as backend:
        result = backend.call(request)
    say(json.dumps(json.loads(wire(kind).dump_answer(result)), indent=2, ensure_ascii=in_json))
    if isinstance(result, Refusal):
        raise typer.Exit(1)


def _parse_fields(text: str, operation: type[Operation[Any]]) -> dict[str, object]:
    text = sys.stdin.read(_MAX_REQUEST_LENGTH + 1) if text == "-" else text
    if len(text) > _MAX_REQUEST_LENGTH:
        raise WrongCallError(f"The fields are longer than {_MAX_REQUEST_LENGTH:,} characters.")
    try:
        given = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise WrongCallError(f"The fields are not valid JSON: {error}") from None
    # The server ignores a field that it does not know, but from a person it is a typing mistake.
    names = _field_names(operation)
    if not isinstance(given, dict) or not set(given) <= set(names):
        raise WrongCallError(f"Give a JSON object. Its fields are: {', '.join(names) or 'none'}.")
    return given


def _field_names(operation: type[Operation[Any]]) -> list[str]:
    return [each.name for each in fields(operation)]
