"""Converts requests and answers to and from JSON, by the operations' declarations."""

import json
from dataclasses import dataclass, fields
from functools import cache, cached_property
from typing import Any, Generic, get_args, get_origin

from pydantic import TypeAdapter, ValidationError
from pydantic_core import to_jsonable_python

from circulation.errors import problems
from circulation.operations.declaration import Listing, Operation, Result
from circulation.operations.fields import Label, Who
from circulation.refusals import Code, Refusal
from circulation.text.labels import LONGEST_LABEL

_LABELS = Label, Who, Label | None, Who | None


@dataclass(frozen=True)
class Granted(Generic[Result]):
    """The JSON envelope of an answer that is no refusal."""

    result: Result


def result_type(operation: type[Operation[Any]]) -> Any:
    """Gives the type of an operation's result."""
    base = operation.__orig_bases__[0]  # type: ignore[attr-defined]
    (declared,) = get_args(base)
    return tuple[declared, ...] if get_origin(base) is Listing else declared  # type: ignore[valid-type]


class Wire:
    """Validates and converts one operation's requests and answers.

    A result travels as `{"result": ...}`, and a refusal as itself, with its `code`.
    """

    def __init__(self, operation: type[Operation[Any]]) -> None:
        self.request: TypeAdapter[Any] = TypeAdapter(operation)
        self._result_type = result_type(operation)
        self._labels = [each.name for each in fields(operation) if each.type in _LABELS]

    def checked(self, request: object) -> Any:
        """Validates a request or its parsed JSON, and gives the request or an `invalid` refusal."""
        try:
            return self.request.validate_python(request)
        except ValidationError as error:
            key, message = problems(error)[0]
            return Refusal(Code.INVALID, f"{key}: {message}", field=key)

    def dump_request(self, request: Operation[Any]) -> bytes:
        """Writes a checked request as JSON. Pydantic cannot write a label's lone surrogates."""
        values = self.request.dump_python(request)
        for name in self._labels:
            if isinstance(values[name], str):
                values[name] = values[name][: LONGEST_LABEL + 1]  # still too long to match
        text = json.dumps(
            values, default=to_jsonable_python, ensure_ascii=False, separators=(",", ":")
        )
        return text.encode(errors="backslashreplace")

    @cached_property
    def granted(self) -> TypeAdapter[Granted[Any]]:
        return TypeAdapter(Granted[self._result_type])  # type: ignore[name-defined]

    def dump_answer(self, answer: object) -> bytes:
        if isinstance(answer, Refusal):
            return refusals().dump_json(answer)
        return self.granted.dump_json(Granted(answer))

    def load_answer(self, data: bytes | str, *, refused: bool) -> Any:
        """Parses an answer. Raises ValidationError for anything but one of this operation."""
        return (
            refusals().validate_json(data) if refused else self.granted.validate_json(data).result
        )


@cache
def wire(operation: type) -> Wire:
    """Gives an operation's `Wire`, which is made once."""
    return Wire(operation)


@cache
def refusals() -> TypeAdapter[Refusal]:
    """Gives the adapter that converts a refusal."""
    return TypeAdapter(Refusal)
