"""Converts answers between the protocols of older and newer releases.

A client names its protocol in a header, and so does the server. Whatever is added to an answer, a
replica's rows, a journal or the policy needs a line in `ADDED`. The tests ask for it.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, is_dataclass
from enum import StrEnum
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from pydantic import ValidationError

from circulation import terms
from circulation.clock import Doubt
from circulation.operations.fleet import Condition, FleetKiosk, Paper
from circulation.operations.kiosks import Kiosk
from circulation.operations.lookup import HitKind
from circulation.operations.notices import Outcome
from circulation.operations.replica import Rows, Terms
from circulation.operations.signing_in import SignedIn
from circulation.operations.wire import refusals, result_type, wire
from circulation.refusals import Code, Refusal

#: Protocol 1 is release 0.1.0, and 2 is 0.2.0. Raise it with the first addition after a release.
PROTOCOL = 3
#: The protocol of a client or a server that names none.
UNNAMED_PROTOCOL = 2


@dataclass(frozen=True)
class NewValue:
    """A value of an enum, and the older one that stands in for it.

    An event whose kind has no stand-in is not sent to an older server.
    """

    value: StrEnum
    stand_in: StrEnum | None


@dataclass(frozen=True)
class NewFields:
    """Fields of an answer. Each needs a default, because an older server does not send it."""

    record: type
    names: tuple[str, ...]


@dataclass(frozen=True)
class NewPolicyKey:
    """A dotted key or section, where `*` is any class or step. Older kiosks lend without it."""

    key: str


#: What each protocol added. A client of an earlier one is sent none of it.
ADDED: dict[int, list[NewValue | NewFields | NewPolicyKey]] = {
    2: [NewPolicyKey("history")],
    3: [
        NewFields(FleetKiosk, ("claim",)),
        NewFields(Kiosk, ("claim",)),
        NewFields(Rows, ("sealed",)),
        NewFields(Terms, ("claim", "holds_claim", "sealed")),
        NewPolicyKey("offline"),
        NewFields(SignedIn, ("visit",)),
        NewValue(terms.EventKind.RIGHT_PIN, None),
    ],
}

#: How this release reads a value that it does not know. None of these lends or grants anything.
IF_UNKNOWN: dict[object, str] = {
    type(value): value
    for value in (
        Code.DECLINED,
        terms.BlockReason.OTHER,
        terms.CardState.LOST,
        terms.Claim.DESK_ONLY,
        terms.CopyStatus.IN_PROCESSING,
        terms.EventKind.RESCAN,
        terms.FineReason.OVERDUE_STEP,
        terms.HoldEnding.CANCELLED,
        terms.HoldState.WAITING,
        terms.LoanEnding.RETURNED,
        terms.NoticeKind.FINE,
        terms.NoticeState.OUTDATED,
        terms.OfflinePins.NONE,
        terms.Role.LIBRARIAN,
        terms.RoutingReason.STAFF,
        terms.SanctionKind.EXCLUSION,
        terms.SettlementKind.WAIVER,
        terms.TitleKind.VOLUME,
        Condition.FAULTY,
        Doubt.AHEAD,
        HitKind.TITLE,
        Outcome.PUT_OFF,
        Paper.UNKNOWN,
    )
}


def added_since(protocol: int) -> list[NewValue | NewFields | NewPolicyKey]:
    """Lists what a peer of this protocol does not know, newest first."""
    return [each for n in sorted(ADDED, reverse=True) if n > protocol for each in ADDED[n]]


def stand_in(kind: object, value: str, protocol: int) -> str | None:
    """Gives a value of this enum as that protocol knows it, or None if nothing stands in for it."""
    for new in added_since(protocol):
        if isinstance(new, NewValue) and type(new.value) is kind and new.value == value:
            if new.stand_in is None:
                return None
            value = new.stand_in
    return value


def older_value(kind: object, value: str, protocol: int) -> str:
    """Gives the value that a client of that protocol is sent."""
    return stand_in(kind, value, protocol) or IF_UNKNOWN.get(kind, value)


def known_value(kind: object, value: str) -> str:
    """Gives a value of this enum or `Literal` as this release can read it."""
    if isinstance(kind, type) and issubclass(kind, StrEnum):
        return value if value in set(kind) else IF_UNKNOWN.get(kind, value)
    choices = get_args(kind)
    return value if value in choices else next((c for c in choices if c in ("", "off")), value)


def dump_answer(operation: type, answer: object, protocol: int) -> bytes:
    """Writes an answer as JSON, with only the values and fields that this protocol has."""
    body = wire(operation).dump_answer(answer)
    words: list[str] = []
    hidden: dict[type, tuple[str, ...]] = {}
    for new in added_since(protocol):
        if isinstance(new, NewValue):
            words.append(new.value)
        elif isinstance(new, NewFields):
            words += new.names
            hidden[new.record] = hidden.get(new.record, ()) + new.names
    if not any(f'"{word}"'.encode() in body for word in words):
        return body

    def older(kind: object, value: str) -> str:
        return older_value(kind, value, protocol)

    data = json.loads(body)
    if isinstance(answer, Refusal):
        data = _rewritten(Refusal, data, older, hidden)
    else:
        data["result"] = _rewritten(result_type(operation), data["result"], older, hidden)
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()


def load_result(operation: type, body: bytes) -> Any:
    """Reads a result, which may hold a newer server's values. Raises ValueError if it is none."""
    try:
        return wire(operation).load_answer(body, refused=False)
    except ValidationError:
        data = _json_object(body)
    if "result" in data:
        data["result"] = _rewritten(result_type(operation), data["result"], known_value, {})
    return wire(operation).load_answer(json.dumps(data), refused=False)


