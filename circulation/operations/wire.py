"""Requests and answers as JSON, made from the operations' declarations."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Generic, get_args, get_origin

from pydantic import TypeAdapter

from circulation.operations.declaration import Listing, Operation, Result
from circulation.refusals import Refusal


@dataclass(frozen=True)
class Granted(Generic[Result]):
    result: Result


def result_type(operation: type[Operation[Any]]) -> Any:
    base = operation.__orig_bases__[0]  # type: ignore[attr-defined]
    (declared,) = get_args(base)
    return tuple[declared, ...] if get_origin(base) is Listing else declared  # type: ignore[valid-type]


class Wire:
    """A result travels as `{"result": ...}`, and a refusal as itself, with its `code`."""

    def __init__(self, operation: type[Operation[Any]]) -> None:
        self.request: TypeAdapter[Any] = TypeAdapter(operation)
        self._result_type = result_type(operation)

    @cached_property
    def granted(self) -> TypeAdapter[Granted[Any]]:
        return TypeAdapter(Granted[self._result_type])  # type: ignore[name-defined]

    def dump_answer(self, answer: object) -> bytes:
        if isinstance(answer, Refusal):
            return refusals().dump_json(answer)
        return self.granted.dump_json(Granted(answer))

    def load_answer(self, data: bytes | str, *, refused: bool) -> Any:
        """Raises ValidationError for anything but an answer of this operation."""
        return (
            refusals().validate_json(data) if refused else self.granted.validate_json(data).result
        )


@cache
def wire(operation: type) -> Wire:
    return Wire(operation)


@cache
def refusals() -> TypeAdapter[Refusal]:
    return TypeAdapter(Refusal)
