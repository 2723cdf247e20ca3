from importlib import import_module

import pytest

from circulation.bootstrap import HANDLER_MODULES, find_handler
from circulation.engine.registry import HANDLERS, handles
from circulation.operations.declaration import Operation, declared
from circulation.operations.lending import Checkout
from circulation.upkeep import revocations


def test_every_declared_operation_has_a_handler_in_a_listed_module():
    for module in HANDLER_MODULES:
        import_module(module)
    assert set(HANDLERS) == set(declared())
    assert {each.function.__module__ for each in HANDLERS.values()} <= set(HANDLER_MODULES)


def test_what_the_witness_follows_locks_the_whole_library():
    """Beside other writers, its audit entry could be committed after a later one, and be missed."""
    followed = [each for each in declared() if each.__name__ in revocations.OPERATIONS]
    assert len(followed) == len(revocations.OPERATIONS)
    assert [each for each in followed if find_handler(each).uses_row_locks] == []


def test_a_second_handler_is_refused():
    first = find_handler(Checkout)
    with pytest.raises(TypeError, match="Checkout has a handler already"):
        handles(Checkout)(lambda ctx, request: None)
    assert find_handler(Checkout) is first


def test_an_operation_without_a_handler_is_named():
    class Unhandled(Operation[None]):
        pass

    with pytest.raises(LookupError, match="Unhandled"):
        find_handler(Unhandled)