def load_refusal(body: bytes) -> Refusal:
    """Reads a refusal, and never fails. A field that cannot be read is left out."""
    data = _rewritten(Refusal, _json_object(body), known_value, {})
    while True:
        try:
            return refusals().validate_json(json.dumps({"code": Code.DECLINED} | data))
        except ValidationError as error:
            unreadable = {each["loc"][0] for each in error.errors() if each["loc"]} or set(data)
            data = {name: value for name, value in data.items() if name not in unreadable}


def _json_object(body: bytes) -> dict[str, Any]:
    try:
        data = json.loads(body)
    except (ValueError, RecursionError):
        return {}
    return data if isinstance(data, dict) else {}


def _rewritten(
    kind: Any,
    data: Any,
    change: Callable[[object, str], str],
    hidden: Mapping[type, tuple[str, ...]],
) -> Any:
    """Passes each enum value in some parsed JSON through `change`, and drops the hidden fields."""
    if not _could_change(kind):  # a replica's page has 100,000 cells that need no look
        return data
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _rewritten(parts[0], data, change, hidden)
    if origin in (Union, UnionType):
        for part in parts:
            data = _rewritten(part, data, change, hidden)
    elif isinstance(data, str):
        if origin is Literal or (isinstance(kind, type) and issubclass(kind, StrEnum)):
            return change(kind, data)
    elif isinstance(data, list) and origin in (tuple, list, set, frozenset):
        if origin is not tuple or parts[-1] is ...:
            parts = parts[:1] * len(data)
        if len(parts) == len(data):
            return [_rewritten(*each, change, hidden) for each in zip(parts, data, strict=True)]
    elif isinstance(data, dict) and origin is dict:
        return {
            _rewritten(parts[0], key, change, hidden): _rewritten(parts[1], value, change, hidden)
            for key, value in data.items()
        }
    elif isinstance(data, dict) and isinstance(kind, type) and is_dataclass(kind):
        return {
            name: _rewritten(part, data[name], change, hidden)
            for name, part in _field_types(kind).items()
            if name in data and name not in hidden.get(kind, ())
        }
    return data


@cache
def _could_change(kind: Any) -> bool:
    is_enum = isinstance(kind, type) and issubclass(kind, StrEnum)
    if is_enum or is_dataclass(kind) or get_origin(kind) is Literal:
        return True
    parts = get_args(kind)
    return any(map(_could_change, parts[:1] if get_origin(kind) is Annotated else parts))


@cache
def _field_types(record: type) -> dict[str, Any]:
    return get_type_hints(record)
