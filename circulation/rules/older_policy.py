"""A policy for kiosks of the first release, which take an unknown key for a damaged replica."""

import json
import tomllib
from decimal import Decimal

#: None of these may bear on a loan, since those kiosks lend without them.
_ADDED_SINCE = {"history"}


def for_any_release(text: str) -> str:
    written = tomllib.loads(text, parse_float=Decimal)
    if _ADDED_SINCE.isdisjoint(written):
        return text
    return "\n".join(_pair(*each) for each in written.items() if each[0] not in _ADDED_SINCE)


def _pair(key: str, value: object) -> str:
    return f"{_value(key)} = {_value(value)}"


def _value(value: object) -> str:
    match value:
        case dict():
            return "{" + ", ".join(_pair(*each) for each in value.items()) + "}"
        case list():
            return "[" + ", ".join(map(_value, value)) + "]"
        case Decimal():
            return str(value)
    # TOML spells the rest as JSON does, but for this one control character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
