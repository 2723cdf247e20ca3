"""Records which function handles each operation, and how much of the library it locks."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from circulation.engine.context import OperationContext
from circulation.operations.declaration import Operation

_Request = TypeVar("_Request", bound=Operation[Any])
_Answer = TypeVar("_Answer")
_Function = Callable[[OperationContext, _Request], _Answer]


class RegisteredHandler(NamedTuple):
    """The function that runs one kind of operation."""

    function: _Function[Any, Any]
    uses_row_locks: bool


#: The handlers of the modules that have been imported so far.
HANDLERS: dict[type, RegisteredHandler] = {}


def handles(
    operation: type[_Request], *, uses_row_locks: bool = False
) -> Callable[[_Function[_Request, _Answer]], _Function[_Request, _Answer]]:
    """Registers the decorated function as the one handler of an operation.

    A handler that writes is the library's only writer while it runs. With `uses_row_locks` it runs
    beside others on PostgreSQL, and must lock what it relies on, as `engine.locks` describes.
    """

    def register(function: _Function[_Request, _Answer]) -> _Function[_Request, _Answer]:
        if operation in HANDLERS:
            raise TypeError(f"{operation.__name__} has a handler already.")
        HANDLERS[operation] = RegisteredHandler(function, uses_row_locks)
        return function

    return register
