"""Records which function handles each operation, and how much of the library it locks."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from circulation.engine.work import OperationContext
from circulation.operations.declaration import Operation

_Request = TypeVar("_Request", bound=Operation[Any])
_Function = Callable[[OperationContext, _Request], Any]


class RegisteredHandler(NamedTuple):
    """The function that runs one kind of operation."""

    function: _Function[Any]
    uses_row_locks: bool


#: The handlers of the modules that have been imported so far.
HANDLERS: dict[type, RegisteredHandler] = {}


def handles(
    operation: type[_Request], *, uses_row_locks: bool = False
) -> Callable[[_Function[_Request]], _Function[_Request]]:
    """Registers the decorated function as the one handler of an operation.

    A handler that writes is the library's only writer while it runs. With `uses_row_locks` it runs
    beside others on PostgreSQL, and must lock what it relies on, as `engine.locks` describes.
    """

    def register(function: _Function[_Request]) -> _Function[_Request]:
        if operation in HANDLERS:
            raise TypeError(f"{operation.__name__} has a handler already.")
        HANDLERS[operation] = RegisteredHandler(function, uses_row_locks)
        return function

    return register
