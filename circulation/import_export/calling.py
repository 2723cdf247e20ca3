"""Sends operations to the library through any backend's `call`, and raises on a refusal."""

from typing import Protocol

from circulation.errors import LendpointError
from circulation.operations.declaration import Operation, Result
from circulation.operations.library import GetPolicy
from circulation.policies.policy import Policy, parse_policy
from circulation.refusals import Refusal


class LibraryCall(Protocol):
    """Runs one operation, as `Backend.call` does."""

    def __call__(self, request: Operation[Result], /) -> Result | Refusal: ...


def ask(call: LibraryCall, request: Operation[Result]) -> Result:
    """Returns the operation's result, or raises if the library refuses it."""
    answer = call(request)
    if isinstance(answer, Refusal):
        raise LendpointError(f"The library refused: {answer.detail or answer.code}.")
    return answer


def policy_of(call: LibraryCall) -> Policy:
    return parse_policy(ask(call, GetPolicy()))
