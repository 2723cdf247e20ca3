"""Rewrites a policy for another release, which would take an unknown key for a mistake."""

import json
import tomllib
from collections.abc import Iterable, Sequence
from decimal import Decimal

from pydantic import ValidationError

from circulation.policies.policy import Policy
from circulation.versions import NewPolicyKey, added_since


def for_any_release(text: str) -> str:
    """Gives the policy with only the keys of the first release."""
    return for_protocol(text, 1)


def for_protocol(text: str, protocol: int) -> str:
    """Gives the policy without the keys added since this protocol. With none, it is unchanged."""
    new = added_since(protocol)
    return _without(text, [each.key.split(".") for each in new if isinstance(each, NewPolicyKey)])


def for_this_release(text: str) -> str:
    """Gives a newer server's policy without the keys that this release does not know."""
    try:
        Policy.model_validate(tomllib.loads(text, parse_float=Decimal))
    except ValidationError as error:
        return _without(text, [e["loc"] for e in error.errors() if e["type"] == "extra_forbidden"])
    except (ValueError, ArithmeticError, RecursionError):
        pass  # whoever parses it names the mistake
    return text


def _without(text: str, paths: Iterable[Sequence[str | int]]) -> str:
    written = tomllib.loads(text, parse_float=Decimal)
    if not sum(_remove(written, path) for path in paths):
        return text
    return "\n".join(_pair(*each) for each in written.items())


def _remove(table: object, path: Sequence[str | int]) -> int:
    """Removes the keys at this path, and says how many there were."""
    first, *rest = path
    if isinstance(table, list):
        table = dict(enumerate(table))
    if not isinstance(table, dict):
        return 0
    if not rest:
        return table.pop(first, None) is not None
    return sum(_remove(inner, rest) for key, inner in table.items() if first in (key, "*"))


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
