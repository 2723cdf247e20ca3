"""Makes the OpenAPI document from the operations' declarations."""

import re
from importlib.metadata import version
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import JsonSchemaMode

from circulation.operations.declaration import Access, Effect, Operation, declared
from circulation.operations.signing_in import SignIn, SignOn
from circulation.operations.wire import refusals, result_type, wire
from circulation.server import protocol
from circulation.server.protocol import FAULTS, ServerFault
from circulation.versions import PROTOCOL

_Json = dict[str, Any]

_WHO = {
    Access.ANYONE: "For anyone at a kiosk.",
    Access.KIOSK: "For a kiosk itself.",
    Access.OWN: "For a signed-in member about themselves, and for staff about anyone.",
    Access.LIBRARIAN: "For a librarian or an admin.",
    Access.ADMIN: "For an admin.",
}
_REFUSED = {
    403: "The caller may not do this.",
    409: "A rule of the library stands in the way.",
    422: "A field is wrong, and `field` names it.",
}
_TEXT = {"type": "string"}


def document() -> _Json:
    wanted: list[tuple[object, JsonSchemaMode, TypeAdapter[Any]]] = []
    for each in declared():
        kind: type = each
        wanted.append((each, "validation", wire(kind).request))
        wanted.append((each, "serialization", TypeAdapter(result_type(each))))
    wanted.append(("refusal", "serialization", refusals()))
    schemas, shared = TypeAdapter.json_schemas(wanted, ref_template="#/components/schemas/{model}")
    paths = {
        protocol.path_of(each): {
            "post": _operation(each, schemas[each, "validation"], schemas[each, "serialization"])
        }
        for each in declared()
    }
    refusal = _content(schemas["refusal", "serialization"])
    responses = {str(status): {"description": why} | refusal for status, why in _REFUSED.items()}
    return {
        "openapi": "3.1.0",
        "info": {"title": "Lendpoint", "version": version("lendpoint")},
        "paths": paths,
        "components": {
            "schemas": shared["$defs"],
            "responses": responses | _faults(),
            "parameters": {
                "id": _header(
                    protocol.REQUEST_ID,
                    "Chosen at random. A change applies once, however often it is sent.",
                    _TEXT | {"pattern": f"^{protocol.AN_ID}$"},
                )
                | {"required": True},
                "protocol": _header(
                    protocol.UNDERSTANDS,
                    f"This document describes {PROTOCOL}. Without it, answers are those of 0.2.0.",
                    {"type": "integer", "minimum": 1},
                ),
                "signature": _header(
                    protocol.SIGNATURE,
                    "Proves that the caller holds the key that is bound to its token.",
                    _TEXT,
                ),
                "sessions": _header(
                    protocol.SESSIONS,
                    "With `many`, the token's other sessions stay open.",
                    _TEXT | {"enum": ["one", "many"]},
                ),
                "deadline": _header(
                    protocol.DEADLINE,
                    f"It is not carried out after this, by the clock in {protocol.TIME}.",
                    {"type": "number"},
                ),
            },
            "securitySchemes": {
                "kiosk": {"type": "http", "scheme": "bearer"},
                "session": {"type": "apiKey", "in": "header", "name": protocol.SESSION},
            },
        },
    }


def _operation(operation: type[Operation[Any]], request: _Json, result: _Json) -> _Json:
    name, said = operation.__name__, operation.__doc__ or ""
    if said.startswith(f"{name}("):  # a dataclass with no docstring is given its signature
        said = ""
    granted: _Json = {"description": "Granted."} | _content(_object(result=result))
    others = sorted({*_REFUSED, *(status for status, _ in FAULTS.values())})
    parameters = ["id"] * (operation.effect is Effect.CHANGES) + ["deadline", "protocol"]
    if operation in (SignIn, SignOn):
        granted["headers"] = {protocol.SESSION: {"schema": _TEXT}}
        parameters.append("sessions")
    if operation.access is Access.KIOSK or operation is SignIn:
        parameters.append("signature")
    security: list[_Json] = [{"kiosk": [], "session": []}]
    if operation.access in (Access.ANYONE, Access.KIOSK):
        security.insert(0, {"kiosk": []})
    return {
        "operationId": name,
        "summary": re.sub(r"(?<=.)(?=[A-Z])", " ", name).capitalize(),
        "description": f"{said} {_WHO[operation.access]}".strip(),
        "tags": [operation.__module__.rpartition(".")[2]],
        "security": security,
        "parameters": [{"$ref": f"#/components/parameters/{each}"} for each in parameters],
        "requestBody": {"required": True} | _content(request),
        "responses": {"200": granted}
        | {str(status): {"$ref": f"#/components/responses/{status}"} for status in others},
    }


def _faults() -> _Json:
    by_status: dict[int, list[ServerFault]] = {}
    for fault, (status, _) in FAULTS.items():
        by_status.setdefault(status, []).append(fault)
    return {
        str(status): {"description": " ".join(f"`{each}`: {FAULTS[each][1]}" for each in faults)}
        | _content(_object(code=_TEXT | {"enum": faults}, detail=_TEXT))
        for status, faults in by_status.items()
    }


def _header(name: str, description: str, schema: _Json) -> _Json:
    return {"name": name, "in": "header", "description": description, "schema": schema}


def _content(schema: _Json) -> _Json:
    return {"content": {"application/json": {"schema": schema}}}


def _object(**properties: _Json) -> _Json:
    return {"type": "object", "properties": properties, "required": list(properties)}
